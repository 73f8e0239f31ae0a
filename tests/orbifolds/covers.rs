//! Against the same problem on a surface that covers it, or on its double.

use std::f64::consts::PI;

use hyperot::{Density, GroupElement, Number, Point, PowerDiagram, Surface, Transport};
use num_complex::Complex64 as Complex;
use num_rational::BigRational;
use rand::SeedableRng;

use crate::{Random, assert_near, diagram, points, triangle, weights};

fn complex(point: &Point) -> Complex {
    Complex::new(point.coordinates()[0].to_f64(), point.coordinates()[1].to_f64())
}

/// `images` takes a point to each of its copies in the cover, itself first.
fn compare(surface: &Surface, cover: &Surface, radius: f64, images: impl Fn(&Point) -> Vec<Point>) {
    for (seed, count) in [(1, 1), (2, 2), (3, 12)] {
        let mut random = Random::seed_from_u64(seed);
        let (sites, weights) =
            (points(&mut random, count, radius), weights(&mut random, count, 0.02));
        let lifted: Vec<_> = sites.iter().flat_map(&images).collect();
        let degree = lifted.len() / count;
        let repeated: Vec<Number> =
            weights.iter().flat_map(|it| vec![it.clone(); degree]).collect();
        let [below, above] =
            [diagram(surface, &sites, &weights), diagram(cover, &lifted, &repeated)];
        assert_near(degree as f64 * surface.area(), cover.area(), 1e-14);
        assert_near(degree as f64 * below.cost(), above.cost(), 1e-9);
        for (mass, copies) in below.masses().iter().zip(above.masses().chunks(degree)) {
            copies.iter().for_each(|copy| assert_near(*copy, *mass, 1e-8));
        }
    }
}

fn under_powers(element: &GroupElement, count: usize, point: &Point) -> Vec<Point> {
    std::iter::successors(Some(point.clone()), |it| element.apply(it).ok()).take(count).collect()
}

#[test]
fn the_bolza_surface_covers_a_triangle_eight_times() {
    let surface = triangle([8, 2, 8]);
    let rotation = &surface.generators()[0];
    compare(&surface, &Surface::bolza(), 0.7, |point| under_powers(rotation, 8, point));
}

/// The six copies of a site share the cusp, where rounding them would move masses by its root.
#[test]
fn the_modular_torus_covers_the_modular_surface_six_times() {
    let whole = |value: i32| BigRational::from_integer(value.into());
    let (a, b) = (num_complex::Complex::new(whole(2), whole(1)), whole(1));
    // w ↦ w + 1
    let shifted = |point: &Point| {
        let [x, y] = [0, 1].map(|axis| point.coordinates()[axis].to_string().parse().unwrap());
        let z = num_complex::Complex::<BigRational>::new(x, y);
        let image = (&a * &z + &b) / (z + a.conj());
        let [x, y] = [image.re, image.im].map(|it| it.to_string().parse::<Number>().unwrap());
        Point::new(x, y).ok()
    };
    compare(&Surface::modular(), &Surface::modular_torus(), 0.6, |point| {
        std::iter::successors(Some(point.clone()), shifted).take(6).collect()
    });
}

#[test]
fn the_modular_group_is_a_triangle_group() {
    compare(&Surface::modular(), &triangle([2, 3, 0]), 0.6, |point| vec![point.clone()]);
}

/// The mirror in the first cuff, which the x axis meets at a right angle, is a symmetry of the double.
#[test]
fn a_pair_of_pants_agrees_with_its_double() {
    let lengths = [1.0, 2.0, 1.5];
    let surface = Surface::pants(lengths).unwrap();
    let double = Surface::from_pants(&[[0, 1, 2], [0, 2, 1]], &lengths, &[0.0; 3]).unwrap();
    let [_, turn, x, y] = surface.generators()[0].coefficients();
    assert!(x.abs() < 1e-14);
    // The pole of the axis, in Klein coordinates, is the centre of its circle.
    let centre = -y / turn;
    compare(&surface, &double, 0.3, |point| {
        let mirrored = centre + (centre * centre - 1.0) / (complex(point) - centre).conj();
        vec![point.clone(), Point::new(mirrored.re, mirrored.im).unwrap()]
    });
}

/// The triangle and its mirror image are an eighth of the octagon, so a radial density is the same on
/// both. The mass of a pair of pants does not depend on how cells divide it.
#[test]
fn densities_agree_with_those_of_a_cover() {
    let density = Density::from_expression("1 + 3*(x*x + y*y)").unwrap();
    let masses = |surface: &Surface, sites: &[Point]| {
        PowerDiagram::new(surface, sites).density(&density).build().unwrap().masses().to_vec()
    };
    let (surface, sites) = (triangle([8, 2, 8]), points(&mut Random::seed_from_u64(4), 3, 0.7));
    let rotation = &surface.generators()[0];
    let lifted = sites.iter().flat_map(|site| under_powers(rotation, 8, site));
    let above = masses(&Surface::bolza(), &Vec::from_iter(lifted.chain([Point::origin()])));
    let below = masses(&surface, &[&sites[..], &[Point::origin()]].concat());
    (0..3).for_each(|site| assert_near(below[site], above[8 * site], 1e-7));
    assert_near(8.0 * below[3], above[24], 1e-7);
    let pants = Surface::pants([1.0, 2.0, 3.0]).unwrap();
    let map = Transport::new(&pants, &sites).density(&density).solve().unwrap();
    assert_near(map.measure(), masses(&pants, &[Point::origin()])[0], 1e-7);
    assert!(PowerDiagram::new(&Surface::modular(), &sites).density(&density).build().is_err());
}

#[test]
fn a_site_on_a_cone_point_has_a_part_of_a_symmetric_cell() {
    let origin = [Point::origin()];
    let heptagon = PowerDiagram::new(&triangle([7, 2, 3]), &origin).build().unwrap();
    assert_eq!(heptagon.corners(0).len(), 7);
    assert_near(heptagon.masses()[0], PI / 21.0, 1e-14);
    let [octagon, whole] = [triangle([8, 2, 8]), Surface::bolza()]
        .map(|surface| PowerDiagram::new(&surface, &origin).build().unwrap());
    assert_near(8.0 * octagon.cost(), whole.cost(), 1e-12);
    // The quadrilateral 0, ω, ∞, ω − 1 has two ideal corners.
    let modular = PowerDiagram::new(&Surface::modular(), &origin).build().unwrap();
    let radii: Vec<f64> = modular.corners(0).map(|corner| corner[0].hypot(corner[1])).collect();
    assert_eq!(radii.len(), 4);
    assert_eq!(radii.iter().filter(|&&radius| (radius - 1.0).abs() < 1e-15).count(), 2);
    assert_near(modular.masses()[0], PI / 3.0, 1e-14);
}
