//! Surface files in each of their forms, and surfaces that go through result files.

use hyperot::{GroupElement, Model, Point, PowerDiagram, Surface};
use num_complex::Complex64;
use serde_json::{Value, json};

const I: Complex64 = Complex64::I;

fn twisted() -> Surface {
    Surface::from_fenchel_nielsen(&[2.0, 3.0, 2.5], &[0.3, -0.4, 1.0]).unwrap()
}

fn read(text: impl ToString) -> hyperot::Result<Surface> {
    Surface::from_bytes(text.to_string().as_bytes())
}

fn parts(element: &GroupElement) -> [Complex64; 2] {
    let [a0, a1, b0, b1] = element.coefficients();
    [Complex64::new(a0, a1), Complex64::new(b0, b1)]
}

/// The same map with another common factor.
fn mobius(element: &GroupElement) -> [[Complex64; 2]; 2] {
    let [a, b] = parts(element);
    [[a, b], [b.conj(), a.conj()]].map(|row| row.map(|entry| entry * Complex64::new(-0.3, 2.0)))
}

/// Conjugates by `w ↦ (w − i)/(1 − iw)`.
fn half_plane(element: &GroupElement) -> [[f64; 2]; 2] {
    let [a, b] = parts(element);
    let [[p, q], [r, s]] = [[a, b], [b.conj(), a.conj()]].map(|[x, y]| [x - I * y, y - I * x]);
    [[p + I * r, q + I * s], [I * p + r, I * q + s]].map(|row| row.map(|entry| entry.re / 2.0))
}

/// Reads the matrix off the images of three points of the hyperboloid.
fn lorentz(element: &GroupElement, axes: [usize; 3]) -> [[f64; 3]; 3] {
    let [centre, right, up] = [(0.0, 0.0), (0.5, 0.0), (0.0, 0.5)]
        .map(|(x, y)| element.apply(&Point::new(x, y).unwrap()).unwrap())
        .map(|image| image.to_model(Model::Hyperboloid).unwrap());
    let row =
        |k: usize| [0.75 * right[k] - 1.25 * centre[k], 0.75 * up[k] - 1.25 * centre[k], centre[k]];
    axes.map(|k| axes.map(|column| row(k)[column]))
}

/// Each generator of `expected` must move a point to one of its copies in `found`.
#[track_caller]
fn assert_same(found: &Surface, expected: &Surface) {
    assert_eq!(found.genus(), expected.genus());
    let point = Point::new(0.2, 0.1).unwrap();
    let domain = found.dirichlet_domain(&point).unwrap();
    for generator in expected.generators() {
        let (copy, _) = domain.reduce(&generator.apply(&point).unwrap()).unwrap();
        assert!(copy.distance(&point).unwrap() < 1e-8);
    }
}

#[test]
fn every_way_to_write_generators_gives_the_same_surface() {
    let surface = twisted();
    let generators = surface.generators();
    let forms: [fn(&GroupElement) -> Value; 10] = [
        |g| json!(g.coefficients()),
        |g| json!(parts(g).map(|z| [z.re, z.im])),
        |g| json!({ "a": g.coefficients()[..2], "b": g.coefficients()[2..] }),
        |g| json!(mobius(g).map(|row| row.map(|z| [z.re, z.im]))),
        |g| json!(mobius(g).map(|row| row.map(|z| format!("({}{:+}j)", z.re, z.im)))),
        |g| json!(mobius(g).map(|row| row.map(|z| json!({ "re": z.re, "im": z.im })))),
        |g| json!(half_plane(g).map(|row| row.map(|entry| -3.0 * entry))),
        |g| json!(half_plane(g).as_flattened()),
        |g| json!(lorentz(g, [0, 1, 2])),
        |g| json!(lorentz(g, [2, 0, 1])),
    ];
    for form in forms {
        let list: Vec<Value> = generators.iter().map(form).collect();
        assert_same(&read(json!({ "generators": list })).unwrap(), &surface);
    }
    let line =
        |g| half_plane(g).as_flattened().iter().map(|x| format!("{x}\t")).collect::<String>();
    let lines: Vec<String> = generators.iter().map(line).collect();
    assert_same(
        &read(format!("\u{feff}# SL(2,R)\r\n\r\n{}", lines.join("\r\n"))).unwrap(),
        &surface,
    );
    let spreadsheet = lines.join("\n").replace('\t', ";").replace('.', ",");
    assert_same(&read(format!("sep=;\na;b;c;d\n{spreadsheet}")).unwrap(), &surface);
}

#[test]
fn coordinates_are_read_with_or_without_their_pants() {
    let plain = json!({ "lengths": [2, "3/1", 2.5], "twists": [0.3, -0.4, 1] });
    assert_same(&read(&plain).unwrap(), &twisted());
    let mut nested = json!({ "genus": 2, "Fenchel-Nielsen": plain });
    nested["Fenchel-Nielsen"]["pants"] = json!([[0, 1, 2], [1, 0, 2]]);
    assert_same(&read(nested).unwrap(), &twisted());
}

