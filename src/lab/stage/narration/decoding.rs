//! The steps of a round of decoding, up to its check.

use super::sentence::{GIVES_UP, Sentence, dropped, fix_the_rest, lying, silent, suspected};
use crate::codec::error::counted;
use crate::lab::run::event::{Asked, Block, DecodedRows, SearchResult, VoteFailure};
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{agreeing, named, subject};

pub fn asked(frame: &Frame, asked: &Asked, columns: usize, correctable: usize) -> Sentence {
    let (code, answered) = (&frame.scenario.case.code, &asked.answered);
    let sends = subject("node", answered, "sends its column", "send their columns");
    let again = if frame.round > 0 { " too" } else { " to the {collector}" };
    let what = format!("{sends}{again}.{}{}", silent(&asked.silent), lying(frame, answered));
    let stored = if frame.step == 0 {
        "The message, laid out as {U}, is stored as {C} = U × {G}. "
    } else {
        ""
    };
    let has = format!("{{Y}} has {}", counted(columns, "column"));
    let why = match correctable {
        _ if columns < frame.answered().len() => format!(
            "Short of d + 1 = {} answers, this decoder has no use for more than k, so {has} still.",
            code.d() + 1
        ),
        0 => format!("{stored}{has}: enough to decode, but not to correct a lie."),
        _ => format!("{stored}{has}: enough to correct {}.", counted(correctable, "liar")),
    };
    Sentence::new(what, why)
}

/// The earlier decoder may leave an answer out of Y, and a lie with it.
fn liars_in_y(frame: &Frame) -> Vec<usize> {
    let mut liars = frame.scenario.liars_among(frame.round_figures.record.nodes());
    liars.sort_unstable();
    liars
}

pub fn multiplied(frame: &Frame) -> Sentence {
    let liars = liars_in_y(frame);
    let stays = match liars[..] {
        [] => String::new(),
        _ if !frame.shows_truth() => String::new(),
        _ => format!(
            " {{lie:The {} in {}.}}",
            agreeing(&liars, "lie stays", "lies stay"),
            named("column", &liars)
        ),
    };
    Sentence::new(
        format!(
            "The collector multiplies what each node sent by every read node’s column of {{Ḡ}}.{stays}"
        ),
        format!(
            "Entry (i, j) of {{ḠᵀY}} is P_i_j + {{λ}}_j·Q_i_j for two symmetric matrices \
             P and Q, unless node j lies.{}",
            dropped(frame, "read")
        ),
    )
}

pub fn split(frame: &Frame) -> Sentence {
    let liars = liars_in_y(frame);
    let cross = match liars[..] {
        [node] if frame.shows_truth() => {
            format!("{{lie:The lie can now reach only a cross: row and column {node}.}}")
        }
        [_, ..] if frame.shows_truth() => {
            "{lie:Each lie can now reach only a cross: its node’s row and column.}".into()
        }
        _ => "A lie can now reach only its node’s row and column.".into(),
    };
    Sentence::new(
        format!("Each mirrored pair of entries gives one entry of {{P̃}} and one of {{Q̃}}. {cross}"),
        "A pair has the same P and Q but two different λ from {Δ}: two equations in two unknowns. \
         The diagonal has no mirror, so it stays unknown.",
    )
}

