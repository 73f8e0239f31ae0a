//! Enclosures to many digits: closed forms, degenerate optima, exact masses and hard input.

use std::process::Command;

use hyperot::{
    Enclosure, Geometry, Interval, Mesh, Number, Parametrization, Point, PowerDiagram, Solution,
    Space, Surface, Transport,
};
use num_rational::BigRational;
use num_traits::Signed;
use serde_json::{Value, json};

use crate::intervals::{holds, tenth_power, width};
use crate::{loaded, points, scattered, square, stored};

fn numbers(text: &str) -> Vec<Number> {
    text.split(' ').map(|it| it.parse().unwrap()).collect()
}

fn ratio(text: &str) -> BigRational {
    text.parse().unwrap()
}

fn overlap(a: &Interval, b: &Interval) -> bool {
    a.is_bounded() && b.is_bounded() && a.compare(b).is_none_or(|order| order.is_eq())
}

/// The enclosure of a solution that has been through its file, once it is seen to be as narrow as
/// promised and near the stored values.
#[track_caller]
pub fn enclosed(solution: &Solution, digits: u32) -> Enclosure {
    let exact = loaded(&stored(solution)).unwrap().enclose(digits).unwrap();
    let limit = tenth_power(digits);
    let sizes = exact.cells.iter().flat_map(|cell| [&cell.mass, &cell.cost]);
    for size in sizes.chain([&exact.cost, &exact.measure]) {
        assert!(width(size) <= &limit * size.to_rationals().unwrap()[0].abs(), "{size}");
    }
    let places = exact.cells.iter().flat_map(|cell| cell.corners.iter().chain(&cell.centroid));
    assert!(places.flatten().chain(exact.heights.iter().flatten()).all(|it| width(it) <= limit));
    let slack = 1e-9 + 100.0 * solution.max_relative_error().unwrap_or(0.0);
    let is_near = |it: &Interval, value: f64| (it.to_f64() - value).abs() <= slack * value + 1e-300;
    assert!(is_near(&exact.cost, solution.cost()) && is_near(&exact.measure, solution.measure()));
    for (site, cell) in exact.cells.iter().enumerate() {
        assert!(is_near(&cell.mass, solution.masses()[site]));
        let pairs = cell.centroid.iter().flatten().zip(solution.centroid(site).unwrap_or(&[]));
        assert_eq!(
            pairs.filter(|(a, b)| (a.to_f64() - *b).abs() < slack).count(),
            2 * cell.centroid.iter().len()
        );
    }
    for (height, stated) in exact.heights.iter().flatten().zip(solution.heights()) {
        assert!((height.to_f64() - stated).abs() <= exact.certificate.height_error_bound.unwrap());
    }
    exact
}

#[test]
fn a_ball_about_its_site_has_its_closed_forms() {
    let diagram = PowerDiagram::new(Space::Ball(1.25), &[Point::origin()]).build().unwrap();
    let exact = enclosed(&diagram, 1000);
    let (turn, cosh) = (Interval::pi(1100) * 2.0, Interval::new(1.25, 1100).cosh());
    assert!(overlap(&exact.cells[0].mass, &(&turn * (&cosh - 1.0))));
    assert!(overlap(&exact.cost, &(turn * (&cosh * cosh.ln() - cosh + 1.0))));
    assert!(exact.cells[0].corners.is_empty() && exact.hessian.is_empty());
}

#[test]
fn the_bolza_octagon_has_its_closed_forms() {
    let map = Transport::new(&Surface::bolza(), &[Point::origin()]).solve().unwrap();
    let cell = &enclosed(&map, 300).cells[0];
    assert!(overlap(&cell.mass, &(Interval::pi(400) * 4.0)));
    assert_eq!(cell.neighbors, [Some(0); 8]);
    for [x, y] in &cell.corners {
        assert!(holds(&(x * x + y * y).powi(2), &ratio("1/2")));
    }
    assert!(cell.centroid.iter().flatten().all(|it| holds(it, &ratio("0"))));
}

#[test]
fn a_degenerate_euclidean_optimum_is_rational() {
    // Masses that are products make the cells rectangles, cut at x = −1/6 and y = −1/4.
    let sites = points([[-0.25, -0.25], [0.25, -0.25], [-0.25, 0.25], [0.25, 0.25]]);
    let masses = numbers("1/3 2/3 1 2");
    let transport = Transport::new(square(0.5), &sites).geometry(Geometry::Euclidean);
    let exact = enclosed(&transport.exact_masses(&masses).solve().unwrap(), 200);
    // A cut at c needs the heights ±c/2, and the cost is a sum of integrals of (x ∓ 1/4)².
    for (height, truth) in exact.heights.iter().flatten().zip(["-5/24", "-1/24", "1/24", "5/24"]) {
        assert!(holds(height, &ratio(truth)), "{height}");
    }
    assert!(holds(&exact.cost, &ratio("25/288")), "{}", exact.cost);
    for cell in &exact.cells {
        let is_tie = |[x, y]: &&[Interval; 2]| holds(x, &ratio("-1/6")) && holds(y, &ratio("-1/4"));
        assert_eq!((cell.corners.len(), cell.corners.iter().filter(is_tie).count()), (4, 1));
    }
    let [x, y] = exact.cells[0].centroid.as_ref().unwrap();
    assert!(holds(x, &ratio("-1/3")) && holds(y, &ratio("-3/8")));
    let first_row = ["7/12", "-1/4", "-1/3", "0"].map(ratio);
    let entries: Vec<_> = exact.hessian.iter().filter(|entry| entry.0 == 0).collect();
    assert!(entries.len() >= 3 && entries.iter().all(|it| holds(&it.2, &first_row[it.1])));
}

