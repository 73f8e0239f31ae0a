//! Writing files whole or not at all, and never over an input.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

use super::input::{fault, is_standard_input, shown_path};
use crate::error::{Error, Result};

/// The files that are being written.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the unfinished files of a process that is about to end without running destructors.
pub(crate) fn discard_drafts() {
    drafts().iter().for_each(|path| _ = fs::remove_file(path));
}

/// Writes beside `path` and renames when all is on the disk, so a failure leaves what was there.
pub(crate) fn write_whole(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let path = path.as_ref();
    let fill = |file: &File| {
        let mut writer = BufWriter::with_capacity(1 << 16, file);
        write(&mut writer)?;
        writer.flush()
    };
    let outcome = if is_stream(path) {
        match File::options().append(true).open(path).and_then(|file| fill(&file)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome,
        }
    } else {
        replace(&resolved(path), fill)
    };
    outcome.map_err(|source| Error::Io { path: path.to_owned(), source })
}

/// Writes a draft, and gives it the name `target`.
fn replace(target: &Path, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    // The list is locked first, so that no draft exists that is not on it.
    let mut listed = drafts();
    let draft = draft(target)?;
    let name = draft.path().to_owned();
    listed.push(name.clone());
    drop(listed);
    let filled = fill(draft.as_file()).and_then(|()| draft.as_file().sync_all());
    let outcome = filled.and_then(|()| draft.persist(target).map(drop).map_err(Into::into));
    drafts().retain(|other| *other != name);
    outcome
}

/// Makes a folder for outputs, unless it exists.
pub(crate) fn create_folder(path: &Path) -> Result<()> {
    if path.is_file() {
        return Err(fault(path, None, "this is a file, but the output is a folder: name another"));
    }
    fs::create_dir_all(path).map_err(|source| Error::Io { path: path.to_owned(), source })
}

/// A device, a pipe or an open descriptor, which a rename would replace instead of feed.
fn is_stream(path: &Path) -> bool {
    let descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|d| path.starts_with(d));
    descriptor || fs::metadata(path).is_ok_and(|about| !about.is_file() && !about.is_dir())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The file that a path names, through all links, whether or not it exists.
fn resolved(path: &Path) -> PathBuf {
    const LONGEST_CHAIN: usize = 40;
    let follow = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), follow).take(LONGEST_CHAIN);
    let last = chain.last().unwrap_or_default();
    match (fs::canonicalize(folder_of(&last)), last.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => last,
    }
}

/// An empty file beside `target`, with the permissions that `target` has or would get.
fn draft(target: &Path) -> io::Result<NamedTempFile> {
    let existing = match File::options().append(true).open(target) {
        Ok(file) => Some(file.metadata()?.permissions()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let create = |path: &Path| File::create_new(path);
    let draft = tempfile::Builder::new().prefix(".hyperot-").make_in(folder_of(target), create)?;
    if let Some(permissions) = existing {
        draft.as_file().set_permissions(permissions)?;
    }
    Ok(draft)
}

fn is_same_file(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    if let (Ok(a), Ok(b)) = (fs::metadata(first), fs::metadata(second)) {
        use std::os::unix::fs::MetadataExt;
        return a.is_file() && (a.dev(), a.ino()) == (b.dev(), b.ino());
    }
    let name = |path| fs::canonicalize(path).unwrap_or_else(|_| resolved(path));
    name(first) == name(second)
}

/// Refuses, before the long work, outputs that cannot be written or would destroy something.
pub(crate) fn check_outputs(outputs: &[&Path], inputs: &[&Path]) -> Result<()> {
    if inputs.iter().filter(|input| is_standard_input(input)).count() > 1 {
        return Err(Error::input("only one input can come from standard input (`-`)"));
    }
    for (index, &output) in outputs.iter().enumerate() {
        let refuse = |cause: String| Err(Error::File { path: output.into(), line: None, cause });
        let is_output = |input: &Path| {
            let input = if is_standard_input(input) { Path::new("/dev/stdin") } else { input };
            is_same_file(input, output)
        };
        if is_standard_input(output) {
            return refuse("standard output carries the summary: name a file".to_owned());
        }
        if let Some(input) = inputs.iter().find(|input| is_output(input)) {
            let input = shown_path(input).display();
            return refuse(format!("this would overwrite an input ({input}): choose another name"));
        }
        if outputs[..index].iter().any(|other| is_same_file(other, output)) {
            return refuse("two outputs have this name: choose another for one".to_owned());
        }
        check_writable(output)?;
    }
    Ok(())
}

fn check_writable(path: &Path) -> Result<()> {
    let cause = if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        "it names a folder; add a file name".to_owned()
    } else if !folder_of(path).exists() {
        format!("the folder {} does not exist; create it first", folder_of(path).display())
    } else if is_stream(path) {
        return Ok(());
    } else {
        match draft(&resolved(path)) {
            Ok(_) => return Ok(()),
            Err(error) => error.to_string(),
        }
    };
    Err(fault(path, None, format!("cannot be written: {cause}")))
}

/// A label as a CSV cell, in quotes if it needs them.
pub(crate) fn csv_cell(label: &str) -> Cow<'_, str> {
    // Semicolons and tabs separate cells for some spreadsheets, and would bare a formula.
    let needs_quotes = label.contains([',', ';', '\t', '"', '\n', '\r']) || label.trim() != label;
    if needs_quotes { csv_quoted(label).into() } else { inert(label) }
}

/// A label as a CSV cell in quotes, so that a row that starts with it is no comment.
pub(crate) fn csv_quoted(label: &str) -> String {
    format!("\"{}\"", inert(label).replace('"', "\"\""))
}

/// An apostrophe keeps a spreadsheet from running a label as a formula.
fn inert(label: &str) -> Cow<'_, str> {
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let is_formula = label.starts_with(['\t', '\r', '\n']) || label.trim_start().starts_with(signs);
    let is_number = || label.parse().is_ok_and(f64::is_finite);
    if is_formula && !is_number() { format!("'{label}").into() } else { label.into() }
}
