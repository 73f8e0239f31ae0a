use std::collections::HashSet;
use std::f64::consts::{PI, SQRT_2};

use hyperot::{Invariants, Model, Point, PowerDiagram, Surface};
use num_complex::Complex64 as Complex;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::super::with_inverses;
use super::{apart, assert_encloses, complex, measure, moved, pairings, products, random_surface};

fn scatter(count: usize, reach: f64, seed: u64) -> Vec<Point> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut coordinate = || random.random_range(-reach..reach);
    (0..count).map(|_| Point::new(coordinate(), coordinate()).unwrap()).collect()
}

#[test]
fn points_are_measured_as_by_brute_force() {
    let others = [
        Surface::modular(),
        Surface::modular_torus(),
        Surface::triangle([3, 4, 5].map(Some)).unwrap(),
        Surface::pants([0.7, 2.0, 0.0]).unwrap(),
    ];
    for (seed, surface) in (0..).zip([Surface::bolza(), random_surface(2, 7)].iter().chain(&others))
    {
        let invariants = measure(surface);
        for pair in scatter(8, 0.55, seed).chunks(2) {
            let [p, q] = [complex(&pair[0]), complex(&pair[1])];
            let steps = match surface.is_closed() {
                true => pairings(surface, &pair[0]),
                false => with_inverses(&surface.generators()),
            };
            let ball = products(&steps, p, 8.5);
            let to = |q: Complex| ball.iter().map(move |(_, matrix)| apart(p, moved(*matrix, q)));
            let nearest = to(q).fold(f64::INFINITY, f64::min);
            assert_encloses(invariants.distance(&pair[0], &pair[1]).unwrap(), nearest, 1e-10);
            let shortest = to(p).skip(1).fold(f64::INFINITY, f64::min);
            assert_encloses(
                invariants.injectivity_radius(&pair[0]).unwrap(),
                shortest / 2.0,
                1e-10,
            );
            let within = ball.iter().zip(to(p)).filter(|(_, distance)| *distance <= 4.0);
            let expected: HashSet<_> = within.map(|((element, _), _)| element.word()).collect();
            let found = invariants.elements_within(&pair[0], 4.0).unwrap();
            assert!(found[0].is_identity() && found.len() == expected.len());
            assert_eq!(
                found.iter().map(|element| element.word()).collect::<HashSet<_>>(),
                expected
            );
        }
    }
}

#[test]
fn special_points_have_their_closed_forms() {
    let (bolza, origin) = (measure(&Surface::bolza()), Point::origin());
    assert_encloses(bolza.injectivity_radius(&origin).unwrap(), (1.0 + SQRT_2).acosh(), 1e-15);
    let radius = bolza.covering_radius(std::slice::from_ref(&origin)).unwrap();
    assert_encloses(radius, (3.0 + 2.0 * SQRT_2).acosh(), 1e-15);
    let radius = measure(&Surface::klein()).covering_radius(std::slice::from_ref(&origin)).unwrap();
    assert_encloses(radius, (1.0 / (PI / 14.0).tan() / (PI / 7.0).tan()).acosh(), 1e-15);
    assert_eq!(bolza.distance(&origin, &origin).unwrap(), [0.0; 2]);
    assert_encloses(
        bolza.distance(&origin, &Point::new(1e-200, 0.0).unwrap()).unwrap(),
        2e-200,
        0.0,
    );
    let far = Surface::bolza().generators().into_iter().cycle().take(30);
    let far = far.reduce(|a, b| a.compose(&b).unwrap()).unwrap().apply(&origin).unwrap();
    assert!(bolza.distance(&origin, &far).unwrap()[1] < 1e-12);

    let modular = measure(&Surface::modular());
    assert!(modular.injectivity_radius(&origin).unwrap()[1] < 1e-300);
    assert_eq!(modular.elements_within(&origin, 0.0).unwrap().len(), 2);
    let high = Point::from_model(Model::HalfPlane, &[0.3.into(), 1e12.into()]).unwrap();
    assert_encloses(modular.injectivity_radius(&high).unwrap(), 0.5e-12, 1e-27);
}

#[test]
fn far_points_of_a_long_surface_are_measured_as_by_its_dirichlet_domain() {
    let surface = Surface::from_fenchel_nielsen(&[0.01, 0.02, 0.03], &[0.0, 0.3, -0.7]).unwrap();
    let (invariants, centre) = (measure(&surface), Point::new(0.1, 0.2).unwrap());
    let domain = surface.dirichlet_domain(&centre).unwrap();
    for &[x, y] in domain.corners().iter().step_by(3) {
        let corner = Point::new(x, y).unwrap();
        let expected = domain.reduce(&corner).unwrap().0.distance(&centre).unwrap();
        assert_encloses(invariants.distance(&corner, &centre).unwrap(), expected, 1e-9);
    }
}

