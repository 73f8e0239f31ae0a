//! The group of a closed 3-manifold in floating point, and its Dirichlet domain.
//!
//! Two words are the same element if they move the origin to nearly the same place. That is safe,
//! since different elements keep it apart by twice the domain's inradius.

use std::array::from_fn;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use nalgebra::{Matrix4, Vector4};

use super::domain::{Domain, Items, Placed};
use super::long;
use super::measure::{ACCURACY, Cell};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::{Number, Real, Wide, dot};
use crate::predicates::spatial::items::Wall;
use crate::spaces::manifold::{HARMLESS_SHIFT, LongPairings, Manifold, Rows};

/// How far a pairing may be from an isometry, relatively. Ten digits pass.
const ISOMETRY_TOLERANCE: f64 = 1e-9;
/// How far two words for one element, or two images of one corner, may differ, relatively.
const CLOSING_TOLERANCE: f64 = 1e-6;
/// The least `1 − |u|²` at a corner of the domain: about 6.4 from the origin.
const LEAST_CORNER_GAP: f64 = 0.0066;
/// Reducing a point from this distance magnifies the rounding of `f64` pairings by about 10⁸.
const FARTHEST: f64 = 20.0;
const MOST_PAIRINGS: usize = 10_000;

pub(crate) const IDENTITY: u32 = 0;

/// Lorentz matrices have the time coordinate first.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// For each wall, the element that carries the domain to the tile beyond it.
    generators: Vec<u32>,
    elements: Vec<Matrix4<f64>>,
    quotients: HashMap<(u32, u32), u32>,
    /// The `cosh` of a distance within which no two images of the origin come.
    separation: f64,
    defect: f64,
    /// How far the walls can be pushed out, relatively, before a corner nears the rim.
    room: f64,
    pub(crate) domain: Arc<Domain>,
    long: Option<Arc<LongPairings>>,
}

fn inverse(matrix: &Matrix4<f64>) -> Matrix4<f64> {
    Matrix4::from_fn(|i, j| if (i == 0) == (j == 0) { matrix[(j, i)] } else { -matrix[(j, i)] })
}

/// The time coordinate of `matrix⁻¹ · vector`: its `cosh` distance from the origin's image.
fn nearness(matrix: &Matrix4<f64>, vector: &Vector4<f64>) -> f64 {
    2.0 * matrix[(0, 0)] * vector[0] - matrix.column(0).dot(vector)
}

/// A multiple of the hyperboloid vector of a Poincaré point.
fn lifted([x, y, z]: [f64; 3]) -> Vector4<f64> {
    Vector4::new(1.0 + x * x + y * y + z * z, 2.0 * x, 2.0 * y, 2.0 * z)
}

fn not_a_tiling() -> Error {
    Error::input(
        "the pairings do not tile space with their Dirichlet domain: give every face pairing of \
         that domain, not only generators, with all their digits",
    )
}

impl Manifold {
    /// The manifold whose Dirichlet domain about the origin has these face pairings.
    ///
    /// They are Lorentz matrices, row by row and with the time coordinate first, as SnapPy's
    /// `dirichlet_domain().pairing_matrices()` gives them. Inverses may be left out.
    ///
    /// # Errors
    /// If a matrix is no isometry, the domain is not compact, or its copies do not tile space.
    pub fn from_pairings(pairings: &[[[f64; 4]; 4]]) -> Result<Self> {
        let exact = |rows: &Rows<f64>| rows.map(|row| row.map(Number::from));
        Self::from_exact_pairings(&pairings.iter().map(exact).collect::<Vec<_>>())
    }

