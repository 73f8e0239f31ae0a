//! Pictures, read back from their files and compared with the exact map.

use std::process::{Command, Output};

use hyperot::{Geometry, Model, Point, PowerDiagram, Solution, Space, Surface, Transport};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use resvg::tiny_skia::Pixmap;
use resvg::usvg::roxmltree::Document;
use tempfile::TempDir;

/// The disk's centre and radius in its panel, the room above that, and how much larger a PNG is.
const CENTRE: f64 = 320.0;
const RADIUS: f64 = 304.0;
const HEADING: f64 = 72.0;
const PNG_SCALE: f64 = 1.5;

fn point(coordinates: &[f64]) -> Point {
    let numbers: Vec<_> = coordinates.iter().map(|&value| value.into()).collect();
    Point::from_model(Model::Poincare, &numbers).unwrap()
}

fn scattered(count: usize, dimension: usize, radius: f64, seed: u64) -> Vec<Vec<f64>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let draw = || (0..dimension).map(|_| random.random_range(-radius..radius)).collect();
    let is_inside = |at: &Vec<f64>| at.iter().map(|x| x * x).sum::<f64>() < radius * radius;
    std::iter::repeat_with(draw).filter(is_inside).take(count).collect()
}

fn sites(count: usize, dimension: usize, radius: f64) -> Vec<Point> {
    scattered(count, dimension, radius, 1).iter().map(|at| point(at)).collect()
}

fn hyperot(folder: &TempDir, arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
    command.args(arguments.split(' ')).current_dir(folder).output().unwrap()
}

/// The SVG text and the pixels of these layers.
fn draw(solution: &Solution, layers: &str) -> (String, Pixmap) {
    let folder = TempDir::new().unwrap();
    solution.save(folder.path().join("result.json")).unwrap();
    for name in ["picture.svg", "picture.png"] {
        let output = hyperot(&folder, &format!("plot result.json -o {name} --layers {layers}"));
        assert!(output.status.success(), "{output:?}");
    }
    let svg = std::fs::read_to_string(folder.path().join("picture.svg")).unwrap();
    (svg, Pixmap::load_png(folder.path().join("picture.png")).unwrap())
}

/// Away from the sides, every pixel within `reach` of the centre has the colour of the cell that
/// `site_of` finds, or on a surface its paler shade.
fn assert_shows_the_map(solution: &Solution, reach: f64) {
    let (svg, pixels) = draw(solution, "cells,cover");
    let document = Document::parse(&svg).unwrap();
    let locator = solution.locator().unwrap();
    let site_of = |x, y| {
        let mut coordinates = vec![0.0; solution.sites()[0].dimension()];
        coordinates[..2].copy_from_slice(&[x, y]);
        locator.site_of(&point(&coordinates)).unwrap()
    };
    let mut compared = 0;
    for probe in scattered(150, 2, reach, 2) {
        let (x, y, step) = (probe[0], probe[1], 0.01);
        let site = site_of(x, y);
        let around = [(x + step, y), (x - step, y), (x, y + step), (x, y - step)];
        let [column, row] =
            [CENTRE + RADIUS * x, HEADING + CENTRE - RADIUS * y].map(|v| PNG_SCALE * v);
        let pixel = pixels.pixel(column as u32, row as u32).unwrap();
        if around.iter().any(|&(x, y)| site_of(x, y) != site) {
            continue;
        }
        let name = site.to_string();
        let cell = document.descendants().find(|node| node.attribute("data-site") == Some(&name));
        let fill = u32::from_str_radix(&cell.unwrap().attribute("fill").unwrap()[1..], 16).unwrap();
        let [_, color @ ..] = fill.to_be_bytes();
        let paler = color.map(|value| (f64::from(value) * 0.55 + 255.0 * 0.45).round() as u8);
        let seen = [pixel.red(), pixel.green(), pixel.blue()];
        let is_copy = matches!(solution.space(), Space::Surface(_)) && seen == paler;
        assert!(seen == color || is_copy, "({x}, {y}) is {seen:?}, but cell {site} is {color:?}");
        compared += 1;
    }
    assert!(compared > 75, "only {compared} probes were clear of the sides");
}

#[test]
fn cells_of_the_plane_and_of_a_ball_are_where_the_map_says() {
    let sites = sites(15, 2, 0.8);
    assert_shows_the_map(&PowerDiagram::new(Space::Plane, &sites).build().unwrap(), 0.98);
    assert_shows_the_map(&Transport::new(Space::Ball(4.0), &sites).solve().unwrap(), 0.95);
}

#[test]
fn a_cell_may_be_all_or_most_of_the_disk() {
    let sites = [point(&[0.1, 0.0]), point(&[-0.5, 0.7])];
    for count in [1, 2] {
        let diagram = PowerDiagram::new(Space::Plane, &sites[..count]).build().unwrap();
        assert_shows_the_map(&diagram, 0.98);
    }
}

#[test]
fn the_cover_is_filled_wherever_the_sites_are_given() {
    let map = Transport::new(&Surface::bolza(), &sites(6, 2, 0.99)).solve().unwrap();
    assert_shows_the_map(&map, 0.85);
}

#[test]
fn euclidean_cells_have_straight_sides() {
    let square = [[0.7, 0.7], [-0.7, 0.7], [-0.7, -0.7], [0.7, -0.7]].map(|at| point(&at));
    let sites = sites(10, 2, 0.7);
    let transport = Transport::new(Space::HullOf(square.into()), &sites);
    assert_shows_the_map(&transport.geometry(Geometry::Euclidean).solve().unwrap(), 0.68);
}

