//! The parametrization of meshes, from the library and from the command line.

mod commands;
mod hard;
mod maps;
mod repairs;
mod shapes;