    /// [`Self::from_pairings`] for entries of any number of digits. With more than an `f64` holds,
    /// sites may lie farther from the origin.
    ///
    /// # Errors
    /// As for [`Self::from_pairings`].
    pub fn from_exact_pairings(pairings: &[[[Number; 4]; 4]]) -> Result<Self> {
        let matrices: Vec<_> = pairings.iter().map(long::rounded).collect();
        let (mut group, cell) = Group::with_cell(&matrices)?;
        for &corner in cell.details.iter().flat_map(|details| &details.polyhedron.corners) {
            group.check_corner(lifted(corner))?;
        }
        for (index, matrix) in matrices.iter().enumerate() {
            group.check_member(matrix).map_err(|_| {
                Error::input(format!("pairing {index} (from 0) is not in the group of the others"))
            })?;
        }
        let rounded = &group.elements[1..=group.generators.len()];
        Ok(Self {
            pairings: rounded.into(),
            volume: cell.volume,
            defect: group.defect,
            long: long::pairings(pairings, rounded, &group.quotients).map(Arc::new),
            torsion: group.torsion().into(),
        })
    }
}

/// How far a matrix is from an isometry that moves the origin.
fn isometry_defect(matrix: &Matrix4<f64>, index: usize) -> Result<f64> {
    let defect = (inverse(matrix) * matrix - Matrix4::identity()).amax() / matrix[(0, 0)].powi(2);
    let fault = if !matrix.iter().all(|entry| entry.abs() < 1e6) {
        "has an entry that is not a number below a million"
    } else if !(matrix[(0, 0)] > 0.0 && defect <= ISOMETRY_TOLERANCE) {
        "is not an isometry to ten digits: it must preserve −t² + x² + y² + z² and the sign of t, \
         which comes first"
    } else if (matrix - Matrix4::identity()).amax() < CLOSING_TOLERANCE {
        "does not move the origin, so it pairs no faces: leave it out"
    } else if matrix[(0, 0)] < 1.0 + CLOSING_TOLERANCE {
        "does not move the origin but turns about it, so the group has torsion, as that of an \
         orbifold: give the Dirichlet domain of a point that no element fixes"
    } else {
        return Ok(defect);
    };
    Err(Error::input(format!("pairing {index} (from 0) {fault}")))
}

impl Group {
    pub(crate) fn new(manifold: &Manifold) -> Result<Self> {
        Ok(Self { long: manifold.long.clone(), ..Self::with_cell(&manifold.pairings)?.0 })
    }

    /// The group, and its domain measured as the cell of the origin.
    fn with_cell(pairings: &[Matrix4<f64>]) -> Result<(Self, Cell)> {
        if !(1..=MOST_PAIRINGS).contains(&pairings.len()) {
            return Err(Error::input(format!("there must be from 1 to {MOST_PAIRINGS} pairings")));
        }
        let mut group = Self {
            generators: Vec::new(),
            elements: vec![Matrix4::identity()],
            quotients: HashMap::new(),
            separation: f64::INFINITY,
            defect: 0.0,
            room: 0.0,
            domain: Arc::default(),
            long: None,
        };
        for (index, matrix) in pairings.iter().enumerate() {
            group.defect = group.defect.max(isometry_defect(matrix, index)?);
            group.separation = group.separation.min(0.5 + 0.5 * matrix[(0, 0)]);
        }
        for matrix in pairings.iter().copied().chain(pairings.iter().map(inverse)) {
            group.intern(matrix)?;
        }
        group.generators = (1..group.elements.len() as u32).collect();
        let open = || {
            Error::input(
                "the pairings do not enclose a compact domain within 6.4 of the origin: the \
                 manifold must be closed, and all face pairings of its Dirichlet domain given",
            )
        };
        let mut domain = Domain::new(group.walls(1.0), Vec::new());
        let items = Items { domain: &domain, sites: vec![Placed::origin()?] };
        let corners = items.corners_of_last().ok_or_else(open)?;
        let cell = Cell::new(&items, domain.walls.len() as u32, &corners, true, ACCURACY)
            .map_err(|_| open())?;
        let places = &cell.details.as_ref().ok_or_else(open)?.polyhedron.corners;
        let gap = places.iter().fold(1.0, |least: f64, u| least.min(1.0 - dot(u, u)));
        if gap < LEAST_CORNER_GAP {
            return Err(open());
        }
        domain.corners = corners;
        (group.domain, group.room) = (Arc::new(domain), gap * gap / 32.0);
        Ok((group, cell))
    }

