//! The convex hull of the points `x/w` in Minkowski space, and its Legendre dual (Section 4.1).
//!
//! The dual's faces project onto the cells (Proposition 4.10), so which vertices make a face is read
//! from the exact diagram, and nothing is decided here. Coordinates and curvatures are then measured
//! from the sites and the weights, without the areas of the cells.

mod elements;
mod measure;
mod patch;
mod quotient;

use std::fmt;
use std::sync::Arc;

use rayon::prelude::*;

pub(crate) use patch::Patch;
pub(crate) use quotient::Quotient;

use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::ragged::Ragged;
use crate::solution::Solution;
use crate::spaces::surface::GroupElement;

/// The most copies, and the most sides that the cells of all copies may have together.
const MOST_COPIES: usize = 100_000;
const MOST_SIDES: usize = 10_000_000;

#[derive(Clone, Copy)]
enum Kind {
    Hull,
    Dual,
}

/// The space-like faces of a convex polyhedron in Minkowski space: the [hull](Solution::hull) of a
/// result, or its [dual](Solution::dual). Vectors are `[x, y, t]`, with the time last.
///
/// Which vertices make a face is exact. Each vector is right to 1e-15 of its largest coordinate, and
/// each curvature to 1e-14 of itself.
///
/// ```
/// use hyperot::{Point, PowerDiagram, Surface};
///
/// // Over one orbit of the Bolza group, eight regular octagons meet at each vertex.
/// let hull = PowerDiagram::new(&Surface::bolza(), &[Point::origin()]).build()?.hull()?;
/// assert_eq!(hull.vertices()[0], [0.0, 0.0, 1.0]);
/// assert!(hull.faces().map(<[usize]>::len).eq([8; 8]));
/// assert!((hull.curvatures()[0] - 4.0 * std::f64::consts::PI).abs() < 1e-13);
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone)]
pub struct MinkowskiPolyhedron {
    kind: Kind,
    patch: Arc<Patch>,
    /// The patch's lift for each vertex of the hull, or each face of the dual.
    lifts: Vec<usize>,
    vertices: Vec<[f64; 3]>,
    faces: Ragged<usize>,
    normals: Vec<[f64; 3]>,
    curvatures: Vec<f64>,
}

/// A site, or on a surface one of its copies in the universal cover.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SiteCopy {
    /// The index of the site.
    pub site: usize,
    /// On a surface, the element that takes the site as it was given to this copy.
    pub element: Option<GroupElement>,
}

impl Solution {
    /// The convex hull of the points `z = x/w` and of their futures, for the sites `x` on the
    /// hyperboloid and their [weights](Self::weights) `w`.
    ///
    /// It depends on neither the domain nor the source: its vertices are the sites that have a cell
    /// in the whole plane, in their order. On a surface it has the faces around each of them, and
    /// the other vertices of those faces follow.
    ///
    /// # Errors
    /// Unless the result is two-dimensional and hyperbolic, on a surface that is not closed, or if a
    /// coordinate is beyond `f64`.
    pub fn hull(&self) -> Result<MinkowskiPolyhedron> {
        MinkowskiPolyhedron::new(Kind::Hull, Quotient::of(self)?, 1)
    }

    /// The Legendre dual of the [hull](Self::hull): the future vectors `m` with `−⟨z, m⟩ ≥ 1` for
    /// all its vertices `z`.
    ///
    /// Its vertex `k` is the pole of the hull's face `k`. It has a face over each bounded cell of
    /// the whole plane or of the surface, in the order of the sites. A face that reaches the light
    /// cone is no polygon, and is left out.
    ///
    /// # Errors
    /// As [`Self::hull`].
    pub fn dual(&self) -> Result<MinkowskiPolyhedron> {
        MinkowskiPolyhedron::new(Kind::Dual, Quotient::of(self)?, 1)
    }

    /// The hull or the dual with the copies that a user asked for.
    pub(crate) fn polyhedron(&self, is_dual: bool, copies: usize) -> Result<MinkowskiPolyhedron> {
        let kind = if is_dual { Kind::Dual } else { Kind::Hull };
        MinkowskiPolyhedron::new(kind, Quotient::of(self)?, copies)
    }
}

impl MinkowskiPolyhedron {
    fn new(kind: Kind, quotient: Quotient, copies: usize) -> Result<Self> {
        let most = (MOST_SIDES / quotient.side_count()).clamp(1, MOST_COPIES);
        if quotient.surface.is_none() && copies > 1 {
            return Err(Error::input("only the sites of a surface have copies: ask for 1"));
        }
        if !(1..=most).contains(&copies) {
            return Err(Error::input(format!("the number of copies must be from 1 to {most}")));
        }
        let patch = Arc::new(Patch::with_copies(quotient, copies)?);
        match kind {
            Kind::Hull => Self::hull(patch),
            Kind::Dual => Self::dual(patch),
        }
    }

