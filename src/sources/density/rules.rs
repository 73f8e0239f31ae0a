//! Adaptive quadrature on an interval and on a rectangle, by Gauss–Lobatto rules.
//!
//! The nodes include the ends, so a jump that cuts off a corner cannot pass unseen. The error is
//! estimated from the last two Legendre coefficients of the polynomial through the samples.

use std::array::from_fn;
use std::sync::LazyLock;

use crate::error::Result;
use crate::numbers::gauss::{self, legendre};

/// Integrands are sampled together. The first three are these; moments follow.
pub(super) const AREA: usize = 0;
pub(super) const MASS: usize = 1;
/// The bare density, which shows a jump even where the area element vanishes.
pub(super) const DENSITY: usize = 2;

pub(super) type Interval = [f64; 2];

/// Fills in the integrands on the grid of two lists of parameters, the second running fastest.
pub(super) type Grid<'a, const K: usize> =
    &'a dyn Fn(&[f64], &[f64], &mut [[f64; K]]) -> Result<()>;
/// Fills in the integrands at a list of parameters.
pub(super) type Line<'a, const K: usize> = &'a dyn Fn(&[f64], &mut [[f64; K]]) -> Result<()>;

/// The most samples that are asked for at once.
pub(super) const MOST_SAMPLES: usize = 81;

/// Gauss rules on `[0, 1]`, as nodes and weights, for where the error is known to be small.
pub(super) const GAUSS_2: [[f64; 2]; 2] = gauss::rule();
pub(super) const GAUSS_3: [[f64; 2]; 3] = gauss::rule();
pub(super) const GAUSS_4: [[f64; 2]; 4] = gauss::rule();

/// A rule for the mean over `[0, 1]`.
pub(super) struct Rule<const N: usize> {
    pub(super) nodes: [f64; N],
    pub(super) weights: [f64; N],
    /// The weights that give the last Legendre coefficient, and a share of the one before.
    tails: [[f64; N]; 2],
}

pub(super) static COARSE: LazyLock<Rule<5>> = LazyLock::new(Rule::lobatto);
pub(super) static FINE: LazyLock<Rule<9>> = LazyLock::new(Rule::lobatto);

impl<const N: usize> Rule<N> {
    fn lobatto() -> Self {
        let last = N - 1;
        // The nodes are the roots of x·Pₙ − Pₙ₋₁, whose derivative is (n + 1)·Pₙ.
        let roots: [f64; N] = from_fn(|index| {
            let guess = -(std::f64::consts::PI * index as f64 / last as f64).cos();
            (0..8)
                .fold(guess, |x, _| x - (x - legendre(last - 1, x) / legendre(last, x)) / N as f64)
        });
        let weights = roots.map(|x| ((N * last) as f64 * legendre(last, x).powi(2)).recip());
        let tail = |degree, factor: f64| {
            from_fn(|index| factor * weights[index] * legendre(degree, roots[index]))
        };
        // The coefficient before the last only guards against a last one that vanishes by chance.
        let tails = [tail(last, last as f64), tail(last - 1, 0.05 * (2 * last - 1) as f64)];
        Self { nodes: roots.map(|x| (x + 1.0) / 2.0), weights, tails }
    }

    #[inline]
    pub(super) fn on(&self, [start, end]: Interval) -> [f64; N] {
        self.nodes.map(|node| start * (1.0 - node) + end * node)
    }

    /// The mean of the samples, and the size of their last coefficients.
    #[inline(always)]
    fn reduce<const K: usize>(&self, sample: impl Fn(usize) -> [f64; K]) -> Estimate<K> {
        let mut sums = [[0.0; K]; 3];
        for index in 0..N {
            let weights = [self.weights[index], self.tails[0][index], self.tails[1][index]];
            for (sum, weight) in sums.iter_mut().zip(weights) {
                add(sum, sample(index), weight);
            }
        }
        Estimate { sums: sums[0], errors: from_fn(|k| sums[1][k].abs() + sums[2][k].abs()) }
    }

    /// The integrals over a rectangle, with the error along each of its two directions.
    pub(super) fn tensor<const K: usize>(
        &self,
        grid: Grid<'_, K>,
        [across, along]: [Interval; 2],
    ) -> Result<[Estimate<K>; 2]> {
        let mut samples = [[[0.0; K]; N]; N];
        grid(&self.on(across), &self.on(along), samples.as_flattened_mut())?;
        let size = (across[1] - across[0]) * (along[1] - along[0]);
        let mut estimates = [Estimate::ZERO; 2];
        for (line, weight) in self.weights.iter().enumerate() {
            estimates[0].add(&self.reduce(|index| samples[index][line]), weight * size);
            estimates[1].add(&self.reduce(|index| samples[line][index]), weight * size);
        }
        Ok(estimates)
    }
}

#[inline(always)]
pub(super) fn add<const K: usize>(sum: &mut [f64; K], term: [f64; K], factor: f64) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}

