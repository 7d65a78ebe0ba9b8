//! Matrices and whole runs, written for other programs.
//!
//! `matrix` writes one matrix. `transcript` collects a whole run, which `latex` writes as a worked solution
//! and `run_file` as JSON. `homework` writes exercise sheets. `tex` escapes text for LaTeX.

pub mod homework;
pub mod latex;
pub mod matrix;
pub mod run_file;
pub mod tex;
pub mod transcript;
