//! Cells and predicates against brute force in exact integers, on inputs that are full of ties.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use hyperot::predicates::spatial::{Site, in_power_sphere, in_power_sphere_perturbed, orientation};
use hyperot::{Number, PowerDiagram, Space};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{point, points};

/// A linear form in the Klein coordinates `(k, 1)`, or such a point up to a positive factor.
type Vector = [BigInt; 4];

fn exact(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap()
}

fn integers(values: [BigRational; 4]) -> Vector {
    let common =
        values.iter().fold(BigInt::one(), |lcm, it| num_integer::lcm(lcm, it.denom().clone()));
    values.map(|value| (value * &common).to_integer())
}

/// The hyperboloid vector over the weight.
fn lift(at: [f64; 3], weight: f64) -> [BigRational; 4] {
    let square: BigRational = at.iter().map(|&value| exact(value).pow(2)).sum();
    let divisor = (BigRational::one() - &square) * exact(weight);
    let [x, y, z] = at.map(|value| exact(2.0 * value));
    [x, y, z, square + BigRational::one()].map(|value| value / &divisor)
}

fn determinant<T: Signed + Clone>(rows: &[Vec<T>]) -> T {
    let Some((first, rest)) = rows.split_first() else { return T::one() };
    first.iter().enumerate().rev().fold(T::zero(), |sum, (column, entry)| {
        let minor: Vec<Vec<T>> =
            rest.iter().map(|it| [&it[..column], &it[column + 1..]].concat()).collect();
        entry.clone() * determinant(&minor) - sum
    })
}

fn dot(a: &Vector, b: &Vector) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The extreme rays of `{v : form·v ≥ 0}`, each once, with the forms that vanish on it.
fn extreme_rays(forms: &[Vector]) -> Vec<(Vector, BTreeSet<usize>)> {
    let mut rays: Vec<(Vector, BTreeSet<usize>)> = Vec::new();
    let triples =
        (0..forms.len()).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])));
    for triple in triples {
        let [a, b, c] = triple.map(|index| &forms[index]);
        let ray = [[1, 2, 3], [2, 0, 3], [0, 1, 3], [1, 0, 2]].map(|[i, j, k]| {
            let pair = |s: usize, t: usize| &b[s] * &c[t] - &b[t] * &c[s];
            &a[i] * pair(j, k) + &a[j] * pair(k, i) + &a[k] * pair(i, j)
        });
        let values: Vec<BigInt> = forms.iter().map(|form| dot(form, &ray)).collect();
        let [above, below] =
            [BigInt::is_positive, BigInt::is_negative].map(|it| values.iter().any(it));
        let tight: BTreeSet<usize> = (0..forms.len()).filter(|&it| values[it].is_zero()).collect();
        if above != below && rays.iter().all(|(_, known)| *known != tight) {
            rays.push((ray.map(|value| if above { value } else { -value }), tight));
        }
    }
    rays
}

/// The Klein corners of a cell and the forms that hold its facets; nothing if it has no volume.
fn cell(forms: &[Vector]) -> (Vec<[f64; 3]>, Vec<usize>) {
    let rays = extreme_rays(forms);
    let touching = |form: usize| rays.iter().filter(|(_, tight)| tight.contains(&form)).count();
    if (0..forms.len()).any(|form| touching(form) == rays.len()) {
        return Default::default();
    }
    let klein = |(ray, _): &(Vector, _)| {
        [0, 1, 2].map(|k| BigRational::new_raw(ray[k].clone(), ray[3].clone()).to_f64().unwrap())
    };
    (
        rays.iter().map(klein).collect(),
        (0..forms.len()).filter(|&form| touching(form) > 2).collect(),
    )
}

/// A cell's corners, and its sorted neighbours, where `None` is a wall.
type Outline = (Vec<[f64; 3]>, Vec<Option<usize>>);

fn brute_force(walls: &[Vector], sites: &[([f64; 3], f64)]) -> Vec<Outline> {
    let lifts: Vec<_> = sites.iter().map(|&(at, weight)| lift(at, weight)).collect();
    let among = |own: usize, rivals: &[usize]| {
        let rivals: Vec<usize> =
            rivals.iter().copied().filter(|&it| lifts[it] != lifts[own]).collect();
        let bisector = |&other: &usize| {
            let [x, y, z, t] = [0, 1, 2, 3].map(|axis| &lifts[own][axis] - &lifts[other][axis]);
            integers([x, y, z, -t])
        };
        let forms: Vec<Vector> = rivals.iter().map(bisector).chain(walls.iter().cloned()).collect();
        let (corners, facets) = cell(&forms);
        let mut neighbors: Vec<_> = facets.into_iter().map(|it| rivals.get(it).copied()).collect();
        neighbors.sort_unstable();
        (corners, neighbors)
    };
    let all: Vec<usize> = (0..sites.len()).collect();
    let has_cell =
        |&own: &usize| !lifts[..own].contains(&lifts[own]) && !among(own, &all).0.is_empty();
    let living: Vec<usize> = all.iter().copied().filter(has_cell).collect();
    all.iter()
        .map(|own| if living.contains(own) { among(*own, &living) } else { Default::default() })
        .collect()
}

