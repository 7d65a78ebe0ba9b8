//! The Experiments tab: the paper's figures and table, measured.
//!
//! A simulation decodes many random cases in which each node lies with the chance p. `plan` says what to run,
//! `batch` shares the runs among workers, and `measurements` keeps their tallies. `estimate` turns a tally
//! into a value with its interval, and `predict` computes what the guarantees promise. `results` charts both,
//! `takeaway` sums a chart up in a sentence, and `csv` exports the numbers.
//!
//! `theory` has the charts that need no simulation, and `table` the paper's table of update costs. `chart`
//! draws any chart.

pub mod batch;
pub mod chart;
pub mod csv;
pub mod estimate;
pub mod measurements;
pub mod plan;
pub mod predict;
pub mod results;
pub mod table;
pub mod takeaway;
pub mod theory;
