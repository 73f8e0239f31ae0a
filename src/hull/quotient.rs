//! The edges of the hull up to the group: for each site, its neighbours in their order.

use std::sync::Arc;

use super::SiteCopy;
use crate::diagram::plane::{Diagram, Region};
use crate::diagram::{BOUNDARY, Cells};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::predicates::formulas::Lifted;
use crate::ragged::Ragged;
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::{Entry, IDENTITY, Label, Labels, Surface};

/// The relative error allowed in the masses of the rebuilt cells, which nothing reads.
const ROUGH: f64 = 1e-6;

/// A site moved by an element of the group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lift {
    pub(crate) site: u32,
    pub(crate) label: Label,
}

impl Lift {
    pub(super) fn given(site: u32) -> Self {
        Self { site, label: IDENTITY }
    }

    /// Whether this stands for an arc of the rim, and for no site.
    pub(crate) fn is_rim(self) -> bool {
        self.site == BOUNDARY
    }
}

/// The weighted sites with their cells in the whole plane, or on their surface.
#[derive(Clone)]
pub(crate) struct Quotient {
    pub(super) sites: Arc<[Point]>,
    weights: Arc<[Number]>,
    pub(super) surface: Option<Surface>,
    labels: Option<Labels>,
    /// What lies across each side of each cell, counter-clockwise.
    pub(crate) rings: Arc<Ragged<Lift>>,
    /// The places of each ring in the order of their lifts, since a cell may have 10⁵ sides.
    sorted: Arc<Ragged<u32>>,
    /// As in [`Cells::corners`].
    pub(crate) corners: Arc<Ragged<f64>>,
}

impl Quotient {
    /// Builds the diagram again, as a domain hides a part of it and a file may have been edited.
    pub(crate) fn of(solution: &Solution) -> Result<Self> {
        let (sites, weights, geometry) =
            (solution.sites(), solution.weights(), solution.geometry());
        let dimension = solution.dimension();
        match geometry {
            Geometry::Hyperbolic if dimension == 2 => {}
            Geometry::Hyperbolic => {
                return Err(Error::input(format!(
                    "the result has dimension {dimension}, but a hull is built only for dimension 2"
                )));
            }
            Geometry::Euclidean => {
                return Err(Error::input(
                    "a Euclidean result has no hull in Minkowski space: use the hyperbolic geometry",
                ));
            }
        }
        let (space, surface) = match solution.space() {
            Space::Surface(surface) if !surface.is_closed() => {
                return Err(Error::input(
                    "a hull is not built for a surface with a cusp, a cone point or a boundary: \
                     `neighbors` and `side_words` give its edges",
                ));
            }
            Space::Surface(surface) => (solution.space(), Some(surface.clone())),
            _ => (&Space::Plane, None),
        };
        let (region, rows) = (Region::new(space, geometry, sites)?, solution.active_rows()?);
        let diagram = Diagram::new(region, geometry, sites, rows, Some(weights))?;
        let Cells { neighbors, side_words, corners, .. } = diagram.finish(None, ROUGH)?.1;
        let mut labels = surface.as_ref().map(Labels::new);
        let mut rings = Ragged::default();
        for (own, across) in (0..).zip(neighbors.rows()) {
            rings.push((0..).zip(across).map(|(side, &site)| {
                let word = side_words.get(&(own, side)).zip(labels.as_mut());
                Lift { site, label: word.map_or(IDENTITY, |(word, labels)| labels.of_word(word)) }
            }));
        }
        let sorted = rings.rows().map(|ring| {
            let mut places: Vec<u32> = (0..ring.len() as u32).collect();
            places.sort_unstable_by_key(|&place| ring[place as usize]);
            places
        });
        let (sorted, corners) = (Arc::new(sorted.collect()), Arc::new(corners));
        let (sites, weights, rings) = (sites.into(), weights.into(), Arc::new(rings));
        Ok(Self { sites, weights, surface, labels, rings, sorted, corners })
    }

    pub(super) fn side_count(&self) -> usize {
        self.rings.rows().map(<[Lift]>::len).sum::<usize>().max(1)
    }

    /// The sites that are vertices of the hull.
    pub(super) fn vertices(&self) -> impl Iterator<Item = Lift> {
        let rings = (0..).zip(self.rings.rows());
        rings.filter(|(_, ring)| !ring.is_empty()).map(|(site, _)| Lift::given(site))
    }

    pub(super) fn degree(&self, lift: Lift) -> usize {
        self.rings[lift.site as usize].len()
    }

    /// The memory and the time that a vertex takes, where one that needs no word takes 1.
    pub(super) fn effort(&self, Lift { label, .. }: Lift) -> usize {
        let labels = self.labels.as_ref().filter(|_| label != IDENTITY);
        labels.map_or(1, |labels| 8 + labels.letters(label).len() / 2)
    }

    /// What lies across a side of a lift's cell, unless the rim does.
    pub(super) fn across(&mut self, lift: Lift, side: usize) -> Option<Lift> {
        let other = Some(self.rings[lift.site as usize][side]).filter(|other| !other.is_rim())?;
        let label = self.labels.as_mut().map_or(IDENTITY, |it| it.product(lift.label, other.label));
        Some(Lift { label, ..other })
    }

    /// The place of a side between two cells in the other cell.
    pub(super) fn twin(&self, site: u32, side: usize) -> Option<usize> {
        let other = self.rings[site as usize][side];
        let label = self.labels.as_ref().map_or(IDENTITY, |labels| labels.inverse(other.label));
        let (ring, places) = (&self.rings[other.site as usize], &self.sorted[other.site as usize]);
        let found = places.binary_search_by_key(&Lift { site, label }, |&k| ring[k as usize]);
        Some(places[found.ok()?] as usize)
    }

    /// The row `(p, q)` of the vertex `p/q`.
    pub(super) fn row<S: Entry>(&self, Lift { site, label }: Lift) -> Lifted<S> {
        let (point, weight) = (&self.sites[site as usize], &self.weights[site as usize]);
        let labels = self.labels.as_ref().filter(|_| label != IDENTITY);
        let element = labels.map(|labels| S::element(labels, label));
        Lifted::site(Geometry::Hyperbolic, &S::point(point), element.as_ref(), &S::fraction(weight))
    }

    pub(super) fn site_copy(&self, Lift { site, label }: Lift) -> SiteCopy {
        let group = self.surface.as_ref().zip(self.labels.as_ref());
        let element = group.map(|(surface, labels)| surface.element(labels.letters(label)));
        SiteCopy { site: site as usize, element }
    }
}
