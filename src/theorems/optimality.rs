//! Section 4.2: power cells are optimal, and one set of heights gives any masses.

use super::Statement;
use super::duality::{dual_radius, surface_area, vertex};
use super::trial::{
    Outcome, Place, Setting, Trial, assume, inner, pinned, require, require_optimal, scene,
    total_area,
};
use crate::geometry::Point;
use crate::numbers::Number;
use crate::reference::{
    Cell, Fault, Float, Instance, Lift, Reference, Vector, Weighted, advanced, curvature, faces_at,
    fan_cost, judge_cost, precision,
};

const COMPACT: Setting = Setting::new(Place::Compact, 2, 4);

pub(super) const STATEMENTS: &[Statement] = &[
    Statement {
        name: "optimal-among-partitions",
        source: "Proposition 4.14",
        claim: "the cells of other sites, with the same masses, cost at least as much",
        setting: Setting::new(Place::Polygon, 2, 4),
        test: other_partitions,
        slip: None,
    },
    Statement {
        name: "linear-program",
        source: "Theorem 1",
        claim: "for points drawn in the cells, the Hungarian method finds the cells' own cost",
        setting: Setting::new(Place::Compact, 2, 5),
        test: linear_program,
        slip: None,
    },
    Statement {
        name: "c-transform",
        source: "Section 4.2.2",
        claim: "−ln ρ* is ln cosh d − φ on each cell, and at most that elsewhere",
        setting: COMPACT,
        test: c_transform,
        slip: None,
    },
    Statement {
        name: "admissible-set-convex",
        source: "Theorem 3, steps 1, 4",
        claim: "between two admissible vectors, of weights or of heights, every site stays a vertex",
        setting: Setting::new(Place::Surface, 2, 3),
        test: admissible_set,
        slip: None,
    },
    Statement {
        name: "existence",
        source: "Theorem 3",
        claim: "the solver's heights give the masses by the angle defect, and maximize I",
        setting: COMPACT,
        test: existence,
        slip: None,
    },
    Statement {
        name: "uniqueness",
        source: "Theorem 3",
        claim: "from different starts the solver ends at the same heights, up to a constant",
        setting: COMPACT,
        test: uniqueness,
        slip: None,
    },
    Statement {
        name: "gauss-curvature",
        source: "Theorem 4",
        claim: "the face angles of the hull exceed 2π at each vertex by the prescribed curvature",
        setting: Setting::new(Place::Surface, 2, 3),
        test: gauss_curvature,
        slip: None,
    },
];

fn other_partitions(trial: &mut Trial) -> Outcome {
    let reference = Reference::new(&trial.instance);
    // A rival that is near the optimum is the hardest to beat.
    let reach = 0.1_f64.powi(1 + trial.below(3) as i32);
    let mut others = Vec::new();
    for site in trial.instance.sites.clone() {
        let [x, y] = site
            .xy::<f64>()
            .map(|u| u * (1.0 - 2.0 * reach) + trial.uniform(-reach, reach).to_f64());
        others.push(Point::new(x, y)?);
    }
    let rival = Instance { sites: others, ..trial.instance.clone() };
    let pieces = Reference::new(&rival).cells(&rival.heights());
    assume(pieces.iter().all(|piece| piece.area.to_f64() > 1e-6))?;
    let targets: Vec<Float> = pieces.iter().map(|piece| piece.area.clone()).collect();
    let (cells, rule) = (reference.cells(&trial.solve(&reference, &targets)?), trial.rule());
    let mut costs = [Float::zero(), Float::zero()];
    for (cell, piece) in cells.iter().zip(&pieces) {
        trial.equal("a mass", &cell.area, &piece.area)?;
        let sides = piece.sides.iter().map(|side| fan_cost(&cell.site, &side.from, &side.to, rule));
        costs = [&costs[0] + cell.cost(rule), &costs[1] + sides.sum::<Float>()];
    }
    trial.at_most("the cost of the power cells", &costs[0], &costs[1])
}

