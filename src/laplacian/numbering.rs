//! A numbering in which strongly coupled vertices are close, whatever their numbers were.
//!
//! Multigrid only merges vertices of one block. Here each vertex joins its strongest neighbour,
//! the clusters do the same, and so on (Borůvka). Every cluster then gets consecutive numbers.

use super::Coupling;
use super::block::SIZE;
use crate::sets::Sets;

/// Whether two thirds of the edges lie within blocks.
pub(super) fn is_local(couplings: &[Coupling]) -> bool {
    let crossings = couplings.iter().filter(|edge| (edge.a ^ edge.b) as usize >= SIZE);
    3 * crossings.count() < couplings.len()
}

/// The new number of each vertex.
pub(super) fn by_strength(count: usize, couplings: &[Coupling]) -> Vec<u32> {
    numbers(&vec![1; count], couplings)
}

/// The first number of each cluster, for clusters of these sizes.
fn numbers(sizes: &[u32], couplings: &[Coupling]) -> Vec<u32> {
    let mut strongest: Vec<(f64, u32)> = (0..sizes.len() as u32).map(|own| (-1.0, own)).collect();
    for &Coupling { a, b, weight } in couplings {
        // A large cluster has much weight on its border, and would otherwise swallow the rest.
        let strength = weight / (f64::from(sizes[a as usize]) * f64::from(sizes[b as usize]));
        for (near, far) in [(a, b), (b, a)] {
            if strength > strongest[near as usize].0 {
                strongest[near as usize] = (strength, far);
            }
        }
    }
    let mut sets = Sets::new(sizes.len());
    (0..).zip(&strongest).for_each(|(own, &(_, mate))| sets.join(own, mate));
    // A set's name comes before its other members, so one pass numbers the sets.
    let (mut parents, mut merged) = (Vec::<u32>::with_capacity(sizes.len()), Vec::new());
    for (own, size) in (0..).zip(sizes) {
        let parent = parents.get(sets.find(own) as usize).copied().unwrap_or_else(|| {
            merged.push(0);
            merged.len() as u32 - 1
        });
        merged[parent as usize] += size;
        parents.push(parent);
    }
    let mut firsts = if merged.len() == sizes.len() {
        merged.iter().scan(0, |sum, size| Some(std::mem::replace(sum, *sum + size))).collect()
    } else {
        numbers(&merged, &contracted(couplings, &parents, merged.len()))
    };
    let take = |(&parent, size): (&u32, &u32)| {
        firsts[parent as usize] += size;
        firsts[parent as usize] - size
    };
    parents.iter().zip(sizes).map(take).collect()
}

/// The edges between different parents, each pair once.
fn contracted(couplings: &[Coupling], parents: &[u32], count: usize) -> Vec<Coupling> {
    let mut edges = Vec::new();
    renumber(couplings, parents, 1, &mut edges);
    let (mut places, mut merged) = (vec![usize::MAX; count], Vec::<Coupling>::new());
    for edge in edges.into_iter().filter(|edge| edge.a != edge.b) {
        match merged.get_mut(places[edge.b as usize]).filter(|known| known.a == edge.a) {
            Some(known) => known.weight += edge.weight,
            None => {
                places[edge.b as usize] = merged.len();
                merged.push(edge);
            }
        }
    }
    merged
}

/// The edges under new numbers, sorted by which run of `width` numbers has their lesser end.
pub(super) fn renumber(
    couplings: &[Coupling],
    numbers: &[u32],
    width: u32,
    sorted: &mut Vec<Coupling>,
) {
    let moved = |edge: &Coupling| {
        let (a, b) = (numbers[edge.a as usize], numbers[edge.b as usize]);
        Coupling { a: a.min(b), b: a.max(b), weight: edge.weight }
    };
    let mut starts = vec![0; numbers.len() / width as usize + 2];
    couplings.iter().for_each(|edge| starts[(moved(edge).a / width) as usize + 1] += 1);
    (1..starts.len()).for_each(|run| starts[run] += starts[run - 1]);
    sorted.resize(couplings.len(), Coupling { a: 0, b: 0, weight: 0.0 });
    for edge in couplings.iter().map(moved) {
        let place = &mut starts[(edge.a / width) as usize];
        sorted[*place] = edge;
        *place += 1;
    }
}
