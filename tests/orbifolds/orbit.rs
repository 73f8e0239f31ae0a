//! Neighbours and the map against brute force over the orbit, in integers.

use std::collections::HashSet;

use hyperot::{Number, Point};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use rand::SeedableRng;
use serde_json::Value;

use crate::{Random, diagram, instance, loaded, points, stored, surfaces};

type Matrix = [BigInt; 4];
type Vector = [BigInt; 3];

/// The elements that are tried take the origin no farther than where `cosh` is this.
const REACH: f64 = 150.0;

fn times([a, b, c, d]: &Matrix, [e, f, g, h]: &Matrix) -> Matrix {
    [
        a * e - b * f + c * g + d * h,
        a * f + b * e - c * h + d * g,
        a * g - b * h + c * e + d * f,
        a * h + b * g - c * f + d * e,
    ]
}

fn inverse([a, b, c, d]: &Matrix) -> Matrix {
    [a.clone(), -b, -c, -d]
}

fn reduced<const N: usize>(entries: [BigInt; N]) -> [BigInt; N] {
    let common = entries.iter().fold(BigInt::ZERO, |common, entry| common.gcd(entry));
    entries.map(|entry| entry / &common)
}

fn dot(a: &Vector, b: &Vector) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

fn ratio(number: &Number) -> BigRational {
    number.to_string().parse().unwrap()
}

/// The group of a result file: elements near the identity, and the inner side of each boundary.
struct Orbit {
    elements: Vec<Matrix>,
    walls: Vec<Vector>,
}

impl Orbit {
    fn of(exact: &Value) -> Self {
        let entry = |text: &Value| {
            BigInt::parse_bytes(text.as_str().unwrap().replace("0x", "").as_bytes(), 16).unwrap()
        };
        let generators = exact["generators"].as_array().unwrap().iter();
        let generators: Vec<Matrix> =
            generators.map(|it| [0, 1, 2, 3].map(|k| entry(&it[k]))).collect();
        let letter = |letter: i64| match &generators[letter.unsigned_abs() as usize - 1] {
            generator if letter > 0 => generator.clone(),
            generator => inverse(generator),
        };
        let identity: Matrix = [1, 0, 0, 0].map(BigInt::from);
        let evaluate = |word: &Value| {
            let letters = word.as_array().unwrap().iter().map(|it| letter(it.as_i64().unwrap()));
            letters.fold(identity.clone(), |product, letter| times(&product, &letter))
        };
        let words = exact["words"].as_array().unwrap();
        let steps: Vec<_> =
            words.iter().map(|it| evaluate(&it[1])).flat_map(|it| [inverse(&it), it]).collect();
        // An element is known by where it takes two points.
        let name = |[a, b, c, d]: &Matrix| {
            let square = a * a + b * b - c * c - d * d;
            let parts = [2 * (a * a + b * b), a * c - b * d, a * d + b * c, a * a - b * b, a * b];
            parts.map(|part| ((part << 20_u32) / &square).to_i64().unwrap_or(i64::MAX))
        };
        let (mut elements, mut seen, mut done) =
            (vec![identity.clone()], HashSet::from([name(&identity)]), 0);
        while let Some(element) = elements.get(done).cloned() {
            let is_new = |it: &Matrix| (name(it)[0] >> 20) < REACH as i64 && seen.insert(name(it));
            elements.extend(steps.iter().map(|step| times(&element, step)).filter(is_new));
            done += 1;
        }
        let is_hole = |pair: &&Value| exact["holes"].as_array().unwrap().contains(&pair[0]);
        let holes = words.iter().filter(is_hole).map(|pair| evaluate(&pair[1]));
        let mut walls = Vec::new();
        for hole in holes.filter(|[_, b, c, d]| b * b < c * c + d * d) {
            for element in &elements {
                let [a, b, c, d] = times(&times(element, &hole), &inverse(element));
                walls.push([-d, c, -b].map(|entry| entry * a.signum()));
            }
        }
        Self { elements, walls }
    }
}

/// The power of a copy of a site at the Klein point `k` is `vector·(k, 1)/divisor`.
fn row([a, b, c, d]: &Matrix, site: &Point, weight: &Number) -> (Vector, BigInt) {
    let ([x, y], weight) = ([0, 1].map(|axis| ratio(&site.coordinates()[axis])), ratio(weight));
    let unit = x.denom().lcm(y.denom());
    let [x, y] = [x, y].map(|value| (value * &unit).to_integer());
    let top = [a * &x - b * &y + c * &unit, a * &y + b * &x + d * &unit];
    let bottom = [c * &x + d * &y + a * &unit, c * &y - d * &x - b * &unit];
    let [above, below] = [&top, &bottom].map(|[u, v]| u * u + v * v);
    let place =
        [&top[0] * &bottom[0] + &top[1] * &bottom[1], &top[1] * &bottom[0] - &top[0] * &bottom[1]];
    let [x, y] = place.map(|entry| -2 * entry);
    ([x, y, &above + &below].map(|entry| entry * weight.denom()), (below - above) * weight.numer())
}

