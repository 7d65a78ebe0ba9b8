//! The worker's side of each job.

use std::error::Error;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope};

use super::{Reply, Request, blobs, files};
use crate::Tally;
use crate::app::browser::now;
use crate::lab::experiments::plan::Experiment;
use crate::lab::experiments::table;
use crate::lab::export::{latex, run_file};
use crate::lab::link::Link;
use crate::lab::scenario::Scenario;
use crate::lab::updates::COMPARED;

const MILLISECONDS_BETWEEN_REPORTS: f64 = 200.0;
const RUNS_A_PIECE: usize = 4;

/// Runs one job to its end, posting replies as it goes.
pub fn work(request: JsValue) {
    let outcome = match serde_wasm_bindgen::from_value(request) {
        Ok(request) => answer(request),
        Err(_) => Err("This page is older than its worker. Reload it.".into()),
    };
    post(&outcome.unwrap_or_else(|error| Reply::Failed(error.to_string())));
}

fn answer(request: Request) -> Result<Reply, Box<dyn Error>> {
    let scenario = |link: &str| Scenario::read(&Link::parse(link)).map(Rc::new);
    Ok(match request {
        Request::Simulate(link) => simulate(&*scenario(&link)?)?,
        Request::CountUpdates(size) => count_updates(size),
        Request::Files(task) => Reply::Files(files::run(task)?),
        Request::ExportLatex(link) => {
            Reply::Exported("regenlab-run.tex".into(), latex::document(&scenario(&link)?))
        }
        Request::ExportRun(link) => {
            let text = run_file::write(&Link::parse(&link), &scenario(&link)?);
            Reply::Exported("regenlab-run.json".into(), text)
        }
        Request::OpenRun(file) => {
            let refused = |cause| format!("{}: {cause}. Your work is unchanged.", file.name);
            Reply::OpenedRun(open_run(&file.blob).map_err(refused)?.to_string())
        }
    })
}

fn open_run(file: &Blob) -> Result<Link, Box<dyn Error>> {
    run_file::check_size(file.size() as usize)?;
    Ok(run_file::open(&blobs::head(file, file.size() as u64)?)?)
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

fn simulate(scenario: &Scenario) -> Result<Reply, crate::Error> {
    let (experiment, runs) = (Experiment::new(scenario), scenario.plan.runs);
    let (mut pace, mut unreported) = (Pace::new(), Vec::new());
    for (index, &point) in experiment.points.iter().enumerate() {
        let ((_, code), simulation) = experiment.simulation(scenario, point);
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
