//! Why a result is not certified, and which site is to blame.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use rayon::iter::{Either, ParallelIterator};

/// The reason why [`Solution::check`](crate::Solution::check) gives no certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The site, from 0, whose entry is most likely wrong, if the fault has one.
    pub site: Option<usize>,
    /// What is wrong, or what cannot be proved.
    pub cause: String,
}

impl Refusal {
    pub(super) fn at(site: u32, cause: impl Into<String>) -> Self {
        Self { site: Some(site as usize), cause: cause.into() }
    }

    pub(super) fn whole(cause: impl Into<String>) -> Self {
        Self { site: None, cause: cause.into() }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.site.map_or(Ok(()), |site| write!(formatter, "site {site}: "))?;
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for Refusal {}

/// Something wrong with the cell of the first of these sites, which any of them may have caused.
pub(super) struct Fault {
    pub(super) sites: Vec<u32>,
    pub(super) cause: String,
}

/// One wrong entry spoils the cells around it too, so this blames the site in the most faults.
pub(super) fn blame(faults: Vec<Fault>) -> Result<(), Refusal> {
    let mut counts = BTreeMap::<u32, [usize; 2]>::new();
    for Fault { sites, .. } in &faults {
        for (place, &site) in sites.iter().enumerate() {
            let [involved, own] = counts.entry(site).or_default();
            *involved += usize::from(!sites[..place].contains(&site));
            *own += usize::from(place == 0);
        }
    }
    let Some((&site, _)) = counts.iter().min_by_key(|&(_, count)| Reverse(count)) else {
        return Ok(());
    };
    let own = faults.iter().find(|fault| fault.sites[0] == site).map(|fault| fault.cause.clone());
    let nearby = || {
        let Fault { sites, cause } = faults.iter().find(|fault| fault.sites.contains(&site))?;
        Some(format!("it does not fit site {}: {cause}", sites[0]))
    };
    Err(Refusal::at(site, own.or_else(nearby).unwrap_or_default()))
}

/// What is found for each site, unless there are faults.
pub(super) fn gather<T: Send>(
    outcomes: impl ParallelIterator<Item = Result<T, Fault>>,
) -> Result<Vec<T>, Refusal> {
    let (found, faults) =
        outcomes.partition_map(|outcome| outcome.map_or_else(Either::Right, Either::Left));
    blame(faults)?;
    Ok(found)
}

/// "sites 1, 2 and 3"
pub(super) fn listed(sites: &[u32]) -> String {
    let names: Vec<String> = sites.iter().map(u32::to_string).collect();
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("sites {} and {last}", rest.join(", ")),
        _ => format!("site {}", names.concat()),
    }
}
