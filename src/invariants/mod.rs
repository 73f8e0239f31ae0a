//! The geometry of a surface itself: its length spectrum, distances, radii, diameter and nets.

mod coarse;
mod cover;
mod cutting;
mod diameter;
mod field;
mod frame;
mod net;
mod orbit;
mod piece;
mod precise;
mod radii;
mod skeleton;
mod spectrum;

use std::fmt;

use self::cover::Cover;
use self::spectrum::Level;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::spaces::surface::{GroupElement, Surface};

/// The largest length or radius that may be asked for.
const LONGEST: f64 = 200.0;
/// The narrowest enclosure of a diameter.
const NARROWEST: f64 = 1e-4;

/// Measures a surface. Each `[low, high]` that it returns holds the true value.
///
/// ```
/// use hyperot::{Invariants, Surface};
///
/// let bolza = Invariants::new(&Surface::bolza())?;
/// let shortest = bolza.systole()?;
/// assert!((shortest.length - 2.0 * (1.0 + 2.0_f64.sqrt()).acosh()).abs() < 1e-14);
/// assert_eq!(shortest.multiplicity(), 24);
/// assert_eq!(bolza.spectrum(6.0)?.len(), 3);
/// # Ok::<(), hyperot::Error>(())
/// ```
pub struct Invariants {
    cover: Cover,
}

/// The primitive closed geodesics that have exactly one length.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Geodesics {
    /// The length, rounded.
    pub length: f64,
    /// Bounds on the length.
    pub bounds: [f64; 2],
    /// One element of each conjugacy class. A geodesic has two, one for each direction, unless it
    /// runs to and fro between cone points.
    pub elements: Vec<GroupElement>,
}

impl Geodesics {
    /// The number of conjugacy classes.
    pub fn multiplicity(&self) -> usize {
        self.elements.len()
    }
}

/// Points that are at least ε apart, and within ε of every point of the surface.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Net {
    /// One copy of each.
    pub points: Vec<Point>,
    /// Bounds on the largest distance from the net, neither above ε.
    pub covering_radius: [f64; 2],
    /// Bounds on the least distance between two of the points, neither below ε; infinite for one
    /// point. The packing radius is half of it.
    pub separation: [f64; 2],
}

impl Invariants {
    /// Prepares the triangulation that all the measurements share.
    ///
    /// # Errors
    /// If an edge of the surface's triangulation is longer than about 300.
    pub fn new(surface: &Surface) -> Result<Self> {
        let cover = match surface.is_closed() {
            true => coarse::triangulate(surface)?,
            false => Cover::new(surface.clone())?,
        };
        Ok(Self { cover })
    }

    /// The shortest closed geodesics. A boundary is one.
    ///
    /// # Errors
    /// As for [`Self::spectrum`].
    pub fn systole(&self) -> Result<Geodesics> {
        Ok(self.geodesics(&spectrum::shortest(&self.cover)?))
    }

    /// All primitive closed geodesics whose lengths round to `longest` or less, in ascending order.
    /// Which of them are conjugate, primitive and equally long is decided exactly.
    ///
    /// # Errors
    /// If the length is not from 0 to 200, or the search would not fit in about 1 GB.
    pub fn spectrum(&self, longest: f64) -> Result<Vec<Geodesics>> {
        let levels = spectrum::levels(&self.cover, length("length", longest)?)?;
        Ok(levels.iter().map(|level| self.geodesics(level)).collect())
    }

    fn geodesics(&self, Level { length, words }: &Level) -> Geodesics {
        let elements = words.iter().map(|word| self.cover.surface.element(word)).collect();
        Geodesics { length: length.rounded(), bounds: length.bounds(), elements }
    }

    /// The distance on the surface, which is the least from one point to a copy of the other.
    ///
    /// # Errors
    /// If a point is not in the plane, or is too deep in a cusp or a collar.
    pub fn distance(&self, from: &Point, to: &Point) -> Result<[f64; 2]> {
        self.cover.distance(planar(from)?, planar(to)?)
    }

    /// Half the least distance by which an element other than the identity moves a point.
    ///
    /// # Errors
    /// As for [`Self::distance`].
    pub fn injectivity_radius(&self, point: &Point) -> Result<[f64; 2]> {
        let [low, high] = self.cover.displacement(planar(point)?)?;
        // Halving may round in the subnormal range.
        Ok([if low.is_normal() { low / 2.0 } else { 0.0 }, high - high / 2.0])
    }

    /// The elements that move a point by a distance that rounds to `radius` or less. The identity is
    /// the first, and the others follow by that distance, as far as 1e-8 tells them apart.
    ///
    /// # Errors
    /// If the point is not in the plane, the radius is not from 0 to 200, or the search would not fit
    /// in about 1 GB.
    pub fn elements_within(&self, point: &Point, radius: f64) -> Result<Vec<GroupElement>> {
        let words = self.cover.elements_within(planar(point)?, length("radius", radius)?)?;
        Ok(words.iter().map(|word| self.cover.surface.element(word)).collect())
    }

    /// The largest distance from a point of a closed surface to the nearest site.
    ///
    /// # Errors
    /// If the surface is not closed, there is no site, or one is not in the plane.
    pub fn covering_radius(&self, sites: &[Point]) -> Result<[f64; 2]> {
        let cover = self.closed("a covering radius")?;
        if sites.is_empty() {
            return Err(Error::input("a covering radius needs at least one site"));
        }
        for (row, site) in sites.iter().enumerate() {
            planar(site).map_err(|error| Error::row(row, error.to_string()))?;
        }
        cover.delaunay(sites)?.covering_radius()
    }

    /// The largest distance between two points of a closed surface, in bounds at most `width` apart.
    ///
    /// # Errors
    /// If the surface is not closed, or `width` is below 1e-4 or cannot be reached.
    pub fn diameter(&self, width: f64) -> Result<[f64; 2]> {
        let cover = self.closed("the diameter")?;
        if !(NARROWEST..=LONGEST).contains(&width) {
            return Err(Error::input(format!(
                "the diameter is enclosed to a width from {NARROWEST} to {LONGEST}, not {width}"
            )));
        }
        diameter::diameter(cover, width)
    }

    /// An ε-net of a closed surface, for ε = `spacing`.
    ///
    /// # Errors
    /// If the surface is not closed, the spacing is not positive, or the net would have more than
    /// about five million points.
    pub fn net(&self, spacing: f64) -> Result<Net> {
        let cover = self.closed("a net")?;
        if !(spacing > 0.0 && spacing.is_finite()) {
            return Err(Error::input(format!("the spacing must be positive, not {spacing}")));
        }
        net::net(cover, spacing)
    }

    fn closed(&self, what: &str) -> Result<&Cover> {
        self.cover.surface.is_closed().then_some(&self.cover).ok_or_else(|| {
            Error::input(format!(
                "{what} is found only on a closed surface, with no cusp, cone point or boundary"
            ))
        })
    }
}

fn planar(point: &Point) -> Result<&Point> {
    let refuse = || Error::input("a point of a surface has two coordinates");
    Some(point).filter(|point| point.dimension() == 2).ok_or_else(refuse)
}

fn length(name: &str, value: f64) -> Result<f64> {
    let refuse = || Error::input(format!("the {name} must be from 0 to {LONGEST}, not {value}"));
    Some(value).filter(|value| (0.0..=LONGEST).contains(value)).ok_or_else(refuse)
}

impl fmt::Debug for Invariants {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Invariants").field(&self.cover.surface).finish()
    }
}
