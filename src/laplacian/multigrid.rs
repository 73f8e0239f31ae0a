//! Aggregation multigrid, with flexible conjugate gradients on every level (Notay's K-cycle).

use rayon::prelude::*;

use super::aggregation::{Aggregates, Quotient};
use super::block::{Block, Crossing, SIZE, Values, slot};
use super::elimination::{Factor, Refusal};
use super::{Coupling, DIRECT, finite};

/// The least quality of a pair, times the mean degree; and a lower one for where that pairs too few.
const QUALITIES: [f32; 2] = [0.9, 0.1];
/// Gauss–Seidel sweeps after the coarse correction. Sweeps before it were slower for the same gain.
const SWEEPS: usize = 2;
/// The iteration has stalled if this many steps do not halve the residual.
const PATIENCE: usize = 10;
/// The multiplications that the coarsest factor may take: in any case, and for each fine edge.
const BUDGET: [usize; 2] = [DIRECT.pow(3), 100];
/// Rounding leaves the residual a sum that no step removes. It is taken off whenever the residual
/// has fallen by this factor.
const DRIFT: f64 = 1e-6;

/// A block with its part of every vector that no other block reads.
struct Part {
    block: Block,
    aggregates: Aggregates,
    /// The number of its first aggregate on the next level.
    offset: usize,
    solution: Values,
    residual: Values,
    direction: Values,
    /// The Laplacian of the direction.
    image: Values,
    /// A sweep's right-hand side, or the Laplacian of the correction.
    scratch: Values,
    /// The residual, summed over each aggregate.
    restricted: Vec<f64>,
    /// The correction's products with the residual, its own Laplacian and `image`.
    products: [f64; 3],
    largest_residual: f64,
}

#[derive(Default)]
struct Level {
    count: usize,
    parts: Vec<Part>,
    /// What one cycle makes of the residual.
    correction: Vec<Values>,
    /// The energy of the last direction.
    energy: f64,
    /// The next level's graph, right-hand side and solution.
    coarse_couplings: Vec<Coupling>,
    coarse_values: Vec<f64>,
}

/// The levels, whose memory serves one system after another.
#[derive(Default)]
pub(super) struct Multigrid {
    levels: Vec<Level>,
    coarsest: Factor,
}

