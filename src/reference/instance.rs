//! Weighted sites in a space, which print as the commands that replay them.

use std::fmt;

use super::{Float, Solid, with_precision};
use crate::builders::{PowerDiagram, Transport};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::{Number, Real};
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::Surface;

/// A space that the command line can name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Region {
    /// The convex hull of the sites.
    Hull,
    /// The convex hull of these points: a polygon, or in H³ a polyhedron.
    Polygon(Vec<Point>),
    /// The ball of this radius about the origin.
    Ball(f64),
    /// The whole plane.
    Plane,
    /// The surface `regular:G` of this genus, which is 2 or more.
    Regular(usize),
    /// The surface of a name that `--surface` takes, such as `bolza`, but not of a file.
    Surface(String),
    /// The surface of [`Surface::from_fenchel_nielsen`].
    FenchelNielsen {
        /// The lengths of `3g − 3` curves.
        lengths: Vec<f64>,
        /// The twist along each.
        twists: Vec<f64>,
    },
}

impl Region {
    /// The polygon with the corners `(±5/8, ±5/8)`.
    pub fn square() -> Self {
        let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        Self::polygon(&corners.map(|corner| corner.map(|sign| sign * 0.625)))
    }

    /// The polyhedron of H³ with the corners `(±3/8, ±3/8, ±3/8)`.
    pub fn cube() -> Self {
        Solid::cube()
    }

    pub(crate) fn is_surface(&self) -> bool {
        match self {
            Self::Hull | Self::Polygon(_) | Self::Ball(_) | Self::Plane => false,
            Self::Regular(_) | Self::Surface(_) | Self::FenchelNielsen { .. } => true,
        }
    }

    pub(crate) fn polygon(corners: &[[f64; 2]]) -> Self {
        Self::Polygon(corners.iter().flat_map(|&[x, y]| Point::new(x, y)).collect())
    }
}

/// Sites with weights, and perhaps with target masses, in a space.
///
/// `Debug` prints shell commands that write the exact input, build its diagram and solve for its
/// masses.
#[derive(Clone)]
#[non_exhaustive]
pub struct Instance {
    /// The space.
    pub region: Region,
    /// The sites, some of which may coincide.
    pub sites: Vec<Point>,
    /// One positive weight for each site.
    pub weights: Vec<Number>,
    /// One positive target mass for each site, up to a common factor.
    pub masses: Option<Vec<f64>>,
}

impl Instance {
    /// These sites and weights in this space.
    pub fn new(region: Region, sites: Vec<Point>, weights: Vec<Number>) -> Self {
        Self { region, sites, weights, masses: None }
    }

    /// The same sites and weights in another space.
    #[must_use]
    pub fn within(self, region: Region) -> Self {
        Self { region, ..self }
    }

    /// The space, for [`PowerDiagram`] and [`Transport`].
    ///
    /// # Errors
    /// If there is no such surface.
    pub fn space(&self) -> Result<Space> {
        Ok(match &self.region {
            Region::Hull => Space::Hull,
            Region::Polygon(points) => Space::HullOf(points.clone()),
            Region::Ball(radius) => Space::Ball(*radius),
            Region::Plane => Space::Plane,
            Region::Regular(genus) => Space::Surface(Surface::regular(*genus)?),
            Region::Surface(name) => {
                let unknown = || Err(Error::input(format!("`{name}` is the name of no surface")));
                Space::Surface(Surface::named(name).unwrap_or_else(unknown)?)
            }
            Region::FenchelNielsen { lengths, twists } => {
                Space::Surface(Surface::from_fenchel_nielsen(lengths, twists)?)
            }
        })
    }

    /// The power diagram.
    ///
    /// # Errors
    /// As [`PowerDiagram::build`].
    pub fn diagram(&self) -> Result<Solution> {
        PowerDiagram::new(self.space()?, &self.sites).weights(&self.weights).build()
    }

    /// The optimal transport to the [masses](Self::masses), or to equal ones. The weights play no
    /// part, and sites that coincide are merged.
    ///
    /// # Errors
    /// As [`Transport::solve`].
    pub fn transport(&self) -> Result<Solution> {
        let transport = Transport::new(self.space()?, &self.sites);
        match &self.masses {
            Some(masses) => transport.masses(masses).solve(),
            None => transport.solve(),
        }
    }

