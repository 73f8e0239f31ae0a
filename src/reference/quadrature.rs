//! Gauss–Legendre quadrature to any accuracy.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Float, with_precision};

/// On a panel of length 1, a function that is analytic within π/2 of the real line gains
/// `2 log₂(π + √(π² + 1))` bits with each node. This is a little less.
const BITS_PER_NODE: u32 = 5;

thread_local! {
    static RULES: RefCell<BTreeMap<u32, Rule>> = const { RefCell::new(BTreeMap::new()) };
}

/// Nodes and weights on `[0, 1]`.
#[derive(Clone)]
pub(crate) struct Rule(Rc<[(Float, Float)]>);

impl Rule {
    /// A rule that is good to `bits` bits for functions that are analytic within π/2 of the real
    /// line, as all integrands along a geodesic here are.
    pub(crate) fn new(bits: u32) -> Self {
        let count = bits.div_ceil(BITS_PER_NODE).next_multiple_of(4);
        let build = || {
            let bits = BITS_PER_NODE * count + 32;
            Self(with_precision(bits, || (0..count).map(|k| node(k, count, bits)).collect()))
        };
        RULES.with_borrow_mut(|rules| rules.entry(count).or_insert_with(build).clone())
    }

    /// The integral from 0 to `length`.
    pub(crate) fn integrate(&self, length: &Float, integrand: &dyn Fn(&Float) -> Float) -> Float {
        let panels = length.to_f64().abs() as u32 + 1;
        let width = length / f64::from(panels);
        let terms = (0..panels).flat_map(|panel| self.0.iter().map(move |node| (panel, node)));
        let value = |(panel, (node, weight)): (u32, &(Float, Float))| {
            integrand(&((node + f64::from(panel)) * &width)) * weight
        };
        terms.map(value).sum::<Float>() * &width
    }
}

/// One root of a Legendre polynomial by Newton's method, and its weight.
fn node(index: u32, count: u32, bits: u32) -> (Float, Float) {
    let angle = std::f64::consts::PI * (f64::from(index) + 0.75) / (f64::from(count) + 0.5);
    let mut root = Float::from(angle.cos());
    loop {
        let (mut lower, mut upper) = (Float::one(), root.clone());
        for degree in (1..count).map(f64::from) {
            let next = (&root * &upper * (2.0 * degree + 1.0) - lower * degree) / (degree + 1.0);
            lower = std::mem::replace(&mut upper, next);
        }
        let gap = Float::one() - root.squared();
        let slope = (lower - &root * &upper) * f64::from(count) / &gap;
        let step = upper / &slope;
        if step.log2() < 16.0 - f64::from(bits) {
            return ((root + 1.0).scaled(-1), (gap * slope.squared()).recip());
        }
        root = root - step;
    }
}
