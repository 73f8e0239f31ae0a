//! `hyperot check`

use std::path::PathBuf;

use super::Status;
use super::options::ThreadArgs;
use super::terminal::{Spinner, print};
use crate::certificate::{Certificate, Refusal, report};
use crate::error::Result;
use crate::solution::Solution;

#[derive(clap::Args)]
#[command(
    after_help = "Proves that the cells are those of the stored weights, and encloses every mass, \
the optimal heights and the optimal cost. It covers polygons, balls and closed surfaces. The \
exit status is 1 if the result is not certified.

Example:
  hyperot solve points.csv -o result.json && hyperot check result.json"
)]
pub(super) struct Args {
    /// The result of `solve`, `diagram` or `param`
    result: PathBuf,
    /// Print JSON, with an interval for every mass and height
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    threads: ThreadArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    let spinner = Spinner::new("checking");
    let outcome = match Solution::load_or_flaw(&args.result)? {
        Ok(solution) => solution.check(),
        Err(flaw) => Err(Refusal { site: flaw.site, cause: flaw.cause }),
    };
    drop(spinner);
    match &outcome {
        _ if args.json => print(report(&outcome))?,
        Ok(certificate) => print(summary(certificate))?,
        Err(refusal) => print(format_args!("not certified: {refusal}"))?,
    }
    Ok(if outcome.is_ok() { Status::Success } else { Status::Failure })
}

fn summary(certificate: &Certificate) -> String {
    let cells = certificate.masses.iter().filter(|mass| mass[1] > 0.0).count();
    let masses = rounded_up(certificate.mass_error_bound);
    let mut lines = vec![
        "certified".to_owned(),
        format!("diagram       exact; cells: {cells}, sites: {}", certificate.masses.len()),
    ];
    if let (Some(bound), Some([low, high])) =
        (certificate.height_error_bound, certificate.optimal_cost)
    {
        lines.push(format!("masses        within {masses} of their targets, relatively"));
        lines.push(match certificate.tolerance {
            Some(tolerance) => format!("tolerance     {tolerance:e}, met"),
            None => "tolerance     not stored: judge `converged` by the bound above".to_owned(),
        });
        lines.push(format!("heights       within {} of the optimal ones", rounded_up(bound)));
        lines.push(format!("optimal cost  in [{low:?}, {high:?}]"));
    } else {
        lines.push(format!("masses        within {masses} of the stored ones, relatively"));
        lines.push(format!("cost          in {:?}", certificate.cost));
    }
    lines.extend(certificate.recorded_group_moved.map(|moved| {
        format!("group         exact; moved by {moved:.1e} from the given generators (recorded, not proved)")
    }));
    lines.join("\n")
}

/// Three digits that are not below the bound: rounding takes off less than half a percent.
fn rounded_up(bound: f64) -> String {
    format!("{:.2e}", bound * 1.006)
}
