//! Which kind of text a table is: word2vec, or cells with one of several separators.

use super::columns::Columns;
use super::records::{Cell, Record, Records, SAMPLE, Separator, comment_body};
use crate::files::decimal::{is_numeric, is_whole};

/// In order of preference: a comma may be a decimal mark, and a blank may be part of a label.
const SEPARATORS: [Separator; 5] = [
    Separator::Byte(b'\t'),
    Separator::Byte(b';'),
    Separator::Byte(b'|'),
    Separator::Byte(b','),
    Separator::Blanks,
];

/// The most frequent of some widths, the first among equals, and how often it occurs.
pub(super) fn commonest(widths: &[usize]) -> Option<(usize, usize)> {
    let count = |&width: &usize| (width, widths.iter().filter(|&&other| other == width).count());
    widths.iter().rev().map(count).max_by_key(|&(_, count)| count)
}

/// The separator that Excel's `sep=` line names, or else the one that suits the table best.
pub(super) fn separator(text: &str) -> Separator {
    let first_line = text.lines().next().unwrap_or_default().trim_matches('"');
    if let Some(&[byte]) = first_line.strip_prefix("sep=").map(str::as_bytes) {
        return if byte == b' ' { Separator::Blanks } else { Separator::Byte(byte) };
    }
    let best = SEPARATORS.into_iter().rev().max_by_key(|&separator| fit(text, separator));
    best.unwrap_or(Separator::Blanks)
}

/// Whether a separator gives a header above rows of numbers, and how many such rows of one width.
/// Where it gives none, whether it occurs at all, so that a message is about the right cells.
fn fit(text: &str, separator: Separator) -> (bool, usize, bool) {
    let mut sample = Records::new(text, separator).sample();
    sample.retain(|record| record.comment.is_none());
    let is_sound =
        |row: &&Record<'_>| row.numbers() >= 2 && !row.cells.iter().any(is_run_of_numbers);
    let widths: Vec<usize> = sample.iter().filter(is_sound).map(|row| row.cells.len()).collect();
    if let Some((_, count)) = commonest(&widths) {
        let mut headings = sample.iter().take_while(|row| row.numbers() == 0);
        return (headings.any(Columns::is_header), count, true);
    }
    let is_row = |line: &&str| !line.trim().is_empty() && comment_body(line).is_none();
    let row = text.lines().filter(is_row).take(SAMPLE).last().unwrap_or_default();
    let occurs = match separator {
        Separator::Byte(byte) => row.as_bytes().contains(&byte),
        Separator::Blanks => true,
    };
    (false, 0, occurs)
}

/// Whether a cell holds several numbers, as a wrong separator leaves them.
fn is_run_of_numbers(cell: &Cell<'_>) -> bool {
    let pieces = cell.text.split([' ', '\t', ';', ',', '|']).filter(|piece| !piece.is_empty());
    let mut pieces = pieces.peekable();
    !cell.quoted && !cell.is_numeric() && pieces.peek().is_some() && pieces.all(is_numeric)
}

/// The number of rows and of coordinates, if the text starts as a word2vec file does.
pub(super) fn word2vec_counts(text: &str) -> Option<[usize; 2]> {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let words: Vec<&str> = lines.next()?.split_whitespace().take(3).collect();
    let [count, dimension] = words[..] else { return None };
    if !(is_whole(count) && is_whole(dimension)) {
        return None;
    }
    let counts = [count, dimension].map(|word| word.parse().unwrap_or(usize::MAX));
    let has_label = lines.next()?.split_whitespace().nth(2).is_some();
    (counts[1] >= 2 && has_label).then_some(counts)
}
