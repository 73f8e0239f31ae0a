//! The exact solution of a problem, enclosed to any number of digits.
//!
//! All is computed in intervals of one precision, and again with more bits if one is too wide.

mod cost;
mod enclosure;
mod lines;
mod measures;
mod newton;
mod outline;
mod partition;

pub use enclosure::{EnclosedCell, Enclosure};

use self::lines::Ambient;
use self::newton::Newton;
use self::partition::{Diagram, Partition};
use super::Refusal;
use super::outlines::bracket;
use super::sides::Sides;
use crate::numbers::{Interval, Number, bits_of};
use crate::solution::Solution;
use crate::spaces::Space;

/// The time grows with about the cube of the digits.
pub(crate) const MOST_DIGITS: u32 = 10_000;
/// The bits beyond those that are asked for, at first and at most.
const GUARD_BITS: u32 = 128;
const MOST_GUARD_BITS: u32 = 1 << 14;
/// How far a stored target may be from its exact proportion, relatively. No bound relies on it.
const ROUNDING: f64 = 1e-9;

impl Solution {
    /// Does what [`check`](Self::check) does, and then encloses the exact solution of the problem
    /// to this many decimal digits, from 1 to 10,000.
    ///
    /// ```
    /// use hyperot::{Interval, Point, Surface, Transport};
    ///
    /// let sites = [Point::new(0.3, 0.1)?, Point::new(-0.2, 0.4)?];
    /// let map = Transport::new(&Surface::bolza(), &sites).masses(&[1.0, 2.0]).solve()?;
    /// let exact = map.enclose(50)?;
    /// let third = Interval::pi(60) * 4.0 / 3.0;
    /// assert!(((&exact.cells[0].mass - third).abs() - 1e-50).sign().is_some_and(|s| s.is_lt()));
    /// println!("{:.50}", exact.cost);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `check` refuses the result, or it is not in a polygon, a ball or a closed surface.
    pub fn enclose(&self, digits: u32) -> Result<Enclosure, Refusal> {
        if !(1..=MOST_DIGITS).contains(&digits) {
            return Err(Refusal::whole(format!("the digits must be from 1 to {MOST_DIGITS}")));
        }
        if self.dimension() != 2 || matches!(self.space(), Space::Plane) {
            return Err(Refusal::whole(
                "digits are for polygons, balls and closed surfaces: check this result without them. \
                 In the whole plane the cost is infinite, and in H³ volumes come from quadrature \
                 of a fixed precision",
            ));
        }
        if matches!(self.space(), Space::IdealPolygon(_))
            || matches!(self.space(), Space::Surface(surface) if !surface.is_closed())
        {
            return Err(Refusal::whole(
                "digits are not for a space with an ideal vertex, a cusp, a cone point or a \
                 boundary geodesic: check this result without them",
            ));
        }
        let certificate = self.check()?;
        let mut scene = self.scene()?;
        let sides = Sides::read(&mut scene, self)?;
        let shown: Vec<_> =
            (0..self.sites.len() as u32).filter(|&site| !sides.of(site).is_empty()).collect();
        let nearer = self.targets().and_then(|_| {
            bracket::<4, 8>(&mut scene, self, &sides, &shown)
                .or_else(|| bracket::<16, 32>(&mut scene, self, &sides, &shown))
        });
        let proportions = self.proportions()?;
        let (mut guard, mut proposal) =
            (GUARD_BITS, nearer.map_or_else(|| self.weights.clone(), |([low, _], _)| low));
        while guard <= MOST_GUARD_BITS {
            let ambient = Ambient::new(&scene, self.space(), bits_of(digits) + guard);
            let mut partition = Partition::new(&mut scene, ambient, &sides, &shown);
            let found = match &proportions {
                Some(proportions) => optimum(&mut partition, proportions, &mut proposal),
                None => partition.stored(&self.weights),
            };
            let enclosure = found.map(|diagram| {
                Enclosure::new(self, &certificate, &partition, &sides, &diagram, digits)
            });
            guard += match enclosure.map(|enclosure| (enclosure.lacking_bits(), enclosure)) {
                Some((..=0, enclosure)) => return Ok(enclosure),
                Some((lack, _)) if lack < i64::from(MOST_GUARD_BITS) => lack as u32 + 32,
                _ => guard,
            };
        }
        Err(Refusal::whole(format!(
            "it is right to the accuracy of `check`, but {digits} digits could not be enclosed with \
             {MOST_GUARD_BITS} bits to spare"
        )))
    }

    /// The exact numbers to which the targets are proportional. A diagram has none.
    fn proportions(&self) -> Result<Option<Vec<Number>>, Refusal> {
        let Some(convergence) = self.convergence() else { return Ok(None) };
        let rounded: Vec<_> =
            convergence.targets.iter().map(|&target| Number::from(target)).collect();
        let Some(exact) = &convergence.proportions else { return Ok(Some(rounded)) };
        let [given, stored] = [exact, &rounded].map(|numbers| {
            let values: Vec<_> =
                numbers.iter().map(|number| Interval::about(number, 128)).collect();
            let total: Interval = values.iter().sum();
            values.iter().map(|value| (value / &total).to_f64()).collect::<Vec<_>>()
        });
        let agrees = |site: usize| {
            (given[site] - stored[site]).abs() <= ROUNDING * stored[site]
                && exact[site].partial_cmp(&0.0.into()) == stored[site].partial_cmp(&0.0)
        };
        let misfit = |&site: &usize| (given[site] / stored[site]).ln().abs();
        match (0..exact.len())
            .filter(|&site| !agrees(site))
            .max_by(|a, b| misfit(a).total_cmp(&misfit(b)))
        {
            Some(site) => {
                Err(Refusal::at(site as u32, "its entries in `proportions` and `targets` disagree"))
            }
            None => Ok(Some(exact.clone())),
        }
    }
}

/// The diagram of the optimal weights, with the exact targets as its masses. The proposal moves
/// there, so that a try with more bits has little left to do.
fn optimum(
    partition: &mut Partition<'_, '_>,
    proportions: &[Number],
    proposal: &mut Vec<Number>,
) -> Option<Diagram> {
    let proportions = partition.ambient.intervals(proportions);
    let unit = &partition.measure / proportions.iter().sum::<Interval>();
    let target = |&site: &u32| &proportions[site as usize] * &unit;
    let masses: Vec<_> = partition.shown.iter().map(target).collect();
    let start = partition.ambient.intervals(proposal).iter().map(Interval::middle).collect();
    let weights = Newton::new(partition, &masses).enclose(start)?;
    let exact =
        |weight: &Interval| weight.middle().to_rationals().map(|[it, _]| Number::from_ratio(it));
    *proposal = weights.iter().map(exact).collect::<Option<_>>()?;
    Some(Diagram { masses, ..partition.diagram(&weights)? })
}
