//! Getting the bytes of an input, and saying where in it something is wrong.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::text::decode;
use crate::error::{Error, Result};

/// The size limit of every input but a result file.
pub(super) const MOST_BYTES: u64 = 4 << 30;
/// What errors call input that came from memory.
pub(super) const IN_MEMORY: &str = "input";

/// What is wrong with some content, before its file is known.
#[derive(Debug)]
pub(super) struct Fault {
    line: Option<usize>,
    cause: String,
}

pub(super) type Parsed<T> = std::result::Result<T, Fault>;

impl Fault {
    pub(super) fn new(line: Option<usize>, cause: impl Into<String>) -> Self {
        Self { line, cause: cause.into() }
    }

    pub(super) fn whole(cause: impl Into<String>) -> Self {
        Self::new(None, cause)
    }

    pub(super) fn on(line: usize, cause: impl Into<String>) -> Self {
        Self::new(Some(line), cause)
    }

    pub(super) fn in_file(self, path: &Path) -> Error {
        fault(path, self.line, self.cause)
    }
}

/// The error for content that cannot be used.
pub(crate) fn fault(path: &Path, line: Option<usize>, cause: impl Into<String>) -> Error {
    Error::File { path: shown_path(path).to_owned(), line, cause: cause.into() }
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(super) fn shown_path(path: &Path) -> &Path {
    if is_standard_input(path) { Path::new("standard input") } else { path }
}

/// A piece of the input as a message quotes it: short, and without control characters.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let start: String = text.chars().take(LONGEST).map(visible).collect();
    let ellipsis = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{start}{ellipsis}`")
}

/// The content of a file, or of standard input for `-`.
pub(super) fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let failed = |source| Error::Io { path: shown_path(path).to_owned(), source };
    let too_large =
        || fault(path, None, format!("the file is larger than the limit of {} GiB", limit >> 30));
    let (source, size): (Box<dyn Read>, u64) = if is_standard_input(path) {
        (Box::new(io::stdin().lock()), 0)
    } else {
        let file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        (Box::new(file), size)
    };
    if size > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size as usize).map_err(|error| failed(error.into()))?;
    source.take(limit + 1).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() as u64 > limit { Err(too_large()) } else { Ok(bytes) }
}

/// The text of a file in any encoding, with `\n` for every line end.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let bytes = read_bytes(path, MOST_BYTES)?;
    Ok(decode(&bytes, None).map_err(|fault| fault.in_file(path))?.content.into_owned())
}
