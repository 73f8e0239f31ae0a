//! An ordinary table reads as a clean one does, and a wrong one is refused with its line.

use hyperot::{Model, Number, Point, PointTable};
use proptest::prelude::*;

use crate::{assert_refused, utf16};

fn read(text: impl AsRef<[u8]>) -> hyperot::Result<PointTable> {
    PointTable::from_bytes(text.as_ref(), None)
}

fn read_in(model: Model, text: &str) -> hyperot::Result<PointTable> {
    PointTable::from_bytes(text.as_bytes(), Some(model))
}

fn coordinates(table: &PointTable) -> Vec<Vec<f64>> {
    table.points().iter().map(|point| point.to_model(Model::Poincare).unwrap()).collect()
}

const CLEAN: [[f64; 2]; 2] = [[0.1, -0.25], [0.0, 0.5]];

#[track_caller]
fn assert_clean(bytes: impl AsRef<[u8]>) -> PointTable {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let table = read(bytes).unwrap_or_else(|error| panic!("{shown:?}: {error}"));
    assert_eq!(coordinates(&table), CLEAN, "{shown:?}");
    table
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let text = "label,x,y\nžluť 猫,0.1,-0.25\nb,0,0.5\n";
    let marked = format!("\u{feff}{text}");
    let mut files = vec![marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()];
    for text in [text, &marked] {
        files.extend([text.into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    }
    files.extend(["\r\n", "\r", "\r\r\n", "\u{2028}"].map(|end| text.replace('\n', end).into()));
    files.extend([text.trim_end().into(), format!("{text}\u{1a}").into()]);
    for file in files {
        let table = assert_clean(file);
        assert_eq!(table.labels().unwrap(), ["žluť 猫", "b"]);
        assert!(table.warnings().is_empty());
    }
}

#[test]
fn a_code_page_is_not_guessed_in_silence() {
    let table = assert_clean(b"label,x,y\nb,0.1,-0.25\ncaf\xe9,0,0.5\n");
    assert_eq!(table.labels().unwrap()[1], "café");
    assert!(table.warnings()[0].contains("line 3") && table.warnings()[0].contains("--encoding"));
    let mixed = assert_clean(["žluť,0.1,-0.25\n".as_bytes(), b"caf\xe9,0,0.5"].concat());
    assert_eq!(mixed.labels().unwrap(), ["žluť", "café"]);
}

#[test]
fn separators_headers_and_spellings_do_not_matter() {
    for text in [
        "0.1,-0.25\n0,0.5",
        "0.1, -0.25\n0, 0.5",
        "0,1;-0,25\n0;0,5",
        "0,1\t-0,25\n0\t0,5",
        "0,1 -0,25\n0 0,5",
        "0.1|-0.25\n0|0.5",
        "  0.1 \t -0.25 \n\t0\t\t0.5",
        "\"0,1\",\"-0,25\"\n\"0\",\"0,5\"",
        "sep=;\nx;y\n0,1;-0,25\n0;0,5",
        " Y , X \n-0.25,0.1\n0.5,0",
        "x2 x1\n-0.25 0.1\n0.5 0",
        "dim_0,dim_1\n0.1,-0.25\n0,0.5",
        "Run 3 of 2024,,\n,,\nx,y,\n0.1,-0.25,\n,,\n\n0,0.5,\n",
        "Sites in x y order\nx y\n0.1 -0.25\n0 0.5",
        "# \"an open quote\n% 1,2\n0.1,-0.25 # first, of two\n#0.3,0.3\n// 0.2,0.2\n0,0.5",
        "0.1 -0.25 # the first\n0 0.5",
        "# y x\n-0.25 0.1\n0.5 0",
        "x,y\n0.1,-0.25\nx,y\n0,0.5",
        "```csv\n##### 2 sites\n0.1,-0.25\n0,0.5\n```",
        "2\n0.1 -0.25\n0 0.5",
        "1.0D-1,-2.5d-01\n0.0-100,+.5",
        "0.1,\u{2212}0.25\n０,1/2",
    ] {
        let table = assert_clean(text);
        assert_eq!((table.labels(), table.warnings()), (None, &[][..]), "{text:?}");
    }
}

#[test]
fn labels_stay_as_they_are() {
    for (text, labels) in [
        ("a 0.1 -0.25\nb 0 0.5", ["a", "b"]),
        ("0.1,-0.25,New York\n0,0.5,12", ["New York", "12"]),
        ("node 1\t0.1\t-0.25\nnode 2\t0\t0.5", ["node 1", "node 2"]),
        ("\"a b\" 0.1 -0.25\n\"c\" 0 0.5", ["a b", "c"]),
        ("x,y,Name\n0.1,-0.25, \"a,\"\"b\"\"\nc\"\n0,0.5,5\" disk", ["a,\"b\"\nc", "5\" disk"]),
        ("label,x,y\n007,0.1,-0.25\n,0,0.5", ["007", ""]),
        ("label,x,y\n#rust,0.1,-0.25\n# gone,0.3,0.3\nC#,0,0.5", ["#rust", "C#"]),
        (",0,1\n7,0.1,-0.25\n8,0,0.5", ["7", "8"]),
        ("\"x\" \"y\"\n\"1\" 0.1 -0.25\n\"2\" 0 0.5", ["1", "2"]),
        ("x1,0.1,-0.25\nx2,0,0.5", ["x1", "x2"]),
        ("2 2\n0 0.1 -0.25\n1 0 0.5", ["0", "1"]),
        ("2 2\n# 0.1 -0.25 \n\" 0 0.5 ", ["#", "\""]),
        ("2 2\nnew york 0.1 -0.25\n0.5 0 0.5", ["new york", "0.5"]),
        ("2 2\nso\u{85} 0.1 -0.25\n\u{a0} 0 0.5", ["so\u{85}", "\u{a0}"]),
        ("0 0.1 -0.25\n1 0 0.5", ["0", "1"]),
    ] {
        assert_eq!(assert_clean(text).labels().unwrap(), labels, "{text:?}");
    }
}

#[test]
fn a_fraction_is_exact_and_a_decimal_is_its_nearest_float() {
    let table = read("3/5,0.6\n").unwrap();
    assert_eq!(table.points()[0].coordinates(), ["3/5".parse().unwrap(), Number::from(0.6)]);
    assert_refused(read("0,0\n3/5,4/5"), &["line 2", "on the rim"]);
}

#[test]
fn masses_and_the_three_forms_of_weights_are_read() {
    let table = read("# x,y,mass\n0.1,0.2,0.3\n0,0,1/4").unwrap();
    assert_eq!(table.masses().unwrap(), [0.3, 0.25]);
    let weight = |column: &str, value: f64| {
        read(format!("x,y,{column}\n0,0,{value}")).unwrap().weights().unwrap()[0].clone()
    };
    assert_eq!(weight("Weight", 1.5), 1.5.into());
    for value in [0.0, 0.3, 2.0, 600.0] {
        let exact = [("radius", value, f64::cosh(value)), ("height", value, value.exp())];
        for (column, value, exact) in exact.into_iter().chain([("height", -value, (-value).exp())])
        {
            assert!(
                (weight(column, value).to_f64() / exact - 1.0).abs() < 1e-15,
                "{column} {value}"
            );
        }
    }
    assert!(weight("radius", 2e-12) > weight("radius", 1e-12), "small circles must differ");
    assert!(read("x,y,colour\n0,0,red").unwrap().warnings()[0].contains("`colour`"));
}

#[test]
fn every_model_names_the_same_point() {
    let ln3 = 3f64.ln();
    for table in [
        read_in(Model::Klein, "0.8,0"),
        read_in(Model::Hyperboloid, "4/3,0,5/3"),
        read_in(Model::Hyperboloid, "5/3,4/3,0"),
        read_in(Model::Hyperboloid, "x,t,y\n4/3,5/3,0"),
        read_in(Model::HalfPlane, "4/5,3/5"),
        read_in(Model::Polar, &format!("{ln3},0")),
        read(format!("theta,r\n0,{ln3}")),
        read(format!("# =~=\n#  Vertex Inf.Kappa Inf.Theta Inf.Hyp.Rad. \n 7 4.2 0 {ln3} \n# end")),
    ] {
        assert!(
            table.unwrap().points()[0].distance(&Point::new(0.5, 0.0).unwrap()).unwrap() < 1e-15
        );
    }
}

#[test]
fn mercator_directions_keep_their_radius_near_the_rim() {
    let header = "# Vertex Inf.Kappa Inf.Hyp.Rad Inf.Pos.1 Inf.Pos.2 Inf.Pos.3";
    let table = read(format!("{header}\n0 9.5 {} 6 0 -8\n1 1.5 60 1 2 3", 3f64.ln())).unwrap();
    let found = coordinates(&table);
    assert!(found[0].iter().zip([0.3, 0.0, -0.4]).all(|(a, b)| (a - b).abs() < 1e-15));
    let origin = read("0,0,0").unwrap().points()[0].clone();
    assert!((table.points()[1].distance(&origin).unwrap() - 60.0).abs() < 1e-13);
    assert_eq!(table.labels().unwrap(), ["0", "1"]);
}

fn npy(kind: &str, fortran: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n");
    let length = (header.len() as u16).to_le_bytes();
    [b"\x93NUMPY\x01\x00", &length[..], header.as_bytes(), &Vec::from_iter(data)].concat()
}

#[test]
fn npy_is_read_in_every_float_layout() {
    let doubles = || CLEAN.as_flattened().iter().flat_map(|value| value.to_le_bytes());
    assert_clean(npy("<f8", "False", "(2, 2)", doubles()));
    let by_columns = [0.1, 0.0, -0.25, 0.5].map(f64::to_be_bytes).concat();
    assert_clean(npy(">f8", "True", "(2, 2)", by_columns));
    let singles = npy("<f4", "False", "(1, 2)", [0.1, 0.2].map(f32::to_le_bytes).concat());
    assert_eq!(coordinates(&read(singles).unwrap()), [[f64::from(0.1f32), f64::from(0.2f32)]]);
    for (kind, shape, cause) in [
        ("<f8", "(3, 2)", "truncated"),
        ("<f8", "(4,)", "shape"),
        ("<f8", "(1, 2, 2)", "axes"),
        ("<i8", "(2, 2)", "float64"),
        ("<f8", "(999999999, 2)", "limit"),
        ("<f8", "(99999999999999, 99999999999999)", "limit"),
    ] {
        assert_refused(read(npy(kind, "False", shape, doubles())), &[cause]);
    }
}

#[test]
fn a_wrong_table_is_refused_with_its_line_and_cause() {
    for (text, parts) in [
        ("", &["empty"][..]),
        (" \n\n", &["empty"]),
        ("x,y\n", &["no points"]),
        ("# x,y\n", &["no points"]),
        ("x,y\n0,0\n\n1,0", &["line 4", "on the rim", "row 1"]),
        ("0,1\n0.1,0.2", &["line 1", "on the rim"]),
        ("0,0\n0.8,0.8", &["line 2", "outside"]),
        ("x,y\n0,NaN", &["line 2", "column `y`", "NaN"]),
        ("0,1e999", &["line 1", "not finite"]),
        ("0.1,abc\n0.2,0.3\n0.3,0.4", &["line 1", "`abc` is not a number"]),
        ("NA,NA\n0.2,0.3", &["line 1", "`NA` is not a number"]),
        ("0.1\n0.2,0.3", &["line 1", "no value"]),
        ("x,y,mass\n0,0,1\n0.1,0.2", &["line 3", "`mass` has no value"]),
        ("x,y\n0,1,0,2", &["line 2", "4 cells", "decimal commas"]),
        ("x;y;mass\n0,1;0,2;1.234", &["line 2", "`1.234`", "thousands"]),
        ("x,y,mass\n0.1,0.2,\"1,234.5\"", &["line 2", "thousands"]),
        ("x,y\n1/0,0", &["line 2", "divides by zero"]),
        ("lat,lon\n0.1,0.2", &["line 1", "names no coordinates"]),
        ("x,y,x\n0,0,0", &["line 1", "two columns"]),
        ("x,y,weight,radius\n0,0,1,1", &["line 1", "keep one"]),
        ("x,y,radius\n0,0,-1", &["line 2", "negative"]),
        ("r,theta (deg)\n1,90", &["line 1", "radians"]),
        ("label,x,y\na,0,0\n\"b,0,0.1\nc,0,0.2", &["line 3", "quote"]),
        ("new york 0.1 0.2\nsan jose 0.2 0.3", &["line 1", "quote a label"]),
        ("3 2\na 0.1 0.2\nb 0.2 0.3", &["line 1", "promises 3", "truncated"]),
        ("2 2\na 0.1 0.2\nb 0.2", &["line 3", "word2vec"]),
        ("1000000000 2\na 0.1 0.2", &["line 1", "limit"]),
        ("0.1,0.2\n#DIV/0!,0.3\n0.3,0.1", &["line 2", "`#DIV/0!` is not a number"]),
        ("x;y\n#N/A;0,3\n0,3;0,1", &["line 2", "`#N/A` is not a number"]),
        ("label,x,y\na,0.1,0.2\nb,0.2,0.3\nTotal,0.3,0.5", &["line 4", "totals"]),
        ("[[0.1, 0.2]]", &["JSON"]),
        ("PK\u{3}\u{4}", &[".xlsx", "CSV"]),
        ("0.1,0.2\n0.\0\0\0", &["line 2", "binary"]),
    ] {
        assert_refused(read(text), parts);
    }
    assert_refused(read_in(Model::Klein, "r,theta\n0.5,0.5"), &["--model"]);
    assert_refused(read_in(Model::HalfPlane, "0 0.5 2.5\n1 0.2 3.5"), &["labels or coordinates"]);
    assert_refused(read(vec!["0"; 5000].join(",")), &["limit"]);
    assert_refused(read(vec!["0"; 50_000].join(",")), &["limit"]);
}

#[test]
fn points_of_another_model_get_a_hint() {
    let sheet = "0.75,0,1.25\n0,2.4,2.6";
    assert_refused(read(sheet), &["--model hyperboloid"]);
    assert!(read_in(Model::HalfPlane, sheet).unwrap().warnings()[0].contains("hyperboloid"));
    assert_refused(read("3.5,1.2\n2.5,-3"), &["--model polar"]);
    assert_refused(read("-3.5,1.2\n2.5,30"), &["--model halfplane"]);
    assert_refused(read("0.1,0.2,5\n0.2,0.1,5"), &["x,y,mass"]);
    assert_refused(read_in(Model::Hyperboloid, "0.1,0.2,0.3"), &["--model poincare"]);
    assert!(read("r,theta\n1,270").unwrap().warnings()[0].contains("radians"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(8),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Tables as a spreadsheet writes them, with labels made of everything that means something.
    #[test]
    fn a_written_table_reads_back(
        rows in prop::collection::vec(("[a-c0-9 ,;|#%/.\"\t\né猫-]{0,6}", -0.7..0.7, -0.7..0.7), 1..6),
        separator in prop::sample::select(vec![",", ";", "\t", "|", " "]),
        has_decimal_commas: bool,
        label_place in 0..3usize,
    ) {
        let line = |label: String, x: String, y: String| {
            let mut cells = vec![x, y];
            cells.insert(label_place, label);
            cells.join(separator) + "\n"
        };
        let mark = if has_decimal_commas && separator != "," { "," } else { "." };
        let spell = |value: &f64| value.to_string().replace('.', mark);
        let mut text = line("label".into(), "x".into(), "y".into());
        for (label, x, y) in &rows {
            text += &line(format!("\"{}\"", label.replace('"', "\"\"")), spell(x), spell(y));
        }
        let table = read(&text).map_err(|error| TestCaseError::fail(format!("{text:?}: {error}")))?;
        let found = table.labels().unwrap().iter().zip(coordinates(&table));
        let found: Vec<_> = found.map(|(label, point)| (label.clone(), point[0], point[1])).collect();
        prop_assert_eq!(found, rows);
    }
}

#[test]
fn a_row_of_totals_is_refused_even_if_it_is_the_origin() {
    let rows = "label,x,y\na,0.1,0.6\nb,0.2,-0.3\nc,-0.3,-0.2\nd,0,-0.1\n";
    let ending_with =
        |last: &str| PointTable::from_bytes((rows.to_owned() + last).as_bytes(), None);
    assert_refused(ending_with("Total,0,0"), &["line 6", "totals"]);
    assert!(ending_with("centre,0,0").unwrap().warnings().is_empty());
}
