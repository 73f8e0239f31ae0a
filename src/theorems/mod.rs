//! The statements of the paper's Section 4, tested by two independent routes each.
//!
//! The theorems are numbered 1 to 5, and the propositions 4.1 to 4.19 as they are printed.

mod algorithms;
mod campaign;
mod derivatives;
mod duality;
mod optimality;
mod polyhedron;
mod rows;
mod slips;
mod space;
#[cfg(test)]
mod tests;
mod trial;
mod triangles;

pub(crate) use campaign::{Plan, Report, Status};
pub(crate) use polyhedron::polyhedron;
pub(crate) use rows::{MOST_CASES, MOST_DIGITS, chosen, replay_command, row, status_name};
use slips::Slip;
use trial::{Outcome, Setting, Trial};

/// Something that the paper claims, and its test.
pub(crate) struct Statement {
    pub(crate) name: &'static str,
    /// Where the paper has it.
    pub(crate) source: &'static str,
    /// What is compared with what.
    pub(crate) claim: &'static str,
    setting: Setting,
    test: fn(&mut Trial) -> Outcome,
    /// Where the printed form is wrong, `test` is of the corrected one.
    slip: Option<&'static Slip>,
}

/// Every statement, in the order of the paper's argument.
pub(crate) fn statements() -> impl Iterator<Item = &'static Statement> {
    let chapters = [
        duality::STATEMENTS,
        optimality::STATEMENTS,
        derivatives::STATEMENTS,
        triangles::STATEMENTS,
        algorithms::STATEMENTS,
        space::STATEMENTS,
    ];
    chapters.into_iter().flatten()
}
