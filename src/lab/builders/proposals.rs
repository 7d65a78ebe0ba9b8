//! How a row was corrected: what each choice of its entries proposes, and the decoder's own working.
//!
//! A few entries fix a whole Reed–Solomon row, so each choice of that many *proposes* a row. The proposal
//! that agrees with enough entries *wins*. The decoder finds the same row faster, from parity checks
//! (*syndromes*).
//!
//! In the sentences, braces mark a term with a tooltip or coloured text: see `lab::text::markup`.

use super::context::Context;
use crate::Symbol;
use crate::codec::error::counted;
use crate::lab::figure::kinds::{ReportLine, RowReport};
use crate::lab::figure::proposals::{Proposal, Proposals};
use crate::lab::figure::table::row_matrix;
use crate::lab::text::phrases::joined;
use crate::lab::text::{Markup, markup};
use crate::trace::RowDecoding;

/// With more choices than this, only the winner is shown.
const MAX_CHOICES: usize = 20;

/// The distinct rows that the choices of entries propose. `received` has an entry for each of `nodes`. Any
/// `dimension` entries fix a row.
pub fn proposals(
    context: &Context,
    nodes: &[usize],
    received: &[Symbol],
    dimension: usize,
    decoding: &RowDecoding,
) -> Proposals {
    let code = &context.code;
    let known: Vec<usize> =
        (0..nodes.len()).filter(|&column| !decoding.erasures.contains(&nodes[column])).collect();
    let choices = choices_of(&known, dimension);
    let mut rows: Vec<Proposal> = Vec::new();
    for columns in choices.iter().flatten() {
        let chosen: Vec<usize> = columns.iter().map(|&column| nodes[column]).collect();
        let entries: Vec<Symbol> = columns.iter().map(|&column| received[column]).collect();
        let unknowns = row_matrix(&entries).times(&code.field, &code.inverse_at(&chosen));
        let codeword = unknowns.times(&code.field, &code.g_at(0..dimension, nodes)).row(0).to_vec();
        match rows.iter_mut().find(|row| row.codeword == codeword) {
            Some(row) => row.choices.push(chosen),
            None => rows.push(Proposal {
                is_winner: decoding.codeword.as_ref() == Some(&codeword),
                choices: vec![chosen],
                codeword,
            }),
        }
    }
    if choices.is_none() {
        rows.extend(decoding.codeword.clone().map(|codeword| Proposal {
            choices: Vec::new(),
            codeword,
            is_winner: true,
        }));
    }
    Proposals {
        notation: context.notation.clone(),
        nodes: nodes.to_vec(),
        received: (0..nodes.len())
            .map(|column| known.contains(&column).then(|| received[column]))
            .collect(),
        dimension,
        needed: known.len() - known.len().saturating_sub(dimension) / 2,
        is_complete: choices.is_some(),
        rows,
    }
}

/// Every way to pick `count` of `items`, or `None` if there are too many.
fn choices_of(items: &[usize], count: usize) -> Option<Vec<Vec<usize>>> {
    let mut choices = vec![Vec::new()];
    for (index, &item) in items.iter().enumerate() {
        let later = items.len() - index - 1;
        let mut next = Vec::new();
        for choice in choices {
            if choice.len() < count {
                next.push([&choice[..], &[item]].concat());
            }
            // A choice may skip this item only if the later ones can still complete it.
            if choice.len() + later >= count {
                next.push(choice);
            }
        }
        choices = Some(next).filter(|next| next.len() <= MAX_CHOICES)?;
    }
    Some(choices)
}

pub fn report(context: &Context, decoding: &RowDecoding, proposals: Proposals) -> RowReport {
    RowReport { verdict: verdict(&proposals), fast_way: fast_way(context, decoding), proposals }
}

/// The sentences that say what it takes to win, and whether a proposal does.
fn verdict(proposals: &Proposals) -> Markup {
    let dimension = proposals.dimension;
    let needed = proposals.needed;
    let known = proposals.known();
    let result = match proposals.rows.iter().find(|proposal| proposal.is_winner) {
        Some(winner) => {
            markup!("The winner agrees with {support}.", support = proposals.support(winner))
        }
        None => "None does, so the row is not corrected.".into(),
    };
    markup!(
        "Any {dimension} of these {known} entries propose a whole row. A row wins if it agrees with at least {needed}. {result}",
        dimension,
        known,
        needed,
        result
    )
}

/// The decoder's own working for the row: its erasures, syndromes, locator and corrections.
fn fast_way(context: &Context, decoding: &RowDecoding) -> Vec<ReportLine> {
    let notation = &context.notation;
    let correctable = decoding.syndromes.len().saturating_sub(decoding.erasures.len()) / 2;
    let correction = |&(node, error): &(usize, Symbol)| {
        let root = notation.show(context.code.upper.points[node]);
        format!("add {} at node {node} (the root x = {root})", notation.factor(error))
    };
    let corrections = match &decoding.codeword {
        Some(_) => joined(decoding.corrections.iter().map(correction), "; "),
        None if decoding.locator.len() > correctable + 1 => {
            format!("impossible: the locator calls for more than {}", counted(correctable, "error"))
        }
        None => "impossible: the locator has too few roots among the nodes".into(),
    };
    let line = |name, value: String, meaning| ReportLine {
        name,
        value: if value.is_empty() { "none".into() } else { value },
        meaning,
    };
    vec![
        line(
            "{Erasures}",
            joined(decoding.erasures.iter().map(|node| format!("node {node}")), ", "),
            "Entries that are known to be missing.",
        ),
        line(
            "{Syndromes}",
            notation.list(&decoding.syndromes),
            "Weighted sums of the row, which are all 0 for a codeword.",
        ),
        line(
            "{Locator}",
            notation.polynomial(&decoding.locator),
            "A polynomial, solved from the syndromes, that is 0 at each wrong entry’s x.",
        ),
        line("Corrections", corrections, "What turns the row into the winner."),
    ]
}
