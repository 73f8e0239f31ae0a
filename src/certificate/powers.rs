//! The powers of the sites as linear forms in integers, and the proof that stored neighbours are
//! the true ones. This serves H³ and the whole plane, which is H³'s plane `z = 0`.
//!
//! A site's stored neighbours cut out a convex set that holds its cell. If no neighbour of a
//! neighbour cuts it further, each of its facets lies in the set across. The sets then cover the
//! space a whole number of times, and if that is once they are the cells.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::cone::{Cone, Integers, Vector, lorentz};
use super::refusal::{Fault, Refusal, blame};
use crate::diagram::BOUNDARY;
use crate::geometry::Point;
use crate::numbers::{Ball, Number, Real, Ring, Wide};
use crate::solution::Solution;

/// A point of the hyperboloid, as `vector/norm`.
pub(super) struct Lifted {
    pub(super) vector: Integers,
    pub(super) norm: BigInt,
    /// The `cosh` of the distance from it, as a linear form.
    pub(super) form: Integers,
    /// That form over the norm, to 2⁻⁵² of its last entry.
    rough: [f64; 4],
}

impl Lifted {
    pub(super) fn new(point: &Point) -> Self {
        let ratios: Vec<_> = point.coordinates().iter().map(Number::to_ratio).collect();
        let unit = ratios.iter().fold(BigInt::one(), |lcm, ratio| lcm.lcm(ratio.denom()));
        let entry = |axis: usize| ratios.get(axis).map(|it| it.numer() * (&unit / it.denom()));
        let entries = [0, 1, 2].map(|axis| entry(axis).unwrap_or_default());
        let square: BigInt = entries.iter().map(|entry| entry * entry).sum();
        let [x, y, z] = entries.map(|entry| (entry * &unit) << 1_u8);
        let (time, norm) = (&unit * &unit + &square, &unit * &unit - square);
        let form = [-&x, -&y, -&z, time.clone()];
        let factor = Wide::<2>::from_integer(&norm).recip();
        let rough = form.each_ref().map(|entry| (Wide::from_integer(entry) * factor).to_f64());
        Self { vector: [x, y, z, time], norm, form, rough }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Powers<'a> {
    pub(super) sites: &'a [Lifted],
    pub(super) weights: &'a [Number],
}

impl Powers<'_> {
    /// The other site's power less the site's own, as a form and its positive denominator.
    fn difference(&self, site: u32, other: u32) -> (Integers, [BigInt; 2]) {
        let [(own, a, b), (theirs, c, d)] = [site, other].map(|k| {
            let (above, below) = self.weights[k as usize].to_ratio().into_raw();
            let lifted = &self.sites[k as usize];
            (&lifted.form, above * &lifted.norm, below)
        });
        let (ad, cb) = (&a * d, &c * b);
        (std::array::from_fn(|k| &theirs[k] * &ad - &own[k] * &cb), [a, c])
    }

    /// Where the site has no more power than the other.
    pub(super) fn bisector(&self, site: u32, other: u32) -> Vector {
        Vector::new(self.difference(site, other).0)
    }

    /// Turns `∫ cosh r dA` over a facet into the mass that crosses it for a unit of height.
    pub(super) fn mobility(&self, site: u32, other: u32) -> Wide<2> {
        let (form, [a, c]) = self.difference(site, other);
        let weight = Wide::from_number(&self.weights[site as usize]);
        let length = Wide::from_integer(&lorentz(&form, &form)).sqrt();
        Wide::from_integer(&a) * Wide::from_integer(&c) / (length * weight)
    }

    /// A site's power, to 2⁻⁵⁰ of its last entry, which is the largest. Else it is NaN.
    fn rough(&self, site: u32) -> [f64; 4] {
        let weight = self.weights[site as usize].to_f64();
        let rough = self.sites[site as usize].rough;
        let is_in_range = (1e-100..1e100).contains(&weight) && rough[3] < 1e200;
        rough.map(|entry| if is_in_range { entry / weight } else { f64::NAN })
    }

