mod experiments;
mod export;
mod files;
mod learn;
mod links;
mod state;
mod stories;

use std::rc::Rc;

use super::examples::completed;
use super::link::Link;
use super::scenario::Scenario;
use super::story::{Ending, Story};

fn scenario(hash: &str) -> Rc<Scenario> {
    Rc::new(Scenario::read(&completed(&Link::parse(hash))).unwrap())
}

fn ending(hash: &str) -> Ending {
    Story::whole(&scenario(hash)).ending.unwrap()
}
