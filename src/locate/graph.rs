//! The graph on which queries walk: each site with the sites whose cells touch its own.
//!
//! On a surface each site stands for its lift nearest to the origin. A neighbour that is another
//! lift is a further node, a ghost, and stepping onto it moves the query back by a group element.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use num_bigint::BigInt;

use super::filter::{Node, Spot};
use crate::builders::PowerDiagram;
use crate::diagram::{BOUNDARY, Cells};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::{Ball, Number, Real, Wide, first_tier};
use crate::predicates::formulas::Lifted;
use crate::ragged::Ragged;
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::matrix::Matrix;
use crate::spaces::surface::{IDENTITY, Label, Labels, Surface};
use crate::topology::HalfEdge;

pub(super) struct Graph {
    pub(super) geometry: Geometry,
    /// The sites that take part, with their rows and weights.
    pub(super) sites: Vec<Point>,
    pub(super) rows: Vec<usize>,
    pub(super) weights: Vec<Number>,
    /// The sites, and then the ghosts.
    pub(super) nodes: Vec<Node>,
    pub(super) neighbors: Ragged<u32>,
    /// In the plane, the sites without a cell. Only a tie can go to them.
    pub(super) hidden: Vec<u32>,
    /// A point in or near each cell.
    pub(super) anchors: Vec<[f64; 2]>,
    /// A site with a cell.
    pub(super) start: u32,
    pub(super) cover: Option<Cover>,
}

/// What a surface adds.
pub(super) struct Cover {
    pub(super) surface: Surface,
    pub(super) labels: Labels,
    /// For each node, the element that takes its site as given to it.
    pub(super) lifts: Vec<Label>,
    /// For each ghost, its site and the element that takes the site's own node to it.
    pub(super) ghosts: Vec<(u32, Label)>,
    /// The inverses of the elements that walks and seeds use, by label.
    pub(super) pulls: Vec<Matrix<f64>>,
    /// By site as given, the translations along the boundary sides of its cell.
    pub(super) walls: HashMap<u32, Vec<Label>>,
}

impl Graph {
    /// The sites with no edges, all of which must be tried.
    pub(super) fn scattered(solution: &Solution) -> Result<Self> {
        let rows = solution.active_rows()?.into_iter().map(|row| row as usize).collect();
        Ok(Self::of_rows(solution, rows))
    }

    fn of_rows(solution: &Solution, rows: Vec<usize>) -> Self {
        let geometry = solution.setting.geometry;
        let sites: Vec<Point> = rows.iter().map(|&row| solution.sites[row].clone()).collect();
        let weights: Vec<Number> = rows.iter().map(|&row| solution.weights[row].clone()).collect();
        let nodes =
            sites.iter().zip(&weights).map(|(site, w)| Node::new(geometry, site, w)).collect();
        let (neighbors, hidden, anchors) = Default::default();
        Self {
            geometry,
            sites,
            rows,
            weights,
            nodes,
            neighbors,
            hidden,
            anchors,
            start: 0,
            cover: None,
        }
    }

    /// The diagram is built anew in the whole plane, since a query may lie outside the domain.
    pub(super) fn planar(solution: &Solution) -> Result<Self> {
        let mut graph = Self::scattered(solution)?;
        let (diagram, scale) = match graph.geometry {
            Geometry::Euclidean => (graph.halved_diagram()?, 2.0),
            Geometry::Hyperbolic => (
                PowerDiagram::new(Space::Plane, &graph.sites).weights(&graph.weights).build()?,
                1.0,
            ),
        };
        for (site, across) in (0..).zip(diagram.cells.neighbors.rows()) {
            graph.neighbors.push(across.iter().copied().filter(|&other| other != BOUNDARY));
            if across.is_empty() {
                graph.hidden.push(site);
            } else {
                graph.start = site;
                graph.anchors.push(anchor(&diagram, site as usize).map(|value| scale * value));
            }
        }
        Ok(graph)
    }

