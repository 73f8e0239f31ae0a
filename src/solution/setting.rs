//! All of a problem but its sites, and the engine that it calls for.

use crate::geometry::Geometry;
use crate::sources::density::Density;
use crate::sources::samples::Sampling;
use crate::spaces::Space;

/// The metric, the region and the source, which are known to fit together.
#[derive(Clone)]
pub(crate) struct Setting {
    pub(crate) dimension: usize,
    pub(crate) geometry: Geometry,
    pub(crate) space: Space,
    pub(crate) source: Source,
}

/// The measure that the cells divide.
#[derive(Clone)]
pub(crate) enum Source {
    Uniform,
    /// In two dimensions only.
    Density(Density),
    Samples(Sampling),
}

/// What builds and measures the cells.
pub(crate) enum Engine<'a> {
    /// Exact cells in two dimensions, with the density if there is one.
    Plane(Option<&'a Density>),
    /// Exact cells in H³.
    Solid,
    Sampled(&'a Sampling),
}

impl Setting {
    pub(crate) fn engine(&self) -> Engine<'_> {
        match &self.source {
            Source::Uniform if self.dimension == 2 => Engine::Plane(None),
            Source::Uniform => Engine::Solid,
            Source::Density(density) => Engine::Plane(Some(density)),
            Source::Samples(sampling) => Engine::Sampled(sampling),
        }
    }

    /// The same in another space.
    pub(crate) fn within(&self, space: Space) -> Self {
        Self { space, source: self.source.clone(), ..*self }
    }
}

/// Whether cells are out of reach, so that the source must be sampled.
pub(crate) fn needs_samples(space: &Space, dimension: usize) -> bool {
    dimension > 3 || (dimension == 3 && matches!(space, Space::Ball(_) | Space::Plane))
}
