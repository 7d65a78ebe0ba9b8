//! The sentences for the steps that decoders of both codes share: asking, correcting rows, and the joint
//! search.
//!
//! The strings are markup, which `lab/text/markup.rs` defines: `{Y}` is a term with a tooltip, and `{lie:…}`
//! is coloured. Inside `markup!` those braces are doubled.

use super::sentence::{
    ROUND_FAILS, Sentence, down, dropped, fix_the_rest_phrase, lying, suspected,
};
use crate::codec::error::counted;
use crate::lab::run::event::{Asked, Block, DecodedRows, SearchResult};
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{agreeing, named, subject};
use crate::lab::text::{Markup, markup};

/// The collector has asked some nodes. The round uses `columns` answers, and can correct `correctable` liars.
pub fn asked(frame: &Frame, asked: &Asked, columns: usize, correctable: usize) -> Sentence {
    let what = markup!(
        "{send}{to_whom}.{down}{lying}",
        send = subject("node", &asked.answered, "sends its column", "send their columns"),
        to_whom = if frame.round > 0 { " too" } else { " to the {collector}" },
        down = down(&asked.silent),
        lying = lying(frame, &asked.answered),
    );
    let stored = match (frame.step, frame.shows_truth()) {
        (0, true) => "The message, laid out as {U}, is stored as {C} = U × {G}. ",
        (0, false) => "The collector has the public {G}, but neither {U} nor {C}. ",
        _ => "",
    };
    let power = power_of_columns(frame, columns, correctable);
    Sentence::new(what, markup!("{stored}{power}", stored, power))
}

/// What the decoder on view can do with this many columns.
fn power_of_columns(frame: &Frame, columns: usize, correctable: usize) -> Markup {
    let code = &frame.scenario.case.code;
    let has = markup!("{{Y}} has {columns}", columns = counted(columns, "column"));
    let liars = counted(correctable, "liar");
    if columns < frame.answered().len() {
        let needed = code.d() + 1;
        return markup!(
            "This decoder uses only k answers until it has d + 1 = {needed}, so {has} still.",
            needed,
            has
        );
    }
    if frame.scenario.is_joint() && columns > code.k() {
        let sure =
            (correctable > 0).then(|| markup!("enough to correct {liars} for sure, and ", liars));
        let most = counted(columns - code.k(), "liar");
        return markup!("{has}: {sure}a search may get past {most}.", has, sure, most);
    }
    match correctable {
        0 => markup!("{has}: enough to decode, but not to correct a lie.", has),
        _ => markup!("{has}: enough to correct {liars}.", has, liars),
    }
}

/// The decoder has tried to correct each row of one matrix, which `rows.block` names.
pub fn rows_decoded(frame: &Frame, rows: &DecodedRows) -> Sentence {
    let code = &frame.scenario.case.code;
    // `dimension` is the number of entries that fix a row.
    let (each_row, dimension) = match rows.block {
        Block::PTilde => ("Each row of {P̃}", code.alpha()),
        Block::Lower if rows.rows == 1 => ("The last row of {Y}", code.k()),
        Block::Lower => ("Each lower row of {Y}", code.k()),
        Block::Upper => ("Each row of {Y′}", code.k()),
        Block::Whole => ("Each row of {Y}", code.d()),
    };
    let next = match &rows.suspects[..] {
        _ if !rows.goes_on => ROUND_FAILS.into(),
        [] => Markup::default(),
        suspects => markup!(" So {suspected}.", suspected = suspected(suspects)),
    };
    let true_row = match rows.block {
        Block::PTilde => "A true row of P",
        Block::Lower => "U ends in a block of zeros, so a true lower row",
        Block::Upper | Block::Whole => "A true row",
    };
    let power = match rows.correctable {
        0 => "It takes two spare entries to outvote a wrong one.".into(),
        count => markup!("The spare ones can outvote {errors}.", errors = counted(count, "error")),
    };
    Sentence::new(
        markup!("{each_row} is {result}.{next}", each_row, result = result_of_rows(rows), next),
        markup!(
            "{true_row} is a {{codeword}}: any {dimension} of its entries {fix}. {power}{zeros}",
            true_row,
            dimension,
            fix = fix_the_rest_phrase(dimension),
            power,
            zeros = dropped(frame, "read").filter(|_| rows.block == Block::Whole),
        ),
    )
}

/// Ends the phrase "Each row is …".
fn result_of_rows(rows: &DecodedRows) -> String {
    let changed = counted(rows.corrections, "symbol");
    let failed = named("row", &rows.failed);
    match rows.failed.len() {
        0 if rows.correctable == 0 && rows.block == Block::PTilde => {
            "completed, with too little to spare for a correction".into()
        }
        0 if rows.correctable == 0 => {
            "taken as it is, with too little to spare for a correction".into()
        }
        0 if rows.corrections == 0 => "a codeword already, and needs no correction".into(),
        0 => format!("corrected to the nearest codeword, which changes {changed}"),
        count if count == rows.rows => "too far from every codeword to be corrected".into(),
        _ if rows.corrections == 0 => {
            format!("a codeword, except for {failed}, which cannot be corrected")
        }
        _ => format!(
            "corrected if a codeword is near. That changes {changed}, and fails for {failed}"
        ),
    }
}

/// The joint decoder has searched for honest nodes. For MBR it seeks a clique: nodes that all agree with each
/// other. For MSR it seeks a locator: a polynomial that is 0 at the liars.
pub fn searched(frame: &Frame, result: &SearchResult) -> Sentence {
    const PAIRS: &str =
        "U is symmetric, so two honest nodes always agree: g_iᵀy_j = g_jᵀy_i. A liar seldom does.";
    let k = frame.scenario.case.code.k();
    match result {
        SearchResult::Clique(Some(nodes)) => Sentence::new(
            markup!(
                "The collector tests the nodes in pairs, and tries a {{clique}} that all agree: {nodes}.",
                nodes = named("node", nodes)
            ),
            PAIRS,
        ),
        SearchResult::Clique(None) => Sentence::new(
            markup!(
                "The collector tests the nodes in pairs, but finds no {{clique}} of k = {k} that gives a message.",
                k
            ),
            PAIRS,
        ),
        SearchResult::Locator { picked, equations, roots, guesses } => Sentence::new(
            markup!(
                "The collector finds one {{locator}} that fits several rows of {{P̃}}, so {suspected}.",
                suspected = suspected(roots)
            ),
            markup!(
                "Honest nodes’ rows are wrong in the same columns. The guess that {rows} {are} honest \
                 gave {equations} ({guesses} tried).",
                rows = named("row", picked),
                are = agreeing(picked, "is", "are"),
                equations = counted(*equations, "equation"),
                guesses = counted(*guesses, "locator"),
            ),
        ),
        SearchResult::FewSets => Sentence::new(
            markup!(
                "The collector tries sets of k = {nodes}, one after another.",
                nodes = counted(k, "node")
            ),
            "No {locator} fits enough rows, but there are so few sets that each can be tried.",
        ),
        SearchResult::Nothing { guesses } => Sentence::new(
            "The collector looks for one {locator} that fits several rows of {P̃}, and finds none.",
            markup!(
                "Of {guesses} tried, none fits the rows of k + 1 = {needed} nodes.",
                guesses = counted(*guesses, "locator"),
                needed = k + 1
            ),
        ),
    }
}
