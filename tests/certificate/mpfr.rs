//! Transport solved again in MPFR, sharing nothing with hyperot: each cell is clipped by all other
//! sites, the Jacobian comes from differences, and the cost from tanh-sinh quadrature.

use hyperot::{Geometry, Interval, Number, Point, Solution, Space, Surface, Transport};
use rug::Float;
use rug::float::Constant;

use crate::{scattered, square};

const BITS: u32 = 400;
const DIGITS: u32 = 50;

/// A point of the Klein disk, or of the Euclidean plane.
type Flat = [Float; 2];
/// A point of the hyperboloid, or `(x, y, 1)`.
type Vector = [Float; 3];

fn float(value: f64) -> Float {
    Float::with_val(BITS, value)
}

fn total(terms: impl Iterator<Item = Float>) -> Float {
    terms.fold(float(0.0), |sum, term| sum + term)
}

fn dot(a: &[Float], b: &[Float]) -> Float {
    total(a.iter().zip(b).map(|(a, b)| a.clone() * b))
}

fn cosh_between(a: &Vector, b: &Vector) -> Float {
    a[2].clone() * &b[2] - dot(&a[..2], &b[..2])
}

fn determinant(a: &Vector, b: &Vector, c: &Vector) -> Float {
    let minor = |i: usize, j: usize| b[i].clone() * &c[j] - b[j].clone() * &c[i];
    dot(a, &[minor(1, 2), minor(2, 0), minor(0, 1)])
}

fn between(a: &Flat, b: &Flat, part: &Float) -> Flat {
    [0, 1].map(|k| (b[k].clone() - &a[k]) * part + &a[k])
}

/// Tanh-sinh quadrature over `[0, 1]`.
fn integral(function: impl Fn(Float) -> Float) -> Float {
    let term = |k: i32| {
        let t = float(f64::from(k) / 64.0);
        let stretch = t.clone().sinh() * 1.5_f64;
        let weight = t.cosh() * 0.75 / stretch.clone().cosh().square() / 64;
        function((stretch.tanh() + 1) / 2) * weight
    };
    total((-320..=320).map(term))
}

enum Piece {
    Segment(Flat, Flat),
    /// From an angle, through another.
    Arc(Float, Float),
}

struct Oracle {
    geometry: Geometry,
    /// The sites first, and then their copies on a surface, in the same order.
    lifts: Vec<Vector>,
    count: usize,
    domain: Vec<Flat>,
    radius: Option<Float>,
}

/// The images of a point under the elements of the Bolza group that are near the identity.
fn bolza_orbit(sites: Vec<Vector>) -> Vec<Vector> {
    let cosh = (float(2.0).sqrt() + 1_f64).square() * 2_f64 - 1_f64;
    let sinh = (cosh.clone().square() - 1_f64).sqrt();
    let translated = |k: i32, [x, y, t]: &Vector| {
        let (sine, cosine) = (Float::with_val(BITS, Constant::Pi) * k / 4_f64).sin_cos(float(0.0));
        let along = x.clone() * &cosine + y.clone() * &sine;
        let gain = (cosh.clone() - 1_f64) * &along + sinh.clone() * t;
        [gain.clone() * cosine + x, gain * sine + y, along * &sinh + cosh.clone() * t]
    };
    let mut copies = vec![[vec![[0.0, 0.0, 1.0].map(float)], sites].concat()];
    let mut next = 0;
    while let Some(copy) = copies.get(next).cloned() {
        for k in 0..8 {
            let image: Vec<_> = copy.iter().map(|point| translated(k, point)).collect();
            if image[0][2] < 70 && copies.iter().all(|it| cosh_between(&it[0], &image[0]) > 2) {
                copies.push(image);
            }
        }
        next += 1;
    }
    copies.into_iter().flat_map(|copy| copy.into_iter().skip(1)).collect()
}

