//! Gauss–Legendre quadrature to any accuracy.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::f64::consts::{LOG2_E, PI};
use std::rc::Rc;

use super::{Fault, Float, with_precision};

/// Longer panels would save few nodes, and nodes cost the square of their number to find.
const LONGEST_PANEL: f64 = 3.0;

/// Nodes and weights on `[0, 1]`.
type Nodes = Rc<[(Float, Float)]>;

thread_local! {
    /// By count and precision.
    static NODES: RefCell<BTreeMap<[u32; 2], Nodes>> = const { RefCell::new(BTreeMap::new()) };
}

/// A rule that is good to some number of bits for functions that are analytic within π/2 of the
/// real line, as all integrands along a geodesic here are.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    bits: u32,
}

impl Rule {
    pub(crate) fn new(bits: u32) -> Self {
        Self { bits }
    }

    /// The nodes and weights from 0 to `length`.
    pub(crate) fn nodes(self, length: &Float) -> Vec<(Float, Float)> {
        let panels = (length.to_f64().abs() / LONGEST_PANEL) as u32 + 1;
        let width = length / f64::from(panels);
        // Each node gains 2 log₂ ρ bits, for Bernstein's ellipse ρ that fits well within the strip.
        let gain = 2.0 * LOG2_E * (0.9 * PI / width.to_f64().abs()).asinh();
        let count = (f64::from(self.bits) / gain) as u32 + 1;
        let key = [count, self.bits + 32].map(round_up);
        let unit = NODES.with_borrow_mut(|known| {
            Rc::clone(known.entry(key).or_insert_with(|| unit_nodes(key[0], key[1])))
        });
        let terms = (0..panels).flat_map(|panel| unit.iter().map(move |node| (panel, node)));
        let placed = |(panel, (node, weight)): (u32, &(Float, Float))| {
            ((node + f64::from(panel)) * &width, Fault::Quadrature.spoil(weight * &width))
        };
        terms.map(placed).collect()
    }

    /// The integral from 0 to `length`.
    pub(crate) fn integrate(self, length: &Float, integrand: &dyn Fn(&Float) -> Float) -> Float {
        self.nodes(length).iter().map(|(node, weight)| integrand(node) * weight).sum()
    }
}

/// The next multiple of 4 with three leading bits, so that few sets of nodes are needed.
fn round_up(value: u32) -> u32 {
    value.next_multiple_of(1 << (value.ilog2().max(4) - 2))
}

fn unit_nodes(count: u32, bits: u32) -> Nodes {
    let pair = |index| {
        let (root, weight) = legendre_root(index, count, bits);
        [-&root, root].map(|root| ((root + 1.0).scaled(-1), weight.clone()))
    };
    with_precision(bits, || (0..count / 2).flat_map(pair).collect())
}

/// One root of a Legendre polynomial by Newton's method, and half its weight.
fn legendre_root(index: u32, count: u32, bits: u32) -> (Float, Float) {
    let angle = PI * (f64::from(index) + 0.75) / (f64::from(count) + 0.5);
    let (mut root, mut working) = (Float::from(angle.cos()), bits.min(64));
    loop {
        let (step, weight) = with_precision(working, || {
            let (mut lower, mut upper) = (Float::one(), root.clone());
            for degree in (1..count).map(f64::from) {
                let next =
                    (&root * &upper * (2.0 * degree + 1.0) - lower * degree) / (degree + 1.0);
                lower = std::mem::replace(&mut upper, next);
            }
            let gap = Float::one() - root.squared();
            let slope = (lower - &root * &upper) * f64::from(count) / &gap;
            (upper / &slope, (gap * slope.squared()).recip())
        });
        if working == bits && step.log2() < 16.0 - f64::from(bits) {
            return (root, weight);
        }
        // This step doubles the digits that are right, and so will the next.
        working = bits.min((64.0 - 4.0 * step.log2()) as u32);
        root = root - step;
    }
}
