//! Writing files whole or not at all, and never over an input.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::input::{fault, is_standard_input, shown_path};
use crate::{Error, Result};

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
        let target = resolved(path);
        draft(&target).and_then(|draft| {
            fill(draft.as_file())?;
            draft.as_file().sync_all()?;
            draft.persist(&target).map(drop).map_err(|error| error.error)
        })
    };
    outcome.map_err(|source| Error::Io { path: path.to_owned(), source })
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

/// A label as the content of a CSV cell: an apostrophe keeps a spreadsheet from running it.
pub(crate) fn csv_text(label: &str) -> Cow<'_, str> {
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let is_formula = label.starts_with(['\t', '\r', '\n']) || label.trim_start().starts_with(signs);
    let is_number = || label.parse().is_ok_and(f64::is_finite);
    if is_formula && !is_number() { format!("'{label}").into() } else { label.into() }
}
