//! The sampled solver, against the exact one and against closed forms.

use std::f64::consts::PI;

use hyperot::{Error, Point, PowerDiagram, Sampling, Solution, Space, Transport};

use super::{assert_close, assert_refused, coordinates, cuboid, diagram, point, random_points};

fn sampled(space: &Space, sites: &[Point], sampling: Sampling) -> hyperot::Result<Solution> {
    Transport::new(space, sites).sampling(sampling).solve()
}

#[test]
fn intervals_hold_the_errors_that_exact_cells_measure() {
    let spaces = [
        (Space::Ball(2.5), 2),
        (Space::HullOf(random_points(17, 7, 2, 0.999)), 2),
        (Space::HullOf(cuboid([0.55, 0.56, 0.6])), 3),
        (Space::Hull, 3),
    ];
    for ((space, dimension), seed) in spaces.into_iter().zip(0..) {
        let sites = random_points(seed, 60, dimension, 0.95);
        let masses: Vec<f64> = (0..60).map(|k| f64::from(1 + k % 3)).collect();
        let transport = Transport::new(&space, &sites).masses(&masses);
        let map = transport.sampling(Sampling::uniform().seed(seed)).solve().unwrap();
        let exact = PowerDiagram::new(space, &sites).weights(map.weights()).build().unwrap();
        assert_close(map.measure(), exact.measure(), 1e-12);
        let pairs = exact.masses().iter().zip(map.targets().unwrap());
        let errors: Vec<f64> = pairs.map(|(mass, target)| (mass / target - 1.0).abs()).collect();
        let rms = (errors.iter().map(|error| error * error).sum::<f64>() / 60.0).sqrt();
        let statistics = map.statistics().unwrap();
        let ([low, high], [cheap, dear]) =
            (statistics.rms_error_interval, statistics.cost_interval);
        assert!(low <= rms && rms <= high && high <= 0.05, "{rms} {statistics:?}");
        assert!(errors.iter().all(|&error| error <= statistics.max_error_bound));
        assert!((cheap..dear).contains(&exact.cost()), "{} {statistics:?}", exact.cost());
        let centroid = |of: &Solution| point(of.centroid(0).unwrap());
        assert!(centroid(&map).distance(&centroid(&exact)).unwrap() < 0.1);
    }
}

#[test]
fn balls_have_their_volumes_and_their_costs() {
    let (r, origin) = (1.5_f64, |dimension: usize| [point(&vec![0.0; dimension])]);
    let three = diagram(Space::Ball(r), &origin(3), &[1.0]);
    assert_close(three.measure(), PI * ((2.0 * r).sinh() - 2.0 * r), 1e-13);
    let (four, c) = (diagram(Space::Ball(r), &origin(4), &[1.0]), r.cosh());
    assert_close(four.measure(), 2.0 * PI * PI * (c.powi(3) / 3.0 - c + 2.0 / 3.0), 1e-13);
    let cost = 2.0 * PI * PI * ((c.powi(3) / 3.0 - c) * c.ln() - c.powi(3) / 9.0 + c - 8.0 / 9.0);
    let [low, high] = four.statistics().unwrap().cost_interval;
    assert!(low < cost && cost < high && high < 1.01 * low);
    let tiny = diagram(Space::Ball(1e-20), &origin(6), &[1.0]);
    assert_close(tiny.measure(), PI.powi(3) / 6.0 * 1e-120, 1e-12);
    assert_close(tiny.cost() / tiny.measure(), 3e-40 / 8.0, 0.01);
}

#[test]
fn a_narrow_wrapped_normal_is_split_at_its_quantile() {
    // The bisector lies at tanh t = tanh(Δφ/2)/tanh d, and 15.87% lie beyond one deviation.
    let sites = [point(&[0.5, 0.0, 0.0, 0.0, 0.0]), point(&[-0.5, 0.0, 0.0, 0.0, 0.0])];
    let transport = Transport::new(Space::Hull, &sites).masses(&[0.841_345, 0.158_655]);
    let map = transport.sampling(Sampling::wrapped_normal(0.001)).solve().unwrap();
    assert_close(map.heights()[0].tanh() / 0.8, 0.001, 0.02);
    assert_eq!(map.measure(), 1.0);
}

