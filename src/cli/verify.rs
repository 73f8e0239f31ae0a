//! `hyperot verify`

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::Status;
use super::options::ThreadArgs;
use super::terminal::print;
use crate::error::{Error, Result};
use crate::files::{check_outputs, write_whole};
use crate::theorems::{
    self, MOST_CASES, MOST_DIGITS, Plan, Report, Statement, replay_command, status_name,
};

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
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(MOST_CASES)))]
    cases: u32,
    /// Determines every instance; give each job of a campaign its own
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The decimal digits to which the two routes must agree
    #[arg(long, value_name = "D", default_value_t = 30)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(MOST_DIGITS)))]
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

fn write_polyhedron(path: &Path, seed: u64) -> Result<()> {
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("obj")) {
        return Err(Error::input("the polyhedron is an OBJ mesh: end its file's name in .obj"));
    }
    check_outputs(&[path], &[])?;
    let mesh = theorems::polyhedron(seed)?;
    write_whole(path, |writer| writer.write_all(mesh.as_bytes()))
}

pub(super) fn run(args: Args) -> Result<Status> {
    let chosen = theorems::chosen(&args.names)?;
    if args.list {
        for Statement { name, source, claim, .. } in chosen {
            print(format!("{name:<25} {source}: {claim}"))?;
        }
        return Ok(Status::Success);
    }
    let Args { cases, seed, digits, .. } = args;
    let plan = Plan::new(cases.into(), seed, digits.into(), args.replay.as_deref())?;
    args.threads.install()?;
    args.polyhedron.iter().try_for_each(|path| write_polyhedron(path, seed))?;
    if !args.json {
        print(format!("{:<25} {:<19} cases  {:<10} source", "statement", "status", "residual"))?;
    }
    let (mut rows, mut held) = (Vec::new(), 0);
    for &statement in &chosen {
        let report = plan.test(statement)?;
        held += usize::from(report.status != theorems::Status::Fails);
        if args.json {
            rows.push(theorems::row(statement, &report, digits));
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
