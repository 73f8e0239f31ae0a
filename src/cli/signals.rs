//! Ctrl-C and SIGTERM.
//!
//! They end the process at once, as the system would, until it has a state worth keeping or begins
//! to write files. Only from then on are they caught.

use std::ffi::c_int;
use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Once};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

use super::terminal::{remark, warn};
use crate::files::discard_drafts;

/// How long a signal may go unnoticed.
const PATIENCE: Duration = Duration::from_millis(20);
/// Signals this close together count as one, since `timeout` and other wrappers send each twice:
/// to the process and to its group.
const ECHO: Duration = Duration::from_secs(1);

static HAS_STATE: AtomicBool = AtomicBool::new(false);
static MUST_STOP: AtomicBool = AtomicBool::new(false);

/// From now on, the first signal only asks the computation to stop.
pub(super) fn protect_state() {
    HAS_STATE.store(true, Ordering::SeqCst);
    protect_files();
}

/// From now on, a signal that ends the process leaves no half-written file.
pub(super) fn protect_files() {
    static CAUGHT: Once = Once::new();
    CAUGHT.call_once(|| {
        if let Err(error) = catch() {
            warn(format!("an interrupted run may keep nothing: {error}"));
        }
    });
}

/// Whether a signal has asked the computation to stop.
pub(super) fn was_interrupted() -> bool {
    MUST_STOP.load(Ordering::SeqCst)
}

fn catch() -> io::Result<()> {
    let latest = Arc::new(AtomicUsize::new(0));
    let watched = Arc::clone(&latest);
    thread::Builder::new().spawn(move || watch(&watched))?;
    for signal in [SIGINT, SIGTERM] {
        flag::register_usize(signal, Arc::clone(&latest), signal as usize)?;
    }
    Ok(())
}

/// `latest` is the number of the last signal, or 0.
fn watch(latest: &AtomicUsize) -> io::Result<()> {
    let next_signal = || loop {
        match latest.swap(0, Ordering::SeqCst) {
            0 => thread::sleep(PATIENCE),
            signal => return signal as c_int,
        }
    };
    let mut signal = next_signal();
    if HAS_STATE.load(Ordering::SeqCst) {
        MUST_STOP.store(true, Ordering::SeqCst);
        thread::sleep(ECHO);
        latest.store(0, Ordering::SeqCst);
        remark("stopping after this step; interrupt again to quit at once");
        signal = next_signal();
    }
    discard_drafts();
    low_level::emulate_default_handler(signal)
}
