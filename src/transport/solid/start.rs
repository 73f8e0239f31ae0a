//! Weights that give every site a cell, wherever the sites lie.
//!
//! In Klein coordinates `p` about a centre, take the weights `g(p)/√(1 − |p|²)` for
//! `g = 1 − μ|d|²/2`, where `d` is `p` less its mean. As `g` is strictly concave, each site owns the
//! point `μd/(g + μp·d)`, and `μ` is chosen to keep that within a ball in the space. This draws
//! distant sites in, and spreads crowded ones out.

use crate::diagram::solid::Diagram;
use crate::diagram::solid::coordinates::Klein;
use crate::diagram::solid::domain::Domain;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::{Ball, Number, Real, Wide, dot};
use crate::predicates::spatial::formulas::{Lifted, boosted};
use crate::spaces::Space;
use crate::transport::driver::Driver;
use crate::transport::goals::{least_ratio, log_merit};
use crate::transport::newton::State;

/// How often given weights that leave a cell empty are halved towards safe ones.
const BLENDS: i64 = 6;
/// Equal weights whose imbalance is below this are not worth improving on.
const GOOD_IMBALANCE: f64 = 3.0;
/// Steps towards the point from which the vertices are evenly spread in direction.
const CENTRING_STEPS: usize = 16;
/// The Klein radii tried about a site on a manifold, whose injectivity radius is not known.
const MANIFOLD_RADII: [f64; 3] = [0.5, 0.125, 0.02];
/// While a cell has less than this share of its target, it is given goals on the way, each this
/// many times its mass and reached in this many steps at most.
const STARVED: f64 = 1e-24;
const GROWTH: f64 = 1e12;
const STEPS_A_GOAL: usize = 30;

type Vector = [Wide<16>; 3];

/// The start, at the `given` weights if they will do.
pub(super) fn find(
    cells: &mut Diagram,
    sites: &[Point],
    targets: &[f64],
    given: Option<Vec<Number>>,
) -> Result<State> {
    let Some(given) = given else { return safe_start(cells, sites, targets) };
    if let Some(state) = State::at(cells, given.clone())? {
        return Ok(state);
    }
    let safe = safe_start(cells, sites, targets)?;
    // The weights that leave no cell empty form a convex cone.
    let total = |weights: &[Number]| {
        weights.iter().map(Wide::<8>::from_number).fold(Wide::ZERO, |a, b| a + b)
    };
    let scale = total(&safe.weights) / total(&given);
    for halvings in 0..BLENDS {
        let blend = |(safe, given)| {
            (Wide::from_number(safe) + (Wide::from_number(given) * scale).scaled(-halvings))
                .to_number()
        };
        if let Some(state) = State::at(cells, safe.weights.iter().zip(&given).map(blend).collect())?
        {
            return Ok(state);
        }
    }
    Ok(safe)
}

fn safe_start(cells: &mut Diagram, sites: &[Point], targets: &[f64]) -> Result<State> {
    // The number of steps is about proportional to this.
    let imbalance = |state: &State| log_merit(&state.measures.masses, targets);
    let mut best = State::at(cells, vec![1.0.into(); sites.len()])?;
    let balls = match &cells.space {
        _ if best.as_ref().is_some_and(|best| imbalance(best) < GOOD_IMBALANCE) => Vec::new(),
        Space::HullOf(vertices) => vec![inner_ball(&cells.domain, vertices)],
        _ => {
            let centre = [0, 1, 2].map(|axis| Wide::from_number(&sites[0].coordinates()[axis]));
            MANIFOLD_RADII.map(|radius| (centre, Wide::of(radius))).into()
        }
    };
    for (centre, radius) in balls {
        if let Some(state) = State::at(cells, spread_weights(sites, &centre, radius))?
            && best.as_ref().is_none_or(|best| imbalance(&state) < imbalance(best))
        {
            best = Some(state);
        }
    }
    best.ok_or_else(|| {
        Error::numerical(
            "no starting weights were found that give every site a cell of measurable volume: some \
             sites are too close together, or on a manifold are copies of one point",
        )
    })
}

/// Grows the cells inside a tight cluster until they show in the residual of Newton's method.
pub(super) fn grow_starved_cells(
    cells: &mut Diagram,
    state: &mut State,
    targets: &[f64],
    driver: &mut Driver<'_>,
) -> Result<()> {
    let mut last = 0.0;
    loop {
        let least = least_ratio(&state.measures.masses, targets);
        if least >= STARVED || least <= 2.0 * last {
            return Ok(());
        }
        last = least;
        let pairs = state.measures.masses.iter().zip(targets);
        let goals: Vec<f64> =
            pairs.map(|(mass, target)| mass.max(GROWTH * least * target)).collect();
        driver.run(cells, state, &goals, 0.5, STEPS_A_GOAL)?;
    }
}

/// The Klein coordinates of a point about a Poincaré point, and the `cosh` of their distance.
fn chart(centre: &Vector, point: &Point) -> (Vector, Wide<16>) {
    let Lifted { p, q } = Lifted::<Ball<16>>::point(point);
    let [x, y, z, t] = boosted(centre, &p.map(|entry| entry.middle()));
    let factor = t.recip();
    ([x, y, z].map(|value| value * factor), t / (q.middle() * (Wide::ONE - dot(centre, centre))))
}

fn mean(places: &[(Vector, Wide<16>)]) -> Vector {
    let count = Wide::of(places.len() as f64);
    [0, 1, 2]
        .map(|axis| places.iter().fold(Wide::ZERO, |sum, (place, _)| sum + place[axis]) / count)
}

/// A point well inside a polyhedron, and the Klein radius of a ball about it that fits.
fn inner_ball(domain: &Domain, vertices: &[Point]) -> (Vector, Wide<16>) {
    let mut centre = [Wide::ZERO; 3];
    for _ in 0..CENTRING_STEPS {
        let middle =
            mean(&vertices.iter().map(|vertex| chart(&centre, vertex)).collect::<Vec<_>>());
        centre = Klein::new(middle).seen_from(&centre.map(|value| -value)).poincare();
    }
    let clearances = domain.walls.iter().map(|wall| {
        let [x, y, z, h] = boosted(&centre, &wall.normal::<Ball<16>>().map(|entry| entry.middle()));
        h * h / (x * x + y * y + z * z)
    });
    (centre, clearances.fold(Wide::ONE, |least, it| if it < least { it } else { least }).sqrt())
}

fn spread_weights(sites: &[Point], centre: &Vector, radius: Wide<16>) -> Vec<Number> {
    let places: Vec<_> = sites.iter().map(|site| chart(centre, site)).collect();
    let middle = mean(&places);
    let offset_square = |place: &Vector| {
        let offset = [0, 1, 2].map(|axis| place[axis] - middle[axis]);
        dot(&offset, &offset)
    };
    let squares = places.iter().map(|(place, _)| offset_square(place));
    let widest = squares.fold(Wide::ZERO, |most, it| if it > most { it } else { most });
    // For |d| ≤ D, g + μp·d is at least 1 − μ|mean|D, and g is at least 1 − μD²/2.
    let limit = widest.sqrt() * (radius.recip() + dot(&middle, &middle).sqrt()) + widest;
    let half_scale = if limit > Wide::ZERO { limit.recip().scaled(-1) } else { Wide::ZERO };
    let weight = |(place, cosh): &(Vector, Wide<16>)| {
        ((Wide::ONE - half_scale * offset_square(place)) * *cosh).resize::<8>().to_number()
    };
    places.iter().map(weight).collect()
}