pub fn rows_decoded(frame: &Frame, rows: &DecodedRows) -> Sentence {
    let code = &frame.scenario.case.code;
    let (whose, dimension) = match rows.block {
        Block::PTilde => ("Each row of {P̃} is", code.alpha()),
        Block::Lower if rows.rows == 1 => ("The last row of {Y} is", code.k()),
        Block::Lower => ("Each lower row of {Y} is", code.k()),
        Block::Upper => ("Each row of {Y′} is", code.k()),
        Block::Whole => ("Each row of {Y} is", code.d()),
    };
    let corrected = format!("{} corrected", counted(rows.corrections, "symbol"));
    let result = match rows.failed.len() {
        0 if rows.correctable == 0 && rows.block == Block::PTilde => {
            "completed, with too little to spare for a correction".into()
        }
        0 if rows.correctable == 0 => {
            "taken as it is, with too little to spare for a correction".into()
        }
        0 if rows.corrections == 0 => "checked against itself, and needs no correction".into(),
        0 => format!("checked against itself: {corrected} in all"),
        count if count == rows.rows => "checked against itself, and none can be mended".into(),
        _ if rows.corrections == 0 => {
            format!(
                "checked against itself, which leaves {} past mending",
                named("row", &rows.failed)
            )
        }
        _ => format!(
            "checked against itself: {corrected}, and {} past mending",
            named("row", &rows.failed)
        ),
    };
    let next = match &rows.suspects[..] {
        _ if !rows.goes_on => GIVES_UP.into(),
        [] => String::new(),
        suspects => format!(" So {}.", suspected(suspects)),
    };
    let origin = match rows.block {
        Block::PTilde => "A true row of P is a {codeword}",
        Block::Lower => "U ends in a block of zeros, so a true lower row is a {codeword}",
        Block::Upper | Block::Whole => "A true row is a {codeword}",
    };
    let power = match rows.correctable {
        0 => "It takes two spare entries to outvote a wrong one.".into(),
        correctable => {
            format!("The spare ones can outvote {} in a row.", counted(correctable, "error"))
        }
    };
    let zeros = if rows.block == Block::Whole { dropped(frame, "read") } else { String::new() };
    Sentence::new(
        format!("{whose} {result}.{next}"),
        format!(
            "{origin}: any {dimension} of its entries {}. {power}{zeros}",
            fix_the_rest(dimension)
        ),
    )
}

pub fn voted(suspects: &[usize], correctable: usize, failure: Option<VoteFailure>) -> Sentence {
    let (needed, lie) = (correctable + 2, if correctable == 1 { "lies" } else { "lie" });
    let found = match suspects {
        [] => format!("No column gets {needed} votes, so no node is suspected."),
        _ => format!(
            "{} {needed} votes or more, so {}.",
            subject("column", suspects, "gets", "get"),
            suspected(suspects)
        ),
    };
    let (next, why) = match failure {
        None if correctable == 0 => (
            "",
            "With too little to spare, this round could not have located a lie. It takes a check."
                .into(),
        ),
        None => (
            "",
            format!(
                "If at most {{v}} = {correctable} of these nodes {lie}, an honest column gets at most \
                 {correctable} and a liar’s at least {needed}."
            ),
        ),
        Some(VoteFailure::TooManySuspects) => (
            GIVES_UP,
            format!(
                "That is more suspects than the {{v}} = {correctable} that it can correct, so the votes cannot be trusted."
            ),
        ),
        Some(VoteFailure::UnclearColumn) => (
            GIVES_UP,
            format!(
                "A column has {} votes, which cannot happen if at most {{v}} = {correctable} {lie}. \
                 So the votes cannot be trusted.",
                correctable + 1
            ),
        ),
        Some(VoteFailure::TooFewRows) => (
            GIVES_UP,
            format!(
                "Fewer than {{α}} trusted rows were mended, so more than {{v}} = {correctable} of these nodes lie."
            ),
        ),
    };
    Sentence::new(format!("Each correction is a vote against its column. {found}{next}"), why)
}

pub fn located(suspects: &[usize]) -> Sentence {
    let what = match suspects {
        [] => "No symbol was corrected, so no node is suspected.".into(),
        _ => format!(
            "The corrections fall in {}, so {}.",
            named("column", suspects),
            suspected(suspects)
        ),
    };
    Sentence::new(
        what,
        "A node that was wrong in a lower row is not to be trusted in the upper ones.",
    )
}