    /// The bisectors between the origin and its images, scaled in Klein coordinates.
    fn walls(&self, scale: f64) -> Vec<Wall> {
        let wall = |&id: &u32| {
            let image = self.elements[id as usize].column(0);
            let [x, y, z] = [1, 2, 3].map(|axis| image[axis] / (image[0] - 1.0));
            Wall::with_normal([x, y, z, scale])
        };
        self.generators.iter().map(wall).collect()
    }

    /// The domain, enlarged by far more than rounding moves anything.
    pub(crate) fn enlarged_domain(&self) -> Domain {
        Domain::new(self.walls(1.0 + self.room.min(1e-4)), self.domain.corners.clone())
    }

    fn intern(&mut self, matrix: Matrix4<f64>) -> Result<u32> {
        let image = matrix.column(0).into_owned();
        let known = self.elements.iter().position(|it| nearness(it, &image) < self.separation);
        let Some(known) = known else {
            self.elements.push(matrix);
            return Ok(self.elements.len() as u32 - 1);
        };
        self.defect = self.defect.max((self.elements[known] - matrix).amax() / matrix[(0, 0)]);
        if self.defect <= CLOSING_TOLERANCE { Ok(known as u32) } else { Err(not_a_tiling()) }
    }

    /// `first⁻¹ · second`
    pub(crate) fn quotient(&mut self, first: u32, second: u32) -> Result<u32> {
        if first == second {
            return Ok(IDENTITY);
        }
        if let Some(&known) = self.quotients.get(&(first, second)) {
            return Ok(known);
        }
        let id =
            self.intern(inverse(&self.elements[first as usize]) * self.elements[second as usize])?;
        self.quotients.insert((first, second), id);
        Ok(id)
    }

    /// What an element becomes when the tile beyond a wall is carried onto the domain.
    pub(crate) fn across(&mut self, wall: u32, element: u32) -> Result<u32> {
        self.quotient(self.generators[wall as usize], element)
    }

    /// Poincaré's conditions at one corner: its images under the pairings stay on the domain's
    /// boundary, and the tiles around it close up.
    fn check_corner(&mut self, corner: Vector4<f64>) -> Result<()> {
        let (mut seen, mut pending) = (HashSet::from([IDENTITY]), vec![IDENTITY]);
        while let Some(element) = pending.pop() {
            let image = self.elements[element as usize] * corner;
            for wall in 0..self.generators.len() {
                let generator = &self.elements[self.generators[wall] as usize];
                let excess = nearness(generator, &image) / corner[0] - 1.0;
                if excess < -CLOSING_TOLERANCE || seen.len() > MOST_PAIRINGS {
                    return Err(not_a_tiling());
                }
                if excess < 0.1 * CLOSING_TOLERANCE {
                    let next = self.across(wall as u32, element)?;
                    pending.extend(seen.insert(next).then_some(next));
                }
            }
        }
        Ok(())
    }

    /// A matrix that pairs no face of the domain must still be a word in those that do.
    fn check_member(&mut self, matrix: &Matrix4<f64>) -> Result<()> {
        let faces: HashSet<u32> = self.domain.corners.iter().flat_map(|it| it.ends).collect();
        let mut rest = *matrix;
        while let Some(wall) = self.exit(&rest.column(0).into_owned(), |wall| faces.contains(&wall))
        {
            rest = inverse(&self.elements[self.generators[wall as usize] as usize]) * rest;
        }
        if self.intern(rest)? == IDENTITY { Ok(()) } else { Err(not_a_tiling()) }
    }

    /// The known elements of finite order, each with its order. Once the corners are checked, that
    /// is all that fix a point of the domain: such an element's tile shares a corner with it. So do
    /// those of its powers, which are therefore known too.
    fn torsion(&self) -> Vec<(Matrix4<f64>, usize)> {
        let reach = 2.0 * self.elements.iter().map(|it| it[(0, 0)]).fold(1.0, f64::max);
        let with_order = |element: &Matrix4<f64>| {
            let powers = std::iter::successors(Some(*element), |power| Some(power * element));
            let mut near = powers.take(self.elements.len()).take_while(|it| it[(0, 0)] < reach);
            Some((*element, 1 + near.position(|power| power[(0, 0)] < self.separation)?))
        };
        self.elements[1..].iter().filter_map(with_order).collect()
    }