/// `ln cosh` of the distance to the nearest copy of a site, from the chord and not the product.
fn cost_to(lifts: &[Lift], site: usize, point: &Vector) -> Float {
    let copies = lifts.iter().filter(|lift| lift.site == site);
    let nearest =
        copies.max_by(|a, b| a.point.dot(point).to_f64().total_cmp(&b.point.dot(point).to_f64()));
    nearest.map_or_else(Float::zero, |lift| lift.point.distance(point).cosh().ln())
}

/// The least cost of a perfect matching, by shortest augmenting paths with potentials.
fn least_assignment(costs: &[Vec<Float>]) -> Float {
    let count = costs.len();
    let mut prices = vec![Float::zero(); count];
    let mut owners: Vec<Option<usize>> = vec![None; count];
    for row in 0..count {
        let mut distances: Vec<Float> = (0..count).map(|j| &costs[row][j] - &prices[j]).collect();
        let (mut before, mut open) = (vec![None; count], (0..count).collect::<Vec<_>>());
        let mut column = loop {
            let is_nearer = |a: usize, b: usize| distances[open[b]] < distances[open[a]];
            let place = (0..open.len()).fold(0, |a, b| if is_nearer(a, b) { b } else { a });
            let column = open.swap_remove(place);
            let Some(owner) = owners[column] else { break column };
            let base = &distances[column] - &costs[owner][column] + &prices[column];
            for &next in &open {
                let through = &base + &costs[owner][next] - &prices[next];
                if through < distances[next] {
                    (distances[next], before[next]) = (through, Some(column));
                }
            }
        };
        for closed in (0..count).filter(|j| !open.contains(j)) {
            prices[closed] = &prices[closed] + &distances[closed] - &distances[column];
        }
        while let Some(previous) = before[column] {
            owners[column] = owners[previous];
            column = previous;
        }
        owners[column] = Some(row);
    }
    owners.iter().flatten().enumerate().map(|(column, &row)| costs[row][column].clone()).sum()
}

fn linear_program(trial: &mut Trial) -> Outcome {
    let (reference, _, cells) = scene(&trial.instance);
    let sites: Vec<usize> = (0..cells.len()).filter(|&site| cells[site].is_substantial()).collect();
    assume(sites.len() > 1)?;
    // Each point brings one unit of demand to its own site, so the plan of the cells is feasible.
    let homes: Vec<usize> = sites.iter().copied().cycle().take(20).collect();
    let mut costs = Vec::new();
    for &home in &homes {
        let (inside, corners) = (trial.point_in(&cells[home]), cells[home].corners());
        let point =
            (&corners[trial.below(corners.len())] + &(&inside * &trial.uniform(0.0, 0.5))).unit();
        let to_sites: Vec<Float> =
            (0..cells.len()).map(|site| cost_to(&reference.rivals[home], site, &point)).collect();
        costs.push(homes.iter().map(|&site| to_sites[site].clone()).collect::<Vec<_>>());
    }
    let by_cells = (0..homes.len()).map(|k| costs[k][k].clone()).sum();
    trial.equal("the optimum of the linear program", &least_assignment(&costs), &by_cells)
}

fn c_transform(trial: &mut Trial) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    for (own, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.is_substantial()) {
        let (point, lifts) = (trial.point_in(cell), &reference.rivals[own]);
        let transform = -dual_radius(lifts, &heights, &point).ln();
        for (site, height) in heights.iter().enumerate() {
            let compare = if site == own { Trial::equal } else { Trial::at_most };
            compare(
                trial,
                "the c-transform",
                &transform,
                &(cost_to(lifts, site, &point) - height),
            )?;
        }
    }
    Ok(())
}

fn admissible_set(trial: &mut Trial) -> Outcome {
    let reference = Reference::new(&trial.instance);
    let mut ends = Vec::new();
    for _ in 0..2 {
        // Masses of very different sizes put the ends near the boundary of the set.
        let masses: Vec<Float> = trial.per_site(-10.0, 0.0).iter().map(Float::exp).collect();
        let heights = trial.engine_heights(&masses, &trial.instance.weights)?;
        let shift = trial.uniform(-1.0, 1.0);
        ends.push(heights.iter().map(|height| height + &shift).collect::<Vec<_>>());
    }
    let share = Fault::Blend.spoil(trial.uniform(0.0, 1.0));
    let blend = |a: Float, b: Float| &a + (b - &a) * &share;
    let pairs = || ends[0].iter().zip(&ends[1]);
    let of_weights: Vec<Float> = pairs().map(|(a, b)| blend(a.exp(), b.exp()).ln()).collect();
    let of_heights: Vec<Float> = pairs().map(|(a, b)| blend(a.clone(), b.clone())).collect();
    for heights in [of_weights, of_heights] {
        require(reference.areas(&heights).iter().all(Float::is_positive), "a cell is empty")?;
        let rounded = reference.rounded(&heights);
        let is_vertex = |site: usize| faces_at(&rounded[site], site).len() >= 3;
        require((0..heights.len()).all(is_vertex), "a site is no vertex of the hull")?;
    }
    Ok(())
}

