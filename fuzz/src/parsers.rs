//! Every parser. None may panic or hang, what one accepts must be usable, and what is written back
//! must read as the same.

use std::fmt::Write;
use std::path::Path;
use std::sync::LazyLock;

use hyperot::{
    Density, Manifold, Mesh, Model, Number, Point, PointTable, PowerDiagram, Solution, Space,
    Surface, Transport,
};

use super::edits::edited;

fn texts(originals: &[&str]) -> Vec<Vec<u8>> {
    originals.iter().map(|text| text.as_bytes().to_vec()).collect()
}

/// Point tables, single numbers and density expressions, chosen by the first byte.
pub fn tables(bytes: &[u8]) -> bool {
    let [choice, rest @ ..] = bytes else { return false };
    let text =
        |originals: &[&str]| String::from_utf8_lossy(&edited(&texts(originals), rest)).into_owned();
    match choice % 8 {
        0 => number(&text(&["-3/5", "1.5e-7"])),
        1 => expression(&text(&[
            "exp(-r^2/0.5) + 2*abs(x - y)",
            "max(0.1, sin(3*atan2(y, x)))/(1 + x*x)",
        ])),
        _ => {
            let models =
                [Model::Poincare, Model::Klein, Model::Hyperboloid, Model::HalfPlane, Model::Polar];
            table(&edited(&table_files(), rest), models.get(usize::from(choice / 8 % 16)).copied())
        }
    }
}

fn table_files() -> Vec<Vec<u8>> {
    let mut files = texts(&[
        "label,x,y,mass\n\"a, b\",0.1,0.2,1\nc,-3/5,0.25,2.5\n",
        "x;y;weight\r\n0,1;0,2;1,5\r\n-0,3;0,4;1\r\n",
        "# polar\nr\ttheta\theight\n1.5\t0.3\t-0.2\n30\t4\t0.1\n",
        "0.75 0 1.25\n0 0.75 1.25\n",
        "x,y,radius\n0.1,0.5,0.3\n0.2,0.1,2\n",
        "2 3\ncat 0.1 0.2 0.3\ndog -0.1 0.0 0.5\n",
        "# Vertex Inf.Kappa Inf.Theta Inf.Hyp.Rad.\n a 2.5 1.2 7.1\n b 3.5 4.2 5.3\n",
    ]);
    files.push("\u{feff}x,y\n0.1,0.2\n".encode_utf16().flat_map(u16::to_le_bytes).collect());
    let header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 2), }\n";
    let values = [0.1_f64, 0.2, -0.3, 0.4].map(f64::to_le_bytes);
    let length = (header.len() as u16).to_le_bytes();
    files.push(
        [b"\x93NUMPY\x01\x00", &length[..], header.as_bytes(), values.as_flattened()].concat(),
    );
    files
}

fn number(text: &str) -> bool {
    let Ok(number) = text.parse::<Number>() else { return false };
    assert_eq!(number.to_string().parse::<Number>().ok(), Some(number));
    true
}

fn expression(text: &str) -> bool {
    Density::from_expression(text).inspect(sample).is_ok()
}

fn sample(density: &Density) {
    for (x, y) in [(0.0, 0.0), (0.3, -0.6), (-0.999, 0.0), (0.0, 0.999)] {
        assert!(density.at(x, y).ok().is_none_or(|value| value.is_finite() && value >= 0.0));
    }
}

fn table(file: &[u8], model: Option<Model>) -> bool {
    let Ok(table) = PointTable::from_bytes(file, model) else { return false };
    let points = table.points();
    assert!(!points.is_empty() && points.iter().all(|it| it.dimension() == points[0].dimension()));
    let lengths = [
        table.labels().map(<[_]>::len),
        table.masses().map(<[_]>::len),
        table.weights().map(<[_]>::len),
    ];
    assert!(lengths.into_iter().flatten().all(|length| length == points.len()));
    let axes: Vec<String> = (1..=points[0].dimension()).map(|axis| format!("x{axis}")).collect();
    let row = |point: &Point| {
        point.coordinates().iter().map(Number::to_string).collect::<Vec<_>>().join(",")
    };
    let written = points.iter().fold(axes.join(","), |text, point| text + "\n" + &row(point));
    let again =
        PointTable::from_bytes(written.as_bytes(), None).expect("what was written is valid");
    assert_eq!(again.points(), points);
    true
}

