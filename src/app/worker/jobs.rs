//! The worker's side of each job.

use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

use super::{Reply, Request};
use crate::Tally;
use crate::app::browser::now;
use crate::lab::experiments::plan::Experiment;
use crate::lab::experiments::table;
use crate::lab::link::Link;
use crate::lab::scenario::Scenario;
use crate::lab::updates::COMPARED;

const MILLISECONDS_BETWEEN_REPORTS: f64 = 200.0;
const RUNS_A_PIECE: usize = 4;

/// Runs one job to its end, posting replies as it goes.
pub fn work(request: JsValue) {
    let outcome = match serde_wasm_bindgen::from_value(request) {
        Ok(Request::Simulate(link)) => simulate(&link).map_err(|error| error.to_string()),
        Ok(Request::CountUpdates(size)) => Ok(count_updates(size)),
        Ok(Request::Files(task)) => {
            super::files::run(task).map(Reply::Files).map_err(|error| error.to_string())
        }
        Err(_) => Err("This page is older than its worker. Reload it.".into()),
    };
    post(&outcome.unwrap_or_else(Reply::Failed));
}

pub(super) fn post(reply: &Reply) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    scope.post_message(&serde_wasm_bindgen::to_value(reply).unwrap_throw()).unwrap_throw();
}

/// Says when it is time to report progress again.
pub(super) struct Pace(f64);

impl Pace {
    pub fn new() -> Pace {
        Pace(now())
    }

    pub fn is_due(&mut self) -> bool {
        let due = now() - self.0 >= MILLISECONDS_BETWEEN_REPORTS;
        if due {
            self.0 = now();
        }
        due
    }
}

fn simulate(link: &str) -> Result<Reply, crate::Error> {
    let scenario = Scenario::read(&Link::parse(link))?;
    let (experiment, runs) = (Experiment::new(&scenario), scenario.plan.runs);
    let (mut pace, mut unreported) = (Pace::new(), Vec::new());
    for (index, &point) in experiment.points.iter().enumerate() {
        let ((_, code), simulation) = experiment.simulation(&scenario, point);
        let mut tally = Tally::default();
        for first in (0..runs).step_by(RUNS_A_PIECE) {
            simulation.run(code, first..runs.min(first + RUNS_A_PIECE), &mut tally)?;
            if pace.is_due() {
                post(&Reply::Tallies(
                    unreported.drain(..).chain([(index, tally.into())]).collect(),
                ));
            }
        }
        unreported.push((index, tally.into()));
    }
    post(&Reply::Tallies(unreported));
    Ok(Reply::Done)
}

fn count_updates(size: [usize; 3]) -> Reply {
    let rows = table::rows(size);
    let mut cells: Vec<(usize, usize)> = (0..rows.len())
        .flat_map(|row| (0..COMPARED.len()).map(move |column| (row, column)))
        .collect();
    // Remapping is by far the slowest, so it goes last, the smallest code first.
    cells.sort_by_key(|&(row, column)| {
        (COMPARED[column].2 == crate::Generator::Remapped, rows[row].size)
    });
    let mut pace = Pace::new();
    for (row, column) in cells {
        let mean = rows[row].code(column).map(|code| {
            code.update_cost_with(&mut |position| {
                if pace.is_due() {
                    post(&Reply::Cell(
                        row,
                        column,
                        format!("counting, {}%", 100 * position / code.message_length()),
                    ));
                }
            })
        });
        post(&Reply::Cell(
            row,
            column,
            mean.map_or("–".into(), |cost| format!("{:.2}", cost.mean)),
        ));
    }
    Reply::Done
}
