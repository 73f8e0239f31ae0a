//! Cells in a ball, whose boundary sides are arcs of its circle.
//!
//! The radius is rational, so its `cosh` is transcendental: no corner lies on the circle and no
//! bisector touches it. Every question about the circle is therefore settled by enough bits.

use super::enclosure::{atan, is_positive, one};
use super::group::IDENTITY;
use super::scene::{Bound, Line, Question, View};
use crate::geometry::Point;
use crate::numbers::{Ball, Real, Ring, cross, dot, first_tier};

type Vector<const N: usize> = [Ball<N>; 3];

/// `cosh R − 1` and `sinh R` for the radius of the ball.
#[derive(Clone, Copy)]
pub(super) struct Radius<const N: usize> {
    pub(super) lift: Ball<N>,
    pub(super) sinh: Ball<N>,
}

impl Radius<64> {
    pub(super) fn new(radius: f64) -> Option<Self> {
        const TERMS: i32 = 64;
        let halvings = (radius.exponent() + 64).max(0);
        let (small, unit) = (Ball::of(radius).scaled(-halvings), Ball::of(1.0));
        // eˣ − 1 = x(1 + x/2·(1 + x/3·(…))), where each bracket is within 1 of 1.
        let step = |rest: Ball<64>, k| Some(unit + (rest * small).over(&Ball::integer(k))?);
        let series = small * (2..=TERMS).rev().try_fold(unit.widened(0), step)?;
        let growth = (0..halvings).fold(series, |growth, _| growth * (growth + unit.doubled()));
        let lift = growth.squared().over(&(growth + unit))?.scaled(-1);
        Some(Self { lift, sinh: growth - lift })
    }

    pub(super) fn resize<const N: usize>(&self) -> Radius<N> {
        Radius { lift: self.lift.resize(), sinh: self.sinh.resize() }
    }
}

impl<const N: usize> Radius<N> {
    /// `tan(θ/2)` for the angle `θ < π` under a chord with `cosh L − 1 = spread`.
    pub(super) fn half_tangent(&self, spread: Ball<N>) -> Option<Ball<N>> {
        spread.over(&(self.sinh.squared().doubled() - spread))?.sqrt()
    }

    /// The area between that chord and its arc: a sector less a triangle.
    pub(super) fn segment(&self, spread: Ball<N>, bits: i64) -> Option<Ball<N>> {
        let tangent = self.half_tangent(spread)?;
        // The two agree in more bits the shorter the chord is.
        let bits = bits - spread.middle().exponent().min(2 * tangent.middle().exponent()).min(0);
        let determinant = tangent * (self.sinh.squared().doubled() - spread);
        let below = (one().doubled() + self.lift).doubled() + spread;
        Some((self.lift * atan(tangent, bits)? - atan(determinant.over(&below)?, bits)?).doubled())
    }
}

/// The ball in the frame of a site.
pub(super) struct Disk<const N: usize> {
    centre: Vector<N>,
    cosh: Ball<N>,
    sinh: Ball<N>,
}

/// Turns the Lorentz product into the dot product.
fn mirrored<const N: usize>(&[x, y, t]: &Vector<N>) -> Vector<N> {
    [x, y, -t]
}

fn mix<const N: usize>(a: &Vector<N>, s: Ball<N>, b: &Vector<N>, t: Ball<N>) -> Vector<N> {
    [0, 1, 2].map(|axis| a[axis] * s + b[axis] * t)
}

impl<const N: usize> Disk<N> {
    /// `None` if the space is no ball, or the bits are too few.
    pub(super) fn of(view: View<'_>) -> Option<Self> {
        let Radius { lift, sinh } = view.scene.radius.as_ref()?.resize();
        let (centre, excess) = view.place::<Ball<N>>(&Point::origin(), IDENTITY);
        let factor = Ball::of(1.0).over(&(centre[2] - excess))?;
        Some(Self { centre: centre.map(|entry| entry * factor), cosh: lift + Ball::of(1.0), sinh })
    }

    /// The centre, from more bits where the site is too far out for these.
    pub(super) fn centre(view: View<'_>) -> Option<Vector<N>> {
        first_tier!([16, 64], |WIDER| {
            let centre = Disk::<WIDER>::of(view)?.centre;
            (WIDER == 64 || centre[2].is_accurate(64 * N as i64))
                .then(|| centre.map(|entry| entry.resize()))
        })
    }

    fn discriminant(&self, normal: &Vector<N>) -> Ball<N> {
        dot(normal, &mirrored(normal)) * self.sinh.squared() - dot(normal, &self.centre).squared()
    }

    /// Where a line enters the ball and where it leaves, with its half-plane on the left.
    pub(super) fn crossings(&self, normal: &Vector<N>) -> Option<[Vector<N>; 2]> {
        let (root, pole) = (self.discriminant(normal).sqrt()?, mirrored(normal));
        let foot = mix(&self.centre, dot(normal, &pole), &pole, -dot(normal, &self.centre));
        let along = mirrored(&cross(&pole, &self.centre));
        Some([-root, root].map(|root| mix(&foot, self.cosh, &along, root)))
    }

    /// The middle of the arc that a half-plane cuts off.
    fn apex(&self, normal: &Vector<N>) -> Option<Vector<N>> {
        let inward = mix(&mirrored(normal), Ball::of(1.0), &self.centre, dot(normal, &self.centre));
        let reach = self.sinh.over(&dot(&inward, &mirrored(&inward)).sqrt()?)?;
        Some(mix(&self.centre, self.cosh, &inward, -reach))
    }

