//! Section 4.3: circles, bisectors and weighted triangles. Each formula is compared with a
//! construction, point by point on the hyperboloid.

use super::trial::{Outcome, Place, Setting, Stop, Trial, assume};
use super::{Statement, slips};
use crate::geometry::Geometry;
use crate::predicates::{Site, is_spacelike, orientation};
use crate::reference::{Fault, Float, Vector, combinatorics};

const PAIR: Setting = Setting::new(Place::Plane, 2, 2);
const TRIANGLE: Setting = Setting::new(Place::Plane, 3, 3);

pub(super) const STATEMENTS: &[Statement] = &[
    Statement {
        name: "cosine-law",
        source: "Section 4.3",
        claim: "the third side by the law of cosines is the measured one",
        setting: TRIANGLE,
        test: cosine_law,
        slip: None,
    },
    Statement {
        name: "triangle-area",
        source: "Section 4.3",
        claim: "the angle defect is the area by the determinant",
        setting: TRIANGLE,
        test: triangle_area,
        slip: None,
    },
    Statement {
        name: "power-distance",
        source: "Section 4.3",
        claim: "cosh d/cosh r is the cosh of the length of a constructed tangent",
        setting: PAIR,
        test: power_distance,
        slip: Some(&slips::POWER_DISTANCE),
    },
    Statement {
        name: "bisector",
        source: "Proposition 4.15",
        claim: "powers are equal along a perpendicular if |φ − φ′| < d, and else one cell is empty",
        setting: PAIR,
        test: bisector,
        slip: Some(&slips::EMPTY_BISECTOR),
    },
    Statement {
        name: "power-centre",
        source: "Proposition 4.16",
        claim: "the linear system gives the point where the constructed perpendiculars meet",
        setting: TRIANGLE,
        test: power_centre,
        slip: None,
    },
    Statement {
        name: "foot-derivative",
        source: "Proposition 4.17",
        claim: "differences of the foot's position give dγ/dh = −1/(tanh γ + tanh γ′)",
        setting: PAIR.with_differences(),
        test: foot_derivative,
        slip: None,
    },
    Statement {
        name: "saccheri-area",
        source: "Proposition 4.18",
        claim: "the angle defect A of a constructed quadrilateral has tan(A/2) = tanh(a/2) sinh b",
        setting: PAIR,
        test: saccheri,
        slip: Some(&slips::SACCHERI),
    },
    Statement {
        name: "corner-derivative",
        source: "Proposition 4.19",
        claim: "differences of a corner's area in a triangle give −sinh d/(tanh γ + tanh γ′)",
        setting: TRIANGLE.with_differences(),
        test: corner_derivative,
        slip: None,
    },
];

/// The geodesic from one point to another.
pub(super) struct Axis {
    start: Vector,
    direction: Vector,
    /// The unit normal, which points to the left all along it.
    left: Vector,
    pub(super) length: Float,
}

impl Axis {
    pub(super) fn new(from: &Vector, to: &Vector) -> Self {
        let direction = from.tangent_to(&(to - from)).unit();
        let left = from.cross(&direction);
        Self { start: from.clone(), direction, left, length: from.distance(to) }
    }

    /// The signed distance `γ` to where the powers are equal, if the end is higher by `rise`; NaN
    /// if there is no such point. From `cosh γ · e^rise = cosh(length − γ)`.
    pub(super) fn foot(&self, rise: &Float) -> Float {
        let (growth, ratio) = (self.length.exp(), rise.exp());
        Fault::Foot.spoil(((&growth - &ratio) / (ratio - growth.recip())).ln().scaled(-1))
    }

    /// The point that is reached by going `along` the axis and then `aside` to the left.
    pub(super) fn point(&self, along: &Float, aside: &Float) -> Vector {
        self.start.walk(&self.direction, along).walk(&self.left, aside)
    }

    /// The sinh of the signed distance from the axis.
    pub(super) fn sinh_offset(&self, point: &Vector) -> Float {
        self.left.dot(point)
    }

    /// The normal of the perpendicular at a signed distance along the axis.
    fn perpendicular(&self, along: &Float) -> Vector {
        self.point(along, &Float::zero()).cross(&self.left)
    }
}

pub(super) fn lifts<const N: usize>(trial: &Trial) -> [Vector; N] {
    std::array::from_fn(|index| Vector::of(&trial.instance.sites[index]))
}

