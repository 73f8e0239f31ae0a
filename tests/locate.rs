//! Point location against brute force in exact rational arithmetic.

use hyperot::{Error, Geometry, Number, Point, PowerDiagram, Solution, Space, Surface, Transport};
use num_bigint::BigInt;
use num_rational::BigRational;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn point(x: f64, y: f64) -> Point {
    Point::new(x, y).unwrap()
}

fn triangle() -> Space {
    Space::HullOf(vec![point(0.6, 0.0), point(-0.3, 0.5), point(-0.3, -0.5)])
}

fn scattered(count: usize, radius: f64, random: &mut ChaCha8Rng) -> Vec<Point> {
    let one = |_| {
        let (sine, cosine) = random.random_range(0.0..std::f64::consts::TAU).sin_cos();
        let length = radius * random.random::<f64>().sqrt();
        point(length * cosine, length * sine)
    };
    (0..count).map(one).collect()
}

fn weights(count: usize, spread: f64, random: &mut ChaCha8Rng) -> Vec<Number> {
    (0..count).map(|_| (1.0 + spread * random.random::<f64>()).into()).collect()
}

/// Fractions that are never reduced, with positive denominators.
fn fraction(value: &Number) -> [BigInt; 2] {
    let ratio: BigRational = value.to_string().parse().unwrap();
    [ratio.numer().clone(), ratio.denom().clone()]
}

fn homogeneous(point: &Point) -> [BigInt; 3] {
    let [[x, s], [y, t]] = [0, 1].map(|axis| fraction(&point.coordinates()[axis]));
    [x * &t, y * &s, s * t]
}

fn assert_least_power(diagram: &Solution, geometry: Geometry, queries: &[Point]) {
    let sites: Vec<_> = diagram.sites().iter().map(homogeneous).collect();
    let weights: Vec<_> = diagram.weights().iter().map(fraction).collect();
    let found = diagram.locator().unwrap().sites_of(queries).unwrap();
    for (query, found) in queries.iter().zip(found) {
        let [x, y, d] = homogeneous(query);
        let power = |([u, v, e], [above, below]): (&[BigInt; 3], &[BigInt; 2])| {
            let square = (&x * e - u * &d).pow(2) + (&y * e - v * &d).pow(2);
            if geometry == Geometry::Euclidean {
                let unit = (&d * e).pow(2);
                return [square * below - above * &unit, unit * below];
            }
            let gaps = (&d * &d - &x * &x - &y * &y) * (e * e - u * u - v * v);
            [(&gaps + 2 * square) * below, gaps * above]
        };
        let powers = sites.iter().zip(&weights).map(power).enumerate();
        let least = powers.min_by(|(_, [a, b]), (_, [c, d])| (a * d).cmp(&(c * b))).unwrap().0;
        assert_eq!((found, diagram.site_of(query).unwrap()), (least, least), "{query:?}");
    }
}

/// The rounded corners and their neighbours among the `f64`: as near to ties as can be.
fn near_corners(diagram: &Solution) -> Vec<Point> {
    let corners = (0..diagram.sites().len()).flat_map(|site| diagram.corners(site).take(1));
    let nudged = |c: &[f64]| [[c[0], c[1]], [c[0].next_up(), c[1]], [c[0], c[1].next_down()]];
    corners.flat_map(nudged).filter_map(|[x, y]| Point::new(x, y).ok()).collect()
}

#[test]
fn queries_inside_and_outside_a_domain_go_to_the_least_power() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for geometry in [Geometry::Hyperbolic, Geometry::Euclidean] {
        for (count, spread) in [(1, 0.0), (2, 3.0), (60, 0.0), (60, 0.02), (60, 1.0)] {
            let sites = scattered(count, 0.8, &mut random);
            let weights = weights(count, spread, &mut random);
            let diagram = PowerDiagram::new(triangle(), &sites).weights(&weights);
            let diagram = diagram.geometry(geometry).build().unwrap();
            let queries = [scattered(100, 0.9999, &mut random), near_corners(&diagram)].concat();
            assert_least_power(&diagram, geometry, &queries);
        }
    }
}

#[test]
fn ties_go_to_the_least_index() {
    let lattice = |step: f64, reach: i32| -> Vec<Point> {
        let line = move || (-reach..=reach).map(move |k| f64::from(k) * step);
        line().flat_map(|x| line().map(move |y| point(x, y))).collect()
    };
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let mut sites = [lattice(0.25, 2), lattice(0.5, 1)].concat();
    sites.retain(|site| *site != Point::origin());
    sites.sort_by_cached_key(|_| random.random::<u32>());
    for geometry in [Geometry::Hyperbolic, Geometry::Euclidean] {
        let diagram = PowerDiagram::new(triangle(), &sites).geometry(geometry).build().unwrap();
        assert_least_power(&diagram, geometry, &lattice(0.125, 5));
    }
    // The cell of the first site is only the y axis, as cosh(ln 3) = 5/3.
    let sites = [Point::origin(), point(-0.5, 0.0), point(0.5, 0.0)];
    let weights = [3.0, 5.0, 5.0].map(Number::from);
    let diagram = PowerDiagram::new(Space::Plane, &sites).weights(&weights).build().unwrap();
    assert_eq!(diagram.locator().unwrap().site_of(&point(0.0, 0.3)).unwrap(), 0);
    assert_least_power(&diagram, Geometry::Hyperbolic, &lattice(0.125, 3));
}

