//! Finds the Dirichlet domain of the group that some rounded isometries generate.
//!
//! The elements known so far cut out a polygon that contains the domain. If a corner of a side is
//! not carried into the polygon by that side's element, a product cuts the corner off; and a
//! generator that the sides do not reduce to the identity leaves a remainder that cuts as well
//! (Voight, *Computing fundamental domains for Fuchsian groups*). The search ends when the sides
//! fit together in triangles, which by Poincaré's theorem makes the quotient a closed surface.

use super::generator::{Float, act};
use super::matrix::adjugate;
use super::rounded::Rounded;
use crate::numbers::{Real, Ring, cross};
use crate::predicates::formulas::lorentz;
use crate::topology::{Topology, Vertex};

const MOST_ROUNDS: usize = 400;
/// An error this large leaves no way to tell elements apart.
const HOPELESS_ERROR: f64 = 0.5;
/// With an error this large, a search that fails says nothing about the group.
const DOUBTFUL_ERROR: f64 = 1e-4;
/// An element this near the identity is taken for a failed relation, if the search fails.
const SUSPICIOUS_DEVIATION: f64 = 0.1;

type Vector = [Float; 3];

/// Why the generators gave no closed surface.
pub(super) enum Failure {
    Elementary,
    Rotation(Box<Rounded>),
    Cusp(Box<Rounded>),
    Relation(Box<Rounded>),
    Unbounded,
    Digits,
    /// The sides did not settle, which may be the fault of the base point.
    Unsettled,
}

/// The Delaunay triangulation of the orbit of the origin, as a surface with one vertex, and the
/// element of each half-edge.
pub(super) type OrbitTriangulation = (Topology, Vec<Rounded>);

struct Known {
    element: Rounded,
    /// The image of the origin on the hyperboloid.
    image: Vector,
    error: f64,
}

impl Known {
    fn new(element: Rounded) -> Self {
        Self { image: act(element.matrix(), &origin()), error: element.error(), element }
    }

    /// The line `k·(x, y) = t` of Klein points `k` as far from the image as from the origin.
    fn bisector(&self) -> Vector {
        [self.image[0], self.image[1], self.image[2] - Float::ONE]
    }
}

fn origin() -> Vector {
    [Float::ZERO, Float::ZERO, Float::ONE]
}

#[derive(Default)]
struct Search {
    /// Elements `2k` and `2k + 1` are inverse.
    known: Vec<Known>,
    /// The elements whose bisectors bound the polygon, counter-clockwise.
    sides: Vec<usize>,
    /// The first product that came near the identity without being it.
    nearest: Option<Rounded>,
    /// The largest error that the last round met.
    worst: f64,
}

pub(super) fn triangulate(generators: &[Rounded]) -> Result<OrbitTriangulation, Failure> {
    let mut search = Search::default();
    search.run(generators).map_err(|failure| match (failure, search.nearest) {
        (Failure::Digits, _) => Failure::Digits,
        (Failure::Unsettled, _) => Failure::Unsettled,
        (_, Some(nearest)) => Failure::Relation(Box::new(nearest)),
        (failure, None) => failure,
    })
}

impl Search {
    fn run(&mut self, generators: &[Rounded]) -> Result<OrbitTriangulation, Failure> {
        for _ in 0..MOST_ROUNDS {
            let old = self.known.len();
            self.worst = 0.0;
            for generator in generators {
                self.offer(generator.clone())?;
                self.offer(self.remainder(generator))?;
            }
            // Only then are the sides known to generate the whole group.
            let has_all = self.worst < HOPELESS_ERROR;
            for place in 0..self.sides.len() {
                for end in self.ends(place) {
                    let nearest =
                        self.descend(self.known[self.sides[place]].element.clone(), &end, 1);
                    self.offer(self.remainder(&nearest))?;
                    self.offer(nearest)?;
                }
            }
            if !self.cut(old) {
                return self.triangles().filter(|_| has_all).ok_or_else(|| self.diagnosis());
            }
            // A surface group with this many generators has at most six times as many sides.
            if self.sides.len() > 24 * generators.len() + 100 {
                break;
            }
        }
        Err(self.diagnosis())
    }