/// Whether the foot exists, with bits to spare for how far away it is.
fn has_foot(axis: &Axis, rise: &Float) -> bool {
    let room = Float::one() - rise.abs() / &axis.length;
    room.is_positive() && room.log2() > -8.0
}

fn cosine_law(trial: &mut Trial) -> Outcome {
    let [p, q, r] = lifts(trial);
    let [(sinh_a, cosh_a), (sinh_b, cosh_b)] = [&q, &r].map(|end| p.distance(end).sinh_cosh());
    let scale = &cosh_a * &cosh_b;
    let by_law = &scale - sinh_a * sinh_b * p.angle(&q, &r).sin_cos().1;
    trial.negligible("cosh c", &(by_law - q.distance(&r).cosh()), &scale)
}

fn triangle_area(trial: &mut Trial) -> Outcome {
    let [p, q, r] = lifts(trial);
    let angles = p.angle(&q, &r).abs() + q.angle(&r, &p).abs() + r.angle(&p, &q).abs();
    trial.equal("the area", &(Float::pi() - angles), &p.triangle_area(&q, &r).abs())
}

/// Where a tangent from `outside` touches the circle about `centre`.
pub(super) fn tangent_point(centre: &Vector, radius: &Float, outside: &Vector) -> Vector {
    // In a right triangle, the cosine of an angle is the ratio of the tanh of its sides.
    let axis = Axis::new(centre, outside);
    let cosine = radius.tanh() / axis.length.tanh();
    let sine = (Float::one() - cosine.squared()).sqrt();
    centre.walk(&(&(&axis.direction * &cosine) + &(&axis.left * &sine)), radius)
}

fn power_distance(trial: &mut Trial) -> Outcome {
    let [centre, outside] = lifts(trial);
    let radius = centre.distance(&outside).min(3.0.into()) * trial.uniform(0.1, 0.9);
    let touching = tangent_point(&centre, &radius, &outside);
    let angle = touching.angle(&centre, &outside).abs();
    trial.equal("the angle at the tangent point", &angle, &Float::pi().scaled(-1))?;
    let power = -centre.dot(&outside) / radius.cosh();
    trial.equal("the power", &touching.distance(&outside).cosh(), &power)
}

/// `ln` of the power of a site at a point.
fn log_power(site: &Vector, height: &Float, point: &Vector) -> Float {
    site.distance(point).cosh().ln() - height
}

fn bisector(trial: &mut Trial) -> Outcome {
    let ([first, second], heights) = (lifts(trial), trial.instance.heights());
    let (axis, rise) = (Axis::new(&first, &second), &heights[1] - &heights[0]);
    let exact = combinatorics(&trial.instance, Geometry::Hyperbolic).ok_or(Stop::Inapplicable)?;
    trial.engine()?;
    if exact.neighbors.iter().any(Vec::is_empty) {
        return trial.at_most("d, where a cell is empty", &axis.length, &rise.abs());
    }
    trial.at_most("|φ − φ′|, where there is a bisector", &rise.abs(), &axis.length)?;
    assume(has_foot(&axis, &rise))?;
    let point = axis.point(&axis.foot(&rise), &trial.uniform(-3.0, 3.0));
    let powers = [(&first, 0), (&second, 1)].map(|(site, k)| log_power(site, &heights[k], &point));
    trial.equal("the power on the perpendicular", &powers[0], &powers[1])
}

/// A counter-clockwise triangle whose power centre is in the plane, by the exact predicates.
fn weighted_triangle(trial: &Trial) -> Outcome<([Vector; 3], Vec<Float>)> {
    let instance = &trial.instance;
    let site = |k: usize| Site::new(instance.sites[k].clone(), instance.weights[k].clone());
    let (a, b, c) = (site(0)?, site(1)?, site(2)?);
    assume(orientation(&a, &b, &c).is_gt() && is_spacelike(&a, &b, &c))?;
    let (points, heights) = (lifts::<3>(trial), instance.heights());
    let has_foot =
        |k: usize| has_foot(&Axis::new(&points[1], &points[k]), &(&heights[k] - &heights[1]));
    assume(has_foot(0) && has_foot(2))?;
    // A centre at the edge of existence, or of a nearly flat triangle, is ill-conditioned.
    let (centre, [to_first, to_last]) = constructed_centre(&points, &heights);
    let flatness = points[1].angle(&points[0], &points[2]).sin_cos().0.log2();
    let reach = [to_first, to_last].map(|foot| centre.dot(&foot).log2());
    assume(flatness > -8.0 && reach.iter().all(|&reach| reach < 8.0))?;
    Ok((points, heights))
}

