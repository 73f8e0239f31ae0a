//! `hyperot verify`

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::Status;
use super::options::ThreadArgs;
use super::terminal::print;
use crate::error::{Error, Result};
use crate::files::{check_outputs, write_whole};
use crate::theorems::{self, Plan, Report, Statement};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  hyperot verify\n  \
    hyperot verify hessian-integral saccheri-area --digits 100 --seed 7\n  \
    hyperot verify gauss-curvature --polyhedron hull.obj")]
pub(super) struct Args {
    /// The statements to test; all of them by default
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Instances for each statement; they go round seven families, six of them degenerate
    #[arg(long, value_name = "N", default_value_t = 7)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    cases: u32,
    /// Determines every instance; give each job of a campaign its own
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The decimal digits to which the two routes must agree
    #[arg(long, value_name = "D", default_value_t = 30)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000_000))]
    digits: u32,
    /// Print an array of {name, status, cases, …}
    #[arg(long)]
    json: bool,
    /// List the statements and what each compares, and test none
    #[arg(long, conflicts_with_all = ["json", "replay"])]
    list: bool,
    /// Run only the case that a failure printed
    #[arg(long, value_name = "CASE", requires = "names", conflicts_with_all = ["cases", "seed"])]
    replay: Option<String>,
    /// Also write the polyhedron of Theorem 4 as an OBJ mesh
    #[arg(long, value_name = "FILE")]
    polyhedron: Option<PathBuf>,
    #[command(flatten)]
    threads: ThreadArgs,
}

fn find(name: &str) -> Result<&'static Statement> {
    theorems::statements().find(|statement| statement.name == name).ok_or_else(|| {
        let names = theorems::statements().map(|statement| statement.name);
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

fn replay_command(statement: &Statement, bytes: &[u8], digits: u32) -> String {
    let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    format!("hyperot verify {} --digits {digits} --replay {hex}", statement.name)
}

fn status_name(report: &Report) -> &'static str {
    match report.status {
        theorems::Status::Holds => "holds",
        theorems::Status::HoldsAsCorrected => "holds-as-corrected",
        theorems::Status::Fails => "fails",
    }
}

/// From its logarithm, since a residual may be far below the range of `f64`.
fn residual_text(logarithm: f64) -> String {
    if logarithm == f64::NEG_INFINITY {
        return "0".to_owned();
    }
    // A mantissa from 9.95 on would be printed as 10.0.
    let power = (logarithm + 0.0022).floor();
    format!("{:.1}e{power}", 10_f64.powf(logarithm - power))
}

fn as_text(statement: &Statement, report: &Report, digits: u32) -> String {
    let (name, residual) = (statement.name, residual_text(report.residual));
    let row = format!(
        "{name:<25} {:<19} {:>5}  {residual:<10} {}",
        status_name(report),
        report.cases,
        statement.source
    );
    let mut lines = vec![row];
    if let Some((printed, witness)) = &report.slip {
        lines.push(format!("printed: {printed}"));
        lines.push(match witness {
            Ok(witness) if witness.printed.is_nan() => {
                format!(
                    "counterexample: {}: none as printed, {:.4} as corrected",
                    witness.case, witness.actual
                )
            }
            Ok(witness) => format!(
                "counterexample: {}: {:.4} as printed, {:.4} as corrected",
                witness.case, witness.printed, witness.actual
            ),
            Err(reason) => format!("not confirmed: {reason}"),
        });
    }
    if let Some(failure) = &report.failure {
        lines.extend([
            format!("# {}", failure.reason),
            replay_command(statement, &failure.bytes, digits),
        ]);
        lines.extend(failure.commands.lines().map(str::to_owned));
    }
    lines.join("\n    ")
}

fn as_json(statement: &Statement, report: &Report, digits: u32) -> Value {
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

fn write_polyhedron(path: &Path, seed: u64) -> Result<()> {
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("obj")) {
        return Err(Error::input("the polyhedron is an OBJ mesh: end its file's name in .obj"));
    }
    check_outputs(&[path], &[])?;
    let mesh = theorems::polyhedron(seed)?;
    write_whole(path, |writer| writer.write_all(mesh.as_bytes()))
}

fn test(statement: &'static Statement, plan: &Plan) -> Result<Report> {
    let report = plan.run(statement);
    if plan.replay.is_some() && report.cases == 0 {
        let name = statement.name;
        return Err(Error::input(format!("the case does not meet the hypotheses of `{name}`")));
    }
    Ok(report)
}

pub(super) fn run(args: Args) -> Result<Status> {
    let chosen: Vec<&Statement> = match args.names[..] {
        [] => theorems::statements().collect(),
        _ => args.names.iter().map(|name| find(name)).collect::<Result<_>>()?,
    };
    if args.list {
        for Statement { name, source, claim, .. } in chosen {
            print(format!("{name:<25} {source}: {claim}"))?;
        }
        return Ok(Status::Success);
    }
    let Args { cases, seed, digits, .. } = args;
    let replay = args.replay.as_deref().map(from_hex).transpose()?;
    let plan = Plan { cases, seed, digits, replay };
    args.threads.install()?;
    args.polyhedron.iter().try_for_each(|path| write_polyhedron(path, seed))?;
    if !args.json {
        print(format!("{:<25} {:<19} cases  {:<10} source", "statement", "status", "residual"))?;
    }
    let (mut rows, mut held) = (Vec::new(), 0);
    for &statement in &chosen {
        let report = test(statement, &plan)?;
        held += usize::from(report.status != theorems::Status::Fails);
        if args.json {
            rows.push(as_json(statement, &report, digits));
        } else {
            print(as_text(statement, &report, digits))?;
        }
    }
    if args.json {
        print(format!("{:#}", Value::Array(rows)))?;
    } else {
        print(format!("{held} of {} statements hold to {digits} digits", chosen.len()))?;
    }
    Ok(if held == chosen.len() { Status::Success } else { Status::Failure })
}
