//! Faults that the tests of `verify` plant, to see that each statement can fail.
//!
//! None can be planted in any other build.

use super::Float;

#[cfg(test)]
thread_local! {
    static PLANTED: std::cell::Cell<Option<(Fault, f64)>> = const { std::cell::Cell::new(None) };
}

/// A quantity to get wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The angle at a point.
    Angle,
    /// The area of the first cell.
    Area,
    /// The place between two vectors of heights.
    Blend,
    /// The cost of a cell.
    Cost,
    /// A side's share of the Hessian in closed form.
    Coupling,
    /// The distance between two points.
    Distance,
    /// The place of a bisector's foot.
    Foot,
    /// The sinh in each generator of a group.
    Generator,
    /// The ratio of a homothety along the time axis.
    Homothety,
    /// The time coordinate of a site.
    Lift,
    /// The first coordinate of a face's normal.
    Normal,
    /// The order of the cells.
    Order,
    /// The weights of a quadrature rule.
    Quadrature,
    /// The radius of a height.
    Radius,
    /// The first weight that the solver finds.
    SolverHeight,
    /// The solver's list of a cell's neighbours.
    SolverNeighbors,
    /// The sum of the solver's targets.
    SolverTargets,
    /// The solver's list of triangles.
    SolverTriangles,
    /// The volume of a cell.
    Volume,
    /// The weight with which the first site is clipped.
    Weight,
}

impl Fault {
    /// Does `work` with this quantity off by the part `size` of itself.
    #[cfg(test)]
    pub(crate) fn plant<T>(self, size: f64, work: impl FnOnce() -> T) -> T {
        PLANTED.set(Some((self, size)));
        let result = work();
        PLANTED.set(None);
        result
    }

    fn size(self) -> Option<f64> {
        #[cfg(test)]
        if let Some((fault, size)) = PLANTED.get() {
            return (fault == self).then_some(size);
        }
        None
    }

    pub(crate) fn is_planted(self) -> bool {
        self.size().is_some()
    }

    /// The value itself, unless this fault is planted.
    pub(crate) fn spoil(self, value: Float) -> Float {
        match self.size() {
            Some(size) => &value * size + value,
            None => value,
        }
    }
}
