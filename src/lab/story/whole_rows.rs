//! A later round of the earlier MSR decoder.

use std::rc::Rc;

use super::common::{
    DecodedRows, beat, candidate_exhibits, rows_summary, true_columns, truth, undone_sheet,
    with_dropped,
};
use super::{Beat, Exhibit, Line};
use crate::lab::scenario::Scenario;
use crate::lab::sheet::Table;
use crate::trace::{Round, RowsWork};

pub const LINE: (Line, &str) = (Line::DecodeAgain, "Past d nodes, instead: decode Y’s rows");

pub fn beats(work: &RowsWork) -> Vec<Beat> {
    let summary = rows_summary(&work.rows, &(0..work.rows.len()).collect::<Vec<_>>());
    let next = if work.u.is_some() { "Undoing G gives Ũ." } else { "So this round gives up." };
    let sentence = format!(
        "Each row of Y is a word of the [n, d] code of {{G}}, which takes d nodes before it corrects anything. {summary} {next}"
    );
    vec![beat(LINE.0, &["rows", "U-tilde"], sentence)]
}

pub fn exhibits(scenario: &Rc<Scenario>, round: &Round, work: &RowsWork) -> Vec<Exhibit> {
    let nodes = with_dropped(scenario, &round.nodes);
    let rows = DecodedRows {
        id: "rows",
        name: "Ĉ",
        source: "Y",
        first_row: 0,
        rows: &work.rows,
        nodes: &nodes,
    };
    let decoded = rows.sheet(scenario, &|table| {
        table
            .caption("click a row to open it")
            .against(truth(scenario, || true_columns(scenario, &nodes)))
    });
    let u = work.u.iter().map(|u| {
        let table = Table::new("U-tilde", "Ũ", &scenario.notation, u).split(None, Some(u.height()));
        undone_sheet(
            scenario,
            table.against(truth(scenario, || scenario.encoded.u.clone())),
            "rows",
            &work.rows,
            &nodes,
            u.width(),
        )
    });
    let source = |row, column| Some(("U-tilde", row, column));
    let candidate = round
        .candidate
        .iter()
        .flat_map(|candidate| candidate_exhibits(scenario, ["m", "words"], candidate, source));
    [decoded].into_iter().chain(u).map(Exhibit::Matrix).chain(candidate).collect()
}