/// What lies across the sides of an intersection of half-planes that lies in the closed disk.
fn sides(half_planes: impl Iterator<Item = (Option<usize>, Vector)>) -> Vec<Option<usize>> {
    let frame =
        [[0, 1, 4], [-1, -1, 8], [1, -1, 8]].map(|line| (Some(usize::MAX), line.map(BigInt::from)));
    let mut sides = frame.to_vec();
    let corners = |sides: &[(_, Vector)]| -> Vec<Vector> {
        (0..sides.len())
            .map(|k| cross(&sides[(k + sides.len() - 1) % sides.len()].1, &sides[k].1))
            .collect()
    };
    let mut starts = corners(&sides);
    for (across, line) in half_planes {
        let signs: Vec<_> = starts.iter().map(|corner| dot(&line, corner)).collect();
        if !signs.iter().any(Signed::is_negative) {
            continue;
        }
        let is_inside = |k: usize| signs[k % signs.len()].is_positive();
        let Some(entry) = (0..signs.len()).find(|&k| !is_inside(k) && is_inside(k + 1)) else {
            return Vec::new();
        };
        let kept = 1 + (entry + 1..).take_while(|&k| is_inside(k)).count();
        sides.rotate_left(entry);
        sides.truncate(kept);
        sides.push((across, line));
        starts = corners(&sides);
    }
    assert!(starts.iter().all(|[x, y, t]| x * x + y * y <= t * t), "the orbit is too short");
    sides.into_iter().map(|side| side.0).collect()
}

fn least_rotation(mut cycle: Vec<Option<usize>>) -> Vec<Option<usize>> {
    let turned = |_| {
        cycle.rotate_left(1);
        cycle.clone()
    };
    (0..64).map(turned).min().unwrap()
}

#[test]
fn neighbours_and_the_map_are_those_of_the_whole_orbit() {
    let (mut hidden, mut beyond) = (0, 0);
    for (surface, seeds) in surfaces().iter().zip([40, 20, 8, 6, 4]) {
        let lone = stored(&diagram(surface, &[Point::origin()], &[1.0.into()]));
        let Orbit { elements, walls } = Orbit::of(&lone["exact"]["surface"]);
        for seed in 0..seeds {
            let (sites, weights) = instance(seed);
            let solution = diagram(surface, &sites, &weights);
            let copies =
                elements.iter().flat_map(|element| (0..sites.len()).map(move |k| (element, k)));
            let rows: Vec<_> = copies.map(|(it, k)| (k, row(it, &sites[k], &weights[k]))).collect();
            let cell = |site: usize, is_rival: &[bool]| {
                let (own, divisor) = &rows[site].1;
                let line = |(other, (theirs, by)): &(usize, (Vector, BigInt))| {
                    let line = [0, 1, 2].map(|k| &theirs[k] * divisor - &own[k] * by);
                    // Of sites that coincide, the first has the cell.
                    let is_lost = *other < site && line.iter().all(Zero::is_zero);
                    (Some(*other), if is_lost { [0, 0, -1].map(BigInt::from) } else { line })
                };
                let rivals = rows.iter().filter(|row| is_rival[row.0]).map(line);
                sides(rivals.chain(walls.iter().map(|wall| (None, wall.clone()))))
            };
            // A site without a cell can tie along a side, but is not across it.
            let is_shown =
                Vec::from_iter((0..sites.len()).map(|k| !cell(k, &[true; 6]).is_empty()));
            for site in 0..sites.len() {
                let expected = if is_shown[site] { cell(site, &is_shown) } else { Vec::new() };
                let found: Vec<_> = solution.neighbors(site).collect();
                assert_eq!(found.len(), expected.len(), "{surface:?} {seed} {site}");
                hidden += usize::from(found.is_empty());
                if !found.is_empty() {
                    assert_eq!(
                        least_rotation(found),
                        least_rotation(expected),
                        "{surface:?} {seed}"
                    );
                }
            }
            let locator = loaded(&stored(&solution)).unwrap().locator().unwrap();
            let mut queries = points(&mut Random::seed_from_u64(seed), 6, 0.6);
            queries.extend(instance(2 * seed + 1).0);
            for query in queries {
                let [x, y, t] = reduced(row(&elements[0], &query, &1.0.into()).0);
                let at = [-x, -y, t];
                let shown = rows.iter().filter(|(site, _)| is_shown[*site]);
                let powers = shown.map(|(site, (vector, by))| (dot(vector, &at), by, *site));
                let least =
                    powers.min_by(|a, b| (&a.0 * b.1).cmp(&(&b.0 * a.1)).then(a.2.cmp(&b.2)));
                let is_inside = !walls.iter().any(|wall| dot(wall, &at).is_negative());
                beyond += usize::from(!is_inside);
                assert_eq!(
                    locator.site_of(&query).ok(),
                    least.map(|it| it.2).filter(|_| is_inside)
                );
            }
        }
    }
    assert!(hidden > 20 && beyond > 3, "{hidden} {beyond}");
}
