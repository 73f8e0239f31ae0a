//! The start in a large ball: the solution in a small one, followed as the radius grows.
//!
//! A polygon has less than the area π for each side, so where the targets are larger, every cell must
//! reach the circle. A cell's area leaps by a factor of about `e^R` as its tip gets there, and
//! Newton's method crawls over so many leaps. A growing ball takes a cell along once it has touched.

use std::f64::consts::PI;

use super::Problem;
use super::course::{Course, STAGE_TOLERANCE};
use super::goals::least_ratio;
use super::newton::Outcome;
use super::start::{self, Start};
use crate::diagram::Disk;
use crate::{Result, Space};

/// A ball is large if it has more than this area for each site.
const LARGE_AREA: f64 = 0.2;
/// A start will do if every cell has this part of its target.
const FULL_ENOUGH: f64 = 0.1;
/// One growth of the ball leaves every cell this part of its share.
const SHARE_KEPT: f64 = 0.3;
/// One step leaves every cell this part of its mass or of its target, so that none loses the circle.
const MASS_KEPT: f64 = 0.5;

impl Start<'_> {
    /// The least part of its target that a cell has, for the uniform source.
    pub(super) fn fullness(&self, problem: &Problem<'_>) -> f64 {
        least_ratio(&self.measures.masses, &self.targets(problem))
    }

    fn set_radius(&mut self, radius: f64) -> Result<()> {
        self.planar.diagram.set_disk(Disk::new(radius));
        self.planar.read(&mut self.measures)
    }
}

/// In a large ball, takes steps of the course towards a start that is fuller than this one, by the
/// measure of the true source.
pub(super) fn improve<'a>(
    direct: Start<'a>,
    problem: &Problem<'a>,
    course: &mut Course<'_>,
    fullness: impl Fn(&Start<'a>) -> Result<f64>,
) -> Result<Start<'a>> {
    let small = 2.0 * (LARGE_AREA * direct.weights.len() as f64 / (4.0 * PI)).sqrt().asinh();
    let full = match problem.space {
        Space::Ball(radius) if radius > small => radius,
        _ => return Ok(direct),
    };
    let given = fullness(&direct)?;
    course.settings.mass_kept = MASS_KEPT;
    if given >= FULL_ENOUGH {
        return Ok(direct);
    }
    let inflated = inflate(problem, small, full, course)?;
    Ok(if fullness(&inflated)? > given { inflated } else { direct })
}

fn inflate<'a>(
    problem: &Problem<'a>,
    mut radius: f64,
    full: f64,
    course: &mut Course<'_>,
) -> Result<Start<'a>> {
    let mut small = Problem { space: Space::Ball(radius), weights: None, ..problem.clone() };
    let (mut start, mut growth) = (start::find(&mut small)?, 1.0);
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
            // No cell loses area, so a small growth always passes.
            if course.is_over() || start.fullness(problem) >= least {
                break;
            }
            growth = (radius - last) / 2.0;
        }
    }
    Ok(start)
}
