//! The options that state a problem, which `solve`, `diagram` and `relax` share.

use std::path::{Path, PathBuf};

use super::options::{NewtonArgs, TableArgs, choice};
use super::sampling::SamplingArgs;
use super::terminal::warn;
use crate::arguments::{self, GEOMETRIES, MASS_RULES, MODELS, With, require_file};
use crate::builders::{MassRule, Request, Transport};
use crate::error::{Error, Result};
use crate::files::{Noted, PointTable, fault};
use crate::geometry::{Geometry, Model};
use crate::sources::density::Density;
use crate::spaces::Space;

// All of a problem but its sites.
#[derive(clap::Args)]
pub(super) struct SettingArgs {
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    space: SpaceArgs,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    sampling: SamplingArgs,
}

impl SettingArgs {
    /// The arguments that may name files.
    pub(super) fn inputs(&self) -> impl Iterator<Item = &Path> {
        let SpaceArgs { domain, surface, manifold, .. } = &self.space;
        let spaces = [domain, surface, manifold].map(Option::as_deref);
        let sources = [self.source.density.as_deref().map(Path::new), self.sampling.input()];
        spaces.into_iter().chain(sources).flatten()
    }

    pub(super) fn read_sites(&self, path: &Path) -> Result<PointTable> {
        self.table.read(path, self.source.geometry)
    }

    /// The setting for sites of this dimension.
    pub(super) fn read(&self, dimension: usize) -> Result<Request> {
        let space = self.space.read(&self.table)?;
        let density = self.source.density.as_deref().map(Density::from_argument).transpose()?;
        let samples = |path: &Path| self.table.read_further(path, None);
        let sampling = self.sampling.read(&space, dimension, samples)?;
        Ok(Request { space, geometry: self.source.geometry, density, sampling })
    }

    /// Adds the domain's argument to a refusal, which may be about that and not the sites.
    pub(super) fn explain(&self, error: Error) -> Error {
        match (error, &self.space.domain) {
            (Error::Input { cause }, Some(domain)) => {
                Error::input(format!("with --domain {}, {cause}", domain.display()))
            }
            (other, _) => other,
        }
    }
}

// The space that the cells partition.
#[derive(clap::Args)]
#[command(next_help_heading = "Space")]
struct SpaceArgs {
    /// `hull` of the sites (the default), the hull of the points in a FILE, `ball:R` about the
    /// origin, or for diagrams the whole `plane`
    #[arg(long, value_name = "hull|FILE|ball:R|plane")]
    #[arg(conflicts_with_all = ["surface", "manifold"])]
    domain: Option<PathBuf>,
    /// How the coordinates of the domain's FILE are meant [default: as --model]
    #[arg(long, value_name = "MODEL", value_parser = choice(&MODELS), ignore_case = true)]
    #[arg(requires = "domain", hide_possible_values = true)]
    domain_model: Option<Model>,
    /// A surface: bolza, regular:G, klein, modular, modular-torus, triangle:P,Q,R, pants:A,B,C, or a
    /// FILE of generators, of Fenchel–Nielsen coordinates or of an earlier result
    #[arg(long, value_name = "NAME|FILE", conflicts_with = "manifold")]
    surface: Option<PathBuf>,
    /// A closed 3-manifold, from the face pairings in a JSON file
    #[arg(long, value_name = "FILE")]
    manifold: Option<PathBuf>,
}

impl SpaceArgs {
    fn read(&self, table: &TableArgs) -> Result<Space> {
        match (&self.domain, &self.surface, &self.manifold) {
            (Some(name), ..) => self.domain(name, table),
            (_, Some(name), _) => {
                arguments::surface(name, table.options()).map(told).map(Space::Surface)
            }
            (.., Some(path)) => table.options().noted_manifold(path).map(told).map(Space::Manifold),
            _ => Ok(Space::Hull),
        }
    }

    fn domain(&self, name: &Path, table: &TableArgs) -> Result<Space> {
        let Some(space) = arguments::domain(&name.to_string_lossy())? else {
            require_file("domain", name, "`hull`, `plane`, `ball:R`")?;
            return table.read_domain(name, self.domain_model);
        };
        if self.domain_model.is_some() {
            warn("--domain-model is ignored, since the domain is no file");
        }
        Ok(space)
    }
}

fn told<T>((value, note): Noted<T>) -> T {
    note.into_iter().for_each(warn);
    value
}

// The measure that is divided, and the cost.
#[derive(clap::Args)]
#[command(next_help_heading = "Source")]
struct SourceArgs {
    /// The source's density per unit of area: a formula in x, y and r, or a PNG or PGM image
    #[arg(long, value_name = "EXPR|FILE", allow_hyphen_values = true)]
    density: Option<String>,
    /// `euclidean` takes squared Euclidean distance and area instead, in a polygon
    #[arg(long, value_parser = choice(&GEOMETRIES), ignore_case = true)]
    #[arg(default_value = "hyperbolic")]
    geometry: Geometry,
}

// All of a transport problem but its sites, and how it is solved.
#[derive(clap::Args)]
pub(super) struct TransportArgs {
    /// The targets where the table has no column `mass` [default: uniform]
    #[arg(long, value_name = "RULE", value_parser = choice(&MASS_RULES), ignore_case = true)]
    mass: Option<MassRule>,
    #[command(flatten)]
    pub(super) setting: SettingArgs,
    #[command(flatten)]
    pub(super) newton: NewtonArgs,
}

impl TransportArgs {
    pub(super) fn configure<'a>(&self, transport: Transport<'a>) -> Transport<'a> {
        transport
            .with(self.mass, Transport::mass_rule)
            .with(self.newton.tol, Transport::tolerance)
            .max_iterations(self.newton.max_iter)
            .first_step(self.newton.step)
    }

    pub(super) fn read_sites(&self, path: &Path) -> Result<PointTable> {
        let table = self.setting.read_sites(path)?;
        self.check_columns(&table)?;
        Ok(table)
    }

    /// Many tables call their masses weights, so such a column is never passed over in silence.
    fn check_columns(&self, table: &PointTable) -> Result<()> {
        let name = table.name().display();
        if table.masses().is_some() && self.mass.is_some() {
            warn(format!("--mass is ignored, since {name} has a column `mass`"));
        }
        let Some(column) = table.weight_column() else { return Ok(()) };
        if column == "weight" && table.masses().is_none() && self.mass.is_none() {
            let cause = "the table has a column `weight`, but transport finds the weights itself: \
                         rename the column `mass` if it holds the target masses, pass --mass \
                         uniform to ignore it, or run `diagram` to use it";
            return Err(fault(table.name(), table.header_line(), cause));
        }
        warn(format!(
            "{name}: the column `{column}` is ignored, since transport finds the weights itself"
        ));
        Ok(())
    }
}