    fn hull(patch: Arc<Patch>) -> Result<Self> {
        let Patch { quotient, lifts, faces, .. } = &*patch;
        let by_site = each(quotient.sites.len(), |site| quotient.curvature(site))?;
        Ok(Self {
            kind: Kind::Hull,
            lifts: (0..lifts.len()).collect(),
            vertices: patch.vertices()?,
            faces: faces.clone(),
            normals: each(faces.len(), |face| quotient.normal(patch.plane(face)))?,
            curvatures: lifts.iter().map(|lift| by_site[lift.site as usize]).collect(),
            patch,
        })
    }

    fn dual(patch: Arc<Patch>) -> Result<Self> {
        let Patch { quotient, faces, stars, .. } = &*patch;
        let closed = || (0..).zip(stars).filter_map(|(lift, star)| Some((lift, star.as_ref()?)));
        let lifts: Vec<usize> = closed().map(|(lift, _)| lift).collect();
        let corners = |face: usize| Vec::from_iter(faces[face].iter().map(|&k| patch.lifts[k]));
        Ok(Self {
            kind: Kind::Dual,
            vertices: patch.poles()?,
            faces: closed().map(|(_, star)| star.iter().copied()).collect(),
            normals: each(lifts.len(), |face| quotient.direction(patch.lifts[lifts[face]]))?,
            curvatures: each(faces.len(), |face| quotient.dual_curvature(&corners(face)))?,
            lifts,
            patch,
        })
    }

    /// On a surface, the same polyhedron around `count` copies of each site.
    ///
    /// The first is the site as it was given. The others are added one by one, each time the
    /// neighbour whose vertex of the hull has the least time.
    ///
    /// # Errors
    /// If `count` is 0, or above 1 off a surface, or above 100,000, or so large that the
    /// faces would fill several gigabytes; or if a coordinate is beyond `f64`.
    pub fn with_copies(&self, count: usize) -> Result<Self> {
        Self::new(self.kind, self.patch.quotient.clone(), count)
    }

    /// The vertices, rounded.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// A vertex in fractions, unless it depends on a copy by an element with irrational entries, as
    /// those of [`Surface::regular`](crate::Surface::regular) have. The [copies](Self::sites) then
    /// define it exactly.
    ///
    /// # Panics
    /// If there is no such vertex.
    pub fn exact_vertex(&self, vertex: usize) -> Option<[Number; 3]> {
        match self.kind {
            Kind::Hull => self.patch.quotient.exact_vertex(self.patch.lifts[vertex]),
            Kind::Dual => self.patch.quotient.exact_pole(self.patch.plane(vertex)),
        }
    }

    /// The vertices of each face, counter-clockwise as seen from the future. A face is a strictly
    /// convex polygon with all the vertices of its plane, however many they are.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.faces.rows()
    }

    /// The unit normal of each face, which points inwards and to the future. As a point of the
    /// hyperboloid it is a corner of cells for the hull, and a site for the dual.
    pub fn normals(&self) -> &[[f64; 3]] {
        &self.normals
    }

    /// The curvature at each vertex: by how much the angles of all faces around it exceed 2π, those
    /// beyond the last copy included.
    ///
    /// By Gauss–Bonnet it is the area of the site's cell for the hull, which is infinite if the cell
    /// reaches an arc of the rim, and the area of a Delaunay polygon for the dual.
    pub fn curvatures(&self) -> &[f64] {
        &self.curvatures
    }

    /// The site of each vertex of the hull, or of each face of the dual.
    pub fn sites(&self) -> impl ExactSizeIterator<Item = SiteCopy> {
        self.lifts.iter().map(|&lift| self.patch.quotient.site_copy(self.patch.lifts[lift]))
    }

    /// Whether this is the Legendre dual, and not the hull.
    pub fn is_dual(&self) -> bool {
        matches!(self.kind, Kind::Dual)
    }

    /// The generators in which the words of the copies are written.
    pub(crate) fn generators(&self) -> Option<Vec<GroupElement>> {
        self.patch.quotient.surface.as_ref().map(|surface| surface.generators())
    }
}

impl fmt::Debug for MinkowskiPolyhedron {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("MinkowskiPolyhedron")
            .field("is_dual", &self.is_dual())
            .field("vertices", &self.vertices.len())
            .field("faces", &self.faces.len())
            .finish_non_exhaustive()
    }
}

/// Measures in parallel. `None` stands for a value that `f64` or the widest balls cannot hold.
fn each<T: Send>(count: usize, measure: impl Fn(usize) -> Option<T> + Sync) -> Result<Vec<T>> {
    let measure: &(dyn Fn(usize) -> Option<T> + Sync) = &measure;
    (0..count).into_par_iter().map(measure).collect::<Option<_>>().ok_or_else(out_of_range)
}

fn out_of_range() -> Error {
    Error::numerical(
        "the polyhedron is beyond the range of f64: move the sites nearer to the origin, or scale \
         the weights towards 1",
    )
}
