//! One cell in the frame of its site, at any precision: its corners, its area, and how the area
//! changes with the weights (the Hessian of Theorem 2).
//!
//! The combinatorics are given. What is computed here is approximate, and comes with a first-order
//! estimate of its rounding error, by which the caller chooses the precision.

use super::clip::{Disk, Remains, Stretch};
use crate::geometry::Geometry;
use crate::numbers::Real;
use crate::numbers::elementary::{atan2, pi, sin_cos};

/// The half-plane `k₁x + k₂y ≤ h` in Klein coordinates.
#[derive(Clone, Copy)]
pub(super) struct Line<T> {
    pub(super) x: T,
    pub(super) y: T,
    pub(super) h: T,
    /// How fast `h` falls as the neighbour's height rises.
    pub(super) pull: T,
    /// The errors of `x` and `y`, and of `h`, in units of the precision.
    pub(super) xy_error: T,
    pub(super) h_error: T,
}

/// A point in Klein coordinates, with `root = √(1 − x² − y²)`.
#[derive(Clone, Copy)]
pub(super) struct Corner<T> {
    pub(super) x: T,
    pub(super) y: T,
    pub(super) root: T,
}

/// In place of a line's index, for an arc of the disk's circle.
pub(super) const ARC: usize = usize::MAX;
/// The last bits of a wide float are left to the elementary functions.
pub(super) const SPARE_BITS: i64 = 16;

/// Up to this sum, the tangents of half areas are added with no arctangent.
pub(super) const SMALL_TANGENT: f64 = 0.5;

/// Below this accuracy, the few roundings of an area in `f64` count.
const LAST_PLACES: f64 = 1e-14;

/// An arc of the circle, as seen from the origin.
#[derive(Clone, Copy)]
pub(super) struct Arc<T> {
    /// The direction of its start, not normalized.
    pub(super) start: [T; 2],
    pub(super) angle: T,
    /// The hyperbolic cosine of the circle's radius.
    pub(super) cosh: T,
}

impl<T: Real> Arc<T> {
    /// The area between the arc and its chord: a sector less a triangle.
    fn segment_area(&self) -> T {
        let (sine, cosine) = sin_cos(self.angle.scaled(-1));
        self.cosh * self.angle - atan2(self.cosh * sine.abs(), cosine).doubled()
    }
}

/// Side `k` runs from corner `k` to the next.
pub(super) struct Shape<T> {
    pub(super) euclidean: bool,
    /// The site's Poincaré coordinates.
    pub(super) site: [T; 2],
    /// One for each half-edge of the star.
    pub(super) lines: Vec<Line<T>>,
    pub(super) corners: Vec<Corner<T>>,
    /// The line of each side, or `ARC`.
    pub(super) sides: Vec<usize>,
    pub(super) arcs: Vec<Arc<T>>,
    /// The largest error of a corner, in units of the precision.
    error: T,
    /// The least `root²` of a corner that is not ideal.
    pub(super) depth: T,
    /// The relative error that is allowed, in units of the precision.
    pub(super) allowed: T,
}

#[inline]
pub(super) fn larger<T: Real>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

impl<T: Real> Line<T> {
    /// Positive if the other line turns left from this one.
    #[inline(always)]
    pub(super) fn turn(&self, other: &Self) -> T {
        self.x * other.y - self.y * other.x
    }

    /// Where two lines with this positive `turn` meet, and the error of that point.
    #[inline(always)]
    pub(super) fn meeting(&self, b: &Self, turn: T) -> ([T; 2], T) {
        let (a, inverse) = (self, T::ONE / turn);
        let (x, y) = ((a.h * b.y - b.h * a.y) * inverse, (a.x * b.h - b.x * a.h) * inverse);
        let ([u, v], sum) = ([a.xy_error, b.xy_error], x.abs() + y.abs());
        let error = a.h_error * v + b.h_error * u + sum * u * v;
        ([x, y], error * inverse)
    }

    /// The rate at which the side from `a` to `b` gives area to the neighbour as its height rises:
    /// `−⟨zᵢ, a + b⟩·tanh(L/2)/‖zᵢ − zⱼ‖`, written so that nothing cancels.
    #[inline(always)]
    pub(super) fn coupling(&self, euclidean: bool, a: &Corner<T>, b: &Corner<T>) -> f64 {
        let swept = (self.x * (b.y - a.y) - self.y * (b.x - a.x)) * self.pull;
        let square = self.x * self.x + self.y * self.y;
        let rate = if euclidean {
            swept / square
        } else {
            let roots = a.root * b.root;
            swept * (a.root + b.root) / (square * roots * (roots + a.apart(b)))
        };
        // Rounding can reverse a side that has almost no length.
        rate.to_f64().max(0.0)
    }
}