/// Runs `work` on each part and its piece of `items`, in parallel where that pays.
fn for_each<T: Send>(
    parts: &mut [Part],
    items: &mut [T],
    work: impl Fn(usize, &mut Part, &mut T) + Sync,
) {
    let work = |(index, (part, item))| work(index, part, item);
    if parts.len() > 1 && rayon::current_num_threads() > 1 {
        parts.par_iter_mut().zip(items).enumerate().for_each(work);
    } else {
        parts.iter_mut().zip(items).enumerate().for_each(work);
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b[..a.len()].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

pub(super) fn largest(values: &[f64]) -> f64 {
    let (chunks, rest) = values.as_chunks::<8>();
    let mut most = [0.0; 8];
    for chunk in chunks {
        for (most, value) in most.iter_mut().zip(chunk) {
            *most = if value.abs() > *most { value.abs() } else { *most };
        }
    }
    most.iter().chain(rest).fold(0.0, |most, value| value.abs().max(most))
}

impl Part {
    fn new() -> Self {
        Self {
            block: Block::default(),
            aggregates: Aggregates::default(),
            offset: 0,
            solution: [0.0; SIZE],
            residual: [0.0; SIZE],
            direction: [0.0; SIZE],
            image: [0.0; SIZE],
            scratch: [0.0; SIZE],
            restricted: Vec::new(),
            products: [0.0; 3],
            largest_residual: 0.0,
        }
    }

    fn parent(&self, vertex: usize) -> u32 {
        self.offset as u32 + u32::from(self.aggregates.parents[vertex])
    }

    fn restrict(&mut self) {
        self.restricted.clear();
        self.restricted.resize(self.aggregates.count, 0.0);
        for (&parent, residual) in self.aggregates.parents.iter().zip(&self.residual) {
            self.restricted[usize::from(parent)] += residual;
        }
    }

    fn smooth(&mut self, coarse: &[f64], correction: &mut Values) {
        let len = self.block.len();
        let own = &coarse[self.offset..];
        for (value, &parent) in correction.iter_mut().zip(&self.aggregates.parents) {
            *value = own[usize::from(parent)];
        }
        self.scratch[..len].copy_from_slice(&self.residual[..len]);
        for edge in &self.block.crossings {
            let far = coarse[edge.far_parent as usize];
            Block::pull(edge, correction[slot(edge.near)], far, &mut self.scratch);
        }
        for _ in 0..SWEEPS {
            self.block.sweep(correction, &self.scratch);
        }
    }

    fn measure(&mut self, index: usize, correction: &[Values]) {
        self.block.apply(&correction[index], &mut self.scratch);
        for edge in &self.block.crossings {
            self.scratch[slot(edge.near)] -=
                edge.weight * correction.as_flattened()[edge.far as usize];
        }
        let own = &correction[index][..self.block.len()];
        self.products = [&self.residual, &self.scratch, &self.image].map(|other| dot(own, other));
    }

    fn advance(&mut self, correction: &Values, keep: f64, step: f64) {
        for (vertex, value) in correction[..self.block.len()].iter().enumerate() {
            self.direction[vertex] = value + keep * self.direction[vertex];
            self.image[vertex] = self.scratch[vertex] + keep * self.image[vertex];
            self.solution[vertex] += step * self.direction[vertex];
            self.residual[vertex] -= step * self.image[vertex];
        }
        self.largest_residual = largest(&self.residual[..self.block.len()]);
    }
}

impl Level {
    /// Hands each block the edges that touch it.
    fn distribute(&mut self, couplings: &[Coupling]) {
        for part in &mut self.parts {
            part.block.stretches.clear();
            part.block.crossings.clear();
        }
        let (mut current, mut start) = (0, 0);
        for (index, &Coupling { a, b, weight }) in couplings.iter().enumerate() {
            if (a ^ b) as usize >= SIZE {
                for (near, far) in [(a, b), (b, a)] {
                    let edge = Crossing { near: slot(near) as u16, far, far_parent: 0, weight };
                    self.parts[near as usize / SIZE].block.crossings.push(edge);
                }
            } else if a as usize / SIZE != current {
                self.parts[current].block.stretches.push(start..index);
                (current, start) = (a as usize / SIZE, index);
            }
        }
        self.parts[current].block.stretches.push(start..couplings.len());
    }

    fn assemble(&mut self, count: usize, couplings: &[Coupling]) {
        self.count = count;
        self.parts.resize_with(count.div_ceil(SIZE), Part::new);
        self.correction.resize(self.parts.len(), [0.0; SIZE]);
        self.distribute(couplings);
        let degree = (2.0 * couplings.len() as f32 / count as f32).max(6.0);
        for poor in QUALITIES.map(|quality| quality / degree) {
            let build = |scratch: &mut [Quotient; 2], (index, part): (usize, &mut Part)| {
                part.block.assemble(index, SIZE.min(count - index * SIZE), couplings);
                part.aggregates.find(&part.block, poor, scratch);
            };
            self.parts.par_iter_mut().enumerate().for_each_init(Default::default, build);
            if 2 * self.parts.iter().map(|part| part.aggregates.count).sum::<usize>() < count {
                break;
            }
        }
        let mut coarse_count = 0;
        for part in &mut self.parts {
            part.offset = coarse_count;
            coarse_count += part.aggregates.count;
        }
        self.coarse_values.resize(coarse_count, 0.0);
        self.coarse_couplings.clear();
        (0..self.parts.len()).for_each(|index| self.coarsen(index));
    }

    /// Adds the coarse edges within one block, and from it to later ones.
    fn coarsen(&mut self, index: usize) {
        let mut crossings = std::mem::take(&mut self.parts[index].block.crossings);
        let (part, coarse) = (&self.parts[index], &mut self.coarse_couplings);
        let number = |aggregate: u16| part.offset as u32 + u32::from(aggregate);
        let inner = part.aggregates.edges.iter();
        coarse.extend(inner.map(|&(a, b, weight)| Coupling { a: number(a), b: number(b), weight }));
        let mut outer = Vec::with_capacity(crossings.len());
        for edge in &mut crossings {
            edge.far_parent = self.parts[edge.far as usize / SIZE].parent(slot(edge.far));
            let (a, b) = (part.parent(slot(edge.near)), edge.far_parent);
            outer.extend((a < b).then_some(Coupling { a, b, weight: edge.weight }));
        }
        let key = |edge: &Coupling| u64::from(edge.a) << 32 | u64::from(edge.b);
        outer.sort_unstable_by_key(key);
        coarse.extend(
            outer.chunk_by(|a, b| key(a) == key(b)).map(|same| Coupling {
                weight: same.iter().map(|edge| edge.weight).sum(),
                ..same[0]
            }),
        );
        self.parts[index].block.crossings = crossings;
    }

    fn begin(&mut self, rhs: &[f64]) {
        self.energy = f64::INFINITY;
        for_each(&mut self.parts, &mut self.correction, |index, part, _| {
            let len = part.block.len();
            part.residual[..len].copy_from_slice(&rhs[index * SIZE..][..len]);
            for vector in [&mut part.solution, &mut part.direction, &mut part.image] {
                vector[..len].fill(0.0);
            }
            part.restrict();
        });
    }

    /// One step of conjugate gradients. With `more`, it prepares for another.
    fn iterate(&mut self, below: &mut [Level], coarsest: &mut Factor, more: bool) {
        for part in &self.parts {
            self.coarse_values[part.offset..][..part.restricted.len()]
                .copy_from_slice(&part.restricted);
        }
        match below {
            [] => coarsest.solve_in_place(&mut self.coarse_values),
            [next, rest @ ..] => {
                next.begin(&self.coarse_values);
                if 2 * next.count < self.count {
                    next.iterate(rest, coarsest, true);
                }
                next.iterate(rest, coarsest, false);
                next.read(&mut self.coarse_values);
            }
        }
        let (parts, coarse) = (&mut self.parts[..], &self.coarse_values);
        for_each(parts, &mut self.correction, |_, part, own| part.smooth(coarse, own));
        let units = &mut vec![(); parts.len()];
        for_each(parts, units, |index, part, ()| part.measure(index, &self.correction));
        let [gain, energy, overlap] =
            [0, 1, 2].map(|kind| parts.iter().map(|part| part.products[kind]).sum::<f64>());
        let keep = -overlap / self.energy;
        let energy = energy + keep * overlap;
        let step = if energy > 0.0 { gain / energy } else { 0.0 };
        self.energy = if energy > 0.0 { energy } else { f64::INFINITY };
        for_each(parts, &mut self.correction, |_, part, correction| {
            part.advance(correction, keep, step);
            if more {
                part.restrict();
            }
        });
    }

    fn centre_residual(&mut self) {
        let sum: f64 = self.parts.iter().map(|part| part.restricted.iter().sum::<f64>()).sum();
        let mean = sum / self.count as f64;
        for part in &mut self.parts {
            part.residual[..part.block.len()].iter_mut().for_each(|value| *value -= mean);
            part.restrict();
        }
    }

    fn read(&self, solution: &mut [f64]) {
        for (part, piece) in self.parts.iter().zip(solution.chunks_mut(SIZE)) {
            piece.copy_from_slice(&part.solution[..piece.len()]);
        }
    }
}

impl Multigrid {
    /// Builds the levels. They are too costly if they stop shrinking too soon.
    pub(super) fn prepare(&mut self, count: usize, couplings: &[Coupling]) -> Result<(), Refusal> {
        let small = (count / 100).max(DIRECT);
        let (budget, mut depth) = (BUDGET[0] + BUDGET[1].saturating_mul(couplings.len()), 0);
        loop {
            if self.levels.len() == depth {
                self.levels.push(Level::default());
            }
            let (above, rest) = self.levels.split_at_mut(depth);
            let level = &mut rest[0];
            match above.last() {
                None => level.assemble(count, couplings),
                Some(fine) => level.assemble(fine.coarse_values.len(), &fine.coarse_couplings),
            }
            let left = level.coarse_values.len();
            let is_stuck = 5 * left > 4 * level.count;
            depth += 1;
            if left <= small || is_stuck {
                let outcome = self.coarsest.eliminate(left, &level.coarse_couplings, budget);
                if is_stuck || outcome != Err(Refusal::Costly) {
                    self.levels.truncate(depth);
                    return outcome;
                }
            }
        }
    }

    #[cfg(test)]
    pub(super) fn coarsest_count(&self) -> usize {
        self.levels.last().map_or(0, |last| last.coarse_values.len())
    }

    /// Iterates until no residual exceeds `goal`. `None` if that stalls.
    pub(super) fn solve(&mut self, rhs: &[f64], goal: f64) -> Option<Vec<f64>> {
        let (top, below) = self.levels.split_first_mut()?;
        top.begin(rhs);
        let (mut milestone, mut waited) = (f64::INFINITY, 0);
        let mut drift = DRIFT * largest(rhs);
        while waited < PATIENCE {
            top.iterate(below, &mut self.coarsest, true);
            let residual = top.parts.iter().map(|part| part.largest_residual).fold(0.0, f64::max);
            if residual <= goal {
                let mut solution = vec![0.0; rhs.len()];
                top.read(&mut solution);
                return finite(solution);
            }
            if residual < drift {
                top.centre_residual();
                drift = DRIFT * residual;
            }
            waited += 1;
            if residual < milestone {
                (milestone, waited) = (residual / 2.0, 0);
            }
        }
        None
    }
}
