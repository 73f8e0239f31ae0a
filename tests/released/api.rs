//! Every public item of release 0.1, with its type and its traits. It only has to compile.

#![allow(dead_code, clippy::type_complexity, clippy::extra_unused_lifetimes)]

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::io;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use hyperot::predicates::{self, spatial};
use hyperot::{
    Certificate, Density, DirichletDomain, DiskMap, Distortion, Error, Flow, Generator, Geometry,
    GroupElement, Isometry, Iteration, Locator, Manifold, MassRule, Mesh, Model, Number,
    Parametrization, Point, PointTable, Polyhedron, PowerDiagram, Progress, Refusal, Relaxation,
    Relaxed, Result, Sampling, SidePairing, Solution, Space, Statistics, Surface, Transport,
    area_and_centroid, strategies,
};
use proptest::strategy::Strategy;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// The auto traits of a type that may hold a closure.
trait Shared: Send + Sync + Unpin {}
impl<T: Send + Sync + Unpin> Shared for T {}

/// All the auto traits.
trait Plain: Shared + UnwindSafe + RefUnwindSafe {}
impl<T: Shared + UnwindSafe + RefUnwindSafe> Plain for T {}

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn holds<T: $($bounds)+>() {}
        holds::<$type>();
    }};
}

fn result<T>(result: Result<T>) -> std::result::Result<T, Error> {
    result
}

/// A further `impl` or a more general parameter can leave these without a type.
fn inference(number: Number, sites: &[Point]) -> Result<bool> {
    Point::new(0.5, 0.25)?;
    Point::from_model(Model::Klein, &[0.5.into(), "1/3".parse()?])?;
    Transport::new(Space::Hull, sites).masses(&[]).start(&[]).solve()?;
    PowerDiagram::new(Space::Plane, &[]).weights(&[1.0.into()]).build()?;
    Surface::from_fenchel_nielsen(&[], &[])?;
    Density::new(|x, y| x.hypot(y));
    Ok(number == 1.0.into() || number < 0.5.into())
}

fn certificate() {
    implements!(Certificate: Plain + Clone + Debug + PartialEq + Serialize);
    let _: fn(Certificate) -> f64 = |it| it.mass_error_bound;
    let _: fn(Certificate) -> Option<f64> = |it| it.height_error_bound;
    let _: fn(Certificate) -> [f64; 2] = |it| it.cost;
    let _: fn(Certificate) -> Option<[f64; 2]> = |it| it.optimal_cost;
    let _: fn(Certificate) -> Vec<[f64; 2]> = |it| it.masses;
    let _: fn(Certificate) -> Option<Vec<[f64; 2]>> = |it| it.heights;
}

fn density() {
    implements!(Density: Shared + Clone + Debug);
    let _: fn(&str) -> Result<Density> = Density::from_expression;
    let _: fn(&Density, f64, f64) -> Result<f64> = Density::at;
    fn new(function: impl Fn(f64, f64) -> f64 + Send + Sync + 'static) -> Density {
        Density::new(function)
    }
    fn from_image(path: impl AsRef<Path>) -> Result<Density> {
        Density::from_image(path)
    }
}

fn dirichlet_domain() {
    implements!(DirichletDomain: Plain + Debug);
    let _: fn(&DirichletDomain) -> &[[f64; 2]] = DirichletDomain::corners;
    let _: fn(&DirichletDomain) -> &[SidePairing] = DirichletDomain::pairings;
    let _: fn(&DirichletDomain) -> f64 = DirichletDomain::area;
    let _: fn(&DirichletDomain, &Point) -> Result<(Point, GroupElement)> = DirichletDomain::reduce;
}

fn disk_map() {
    implements!(DiskMap: Plain + Copy + Debug + Default + Eq);
    const { assert!(DiskMap::Area as u8 == 0) };
    const { assert!(DiskMap::Conformal as u8 == 1) };
}

fn distortion() {
    implements!(Distortion: Plain + Copy + Debug + PartialEq + Serialize + DeserializeOwned);
    let _: fn(Distortion) -> f64 = |it| it.median;
    let _: fn(Distortion) -> f64 = |it| it.percentile_95;
    let _: fn(Distortion) -> f64 = |it| it.worst;
    let _: fn(Distortion) -> f64 = |it| it.misplaced_area;
    let _: fn(Distortion) -> usize = |it| it.triangles;
    let _: fn(Distortion) -> usize = |it| it.flipped;
    let _: fn(Distortion) -> f64 = |it| it.flipped_area;
    let _: fn(Distortion) -> usize = |it| it.flipped_in_texture;
}