    /// Leaves to a site what none of these others takes. `None` if that has no interior.
    pub(super) fn cut(&self, cell: &mut Cone, site: u32, others: &[u32]) -> Option<()> {
        let own = self.rough(site);
        for &other in others.iter().filter(|&&other| other != site && other != BOUNDARY) {
            let theirs = self.rough(other);
            // Four terms, each off by less than 2⁻⁴⁹ of this sum.
            let slack = (own[3] + theirs[3]) * (64.0 * f64::EPSILON);
            let is_spared = |Vector { rough, .. }: &Vector| {
                // The apex over a cell of the plane is the only vertex at infinity, and on every plane.
                rough[3] == 0.0
                    || (0..4).map(|k| (theirs[k] - own[k]) * rough[k]).sum::<f64>() > slack
            };
            if !cell.vertices.iter().all(is_spared) {
                cell.cut(other, &self.bisector(site, other))?;
            }
        }
        Some(())
    }
}

/// The neighbours of a site's neighbours that are not its own.
pub(super) fn second_ring<'a>(site: u32, neighbors: impl Fn(u32) -> &'a [u32]) -> Vec<u32> {
    let mut first: Vec<_> = neighbors(site).iter().copied().filter(|&it| it != BOUNDARY).collect();
    first.sort_unstable();
    first.dedup();
    let mut ring: Vec<_> = first.iter().flat_map(|&other| neighbors(other)).copied().collect();
    ring.sort_unstable();
    ring.dedup();
    ring.retain(|other| first.binary_search(other).is_err());
    ring
}

/// The stored neighbours of a result, once they are known to be mutual.
pub(super) struct Claim<'a> {
    pub(super) solution: &'a Solution,
    pub(super) powers: Powers<'a>,
    /// The sites that have a cell.
    pub(super) shown: Vec<u32>,
    hidden: Vec<u32>,
}

impl<'a> Claim<'a> {
    pub(super) fn read(solution: &'a Solution, sites: &'a [Lifted]) -> Result<Self, Refusal> {
        let neighbors = &solution.cells.neighbors;
        let (shown, hidden): (Vec<u32>, _) =
            (0..sites.len() as u32).partition(|&site| !neighbors[site as usize].is_empty());
        let sides = |&site: &u32| neighbors[site as usize].iter().map(move |&other| [site, other]);
        let mut pairs: Vec<_> = shown.iter().flat_map(sides).collect();
        pairs.retain(|pair| pair[1] != BOUNDARY);
        pairs.sort_unstable();
        let lonely = pairs.iter().filter(|&&[a, b]| pairs.binary_search(&[b, a]).is_err());
        let fault = |&[site, other]: &[u32; 2]| Fault {
            sites: vec![site, other],
            cause: format!("it has a side with site {other} that site {other} lacks"),
        };
        blame(lonely.map(fault).collect())?;
        let claim =
            Self { solution, powers: Powers { sites, weights: &solution.weights }, shown, hidden };
        claim.judge_hidden()?;
        Ok(claim)
    }

    /// What can be said against the sites without a cell, but for their taking a part of one.
    fn judge_hidden(&self) -> Result<(), Refusal> {
        let Powers { sites, weights } = self.powers;
        let key = |site: u32| {
            (&sites[site as usize].vector, weights[site as usize].to_ratio().into_raw())
        };
        let owners: HashMap<_, _> = self.shown.iter().map(|&site| (key(site), site)).collect();
        for &site in &self.hidden {
            let cause = match owners.get(&key(site)) {
                _ if self.solution.targets().is_some_and(|all| all[site as usize] != 0.0) => {
                    "it has a target, but no cell".to_owned()
                }
                _ if self.solution.corners(site as usize).len() > 0 => {
                    "it has corners, but no neighbours".to_owned()
                }
                Some(&twin) if twin > site => {
                    format!("it has no cell, but site {twin}, which repeats it, has")
                }
                _ => continue,
            };
            return Err(Refusal::at(site, cause));
        }
        Ok(())
    }

