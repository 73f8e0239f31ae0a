//! Reading the rows of a text table or a word2vec file as numbers and labels.

use super::columns::{Columns, Form, WeightKind};
use super::dialect::{separator, word2vec_counts};
use super::layout::Layout;
use super::records::{Record, Records, comment_body};
use crate::files::decimal::{NumberReader, is_numeric, is_whole};
use crate::files::input::{Fault, Parsed, quoted};
use crate::files::text::numbered_lines;
use crate::geometry::Model;
use crate::numbers::Number;

const MOST_ROWS: usize = 100_000_000;
const MOST_COORDINATES: usize = 4096;

/// The content of a table, before its coordinates are made points.
#[derive(Default)]
pub(super) struct Cells {
    /// Row after row.
    pub(super) coordinates: Vec<Number>,
    /// The number of coordinates in a row.
    pub(super) width: usize,
    pub(super) form: Form,
    pub(super) header_line: Option<usize>,
    pub(super) labels: Option<Vec<String>>,
    pub(super) masses: Option<Vec<Number>>,
    pub(super) weights: Option<(WeightKind, Vec<Number>)>,
    /// The line of each row; none for a binary file.
    pub(super) lines: Vec<usize>,
    pub(super) warnings: Vec<String>,
}

pub(super) fn check_size(rows: usize, width: usize, line: Option<usize>) -> Parsed<()> {
    let cause = if rows > MOST_ROWS {
        format!("{rows} rows are more than the limit of {MOST_ROWS}")
    } else if width > MOST_COORDINATES {
        format!("{width} coordinates to a point are more than the limit of {MOST_COORDINATES}")
    } else {
        return Ok(());
    };
    Err(Fault::new(line, cause))
}

/// A fault of one row, which has a line unless the file is binary.
pub(super) fn row_fault(lines: &[usize], row: usize, cause: impl std::fmt::Display) -> Fault {
    Fault::new(lines.get(row).copied(), format!("{cause} (row {row}, counted from 0)"))
}

impl Cells {
    pub(super) fn parse(
        text: &str,
        model: Model,
        reader: &NumberReader,
        is_domain: bool,
    ) -> Parsed<Self> {
        check_size(text.bytes().filter(|&byte| byte == b'\n').count(), 0, None)?;
        let marks = Marks { reader, usual: None, is_domain };
        match word2vec_counts(text) {
            Some([count, dimension]) => Self::word2vec(text, count, dimension, marks),
            None => Self::table(text, model, marks),
        }
    }

    /// Word2vec has neither quotes nor comments, and its labels may look like anything.
    fn word2vec(text: &str, count: usize, width: usize, mut marks: Marks<'_>) -> Parsed<Self> {
        let mut lines = numbered_lines(text).filter(|(_, line)| !line.trim().is_empty());
        let header = lines.next().map(|(line, _)| line);
        check_size(count, width, header)?;
        let (mut cells, mut labels) = (Self { width, ..Self::default() }, Vec::new());
        for (line, text) in lines {
            let (mut label, mut words) = (text.trim_end().trim_ascii_start(), Vec::new());
            while let Some((before, word)) =
                label.rsplit_once([' ', '\t']).filter(|_| words.len() < width)
            {
                words.push(word);
                label = before.trim_ascii_end();
            }
            let is_sound = words.len() == width && words.iter().all(|word| is_numeric(word));
            if !is_sound && comment_body(text).is_some() {
                continue;
            }
            cells.lines.push(line);
            let refuse = |cause: String| row_fault(&cells.lines, labels.len(), cause);
            let last_word = label.rsplit_once([' ', '\t']).map(|(_, word)| word);
            if words.len() < width || last_word.is_some_and(|w| is_numeric(w) && !is_whole(w)) {
                return Err(refuse(format!(
                    "the first line is a word2vec header, so each row must have a label and \
                     {width} coordinates"
                )));
            }
            for word in words.into_iter().rev() {
                cells.coordinates.push(marks.read(word, line).map_err(refuse)?);
            }
            labels.push(label.to_owned());
        }
        cells.labels = Some(labels);
        cells.check_count(count, header)?;
        Ok(cells)
    }

    fn check_count(&self, promised: usize, line: Option<usize>) -> Parsed<()> {
        let found = self.lines.len();
        let cure = if found < promised { "the file is truncated, or else" } else { "please" };
        let cause = format!(
            "the header promises {promised} rows, but there are {found}: {cure} correct the count"
        );
        if found == promised { Ok(()) } else { Err(Fault::new(line, cause)) }
    }

    fn table(text: &str, model: Model, mut marks: Marks<'_>) -> Parsed<Self> {
        let separator = separator(text);
        let mut records = Records::new(text, separator);
        let sample = records.clone().sample();
        let mut record = Record::default();
        let layout = Layout::of(&sample, separator, model).map_err(|fault| {
            // A sample that a broken quote cut short explains nothing; the quote does.
            let mut records = records.clone();
            (0..=sample.len()).find_map(|_| records.read(&mut record).err()).unwrap_or(fault)
        })?;
        let Layout { columns, last_heading, promised, warnings } = layout;
        check_size(0, columns.coordinates.len(), None)?;
        let header = sample.iter().find(|record| record.line == last_heading);
        let mut cells = Self::empty(&columns, warnings);
        cells.header_line = (!columns.names.is_empty()).then_some(last_heading);
        let mut first_marked = None;
        while records.read(&mut record)? {
            let is_comment = record.comment.is_some() && !is_marked_label(&record, &columns);
            if record.line <= last_heading
                || is_comment
                || header.is_some_and(|h| repeats(h, &record))
            {
                continue;
            }
            first_marked = first_marked.or(record.comment.map(|_| record.line));
            let row = cells.lines.len();
            cells.lines.push(record.line);
            let outcome = cells.push(&record, &columns, &mut marks);
            outcome.map_err(|cause| row_fault(&cells.lines, row, cause))?;
        }
        cells.warnings.extend(first_marked.map(|line| {
            format!(
                "line {line} starts like a comment, but is read as a labelled point: to comment a \
                 row out, put a blank after the marker"
            )
        }));
        promised.map_or(Ok(()), |count| cells.check_count(count, Some(last_heading)))?;
        cells.check_last_row()?;
        Ok(cells)
    }

