//! Instances from bytes, rich in ties. `verify`, `proptest` and the fuzzers all draw from here.
//!
//! Any bytes make a valid instance: a header, then one record for each site. Dropping a record
//! drops a site and smaller bytes give rounder numbers, so shrinking the bytes shrinks the
//! instance. Only correctly rounded operations are used, so the bytes mean the same everywhere.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Instance, Region, Solid};
use crate::geometry::Point;
use crate::numbers::Number;

/// Bytes in the header, and in each record.
pub const RECORD: usize = 6;

type Record = [u8; RECORD];
type Ratio = BigRational;
/// Coordinates and a weight.
type Draft = ([Ratio; 2], Ratio);

/// A kind of trouble.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// General position.
    Random,
    /// Lattices, circles and lines, with weights that make many bisectors meet or coincide.
    Ties,
    /// Ties that are rounded, or moved by a last bit of 53 or of 300.
    NearTies,
    /// Tight groups, down to neighbouring floats.
    Clusters,
    /// Sites as near the rim as an `f64` can be.
    Rim,
    /// Weights that leave many sites no cell, and sites that coincide.
    Hidden,
    /// Orbits of rotations and reflections.
    Symmetric,
}

impl Family {
    /// Every family, in the order of the header's first byte.
    pub const ALL: [Self; 7] = [
        Self::Random,
        Self::Ties,
        Self::NearTies,
        Self::Clusters,
        Self::Rim,
        Self::Hidden,
        Self::Symmetric,
    ];
}

/// A planar space by number: polygons, the hull, balls, and last the whole plane.
fn planar_region(choice: u8) -> Region {
    match choice % 8 {
        0 | 1 => Region::square(),
        // Its long side is a diameter through lattice points, where bisectors like to run.
        2 => Region::polygon(&[[-0.5, -0.5], [0.5, 0.5], [-0.5, 0.625]]),
        3 => Region::polygon(&[[0.0, 0.0], [0.25, 0.0], [0.25, 0.125], [0.0, 0.375], [0.125, 0.0]]),
        4 => Region::Hull,
        5 => Region::Ball([1.0, 0.125, 3.0, 12.0][usize::from(choice / 8 % 4)]),
        _ => Region::Plane,
    }
}

/// The instance with at most `most` sites that these bytes stand for.
///
/// The header holds the family, the planar space, three choices within the family and a byte that
/// is left to the caller. Missing bytes are zero.
pub fn decode(bytes: &[u8], most: usize) -> Instance {
    decode_with_origins(bytes, most).0
}

/// Also gives the record that each site comes from, as one record makes a whole orbit.
pub(super) fn decode_with_origins(bytes: &[u8], most: usize) -> (Instance, Vec<usize>) {
    let mut records = bytes.chunks(RECORD).map(|chunk| -> Record {
        std::array::from_fn(|index| chunk.get(index).copied().unwrap_or(0))
    });
    let [family, region, a, b, c, _] = records.next().unwrap_or_default();
    let first = records.next().unwrap_or_default();
    let drafts =
        std::iter::once(first).chain(records).map(|record| match pick(family, Family::ALL) {
            Family::Random => vec![scattered(record, pick(a, [0.0, 1.0 / 64.0, 0.125, 0.5]))],
            Family::Ties => vec![tie(record, [a, b])],
            Family::NearTies => vec![near_tie(record, [a, b], c)],
            Family::Clusters => vec![clustered(record, [a, b, c])],
            Family::Rim => vec![at_rim(record, [a, b])],
            Family::Hidden => vec![hidden(record, first, a)],
            Family::Symmetric => orbit(record, [a, b]),
        });
    let site = |([x, y], weight): Draft| {
        let point = Point::new(Number::from_ratio(x), Number::from_ratio(y));
        (point.unwrap_or_else(|_| Point::origin()), Number::from_ratio(weight))
    };
    let drafts = drafts
        .enumerate()
        .flat_map(|(origin, drafts)| drafts.into_iter().map(move |draft| (site(draft), origin)));
    let ((sites, weights), origins) = drafts.take(most).unzip();
    (Instance::new(planar_region(region), sites, weights), origins)
}

/// The same in H³, within the cube with the corners `(±3/8, ±3/8, ±3/8)`.
///
/// A site borrows its third coordinate from the site before it, which keeps lattices and clusters.
/// Or the sites go round the coordinate planes, which keeps spheres and the rim.
pub fn decode_solid(bytes: &[u8], most: usize) -> Instance {
    raised(decode(bytes, most), bytes.get(1).copied().unwrap_or(1))
}

