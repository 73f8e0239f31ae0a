//! Models, distances, isometries, areas and centroids against closed forms.

use std::f64::consts::PI;

use hyperot::{
    Isometry, MassRule, Model, Number, Point, PowerDiagram, Space, Surface, Transport,
    area_and_centroid,
};

fn point(x: f64, y: f64) -> Point {
    Point::new(x, y).unwrap()
}

fn polar(radius: f64, angle: f64) -> Point {
    Point::from_model(Model::Polar, &[radius.into(), angle.into()]).unwrap()
}

#[track_caller]
fn assert_close(value: f64, expected: f64, tolerance: f64) {
    assert!((value / expected - 1.0).abs() < tolerance, "{value:e} is not {expected:e}");
}

/// A regular polygon about the origin, and its area from a right triangle's legs.
fn regular(sides: u32, radius: f64) -> (Vec<Point>, f64) {
    let angle = PI / f64::from(sides);
    let (apothem, half_side) = (
        (radius.sinh() * angle.cos() / (1.0 + (radius.sinh() * angle.sin()).powi(2)).sqrt())
            .asinh(),
        (radius.sinh() * angle.sin()).asinh(),
    );
    let area = 4.0 * f64::from(sides) * ((apothem / 2.0).tanh() * (half_side / 2.0).tanh()).atan();
    ((0..sides).map(|k| polar(radius, 2.0 * angle * f64::from(k))).collect(), area)
}

#[test]
fn every_model_names_the_same_point() {
    let radius = 1.25_f64;
    let expected = [
        (Model::Poincare, vec![0.0, (radius / 2.0).tanh()]),
        (Model::Klein, vec![0.0, radius.tanh()]),
        (Model::Hyperboloid, vec![0.0, radius.sinh(), radius.cosh()]),
        (Model::HalfPlane, vec![0.0, radius.exp()]),
        (Model::Polar, vec![radius, PI / 2.0]),
    ];
    let reference = polar(radius, PI / 2.0);
    for (model, coordinates) in expected {
        let numbers: Vec<Number> = coordinates.iter().map(|&value| value.into()).collect();
        assert!(Point::from_model(model, &numbers).unwrap().distance(&reference).unwrap() < 1e-15);
        let back = reference.to_model(model).unwrap();
        assert!(back.iter().zip(coordinates).all(|(a, b)| (a - b).abs() < 1e-15), "{model:?}");
    }
}

#[test]
fn points_on_or_beyond_the_rim_are_refused() {
    let fraction = |text: &str| text.parse::<Number>().unwrap();
    assert!(
        Point::new(fraction("3/5"), fraction("4/5"))
            .unwrap_err()
            .to_string()
            .contains("on the rim")
    );
    assert!(Point::new(0.6, 0.8).unwrap_err().to_string().contains("outside the rim"));
    assert!(Point::new(0.6, 0.8_f64.next_down()).is_ok());
    assert!(Point::new(f64::NAN, 0.0).is_err());
}

#[test]
fn distances_keep_their_digits_far_out_and_close_by() {
    assert_close(polar(900.0, 1.0).distance(&polar(900.5, 1.0)).unwrap(), 0.5, 1e-14);
    assert_close(
        polar(40.0, 0.0).distance(&polar(40.0, 1e-30)).unwrap(),
        1e-30 * 40_f64.sinh(),
        1e-14,
    );
    assert_close(point(0.5, 0.0).distance(&point(0.5, 1e-200)).unwrap(), 2e-200 / 0.75, 1e-14);
}

#[test]
fn isometries_keep_distances_and_compose_in_order() {
    let (shift, turn) =
        (Isometry::translation(&point(0.5, 0.0)).unwrap(), Isometry::rotation(PI / 2.0).unwrap());
    let both = turn.compose(&shift);
    assert!(both.apply(&Point::origin()).unwrap().distance(&point(0.0, 0.5)).unwrap() < 1e-15);
    let (p, q) = (point(0.1, 0.7), polar(30.0, 2.0));
    assert_eq!(both.apply(&p).unwrap(), turn.apply(&shift.apply(&p).unwrap()).unwrap());
    assert_close(
        both.apply(&p).unwrap().distance(&both.apply(&q).unwrap()).unwrap(),
        p.distance(&q).unwrap(),
        1e-15,
    );
}

