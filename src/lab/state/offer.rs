//! The button beside a step's sentence, which offers the natural next thing to try.

use super::action::Action;
use super::edit::Edit;
use crate::lab::case::scenario::{Operation, RepairSettings};
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::run::record::Outcome;
use crate::lab::run::update;
use crate::lab::stage::frame::Frame;

/// The button's label and its action, if this step has one.
pub fn offer(frame: &Frame, link: &Link) -> Option<(&'static str, Action)> {
    let case = &frame.scenario.case;
    match &frame.scenario.operation {
        Operation::Update(settings) => {
            let data = update::applied(case, *settings)?;
            Some(("Apply this update", Edit::Message(data).into()))
        }
        Operation::Repair(repair) => {
            let is_rebuilt = frame.ending.as_ref()?.result.is_some();
            is_rebuilt
                .then(|| ("Decode with the rebuilt node", Action::Open(decode_after(repair, link))))
        }
        Operation::Decode(_) => {
            let could_help = frame.ending.as_ref()?.outcome == Outcome::Failed
                && !frame.scenario.is_joint()
                && frame.answered().len() >= case.code.k();
            could_help.then(|| ("Try the joint decoder", Edit::TryJointDecoder.into()))
        }
    }
}

/// A link to the Decode tab, where the rebuilt node is healthy and is read first.
fn decode_after(repair: &RepairSettings, link: &Link) -> Link {
    let mut faults = repair.nodes.faults.clone();
    faults[repair.lost] = None;
    let mut order = repair.nodes.order.clone();
    order.retain(|&node| node != repair.lost);
    order.insert(0, repair.lost);
    let mut link = link
        .clone()
        .without(&[Param::Step, Param::Lesson, Param::Page])
        .with(Param::View, &Tab::Decode);
    Edit::Faults(faults).write(&mut link);
    Edit::Order(order).write(&mut link);
    link
}
