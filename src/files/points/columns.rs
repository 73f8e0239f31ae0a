//! What each column of a table means, from the names in its header.

use super::records::Record;
use crate::files::decimal::narrow;
use crate::files::input::{Fault, Parsed, quoted};

/// How a column gives the weights of a diagram.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum WeightKind {
    Weight,
    Height,
    Radius,
}

impl WeightKind {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Weight => "weight",
            Self::Height => "height",
            Self::Radius => "radius",
        }
    }
}

/// What the names of the coordinates say about them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Form {
    /// They are meant in whichever model the caller names.
    #[default]
    Any,
    /// `r` and `theta`.
    Polar,
    /// A hyperbolic radius, and then a vector of any length for the direction.
    Radial,
}

/// The index of each column that is read.
#[derive(Clone, Debug, Default)]
pub(super) struct Columns {
    /// The number of cells in a full row.
    pub(super) width: usize,
    pub(super) coordinates: Vec<usize>,
    pub(super) form: Form,
    pub(super) label: Option<usize>,
    pub(super) mass: Option<usize>,
    pub(super) weight: Option<(usize, WeightKind)>,
    /// One for each column, or none if the table has no header.
    pub(super) names: Vec<String>,
}

/// In order of preference. A first column without a name is the index that pandas and R write.
const LABELS: [&str; 11] =
    ["label", "labels", "name", "word", "node", "vertex", "id", "site", "index", "unnamed: 0", ""];
const RADII: [&str; 4] = ["r", "rho", "inf.hyp.rad", "radius"];
const ANGLES: [&str; 5] = ["theta", "θ", "angle", "inf.theta", "phi"];
const WEIGHTS: [(&str, WeightKind); 6] = [
    ("weight", WeightKind::Weight),
    ("weights", WeightKind::Weight),
    ("height", WeightKind::Height),
    ("heights", WeightKind::Height),
    ("radius", WeightKind::Radius),
    ("radii", WeightKind::Radius),
];
/// Mercator's hidden degree, which its hyperbolic radius already accounts for.
const KAPPA: &str = "inf.kappa";

/// The names of a header, in lower case and without units or the marker of a comment.
struct Names(Vec<String>);

impl Names {
    fn of(record: &Record<'_>) -> Self {
        let plain = |column| {
            let name: String = record.value(column).chars().map(narrow).collect();
            let name = name.split(['(', '[']).next().unwrap_or_default();
            let is_trimmed = |c: char| c.is_whitespace() || "#'*:.".contains(c);
            name.trim_matches(is_trimmed).to_lowercase()
        };
        Self((0..record.cells.len()).map(plain).collect())
    }

    fn find(&self, choices: &[&str]) -> Option<usize> {
        choices.iter().find_map(|choice| self.0.iter().position(|name| name == choice))
    }

    /// The columns named by a stem and the numbers from 0 or 1 on, in the order of the numbers.
    fn numbered(&self, stem: &str) -> Option<Vec<usize>> {
        let number = |(column, name): (usize, &String)| {
            let (own, number) = split_number(name)?;
            (own == stem).then_some((number, column))
        };
        let mut found: Vec<(usize, usize)> = self.0.iter().enumerate().filter_map(number).collect();
        found.sort_unstable();
        let first = found.first()?.0;
        let in_sequence = first <= 1 && (first..).zip(&found).all(|(n, pair)| n == pair.0);
        (in_sequence && found.len() >= 2).then(|| found.iter().map(|pair| pair.1).collect())
    }

    fn lettered(&self) -> Option<Vec<usize>> {
        let pair = |[x, y]: [&str; 2]| Some(vec![self.find(&[x])?, self.find(&[y])?]);
        let mut columns = [["x", "y"], ["re", "im"]].into_iter().find_map(pair)?;
        columns.extend(self.find(&["z"]));
        Some(columns)
    }

    fn polar(&self) -> Option<(Vec<usize>, Form)> {
        let radius = self.find(&RADII)?;
        Some(match self.numbered("inf.pos") {
            Some(direction) => ([vec![radius], direction].concat(), Form::Radial),
            None => (vec![radius, self.find(&ANGLES)?], Form::Polar),
        })
    }

