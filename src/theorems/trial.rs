//! One case of one statement: its instance, its random draws and its worst residual.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::builders::Transport;
use crate::geometry::Geometry;
use crate::numbers::Number;
use crate::reference::{
    Cell, Float, Group, Instance, RECORD, Reference, Region, Rule, Stencil, Vector, damped_newton,
    decode, decode_solid, judge_masses, judge_matrix, judge_neighbors, with_precision,
};
use crate::solution::Solution;

/// Why a case ended early.
pub(super) enum Stop {
    /// The instance does not meet the statement's hypotheses, so another is drawn.
    Inapplicable,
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
    pub(super) stencil: Stencil,
    random: ChaCha8Rng,
    /// The binary logarithm of the worst residual so far.
    worst: f64,
}

impl Trial {
    /// Tests the instance of these bytes, and gives the binary logarithm of the worst residual.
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
        let stencil = Stencil::new(&instance, bits);
        let plain = bits + instance.guard_bits();
        let random = ChaCha8Rng::seed_from_u64(seed);
        let mut trial = Self { instance, bits, stencil, random, worst: f64::NEG_INFINITY };
        let precision = if setting.takes_differences { stencil.precision } else { plain };
        with_precision(precision, || test(&mut trial))?;
        Ok(trial.worst)
    }

    /// Requires that `error` is negligible beside `scale`, or beside 1.
    pub(super) fn negligible(&mut self, what: &str, error: &Float, scale: &Float) -> Outcome {
        let residual = error.log2() - scale.log2().max(0.0);
        self.worst = self.worst.max(residual);
        require(residual <= -f64::from(self.bits), &format!("{what}: off by {:e}", error.to_f64()))
    }

    pub(super) fn equal(&mut self, what: &str, left: &Float, right: &Float) -> Outcome {
        self.negligible(what, &(left - right), right)
    }

    pub(super) fn at_most(&mut self, what: &str, small: &Float, large: &Float) -> Outcome {
        self.negligible(what, &(small - large).max(Float::zero()), large)
    }

    pub(super) fn all_equal(&mut self, what: &str, left: &[Float], right: &[Float]) -> Outcome {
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

    pub(super) fn rule(&self) -> Rule {
        Rule::new(self.bits + 16 + self.instance.fineness())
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
        let weights = transport.start(start).max_iterations(200).solve()?.weights().to_vec();
        Ok(Instance { weights, ..instance.clone() }.heights())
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
        refined.ok_or_else(|| Stop::Fails("Newton's method did not converge".to_owned()))
    }

    /// The optimal heights: the solver's, refined.
    pub(super) fn solve(&self, reference: &Reference, targets: &[Float]) -> Outcome<Vec<Float>> {
        self.refine(reference, self.engine_heights(targets, &self.instance.weights)?, targets)
    }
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

/// The reference, the instance's heights and their cells.
pub(super) fn scene(instance: &Instance) -> (Reference, Vec<Float>, Vec<Cell>) {
    let (reference, heights) = (Reference::new(instance), instance.heights());
    let cells = reference.cells(&heights);
    (reference, heights, cells)
}