impl<T: Real> Corner<T> {
    /// The taxicab distance in the chart.
    #[inline(always)]
    pub(super) fn span(&self, other: &Self) -> T {
        (other.x - self.x).abs() + (other.y - self.y).abs()
    }

    /// The area of the triangle with this corner as `tan(A/2)`, and its doubled area in the chart.
    #[inline(always)]
    pub(super) fn triangle(&self, b: &Self, c: &Self) -> (f64, T) {
        let doubled = self.doubled_area(b, c);
        ((doubled / self.cosh_sum(b, c)).to_f64(), doubled)
    }

    #[inline(always)]
    pub(super) fn doubled_area(&self, b: &Self, c: &Self) -> T {
        (b.x - self.x) * (c.y - self.y) - (b.y - self.y) * (c.x - self.x)
    }

    /// One plus the `cosh` of each side of that triangle, times all three roots.
    #[inline(always)]
    fn cosh_sum(&self, b: &Self, c: &Self) -> T {
        self.root * (b.root * c.root + b.apart(c)) + b.root * self.apart(c) + c.root * self.apart(b)
    }

    /// `cosh` of the distance, times both roots.
    #[inline]
    fn apart(&self, other: &Self) -> T {
        T::ONE - self.x * other.x - self.y * other.y
    }
}

impl<T: Real> Shape<T> {
    pub(super) fn new(geometry: Geometry) -> Self {
        let euclidean = match geometry {
            Geometry::Euclidean => true,
            Geometry::Hyperbolic => false,
        };
        let (lines, corners, sides, arcs) = Default::default();
        Self {
            euclidean,
            site: [T::ZERO; 2],
            lines,
            corners,
            sides,
            arcs,
            error: T::ZERO,
            depth: T::ONE,
            allowed: T::ZERO,
        }
    }

    /// The ends of each side.
    #[inline]
    pub(super) fn ends(&self) -> impl Iterator<Item = (&Corner<T>, &Corner<T>)> {
        (0..self.corners.len())
            .map(|k| (&self.corners[k], self.corners.get(k + 1).unwrap_or(&self.corners[0])))
    }

    #[inline]
    fn push(&mut self, side: usize, [x, y]: [T; 2], error: T) -> Option<()> {
        let square = if self.euclidean { T::ONE } else { T::ONE - x * x - y * y };
        if !(square > T::ZERO && error >= T::ZERO) {
            return None;
        }
        self.error = larger(self.error, error);
        self.depth = if square < self.depth { square } else { self.depth };
        self.corners.push(Corner { x, y, root: square.sqrt() });
        self.sides.push(side);
        Some(())
    }

    /// Starts a side where its line meets the one before.
    #[inline]
    fn push_meeting(&mut self, side: usize) -> Option<()> {
        let (a, b) =
            (&self.lines[side.checked_sub(1).unwrap_or(self.lines.len() - 1)], &self.lines[side]);
        let (point, error) = a.meeting(b, Some(a.turn(b)).filter(|&turn| turn > T::ZERO)?);
        self.push(side, point, error)
    }

    /// Finds the corners and the area from the lines, unless their relative error may exceed
    /// `accuracy`. A cell with an arc of the rim has an infinite area.
    #[inline]
    pub(super) fn trace(
        &mut self,
        remains: &Remains,
        disk: Option<&Disk>,
        accuracy: f64,
    ) -> Option<f64> {
        self.corners.clear();
        self.sides.clear();
        self.arcs.clear();
        (self.error, self.depth) = (T::ZERO, T::ONE);
        let precision = if T::BITS == <f64 as Real>::BITS { T::BITS } else { T::BITS - SPARE_BITS };
        self.allowed = T::of(accuracy).scaled(precision);
        let area = match (remains, disk) {
            (Remains::All, _) | (_, None) => {
                (0..self.lines.len()).try_for_each(|side| self.push_meeting(side))?;
                self.polygon_area(T::ZERO, self.allowed)
            }
            (Remains::Stretches(stretches), Some(disk)) => self.trace_clipped(stretches, disk),
            (_, Some(disk)) => self.trace_clipped(&[], disk),
        }?;
        Some(if accuracy < LAST_PLACES && area.is_finite() {
            self.wide_area().to_f64()
        } else {
            area
        })
    }

