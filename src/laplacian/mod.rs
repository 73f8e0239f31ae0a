//! Linear systems in a weighted graph Laplacian.