/// Points of a small lattice, some of them moved by one unit in the last place.
fn lattice_point() -> impl Strategy<Value = [f64; 3]> {
    let coordinate = (-2..=2, 0..12_u8).prop_map(|(step, nudge): (i32, u8)| match (step, nudge) {
        (1, 0) => 0.25_f64.next_up(),
        (-2, 0) => (-0.5_f64).next_up(),
        _ => f64::from(step) / 4.0,
    });
    prop::array::uniform3(coordinate)
}

fn weighted_point() -> impl Strategy<Value = ([f64; 3], f64)> {
    (
        lattice_point(),
        prop::sample::select(&[1.0, 1.0, 1.0, 1.0, 1.25, 2.0, 1.0 + f64::EPSILON][..]),
    )
}

/// Similarities that keep the ties of equal weights: none, a tiny cluster, and one at the rim.
fn placement() -> impl Strategy<Value = (f64, f64)> {
    let tiny = 0.5_f64.powi(40);
    prop::sample::select(vec![
        (1.0, 0.0),
        (1.0, 0.0),
        (tiny * tiny, 0.0),
        (tiny, 0.5),
        (tiny, 1.0 - tiny),
    ])
}

fn placed([x, y, z]: [f64; 3], (scale, shift): (f64, f64)) -> [f64; 3] {
    [scale * x + shift, scale * y, scale * z]
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn cells_match_brute_force(
        domain in prop::collection::vec(lattice_point(), 4..8),
        sites in prop::collection::vec(weighted_point(), 1..9),
        own_hull: bool,
        placement in placement(),
    ) {
        let sites: Vec<_> = sites.into_iter().map(|(at, weight)| (placed(at, placement), weight)).collect();
        let places: Vec<[f64; 3]> = sites.iter().map(|site| site.0).collect();
        let domain = if own_hull { places.clone() } else { domain.into_iter().map(|at| placed(at, placement)).collect() };
        let vertices: Vec<Vector> = domain.iter().map(|&at| integers(lift(at, 1.0))).collect();
        let walls: Vec<Vector> = extreme_rays(&vertices).into_iter().map(|(wall, _)| wall).collect();
        let weights: Vec<Number> = sites.iter().map(|site| site.1.into()).collect();
        let space = if own_hull { Space::Hull } else { Space::HullOf(points(&domain)) };
        let built = PowerDiagram::new(space, &points(&places)).weights(&weights).build();
        prop_assert_eq!(built.is_err(), walls.is_empty(), "{:?}", built);
        let Ok(diagram) = built else { return Ok(()) };
        for (site, (corners, neighbors)) in brute_force(&walls, &sites).into_iter().enumerate() {
            let mut found: Vec<_> = diagram.neighbors(site).collect();
            found.sort_unstable();
            prop_assert_eq!(found, neighbors);
            prop_assert_eq!(diagram.corners(site).len(), corners.len());
            prop_assert_eq!(diagram.masses()[site] > 0.0, !corners.is_empty());
            for corner in diagram.corners(site) {
                let factor = 2.0 / (1.0 + corner.iter().map(|value| value * value).sum::<f64>());
                let is_near = |klein: &[f64; 3]| (0..3).all(|k| (klein[k] - factor * corner[k]).abs() < 1e-11);
                prop_assert!(corners.iter().any(is_near));
            }
        }
        let total: f64 = diagram.masses().iter().sum();
        prop_assert!((total / diagram.measure() - 1.0).abs() < 1e-10, "{} {}", total, diagram.measure());
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn predicates_match_determinants(five in prop::array::uniform5(weighted_point()), placement in placement()) {
        let five = five.map(|(at, weight)| (placed(at, placement), weight));
        let sites = five.map(|(at, weight)| Site::new(point(&at), weight).unwrap());
        let [a, b, c, d, e] = &sites;
        let rows = five.map(|(at, weight)| {
            let lifted = lift(at, weight);
            let scaled = integers(lifted.clone());
            let factor = BigRational::from(scaled[3].clone()) / &lifted[3];
            scaled.into_iter().chain([factor.to_integer()]).collect::<Vec<_>>()
        });
        let sign = |rows: &[Vec<BigInt>]| BigInt::zero().cmp(&determinant(rows));
        let vectors: Vec<_> = rows[..4].iter().map(|row| row[..4].to_vec()).collect();
        prop_assert_eq!(orientation(a, b, c, d), sign(&vectors));
        prop_assert_eq!(in_power_sphere(a, b, c, d, e), sign(&rows));
        // Weights raised by far less than any determinant that is not zero.
        let indices = [3, 0, 4, 1, 2];
        let raised = rows.iter().zip(indices).map(|(row, index)| {
            let bits = 3000 * (index + 1);
            row[..4].iter().map(|value| value << bits).chain([(&row[4] << bits) + &row[4]]).collect()
        });
        if sign(&rows) == Ordering::Equal {
            prop_assert_eq!(in_power_sphere_perturbed(sites.each_ref(), indices), sign(&raised.collect::<Vec<_>>()));
        }
    }
}
