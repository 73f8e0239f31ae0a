//! The copies of a surface's shortest closed geodesics.

use std::collections::HashSet;

use num_complex::Complex64 as Complex;

use super::arcs::Arc;
use super::cover::grid_index;
use super::scene::{Scene, complex};
use crate::error::{Error, Result};
use crate::invariants::Invariants;
use crate::spaces::Space;

/// The chord of the shortest line that is drawn, where the disk has the radius 1.
const LEAST_CHORD: f64 = 8e-3;

impl Scene<'_> {
    /// Finds their axes, from rim to rim.
    pub(super) fn add_geodesics(&mut self) -> Result<()> {
        let Space::Surface(surface) = &self.solution.setting.space else {
            return Err(Error::input("the layer `geodesics` needs a result on a surface"));
        };
        let shortest = Invariants::new(surface)?.systole()?;
        let mut drawn = HashSet::new();
        for element in &shortest.elements {
            let [_, a1, b0, b1] = element.coefficients();
            let fixed = |sign: f64| {
                complex(&[sign * (shortest.length / 2.0).sinh(), a1]).fdiv(Complex::new(b0, -b1))
            };
            for copy in &self.copies {
                let ends = [1.0, -1.0].map(|sign| copy.apply_far(fixed(sign)));
                let mut name = ends.map(|end| [end.re, end.im].map(grid_index));
                name.sort_unstable();
                if (ends[0] - ends[1]).norm() > LEAST_CHORD && drawn.insert(name) {
                    self.geodesics.push(Arc::geodesic(ends[0], ends[1]));
                }
            }
        }
        Ok(())
    }
}
