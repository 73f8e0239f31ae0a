//! What is mended, and what is refused with its cause and a place.

use hyperot::{DiskMap, Error, Mesh, Parametrization};
use nalgebra::Vector3;

use crate::shapes::{Shape, assert_heights, assert_says, sides};

#[test]
fn winding_is_mended_and_changes_nothing() {
    let shape = Shape::handles(2, 8);
    let plain = shape.solve_and_check(2);
    assert!(plain.warnings().is_empty());
    for (stride, phrase) in [(1, "was inward: 400 (the first is face 0)"), (8, "mixed winding: 50")]
    {
        let mut turned = shape.clone();
        turned.faces.iter_mut().step_by(stride).for_each(|face| face.reverse());
        let solution = turned.solve();
        assert_says(&solution.warnings().join("\n"), &[phrase]);
        assert_heights(&solution, &plain, 1e-7);
    }
}

#[test]
fn unused_vertices_keep_their_rows() {
    let mut shape = Shape::handles(2, 8);
    shape.points.insert(0, Vector3::repeat(1e30));
    shape.faces.iter_mut().flatten().for_each(|vertex| *vertex += 1);
    shape.add(Vector3::zeros());
    let solution = shape.solve_and_check(2);
    assert_says(&solution.warnings()[0], &["unused vertices", "2 (the first is vertex 0)"]);
    assert_eq!(solution.corners(0).len(), 0);
    assert!(solution.heights().iter().all(|height| height.is_finite()));
}

#[test]
fn collapsed_and_repeated_faces_are_left_out() {
    let mut shape = Shape::handles(2, 8);
    let plain = shape.solve();
    let face = shape.faces[5].clone();
    shape.faces[5].insert(1, face[1]);
    shape.faces.extend([vec![face[0], face[1], face[1]], vec![face[1], face[2], face[0]]]);
    let solution = shape.solve();
    let phrases = ["under three vertices: 1", "were merged: 1", "repeating an earlier one: 1"];
    assert_says(&solution.warnings().join("\n"), &phrases);
    assert_heights(&solution, &plain, 1e-7);
    let texture = solution.texture_coordinates(DiskMap::Area).unwrap();
    assert!(texture.iter().map(Vec::len).eq(shape.faces.iter().map(Vec::len)));
    assert_eq!(texture[5][1], texture[5][2]);
}

#[test]
fn a_concave_polygon_is_cut_inside_itself() {
    // The tops of three cubes at a corner become one L, which starts where no fan fits.
    let mut shape = Shape::plate(2, 1);
    let at = |x: f64, y: f64| shape.points.iter().position(|p| *p == Vector3::new(x, y, 1.0));
    let outline = [(2, 1), (1, 1), (1, 2), (0, 2), (0, 1), (0, 0), (1, 0), (2, 0)];
    let outline = outline.map(|(x, y)| at(x.into(), y.into()).unwrap() as u32);
    shape.faces.retain(|face| !face.iter().all(|vertex| outline.contains(vertex)));
    shape.faces.push(outline.to_vec());
    let solution = shape.solve();
    assert_eq!(solution.warnings(), ["polygons triangulated: 48 (the first is face 0)"]);
    // The area is 50 squares only if no triangle leaves the L. The fans of whole squares then give
    // a far vertex a whole number of sixths of a square.
    let sixths = solution.masses().last().unwrap() / solution.measure() * 50.0 * 6.0;
    assert!((sixths - sixths.round()).abs() < 1e-6, "{sixths}");
}

#[test]
fn a_diagonal_may_repeat_an_edge() {
    // Two quadrilaterals share two sides, so both fans have the same diagonal.
    let mut shape = Shape::plate(2, 1);
    let (face, corners) = (shape.faces.remove(0), shape.corners(0));
    let middle = shape.add(corners[0] - Vector3::repeat(0.3));
    shape.faces.push(vec![face[0], face[1], face[2], middle]);
    shape.faces.push(vec![face[2], face[3], face[0], middle]);
    let solution = shape.solve();
    assert_eq!(solution.distortion(DiskMap::Area).unwrap().triangles, 102);
}

#[test]
fn the_size_and_the_place_of_a_mesh_do_not_matter() {
    let shape = Shape::handles(2, 8);
    let plain = shape.solve();
    for (scale, shift) in [(1e-250, 0.0), (1e250, 0.0), (1.0, 1e5)] {
        let mut moved = shape.clone();
        moved.points.iter_mut().for_each(|point| *point = (*point * scale).add_scalar(shift));
        assert_heights(&moved.solve(), &plain, 1e-7);
    }
}

