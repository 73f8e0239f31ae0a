//! `proptest` strategies for degenerate input, to test a conjecture of your own.
//!
//! Each gives an [`Instance`] in [`Region::square`]. The methods of [`Instances`] add other spaces
//! and target masses. A failure shrinks to few sites with round coordinates, and prints as shell
//! commands that replay it.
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
mod draw;

pub use campaign::{Campaign, Counterexample};
pub use proptest;

use crate::reference::Family;
pub use crate::reference::{Instance, Instances, Region};

/// From 1 to `most` sites in general position.
pub fn random(most: usize) -> Instances {
    Instances::new(Some(Family::Random), most)
}

/// From 1 to `most` sites on a lattice, a circle or a geodesic. Their weights are equal, or such
/// that many bisectors coincide or meet in one point, also on a wall or at infinity.
pub fn ties(most: usize) -> Instances {
    Instances::new(Some(Family::Ties), most)
}

/// [`ties`] that are rotated and rounded, or moved by 2⁻⁴⁴, 2⁻⁵³ or 2⁻³⁰⁰.
pub fn near_ties(most: usize) -> Instances {
    Instances::new(Some(Family::NearTies), most)
}

/// From 1 to `most` sites in up to four clusters, with spacings from 2⁻¹⁰ to 2⁻⁷⁰.
pub fn clusters(most: usize) -> Instances {
    Instances::new(Some(Family::Clusters), most)
}

/// From 1 to `most` sites as near as 2⁻⁵¹ to the rim.
pub fn rim_points(most: usize) -> Instances {
    Instances::new(Some(Family::Rim), most)
}

/// From 1 to `most` sites, some coinciding, with weights that leave many without a cell.
pub fn hidden_sites(most: usize) -> Instances {
    Instances::new(Some(Family::Hidden), most)
}

/// Orbits of rotations of the orders 2, 3, 4, 6 and 8 or of the square's symmetries, cut off after
/// `most` sites.
pub fn symmetric_orbits(most: usize) -> Instances {
    Instances::new(Some(Family::Symmetric), most)
}

/// Any of the other strategies.
pub fn any_instance(most: usize) -> Instances {
    Instances::new(None, most)
}