fn stored(surface: &Surface) -> Value {
    let sites = [Point::new(0.1, 0.2).unwrap(), Point::new(-0.9, 0.3).unwrap()];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result.json");
    PowerDiagram::new(surface, &sites).build().unwrap().save(&path).unwrap();
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

#[test]
fn a_result_holds_its_group_exactly() {
    for surface in [Surface::regular(3).unwrap(), twisted()] {
        let result = stored(&surface);
        assert_eq!(read(&result).unwrap().generators(), surface.generators());
        assert_same(&read(&result["space"]).unwrap(), &surface);
    }
    let again = read(stored(&Surface::bolza())).unwrap();
    assert_eq!(again.dirichlet_domain(&Point::origin()).unwrap().corners().len(), 8);
}

#[test]
fn a_damaged_group_or_triangulation_is_refused() {
    let result = stored(&twisted());
    let cause = |damage: fn(&mut Value)| {
        let mut result = result.clone();
        damage(&mut result["exact"]["surface"]);
        read(result).unwrap_err().to_string()
    };
    let last_digit = |surface: &mut Value| {
        let mut text = surface["generators"][0][0].as_str().unwrap().to_owned();
        let digit = if text.pop() == Some('0') { '1' } else { '0' };
        surface["generators"][0][0] = format!("{text}{digit}").into();
    };
    assert!(cause(last_digit).contains("do not satisfy the surface relation"));
    assert!(cause(|s| s["relation"][0] = json!(i32::MIN)).contains("relation"));
    assert!(cause(|s| s["twins"][0] = json!(1_000_000)).contains("twin"));
    assert!(cause(|s| s["twins"][0] = json!(0)).contains("half-edge 0 does not match its twin"));
    let opened = |surface: &mut Value| {
        let twin = surface["twins"][0].take().as_u64().unwrap() as usize;
        [0, twin].into_iter().for_each(|edge| surface["twins"][edge] = json!(u32::MAX));
    };
    assert!(cause(opened).contains("more than one fan") || cause(opened).contains("has no twin"));
    assert!(cause(|s| s["tails"][4] = json!(u32::MAX)).contains("half-edge 4 leaves no site"));
    assert!(cause(|s| drop(s["tails"].as_array_mut().unwrap().pop())).contains("three half-edges"));
    assert!(cause(|s| s["words"][0][0] = json!(1_000_000)).contains("no half-edge 1000000"));
    let doubled = |surface: &mut Value| {
        let twins: Vec<usize> = serde_json::from_value(surface["twins"].clone()).unwrap();
        let copies = twins.iter().map(|twin| twin + twins.len());
        surface["twins"] = twins.iter().copied().chain(copies).collect();
        let tails = surface["tails"].as_array_mut().unwrap();
        tails.extend_from_within(..);
    };
    assert!(cause(doubled).contains("more than one fan"));
    assert!(cause(|s| s["words"][0][1] = json!([1, 1, 2])).contains("do not close up"));
    assert!(cause(|s| s["words"][0][1] = json!([5])).contains("needs a word"));
    let mirrored = |surface: &mut Value| {
        for generator in surface["generators"].as_array_mut().unwrap() {
            for entry in [1, 3] {
                let text = generator[entry].as_str().unwrap();
                generator[entry] =
                    text.strip_prefix('-').map_or(format!("-{text}"), str::to_owned).into();
            }
        }
    };
    assert!(cause(mirrored).contains("not counter-clockwise"));
}

#[test]
fn bad_files_are_refused_with_their_cause() {
    for (text, cause) in [
        ("[]", "no generator"),
        ("{\n\"generators\": [[1, 2,]]}", "line 2: not valid JSON"),
        ("// Bolza\n{}", "line 2: JSON must begin the file"),
        ("2 n/a 1 1", "`n/a` is not a number"),
        ("{}", "expected `generators`"),
        ("a,b,c,d\n2,1,1,1\n#REF!,1,1,2", "line 3: `#REF!` is not a number"),
        ("2 (1) 1 1", "`(1)` is not a number"),
        ("2 0 1 1\n1 2 3", "line 2: a matrix is one line of 4, 8 or 9 numbers"),
        ("[[1, 2, 3]]", "generator 0: expected a 2×2 matrix"),
        ("[[5, 1, 2, 1]]", "say \"model\""),
        ("[[[2, 1], [1, 1]], [[1, 0], [0, -1]]]", "generator 1: the determinant is not positive"),
        (r#"{"generators": {"a1": [["1+i", 1], [0, 1]]}}"#, "`a1`: the Möbius map does not keep"),
        ("[[[1.25, 0, 0.75], [0, -1, 0], [0.75, 0, 1.25]]]", "reverses orientation"),
        ("[[[1, 2, 3], [4, 5, 6], [7, 8, 9]]]", "hyperboloid"),
        ("[[[1, 1], [0, 1]], [[3, -4], [4, 3]]]", "generator 1 is a rotation"),
        (r#"{"lengths": [1, 1, 1], "twist": [0, 0, 1]}"#, "`twists` must be a list"),
        (r#"{"lengths": [1, -1, 1], "twists": [0, 0, 0]}"#, "length 1 is -1"),
        (r#"{"genus": 3, "lengths": [1, 1, 1], "twists": [0, 0, 0]}"#, "`genus` is 3"),
    ] {
        let found = read(text).unwrap_err().to_string();
        assert!(found.contains(cause), "{text}: {found}");
    }
}

#[test]
fn exact_parabolic_generators_give_cusps() {
    let sphere = read("[[[1, 2], [0, 1]], [[1, 0], [2, 1]]]").unwrap();
    assert_eq!((sphere.genus(), sphere.cusps()), (0, 3));
}
