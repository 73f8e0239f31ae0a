//! `param` and `survey`, and the files that they write.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use hyperot::{DiskMap, Mesh, Solution};
use nalgebra::Vector3;
use serde_json::{Value, json};

use crate::shapes::{Shape, assert_says};

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &Shape)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, shape)| folder.write(name, &shape.obj()));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs a command that must end with `status`, and gives all that it printed.
    #[track_caller]
    fn run(&self, arguments: &str, status: i32) -> String {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
        let output = command.args(arguments.split(' ')).current_dir(&self.0).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{text}");
        text
    }
}

/// The numbers on each line that starts with `prefix`.
fn rows(text: &str, prefix: &str) -> Vec<Vec<f64>> {
    let numbers = |line: &str| line.split([' ', '/']).map(|word| word.parse().unwrap()).collect();
    text.lines().filter_map(|line| line.strip_prefix(prefix)).map(numbers).collect()
}

#[test]
fn the_mesh_comes_back_as_it_was_with_a_point_for_each_corner() {
    let mut shape = Shape::plate(2, 1);
    shape.add(Vector3::repeat(0.1));
    shape.faces[3].reverse();
    let folder = Folder::with(&[("in.obj", &shape)]);
    let printed = folder.run("param in.obj -o result.json --mesh-out area.obj", 0);
    assert_says(
        &printed,
        &["area: area distortion", "conformal: area", "flipped", "mixed winding", "unused"],
    );
    folder.run("param in.obj --mesh-out conformal.PLY --map conformal", 0);
    for name in ["area.obj", "conformal.PLY"] {
        assert_eq!(Mesh::read(folder.path(name)).unwrap(), shape.mesh());
    }
    let solution = Solution::load(folder.path("result.json")).unwrap();
    let texture = |map| solution.texture_coordinates(map).unwrap();
    let obj = folder.read("area.obj");
    let points = rows(&obj, "vt ");
    for (face, expected) in rows(&obj, "f ").iter().zip(texture(DiskMap::Area)) {
        assert!(face.chunks(2).map(|pair| &points[pair[1] as usize - 1]).eq(&expected));
    }
    let ply = rows(folder.read("conformal.PLY").split_once("end_header\n").unwrap().1, "");
    for (face, expected) in ply[shape.points.len()..].iter().zip(texture(DiskMap::Conformal)) {
        assert_eq!(&face[6..], expected.as_flattened());
    }
    folder.run("check result.json", 0);
}

#[test]
fn the_curves_of_the_cells_form_a_net_on_the_model() {
    let mut shape = Shape::handles(2, 8);
    shape.points.iter_mut().for_each(|p| *p += Vector3::new(p.y, p.z + p.x, p.x * p.y) / 7.0);
    let folder = Folder::with(&[("in.obj", &shape)]);
    folder.run("param in.obj --cells-out cells.obj", 0);
    let text = folder.read("cells.obj");
    let points: Vec<_> = rows(&text, "v ").into_iter().map(Vector3::from_vec).collect();
    let lines = rows(&text, "l ");
    // A net of three curves to a corner has as many as a triangulation has edges.
    assert_eq!(lines.len(), shape.faces.len() * 3 / 2);
    let ends = lines.iter().flat_map(|line| [line[0], line[line.len() - 1]]);
    let ends: Vec<_> = ends.map(|index| points[index as usize - 1]).collect();
    for end in &ends {
        assert_eq!(ends.iter().filter(|other| (*other - end).norm() < 1e-9).count(), 3);
    }
    let holds = |face: usize, point: &Vector3<f64>| {
        let [a, b, c] = [0, 1, 2].map(|k| shape.points[shape.faces[face][k] as usize] - point);
        let parts = [a.cross(&b), b.cross(&c), c.cross(&a)];
        parts.iter().map(Vector3::norm).sum::<f64>()
            < parts.iter().sum::<Vector3<f64>>().norm() + 1e-12
    };
    assert!(points.iter().all(|point| (0..shape.faces.len()).any(|face| holds(face, point))));
    folder.run("param in.obj --cells-out cells.ply", 0);
    let edges = format!("element edge {}\n", points.len() - lines.len());
    assert_says(&folder.read("cells.ply"), &[&edges]);
}

#[test]
fn bad_input_has_status_2_and_too_few_steps_status_1() {
    let (torus, eight) = (Shape::handles(1, 4), Shape::handles(2, 4));
    let folder = Folder::with(&[("torus.obj", &torus), ("eight.obj", &eight)]);
    assert_says(&folder.run("param torus.obj -o out.json", 2), &["torus.obj", "genus 1"]);
    assert_says(&folder.run("param eight.obj --mesh-out out.stl", 2), &[".obj or .ply"]);
    assert_says(&folder.run("param eight.obj --mesh-out eight.obj", 2), &["overwrite"]);
    assert_says(&folder.run("param eight.obj --weld -1", 2), &["welding distance"]);
    assert!(!folder.path("out.json").exists() && folder.read("eight.obj") == eight.obj());
    folder.run("param eight.obj --max-iter 1 -o out.json", 1);
    assert!(Solution::load(folder.path("out.json")).unwrap().max_relative_error().unwrap() > 1e-8);
}

#[test]
fn a_damaged_record_is_an_error() {
    let folder = Folder::with(&[("in.obj", &Shape::handles(2, 4))]);
    folder.run("param in.obj -o result.json", 0);
    let result: Value = serde_json::from_str(&folder.read("result.json")).unwrap();
    for place in ["triangles/0/0", "corners/0/0", "faces/0/0", "lifts/0/0", "lifts/0/1/0", "flow"] {
        let mut damaged = result.clone();
        *damaged["mesh"].pointer_mut(&format!("/{place}")).unwrap() = json!(9999);
        let error = Solution::from_bytes(damaged.to_string().as_bytes()).unwrap_err();
        assert_says(&error.to_string(), &["damaged"]);
    }
}

#[test]
fn a_survey_fails_on_a_refusal_or_a_wrong_height() {
    let (torus, eight) = (Shape::handles(1, 4), Shape::handles(2, 4));
    let folder = Folder::with(&[("all/bad/torus.obj", &torus), ("all/good/eight.OBJ", &eight)]);
    folder.write("all/notes.txt", "no mesh");
    assert_says(&folder.run("survey all", 1), &["genus", "transport", "refused", "1 of 2"]);
    folder.run("survey all/bad --expect-refusal", 0);
    folder.run("survey all/good --expect-refusal", 1);
    assert_says(&folder.run("survey all/good --max-iter 1", 1), &["not converged"]);
    let heights = eight.solve().heights();
    let least = heights.iter().copied().fold(0.0, f64::min);
    let cases =
        [("vertex", heights[0], 0), ("ascending", least, 0), ("vertex", heights[0] + 1e-5, 1)];
    for (order, height, status) in cases {
        let entry = json!({"order": order, "tolerance": 1e-6, "heights": {"0": height}});
        folder.write("heights.json", &json!({"eight.OBJ": entry}).to_string());
        folder.run("survey all/good --heights heights.json", status);
    }
    assert_says(&folder.run("survey all/bad --heights heights.json", 2), &["none of these"]);
    folder.run("survey nowhere", 2);
}
