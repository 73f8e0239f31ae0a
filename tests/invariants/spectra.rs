use std::collections::BTreeMap;
use std::f64::consts::{PI, SQRT_2};

use hyperot::{Geodesics, Mesh, Parametrization, Point, PowerDiagram, Solution, Space, Surface};
use num_complex::Complex64 as Complex;

use super::{apart, assert_encloses, measure, mobius, pairings, products, random_surface, times};

fn spectrum(surface: &Surface, longest: f64) -> Vec<Geodesics> {
    let spectrum = measure(surface).spectrum(longest).unwrap();
    for level in &spectrum {
        for element in &level.elements {
            assert_encloses(level.bounds, element.translation_length(), 1e-14 * level.length);
        }
    }
    assert!(spectrum.is_sorted_by_key(|level| level.length));
    spectrum
}

fn lengths(spectrum: &[Geodesics]) -> Vec<f64> {
    spectrum.iter().flat_map(|level| vec![level.length; level.multiplicity()]).collect()
}

#[track_caller]
fn assert_same(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len(), "{found:?}\n{expected:?}");
    for (a, b) in found.iter().zip(expected) {
        assert!((a - b).abs() < 1e-7, "{a} is not {b}");
    }
}

/// The table of Aurich and Steiner, with `cosh(ℓ/2) = m + n√2`.
#[test]
fn bolza_has_its_published_spectrum() {
    let table = [
        (1, 1, 24),
        (3, 2, 24),
        (5, 3, 48),
        (7, 5, 96),
        (9, 6, 48),
        (9, 7, 48),
        (11, 8, 8),
        (13, 9, 96),
        (15, 10, 48),
        (15, 11, 192),
        (17, 12, 48),
        (19, 13, 96),
        (19, 14, 48),
        (21, 15, 288),
    ];
    let found = spectrum(&Surface::bolza(), 8.9);
    assert_eq!(found.len(), table.len());
    for (level, (m, n, multiplicity)) in found.iter().zip(table) {
        assert_encloses(level.bounds, 2.0 * (f64::from(m) + f64::from(n) * SQRT_2).acosh(), 4e-15);
        assert_eq!(level.multiplicity(), multiplicity);
    }
}

#[test]
fn a_length_is_listed_up_to_itself_and_no_less() {
    let bolza = measure(&Surface::bolza());
    let length = bolza.systole().unwrap().length;
    assert_eq!(bolza.spectrum(length).unwrap().len(), 1);
    assert!(bolza.spectrum(length.next_down()).unwrap().is_empty());
    assert!(bolza.spectrum(0.0).unwrap().is_empty());
}

/// Each class of length `ℓ` has copies of its axis whose parts in a fundamental domain add up to the
/// length of its primitive root.
#[test]
fn the_axes_in_a_domain_add_up_to_the_spectrum() {
    for (genus, seed, longest) in [(2, 1, 5.5), (2, 2, 5.5), (2, 3, 5.5), (3, 4, 4.0)] {
        let surface = random_surface(genus, seed);
        // Off the axes of symmetry, so that no geodesic runs along a side.
        let centre = Point::new(0.013, 0.021).unwrap();
        let domain = surface.dirichlet_domain(&centre).unwrap();
        let (centre_at, corners) = (super::complex(&centre), domain.corners().iter());
        let corners: Vec<Complex> = corners.map(|&[x, y]| Complex::new(x, y)).collect();
        let radius = corners.iter().map(|&corner| apart(corner, centre_at)).fold(0.0, f64::max);
        let reach = 2.0 * (radius.cosh() * f64::sinh(longest / 2.0)).asinh();
        let mut parts = Vec::new();
        for (element, [a, b]) in products(&pairings(&surface, &centre), centre_at, reach) {
            let length = 2.0 * a.re.abs().acosh();
            if !element.is_identity() && length < longest {
                let end = |sign: f64| Complex::new(sign * (length / 2.0).sinh(), a.im) / b.conj();
                parts.push((length, clipped([end(1.0), end(-1.0)], &corners)));
            }
        }
        let roots = lengths(&spectrum(&surface, longest));
        assert!(roots.len() > 10);
        for limit in (1..=40).map(|step| longest * f64::from(step) / 40.0) {
            let found: f64 = roots.iter().map(|root| root * (limit / root).floor()).sum();
            let expected: f64 = parts.iter().filter(|part| part.0 < limit).map(|part| part.1).sum();
            assert!((found - expected).abs() < 1e-4, "seed {seed}, {limit}: {found}, {expected}");
        }
    }
}

