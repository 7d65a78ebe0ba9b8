//! The worker's side: it answers each request.

use std::error::Error;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::Blob;

use super::protocol::{Counts, Reply, Request};
use super::replies::{Pace, post};
use super::{blobs, files, wire};
use crate::lab::case::spec::BuiltCode;
use crate::lab::experiments::batch::Batch;
use crate::lab::experiments::plan::{Experiment, Plan};
use crate::lab::experiments::{table, theory};
use crate::lab::export::transcript::Transcript;
use crate::lab::export::{homework, latex, run_file};
use crate::lab::link::params::Link;
use crate::lab::state::examples::with_example;
use crate::lab::state::setup::{Route, Setup};

/// The update costs of a code with at most this many nodes are quick to count, so they are sent first.
const SMALL_CODE_NODES: usize = 32;

/// Handles one request from the page. Progress is posted on the way, and the last reply ends it.
pub fn work(request: JsValue) {
    let last_reply = match wire::decode(request) {
        Some(request) => answer(request),
        None => Err("The worker could not read its request. Reload the page.".into()),
    };
    post(&last_reply.unwrap_or_else(|error| Reply::Failed(error.to_string())));
}

fn answer(request: Request) -> Result<Reply, Box<dyn Error>> {
    Ok(match request {
        Request::ExportLatex(link) => export_latex(&Link::parse(&link))?,
        Request::ExportRun(link) => {
            let link = Link::parse(&link);
            let text = run_file::write(&link, &Transcript::of(&link)?);
            Reply::Exported { name: "regenlab-run.json".into(), text }
        }
        Request::OpenRun(file) => {
            let refused = |cause| format!("{}: {cause}. Your work is unchanged.", file.name);
            Reply::OpenedRun(open_run(&file.data.0).map_err(refused)?.to_string())
        }
        Request::Simulate { link, batch } => simulate(&Link::parse(&link), batch)?,
        Request::Theory(size) => count_updates(size),
        Request::Files(request) => Reply::Files(Box::new(files::run_on_blobs(request))),
    })
}

/// The exercise or the homework sheet that the link opens, or else the worked solution of its run.
fn export_latex(link: &Link) -> Result<Reply, Box<dyn Error>> {
    let (name, text) = match Setup::read(&with_example(link), None)?.route {
        Route::Exercise(assignment) => (
            format!("{}-{}", assignment.topic, assignment.seed),
            homework::one_exercise(assignment),
        ),
        Route::Homework(sheets) => {
            (sheets.sheet.to_string(), homework::sheet(&sheets, sheets.sheet))
        }
        _ => ("run".into(), latex::document(&Transcript::of(link)?)),
    };
    Ok(Reply::Exported { name: format!("regenlab-{name}.tex"), text })
}

fn open_run(file: &Blob) -> Result<Link, Box<dyn Error>> {
    run_file::check_size(file.size() as usize)?;
    Ok(run_file::open(&blobs::head(file, file.size() as u64)?)?)
}

/// Returns early from a slow batch, so that the page can show its progress.
fn simulate(link: &Link, mut batch: Batch) -> Result<Reply, Box<dyn Error>> {
    let plan = Rc::new(Plan::read(link, &BuiltCode::read(link)?)?);
    let experiment = Experiment::new(&plan);
    let mut pace = Pace::new();
    let tallies = batch.run(&experiment, || pace.is_due())?;
    Ok(Reply::Simulated { batch, tallies: tallies.into_iter().map(Counts::from).collect() })
}

/// Counts the paper's Table I of update costs, and the charts beside it, for this n, k and d. The table's
/// columns for large codes take longest, and come last.
fn count_updates(size: [usize; 3]) -> Reply {
    let post_column = |(column, code): (usize, table::Column)| {
        let means = crate::Generator::compared()
            .into_iter()
            .map(|generator| code.count(generator))
            .collect();
        post(&Reply::TableColumn { column, means });
    };
    let columns = table::columns(size).into_iter().enumerate();
    let (small, large): (Vec<_>, Vec<_>) =
        columns.partition(|(_, code)| code.size[0] <= SMALL_CODE_NODES);
    small.into_iter().for_each(post_column);
    post(&Reply::UpdateCosts(Box::new(theory::update_costs())));
    post(&Reply::UpdateRatio(Box::new(theory::update_ratio(size[0]))));
    large.into_iter().for_each(post_column);
    Reply::Done
}
