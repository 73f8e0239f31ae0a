//! The optimal cost against that of a sampled source, which a network flow finds exactly.

use std::f64::consts::TAU;

use hyperot::Transport;

use super::*;

const SITES: usize = 5;

/// The least cost of sending the samples' masses to the targets, by successive shortest paths.
fn least_cost(masses: &[f64], costs: &[[f64; SITES]], targets: [f64; SITES]) -> f64 {
    let mut plan = vec![[0.0; SITES]; masses.len()];
    let mut surplus = targets.map(|target| -target);
    for ((row, cost), &mass) in plan.iter_mut().zip(costs).zip(masses) {
        let nearest = (0..SITES).min_by(|&a, &b| cost[a].total_cmp(&cost[b])).unwrap();
        row[nearest] = mass;
        surplus[nearest] += mass;
    }
    while let Some(giver) = surplus.iter().position(|&extra| extra > 1e-12) {
        // The cheapest sample to hand from each site to each other.
        let mut moves = [[(f64::INFINITY, 0); SITES]; SITES];
        for (sample, (row, cost)) in plan.iter().zip(costs).enumerate() {
            for from in (0..SITES).filter(|&from| row[from] > 0.0) {
                for (best, to) in moves[from].iter_mut().zip(cost) {
                    *best =
                        if to - cost[from] < best.0 { (to - cost[from], sample) } else { *best };
                }
            }
        }
        let mut paths = [(f64::INFINITY, giver); SITES];
        paths[giver].0 = 0.0;
        for (from, to) in (0..SITES.pow(3)).map(|step| (step / SITES % SITES, step % SITES)) {
            if paths[from].0 + moves[from][to].0 < paths[to].0 - 1e-14 {
                paths[to] = (paths[from].0 + moves[from][to].0, from);
            }
        }
        let taker = (0..SITES).min_by(|&a, &b| surplus[a].total_cmp(&surplus[b])).unwrap();
        let (mut hops, mut to) = (Vec::new(), taker);
        while to != giver {
            let from = paths[to].1;
            hops.push((moves[from][to].1, from, to));
            to = from;
        }
        let available = hops.iter().map(|&(sample, from, _)| plan[sample][from]);
        let amount = available.fold(surplus[giver].min(-surplus[taker]), f64::min);
        for (sample, from, to) in hops {
            plan[sample][from] -= amount;
            plan[sample][to] += amount;
        }
        surplus[giver] -= amount;
        surplus[taker] += amount;
    }
    plan.as_flattened().iter().zip(costs.as_flattened()).map(|(mass, cost)| mass * cost).sum()
}

#[test]
fn the_cost_is_the_limit_of_linear_programs() {
    let (radius, shares) = (1.5, [0.1, 0.3, 0.2, 0.25, 0.15]);
    let (sites, density) = (scatter(SITES, 0.4, 7), formula("exp(2*x) + y^2"));
    let map = Transport::new(Space::Ball(radius), &sites).masses(&shares).density(&density);
    let cost = map.solve().unwrap().cost();
    let errors = [5, 10, 20, 40].map(|rings: u32| {
        let (mut masses, mut costs) = (Vec::new(), Vec::new());
        let (width, angle) = (radius / f64::from(rings), TAU / f64::from(4 * rings));
        for index in 0..4 * rings * rings {
            let r = width * (f64::from(index % rings) + 0.5);
            let (sine, cosine) = (angle * f64::from(index / rings)).sin_cos();
            let point = [cosine, sine].map(|value| value * (r / 2.0).tanh());
            masses.push(density.at(point[0], point[1]).unwrap() * r.sinh() * width * angle);
            costs.push(std::array::from_fn(|site| cosh_distance(&point, &xy(&sites[site])).ln()));
        }
        let total: f64 = masses.iter().sum();
        least_cost(&masses, &costs, shares.map(|share| share * total)) / cost - 1.0
    });
    // The midpoint rule is of second order, which also gives the limit.
    assert!(errors.windows(2).all(|pair| pair[1].abs() < pair[0].abs() / 3.0), "{errors:?}");
    assert!(((4.0 * errors[3] - errors[2]) / 3.0).abs() < 1e-4, "{errors:?}");
}
