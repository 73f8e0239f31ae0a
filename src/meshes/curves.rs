//! The borders of the cells, carried back to the model by the conformal map.
//!
//! A point of a triangle is a mean of its corners on the hyperboloid, and goes to the same mean of
//! its corners in space. The sides of a cell are linear in those coordinates, so each triangle is
//! clipped by itself against the cells that meet it. That works on flipped triangles too. The
//! curves are computed in `f64`, for drawing; nothing is decided by them.

use std::collections::HashSet;

use super::chart::{Chart, Lift};
use crate::diagram::BOUNDARY;
use crate::error::Result;
use crate::numbers::dot;
use crate::ragged::Ragged;
use crate::solution::Solution;
use crate::solution::mesh::MeshRecord;
use crate::spaces::surface::IDENTITY;

/// A piece of the border between two cells.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Curve {
    pub(crate) sites: [u32; 2],
    /// An open polyline on the model's triangles.
    pub(crate) points: Vec<[f64; 3]>,
}

/// A side of a cell, in the frame of its site. The cell is where `normal · y ≤ 0`.
struct Wall {
    normal: [f64; 3],
    beyond: Lift,
}

/// The part of a side in one triangle.
struct Segment {
    /// The cell, and the index of its side.
    side: (u32, usize),
    ends: [End; 2],
}

#[derive(Clone, Copy)]
struct End {
    /// The place along the side.
    along: f64,
    point: [f64; 3],
    /// The vertices of the model's edge that this lies on, if any.
    edge: Option<[u32; 2]>,
}

/// A corner of a clipped triangle in barycentric coordinates, and the wall that leaves it, if any.
type Vertex = ([f64; 3], Option<usize>);

struct Tracer<'a> {
    chart: Chart<'a>,
    record: &'a MeshRecord,
    walls: Ragged<Wall>,
    segments: Vec<Segment>,
}

/// Every side of every cell, once.
pub(crate) fn cell_curves(solution: &Solution, record: &MeshRecord) -> Result<Vec<Curve>> {
    let mut chart = Chart::new(solution)?;
    let triangles = record.lifts(&mut chart);
    let walls = (0..solution.sites.len() as u32).map(|site| walls(&mut chart, site)).collect();
    let mut tracer = Tracer { chart, record, walls, segments: Vec::new() };
    // For each vertex, a cell near its site.
    let mut hints: Vec<Option<Lift>> = vec![None; solution.sites.len()];
    for corners in triangles {
        let hinted = corners.iter().find_map(|c| Some((c.label, hints[c.site as usize]?)));
        let start = hinted.map_or(corners[0], |(label, cell)| tracer.chart.moved(label, cell));
        let cell = tracer.locate(corners, start);
        for corner in corners {
            let inverse = tracer.chart.labels.inverse(corner.label);
            hints[corner.site as usize] = Some(tracer.chart.moved(inverse, cell));
        }
        tracer.trace(corners, cell);
    }
    Ok(tracer.join())
}

fn walls(chart: &mut Chart<'_>, site: u32) -> Vec<Wall> {
    let solution = chart.solution;
    let own = &solution.weights[site as usize];
    let sides =
        (0..).zip(&solution.cells.neighbors[site as usize]).filter(|side| *side.1 != BOUNDARY);
    let wall = |(side, &other): (u32, &u32)| {
        let word = solution.cells.side_words.get(&(site, side));
        let beyond =
            Lift { site: other, label: word.map_or(IDENTITY, |w| chart.labels.of_word(w)) };
        let motion = chart.motion(site, beyond);
        let [x, y, _] = motion.hyperboloid();
        let gain = solution.weights[other as usize].difference(own) / own.to_f64();
        Wall { normal: [x, y, gain - 2.0 * motion.b.norm_sqr()], beyond }
    };
    sides.map(wall).collect()
}

