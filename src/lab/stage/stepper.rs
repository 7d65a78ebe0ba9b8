//! The stepper, which is the row of buttons above the figures: one item for each phase of a round.

use crate::lab::case::scenario::{Operation, Scenario};
use crate::lab::figure::id::FoundBy;
use crate::lab::run::event::{Block, Event};
use crate::lab::run::record::Record;
use crate::lab::run::steps::Run;
use crate::trace::Work;
use crate::{Decoder, Kind, Schedule};

/// A phase of an algorithm. Each step is in one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Ask,
    /// MSR: multiply the received columns by the nodes' public vectors.
    Multiply,
    /// MSR: separate that product into one matrix for each block of the message.
    Split,
    /// Correct each row of this matrix.
    Decode(Block),
    /// MSR: count each column's corrections, to find the liars.
    Vote,
    /// MBR: suspect the nodes whose symbols were corrected in the lower rows.
    Locate,
    /// MBR: solve the lower rows for their part of the message.
    SolveLower,
    /// MBR: take that part out of the upper rows.
    Subtract,
    /// MSR: solve for the message's two blocks, from trusted nodes.
    RecoverBlocks,
    /// MBR: solve the upper rows for the rest of the message.
    SolveUpper,
    /// Check the message that the round, or the search after it, has found.
    Check(FoundBy),
    /// The joint decoder looks for a set of honest nodes.
    Search,
    AskHelpers,
    /// Repair: each helper sends one symbol.
    Send,
    /// Repair: correct the helpers' symbols.
    CorrectHelperSymbols,
    /// Repair: solve for the row from which the lost column follows.
    Project,
    Rebuild,
    CheckColumn,
    /// Update: show the stored symbols that change.
    UpdateEffect,
    /// Update: make the same change under every generator.
    Compare,
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepperItem {
    pub phase: Phase,
    /// What is done here, in a word.
    pub verb: &'static str,
    /// The phase's result, in markup.
    pub result: &'static str,
    /// The phase, written out in markup.
    pub text: &'static str,
    /// The step of this phase. `None` if the round does not reach it.
    pub step: Option<usize>,
}

pub fn phase_of(event: &Event) -> Phase {
    match event {
        Event::Asked { .. } => Phase::Ask,
        Event::Multiplied => Phase::Multiply,
        Event::Split => Phase::Split,
        Event::RowsDecoded(rows) => Phase::Decode(rows.block),
        Event::Voted { .. } => Phase::Vote,
        Event::Located { .. } => Phase::Locate,
        Event::LowerSolved => Phase::SolveLower,
        Event::Subtracted { .. } => Phase::Subtract,
        Event::BlocksRecovered { .. } => Phase::RecoverBlocks,
        Event::UpperSolved { .. } => Phase::SolveUpper,
        Event::Checked { found_by, .. } => Phase::Check(*found_by),
        Event::Searched(_) => Phase::Search,
        Event::HelpersAsked(_) => Phase::AskHelpers,
        Event::SymbolsSent { .. } => Phase::Send,
        Event::WordDecoded { .. } => Phase::CorrectHelperSymbols,
        Event::Projected => Phase::Project,
        Event::Rebuilt => Phase::Rebuild,
        Event::ColumnChecked { .. } => Phase::CheckColumn,
        Event::Rewritten => Phase::UpdateEffect,
        Event::Compared => Phase::Compare,
        Event::Ended(_) => Phase::End,
    }
}

/// The name of the procedure on view. Algorithms 1 and 2 are the paper's names for its MSR and MBR decoders.
pub fn title(scenario: &Scenario) -> &'static str {
    match (&scenario.operation, scenario.case.code.kind()) {
        (Operation::Repair(_), _) => "Repair",
        (Operation::Update(_), _) => "Update",
        (Operation::Decode(decoding), kind) => match (decoding.decoder, kind) {
            (Decoder::Paper, Kind::Msr) => "Algorithm 1",
            (Decoder::Paper, Kind::Mbr) => "Algorithm 2",
            (Decoder::Earlier, _) => "The earlier decoder",
            (Decoder::Joint, _) => "The joint decoder",
        },
    }
}

pub fn items(run: &Run, round: usize) -> Vec<StepperItem> {
    let item = |phase| {
        let (verb, result, text) = words(&run.scenario, phase);
        let step = run.steps_of(round).find(|&step| phase_of(&run.steps[step].event) == phase);
        StepperItem { phase, verb, result, text, step }
    };
    phases(&run.scenario, &run.rounds[round].record).into_iter().map(item).collect()
}

