//! One case of one statement: its instance, its random draws and its worst residual.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::builders::Transport;
use crate::geometry::Geometry;
use crate::numbers::Number;
use crate::reference::{
    Cell, Fault, Float, Group, Instance, RECORD, Reference, Region, Rule, Stencil, Vector,
    closed_jacobian, damped_newton, decode, decode_solid, judge_masses, judge_matrix,
    judge_neighbors, margins, solve_pinned, with_precision,
};
use crate::solution::Solution;

/// Enough to judge the solver's `f64` by, however few digits are asked for.
const LEAST_BITS: u32 = 48;
/// The relative error in a mass at which the solver stops.
const SOLVER_TOLERANCE: f64 = 1e-8;
/// With the relative error to which the solver measures a mass.
const SOLVER_ERROR: f64 = SOLVER_TOLERANCE + 1e-9;

/// Why a case ended early.
pub(super) enum Stop {
    /// The instance does not meet the statement's hypotheses, so another is drawn.
    Inapplicable,
    /// The two routes differ, perhaps only because one has lost digits.
    Differs(String),
    Fails(String),
}

pub(super) type Outcome<T = ()> = Result<T, Stop>;

impl From<String> for Stop {
    fn from(complaint: String) -> Self {
        Self::Fails(complaint)
    }
}

impl From<crate::error::Error> for Stop {
    fn from(error: crate::error::Error) -> Self {
        Self::Fails(error.to_string())
    }
}

pub(super) fn assume(hypothesis: bool) -> Outcome {
    if hypothesis { Ok(()) } else { Err(Stop::Inapplicable) }
}

pub(super) fn require(holds: bool, complaint: &str) -> Outcome {
    if holds { Ok(()) } else { Err(Stop::Fails(complaint.to_owned())) }
}

/// Where a statement's instances live.
#[derive(Clone, Copy)]
pub(super) enum Place {
    Plane,
    Polygon,
    Surface,
    /// A polygon or a surface.
    Compact,
    /// A cube of H³.
    Cube,
}

/// The instances that a statement needs. Their sites are distinct.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    place: Place,
    /// The least and the greatest number of sites.
    pub(super) sites: [usize; 2],
    takes_differences: bool,
}

impl Setting {
    pub(super) const fn new(place: Place, least: usize, most: usize) -> Self {
        Self { place, sites: [least, most], takes_differences: false }
    }

    /// Doubles the working precision, half of which a difference quotient loses.
    pub(super) const fn with_differences(self) -> Self {
        Self { takes_differences: true, ..self }
    }

    pub(super) fn instance(self, bytes: &[u8]) -> Instance {
        let choice = bytes.get(RECORD - 1).copied().unwrap_or(0);
        let planar = || decode(bytes, self.sites[1]);
        let on_surface = || planar().within(Region::Regular(if choice % 16 == 15 { 3 } else { 2 }));
        let in_polygon = || match planar() {
            instance @ Instance { region: Region::Polygon(_), .. } => instance,
            instance => instance.within(Region::square()),
        };
        match self.place {
            Place::Plane => planar().within(Region::Plane),
            Place::Surface => on_surface(),
            Place::Compact if choice % 2 == 1 => on_surface(),
            Place::Polygon | Place::Compact => in_polygon(),
            Place::Cube => decode_solid(bytes, self.sites[1]),
        }
    }
}

pub(super) struct Trial {
    pub(super) instance: Instance,
    /// The bits to which two sides must agree.
    pub(super) bits: u32,
    /// The bits that are carried beyond the usual guard.
    margin: u32,
    pub(super) stencil: Stencil,
    random: ChaCha8Rng,
    /// The binary logarithm of the worst residual so far.
    worst: f64,
}

impl Trial {
    /// Tests the instance of these bytes, and gives the binary logarithm of the worst residual.
    ///
    /// While the routes differ, the same case is tried with more bits and a shorter step. What they
    /// must agree to stays the same.
    pub(super) fn run(
        setting: Setting,
        bytes: &[u8],
        bits: u32,
        test: fn(&mut Self) -> Outcome,
    ) -> Outcome<f64> {
        let instance = setting.instance(bytes);
        let sites = &instance.sites;
        assume(sites.len() >= setting.sites[0])?;
        assume((0..sites.len()).all(|site| !sites[..site].contains(&sites[site])))?;
        // Only the header seeds the draws, so that they outlast the shrinking of the sites.
        let seed = bytes.iter().take(RECORD).fold(0, |seed, &byte| seed << 8 | u64::from(byte));
        let (bits, mut difference) = (bits.max(LEAST_BITS), None);
        for margin in margins(&instance, bits) {
            let stencil = Stencil::new(&instance, bits).finer(margin);
            let plain = bits + instance.guard_bits() + 2 * margin;
            let precision = if setting.takes_differences { stencil.precision } else { plain };
            let (instance, random) = (instance.clone(), ChaCha8Rng::seed_from_u64(seed));
            let mut trial =
                Self { instance, bits, margin, stencil, random, worst: f64::NEG_INFINITY };
            match with_precision(precision, || test(&mut trial)) {
                Err(Stop::Differs(complaint)) => difference = Some(complaint),
                // Only agreement clears a case that has differed.
                Err(Stop::Inapplicable) => break,
                outcome => return outcome.map(|()| trial.worst),
            }
        }
        Err(difference.map_or(Stop::Inapplicable, Stop::Fails))
    }