impl Tracer<'_> {
    /// A triangle's corners on the hyperboloid, in the frame of a cell's site.
    fn seen_from(&mut self, cell: Lift, corners: [Lift; 3]) -> [[f64; 3]; 3] {
        let corners = self.chart.pulled_back(cell.label, corners);
        corners.map(|corner| self.chart.motion(cell.site, corner).hyperboloid())
    }

    /// Walks to the cell of a triangle's middle. Only rounding, on a border, can lead in a circle.
    fn locate(&mut self, corners: [Lift; 3], mut cell: Lift) -> Lift {
        let mut visited = HashSet::new();
        while visited.insert(cell) && visited.len() <= 4 * self.walls.len() {
            let middle = mean([1.0; 3], self.seen_from(cell, corners));
            let walls = self.walls[cell.site as usize].iter();
            let excesses = walls.map(|wall| (dot(&wall.normal, &middle), wall.beyond));
            match excesses.max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((excess, beyond)) if excess > 0.0 => {
                    cell = self.chart.moved(cell.label, beyond)
                }
                _ => break,
            }
        }
        cell
    }

    /// Finds the segments in one triangle, from a cell that meets it.
    fn trace(&mut self, corners: [Lift; 3], first: Lift) {
        let (mut pending, mut visited) = (vec![first], HashSet::from([first]));
        while let Some(cell) = pending.pop() {
            let points = self.seen_from(cell, corners);
            let walls = &self.walls[cell.site as usize];
            let outline = clip(points, walls);
            for (index, &(from, wall)) in outline.iter().enumerate() {
                let Some(side) = wall else { continue };
                let Wall { normal, beyond } = walls[side];
                let neighbor = self.chart.moved(cell.label, beyond);
                // A triangle meets few lifts of each cell, unless the result file is damaged.
                if visited.len() <= 64 * self.walls.len() && visited.insert(neighbor) {
                    pending.push(neighbor);
                }
                let mirrored = self.chart.labels.inverse(beyond.label);
                if (cell.site, beyond.label) < (beyond.site, mirrored) {
                    let to = outline[(index + 1) % outline.len()].0;
                    let mut ends = [from, to].map(|at| self.end(at, corners, points, normal));
                    ends.sort_by(|a, b| a.along.total_cmp(&b.along));
                    self.segments.push(Segment { side: (cell.site, side), ends });
                }
            }
        }
    }

    fn end(
        &self,
        at: [f64; 3],
        corners: [Lift; 3],
        points: [[f64; 3]; 3],
        normal: [f64; 3],
    ) -> End {
        let [x, y, time] = mean(at, points);
        let edge = at.iter().position(|&share| share == 0.0).map(|opposite| {
            let [a, b] = [1, 2].map(|k| corners[(opposite + k) % 3].site);
            [a.min(b), a.max(b)]
        });
        let point = mean(at, corners.map(|corner| self.record.vertices[corner.site as usize]));
        End { along: (normal[0] * y - normal[1] * x) / time, point, edge }
    }

    /// Joins the segments of each side that follow one another across an edge.
    fn join(mut self) -> Vec<Curve> {
        let place = |segment: &Segment| segment.ends[0].along + segment.ends[1].along;
        self.segments.sort_by(|a, b| a.side.cmp(&b.side).then(place(a).total_cmp(&place(b))));
        let follows = |a: &Segment, b: &Segment| {
            a.side == b.side && a.ends[1].edge.is_some() && a.ends[1].edge == b.ends[0].edge
        };
        let curve = |run: &[Segment]| {
            let (site, side) = run[0].side;
            let rest = run.iter().map(|segment| segment.ends[1].point);
            Curve {
                sites: [site, self.walls[site as usize][side].beyond.site],
                points: std::iter::once(run[0].ends[0].point).chain(rest).collect(),
            }
        };
        self.segments.chunk_by(follows).map(curve).collect()
    }
}

fn mean(shares: [f64; 3], points: [[f64; 3]; 3]) -> [f64; 3] {
    [0, 1, 2].map(|axis| dot(&shares, &points.map(|point| point[axis])))
}

/// The part of a triangle inside all walls (Sutherland and Hodgman).
fn clip(points: [[f64; 3]; 3], walls: &[Wall]) -> Vec<Vertex> {
    let whole = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let mut outline: Vec<Vertex> = whole.map(|corner| (corner, None)).to_vec();
    for (side, wall) in walls.iter().enumerate() {
        let excesses = points.map(|point| dot(&wall.normal, &point));
        if excesses.iter().all(|&excess| excess <= 0.0) {
            continue;
        }
        let mut kept = Vec::with_capacity(outline.len() + 1);
        for (index, &(from, leaving)) in outline.iter().enumerate() {
            let to = outline[(index + 1) % outline.len()].0;
            let (here, there) = (dot(&excesses, &from), dot(&excesses, &to));
            if here <= 0.0 {
                kept.push((from, leaving));
            }
            if (here <= 0.0) != (there <= 0.0) {
                let crossing = [0, 1, 2].map(|k| (there * from[k] - here * to[k]) / (there - here));
                kept.push((crossing, if here <= 0.0 { Some(side) } else { leaving }));
            }
        }
        outline = kept;
    }
    outline
}