fn error() {
    implements!(Error: Shared + Debug + std::error::Error + Display);
    let _ = |it| {
        if let Error::Input { cause, .. } = it {
            let _: String = cause;
        }
    };
    let _ = |it| {
        if let Error::Row { row, cause, .. } = it {
            let _: (usize, String) = (row, cause);
        }
    };
    let _ = |it| {
        if let Error::File { path, line, cause, .. } = it {
            let _: (PathBuf, Option<usize>, String) = (path, line, cause);
        }
    };
    let _ = |it| {
        if let Error::Io { path, source, .. } = it {
            let _: (PathBuf, io::Error) = (path, source);
        }
    };
    let _ = |it| {
        if let Error::Numerical { cause, .. } = it {
            let _: String = cause;
        }
    };
    let _: fn(Box<Solution>) -> Error = Error::NotConverged;
    let _: Error = Error::Interrupted;
}

fn flow() {
    implements!(Flow: Plain + Copy + Debug + Default + Eq + Serialize + DeserializeOwned);
    const { assert!(Flow::VertexScaling as u8 == 0) };
    const { assert!(Flow::CirclePacking as u8 == 1) };
}

fn generator() {
    implements!(Generator: Plain + Clone + Debug);
    fn disk(coefficients: [impl Into<Number>; 4]) -> Result<Generator> {
        Generator::disk(coefficients)
    }
    fn mobius(matrix: [[[impl Into<Number>; 2]; 2]; 2]) -> Result<Generator> {
        Generator::mobius(matrix)
    }
    fn half_plane(matrix: [[impl Into<Number>; 2]; 2]) -> Result<Generator> {
        Generator::half_plane(matrix)
    }
    fn lorentz(matrix: [[impl Into<Number>; 3]; 3]) -> Result<Generator> {
        Generator::lorentz(matrix)
    }
}

fn geometry() {
    implements!(Geometry: Plain + Copy + Debug + Default + Eq);
    const { assert!(Geometry::Hyperbolic as u8 == 0) };
    const { assert!(Geometry::Euclidean as u8 == 1) };
}

fn group_element() {
    implements!(GroupElement: Plain + Clone + Eq + Debug);
    let _: fn(&GroupElement) -> &[i32] = GroupElement::word;
    let _: fn(&GroupElement) -> bool = GroupElement::is_identity;
    let _: fn(&GroupElement) -> GroupElement = GroupElement::inverse;
    let _: fn(&GroupElement, &GroupElement) -> Result<GroupElement> = GroupElement::compose;
    let _: fn(&GroupElement) -> [f64; 4] = GroupElement::coefficients;
    let _: fn(&GroupElement) -> f64 = GroupElement::translation_length;
    let _: fn(&GroupElement, &Point) -> Result<Point> = GroupElement::apply;
}

fn isometry() {
    implements!(Isometry: Plain + Clone + Debug);
    let _: fn(&Point) -> Result<Isometry> = Isometry::translation;
    let _: fn(f64) -> Result<Isometry> = Isometry::rotation;
    let _: fn(&Isometry, &Isometry) -> Isometry = Isometry::compose;
    let _: fn(&Isometry) -> Isometry = Isometry::inverse;
    let _: fn(&Isometry, &Point) -> Result<Point> = Isometry::apply;
}

fn iteration() {
    implements!(Iteration: Plain + Copy + Debug + PartialEq + Serialize + DeserializeOwned);
    let _: fn(Iteration) -> f64 = |it| it.step;
    let _: fn(Iteration) -> f64 = |it| it.max_relative_error;
    let _: fn(Iteration) -> f64 = |it| it.residual;
}

fn locator() {
    implements!(Locator: Plain + Debug);
    let _: fn(&Locator, &Point) -> Result<usize> = Locator::site_of;
    let _: fn(&Locator, &[Point]) -> Result<Vec<usize>> = Locator::sites_of;
}