#[test]
fn the_optimum_may_have_a_side_that_the_result_lacks() {
    let sites = points([[0.25, 0.0], [0.0, 0.25], [-0.25, 0.0], [0.0, -0.25]]);
    let more = format!("1{}1/1{}", "0".repeat(39), "0".repeat(40));
    for space in [square(0.5), Space::Ball(2.0), Space::from(&Surface::bolza())] {
        let solve = |masses: &str| {
            let masses = numbers(masses);
            Transport::new(space.clone(), &sites).exact_masses(&masses).solve().unwrap()
        };
        let equal = solve("1 1 1 1");
        let symmetric = enclosed(&equal, 60);
        assert!(symmetric.heights.iter().flatten().all(|it| holds(it, &ratio("0"))));
        for (site, cell) in symmetric.cells.iter().enumerate() {
            assert!(cell.neighbors.iter().copied().eq(equal.neighbors(site)));
        }
        let sides = |exact: &Enclosure, site: usize| exact.cells[site].corners.len();
        for (heavy, masses) in
            [(0, format!("{more} 1 {more} 1")), (1, format!("1 {more} 1 {more}"))]
        {
            let exact = enclosed(&solve(&masses), 60);
            assert!(sides(&exact, heavy) > sides(&symmetric, heavy));
            assert!(exact.cells[heavy].neighbors.contains(&Some(heavy + 2)));
            let height = exact.heights.as_ref().unwrap()[heavy].to_f64();
            assert!((1e-43..1e-39).contains(&height), "{height}");
        }
    }
}

#[test]
fn a_loose_solve_leads_to_the_same_optimum() {
    let sites = scattered(6, 40, 0.6);
    for space in [Space::Hull, Space::Ball(2.0), Space::from(&Surface::regular(3).unwrap())] {
        let [loose, tight] = [0.05, 1e-12].map(|tolerance| {
            let transport = Transport::new(space.clone(), &sites).tolerance(tolerance);
            transport.solve().unwrap().enclose(30).unwrap()
        });
        assert!(overlap(&loose.cost, &tight.cost));
        let heights = loose.heights.iter().flatten().zip(tight.heights.iter().flatten());
        assert_eq!(heights.filter(|(a, b)| overlap(a, b)).count(), sites.len());
    }
}

#[test]
fn hard_problems_get_their_digits() {
    let sites = scattered(7, 6, 0.5);
    let mut masses = [1.0; 6];
    masses[2] = 1e-30;
    let crowd = points([[0.1, 0.0], [0.1, 1e-25], [0.1, 3e-25], [-0.3, 0.2]]);
    let far = points([[1.0 - 1e-15, 0.0], [0.0, 1.0 - 1e-12], [-0.7, -0.7], [0.0, 0.0]]);
    let problems = [
        Transport::new(square(0.6), &sites).masses(&masses),
        Transport::new(square(0.6), &crowd),
        Transport::new(square(0.6), &crowd).geometry(Geometry::Euclidean),
        Transport::new(square(1e-30), &sites),
        Transport::new(Space::Hull, &far),
        Transport::new(Space::Ball(20.0), &sites),
        Transport::new(Space::Ball(1e-6), &sites),
    ];
    for problem in problems {
        let solution = problem.solve().unwrap();
        let [few, many] = [1, 70].map(|digits| enclosed(&solution, digits));
        assert!(overlap(&few.cost, &many.cost));
    }
    let mesh = Parametrization::new(&Mesh::with_handles(2, 4).unwrap()).solve().unwrap();
    assert!(enclosed(&mesh, 25).has_rounded_targets);
}

#[test]
fn sites_that_coincide_add_their_masses_exactly() {
    let (a, b) = ([0.25, 0.0], [-0.25, 0.125]);
    let (sites, masses) = (points([a, b, a]), numbers("1/3 1 1/7"));
    let map = Transport::new(Space::Ball(1.0), &sites).exact_masses(&masses).solve().unwrap();
    assert_eq!(stored(&map)["proportions"], json!(["10/21", 1.0, 0.0]));
    let exact = enclosed(&map, 40);
    assert!(holds(&(&exact.cells[0].mass / &exact.cells[1].mass), &ratio("10/21")));
    let heights = exact.heights.unwrap();
    assert!(overlap(&heights[0], &heights[2]) && holds(&heights.iter().sum(), &ratio("0")));
}

