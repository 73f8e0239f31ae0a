//! The proof that the stored triangles of a mesh glue to one another on the surface.

use super::group::IDENTITY;
use super::refusal::Refusal;
use super::scene::Scene;
use crate::solution::mesh::MeshRecord;

/// Tells for each row whether a triangle uses it. Any other takes no part, and must have no cell.
pub(super) fn prove(
    scene: &mut Scene<'_>,
    mesh: &MeshRecord,
    shown: &[u32],
) -> Result<Vec<bool>, Refusal> {
    let sites = mesh.triangles.as_flattened();
    let mut is_used = vec![false; scene.sites.len()];
    sites.iter().for_each(|&site| is_used[site as usize] = true);
    if let Some(&site) = shown.iter().find(|&&site| !is_used[site as usize]) {
        return Err(Refusal::at(site, "it has a cell, but is in none of `mesh.triangles`"));
    }
    let mut lifts = vec![IDENTITY; sites.len()];
    for (corner, word) in &mesh.lifts {
        let missing = || Refusal::whole("`mesh.lifts` names a generator that is not there");
        lifts[*corner as usize] = scene.elements.of_word(word).ok_or_else(missing)?;
    }
    let edge = |from: usize| {
        let to = from - from % 3 + (from + 1) % 3;
        ([sites[from], sites[to]], scene.elements.relative(lifts[from], lifts[to]))
    };
    let mut edges: Vec<_> = (0..sites.len()).map(edge).collect();
    edges.sort_unstable();
    let between = |ends: [u32; 2]| {
        let first = edges.partition_point(|edge| edge.0 < ends);
        edges[first..].iter().take_while(move |edge| edge.0 == ends).map(|edge| edge.1)
    };
    for &([from, to], element) in &edges {
        let copies = between([from, to]).filter(|&other| scene.elements.are_equal(element, other));
        let twins = between([to, from]).filter(|&back| scene.elements.are_inverse(element, back));
        if copies.count() != twins.count() {
            let cause = format!("the triangles of `mesh` do not meet along its edge to site {to}");
            return Err(Refusal::at(from, cause));
        }
    }
    Ok(is_used)
}