    fn cartesian(&self) -> Option<(Vec<usize>, Form)> {
        // Another stem than x, as in `dim0` or `V1`, counts if it is the only one.
        let only_stem = || {
            let mut stems = self.0.iter().filter_map(|name| split_number(name)).map(|pair| pair.0);
            let first = stems.rfind(|&stem| stem != "unnamed:")?;
            let is_only = stems.all(|stem| stem == first || stem == "unnamed:");
            let is_header = !first.is_empty() || self.find(&LABELS).is_some();
            (is_only && is_header && first != "inf.pos").then_some(first)
        };
        let columns = self.lettered().or_else(|| self.numbered("x"));
        Some((columns.or_else(|| self.numbered(only_stem()?))?, Form::Any))
    }
}

/// `dim_12` as `("dim", 12)`. A decimal such as `0.1` is no such name.
fn split_number(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = name[stem.len()..].parse().ok()?;
    let is_name = stem.chars().next().is_none_or(char::is_alphabetic);
    is_name.then(|| (stem.trim_end_matches(['_', '.', ' ']), number))
}

/// What the caller's model says about a header that could be read in two ways.
#[derive(Clone, Copy)]
pub(super) struct Preference {
    pub(super) polar: bool,
    pub(super) time: bool,
}

impl Columns {
    /// The columns of a header, or `None` if the record names no coordinates.
    pub(super) fn named(record: &Record<'_>, preference: Preference) -> Parsed<Option<Self>> {
        let names = Names::of(record);
        let found = match preference.polar {
            true => names.polar().or_else(|| names.cartesian()),
            false => names.cartesian().or_else(|| names.polar()),
        };
        let Some((mut coordinates, form)) = found else { return Ok(None) };
        coordinates.extend(names.find(&["t", "time"]).filter(|_| preference.time));
        let is_free = |column: &usize| !coordinates.contains(column);
        let weight = |&(name, kind): &(&str, _)| Some((names.find(&[name]).filter(is_free)?, kind));
        let weights: Vec<_> = WEIGHTS.iter().filter_map(weight).collect();
        if let [(_, first), (_, second), ..] = weights[..] {
            let (first, second) = (first.name(), second.name());
            let cause = format!("the columns `{first}` and `{second}` both give weights: keep one");
            return Err(Fault::on(record.line, cause));
        }
        let columns = Self {
            width: record.cells.len(),
            form,
            label: names.find(&LABELS).filter(|&column| column == 0 || !names.0[column].is_empty()),
            mass: names.find(&["mass", "masses"]),
            weight: weights.first().copied(),
            coordinates,
            names: names.0,
        };
        columns.check(record)?;
        Ok(Some(columns))
    }

    /// Whether a record names coordinates.
    pub(super) fn is_header(record: &Record<'_>) -> bool {
        let names = Names::of(record);
        names.cartesian().or_else(|| names.polar()).is_some()
    }

    fn check(&self, record: &Record<'_>) -> Parsed<()> {
        let others = [self.label, self.mass, self.weight.map(|pair| pair.0)];
        for column in self.coordinates.iter().take(3).copied().chain(others.into_iter().flatten()) {
            let name = &self.names[column];
            if !name.is_empty() && self.names.iter().filter(|other| *other == name).count() > 1 {
                let cause = format!("two columns are named {}: keep one", quoted(name));
                return Err(Fault::on(record.line, cause));
            }
        }
        let angle = record.value(self.coordinates[1]).to_lowercase();
        if self.form == Form::Polar && (angle.contains("deg") || angle.contains('°')) {
            return Err(Fault::on(record.line, "the angles are in degrees: give them in radians"));
        }
        Ok(())
    }

    /// The columns that hold numbers which are read.
    pub(super) fn numeric(&self) -> impl Iterator<Item = usize> {
        self.coordinates.iter().copied().chain(self.mass).chain(self.weight.map(|pair| pair.0))
    }

    /// The names of the columns that are not read.
    pub(super) fn ignored(&self) -> Vec<String> {
        let mut is_read = vec![false; self.width];
        self.numeric().chain(self.label).for_each(|column| is_read[column] = true);
        let unread = self.names.iter().zip(is_read).filter(|(_, is_read)| !is_read);
        let is_named = |name: &&String| !["", KAPPA].contains(&name.as_str());
        unread.map(|pair| pair.0).filter(is_named).map(|name| quoted(name)).collect()
    }

    /// What a message calls a column.
    pub(super) fn title(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => format!("column {}", quoted(name)),
            None => format!("column {}", column + 1),
        }
    }
}
