//! One pyramid in every format and spelling, and the damaged files that must be refused.

use hyperot::Mesh;

use crate::{assert_refused, utf16};

const VERTICES: [[f64; 3]; 5] =
    [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0], [0.1, 0.5, -70.0]];
const FACES: [&[u32]; 2] = [&[0, 1, 2, 3], &[0, 4, 1]];
const POSITIONS: &str = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n0.1 0.5 -70\n";
const POLYGONS: &str = "4 0 1 2 3\n3 0 4 1\n";

fn read(bytes: impl AsRef<[u8]>) -> hyperot::Result<Mesh> {
    Mesh::from_bytes(bytes.as_ref())
}

#[track_caller]
fn assert_pyramid(bytes: impl AsRef<[u8]>) {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let mesh = read(bytes).unwrap_or_else(|error| panic!("{shown:?}: {error}"));
    assert_eq!(mesh.vertices(), VERTICES, "{shown:?}");
    assert_eq!(mesh.faces().collect::<Vec<_>>(), FACES, "{shown:?}");
}

/// Each line of `lines` between two texts.
fn framed(before: &str, lines: &str, after: &str) -> String {
    lines.lines().map(|line| format!("{before}{line}{after}\n")).collect()
}

fn obj(faces: &str) -> String {
    framed("v ", POSITIONS, "") + faces
}

fn ply_header(format: &str, coordinate: &str) -> String {
    format!(
        "ply\nformat {format} 1.0\ncomment end_header is not here\nelement vertex 5\n{}\
         element face 2\nproperty list uchar int vertex_indices\nend_header\n",
        framed(&format!("property {coordinate} "), "x\ny\nz", "")
    )
}

fn binary_ply(is_big_endian: bool) -> Vec<u8> {
    let format = if is_big_endian { "binary_big_endian" } else { "binary_little_endian" };
    let mut bytes = ply_header(format, "double").into_bytes();
    let mut push = |little: &[u8]| match is_big_endian {
        true => bytes.extend(little.iter().rev()),
        false => bytes.extend(little),
    };
    VERTICES.as_flattened().iter().for_each(|value| push(&value.to_le_bytes()));
    for face in FACES {
        push(&[face.len() as u8]);
        face.iter().for_each(|index| push(&index.to_le_bytes()));
    }
    bytes
}

fn text_files() -> [String; 4] {
    let numbered = POSITIONS.lines().zip([3, 9, 4, 20, 21]);
    let vertices = numbered.map(|(line, id)| format!("Vertex {id}  {line} {{rgb=(1 0 0)}}\n"));
    [
        obj("f 1 2 3 4\nf 1 5 2\n"),
        format!("OFF\n5 2 0\n{POSITIONS}{POLYGONS}"),
        ply_header("ascii", "float") + POSITIONS + POLYGONS,
        vertices.collect::<String>()
            + "Face 7 3 9 4 20\nFace 2 3 21 9{matid=1}\nEdge 3 9 {sharp}\n",
    ]
}

#[test]
fn text_keeps_every_digit_in_any_encoding_and_with_any_line_end() {
    for text in text_files() {
        assert_pyramid(&text);
        assert_pyramid(text.trim_end());
        assert_pyramid(format!("\u{feff}{text}"));
        assert_pyramid(utf16(&format!("\u{feff}{text}"), u16::to_be_bytes));
        assert_pyramid(utf16(&text, u16::to_le_bytes));
        assert_pyramid(text.replace('\n', "\r\n"));
        assert_pyramid(text.replace('\n', "\r"));
        assert_pyramid(text.replace('\n', "  \n\n").replace(' ', " \t "));
        assert_pyramid(text.replace("0.1 0.5 -70", ".1 0,5 -.7D+2"));
    }
}

#[test]
fn obj_has_many_spellings() {
    assert_pyramid(obj("vt 0 0\nvn 0 0 1\nf 1/1 2/1/1 3//1 4\nl 1 2\np 3\nf -5/-1 -1/-1 -4/-1"));
    assert_pyramid(obj("usemtl \ng a b\ns off\nf 1 2 \\\n 3 \\\n 4 # base\nf 1 5 2"));
    assert_pyramid(format!("mtllib C:\\models\\\nf 1 2 3 4\n{}", obj("f 1 5 2")));
    assert_pyramid(framed("v ", POSITIONS, " 0.5") + "f 1 2 3 4\nf 1 5 2");
    assert_pyramid(framed("v ", POSITIONS, " 0.5 0.5 1") + "f 1 2 3 4\nf 1 5 2");
    assert_pyramid([b"# Mod\xe8le\n", obj("f 1 2 3 4\nf 1 5 2").as_bytes()].concat());
    let long = read(obj(&format!("f{}", " 1 2 3 4".repeat(5000)))).unwrap();
    assert_eq!(long.faces().next().unwrap().len(), 20_000);
}

