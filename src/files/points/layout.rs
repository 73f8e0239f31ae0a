//! Where a table's rows begin and what its columns are, with a header or without one.

use super::columns::{Columns, Form, Preference};
use super::dialect::commonest;
use super::records::{Cell, Record, Records, Separator, comment_body};
use crate::files::decimal::is_whole;
use crate::files::input::{Fault, Parsed, quoted};
use crate::geometry::Model;

const NAME_THE_COLUMNS: &str = "name the columns in a header: `x,y`, `x,y,z`, `x1,x2,…` or \
                                `r,theta`, and any of `label`, `mass`, `weight`, `height` and \
                                `radius`";

pub(super) const NO_JSON: &str =
    "this looks like JSON: points go in a table, one to a row, such as `0.1,0.2`";

pub(super) struct Layout {
    pub(super) columns: Columns,
    /// The line of the header or of the last title row, or else 0.
    pub(super) last_heading: usize,
    /// The number of rows that a line above them announces.
    pub(super) promised: Option<usize>,
    pub(super) warnings: Vec<String>,
}

impl Layout {
    pub(super) fn of(sample: &[Record<'_>], separator: Separator, model: Model) -> Parsed<Self> {
        let preference =
            Preference { polar: model == Model::Polar, time: model == Model::Hyperboloid };
        let rows: Vec<&Record<'_>> = sample.iter().filter(|row| row.comment.is_none()).collect();
        let widths = rows.iter().filter(|row| row.numbers() >= 2).map(|row| row.cells.len());
        let width = commonest(&widths.collect::<Vec<_>>()).map(|pair| pair.0);
        let is_full = |row: &Record<'_>| row.numbers() >= 2 && Some(row.cells.len()) == width;
        let first_full = rows.iter().position(|row| is_full(row));
        let candidates = &rows[..first_full.map_or(rows.len(), |first| first + 1)];
        // The last of them is the header, since a title may speak of x and y as well.
        for (index, header) in candidates.iter().enumerate().rev() {
            let below = rows.get(index + 1).copied();
            let Some(columns) = Columns::named(&with_row_names(header, below), preference)? else {
                continue;
            };
            // A row such as `p1,0,1` or `,0,1` has names that are numbers.
            let numbered = columns.coordinates.iter().all(|&c| is_whole(&columns.names[c]));
            if !is_full(header) || numbered {
                return Ok(Self::with_header(columns, header.line));
            }
        }
        let Some(width) = width else { return Err(no_rows(&rows)) };
        let titles = rows.iter().take_while(|row| is_title(row, width)).count();
        let first_line = rows[titles].line;
        let above = sample.iter().take_while(|record| record.line < first_line);
        for comment in above.collect::<Vec<_>>().into_iter().rev() {
            if let Some(columns) = header_in_comment(comment, separator, width, preference)? {
                return Ok(Self::with_header(
                    columns,
                    comment.line.max(last_line(&rows[..titles])),
                ));
            }
        }
        Self::without_header(&rows[..titles], &rows[titles..], width, model)
    }

    fn with_header(columns: Columns, line: usize) -> Self {
        let ignored = columns.ignored();
        let warning = || format!("these columns are ignored: {}", ignored.join(", "));
        let warnings = Vec::from_iter((!ignored.is_empty()).then(warning));
        Self { columns, last_heading: line, promised: None, warnings }
    }

    fn without_header(
        titles: &[&Record<'_>],
        rows: &[&Record<'_>],
        width: usize,
        model: Model,
    ) -> Parsed<Self> {
        let (mut promised, mut warnings) = (None, Vec::new());
        match titles.last() {
            Some(title) if title.cells.len() == width => {
                let names: Vec<&str> = title.cells.iter().map(Cell::value).collect();
                let cause = format!(
                    "{} names no coordinates: {NAME_THE_COLUMNS}; or start a title with #",
                    quoted(&names.join(","))
                );
                return Err(Fault::on(title.line, cause));
            }
            Some(title) if is_count(title) => promised = title.value(0).parse().ok(),
            Some(title) => warnings.push(format!("line {} is taken for a title", title.line)),
            None => {}
        }
        let columns = unnamed_columns(rows, width, model, &mut warnings)?;
        Ok(Self { columns, last_heading: last_line(titles), promised, warnings })
    }
}

fn last_line(rows: &[&Record<'_>]) -> usize {
    rows.last().map_or(0, |row| row.line)
}

/// R's `write.table` puts a quoted name before each row, and nothing for it in the header.
fn with_row_names<'a>(header: &Record<'a>, below: Option<&Record<'_>>) -> Record<'a> {
    let mut header = header.clone();
    let is_named = |row: &Record<'_>| {
        row.cells.len() == header.cells.len() + 1 && row.cells[0].quoted && !row.cells[1].quoted
    };
    if below.is_some_and(is_named) {
        header.cells.insert(0, Cell::default());
    }
    header
}

/// NumPy's `savetxt` and Mercator write their headers as comments.
fn header_in_comment(
    comment: &Record<'_>,
    separator: Separator,
    width: usize,
    preference: Preference,
) -> Parsed<Option<Columns>> {
    let Some(body) = comment.comment.and_then(comment_body) else { return Ok(None) };
    // The names may follow a caption, and need not be separated as the numbers are.
    let names = body.split_once(':').map_or(body, |(_, names)| names).trim();
    for separator in [separator, Separator::Byte(b','), Separator::Blanks] {
        let Some(mut header) = Records::new(names, separator).sample().pop() else { continue };
        header.line = comment.line;
        if header.cells.len() == width
            && header.numbers() == 0
            && let Some(columns) = Columns::named(&header, preference)?
        {
            return Ok(Some(columns));
        }
    }
    Ok(None)
}

fn is_count(row: &Record<'_>) -> bool {
    row.cells.len() == 1 && is_whole(row.value(0))
}

/// A row that may be a damaged point is no title, so that it is refused and not skipped.
fn is_title(row: &Record<'_>, width: usize) -> bool {
    let is_missing = |cell: &Cell<'_>| {
        ["", "na", "n/a", "null", "none"].contains(&cell.value().to_lowercase().as_str())
    };
    let has_words = row.cells.iter().any(|cell| !cell.is_numeric() && !is_missing(cell));
    let has_decimals = row.cells.iter().any(|cell| cell.is_numeric() && !is_whole(cell.value()));
    let is_other_shape = row.numbers() == 0 || row.cells.len() != width;
    is_count(row) || (has_words && !has_decimals && is_other_shape)
}

fn no_rows(rows: &[&Record<'_>]) -> Fault {
    let Some(row) = rows.iter().find(|row| row.numbers() > 0).or(rows.first()) else {
        return Fault::whole("the file has only comments, and no points");
    };
    let odd = row.cells.iter().find(|cell| !cell.is_numeric());
    let cause = match odd.map(Cell::value) {
        Some(text) if text.starts_with(['{', '[']) => NO_JSON.to_owned(),
        Some(text) => format!(
            "{} is not a number, and no row has the two or more numbers of a point",
            quoted(text)
        ),
        None => "a point needs at least two coordinates, and no row has them".to_owned(),
    };
    Fault::on(row.line, cause)
}

/// Without names, every column of numbers is a coordinate, unless it only counts the rows.
fn unnamed_columns(
    rows: &[&Record<'_>],
    width: usize,
    model: Model,
    warnings: &mut Vec<String>,
) -> Parsed<Columns> {
    let full: Vec<_> = rows.iter().filter(|row| row.cells.len() == width).collect();
    let refuse = |cause: &str| Err(Fault::on(rows[0].line, format!("{cause}: {NAME_THE_COLUMNS}")));
    let values = |column: usize| full.iter().map(move |row| &row.cells[column]);
    // A few words among decimals are faults, to be reported with their rows.
    let is_text = |&column: &usize| {
        let decimals = values(column).filter(|cell| cell.is_numeric() && !is_whole(cell.value()));
        let words = values(column).filter(|cell| !cell.is_numeric() && !cell.value().is_empty());
        words.count() > 2 * decimals.count()
    };
    let (mut texts, mut coordinates): (Vec<usize>, Vec<usize>) = (0..width).partition(is_text);
    if coordinates.len() < 2 {
        coordinates.append(&mut texts.split_off(texts.len() + coordinates.len() - 2));
        coordinates.sort_unstable();
    }
    if texts.len() > 1 {
        return refuse("several columns hold text; quote a label that has blanks in it, or else");
    }
    if coordinates.windows(2).any(|pair| pair[1] != pair[0] + 1) {
        return refuse("a column of text stands between the numbers");
    }
    let mut label = texts.pop();
    let least = if model == Model::Hyperboloid { 3 } else { 2 };
    let first = coordinates[0];
    let mut counters: Vec<&str> = values(first).map(Cell::value).collect();
    counters.sort_unstable();
    counters.dedup();
    let are_distinct = counters.len() == full.len() && counters.len() > 1;
    if coordinates.len() > least && are_distinct && counters.into_iter().all(is_whole) {
        match model {
            // Two different whole numbers cannot both be coordinates in the unit ball.
            Model::Poincare | Model::Klein | Model::Polar => {
                warnings
                    .push(format!("column {} numbers the rows: it is no coordinate", first + 1));
                coordinates.remove(0);
                label = label.or(Some(first));
            }
            Model::HalfPlane => return refuse("the first numbers may be labels or coordinates"),
            Model::Hyperboloid => {}
        }
    }
    Ok(Columns { width, coordinates, form: Form::Any, label, ..Columns::default() })
}
