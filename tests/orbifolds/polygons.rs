//! Polygons with ideal vertices.

use std::f64::consts::{LN_2, PI};
use std::process::Command;

use hyperot::{Model, Number, Point, PowerDiagram, Solution, Space, Transport};
use rand::SeedableRng;

use crate::{Random, assert_near, instance, loaded, points, stored};

const FAR: f64 = f64::INFINITY;

fn polygon(model: Model, rows: &[[f64; 2]]) -> Space {
    Space::hull_in(model, &Vec::from_iter(rows.iter().map(|row| row.map(Number::from)))).unwrap()
}

fn square() -> Space {
    polygon(Model::Klein, &[[1.0, 0.0], [0.0, -1.0], [0.1, 0.1], [-1.0, 0.0], [0.0, 1.0]])
}

#[test]
fn areas_are_those_of_gauss_bonnet() {
    for (space, area) in [
        (square(), 2.0 * PI),
        (
            polygon(Model::Polar, &[[FAR, 0.3], [FAR, 2.0], [FAR, -2.0], [FAR, PI], [FAR, 6.0]]),
            3.0 * PI,
        ),
        (polygon(Model::HalfPlane, &[[0.0, FAR], [-0.5, 0.0], [3.0, 0.0]]), PI),
        (polygon(Model::Polar, &[[0.0, 0.0], [FAR, 0.0], [FAR, 1.0]]), PI - 1.0),
        (polygon(Model::HalfPlane, &[[0.0, 1.0], [0.0, FAR], [0.6, 0.8]]), 0.6_f64.asin()),
    ] {
        for count in [1, 2, 12] {
            let sites = points(&mut Random::seed_from_u64(count as u64), count, 0.9);
            let map = Transport::new(&space, &sites).solve().unwrap();
            assert_near(map.measure(), area, 1e-14);
            assert_near(map.masses().iter().sum(), area, 1e-9);
            loaded(&stored(&map)).unwrap().check().unwrap();
        }
    }
}

/// The ray at the angle `θ` to a side's normal costs `c·ln c − c + 1`, where `c = cosh d` at its end
/// is `cos θ/√(cos²θ − 1/2)`.
#[test]
fn the_cost_of_the_square_is_its_integral() {
    let found = PowerDiagram::new(square(), &[Point::origin()]).build().unwrap().cost();
    // With sin θ = tanh s/√2, this is smooth and decays exponentially.
    let integrand = |s: f64| {
        let cosine = (1.0 - s.tanh().powi(2) / 2.0).sqrt();
        let c = cosine * s.cosh() * 2_f64.sqrt();
        (c * (cosine.ln() + s.cosh().ln() + LN_2 / 2.0) - c + 1.0)
            / (s.cosh().powi(2) * 2_f64.sqrt() * cosine)
    };
    let expected: f64 = (-500..=500).map(|k| integrand(f64::from(k) / 10.0) / 10.0).sum();
    assert_near(found, 4.0 * expected, 1e-12);
}

/// On the grid, sides run exactly into the ideal vertices, and several cells share one.
#[test]
fn diagrams_with_ties_at_ideal_vertices_are_certified() {
    let mut shared = 0;
    for seed in 0..24 {
        let (sites, weights) = instance(seed);
        let diagram = PowerDiagram::new(square(), &sites).weights(&weights).build().unwrap();
        let is_ideal = |corner: &&[f64]| corner[0].hypot(corner[1]) > 1.0 - 1e-15;
        let tips = (0..sites.len()).flat_map(|site| diagram.corners(site)).filter(is_ideal).count();
        assert!(tips >= 4);
        shared += usize::from(tips > 4);
        let file = stored(&diagram);
        assert_eq!(file["version"], 2);
        loaded(&file).unwrap().check().unwrap_or_else(|refusal| panic!("{seed}: {refusal}"));
    }
    assert!(shared > 2, "{shared}");
}

#[test]
fn the_command_line_takes_ideal_vertices_and_names() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("ideal.csv"), "r,theta\ninf,0\ninf,2\ninf,4\n").unwrap();
    std::fs::write(folder.path().join("sites.csv"), "x,y\n0,0\n0.2,0.1\n").unwrap();
    let run = |line: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
        command.args(line.split(' ')).current_dir(&folder).output().unwrap().status.code().unwrap()
    };
    for (space, area) in [
        ("--domain ideal.csv", PI),
        ("--surface Modular", PI / 3.0),
        ("--surface triangle:2,inf,4", PI / 2.0),
        ("--surface pants:1,0,2.5", 2.0 * PI),
    ] {
        assert_eq!(run(&format!("solve sites.csv {space} -o result.json --plot result.html")), 0);
        assert_near(
            Solution::load(folder.path().join("result.json")).unwrap().measure(),
            area,
            1e-14,
        );
        assert_ne!(run("check result.json --digits 30"), 0);
    }
    for refused in [
        "solve ideal.csv --domain ball:1",
        "solve sites.csv --domain ideal.csv --geometry euclidean",
        "solve sites.csv --domain ideal.csv --density x+2",
        "solve sites.csv --surface triangle:2,3",
        "solve sites.csv --surface pants:1,1,x",
    ] {
        assert_eq!(run(refused), 2, "{refused}");
    }
}
