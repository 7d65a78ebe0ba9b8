//! A repair.

use std::rc::Rc;

use super::common::{
    DecodedRows, agreeing, beat, capitalised, named, received_sheet, short_digest, skipped, truth,
    undone_sheet, with_dropped,
};
use super::{Beat, Chapter, Ending, Exhibit, Line, Outcome, Story};
use crate::codec::error::counted;
use crate::codec::repair::RepairRound;
use crate::lab::drawing;
use crate::lab::scenario::Scenario;
use crate::lab::sheet::{Derivation, Mark, Table, column_cells, row_matrix};
use crate::{Digest, Kind, Matrix, Symbol};

const LINES: [(Line, &str); 7] = [
    (Line::Ask, "Ask d helpers; later, two more"),
    (Line::Multiply, "Each sends h_j = g_fᵀy_j"),
    (Line::Locate, "Decode h in the [n, d] code"),
    (Line::Solve, "Undo G to get g_fᵀU"),
    (Line::Recover, "Rebuild the column y_f"),
    (Line::Check, "Check it; if it fails, go round"),
    (Line::End, "Store it, or refuse"),
];

pub fn tell(scenario: &Rc<Scenario>) -> Story {
    let (code, lost) = (&scenario.code, scenario.lost);
    let answers: Vec<(usize, Symbol)> = scenario
        .helpers
        .iter()
        .filter_map(|&node| Some((node, scenario.helper_symbol(node)?)))
        .collect();
    let mut chapters: Vec<Chapter> = Vec::new();
    let digest = Digest::of(&scenario.encoded.c.column(lost));
    let repaired = code.repair_from(lost, &answers, digest, &mut |round| {
        let known = chapters.last().map_or(0, |chapter| chapter.read.len());
        chapters.push(chapter(scenario, round, known));
    });

    let moved = counted(repaired.read.len(), "symbol");
    let sentence = match &repaired.column {
        Some(_) => {
            let liars = if repaired.located.is_empty() {
                String::new()
            } else {
                format!(" {} lied.", capitalised(named("helper", &repaired.located)))
            };
            format!(
                "Node {lost} is rebuilt from {moved}, where the whole message is {{B}} = {}.{liars}",
                code.message_length()
            )
        }
        None if answers.len() < code.d() => format!(
            "Only {} can answer, and a repair needs d = {}.",
            counted(answers.len(), "helper"),
            code.d()
        ),
        None => format!(
            "After {moved}, no helper is left to ask and no column had the right digest. Nothing is stored."
        ),
    };
    let outcome = if repaired.column.is_some() { Outcome::Recovered } else { Outcome::Failed };
    let mut story = Story {
        title: "Repair",
        lines: LINES.into(),
        chapters,
        ending: None,
        scenario: scenario.clone(),
        collector: None,
    };
    story.end(
        Ending { outcome, result: repaired.column, read: repaired.read, located: repaired.located },
        sentence,
        &["rebuilt", "traffic"],
    );
    story
}

fn chapter(scenario: &Rc<Scenario>, round: RepairRound, known: usize) -> Chapter {
    let scenario = scenario.clone();
    Chapter {
        beats: beats(&scenario, &round, known),
        accepted: round.accepted,
        read: round.helpers.clone(),
        located: round.decoding.corrections.iter().map(|&(node, _)| node).collect(),
        exhibits: Box::new(move || exhibits(&scenario, &round)),
    }
}

fn beats(scenario: &Scenario, round: &RepairRound, known: usize) -> Vec<Beat> {
    let (code, lost, new) = (&scenario.code, scenario.lost, &round.helpers[known..]);
    let asked_until = |count: usize| {
        scenario
            .helpers
            .iter()
            .position(|node| round.helpers[..count].last() == Some(node))
            .unwrap_or(0)
    };
    let between = &scenario.helpers[asked_until(known)..asked_until(round.helpers.len())];
    let down: Vec<usize> =
        between.iter().copied().filter(|&node| scenario.sent[node].is_none()).collect();
    let mut beats = Vec::new();
    if !new.is_empty() {
        let opening = if known == 0 { format!("Node {lost} is lost. ") } else { String::new() };
        beats.push(beat(
            Line::Ask,
            &["Y"],
            format!(
                "{opening}{} {} to help.{}",
                capitalised(named("node", new)),
                agreeing(new, "agrees", "agree"),
                skipped(&down)
            ),
        ));
        beats.push(beat(Line::Multiply, &["g-lost", "h", "traffic"], format!(
            "Each {{helper}} multiplies its {} by {{g_f}}, the lost node’s own vector, and sends just the one result. That makes {} so far.",
            counted(code.alpha(), "symbol"), counted(round.helpers.len(), "symbol")
        )));
    }

    let (spare, decoding) = (round.helpers.len() - code.d(), &round.decoding);
    let corrected: Vec<usize> = decoding.corrections.iter().map(|&(node, _)| node).collect();
    let setting = match decoding.erasures[..] {
        [left_out] => format!(
            "One spare symbol cannot locate a lie, so each helper is left out in turn: now node {left_out}."
        ),
        _ if spare == 0 => format!(
            "The symbols are a word of the [n, d] code. With exactly d = {} of them, any word looks right.",
            code.d()
        ),
        _ => format!(
            "With {spare} spare symbols, the [n, d] code corrects {}.",
            counted(spare / 2, "lie")
        ),
    };
    let result = match decoding.codeword {
        None => " No codeword is within reach, so this round gives up.".into(),
        Some(_) if corrected.is_empty() => String::new(),
        Some(_) => format!(" The decoder corrects {}.", named("helper", &corrected)),
    };
    beats.push(beat(
        Line::Locate,
        &["Y", "g-lost", "h", "traffic", "h-hat"][if new.is_empty() { 0 } else { 4 }..],
        format!("{setting}{result}"),
    ));

    if let Some(column) = &round.column {
        let (found, kept) = (short_digest(column), short_digest(&scenario.encoded.c.column(lost)));
        beats.push(beat(
            Line::Solve,
            &["projection"],
            "The word is (g_fᵀU)·G, so undoing G gives the row g_fᵀU.".into(),
        ));
        beats.push(beat(Line::Recover, &["rebuilt"], match code.kind() {
            Kind::Msr => format!("Z₁ and Z₂ are symmetric, so its two halves are Z₁g_f and Z₂g_f. The first plus {{λ}}_f = {} times the second is the lost column.", scenario.notation.show(code.delta()[lost])),
            Kind::Mbr => "U is symmetric, so that row is U·g_f: the lost column itself.".into(),
        }));
        beats.push(beat(Line::Check, &["rebuilt"], if round.accepted {
            format!("Its {{digest}} is {found}, the one that the other nodes kept: accepted.")
        } else {
            format!("Its {{digest}} is {found}, but the other nodes kept {kept}: refused. Some helper has lied.")
        }));
    }
    beats
}