    /// A Euclidean diagram needs a polygon within the disk, and at half the size one holds the disk.
    fn halved_diagram(&self) -> Result<Solution> {
        let halved = |value: &Number| match value.as_float() {
            Some(float) if float / 2.0 * 2.0 == float => Number::from(float / 2.0),
            _ => Number::from_ratio(value.to_ratio() / BigInt::from(2)),
        };
        let point =
            |site: &Point| Point::from_coordinates(site.coordinates().iter().map(halved).collect());
        let sites: Vec<Point> = self.sites.iter().map(point).collect::<Result<_>>()?;
        let weights: Vec<Number> =
            self.weights.iter().map(|weight| halved(&halved(weight))).collect();
        let square =
            [(0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5), (0.5, -0.5)].map(|(x, y)| Point::new(x, y));
        let square = Space::HullOf(square.into_iter().collect::<Result<_>>()?);
        PowerDiagram::new(square, &sites).weights(&weights).geometry(self.geometry).build()
    }

    /// A closed surface holds the weighted Delaunay triangulation. On any other, the sides of the
    /// cells serve.
    pub(super) fn covering(solution: &Solution, surface: &Surface, cells: &Cells) -> Result<Self> {
        let mut graph = Self::of_rows(solution, (0..solution.sites.len()).collect());
        if surface.is_closed() && surface.triangulation.points != graph.sites {
            return Err(Error::input("the surface of the result is not triangulated by its sites"));
        }
        let mut labels = Labels::new(surface);
        let mut edges = vec![Vec::new(); graph.sites.len()];
        let mut walls: HashMap<u32, Vec<Label>> = HashMap::new();
        if surface.is_closed() {
            let topology = surface.triangulation.labelled(&mut labels);
            for edge in topology.half_edges() {
                edges[topology.tail(edge)].push((topology.head(edge).0, topology.label(edge)));
            }
            graph.start = topology.tail(HalfEdge(0)).0;
        } else {
            for (site, across) in (0..).zip(cells.neighbors.rows()) {
                for (side, &other) in (0..).zip(across) {
                    let word = cells.side_words.get(&(site, side));
                    let label = word.map_or(IDENTITY, |word| labels.of_word(word));
                    match other {
                        BOUNDARY => walls.entry(site).or_default().push(label),
                        _ => edges[site as usize].push((other, label)),
                    }
                    graph.start = site;
                }
            }
        }
        let lifts = graph.lift_to_centre(&mut labels, &edges);
        let surface = surface.clone();
        let mut cover =
            Cover { surface, labels, lifts, ghosts: Vec::new(), pulls: Vec::new(), walls };
        graph.connect(&mut cover, &edges);
        for site in (0..edges.len()).filter(|&site| !edges[site].is_empty()) {
            let motion = cover.motion(cover.lifts[site]);
            graph
                .anchors
                .push(Spot::new(graph.geometry, anchor(solution, site)).moved(&motion).place);
        }
        graph.cover = Some(cover);
        Ok(graph)
    }

