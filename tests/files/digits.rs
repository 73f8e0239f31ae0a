//! Long decimals in tables, surfaces and manifolds, against values computed here in big integers.

use hyperot::{
    Decimals, Manifold, Model, Number, Point, PointTable, PowerDiagram, ReadOptions, Solution,
    Space, Surface, Transport,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use super::assert_refused;

/// A real number in fixed point.
#[derive(Clone)]
struct Fixed(BigInt);

const PLACES: usize = 1200;

macro_rules! operators {
    ($($trait:ident $name:ident |$a:ident, $b:ident| $value:expr;)*) => {$(
        impl<Other: std::borrow::Borrow<Fixed>> std::ops::$trait<Other> for Fixed {
            type Output = Self;
            fn $name(self, other: Other) -> Self {
                let ($a, $b) = (self.0, &other.borrow().0);
                Self($value)
            }
        }
    )*};
}

operators! {
    Add add |a, b| a + b;
    Sub sub |a, b| a - b;
    Mul mul |a, b| (a * b) >> PLACES;
    Div div |a, b| (a << PLACES) / b;
}

fn int(value: impl Into<BigInt>) -> Fixed {
    Fixed(value.into() << PLACES)
}

impl Fixed {
    fn sqrt(&self) -> Self {
        Self((&self.0 << PLACES).sqrt())
    }

    fn to_f64(&self) -> f64 {
        BigRational::new_raw(self.0.clone(), int(1).0).to_f64().unwrap()
    }

    /// Cut off after so many significant digits.
    fn text(&self, digits: usize) -> String {
        if self.to_f64().abs() < 1e-290 {
            return "0".into();
        }
        let all = ((self.0.abs() * BigInt::from(10).pow(700)) >> PLACES).to_string();
        let sign = if self.0.is_negative() { "-" } else { "" };
        format!("{sign}0.{}e{}", &all[..digits], all.len() as i64 - 700)
    }
}

fn read<T>(text: &str, read: impl FnOnce(&std::path::Path) -> T) -> T {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    read(file.path())
}

fn table(text: &str, decimals: Decimals) -> hyperot::Result<PointTable> {
    read(text, |path| ReadOptions::new().decimals(decimals).points(path))
}

fn number(fraction: &str) -> Number {
    fraction.parse().unwrap()
}

fn stored(solution: &Solution) -> Value {
    let mut bytes = Vec::new();
    solution.write_to(&mut bytes).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

#[test]
fn a_decimal_has_its_exact_value() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..2000 {
        let factor = BigInt::from([2, 5, 10][random.random_range(0..3)]);
        let digits: BigInt =
            factor.pow(random.random_range(0..40)) * random.random_range(-999..999_i32);
        let power: i32 = random.random_range(-60..30);
        let value = BigRational::from(BigInt::from(10)).pow(power) * &digits;
        let found = Number::from_decimal(&format!("{digits}.00e{power}")).unwrap();
        assert_eq!(found.to_string(), format!("{}/{}", value.numer(), value.denom()));
    }
    assert_eq!(Number::from_decimal("0e99999999999999999999").unwrap(), 0.0.into());
    assert_refused(Number::from_decimal("1e-99999999999999999999"), &["10000 digits"]);
    assert_refused(Number::from_decimal("inf"), &["not a decimal"]);
}

#[test]
fn floats_stay_floats_however_many_digits_they_print() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let mut float = || random.random_range(-0.7..0.7) * 10_f64.powi(-random.random_range(0..12));
    // These two are ties at 18 and at 19 digits.
    let ties = [[0.5 + 2_f64.powi(-19), 0.5 + 2_f64.powi(-20)]];
    let rows: Vec<[f64; 2]> = (0..200).map(|_| [float(), float()]).chain(ties).collect();
    for digits in [16, 17, 18, 19, 25, 40, 70, 800] {
        let line = |[x, y]: &[f64; 2]| format!("{x:.digits$e} {y:.*}\n", digits + 20);
        let found = table(&rows.iter().map(line).collect::<String>(), Decimals::Auto).unwrap();
        assert_eq!(found.warnings(), [""; 0]);
        let points: Vec<Point> = rows.iter().map(|&[x, y]| Point::new(x, y).unwrap()).collect();
        assert_eq!(found.points(), points);
    }
    let padded = table("0.100000000000000000000000 0", Decimals::Auto).unwrap();
    assert_eq!(padded.points()[0].coordinates()[0], 0.1.into());
}