    /// The wall that a vector is farthest beyond, if it is clearly outside the domain.
    fn exit(&self, vector: &Vector4<f64>, is_open: impl Fn(u32) -> bool) -> Option<u32> {
        let walls = self.generators.iter().zip(0..).filter(|&(_, wall)| is_open(wall));
        let distances =
            walls.map(|(&id, wall)| (nearness(&self.elements[id as usize], vector), wall));
        let (least, wall) = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (least < vector[0] * (1.0 - 1e-12 - 100.0 * self.defect) && least > 0.0).then_some(wall)
    }

    /// The image of a point in the domain, and the elements that carry it back, last one first.
    pub(crate) fn reduce(&self, point: &Point) -> Result<(Point, Vec<u32>)> {
        let reach = self.long.as_ref().map_or(0.0, |long| (HARMLESS_SHIFT / long.defect).ln());
        let farthest = reach.floor().clamp(FARTHEST, long::FARTHEST);
        if point.rim_gap().to_f64() < 4.0 * (-farthest).exp() {
            return Err(Error::input(format!(
                "the point is farther than {farthest} from the origin, where rounded pairings no \
                 longer tell its place in the manifold: give a nearer copy"
            )));
        }
        let (mut point, mut word) = (point.clone(), Vec::new());
        while let Some(wall) = self.exit(&lifted(rounded(&point)), |_| true) {
            let element = self.generators[wall as usize];
            point = match &self.long {
                Some(long) => moved(&long::inverse(&long.wide[wall as usize], |x| -*x), &point)?,
                None => moved(&widened(&inverse(&self.elements[element as usize])), &point)?,
            };
            word.push(element);
        }
        Ok((point, word))
    }

    /// Undoes one step of [`Self::reduce`].
    pub(super) fn carry_back(&self, letter: u32, point: &Point) -> Result<Point> {
        match &self.long {
            Some(long) => moved(&long.wide[letter as usize - 1], point),
            None => self.apply(letter, point),
        }
    }

    pub(crate) fn apply(&self, element: u32, point: &Point) -> Result<Point> {
        if element == IDENTITY {
            Ok(point.clone())
        } else {
            moved(&widened(&self.elements[element as usize]), point)
        }
    }
}

/// Refuses a site of an orbifold's domain that is its own copy, as far as rounding tells.
pub(super) fn check_off_axes(manifold: &Manifold, site: &Point) -> Result<()> {
    let vector = lifted(rounded(site));
    let blur = 1000.0 * (manifold.defect + f64::EPSILON);
    let fixes = |matrix: &Matrix4<f64>| (matrix * vector - vector).amax() <= blur * matrix[(0, 0)];
    match manifold.torsion.iter().filter(|(matrix, _)| fixes(matrix)).map(|it| it.1).max() {
        Some(order) => Err(Error::input(format!(
            "the group has torsion, so the space is an orbifold and no manifold, and the site is \
             fixed by an element of order {order}: move it off the singular locus"
        ))),
        None => Ok(()),
    }
}

fn rounded(point: &Point) -> [f64; 3] {
    [0, 1, 2].map(|axis| point.coordinates()[axis].to_f64())
}

/// In 128 bits nearby points share the error of the matrix, and keep their relative position.
fn widened(matrix: &Matrix4<f64>) -> Rows<Wide<2>> {
    from_fn(|row| from_fn(|column| Wide::of(matrix[(row, column)])))
}

fn moved<const N: usize>(matrix: &Rows<Wide<N>>, point: &Point) -> Result<Point> {
    let u = [0, 1, 2].map(|axis| Wide::<N>::from_number(&point.coordinates()[axis]));
    let square = dot(&u, &u);
    let [t, x, y, z] =
        matrix.map(|[time, space @ ..]| time * (Wide::ONE + square) + dot(&space, &u).scaled(1));
    let factor = (t + Wide::ONE - square).recip();
    Point::from_coordinates([x, y, z].map(|value| (value * factor).to_number()).into())
        .map_err(|_| Error::numerical("the pairings are too coarse to move a point this far out"))
}
