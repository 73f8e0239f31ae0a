//! Certificates, as the JSON of `hyperot check`, from which the package makes floats and fractions.

use serde_json::{Value, json};

use crate::certificate::digits::{EnclosedCell, Enclosure};
use crate::certificate::report;
use crate::numbers::Interval;
use crate::solution::Solution;

pub(super) fn certificate(solution: &Solution, digits: Option<u32>) -> Value {
    match digits.map(|digits| solution.enclose(digits)) {
        None => report(&solution.check()),
        Some(Err(refusal)) => report(&Err(refusal)),
        Some(Ok(enclosure)) => with_cells(&enclosure),
    }
}

/// Adds what the command line leaves out.
fn with_cells(enclosure: &Enclosure) -> Value {
    let point = |point: &[Interval; 2]| point.each_ref().map(|it| enclosure.absolute(it));
    let each = |value: &dyn Fn(&EnclosedCell) -> Value| enclosure.cells.iter().map(value).collect();
    let entry = |(row, column, value): &(_, _, _)| json!([row, column, enclosure.relative(value)]);
    let mut report = enclosure.report();
    report["costs"] = each(&|cell| json!(enclosure.relative(&cell.cost)));
    report["centroids"] = each(&|cell| json!(cell.centroid.as_ref().map(point)));
    report["corners"] = each(&|cell| json!(cell.corners.iter().map(point).collect::<Vec<_>>()));
    report["neighbors"] = each(&|cell| json!(cell.neighbors));
    report["hessian"] = enclosure.hessian.iter().map(entry).collect();
    report
}
