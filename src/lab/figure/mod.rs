//! The data of everything that the stage can show: matrices, charts and equations. Nothing here draws.
//!
//! `id` names a figure, and `kinds` lists the kinds. A `table` is a matrix's cells, and a `derivation` is
//! the arithmetic behind one cell. A `working` is a few equations with the case's own numbers.
//! `proposals` are the rows that each choice of a received row's entries would give.

pub mod derivation;
pub mod id;
pub mod kinds;
pub mod proposals;
pub mod table;
pub mod working;
