//! `hyperot check`

use std::path::PathBuf;

use super::Status;
use super::options::ThreadArgs;
use super::terminal::{Spinner, print};
use crate::certificate::digits::{Enclosure, MOST_DIGITS};
use crate::certificate::{Certificate, Refusal, report};
use crate::error::Result;
use crate::solution::Solution;

/// The sites whose digits the summary shows.
const MOST_ROWS: usize = 20;

#[derive(clap::Args)]
#[command(
    after_help = "Proves that the cells are those of the stored weights, and encloses every mass, \
the optimal heights and the optimal cost. It covers polygons, balls, surfaces, the whole \
plane and polyhedra. The exit status is 1 if the result is not certified.

Examples:
  hyperot solve points.csv -o result.json && hyperot check result.json
  hyperot check result.json --digits 100 --json"
)]
pub(super) struct Args {
    /// The result of `solve`, `diagram` or `param`
    result: PathBuf,
    /// Print JSON, with an interval for every mass and height
    #[arg(long)]
    json: bool,
    /// Enclose the exact solution to this many digits: its heights, masses and cost
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u32).range(1..=i64::from(MOST_DIGITS)))]
    digits: Option<u32>,
    #[command(flatten)]
    threads: ThreadArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    let spinner = Spinner::new("checking");
    let loaded = Solution::load_or_flaw(&args.result)?;
    let loaded = loaded.map_err(|flaw| Refusal { site: flaw.site, cause: flaw.cause });
    let outcome = loaded.and_then(|solution| {
        Ok(match (args.digits, args.json) {
            (None, true) => report(&Ok(solution.check()?)).to_string(),
            (None, false) => summary(&solution.check()?),
            (Some(digits), true) => solution.enclose(digits)?.report().to_string(),
            (Some(digits), false) => digits_summary(&solution.enclose(digits)?),
        })
    });
    drop(spinner);
    let status = if outcome.is_ok() { Status::Success } else { Status::Failure };
    print(outcome.unwrap_or_else(|refusal| match args.json {
        true => report(&Err(refusal)).to_string(),
        false => format!("not certified: {refusal}"),
    }))?;
    Ok(status)
}

/// The ends of each interval stand one above the other, where their common digits show.
fn digits_summary(enclosure: &Enclosure) -> String {
    let row =
        |name: &str, [low, high]: [String; 2]| format!("{name:13} {low}\n{:>13} {high}", "to");
    let mut lines = vec![summary(&enclosure.certificate), String::new()];
    lines.extend(enclosure.has_rounded_targets.then(|| {
        "The result holds no exact masses, so these digits are for its f64 targets.".to_owned()
    }));
    let name = if enclosure.heights.is_some() { "optimal cost" } else { "cost" };
    lines.push(row(name, enclosure.relative(&enclosure.cost)));
    lines.extend(enclosure.cells.iter().enumerate().take(MOST_ROWS).map(|(site, cell)| {
        match &enclosure.heights {
            Some(heights) => row(&format!("height {site}"), enclosure.absolute(&heights[site])),
            None => row(&format!("mass {site}"), enclosure.relative(&cell.mass)),
        }
    }));
    let sites = enclosure.cells.len();
    lines.extend((sites > MOST_ROWS).then(|| format!("--json prints those of all {sites} sites")));
    lines.join("\n")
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
        lines.push(match certificate.masses.iter().filter(|mass| mass[0].is_infinite()).count() {
            0 => format!("cost          in {:?}", certificate.cost),
            count => format!("cost          infinite, as is the mass of {count} of the cells"),
        });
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