#[test]
fn one_part_of_several_can_be_chosen() {
    let (small, mut both) = (Shape::handles(2, 8), Shape::handles(2, 8));
    both.append(&Shape::handles(3, 8), Vector3::z() * 5.0);
    let mut open = Shape::cubes(&[[0, 0]]);
    open.faces.pop();
    both.append(&open, Vector3::z() * 9.0);
    let listed =
        ["part 0: 544 faces, genus 3", "part 1: 400 faces, genus 2", "5 faces, it has a b"];
    assert_says(&both.refusal(), &["3 separate parts", "--part"]);
    assert_says(&both.refusal(), &listed);
    let mesh = both.mesh();
    let chosen = Parametrization::new(&mesh).part(1).solve().unwrap();
    assert_heights(&chosen, &small.solve(), 1e-7);
    assert!(chosen.masses()[small.points.len()..].iter().all(|&mass| mass == 0.0));
    let missing = Parametrization::new(&mesh).part(3).solve().unwrap_err();
    assert_says(&missing.to_string(), &["no part 3"]);
}

#[test]
fn a_crack_is_told_from_a_hole_and_can_be_welded() {
    let mut shape = Shape::handles(2, 8);
    let (plain, corners) = (shape.solve(), shape.corners(7));
    let mut holed = shape.clone();
    holed.faces.remove(7);
    assert_says(&holed.refusal(), &["has a boundary: 3 open edges surround 1 hole", "vertex"]);
    for (corner, point) in corners.iter().enumerate().skip(1) {
        shape.faces[7][corner] = shape.add(point.add_scalar(1e-9));
    }
    assert_says(&shape.refusal(), &["cracked", "within 1.7e-9", "--weld 3e-9"]);
    let welded = Parametrization::new(&shape.mesh()).weld(3e-9).solve().unwrap();
    assert_says(&welded.warnings()[0], &["welded", "2 (the first is vertex 198)"]);
    assert_heights(&welded, &plain, 1e-7);
}

#[test]
fn a_genus_out_of_range_is_refused() {
    assert_says(&Shape::cubes(&[[0, 0]]).refusal(), &["genus 0", "sphere"]);
    assert_says(&Shape::handles(1, 8).refusal(), &["genus 1", "torus"]);
    assert_says(&Shape::handles(1001, 4).refusal(), &["genus 1001", "limit"]);
}

#[test]
fn sheets_that_touch_are_refused() {
    let at_an_edge = Shape::cubes(&[[0, 0], [1, 1]]).refusal();
    assert_says(&at_an_edge, &["non-manifold edge", "4 faces", "(1.0, 1.0, 0.0)"]);
    let mut pinched = Shape::handles(2, 8);
    pinched.faces.iter_mut().flatten().filter(|vertex| **vertex == 150).for_each(|v| *v = 3);
    assert_says(&pinched.refusal(), &["non-manifold vertex", "vertex 3 at"]);
}

#[test]
fn one_sided_surfaces_are_refused() {
    let points = (0..6).map(|k| Vector3::new(1.0, k.into(), (k * k).into())).collect();
    let strip: Vec<Vec<u32>> = (0..5).map(|k| vec![k, (k + 1) % 5, (k + 2) % 5]).collect();
    let mut shape = Shape { points, faces: strip };
    assert_says(&shape.refusal(), &["non-orientable, and has a boundary", "the edge of face"]);
    shape.faces.extend(sides(&[0, 2, 4, 1, 3]).map(|(a, b)| vec![a, b, 5]));
    assert_says(&shape.refusal(), &["non-orientable:"]);
}

#[test]
fn what_is_no_mesh_is_refused() {
    let nowhere = Mesh::new(vec![[0.0; 3], [f64::NAN, 0.0, 0.0]], [[0, 1, 1]]);
    assert!(matches!(nowhere, Err(Error::Row { row: 1, .. })));
    let beyond = Mesh::new(vec![[0.0; 3]; 2], [[0, 1, 2]]).unwrap_err();
    assert_says(&beyond.to_string(), &["face 0 names vertex 2"]);
    assert_says(&Shape { points: vec![], faces: vec![vec![]] }.refusal(), &["no face"]);
    let mut line = Shape::handles(2, 4);
    line.points.iter_mut().for_each(|point| *point = Vector3::repeat(point.x));
    assert_says(&line.refusal(), &["every face has zero area"]);
    assert!(Mesh::with_handles(0, 8).is_err() && Mesh::with_handles(2, usize::MAX).is_err());
}