    /// A spreadsheet's row of totals may well lie in the disk, and would pass for a site.
    fn check_last_row(&mut self) -> Parsed<()> {
        let Some(row) = self.lines.len().checked_sub(1).filter(|&row| row >= 2) else {
            return Ok(());
        };
        let (above, last) = self.coordinates.split_at(row * self.width);
        let is_sum = |(axis, total): (usize, &Number)| {
            let column = || above[axis..].iter().step_by(self.width).map(Number::to_f64);
            let (total, noise) = (total.to_f64(), 1e-12 * column().map(f64::abs).sum::<f64>());
            (column().sum::<f64>() - total).abs() <= 1e-3 * total.abs() + noise
        };
        if !last.iter().enumerate().all(is_sum) {
            return Ok(());
        }
        let cause = "the last row is the sum of the others: delete it if it holds totals";
        let label = self.labels.as_ref().map(|labels| labels[row].to_lowercase());
        if label.is_some_and(|label| label.contains("total") || label.starts_with("sum")) {
            return Err(row_fault(&self.lines, row, cause));
        }
        // On a grid a point is often the sum of two others, and the origin that of all others.
        let is_suspect = row > 3 && last.iter().all(|value| value.to_f64().abs() > 1e-12);
        self.warnings.extend(is_suspect.then(|| cause.to_owned()));
        Ok(())
    }

    fn empty(columns: &Columns, warnings: Vec<String>) -> Self {
        Self {
            width: columns.coordinates.len(),
            form: columns.form,
            labels: columns.label.map(|_| Vec::new()),
            masses: columns.mass.map(|_| Vec::new()),
            weights: columns.weight.map(|(_, kind)| (kind, Vec::new())),
            warnings,
            ..Self::default()
        }
    }

    fn push(
        &mut self,
        row: &Record<'_>,
        columns: &Columns,
        marks: &mut Marks<'_>,
    ) -> Result<(), String> {
        let (found, width) = (row.cells.len(), columns.width);
        if found > width && !row.value(width).starts_with('#') {
            return Err(format!(
                "the row has {found} cells where the table has {width}: quote a label that holds \
                 the separator, and separate by semicolons if numbers have decimal commas"
            ));
        }
        let mut read = |column: usize| match row.value(column) {
            "" => Err(format!(
                "{} has no value: fill it in, or delete the row",
                columns.title(column)
            )),
            text => marks
                .read(text, row.line)
                .map_err(|cause| format!("in {}, {cause}", columns.title(column))),
        };
        for &column in &columns.coordinates {
            self.coordinates.push(read(column)?);
        }
        if let (Some(masses), Some(column)) = (&mut self.masses, columns.mass) {
            masses.push(read(column)?);
        }
        if let (Some((_, weights)), Some((column, _))) = (&mut self.weights, columns.weight) {
            weights.push(
                Some(read(column)?).filter(Number::is_finite).ok_or("the weight is not finite")?,
            );
        }
        if let (Some(labels), Some(column)) = (&mut self.labels, columns.label) {
            labels
                .push(row.cells.get(column).map_or_else(String::new, |cell| cell.text.to_string()));
        }
        Ok(())
    }
}

/// Whether a line that starts like a comment is a row with a label such as `#rust`.
fn is_marked_label(record: &Record<'_>, columns: &Columns) -> bool {
    let body = comment_body(record.value(0)).unwrap_or_default();
    columns.label == Some(0)
        && body.starts_with(|c: char| !c.is_whitespace())
        && record.cells.len() <= columns.width
        && columns.numeric().all(|column| is_numeric(record.value(column)))
}

/// Whether a record is the header again, as in files that were joined.
fn repeats(header: &Record<'_>, record: &Record<'_>) -> bool {
    let width = header.cells.len();
    record.cells.len() == width && (0..width).all(|c| header.value(c) == record.value(c))
}

/// The decimal mark of a file, and the line that first used it. In a file that used both, `1,234`
/// could be a thousand times what it seems.
struct Marks<'a> {
    reader: &'a NumberReader,
    usual: Option<(u8, usize)>,
    is_domain: bool,
}

impl Marks<'_> {
    fn read(&mut self, text: &str, line: usize) -> Result<Number, String> {
        if self.is_domain && ["inf", "infinity", "∞"].contains(&&*text.to_lowercase()) {
            return Ok(f64::INFINITY.into());
        }
        let value = self.reader.number(text)?;
        let Some(mark) = text.bytes().find(|byte| b".,".contains(byte)) else { return Ok(value) };
        let (usual, first) = *self.usual.get_or_insert((mark, line));
        let name = |mark| if mark == b'.' { "point" } else { "comma" };
        if mark == usual {
            return Ok(value);
        }
        Err(format!(
            "{} has a {}, but line {first} uses a decimal {}: use one decimal mark, and no \
             thousands separators",
            quoted(text),
            name(mark),
            name(usual)
        ))
    }
}