/// Integrals with estimates of their absolute errors.
#[derive(Clone, Copy)]
pub(super) struct Estimate<const K: usize> {
    pub(super) sums: [f64; K],
    pub(super) errors: [f64; K],
}

impl<const K: usize> Estimate<K> {
    pub(super) const ZERO: Self = Self { sums: [0.0; K], errors: [0.0; K] };

    #[inline(always)]
    pub(super) fn add(&mut self, other: &Self, factor: f64) {
        add(&mut self.sums, other.sums, factor);
        add(&mut self.errors, other.errors, factor.abs());
    }

    /// Joins the two directions of a tensor rule. The rule is exact to twice the degree of the last
    /// coefficient, so a small coefficient stands for a much smaller error: its square for an
    /// analytic function, and here its power 3/2.
    pub(super) fn extrapolated([first, second]: &[Self; 2]) -> Self {
        let errors = from_fn(|k| {
            let tail = first.errors[k] + second.errors[k];
            tail * (3.0 * (tail / first.sums[k].abs()).sqrt()).min(1.0)
        });
        Self { sums: first.sums, errors }
    }

    /// The largest error as a multiple of what is allowed.
    pub(super) fn excess(&self, allowed: &[f64; K]) -> f64 {
        self.errors.iter().zip(allowed).fold(0.0, |most, (error, limit)| most.max(error / limit))
    }
}

/// How far an adaptive rule goes.
#[derive(Clone, Copy)]
pub(super) struct Effort<const K: usize> {
    /// The absolute error allowed in each integral.
    pub(super) allowed: [f64; K],
    /// How often one line may be divided.
    pub(super) divisions: usize,
}

struct Panel<const K: usize> {
    interval: Interval,
    samples: [[f64; K]; 9],
    estimate: Estimate<K>,
}

impl<const K: usize> Panel<K> {
    fn new(line: Line<'_, K>, interval: Interval) -> Result<Self> {
        let (mut samples, mut estimate) = ([[0.0; K]; 9], Estimate::ZERO);
        line(&FINE.on(interval), &mut samples)?;
        estimate.add(&FINE.reduce(|index| samples[index]), interval[1] - interval[0]);
        Ok(Self { interval, samples, estimate })
    }

    /// A narrow interval around a jump or a kink of the density, if one shows.
    fn flaw(&self, line: Line<'_, K>, allowed: &[f64; K]) -> Result<Option<Interval>> {
        self.jump(line, allowed)?.map_or_else(|| self.kink(line, allowed), |gap| Ok(Some(gap)))
    }

    /// Follows the largest change of slope between two secants, as `jump` follows a difference.
    fn kink(&self, line: Line<'_, K>, allowed: &[f64; K]) -> Result<Option<Interval>> {
        type Sample<const K: usize> = (f64, [f64; K]);
        let slope = |a: &Sample<K>, b: &Sample<K>, k: usize| (b.1[k] - a.1[k]) / (b.0 - a.0);
        let bend = |[a, b, c, d]: &[Sample<K>; 4], k| (slope(c, d, k) - slope(a, b, k)).abs();
        let nodes = FINE.on(self.interval);
        let windows = (0..6).map(|first| from_fn(|k| (nodes[first + k], self.samples[first + k])));
        let sharpest = windows.max_by(|a, b| bend(a, DENSITY).total_cmp(&bend(b, DENSITY)));
        let Some(mut window) = sharpest else { return Ok(None) };
        let least = 0.3 * bend(&window, DENSITY);
        while bend(&window, DENSITY) > least {
            let [a, b, c, d] = window;
            let (middle, width) = ((b.0 + c.0) / 2.0, c.0 - b.0);
            let narrow = width < 1e-3 * (nodes[8] - nodes[0]);
            let is_done = narrow && width * width * bend(&window, MASS) < allowed[MASS] / 8.0;
            if is_done || middle <= b.0 || middle >= c.0 {
                return Ok(Some([b.0, c.0]));
            }
            let mut sample = [[0.0; K]];
            line(&[middle], &mut sample)?;
            let new = (middle, sample[0]);
            let left = slope(&b, &new, DENSITY) - slope(&a, &b, DENSITY);
            let right = slope(&new, &c, DENSITY) - slope(&c, &d, DENSITY);
            window = if left.abs() < right.abs() { [b, new, c, d] } else { [a, b, new, c] };
        }
        Ok(None)
    }

