//! The proofs in `proofs/` are about the source as it stands. `proofs/run` checks that they hold.

#[path = "../src/predicates/formulas.rs"]
mod formulas;
#[path = "../src/numbers/ring.rs"]
#[allow(unused_imports, reason = "its macro is for the other number types")]
mod numbers;
#[path = "../src/predicates/spatial/formulas.rs"]
mod spatial;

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

/// A Coq file of these definitions, each a signature and a body.
fn coq_file(source: &str, definitions: &[(&str, String)]) -> String {
    let head = format!(
        "(* Written by `proofs/run --update`: {source} on symbols. *)\n\n\
         Require Import Reals Vectors.\nOpen Scope R_scope.\n"
    );
    definitions.iter().fold(head, |text, (signature, body)| {
        format!("{text}\nDefinition {signature} :=\n  {body}.\n")
    })
}

fn planar_definitions() -> String {
    use Geometry::{Euclidean, Hyperbolic};
    let row = |Lifted { p: [x, y, t], q }| record("Lifted", &[x, y, t, q]);
    let [a, b, c, d] = ["a", "b", "c", "d"].map(|name| {
        let [x, y, t, q] = terms(["px", "py", "pt", "q"], name);
        Lifted { p: [x, y, t], q }
    });
    let (point, fraction) = (terms(["x", "y", "d"], ""), terms(["above", "below"], ""));
    let element = terms(["re_a", "im_a", "re_b", "im_b"], "g");
    let [u, v] = ["u", "v"].map(|name| terms(["vx", "vy", "vt"], name));
    let [own, other] = ["own", "other"].map(|name| terms(["fst", "snd"], name));
    let site = |geometry, element| row(Lifted::site(geometry, &point, element, &fraction));
    let wall = |geometry| row(Lifted::wall(geometry, &a, &b));
    let excess = |geometry| formulas::excess(geometry, &[a.clone(), b.clone()], &c).0;
    let in_frame = |geometry| record("Row", &formulas::wall_in_frame(geometry, &own, &a));
    let spoke = |element| record("Spoke", &formulas::spoke(&own, &other, element));
    let definitions = [
        ("hyperbolic_site (x y d above below : R)", site(Hyperbolic, None)),
        ("euclidean_site (x y d above below : R)", site(Euclidean, None)),
        ("moved_site (g : element) (x y d above below : R)", site(Hyperbolic, Some(&element))),
        ("hyperbolic_wall (a b : lifted)", wall(Hyperbolic)),
        ("euclidean_wall (a b : lifted)", wall(Euclidean)),
        ("orientation (a b c : lifted)", formulas::orientation([&a, &b, &c]).0),
        ("centre (a b c : lifted)", record("Vector", &formulas::centre([&a, &b, &c]))),
        ("power (a b c d : lifted)", formulas::power([&a, &b, &c, &d]).0),
        ("lorentz (u v : vector)", formulas::lorentz(&u, &v).0),
        ("ball_form (above below : R) (u v : vector)", formulas::ball_form(&fraction, &u, &v).0),
        (
            "ball_discriminant (above below : R) (u v : vector)",
            formulas::ball_discriminant(&fraction, &u, &v).0,
        ),
        ("advantage_at_origin (a b : lifted)", formulas::advantage_at_origin(&a, &b).0),
        ("hyperbolic_excess (a b c : lifted)", excess(Hyperbolic)),
        ("euclidean_excess (a b c : lifted)", excess(Euclidean)),
        ("hyperbolic_wall_in_frame (own : R * R) (a : lifted)", in_frame(Hyperbolic)),
        ("euclidean_wall_in_frame (own : R * R) (a : lifted)", in_frame(Euclidean)),
        ("wide_spoke (own other : R * R)", spoke(None)),
        ("moved_spoke (g : element) (own other : R * R)", spoke(Some(&element))),
    ];
    coq_file("src/predicates/formulas.rs", &definitions)
}

fn spatial_definitions() -> String {
    let vector = |name: &str| terms(["v1", "v2", "v3", "v4"], name);
    let rows = ["a", "b", "c", "d", "e"].map(|name| {
        let [q] = terms(["q3"], name);
        spatial::Lifted { p: vector(&format!("(p3 {name})")), q }
    });
    let [a, b, c, d] = ["a", "b", "c", "d"].map(vector);
    let (point, [divisor]) = (terms(["u1", "u2", "u3"], "u"), terms(["d"], ""));
    let spatial::Lifted { p, q } =
        spatial::Lifted::site(&point, &divisor).weighted(&terms(["above", "below"], ""));
    let site = record("Lifted3", &[Term(record("Vector3", &p)), q]);
    let definitions = [
        ("site_row3 (u : point3) (d above below : R)", site),
        ("wall3 (a b c : vector3)", record("Vector3", &spatial::wall([&a, &b, &c]))),
        ("orientation3 (a b c d : vector3)", spatial::orientation([&a, &b, &c, &d]).0),
        ("power3 (a b c d e : lifted3)", spatial::power(rows.each_ref()).0),
        ("boosted (u : point3) (a : vector3)", record("Vector3", &spatial::boosted(&point, &a))),
    ];
    coq_file("src/predicates/spatial/formulas.rs", &definitions)
}

#[test]
fn coq_has_the_formulas_that_the_predicates_evaluate() {
    let files =
        [("Formulas.v", planar_definitions()), ("SpatialFormulas.v", spatial_definitions())];
    for (name, definitions) in files {
        let path = root().join("proofs/coq").join(name);
        if std::env::var_os("UPDATE_PROOFS").is_some() {
            fs::write(&path, &definitions).unwrap();
        }
        let proved = read(&path);
        for definition in definitions.split("\n\n") {
            assert!(proved.contains(definition), "a formula has changed:\n{definition}\n{CURE}");
        }
        assert_eq!(proved.len(), definitions.len(), "{CURE}");
    }
}
