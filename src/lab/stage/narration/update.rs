//! The sentences for the two steps of an update: what it rewrites, and how the generators compare.
//!
//! The strings are markup, which `lab/text/markup.rs` defines: `{Y}` is a term with a tooltip, and `{lie:…}`
//! is coloured. Inside `markup!` those braces are doubled.

use super::sentence::Sentence;
use crate::codec::error::counted;
use crate::lab::case::scenario::Operation;
use crate::lab::run::update::UpdateEffect;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::joined;
use crate::lab::text::{Markup, markup};
use crate::{Check, Generator};

/// The update's effect under each generator that is possible for this code. The case's own generator is
/// first.
fn made(frame: &Frame) -> impl Iterator<Item = &UpdateEffect> {
    frame.round_figures.comparisons.iter().filter_map(|(_, rewrite)| rewrite.as_deref().ok())
}

/// Says how many stored symbols the update changes under the case's own generator, and why.
pub fn rewritten(frame: &Frame) -> Sentence {
    let (Operation::Update(updating), Some(own)) = (&frame.scenario.operation, made(frame).next())
    else {
        return Sentence::default();
    };
    let case = &frame.scenario.case;
    let position = updating.position;
    let [old, new] = [case.message[position], updating.to]
        .map(|symbol| frame.round_figures.context.notation.show(symbol));
    if own.differences.is_empty() {
        return Sentence::new(
            markup!(
                "Message symbol {position} is {old} already, so nothing changes.",
                position,
                old
            ),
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
            markup!(" It is part of the {check}, so it cannot change alone.", check)
        }
        0 => Markup::default(),
        1 => markup!(" Of those, 1 changes only for the new {check}.", check),
        count => markup!(" Of those, {count} change only for the new {check}.", count, check),
    };
    let what = markup!(
        "Message symbol {position} will go from {old} to {new}. \
         That rewrites {{suspect:{changed} of the {stored} stored symbols}}, on {nodes}.{share}",
        position,
        old,
        new,
        changed = own.changed(),
        stored = case.code.n() * case.code.alpha(),
        nodes = counted(own.nodes().len(), "node"),
        share,
    );
    let cells = counted(case.code.footprint(position).len(), "cell");
    let why = match case.code.generator().descriptor().precoding() {
        None => markup!(
            "The symbol is in {cells} of {{U}}. Each adds a multiple of one row of {{G}} \
             to {{C}}, and where that row is 0 nothing changes.",
            cells
        ),
        Some(purpose) => {
            markup!("The symbol reaches {cells} of {{U}}, weighted {purpose}.", cells, purpose)
        }
    };
    Sentence::new(what, why)
}

/// Says which generators rewrite the fewest symbols, and which need a larger field or are not possible.
pub fn compared(frame: &Frame) -> Sentence {
    let code = &frame.scenario.case.code;
    let counts = || made(frame).map(UpdateEffect::changed);
    let least = counts().min().unwrap_or(0);
    let most = counts().max().unwrap_or(0);
    if most == 0 {
        return Sentence::new(
            "The new value is the old one, so no generator rewrites anything.",
            "",
        );
    }
    let cheapest = made(frame).filter(|rewrite| rewrite.changed() == least);
    let names = joined(cheapest.map(|rewrite| rewrite.code.generator().descriptor().title), ", ");
    let what = match least == most {
        true => markup!(
            "Here is each {{C}} with its new values. Every generator rewrites {symbols}.",
            symbols = counted(least, "stored symbol")
        ),
        false => markup!(
            "Here is each {{C}} with its new values: from {least} to {most} stored symbols. The fewest: {{good:{names}}}.",
            least,
            most,
            names
        ),
    };
    let in_other_field = made(frame).filter(|rewrite| rewrite.code.m() != code.m());
    let missing = frame.round_figures.comparisons.iter().filter(|(_, rewrite)| rewrite.is_err());
    let why = markup!(
        "No code of this size can make a change with fewer than n − k + 1 = {floor}, the {{floor}}.{larger}{missing}",
        floor = code.n() - code.k() + 1,
        larger =
            listed("In a larger field", in_other_field.map(|rewrite| rewrite.code.generator())),
        missing = listed("Not possible for this code", missing.map(|&(generator, _)| generator)),
    );
    Sentence::new(what, why)
}

/// A sentence that names the generators after `heading`. Empty if there are none.
fn listed(heading: &str, generators: impl Iterator<Item = Generator>) -> String {
    match joined(generators.map(|generator| generator.descriptor().title), ", ") {
        names if names.is_empty() => names,
        names => format!(" {heading}: {names}."),
    }
}
