//! The start in a large ball: the solution in a small one, followed as the radius grows.
//!
//! A polygon has less than the area π for each side, so where the targets are larger, every cell must
//! reach the circle. A cell's area leaps by a factor of about `e^R` as its tip gets there, and
//! Newton's method crawls over so many leaps. A growing ball takes a cell along once it has touched.

use std::f64::consts::PI;

use super::iterate::Iterate;
use crate::diagram::plane::Disk;
use crate::error::Result;
use crate::sources::density::Integrator;
use crate::spaces::Space;
use crate::transport::Problem;
use crate::transport::driver::{Driver, STAGE_FLOOR, STAGE_TOLERANCE};

/// A ball is large if it has more than this area for each site.
const LARGE_AREA: f64 = 0.2;
/// A start will do if every cell has this part of its target.
const FULL_ENOUGH: f64 = 0.1;
/// One growth of the ball leaves every cell this part of its share.
const SHARE_KEPT: f64 = 0.3;
/// A growth below this passes even where quadrature is too rough to tell.
const LEAST_GROWTH: f64 = 1e-2;
/// One step leaves every cell this part of its mass or of its target, so that none loses the circle.
const MASS_KEPT: f64 = 0.5;
/// While the ball grows, this part of the typical density is added to it.
const BACKGROUND: f64 = 0.05;
/// The accuracy of quadrature meanwhile.
const ACCURACY: f64 = 1e-4;

/// In a large ball, takes steps towards a start that is fuller than this one. Both are measured
/// against the uniform source.
pub(super) fn improve<'a>(
    mut direct: Iterate<'a>,
    problem: &Problem<'a>,
    driver: &mut Driver<'_>,
    density: Option<&Integrator>,
) -> Result<Iterate<'a>> {
    let count = direct.masses().len() as f64;
    let mut radius = 2.0 * (LARGE_AREA * count / (4.0 * PI)).sqrt().asinh();
    let full = match problem.setting.space {
        Space::Ball(full) if full > radius => full,
        _ => return Ok(direct),
    };
    // The fullness and the mean density.
    let appraise = |iterate: &mut Iterate<'_>| -> Result<[f64; 2]> {
        let Some(density) = density else { return Ok([iterate.fullness(), 1.0]) };
        let uniform = iterate.state.measures.clone();
        iterate.set_source(Some(density.blend(ACCURACY, 0.0)))?;
        let mean = iterate.masses().iter().sum::<f64>() / uniform.masses.iter().sum::<f64>();
        let fullness = iterate.fullness();
        (iterate.planar.source, iterate.state.measures) = (None, uniform);
        Ok([fullness, mean])
    };
    let [given, mean] = appraise(&mut direct)?;
    driver.rule.mass_kept = MASS_KEPT;
    if given >= FULL_ENOUGH {
        return Ok(direct);
    }
    let mut small = problem.clone();
    (small.setting.space, small.weights) = (Space::Ball(radius), None);
    let (mut iterate, mut growth) = (Iterate::first(&mut small, driver.tolerance)?, 1.0);
    if let Some(density) = density {
        // A density that fades towards the circle is better approached from the uniform measure.
        let constant = BACKGROUND * density.typical();
        let lasts = constant > 0.0 && mean > constant;
        iterate.set_source(lasts.then(|| density.blend(ACCURACY, constant)))?;
    }
    while radius < full {
        let targets = iterate.raised_targets(STAGE_FLOOR);
        driver.run(&mut iterate.planar, &mut iterate.state, &targets, STAGE_TOLERANCE)?;
        let (last, least) = (radius, SHARE_KEPT * iterate.fullness());
        growth = if driver.is_over() { f64::INFINITY } else { 2.0 * growth };
        loop {
            radius = full.min(last + growth);
            iterate.planar.diagram.set_disk(Disk::new(radius));
            iterate.read()?;
            // No cell loses mass, so a small growth always passes.
            if driver.is_over() || growth < LEAST_GROWTH || iterate.fullness() >= least {
                break;
            }
            growth = (radius - last) / 2.0;
        }
    }
    if iterate.planar.source.is_some() {
        iterate.set_source(None)?;
    }
    Ok(if appraise(&mut iterate)?[0] > given { iterate } else { direct })
}
