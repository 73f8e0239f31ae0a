//! Diagrams and predicates against a brute-force oracle in exact arithmetic.

mod drawing;

use std::path::Path;

use drawing::{campaign, instances};
use hyperot::predicates::{Counters, Site, in_power_circle};
use hyperot::reference::{
    Family, Instance, Region, Verdict, combinatorics, judge_cost, judge_hessian, judge_masses,
    judge_neighbors, judge_predicates,
};
use hyperot::{Geometry, Number, Point};
use proptest::prelude::Strategy;

fn judge(instance: &Instance) -> Verdict {
    let solution = judge_neighbors(instance, Geometry::Hyperbolic)?;
    solution.map_or(Ok(()), |solution| judge_masses(instance, &solution))
}

/// Reads a table without the product's reader, so that no fault of that can hide here.
fn read(path: &Path) -> (Vec<Point>, Vec<Number>) {
    let text = std::fs::read_to_string(path).unwrap();
    let row = |line: &str| {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        (Point::new(cells[0], cells[1]).unwrap(), Number::from(*cells.get(2).unwrap_or(&1.0)))
    };
    text.lines().skip(1).map(row).unzip()
}

fn degenerate(name: &str) -> Instance {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/degenerate");
    let (sites, weights) = read(&folder.join(name));
    Instance::new(Region::Polygon(read(&folder.join("square.csv")).0), sites, weights)
}

#[test]
fn the_degenerate_files_have_the_oracles_neighbours_in_every_planar_space() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/degenerate");
    let names: Vec<_> = folder.read_dir().unwrap().map(|file| file.unwrap().file_name()).collect();
    assert!(names.len() >= 9);
    for name in names {
        let instance = degenerate(name.to_str().unwrap());
        for region in [instance.region.clone(), Region::Hull, Region::Ball(1.0), Region::Plane] {
            let verdict = judge(&instance.clone().within(region.clone()));
            assert_eq!(verdict, Ok(()), "{name:?} in {region:?}");
        }
    }
}

#[test]
fn the_oracle_knows_diagrams_that_can_be_drawn_by_hand() {
    let cross = [(0.25, 0.0), (0.0, 0.25), (-0.25, 0.0), (0.0, -0.25)];
    let sites = cross.map(|(x, y)| Point::new(x, y).unwrap()).to_vec();
    let sorted = |instance: &Instance| {
        let mut first = combinatorics(instance, Geometry::Hyperbolic).unwrap().neighbors.remove(0);
        first.sort_unstable();
        first
    };
    // Opposite cells meet in a point, which is no side.
    let instance = Instance::new(Region::square(), sites, vec![1.0.into(); 4]);
    assert_eq!(sorted(&instance), [None, Some(1), Some(3)]);
    assert_eq!(sorted(&instance.within(Region::Plane)), [None, Some(1), Some(3)]);
    let octagon = Instance::new(Region::Regular(2), vec![Point::origin()], vec![1.0.into()]);
    assert_eq!(sorted(&octagon), [Some(0); 8]);
    assert_eq!(sorted(&octagon.within(Region::Regular(3))), [Some(0); 12]);
}

#[test]
fn the_oracle_tells_a_kink_from_what_is_near_one() {
    // With the weight cosh d(site, 0), sites on the x axis all tie on the y axis.
    let row = |region: &Region, middle: &str| {
        let sites = [-0.5, 0.0, 0.5].map(|x| Point::new(x, 0.0).unwrap()).to_vec();
        let weights = ["5/3", middle, "5/3"].map(|weight| weight.parse().unwrap()).to_vec();
        Instance::new(region.clone(), sites, weights)
    };
    let has_kink = |it: &Instance| combinatorics(it, Geometry::Hyperbolic).unwrap().has_kink;
    let near = format!("1{:061}/1{:061}", 1, 0);
    for region in [Region::square(), Region::Ball(1.0), Region::Regular(2), Region::Regular(3)] {
        assert!(has_kink(&row(&region, "1")), "{region:?}");
        assert!(!has_kink(&row(&region, &near)), "{region:?}");
    }
    // The middle cell is 1e-61 wide, far less than the first step of the differences.
    let thin = row(&Region::square(), &near);
    assert_eq!(judge_hessian(&thin, &thin.diagram().unwrap()), Ok(true));

    let triangle = |x: f64| {
        let points =
            |list: &[(f64, f64)]| list.iter().flat_map(|&(x, y)| Point::new(x, y)).collect();
        let region = Region::Polygon(points(&[(x, -0.5), (0.5, 0.0), (x, 0.5)]));
        Instance::new(region, points(&[(-0.25, 0.0), (0.25, 0.0)]), vec![1.0.into(); 2])
    };
    assert_eq!([-1e-90, 0.0, 1e-90].map(|x| has_kink(&triangle(x))), [false, true, false]);
}

#[test]
fn cells_that_meet_at_the_centre_of_a_ball_have_the_oracles_areas() {
    let grid = [(0, -2), (-1, 2), (-2, 1), (3, 1), (1, 1), (2, -3), (-1, 0)];
    let point = |&(x, y): &(i32, i32)| Point::new(f64::from(x) / 4.0, f64::from(y) / 4.0).unwrap();
    // The cosh of the distance from the centre, so that all sites have the same power there.
    let weight = |&(x, y): &(i32, i32)| {
        format!("{}/{}", 16 + x * x + y * y, 16 - x * x - y * y).parse::<Number>().unwrap()
    };
    for chosen in (3..=grid.len()).flat_map(|count| grid.windows(count)) {
        for region in [Region::Ball(0.01), Region::Ball(3.0), Region::Plane] {
            let (sites, weights) = chosen.iter().map(|at| (point(at), weight(at))).unzip();
            let instance = Instance::new(region, sites, weights);
            assert_eq!(judge(&instance), Ok(()), "{instance:?}");
        }
    }
}