/// Where the perpendiculars of the two sides at the middle point meet, and their feet.
fn constructed_centre(points: &[Vector; 3], heights: &[Float]) -> (Vector, [Vector; 2]) {
    let [(first, first_foot), (last, last_foot)] = [0, 2].map(|k| {
        let axis = Axis::new(&points[1], &points[k]);
        let foot = axis.foot(&(&heights[k] - &heights[1]));
        (axis.perpendicular(&foot), axis.point(&foot, &Float::zero()))
    });
    let meeting = first.cross(&last);
    ((&meeting * &meeting[2]).unit(), [first_foot, last_foot])
}

fn power_centre(trial: &mut Trial) -> Outcome {
    let (points, heights) = weighted_triangle(trial)?;
    // Cramer's rule on ⟨pᵢ, o⟩ = −wᵢ, and then the scale that makes o a point.
    let determinant = points[0].cross(&points[1]).dot(&points[2]);
    let term = |k: usize| {
        &points[(k + 1) % 3].cross(&points[(k + 2) % 3]) * &(-heights[k].exp() / &determinant)
    };
    let solved = &(&term(0) + &term(1)) + &term(2);
    let (centre, _) = constructed_centre(&points, &heights);
    trial.all_equal("the power centre", &solved.unit().0, &centre.0)?;
    for (point, height) in points.iter().zip(&heights) {
        trial.equal("ln cosh R", &log_power(point, height, &centre), &-solved.length().ln())?;
    }
    Ok(())
}

fn foot_derivative(trial: &mut Trial) -> Outcome {
    let ([first, second], heights) = (lifts(trial), trial.instance.heights());
    let axis = Axis::new(&first, &second);
    assume(has_foot(&axis, &(&heights[1] - &heights[0])))?;
    // The foot is where the plane of equal powers cuts the axis; γ is measured on it.
    let measured = |step: &Float| {
        let normal = &(&second * &(&heights[0] - &heights[1] - step).exp()) - &first;
        let foot = normal.cross(&axis.left);
        axis.direction.dot(&(&foot * &foot[2]).unit()).asinh()
    };
    let near = measured(&Float::zero());
    let formula = -(near.tanh() + (&axis.length - &near).tanh()).recip();
    trial.equal("dγ/dh", &trial.stencil.derivative(&measured), &formula)
}

/// The angle defect of the Saccheri quadrilateral over an axis, with legs of this length.
pub(super) fn saccheri_area(base: &Axis, leg: &Float) -> Float {
    let zero = Float::zero();
    let corners = [(&zero, &zero), (&base.length, &zero), (&base.length, leg), (&zero, leg)]
        .map(|(along, aside)| base.point(along, aside));
    let angles = (0..4).map(|k| corners[k].angle(&corners[(k + 1) % 4], &corners[(k + 3) % 4]));
    Float::pi().scaled(1) - angles.sum::<Float>()
}

fn saccheri(trial: &mut Trial) -> Outcome {
    let [from, to] = lifts(trial);
    let (base, leg) = (Axis::new(&from, &to), trial.uniform(0.01, 4.0));
    let formula = (base.length.scaled(-1).tanh() * leg.sinh()).atan2(&Float::one()).scaled(1);
    trial.equal("the area", &saccheri_area(&base, &leg), &formula)
}

fn corner_derivative(trial: &mut Trial) -> Outcome {
    let (points, heights) = weighted_triangle(trial)?;
    // The corner of the middle point reaches from it to the two feet and the centre.
    let area = |step: &Float| {
        let moved = [&heights[0] + step, heights[1].clone(), heights[2].clone()];
        let (centre, [first, last]) = constructed_centre(&points, &moved);
        points[1].triangle_area(&last, &centre) + points[1].triangle_area(&centre, &first)
    };
    let (axis, (centre, _)) =
        (Axis::new(&points[0], &points[1]), constructed_centre(&points, &heights));
    let near = axis.foot(&(&heights[1] - &heights[0]));
    let formula = -axis.sinh_offset(&centre) / (near.tanh() + (&axis.length - &near).tanh());
    trial.equal("the corner's derivative", &trial.stencil.derivative(&area), &formula)
}
