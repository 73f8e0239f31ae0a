//! Surface groups against known values, and against plain `f64` matrices.

mod invariants;

use std::f64::consts::{PI, SQRT_2};

use hyperot::{Generator, GroupElement, Point, Surface};
use num_complex::Complex64;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Mobius = [Complex64; 2];

fn mobius(element: &GroupElement) -> Mobius {
    let [a0, a1, b0, b1] = element.coefficients();
    [Complex64::new(a0, a1), Complex64::new(b0, b1)]
}

fn times([a, b]: Mobius, [c, d]: Mobius) -> Mobius {
    [a * c + b * d.conj(), a * d + b * c.conj()]
}

fn product<'a>(elements: impl IntoIterator<Item = &'a GroupElement>) -> GroupElement {
    elements.into_iter().cloned().reduce(|a, b| a.compose(&b).unwrap()).unwrap()
}

fn with_inverses(elements: &[GroupElement]) -> Vec<GroupElement> {
    elements.iter().flat_map(|element| [element.clone(), element.inverse()]).collect()
}

fn disk(element: &GroupElement) -> Generator {
    Generator::disk(element.coefficients()).unwrap()
}

fn generated(elements: &[GroupElement]) -> Surface {
    Surface::from_generators(&elements.iter().map(disk).collect::<Vec<_>>()).unwrap()
}

fn refusal(coefficients: &[[f64; 4]]) -> String {
    let generators: Vec<_> = coefficients.iter().map(|&c| Generator::disk(c).unwrap()).collect();
    Surface::from_generators(&generators).unwrap_err().to_string()
}

/// The elements whose shortest words have from 1 to `radius` letters, sphere by sphere.
fn spheres(surface: &Surface, radius: usize) -> Vec<Vec<GroupElement>> {
    let letters = with_inverses(&surface.generators());
    let mut spheres = vec![letters.clone()];
    for length in 2..=radius {
        let last = &spheres[length - 2];
        let longer = last.iter().flat_map(|a| letters.iter().map(|b| a.compose(b).unwrap()));
        let mut sphere: Vec<_> = longer.filter(|element| element.word().len() == length).collect();
        sphere.sort_by(|a, b| a.word().cmp(b.word()));
        sphere.dedup();
        spheres.push(sphere);
    }
    spheres
}

/// The distances by which the sides of a Dirichlet domain move its centre. They fix the group.
fn fingerprint(surface: &Surface) -> Vec<f64> {
    let centre = Point::new(0.031, 0.057).unwrap();
    let domain = surface.dirichlet_domain(&centre).unwrap();
    let images = domain.pairings().iter().map(|side| side.element.apply(&centre).unwrap());
    let mut distances: Vec<f64> = images.map(|image| image.distance(&centre).unwrap()).collect();
    distances.sort_by(f64::total_cmp);
    distances
}

#[track_caller]
fn assert_same_group(a: &Surface, b: &Surface, tolerance: f64) {
    let (first, second) = (fingerprint(a), fingerprint(b));
    assert_eq!((a.genus(), first.len()), (b.genus(), second.len()));
    let gap = first.iter().zip(second).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    assert!(gap < tolerance, "{gap:e}");
}

fn random_surface(genus: usize, seed: u64) -> Surface {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut list = |low, high| (3..3 * genus).map(|_| random.random_range(low..high)).collect();
    let (lengths, twists): (Vec<f64>, Vec<f64>) = (list(1.0, 3.5), list(-4.0, 4.0));
    Surface::from_fenchel_nielsen(&lengths, &twists).unwrap()
}

#[test]
fn words_are_counted_by_cannons_growth_series() {
    // (1 + 2x + 2x² + 2x³ + x⁴) / (1 − 6x − 6x² − 6x³ + x⁴)
    for surface in [Surface::bolza(), random_surface(2, 1)] {
        let counts: Vec<usize> = spheres(&surface, 6).iter().map(Vec::len).collect();
        assert_eq!(counts, [8, 56, 392, 2736, 19096, 133_288]);
    }
}

