//! The start in a large ball: the solution in a small one, followed as the radius grows.
//!
//! A polygon has less than the area π for each side, so where the targets are larger, every cell must
//! reach the circle. A cell's area leaps by a factor of about `e^R` as its tip gets there, and
//! Newton's method crawls over so many leaps. A growing ball takes a cell along once it has touched.

use std::f64::consts::PI;

use super::start::{self, Start};
use crate::diagram::plane::{Disk, Source};
use crate::error::Result;
use crate::spaces::Space;
use crate::transport::Problem;
use crate::transport::driver::{Driver, STAGE_TOLERANCE};
use crate::transport::goals::least_ratio;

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

impl<'a> Start<'a> {
    /// The least part of its target that a cell has.
    pub(super) fn fullness(&self, problem: &Problem<'_>) -> f64 {
        least_ratio(&self.state.measures.masses, &self.targets(problem))
    }

    fn set_source(&mut self, source: Option<&'a dyn Source>) -> Result<()> {
        self.planar.source = source;
        self.planar.read(&mut self.state.measures)
    }

    fn set_radius(&mut self, radius: f64) -> Result<()> {
        self.planar.diagram.set_disk(Disk::new(radius));
        self.planar.read(&mut self.state.measures)
    }
}

/// What the true source makes of a start.
pub(super) struct Appraisal<'a> {
    pub(super) fullness: f64,
    /// A positive source near the true one, for the growing ball. The uniform one if there is none.
    pub(super) stand_in: Option<&'a dyn Source>,
}

/// In a large ball, takes steps towards a start that is fuller than this one.
pub(super) fn improve<'a>(
    direct: Start<'a>,
    problem: &Problem<'a>,
    driver: &mut Driver<'_>,
    appraise: impl Fn(&Start<'a>) -> Result<Appraisal<'a>>,
) -> Result<Start<'a>> {
    let small = 2.0 * (LARGE_AREA * direct.state.weights.len() as f64 / (4.0 * PI)).sqrt().asinh();
    let full = match problem.setting.space {
        Space::Ball(radius) if radius > small => radius,
        _ => return Ok(direct),
    };
    let Appraisal { fullness: given, stand_in } = appraise(&direct)?;
    driver.mass_kept = MASS_KEPT;
    if given >= FULL_ENOUGH {
        return Ok(direct);
    }
    let inflated = inflate(problem, small, full, driver, stand_in)?;
    Ok(if appraise(&inflated)?.fullness > given { inflated } else { direct })
}

fn inflate<'a>(
    problem: &Problem<'a>,
    mut radius: f64,
    full: f64,
    driver: &mut Driver<'_>,
    source: Option<&'a dyn Source>,
) -> Result<Start<'a>> {
    let mut small = problem.clone();
    (small.setting.space, small.weights) = (Space::Ball(radius), None);
    let (mut start, mut growth) = (start::find(&mut small, driver.tolerance)?, 1.0);
    start.set_source(source)?;
    while radius < full {
        let targets = start.targets(problem);
        driver.run(&mut start.planar, &mut start.state, &targets, STAGE_TOLERANCE, usize::MAX)?;
        let (last, least) = (radius, SHARE_KEPT * start.fullness(problem));
        growth = if driver.is_over() { f64::INFINITY } else { 2.0 * growth };
        loop {
            radius = full.min(last + growth);
            start.set_radius(radius)?;
            // No cell loses mass, so a small growth always passes.
            if driver.is_over() || growth < LEAST_GROWTH || start.fullness(problem) >= least {
                break;
            }
            growth = (radius - last) / 2.0;
        }
    }
    start.set_source(None)?;
    Ok(start)
}
