//! What has been simulated. It outlives a change of `p` or `series`, and a visit to another tab.
//!
//! A *point* is one code and one decoder (a series) at one p, the chance that a node lies. Its `Tally` sums
//! up its runs.

use std::rc::Rc;

use super::plan::{Plan, Point};
use crate::Tally;

/// A point of an experiment that has some runs.
#[derive(Clone, Copy, PartialEq)]
pub struct Measured {
    /// The point's place in `Experiment::points`.
    pub index: usize,
    pub point: Point,
    pub tally: Tally,
}

#[derive(Default)]
pub struct Measurements {
    /// The plan that the tallies belong to. `None` until `follow` is first called.
    plan: Option<Rc<Plan>>,
    tallies: Vec<(Point, Tally)>,
}

impl Measurements {
    /// Forgets everything unless `plan` gives the same result at each point. Returns whether it forgot.
    pub fn follow(&mut self, plan: &Rc<Plan>) -> bool {
        let conditions = |plan: &Plan| (plan.built.spec.clone(), plan.check, plan.seed, plan.runs);
        let previous = self.plan.replace(plan.clone());
        let differs = previous.is_none_or(|previous| conditions(&previous) != conditions(plan));
        if differs {
            self.tallies.clear();
        }
        differs
    }

    pub fn forget(&mut self, points: &[Point]) {
        self.tallies.retain(|(point, _)| !points.contains(point));
    }

    /// Adds further runs of a point. The order in which they come makes no difference.
    pub fn add(&mut self, point: Point, runs: Tally) {
        match self.tallies.iter_mut().find(|(known, _)| *known == point) {
            Some((_, tally)) => tally.add(runs),
            None => self.tallies.push((point, runs)),
        }
    }

    /// Those of `points` that have runs.
    pub fn at(&self, points: &[Point]) -> Vec<Measured> {
        let measured = |(index, &point): (usize, &Point)| {
            let &(_, tally) = self.tallies.iter().find(|(known, _)| *known == point)?;
            Some(Measured { index, point, tally })
        };
        points.iter().enumerate().filter_map(measured).collect()
    }
}