#[test]
fn products_of_words_agree_with_products_of_matrices() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for surface in [Surface::bolza(), Surface::regular(3).unwrap(), random_surface(2, 3)] {
        let [a, b, c, d] = surface.standard_generators()[..4].to_vec().try_into().unwrap();
        let letters = with_inverses(&[a, b, c, d]);
        for _ in 0..200 {
            let factors: Vec<_> = (0..12).map(|_| &letters[random.random_range(0..8)]).collect();
            let (left, right) = (product(factors[..5].to_vec()), product(factors[5..].to_vec()));
            let whole = product(factors);
            assert_eq!(left.compose(&right).unwrap(), whole);
            let (left, right) = (mobius(&left), mobius(&right));
            let (expected, found) = (times(left, right), mobius(&whole));
            let sign = expected[0].re.signum();
            let gap =
                (expected[0] * sign - found[0]).norm() + (expected[1] * sign - found[1]).norm();
            assert!(gap < 1e-13 * left[0].norm() * right[0].norm());
        }
    }
}

#[test]
fn the_bolza_surface_has_its_known_length_spectrum() {
    let elements = spheres(&Surface::bolza(), 4).concat();
    let mut lengths: Vec<f64> = elements.iter().map(GroupElement::translation_length).collect();
    lengths.sort_by(f64::total_cmp);
    lengths.dedup_by(|a, b| (*a - *b).abs() < 1e-12);
    // Aurich and Steiner: cosh(ℓ/2) = m + n√2, with m the odd number nearest to n√2.
    for (length, (m, n)) in lengths.iter().zip([(1.0, 1.0), (3.0, 2.0), (5.0, 3.0), (5.0, 4.0)]) {
        assert!((length - 2.0 * (m + n * SQRT_2).acosh()).abs() < 1e-14);
    }
}

#[test]
fn the_domain_of_the_origin_is_the_regular_polygon() {
    for genus in [2, 3, 5, 6, 15] {
        let surface = Surface::regular(genus).unwrap();
        let domain = surface.dirichlet_domain(&Point::origin()).unwrap();
        let count = 4 * genus;
        assert_eq!(domain.corners().len(), count);
        assert!((domain.area() / (4.0 * PI * (genus - 1) as f64) - 1.0).abs() < 1e-11);
        let step = 2.0 * PI / count as f64;
        for (side, &[x, y]) in domain.corners().iter().enumerate() {
            assert_eq!(domain.pairings()[side].partner, (side + count / 2) % count);
            assert!((x.hypot(y) - step.cos().sqrt()).abs() < 1e-12);
            assert!(((y.atan2(x) / step).rem_euclid(1.0) - 0.5).abs() < 1e-9);
        }
    }
    assert!(Surface::regular(1).is_err() && Surface::regular(usize::MAX).is_err());
}

#[test]
fn symmetric_centres_keep_their_ties_and_the_least_shift_breaks_them() {
    let sides = |x: f64, y: f64| {
        Surface::bolza().dirichlet_domain(&Point::new(x, y).unwrap()).unwrap().corners().len()
    };
    assert_eq!(sides(0.0, 0.0), 8);
    assert_eq!(sides(1e-200, 3e-201), 18);
    // The mirror in the x axis survives, and with it some corners of degree 4.
    assert!(sides(0.25, 0.0) < 18);
    assert_eq!(sides(0.25, 0.0), sides(0.0, -0.25));
    assert_eq!(sides(0.25, 1e-200), 18);
}

#[test]
fn side_pairings_carry_sides_onto_sides() {
    for surface in [Surface::bolza(), random_surface(2, 4), random_surface(4, 5)] {
        for (x, y) in [(0.1, 0.2), (-0.7, 0.65)] {
            let domain = surface.dirichlet_domain(&Point::new(x, y).unwrap()).unwrap();
            let count = domain.corners().len();
            assert_eq!(count, 12 * surface.genus() - 6);
            assert!((domain.area() / surface.area() - 1.0).abs() < 1e-10);
            let corner = |k: usize| domain.corners()[k % count];
            let corner = |k: usize| Point::new(corner(k)[0], corner(k)[1]).unwrap();
            for (side, pairing) in domain.pairings().iter().enumerate() {
                let image = pairing.element.apply(&corner(pairing.partner)).unwrap();
                assert!(image.distance(&corner(side + 1)).unwrap() < 1e-8);
            }
        }
    }
}

