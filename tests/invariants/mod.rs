//! Spectra, distances, diameters and nets, against published values and brute force.

mod command;
mod metric;
mod spectra;

use std::collections::HashSet;

use hyperot::{GroupElement, Invariants, Point, Surface};
use num_complex::Complex64 as Complex;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Mobius, mobius, times};

fn measure(surface: &Surface) -> Invariants {
    Invariants::new(surface).unwrap()
}

fn random_surface(genus: usize, seed: u64) -> Surface {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut draw =
        |low, high| Vec::from_iter((3..3 * genus).map(|_| random.random_range(low..high)));
    Surface::from_fenchel_nielsen(&draw(0.8, 3.5), &draw(-2.0, 2.0)).unwrap()
}

fn complex(point: &Point) -> Complex {
    Complex::new(point.coordinates()[0].to_f64(), point.coordinates()[1].to_f64())
}

fn moved([a, b]: Mobius, z: Complex) -> Complex {
    (a * z + b) / (b.conj() * z + a.conj())
}

fn apart(u: Complex, v: Complex) -> f64 {
    2.0 * ((u - v).norm() / ((1.0 - u.norm_sqr()) * (1.0 - v.norm_sqr())).sqrt()).asinh()
}

/// The products of these elements whose beginnings all move a point by less than `reach`. Those of
/// the pairings of its Dirichlet domain are all that do so.
fn products(steps: &[GroupElement], centre: Complex, reach: f64) -> Vec<(GroupElement, Mobius)> {
    let identity = steps[0].compose(&steps[0].inverse()).unwrap();
    let mut seen = HashSet::from([Vec::new()]);
    let mut found = vec![(identity.clone(), mobius(&identity))];
    let (matrices, mut done) = (Vec::from_iter(steps.iter().map(mobius)), 0);
    while let Some((element, matrix)) = found.get(done).cloned() {
        for (step, &next) in steps.iter().zip(&matrices) {
            if apart(centre, moved(times(matrix, next), centre)) < reach {
                let product = element.compose(step).unwrap();
                if seen.insert(product.word().to_vec()) {
                    found.push((product, times(matrix, next)));
                }
            }
        }
        done += 1;
    }
    found
}

fn pairings(surface: &Surface, centre: &Point) -> Vec<GroupElement> {
    let domain = surface.dirichlet_domain(centre).unwrap();
    domain.pairings().iter().map(|side| side.element.clone()).collect()
}

/// The value is rounded, so it may miss the bounds by `slack`.
#[track_caller]
fn assert_encloses([low, high]: [f64; 2], value: f64, slack: f64) {
    assert!(low - slack <= value && value <= high + slack, "{value} is not in [{low}, {high}]");
    assert!(low <= high && high - low <= 1e-15 * high.max(1e-300), "[{low}, {high}] is wide");
}