    /// Follows the largest difference of neighbouring samples down to a jump of the density, at one
    /// sample for each halving. `None` once the difference shrinks as a continuous function's does.
    fn jump(&self, line: Line<'_, K>, allowed: &[f64; K]) -> Result<Option<Interval>> {
        let rise = |a: &[f64; K], b: &[f64; K]| (a[DENSITY] - b[DENSITY]).abs();
        let step = |index: &usize| rise(&self.samples[*index], &self.samples[index + 1]);
        let first = (0..8).max_by(|a, b| step(a).total_cmp(&step(b))).unwrap_or(0);
        let nodes = FINE.on(self.interval);
        let mut ends = [first, first + 1].map(|index| (nodes[index], self.samples[index]));
        loop {
            let [(start, before), (end, after)] = ends;
            let middle = (start + end) / 2.0;
            let doubt = (end - start) * (before[MASS] - after[MASS]).abs();
            let narrow = end - start < 1e-6 * (nodes[8] - nodes[0]);
            if (narrow && doubt < allowed[MASS] / 64.0) || middle <= start || middle >= end {
                return Ok(Some([start, end]));
            }
            let mut sample = [[0.0; K]];
            line(&[middle], &mut sample)?;
            let [sample] = sample;
            ends[usize::from(rise(&before, &sample) > rise(&sample, &after))] = (middle, sample);
            if rise(&ends[0].1, &ends[1].1) <= 0.7 * rise(&before, &after) {
                return Ok(None);
            }
        }
    }
}

/// Divides the worst panel until the errors are small. Returns the panels, and the integral over
/// the tiny gaps that are left around jumps and kinks.
fn divide<const K: usize>(
    line: Line<'_, K>,
    mut panels: Vec<Panel<K>>,
    effort: &Effort<K>,
) -> Result<(Vec<Panel<K>>, Estimate<K>)> {
    let mut gaps = Estimate::ZERO;
    for _ in 0..effort.divisions {
        let excesses = panels.iter().map(|panel| panel.estimate.excess(&effort.allowed));
        let worst = excesses.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let Some((index, _)) = worst.filter(|&(_, excess)| excess > 0.5) else { break };
        let panel = panels.swap_remove(index);
        let [start, end] = panel.interval;
        let cut = panel.flaw(line, &effort.allowed)?.unwrap_or([(start + end) / 2.0; 2]);
        let halves = [Panel::new(line, [start, cut[0]])?, Panel::new(line, [cut[1], end])?];
        for sample in [halves[0].samples[8], halves[1].samples[0]] {
            add(&mut gaps.sums, sample, (cut[1] - cut[0]) / 2.0);
        }
        panels.extend(halves);
    }
    Ok((panels, gaps))
}

/// The integrals along a line, from the first of `breaks` to the last.
pub(super) fn adaptive<const K: usize>(
    line: Line<'_, K>,
    breaks: &[f64],
    effort: &Effort<K>,
) -> Result<Estimate<K>> {
    let panels = breaks.windows(2).map(|ends| Panel::new(line, [ends[0], ends[1]]));
    let (panels, mut total) = divide(line, panels.collect::<Result<_>>()?, effort)?;
    panels.iter().for_each(|panel| total.add(&panel.estimate, 1.0));
    Ok(total)
}

/// The integrals over a rectangle, as integrals of lines that run in the direction `inner`, which
/// should cross any curve where the density jumps or bends.
pub(super) fn iterated<const K: usize>(
    grid: Grid<'_, K>,
    rectangle: [Interval; 2],
    inner: usize,
    effort: &Effort<K>,
) -> Result<Estimate<K>> {
    let (along, across) = (rectangle[inner], rectangle[1 - inner]);
    let sample = |along: &[f64], across: &[f64], samples: &mut [[f64; K]]| match inner {
        0 => grid(along, across, samples),
        _ => grid(across, along, samples),
    };
    let per_length = |[start, end]: Interval, share: f64| Effort {
        allowed: effort.allowed.map(|error| share * error / (end - start)),
        ..*effort
    };
    // The lines' integrals are not smooth where a jump or a kink leaves through their ends.
    let mut breaks = across.to_vec();
    for end in along {
        let edge = |at: &[f64], samples: &mut [[f64; K]]| sample(&[end], at, samples);
        let (panel, allowed) = (Panel::new(&edge, across)?, per_length(along, 1.0).allowed);
        if panel.estimate.excess(&allowed) > 1.0 {
            breaks.extend(panel.flaw(&edge, &allowed)?.map(|gap| gap[0]));
        }
    }
    breaks.sort_by(f64::total_cmp);
    // Errors of the lines look like roughness to the outer rule, so they are kept smaller.
    let line_effort = per_length(across, 0.25);
    let line_errors = std::cell::Cell::new(([0.0; K], 0.0));
    let lines = |places: &[f64], integrals: &mut [[f64; K]]| {
        for (&place, integral) in places.iter().zip(integrals) {
            let line = |at: &[f64], samples: &mut [[f64; K]]| sample(at, &[place], samples);
            let Estimate { sums, errors } = adaptive(&line, &along, &line_effort)?;
            *integral = sums;
            let (mut total, count) = line_errors.get();
            add(&mut total, errors, 1.0);
            line_errors.set((total, count + 1.0));
        }
        Ok(())
    };
    let mut estimate = adaptive(&lines, &breaks, effort)?;
    let (errors, count) = line_errors.get();
    add(&mut estimate.errors, errors, (across[1] - across[0]) / count);
    Ok(estimate)
}