pub fn lower_solved(frame: &Frame) -> Sentence {
    Sentence::new(
        "The lower rows give {Ã₂}, one part of the message.",
        format!(
            "They are A₂ × {{G_k}}, and any k = {} of G_k can be undone.",
            counted(frame.scenario.case.code.k(), "column")
        ),
    )
}

pub fn subtracted(frame: &Frame, erased: &[usize], kept: &[usize], goes_on: bool) -> Sentence {
    let code = &frame.scenario.case.code;
    if code.d() == code.k() {
        return Sentence::new(
            "{Y} is taken as it is, and called {Y′}.",
            "With d = k there is no A₂ to take out of it.",
        );
    }
    let (erasing, reason) = match (erased, kept) {
        ([], []) => (String::new(), ""),
        ([], _) => (" This decoder keeps the suspects’ columns in.".into(), ""),
        _ => (
            format!(" {{suspect:{} erased.}}", subject("column", erased, "is", "are")),
            " A missing symbol uses up one spare node, and a wrong one two.",
        ),
    };
    let stop = if goes_on { String::new() } else { format!(" Fewer than k are left.{GIVES_UP}") };
    Sentence::new(
        format!(
            "The share of {{Ã₂}} is taken out of the upper rows, which leaves {{Y′}}.{erasing}{stop}"
        ),
        format!("The upper rows are A₁ × G_k plus A₂ᵀ × {{S}}.{reason}"),
    )
}

pub fn blocks_recovered(from: &[usize]) -> Sentence {
    Sentence::new(
        format!(
            "The rows and columns of {}, on which no suspicion fell, give {{Z₁}} and {{Z₂}}.",
            named("node", from)
        ),
        "There, {P̂} should be ḠᵀZ₁Ḡ and {Q̂} should be ḠᵀZ₂Ḡ. That part of {Ḡ} is square, \
         so it can be undone on both sides.",
    )
}

pub fn upper_solved(is_symmetric: bool) -> Sentence {
    let shape = match is_symmetric {
        true => "It is symmetric, as A₁ must be.",
        false => "It is not symmetric, which only a lie can cause; its upper triangle is used.",
    };
    Sentence::new(
        "The upper rows give {Ã₁}, the rest of the message.",
        format!("{{G_k}} is undone as before. {shape}"),
    )
}

pub fn searched(frame: &Frame, found: &SearchResult) -> Sentence {
    const PAIRS: &str =
        "U is symmetric, so two honest nodes always agree: g_iᵀy_j = g_jᵀy_i. A liar seldom does.";
    let k = frame.scenario.case.code.k();
    match found {
        SearchResult::Clique(Some(nodes)) => Sentence::new(
            format!(
                "The collector tests the nodes in pairs, and tries a {{clique}} that all agree: {}.",
                named("node", nodes)
            ),
            PAIRS,
        ),
        SearchResult::Clique(None) => Sentence::new(
            format!(
                "The collector tests the nodes in pairs, but finds no {{clique}} of k = {k} that gives a message."
            ),
            PAIRS,
        ),
        SearchResult::Locator { picked, equations, roots, guesses } => Sentence::new(
            format!(
                "The collector finds one {{locator}} that fits the rows of {{P̃}} together, so {}.",
                suspected(roots)
            ),
            format!(
                "Honest rows are all wrong at the same places. Guessing that {} {} honest led to {} ({} tried).",
                named("row", picked),
                agreeing(picked, "is", "are"),
                counted(*equations, "equation"),
                counted(*guesses, "locator"),
            ),
        ),
        SearchResult::FewSets => Sentence::new(
            format!("The collector tries sets of k = {}, one after another.", counted(k, "node")),
            "No shared {locator} settles it, but there are so few sets that each can be tried.",
        ),
        SearchResult::Nothing { guesses } => Sentence::new(
            "The collector looks for one {locator} that fits the rows of {P̃} together, and finds none.",
            format!(
                "Of {} tried, none fits the rows of k + 1 = {} nodes.",
                counted(*guesses, "locator"),
                k + 1
            ),
        ),
    }
}