    /// The area with no rounding but that of `T`.
    #[cold]
    pub(super) fn wide_area(&self) -> T {
        let first = &self.corners[0];
        let triangles = self.corners[1..].windows(2).map(|ends| {
            let doubled = first.doubled_area(&ends[0], &ends[1]);
            match self.euclidean {
                true => doubled.scaled(-1),
                false => atan2(doubled, first.cosh_sum(&ends[0], &ends[1])).doubled(),
            }
        });
        triangles
            .chain(self.arcs.iter().map(Arc::segment_area))
            .fold(T::ZERO, |sum, part| sum + part)
    }

    /// The area within the corners. `bulge` is a doubled area in the chart that arcs add.
    #[inline]
    fn polygon_area(&self, bulge: T, allowed: T) -> Option<f64> {
        let first = &self.corners[0];
        // Half the area is the argument of a product, so a small cell needs one arctangent.
        let (mut angle, mut real, mut imaginary) = (0.0, 1.0, 0.0);
        let (mut doubled, mut extent) = (T::ZERO, T::ZERO);
        for (b, c) in self.corners[1..].iter().zip(self.corners.iter().skip(2)) {
            let (tangent, cross) = first.triangle(b, c);
            doubled = doubled + cross;
            if tangent + imaginary < SMALL_TANGENT {
                (real, imaginary) = (real - imaginary * tangent, imaginary + real * tangent);
            } else {
                angle += tangent.atan();
            }
        }
        for corner in &self.corners[1..] {
            extent = larger(extent, first.span(corner));
        }
        // Strictly, since corners that round to one point have no extent. The whole disk has one.
        let resolved = self.error * extent < allowed * (doubled + bulge) || self.sides == [ARC];
        let sound = resolved && (self.euclidean || self.error + T::ONE <= allowed * self.depth);
        let area = || {
            if self.euclidean {
                doubled.to_f64() / 2.0
            } else {
                2.0 * (angle + arctangent(imaginary / real))
            }
        };
        sound.then(area)
    }

    /// The site on the hyperboloid, unless this precision cannot tell it from the rim.
    pub(super) fn lifted_site(&self) -> Option<[T; 3]> {
        let [x, y] = self.site;
        let gap = T::ONE - x * x - y * y;
        let factor = (gap > T::ZERO).then(|| T::of(2.0) / gap)?;
        Some([x * factor, y * factor, factor - T::ONE])
    }

    /// With no stretches, the cell is the whole disk.
    #[cold]
    fn trace_clipped(&mut self, stretches: &[Stretch], disk: &Disk) -> Option<f64> {
        let (lifted, sech) = (self.lifted_site()?, T::from_number(&disk.sech_squared).sqrt());
        // Going between the frames of the site and of the origin magnifies errors by this much.
        self.allowed = self.allowed / (lifted[2] * lifted[2]);
        let allowed = self.allowed;
        for stretch in stretches {
            if stretch.enters {
                self.push_crossing(stretch.side, false, lifted.map(|value| value * sech))?;
            } else {
                self.push_meeting(stretch.side)?;
            }
            if stretch.arc_follows {
                self.push_crossing(stretch.side, true, lifted.map(|value| value * sech))?;
            }
        }
        if stretches.is_empty() {
            let tanh = (T::ONE - sech * sech).sqrt();
            let ([x, y], time) = (self.site, lifted[2] - lifted[0] * tanh);
            let shift = (x * tanh - T::ONE) * (lifted[2] + T::ONE);
            let error = (time > T::ZERO && tanh > T::ZERO).then(|| T::ONE / tanh)?;
            self.push_on_circle(ARC, [(tanh + shift * x) / time, shift * y / time], error, sech)?;
        }
        if self.error + T::ONE > allowed * self.depth {
            return None;
        }
        if disk.radius.is_infinite() {
            return if self.sides.contains(&ARC) {
                Some(f64::INFINITY)
            } else {
                self.cusped_area()
            };
        }
        let (segments, bulge) = self.trace_arcs(lifted, T::ONE / sech, allowed)?;
        Some(self.polygon_area(bulge, allowed)? + segments)
    }

    /// Whether a corner lies on the rim of the whole plane.
    #[inline]
    pub(super) fn is_unbounded(&self) -> bool {
        self.corners.iter().any(|corner| corner.root == T::ZERO)
    }

    /// The area of a polygon with ideal corners, which is finite.
    fn cusped_area(&self) -> Option<f64> {
        let first = &self.corners[0];
        let is_resolved = |ends: &[Corner<T>]| {
            let (b, c) = (&ends[0], &ends[1]);
            let sizes = [first.doubled_area(b, c), first.apart(b), first.apart(c), b.apart(c)];
            sizes.into_iter().all(|size| self.error + T::ONE < self.allowed * size)
        };
        self.corners[1..].windows(2).all(is_resolved).then(|| self.wide_area().to_f64())
    }

