//! The solvers against dense solves, known solutions and their own residuals.

use nalgebra::{DMatrix, DVector};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::numbers::Real;

/// A triangulated grid, numbered row by row, whose weights span `decades` powers of ten.
fn grid(side: u32, decades: f64, random: &mut ChaCha8Rng) -> Vec<Coupling> {
    let mut couplings = Vec::new();
    for a in 0..side * side {
        for (right, down) in [(1, 0), (0, 1), (1, 1)] {
            if a % side + right < side && a / side + down < side {
                let weight = 10_f64.powf(decades * (random.random::<f64>() - 0.5));
                couplings.push(Coupling { a, b: a + right + down * side, weight });
            }
        }
    }
    couplings
}

fn laplacian_of(couplings: &[Coupling], values: &[f64]) -> Vec<f64> {
    let mut image = vec![0.0; values.len()];
    for &Coupling { a, b, weight } in couplings {
        let flow = weight * (values[a as usize] - values[b as usize]);
        image[a as usize] += flow;
        image[b as usize] -= flow;
    }
    image
}

fn noise(count: usize, random: &mut ChaCha8Rng) -> Vec<f64> {
    balanced(&(0..count).map(|_| random.random_range(-1.0..1.0)).collect::<Vec<_>>()).unwrap()
}

fn relative_residual(couplings: &[Coupling], solution: &[f64], rhs: &[f64]) -> f64 {
    let image = laplacian_of(couplings, solution);
    largest(&image.iter().zip(rhs).map(|(a, b)| a - b).collect::<Vec<_>>()) / largest(rhs)
}

#[test]
fn both_solvers_agree_with_a_dense_solve() {
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    for side in [2, 7, 22] {
        let count = (side * side) as usize;
        let mut couplings = grid(side, 3.0, random);
        couplings.extend_from_within(..3);
        couplings.push(Coupling { a: 1, b: 2, weight: 0.0 });
        let rhs = noise(count, random);
        let mut matrix = DMatrix::from_element(count, count, 1.0);
        for (vertex, mut column) in matrix.column_iter_mut().enumerate() {
            let unit: Vec<f64> = (0..count).map(|other| f64::from(other == vertex)).collect();
            column += DVector::from_vec(laplacian_of(&couplings, &unit));
        }
        let dense = matrix.cholesky().unwrap().solve(&DVector::from_column_slice(&rhs));
        let plain = Solver::default().solve(count, &couplings, &rhs, 1e-12).unwrap();
        let wide = Solver::default().solve_stiff::<8>(count, &couplings, &rhs).unwrap();
        for vertex in 0..count {
            let expected = dense[vertex] - dense[0];
            assert!((plain[vertex] - plain[0] - expected).abs() < 1e-9);
            assert!(((wide[vertex] - wide[0]).to_f64() - expected).abs() < 1e-9);
        }
    }
}

#[test]
fn multigrid_meets_its_tolerance_without_the_fallback() {
    let random = &mut ChaCha8Rng::seed_from_u64(2);
    let mut multigrid = Multigrid::default();
    for (side, decades) in [(150, 0.0), (150, 2.0), (90, 6.0), (128, 3.0)] {
        let couplings = grid(side, decades, random);
        let rhs = noise((side * side) as usize, random);
        multigrid.prepare(rhs.len(), &couplings).unwrap();
        for tolerance in [1e-2, 1e-8] {
            let solution = multigrid.solve(&rhs, tolerance * largest(&rhs)).unwrap();
            assert!(relative_residual(&couplings, &solution, &rhs) < 1.01 * tolerance);
        }
    }
}

#[test]
fn any_numbering_is_solved() {
    let random = &mut ChaCha8Rng::seed_from_u64(3);
    let mut numbers: Vec<u32> = (0..120 * 120).collect();
    numbers.shuffle(random);
    let mut couplings = grid(120, 4.0, random);
    for edge in &mut couplings {
        (edge.a, edge.b) = (numbers[edge.a as usize], numbers[edge.b as usize]);
    }
    let rhs = noise(numbers.len(), random);
    let mut solver = Solver::default();
    let solution = solver.solve(rhs.len(), &couplings, &rhs, 1e-7).unwrap();
    assert!(relative_residual(&couplings, &solution, &rhs) < 1.01e-7);
    assert!(solver.factored.is_none() && solver.multigrid.coarsest_count() <= DIRECT);
}

/// A cubic grid with random numbers, whose weights span `decades` powers of ten.
fn shuffled_cube(side: usize, decades: f64, random: &mut ChaCha8Rng) -> Vec<Coupling> {
    let mut numbers: Vec<u32> = (0..side.pow(3) as u32).collect();
    numbers.shuffle(random);
    let mut couplings = Vec::new();
    for (a, stride) in (0..side.pow(3)).flat_map(|a| [1, side, side * side].map(|it| (a, it))) {
        if a / stride % side + 1 < side {
            let weight = 10_f64.powf(decades * (random.random::<f64>() - 0.5));
            couplings.push(Coupling { a: numbers[a], b: numbers[a + stride], weight });
        }
    }
    couplings
}