#[test]
fn a_section_shows_the_cells_that_meet_its_plane() {
    let sites = sites(12, 3, 0.6);
    let weights: Vec<_> = (0..12).map(|k| (1.0 + 0.03 * f64::from(k)).into()).collect();
    let corner = |k: usize| point(&[1, 2, 4].map(|bit| if k & bit == 0 { 0.57 } else { -0.57 }));
    let middle =
        |k: usize| point(&[0, 1, 2].map(|axis| [0.9, -0.9][k % 2] * f64::from(axis == k / 2)));
    let domain = Space::HullOf((0..8).map(corner).chain((0..6).map(middle)).collect());
    assert_shows_the_map(
        &PowerDiagram::new(domain, &sites).weights(&weights).build().unwrap(),
        0.5,
    );
}

#[test]
fn sides_are_arcs_at_right_angles_to_the_rim() {
    let diagram = PowerDiagram::new(Space::Hull, &sites(20, 2, 0.95)).build().unwrap();
    let (svg, _) = draw(&diagram, "cells");
    let document = Document::parse(&svg).unwrap();
    let mut arcs = 0;
    for cell in document.descendants().filter(|node| node.has_attribute("data-site")) {
        let mut from = [0.0; 2];
        for command in cell.attribute("d").unwrap().split(['M', 'L', 'A', 'Z']) {
            let values: Vec<f64> = command.split_whitespace().map(|v| v.parse().unwrap()).collect();
            let [ref options @ .., x, y] = values[..] else { continue };
            let to = [x, y].map(|value| (value - CENTRE) / RADIUS);
            let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
            // The rounded ends of a short arc do not tell its centre.
            if let ([radius, .., sweep], true) = (options, dx.hypot(dy) > 0.1) {
                let radius = radius / RADIUS;
                let lean = (2.0 * sweep - 1.0) * ((radius / dx.hypot(dy)).powi(2) - 0.25).sqrt();
                let centre = [to[0] - dx / 2.0 - lean * dy, to[1] - dy / 2.0 + lean * dx];
                assert!((centre[0].hypot(centre[1]) - radius.hypot(1.0)).abs() < 1e-3, "{command}");
                arcs += 1;
            }
            from = to;
        }
    }
    assert!(arcs > 30, "{arcs}");
}

#[test]
fn labels_stay_text_in_svg_and_have_a_font_in_png() {
    let folder = TempDir::new().unwrap();
    let table = "label,x,y\n<a & b>,0.5,0\nΩμέγα 数,-0.5,0\n";
    std::fs::write(folder.path().join("points.csv"), table).unwrap();
    assert!(hyperot(&folder, "diagram points.csv --domain plane -o result.json").status.success());
    let (svg, pixels) = draw(&Solution::load(folder.path().join("result.json")).unwrap(), "labels");
    let document = Document::parse(&svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    let texts: Vec<_> = texts.filter_map(|node| node.text()).collect();
    assert!(texts.ends_with(&["<a & b>", "Ωμέγα 数"]), "{texts:?}");
    let label = (560..590).flat_map(|row| (200..300).map(move |column| (column, row)));
    assert!(label.filter(|&(x, y)| pixels.pixel(x, y).unwrap().red() < 128).count() > 50);
}

#[test]
fn a_cell_whose_mass_rounds_to_zero_is_not_called_hidden() {
    let corners = [[0.0, 0.0], [1e-170, 0.0], [0.0, 1e-170]].map(|at| point(&at));
    let sites = [point(&[0.0, 0.0]), point(&[0.5, 0.5])];
    let solution = PowerDiagram::new(Space::HullOf(corners.into()), &sites).build().unwrap();
    assert_eq!(solution.masses(), [0.0, 0.0]);
    assert!(draw(&solution, "cells").0.contains("1 hidden site"));
}

#[test]
fn plot_refuses_what_it_cannot_draw_and_writes_nothing() {
    let folder = TempDir::new().unwrap();
    let diagram = PowerDiagram::new(Space::Plane, &sites(3, 2, 0.5)).build().unwrap();
    diagram.save(folder.path().join("result.json")).unwrap();
    for (arguments, cause) in [
        ("result.json -o picture.pdf", ".svg, .png or .html"),
        ("missing.json -o picture.svg", "missing.json"),
        ("result.json -o picture.svg --layers model", "no mesh"),
        ("result.json -o picture.html --layers conformal", "no mesh"),
        ("result.json -o picture.svg --layers convergence", "nothing to draw"),
    ] {
        let output = hyperot(&folder, &format!("plot {arguments}"));
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{output:?}");
    }
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn the_demo_solves_and_draws_both_inputs() {
    let folder = TempDir::new().unwrap();
    let output = hyperot(&folder, "demo");
    assert!(output.status.success(), "{output:?}");
    let path = |name: &str| folder.path().join("demo").join(name);
    let [points, mesh] =
        ["points.json", "mesh.json"].map(|name| Solution::load(path(name)).unwrap());
    assert!([&points, &mesh].iter().all(|map| map.max_relative_error().unwrap() <= 1e-8));
    assert!(matches!(mesh.space(), Space::Surface(surface) if surface.genus() == 2));
    // Each of the three panels is in colour.
    let picture = Pixmap::load_png(path("demo.png")).unwrap();
    for panel in 0..3 {
        let row = (0..960).map(|x| picture.pixel(960 * panel + x, 480).unwrap());
        assert!(row.filter(|pixel| pixel.red().abs_diff(pixel.blue()) > 30).count() > 100);
    }
}
