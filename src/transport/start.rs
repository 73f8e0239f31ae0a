//! Weights that give every site a cell.