#[test]
fn a_file_without_proportions_means_its_rounded_targets() {
    let sites = scattered(8, 3, 0.5);
    let mut file =
        stored(&Transport::new(square(0.6), &sites).masses(&[1.0, 3.0, 7.0]).solve().unwrap());
    let quotient = |file: &Value| {
        let exact = loaded(file).unwrap().enclose(40).unwrap();
        (exact.has_rounded_targets, &exact.cells[2].mass / &exact.cells[1].mass)
    };
    let (is_rounded, exact) = quotient(&file);
    assert!(!is_rounded && holds(&exact, &ratio("7/3")));

    file["proportions"][1] = json!("301/100");
    assert_eq!(loaded(&file).unwrap().enclose(40).unwrap_err().site, Some(1));
    for damage in [json!([1.0, 3.0]), json!([1.0, "x", 7.0]), json!([1.0, null, 7.0])] {
        file["proportions"] = damage;
        assert!(loaded(&file).unwrap_err().to_string().contains("proportions"));
    }

    file.as_object_mut().unwrap().remove("proportions");
    let target =
        |site: usize| BigRational::from_float(file["targets"][site].as_f64().unwrap()).unwrap();
    let (is_rounded, rounded) = quotient(&file);
    assert!(is_rounded && holds(&rounded, &(target(2) / target(1))) && !overlap(&rounded, &exact));
}

#[test]
fn the_command_prints_decimals_of_the_exact_problem() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sites.csv"), "x,y,mass\n-0.25,0,1/3\n0.25,0,2\n").unwrap();
    std::fs::write(folder.path().join("domain.csv"), "x,y\n.5,.5\n-.5,.5\n-.5,-.5\n.5,-.5\n")
        .unwrap();
    let run = |line: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
        let output = command.args(line.split(' ')).current_dir(folder.path()).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    assert_eq!(run("solve sites.csv --domain domain.csv --geometry euclidean -o map.json").0, 0);
    let report: Value = serde_json::from_str(&run("check map.json --digits 80 --json").1).unwrap();
    let decimal =
        |text: &Value| ratio(&Number::from_decimal(text.as_str().unwrap()).unwrap().to_string());
    // The cut is at x = −5/14.
    for (key, truth) in
        [("/heights/0", "-5/28"), ("/masses/0", "1/7"), ("/optimal_cost", "395/2352")]
    {
        let [low, high] = [0, 1].map(|end| decimal(&report.pointer(key).unwrap()[end]));
        assert!(low <= ratio(truth) && ratio(truth) <= high, "{key}: {low}");
        assert!(high - low <= tenth_power(80) * ratio(truth).abs());
    }
    assert!(run("check map.json --digits 30").1.contains("0.16794217687074829931972789115"));
    assert_eq!(
        [0, 10_001].map(|digits| run(&format!("check map.json --digits {digits}")).0),
        [2, 2]
    );
}

#[test]
#[cfg(feature = "strategies")]
fn degenerate_optima_have_their_masses_in_the_reference() {
    use hyperot::reference::judge_digits;
    use hyperot::strategies::{Campaign, Region, any_instance};
    use proptest::prelude::Strategy;

    let seed = std::env::var("SEED").map_or(0, |text| text.parse().unwrap());
    for (region, most) in [(Region::square(), 7), (Region::Ball(1.5), 7), (Region::Regular(2), 3)] {
        let instances = any_instance(most).prop_map(|instance| instance.within(region.clone()));
        let outcome = Campaign::new(seed).cases(8).run(instances, |instance| {
            let map = Transport::new(instance.space()?, &instance.sites).solve()?;
            assert_eq!(judge_digits(instance, &map), Ok(()));
            Ok(true)
        });
        outcome.unwrap_or_else(|counterexample| panic!("{counterexample}"));
    }
}

#[test]
#[cfg(feature = "strategies")]
fn degenerate_diagrams_keep_their_stored_cells() {
    use hyperot::strategies::{Campaign, Region, any_instance};
    use proptest::prelude::Strategy;

    let seed = std::env::var("SEED").map_or(0, |text| text.parse().unwrap());
    for region in [Region::square(), Region::Ball(1.5), Region::Regular(2)] {
        let instances = any_instance(7).prop_map(|instance| instance.within(region.clone()));
        let outcome = Campaign::new(seed).cases(15).run(instances, |instance| {
            let diagram = instance.diagram()?;
            let exact = enclosed(&diagram, 20);
            let agrees = |(site, cell): (usize, &hyperot::EnclosedCell)| {
                let [low, high] = exact.certificate.masses[site];
                let mut corners =
                    cell.corners.iter().flatten().zip(diagram.corners(site).flatten());
                (low..=high).contains(&cell.mass.to_f64())
                    && corners.all(|(exact, stored)| (exact.to_f64() - stored).abs() < 1e-9)
                    && (cell.corners.is_empty()
                        || cell.neighbors.iter().copied().eq(diagram.neighbors(site)))
            };
            Ok(exact.cells.iter().enumerate().all(agrees))
        });
        outcome.unwrap_or_else(|counterexample| panic!("{counterexample}"));
    }
}
