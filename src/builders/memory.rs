//! Refusing at once a problem that would end in an abort for lack of memory.

use crate::error::{Error, Result};

/// Bytes for each site that no diagram, no solve and no relaxation does without. Sites in H³, and
/// those that need wide numbers, take more.
pub(super) const DIAGRAM: usize = 300;
pub(super) const TRANSPORT: usize = 500;
pub(super) const RELAXATION: usize = 800;

/// Asks the system for the memory of so many sites, and returns it untouched.
pub(super) fn require(sites: usize, bytes_each: usize) -> Result<()> {
    let (bytes, mut probe) = (sites.saturating_mul(bytes_each), Vec::<u8>::new());
    // Small problems are solved by the thousand, and never the cause.
    if bytes < 1 << 28 || probe.try_reserve_exact(bytes).is_ok() {
        // An allocation that nothing sees may be taken to succeed.
        std::hint::black_box(&probe);
        return Ok(());
    }
    Err(Error::input(format!(
        "{sites} sites need at least {:.1} GB of memory, which the system refuses: use fewer sites, \
         or allow more memory",
        bytes as f64 / 1e9
    )))
}
