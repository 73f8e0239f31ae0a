//! Elimination that does not fill in, and an iteration on top of it.
//!
//! Removing a vertex would join all its neighbours pairwise. Here a random tree among them, which
//! has the same Laplacian on average, stands in for that clique (Gao, Kyng and Spielman). The factor
//! stays a few times as large as the graph, has no subtraction, and is near the Laplacian on every
//! scale of weights.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Coupling;
use super::elimination::Factor;
use crate::numbers::{Real, Wide};

/// The iteration is tuned to eigenvalues of the Laplacian over the factor from the first of these to
/// the second. A lesser one slows it down. After a greater one it starts again with a wider range.
const SPECTRA: [[f64; 2]; 3] = [[0.2, 6.0], [0.1, 16.0], [0.05, 64.0]];
/// It has failed after this many times the steps that it should take to gain a digit.
const PATIENCE: f64 = 150.0;
/// It has diverged once the flows have grown by this factor.
const DIVERGED: f64 = 1e6;

/// What remains of the graph. An edge is listed at both ends, and stays listed when one is removed.
struct Graph {
    edges: Vec<Vec<(u32, f64)>>,
    degrees: Vec<u32>,
    is_removed: Vec<bool>,
}

impl Graph {
    fn join(&mut self, a: u32, b: u32, weight: f64) {
        for (near, far) in [(a, b), (b, a)] {
            self.edges[near as usize].push((far, weight));
            self.degrees[near as usize] += 1;
        }
    }

    /// Removes a vertex, and gives its distinct neighbours from the lightest on.
    fn remove(&mut self, vertex: usize) -> Vec<(u32, f64)> {
        let mut star = std::mem::take(&mut self.edges[vertex]);
        self.is_removed[vertex] = true;
        star.retain(|&(end, _)| !self.is_removed[end as usize]);
        star.iter().for_each(|&(end, _)| self.degrees[end as usize] -= 1);
        star.sort_by_key(|&(end, _)| end);
        star.dedup_by(|later, first| {
            first.1 += if later.0 == first.0 { later.1 } else { 0.0 };
            later.0 == first.0
        });
        star.sort_by(|a, b| a.1.total_cmp(&b.1));
        star
    }
}

/// `None` if the graph is disconnected or a weight is not finite.
pub(super) fn factor(count: usize, couplings: &[Coupling]) -> Option<Factor> {
    let mut graph = Graph {
        edges: vec![Vec::new(); count],
        degrees: vec![0; count],
        is_removed: vec![false; count],
    };
    for edge in couplings.iter().filter(|edge| edge.weight != 0.0) {
        graph.join(edge.a, edge.b, edge.weight);
    }
    let mut queue: BinaryHeap<_> = graph.degrees.iter().copied().zip(0..).map(Reverse).collect();
    let (mut random, mut tails) = (ChaCha8Rng::seed_from_u64(0), Vec::new());
    let (mut factor, mut order) = (Factor::default(), Vec::with_capacity(count));
    while let Some(Reverse((degree, vertex))) = queue.pop() {
        if graph.degrees[vertex as usize] > degree {
            queue.push(Reverse((graph.degrees[vertex as usize], vertex)));
            continue;
        }
        order.push(vertex);
        if queue.is_empty() {
            break;
        }
        let star = graph.remove(vertex as usize);
        let pivot = factor.push_column(&star)?;
        // The weight of each neighbour together with all heavier ones.
        tails.clear();
        tails.extend(star.iter().rev().scan(0.0, |sum, &(_, weight)| {
            *sum += weight;
            Some(*sum)
        }));
        tails.reverse();
        for (next, &(end, weight)) in (1..star.len()).zip(&star) {
            let draw = random.random::<f64>() * tails[next];
            let mate = next + tails[next + 1..].partition_point(|&tail| tail > draw);
            graph.join(end, star[mate].0, weight * (tails[next] / pivot));
        }
    }
    factor.rank_by(&order);
    Some(factor)
}

/// Iterates until each vertex's residual is within `tolerance` of all that has flowed through it.
/// The last vertex of the factor takes up what rounding leaves over.
pub(super) fn solve<const N: usize>(
    factor: &Factor,
    couplings: &[Coupling],
    rhs: &[f64],
    tolerance: f64,
) -> Option<Vec<Wide<N>>> {
    SPECTRA.into_iter().find_map(|spectrum| iterate(factor, couplings, rhs, tolerance, spectrum))
}

/// Polyak's method. Conjugate gradients would choose their steps by the energy, in which small cells
/// and strong edges do not show. Fixed steps treat all scales alike.
fn iterate<const N: usize>(
    factor: &Factor,
    couplings: &[Coupling],
    rhs: &[f64],
    tolerance: f64,
    spectrum: [f64; 2],
) -> Option<Vec<Wide<N>>> {
    let [low, high] = spectrum.map(f64::sqrt);
    let (step, rate) = (4.0 / (high + low).powi(2), (high - low) / (high + low));
    let (mut residual, ground) = (rhs.to_vec(), factor.last_vertex()?);
    let mut traffic: Vec<f64> = rhs.iter().map(|value| value.abs()).collect();
    let limit = DIVERGED * traffic.iter().sum::<f64>();
    let mut solution = vec![Wide::<N>::ZERO; rhs.len()];
    let mut change = solution.clone();
    for _ in 0..(PATIENCE / -rate.log10()) as usize {
        residual[ground] = 0.0;
        if residual.iter().zip(&traffic).all(|(left, scale)| left.abs() <= tolerance * scale) {
            return Some(solution);
        }
        let pull: Vec<f64> = residual.iter().map(|left| step * left).collect();
        pull.iter().all(|pull| pull.abs() < limit).then_some(())?;
        for (vertex, new) in factor.solve_wide::<N>(&pull)?.into_iter().enumerate() {
            change[vertex] = new + Wide::of(rate * rate) * change[vertex];
            solution[vertex] = solution[vertex] + change[vertex];
        }
        for &Coupling { a, b, weight } in couplings {
            let flow = weight * (change[a as usize] - change[b as usize]).to_f64();
            for (end, flow) in [(a as usize, flow), (b as usize, -flow)] {
                residual[end] -= flow;
                traffic[end] += flow.abs();
            }
        }
    }
    None
}
