//! The simulation and its results. They outlive the Experiments tab, so a run goes on behind others.

use std::cell::RefCell;
use std::rc::Rc;

use yew::Callback;

use crate::Tally;
use crate::app::worker::client::Worker;
use crate::app::worker::protocol::{Reply, Request};
use crate::lab::experiments::measurements::Measurements;
use crate::lab::experiments::plan::{Plan, Point};
use crate::lab::link::params::Link;

#[derive(Default)]
struct Simulation {
    measurements: Measurements,
    worker: Option<Worker>,
    failure: Option<String>,
    watcher: Callback<()>,
}

thread_local!(static SIMULATION: RefCell<Simulation> = RefCell::default());

pub struct Status {
    pub tallies: Vec<Tally>,
    pub is_running: bool,
    pub failure: Option<String>,
}

pub fn status(points: &[Point]) -> Status {
    SIMULATION.with_borrow(|simulation| Status {
        tallies: simulation.measurements.at(points),
        is_running: simulation.worker.is_some(),
        failure: simulation.failure.clone(),
    })
}

/// Tells `watcher` of each change. A run under other conditions than `plan`'s is stopped.
pub fn watch(plan: &Rc<Plan>, watcher: Callback<()>) {
    SIMULATION.with_borrow_mut(|simulation| {
        simulation.watcher = watcher;
        if simulation.measurements.follow(plan) {
            (simulation.worker, simulation.failure) = (None, None);
        }
    });
}

fn change(change: &mut dyn FnMut(&mut Simulation)) {
    SIMULATION.with_borrow_mut(|simulation| change(simulation));
    SIMULATION.with_borrow(|simulation| simulation.watcher.clone()).emit(());
}

/// `points` are those of `link`'s experiment.
pub fn start(link: &Link, points: Vec<Point>) {
    change(&mut |simulation| {
        points.iter().for_each(|&point| simulation.measurements.record(point, Tally::default()));
        simulation.failure = None;
    });
    let report = Callback::from(move |reply: Reply| {
        change(&mut |simulation| match &reply {
            Reply::Tallies(tallies) => tallies.iter().for_each(|&(index, counts)| {
                simulation.measurements.record(points[index], counts.into())
            }),
            Reply::Failed(cause) => {
                (simulation.worker, simulation.failure) = (None, Some(cause.clone()))
            }
            _ => simulation.worker = None,
        });
    });
    let mut worker = Some(Worker::start(&Request::Simulate(link.to_string()), report));
    change(&mut |simulation| {
        simulation.worker = worker.take().filter(|_| simulation.failure.is_none())
    });
}

pub fn cancel() {
    change(&mut |simulation| simulation.worker = None);
}