/// The largest distance from a site to a corner of its cell.
fn farthest_corner(surface: &Surface, sites: &[Point]) -> f64 {
    let diagram = PowerDiagram::new(surface, sites).build().unwrap();
    let corners = |(row, site): (usize, &Point)| {
        let site = complex(site);
        diagram.corners(row).map(move |corner| apart(site, Complex::new(corner[0], corner[1])))
    };
    sites.iter().enumerate().flat_map(corners).fold(0.0, f64::max)
}

#[test]
fn the_covering_radius_reaches_the_farthest_corner() {
    let surface = random_surface(3, 5);
    for count in [1, 2, 300] {
        let mut sites = scatter(count, 0.7, 3);
        sites.push(sites[0].clone());
        let radius = measure(&surface).covering_radius(&sites).unwrap();
        assert_encloses(radius, farthest_corner(&surface, &sites), 1e-9);
    }
}

#[test]
fn the_diameter_is_the_largest_covering_radius_of_one_point() {
    let [low, high] = measure(&Surface::bolza()).diameter(0.01).unwrap();
    assert!((low..=high).contains(&(3.0 + 2.0 * SQRT_2).acosh()) && high - low <= 0.01);
    let surface = random_surface(2, 11);
    let invariants = measure(&surface);
    let ([low, high], net) = (invariants.diameter(0.01).unwrap(), invariants.net(0.4).unwrap());
    let radii = net.points.chunks(1).map(|point| farthest_corner(&surface, point));
    let largest = radii.fold(0.0, f64::max);
    assert!(largest <= high && low <= largest + 0.4 && high - low <= 0.01);
    let [narrow_low, narrow_high] = invariants.diameter(0.001).unwrap();
    assert!(narrow_low <= high && low <= narrow_high);
}

#[test]
fn a_net_has_the_radii_that_it_states() {
    let thin = Surface::from_fenchel_nielsen(&[0.05, 2.0, 1.5], &[0.0, 0.3, -0.7]).unwrap();
    for (surface, spacing) in [(Surface::bolza(), 0.45), (Surface::klein(), 0.9), (thin, 0.6)] {
        let invariants = measure(&surface);
        let net = invariants.net(spacing).unwrap();
        assert!(net.covering_radius[1] <= spacing && spacing <= net.separation[0]);
        assert_encloses(net.covering_radius, farthest_corner(&surface, &net.points), 1e-9);
        let mut nearest = f64::INFINITY;
        for (row, point) in net.points.iter().enumerate() {
            let domain = surface.dirichlet_domain(point).unwrap();
            let distance = |other| domain.reduce(other).unwrap().0.distance(point).unwrap();
            nearest = net.points[..row].iter().map(distance).fold(nearest, f64::min);
        }
        assert_encloses(net.separation, nearest, 1e-9);
    }
    let lone = measure(&Surface::bolza()).net(1e9).unwrap();
    assert_eq!((lone.points.len(), lone.separation), (1, [f64::INFINITY; 2]));
}

#[test]
fn what_cannot_be_answered_is_refused_with_its_cause() {
    let [bolza, modular] = [Surface::bolza(), Surface::modular()].map(|it| measure(&it));
    let solid = Point::from_model(Model::Poincare, &[0.1.into(), 0.0.into(), 0.0.into()]).unwrap();
    let origin = Point::origin();
    let sites = |it: &Invariants, sites: &[Point]| it.covering_radius(sites).err();
    for (error, cause) in [
        (bolza.spectrum(f64::NAN).err(), "from 0 to 200"),
        (bolza.spectrum(-1.0).err(), "from 0 to 200"),
        (bolza.spectrum(40.0).err(), "smaller length"),
        (bolza.elements_within(&origin, 40.0).err(), "smaller length or radius"),
        (bolza.net(0.0).err(), "positive"),
        (bolza.net(1e-5).err(), "raise its spacing"),
        (bolza.diameter(0.0).err(), "width from"),
        (bolza.distance(&origin, &solid).err(), "two coordinates"),
        (sites(&bolza, &[]), "at least one site"),
        (sites(&bolza, &[origin.clone(), solid.clone()]), "row 1"),
        (modular.diameter(0.01).err(), "closed surface"),
        (modular.net(0.1).err(), "closed surface"),
    ] {
        let message = error.expect(cause).to_string();
        assert!(message.contains(cause), "{message}");
    }
}