    /// Replaces each node by the lift that a search by distance from the origin meets first.
    fn lift_to_centre(&mut self, labels: &mut Labels, edges: &[Vec<(u32, Label)>]) -> Vec<Label> {
        let origin = Spot::new(self.geometry, [0.0; 2]);
        let given = self.nodes.clone();
        let distance = |labels: &Labels, site: u32, lift: Label| {
            let node = if lift == IDENTITY {
                given[site as usize]
            } else {
                self.lifted(labels, site, lift)
            };
            Reverse((node.power(&origin).high.to_bits(), site, lift))
        };
        let mut first = distance(labels, self.start, IDENTITY);
        loop {
            let Reverse((_, site, lift)) = first;
            let across = edges[site as usize].iter().map(|&(other, step)| {
                let lift = labels.product(lift, step);
                distance(labels, other, lift)
            });
            match across.max() {
                Some(nearer) if nearer.0.0 < first.0.0 => first = nearer,
                _ => break,
            }
        }
        let mut lifts = vec![None; edges.len()];
        let mut offered = vec![None; edges.len()];
        let mut front = BinaryHeap::from([first]);
        while let Some(Reverse((_, site, lift))) = front.pop() {
            if lifts[site as usize].is_none() {
                lifts[site as usize] = Some(lift);
                for &(other, step) in
                    edges[site as usize].iter().filter(|e| lifts[e.0 as usize].is_none())
                {
                    let lift = labels.product(lift, step);
                    if offered[other as usize].replace(lift) != Some(lift) {
                        front.push(distance(labels, other, lift));
                    }
                }
            }
        }
        let lifts: Vec<Label> = lifts.into_iter().map(|lift| lift.unwrap_or(IDENTITY)).collect();
        for (site, &lift) in (0..).zip(&lifts).filter(|(_, lift)| **lift != IDENTITY) {
            self.nodes[site as usize] = self.lifted(labels, site, lift);
        }
        lifts
    }

    fn connect(&mut self, cover: &mut Cover, edges: &[Vec<(u32, Label)>]) {
        let mut ghosts: HashMap<(u32, Label), u32> = HashMap::new();
        let mut neighbors = Ragged::default();
        for (site, edges) in edges.iter().enumerate() {
            neighbors.push(edges.iter().map(|&(other, step)| {
                let (lift, own) =
                    (cover.labels.product(cover.lifts[site], step), cover.lifts[other as usize]);
                if lift == own {
                    return other;
                }
                *ghosts.entry((other, lift)).or_insert_with(|| {
                    let step = cover.labels.product(lift, cover.labels.inverse(own));
                    cover.prepare(step);
                    cover.ghosts.push((other, step));
                    cover.lifts.push(lift);
                    self.nodes.push(self.lifted(&cover.labels, other, lift));
                    self.nodes.len() as u32 - 1
                })
            }));
        }
        self.neighbors = neighbors;
    }

    fn lifted(&self, labels: &Labels, site: u32, lift: Label) -> Node {
        let (point, weight) = (&self.sites[site as usize], &self.weights[site as usize]);
        first_tier!(|N| rounded(&labels.lifted::<Ball<N>>(lift, point, &1.0.into())))
            .map_or(Node::UNKNOWN, |(place, gap)| Node::hyperbolic(place, gap, weight))
    }
}

/// The coordinates and `1 − |u|²` of a row `(2u, 1 + |u|², 1 − |u|²)`, if it is good to 64 bits.
fn rounded<const N: usize>(row: &Lifted<Ball<N>>) -> Option<([f64; 2], Wide<2>)> {
    let [x, y, t, gap] = [row.p[0], row.p[1], row.p[2], row.q];
    let error = [x, y, t, gap].iter().map(Ball::radius_exponent).max()?;
    (error <= gap.middle().exponent() - 64).then(|| {
        let scale = (t + gap).middle().resize::<2>().recip();
        let [x, y, gap] = [x, y, gap].map(|value| value.middle().resize() * scale);
        ([x.to_f64(), y.to_f64()], gap.scaled(1))
    })
}

fn anchor(solution: &Solution, site: usize) -> [f64; 2] {
    match (&solution.cells.centroids[site], &solution.cells.corners[site]) {
        (&[x, y], _) | (_, &[x, y, ..]) => [x, y],
        _ => solution.sites[site].xy(),
    }
}

impl Cover {
    fn motion(&self, label: Label) -> Matrix<f64> {
        self.labels.ball::<2>(label).map(|entry| entry.middle().to_f64())
    }

    /// Makes the inverse of an element available in `pulls`.
    pub(super) fn prepare(&mut self, label: Label) {
        let place = label as usize;
        if self.pulls.len() <= place {
            self.pulls.resize(place + 1, [f64::NAN; 4]);
        }
        if self.pulls[place][0].is_nan() {
            self.pulls[place] = self.motion(self.labels.inverse(label));
        }
    }
}
