//! The worker's side of each job.

use std::error::Error;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::export_protocol::{Export, Exported};
use super::protocol::{Reply, Request};
use super::replies::{Pace, post};
use super::{blobs, files};
use crate::Tally;
use crate::lab::case::generators::compared;
use crate::lab::case::spec::BuiltCode;
use crate::lab::experiments::plan::{Experiment, Plan};
use crate::lab::experiments::{table, theory};
use crate::lab::export::transcript::Transcript;
use crate::lab::export::{latex, run_file};
use crate::lab::link::params::Link;

const RUNS_A_PIECE: usize = 4;

/// Runs one job to its end, posting replies as it goes.
pub fn work(request: JsValue) {
    if let Ok(request) = serde_wasm_bindgen::from_value(request.clone()) {
        return post(&export(request).unwrap_or_else(|error| Exported::Failed(error.to_string())));
    }
    let outcome = match serde_wasm_bindgen::from_value(request) {
        Ok(request) => answer(request),
        Err(_) => Err("This page is older than its worker. Reload it.".into()),
    };
    post(&outcome.unwrap_or_else(|error| Reply::Failed(error.to_string())));
}

fn answer(request: Request) -> Result<Reply, Box<dyn Error>> {
    Ok(match request {
        Request::Simulate(link) => simulate(&Link::parse(&link))?,
        Request::Theory(size) => count(size),
        Request::Files(task) => Reply::Files(Box::new(files::work(task)?)),
    })
}

fn export(request: Export) -> Result<Exported, Box<dyn Error>> {
    Ok(match request {
        Export::Latex(link) => {
            let document = latex::document(&Transcript::of(&Link::parse(&link))?);
            Exported::File("regenlab-run.tex".into(), document)
        }
        Export::Run(link) => {
            let link = Link::parse(&link);
            let run = run_file::write(&link, &Transcript::of(&link)?);
            Exported::File("regenlab-run.json".into(), run)
        }
        Export::Open(file) => {
            let refused = |cause| format!("{}: {cause}. Your work is unchanged.", file.name);
            Exported::Opened(open_run(&file.blob).map_err(refused)?.to_string())
        }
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
        for (row, generator) in compared().into_iter().enumerate() {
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