impl Oracle {
    fn of(solution: &Solution) -> Self {
        let geometry = solution.geometry();
        let lift = |point: &Point| {
            let [x, y] = [0, 1].map(|k| float(point.coordinates()[k].to_f64()));
            if geometry == Geometry::Euclidean {
                return [x, y, float(1.0)];
            }
            let factor = 2_f64 / (1_f64 - x.clone().square() - y.clone().square());
            [x * &factor, y * &factor, factor - 1]
        };
        let mut lifts: Vec<_> = solution.sites().iter().map(lift).collect();
        let (count, mut radius) = (lifts.len(), None);
        let mut domain =
            [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]].map(|it| it.map(float)).to_vec();
        match solution.space() {
            Space::HullOf(vertices) => {
                domain = vertices.iter().map(lift).map(|[x, y, t]| [x / &t, y / &t]).collect();
            }
            Space::Ball(size) => radius = Some(float(*size)),
            _ => lifts = bolza_orbit(lifts),
        }
        Self { geometry, lifts, count, domain, radius }
    }

    fn raised(&self, [x, y]: &Flat) -> Vector {
        let time = match self.geometry {
            Geometry::Euclidean => float(1.0),
            _ => (1_f64 - x.clone().square() - y.clone().square()).recip_sqrt(),
        };
        [time.clone() * x, time.clone() * y, time]
    }

    fn cells(&self, heights: &[Float]) -> Vec<Vec<Piece>> {
        let factors: Vec<_> = heights.iter().map(|height| (-height.clone()).exp()).collect();
        let power = |(k, [x, y, t]): (usize, &Vector)| match self.geometry {
            Geometry::Euclidean => {
                [x.clone() * -2, y.clone() * -2, x.clone() * x + y.clone() * y - &heights[k]]
            }
            _ => [-x.clone(), -y.clone(), t.clone()].map(|it| it * &factors[k % self.count]),
        };
        let powers: Vec<Vector> = self.lifts.iter().enumerate().map(power).collect();
        let cell = |own: usize| {
            let mut polygon = self.domain.clone();
            for (_, rival) in powers.iter().enumerate().filter(|&(k, _)| k != own) {
                let line = [0, 1, 2].map(|k| rival[k].clone() - &powers[own][k]);
                let values: Vec<_> =
                    polygon.iter().map(|it| dot(&line[..2], it) + &line[2]).collect();
                let mut kept = Vec::new();
                for (k, next) in (0..polygon.len()).map(|k| (k, (k + 1) % polygon.len())) {
                    kept.extend((values[k] >= 0).then(|| polygon[k].clone()));
                    if (values[k] >= 0) != (values[next] >= 0) {
                        let part = values[k].clone() / (values[k].clone() - &values[next]);
                        kept.push(between(&polygon[k], &polygon[next], &part));
                    }
                }
                polygon = kept;
            }
            self.boundary(&polygon)
        };
        (0..self.count).map(cell).collect()
    }

    fn boundary(&self, polygon: &[Flat]) -> Vec<Piece> {
        let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
        let Some(radius) = &self.radius else {
            return edges.map(|(a, b)| Piece::Segment(a.clone(), b.clone())).collect();
        };
        let inside = |(from, to): (&Flat, &Flat)| {
            let step = [0, 1].map(|k| to[k].clone() - &from[k]);
            let (a, b) = (dot(&step, &step), dot(&step, from));
            let c = dot(from, from) - radius.clone().tanh().square();
            let root = Some(b.clone().square() - c * &a).filter(|it| *it > 0)?.sqrt();
            let enter = ((-root.clone() - &b) / &a).max(&float(0.0));
            let leave = ((root - b) / a).min(&float(1.0));
            (enter < leave)
                .then(|| (between(from, to, &enter), between(from, to, &leave), leave < 1))
        };
        let segments: Vec<_> = edges.filter_map(inside).collect();
        let angle = |[x, y]: &Flat| y.clone().atan2(x);
        let mut pieces = Vec::new();
        for ((from, to, leaves), next) in segments.iter().zip(segments.iter().cycle().skip(1)) {
            pieces.push(Piece::Segment(from.clone(), to.clone()));
            let turn = Float::with_val(BITS, Constant::Pi) * 2_f64;
            let sweep = (angle(&next.0) - angle(to) + &turn) % turn;
            pieces.extend(leaves.then(|| Piece::Arc(angle(to), sweep)));
        }
        pieces
    }

    fn areas(&self, heights: &[Float]) -> Vec<Float> {
        let origin = [0.0, 0.0, 1.0].map(float);
        let area = |piece: &Piece| match piece {
            Piece::Arc(_, sweep) => (self.radius.clone().unwrap().cosh() - 1_f64) * sweep,
            Piece::Segment(a, b) => {
                let (a, b) = (self.raised(a), self.raised(b));
                let above = determinant(&origin, &a, &b);
                match self.geometry {
                    Geometry::Euclidean => above / 2,
                    _ => above.atan2(&(cosh_between(&a, &b) + &a[2] + &b[2] + 1_f64)) * 2,
                }
            }
        };
        self.cells(heights).iter().map(|cell| total(cell.iter().map(area))).collect()
    }

    /// `∂ωᵢ/∂φⱼ`, which is symmetric.
    fn jacobian(&self, heights: &[Float]) -> Vec<Vec<Float>> {
        let column = |j: usize| {
            let [up, down] = [1.0, -1.0].map(|sense| {
                let mut moved = heights.to_vec();
                moved[j] += float(sense) >> 130;
                self.areas(&moved)
            });
            up.into_iter().zip(down).map(|(up, down)| (up - down) << 129).collect()
        };
        (0..self.count).map(column).collect()
    }

    /// The optimal heights, from some that are near them.
    fn solve(&self, start: &[f64], masses: &[Float]) -> Vec<Float> {
        let mut heights: Vec<_> = start.iter().copied().map(float).collect();
        let unit = total(self.areas(&heights).into_iter()) / total(masses.iter().cloned());
        for _ in 0..5 {
            let mut rows = self.jacobian(&heights);
            for ((row, area), mass) in rows.iter_mut().zip(self.areas(&heights)).zip(masses) {
                row.push(unit.clone() * mass - area);
            }
            // Gauss–Jordan, with the first height held.
            for pivot in 1..self.count {
                let top = rows[pivot].clone();
                for (_, row) in rows.iter_mut().enumerate().filter(|&(k, _)| k != pivot) {
                    let factor = row[pivot].clone() / &top[pivot];
                    row.iter_mut()
                        .zip(&top)
                        .for_each(|(entry, top)| *entry -= factor.clone() * top);
                }
            }
            for (k, row) in rows.iter().enumerate().skip(1) {
                heights[k] += row[self.count].clone() / &row[k];
            }
        }
        let mean = total(heights.iter().cloned()) / self.count as f64;
        heights.into_iter().map(|height| height - &mean).collect()
    }

    /// The point at a part of a piece, and its velocity but for a multiple of itself.
    fn along(&self, piece: &Piece, part: Float) -> [Vector; 2] {
        match piece {
            Piece::Segment(a, b) => {
                let point = self.raised(&between(a, b, &part));
                let [x, y] = [0, 1].map(|k| (b[k].clone() - &a[k]) * &point[2]);
                [point, [x, y, float(0.0)]]
            }
            Piece::Arc(from, sweep) => {
                let (sinh, cosh) = self.radius.clone().unwrap().sinh_cosh(float(0.0));
                let (y, x) = (part * sweep + from).sin_cos(float(0.0));
                let (x, y) = (x * &sinh, y * &sinh);
                [[x.clone(), y.clone(), cosh], [-y * sweep, x * sweep, float(0.0)]]
            }
        }
    }

    /// The cost is integrated along each ray from the site, and then round the boundary.
    fn cost(&self, site: &Vector, cell: &[Piece]) -> Float {
        let density = |[point, velocity]: [Vector; 2]| {
            let radial = if self.geometry == Geometry::Euclidean {
                total((0..2).map(|k| (point[k].clone() - &site[k]).square())) / 4
            } else {
                let c = cosh_between(site, &point);
                (c.clone().ln() * &c - &c + 1_f64) / (c.square() - 1_f64)
            };
            let turning = determinant(site, &point, &velocity);
            if turning.clone().abs() < 1e-100 { float(0.0) } else { turning * radial }
        };
        total(cell.iter().map(|piece| integral(|part| density(self.along(piece, part)))))
    }

    fn corner(&self, piece: &Piece) -> Flat {
        let [[x, y, t], _] = self.along(piece, float(0.0));
        let divisor = if self.geometry == Geometry::Euclidean { t } else { t + 1 };
        [x / &divisor, y / &divisor]
    }
}