fn exhibits(scenario: &Rc<Scenario>, round: &RepairRound) -> Vec<Exhibit> {
    let (code, notation, lost, helpers) =
        (&scenario.code, &scenario.notation, scenario.lost, &round.helpers);
    let (alpha, nodes) = (code.alpha(), with_dropped(scenario, helpers));
    let y = Matrix::from_fn(alpha, helpers.len(), |row, j| {
        scenario.sent[helpers[j]].as_ref().map_or(0, |column| column[row])
    });
    let true_word = |nodes: &[usize]| {
        truth(scenario, || {
            Matrix::from_fn(1, nodes.len(), |_, j| {
                if nodes[j] < code.n() { scenario.true_helper_symbol(nodes[j]) } else { 0 }
            })
        })
    };
    let vector = row_matrix(code.node_vector(lost));

    let g_lost = Table::new("g-lost", "{g_f}", notation, &vector.transposed()).columns(&[lost]);
    let sent = Table::new("h", "h", notation, &vector.times(&code.field, &y))
        .columns(helpers)
        .caption("what the helpers send");
    let decoded = DecodedRows {
        id: "h-hat",
        name: "ĥ",
        source: "h",
        first_row: 0,
        rows: std::slice::from_ref(&round.decoding),
        nodes: &nodes,
    };
    let shared = scenario.clone();
    let mut sheets = vec![
        received_sheet(scenario, helpers, &y, "stays on the helpers"),
        g_lost.derived(move |row, _| {
            Derivation::stated(format!("G[{row}][{lost}]"), [("G", row, lost)])
        }),
        sent.mark(Mark::Erased, &|_, j| round.decoding.erasures.contains(&helpers[j]))
            .against(true_word(helpers))
            .derived(move |_, j| {
                let sources =
                    column_cells("g-lost", 0..alpha, 0).chain(column_cells("Y", 0..alpha, j));
                Derivation::stated("g_f times this helper’s column", sources).sum(
                    &shared.notation,
                    shared.code.node_vector(lost),
                    &y.column(j),
                )
            }),
        decoded.sheet(scenario, &|table| {
            table.caption("h decoded; open its row").against(true_word(&nodes))
        }),
    ];
    if let (Some(projection), Some(column)) = (round.projection.clone(), &round.column) {
        let halves = (code.kind() == Kind::Msr).then_some(alpha);
        let table = Table::new("projection", "g_fᵀU", notation, &row_matrix(&projection))
            .split(None, halves);
        let table =
            table.against(truth(scenario, || vector.times(&code.field, &scenario.encoded.u)));
        sheets.push(undone_sheet(scenario, table, "h-hat", decoded.rows, &nodes, projection.len()));

        let table = Table::new("rebuilt", "y_f", notation, &row_matrix(column).transposed())
            .columns(&[lost])
            .caption("rebuilt");
        let shared = scenario.clone();
        sheets.push(
            table
                .against(truth(scenario, || scenario.encoded.c.block(0..alpha, lost..lost + 1)))
                .derived(move |row, _| match halves {
                    Some(half) => Derivation::stated(
                        "the first half plus λ_f times the second",
                        [("projection", 0, row), ("projection", 0, half + row)],
                    )
                    .sum(
                        &shared.notation,
                        &[1, shared.code.delta()[lost]],
                        &[projection[row], projection[half + row]],
                    ),
                    None => Derivation::stated("the same entry of g_fᵀU", [("projection", 0, row)]),
                }),
        );
    }
    let bar =
        |label: &'static str, symbols: usize| (label, symbols as f64, counted(symbols, "symbol"));
    let mut bars = vec![bar("This repair", helpers.len())];
    bars.extend((helpers.len() > code.d()).then(|| bar("With no lie", code.d())));
    bars.push(bar("The whole message", code.message_length()));
    let traffic = drawing::bars("Symbols moved", &bars);
    sheets
        .into_iter()
        .map(Exhibit::Matrix)
        .chain([Exhibit::Drawing { id: "traffic", svg: traffic.into() }])
        .collect()
}