/// The area by the angle defects of the triangles between a point of the cell and each side.
fn angle_defect(cell: &Cell, inside: &Vector) -> Float {
    let long = cell.sides.iter().filter(|side| !(&side.from - &side.to).length().is_noise());
    let defect = |a: &Vector, b: &Vector| {
        Float::pi() - inside.angle(a, b) - a.angle(b, inside) - b.angle(inside, a)
    };
    long.map(|side| defect(&side.from, &side.to)).sum()
}

fn existence(trial: &mut Trial) -> Outcome {
    let (reference, start, cells) = scene(&trial.instance);
    let targets = trial.targets(&total_area(&cells));
    let heights = trial.solve(&reference, &targets)?;
    for (cell, target) in reference.cells(&heights).iter().zip(&targets) {
        let inside = trial.point_in(cell);
        // The angles at a short side lose as many bits as it is short.
        assume(cell.sides.iter().all(|side| side.from.distance(&side.to).log2() > -24.0))?;
        trial.equal("a mass", &angle_defect(cell, &inside), target)?;
    }
    let rule = trial.rule();
    let functional = |at: &[Float]| reference.functional(at, rule) + inner(at, &targets);
    let nearby = advanced(&heights, &trial.per_site(-1.0, 1.0), &Float::from(1e-6));
    let best = functional(&heights);
    trial.at_most("I at the instance's heights", &functional(&start), &best)?;
    trial.at_most("I near the solution", &functional(&nearby), &best)?;
    Ok(judge_cost(&trial.instance, &trial.instance.diagram()?)?)
}

fn uniqueness(trial: &mut Trial) -> Outcome {
    let (reference, _, cells) = scene(&trial.instance);
    let targets = trial.targets(&total_area(&cells));
    let found = trial.engine_heights(&targets, &trial.instance.weights)?;
    let first = trial.refine(&reference, found.clone(), &targets)?;
    let start: Vec<Number> = trial.per_site(0.5, 2.0).iter().map(|w| w.to_f64().into()).collect();
    for heights in [found, trial.engine_heights(&targets, &start)?] {
        require_optimal(&reference, &heights, &first)?;
    }
    // The second run reaches the solution from that of other masses, and without the solver.
    let detour: Vec<Float> = targets.iter().map(|mass| mass * trial.uniform(0.7, 1.3)).collect();
    let second = trial.refine(&reference, trial.engine_heights(&detour, &start)?, &targets)?;
    trial.all_equal("a height", &pinned(&first), &pinned(&second))
}

fn gauss_curvature(trial: &mut Trial) -> Outcome {
    let reference = Reference::new(&trial.instance);
    let targets = trial.targets(&surface_area(trial)?);
    let heights = pinned(&trial.solve(&reference, &targets)?);
    // `Reference::rounded` would divide the ratio out again, so the vertices are rounded here.
    let ratio = trial.uniform(-3.0, 3.0).exp().scaled(i64::from(precision()) + 32);
    let ratios = [ratio.clone(), ratio.clone(), Fault::Homothety.spoil(ratio)];
    let image = |lift: &Lift| {
        let point = vertex(lift, &heights);
        let top = std::array::from_fn(|axis| (&point[axis] * &ratios[axis]).to_integer());
        Weighted { top, bottom: 1.into() }
    };
    for (site, lifts) in reference.rivals.iter().enumerate() {
        let points: Vec<_> = lifts.iter().map(image).collect();
        trial.equal("the curvature at a vertex", &curvature(&points, site), &targets[site])?;
    }
    Ok(())
}