/// Chains of sites, each a hundred times nearer to the one before, far outside the source.
fn hierarchy() -> Vec<Point> {
    let chain = |(root, twig): (&Point, &Point)| {
        let (root, twig) = (coordinates(root), coordinates(twig));
        let scale = 0.97 / root.iter().map(|value| value * value).sum::<f64>().sqrt();
        [0.0, 1e-2, 1e-4, 1e-6]
            .map(|step| point(&[0, 1, 2, 3, 4].map(|k| scale * root[k] + step * twig[k])))
    };
    let (roots, twigs) = (random_points(18, 12, 5, 0.9), random_points(19, 12, 5, 0.9));
    roots.iter().zip(&twigs).flat_map(chain).chain([point(&[0.0; 5])]).collect()
}

#[test]
fn nested_clusters_are_solved_alike_on_any_number_of_threads() {
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            sampled(&Space::Ball(2.0), &hierarchy(), Sampling::uniform().seed(5)).unwrap()
        })
    });
    assert_eq!((one.weights(), one.masses()), (three.weights(), three.masses()));
    let other = sampled(&Space::Ball(2.0), &hierarchy(), Sampling::uniform()).unwrap();
    assert_ne!(one.masses(), other.masses());
}

#[test]
fn mass_crosses_a_void_between_clusters_of_samples() {
    let shifted = |(index, at): (usize, Point)| {
        let mut at = coordinates(&at);
        at[0] += if index.is_multiple_of(10) { 0.6 } else { -0.6 };
        point(&at)
    };
    let samples: Vec<Point> =
        random_points(20, 40_000, 4, 0.1).into_iter().enumerate().map(shifted).collect();
    let sites = [-0.6, -0.58, 0.58, 0.6].map(|x| point(&[x, 0.0, 0.0, 0.0]));
    let map = sampled(&Space::Hull, &sites, Sampling::from_points(samples.clone())).unwrap();
    let (locator, mut counts) = (map.locator().unwrap(), [0.0; 4]);
    samples.iter().for_each(|at| counts[locator.site_of(at).unwrap()] += 1.0);
    counts.into_iter().for_each(|count| assert_close(count, 10_000.0, 0.03));
    let folder = tempfile::tempdir().unwrap();
    map.save(folder.path().join("map.json")).unwrap();
    assert_eq!(
        Solution::load(folder.path().join("map.json")).unwrap().statistics(),
        map.statistics()
    );
}

#[test]
fn points_are_located_exactly() {
    let sites = [point(&[0.5, 0.1, 0.0, 0.0]), point(&[0.1, 0.5, 0.0, 0.0])];
    let built = diagram(Space::Ball(1.0), &sites, &[1.0, 1.0]);
    let site_at = |y: f64| built.site_of(&point(&[0.3, y, 0.2, 0.7])).unwrap();
    assert_eq!([0.3_f64.next_down(), 0.3, 0.3_f64.next_up()].map(site_at), [0, 0, 1]);
    assert_refused(built.site_of(&Point::origin()), "2 coordinates");
}

#[test]
fn what_samples_cannot_do_is_said() {
    let (ball, sites) = (Space::Ball(1.0), random_points(21, 30, 4, 0.5));
    assert_refused(Transport::new(Space::Hull, &sites).solve(), "ball:R");
    assert_refused(Transport::new(&ball, &sites).tolerance(1e-8).solve(), "raise the tolerance");
    assert_refused(sampled(&ball, &sites, Sampling::wrapped_normal(1.0)), "leave out the domain");
    assert_refused(sampled(&Space::Hull, &sites, Sampling::wrapped_normal(f64::NAN)), "deviation");
    assert_refused(
        sampled(&Space::Hull, &sites, Sampling::from_points(sites.clone())),
        "fewer than four",
    );
    let few = sampled(&ball, &sites, Sampling::uniform().max_samples(1500));
    let Err(Error::NotConverged(best)) = few else { panic!("{few:?}") };
    assert!(best.statistics().unwrap().rms_error_interval[0] > 0.05);
    assert!(best.warnings()[0].contains("more samples"));
    assert_refused(best.hessian(), "samples");
}
