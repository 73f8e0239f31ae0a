//! Rows of different lengths in one allocation.

use std::ops::{Index, Range};
use std::sync::Arc;

/// A list of lists.
#[derive(Clone, Debug)]
pub(crate) struct Ragged<T> {
    ends: Vec<usize>,
    items: Vec<T>,
    /// Where each row is stored, unless they are stored in order.
    places: Option<Arc<[u32]>>,
}

impl<T> Default for Ragged<T> {
    fn default() -> Self {
        Self { ends: Vec::new(), items: Vec::new(), places: None }
    }
}

impl<T> Ragged<T> {
    #[inline]
    fn range(&self, row: usize) -> Range<usize> {
        let place = self.places.as_ref().map_or(row, |places| places[row] as usize);
        if self.places.is_some() && place >= self.ends.len() {
            return 0..0;
        }
        place.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[place]
    }

    pub(crate) fn reserve(&mut self, rows: usize, items: usize) {
        self.ends.reserve(rows);
        self.items.reserve(items);
    }

    pub(crate) fn clear(&mut self) {
        self.ends.clear();
        self.items.clear();
        self.places = None;
    }

    /// Adds items to a row that [`Self::end_row`] completes.
    #[inline]
    pub(crate) fn extend(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
    }

    #[inline]
    pub(crate) fn end_row(&mut self) {
        debug_assert!(self.places.is_none());
        self.ends.push(self.items.len());
    }

    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.extend(row);
        self.end_row();
    }

    pub(crate) fn append(&mut self, other: &Self)
    where
        T: Clone,
    {
        debug_assert!(self.places.is_none() && other.places.is_none());
        self.ends.extend(other.ends.iter().map(|end| end + self.items.len()));
        self.items.extend_from_slice(&other.items);
    }

    /// Makes row `k` the one that was added at `places[k]`, or an empty one if there is none. No
    /// item moves, and no row can be added afterwards.
    pub(crate) fn arrange(&mut self, places: &Arc<[u32]>) {
        self.places = Some(Arc::clone(places));
    }

    pub(crate) fn len(&self) -> usize {
        self.places.as_ref().map_or(self.ends.len(), |places| places.len())
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|row| &self[row])
    }
}

impl<T: PartialEq> PartialEq for Ragged<T> {
    fn eq(&self, other: &Self) -> bool {
        self.rows().eq(other.rows())
    }
}

impl<T> Index<usize> for Ragged<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.range(row)]
    }
}

impl<T, Row: IntoIterator<Item = T>> FromIterator<Row> for Ragged<T> {
    fn from_iter<Rows: IntoIterator<Item = Row>>(rows: Rows) -> Self {
        let mut ragged = Self::default();
        rows.into_iter().for_each(|row| ragged.push(row));
        ragged
    }
}
