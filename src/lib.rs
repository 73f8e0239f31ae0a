//! Exact, robust power diagrams and optimal transport in hyperbolic space.
//!
//! [`PowerDiagram`], [`Transport`] and [`Parametrization`] are the three algorithms of Ng and Gu's
//! *Hyperbolic Optimal Transport*. Each gives a [`Solution`], which maps points, saves, draws and
//! proves itself. The combinatorics rest on the exact [`predicates`].
//!
//! ```
//! use hyperot::{Point, Space, Transport};
//!
//! let sites = [Point::new(0.3, 0.1)?, Point::new(-0.2, 0.4)?, Point::new(0.0, -0.5)?];
//! let map = Transport::new(Space::Ball(2.0), &sites).masses(&[1.0, 2.0, 1.0]).solve()?;
//! assert!((map.masses()[1] / map.measure() - 0.5).abs() < 1e-8);
//! assert_eq!(map.site_of(&Point::new(0.0, -0.7)?)?, 2);
//! # Ok::<(), hyperot::Error>(())
//! ```

mod arguments;
mod builders;
mod certificate;
#[doc(hidden)]
pub mod cli;
mod diagram;
mod error;
mod files;
mod geometry;
mod hull;
mod invariants;
mod laplacian;
mod locate;
mod meshes;
mod numbers;
mod pictures;
pub mod predicates;
mod progress;
#[cfg(feature = "python")]
mod python;
mod ragged;
#[cfg(feature = "strategies")]
#[doc(hidden)]
pub mod reference;
#[cfg(not(feature = "strategies"))]
mod reference;
mod sets;
mod solution;
mod sources;
mod spaces;
#[cfg(feature = "strategies")]
pub mod strategies;
mod theorems;
mod topology;
mod transport;

pub use builders::{MassRule, PowerDiagram, Relaxation, Relaxed, Transport, area_and_centroid};
pub use certificate::digits::{EnclosedCell, Enclosure};
pub use certificate::{Certificate, Refusal};
pub use diagram::solid::Polyhedron;
pub use error::{Error, Result};
pub use files::{Decimals, PointTable, ReadOptions};
pub use geometry::{Geometry, Isometry, Model, Point};
pub use hull::{MinkowskiPolyhedron, SiteCopy};
pub use invariants::{Geodesics, Invariants, Net};
pub use locate::{DirichletDomain, Locator, SidePairing};
pub use meshes::{Mesh, Parametrization};
pub use numbers::{Interval, Number};
pub use progress::Progress;
pub use solution::mesh::{DiskMap, Distortion, Flow};
pub use solution::{Iteration, Solution};
pub use sources::density::Density;
pub use sources::samples::{Sampling, Statistics};
pub use spaces::Space;
pub use spaces::manifold::Manifold;
pub use spaces::polygon::IdealPolygon;
pub use spaces::surface::{Generator, GroupElement, Surface};

/// Runs the Rust examples of the manual as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/certificates.md")]
    struct Certificates;
    #[doc = include_str!("../docs/densities.md")]
    struct Densities;
    #[doc = include_str!("../docs/digits.md")]
    struct Digits;
    #[doc = include_str!("../docs/exactness.md")]
    struct Exactness;
    #[doc = include_str!("../docs/higher-dimensions.md")]
    struct HigherDimensions;
    #[doc = include_str!("../docs/hull.md")]
    struct Hull;
    #[doc = include_str!("../docs/invariants.md")]
    struct Invariants;
    #[doc = include_str!("../docs/meshes.md")]
    struct Meshes;
    #[doc = include_str!("../docs/orbifolds.md")]
    struct Orbifolds;
    #[doc = include_str!("../docs/points.md")]
    struct Points;
    #[doc = include_str!("../docs/surfaces.md")]
    struct Surfaces;
    #[cfg(feature = "strategies")]
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[cfg(feature = "strategies")]
    #[doc = include_str!("../docs/verifying.md")]
    struct Verifying;
}
