//! Centroidal relaxation with prescribed masses: Lloyd's iteration, with a transport map in place of
//! the Voronoi diagram.
//!
//! Each round solves the transport problem and moves every site to the centroid of its cell, and a
//! little beyond, by Nesterov's momentum. The momentum is dropped whenever it leads uphill.

use std::ops::ControlFlow;

use super::masses::LEAST_SHARE;
use super::{Transport, memory};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::progress::{Latch, Observer, Progress};
use crate::solution::{Convergence, Kind, Rounds, Solution};
use crate::spaces::Space;
use crate::transport::Options;

/// Momentum moves a site by at most this part of `1 − |u|²`, so that it stays in the ball.
const LONGEST_PUSH: f64 = 0.2;

/// Moves the sites of a transport problem to the centroids of their cells, which keep their masses.
///
/// With equal masses the result is an even point set with cells of equal area, or with a density a
/// quantization of that measure. The domain and the masses are those of the sites as given.
///
/// ```
/// use hyperot::{Point, Relaxation, Space, Transport};
///
/// let sites = [Point::new(0.1, 0.0)?, Point::new(0.2, 0.1)?, Point::new(0.1, 0.3)?];
/// let relaxed = Relaxation::new(Transport::new(Space::Ball(2.0), &sites)).run()?;
/// let moved = relaxed.solution.sites();
/// assert!(relaxed.settled);
/// assert!((moved[0].distance(&moved[1])? - moved[0].distance(&moved[2])?).abs() < 0.05);
/// # Ok::<(), hyperot::Error>(())
/// ```
#[must_use]
pub struct Relaxation<'a> {
    transport: Transport<'a>,
    max_rounds: usize,
    tolerance: f64,
}

/// What a [`Relaxation`] ends with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relaxed {
    /// The transport map to the last sites.
    pub solution: Solution,
    /// The offset of the sites as given, and after each round: the largest distance from a site to
    /// its centroid, over the radius of an average cell.
    pub offsets: Vec<f64>,
    /// Whether the last offset is within the tolerance.
    pub settled: bool,
}

impl<'a> Relaxation<'a> {
    /// The relaxation that starts from this problem, and keeps all its options.
    pub fn new(transport: Transport<'a>) -> Self {
        Self { transport, max_rounds: 500, tolerance: 1e-2 }
    }

    /// The most rounds; 500 by default.
    pub fn max_rounds(mut self, count: usize) -> Self {
        self.max_rounds = count;
        self
    }

    /// The [offset](Relaxed::offsets) at which the sites have settled; 0.01 by default.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = tolerance;
        self
    }

    /// Runs until the sites have settled, the rounds are used up or the progress callback breaks.
    ///
    /// # Errors
    /// If the input cannot be used, or [`Error::NotConverged`] if a transport problem stays unsolved.
    pub fn run(self) -> Result<Relaxed> {
        if !(self.tolerance >= 0.0 && self.tolerance.is_finite()) {
            return Err(Error::input("the tolerance of the relaxation must not be negative"));
        }
        let Transport { mut request, sites, start, newton, masses, rule } = self.transport;
        memory::require(sites.len(), memory::RELAXATION)?;
        let repeats = request.clone().problem(sites, start)?.find_repeats();
        let mut solution =
            Transport { request: request.clone(), sites, start, newton, masses, rule }.solve()?;
        // The domain stays as the sites move. Samples that fill all of space have none.
        if let (Space::Hull, hull @ Space::HullOf(_)) = (&request.space, solution.space()) {
            request.space = hull.clone();
        }
        let observer = Latch::new(newton.observer);
        let masses = divided(solution.targets().unwrap_or_default(), &repeats);
        let proportions = solution.convergence().and_then(|it| it.proportions.clone());
        let (mut momentum, mut offsets) = (Momentum::default(), vec![offset(&solution)]);
        while let [.., last] = offsets[..]
            && last > self.tolerance
            && offsets.len() <= self.max_rounds
        {
            let proceed = || observer.proceed("relaxation", offsets.len() - 1, Some(last));
            let listen = |_: Progress| match proceed() {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            };
            let mut sites = momentum.advance(&solution)?;
            for &[first, repeat] in &repeats {
                sites[repeat as usize] = sites[first as usize].clone();
            }
            // The first round moves the sites so far that their weights are no guide.
            let start = (offsets.len() > 1).then(|| solution.weights());
            let newton = Options { observer: Observer(Some(&listen)), ..newton };
            let next = request.clone().transport(&sites).masses(&masses);
            match (Transport { start, newton, ..next }).solve() {
                _ if !proceed() => break,
                next => solution = next?,
            }
            offsets.push(offset(&solution));
        }
        let settled = offsets.last().is_some_and(|&last| last <= self.tolerance);
        let rounds = Rounds { settled, offsets: offsets.iter().copied().map(Some).collect() };
        solution.specialize(|convergence| {
            // On a surface, sites that were copies of each other may have parted.
            let fits = |(exact, &target): (&Number, &f64)| *exact > 0.0.into() || target == 0.0;
            let proportions =
                proportions.filter(|all| all.iter().zip(&convergence.targets).all(fits));
            Kind::Relaxation(Convergence { proportions, ..convergence }, rounds)
        });
        Ok(Relaxed { solution, offsets, settled })
    }
}