    /// Adds an element and its inverse, unless they are known to about the same accuracy.
    fn offer(&mut self, element: Rounded) -> Result<(), Failure> {
        let new = Known::new(element);
        self.worst = self.worst.max(new.error);
        // An element that is lost in its own error is found again by a better product, or never.
        if new.error >= HOPELESS_ERROR || new.element.is_trivial() {
            return Ok(());
        }
        let is_near = |known: &Known| lorentz(&known.image, &new.image) > Float::of(-2.0);
        let is_same = |known: &Known| known.element.inverse().times(&new.element).is_trivial();
        if let Some(index) = self.known.iter().position(|known| is_near(known) && is_same(known)) {
            if 4.0 * new.error < self.known[index].error {
                self.known[index ^ 1] = Known::new(new.element.inverse());
                self.known[index] = new;
            }
            return Ok(());
        }
        if new.element.deviation() < SUSPICIOUS_DEVIATION && new.element.is_product() {
            self.nearest.get_or_insert_with(|| new.element.clone());
        }
        let (excess, error) = new.element.trace_excess();
        if excess < -error {
            return Err(Failure::Rotation(Box::new(new.element)));
        }
        self.known.extend([Known::new(new.element.inverse()), new]);
        Ok(())
    }

    /// What is left of an element when the sides have brought its image as near as they can.
    fn remainder(&self, element: &Rounded) -> Rounded {
        let image = act(element.matrix(), &origin());
        self.descend(Rounded::identity(), &image, 1000).inverse().times(element)
    }

    /// Multiplies `element` by sides for as long as its image comes nearer to `target`.
    fn descend(&self, mut element: Rounded, target: &Vector, steps: usize) -> Rounded {
        let seen = |element: &Rounded| act(&adjugate(element.matrix()), target);
        for _ in 0..steps {
            let target = seen(&element);
            let distances = self.known.iter().map(|side| (-lorentz(&side.image, &target), side));
            let best = distances.reduce(|best, other| if other.0 < best.0 { other } else { best });
            let Some((mut distance, side)) = best else { break };
            if distance >= target[2] - target[2].scaled(-100) {
                break;
            }
            // A short element may have to be applied thousands of times.
            let mut step = side.element.clone();
            while step.deviation() < 1.0 {
                let double = step.times(&step);
                let nearer = -lorentz(&act(double.matrix(), &origin()), &target);
                if nearer >= distance {
                    break;
                }
                (step, distance) = (double, nearer);
            }
            element = element.times(&step);
        }
        element
    }

    /// Recomputes the polygon, and forgets what does not bound it. Tells whether any element from
    /// `old` on does.
    ///
    /// The sides are the corners of the convex hull of the points dual to the bisectors.
    fn cut(&mut self, old: usize) -> bool {
        let dual = |known: &Known| {
            let [x, y, t] = known.bisector();
            let scale = if t > Float::ZERO { t.recip() } else { Float::ZERO };
            [x * scale, y * scale]
        };
        let mut duals: Vec<_> = self.known.iter().map(dual).collect();
        duals.push([Float::ZERO; 2]);
        let sides: Vec<usize> =
            hull(&duals).into_iter().filter(|&k| k < self.known.len()).collect();
        let mut pairs: Vec<usize> = sides.iter().map(|side| side / 2).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let mut indices = 0_usize..;
        self.known
            .retain(|_| indices.next().is_some_and(|k| pairs.binary_search(&(k / 2)).is_ok()));
        let moved = |side: &usize| 2 * pairs.partition_point(|&pair| pair < side / 2) + side % 2;
        self.sides = sides.iter().map(moved).collect();
        sides.iter().any(|&side| side >= old)
    }