/// The oracle itself errs by less than this, and the intervals are wider unless they are exact.
fn holds(interval: &Interval, value: &Float) -> bool {
    let [low, high] = interval.to_rug().unwrap();
    float(0.0) + low - value < 1e-70 && value.clone() - high < 1e-70
}

#[track_caller]
fn compare(space: impl Into<Space>, sites: &[Point], geometry: Geometry) {
    let masses: Vec<Number> =
        (0..sites.len()).map(|k| format!("{}/7", 2 + k % 3).parse().unwrap()).collect();
    let transport = Transport::new(space, sites).geometry(geometry).exact_masses(&masses);
    let solution = transport.solve().unwrap();
    let exact = crate::digits::enclosed(&solution, DIGITS);
    let oracle = Oracle::of(&solution);
    let masses: Vec<_> = (0..sites.len()).map(|k| float((2 + k % 3) as f64)).collect();
    let heights = oracle.solve(&solution.heights(), &masses);
    let (areas, jacobian) = (oracle.areas(&heights), oracle.jacobian(&heights));
    let mut cost = float(0.0);
    for (site, (pieces, cell)) in oracle.cells(&heights).iter().zip(&exact.cells).enumerate() {
        assert!(holds(&exact.heights.as_ref().unwrap()[site], &heights[site]), "height {site}");
        assert!(holds(&cell.mass, &areas[site]), "mass {site}");
        let part = oracle.cost(&oracle.lifts[site], pieces);
        assert!(holds(&cell.cost, &part), "cost {site}: {} {part}", cell.cost);
        cost += part;
        assert_eq!(cell.corners.len(), pieces.len());
        for [x, y] in pieces.iter().map(|piece| oracle.corner(piece)) {
            assert!(cell.corners.iter().any(|it| holds(&it[0], &x) && holds(&it[1], &y)));
        }
        for (other, truth) in jacobian[site].iter().enumerate() {
            let entry = exact.hessian.iter().find(|it| (it.0, it.1) == (site, other));
            assert!(
                holds(entry.map_or(&Interval::new(0.0, 1), |it| &it.2), truth),
                "{site} {other}"
            );
        }
    }
    assert!(holds(&exact.cost, &cost));
}

#[test]
fn polygons_agree() {
    for geometry in [Geometry::Hyperbolic, Geometry::Euclidean] {
        compare(square(0.5), &scattered(1, 6, 0.65), geometry);
        // Here sites lie on the walls.
        compare(Space::Hull, &scattered(2, 5, 0.5), geometry);
    }
}

#[test]
fn balls_agree() {
    compare(Space::Ball(1.5), &scattered(3, 5, 0.4), Geometry::Hyperbolic);
    // Sites outside the ball, one at its centre, and an arc of more than half the circle.
    compare(Space::Ball(0.5), &scattered(4, 4, 0.6), Geometry::Hyperbolic);
    compare(
        Space::Ball(1.0),
        &[Point::new(0.4, 0.3).unwrap(), Point::origin()],
        Geometry::Hyperbolic,
    );
}

#[test]
fn the_bolza_surface_agrees() {
    compare(&Surface::bolza(), &scattered(5, 3, 0.35), Geometry::Hyperbolic);
}