/// Masses that give these targets again. A site that repeats another has no target, so they divide
/// that of the first, and are merged anew. On a surface a copy of a site gets next to nothing.
fn divided(targets: &[f64], repeats: &[[u32; 2]]) -> Vec<f64> {
    let (mut masses, mut counts) = (targets.to_vec(), vec![1.0; targets.len()]);
    repeats.iter().for_each(|&[first, _]| counts[first as usize] += 1.0);
    for &[first, repeat] in repeats {
        let part = targets[first as usize] / counts[first as usize];
        (masses[first as usize], masses[repeat as usize]) = (part, part);
    }
    let least = targets.iter().copied().filter(|&mass| mass > 0.0).fold(f64::MAX, f64::min);
    // Rounding must not take a share below the least that is accepted.
    let floor = (1e-20 * least).max((1.0 + 1e-12) * LEAST_SHARE * targets.iter().sum::<f64>());
    masses.iter().map(|mass| mass.max(floor)).collect()
}

fn rounded(site: &Point) -> impl Iterator<Item = f64> {
    site.coordinates().iter().map(Number::to_f64)
}

fn rim_gap(point: impl Iterator<Item = f64>) -> f64 {
    (1.0 - point.map(|x| x * x).sum::<f64>()).max(f64::EPSILON)
}

fn chord(a: impl Iterator<Item = f64>, b: &[f64]) -> f64 {
    a.zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

/// The largest distance from a site to its centroid, over the radius of an average cell: the
/// distance whose cost is the mean cost.
fn offset(solution: &Solution) -> f64 {
    let distance = |(row, site): (usize, &Point)| {
        let centroid = solution.centroid(row)?;
        let chord = chord(rounded(site), centroid);
        let gaps = rim_gap(rounded(site)) * rim_gap(centroid.iter().copied());
        Some(match solution.geometry() {
            Geometry::Euclidean => chord,
            Geometry::Hyperbolic => 2.0 * (chord / gaps.sqrt()).asinh(),
        })
    };
    let largest = solution.sites.iter().enumerate().filter_map(distance).fold(0.0, f64::max);
    let mean_cost = solution.cells.cost / solution.cells.measure;
    match solution.geometry() {
        Geometry::Euclidean => largest / mean_cost.sqrt(),
        Geometry::Hyperbolic => largest / (2.0 * (mean_cost.exp_m1() / 2.0).sqrt().asinh()),
    }
}

#[derive(Default)]
struct Momentum {
    /// The centroids of the round before, coordinate after coordinate.
    centroids: Vec<f64>,
    /// The rounds since the momentum was last dropped.
    streak: f64,
}

impl Momentum {
    /// The sites of the next round.
    fn advance(&mut self, solution: &Solution) -> Result<Vec<Point>> {
        let mut centroids = Vec::with_capacity(self.centroids.len());
        for (row, site) in solution.sites.iter().enumerate() {
            match solution.centroid(row) {
                Some(centroid) => centroids.extend(centroid),
                None => centroids.extend(rounded(site)),
            }
        }
        if self.centroids.is_empty() {
            self.centroids.clone_from(&centroids);
        }
        let dimension = solution.sites[0].dimension();
        let pairs =
            || centroids.chunks_exact(dimension).zip(self.centroids.chunks_exact(dimension));
        let agreement = pairs().zip(&solution.sites).map(|((now, before), site)| {
            let terms = now.iter().zip(before).zip(rounded(site));
            let product: f64 =
                terms.map(|((now, before), site)| (now - site) * (now - before)).sum();
            product / rim_gap(now.iter().copied()).powi(2)
        });
        self.streak = if agreement.sum::<f64>() > 0.0 { self.streak + 1.0 } else { 0.0 };
        let site = |(row, (now, before)): (usize, (&[f64], &[f64]))| {
            let room = LONGEST_PUSH * rim_gap(now.iter().copied());
            let push =
                (self.streak / (self.streak + 3.0)).min(room / chord(now.iter().copied(), before));
            let pushed = now.iter().zip(before).map(|(now, before)| now + push * (now - before));
            Point::from_coordinates(pushed.map(Number::from).collect()).map_err(|_| {
                Error::row(row, "the centroid is too near the rim for f64: choose a smaller domain")
            })
        };
        let sites = pairs().enumerate().map(site).collect();
        self.centroids = centroids;
        sites
    }
}