    /// Requires that `error` is negligible beside `scale`, or beside 1.
    pub(super) fn negligible(&mut self, what: &str, error: &Float, scale: &Float) -> Outcome {
        let residual = error.log2() - scale.log2().max(0.0);
        self.worst = self.worst.max(residual);
        if residual <= -f64::from(self.bits) {
            return Ok(());
        }
        Err(Stop::Differs(format!("{what}: off by {:e}", error.to_f64())))
    }

    pub(super) fn equal(&mut self, what: &str, left: &Float, right: &Float) -> Outcome {
        self.negligible(what, &(left - right), right)
    }

    pub(super) fn at_most(&mut self, what: &str, small: &Float, large: &Float) -> Outcome {
        self.negligible(what, &(small - large).max(Float::zero()), large)
    }

    pub(super) fn all_equal(&mut self, what: &str, left: &[Float], right: &[Float]) -> Outcome {
        require(left.len() == right.len(), &format!("{what} is missing"))?;
        let scale = right.iter().map(Float::abs).fold(Float::zero(), Float::max);
        left.iter().zip(right).try_for_each(|(a, b)| self.negligible(what, &(a - b), &scale))
    }

    pub(super) fn same_matrix(&mut self, left: &[Vec<Float>], right: &[Vec<Float>]) -> Outcome {
        self.all_equal("an entry of the Hessian", &left.concat(), &right.concat())
    }

    pub(super) fn uniform(&mut self, low: f64, high: f64) -> Float {
        self.random.random_range(low..high).into()
    }

    pub(super) fn below(&mut self, count: usize) -> usize {
        self.random.random_range(0..count as u32) as usize
    }

    /// One number for each site.
    pub(super) fn per_site(&mut self, low: f64, high: f64) -> Vec<Float> {
        (0..self.instance.sites.len()).map(|_| self.uniform(low, high)).collect()
    }

    /// Target masses with this sum.
    pub(super) fn targets(&mut self, total: &Float) -> Vec<Float> {
        let shares = self.per_site(0.1, 1.0);
        let unit = total / shares.iter().cloned().sum::<Float>();
        shares.iter().map(|share| share * &unit).collect()
    }

    /// A point within this distance of the origin.
    pub(super) fn point(&mut self, radius: f64) -> Vector {
        let (sine, cosine) = self.uniform(-3.2, 3.2).sin_cos();
        Vector::origin().walk(&Vector([cosine, sine, Float::zero()]), &self.uniform(0.0, radius))
    }

    /// A convex combination of one or more vectors.
    pub(super) fn between(&mut self, vectors: &[Vector]) -> Vector {
        let shares: Vec<Float> = vectors.iter().map(|_| self.uniform(0.2, 1.0).squared()).collect();
        let unit = shares.iter().cloned().sum::<Float>().recip();
        let terms = vectors.iter().zip(shares).map(|(vector, share)| vector * &(share * &unit));
        terms.reduce(|sum, term| &sum + &term).unwrap_or_else(Vector::origin)
    }

    pub(super) fn point_in(&mut self, cell: &Cell) -> Vector {
        self.between(&cell.corners()).unit()
    }

    /// A rule's error is smooth in the heights, so that differences do not magnify it, unless an edge
    /// appears between the two sides. For that, any margin makes the error small beside the step.
    pub(super) fn rule(&self) -> Rule {
        Rule::new(self.bits + 16 + self.instance.fineness() + 2 * self.margin)
    }

    /// The matrix `∂ωᵢ/∂φⱼ` by differences, at heights where the masses have no kink.
    pub(super) fn differences(
        &self,
        masses: &dyn Fn(&[Float]) -> Vec<Float>,
    ) -> Outcome<Vec<Vec<Float>>> {
        let matrix = self.stencil.jacobian(masses, &self.instance.heights());
        matrix.ok_or_else(|| Stop::Differs("the one-sided differences disagree".to_owned()))
    }

    pub(super) fn group(&self) -> Outcome<Group> {
        match self.instance.region {
            Region::Regular(genus) => Ok(Group::regular(genus)),
            _ => Err(Stop::Inapplicable),
        }
    }