#[test]
fn one_long_decimal_makes_its_whole_table_exact() {
    let first = |table: &PointTable| table.points()[0].coordinates()[0].clone();
    for text in [
        "x,y\n0.1,0\n0,0.100000000000000007\n",
        "x;y\n0,1;0\n0;−0,100000000000000007\n",
        "1D-1 0\n0 1.00000000000000007D-1\n",
        "2 2\na 0.1 0\nb 0 0.100000000000000007\n",
        "x,y,weight\n0.1,0,1.00000000000000001\n",
    ] {
        let found = table(text, Decimals::Auto).unwrap();
        assert_eq!(first(&found), number("1/10"), "{text}");
        assert!(found.warnings()[0].contains("read exactly"));
        assert_eq!(table(text, Decimals::Exact).unwrap().warnings(), [""; 0]);
        assert_eq!(first(&table(text, Decimals::F64).unwrap()), 0.1.into());
    }
    // The double nearest to a tenth prints as this, and a label is no number.
    let text = "id,x,y\n123456789012345678901234567,0.1,0.100000000000000006\n";
    assert_eq!(first(&table(text, Decimals::Auto).unwrap()), 0.1.into());
    assert_eq!(first(&table(text, Decimals::Exact).unwrap()), number("1/10"));
    assert_refused(table("0.6 0.8", Decimals::Exact), &["on the rim"]);
    let near = table("0.6 0.79999999999999999999999", Decimals::Auto).unwrap();
    assert!(near.points()[0].distance(&Point::origin()).unwrap() > 50.0);
}

#[test]
fn other_models_and_heights_keep_their_digits() {
    let fixed = |number: &Number| {
        let ratio: BigRational = number.to_string().parse().unwrap();
        int(ratio.numer().clone()) / int(ratio.denom().clone())
    };
    // ln 2 = Σ 1/(k·2ᵏ), and the point at that distance is 1/3.
    let ln_2 = (1..PLACES).fold(int(0), |sum, k| sum + int(1) / int(BigInt::from(k) << k));
    // Klein's 2u/(1 + u²) is √2/2 for u = √2 − 1.
    let (klein, poincare) = (int(2).sqrt() / int(2), int(2).sqrt() - int(1));
    for digits in [25, 50, 200] {
        let assert_near = |found: &Number, expected: &Fixed| {
            assert!((fixed(found) - expected).to_f64().abs() < 10_f64.powi(1 - digits as i32));
        };
        let text = format!("r,theta,height\n{0},0,{0}", ln_2.text(digits));
        let polar = table(&text, Decimals::Auto).unwrap();
        assert_near(&polar.points()[0].coordinates()[0], &(int(1) / int(3)));
        assert_near(&polar.weights().unwrap()[0], &int(2));
        let text = format!("{} 0", klein.text(digits));
        let found = PointTable::from_bytes(text.as_bytes(), Some(Model::Klein)).unwrap();
        assert_near(&found.points()[0].coordinates()[0], &poincare);
    }
}

#[test]
fn sites_that_only_exact_holds_are_named() {
    let warnings = |radius: f64| {
        let far = Point::from_model(Model::Polar, &[radius.into(), 2.0.into()]).unwrap();
        let sites = [Point::origin(), far];
        PowerDiagram::new(Space::Ball(1.0), &sites).build().unwrap().warnings().join("\n")
    };
    assert_eq!(warnings(30.0), "");
    assert!(warnings(50.0).contains("site 1") && warnings(50.0).contains("only `exact`"));
}

/// `[Re a, Im a, Re b, Im b]`
type Isometry = [Fixed; 4];

