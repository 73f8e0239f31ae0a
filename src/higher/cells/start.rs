//! Weights that give every site a cell in a polyhedron, wherever the sites lie.
//!
//! About a centre `c`, the weights `w² = cosh² d − λ² sinh² d`, with `d` the distance from `c`, give
//! the Voronoi diagram of all of H³ shrunk by `λ` in Klein coordinates. If the Klein ball of radius
//! `λ` lies in the domain, so does a part of every cell.

use super::domain::Domain;
use super::partition::Cells;
use crate::higher::predicates3d::formulas::Lifted;
use crate::numbers::{Ball, Real, Ring, Wide};
use crate::transport::newton::{Measures, admits};
use crate::{Error, Number, Point, Result, Space};

/// How often given weights that leave a cell empty are halved towards safe ones.
const BLENDS: i64 = 6;
/// Steps towards the point from which the vertices are evenly spread in direction.
const CENTRING_STEPS: usize = 16;

type Vector = [Wide<16>; 4];

/// Starting weights, at which `measures` has just been taken: `given` ones if they will do.
pub(super) fn start(
    cells: &mut Cells,
    sites: &[&Point],
    given: Option<Vec<Number>>,
    measures: &mut Measures,
) -> Result<Vec<Number>> {
    if let Some(given) = &given
        && admits(cells, given, measures)?
    {
        return Ok(given.clone());
    }
    let safe = safe_weights(cells, sites, measures)?;
    let Some(given) = given else { return Ok(safe) };
    // The weights that leave no cell empty form a convex cone.
    let total = |weights: &[Number]| {
        weights.iter().map(Wide::<8>::from_number).fold(Wide::ZERO, |a, b| a + b)
    };
    let scale = total(&safe) / total(&given);
    for halvings in 0..BLENDS {
        let blend = |(safe, given)| {
            (Wide::from_number(safe) + (Wide::from_number(given) * scale).scaled(-halvings))
                .to_number()
        };
        let blended: Vec<Number> = safe.iter().zip(&given).map(blend).collect();
        let mut trial = Measures::default();
        if admits(cells, &blended, &mut trial)? {
            *measures = trial;
            return Ok(blended);
        }
    }
    Ok(safe)
}

fn safe_weights(
    cells: &mut Cells,
    sites: &[&Point],
    measures: &mut Measures,
) -> Result<Vec<Number>> {
    let equal = vec![Number::from(1.0); sites.len()];
    if admits(cells, &equal, measures)? {
        return Ok(equal);
    }
    if let Space::HullOf(vertices) = &cells.space {
        let shrunk = shrunk_weights(&cells.domain, vertices, sites);
        for bits in [53, 128, 512] {
            let weights: Vec<Number> =
                shrunk.iter().map(|it| it.truncated(bits).to_number()).collect();
            if admits(cells, &weights, measures)? {
                return Ok(weights);
            }
        }
    }
    Err(Error::numerical(
        "no starting weights were found that give every site a cell of measurable volume: some \
         sites are too close together, or on a manifold are copies of one point",
    ))
}

fn shrunk_weights(domain: &Domain, vertices: &[Point], sites: &[&Point]) -> Vec<Wide<16>> {
    let vertices: Vec<Vector> = vertices.iter().map(unit_vector).collect();
    let mut centre = [Wide::ZERO, Wide::ZERO, Wide::ZERO, Wide::ONE];
    for _ in 0..CENTRING_STEPS {
        let sum = vertices.iter().fold([Wide::ZERO; 4], |sum, vertex| {
            let factor = inner(&centre, vertex).recip();
            [0, 1, 2, 3].map(|axis| sum[axis] + vertex[axis] * factor)
        });
        let factor = inner(&sum, &sum).sqrt().recip();
        centre = sum.map(|value| value * factor);
    }
    // The tanh² of the distance to each wall.
    let clearances = domain.walls.iter().map(|wall| {
        let normal = wall.normal::<Ball<16>>().map(|entry| entry.middle());
        let square = inner(&centre, &normal).squared();
        square / (square - inner(&normal, &normal))
    });
    let shrink = clearances.fold(Wide::ONE, |least, it| if it < least { it } else { least });
    let weight = |site: &&Point| {
        let square = inner(&centre, &unit_vector(site)).squared();
        (square - shrink * (square - Wide::ONE)).sqrt()
    };
    sites.iter().map(weight).collect()
}

fn unit_vector(point: &Point) -> Vector {
    let Lifted { p, q } = Lifted::<Ball<16>>::point(point);
    let factor = q.middle().recip();
    p.map(|entry| entry.middle() * factor)
}

/// Minus the Lorentz product.
fn inner(a: &Vector, b: &Vector) -> Wide<16> {
    (0..3).fold(a[3] * b[3], |sum, axis| sum - a[axis] * b[axis])
}
