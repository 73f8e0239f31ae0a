//! The measures of one cell: volume, Hessian, centroid and cost.

use super::Polyhedron;
use super::coordinates::{Inexact, Klein, Solid};
use super::domain::Items;
use super::hull::Triangle;
use super::integrals::Wedges;
use super::shape::Shape;
use super::wide_integrals::Integrator;
use crate::diagram::BOUNDARY;
use crate::error::{Error, Result};
use crate::numbers::{Number, Real, Wide, dot, first_tier};
use crate::predicates::spatial::items::{Item, Weighted};

/// The relative error of a volume, unless a smaller one is asked for.
pub(crate) const ACCURACY: f64 = 1e-11;
/// That of [`Solid::thin_volume`].
const THIN_ACCURACY: f64 = 1e-13;
/// By how much the terms of an integral may exceed their sum: for a volume as seen from the site,
/// for one as seen from the middle of the cell, and for the cost and the centroid.
pub(super) const CANCELLATION: [f64; 3] = [256.0, 1e4, 1e5];
/// The least `1 − |k|²` at which [`Solid::thin_volume`] has every digit.
const THIN_REACH: f64 = 1.0 / 256.0;
/// A cell this much smaller than its distance from its site counts as a point: for the Hessian, and
/// for the cost's gradient. At these ratios that and the cancellation otherwise each leave eight digits.
pub(super) const REMOTE: [f64; 2] = [1e-8, 1e-4];
/// The same for the cost, which keeps twelve.
const POINTLIKE: f64 = 1e-6;

#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub(crate) volume: f64,
    /// The item across each facet, and how fast the cell loses volume to it as its height rises.
    pub(crate) facets: Vec<(u32, f64)>,
    pub(crate) details: Option<Box<Details>>,
}

/// What only a result needs, in Poincaré coordinates.
#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub(crate) polyhedron: Polyhedron,
    pub(crate) centroid: [f64; 3],
    pub(crate) cost: f64,
    /// Of the cost, as the site moves and the cell stays.
    pub(crate) gradient: [f64; 3],
}

impl Cell {
    /// Measures the cell with these corners. One without volume has no facets and no details.
    pub(crate) fn new(
        items: &Items<'_>,
        site: u32,
        corners: &[Triangle],
        detailed: bool,
        accuracy: f64,
    ) -> Result<Self> {
        let Some(shape) = Shape::new(items, site, corners) else { return Ok(Self::default()) };
        let survey = Survey { items, site: items.site(site), shape: &shape, detailed, accuracy };
        let good_bits = good_bits(accuracy);
        let plain = shape.rows.iter().map(|&row| row.into());
        let cell = (Solid::new(&shape, plain, good_bits).and_then(|solid| survey.cell(&solid)))
            .or_else(|| {
                first_tier!([2, 4, 16], |N| survey.cell(&survey.wide_solid::<N>(good_bits)?))
            });
        cell.filter(|cell| cell.volume.is_normal() && cell.volume > 0.0).ok_or_else(|| {
            Error::numerical(
                "a cell is too small, or reaches too far from its site, for its volume to be \
                 measured: sizes must be above 1e-100, and distances below about 150",
            )
        })
    }

    /// Names the neighbours by their sites, and the walls `BOUNDARY`.
    pub(crate) fn by_owner(mut self, items: &Items<'_>) -> Self {
        for (item, _) in &mut self.facets {
            *item = items.placed(*item).map_or(BOUNDARY, |site| site.owner);
        }
        self
    }
}

struct Survey<'a> {
    items: &'a Items<'a>,
    site: Weighted<'a>,
    shape: &'a Shape,
    detailed: bool,
    accuracy: f64,
}

/// What is integrated in wide floats.
#[derive(Clone, Copy)]
enum Wanted {
    Volume,
    Cost,
    /// In Klein coordinates about the site.
    Centroid,
}

/// A cell as it is seen from the mean of its corners.
struct Centred<'a, T> {
    middle: Klein<T>,
    solid: Solid<'a, T>,
    wedges: Wedges,
    /// The square of its Klein radius.
    radius: f64,
    /// The cell's radius over its distance from the site, roughly.
    apparent_size: f64,
}

impl<'a, T: Real> Centred<'a, T> {
    fn new(solid: &Solid<'a, T>) -> Option<Self> {
        let middle = solid.middle();
        let solid = solid.seen_from(&middle.poincare())?;
        let radius = solid.corners.iter().fold(0.0, |most, it| it.reach().square.max(most));
        let apparent_size = (radius / middle.reach().square).sqrt();
        Some(Self { middle, wedges: solid.wedges(), solid, radius, apparent_size })
    }
}

