//! Rows of different lengths in one allocation.

use std::ops::{Index, IndexMut};

/// A list of lists.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ragged<T> {
    ends: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Ragged<T> {
    fn default() -> Self {
        Self { ends: Vec::new(), items: Vec::new() }
    }
}

impl<T> Ragged<T> {
    /// Rows of these lengths, to be filled in any order.
    pub(crate) fn blank(lengths: impl Iterator<Item = usize>) -> Self
    where
        T: Clone + Default,
    {
        let mut end = 0;
        let ends = lengths.map(|length| {
            end += length;
            end
        });
        Self { ends: ends.collect(), items: vec![T::default(); end] }
    }

    #[inline]
    fn range(&self, row: usize) -> std::ops::Range<usize> {
        row.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[row]
    }

    pub(crate) fn reserve(&mut self, rows: usize, items: usize) {
        self.ends.reserve(rows);
        self.items.reserve(items);
    }

    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.ends.push(self.items.len());
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|row| &self[row])
    }
}

impl<T> Index<usize> for Ragged<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.range(row)]
    }
}

impl<T> IndexMut<usize> for Ragged<T> {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [T] {
        let range = self.range(row);
        &mut self.items[range]
    }
}

impl<T, Row: IntoIterator<Item = T>> FromIterator<Row> for Ragged<T> {
    fn from_iter<Rows: IntoIterator<Item = Row>>(rows: Rows) -> Self {
        let mut ragged = Self::default();
        rows.into_iter().for_each(|row| ragged.push(row));
        ragged
    }
}