    /// How fine the input is: the binary logarithm of the reciprocal of the least distance in the
    /// disk between two sites, or between a site and the rim. Sites that coincide are told apart
    /// by their weights.
    pub(crate) fn fineness(&self) -> u32 {
        let mut least = 0.0_f64;
        for (index, site) in self.sites.iter().enumerate() {
            least = least.min(site.rim_gap().exponent() as f64 - 1.0);
            for (other, weight) in self.sites[..index].iter().zip(&self.weights) {
                let gaps = site.coordinates().iter().zip(other.coordinates());
                let mut gap = gaps.map(|(a, b)| a.difference(b).abs()).fold(0.0, f64::max);
                if gap == 0.0 {
                    // Weights matter on the scale of the square of a distance.
                    gap = (self.weights[index].difference(weight) / weight.to_f64()).abs().sqrt();
                }
                if gap > 0.0 {
                    least = least.min(gap.log2());
                }
            }
        }
        (-least).ceil() as u32
    }

    /// The bits of the longest denominator, which limits how near a tie the input can be.
    pub(crate) fn length(&self) -> u32 {
        let numbers = self.sites.iter().flat_map(|site| site.coordinates()).chain(&self.weights);
        numbers.map(|number| number.to_ratio().denom().bits()).max().unwrap_or(0) as u32
    }

    /// The bits that cancellation costs most computations on the hyperboloid.
    pub(crate) fn guard_bits(&self) -> u32 {
        48 + 4 * self.fineness()
    }

    /// The heights `φ = ln w`, at the working precision.
    pub(crate) fn heights(&self) -> Vec<Float> {
        let bits = super::precision() + 16;
        with_precision(bits, || self.weights.iter().map(|w| Float::from(w).ln()).collect())
    }
}

/// The shortest text that parses to exactly this number.
fn exactly(number: &Number) -> String {
    number.as_float().map_or_else(|| number.to_string(), |value| format!("{value:?}"))
}

fn row(point: &Point) -> String {
    point.coordinates().iter().map(exactly).collect::<Vec<_>>().join(",")
}

impl fmt::Debug for Instance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let axes = if self.sites.iter().any(|site| site.dimension() > 2) { "x,y,z" } else { "x,y" };
        let table = |name: &str, values: Vec<String>| {
            let rows =
                self.sites.iter().zip(values).map(|(site, it)| format!("{},{it}", row(site)));
            format!("printf '%s\\n' {axes},{name} {}", rows.collect::<Vec<_>>().join(" "))
        };
        let weights = table("weight", self.weights.iter().map(exactly).collect());
        writeln!(out, "\n{weights} > sites.csv")?;
        let space = match &self.region {
            Region::Hull => "--domain hull".to_owned(),
            Region::Polygon(points) => {
                let rows: Vec<String> = points.iter().map(row).collect();
                writeln!(out, "printf '%s\\n' {axes} {} > domain.csv", rows.join(" "))?;
                "--domain domain.csv".to_owned()
            }
            Region::Ball(radius) => format!("--domain ball:{radius}"),
            Region::Plane => "--domain plane".to_owned(),
            Region::Regular(genus) => format!("--surface regular:{genus}"),
            Region::Surface(name) => format!("--surface '{name}'"),
            Region::FenchelNielsen { lengths, twists } => {
                let file = format!("{{\"lengths\": {lengths:?}, \"twists\": {twists:?}}}");
                writeln!(out, "echo '{file}' > surface.json")?;
                "--surface surface.json".to_owned()
            }
        };
        writeln!(out, "hyperot diagram sites.csv {space} -o replay.json")?;
        self.masses.iter().try_for_each(|masses| {
            let masses = table("mass", masses.iter().map(|mass| format!("{mass:?}")).collect());
            writeln!(out, "{masses} > masses.csv")?;
            writeln!(out, "hyperot solve masses.csv {space} -o transport.json")
        })
    }
}