fn manifold() {
    implements!(Manifold: Plain + Clone + Debug);
    let _: fn(&[[[f64; 4]; 4]]) -> Result<Manifold> = Manifold::from_pairings;
    let _: fn(&Manifold) -> Vec<[[f64; 4]; 4]> = Manifold::pairings;
    let _: fn(&Manifold) -> f64 = Manifold::volume;
    let _: fn(&Manifold) -> f64 = Manifold::defect;
    fn read(path: impl AsRef<Path>) -> Result<Manifold> {
        Manifold::read(path)
    }
}

fn mass_rule() {
    implements!(MassRule: Plain + Copy + Debug + Default + Eq);
    const { assert!(MassRule::Uniform as u8 == 0) };
    const { assert!(MassRule::EuclideanArea as u8 == 1) };
    const { assert!(MassRule::HyperbolicArea as u8 == 2) };
}

fn mesh() {
    implements!(Mesh: Plain + Clone + Debug + Default + PartialEq);
    let _: fn(&[u8]) -> Result<Mesh> = Mesh::from_bytes;
    let _: fn(usize, usize) -> Result<Mesh> = Mesh::with_handles;
    let _: fn(&Mesh) -> &[[f64; 3]] = Mesh::vertices;
    fn read(path: impl AsRef<Path>) -> Result<Mesh> {
        Mesh::read(path)
    }
    fn new<Face: AsRef<[u32]>>(
        vertices: Vec<[f64; 3]>,
        faces: impl IntoIterator<Item = Face>,
    ) -> Result<Mesh> {
        Mesh::new::<Face>(vertices, faces)
    }
    fn faces(this: &Mesh) -> impl ExactSizeIterator<Item = &[u32]> + Send + Sync {
        Mesh::faces(this)
    }
}

fn model() {
    implements!(Model: Plain + Copy + Debug + Default + Eq);
    const { assert!(Model::Poincare as u8 == 0) };
    const { assert!(Model::Klein as u8 == 1) };
    const { assert!(Model::Hyperboloid as u8 == 2) };
    const { assert!(Model::HalfPlane as u8 == 3) };
    const { assert!(Model::Polar as u8 == 4) };
}

fn number() {
    implements!(Number: Plain + Clone + Debug + From<f64> + PartialEq + PartialOrd + Display + FromStr<Err = Error>);
    let _: fn(&Number) -> f64 = Number::to_f64;
}

