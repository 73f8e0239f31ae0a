//! The few lines that describe a result on standard output.

use crate::geometry::Geometry;
use crate::pictures::words::counted;
use crate::solution::{Solution, Source};
use crate::spaces::Space;
use crate::spaces::polygon::IdealPolygon;

pub(super) fn summary(solution: &Solution) -> String {
    let cost = solution.cost();
    let lines = [
        ("sites", Some(sites(solution))),
        ("space", Some(space(solution))),
        ("group", group(solution)),
        ("diagram", diagram(solution)),
        ("newton", newton(solution)),
        ("samples", solution.statistics().map(|statistics| statistics.to_string())),
        ("cost", cost.is_finite().then(|| figure(cost))),
    ];
    let line = |(name, text): (&str, Option<String>)| Some(format!("{name:9}{}", text?));
    lines.into_iter().filter_map(line).collect::<Vec<_>>().join("\n")
}

/// Ten significant digits.
fn figure(value: f64) -> String {
    match value.abs().log10().floor() {
        power @ -3.0..=8.0 => format!("{value:.*}", (9.0 - power) as usize),
        _ => format!("{value:.9e}"),
    }
}

fn sites(solution: &Solution) -> String {
    let geometry = match solution.geometry() {
        Geometry::Hyperbolic => "",
        Geometry::Euclidean => ", Euclidean",
    };
    format!("{} in dimension {}{geometry}", solution.sites().len(), solution.dimension())
}

fn space(solution: &Solution) -> String {
    let is_planar = solution.dimension() == 2;
    let name = match solution.space() {
        Space::Hull => "hull of the sites".to_owned(),
        Space::HullOf(vertices) if is_planar => format!("polygon with {} vertices", vertices.len()),
        Space::HullOf(vertices) => format!("polyhedron with {} vertices", vertices.len()),
        Space::IdealPolygon(IdealPolygon { points }) => {
            let ideal = points.iter().filter(|point| point.is_ideal()).count();
            format!("polygon with {} vertices, {ideal} of them ideal", points.len())
        }
        Space::Ball(radius) => format!("ball of radius {radius}"),
        Space::Plane => return if is_planar { "whole plane" } else { "whole space" }.to_owned(),
        Space::Surface(surface) => surface.description(),
        Space::Manifold(manifold) if manifold.is_orbifold() => "closed 3-orbifold".to_owned(),
        Space::Manifold(_) => "closed 3-manifold".to_owned(),
    };
    let measure = match solution.setting.source {
        Source::Density(_) => "mass",
        Source::Uniform | Source::Samples(_) if is_planar => "area",
        Source::Uniform | Source::Samples(_) => "volume",
    };
    format!("{name}, {measure} {}", figure(solution.measure()))
}

fn group(solution: &Solution) -> Option<String> {
    match solution.space() {
        Space::Surface(surface) => {
            let moved = surface.moved()?;
            Some(format!("made exact by moving the generators by {moved:.1e}, relatively"))
        }
        Space::Manifold(manifold) => {
            Some(format!("not exact: the rounded pairings close up to {:.1e}", manifold.defect()))
        }
        _ => None,
    }
}

fn diagram(solution: &Solution) -> Option<String> {
    let cells = solution.cells.neighbors.rows().filter(|sides| !sides.is_empty()).count();
    let is_unbounded =
        |&site: &usize| solution.neighbors(site).len() > 0 && solution.centroid(site).is_none();
    let unbounded = (0..solution.sites().len()).filter(is_unbounded).count();
    let hidden = solution.sites().len() - cells;
    let parts = [
        Some(counted(cells, "cell")),
        (unbounded > 0).then(|| format!("{unbounded} of them unbounded")),
        (hidden > 0).then(|| counted(hidden, "hidden site")),
        (solution.dimension() == 2).then(|| counted(solution.triangles().len(), "triangle")),
    ];
    (cells > 0).then(|| parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}

fn newton(solution: &Solution) -> Option<String> {
    let convergence = solution.convergence()?;
    let verdict = if convergence.converged { "converged in" } else { "NOT converged after" };
    let steps = counted(convergence.iterations.len(), "step");
    let error = convergence.max_relative_error;
    let about = if solution.statistics().is_some() { "about " } else { "" };
    Some(format!("{verdict} {steps}, largest relative mass error {about}{error:.2e}"))
}
