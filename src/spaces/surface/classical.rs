//! The modular surface, its torus, and the triangle groups.

use std::f64::consts::PI;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

use super::cosines::Cosines;
use super::matrix::{Matrix, adjugate, compose};
use super::presentation::{Order, Presentation};
use super::punctures::LARGEST_ORDER;
use super::{Algebraic, Group, Surface, Word, inverse_word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Ring;
use crate::topology::{HalfEdge, Vertex};

/// The largest common multiple of a triangle's orders. A tie costs time quadratic in it.
const LARGEST_MULTIPLE: usize = 4000;

impl Surface {
    /// The upper half-plane divided by PSL(2,ℤ): cone points of orders 2 and 3, and a cusp.
    ///
    /// The generators are `w ↦ −1/w` and `w ↦ 1/(1 − w)`. The half-plane is placed as in
    /// [`crate::Model::HalfPlane`], so the origin is the cone point `i`.
    ///
    /// ```
    /// let modular = hyperot::Surface::modular();
    /// assert_eq!((modular.genus(), modular.cusps(), modular.cones()), (0, 1, vec![2, 3]));
    /// ```
    pub fn modular() -> Self {
        let group = free_product([([0, -1, 1, 0], Some(2)), ([0, -1, 1, -1], Some(3))]);
        let inside = Point::new(0.1021, 0.1037);
        inside
            .and_then(|inside| sphere(group, inside, [vec![1], vec![2], vec![-2, 1]]))
            .expect("the point is in the triangle of the modular group")
    }

    /// The torus with one cusp whose group is the commutator subgroup of PSL(2,ℤ).
    ///
    /// The generators are `[[1, 1], [1, 2]]` and `[[1, −1], [−1, 2]]` on the half-plane.
    pub fn modular_torus() -> Self {
        let group = free_product([([1, 1, 1, 2], None), ([1, -1, -1, 2], None)]);
        let [a, b] = [-2, -1];
        let words = [
            vec![a],
            vec![b],
            vec![-b, -a],
            vec![-a],
            vec![-b],
            vec![b, a],
            vec![a, b],
            vec![-a, -b],
            vec![b, a, -b, -a],
        ];
        let twins = [3, 4, 6, 0, 1, 7, 2, 5, HalfEdge::NONE.0].map(HalfEdge);
        let edges = twins.into_iter().zip(words).map(|(twin, word)| (Vertex(0), twin, word));
        Point::new(0.2155, 0.4123)
            .and_then(|point| Self::capped(group, vec![point], edges.collect(), &[HalfEdge(8)]))
            .expect("the point is near enough to the cusp")
    }

    /// The sphere with three cone points or cusps: the quotient by the rotation group of the
    /// triangle with the angles `π/order`. `None` is an infinite order, which is a cusp.
    ///
    /// The corners run counter-clockwise, and generator `k` turns counter-clockwise about corner `k`.
    /// The first of finite order is the origin, and the one after it is on the positive x axis.
    /// Three cusps give [`Self::pants`]. The group is exact in its number field.
    ///
    /// # Errors
    /// If an order is not from 2 to 1,000, their reciprocals sum to 1 or more, or their least
    /// common multiple with 2 is above 4,000.
    pub fn triangle(orders: [Option<u32>; 3]) -> Result<Self> {
        let Some(first) = orders.iter().position(Option::is_some) else {
            return Self::pants([0.0; 3]);
        };
        let finite = || orders.iter().flatten().map(|&order| order as usize);
        if let Some(order) = finite().find(|order| !(2..=LARGEST_ORDER as usize).contains(order)) {
            return Err(Error::input(format!(
                "an order of a triangle is `inf` or from 2 to {LARGEST_ORDER}, not {order}"
            )));
        }
        let multiple = finite().fold(2, |multiple, order| multiple.lcm(&order)).max(4);
        if finite().map(|order| multiple / order).sum::<usize>() >= multiple {
            return Err(Error::input(
                "the triangle is not hyperbolic: the reciprocals of its orders must sum to less \
                 than 1, as those of 2, 3 and 7 do",
            ));
        }
        if multiple > LARGEST_MULTIPLE {
            return Err(Error::input(format!(
                "the triangle's number field is too large: the least common multiple of 2 and its \
                 orders is {multiple}, and may be {LARGEST_MULTIPLE}"
            )));
        }
        let steps =
            [0, 1, 2].map(|k| orders[(first + k) % 3].map_or(0, |it| multiple / it as usize));
        let mut generators = rotations(multiple / 2, steps).to_vec();
        generators.rotate_right(first);
        let group = Group::new(generators, Presentation::Triangle(orders));
        let [x, y] = incentre(steps.map(|step| PI * step as f64 / multiple as f64));
        sphere(group, Point::new(x, y)?, [vec![1], vec![2], vec![3]])
    }
}

/// From the integer matrices `[a, b, c, d]` of the half-plane.
fn free_product(generators: [([i32; 4], Order); 2]) -> Group {
    let in_disk =
        |[a, b, c, d]: [i32; 4]| [a + d, b - c, b + c, a - d].map(|it| BigInt::from(it).into());
    let orders = Presentation::Free(generators.map(|generator| generator.1).to_vec());
    Group::new(generators.map(|generator| in_disk(generator.0)).to_vec(), orders)
}

/// One face with a hole across each side. The product of the words around them is the identity.
fn sphere(group: Group, inside: Point, around: [Word; 3]) -> Result<Surface> {
    let edges = around.iter().rev().map(|word| (Vertex(0), HalfEdge::NONE, inverse_word(word)));
    Surface::capped(group, vec![inside], edges.collect(), &[2, 1, 0].map(HalfEdge))
}

/// The rotations about the corners of the triangle whose angles are these multiples of `π/2G`.
///
/// With the doubled cosines `A`, `B`, `C` of the angles, the second is a multiple of
/// `(2B·sin α + i(2C + AB), −2iβ)`, where `β² = A² + B² + C² + ABC − 4`.
fn rotations(degree: usize, steps: [usize; 3]) -> [Matrix<Algebraic>; 3] {
    let mut terms: Vec<(usize, i32)> = steps.map(|step| (2 * step, 1)).to_vec();
    let [p, q, r] = steps;
    terms.extend(
        [p + q + r, r.abs_diff(p + q), p.abs_diff(q + r), q.abs_diff(p + r), 0].map(|k| (k, 1)),
    );
    let ring = Arc::new(Cosines::new(degree, &terms));
    let [a, b, c, sine] = [p, q, r, degree - p].map(|step| Algebraic::cosine(&ring, step));
    let zero = || Algebraic::integer(0);
    let root = Algebraic::root(&ring).doubled().negated();
    let second = [b.times(&sine), c.doubled().plus(&a.times(&b)), zero(), root];
    let first = [a, sine, zero(), zero()];
    let third = adjugate(&compose(&first, &second));
    [first, second, third]
}

/// The point of the triangle at which `sinh` of the distance is the same for each side.
fn incentre([alpha, beta, gamma]: [f64; 3]) -> [f64; 2] {
    let slope = (gamma.cos() + alpha.cos() * beta.cos()) / alpha.sin();
    let x = (alpha / 2.0).tan().recip();
    let t = (1.0 + beta.cos() + x * slope) / (slope * slope - beta.sin().powi(2)).sqrt();
    [x, 1.0].map(|value| value / (t + (t * t - x * x - 1.0).sqrt()))
}
