//! Splits an experiment into batches of runs, which any worker can take in any order.
//!
//! A run depends only on the seed and its own number, and tallies are sums. So the results do not
//! depend on how the runs were split.
//!
//! p is the chance that a node lies, and a *series* is one of the decoders that are compared. A *point* is
//! one code and one series at one p. A `Tally` sums up the results of some runs.

use std::collections::VecDeque;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::plan::{Experiment, Point};
use crate::{Error, Tally};

/// The most workers that an experiment uses, however many cores there are.
pub const MAX_WORKERS: usize = 8;
/// Several batches of each p let every point appear early, and the workers finish together.
const BATCHES_PER_WORKER: usize = 2;

/// Some runs of one code at one p, for all of the plan's series.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Batch {
    /// The code's place in `Experiment::codes`.
    pub code: usize,
    pub p: f64,
    /// The numbers of the runs that are still to do.
    pub runs: Range<usize>,
}

/// One worker for each core, within the cap.
pub fn worker_count(cores: usize) -> usize {
    cores.clamp(1, MAX_WORKERS)
}

/// Every run of the experiment, once. The first runs of every point come first.
pub fn split(experiment: &Experiment, workers: usize) -> VecDeque<Batch> {
    let plan = &experiment.plan;
    let mut batches = VecDeque::new();
    if plan.series.is_empty() {
        return batches;
    }
    let length = plan.runs.div_ceil(BATCHES_PER_WORKER * workers);
    let chances = plan.distinct_chances();
    for first in (0..plan.runs).step_by(length) {
        let runs = first..plan.runs.min(first + length);
        for &p in &chances {
            let codes = 0..experiment.codes.len();
            batches.extend(codes.map(|code| Batch { code, p, runs: runs.clone() }));
        }
    }
    batches
}

impl Batch {
    /// The points that this batch adds to, in the order of the plan's series.
    pub fn points(&self, experiment: &Experiment) -> Vec<Point> {
        let kind = experiment.codes[self.code].spec.kind;
        experiment.plan.series.iter().map(|&series| Point { kind, series, p: self.p }).collect()
    }

    /// Does at least one run, and more until `is_time_up`. `self.runs` keeps the runs that are left.
    /// Returns a tally for each of `points`.
    pub fn run(
        &mut self,
        experiment: &Experiment,
        mut is_time_up: impl FnMut() -> bool,
    ) -> Result<Vec<Tally>, Error> {
        let code = &experiment.codes[self.code].code;
        let points = self.points(experiment);
        let simulations: Vec<_> =
            points.iter().map(|&point| experiment.simulation(point)).collect();
        let mut tallies = vec![Tally::default(); points.len()];
        let Some(first) = simulations.first() else { return Ok(tallies) };
        for run in self.runs.by_ref() {
            // The series differ only in how they decode, so they share the drawing and the encoding.
            let trial = first.trial(code, run);
            for (simulation, tally) in simulations.iter().zip(&mut tallies) {
                tally.add(simulation.decode(code, &trial)?);
            }
            if is_time_up() {
                break;
            }
        }
        Ok(tallies)
    }
}
