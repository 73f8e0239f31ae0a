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
use crate::transport::driver::{Course, STAGE_TOLERANCE};
use crate::transport::goals::least_ratio;
use crate::transport::newton::Outcome;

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
        least_ratio(&self.measures.masses, &self.targets(problem))
    }

    fn set_source(&mut self, source: Option<&'a dyn Source>) -> Result<()> {
        self.planar.source = source;
        self.planar.read(&mut self.measures)
    }

    fn set_radius(&mut self, radius: f64) -> Result<()> {
        self.planar.diagram.set_disk(Disk::new(radius));
        self.planar.read(&mut self.measures)
    }
}

/// What the true source makes of a start.
pub(super) struct Verdict<'a> {
    pub(super) fullness: f64,
    /// A positive source near the true one, for the growing ball. The uniform one if there is none.
    pub(super) stand_in: Option<&'a dyn Source>,
}

/// In a large ball, takes steps of the course towards a start that is fuller than this one.
pub(super) fn improve<'a>(
    direct: Start<'a>,
    problem: &Problem<'a>,
    course: &mut Course<'_>,
    judge: impl Fn(&Start<'a>) -> Result<Verdict<'a>>,
) -> Result<Start<'a>> {
    let small = 2.0 * (LARGE_AREA * direct.weights.len() as f64 / (4.0 * PI)).sqrt().asinh();
    let full = match problem.space {
        Space::Ball(radius) if radius > small => radius,
        _ => return Ok(direct),
    };
    let Verdict { fullness: given, stand_in } = judge(&direct)?;
    course.settings.mass_kept = MASS_KEPT;
    if given >= FULL_ENOUGH {
        return Ok(direct);
    }
    let inflated = inflate(problem, small, full, course, stand_in)?;
    Ok(if judge(&inflated)?.fullness > given { inflated } else { direct })
}

fn inflate<'a>(
    problem: &Problem<'a>,
    mut radius: f64,
    full: f64,
    course: &mut Course<'_>,
    source: Option<&'a dyn Source>,
) -> Result<Start<'a>> {
    let mut small = Problem { space: Space::Ball(radius), weights: None, ..problem.clone() };
    let (mut start, mut growth) = (start::find(&mut small)?, 1.0);
    start.set_source(source)?;
    while radius < full {
        let targets = start.targets(problem);
        let Start { mut planar, weights, measures } = start;
        let Outcome { weights, measures, .. } = course.run(
            &mut planar,
            (weights, measures),
            &targets,
            (STAGE_TOLERANCE, usize::MAX),
        )?;
        start = Start { planar, weights, measures };
        let (last, least) = (radius, SHARE_KEPT * start.fullness(problem));
        growth = if course.is_over() { f64::INFINITY } else { 2.0 * growth };
        loop {
            radius = full.min(last + growth);
            start.set_radius(radius)?;
            // No cell loses mass, so a small growth always passes.
            if course.is_over() || growth < LEAST_GROWTH || start.fullness(problem) >= least {
                break;
            }
            growth = (radius - last) / 2.0;
        }
    }
    start.set_source(None)?;
    Ok(start)
}
