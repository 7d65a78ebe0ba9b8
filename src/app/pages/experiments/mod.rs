//! The Experiments tab: the paper's figures, simulated and counted in workers.
//!
//! A module imports only from those listed before it.
//!
//! `provider` owns the simulation, which runs on a `pool` of workers, and `results` shows it. `theory` shows
//! what is counted without a simulation. Both draw with `chart`, and `page` puts them together.

mod chart;

mod pool;

pub mod provider;

mod results;

mod theory;

pub mod page;