/// One tetrahedron in every format.
fn mesh_files() -> Vec<Vec<u8>> {
    let corners = [[0.0_f32, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let faces = [[0_u32, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
    let body = "0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 2 0 3\n";
    let ply = |format: &str| {
        format!(
            "ply\nformat {format} 1.0\nelement vertex 4\nproperty float x\nproperty float y\n\
             property float z\nelement face 4\nproperty list uchar int vertex_indices\nend_header\n"
        )
    };
    let floats = |vertex: u32| corners[vertex as usize].map(f32::to_le_bytes).concat();
    let (mut binary_ply, mut binary_stl) = (ply("binary_little_endian").into_bytes(), vec![0; 80]);
    binary_ply.extend((0..4).flat_map(floats));
    binary_stl.extend(4_u32.to_le_bytes());
    let mut stl = String::from("solid a\n");
    for face in faces {
        binary_ply.extend([&[3], face.map(u32::to_le_bytes).as_flattened()].concat());
        binary_stl.extend([vec![0; 12], face.map(floats).concat(), vec![0; 2]].concat());
        let lines = face
            .map(|vertex| corners[vertex as usize])
            .map(|[x, y, z]| format!("vertex {x} {y} {z}\n"));
        write!(stl, "facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n", lines.concat())
            .unwrap();
    }
    let mut files = texts(&[
        "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\nf 1 3 2\nf 1/1 2/1 4/1\nf -3 -2 \\\n-1\nf 3//1 1//1 4//1\n",
        "Vertex 1 0 0 0\nVertex 2 1 0 0 {uv=(0 0)}\nVertex 3 0 1 0\nVertex 9 0 0 1\nFace 1 1 3 2\nFace 2 1 2 9\n",
        &format!("OFF\n4 4 6\n{body}"),
        &(ply("ascii") + body),
        &(stl + "endsolid a\n"),
    ]);
    files.extend([binary_ply, binary_stl]);
    files
}

/// OBJ, `.m`, OFF, PLY and STL.
pub fn meshes(bytes: &[u8]) -> bool {
    static FILES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(mesh_files);
    let Ok(mesh) = Mesh::from_bytes(&edited(&FILES, bytes)) else { return false };
    Mesh::new(mesh.vertices().to_vec(), mesh.faces()).expect("finite vertices and valid indices");
    // These are far too small to have genus 2, so they reach every refusal of the repair.
    if mesh.vertices().len() < 7 {
        assert!(hyperot::Parametrization::new(&mesh).solve().is_err());
    }
    true
}

fn stored(solution: &Solution) -> Vec<u8> {
    let mut file = Vec::new();
    solution.write_to(&mut file).expect("memory takes any bytes");
    file
}

fn result_files() -> Vec<Vec<u8>> {
    let third: Number = "1/3".parse().unwrap();
    let sites = [Point::new(third, 0.0), Point::new(-0.25, 0.25), Point::new(0.0, -0.5)]
        .map(Result::unwrap);
    let solid = hyperot::reference::decode_solid(&[9; 18], 2);
    let solutions = [
        Transport::new(Space::Hull, &sites).solve(),
        Transport::new(Space::Ball(2.0), &sites).solve(),
        PowerDiagram::new(Space::Plane, &sites).build(),
        Transport::new(&Surface::bolza(), &sites[..2]).solve(),
        Surface::from_fenchel_nielsen(&[2.0; 3], &[0.0; 3])
            .and_then(|it| PowerDiagram::new(&it, &sites[..1]).build()),
        solid.diagram(),
        solid.space().and_then(|cube| Transport::new(cube, &solid.sites).solve()),
    ];
    solutions.iter().map(|solution| stored(solution.as_ref().unwrap())).collect()
}

fn result(file: &[u8]) -> bool {
    let Ok(solution) = Solution::from_bytes(file) else { return false };
    let written = stored(&solution);
    let again = Solution::from_bytes(&written).expect("what was written is valid");
    assert!(again.sites() == solution.sites() && again.weights() == solution.weights());
    // The file may have been edited, so a refusal will do, but a certificate must be true.
    if let Ok(certificate) = solution.check() {
        super::converse::judge_certificate(&solution, &certificate).unwrap();
    }
    let located = solution.site_of(&solution.sites()[0]);
    assert!(located.ok().is_none_or(|site| site < solution.sites().len()));
    assert!(solution.hessian().unwrap_or_default().iter().all(|entry| !entry.2.is_nan()));
    true
}

fn surface_files() -> Vec<Vec<u8>> {
    let generators: Vec<_> =
        Surface::bolza().generators().iter().map(|it| it.coefficients()).collect();
    texts(&[
        &format!("{{\"generators\": {generators:?}}}"),
        "{\"lengths\": [1.5, 2, 3], \"twists\": [0, 0.5, -1]}",
        "{\"pants\": [[0, 0, 1], [1, 2, 2]], \"lengths\": [1.5, 2, 3], \"twists\": [0, 0.5, -1]}",
    ])
}

/// The Seifert–Weber space: opposite faces of a dodecahedron, glued with three tenths of a turn.
fn manifold_files() -> Vec<Vec<u8>> {
    let golden = (1.0 + 5.0_f64.sqrt()) / 2.0;
    // Faces meet at 72°, which fixes the square of the cosh of the inradius.
    let square = (1.0 + (golden - 1.0) / 2.0) / (1.0 - 0.2_f64.sqrt());
    let (cosh, (sine, cosine)) = (2.0 * square - 1.0, (0.6 * std::f64::consts::PI).sin_cos());
    let pairing = |index: usize| {
        let signed = |bit: usize, value: f64| if index >> bit & 1 == 0 { value } else { -value };
        let mut axis = [0.0, signed(0, 1.0), signed(1, golden)].map(|x| x / golden.hypot(1.0));
        axis.rotate_left(index / 4);
        let entry = |i: usize, j: usize| match (i.checked_sub(1), j.checked_sub(1)) {
            (None, None) => cosh,
            (None, Some(k)) | (Some(k), None) => (cosh * cosh - 1.0).sqrt() * axis[k],
            (Some(i), Some(j)) => {
                let turn = [cosine, -sine * axis[(i + 2) % 3], sine * axis[(i + 1) % 3]];
                (cosh - cosine) * axis[i] * axis[j] + turn[(j + 3 - i) % 3]
            }
        };
        [0, 1, 2, 3].map(|i| [0, 1, 2, 3].map(|j| entry(i, j)))
    };
    let pairings: Vec<_> = (0..12).map(pairing).collect();
    texts(&[&format!("{{\"pairings\": {pairings:?}, \"volume\": 11.199064740815}}")])
}

fn image_files() -> Vec<Vec<u8>> {
    let png = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\0\0\0\0\x3a\x7e\x9b\x55\
        \0\0\0\nIDAT\x78\x9c\x63\x68\0\0\0\x82\0\x81\x77\xcd\x72\xb6\0\0\0\0IEND\xae\x42\x60\x82";
    let grey: [&[u8]; 4] =
        [b"P2\n# a\n2 2\n9\n1 2\n3 9\n", b"P5 2 1 255\n\x10\xff", b"P5 1 1 1000\n\x01\x10", png];
    grey.map(<[u8]>::to_vec).into()
}

/// Gives `read` a file with this content.
fn on_disk<T>(content: &[u8], read: impl FnOnce(&Path) -> T) -> T {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(&file, content).expect("room for a small file");
    read(file.path())
}

/// Gives whether the reader accepted the file.
type Reader = fn(&[u8]) -> bool;

const READERS: [Reader; 4] = [
    result,
    |file| {
        let surface = Surface::from_bytes(file);
        surface.inspect(|surface| assert!(surface.genus() >= 2)).is_ok()
    },
    |file| {
        let manifold = on_disk(file, |path| Manifold::read(path));
        // No closed hyperbolic 3-manifold is smaller than the Weeks manifold.
        manifold.inspect(|manifold| assert!(manifold.volume() > 0.94)).is_ok()
    },
    |file| on_disk(file, |path| Density::from_image(path)).inspect(sample).is_ok(),
];

/// Result, surface and manifold files and density images, chosen by the first byte.
pub fn documents(bytes: &[u8]) -> bool {
    static FILES: LazyLock<[Vec<Vec<u8>>; 4]> = LazyLock::new(|| {
        let files = [result_files(), surface_files(), manifold_files(), image_files()];
        for (kind, (originals, read)) in files.iter().zip(READERS).enumerate() {
            assert!(
                originals.iter().all(|file| read(file)),
                "an original of kind {kind} is refused"
            );
        }
        files
    });
    let [choice, rest @ ..] = bytes else { return false };
    let kind = usize::from(choice % 8).saturating_sub(4);
    READERS[kind](&edited(&FILES[kind], rest))
}