fn compose([a, b, c, d]: &Isometry, [p, q, r, s]: &Isometry) -> Isometry {
    let term = |x: &Fixed, y: &Fixed| x.clone() * y;
    [
        term(a, p) - term(b, q) + term(c, r) + term(d, s),
        term(a, q) + term(b, p) - term(c, s) + term(d, r),
        term(a, r) - term(b, s) + term(c, p) + term(d, q),
        term(a, s) + term(b, r) - term(c, q) + term(d, p),
    ]
}

/// Generators of the Bolza group, conjugated by a power of the first. The group stays the same.
fn bolza(power: usize) -> Vec<Isometry> {
    let a = int(1) + int(2).sqrt();
    let (b, c) = ((int(2) * &a).sqrt(), a.sqrt());
    let sides =
        [[b.clone(), int(0)], [c.clone(), c.clone()], [int(0), b.clone()], [int(0) - &c, c]];
    let [there, back] = [b.clone(), int(0) - b].map(|b| [a.clone(), int(0), b, int(0)]);
    let conjugated = |[x, y]: [Fixed; 2]| {
        (0..power).fold([a.clone(), int(0), x, y], |g, _| compose(&compose(&there, &g), &back))
    };
    sides.map(conjugated).into()
}

fn lines(generators: &[Isometry], digits: usize) -> String {
    generators.iter().map(|g| g.each_ref().map(|x| x.text(digits)).join(" ") + "\n").collect()
}

fn cell_of_origin(surface: &Surface) -> Solution {
    PowerDiagram::new(surface, &[Point::origin()]).build().unwrap()
}

/// Half the traces of the exact generators in a result file.
fn half_traces(result: &Value) -> Vec<Fixed> {
    let integer = |text: &Value| {
        let text = text.as_str().unwrap().replace("0x", "");
        BigInt::parse_bytes(text.as_bytes(), 16).unwrap().pow(2)
    };
    let half_trace = |generator: &Value| {
        let [a, b, c, d] = [0, 1, 2, 3].map(|k| integer(&generator[k]));
        (int(a.clone()) / int(a + b - c - d)).sqrt()
    };
    result["exact"]["surface"]["generators"].as_array().unwrap().iter().map(half_trace).collect()
}

/// How far the half traces are from ℤ[√2], where those of the Bolza group lie.
fn trace_error(result: &Value) -> f64 {
    let error = |trace: Fixed| {
        let rests = (0..100).map(|n| trace.clone() - int(n) * int(2).sqrt());
        let gaps = rests.map(|rest| (int(rest.to_f64().round() as i64) - rest).to_f64().abs());
        gaps.fold(1.0, f64::min)
    };
    half_traces(result).into_iter().map(error).fold(0.0, f64::max)
}

#[test]
fn a_group_is_as_near_as_its_digits_allow() {
    let cost = cell_of_origin(&Surface::bolza()).cost();
    for (power, digits, lost) in [(0, 16, 3), (0, 25, 3), (0, 50, 3), (0, 280, 3), (5, 50, 16)] {
        let surface = Surface::from_bytes(lines(&bolza(power), digits).as_bytes()).unwrap();
        let (moved, unit) = (surface.moved().unwrap(), 10_f64.powi(-(digits as i32)));
        assert!(moved < 20.0 * unit && moved > 1e-4 * unit, "{digits} digits: {moved:e}");
        let cell = cell_of_origin(&surface);
        assert_eq!(cell.warnings(), [""; 0]);
        assert!((cell.cost() - cost).abs() < 1e-11);
        let result = stored(&cell);
        assert!(trace_error(&result) < unit * 10_f64.powi(lost), "{digits} digits");
        assert_eq!(result["space"]["moved"], moved);
        assert_eq!(
            Surface::from_bytes(result.to_string().as_bytes()).unwrap().moved(),
            Some(moved)
        );
    }
}

