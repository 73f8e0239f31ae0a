//! The command line.

fn main() -> std::process::ExitCode {
    hyperot::cli::main()
}
