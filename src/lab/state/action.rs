//! What the user can do. A control that knows a value makes its action here; only typing is raw text.

use std::fmt::Display;

use crate::codec::random::{Purpose, Random};
use crate::lab::case::display::Cursor;
use crate::lab::case::faults::{self, Fault};
use crate::lab::case::scenario::{Operation, Scenario};
use crate::lab::case::stored::Case;
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::run::record::Outcome;
use crate::lab::run::update;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::joined;
use crate::{Decoder, Symbol};

/// Fields to set or remove. The first is the one that the user touched.
pub type Changes = Vec<(Param, Option<String>)>;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Set(Changes),
    /// Like `Set`, as part of the change before it: Back undoes both.
    Amend(Changes),
    /// One keystroke. A run of them in one field is one entry in the history.
    Type(Param, String),
    Open(Link),
    /// Takes the fix that the current problem offers.
    ApplyFix,
    /// The browser has already gone to this address.
    Navigated(String),
}

impl Action {
    pub fn set(field: Param, value: &dyn Display) -> Action {
        Action::Set(vec![(field, Some(value.to_string()))])
    }

    /// Sets one field, and removes those that only made sense with its old value.
    pub fn choose(field: Param, value: Option<String>) -> Action {
        let stale: &[Param] = match field {
            Param::M => &[Param::Polynomial],
            Param::Check => &[Param::Symbols],
            Param::Position => &[Param::To],
            Param::Lost => &[Param::Helpers],
            Param::Message => &[Param::Text, Param::To],
            Param::Text => &[Param::Message],
            _ => &[],
        };
        Action::Set(
            [(field, value)].into_iter().chain(stale.iter().map(|&field| (field, None))).collect(),
        )
    }

    pub fn go(cursor: Cursor) -> Action {
        Action::set(Param::Step, &cursor)
    }

    pub fn set_data(data: &[Symbol]) -> Action {
        Action::choose(Param::Message, Some(joined(data, ",")))
    }

    pub fn random_message(case: &Case) -> Action {
        Action::Set(vec![
            (Param::Seed, Some(case.seed.wrapping_add(1).to_string())),
            (Param::Message, None),
            (Param::Text, None),
        ])
    }

    pub fn set_faults(faults: &[Option<Fault>]) -> Action {
        Action::set(Param::Faults, &faults::to_text(faults))
    }

    pub fn set_fault(scenario: &Scenario, node: usize, fault: Option<Fault>) -> Action {
        let mut faults = scenario.nodes().map(|nodes| nodes.faults.clone()).unwrap_or_default();
        faults.get_mut(node).into_iter().for_each(|own| own.clone_from(&fault));
        Action::set_faults(&faults)
    }

    /// Gives `count` nodes this fault, and heals the rest. Each `draw` picks other nodes.
    pub fn draw_faults(scenario: &Scenario, count: usize, fault: &Fault, draw: usize) -> Action {
        let mut faults = vec![None; scenario.case.code.n()];
        let available_nodes = shuffled(&scenario.case, draw)
            .into_iter()
            .filter(|node| scenario.available_nodes().contains(node));
        available_nodes.take(count).for_each(|node| faults[node] = Some(fault.clone()));
        Action::set_faults(&faults)
    }

    pub fn shuffle_order(case: &Case, draw: usize) -> Action {
        Action::set(Param::Order, &joined(shuffled(case, draw), ","))
    }

    /// This action as part of the one before it.
    pub fn amending(self) -> Action {
        if let Action::Set(changes) = self { Action::Amend(changes) } else { self }
    }
}

fn shuffled(case: &Case, draw: usize) -> Vec<usize> {
    Random::new(case.seed, Purpose::Choice, draw).permutation(case.code.n())
}

/// What the step on view invites the reader to do next, and its label.
pub fn offer(frame: &Frame, link: &Link) -> Option<(&'static str, Action)> {
    let case = &frame.scenario.case;
    match &frame.scenario.operation {
        Operation::Update(updating) => {
            Some(("Apply this update", Action::set_data(&update::applied(case, *updating)?)))
        }
        Operation::Repair(repairing) => {
            frame.ending.as_ref()?.result.as_ref()?;
            let (lost, mut faults) = (repairing.lost, repairing.nodes.faults.clone());
            faults[lost] = None;
            let order = [lost]
                .into_iter()
                .chain(repairing.nodes.order.iter().copied().filter(|&node| node != lost));
            let link = link
                .clone()
                .without(&[Param::Step, Param::Lesson, Param::Page])
                .with(Param::View, &Tab::Decode);
            let link = link
                .with(Param::Faults, &faults::to_text(&faults))
                .with(Param::Order, &joined(order, ","));
            Some(("Decode with the rebuilt node", Action::Open(link)))
        }
        Operation::Decode(decoding) => {
            let could_help = frame.ending.as_ref()?.outcome == Outcome::Failed
                && decoding.decoder != Decoder::Joint
                && frame.answered().len() >= case.code.k();
            let changes = vec![
                (Param::Decoder, Some(Decoder::Joint.to_string())),
                (Param::Step, Some(Cursor::End.to_string())),
            ];
            could_help.then_some(("Try the joint decoder", Action::Set(changes)))
        }
    }
}