/// The point with these Klein coordinates about `middle`, if it is one.
fn placed<T: Real>(point: [T; 3], middle: &Klein<T>) -> Option<Klein<T>> {
    let point = Some(Klein::new(point)).filter(|point| point.gap > T::ZERO)?;
    Some(point.seen_from(&middle.poincare().map(|value| -value)))
}

impl Survey<'_> {
    fn wide_row<const N: usize>(&self, item: u32) -> Inexact<Wide<N>> {
        let (row, radius) = self.site.wide_row::<N>(self.items.get(item));
        let sizes = [row[0].abs() + row[1].abs() + row[2].abs(), row[3].abs()];
        Inexact { row, errors: sizes.map(|size| radius + size.scaled(2 - Wide::<N>::BITS)) }
    }

    fn wide_solid<const N: usize>(&self, good_bits: i64) -> Option<Solid<'_, Wide<N>>> {
        Solid::new(
            self.shape,
            self.shape.planes.iter().map(|&item| self.wide_row::<N>(item)),
            good_bits,
        )
    }

    /// An integral, for the rough sizes of its terms and of their sum. A scalar comes thrice.
    #[cold]
    fn wide_integral(&self, wanted: Wanted, sizes: [f64; 2]) -> Option<[Number; 3]> {
        let [terms, sum] = sizes.map(|size| size.max(f64::MIN_POSITIVE).exponent());
        let bits = (terms - sum).max(0) + 8 - self.accuracy.exponent();
        first_tier!([2, 4, 16, 64], |N| {
            let solid = (bits + 24 <= Wide::<N>::BITS).then(|| self.wide_solid::<N>(bits))??;
            let centred = || solid.seen_from(&solid.middle().poincare());
            let values = match wanted {
                Wanted::Volume => [Integrator::new(&centred()?, bits).volume(); 3],
                Wanted::Cost => [Integrator::new(&solid, bits).cost(); 3],
                Wanted::Centroid => {
                    placed(Integrator::new(&centred()?, bits).centroid()?, &solid.middle())?.at
                }
            };
            Some(values.map(Real::to_number))
        })
    }

    fn centred_volume<T: Real>(&self, centred: &Centred<'_, T>) -> Option<f64> {
        let (volume, magnitude) = centred.wedges.volume();
        if is_clean((volume, magnitude), CANCELLATION[1], self.accuracy) {
            return Some(volume);
        }
        let is_short = centred.solid.corners.iter().all(|corner| corner.gap.to_f64() > THIN_REACH);
        if is_short && self.accuracy >= THIN_ACCURACY {
            return Some(centred.solid.thin_volume());
        }
        let rough = if magnitude < 1e12 * volume { volume } else { centred.solid.least_volume() };
        Some(self.wide_integral(Wanted::Volume, [magnitude, rough])?[0].to_f64())
    }

    fn cell<T: Real>(&self, solid: &Solid<'_, T>) -> Option<Cell> {
        let wedges = solid.wedges();
        let (mut volume, magnitude) = wedges.volume();
        let is_clean = is_clean((volume, magnitude), CANCELLATION[0], self.accuracy);
        let centred = if is_clean && !self.detailed { None } else { Some(Centred::new(solid)?) };
        if let Some(centred) = centred.as_ref().filter(|_| !is_clean) {
            volume = self.centred_volume(centred)?;
        }
        let remote = centred.as_ref().filter(|centred| centred.apparent_size < REMOTE[0]);
        let facets = self.shape.facets().zip(&wedges.facets).enumerate();
        let facets = facets.map(|(index, ((plane, _), facet))| {
            let item = self.shape.planes[plane];
            let Item::Site(other) = self.items.get(item) else { return (item, 0.0) };
            let sweep = match remote {
                Some(Centred { wedges, middle, .. }) => {
                    wedges.area(&wedges.facets[index]) / (middle.gap.to_f64() * facet.gap).sqrt()
                }
                None => wedges.sweep(facet),
            };
            // Rounding can take a facet of next to no area below zero.
            (item, sweep.max(0.0) * mobility(&self.site, &other))
        });
        let details = match centred.as_ref().filter(|_| self.detailed) {
            Some(centred) => {
                Some(Box::new(self.details(solid, &wedges, centred, [magnitude, volume])?))
            }
            None => None,
        };
        Some(Cell { volume, facets: facets.collect(), details })
    }

    /// `magnitude` is that of the volume's terms, as seen from the site.
    fn details<T: Real>(
        &self,
        solid: &Solid<'_, T>,
        wedges: &Wedges,
        centred: &Centred<'_, T>,
        [magnitude, volume]: [f64; 2],
    ) -> Option<Details> {
        // The terms of the centroid are as large as if the cell were round. Far from the middle,
        // as where the site is the tip of a cusp, its coordinates lose the digits of their gap too.
        let (round, rough) = (centred.radius * centred.radius.sqrt(), centred.wedges.centroid());
        let centroid = if round <= CANCELLATION[2] * volume * (1.0 - dot(&rough, &rough)) {
            placed(rough.map(T::of), &centred.middle)?
        } else {
            let gap =
                centred.solid.corners.iter().fold(1.0, |least, it| it.gap.to_f64().min(least));
            let at = self.wide_integral(Wanted::Centroid, [round / gap, volume])?;
            Some(Klein::new(at.each_ref().map(T::from_number))).filter(|it| it.gap > T::ZERO)?
        };
        let (mut cost, pull) = if centred.apparent_size < REMOTE[1] {
            (volume * centroid.reach().ln_cosh(), centroid.at.map(|value| volume * value.to_f64()))
        } else {
            wedges.cost_and_pull()
        };
        // A facet that has a series subtracts nothing, so this errs on the safe side.
        let magnitude = wedges.facets.iter().fold(magnitude, |sum, it| sum + wedges.subtracted(it));
        let is_rough = centred.apparent_size < REMOTE[1] || magnitude > CANCELLATION[2] * volume;
        if is_rough && centred.apparent_size >= POINTLIKE {
            cost = self.wide_integral(Wanted::Cost, [magnitude, volume])?[0].to_f64();
        }
        let anchor = self.site.anchor;
        let site = [0, 1, 2].map(|axis| T::from_number(&anchor.point.coordinates()[axis]));
        let place =
            |point: &Klein<T>| translated(&site, T::of(anchor.plain.gap), &point.poincare());
        let ring =
            |(_, ring): (usize, &[u32])| ring.iter().map(|&corner| corner as usize).collect();
        Some(Details {
            polyhedron: Polyhedron {
                corners: solid.corners.iter().map(place).collect(),
                facets: self.shape.facets().map(ring).collect(),
            },
            centroid: place(&centroid),
            cost,
            gradient: pull.map(|value| -2.0 * value / anchor.plain.gap),
        })
    }
}

