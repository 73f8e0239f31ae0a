//! The two maps to the disk, against what the texture coordinates themselves show.

use std::collections::{HashMap, HashSet};
use std::f64::consts::PI;
use std::ops::ControlFlow;
use std::sync::Mutex;

use hyperot::{DiskMap, Error, Flow, Parametrization, Progress, Solution};

use crate::shapes::{Shape, assert_says, sides};

/// `sinh` of half the distance.
fn chord(a: [f64; 2], b: [f64; 2]) -> f64 {
    let gap = |[x, y]: [f64; 2]| 1.0 - x * x - y * y;
    (a[0] - b[0]).hypot(a[1] - b[1]) / (gap(a) * gap(b)).sqrt()
}

/// The signed area of a geodesic triangle, from its corners on the hyperboloid.
fn area(corners: &[[f64; 2]]) -> f64 {
    let lift = |k: usize| {
        let [x, y] = corners[k];
        nalgebra::Vector3::new(2.0 * x, 2.0 * y, 1.0 + x * x + y * y) / (1.0 - x * x - y * y)
    };
    let squares: f64 = sides(corners).map(|(a, b)| chord(a, b).powi(2)).sum();
    2.0 * (lift(1) - lift(0)).cross(&(lift(2) - lift(0))).dot(&lift(0)).atan2(4.0 + 2.0 * squares)
}

/// The two ends in the disk of each directed edge.
fn edges(shape: &Shape, solution: &Solution, map: DiskMap) -> HashMap<(u32, u32), [[f64; 2]; 2]> {
    let texture = solution.texture_coordinates(map).unwrap();
    let ends = texture.iter().flat_map(|face| sides(face)).map(|(a, b)| [a, b]);
    shape.faces.iter().flat_map(|face| sides(face)).zip(ends).collect()
}

/// The faces tile the surface: seams match, and the areas and the counts of flips are as reported.
fn assert_tiles(shape: &Shape, solution: &Solution, map: DiskMap, genus: f64) {
    let edges = edges(shape, solution, map);
    for (&(a, b), &[from, to]) in &edges {
        let [back, forth] = edges[&(b, a)];
        assert!((chord(from, to) / chord(back, forth) - 1.0).abs() < 1e-8);
    }
    let texture = solution.texture_coordinates(map).unwrap();
    let areas: Vec<f64> = texture.iter().map(|face| area(face)).collect();
    assert!((areas.iter().sum::<f64>() - 4.0 * PI * (genus - 1.0)).abs() < 1e-7);
    let distortion = solution.distortion(map).unwrap();
    assert_eq!(distortion.flipped, areas.iter().filter(|&&area| area <= 0.0).count());
    let turn = |p: &[[f64; 2]]| sides(p).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>();
    assert_eq!(distortion.flipped_in_texture, texture.iter().filter(|p| turn(p) <= 0.0).count());
    let model = |face| {
        let corners = shape.corners(face);
        (corners[1] - corners[0]).cross(&(corners[2] - corners[0])).norm()
    };
    let total: f64 = (0..areas.len()).map(model).sum();
    let ratios = areas.iter().enumerate().map(|(f, a)| a / solution.measure() * total / model(f));
    let worst = ratios.filter(|&r| r > 0.0).map(|r| r.max(1.0 / r)).fold(1.0, f64::max);
    assert!((distortion.worst / worst - 1.0).abs() < 1e-6, "{distortion:?} against {worst}");
}

#[test]
fn the_area_map_evens_out_what_the_conformal_map_distorts() {
    let shape = Shape::handles(3, 16);
    let solution = shape.solve_and_check(3);
    assert!(solution.iterations().len() <= 15);
    let [conformal, area] = [DiskMap::Conformal, DiskMap::Area].map(|map| {
        assert_tiles(&shape, &solution, map, 3.0);
        solution.distortion(map).unwrap()
    });
    assert_eq!((conformal.flipped, area.flipped), (0, 0));
    assert!(area.median < 1.2 && conformal.median > 1.4, "{area:?} {conformal:?}");
    assert!(area.misplaced_area < conformal.misplaced_area / 3.0);
}

