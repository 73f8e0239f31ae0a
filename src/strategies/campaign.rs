//! A seeded search for a counterexample, which shares no state with any other.

use std::fmt;

use proptest::prelude::{Strategy, TestCaseError};
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use super::Instance;

/// A number of cases that a seed determines. Give each job of a cluster its own seed.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Campaign {
    seed: u64,
    cases: u32,
}

/// A shrunk instance on which a conjecture failed. It prints with the commands that replay it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The seed of the campaign that found it.
    pub seed: u64,
    /// That the conjecture is false, or the error or panic that testing it caused.
    pub reason: String,
    /// The input; `None` if the strategy rejected too many values to go on.
    pub instance: Option<Instance>,
}

impl Campaign {
    /// 256 cases from this seed.
    pub fn new(seed: u64) -> Self {
        Self { seed, cases: 256 }
    }

    /// The number of cases.
    pub fn cases(self, cases: u32) -> Self {
        Self { cases, ..self }
    }

    /// Tests `conjecture` on each case.
    ///
    /// # Errors
    /// At the first case on which it is false, fails or panics.
    pub fn run(
        self,
        strategy: impl Strategy<Value = Instance>,
        conjecture: impl Fn(&Instance) -> crate::error::Result<bool>,
    ) -> Result<(), Counterexample> {
        let mut runner = TestRunner::new(Config {
            cases: self.cases,
            rng_seed: RngSeed::Fixed(self.seed),
            failure_persistence: None,
            max_shrink_iters: 10_000,
            ..Config::default()
        });
        let outcome = runner.run(&strategy, |instance| match conjecture(&instance)? {
            true => Ok(()),
            false => Err(TestCaseError::fail("the conjecture is false")),
        });
        outcome.map_err(|error| {
            let (reason, instance) = match error {
                TestError::Fail(reason, instance) => (reason, Some(instance)),
                TestError::Abort(reason) => (reason, None),
            };
            Counterexample { seed: self.seed, reason: reason.to_string(), instance }
        })
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "# seed {}: {}", self.seed, self.reason.replace('\n', "\n# "))?;
        self.instance.iter().try_for_each(|instance| write!(out, "{instance:?}"))
    }
}

impl std::error::Error for Counterexample {}