#[test]
fn every_spelling_of_generators_keeps_its_digits() {
    let forms: [fn([String; 4]) -> String; 4] = [
        |g| format!("[{}]", g.join(", ")),
        |g| json!(g).to_string(),
        |[a, b, c, d]| format!(r#"{{"a": "{a}+{b}i", "b": "({d}*I + {c})", "\"1.5\\": -2e0}}"#),
        |[a, b, c, d]| format!(r#"{{"a": {{"re": {a}, "im": {b}}}, "b": [{c}, {d}]}}"#),
    ];
    for form in forms {
        let list: Vec<_> =
            bolza(1).iter().map(|g| form(g.each_ref().map(|x| x.text(40)))).collect();
        let surface = Surface::from_bytes(format!("[{}]", list.join(",")).as_bytes()).unwrap();
        assert!(surface.moved().unwrap() < 1e-38);
    }
}

#[test]
fn a_group_that_was_moved_too_far_warns() {
    let warnings = |text: &str, decimals, radius: f64| {
        let surface = read(text, |path| ReadOptions::new().decimals(decimals).surface(path));
        let site = [Point::from_model(Model::Polar, &[radius.into(), 1.0.into()]).unwrap()];
        Transport::new(&surface.unwrap(), &site).solve().unwrap().warnings().join("\n")
    };
    let (harmful, unexplained) = ("could change the printed cost", "their digits explain only");
    let mut wrong = bolza(0);
    wrong[1][2] = int(1) / int(BigInt::from(10).pow(30)) + &wrong[1][2];
    for (text, decimals, radius, expected) in [
        (lines(&bolza(0), 8), Decimals::Auto, 0.0, [true, false]),
        (lines(&bolza(0), 8), Decimals::Exact, 0.0, [true, false]),
        (lines(&bolza(0), 50), Decimals::F64, 3.0, [false, false]),
        (lines(&bolza(0), 50), Decimals::F64, 25.0, [true, false]),
        (lines(&bolza(0), 50), Decimals::Auto, 25.0, [false, false]),
        (lines(&bolza(4), 50), Decimals::F64, 0.0, [true, false]),
        (lines(&wrong, 50), Decimals::Auto, 0.0, [false, true]),
    ] {
        let found = warnings(&text, decimals, radius);
        assert_eq!(
            [harmful, unexplained].map(|part| found.contains(part)),
            expected,
            "{text}{found}"
        );
    }
}

#[test]
fn fenchel_nielsen_coordinates_keep_their_digits() {
    // A full twist about a curve gives the same surface, and so the same traces.
    let length = (int(2).sqrt()).text(60);
    let turned = (int(2).sqrt() + int(1) / int(4)).text(60);
    let traces = |twist: &str| {
        let text = format!(r#"{{"lengths": [{length}, 2, 2], "twists": [{twist}, 0.1, 0]}}"#);
        half_traces(&stored(&cell_of_origin(&Surface::from_bytes(text.as_bytes()).unwrap())))
    };
    let gap = |other: &str| {
        let gaps = traces("0.25").into_iter().zip(traces(other)).map(|(a, b)| (a - b).to_f64());
        gaps.map(f64::abs).fold(0.0, f64::max)
    };
    assert!(gap(&turned) < 1e-56);
    assert!((1e-52..1e-47).contains(&gap(&format!("0.25{}1", "0".repeat(47)))));
}

/// Opposite faces of the dodecahedron whose dihedral angles have the cosine `dihedral`, glued with a
/// turn of the cosine `turn`.
fn dodecahedron(dihedral: Fixed, turn: Fixed) -> Vec<[[Fixed; 4]; 4]> {
    let golden = (int(1) + int(5).sqrt()) / int(2);
    let cosh = int(2) * (int(1) + dihedral) / (int(1) - int(1) / int(5).sqrt()) - int(1);
    let sinh = (cosh.clone() * &cosh - int(1)).sqrt();
    let sine = (int(1) - turn.clone() * &turn).sqrt();
    let pairing = |index: usize| {
        let mut axis = [int(0), int(if index < 3 { 1 } else { -1 }), golden.clone()];
        axis.rotate_left(index % 3);
        let axis = axis.map(|part| part / (int(2) + &golden).sqrt());
        let entry = |i: usize, j: usize| match (i, j) {
            (0, 0) => cosh.clone(),
            (0, k) | (k, 0) => sinh.clone() * &axis[k - 1],
            _ => {
                let across = || sine.clone() * &axis[5 - i - j];
                (cosh.clone() - &turn) * &axis[i - 1] * &axis[j - 1]
                    + match (3 + i - j) % 3 {
                        0 => turn.clone(),
                        1 => across(),
                        _ => int(0) - across(),
                    }
            }
        };
        std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
    };
    (0..6).map(pairing).collect()
}

fn manifold(pairings: &[[[Fixed; 4]; 4]], decimals: Decimals) -> Manifold {
    let texts =
        pairings.iter().map(|rows| rows.each_ref().map(|row| row.each_ref().map(|x| x.text(50))));
    let text = json!(texts.collect::<Vec<_>>()).to_string().replace('"', "");
    read(&text, |path| ReadOptions::new().decimals(decimals).manifold(path)).unwrap()
}

fn in_space(coordinates: [f64; 3]) -> Point {
    Point::from_model(Model::Poincare, &coordinates.map(Number::from)).unwrap()
}

#[test]
fn long_pairings_carry_far_sites_to_their_places() {
    let cosine = (int(5).sqrt() - int(1)) / int(4);
    let pairings = dodecahedron(cosine.clone(), int(0) - cosine);
    let seifert_weber = manifold(&pairings, Decimals::Auto);
    assert!(!seifert_weber.is_orbifold());
    // The point (1/4, 0, 0) of the ball, and a copy of it.
    let mut vector = [int(17) / int(15), int(8) / int(15), int(0), int(0)];
    for pairing in pairings.iter().cycle().take(30) {
        let entry =
            |row: &[Fixed; 4]| (0..4).fold(int(0), |sum, k| sum + row[k].clone() * &vector[k]);
        vector = pairing.each_ref().map(entry);
    }
    let coordinate = |k: usize| (vector[k].clone() / (int(1) + &vector[0])).text(80);
    let far = [1, 2, 3].map(|k| Number::from_decimal(&coordinate(k)).unwrap());
    let far = Point::from_model(Model::Poincare, &far).unwrap();
    assert!((40.0..90.0).contains(&far.distance(&in_space([0.0; 3])).unwrap()));
    let solve = |manifold: &Manifold, site: &Point| {
        Transport::new(manifold, &[site.clone(), in_space([0.1, -0.3, 0.2])]).solve()
    };
    let near = solve(&seifert_weber, &in_space([0.25, 0.0, 0.0])).unwrap();
    let map = solve(&seifert_weber, &far).unwrap();
    assert!((map.cost() - near.cost()).abs() < 1e-10);
    let mut result = stored(&map);
    let loaded = Solution::from_bytes(result.to_string().as_bytes()).unwrap();
    assert_eq!(loaded.site_of(&far).unwrap(), 0);
    result["space"]["exact_pairings"][0][0][0] = json!("3/1");
    assert_refused(Solution::from_bytes(result.to_string().as_bytes()), &["not the rounding"]);
    assert_refused(solve(&manifold(&pairings, Decimals::F64), &far), &["farther than 20"]);
}

#[test]
fn torsion_is_named() {
    // Two right angles meet at each edge, which is then the axis of a half turn.
    let orbifold = manifold(&dodecahedron(int(0), int(-1)), Decimals::F64);
    assert!(orbifold.is_orbifold());
    let cell = |site: Point| PowerDiagram::new(&orbifold, &[site]).build();
    let centre = cell(in_space([0.0; 3])).unwrap();
    assert!(centre.warnings()[0].contains("orbifold"));
    let corner = centre.corners(0).next().unwrap().try_into().unwrap();
    assert_refused(cell(in_space(corner)), &["orbifold", "torsion", "row 0"]);
    let half_turn =
        [0, 1, 2, 3].map(|i| [0, 1, 2, 3].map(|j| f64::from(i32::from(i == j) * (1 - (i & 2)))));
    assert_refused(Manifold::from_pairings(&[half_turn]), &["orbifold"]);
}
