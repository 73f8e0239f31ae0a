//! Algorithm 2, as corrected, with dense matrices at the working precision.

use super::{Cell, Float, Reference, advanced, closed_jacobian};

const MOST_STEPS: usize = 400;
const MOST_HALVINGS: i64 = 200;

/// Solves a graph Laplacian with the last unknown set to zero, unless a pivot is not positive.
pub(crate) fn solve_pinned(
    mut matrix: Vec<Vec<Float>>,
    mut right: Vec<Float>,
) -> Option<Vec<Float>> {
    let free = right.len() - 1;
    for pivot in 0..free {
        let (top, value) = (matrix[pivot].clone(), right[pivot].clone());
        if !top[pivot].is_positive() {
            return None;
        }
        for row in (0..free).filter(|&row| row != pivot) {
            let factor = -&matrix[row][pivot] / &top[pivot];
            matrix[row] = advanced(&matrix[row], &top, &factor);
            right[row] = &right[row] + &value * factor;
        }
    }
    Some((0..free).map(|row| &right[row] / &matrix[row][row]).chain([Float::zero()]).collect())
}

/// The `h` with `H·h = −∇E = ν − ω`.
pub(crate) fn newton_direction(
    cells: &[Cell],
    heights: &[Float],
    targets: &[Float],
) -> Option<Vec<Float>> {
    let wanted = targets.iter().zip(cells).map(|(target, cell)| target - &cell.area).collect();
    solve_pinned(closed_jacobian(cells, heights), wanted)
}

/// `‖ω − ν‖`
pub(crate) fn misfit(cells: &[Cell], targets: &[Float]) -> Float {
    let squares = cells.iter().zip(targets).map(|(cell, target)| (&cell.area - target).squared());
    squares.sum::<Float>().sqrt()
}

/// Heights whose misfit is below `2^-bits`, from heights that leave no cell empty.
///
/// A step is halved until no cell falls below a floor and the misfit shrinks by `1 − step/2`.
pub(crate) fn damped_newton(
    reference: &Reference,
    mut heights: Vec<Float>,
    targets: &[Float],
    bits: u32,
) -> Option<Vec<Float>> {
    let mut cells = reference.cells(&heights);
    let sizes = cells.iter().map(|cell| &cell.area).chain(targets);
    let floor = sizes.cloned().reduce(Float::min)?.scaled(-1);
    for _ in 0..MOST_STEPS {
        let before = misfit(&cells, targets);
        if before.log2() < -f64::from(bits) {
            return Some(heights);
        }
        let direction = newton_direction(&cells, &heights, targets)?;
        // A height that moves by more than a few units only empties cells, at a great cost in bits.
        let reach = direction.iter().map(Float::log2).fold(2.0, f64::max) as i64 - 2;
        (heights, cells) = (reach..reach + MOST_HALVINGS).find_map(|halvings| {
            let step = Float::one().scaled(-halvings);
            let moved = advanced(&heights, &direction, &step);
            let cells = reference.cells(&moved);
            let descends = misfit(&cells, targets) <= &before * (Float::one() - step.scaled(-1));
            (descends && cells.iter().all(|cell| cell.area > floor)).then_some((moved, cells))
        })?;
    }
    None
}
