//! The proofs in `proofs/` are about the source as it stands. `proofs/run` checks that they hold.

#[path = "../src/predicates/formulas.rs"]
mod formulas;
#[path = "../src/numbers/ring.rs"]
#[allow(unused_imports, reason = "its macro is for the other number types")]
mod numbers;

use std::fs;
use std::path::{Path, PathBuf};

use formulas::Lifted;
use geometry::Geometry;
use numbers::Ring;

/// Stands in for the library's, so that `formulas` can tell its cases apart exhaustively.
mod geometry {
    #[derive(Clone, Copy, PartialEq)]
    pub enum Geometry {
        Hyperbolic,
        Euclidean,
    }
}

const CURE: &str = "run `proofs/run --update`, and mend the proofs that then fail";

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn files_ending(folder: &str, ending: &str) -> Vec<PathBuf> {
    let mut paths = files_under(&root().join(folder));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == ending));
    paths
}

/// Rust without its comments and layout.
fn essence(text: &str) -> String {
    let code = text.lines().filter_map(|line| line.split("//").next());
    code.flat_map(str::split_whitespace).collect()
}

/// Rust that a proof cites: a line `#| PATH`, then its lines after `#>`.
struct Quote {
    proof: PathBuf,
    source: PathBuf,
    text: String,
}

fn quotes() -> Vec<Quote> {
    let mut quotes: Vec<Quote> = Vec::new();
    for proof in [files_ending("proofs", "g"), files_ending("proofs", "v")].concat() {
        for line in read(&proof).lines() {
            if let Some(path) = line.strip_prefix("#| ") {
                let (proof, source) = (proof.clone(), root().join(path));
                quotes.push(Quote { proof, source, text: String::new() });
            } else if let Some(code) = line.strip_prefix("#>") {
                quotes.last_mut().unwrap().text += &format!("{code}\n");
            }
        }
    }
    quotes
}

#[test]
fn every_proof_quotes_the_source_as_it_stands() {
    let quotes = quotes();
    assert!(!quotes.is_empty());
    for Quote { proof, source, text } in quotes {
        let found = essence(&read(&source)).contains(&essence(&text));
        let (proof, source) = (proof.display(), source.display());
        assert!(found, "{proof} is about code that {source} no longer has:\n{text}\n{CURE}");
    }
}

/// A filter lives in a file named `filter*.rs`, and decides by calling `certain`.
#[test]
fn every_filter_has_a_proof() {
    let quotes = quotes();
    for path in files_ending("src", "rs") {
        let text = read(&path);
        let mut unproved = essence(text.split("#[cfg(test)]").next().unwrap());
        for quote in quotes.iter().filter(|quote| quote.source == path) {
            unproved = unproved.replace(&essence(&quote.text), "");
        }
        let is_filter = path.file_name().unwrap().to_string_lossy().starts_with("filter");
        for line in text.lines().filter(|line| !essence(line).is_empty()) {
            let has_word = |word| line.split([' ', '(', ':']).any(|part| part == word);
            let declares = has_word("fn") || (has_word("const") && line.contains(": f64 ="));
            let decides = has_word("certain") && line.contains("certain(");
            assert!(
                !((decides || is_filter && declares) && unproved.contains(&essence(line))),
                "{} has no proof of\n{line}\nadd its claim to proofs/translate/claims.py, {CURE}",
                path.display()
            );
        }
    }
}

/// A real expression of Coq.
#[derive(Clone)]
struct Term(String);

impl Ring for Term {
    fn integer(value: i32) -> Self {
        Self(format!("({value})"))
    }

    fn plus(&self, other: &Self) -> Self {
        Self(format!("({} + {})", self.0, other.0))
    }

    fn minus(&self, other: &Self) -> Self {
        Self(format!("({} - {})", self.0, other.0))
    }

    fn times(&self, other: &Self) -> Self {
        Self(format!("({} * {})", self.0, other.0))
    }
}

fn terms<const N: usize>(names: [&str; N], of: &str) -> [Term; N] {
    names.map(|name| Term(format!("{name} {of}").trim_end().to_owned()))
}

fn record(constructor: &str, fields: &[Term]) -> String {
    fields.iter().fold(constructor.to_owned(), |text, field| format!("{text}\n    ({})", field.0))
}

fn row(lifted: Lifted<Term>) -> String {
    let Lifted { p: [x, y, t], q } = lifted;
    record("Lifted", &[x, y, t, q])
}

/// Runs the library's own formulas on symbols.
fn coq_definitions() -> String {
    let [a, b, c, d] = ["a", "b", "c", "d"].map(|name| {
        let [x, y, t, q] = terms(["px", "py", "pt", "q"], name);
        Lifted { p: [x, y, t], q }
    });
    let (point, weight) = (terms(["x", "y", "d"], ""), terms(["above", "below"], ""));
    let element = terms(["re_a", "im_a", "re_b", "im_b"], "g");
    let [u, v] = ["u", "v"].map(|name| terms(["vx", "vy", "vt"], name));
    let site = |geometry, element| row(Lifted::site(geometry, &point, element, &weight));
    let wall = |geometry| row(Lifted::wall(geometry, &a, &b));
    let definitions = [
        ("hyperbolic_site (x y d above below : R)", site(Geometry::Hyperbolic, None)),
        ("euclidean_site (x y d above below : R)", site(Geometry::Euclidean, None)),
        (
            "moved_site (g : element) (x y d above below : R)",
            site(Geometry::Hyperbolic, Some(&element)),
        ),
        ("hyperbolic_wall (a b : lifted)", wall(Geometry::Hyperbolic)),
        ("euclidean_wall (a b : lifted)", wall(Geometry::Euclidean)),
        ("orientation (a b c : lifted)", formulas::orientation([&a, &b, &c]).0),
        ("centre (a b c : lifted)", record("Vector", &formulas::centre([&a, &b, &c]))),
        ("power (a b c d : lifted)", formulas::power([&a, &b, &c, &d]).0),
        ("lorentz (u v : vector)", formulas::lorentz(&u, &v).0),
    ];
    let head = "(* Written by `proofs/run --update`: src/predicates/formulas.rs on symbols. *)\n\n\
                Require Import Reals Vectors.\nOpen Scope R_scope.\n";
    definitions.iter().fold(head.to_owned(), |text, (signature, body)| {
        format!("{text}\nDefinition {signature} :=\n  {body}.\n")
    })
}

#[test]
fn coq_has_the_formulas_that_the_predicates_evaluate() {
    let path = root().join("proofs/coq/Formulas.v");
    let definitions = coq_definitions();
    if std::env::var_os("UPDATE_PROOFS").is_some() {
        fs::write(&path, &definitions).unwrap();
    }
    let proved = read(&path);
    for definition in definitions.split("\n\n") {
        assert!(proved.contains(definition), "a formula has changed:\n{definition}\n{CURE}");
    }
    assert_eq!(proved.len(), definitions.len(), "{CURE}");
}
