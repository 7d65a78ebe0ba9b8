//! The Experiments tab: the paper's figures, simulated and counted in workers.
//!
//! A module imports only from those listed before it.

mod chart;

mod pool;

pub mod provider;

mod results;

mod theory;

pub mod page;
