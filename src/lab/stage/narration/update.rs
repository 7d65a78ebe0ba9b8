//! The two steps of an update.

use super::sentence::Sentence;
use crate::codec::error::counted;
use crate::lab::case::scenario::Operation;
use crate::lab::run::update::UpdateEffect;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::joined;
use crate::{Check, Generator};

fn made(frame: &Frame) -> impl Iterator<Item = &UpdateEffect> {
    frame.round_figures.comparisons.iter().filter_map(|(_, rewrite)| rewrite.as_deref().ok())
}

pub fn rewritten(frame: &Frame) -> Sentence {
    let (Operation::Update(updating), Some(own)) = (&frame.scenario.operation, made(frame).next())
    else {
        return Sentence::new("", "");
    };
    let (case, position) = (&frame.scenario.case, updating.position);
    let [old, new] = [case.message[position], updating.to]
        .map(|symbol| frame.round_figures.context.notation.show(symbol));
    if own.differences.is_empty() {
        return Sentence::new(
            format!("Message symbol {position} is {old} already, so nothing changes."),
            "",
        );
    }
    let check = match case.check {
        Check::Crc { .. } => "{CRC}",
        Check::Hash { .. } => "{hash}",
        Check::Digest | Check::None => "check",
    };
    let share = match own.changed_by_check() {
        _ if position >= case.data().len() => {
            format!(" It is part of the {check}, so it cannot change alone.")
        }
        0 => String::new(),
        1 => format!(" Of those, 1 changes only for the new {check}."),
        count => format!(" Of those, {count} change only for the new {check}."),
    };
    let what = format!(
        "Message symbol {position} goes from {old} to {new}. \
         That rewrites {{suspect:{} of the {} stored symbols}}, on {}.{share}",
        own.changed(),
        case.code.n() * case.code.alpha(),
        counted(own.nodes().len(), "node"),
    );
    let cells = counted(case.code.footprint(position).len(), "cell");
    let why = match case.code.generator().descriptor().precoding() {
        None => format!(
            "The symbol reaches {cells} of {{U}}. A cell adds a multiple of one row of {{G}} \
             to {{C}}, and where that row is 0 nothing changes."
        ),
        Some(purpose) => format!("The symbol reaches {cells} of {{U}}, weighted {purpose}."),
    };
    Sentence::new(what, why)
}

pub fn compared(frame: &Frame) -> Sentence {
    let code = &frame.scenario.case.code;
    let counts = || made(frame).map(UpdateEffect::changed);
    let (least, most) = (counts().min().unwrap_or(0), counts().max().unwrap_or(0));
    if most == 0 {
        return Sentence::new(
            "The new value is the old one, so no generator rewrites anything.",
            "",
        );
    }
    let cheapest = made(frame).filter(|rewrite| rewrite.changed() == least);
    let names = joined(cheapest.map(|rewrite| rewrite.code.generator().descriptor().title), ", ");
    let what = match least == most {
        true => {
            format!("Every generator rewrites {} for this change.", counted(least, "stored symbol"))
        }
        false => format!(
            "The same change rewrites from {least} to {most} stored symbols. The fewest here: {{good:{names}}}."
        ),
    };
    let in_other_field = made(frame).filter(|rewrite| rewrite.code.m() != code.m());
    let missing = frame.round_figures.comparisons.iter().filter(|(_, rewrite)| rewrite.is_err());
    let why = format!(
        "No code of this size can make a change with fewer than n − k + 1 = {}, the {{floor}}.{}{}",
        code.n() - code.k() + 1,
        listed("In a larger field", in_other_field.map(|rewrite| rewrite.code.generator())),
        listed("Not possible for this code", missing.map(|&(generator, _)| generator)),
    );
    Sentence::new(what, why)
}

fn listed(heading: &str, generators: impl Iterator<Item = Generator>) -> String {
    match joined(generators.map(|generator| generator.descriptor().title), ", ") {
        names if names.is_empty() => names,
        names => format!(" {heading}: {names}."),
    }
}