#[test]
fn reduction_undoes_any_element() {
    let mut random = ChaCha8Rng::seed_from_u64(6);
    for surface in [Surface::bolza(), random_surface(3, 7)] {
        let domain = surface.dirichlet_domain(&Point::origin()).unwrap();
        let letters = with_inverses(&surface.generators());
        let inside = Point::new(0.11, -0.07).unwrap();
        assert!(domain.reduce(&inside).unwrap().1.is_identity());
        for length in [1, 2, 3, 5, 8, 13, 40, 200] {
            let element =
                product((0..length).map(|_| &letters[random.random_range(0..letters.len())]));
            let (copy, found) = domain.reduce(&element.apply(&inside).unwrap()).unwrap();
            assert_eq!(found, element);
            assert!(copy.distance(&inside).unwrap() < 2e-12);
        }
    }
}

#[test]
fn standard_generators_satisfy_the_standard_relation_and_generate() {
    for surface in
        [Surface::bolza(), Surface::regular(4).unwrap(), random_surface(2, 0), random_surface(3, 1)]
    {
        let standard = surface.standard_generators();
        assert_eq!(standard.len(), 2 * surface.genus());
        let commutator = |pair: &[GroupElement]| {
            [pair[0].clone(), pair[1].clone(), pair[0].inverse(), pair[1].inverse()]
        };
        let letters: Vec<_> = standard.chunks(2).flat_map(commutator).collect();
        assert!(product(&letters).is_identity());
        // Rounding an entry moves a commutator by the fourth power of the entries' size.
        let size = standard.iter().map(|element| mobius(element)[0].norm()).fold(0.0, f64::max);
        assert_same_group(&generated(&standard), &surface, 1e-10 + f64::EPSILON * size.powi(4));
    }
}

#[test]
fn fenchel_nielsen_coordinates_give_their_lengths_and_twists() {
    // The two pants of genus 2 are glued along all three curves. The shortest curve that crosses
    // curves 1 and 2 once each is made of two seams, and the crossed hexagon gives its length.
    let lengths = [2.0_f64, 3.0, 3.5];
    let [a, b, c] = lengths.map(|length| length / 2.0);
    let seam = (a.cosh() + b.cosh() * c.cosh()) / (b.sinh() * c.sinh());
    for (s, t) in [(0.0_f64, 0.0_f64), (0.3, 0.5), (0.3, -0.5), (1.5, 1.9), (-1.7, 1e-17)] {
        let surface = Surface::from_fenchel_nielsen(&lengths, &[0.4, s, t]).unwrap();
        let (s, t) = (s / 2.0, t / 2.0);
        let crossing = 2.0 * (seam * s.cosh() * t.cosh() + s.sinh() * t.sinh()).acosh();
        let elements = spheres(&surface, 4).concat();
        let spectrum: Vec<f64> = elements.iter().map(GroupElement::translation_length).collect();
        for length in lengths.into_iter().chain([crossing]) {
            assert!(
                spectrum.iter().any(|found| (found - length).abs() < 1e-10),
                "{length} {s} {t}"
            );
        }
    }
}

#[test]
fn a_full_twist_gives_the_same_surface() {
    let lengths = [1.5, 2.0, 2.5, 1.0, 3.0, 2.25];
    let surface = |twists: [f64; 6]| Surface::from_fenchel_nielsen(&lengths, &twists).unwrap();
    let twisted = surface([0.25 - 1.5, 2.0, 0.5 + 250.0, 0.0, 1.5, 0.125]);
    assert_same_group(&twisted, &surface([0.25, 0.0, 0.5, 0.0, 1.5, 0.125]), 1e-10);
}

