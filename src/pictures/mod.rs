//! Pictures of results: SVG, PNG and an interactive report.