#[test]
fn off_has_many_spellings() {
    for start in ["# made by\n\nOFF\n# counts\n5 2 6", "  OFF5 2 0 # glued", "OFF 5 2", "5 2 0"] {
        assert_pyramid(format!("{start}\n{POSITIONS}{POLYGONS}"));
    }
    let coloured = framed("", POSITIONS, " 0.9 0 0#red") + &framed("", POLYGONS, " 1.0 0 0 0.75");
    assert_pyramid(format!("COFF\n5 2 0\n{coloured}"));
    assert_pyramid(format!("OFF\n5 3 0\n{POSITIONS}2 0 1\n{POLYGONS}"));
}

/// The pyramid with `extras` further floats after each position, and one coloured face.
fn binary_off(start: &str, extras: usize) -> Vec<u8> {
    let mut words = vec![5, 2, 0];
    for position in VERTICES {
        words.extend(position.map(|value| (value as f32).to_bits()));
        words.extend(vec![0.5_f32.to_bits(); extras]);
    }
    words.extend([4, 0, 1, 2, 3, 0]);
    words.extend([3, 0, 4, 1, 3, 1_f32.to_bits(), 0, 0]);
    start.bytes().chain(words.into_iter().flat_map(u32::to_be_bytes)).collect()
}

#[test]
fn off_may_be_binary() {
    let rounded = VERTICES.map(|position| position.map(|value| f64::from(value as f32)));
    for (start, extras) in
        [("OFF BINARY\n", 0), ("# by\n\nNOFF BINARY # note\r\n", 3), ("STCNOFF BINARY\n", 9)]
    {
        let mesh = read([&binary_off(start, extras)[..], b"\n"].concat()).unwrap();
        assert_eq!(mesh.vertices(), rounded);
        assert_eq!(mesh.faces().collect::<Vec<_>>(), FACES);
    }
    assert_refused(read(binary_off("4OFF BINARY\n", 1)), &["three-dimensional"]);
    assert_refused(read([binary_off("OFF BINARY\n", 0), vec![0; 4]].concat()), &["goes on"]);
}

#[test]
fn ply_has_many_spellings() {
    assert_pyramid(binary_ply(false));
    assert_pyramid(binary_ply(true));
    let header = ply_header("binary_little_endian", "double");
    let mut body = binary_ply(false).split_off(header.len());
    assert_pyramid([header.replace('\n', "\r\n").as_bytes(), &body, b"\n"].concat());
    body[0] = b'\n';
    let starts_with_line_feed = read([header.as_bytes(), &body].concat()).unwrap();
    assert_eq!(starts_with_line_feed.vertices()[0], [f64::from_bits(10), 0.0, 0.0]);

    let header = ply_header("ascii", "float32")
        .replace("vertex 5\n", "vertex 5\nproperty list uint8 float uv\n")
        .replace(
            "vertex_indices\n",
            "vertex_index\nproperty int id\nelement edge 1\nproperty int a\n",
        );
    assert_pyramid(
        header + &framed("2 0.5 0.5 ", POSITIONS, "") + &framed("", POLYGONS, " -1") + "3",
    );
    let strips = ply_header("ascii", "float").replace("face 2", "tristrips 1");
    let mesh = read(strips + POSITIONS + "8 0 1 3 2 -1 0 4 1").unwrap();
    assert_eq!(mesh.faces().collect::<Vec<_>>(), [[0, 1, 3], [3, 1, 2], [0, 4, 1]]);
}

const SQUARE: [[[f32; 3]; 3]; 2] = [
    [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0]],
    [[-0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]],
];

fn binary_stl(comment: &str, count: u32) -> Vec<u8> {
    let mut bytes = [format!("{comment:80}").as_bytes(), &count.to_le_bytes()].concat();
    for triangle in SQUARE {
        let floats = [f32::NAN; 3].iter().chain(triangle.as_flattened());
        bytes.extend(floats.flat_map(|value| value.to_le_bytes()).chain([0x73, 0x4e]));
    }
    bytes
}