fn parametrization<'a>() {
    implements!(Parametrization<'a>: Shared + Copy);
    let _: fn(Parametrization<'static>) -> Parametrization<'a> = |covariant| covariant;
    let _: fn(&'a Mesh) -> Parametrization<'a> = Parametrization::new;
    let _: fn(Parametrization<'a>, Flow) -> Parametrization<'a> = Parametrization::flow;
    let _: fn(Parametrization<'a>, usize) -> Parametrization<'a> = Parametrization::part;
    let _: fn(Parametrization<'a>, f64) -> Parametrization<'a> = Parametrization::weld;
    let _: fn(Parametrization<'a>, f64) -> Parametrization<'a> = Parametrization::tolerance;
    let _: fn(Parametrization<'a>, usize) -> Parametrization<'a> = Parametrization::max_iterations;
    let _: fn(Parametrization<'a>, f64) -> Parametrization<'a> = Parametrization::first_step;
    let _: fn(
        Parametrization<'a>,
        &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync),
    ) -> Parametrization<'a> = Parametrization::progress;
    let _: fn(Parametrization<'a>) -> Result<Solution> = Parametrization::solve;
}

fn point() {
    implements!(Point: Plain + Clone + Debug + PartialEq);
    let _: fn(Model, &[Number]) -> Result<Point> = Point::from_model;
    let _: fn(&Point, Model) -> Result<Vec<f64>> = Point::to_model;
    let _: fn() -> Point = Point::origin;
    let _: fn(&Point) -> &[Number] = Point::coordinates;
    let _: fn(&Point) -> usize = Point::dimension;
    let _: fn(&Point, &Point) -> Result<f64> = Point::distance;
    fn new(x: impl Into<Number>, y: impl Into<Number>) -> Result<Point> {
        Point::new(x, y)
    }
}

fn point_table() {
    implements!(PointTable: Plain + Clone + Debug);
    let _: fn(&[u8], Option<Model>) -> Result<PointTable> = PointTable::from_bytes;
    let _: fn(&PointTable) -> &[Point] = PointTable::points;
    let _: fn(&PointTable) -> Option<&[String]> = PointTable::labels;
    let _: fn(&PointTable) -> Option<&[f64]> = PointTable::masses;
    let _: fn(&PointTable) -> Option<&[Number]> = PointTable::weights;
    let _: fn(&PointTable) -> &[String] = PointTable::warnings;
    fn read(path: impl AsRef<Path>, model: Option<Model>) -> Result<PointTable> {
        PointTable::read(path, model)
    }
}

fn polyhedron() {
    implements!(Polyhedron: Plain + Clone + Debug + Default + PartialEq);
    let _: fn(Polyhedron) -> Vec<[f64; 3]> = |it| it.corners;
    let _: fn(Polyhedron) -> Vec<Vec<usize>> = |it| it.facets;
}

fn power_diagram<'a>() {
    implements!(PowerDiagram<'a>: Shared);
    let _: fn(PowerDiagram<'static>) -> PowerDiagram<'a> = |covariant| covariant;
    let _: fn(PowerDiagram<'a>, &'a [Number]) -> PowerDiagram<'a> = PowerDiagram::weights;
    let _: fn(PowerDiagram<'a>, &'a Density) -> PowerDiagram<'a> = PowerDiagram::density;
    let _: fn(PowerDiagram<'a>, Geometry) -> PowerDiagram<'a> = PowerDiagram::geometry;
    let _: fn(PowerDiagram<'a>, Sampling) -> PowerDiagram<'a> = PowerDiagram::sampling;
    let _: fn(PowerDiagram<'a>) -> Result<Solution> = PowerDiagram::build;
    fn new<'b>(space: impl Into<Space>, sites: &'b [Point]) -> PowerDiagram<'b> {
        PowerDiagram::new(space, sites)
    }
}

fn progress() {
    implements!(Progress: Plain + Copy + Debug);
    let _: fn(Progress) -> &'static str = |it| it.stage;
    let _: fn(Progress) -> usize = |it| it.step;
    let _: fn(Progress) -> Option<f64> = |it| it.error;
}

fn refusal() {
    implements!(Refusal: Plain + Clone + Debug + Eq + Display + std::error::Error);
    let _: fn(Refusal) -> Option<usize> = |it| it.site;
    let _: fn(Refusal) -> String = |it| it.cause;
}

fn relaxation<'a>() {
    implements!(Relaxation<'a>: Shared);
    let _: fn(Relaxation<'static>) -> Relaxation<'a> = |covariant| covariant;
    let _: fn(Transport<'a>) -> Relaxation<'a> = Relaxation::new;
    let _: fn(Relaxation<'a>, usize) -> Relaxation<'a> = Relaxation::max_rounds;
    let _: fn(Relaxation<'a>, f64) -> Relaxation<'a> = Relaxation::tolerance;
    let _: fn(Relaxation<'a>) -> Result<Relaxed> = Relaxation::run;
}

fn relaxed() {
    implements!(Relaxed: Shared + Clone + Debug);
    let _: fn(Relaxed) -> Solution = |it| it.solution;
    let _: fn(Relaxed) -> Vec<f64> = |it| it.offsets;
    let _: fn(Relaxed) -> bool = |it| it.settled;
}

fn sampling() {
    implements!(Sampling: Plain + Clone + Debug + Default);
    let _: fn() -> Sampling = Sampling::uniform;
    let _: fn(f64) -> Sampling = Sampling::wrapped_normal;
    let _: fn(Vec<Point>) -> Sampling = Sampling::from_points;
    let _: fn(Sampling, u64) -> Sampling = Sampling::seed;
    let _: fn(Sampling, usize) -> Sampling = Sampling::max_samples;
}

fn side_pairing() {
    implements!(SidePairing: Plain + Clone + Debug + Eq);
    let _: fn(SidePairing) -> usize = |it| it.partner;
    let _: fn(SidePairing) -> GroupElement = |it| it.element;
}

fn solution() {
    implements!(Solution: Shared + Clone + Debug);
    let _: fn(&Solution) -> std::result::Result<Certificate, Refusal> = Solution::check;
    let _: fn(&[u8]) -> Result<Solution> = Solution::from_bytes;
    let _: fn(&Solution) -> Result<Vec<Polyhedron>> = Solution::polyhedra;
    let _: fn(&Solution) -> Option<Statistics> = Solution::statistics;
    let _: fn(&Solution, &Point) -> Result<usize> = Solution::site_of;
    let _: fn(&Solution) -> Result<Locator> = Solution::locator;
    let _: fn(&Solution, DiskMap) -> Result<Vec<Vec<[f64; 2]>>> = Solution::texture_coordinates;
    let _: fn(&Solution, DiskMap) -> Option<Distortion> = Solution::distortion;
    let _: fn(&Solution) -> &Space = Solution::space;
    let _: fn(&Solution) -> Geometry = Solution::geometry;
    let _: fn(&Solution) -> usize = Solution::dimension;
    let _: fn(&Solution) -> f64 = Solution::measure;
    let _: fn(&Solution) -> &[Point] = Solution::sites;
    let _: fn(&Solution) -> Option<&[String]> = Solution::labels;
    let _: fn(&mut Solution, Vec<String>) -> Result<()> = Solution::set_labels;
    let _: fn(&Solution) -> &[Number] = Solution::weights;
    let _: fn(&Solution) -> Vec<f64> = Solution::heights;
    let _: fn(&Solution) -> &[f64] = Solution::masses;
    let _: fn(&Solution, usize) -> Option<&[f64]> = Solution::centroid;
    let _: fn(&Solution) -> f64 = Solution::cost;
    let _: fn(&Solution) -> Option<&[f64]> = Solution::targets;
    let _: fn(&Solution) -> bool = Solution::converged;
    let _: fn(&Solution) -> Option<f64> = Solution::max_relative_error;
    let _: fn(&Solution) -> &[Iteration] = Solution::iterations;
    let _: fn(&Solution) -> &[String] = Solution::warnings;
    let _: fn(&Solution) -> Result<Vec<(usize, usize, f64)>> = Solution::hessian;
    let _: fn(&Solution) -> Result<Vec<Vec<f64>>> = Solution::cost_gradient;
    fn save_cells(this: &Solution, path: impl AsRef<Path>, model: Model) -> Result<()> {
        Solution::save_cells(this, path, model)
    }
    fn save_mesh(this: &Solution, path: impl AsRef<Path>, map: DiskMap) -> Result<()> {
        Solution::save_mesh(this, path, map)
    }
    fn save_cell_curves(this: &Solution, path: impl AsRef<Path>) -> Result<()> {
        Solution::save_cell_curves(this, path)
    }
    fn save(this: &Solution, path: impl AsRef<Path>) -> Result<()> {
        Solution::save(this, path)
    }
    fn write_to(this: &Solution, writer: impl io::Write) -> io::Result<()> {
        Solution::write_to(this, writer)
    }
    fn load(path: impl AsRef<Path>) -> Result<Solution> {
        Solution::load(path)
    }
    fn plot(this: &Solution, path: impl AsRef<Path>) -> Result<()> {
        Solution::plot(this, path)
    }
    fn corners(
        this: &Solution,
        site: usize,
    ) -> impl ExactSizeIterator<Item = &[f64]> + Send + Sync {
        Solution::corners(this, site)
    }
    fn neighbors(
        this: &Solution,
        site: usize,
    ) -> impl ExactSizeIterator<Item = Option<usize>> + Send + Sync {
        Solution::neighbors(this, site)
    }
    fn triangles(this: &Solution) -> impl ExactSizeIterator<Item = [usize; 3]> + Send + Sync {
        Solution::triangles(this)
    }
}

fn space() {
    implements!(Space: Plain + for<'a> From<&'a Manifold> + Clone + Debug + Default + for<'a> From<&'a Space> + for<'a> From<&'a Surface>);
    let _: Space = Space::Hull;
    let _: fn(Vec<Point>) -> Space = Space::HullOf;
    let _: fn(f64) -> Space = Space::Ball;
    let _: Space = Space::Plane;
    let _: fn(Surface) -> Space = Space::Surface;
    let _: fn(Manifold) -> Space = Space::Manifold;
}

fn statistics() {
    implements!(Statistics: Plain + Clone + Debug + PartialEq + Serialize + DeserializeOwned + Display);
    let _: fn(Statistics) -> String = |it| it.source;
    let _: fn(Statistics) -> u64 = |it| it.seed;
    let _: fn(Statistics) -> usize = |it| it.fitted_samples;
    let _: fn(Statistics) -> usize = |it| it.fresh_samples;
    let _: fn(Statistics) -> f64 = |it| it.confidence;
    let _: fn(Statistics) -> f64 = |it| it.rms_error;
    let _: fn(Statistics) -> [f64; 2] = |it| it.rms_error_interval;
    let _: fn(Statistics) -> f64 = |it| it.max_error_bound;
    let _: fn(Statistics) -> [f64; 2] = |it| it.cost_interval;
}

fn surface() {
    implements!(Surface: Plain + Clone + Debug);
    let _: fn(&[u8]) -> Result<Surface> = Surface::from_bytes;
    let _: fn(&Surface, &Point) -> Result<DirichletDomain> = Surface::dirichlet_domain;
    let _: fn(&Surface) -> Vec<GroupElement> = Surface::generators;
    let _: fn(&Surface) -> Vec<GroupElement> = Surface::standard_generators;
    let _: fn(&[Generator]) -> Result<Surface> = Surface::from_generators;
    let _: fn(&[f64], &[f64]) -> Result<Surface> = Surface::from_fenchel_nielsen;
    let _: fn(&[[usize; 3]], &[f64], &[f64]) -> Result<Surface> = Surface::from_pants;
    let _: fn() -> Surface = Surface::bolza;
    let _: fn(usize) -> Result<Surface> = Surface::regular;
    let _: fn(&Surface) -> usize = Surface::genus;
    let _: fn(&Surface) -> f64 = Surface::area;
    fn read(path: impl AsRef<Path>) -> Result<Surface> {
        Surface::read(path)
    }
}

fn transport<'a>() {
    implements!(Transport<'a>: Shared);
    let _: fn(Transport<'static>) -> Transport<'a> = |covariant| covariant;
    let _: fn(Transport<'a>, &'a [f64]) -> Transport<'a> = Transport::masses;
    let _: fn(Transport<'a>, MassRule) -> Transport<'a> = Transport::mass_rule;
    let _: fn(Transport<'a>, &'a Density) -> Transport<'a> = Transport::density;
    let _: fn(Transport<'a>, Geometry) -> Transport<'a> = Transport::geometry;
    let _: fn(Transport<'a>, Sampling) -> Transport<'a> = Transport::sampling;
    let _: fn(Transport<'a>, f64) -> Transport<'a> = Transport::tolerance;
    let _: fn(Transport<'a>, usize) -> Transport<'a> = Transport::max_iterations;
    let _: fn(Transport<'a>, f64) -> Transport<'a> = Transport::first_step;
    let _: fn(Transport<'a>, &'a [Number]) -> Transport<'a> = Transport::start;
    let _: fn(Transport<'a>, &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Transport<'a> =
        Transport::progress;
    let _: fn(Transport<'a>) -> Result<Solution> = Transport::solve;
    fn new<'b>(space: impl Into<Space>, sites: &'b [Point]) -> Transport<'b> {
        Transport::new(space, sites)
    }
}

fn predicates_counters() {
    implements!(predicates::Counters: Plain + Copy + Debug + Default + Eq);
    let _: fn(predicates::Counters) -> u64 = |it| it.filter;
    let _: fn(predicates::Counters) -> u64 = |it| it.adaptive;
    let _: fn(predicates::Counters) -> u64 = |it| it.wide;
    let _: fn(predicates::Counters) -> u64 = |it| it.exact;
    let _: fn() -> predicates::Counters = predicates::Counters::take;
}

fn predicates_site() {
    implements!(predicates::Site: Plain + Clone + Debug);
    fn new(point: Point, weight: impl Into<Number>) -> Result<predicates::Site> {
        predicates::Site::new(point, weight)
    }
}

fn strategies_campaign() {
    implements!(strategies::Campaign: Plain + Copy + Debug);
    let _: fn(u64) -> strategies::Campaign = strategies::Campaign::new;
    let _: fn(strategies::Campaign, u32) -> strategies::Campaign = strategies::Campaign::cases;
    fn run(
        this: strategies::Campaign,
        strategy: impl Strategy<Value = strategies::Instance>,
        conjecture: impl Fn(&strategies::Instance) -> Result<bool>,
    ) -> std::result::Result<(), strategies::Counterexample> {
        strategies::Campaign::run(this, strategy, conjecture)
    }
}

fn strategies_counterexample() {
    implements!(strategies::Counterexample: Plain + Clone + Debug + Display + std::error::Error);
    let _: fn(strategies::Counterexample) -> u64 = |it| it.seed;
    let _: fn(strategies::Counterexample) -> String = |it| it.reason;
    let _: fn(strategies::Counterexample) -> Option<strategies::Instance> = |it| it.instance;
}

fn strategies_instance() {
    implements!(strategies::Instance: Plain + Clone + Debug);
    let _: fn(strategies::Instance) -> strategies::Region = |it| it.region;
    let _: fn(strategies::Instance) -> Vec<Point> = |it| it.sites;
    let _: fn(strategies::Instance) -> Vec<Number> = |it| it.weights;
    let _: fn(strategies::Region, Vec<Point>, Vec<Number>) -> strategies::Instance =
        strategies::Instance::new;
    let _: fn(strategies::Instance, strategies::Region) -> strategies::Instance =
        strategies::Instance::within;
    let _: fn(&strategies::Instance) -> Result<Space> = strategies::Instance::space;
    let _: fn(&strategies::Instance) -> Result<Solution> = strategies::Instance::diagram;
}

fn strategies_region() {
    implements!(strategies::Region: Plain + Clone + Debug);
    let _: strategies::Region = strategies::Region::Hull;
    let _: fn(Vec<Point>) -> strategies::Region = strategies::Region::Polygon;
    let _: fn(f64) -> strategies::Region = strategies::Region::Ball;
    let _: strategies::Region = strategies::Region::Plane;
    let _: fn(usize) -> strategies::Region = strategies::Region::Regular;
    let _: fn() -> strategies::Region = strategies::Region::square;
}

fn spatial_site() {
    implements!(spatial::Site: Plain + Clone + Debug);
    fn new(point: Point, weight: impl Into<Number>) -> Result<spatial::Site> {
        spatial::Site::new(point, weight)
    }
}

fn free_functions() {
    let _: fn(&[Point]) -> Result<(f64, [f64; 2])> = area_and_centroid;
}

fn predicates_functions() {
    let _: fn([&predicates::Site; 3], &predicates::Site, &predicates::Site) -> Ordering =
        predicates::centre_side;
    let _: fn(
        &predicates::Site,
        &predicates::Site,
        &predicates::Site,
        &predicates::Site,
    ) -> Ordering = predicates::in_power_circle;
    let _: fn([&predicates::Site; 4], [usize; 4]) -> Ordering =
        predicates::in_power_circle_perturbed;
    let _: fn(&predicates::Site, &predicates::Site, &predicates::Site) -> bool =
        predicates::is_spacelike;
    let _: fn(&predicates::Site, &predicates::Site, &predicates::Site) -> Ordering =
        predicates::orientation;
    let _: fn([f64; 3], [f64; 3], [f64; 3]) -> Option<Ordering> = predicates::vector_orientation;
}

fn strategies_functions() {
    fn any_instance(most: usize) -> impl Strategy<Value = strategies::Instance> + Send + Sync {
        strategies::any_instance(most)
    }
    fn clusters(most: usize) -> impl Strategy<Value = strategies::Instance> + Send + Sync {
        strategies::clusters(most)
    }
    fn hidden_sites(most: usize) -> impl Strategy<Value = strategies::Instance> + Send + Sync {
        strategies::hidden_sites(most)
    }
    fn near_ties(most: usize) -> impl Strategy<Value = strategies::Instance> + Send + Sync {
        strategies::near_ties(most)
    }
    fn random(most: usize) -> impl Strategy<Value = strategies::Instance> + Send + Sync {
        strategies::random(most)
    }
    fn rim_points(most: usize) -> impl Strategy<Value = strategies::Instance> + Send + Sync {
        strategies::rim_points(most)
    }
    fn symmetric_orbits(most: usize) -> impl Strategy<Value = strategies::Instance> + Send + Sync {
        strategies::symmetric_orbits(most)
    }
    fn ties(most: usize) -> impl Strategy<Value = strategies::Instance> + Send + Sync {
        strategies::ties(most)
    }
}

fn predicates_spatial_functions() {
    let _: fn(
        &spatial::Site,
        &spatial::Site,
        &spatial::Site,
        &spatial::Site,
        &spatial::Site,
    ) -> Ordering = spatial::in_power_sphere;
    let _: fn([&spatial::Site; 5], [usize; 5]) -> Ordering = spatial::in_power_sphere_perturbed;
    let _: fn(&spatial::Site, &spatial::Site, &spatial::Site, &spatial::Site) -> Ordering =
        spatial::orientation;
}
