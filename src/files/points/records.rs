//! Cutting a table's text into records and cells.

use std::borrow::Cow;

use crate::files::decimal::is_numeric;
use crate::files::input::{Fault, Parsed};

/// How many lines decide a table's separator and columns.
pub(super) const SAMPLE: usize = 500;
/// The most cells in a row.
const MOST_CELLS: usize = 10_000;
/// The most bytes between two quotes.
const LONGEST_QUOTE: usize = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    Byte(u8),
    /// Any run of white space.
    Blanks,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cell<'a> {
    /// Without its quotes, or else trimmed.
    pub(super) text: Cow<'a, str>,
    pub(super) quoted: bool,
}

impl Cell<'_> {
    pub(super) fn value(&self) -> &str {
        self.text.trim()
    }

    pub(super) fn is_numeric(&self) -> bool {
        is_numeric(self.value())
    }
}

/// One row of a table. It takes several lines if a quoted cell does.
#[derive(Clone, Debug, Default)]
pub(super) struct Record<'a> {
    pub(super) line: usize,
    /// Never ends with an empty cell.
    pub(super) cells: Vec<Cell<'a>>,
    /// The whole line, if it starts like a comment.
    pub(super) comment: Option<&'a str>,
}

impl Record<'_> {
    /// The trimmed cell, which is empty beyond the row's end.
    pub(super) fn value(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", Cell::value)
    }

    pub(super) fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| cell.is_numeric()).count()
    }
}

/// What follows the marker, if the line starts with one.
pub(super) fn comment_body(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let is_marked = ["#", "%", "//", "```"].iter().any(|marker| line.starts_with(marker));
    (is_marked && !starts_with_sheet_error(line))
        .then(|| line.trim_start_matches(['#', '%', '/', '`']))
}

/// A row whose first cell a spreadsheet could not compute, as in `#DIV/0!,0.2`, is a damaged point.
fn starts_with_sheet_error(line: &str) -> bool {
    let Some((first, rest)) = line.split_once([',', ';', '\t', '|', ' ']) else { return false };
    let name = first.trim_start_matches('#');
    let is_error = ["N/A", "NV", "N/D"].contains(&name)
        || (name.ends_with(['!', '?']) && name == name.to_uppercase())
        || (name.is_empty() && first.len() > 4);
    let has_number = || rest.split([',', ';', '\t', '|', ' ']).any(is_numeric);
    first.starts_with('#')
        && is_error
        && has_number()
        && !(name.is_empty() && line[first.len()..].starts_with(' '))
}

/// The records of a text, without the empty ones.
#[derive(Clone)]
pub(super) struct Records<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, separator: Separator) -> Self {
        Self { rest: text, line: 1, separator }
    }

    /// Reads the next record into `record`, and tells whether there was one.
    pub(super) fn read(&mut self, record: &mut Record<'a>) -> Parsed<bool> {
        record.cells.clear();
        while record.cells.is_empty() && !self.rest.is_empty() {
            record.line = self.line;
            let (line, after) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            record.comment = comment_body(line).map(|_| line);
            if record.comment.is_some() {
                // A comment ends with its line, whatever quotes it opens.
                let outcome = Self::new(line, self.separator).split(&mut record.cells);
                record.cells.truncate(if outcome.is_ok() { MOST_CELLS } else { 1 });
                (self.rest, self.line) = (after, self.line + 1);
            } else {
                self.split(&mut record.cells).map_err(|cause| Fault::on(record.line, cause))?;
            }
        }
        Ok(!record.cells.is_empty())
    }

    fn split(&mut self, cells: &mut Vec<Cell<'a>>) -> Result<(), String> {
        // Empty cells are only counted until a filled one follows, since sheets pad rows with them.
        let mut count = 0;
        loop {
            let padding = |c: char| {
                c.is_whitespace() && c != '\n' && Separator::Byte(c as u8) != self.separator
            };
            self.rest = self.rest.trim_start_matches(padding);
            let cell = match self.quoted_cell()? {
                Some(cell) => cell,
                None => self.plain_cell(count > 0),
            };
            count += 1;
            if !cell.text.is_empty() {
                if count > MOST_CELLS {
                    return Err(format!("the row has more than {MOST_CELLS} cells, the limit"));
                }
                cells.resize(count - 1, Cell::default());
                cells.push(cell);
            }
            let mut characters = self.rest.chars();
            let ending = characters.next();
            self.rest = characters.as_str();
            if matches!(ending, None | Some('\n')) {
                self.line += 1;
                return Ok(());
            }
        }
    }

    /// The length of the text before the next separator or line end.
    fn cell_length(&self, text: &str) -> usize {
        let length = match self.separator {
            Separator::Byte(separator) => text.bytes().position(|b| b == separator || b == b'\n'),
            Separator::Blanks => text.find(char::is_whitespace),
        };
        length.unwrap_or(text.len())
    }

    fn plain_cell(&mut self, follows_another: bool) -> Cell<'a> {
        let mut length = self.cell_length(self.rest);
        let mut text = self.rest[..length].trim_end();
        if let Some((before, _)) = text.split_once('#') {
            let after_number = before.ends_with([' ', '\t']) && is_numeric(before.trim_end());
            let alone = text == "#" && self.separator == Separator::Blanks;
            if follows_another && (after_number || alone) {
                text = before.trim_end();
                length = self.rest.find('\n').unwrap_or(self.rest.len());
            }
        }
        self.rest = &self.rest[length..];
        Cell { text: text.into(), quoted: false }
    }

    /// A cell in quotes. One that goes on after its closing quote is left to be read as plain.
    fn quoted_cell(&mut self) -> Result<Option<Cell<'a>>, String> {
        let Some(inside) = self.rest.strip_prefix('"') else { return Ok(None) };
        let unclosed = "a quote opens here and is not closed: close it, and double any quote \
                        inside a label";
        let mut end = 0;
        loop {
            end += inside[end..].find('"').ok_or(unclosed)?;
            if end > LONGEST_QUOTE {
                return Err(unclosed.to_owned());
            }
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (text, after) = (&inside[..end], &inside[end + 1..]);
        let (trailer, rest) = after.split_at(self.cell_length(after));
        if !trailer.trim().is_empty() {
            return if text.contains('\n') { Err(unclosed.to_owned()) } else { Ok(None) };
        }
        self.rest = rest;
        self.line += text.matches('\n').count();
        let text = if text.contains('"') { text.replace("\"\"", "\"").into() } else { text.into() };
        Ok(Some(Cell { text, quoted: true }))
    }

    /// The first records, up to any that cannot be split: those before the first row of numbers
    /// that fit in the sample, and as many from there on.
    pub(super) fn sample(mut self) -> Vec<Record<'a>> {
        let mut sample: Vec<Record<'a>> = Vec::new();
        let (mut record, mut rows, mut cells) = (Record::default(), 0, 0);
        while rows < SAMPLE && cells < 10 * MOST_CELLS && self.read(&mut record).unwrap_or(false) {
            let is_comment = record.comment.is_some();
            if is_comment && sample.len() >= 2 * SAMPLE {
                continue;
            }
            rows += usize::from(!is_comment);
            cells += if is_comment { 0 } else { record.cells.len() };
            record.cells.shrink_to_fit();
            sample.push(std::mem::take(&mut record));
        }
        sample
    }
}
