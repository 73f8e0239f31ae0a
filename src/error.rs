//! What can go wrong, with the place, the cause and the cure.

use std::path::PathBuf;

use crate::solution::Solution;

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input cannot be used.
    #[error("{cause}")]
    #[non_exhaustive]
    Input {
        /// What is wrong, and what to do about it.
        cause: String,
    },
    /// One site, mass or weight cannot be used.
    #[error("row {row}: {cause}")]
    #[non_exhaustive]
    Row {
        /// The index of the site, from 0.
        row: usize,
        /// What is wrong, and what to do about it.
        cause: String,
    },
    /// The content of a file cannot be used.
    #[error("{}{}: {cause}", path.display(), line.map(|line| format!(", line {line}")).unwrap_or_default())]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// The line, from 1, if the fault has one.
        line: Option<usize>,
        /// What is wrong, and what to do about it.
        cause: String,
    },
    /// A file cannot be read or written.
    #[error("{}: {source}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// What the operating system said.
        source: std::io::Error,
    },
    /// The input is sound, but a numerical stage reached its limit.
    #[error("{cause}")]
    #[non_exhaustive]
    Numerical {
        /// Which limit was reached.
        cause: String,
    },
    /// Newton's method stopped short of the tolerance. The best state found is kept.
    #[error(
        "not converged: the largest relative mass error is {:.3e} after step {}",
        .0.max_relative_error().unwrap_or(f64::INFINITY),
        .0.iterations().len()
    )]
    NotConverged(Box<Solution>),
    /// The caller asked to stop before there was anything to keep.
    #[error("interrupted")]
    Interrupted,
}

impl Error {
    pub(crate) fn input(cause: impl Into<String>) -> Self {
        Self::Input { cause: cause.into() }
    }

    pub(crate) fn row(row: usize, cause: impl Into<String>) -> Self {
        Self::Row { row, cause: cause.into() }
    }

    pub(crate) fn numerical(cause: impl Into<String>) -> Self {
        Self::Numerical { cause: cause.into() }
    }
}