    fn holds(&self, corner: &Vector<N>) -> bool {
        let lowered = mirrored(corner);
        let cosh = dot(&lowered, &self.centre);
        is_positive(&(-dot(&lowered, corner) * self.cosh.squared() - cosh.squared()))
    }

    /// Where side `k` starts; a cell that is the whole ball has no such point.
    pub(super) fn corner(
        &self,
        bounds: &[Bound],
        lines: &[Line<Ball<N>>],
        k: usize,
    ) -> Option<Vector<N>> {
        let before = (k + bounds.len() - 1) % bounds.len();
        match (bounds[before], bounds[k]) {
            (Bound::Rim, _) => Some(self.crossings(&lines[k].normal)?[0]),
            (_, Bound::Rim) => Some(self.crossings(&lines[before].normal)?[1]),
            _ => Some(cross(&lines[before].normal, &lines[k].normal)).filter(|c| self.holds(c)),
        }
    }

    /// The sides with each arc replaced by four chords, so that none spans more than a right angle.
    pub(super) fn inscribe(
        &self,
        bounds: &[Bound],
        lines: &[Line<Ball<N>>],
    ) -> Option<(Vec<Bound>, Vec<Line<Ball<N>>>)> {
        let mut sides = Vec::new();
        let arc = |sides: &mut Vec<_>, from: Vector<N>, to: Vector<N>| {
            let apex = |from: &Vector<N>, to: &Vector<N>| self.apex(&cross(from, to));
            let middle = apex(&from, &to)?;
            for ends in [from, apex(&from, &middle)?, middle, apex(&middle, &to)?, to].windows(2) {
                let chord = Line { normal: cross(&ends[0], &ends[1]), scale: Ball::of(1.0) };
                sides.push((Bound::Rim, chord));
            }
            Some(())
        };
        if bounds == [Bound::Rim] {
            let [from, to] =
                self.crossings(&cross(&self.centre, &[1.0, 0.0, 0.0].map(Ball::of)))?;
            arc(&mut sides, from, to)?;
            arc(&mut sides, to, from)?;
            return Some(sides.into_iter().unzip());
        }
        for (k, &bound) in bounds.iter().enumerate() {
            let start = self.corner(bounds, lines, k)?;
            match bound {
                Bound::Rim => {
                    arc(&mut sides, start, self.corner(bounds, lines, (k + 1) % bounds.len())?)?
                }
                _ => sides.push((bound, lines[k].clone())),
            }
        }
        Some(sides.into_iter().unzip())
    }

    /// Proposes which sides of a convex polygon reach into the ball, with `None` for each arc.
    pub(super) fn cut(&self, sides: &[&Line<Ball<N>>]) -> Option<Vec<Option<usize>>> {
        let mut kept = Vec::new();
        for (k, side) in sides.iter().enumerate() {
            if self.discriminant(&side.normal).sign()?.is_le() {
                continue;
            }
            let [entry, exit] = self.crossings(&side.normal)?;
            let [before, after] =
                [sides.len() - 1, 1].map(|j| &sides[(k + j) % sides.len()].normal);
            if dot(before, &exit).sign()?.is_gt() && dot(after, &entry).sign()?.is_gt() {
                kept.push(Some(k));
                kept.extend(dot(after, &exit).sign()?.is_gt().then_some(None));
            }
        }
        Some(if kept.is_empty() { vec![None] } else { kept })
    }

    /// Whether a half-plane holds all the arcs of a cell.
    fn spares(&self, bounds: &[Bound], lines: &[Line<Ball<N>>], rival: &Vector<N>) -> Option<bool> {
        if self.discriminant(rival).sign()?.is_le() {
            return Some(dot(rival, &self.centre).sign()?.is_gt());
        }
        let count = bounds.len();
        for k in (0..count).filter(|&k| bounds[k] == Bound::Rim && count > 1) {
            for end in [k, (k + 1) % count] {
                if dot(rival, &self.corner(bounds, lines, end)?).sign()?.is_lt() {
                    return Some(false);
                }
            }
        }
        // The arc that is cut off holds no end of the cell's arcs, so its middle speaks for it.
        let apex = self.apex(rival)?;
        let signs: Vec<_> = lines.iter().map(|line| dot(&line.normal, &apex).sign()).collect();
        let is_outside = signs.iter().flatten().any(|sign| sign.is_lt());
        (is_outside || signs.iter().all(Option::is_some)).then_some(is_outside)
    }
}

/// Whether `rival` is proved to have more power than the site on all the arcs of its cell.
pub(super) fn loses_on_arcs(view: View<'_>, bounds: &[Bound], rival: Bound) -> bool {
    let answer = || {
        first_tier!([4, 16, 64], |N| {
            let lines: Vec<_> = bounds.iter().map(|&bound| view.line(bound)).collect();
            Disk::<N>::of(view)
                .and_then(|disk| disk.spares(bounds, &lines, &view.line(rival).normal))
        })
    };
    // Only a side's own line passes through the end of an arc, and no bits can tell that.
    let is_rival = |&side: &Bound| {
        view.ask(Question::Apart(side, rival)).is_eq()
            && view.ask(Question::Aligned(side, rival)).is_gt()
    };
    !bounds.contains(&Bound::Rim) || answer().unwrap_or_else(|| bounds.iter().any(is_rival))
}