#[test]
fn a_short_geodesic_keeps_its_length() {
    for length in [1e-3, 1e-6] {
        let surface = Surface::from_fenchel_nielsen(&[length, 2.0, 1.0], &[0.0, 0.3, 0.7]).unwrap();
        let domain = surface.dirichlet_domain(&Point::origin()).unwrap();
        assert!((domain.area() / surface.area() - 1.0).abs() < 1e-9);
        let sides = domain.pairings().iter().map(|side| &side.element);
        let shortest =
            sides.min_by(|a, b| a.translation_length().total_cmp(&b.translation_length()));
        let turn = shortest.unwrap();
        assert!((turn.translation_length() / length - 1.0).abs() < 1e-10);
        let wound = (0..11).fold(turn.clone(), |power, _| power.compose(&power).unwrap());
        assert_eq!(domain.reduce(&wound.apply(&Point::origin()).unwrap()).unwrap().1, wound);
    }
}

#[test]
fn the_origin_is_the_centre_of_a_symmetric_hexagon() {
    let surface = Surface::from_fenchel_nielsen(&[2.0; 3], &[0.0; 3]).unwrap();
    let domain = surface.dirichlet_domain(&Point::origin()).unwrap();
    let curves = domain.pairings().iter().map(|side| &side.element);
    let curves = curves.filter(|element| (element.translation_length() - 2.0).abs() < 1e-9);
    let sizes: Vec<f64> = curves.map(|element| mobius(element)[1].norm()).collect();
    assert_eq!(sizes.len(), 6);
    assert!(sizes.iter().all(|size| (size - sizes[0]).abs() < 1e-10));
}

#[test]
fn the_x_axis_meets_the_first_curve_at_a_right_angle() {
    let surface = Surface::from_fenchel_nielsen(&[0.5, 2.0, 3.0], &[0.1, 0.2, 0.3]).unwrap();
    let domain = surface.dirichlet_domain(&Point::origin()).unwrap();
    // The ends of the axis are mirror images, on the right, if `b` is imaginary with the sign of `−Im a`.
    let is_first_curve = |element: &GroupElement| {
        let [_, a1, b0, b1] = element.coefficients();
        (element.translation_length() - 0.5).abs() < 1e-9 && b0.abs() < 1e-9 && a1 * b1 < 0.0
    };
    assert!(domain.pairings().iter().any(|side| is_first_curve(&side.element)));
}

#[test]
fn pants_may_be_glued_in_any_pattern_and_any_genus() {
    let dumbbell = Surface::from_pants(&[[0, 1, 1], [0, 2, 2]], &[1e-3, 1.0, 2.0], &[0.1; 3]);
    assert_eq!(dumbbell.unwrap().genus(), 2);
    assert_eq!(random_surface(20, 9).genus(), 20);
    assert_eq!(Surface::from_fenchel_nielsen(&[1e-3; 12], &[1e-4; 12]).unwrap().genus(), 5);
    assert_eq!(
        Surface::from_fenchel_nielsen(&[100.0, 1e-6, 50.0], &[1e300; 3]).unwrap().genus(),
        2
    );
    let refusal = |pants: &[[usize; 3]], lengths: &[f64]| {
        Surface::from_pants(pants, lengths, &vec![0.0; lengths.len()]).unwrap_err().to_string()
    };
    assert!(refusal(&[[0, 1, 2], [0, 1, 1]], &[1.0; 3]).contains("curve 1 must occur twice"));
    assert!(refusal(&[[0, 1, 2], [0, 1, 3]], &[1.0; 3]).contains("pants 1 has curve 3"));
    assert!(refusal(&[[0, 1, 2]; 2], &[1.0, 0.0, 1.0]).contains("length 1"));
    assert!(refusal(&[[0, 1, 2]; 2], &[1.0; 4]).contains("curve 3 must occur"));
    let miscounted = Surface::from_fenchel_nielsen(&[1.0; 4], &[0.0; 4]).unwrap_err();
    assert!(miscounted.to_string().contains("3g − 3"));
    assert!(
        refusal(&[[0, 1, 2], [0, 1, 2], [3, 4, 5], [3, 4, 5]], &[1.0; 6]).contains("connected")
    );
}

