//! From a closed mesh to an exact hyperbolic surface in its discrete conformal class.
//!
//! The flow runs in `f64` as far as that goes, and then in ever wider floats, until the angle sums
//! are as exact as the layout asks: it magnifies their errors exponentially with distance.

use std::f64::consts::PI;

use super::Mesh;
use super::flow::{Family, MOST_STEPS, Newton};
use super::intrinsic::{Fine, Intrinsic, Keep};
use super::packing::Packing;
use super::repair::RepairedMesh;
use crate::error::{Error, Result};
use crate::numbers::{Number, Real, Wide, first_tier};
use crate::progress::Observer;
use crate::solution::mesh::{Flow, FlowSummary};
use crate::spaces::surface::{PolyhedralMetric, Surface};
use crate::topology::HalfEdge;

/// Angle sums are this good before the metric is asked how good they must be.
const ROUGH_BITS: i64 = 30;
/// The bits of a tier that the rounding of an angle sum may take.
const NOISE_BITS: i64 = 12;
/// The transport holds areas in `f64`, and so do the squares of edges as short as `2^SHORTEST`.
const SHORTEST: i64 = -480;

pub(super) struct Uniformized {
    pub(super) surface: Surface,
    /// The half-edges whose flips lead from the input's triangles to the surface's triangulation.
    pub(super) flips: Vec<HalfEdge>,
    pub(super) summary: FlowSummary,
}

/// Announces a stage, and fails if the caller wants to stop.
type Begin<'a> = &'a mut dyn FnMut(&'static str) -> Result<()>;

pub(super) fn uniformize(
    mesh: &Mesh,
    repaired: &mut RepairedMesh,
    kind: Flow,
    observer: Observer<'_>,
    begin: Begin<'_>,
) -> Result<Uniformized> {
    begin("delaunay")?;
    let mut newton = Newton::new(observer);
    let mut start = Intrinsic::measure(repaired);
    // With the area that Gauss and Bonnet ask for, sinh(ℓ/2) starts as half the length.
    let area: f64 = repaired.areas.iter().sum();
    let scale = Fine::of((PI * (repaired.genus - 1) as f64).sqrt() / area.sqrt());
    start.lengths.iter_mut().for_each(|length| *length = *length * scale);
    if kind == Flow::VertexScaling {
        start.make_delaunay(Keep::EuclideanMetric);
        begin("flow")?;
    } else {
        begin("flow")?;
        start = pack(mesh, &start, &mut newton, &mut repaired.warnings)?;
    }
    let metric = start.map(|length| length.to_number());
    let mut flow = TieredFlow { mesh, metric, newton, needed: None, begin };
    flow.run::<f64>(ROUGH_BITS + 6)?;
    let surface = first_tier!([2, 4, 16, 32, 64], |N| flow.attempt::<Wide<N>>().transpose());
    let surface = surface.unwrap_or_else(|| Err(flow.failure()))?;
    let (flips, bits) = (flow.metric.flips, flow.needed.unwrap_or(0));
    let summary = FlowSummary { kind, steps: flow.newton.steps, flips: flips.len(), bits };
    Ok(Uniformized { surface, flips, summary })
}

/// The metric of the circle packing, made Delaunay. Vertex scaling then supplies the last digits.
fn pack(
    mesh: &Mesh,
    start: &Intrinsic<Fine>,
    newton: &mut Newton<'_>,
    warnings: &mut Vec<String>,
) -> Result<Intrinsic<Fine>> {
    let (mut packing, changed) = Packing::new(start.map(|length| length.to_f64()));
    if !newton.run(&mut packing, ROUGH_BITS)? {
        let (defect, vertex) = newton.worst;
        return Err(Error::numerical(format!(
            "circle packing finds no metric on these triangles: the angles at {} miss 2π by \
             {defect:.1e}; the default flow, vertex scaling, may flip edges and always has one",
            mesh.place(vertex as u32)
        )));
    }
    if changed > 0 {
        warnings.push(format!(
            "edges whose length no acute crossing of circles gives, and which the packing \
             changes: {changed} of {}",
            start.lengths.len() / 2
        ));
    }
    let mut metric = packing.metric().map(|&length| Fine::of(length));
    metric.make_delaunay(Keep::HyperbolicMetric);
    Ok(metric)
}

/// The flow on its way through the precisions.
struct TieredFlow<'a, 'b> {
    mesh: &'a Mesh,
    metric: Intrinsic<Number>,
    newton: Newton<'a>,
    /// The bits that the layout asks for, once the metric is roughly known.
    needed: Option<i64>,
    begin: Begin<'b>,
}

impl TieredFlow<'_, '_> {
    /// Flows in `T` towards `bits`, or as far as `T` goes, and tells whether it got there.
    fn run<T: Real>(&mut self, bits: i64) -> Result<bool> {
        let mut metric = self.metric.map(T::from_number);
        if !metric.is_resolved() {
            return Ok(false);
        }
        metric.make_delaunay(Keep::ConformalClass);
        let goal = bits.min(T::BITS - NOISE_BITS - metric.lost_bits());
        let reached = self.newton.run(&mut metric, goal)?;
        self.metric = metric.map(|length| length.to_number());
        if self.newton.steps >= MOST_STEPS {
            return Err(self.failure());
        }
        Ok(reached && goal == bits)
    }

    /// The surface, if `T` is wide enough for it.
    fn attempt<T: Real>(&mut self) -> Result<Option<Surface>> {
        if self.needed.is_none() {
            let rough = self.newton.worst.0.exponent() <= -ROUGH_BITS;
            if !rough && !self.run::<T>(ROUGH_BITS)? {
                return Ok(None);
            }
            self.needed = Some(self.bits_needed()?);
        }
        let bits = self.needed.unwrap_or(0);
        if !self.run::<T>(bits)? {
            return Ok(None);
        }
        (self.begin)("layout")?;
        let metric = PolyhedralMetric::new(&self.metric.topology, &self.metric.lengths);
        match metric.and_then(|metric| metric.lay_out(T::BITS, None)) {
            Err(Error::Numerical { .. }) => {
                (self.begin)("flow")?;
                self.needed = Some(2 * bits);
                Ok(None)
            }
            surface => surface.map(Some),
        }
    }

    fn bits_needed(&self) -> Result<i64> {
        let Intrinsic { topology, lengths, .. } = &self.metric;
        if let Some(short) =
            topology.half_edges().find(|&e| lengths[e].to_f64().exponent() < SHORTEST)
        {
            return Err(Error::numerical(format!(
                "the conformal map shrinks the edges at {} to less than 2^{SHORTEST}, which is the \
                 limit: shorten the thin spike or tube that leads there",
                self.mesh.place(topology.tail(short).0)
            )));
        }
        // What is wrong with the metric is for the layout to say.
        let bits =
            PolyhedralMetric::new(topology, lengths).map_or(0, |metric| metric.bits_needed());
        if bits + NOISE_BITS > Wide::<64>::BITS {
            return Err(Error::numerical(format!(
                "the hyperbolic surface is so long that its layout needs {bits} bits, and the \
                 limit is {}: map a shorter piece of the chain of handles",
                Wide::<64>::BITS
            )));
        }
        Ok(bits.max(ROUGH_BITS))
    }

    fn failure(&self) -> Error {
        let (defect, vertex) = self.newton.worst;
        Error::numerical(format!(
            "the Ricci flow gave no metric that can be laid out: after {} steps the angles at {} \
             miss 2π by {defect:.1e}; remesh that region with less stretched triangles",
            self.newton.steps,
            self.mesh.place(vertex as u32)
        ))
    }
}
