//! The converse of a certificate: the brute-force reference must agree with all that it claims.

use hyperot::reference::{
    Instance, Region, decode_solid, judge_cost, judge_masses, judge_neighbors, judge_solid,
};
use hyperot::{Certificate, Geometry, Number, Solution, Space, Surface};

/// How well the reference's judges know a mass or a cost, relatively.
const SLACK: f64 = 2e-9;

fn require(holds: bool, claim: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("certified, but {claim}")) }
}

fn holds([low, high]: [f64; 2], value: f64) -> bool {
    [low, high] == [value; 2]
        || low - SLACK * value.abs() <= value && value <= high + SLACK * value.abs()
}

fn are_near(a: &[f64], b: &[f64], bound: f64) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= bound)
}

/// The diagram of these weights, once the reference has confirmed its neighbours and measures.
fn confirmed(
    region: &Region,
    solution: &Solution,
    weights: Vec<Number>,
) -> Result<Solution, String> {
    let instance = Instance::new(region.clone(), solution.sites().to_vec(), weights);
    let diagram = if solution.dimension() == 3 {
        judge_solid(&instance)?
    } else {
        let diagram =
            judge_neighbors(&instance, Geometry::Hyperbolic)?.ok_or("the domain is flat")?;
        judge_masses(&instance, &diagram)?;
        diagram
    };
    if !matches!(region, Region::Ball(_) | Region::Plane) {
        judge_cost(&instance, &diagram)?;
    }
    Ok(diagram)
}

/// `false` for a space or a geometry that the reference does not have.
pub fn judge_certificate(solution: &Solution, certificate: &Certificate) -> Result<bool, String> {
    let matrices =
        |surface: &Surface| Vec::from_iter(surface.generators().iter().map(|it| it.coefficients()));
    let region = match solution.space() {
        _ if solution.geometry() != Geometry::Hyperbolic => return Ok(false),
        Space::HullOf(vertices) if solution.dimension() == 3 => match decode_solid(&[], 1).region {
            Region::Polygon(cube) if cube == *vertices => Region::Polygon(cube),
            _ => return Ok(false),
        },
        Space::HullOf(vertices) => Region::Polygon(vertices.clone()),
        Space::Plane => Region::Plane,
        Space::Ball(radius) => Region::Ball(*radius),
        Space::Surface(surface)
            if Surface::regular(2).is_ok_and(|it| matrices(&it) == matrices(surface)) =>
        {
            Region::Regular(2)
        }
        _ => return Ok(false),
    };
    let truth = confirmed(&region, solution, solution.weights().to_vec())?;
    require(
        holds(certificate.cost, truth.cost()) && holds(certificate.cost, solution.cost()),
        "the cost is outside",
    )?;
    require(truth.triangles().len() == solution.triangles().len(), "a triangle is missing")?;
    let locator = solution.locator().map_err(|error| error.to_string())?;
    for (site, point) in solution.sites().iter().enumerate() {
        let [mut found, mut cycle] =
            [solution, &truth].map(|it| Vec::from_iter(it.neighbors(site)));
        if solution.dimension() == 3 {
            found.sort_unstable();
            cycle.sort_unstable();
        }
        let is_true = |corner: &[f64]| truth.corners(site).any(|it| are_near(it, corner, SLACK));
        // The one corner of a whole disk may be anywhere.
        require(found == [None] || solution.corners(site).all(is_true), "a corner is off")?;
        require(solution.corners(site).len() == truth.corners(site).len(), "a corner is missing")?;
        let is_turn = |k| found.iter().eq(cycle[k..].iter().chain(&cycle[..k]));
        require((0..=cycle.len()).any(is_turn), "a neighbour is wrong")?;
        require(locator.site_of(point).ok() == truth.site_of(point).ok(), "the map is wrong")?;
        let mass = truth.masses()[site];
        let wanted = solution.targets().unwrap_or(solution.masses())[site];
        require(holds(certificate.masses[site], mass), "a mass is outside")?;
        require(
            mass == wanted
                || (mass - wanted).abs() <= (certificate.mass_error_bound + SLACK) * wanted,
            "a mass misses its target",
        )?;
        let [stated, centroid] =
            [solution, &truth].map(|it| it.centroid(site).unwrap_or(&[9.0; 3]));
        require(
            are_near(stated, centroid, certificate.centroid_error_bound + SLACK),
            "a centroid is off",
        )?;
    }
    let (Some(heights), Some(targets)) = (&certificate.heights, solution.targets()) else {
        return Ok(true);
    };
    // The enclosed heights must solve the problem, as the reference measures it.
    let best =
        confirmed(&region, solution, heights.iter().map(|ends| ends[0].exp().into()).collect())?;
    let solves = best.masses().iter().zip(targets).all(|(&mass, &target)| holds([mass; 2], target));
    require(solves, "the enclosed heights are not optimal")?;
    require(
        certificate.optimal_cost.is_some_and(|ends| holds(ends, best.cost())),
        "the optimal cost is outside",
    )?;
    let bound = certificate.height_error_bound.unwrap_or(0.0);
    let is_within =
        |(height, ends): (&f64, &[f64; 2])| ends.iter().all(|end| (height - end).abs() <= bound);
    require(solution.heights().iter().zip(heights).all(is_within), "a height is beyond its bound")?;
    require(
        certificate.tolerance.is_none_or(|it| certificate.mass_error_bound <= it),
        "the tolerance is missed",
    )?;
    Ok(true)
}