#[test]
fn polygons_of_any_size_anywhere_have_their_area_and_centroid() {
    for radius in [1e-40, 1e-9, 0.7, 6.0, 25.0] {
        for centre in [point(0.3, -0.4), polar(20.0, 1.0)] {
            let (vertices, expected) = regular(5, radius);
            let shift = Isometry::translation(&centre).unwrap();
            let moved: Vec<Point> =
                vertices.iter().map(|vertex| shift.apply(vertex).unwrap()).collect();
            let (area, [x, y]) = area_and_centroid(&moved).unwrap();
            assert_close(area, expected, 1e-13);
            let exact = centre.to_model(Model::Poincare).unwrap();
            assert!((x - exact[0]).hypot(y - exact[1]) < 1e-9, "{radius}: {x} {y}");
        }
    }
}

#[test]
fn mass_rules_give_a_third_of_each_triangle() {
    let (mut sites, area) = regular(6, 1.5);
    sites.push(Point::origin());
    for rule in [MassRule::EuclideanArea, MassRule::HyperbolicArea] {
        let map = Transport::new(Space::Hull, &sites).mass_rule(rule).solve().unwrap();
        assert_close(map.masses()[6], area / 3.0, 1e-8);
        assert_close(map.masses()[0], area / 9.0, 1e-8);
    }
    let sites = [Point::origin(), point(1e-3, 2e-4), Point::origin()];
    let map = Transport::new(&Surface::bolza(), &sites)
        .mass_rule(MassRule::HyperbolicArea)
        .solve()
        .unwrap();
    assert_close(map.masses()[0] + map.masses()[1], 4.0 * PI, 1e-10);
    assert_eq!((map.masses()[2], map.warnings().len()), (0.0, 1));
}

#[test]
fn the_gradient_of_the_cost_matches_finite_differences() {
    let places = [(0.1, 0.2), (-0.3, 0.15), (0.05, -0.4), (0.7, 0.6)];
    let polygon = Space::HullOf(regular(5, 1.6).0);
    for space in [polygon, Space::Ball(1.2), Space::Surface(Surface::bolza())] {
        let solve = |site: usize, [dx, dy]: [f64; 2]| {
            let mut sites = places.map(|(x, y)| point(x, y));
            sites[site] = point(places[site].0 + dx, places[site].1 + dy);
            Transport::new(&space, &sites).tolerance(1e-12).solve().unwrap()
        };
        let gradient = solve(0, [0.0; 2]).cost_gradient().unwrap();
        for (site, axis) in [(0, 0), (1, 1), (3, 0), (3, 1)] {
            let cost = |step: f64| solve(site, [[step, 0.0], [0.0, step]][axis]).cost();
            assert_close((cost(1e-5) - cost(-1e-5)) / 2e-5, gradient[site][axis], 1e-5);
        }
    }
}

#[test]
fn a_heavy_site_hides_the_others_on_a_surface() {
    let sites = [point(0.2, 0.1), point(-0.5, 0.3), point(0.6, -0.55), point(0.0, 0.7)];
    let weights = [1.0, 1e4, 2.0, 3.0].map(Number::from);
    let diagram =
        PowerDiagram::new(&Surface::regular(3).unwrap(), &sites).weights(&weights).build().unwrap();
    assert_close(diagram.masses()[1], 8.0 * PI, 1e-11);
    assert!(diagram.neighbors(1).all(|site| site == Some(1)) && diagram.neighbors(0).len() == 0);
}

#[test]
fn a_cell_of_zero_width_around_a_handle_is_hidden() {
    let fraction = |text: &str| text.parse::<Number>().unwrap();
    let sites = [point(-0.5, 0.0), point(-0.125, 0.0), point(0.25, 0.0)];
    let weights = ["37/15", "373/315", "61/75"].map(fraction);
    let diagram = PowerDiagram::new(&Surface::bolza(), &sites).weights(&weights).build().unwrap();
    assert_eq!(diagram.neighbors(1).len(), 0);
    assert_close(diagram.masses().iter().sum(), 4.0 * PI, 1e-11);
}
