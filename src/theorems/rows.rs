//! What the command line and Python share of `verify`: its arguments, and its rows of JSON.

use serde_json::{Value, json};

use super::{Plan, Report, Statement, Status, statements};
use crate::error::{Error, Result};

pub(crate) const MOST_CASES: u32 = 10_000_000;
pub(crate) const MOST_DIGITS: u32 = 100_000_000;

impl Plan {
    /// `replay` is the hexadecimal text of the only case.
    pub(crate) fn new(cases: u64, seed: u64, digits: u64, replay: Option<&str>) -> Result<Self> {
        let count = |name: &str, value: u64, most: u32| {
            let count = u32::try_from(value).ok().filter(|count| (1..=most).contains(count));
            count.ok_or_else(|| Error::input(format!("`{name}` must be from 1 to {most}")))
        };
        let cases = count("cases", cases, MOST_CASES)?;
        let digits = count("digits", digits, MOST_DIGITS)?;
        Ok(Self { cases, seed, digits, replay: replay.map(from_hex).transpose()? })
    }

    /// Like [`Self::run`], but refuses to replay a case that the statement says nothing about.
    pub(crate) fn test(&self, statement: &'static Statement) -> Result<Report> {
        let report = self.run(statement);
        if self.replay.is_some() && report.cases == 0 {
            let name = statement.name;
            return Err(Error::input(format!("the case does not meet the hypotheses of `{name}`")));
        }
        Ok(report)
    }
}

/// The statements with these names, or all if there are none.
pub(crate) fn chosen(names: &[String]) -> Result<Vec<&'static Statement>> {
    match names {
        [] => Ok(statements().collect()),
        _ => names.iter().map(|name| find(name)).collect(),
    }
}

fn find(name: &str) -> Result<&'static Statement> {
    statements().find(|statement| statement.name == name).ok_or_else(|| {
        let names = statements().map(|statement| statement.name);
        let similar: Vec<&str> = names.filter(|known| known.contains(name)).collect();
        let hint = match similar[..] {
            [] => "`hyperot verify --list` names them".to_owned(),
            _ => format!("did you mean {}?", similar.join(" or ")),
        };
        Error::input(format!("there is no statement `{name}`: {hint}"))
    })
}

fn from_hex(text: &str) -> Result<Vec<u8>> {
    let byte = |k: usize| u8::from_str_radix(text.get(k..k + 2)?, 16).ok();
    (0..text.len()).step_by(2).map(byte).collect::<Option<_>>().ok_or_else(|| {
        Error::input("--replay takes the hexadecimal digits that a failure printed, two to a byte")
    })
}

pub(crate) fn replay_command(statement: &Statement, bytes: &[u8], digits: u32) -> String {
    let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    format!("hyperot verify {} --digits {digits} --replay {hex}", statement.name)
}

pub(crate) fn status_name(report: &Report) -> &'static str {
    match report.status {
        Status::Holds => "holds",
        Status::HoldsAsCorrected => "holds-as-corrected",
        Status::Fails => "fails",
    }
}

/// One entry of `verify --json`.
pub(crate) fn row(statement: &Statement, report: &Report, digits: u32) -> Value {
    let mut value = json!({
        "name": statement.name,
        "status": status_name(report),
        "cases": report.cases,
        "source": statement.source,
        "claim": statement.claim,
        "digits": digits,
        "worst_residual": 10_f64.powf(report.residual),
        "log10_residual": report.residual,
    });
    if let Some((printed, witness)) = &report.slip {
        value["printed"] = json!(printed);
        value["counterexample"] = match witness {
            Ok(it) => {
                json!({ "case": it.case, "as_printed": it.printed, "as_corrected": it.actual })
            }
            Err(reason) => json!({ "not_confirmed": reason }),
        };
    }
    if let Some(failure) = &report.failure {
        let replay = replay_command(statement, &failure.bytes, digits);
        value["failure"] =
            json!({ "reason": failure.reason, "replay": replay, "input": failure.commands });
    }
    value
}