    pub(super) fn neighbors(&self, site: u32) -> &'a [u32] {
        &self.solution.cells.neighbors[site as usize]
    }

    /// Cuts by the neighbours of a site's neighbours, and by the sites without a cell.
    pub(super) fn contest(&self, cell: &mut Cone, site: u32) -> Result<(), Fault> {
        let mut rivals = second_ring(site, |site| self.neighbors(site));
        rivals.extend(&self.hidden);
        let cut = |&rival: &u32| self.powers.cut(cell, site, &[rival]).is_none();
        match rivals.iter().copied().find(cut) {
            Some(rival) => Err(self.intrusion(site, rival)),
            None => Ok(()),
        }
    }

    pub(super) fn intrusion(&self, site: u32, rival: u32) -> Fault {
        if self.neighbors(rival).is_empty() {
            let cause = format!("it has no cell, but takes a part of that of site {site}");
            return Fault { sites: vec![rival], cause };
        }
        let cause =
            format!("site {rival} is not among its neighbours, but takes a part of its cell");
        Fault { sites: vec![site, rival], cause }
    }

    /// Compares the stored neighbours with those that were found, in any order.
    pub(super) fn compare(&self, site: u32, found: &[u32]) -> Result<(), Fault> {
        let [stored, found] = [self.neighbors(site), found].map(|labels| {
            let mut sorted = labels.to_vec();
            sorted.sort_unstable();
            sorted
        });
        let missing = |from: &[u32], of: &[u32]| {
            from.iter().copied().find(|it| *it != BOUNDARY && of.binary_search(it).is_err())
        };
        if let Some(rival) = missing(&found, &stored) {
            return Err(self.intrusion(site, rival));
        }
        let (other, cause) = match missing(&stored, &found) {
            None if stored == found => return Ok(()),
            None => {
                (None, "its neighbours repeat a site, or miscount its sides on the boundary".into())
            }
            Some(other) => {
                (Some(other), format!("the weights leave no room for its side with site {other}"))
            }
        };
        Err(Fault { sites: [site].into_iter().chain(other).collect(), cause })
    }
}

pub(super) fn no_room(site: u32) -> Fault {
    Fault { sites: vec![site], cause: "the weights of its neighbours leave it no cell".to_owned() }
}

/// The Poincaré coordinates of a vector with `norm² = −⟨vector, vector⟩`, if they are known to
/// within 2⁻⁴⁴.
pub(super) fn poincare<const N: usize>(vector: &[Ball<N>; 4], norm: Ball<N>) -> Option<[f64; 3]> {
    let factor = Ball::of(1.0).over(&(vector[3] + norm))?;
    let point = [0, 1, 2].map(|axis| vector[axis] * factor);
    let is_sharp = point.iter().all(|entry| entry.radius_exponent() < -44);
    is_sharp.then(|| point.map(|entry| entry.middle().to_f64()))
}

/// The same for the direction of a vector, such as the integral of the position over a cell.
pub(super) fn direction<const N: usize>(vector: &[Ball<N>; 4]) -> Option<[f64; 3]> {
    let [x, y, z, t] = vector.map(|entry| entry.squared());
    poincare(vector, (t - x - y - z).sqrt()?)
}

/// The square root of an integer that is not negative.
pub(super) fn root<const N: usize>(square: &BigInt) -> Ball<N> {
    Ball::from_integer(square).sqrt().unwrap_or(Ball::of(0.0))
}

/// The coordinates of a vertex in the closed unit ball.
pub(super) fn rounded(vertex: &Vector) -> [f64; 3] {
    let norm = root::<2>(&-lorentz(&vertex.exact, &vertex.exact));
    poincare(&vertex.exact.each_ref().map(Ball::from_integer), norm).unwrap_or([f64::NAN; 3])
}
