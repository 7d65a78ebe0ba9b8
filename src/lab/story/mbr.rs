//! A round of Algorithm 2.

use std::rc::Rc;

use super::common::{
    DecodedRows, agreeing, beat, candidate_exhibits, capitalised, named, rows_summary,
    true_columns, truth, undone_sheet,
};
use super::{Beat, Exhibit, Line};
use crate::lab::scenario::Scenario;
use crate::lab::sheet::{Derivation, Mark, Sheet, Table, Verdict, column_cells};
use crate::trace::{MbrWork, Round};
use crate::{Decoder, Matrix};

pub const LINES: &[(Line, &str)] = &[
    (Line::DecodeRows, "Decode Y’s last d − k rows"),
    (Line::Locate, "Locate the wrong columns"),
    (Line::Solve, "Read off Ã₂"),
    (Line::Subtract, "Subtract: Y′ = Y_k − Ã₂ᵀS"),
    (Line::DecodeAgain, "Decode the rows of Y′"),
    (Line::Recover, "Read off Ã₁"),
];

pub fn beats(scenario: &Scenario, round: &Round, work: &MbrWork) -> Vec<Beat> {
    let (k, d, located) = (scenario.code.k(), scenario.code.d(), &round.located);
    let labels: Vec<usize> = (0..d).collect();
    let or_stop = |goes_on: bool| if goes_on { "" } else { " So this round gives up." };
    let mut beats = Vec::new();
    if d > k {
        beats.push(beat(Line::DecodeRows, &["lower"], format!(
            "U ends in a zero block, so from row {k} on, Y holds words of the [n, k] code of {{G_k}} alone. {}{}",
            rows_summary(&work.lower_rows, &labels[k..]),
            or_stop(work.a2.is_some())
        )));
        if work.a2.is_none() {
            return beats;
        }
        beats.push(beat(
            Line::Locate,
            &["lower"],
            match located[..] {
                [] => "No symbol needed correcting, so no node is under suspicion.".into(),
                _ => format!(
                    "The corrections fall in {}: {} taken for {}.",
                    named("column", located),
                    agreeing(located, "that node is", "those nodes are"),
                    agreeing(located, "a liar", "liars")
                ),
            },
        ));
        beats.push(beat(
            Line::Solve,
            &["A2"],
            format!("Undoing G_k on k = {k} columns of the decoded rows gives {{Ã₂}}."),
        ));
    }
    let erasing = match work.erased[..] {
        [] if scenario.decoder == Decoder::Earlier && !located.is_empty() => {
            " This decoder keeps the located columns in.".into()
        }
        [] => String::new(),
        _ => format!(
            " {} {} erased: an erasure costs half as much as an error.",
            capitalised(named("column", &work.erased)),
            agreeing(&work.erased, "is", "are")
        ),
    };
    let subtracting = if d > k {
        "Taking Ã₂’s share, Ã₂ᵀ{S}, from the top rows of Y leaves {Y′}"
    } else {
        "With d = k there is no A₂, so Y is already {Y′}"
    };
    let too_few = if work.upper_rows.is_empty() { " Fewer than k columns are left." } else { "" };
    beats.push(beat(
        Line::Subtract,
        &["Y-prime"],
        format!(
            "{subtracting}, whose {k} rows are words of the [n, k] code.{erasing}{too_few}{}",
            or_stop(too_few.is_empty())
        ),
    ));
    if too_few.is_empty() {
        beats.push(beat(
            Line::DecodeAgain,
            &["upper"],
            format!(
                "The same decoder goes over Y′. {}{}",
                rows_summary(&work.upper_rows, &labels),
                or_stop(work.a1.is_some())
            ),
        ));
    }
    if let Some(a1) = &work.a1 {
        let shape = if *a1 == a1.transposed() {
            "It is symmetric, as A₁ must be."
        } else {
            "It is not symmetric, a sign of a lie; m̃ takes its upper triangle."
        };
        beats.push(beat(
            Line::Recover,
            &["A1"],
            format!("Undoing G_k again gives {{Ã₁}}. {shape}"),
        ));
    }
    beats
}

