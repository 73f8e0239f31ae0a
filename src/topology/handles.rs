//! The numbers of vertices and half-edges, as types that cannot be mixed up.
//!
//! Either indexes a slice, which is how data is attached to a triangulation.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub(crate) struct Vertex(pub(crate) u32);

/// Half-edges `3f`, `3f + 1` and `3f + 2` run counter-clockwise around face `f`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct HalfEdge(pub(crate) u32);

impl HalfEdge {
    #[inline]
    pub(crate) fn next(self) -> Self {
        Self(if self.0 % 3 == 2 { self.0 - 2 } else { self.0 + 1 })
    }

    #[inline]
    pub(crate) fn previous(self) -> Self {
        Self(if self.0.is_multiple_of(3) { self.0 + 2 } else { self.0 - 1 })
    }

    /// The sides of its face, from itself on.
    #[inline]
    pub(crate) fn sides(self) -> [Self; 3] {
        [self, self.next(), self.previous()]
    }

    #[inline]
    pub(crate) fn face(self) -> usize {
        self.0 as usize / 3
    }

    /// Its place among the three sides of its face.
    pub(crate) fn corner(self) -> usize {
        self.0 as usize % 3
    }
}

macro_rules! handle {
    ($handle:ty: $($list:ty),*) => {
        impl $handle {
            pub(crate) const NONE: Self = Self(super::NONE);

            #[inline]
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }
        $(impl<T> Index<$handle> for $list {
            type Output = T;

            #[inline]
            fn index(&self, handle: $handle) -> &T {
                &self[handle.index()]
            }
        }

        impl<T> IndexMut<$handle> for $list {
            #[inline]
            fn index_mut(&mut self, handle: $handle) -> &mut T {
                &mut self[handle.index()]
            }
        })*
    };
}

handle!(Vertex: [T], Vec<T>);
handle!(HalfEdge: [T], Vec<T>);