/// Whether a volume in `f64` is accurate enough, for the sum and the magnitude of its terms.
pub(super) fn is_clean((volume, magnitude): (f64, f64), allowed: f64, accuracy: f64) -> bool {
    magnitude <= allowed.min(accuracy / (4.0 * f64::EPSILON)) * volume
}

/// The bits to which corners must be good for a volume to have this relative accuracy.
pub(super) fn good_bits(accuracy: f64) -> i64 {
    1 - accuracy.exponent()
}

/// `(w′/w) / sinh d`, which turns a facet's sweep into `∫ −⟨z, y⟩ dA / ‖z − z′‖`.
#[inline]
pub(super) fn mobility(site: &Weighted<'_>, other: &Weighted<'_>) -> f64 {
    let (own, theirs) = (site.weight.to_f64(), other.weight.to_f64());
    let ratio = if own.is_normal() && theirs.is_normal() {
        theirs / own
    } else {
        (Wide::<2>::from_number(other.weight) / Wide::from_number(site.weight)).to_f64()
    };
    let [x, y, z] = site.anchor.offset(other.anchor);
    let square = x * x + y * y + z * z;
    let chord = if square > 1e-280 { square.sqrt() } else { x.hypot(y).hypot(z) };
    let sinh_half = chord / (site.anchor.plain.gap * other.anchor.plain.gap).sqrt();
    ratio / (2.0 * sinh_half * (1.0 + sinh_half * sinh_half).sqrt())
}

/// The Möbius sum `a ⊕ v`, rounded, as `((1 − |a|²)(v + a) + |v + a|²a) / ((1 − |a|²)(1 − |v|²) +
/// |v + a|²)`, whose denominator does not cancel.
fn translated<T: Real>(a: &[T; 3], gap: T, v: &[T; 3]) -> [f64; 3] {
    let sum = [0, 1, 2].map(|axis| a[axis] + v[axis]);
    let square = dot(&sum, &sum);
    let divisor = gap * (T::ONE - dot(v, v)) + square;
    [0, 1, 2].map(|axis| ((gap * sum[axis] + square * a[axis]) / divisor).to_f64())
}