#[test]
fn multigrid_solves_a_shuffled_cube_as_its_weights_change() {
    let random = &mut ChaCha8Rng::seed_from_u64(8);
    let mut solver = Solver::default();
    for decades in [0.0, 3.0, 6.0] {
        let (couplings, rhs) = (shuffled_cube(28, decades, random), noise(28 * 28 * 28, random));
        let solution = solver.solve(rhs.len(), &couplings, &rhs, 1e-8).unwrap();
        assert!(relative_residual(&couplings, &solution, &rhs) < 1.01e-8);
        assert!(solver.factored.is_none(), "{decades}");
    }
}

#[test]
fn a_stiff_cube_is_solved_on_every_scale_without_fill() {
    let random = &mut ChaCha8Rng::seed_from_u64(9);
    for (side, decades) in [(30, 2.0), (12, 40.0)] {
        // The large cube finds out for itself that it would fill in.
        let count = side * side * side;
        let mut solver = Solver { costly_count: Some(12 * 12 * 12), ..Solver::default() };
        let couplings = shuffled_cube(side, decades, random);
        let rhs = laplacian_of(&couplings, &noise(count, random));
        let solution = solver.solve_stiff::<16>(count, &couplings, &rhs).unwrap();
        assert_eq!(solver.costly_count, Some(count));
        let mut sums: Vec<[f64; 2]> = rhs.iter().map(|value| [-value, value.abs()]).collect();
        for &Coupling { a, b, weight } in &couplings {
            let flow = weight * (solution[a as usize] - solution[b as usize]).to_f64();
            for (end, flow) in [(a as usize, flow), (b as usize, -flow)] {
                sums[end] = [sums[end][0] + flow, sums[end][1] + flow.abs()];
            }
        }
        sums.remove(solver.factor.last_vertex().unwrap());
        let worst = sums.iter().map(|[residual, scale]| residual.abs() / scale).fold(0.0, f64::max);
        assert!(worst < 1e-5, "{decades}: {worst}");
    }
}

#[test]
fn an_expander_needs_no_elimination_of_its_own_size() {
    let random = &mut ChaCha8Rng::seed_from_u64(7);
    let count = 8000;
    let edge = |index| {
        let a = index % count;
        Coupling { a, b: (a + random.random_range(1..count)) % count, weight: random.random() }
    };
    let couplings: Vec<Coupling> = (0..30 * count).map(edge).collect();
    let (mut multigrid, rhs) = (Multigrid::default(), noise(count as usize, random));
    multigrid.prepare(rhs.len(), &couplings).unwrap();
    assert!(multigrid.coarsest_count() <= DIRECT);
    let solution = multigrid.solve(&rhs, 1e-6 * largest(&rhs)).unwrap();
    assert!(relative_residual(&couplings, &solution, &rhs) < 1.01e-6);
}

#[test]
fn threads_do_not_change_the_result() {
    let random = &mut ChaCha8Rng::seed_from_u64(4);
    let (couplings, rhs) = (grid(140, 2.0, random), noise(140 * 140, random));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Solver::default().solve(rhs.len(), &couplings, &rhs, 1e-4).unwrap())
    });
    assert_eq!(one, three);
}

#[test]
fn stiff_differences_keep_their_relative_accuracy() {
    // A unit flow along a path drops by the reciprocal of each weight.
    let random = &mut ChaCha8Rng::seed_from_u64(5);
    let edge = |a| Coupling { a, b: a + 1, weight: 10_f64.powi(random.random_range(-30..30)) };
    let couplings: Vec<Coupling> = (0..99).map(edge).collect();
    let mut rhs = [0.0; 100];
    (rhs[0], rhs[99]) = (1.0, -1.0);
    let solution = Solver::default().solve_stiff::<8>(100, &couplings, &rhs).unwrap();
    for Coupling { a, b, weight } in couplings {
        let flow = weight * (solution[a as usize] - solution[b as usize]).to_f64();
        assert!((flow - 1.0).abs() < 1e-12, "{flow}");
    }
}

#[test]
fn broken_systems_have_no_solution() {
    let random = &mut ChaCha8Rng::seed_from_u64(6);
    for side in [4, 60] {
        let (whole, rhs) = (grid(side, 1.0, random), noise((side * side) as usize, random));
        let solve = |edges: &[Coupling]| Solver::default().solve(rhs.len(), edges, &rhs, 1e-3);
        let mut halves = whole.clone();
        halves.retain(|edge| (edge.a < 2 * side) == (edge.b < 2 * side));
        assert_eq!(solve(&halves), None);
        assert!(sparsified::factor(rhs.len(), &halves).is_none());
        for weight in [f64::NAN, f64::INFINITY] {
            assert_eq!(solve(&[&whole[..], &[Coupling { a: 1, b: 2, weight }]].concat()), None);
        }
    }
}