#[test]
fn a_cell_whose_area_underflows_keeps_its_sides() {
    for (size, underflows) in [(1e-160, false), (1e-170, true)] {
        let corners = [(0.0, 0.0), (size, 0.0), (0.0, size)];
        let corners = corners.map(|(x, y)| Point::new(x, y).unwrap()).to_vec();
        let instance =
            Instance::new(Region::Polygon(corners), vec![Point::origin()], vec![1.0.into()]);
        for geometry in [Geometry::Hyperbolic, Geometry::Euclidean] {
            assert_eq!(combinatorics(&instance, geometry).unwrap().underflows, [underflows]);
            let solution = judge_neighbors(&instance, geometry).unwrap().unwrap();
            assert_eq!(solution.neighbors(0).len(), 3);
            assert_eq!(solution.masses()[0] == 0.0, underflows);
        }
    }
}

#[test]
fn ties_have_the_oracles_neighbours() {
    campaign(1, 500, instances(&[Family::Ties, Family::Symmetric], 14), judge);
}

#[test]
fn near_ties_have_the_oracles_neighbours() {
    campaign(2, 250, instances(&[Family::NearTies], 12), judge);
}

#[test]
fn clusters_have_the_oracles_neighbours() {
    campaign(3, 150, instances(&[Family::Clusters], 12), judge);
}

#[test]
fn rim_points_have_the_oracles_neighbours() {
    campaign(4, 150, instances(&[Family::Rim], 10), judge);
}

#[test]
fn hidden_sites_have_the_oracles_neighbours() {
    campaign(5, 150, instances(&[Family::Random, Family::Hidden], 20), judge);
}

#[test]
fn euclidean_diagrams_have_the_oracles_neighbours() {
    let polygons = instances(&Family::ALL, 12)
        .prop_filter("a polygon", |it| matches!(it.region, Region::Hull | Region::Polygon(_)));
    campaign(6, 300, polygons, |instance| judge_neighbors(instance, Geometry::Euclidean).map(drop));
}

#[test]
fn diagrams_on_the_bolza_surface_have_the_oracles_neighbours() {
    let on_bolza = instances(&Family::ALL, 5).prop_map(|it| it.within(Region::Regular(2)));
    campaign(7, 21, on_bolza, judge);
}

#[test]
fn diagrams_of_genus_three_have_the_oracles_neighbours() {
    let on_surface = instances(&Family::ALL, 4).prop_map(|it| it.within(Region::Regular(3)));
    campaign(8, 12, on_surface, judge);
}

#[test]
fn costs_are_those_of_the_reference() {
    for (region, cases) in [(Region::square(), 25), (Region::Regular(2), 8)] {
        let placed = instances(&Family::ALL, 5).prop_map(move |it| it.within(region.clone()));
        campaign(9, cases, placed, |instance| {
            judge_cost(instance, &instance.diagram().map_err(|error| error.to_string())?)
        });
    }
}

#[test]
fn the_public_predicates_are_exact_and_every_stage_decides_some() {
    Counters::take();
    campaign(10, 1500, instances(&Family::ALL, 8), |instance| {
        let count = instance.sites.len();
        (0..count)
            .try_for_each(|k| judge_predicates(instance, [0, 1, 2, 3, 4].map(|i| (i + k) % count)))
    });
    let counts = Counters::take();
    let stages = [counts.filter, counts.adaptive, counts.wide, counts.exact];
    assert!(stages.iter().all(|&count| count > 100), "{counts:?}");
}

/// In-power-circle of equal weights as the paper computes it: a determinant on the hyperboloid.
fn in_power_circle_in_f64(points: [[f64; 2]; 4]) -> f64 {
    let [a, b, c, d] = points.map(|[x, y]| {
        let square = x * x + y * y;
        nalgebra::Vector3::new(2.0 * x, 2.0 * y, 1.0 + square) / (1.0 - square)
    });
    -(b - a).cross(&(c - a)).dot(&(d - a))
}

#[test]
fn plain_f64_picks_the_wrong_diagonal_of_a_nearly_cocircular_quadrilateral() {
    let instance = degenerate("nearly_cocircular.csv");
    let mut wrong = 0;
    for corners in instance.sites.windows(4) {
        let four = Instance::new(Region::square(), corners.to_vec(), vec![1.0.into(); 4]);
        let truth = combinatorics(&four, Geometry::Hyperbolic).unwrap();
        let joins_second_and_last = truth.neighbors[1].contains(&Some(3));
        let plain =
            [0, 1, 2, 3].map(|k| [0, 1].map(|axis| corners[k].coordinates()[axis].to_f64()));
        let determinant = in_power_circle_in_f64(plain);
        wrong += usize::from(determinant != 0.0 && (determinant > 0.0) != joins_second_and_last);

        let [a, b, c, d] = [0, 1, 2, 3].map(|k| Site::new(corners[k].clone(), 1.0).unwrap());
        assert_eq!(in_power_circle(&a, &b, &c, &d).is_gt(), joins_second_and_last);
        assert_eq!(judge(&four), Ok(()));
    }
    assert!(wrong > 0, "plain f64 was never wrong");
    // The same determinant is right when the answer is clear.
    assert!(in_power_circle_in_f64([[0.5, 0.0], [0.0, 0.5], [-0.5, 0.0], [0.0, -0.4]]) > 0.0);
}