pub(super) fn raised(Instance { sites, weights, .. }: Instance, manner: u8) -> Instance {
    let borrows = !manner.is_multiple_of(3);
    let raise = |(index, site): (usize, &Point)| {
        let with = |last: &Number| [site.coordinates(), std::slice::from_ref(last)].concat();
        let mut turned = with(&0.0.into());
        turned.rotate_right(index % 3);
        let borrowed = with(&sites[index.saturating_sub(1)].coordinates()[index % 2]);
        let raised = Point::from_coordinates(borrowed).ok().filter(|_| borrows);
        raised.or_else(|| Point::from_coordinates(turned).ok())
    };
    Instance::new(Solid::cube(), sites.iter().enumerate().filter_map(raise).collect(), weights)
}

fn pick<T: Copy, const N: usize>(choice: u8, options: [T; N]) -> T {
    options[usize::from(choice) % N]
}

fn exact(value: f64) -> Ratio {
    Number::from(value).to_ratio()
}

fn rounded(value: &Ratio) -> f64 {
    Number::from_ratio(value.clone()).to_f64()
}

fn tiny(bits: u32) -> Ratio {
    Ratio::new_raw(BigInt::one(), BigInt::one() << bits)
}

/// 0, 1, −1, 2, −2, … up to `±reach`.
fn signed(byte: u8, reach: u8) -> f64 {
    let step = byte % (2 * reach + 1);
    f64::from(step.div_ceil(2)) * if step % 2 == 1 { 1.0 } else { -1.0 }
}

/// A number of `(−1, 1)`, with a full mantissa unless the second byte is zero.
fn spread(coarse: u8, fine: u8) -> f64 {
    (signed(coarse, 127) + f64::from(fine) / 257.0) / 128.0
}

fn scattered([x, y, w, fine_x, fine_y, fine_w]: Record, contrast: f64) -> Draft {
    let position = [spread(x, fine_x), spread(y, fine_y)].map(|value| exact(0.625 * value));
    (position, exact(1.0 + contrast * spread(w, fine_w).abs()))
}

/// The integer points with `0 ≤ y < x` on the circle of radius 65.
const CIRCLE: [[f64; 2]; 5] = [[65.0, 0.0], [63.0, 16.0], [60.0, 25.0], [56.0, 33.0], [52.0, 39.0]];

/// The image under one of the eight symmetries of the square. The first four are rotations.
fn turned([x, y]: [f64; 2], symmetry: u8) -> [f64; 2] {
    pick(symmetry, [[x, y], [-x, -y], [-y, x], [y, -x], [x, -y], [-x, y], [y, x], [-y, -x]])
}

fn tie([x, y, w, ..]: Record, [layout, rule]: [u8; 2]) -> Draft {
    let position = match layout % 6 {
        0 => [signed(x, 2) / 4.0, signed(y, 2) / 4.0],
        1 => [signed(x, 5) / 8.0, signed(y, 5) / 8.0],
        2 => turned(pick(x, CIRCLE), y).map(|value| value / 128.0),
        3 => turned(pick(x, CIRCLE), y).map(|value| value / 256.0 + 0.125),
        4 => [signed(x, 5) / 8.0, 0.0],
        _ => [signed(x, 5) / 8.0, -signed(x, 5) / 8.0],
    }
    .map(exact);
    // With the weight cosh d(site, v) every site has the same power at v. On the rim that becomes
    // the Poisson kernel, and the faces of the hull are light-like.
    let centre = |choice: u8| {
        let lattice = [[0.0, 0.0], [0.25, 0.0], [0.625, 0.625], [-0.25, -0.25], [0.125, 0.375]];
        pick(choice, lattice).map(exact)
    };
    let gap = |[x, y]: &[Ratio; 2]| Ratio::one() - x * x - y * y;
    let chord = |[x, y]: &[Ratio; 2]| (x - &position[0]).pow(2) + (y - &position[1]).pow(2);
    let level_at = |v: [Ratio; 2]| chord(&v) * exact(2.0) / (gap(&v) * gap(&position)) + exact(1.0);
    let weight = match rule % 6 {
        0 | 1 => Ratio::one(),
        2 => exact(pick(w, [1.0, 1.0, 1.125, 1.25])),
        3 => level_at(centre(rule / 6)),
        4 => level_at(centre(rule / 6)) * exact(pick(w, [1.0, 1.0, 1.0, 1.0625, 0.9375])),
        _ => chord(&[3.0, 4.0].map(|value| exact(value) / exact(5.0))) / gap(&position),
    };
    (position, weight)
}