    /// Where a side meets the next, if it does so in the disk.
    fn corner(&self, place: usize) -> Option<Vector> {
        let side = |place: usize| self.known[self.sides[place % self.sides.len()]].bisector();
        let [x, y, t] = cross(&side(place), &side(place + 1));
        let corner = [-x, -y, t];
        (t > Float::ZERO && lorentz(&corner, &corner) < Float::ZERO).then_some(corner)
    }

    /// The two ends of a side, in the disk or on its rim.
    fn ends(&self, place: usize) -> [Vector; 2] {
        let [x, y, t] = self.known[self.sides[place]].bisector();
        let square = x * x + y * y;
        let half_chord = (square - t * t).abs().sqrt();
        [(place + self.sides.len() - 1, -half_chord), (place, half_chord)].map(|(place, along)| {
            self.corner(place).unwrap_or([x * t - y * along, y * t + x * along, square])
        })
    }

    fn is_bounded(&self) -> bool {
        (0..self.sides.len()).all(|place| self.corner(place).is_some())
    }

    /// The triangles, if the sides form them. On the left of the half-edge of a side, the next
    /// half-edge is that of the side just before its inverse.
    fn triangles(&self) -> Option<OrbitTriangulation> {
        let count = self.sides.len();
        if count != self.known.len() || count < 18 || !self.is_bounded() {
            return None;
        }
        let mut following = vec![0; count];
        for (place, &side) in self.sides.iter().enumerate() {
            following[side ^ 1] = self.sides[(place + count - 1) % count];
        }
        let mut order = Vec::with_capacity(count);
        for first in 0..count {
            let face = [first, following[first], following[following[first]]];
            let [a, b, c] = face.map(|side| &self.known[side].element);
            if following[face[2]] != first || face[1] == first || !a.times(b).times(c).is_trivial()
            {
                return None;
            }
            if first < face[1].min(face[2]) {
                order.extend(face);
            }
        }
        let sides: Vec<_> = order.iter().map(|&side| (Vertex(0), [side as u32 / 2; 2])).collect();
        let elements = order.iter().map(|&side| self.known[side].element.clone());
        Some((Topology::glued(1, &sides), elements.collect()))
    }

    fn diagnosis(&self) -> Failure {
        let element = |place: usize| &self.known[self.sides[place % self.sides.len()]].element;
        let joined = |place: usize| element(place).inverse().times(element(place + 1));
        let is_parabolic = |element: &Rounded| {
            let (excess, error) = element.trace_excess();
            excess.abs() <= error && error < 1e-6 && !element.is_trivial()
        };
        let places = 0..self.sides.len();
        let mut suspects = places.clone().map(|k| element(k).clone()).chain(places.map(joined));
        match suspects.find(is_parabolic) {
            _ if self.worst > DOUBTFUL_ERROR => Failure::Digits,
            _ if self.sides.is_empty() => Failure::Elementary,
            Some(parabolic) => Failure::Cusp(Box::new(parabolic)),
            None if self.is_bounded() => Failure::Unsettled,
            None => Failure::Unbounded,
        }
    }
}

/// The corners of the convex hull, counter-clockwise, by Andrew's monotone chain.
fn hull(points: &[[Float; 2]]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&a, &b| points[a].partial_cmp(&points[b]).unwrap_or(std::cmp::Ordering::Equal));
    let turns_left = |a: usize, b: usize, c: usize| {
        let [u, v] = [b, c].map(|k| [0, 1].map(|axis| points[k][axis] - points[a][axis]));
        u[0].times(&v[1]) > u[1].times(&v[0])
    };
    let mut corners = Vec::new();
    for _ in 0..2 {
        let mut chain: Vec<usize> = Vec::new();
        for &point in &order {
            while matches!(chain[..], [.., a, b] if !turns_left(a, b, point)) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        corners.append(&mut chain);
        order.reverse();
    }
    corners
}