#[test]
fn the_conformal_map_keeps_cross_ratios_away_from_flips() {
    let shape = Shape::handles(2, 16);
    let edges = edges(&shape, &shape.solve(), DiskMap::Conformal);
    let apex =
        |face: &Vec<u32>| [0, 1, 2].map(|k| ((face[k], face[(k + 1) % 3]), face[(k + 2) % 3]));
    let apexes: HashMap<_, _> = shape.faces.iter().flat_map(apex).collect();
    let stretch = |a: u32, b: u32| {
        let [from, to] = edges[&(a, b)];
        chord(from, to) / (shape.points[a as usize] - shape.points[b as usize]).norm()
    };
    let kept = apexes.iter().filter(|&(&(a, b), &c)| {
        let d = apexes[&(b, a)];
        (stretch(b, c) * stretch(a, d) / stretch(c, a) / stretch(d, b) - 1.0).abs() < 1e-9
    });
    let kept = kept.count();
    assert!(2 * kept > apexes.len(), "{kept} of {}", apexes.len());
}

#[test]
fn flips_are_undone_and_flipped_triangles_are_counted() {
    let mut shape = Shape::handles(2, 8);
    shape.points.iter_mut().for_each(|p| (p.x, p.z) = (p.x + 3.0 * p.y, p.z / 4.0));
    let solution = shape.solve_and_check(2);
    assert_tiles(&shape, &solution, DiskMap::Conformal, 2.0);
    assert_tiles(&shape, &solution, DiskMap::Area, 2.0);
    assert!(solution.distortion(DiskMap::Area).unwrap().flipped > 0);
}

#[test]
fn the_domain_is_one_piece_and_keeps_polygons_whole() {
    let shape = Shape::plate(2, 2);
    let solution = shape.solve();
    let texture = solution.texture_coordinates(DiskMap::Conformal).unwrap();
    let key = |point: [f64; 2]| point.map(f64::to_bits);
    let mut owners = HashMap::new();
    for (index, face) in texture.iter().enumerate() {
        owners.extend(sides(face).map(|(a, b)| ((key(a), key(b)), index)));
    }
    let (mut reached, mut pending) = (HashSet::from([0]), vec![0]);
    while let Some(face) = pending.pop() {
        let across = sides(&texture[face]).filter_map(|(a, b)| owners.get(&(key(b), key(a))));
        pending.extend(across.filter(|&&other| reached.insert(other)));
    }
    assert_eq!(reached.len(), shape.faces.len());
    let halves = texture.iter().map(|p| area(&p[..3]) + area(&[p[0], p[2], p[3]]));
    assert!((halves.sum::<f64>() - 12.0 * PI).abs() < 1e-7);
}

#[test]
fn circle_packing_comes_near_vertex_scaling() {
    let shape = Shape::handles(2, 16);
    let packed = Parametrization::new(&shape.mesh()).flow(Flow::CirclePacking).solve().unwrap();
    assert_says(&packed.warnings()[0], &["acute"]);
    assert_tiles(&shape, &packed, DiskMap::Conformal, 2.0);
    assert_eq!(packed.distortion(DiskMap::Conformal).unwrap().flipped, 0);
    let pairs = packed.heights().into_iter().zip(shape.solve().heights());
    let gap = pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    assert!(gap > 1e-6 && gap < 0.05, "{gap}");
}

#[test]
fn progress_names_the_stages_and_can_stop_each() {
    let mesh = Shape::handles(2, 8).mesh();
    let stages = Mutex::new(Vec::new());
    let note = |progress: Progress| {
        stages.lock().unwrap().push(progress.stage);
        ControlFlow::Continue(())
    };
    Parametrization::new(&mesh).progress(&note).solve().unwrap();
    let mut stages = stages.into_inner().unwrap();
    stages.dedup();
    assert_eq!(stages, ["repair", "delaunay", "flow", "layout", "transport", "maps"]);
    for stage in ["flow", "transport"] {
        let stop = |progress: Progress| match (progress.stage == stage, progress.step) {
            (true, 1) => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        };
        match (stage, Parametrization::new(&mesh).progress(&stop).solve()) {
            ("flow", Err(Error::Interrupted)) => {}
            ("transport", Err(Error::NotConverged(best))) => {
                assert!(best.texture_coordinates(DiskMap::Area).is_ok());
            }
            (_, outcome) => panic!("{stage}: {outcome:?}"),
        }
    }
}

#[test]
fn a_mesh_large_enough_for_multigrid_tiles_its_surface() {
    let shape = Shape::handles(2, 40);
    assert!(shape.points.len() > 4000);
    assert_tiles(&shape, &shape.solve(), DiskMap::Conformal, 2.0);
}
