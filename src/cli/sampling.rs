//! The options that work from samples of the source.

use std::path::{Path, PathBuf};

use super::terminal::warn;
use crate::arguments::With;
use crate::error::Result;
use crate::geometry::Point;
use crate::solution::needs_samples;
use crate::sources::samples::Sampling;
use crate::spaces::Space;

// The source to sample, and how.
#[derive(clap::Args)]
#[command(next_help_heading = "Sampling (always used above dimension 3, and in a 3D ball)")]
pub(super) struct SamplingArgs {
    /// Work from uniform samples of the domain; in a solve, --tol then bounds the root-mean-square
    /// relative mass error, and is 0.05 by default
    #[arg(long)]
    sampled: bool,
    /// The source is the wrapped normal about the origin, with this standard deviation
    #[arg(long, value_name = "SIGMA", conflicts_with = "samples", allow_negative_numbers = true)]
    wrapped_normal: Option<f64>,
    /// The source is known by the points of this table: half are fitted, half measure the error
    #[arg(long, value_name = "FILE")]
    samples: Option<PathBuf>,
    /// The seed of the samples, where there are any [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// The most samples to fit [default: 100000000]
    #[arg(long, value_name = "N")]
    max_samples: Option<usize>,
}

impl SamplingArgs {
    /// The file that these options read, if any.
    pub(super) fn input(&self) -> Option<&Path> {
        self.samples.as_deref()
    }

    /// How to sample, if these options or the problem itself call for samples.
    pub(super) fn read(
        &self,
        space: &Space,
        dimension: usize,
        read_table: impl FnOnce(&Path) -> Result<Vec<Point>>,
    ) -> Result<Option<Sampling>> {
        let sampling = match (&self.samples, self.wrapped_normal) {
            (Some(path), _) => Sampling::from_points(read_table(path)?),
            (None, Some(deviation)) => Sampling::wrapped_normal(deviation),
            _ if self.sampled || needs_samples(space, dimension) => Sampling::uniform(),
            _ => {
                if self.seed.is_some() || self.max_samples.is_some() {
                    warn("--seed and --max-samples are ignored, since nothing is sampled");
                }
                return Ok(None);
            }
        };
        let sampling = sampling.with(self.seed, Sampling::seed);
        Ok(Some(sampling.with(self.max_samples, Sampling::max_samples)))
    }
}