/// The length of a line's part in a convex polygon, found in Klein's model.
fn clipped([from, to]: [Complex; 2], corners: &[Complex]) -> f64 {
    let klein = |k: usize| corners[k % corners.len()];
    let klein = |k: usize| 2.0 * klein(k) / (1.0 + klein(k).norm_sqr());
    let (mut first, mut last) = (0.0_f64, 1.0_f64);
    for k in 0..corners.len() {
        let left = |point: Complex| ((klein(k + 1) - klein(k)).conj() * (point - klein(k))).im;
        let crossing = left(from) / (left(from) - left(to));
        if left(from) < left(to) { first = first.max(crossing) } else { last = last.min(crossing) }
    }
    if first < last { (last * (1.0 - first) / (first * (1.0 - last))).ln() / 2.0 } else { 0.0 }
}

#[test]
fn short_cuffs_are_the_whole_spectrum_below_the_width_of_their_collars() {
    for cuffs in [[1e-3, 2e-3, 0.05], [1e-5, 0.01, 0.02]] {
        let surface = Surface::from_fenchel_nielsen(&cuffs, &[0.0, 0.3, -0.7]).unwrap();
        let found = lengths(&spectrum(&surface, 3.4));
        assert_same(&found, cuffs.map(|cuff| [cuff; 2]).as_flattened());
    }
}

#[test]
fn a_mesh_has_one_spectrum_whatever_its_triangulation() {
    let mesh = Mesh::with_handles(2, 8).unwrap();
    let surface_of = |solution: Solution| match solution.space() {
        Space::Surface(surface) => surface.clone(),
        _ => panic!("no surface"),
    };
    let fine = surface_of(Parametrization::new(&mesh).solve().unwrap());
    let coarse = surface_of(PowerDiagram::new(&fine, &[Point::origin()]).build().unwrap());
    let found = lengths(&spectrum(&fine, 5.0));
    assert!(found.len() > 8);
    assert_eq!(found, lengths(&spectrum(&coarse, 5.0)));
    let nearest = pairings(&fine, &Point::origin());
    assert!(nearest.iter().all(|element| element.translation_length() > found[0] - 1e-14));
}

/// The words of this length that are less than all their rotations, one for each primitive cycle.
fn cycles(letters: usize, length: u32) -> impl Iterator<Item = Vec<usize>> {
    let word =
        move |code: usize| Vec::from_iter((0..length).map(|k| code / letters.pow(k) % letters));
    (0..letters.pow(length))
        .map(word)
        .filter(|word| (1..word.len()).all(|k| word.iter().lt(word[k..].iter().chain(&word[..k]))))
}

#[test]
fn the_modular_spectrum_counts_cyclic_words_in_two_shears() {
    const LARGEST: i64 = 17;
    let mut counts = BTreeMap::new();
    for word in (2..LARGEST as u32).flat_map(|length| cycles(2, length)) {
        let shear = |[a, b, c, d]: [i64; 4], &letter: &usize| match letter {
            0 => [a, a + b, c, c + d],
            _ => [a + b, b, c + d, d],
        };
        let [a, _, _, d] = word.iter().fold([1, 0, 0, 1], shear);
        *counts.entry(a + d).or_insert(0) += 1;
    }
    let longest = 2.0 * (LARGEST as f64 / 2.0).acosh() + 1e-9;
    for surface in [Surface::modular(), Surface::triangle([Some(2), Some(3), None]).unwrap()] {
        let found = spectrum(&surface, longest);
        assert_eq!(found.len(), LARGEST as usize - 2);
        for (level, (&trace, &count)) in found.iter().zip(&counts) {
            assert_encloses(level.bounds, 2.0 * (trace as f64 / 2.0).acosh(), 2e-15);
            assert_eq!(level.multiplicity(), count);
        }
    }
}

