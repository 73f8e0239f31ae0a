//! What a geodesic boundary changes on a surface: equal weights can hide a site that lies beyond it.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::build::unrefined;
use super::insert::Sight;
use super::order::sort_spatially;
use super::punctures::{Chain, Test};
use super::repair::{MOST_TRIALS, unremovable};
use super::triangulation::Triangulation;
use super::vertices::Lift;
use crate::error::Result;
use crate::geometry::Point;
use crate::numbers::{Ball, Number, Real, Wide};
use crate::predicates::formulas::{Lifted, lorentz};
use crate::spaces::surface::{PunctureKind, Surface};
use crate::topology::Vertex;

type Float = Wide<16>;

impl Triangulation<'_> {
    /// Inserts the sites with their own weights, the first in exchange for the temporary vertices.
    /// Returns the repeats, as [`Self::insert_all`] does.
    ///
    /// A batch that hides a vertex which cannot be taken out is tried again in halves.
    pub(super) fn insert_weighted(
        &mut self,
        order: &[u32],
        weights: &[Number],
    ) -> Result<Vec<[u32; 2]>> {
        let mut goal = weights.to_vec();
        goal.resize(self.vertices.first_wall as usize, 0.0.into());
        let mut repeats = self.insert_gradually(order[0], 1.0.into(), &goal)?;
        let (mut done, mut size) = (1, 1);
        while done < order.len() {
            let (batch, mut trial) = (&order[done..order.len().min(done + size)], self.clone());
            match trial.insert_all(batch, weights)? {
                Some(found) => {
                    repeats.extend(found);
                    (*self, done, size) = (trial, done + size, 2 * size);
                }
                None if batch.len() > 1 => size = batch.len() / 2,
                None => {
                    let site = batch[0];
                    repeats.extend(self.insert_gradually(
                        site,
                        goal[site as usize].clone(),
                        &goal,
                    )?);
                    done += 1;
                }
            }
        }
        Ok(repeats)
    }

    /// Seeks, from `first` on, a weight that gives the site a cell and hides nothing stubborn, as one
    /// just above the least does. Then goes on to the weights `goal`.
    fn insert_gradually(
        &mut self,
        site: u32,
        first: Number,
        goal: &[Number],
    ) -> Result<Vec<[u32; 2]>> {
        let (mut weight, mut low, mut high) = (first.to_ratio(), BigRational::default(), None);
        for _ in 0..MOST_TRIALS {
            let mut trial = self.clone();
            trial.vertices.set_weight(site as usize, Number::from_ratio(weight.clone()));
            match trial.insert_all(&[site], &goal[..self.vertices.rows.len()])? {
                None => high = Some(weight),
                Some(_) if trial.topology.anchor(Vertex(site)).is_none() => low = weight,
                Some(repeats) => {
                    *self = trial;
                    return self.reweigh(goal.to_vec()).map(|()| repeats);
                }
            }
            weight = match &high {
                Some(high) => (&low + high) / BigInt::from(2),
                None => &low * BigInt::from(4),
            };
        }
        Err(unremovable())
    }

    /// Whether the site cuts off the power centre of the face that it lies in, whatever its labels.
    pub(super) fn is_visible_on_surface(&self, site: Vertex, Sight { edge, label }: Sight) -> bool {
        let (corners, rival) = (self.corners(edge), &Lift { vertex: site, label }.into());
        let test = match corners.iter().position(|corner| self.vertices.is_cone(corner.vertex)) {
            Some(k) => Test::Takes { point: &corners[k], owner: &corners[(k + 1) % 3], rival },
            None => Test::Power([&corners[0], &corners[1], &corners[2], rival]),
        };
        self.vertices.ask(test).is_gt()
    }

    /// See [`collar_weights`]. The collar is the widest that the cap of its boundary holds.
    fn collar_weight(&self, site: Vertex, Sight { edge, label }: Sight) -> Option<Float> {
        let corners = self.corners(edge);
        let is_wall =
            |chain: &Chain| self.vertices.kind(chain.vertex) == Some(PunctureKind::Boundary);
        let wall = corners.iter().position(is_wall)?;
        let unit = |chain: &Chain| {
            let Lifted { p, .. } = self.vertices.chained::<Ball<16>>(chain);
            let vector = p.map(|entry| entry.middle());
            let scale = lorentz(&vector, &vector).abs().sqrt();
            (scale > Float::ZERO).then(|| vector.map(|entry| entry / scale))
        };
        let [pole, owner, copy] = [0, 1, 2].map(|k| unit(&corners[(wall + k) % 3]));
        let (pole, owner) = (pole?, owner?);
        let depth = -lorentz(&pole, &owner);
        let half_cosh_squared = (Float::ONE - lorentz(&owner, &copy?)).scaled(-1);
        let width = depth / (half_cosh_squared + depth * depth).sqrt();
        let sinh = lorentz(&pole, &unit(&Lift { vertex: site, label }.into())?);
        let cosh = (Float::ONE + sinh * sinh).sqrt();
        let (excess, level) = (sinh / cosh + width, (Float::ONE - width * width).sqrt());
        let rise = excess - excess * excess / (Float::ONE + width).scaled(1);
        (excess > Float::ZERO).then(|| cosh * (level + rise * width / level))
    }
}

/// Weights of so many bits that, but for rounding, give every site a cell on a surface with boundary.
///
/// At the signed distance `d` beyond a boundary, the weight 1 is `cosh d·G(tanh d)` for
/// `G(τ) = √(1 − τ²)`. From the inner edge of a collar on, `G` is replaced by the parabola that
/// touches it there and is level at `τ = 1`. As that is concave and rises, each site owns a point of
/// the collar: the funnel is squeezed into it.
pub(crate) fn collar_weights(surface: &Surface, sites: &[Point], bits: i64) -> Result<Vec<Number>> {
    let mut rows: Vec<u32> = (0..sites.len() as u32).collect();
    sort_spatially(sites, &mut rows);
    let mut triangulation = unrefined(surface, sites, rows.clone());
    let (mut weights, mut start) = (vec![Number::from(1.0); sites.len()], Default::default());
    for (site, row) in (0..).map(Vertex).zip(rows) {
        let sight = triangulation.locate(site, start)?.sight();
        if let Some(weight) = triangulation.collar_weight(site, sight) {
            weights[row as usize] = weight.truncated(bits).to_number();
        }
        start = sight.edge;
    }
    Ok(weights)
}
