//! Signatures, areas and words.

use std::f64::consts::{PI, TAU};

use hyperot::{Generator, GroupElement, Number, Point, PowerDiagram, Surface};
use num_bigint::BigInt;
use num_complex::Complex64 as Complex;
use rand::{Rng, SeedableRng};
use serde_json::Value;

use crate::{Random, assert_near, points, stored, surfaces, triangle};

fn power(element: &GroupElement, exponent: u32) -> GroupElement {
    (1..exponent).fold(element.clone(), |power, _| power.compose(element).unwrap())
}

#[test]
fn signatures_and_areas_are_those_of_gauss_bonnet() {
    let signature = |it: &Surface| (it.genus(), it.cusps(), it.cones(), it.boundaries().len());
    let four_holes = Surface::from_pants(&[[0, 1, 2], [2, 3, 4]], &[0., 1., 2., 0., 3.], &[0.3; 5]);
    let long = Surface::pants([100.0, 1e-6, 100.0]).unwrap();
    for (surface, expected, area) in [
        (Surface::modular(), (0, 1, vec![2, 3], 0), PI / 3.0),
        (Surface::modular_torus(), (1, 1, vec![], 0), TAU),
        (triangle([2, 3, 7]), (0, 0, vec![2, 3, 7], 0), PI / 21.0),
        (triangle([0, 1000, 2]), (0, 1, vec![1000, 2], 0), 0.998 * PI),
        (triangle([0, 0, 0]), (0, 3, vec![], 0), TAU),
        (long, (0, 0, vec![], 3), TAU),
        (four_holes.unwrap(), (0, 2, vec![], 2), 2.0 * TAU),
    ] {
        assert_eq!(signature(&surface), expected);
        assert_near(surface.area(), area, 1e-15);
        let domain = surface.dirichlet_domain(&Point::new(0.11, 0.07).unwrap()).unwrap();
        assert_near(domain.area(), area, 1e-11);
    }
    let lengths = Surface::pants([0.5, 0.0, 7.0]).unwrap().boundaries();
    assert_near(lengths[0], 0.5, 1e-15);
    assert_near(lengths[1], 7.0, 1e-15);
}

#[test]
fn triangle_groups_have_their_rotations() {
    for orders in [[2, 3, 7], [3, 3, 4], [5, 2, 5], [6, 0, 9]] {
        let generators = triangle(orders).generators();
        for (generator, order) in generators.iter().zip(orders).filter(|pair| pair.1 > 0) {
            assert!((generator.coefficients()[0] - (PI / f64::from(order)).cos()).abs() < 1e-15);
            assert!(power(generator, order).is_identity());
            assert!(!power(generator, order - 1).is_identity());
        }
        assert!(generators.iter().all(|generator| generator.translation_length() == 0.0));
    }
}

/// Short words meet the same element in many ways.
#[test]
fn words_are_equal_just_if_their_matrices_are() {
    let mut random = Random::seed_from_u64(1);
    let times =
        |[a, b]: [Complex; 2], [c, d]: [Complex; 2]| [a * c + b * d.conj(), a * d + b * c.conj()];
    let matrix = |element: &GroupElement| {
        let [a0, a1, b0, b1] = element.coefficients();
        [Complex::new(a0, a1), Complex::new(b0, b1)]
    };
    let are_near = |[a, b]: [Complex; 2], [c, d]: [Complex; 2]| {
        [1.0, -1.0]
            .iter()
            .any(|sign| (a - sign * c).norm() + (b - sign * d).norm() < 1e-7 * a.norm())
    };
    for surface in surfaces() {
        let letters: Vec<_> = surface
            .generators()
            .into_iter()
            .flat_map(|letter| [letter.inverse(), letter])
            .collect();
        let mut found: Vec<(GroupElement, [Complex; 2])> = Vec::new();
        for _ in 0..150 {
            let (mut element, mut product) = (letters[0].clone(), matrix(&letters[0]));
            for _ in 0..random.random_range(0..if surface.cones().is_empty() { 5 } else { 16 }) {
                let letter = &letters[random.random_range(0..letters.len())];
                (element, product) =
                    (element.compose(letter).unwrap(), times(product, matrix(letter)));
            }
            assert!(are_near(matrix(&element), product));
            assert!(
                found.iter().all(|(other, its)| (*other == element) == are_near(*its, product))
            );
            found.push((element, product));
        }
    }
}

/// With the curve `a` and the twist `t`, the curve across has `cosh(b/2) = cosh(t/2)·cosh(b₀/2)`, where
/// `sinh(a/2)·sinh(b₀/2) = cosh(c/4)` for the boundary `c`.
#[test]
fn a_torus_with_a_hole_has_the_lengths_of_its_coordinates() {
    for (a, twist, c) in [(2.5_f64, 0.0_f64, 0.0_f64), (3.0, 0.7, 2.0)] {
        let surface = Surface::from_pants(&[[0, 0, 1]], &[a, c], &[twist, 0.0]).unwrap();
        let across = ((c / 4.0).cosh() / (a / 2.0).sinh()).asinh();
        let b = 2.0 * ((twist / 2.0).cosh() * across.cosh()).acosh();
        let domain = surface.dirichlet_domain(&Point::origin()).unwrap();
        let sides = || domain.pairings().iter().map(|pairing| &pairing.element);
        let products = sides().flat_map(|x| sides().map(move |y| x.compose(y).unwrap()));
        let lengths: Vec<_> =
            products.chain(sides().cloned()).map(|it| it.translation_length()).collect();
        for length in [a, b] {
            assert!(
                lengths.iter().any(|found| (found - length).abs() < 1e-12),
                "{length} {lengths:?}"
            );
        }
    }
}