#[test]
fn clusters_and_the_rim_are_exact() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for (x, y) in [(0.3, 0.4), (0.6 - 1e-14, 0.8 - 1e-14), (0.0, 0.0)] {
        let unit = if x == 0.0 { 1e-200 } else { f64::EPSILON / 2.0 };
        let mut nearby = |count: usize| -> Vec<Point> {
            let mut offset = || unit * f64::from(random.random_range(-20..20));
            (0..count).map(|_| point(x + offset(), y + offset())).collect()
        };
        let diagram = PowerDiagram::new(Space::Plane, &nearby(25)).build().unwrap();
        assert_least_power(&diagram, Geometry::Hyperbolic, &nearby(40));
    }
}

#[test]
fn the_transport_map_sends_each_site_its_mass() {
    let mut random = ChaCha8Rng::seed_from_u64(4);
    let sites = [point(0.9, 0.0), point(0.1, 0.2), point(0.9, 0.0), point(-0.3, 0.1)];
    let map =
        Transport::new(Space::Ball(1.0), &sites).masses(&[1.0, 5.0, 2.0, 2.0]).solve().unwrap();
    let uniform = |_| {
        let radius = ((1.0 + random.random::<f64>() * (1.0_f64.cosh() - 1.0)).acosh() / 2.0).tanh();
        let (sine, cosine) = random.random_range(0.0..std::f64::consts::TAU).sin_cos();
        point(radius * cosine, radius * sine)
    };
    let queries: Vec<Point> = (0..40_000).map(uniform).collect();
    let found = map.locator().unwrap().sites_of(&queries).unwrap();
    for (site, share) in [0.3, 0.5, 0.0, 0.2].into_iter().enumerate() {
        let count = found.iter().filter(|&&other| other == site).count();
        assert!((count as f64 / 40_000.0 - share).abs() <= 0.04 * share);
    }
}

#[test]
fn on_a_surface_the_best_copy_of_any_site_wins() {
    let mut random = ChaCha8Rng::seed_from_u64(5);
    let twisted = Surface::from_fenchel_nielsen(&[1.0, 2.0, 0.2], &[0.3, 0.0, 0.05]).unwrap();
    for surface in [Surface::bolza(), twisted] {
        let sites = scattered(12, 0.97, &mut random);
        let weights = weights(12, 0.8, &mut random);
        let diagram = PowerDiagram::new(&surface, &sites).weights(&weights).build().unwrap();
        let domains: Vec<_> = sites.iter().map(|s| surface.dirichlet_domain(s).unwrap()).collect();
        let (locator, generators) = (diagram.locator().unwrap(), surface.generators());
        for query in scattered(60, 0.999, &mut random) {
            let power = |site: usize| {
                let copy = domains[site].reduce(&query).unwrap().0;
                copy.distance(&sites[site]).unwrap().cosh() / weights[site].to_f64()
            };
            let least =
                (0..12).map(|k| (power(k), k)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1;
            assert_eq!(diagram.site_of(&query).unwrap(), least);
            let mut copy = query.clone();
            for _ in 0..12 {
                assert_eq!(locator.site_of(&copy).unwrap(), least);
                copy = generators[random.random_range(0..4)].apply(&copy).unwrap();
            }
        }
    }
}

#[test]
fn many_sites_on_a_surface_agree_with_their_copies_in_the_plane() {
    let mut random = ChaCha8Rng::seed_from_u64(6);
    let surface = Surface::bolza();
    let domain = surface.dirichlet_domain(&Point::origin()).unwrap();
    let given = scattered(2000, 0.95, &mut random);
    let inside: Vec<Point> = given.iter().map(|site| domain.reduce(site).unwrap().0).collect();
    let mut copies = inside.clone();
    for side in domain.pairings() {
        copies.extend(inside.iter().map(|site| side.element.apply(site).unwrap()));
    }
    let queries = scattered(3000, 0.75, &mut random);
    let find = |diagram: PowerDiagram<'_>| {
        let sites = diagram.build().unwrap().locator().unwrap().sites_of(&queries).unwrap();
        sites.into_iter().map(|site| site % 2000).collect::<Vec<_>>()
    };
    assert!(
        find(PowerDiagram::new(&surface, &given)) == find(PowerDiagram::new(Space::Plane, &copies))
    );
}

#[test]
fn mirror_images_on_the_bolza_surface_tie_across_the_group() {
    // All of the x axis is as far from one site as from the other, in every copy of the octagon.
    for (first, second) in [(0.25, -0.25), (-0.25, 0.25)] {
        let sites = [point(0.125, first), point(0.125, second)];
        let locator =
            PowerDiagram::new(&Surface::bolza(), &sites).build().unwrap().locator().unwrap();
        for x in [0.0, 0.6, -0.7, 0.9, 0.999, 1.0 - 1e-15] {
            let [below, on, above] =
                [-1e-250, 0.0, 1e-250].map(|y| locator.site_of(&point(x, y)).unwrap());
            assert_eq!((on, below + above), (0, 1));
        }
    }
}

#[test]
fn a_query_of_another_dimension_is_refused_with_its_row() {
    let diagram = PowerDiagram::new(Space::Plane, &[Point::origin()]).build().unwrap();
    let solid =
        Point::from_model(hyperot::Model::Poincare, &[0.1, 0.2, 0.3].map(Number::from)).unwrap();
    assert!(diagram.site_of(&solid).is_err());
    let outcome = diagram.locator().unwrap().sites_of(&[Point::origin(), solid]);
    assert!(matches!(outcome, Err(Error::Row { row: 1, .. })));
}
