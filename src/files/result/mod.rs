//! The result file: JSON that outside programs read, and that reads back bit for bit.
//!
//! Loading checks shapes and indices, so that nothing later can panic, and notes where two keys
//! contradict each other. Whether the numbers are right is for the certificate to say.

mod agreement;
mod read;
mod stored;
mod write;

use std::fmt;
use std::io::Write;
use std::path::Path;

use self::stored::Stored;
use super::input::{IN_MEMORY, fault, read_bytes};
use super::write_whole;
use crate::error::Result;
use crate::solution::{Flaw, Solution};

const FORMAT: &str = "hyperot";
/// The newest. Version 1 is written for all that it can say.
const VERSION: u64 = 2;
/// A site takes about 600 bytes.
pub(super) const MOST_BYTES: u64 = 64 << 30;

impl Flaw {
    fn at(site: usize, cause: impl Into<String>) -> Self {
        Self { site: Some(site), cause: cause.into() }
    }

    fn whole(cause: impl Into<String>) -> Self {
        Self { site: None, cause: cause.into() }
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.site {
            Some(site) => write!(formatter, "site {site}: {}", self.cause),
            None => formatter.write_str(&self.cause),
        }
    }
}

type Judged<T> = std::result::Result<T, Flaw>;

impl Solution {
    /// Writes the result file, whole or not at all.
    ///
    /// # Errors
    /// If the file cannot be written. A file that was there is then unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        write_whole(path, |writer| write::write(self, writer))
    }

    /// Writes the content of the result file.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write_to(&self, mut writer: impl Write) -> std::io::Result<()> {
        write::write(self, &mut writer)
    }

    /// Reads a result file, or standard input for `-`. Every number is as it was saved.
    ///
    /// Only the file's structure is checked here; [`check`](Self::check) certifies its values.
    ///
    /// # Errors
    /// If the file cannot be read, is no result, is damaged, or comes from a newer version.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        refuse_flaw(Self::load_or_flaw(path)?, path)
    }

    /// Reads the content of a result file.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let path = Path::new(IN_MEMORY);
        let stored = Stored::parse(bytes).map_err(|fault| fault.in_file(path))?;
        refuse_flaw(read::solution(stored), path)
    }

    /// Like `load`, but tells a result with an unusable entry from a file that is no result.
    pub(crate) fn load_or_flaw(path: &Path) -> Result<Judged<Self>> {
        let stored = Stored::parse(&read_bytes(path, MOST_BYTES)?);
        Ok(read::solution(stored.map_err(|fault| fault.in_file(path))?))
    }

    /// What to tell a user who builds on a file that disagrees with itself.
    pub(crate) fn edit_warning(&self, path: &Path) -> Option<String> {
        let (path, flaw) = (path.display(), self.contradiction.as_ref()?);
        Some(format!(
            "{path} was edited ({flaw}); its weights are used, from `exact` if it has any"
        ))
    }
}

fn refuse_flaw(outcome: Judged<Solution>, path: &Path) -> Result<Solution> {
    let cure = "the result was edited or damaged, so compute it again";
    outcome.map_err(|flaw| fault(path, None, format!("{flaw}; {cure}")))
}
