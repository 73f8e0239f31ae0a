//! The shape of `src/`, as `docs/architecture.md` draws it.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom. A module may import those before it.
const LAYERS: &str = "error progress ragged sets numbers geometry predicates topology laplacian \
    spaces diagram invariants sources solution transport builders locate hull meshes \
    certificate reference theorems strategies files pictures arguments cli python";
/// `Error::NotConverged` carries the best state found.
const EXCEPTION: (&str, &str) = ("error", "solution");

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// What is wrong with a file at this path below `src/`.
fn faults(path: &Path, text: &str) -> Vec<String> {
    let rank = |name: &str| LAYERS.split(' ').position(|layer| layer == name);
    let own = path.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
    let Some(own_rank) = rank(own) else { return vec![format!("`{own}` is in no layer")] };
    let depth = path.iter().count() - usize::from(path.ends_with("mod.rs"));
    let mut faults = Vec::new();
    for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
        let line = line.replace("$crate::", "crate::");
        // An indented import is in a module of tests, one level further down.
        let to_root = "super::".repeat(depth + usize::from(line.starts_with("    use ")));
        for path in line.split("crate::").skip(1).chain(line.split(&to_root).skip(1)) {
            let name = path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
            match rank(name) {
                None => faults.push(format!("names no module: {line}")),
                Some(used) if used > own_rank && (own, name) != EXCEPTION => {
                    faults.push(format!("goes up the layers: {line}"));
                }
                Some(_) => {}
            }
        }
    }
    faults
}

#[test]
fn imports_run_down_the_layers() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (files, mut found) = (sources(&root), Vec::new());
    assert!(files.len() > 100);
    for file in &files {
        let path = file.strip_prefix(&root).unwrap();
        if path != Path::new("lib.rs") && path != Path::new("main.rs") {
            let faults = faults(path, &fs::read_to_string(file).unwrap());
            found.extend(faults.iter().map(|fault| format!("{}: {fault}", path.display())));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn each_kind_of_stray_import_is_seen() {
    let count = |path: &str, line: &str| faults(Path::new(path), line).len();
    assert_eq!(count("diagram/plane/mod.rs", "use crate::spaces::Space;"), 0);
    assert_eq!(count("diagram/plane/mod.rs", "use super::Cells;"), 0);
    assert_eq!(count("diagram/plane/mod.rs", "use crate::transport::Problem;"), 1);
    assert_eq!(count("diagram/plane/mod.rs", "use super::super::transport::Problem;"), 1);
    assert_eq!(count("diagram/mod.rs", "let a = crate::files::read();"), 1);
    assert_eq!(count("diagram/mod.rs", "use crate::Point;"), 1);
    assert_eq!(count("diagram/mod.rs", "use crate::{error, numbers};"), 1);
    assert_eq!(count("elsewhere.rs", ""), 1);
}
