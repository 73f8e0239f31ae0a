//! The options that export the cells of a three-dimensional result.

use std::path::{Path, PathBuf};

use super::options::choice;
use crate::builders::Request;
use crate::error::{Error, Result};
use crate::files::check_cells_path;
use crate::geometry::Model;
use crate::solution::Solution;

const MODELS: [(&str, Model); 2] = [("poincare", Model::Poincare), ("klein", Model::Klein)];

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct CellArgs {
    /// Write the cells of a 3D result as a mesh: .obj, .off or .ply
    #[arg(long, value_name = "FILE")]
    cells_out: Option<PathBuf>,
    /// The model of that mesh
    #[arg(long, value_name = "MODEL", value_parser = choice(&MODELS), ignore_case = true)]
    #[arg(default_value = "poincare", requires = "cells_out")]
    cells_model: Model,
}

impl CellArgs {
    pub(super) fn output(&self) -> Option<&Path> {
        self.cells_out.as_deref()
    }

    /// Refuses, before the long work, a problem whose result will have no such cells.
    pub(super) fn check(&self, setting: &Request, dimension: usize) -> Result<()> {
        let Some(path) = self.output() else { return Ok(()) };
        check_cells_path(path)?;
        if dimension == 3 && setting.sampling.is_none() {
            return Ok(());
        }
        Err(Error::input("only exact cells in three dimensions can be written as a mesh"))
    }

    pub(super) fn write(&self, solution: &Solution) -> Result<()> {
        self.output().map_or(Ok(()), |path| solution.save_cells(path, self.cells_model))
    }
}
