//! `proptest` strategies for degenerate input, to test a conjecture of your own.
//!
//! Each gives an [`Instance`] in [`Region::square`]; [`Instance::within`] moves it elsewhere. A
//! failure shrinks to few sites with round coordinates, and prints as shell commands that replay it.
//!
//! ```
//! use hyperot::strategies::{Campaign, ties};
//!
//! // "A cell has at most four sides."
//! let outcome = Campaign::new(7).run(ties(12), |instance| {
//!     let diagram = instance.diagram()?;
//!     Ok((0..instance.sites.len()).all(|site| diagram.neighbors(site).len() <= 4))
//! });
//! let counterexample = outcome.unwrap_err();
//! assert!(counterexample.to_string().contains("hyperot diagram sites.csv"));
//! ```

mod campaign;

pub use campaign::{Campaign, Counterexample};
use proptest::prelude::{Strategy, any};

use crate::reference::{Family, RECORD, decode};
pub use crate::reference::{Instance, Region};

fn of_family(
    family: impl Strategy<Value = Family>,
    most: usize,
) -> impl Strategy<Value = Instance> {
    let most = most.max(1);
    let records = proptest::collection::vec(any::<[u8; RECORD]>(), 1..=most);
    (records, family, any::<[u8; 3]>()).prop_map(move |(records, family, [a, b, c])| {
        decode(&[&[family as u8, 0, a, b, c, 0], records.as_flattened()].concat(), most)
    })
}

fn only(family: Family, most: usize) -> impl Strategy<Value = Instance> {
    of_family(proptest::strategy::Just(family), most)
}

/// From 1 to `most` sites in general position.
pub fn random(most: usize) -> impl Strategy<Value = Instance> {
    only(Family::Random, most)
}

/// From 1 to `most` sites on a lattice, a circle or a geodesic. Their weights are equal, or such
/// that many bisectors coincide or meet in one point, also on a wall or at infinity.
pub fn ties(most: usize) -> impl Strategy<Value = Instance> {
    only(Family::Ties, most)
}

/// [`ties`] that are rotated and rounded, or moved by 2⁻⁴⁴, 2⁻⁵³ or 2⁻³⁰⁰.
pub fn near_ties(most: usize) -> impl Strategy<Value = Instance> {
    only(Family::NearTies, most)
}

/// From 1 to `most` sites in up to four clusters, with spacings from 2⁻¹⁰ to 2⁻⁷⁰.
pub fn clusters(most: usize) -> impl Strategy<Value = Instance> {
    only(Family::Clusters, most)
}

/// From 1 to `most` sites as near as 2⁻⁵¹ to the rim.
pub fn rim_points(most: usize) -> impl Strategy<Value = Instance> {
    only(Family::Rim, most)
}

/// From 1 to `most` sites, some coinciding, with weights that leave many without a cell.
pub fn hidden_sites(most: usize) -> impl Strategy<Value = Instance> {
    only(Family::Hidden, most)
}

/// Orbits of rotations of the orders 2, 3, 4, 6 and 8 or of the square's symmetries, cut off after
/// `most` sites.
pub fn symmetric_orbits(most: usize) -> impl Strategy<Value = Instance> {
    only(Family::Symmetric, most)
}

/// Any of the other strategies.
pub fn any_instance(most: usize) -> impl Strategy<Value = Instance> {
    of_family(proptest::sample::select(&Family::ALL[..]), most)
}