#[test]
fn any_generating_set_gives_the_same_group() {
    let mut random = ChaCha8Rng::seed_from_u64(10);
    for surface in [Surface::bolza(), Surface::regular(7).unwrap(), random_surface(3, 11)] {
        let mut set = surface.generators();
        assert_same_group(&generated(&set), &surface, 1e-9);
        assert_same_group(&generated(&with_inverses(&set)), &surface, 1e-9);
        let domain = surface.dirichlet_domain(&Point::new(0.3, -0.1).unwrap()).unwrap();
        let pairings: Vec<_> = domain.pairings().iter().map(|side| side.element.clone()).collect();
        assert_same_group(&generated(&pairings), &surface, 1e-9);
        for k in 1..4 {
            set[k] = set[k].compose(&set[random.random_range(0..k)]).unwrap();
        }
        set.push(set[0].compose(&set[0].inverse()).unwrap());
        assert_same_group(&generated(&set), &surface, 1e-6);
    }
}

#[test]
fn generators_of_a_subgroup_give_a_cover() {
    // The words with an even number of the first letter.
    let [a, b, c, d] = Surface::bolza().generators().try_into().unwrap();
    let conjugates = [&b, &c, &d].map(|letter| product([&a, letter, &a.inverse()]));
    assert_eq!(generated(&[&conjugates[..], &[product([&a, &a]), b, c, d]].concat()).genus(), 3);
}

#[test]
fn rounded_generators_keep_a_short_geodesic() {
    let theta = Surface::from_fenchel_nielsen(&[2.0, 1e-3, 1.5], &[0.2, 3e-4, 0.0]).unwrap();
    let collar = Surface::from_fenchel_nielsen(&[1e-3, 2.0, 1.5], &[0.0, 0.3, 0.1]).unwrap();
    for surface in [theta, collar] {
        let found = generated(&surface.generators());
        let lengths = spheres(&found, 4).concat().into_iter().map(|e| e.translation_length());
        assert!((lengths.fold(f64::INFINITY, f64::min) - 1e-3).abs() < 1e-7);
    }
}

#[test]
fn typed_digits_are_enough() {
    let typed = |element: &GroupElement| {
        Generator::disk(element.coefficients().map(|value| (value * 1e6).round() / 1e6)).unwrap()
    };
    let generators: Vec<_> = Surface::bolza().generators().iter().map(typed).collect();
    assert_same_group(&Surface::from_generators(&generators).unwrap(), &Surface::bolza(), 1e-4);
}

#[test]
fn other_groups_are_refused_with_their_cause() {
    let bolza: Vec<[f64; 4]> =
        Surface::bolza().generators().iter().map(|g| g.coefficients()).collect();
    let with = |extra: [f64; 4]| refusal(&[&bolza[..], &[extra]].concat());
    assert!(refusal(&[]).contains("no generator"));
    assert!(refusal(&[[1.0, 0.0, 0.0, 0.0]]).contains("identity"));
    for count in 1..4 {
        assert!(
            refusal(&bolza[..count]).contains("reaches the rim"),
            "{}",
            refusal(&bolza[..count])
        );
    }
    assert!(
        with([(PI / 8.0).cos(), (PI / 8.0).sin(), 0.0, 0.0]).contains("generator 4 is a rotation")
    );
    assert!(with([1.3, 0.2, 0.5, 0.4]).contains("not the group of a closed surface"));
    for stretch in [1e-2, -1e-4, 1e-6] {
        let mut bent = bolza.clone();
        bent[2][3] *= 1.0 + stretch / 10.0;
        assert!(refusal(&bent).contains("relation fails"), "{}", refusal(&bent));
    }
    // A punctured torus, whose commutator is parabolic but for rounding.
    let torus = Surface::from_pants(&[[0, 0, 1]], &[2.0, 0.0], &[0.3, 0.0]).unwrap().generators();
    let cause = refusal(&Vec::from_iter(torus.iter().map(GroupElement::coefficients)));
    assert!(cause.contains("cusp"), "{cause}");
    assert!(Generator::disk([1.0, 0.0, 1.0, 0.5]).is_err());
}
