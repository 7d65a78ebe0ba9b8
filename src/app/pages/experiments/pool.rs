//! The workers of a running experiment. Dropping the pool stops them all at once.

use std::collections::VecDeque;
use std::rc::Rc;

use yew::Callback;

use crate::app::browser::dom;
use crate::app::worker::client::Worker;
use crate::app::worker::protocol::{Reply, Request};
use crate::lab::experiments::batch::{self, Batch};
use crate::lab::experiments::plan::Experiment;
use crate::lab::link::params::Link;

/// A worker has its next batch waiting, so it does not idle while the page draws.
const BATCHES_IN_FLIGHT: usize = 2;

pub struct Pool {
    pub experiment: Rc<Experiment>,
    /// The link from which each worker rebuilds the experiment.
    link: String,
    /// The batches of runs that no worker has been sent yet.
    waiting: VecDeque<Batch>,
    /// The number of batches that were sent and not yet answered.
    in_flight: usize,
    workers: Vec<Worker>,
}

impl Pool {
    /// `experiment` is that of `link`. Each reply comes with the index of its worker.
    pub fn start(
        link: &Link,
        experiment: Rc<Experiment>,
        on_reply: Callback<(usize, Reply)>,
    ) -> Pool {
        let count = batch::worker_count(dom::window().navigator().hardware_concurrency() as usize);
        let waiting = batch::split(&experiment, count);
        let start_worker = |index| Worker::idle(on_reply.reform(move |reply| (index, reply)));
        let workers = (0..count.min(waiting.len())).map(start_worker).collect();
        let mut pool = Pool { experiment, link: link.to_string(), waiting, in_flight: 0, workers };
        for _ in 0..BATCHES_IN_FLIGHT {
            (0..pool.workers.len()).for_each(|worker| pool.send_next(worker));
        }
        pool
    }

    /// Takes back a batch that a worker has answered, with any runs that it had no time for.
    pub fn take_back(&mut self, worker: usize, batch: Batch) {
        self.in_flight -= 1;
        if !batch.runs.is_empty() {
            self.waiting.push_back(batch);
        }
        self.send_next(worker);
    }

    pub fn is_done(&self) -> bool {
        self.in_flight == 0
    }

    fn send_next(&mut self, worker: usize) {
        if let Some(batch) = self.waiting.pop_front() {
            self.in_flight += 1;
            self.workers[worker].send(&Request::Simulate { link: self.link.clone(), batch });
        }
    }
}