pub fn exhibits(scenario: &Rc<Scenario>, round: &Rc<Round>, work: &MbrWork) -> Vec<Exhibit> {
    let (code, nodes, u) = (&scenario.code, &round.nodes, &scenario.encoded.u);
    let (k, d) = (code.k(), code.d());
    let true_upper = || {
        truth(scenario, || {
            Matrix::from_fn(k, nodes.len(), |row, j| {
                code.field.dot(&u.row(row)[..k], code.g_column(nodes[j]))
            })
        })
    };
    let mut sheets = Vec::new();
    if d > k {
        let rows = DecodedRows {
            id: "lower",
            name: "Ĉ lower",
            source: "Y",
            first_row: k,
            rows: &work.lower_rows,
            nodes,
        };
        sheets.push(rows.sheet(scenario, &|mut table| {
            let corrections = |node| {
                work.lower_rows
                    .iter()
                    .filter(|row| row.corrections.iter().any(|&(at, _)| at == node))
                    .count()
            };
            let judged = |count| (count, if count > 0 { Verdict::Lying } else { Verdict::Trusted });
            table.counts = nodes.iter().map(|&node| judged(corrections(node))).collect();
            table.caption("click a row to open it").against(truth(scenario, || {
                true_columns(scenario, nodes).block(k..d, 0..nodes.len())
            }))
        }));
        sheets.extend(work.a2.iter().map(|a2| {
            let table = Table::new("A2", "{Ã₂}", &scenario.notation, a2)
                .against(truth(scenario, || u.block(k..d, 0..k)));
            undone_sheet(scenario, table, "lower", &work.lower_rows, nodes, k)
        }));
    }
    if let (Some(y_prime), Some(a2)) = (&work.y_prime, &work.a2) {
        let table = Table::new("Y-prime", "{Y′}", &scenario.notation, y_prime)
            .columns(nodes)
            .against(true_upper());
        sheets.push(y_prime_sheet(
            table.mark(Mark::Erased, &|_, j| work.erased.contains(&nodes[j])),
            scenario.clone(),
            round.clone(),
            a2.transposed(),
        ));
    }
    if !work.upper_rows.is_empty() {
        let rows = DecodedRows {
            id: "upper",
            name: "Ĉ upper",
            source: "Y-prime",
            first_row: 0,
            rows: &work.upper_rows,
            nodes,
        };
        sheets
            .push(rows.sheet(scenario, &|table| table.caption("Y′ decoded").against(true_upper())));
    }
    sheets.extend(work.a1.iter().map(|a1| {
        let table = Table::new("A1", "{Ã₁}", &scenario.notation, a1)
            .against(truth(scenario, || u.block(0..k, 0..k)));
        undone_sheet(scenario, table, "upper", &work.upper_rows, nodes, k)
    }));
    let source = move |row: usize, column| {
        Some(if row < k { ("A1", row, column) } else { ("A2", row - k, column) })
    };
    let candidate = round
        .candidate
        .iter()
        .flat_map(|candidate| candidate_exhibits(scenario, ["m", "words"], candidate, source));
    sheets.into_iter().map(Exhibit::Matrix).chain(candidate).collect()
}

fn y_prime_sheet(
    table: Table,
    scenario: Rc<Scenario>,
    round: Rc<Round>,
    a2_columns: Matrix,
) -> Sheet {
    table.derived(move |row, j| {
        let (code, node) = (&scenario.code, round.nodes[j]);
        let (k, d) = (code.k(), code.d());
        let sources = [("Y", row, j)].into_iter().chain(column_cells("A2", 0..d - k, row)).chain(column_cells("G", k..d, node));
        let left = [&[round.y.at(row, j)], a2_columns.row(row)].concat();
        let right = [&[1], &code.g_column(node)[k..]].concat();
        Derivation::stated(format!("Y[{row}][{node}] plus column {row} of Ã₂ times column {node} of S (to subtract is to add)"), sources)
            .sum(&scenario.notation, &left, &right)
    })
}
