//! Matrices and whole runs, written for other programs.

pub mod homework;
pub mod latex;
pub mod matrix;
pub mod run_file;
pub mod tex;
pub mod transcript;