    /// The solver's own diagram, once its neighbours and masses have passed the oracle.
    pub(super) fn engine(&self) -> Outcome<Solution> {
        let solution = judge_neighbors(&self.instance, Geometry::Hyperbolic)?;
        let solution = solution.ok_or(Stop::Inapplicable)?;
        judge_masses(&self.instance, &solution)?;
        Ok(solution)
    }

    /// Requires that the solver's Hessian is this one, as far as `f64` can tell.
    pub(super) fn engine_has(&self, hessian: &[Vec<Float>]) -> Outcome {
        let rounded: Vec<Vec<f64>> = hessian.iter().map(|row| rounded(row)).collect();
        Ok(judge_matrix(&self.instance.diagram()?, &rounded)?)
    }

    /// The heights that the solver finds from these weights.
    pub(super) fn engine_heights(
        &self,
        targets: &[Float],
        start: &[Number],
    ) -> Outcome<Vec<Float>> {
        let (masses, instance) = (rounded(targets), &self.instance);
        let transport = Transport::new(instance.space()?, &instance.sites).masses(&masses);
        let solution =
            transport.start(start).tolerance(SOLVER_TOLERANCE).max_iterations(200).solve()?;
        let weights = solution.weights().to_vec();
        let mut heights = Instance { weights, ..instance.clone() }.heights();
        let agrees = |(height, shown): (&f64, &f64)| (height - shown).abs() <= 1e-12;
        require(
            rounded(&centred(&heights)).iter().zip(&solution.heights()).all(agrees),
            "the solver's heights are not the logarithms of its weights",
        )?;
        heights[0] = &heights[0] + Fault::SolverHeight.spoil(Float::one()).ln();
        Ok(heights)
    }

    /// Newton's method at the working precision.
    pub(super) fn refine(
        &self,
        reference: &Reference,
        heights: Vec<Float>,
        targets: &[Float],
    ) -> Outcome<Vec<Float>> {
        // Far sites move their cells' sides little, so heights are less certain than masses.
        let refined = damped_newton(reference, heights, targets, self.bits + 16);
        refined.ok_or_else(|| Stop::Differs("Newton's method did not converge".to_owned()))
    }

    /// The optimal heights: the solver's, refined once they have been seen to give the targets.
    pub(super) fn solve(&self, reference: &Reference, targets: &[Float]) -> Outcome<Vec<Float>> {
        let heights = self.engine_heights(targets, &self.instance.weights)?;
        for (area, target) in reference.areas(&heights).iter().zip(targets) {
            let error = (area / target - 1.0).to_f64();
            let complaint = format!("the solver's heights miss a mass by {error:e} of it");
            require(error.abs() <= SOLVER_ERROR, &complaint)?;
        }
        self.refine(reference, heights, targets)
    }
}

/// Requires that heights of the solver are the optimal ones, as nearly as its tolerance implies.
///
/// With one height pinned, the Hessian's inverse has no negative entry, so it takes a bound on the
/// masses to one on the heights. The factor 2 allows for the Hessian's change on the way.
pub(super) fn require_optimal(
    reference: &Reference,
    found: &[Float],
    optimal: &[Float],
) -> Outcome {
    let cells = reference.cells(optimal);
    let slack = cells.iter().map(|cell| &cell.area * (2.0 * SOLVER_ERROR)).collect();
    let bounds = solve_pinned(closed_jacobian(&cells, optimal), slack).ok_or_else(singular)?;
    let gaps: Vec<Float> = found.iter().zip(optimal).map(|(a, b)| a - b).collect();
    for (gap, bound) in gaps.iter().zip(bounds) {
        let error = (gap - &gaps[gaps.len() - 1]).abs();
        require(error <= bound, &format!("a height of the solver: off by {:e}", error.to_f64()))?;
    }
    Ok(())
}

pub(super) fn singular() -> Stop {
    Stop::Fails("the Hessian is singular at admissible heights".to_owned())
}

fn rounded(values: &[Float]) -> Vec<f64> {
    values.iter().map(Float::to_f64).collect()
}

pub(super) fn total_area(cells: &[Cell]) -> Float {
    cells.iter().map(|cell| cell.area.clone()).sum()
}

pub(super) fn inner(left: &[Float], right: &[Float]) -> Float {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// Heights up to a constant.
pub(super) fn pinned(heights: &[Float]) -> Vec<Float> {
    heights.iter().map(|height| height - &heights[0]).collect()
}

/// The heights, shifted to sum to zero.
pub(super) fn centred(heights: &[Float]) -> Vec<Float> {
    let mean = heights.iter().cloned().sum::<Float>() / heights.len() as f64;
    heights.iter().map(|height| height - &mean).collect()
}

/// The reference, the instance's heights and their cells.
pub(super) fn scene(instance: &Instance) -> (Reference, Vec<Float>, Vec<Cell>) {
    let (reference, heights) = (Reference::new(instance), instance.heights());
    let cells = reference.cells(&heights);
    (reference, heights, cells)
}