fn text_stl() -> String {
    let solid = |triangle: [[f32; 3]; 3]| {
        let corners = triangle.map(|[x, y, z]| format!("vertex {x} {y} {z}\n")).concat();
        format!(
            "solid a facet\nfacet normal 0 0 nan\nouter loop\n{corners}endloop\nendfacet\nendsolid\n"
        )
    };
    SQUARE.map(solid).concat() + "solid empty\nendsolid empty\n"
}

#[test]
fn stl_is_welded_whatever_its_header_says() {
    let padded = [binary_stl("", 2), vec![0; 60]].concat();
    let texts = [text_stl(), text_stl().to_uppercase()].map(String::into_bytes);
    for file in [binary_stl("solid square", 2), binary_stl("ply ", 2), padded].iter().chain(&texts)
    {
        let mesh = read(file).unwrap();
        assert_eq!(mesh.vertices(), &VERTICES[..4]);
        assert_eq!(mesh.faces().collect::<Vec<_>>(), [[0, 1, 2], [0, 2, 3]]);
    }
}

#[test]
fn a_damaged_mesh_is_refused_with_its_place_and_cause() {
    let [_, off, ply, hoppe] = text_files();
    for (text, parts) in [
        (String::new(), &["empty"][..]),
        ("x,y\n0.1,0.2".into(), &["OBJ, OFF, PLY, STL"]),
        (obj(""), &["no faces"]),
        (obj("f 1 2 6\nf 1 2 3"), &["line 6", "index 6", "out of range"]),
        (obj("f 0 1 2"), &["line 6", "counted from 1"]),
        (obj("f 1 2 -6"), &["line 6", "out of range"]),
        (obj("f 1 2 4294967299"), &["line 6", "out of range"]),
        (obj("f 1 2"), &["line 6", "truncated"]),
        (obj("v 1 nan 0"), &["line 6", "NaN"]),
        (obj("v 1 0"), &["line 6", "three coordinates"]),
        (off.replace("5 2 0", "1000000000 2 0"), &["line 2", "limit"]),
        (off.replace("5 2 0", "90000000 2 0"), &["promises 90000000", "truncated"]),
        (off.replace("5 2 0", "5 1 0"), &["line 9", "goes on"]),
        (off.replace("5 2 0", "-5 2 0"), &["line 2", "`-5`"]),
        (off.replace("0 4 1", "0 5 1"), &["line 9", "face 1", "out of range"]),
        (off.replace("3 0 4 1", "4000000000 0 4 1"), &["line 9", "corners"]),
        (ply.replace("vertex 5", "vertex 1000000000"), &["line 4", "limit"]),
        (ply.replace("face 2", "face 3"), &["promises 3", "truncated"]),
        (ply.replace("face 2", "face 1"), &["line 17", "goes on"]),
        (ply.replace("0 4 1", "0 -4 1"), &["line 17", "out of range"]),
        (ply.replace("1 1 0", "1 1"), &["line 13", "fewer values"]),
        (ply.replace("float z", "float w"), &["line 4", "x, y and z"]),
        (ply.replace("\nend_header", ""), &["end_header"]),
        (hoppe.replace("3 21 9", "3 22 9"), &["line 7", "vertex 22"]),
        (hoppe.replace("Vertex 9", "Vertex 3"), &["line 2", "number 3"]),
        (text_stl().replacen("vertex 1 0 0\n", "", 1), &["line 7", "three vertices"]),
    ] {
        assert_refused(read(text), parts);
    }
    assert_refused(read(binary_stl("solid", 3)), &["promises 3", "truncated"]);
    assert_refused(read(binary_stl("solid", 1)), &["goes on"]);
    assert_refused(read(binary_stl("solid", u32::MAX)), &["limit"]);
}

#[test]
fn no_part_of_a_file_with_counts_passes_for_the_whole() {
    let [_, off, ply, _] = text_files().map(|text| text.trim_end().as_bytes().to_vec());
    let others = [binary_off("OFF BINARY\n", 0), binary_stl("solid", 2)];
    for file in [off, ply, binary_ply(false), binary_ply(true)].into_iter().chain(others) {
        for length in 0..file.len() {
            assert!(
                read(&file[..length]).is_err(),
                "{:?}",
                String::from_utf8_lossy(&file[..length])
            );
        }
    }
}
