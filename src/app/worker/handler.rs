//! The worker's side: it answers each request.

use std::error::Error;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::protocol::{Reply, Request};
use super::replies::{Pace, post};
use super::{blobs, files};
use crate::Tally;
use crate::lab::case::spec::BuiltCode;
use crate::lab::experiments::plan::{Experiment, Plan};
use crate::lab::experiments::{table, theory};
use crate::lab::export::transcript::Transcript;
use crate::lab::export::{latex, run_file};
use crate::lab::link::params::Link;

const RUNS_A_PIECE: usize = 4;

/// Handles one request from the page. Progress is posted on the way, and the last reply ends it.
pub fn work(request: JsValue) {
    let last_reply = match serde_wasm_bindgen::from_value(request) {
        Ok(request) => answer(request),
        Err(_) => Err("The worker could not read its request. Reload the page.".into()),
    };
    post(&last_reply.unwrap_or_else(|error| Reply::Failed(error.to_string())));
}

fn answer(request: Request) -> Result<Reply, Box<dyn Error>> {
    Ok(match request {
        Request::ExportLatex(link) => {
            let text = latex::document(&Transcript::of(&Link::parse(&link))?);
            Reply::Exported { name: "regenlab-run.tex".into(), text }
        }
        Request::ExportRun(link) => {
            let link = Link::parse(&link);
            let text = run_file::write(&link, &Transcript::of(&link)?);
            Reply::Exported { name: "regenlab-run.json".into(), text }
        }
        Request::OpenRun(file) => {
            let refused = |cause| format!("{}: {cause}. Your work is unchanged.", file.name);
            Reply::OpenedRun(open_run(&file.blob).map_err(refused)?.to_string())
        }
        Request::Simulate(link) => simulate(&Link::parse(&link))?,
        Request::Theory(size) => count(size),
        Request::Files(request) => Reply::Files(Box::new(files::run_on_blobs(request))),
    })
}

fn open_run(file: &Blob) -> Result<Link, Box<dyn Error>> {
    run_file::check_size(file.size() as usize)?;
    Ok(run_file::open(&blobs::head(file, file.size() as u64)?)?)
}

fn simulate(link: &Link) -> Result<Reply, Box<dyn Error>> {
    let plan = Rc::new(Plan::read(link, &BuiltCode::read(link)?)?);
    let (experiment, runs) = (Experiment::new(&plan), plan.runs);
    let (mut pace, mut unreported) = (Pace::new(), Vec::new());
    for (index, &point) in experiment.points.iter().enumerate() {
        let (BuiltCode { code, .. }, simulation) = experiment.simulation(point);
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

fn count(size @ [n, k, d]: [usize; 3]) -> Reply {
    post(&Reply::Figure(2, (&theory::cut_set(k, d)).into()));
    let count_column = |(place, column): (usize, &table::Column)| {
        for (row, generator) in crate::Generator::compared().into_iter().enumerate() {
            post(&Reply::Mean(row, place, column.count(generator)));
        }
    };
    // The quickest come first.
    let columns = table::columns(size);
    columns.iter().enumerate().filter(|(_, column)| column.size[0] <= 32).for_each(count_column);
    post(&Reply::Figure(0, (&theory::update_costs()).into()));
    post(&Reply::Figure(1, (&theory::update_ratio(n)).into()));
    columns.iter().enumerate().filter(|(_, column)| column.size[0] > 32).for_each(count_column);
    Reply::Done
}
