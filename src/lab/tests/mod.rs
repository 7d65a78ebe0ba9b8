//! Tests of the page's logic, and the short ways in which they open a link.

mod actions;
mod cells;
mod charts;
mod claims;
mod drawing;
mod draws;
mod examples;
mod exercises;
mod experiments;
mod export;
mod files;
mod frames;
mod imports;
mod layout;
mod lessons;
mod links;
mod pictures;
mod rate_limit;
mod released;
mod state;
mod statements;
mod typed;
mod updates;
mod words;
mod workings;

use std::rc::Rc;

use super::case::scenario::Scenario;
use super::figure::id::Id;
use super::figure::table::Table;
use super::link::params::Link;
use super::probe;
use super::run::record::Ending;
use super::run::steps::Run;
use super::stage::frame::Frame;
use super::stage::narration::describe::sentence;
use super::state::examples::with_example;
use super::state::setup::Setup;

fn setup(hash: &str) -> Setup {
    Setup::read(&with_example(&Link::parse(hash)), None)
        .unwrap_or_else(|why| panic!("{hash}: {why}"))
}

fn scenario(hash: &str) -> Rc<Scenario> {
    setup(hash).scenario().unwrap().clone()
}

fn ending(hash: &str) -> Ending {
    Run::whole(&scenario(hash)).ending.unwrap()
}

fn frames(hash: &str) -> Vec<Frame> {
    let setup = setup(hash);
    probe::frames(setup.scenario().unwrap(), setup.display)
}

/// The step that the link names.
fn frame(hash: &str) -> Frame {
    let step = Run::whole(&scenario(hash)).step_at(setup(hash).cursor).unwrap();
    frames(hash).swap_remove(step)
}

fn table(frame: &Frame, id: Id) -> Rc<Table> {
    frame.round_figures.figure(id).unwrap().matrix().unwrap().table.clone()
}

fn said(frame: &Frame) -> String {
    sentence(frame).whole().plain()
}

/// Every (row, column) of a table.
fn places(table: &Table) -> impl Iterator<Item = (usize, usize)> + use<> {
    let width = table.width();
    (0..table.entries.len()).map(move |at| (at / width, at % width))
}