/// Every phase that a round of this kind can have, in order, whether or not this round reaches it.
fn phases(scenario: &Scenario, record: &Record) -> Vec<Phase> {
    use Phase::*;
    let code = &scenario.case.code;
    let decoding = match &scenario.operation {
        Operation::Decode(decoding) => decoding,
        Operation::Repair(_) => {
            return vec![
                AskHelpers,
                Send,
                CorrectHelperSymbols,
                Project,
                Rebuild,
                CheckColumn,
                End,
            ];
        }
        Operation::Update(_) => return vec![UpdateEffect, Compare],
    };
    let decodes_whole_rows =
        matches!(record, Record::Decoded(round) if matches!(round.work, Work::Rows(_)));
    let upper = [Subtract, Decode(Block::Upper), SolveUpper];
    let work = match code.kind() {
        Kind::Msr if decodes_whole_rows => vec![Decode(Block::Whole)],
        Kind::Msr => vec![Multiply, Split, Decode(Block::PTilde), Vote, RecoverBlocks],
        Kind::Mbr if code.d() == code.k() => upper.into(),
        Kind::Mbr => [[Decode(Block::Lower), Locate, SolveLower], upper].concat(),
    };
    let search: &[Phase] =
        if decoding.decoder == Decoder::Joint { &[Search, Check(FoundBy::Search)] } else { &[] };
    [&[Ask][..], &work, &[Check(FoundBy::Round)], search, &[End]].concat()
}

/// A phase's `verb`, `result` and `text`, as `StepperItem` has them. The symbols are the paper's, and
/// `lab/text/glossary.rs` explains most of them.
fn words(scenario: &Scenario, phase: Phase) -> (&'static str, &'static str, &'static str) {
    match phase {
        Phase::Ask => ("ask", "Y", asking(scenario)),
        Phase::Multiply => ("multiply", "ḠᵀY", "Multiply: ḠᵀY = P̃ + Q̃Δ"),
        Phase::Split => ("split", "P̃Q̃", "Split it into P̃ and Q̃"),
        Phase::Decode(Block::PTilde) => ("correct", "P̂", "Decode each row of P̃ into P̂"),
        Phase::Decode(Block::Lower) => ("correct", "Ĉ↓", "Decode Y’s last d − k rows"),
        Phase::Decode(Block::Upper) => ("correct", "Ĉ↑", "Decode the rows of Y′"),
        Phase::Decode(Block::Whole) => ("correct", "Ũ", "Decode Y’s rows in the [n, d] code"),
        Phase::Vote => ("vote", "E", "Count the votes in each column of E_P"),
        Phase::Locate => ("locate", "?", "Locate the wrong columns"),
        Phase::SolveLower => ("solve", "Ã₂", "Read off Ã₂"),
        Phase::Subtract => ("subtract", "Y′", "Subtract: Y′ = Y_k − Ã₂ᵀS"),
        Phase::RecoverBlocks => ("solve", "Z", "Recover Z₁ and Z₂"),
        Phase::SolveUpper => ("solve", "Ã₁", "Read off Ã₁"),
        Phase::Check(FoundBy::Round) => ("check", "m̃", "Check m̃"),
        Phase::Check(FoundBy::Search) => ("check", "m̃", "Decode from them, and check"),
        Phase::Search => match scenario.case.code.kind() {
            Kind::Msr => ("search", "σ", "Else seek one locator for all rows"),
            Kind::Mbr => ("search", "≡", "Else seek k nodes that all agree"),
        },
        Phase::AskHelpers => ("ask", "Y", "Ask d helpers; later, two more"),
        Phase::Send => ("send", "h", "Each sends h_j = g_fᵀy_j"),
        Phase::CorrectHelperSymbols => ("correct", "ĥ", "Decode h in the [n, d] code"),
        Phase::Project => ("solve", "g_fᵀU", "Undo G to get g_fᵀU"),
        Phase::Rebuild => ("rebuild", "y_f", "Rebuild the column y_f"),
        Phase::CheckColumn => ("check", "digest", "Check it; if it fails, go round"),
        Phase::UpdateEffect => ("", "The change", "Add the change to U, and so to C"),
        Phase::Compare => ("", "Every generator", "Do the same under each generator"),
        Phase::End => ("", "end", "Return it, or fail"),
    }
}

/// The text of the phase `Ask`, which depends on how many nodes each round adds.
fn asking(scenario: &Scenario) -> &'static str {
    let Operation::Decode(decoding) = &scenario.operation else { return "" };
    match (decoding.schedule, decoding.decoder, scenario.case.code.kind()) {
        (Schedule::Once, ..) => "Ask every node",
        (Schedule::All, ..) => "Ask k nodes; later, all the rest",
        (Schedule::Progressive, Decoder::Joint, _) => "Ask k nodes; later, one more",
        (Schedule::Progressive, Decoder::Earlier, Kind::Msr) => {
            "Ask k nodes; then d + 2; later, two more"
        }
        (Schedule::Progressive, Decoder::Earlier, Kind::Mbr)
        | (Schedule::Progressive, Decoder::Paper, _) => "Ask k nodes; later, two more",
    }
}
