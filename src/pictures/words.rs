//! What the heading of a picture says about a solution.

use crate::geometry::Geometry;
use crate::solution::{Kind, Solution};
use crate::spaces::Space;

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn title(solution: &Solution) -> String {
    let dimension = solution.dimension();
    let place = match (solution.geometry(), solution.space()) {
        (Geometry::Euclidean, _) => "in a Euclidean polygon".into(),
        (Geometry::Hyperbolic, space) => match space {
            Space::Surface(surface) => format!("on a {}", surface.description()),
            Space::Manifold(_) => "in a closed 3-manifold".into(),
            _ if dimension > 2 => format!("in hyperbolic {dimension}-space"),
            Space::Plane => "in the hyperbolic plane".into(),
            Space::Ball(radius) => format!("in a ball of radius {radius:?}"),
            Space::Hull | Space::HullOf(_) | Space::IdealPolygon(_) => "in a polygon".into(),
        },
    };
    let count = solution.sites.len();
    match solution.kind {
        Kind::Diagram => format!("Power diagram of {} {place}", counted(count, "site")),
        Kind::Transport(_) | Kind::Relaxation(..) => {
            format!("Transport to {} {place}", counted(count, "site"))
        }
        Kind::MeshMap(..) => format!("Area-preserving map of {count} vertices {place}"),
    }
}

pub(crate) fn subtitle(solution: &Solution) -> String {
    let mut facts = Vec::new();
    facts.extend(solution.statistics().map(|_| "estimated from samples".to_owned()));
    if let Some(convergence) = solution.convergence() {
        if !convergence.converged {
            facts.push("NOT CONVERGED".into());
        }
        facts.push(counted(convergence.iterations.len(), "Newton step"));
        facts.push(format!("largest relative mass error {:.1e}", convergence.max_relative_error));
    } else {
        // A tiny cell has sides but no mass, and one that is sampled has mass but no sides.
        let cells = solution.cells.neighbors.rows().zip(&solution.cells.masses);
        let hidden = cells.filter(|&(sides, &mass)| sides.is_empty() && mass == 0.0).count();
        facts.extend((hidden > 0).then(|| counted(hidden, "hidden site")));
    }
    match solution.cells.cost {
        cost if (1e-3..1e6).contains(&cost) => facts.push(format!("cost {cost:.6}")),
        cost if cost.is_finite() => facts.push(format!("cost {cost:.5e}")),
        _ => {}
    }
    facts.join(" · ")
}