#[test]
fn a_free_group_has_a_class_for_each_reduced_cyclic_word() {
    let pants = |cuffs| Surface::pants(cuffs).unwrap();
    for (surface, longest) in [
        (Surface::modular_torus(), 4.9),
        (pants([1.0, 2.5, 0.0]), 6.0),
        (pants([0.0; 3]), 5.2),
        (pants([3.0, 3.0, 3.0]), 11.0),
    ] {
        let steps = super::super::with_inverses(&surface.generators());
        let steps: Vec<_> = steps.iter().map(mobius).collect();
        let is_reduced =
            |word: &Vec<usize>| (0..word.len()).all(|k| word[k] ^ 1 != word[(k + 1) % word.len()]);
        let words = (1..=8).flat_map(|length| cycles(4, length)).filter(is_reduced);
        let trace = |word: Vec<usize>| word.iter().map(|&k| steps[k]).reduce(times).unwrap()[0].re;
        let mut expected: Vec<f64> = words.map(|word| 2.0 * trace(word).abs().acosh()).collect();
        expected.retain(|&length| length > 1e-3 && length <= longest);
        expected.sort_by(f64::total_cmp);
        assert!(expected.len() > 10);
        assert_same(&lengths(&spectrum(&surface, longest)), &expected);
    }
}

/// The quartic's group is the kernel of the map onto PSL(2,7). A class whose image has the order `k`
/// is covered by `168/k` classes that are `k` times as long.
#[test]
fn the_spectrum_of_the_quartic_follows_from_that_of_its_triangle() {
    const LONGEST: f64 = 6.0;
    let times = |[a, b, c, d]: [i32; 4], [e, f, g, h]: [i32; 4]| {
        [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h].map(|it| it.rem_euclid(7))
    };
    let image = |&letter: &i32| {
        let [a, b, c, d] =
            [[0, -1, 1, 0], [0, -1, 1, 1], [1, -1, 0, 1]][letter.unsigned_abs() as usize - 1];
        if letter > 0 { [a, b, c, d] } else { [d, -b, -c, a] }
    };
    let triangle = Surface::triangle([2, 3, 7].map(Some)).unwrap();
    let mut expected = Vec::new();
    for level in spectrum(&triangle, LONGEST) {
        for element in &level.elements {
            let matrix = element.word().iter().map(image).fold([1, 0, 0, 1], times);
            let powers = std::iter::successors(Some(matrix), |&power| Some(times(power, matrix)));
            let order = 1 + powers.take_while(|&[a, b, c, d]| [b, c, a - d] != [0; 3]).count();
            expected.extend(vec![level.length * order as f64; 168 / order]);
        }
    }
    expected.retain(|&length| length <= LONGEST);
    expected.sort_by(f64::total_cmp);
    let found = spectrum(&Surface::klein(), LONGEST);
    assert_encloses(found[0].bounds, 8.0 * (0.5 + (2.0 * PI / 7.0).cos()).acosh(), 1e-14);
    assert_eq!(found[0].multiplicity(), 42);
    assert_same(&lengths(&found), &expected);
}

#[test]
fn the_quartic_is_a_regular_polygon_of_fourteen_sides() {
    let klein = Surface::klein();
    let cell = PowerDiagram::new(&klein, &[Point::origin()]).build().unwrap();
    assert_eq!((klein.genus(), cell.neighbors(0).len()), (3, 14));
    assert!((cell.masses()[0] - 8.0 * PI).abs() < 1e-12);
    let file = tempfile::Builder::new().suffix(".json").tempfile().unwrap();
    cell.save(file.path()).unwrap();
    Solution::load(file.path()).unwrap().check().unwrap();
    assert_eq!(Surface::read(file.path()).unwrap().generators(), klein.generators());
    assert_ne!(Surface::regular(3).unwrap().generators(), klein.generators());
}
