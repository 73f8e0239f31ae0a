//! Draws the cases of a statement from a seed, runs them, and shrinks one that fails.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::Statement;
use super::slips::Witness;
use super::trial::{Outcome, Stop, Trial};
use crate::reference::{Family, RECORD, with_precision};

/// How often a case is redrawn in its own family, and then in general position, when it does not
/// meet a statement's hypotheses.
const DRAWS: [usize; 2] = [60, 400];
/// The most cases that shrinking tries.
const SHRINKING_EFFORT: usize = 150;

/// What to run.
pub(crate) struct Plan {
    pub(crate) cases: u32,
    pub(crate) seed: u64,
    pub(crate) digits: u32,
    /// The bytes of the only case, instead of drawn ones.
    pub(crate) replay: Option<Vec<u8>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Holds,
    /// The printed form has a counterexample, and the corrected one holds.
    HoldsAsCorrected,
    Fails,
}

/// A shrunk case on which a statement fails.
pub(crate) struct Failure {
    pub(crate) reason: String,
    /// For `--replay`.
    pub(crate) bytes: Vec<u8>,
    /// The instance, as shell commands.
    pub(crate) commands: String,
}

/// How a statement fared.
pub(crate) struct Report {
    pub(crate) status: Status,
    /// The cases that met the hypotheses.
    pub(crate) cases: usize,
    /// The decimal logarithm of the worst residual; minus infinity if there was none at all.
    pub(crate) residual: f64,
    /// What the paper prints, and the counterexample to it.
    pub(crate) slip: Option<(&'static str, Result<Witness, String>)>,
    pub(crate) failure: Option<Failure>,
}

impl Plan {
    fn bits(&self) -> u32 {
        (f64::from(self.digits) * std::f64::consts::LOG2_10).ceil() as u32
    }

    pub(super) fn attempt(&self, statement: &Statement, bytes: &[u8]) -> Outcome<f64> {
        Trial::run(statement.setting, bytes, self.bits(), statement.test)
    }

    /// Case `index` depends on the seed and the name alone, not on the digits or on other cases.
    pub(super) fn case(&self, statement: &Statement, index: u32) -> (Vec<u8>, Outcome<f64>) {
        let mut seed = [0; 32];
        let words = self.seed.to_le_bytes().into_iter().chain(statement.name.bytes());
        words.enumerate().for_each(|(place, byte)| seed[place % 32] ^= byte);
        let mut random = ChaCha8Rng::from_seed(seed);
        random.set_stream(index.into());
        let [least, most] = statement.setting.sites.map(|count| count as u32);
        let own = (index as usize % Family::ALL.len()) as u8;
        for family in [own; DRAWS[0]].into_iter().chain([Family::Random as u8; DRAWS[1]]) {
            let mut bytes = vec![0; RECORD * (1 + random.random_range(least..=most) as usize)];
            random.fill(&mut bytes[..]);
            bytes[0] = family;
            match self.attempt(statement, &bytes) {
                Err(Stop::Inapplicable) => {}
                outcome => return (bytes, outcome),
            }
        }
        (Vec::new(), Err(Stop::Inapplicable))
    }

    /// Drops sites, then zeroes bytes, for as long as the statement still fails.
    fn shrink(&self, statement: &Statement, mut bytes: Vec<u8>, mut reason: String) -> Failure {
        let records = (1..bytes.len() / RECORD).rev().map(|record| (record * RECORD, true));
        let places = (1..bytes.len()).rev().map(|place| (place, false));
        for (place, whole_record) in records.chain(places).take(SHRINKING_EFFORT) {
            let mut smaller = bytes.clone();
            match smaller.get_mut(place) {
                Some(_) if whole_record => drop(smaller.drain(place..place + RECORD)),
                Some(byte @ 1..) => *byte = 0,
                _ => continue,
            }
            if let Err(Stop::Fails(complaint)) = self.attempt(statement, &smaller) {
                (bytes, reason) = (smaller, complaint);
            }
        }
        let commands = format!("{:?}", statement.setting.instance(&bytes)).trim().to_owned();
        Failure { reason, bytes, commands }
    }

    pub(crate) fn run(&self, statement: &'static Statement) -> Report {
        let outcomes: Vec<(Vec<u8>, Outcome<f64>)> = match &self.replay {
            Some(bytes) => vec![(bytes.clone(), self.attempt(statement, bytes))],
            None => {
                (0..self.cases).into_par_iter().map(|index| self.case(statement, index)).collect()
            }
        };
        let (mut cases, mut worst, mut failure) = (0, f64::NEG_INFINITY, None);
        for (bytes, outcome) in outcomes {
            match outcome {
                Err(Stop::Inapplicable) => continue,
                Err(Stop::Fails(reason) | Stop::Differs(reason)) => {
                    failure.get_or_insert_with(|| self.shrink(statement, bytes, reason));
                }
                Ok(residual) => worst = worst.max(residual),
            }
            cases += 1;
        }
        let slip =
            statement.slip.map(|slip| (slip.printed, with_precision(256, || slip.witness())));
        let status = match &slip {
            _ if failure.is_some() || cases == 0 => Status::Fails,
            Some((_, Err(_))) => Status::Fails,
            Some(_) => Status::HoldsAsCorrected,
            None => Status::Holds,
        };
        Report { status, cases, residual: worst * std::f64::consts::LOG10_2, slip, failure }
    }
}
