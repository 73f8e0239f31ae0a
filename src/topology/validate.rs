//! The check that half-edges form a surface.

use super::{Record, Topology};
use crate::sets::Sets;

impl Topology {
    /// The Euler characteristic, or why this is not one connected surface. It may have a boundary.
    pub(crate) fn validate(&self) -> Result<i64, String> {
        let (mut firsts, mut parts) = (Vec::new(), Sets::new(self.anchors.len()));
        firsts.extend(self.vertices().map(|v| self.anchor(v).filter(|&edge| self.tail(edge) == v)));
        let (mut count, mut open) = (0, 0);
        for edge in self.half_edges() {
            let ([tail, head], twin) = (self.ends(edge), self.twin(edge));
            let fits = |other: &Record| twin != edge && other.twin == edge && other.tail == head;
            if self.is_boundary(edge) {
                // Only from the boundary does a fan cover all faces at a vertex there.
                (firsts[tail], open) = (firsts[tail].and(Some(edge)), open + 1);
            } else if !self.records.get(twin.index()).is_some_and(fits) {
                return Err(format!("half-edge {} does not match its twin", edge.0));
            }
            parts.join(tail.0, head.0);
            count += 1;
        }
        if firsts.iter().flat_map(|&first| self.fan(first)).count() != count {
            return Err("the faces at some vertex form more than one fan".into());
        }
        if self.vertices().filter(|&v| firsts[v].is_some() && parts.find(v.0) == v.0).count() != 1 {
            return Err("the triangulation is not connected".into());
        }
        Ok((firsts.iter().flatten().count() + count / 3) as i64 - ((count + open) / 2) as i64)
    }
}