fn near_tie(record: Record, choices: [u8; 2], manner: u8) -> Draft {
    let ([x, y], weight) = tie(record, choices);
    let [nudge_x, nudge_y, nudge_w] = [3, 4, 5].map(|index| exact(signed(record[index], 1)));
    let nudged = |bits: u32| {
        let step = tiny(bits);
        [&x + &nudge_x * &step, &y + &nudge_y * &step, &weight * (&nudge_w * step + exact(1.0))]
    };
    let to_float = |value: Ratio| exact(rounded(&value));
    let [x, y, weight] = match manner % 5 {
        0 => nudged(53).map(to_float),
        1 => [to_float(nudged(53)[0].clone()), y, weight],
        2 => {
            let (x, y) = (rounded(&x), rounded(&y));
            [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, rounded(&weight)].map(exact)
        }
        3 => nudged(44).map(to_float),
        _ => nudged(300),
    };
    ([x, y], weight)
}

fn clustered([x, y, w, group, ..]: Record, [depth, groups, rule]: [u8; 3]) -> Draft {
    let centres = [[0.25, 0.25], [-0.375, 0.125], [0.0, 0.0], [0.625, -0.625]];
    let bits = pick(depth, [10, 20, 30, 40, 53, 70]);
    let [centre_x, centre_y] = pick(group % (groups % 4 + 1), centres).map(exact);
    let offset = |byte| exact(signed(byte, 3)) * tiny(bits);
    // Within a cluster it is the square of its size by which weights matter.
    let contrast = pick(rule, [0.0, 0.0, 1.0, 8.0]) * signed(w, 3);
    ([centre_x + offset(x), centre_y + offset(y)], exact(contrast) * tiny(2 * bits) + exact(1.0))
}

fn at_rim([x, y, w, depth, ..]: Record, [deepest, rule]: [u8; 2]) -> Draft {
    let slope = spread(x, 0);
    let direction = [1.0 - slope * slope, 2.0 * slope].map(|value| value / (1.0 + slope * slope));
    let bits = pick(deepest, [8, 20, 35, 51]);
    let gap = rounded(&tiny(pick(depth, [bits, bits, bits - 1, bits / 2, 1])));
    let position = turned(direction, y).map(|value| exact(value * (1.0 - gap)));
    // A weight like the reciprocal of the gap brings the cell back to the middle of the disk.
    let weight = pick(rule, [1.0, 1.0 / gap, (1.0 + spread(w, 0).abs()) / gap]);
    (position, exact(weight))
}

fn hidden(record: Record, first: Record, contrast: u8) -> Draft {
    let contrast = pick(contrast, [1.0, 3.0, 1000.0]);
    let (position, weight) = scattered(record, contrast);
    match record[5] % 8 {
        6 => (scattered(first, contrast).0, weight),
        7 => scattered(first, contrast),
        _ => (position, weight),
    }
}

fn orbit(record: Record, [group, rule]: [u8; 2]) -> Vec<Draft> {
    let weight = exact(1.0 + pick(rule, [0.0, 0.125]) * f64::from(record[2] % 4));
    let seed = [signed(record[0], 10) / 16.0, signed(record[1], 10) / 16.0];
    if seed == [0.0; 2] {
        return vec![([Ratio::zero(), Ratio::zero()], weight)];
    }
    // Rotations of the orders 3, 6 and 8 are irrational, so their orbits are near ties.
    let rotations = |order: usize, cosine: f64| {
        let sine = (1.0 - cosine * cosine).sqrt();
        let rotate = |&[x, y]: &[f64; 2]| Some([cosine * x - sine * y, sine * x + cosine * y]);
        std::iter::successors(Some(seed), rotate).take(order).collect()
    };
    let points: Vec<[f64; 2]> = match group % 6 {
        exact @ 0..3 => (0..2 << exact).map(|symmetry| turned(seed, symmetry)).collect(),
        3 => rotations(3, -0.5),
        4 => rotations(6, 0.5),
        _ => rotations(8, std::f64::consts::FRAC_1_SQRT_2),
    };
    points.into_iter().map(|point| (point.map(exact), weight.clone())).collect()
}