fn generated(matrices: &[[i32; 4]]) -> hyperot::Result<Surface> {
    let generator = |matrix: &[i32; 4]| {
        let [a, b, c, d] = matrix.map(f64::from);
        Generator::half_plane([[a, b], [c, d]]).unwrap()
    };
    Surface::from_generators(&Vec::from_iter(matrices.iter().map(generator)))
}

/// Γ₀(p) has two cusps, the index p + 1, and a cone point of order 2 or 3 for each root of x² + 1 or
/// x² + x + 1 modulo p.
#[test]
fn congruence_groups_have_their_signatures() {
    for (prime, genus) in [(2, 0), (3, 0), (11, 1), (13, 0), (37, 2)] {
        let lifted = |a: i32| {
            let d = (1..prime).find(|d| a * d % prime == 1).unwrap();
            [a, (a * d - 1) / prime, prime, d]
        };
        let surface =
            generated(&Vec::from_iter((1..prime).map(lifted).chain([[1, 1, 0, 1]]))).unwrap();
        let roots =
            |linear: i32| (0..prime).filter(|x| (x * x + linear * x + 1) % prime == 0).count();
        let cones = [vec![2; roots(0)], vec![3; roots(1)]].concat();
        assert_eq!((surface.genus(), surface.cusps(), surface.cones()), (genus, 2, cones));
        assert_near(surface.area(), f64::from(prime + 1) * PI / 3.0, 1e-14);
        assert_eq!(surface.moved(), None);
        let sites = points(&mut Random::seed_from_u64(1), 3, 0.5);
        PowerDiagram::new(&surface, &sites).build().unwrap().check().unwrap();
    }
}

#[test]
fn exact_generators_are_taken_as_they_are() {
    let sites = points(&mut Random::seed_from_u64(2), 5, 0.7);
    let cost = |surface: &Surface| PowerDiagram::new(surface, &sites).build().unwrap().cost();
    let modular = generated(&[[1, 7, 0, 1], [0, -1, 1, 0], [1, 12, 0, 1], [1, 0, 0, 1]]).unwrap();
    assert_near(cost(&modular), cost(&Surface::modular()), 1e-13);
    let torus = generated(&[[1, 1, 1, 2], [1, -1, -1, 2]]).unwrap();
    assert_near(cost(&torus), cost(&Surface::modular_torus()), 1e-13);
    // The Fricke involutions give the Hecke groups of orders 4 and 6.
    for (level, order) in [(2, 4), (3, 6)] {
        assert_eq!(generated(&[[1, 1, 0, 1], [0, -1, level, 0]]).unwrap().cones(), [2, order]);
    }
    let closed = Surface::from_fenchel_nielsen(&[2.0, 2.5, 3.0], &[0.1, 0.2, 0.3]).unwrap();
    let file = stored(&PowerDiagram::new(&closed, &sites).build().unwrap());
    let integer = |text: &Value| {
        let value = BigInt::parse_bytes(text.as_str().unwrap().replace("0x", "").as_bytes(), 16);
        format!("{}/1", value.unwrap()).parse::<Number>().unwrap()
    };
    let matrices = file["exact"]["surface"]["generators"].as_array().unwrap().iter();
    let generators =
        matrices.map(|it| Generator::disk([0, 1, 2, 3].map(|k| integer(&it[k]))).unwrap());
    let again = Surface::from_generators(&Vec::from_iter(generators)).unwrap();
    assert_eq!((again.genus(), again.moved()), (2, None));
    assert_near(cost(&again), cost(&closed), 1e-13);
    for (matrices, cause) in [
        (&[[1, 1, 0, 1], [0, -1, 5, 0]][..], "area is infinite"),
        (&[[1, 1, 0, 1]], "area is infinite"),
        (&[[1, 1, 0, 1], [0, -2, 3, 0]], "not discrete: g"),
    ] {
        let message = generated(matrices).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn what_is_no_surface_is_refused() {
    for (refused, cause) in [
        (Surface::triangle([2, 3, 6].map(Some)), "not hyperbolic"),
        (Surface::triangle([Some(2), None, Some(2)]), "not hyperbolic"),
        (Surface::triangle([1, 9, 9].map(Some)), "not 1"),
        (Surface::triangle([97, 101, 103].map(Some)), "too large"),
        (Surface::pants([1.0, -1.0, 1.0]), "length 1"),
        (Surface::pants([1.0, 1.0, f64::NAN]), "length 2"),
        (Surface::from_pants(&[[0, 0, 1]], &[0.0, 1.0], &[0.0; 2]), "length 0"),
        (Surface::from_pants(&[[0, 1, 2], [3, 4, 5]], &[1.0; 6], &[0.0; 6]), "not connected"),
    ] {
        let message = refused.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(Surface::modular().dirichlet_domain(&Point::origin()).is_err());
}