    /// Starts a side where a line enters the disk, or an arc where it leaves. The disk is where
    /// `(form · (k, 1))² + |k|² < 1`.
    fn push_crossing(&mut self, side: usize, leaves: bool, form: [T; 3]) -> Option<()> {
        let line = self.lines[side];
        let square = line.x * line.x + line.y * line.y;
        let inverse = (square > T::ZERO).then(|| T::ONE / square.sqrt())?;
        let [x, y, h] = [line.x, line.y, line.h].map(|value| value * inverse);
        // The line is h·(x, y) + t·(−y, x), on which the form is level + slope·t.
        let (level, slope) = (form[2] + h * (form[0] * x + form[1] * y), form[1] * x - form[0] * y);
        let (leading, inner) = (T::ONE + slope * slope, T::ONE - h * h);
        let discriminant = inner * leading - level * level;
        let root = (discriminant > T::ZERO).then(|| discriminant.sqrt())?;
        let along = (if leaves { root } else { -root } - level * slope) / leading;
        let error = (line.xy_error + line.h_error) * inverse * (T::ONE + form[2] * form[2]) / root;
        self.push_on_circle(
            if leaves { ARC } else { side },
            [h * x - along * y, h * y + along * x],
            error,
            form[2],
        )
    }

    /// `sech` is zero for the whole plane, whose circle is ideal.
    fn push_on_circle(&mut self, side: usize, [x, y]: [T; 2], error: T, sech: T) -> Option<()> {
        if sech != T::ZERO {
            return self.push(side, [x, y], error);
        }
        self.error = larger(self.error, error);
        self.corners.push(Corner { x, y, root: T::ZERO });
        self.sides.push(side);
        Some(())
    }

    /// Records the arcs. Returns the area between them and their chords, and about as much in the
    /// chart.
    fn trace_arcs(&mut self, lifted: [T; 3], cosh: T, allowed: T) -> Option<(f64, T)> {
        let direction = |corner: &Corner<T>| {
            let shift = T::ONE + self.site[0] * corner.x + self.site[1] * corner.y;
            [corner.x + shift * lifted[0], corner.y + shift * lifted[1]]
        };
        let (mut arcs, mut area, mut bulge) = (Vec::new(), 0.0, T::ZERO);
        for ((a, b), _) in self.ends().zip(&self.sides).filter(|&(_, &side)| side == ARC) {
            let (start, end) = (direction(a), direction(b));
            let chord = a.span(b);
            let angle = if self.corners.len() == 1 {
                pi::<T>().doubled()
            } else if self.error < allowed * chord {
                let angle = atan2(
                    start[0] * end[1] - start[1] * end[0],
                    start[0] * end[0] + start[1] * end[1],
                );
                if angle < T::ZERO { angle + pi::<T>().doubled() } else { angle }
            } else {
                return None;
            };
            let arc = Arc { start, angle, cosh };
            area += arc.segment_area().to_f64();
            bulge = bulge + (chord * chord * chord).scaled(-4);
            arcs.push(arc);
        }
        self.arcs = arcs;
        // The sector and the triangle that cancel in a segment are each about cosh R times its angle.
        let cancelled: f64 =
            self.arcs.iter().map(|arc| (cosh * arc.angle / allowed).to_f64()).sum();
        let whole = area + self.polygon_area(bulge, allowed)?;
        (cancelled <= whole).then_some((area, bulge))
    }

    /// The Poincaré coordinates of the point whose coordinates here are `point/divisor`.
    #[inline]
    pub(super) fn placed(&self, point: [T; 2], divisor: T) -> [f64; 2] {
        if self.euclidean {
            return [0, 1].map(|axis| (point[axis] + self.site[axis]).to_f64());
        }
        placed(self.site, point, divisor)
    }
}

/// The point `(x, y)/divisor` of the frame of the site `(u, v)`, in the disk.
#[inline(always)]
pub(super) fn placed<T: Real>([u, v]: [T; 2], [x, y]: [T; 2], divisor: T) -> [f64; 2] {
    // The site plus a small correction, so that the corners of a tiny cell keep their order.
    let (real, imaginary) = (divisor + u * x + v * y, u * y - v * x);
    let factor = (T::ONE - u * u - v * v) / (real * real + imaginary * imaginary);
    let (x, y) = (x * real + y * imaginary, y * real - x * imaginary);
    [(u + factor * x).to_f64(), (v + factor * y).to_f64()]
}

#[inline]
pub(super) fn arctangent(tangent: f64) -> f64 {
    let square = tangent * tangent;
    if square < 1e-6 {
        tangent * (1.0 - square * (1.0 / 3.0 - square / 5.0))
    } else {
        tangent.atan()
    }
}
