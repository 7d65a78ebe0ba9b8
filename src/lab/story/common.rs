//! Phrases and sheets that every kind of round uses.

use std::rc::Rc;

use super::{Beat, Exhibit, Line};
use crate::codec::error::counted;
use crate::lab::link::joined;
use crate::lab::scenario::Scenario;
use crate::lab::sheet::{Cell, Derivation, Mark, RowReport, Sheet, Table, row_cells};
use crate::lab::words;
use crate::trace::RowDecoding;
use crate::{Check, Generator, Matrix, Symbol};

pub fn beat(line: Line, shows: &'static [&'static str], sentence: String) -> Beat {
    Beat { line, sentence, shows }
}

/// "node 3", "nodes 0, 1 and 2", or a count where a list would be too long to read.
pub fn named(noun: &str, items: &[usize]) -> String {
    match items {
        [] => format!("no {noun}"),
        [only] => format!("{noun} {only}"),
        [first @ .., last] if items.len() <= 10 => {
            format!("{noun}s {} and {last}", joined(first, ", "))
        }
        _ => format!("{} {noun}s ({}, …)", items.len(), joined(&items[..5], ", ")),
    }
}

pub fn capitalised(text: String) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

/// `one` for a single item, else `many`.
pub fn agreeing<'a, T>(items: &[T], one: &'a str, many: &'a str) -> &'a str {
    if items.len() <= 1 { one } else { many }
}

pub fn skipped(down: &[usize]) -> String {
    match down {
        [] => String::new(),
        _ => format!(
            " {} {} down, and skipped.",
            capitalised(named("node", down)),
            agreeing(down, "is", "are")
        ),
    }
}

/// What happened when these rows were decoded.
pub fn rows_summary(rows: &[RowDecoding], labels: &[usize]) -> String {
    let failed: Vec<usize> = rows
        .iter()
        .zip(labels)
        .filter(|(row, _)| row.codeword.is_none())
        .map(|(_, &label)| label)
        .collect();
    let corrections = counted(rows.iter().map(|row| row.corrections.len()).sum(), "correction");
    match failed.len() {
        0 => format!("Every row decodes, with {corrections} in all."),
        count if count == rows.len() => "No row has a codeword within reach.".into(),
        _ => format!(
            "{} {} no codeword within reach; the others need {corrections} in all.",
            capitalised(named("row", &failed)),
            agreeing(&failed, "has", "have")
        ),
    }
}

pub fn check_sentence(scenario: &Scenario, candidate: &[Symbol], accepted: bool) -> String {
    let (data, tag) = candidate.split_at(candidate.len() - scenario.check.length());
    let name = match scenario.check {
        Check::Crc { .. } => "CRC",
        Check::Hash { .. } => "hash",
        Check::None => {
            return "There is no check, so the first {m̃} is accepted, right or wrong.".into();
        }
        Check::Digest => {
            let [found, held] = [candidate, &scenario.message].map(short_digest);
            return if accepted {
                format!(
                    "The {{digest}} of {{m̃}} is {found}, the one that the collector holds: accepted."
                )
            } else {
                format!(
                    "The {{digest}} of {{m̃}} is {found}, but the collector holds {held}: refused. Some node has lied."
                )
            };
        }
    };
    let [found, expected] =
        [tag, &scenario.check.tag(scenario.code.m(), data)].map(|tag| scenario.notation.list(tag));
    if accepted {
        format!("The data in {{m̃}} has the {name} ({expected}), and that is how m̃ ends: accepted.")
    } else {
        format!("The data in {{m̃}} has the {name} ({expected}), but m̃ ends in ({found}): refused.")
    }
}

pub fn short_digest(symbols: &[Symbol]) -> String {
    format!("{:.8}…", crate::Digest::of(symbols))
}

/// Computes the truth to compare a sheet with, if the reader has asked to see it.
pub fn truth(scenario: &Scenario, compute: impl FnOnce() -> Matrix) -> Option<Matrix> {
    scenario.marks_truth.then(compute)
}

/// C at these nodes. A dropped node stores zeros.
pub fn true_columns(scenario: &Scenario, nodes: &[usize]) -> Matrix {
    Matrix::from_fn(scenario.code.alpha(), nodes.len(), |row, j| {
        scenario.encoded.c.get(row, nodes[j]).unwrap_or(0)
    })
}

pub fn with_dropped(scenario: &Scenario, nodes: &[usize]) -> Vec<usize> {
    nodes.iter().copied().chain(scenario.code.shape.dropped_nodes()).collect()
}

/// Y: the columns that these nodes hold.
pub fn received_sheet(
    scenario: &Rc<Scenario>,
    nodes: &[usize],
    y: &Matrix,
    caption: &str,
) -> Sheet {
    let lower_block = Some(scenario.code.k())
        .filter(|&k| scenario.code.kind() == crate::Kind::Mbr && k < y.height());
    let table = Table::new("Y", "{Y}", &scenario.notation, y)
        .columns(nodes)
        .split(lower_block, None)
        .caption(caption);
    let (scenario, nodes, y) = (scenario.clone(), nodes.to_vec(), y.clone());
    table.against(truth(&scenario, || true_columns(&scenario, &nodes))).derived(move |row, j| {
        let (node, notation) = (nodes[j], &scenario.notation);
        let (sent, stored) = (y.at(row, j), scenario.encoded.c.at(row, node));
        let working = match sent ^ stored {
            0 => notation.show(sent),
            error => format!(
                "{} + the lie {} = {}",
                notation.factor(stored),
                notation.factor(error),
                notation.show(sent)
            ),
        };
        Derivation::stated(
            format!("symbol {row} of node {node}, in place of C[{row}][{node}]"),
            [("C", row, node)],
        )
        .working(working)
    })
}

/// The decoded rows of the sheet `source`, whose rows start at `first_row`.
pub struct DecodedRows<'a> {
    pub id: &'static str,
    pub name: &'static str,
    pub source: &'static str,
    pub first_row: usize,
    pub rows: &'a [RowDecoding],
    pub nodes: &'a [usize],
}

impl DecodedRows<'_> {
    pub fn sheet(&self, scenario: &Rc<Scenario>, finish: &dyn Fn(Table) -> Table) -> Sheet {
        let (source, first_row) = (self.source, self.first_row);
        let (rows, nodes): (Rc<[RowDecoding]>, Rc<[usize]>) = (self.rows.into(), self.nodes.into());
        let mut table = Table::new(
            self.id,
            self.name,
            &scenario.notation,
            &Matrix::zero(rows.len(), nodes.len()),
        )
        .columns(&nodes)
        .each(&|row, j, entry| entry.value = rows[row].codeword.as_ref().map(|word| word[j]))
        .mark(Mark::Changed, &|row, j| {
            rows[row].corrections.iter().any(|&(node, _)| node == nodes[j])
        });
        table.row_labels.iter_mut().for_each(|label| *label += first_row);

        let (notation, for_cells, labels) =
            (scenario.notation.clone(), rows.clone(), nodes.clone());
        let sheet = finish(table).derived(move |row, j| {
            let decoding = &for_cells[row];
            let others = row_cells(source, first_row + row, 0..labels.len());
            let Some(value) = decoding.codeword.as_ref().map(|word| word[j]) else {
                return Derivation::stated(
                    "unknown: this row has no codeword within reach",
                    others,
                );
            };
            match decoding.corrections.iter().find(|&&(node, _)| node == labels[j]) {
                Some(&(_, error)) => {
                    Derivation::stated("corrected from the rest of its row", others).working(
                        format!(
                            "{} + the error {} = {}",
                            notation.factor(value ^ error),
                            notation.factor(error),
                            notation.show(value)
                        ),
                    )
                }
                None if decoding.erasures.contains(&labels[j]) => {
                    Derivation::stated("an erasure, filled in from the rest of its row", others)
                        .working(notation.show(value))
                }
                None => Derivation::stated("left as it was", [(source, first_row + row, j)])
                    .working(notation.show(value)),
            }
        });
        let scenario = scenario.clone();
        Sheet {
            report: Some(Rc::new(move |row| row_report(&scenario, &rows[row], &nodes))),
            ..sheet
        }
    }
}

fn row_report(scenario: &Scenario, decoding: &RowDecoding, nodes: &[usize]) -> RowReport {
    let notation = &scenario.notation;
    let or_none = |text: String| if text.is_empty() { "none".into() } else { text };
    let reach = decoding.syndromes.len().saturating_sub(decoding.erasures.len()) / 2;
    let correction = |&(node, error): &(usize, Symbol)| {
        format!(
            "add {} at node {node} (the root x = {})",
            notation.factor(error),
            notation.show(scenario.code.upper.points[node])
        )
    };
    let result = match &decoding.codeword {
        Some(_) => or_none(joined(decoding.corrections.iter().map(correction), "; ")),
        None if decoding.locator.len() > reach + 1 => {
            "impossible: the locator’s degree is past the reach".into()
        }
        None => "impossible: the locator has too few roots among the nodes".into(),
    };
    vec![
        ("Reach", format!("{} among {}", counted(reach, "error"), counted(nodes.len(), "symbol"))),
        (
            "{Erasures}",
            or_none(joined(decoding.erasures.iter().map(|node| format!("node {node}")), ", ")),
        ),
        ("{Syndromes}", or_none(notation.list(&decoding.syndromes))),
        ("{Locator}", or_none(notation.polynomial(&decoding.locator))),
        ("Corrections", result),
    ]
}

/// m̃, in rows short enough to read, and the same as text if the message is text.
///
/// `ids` name the two exhibits. `source` maps a cell of U to the cell that it was read from.
pub fn candidate_exhibits(
    scenario: &Rc<Scenario>,
    ids: [&'static str; 2],
    candidate: &[Symbol],
    source: impl Fn(usize, usize) -> Option<Cell> + 'static,
) -> Vec<Exhibit> {
    let (code, length) = (&scenario.code, candidate.len());
    let width = if length <= 14 {
        length
    } else {
        (1..=code.d().max(code.alpha())).rev().find(|w| length % w == 0).unwrap_or(1)
    };
    let folded = |message: &[Symbol]| {
        Matrix::from_fn(length / width, width, |row, column| message[row * width + column])
    };
    let data_length = scenario.data().len();
    let table = Table::new(ids[0], "{m̃}", &scenario.notation, &folded(candidate))
        .folded()
        .caption(if data_length < length {
            "the candidate; its check is shaded"
        } else {
            "the candidate"
        })
        .mark(Mark::Chosen, &|row, column| row * width + column >= data_length)
        .against(truth(scenario, || folded(&scenario.message)));
    let (shared, symbols) = (scenario.clone(), candidate.to_vec());
    let sheet = table.derived(move |row, column| {
        let position = row * width + column;
        let home = shared
            .code
            .layout
            .placements(position)
            .next()
            .and_then(|cell| source(cell.row, cell.column));
        let derivation = if shared.code.generator() == Generator::Remapped {
            Derivation::stated(
                format!(
                    "message symbol {position}: the decoded U, encoded again on the first k nodes"
                ),
                [],
            )
        } else {
            Derivation::stated(format!("message symbol {position}, read from its place in U"), home)
        };
        derivation.working(shared.notation.show(symbols[position]))
    });
    let words = scenario.is_text.then(|| Exhibit::Words {
        id: ids[1],
        text: words::to_text(code, &candidate[..data_length]),
    });
    [Exhibit::Matrix(sheet)].into_iter().chain(words).collect()
}

/// A sheet whose rows are the decoded rows of the sheet `source`, with the generator undone on
/// their first `dimension` columns.
pub fn undone_sheet(
    scenario: &Rc<Scenario>,
    table: Table,
    source: &'static str,
    rows: &[RowDecoding],
    nodes: &[usize],
    dimension: usize,
) -> Sheet {
    let words: Vec<Vec<Symbol>> =
        rows.iter().map(|row| row.codeword.clone().unwrap_or_default()).collect();
    let (scenario, nodes, undo) =
        (scenario.clone(), nodes[..dimension].to_vec(), std::cell::OnceCell::new());
    table.derived(move |row, column| {
        let inverse = undo.get_or_init(|| scenario.code.inverse_at(&nodes));
        let rule = format!("the first {dimension} symbols of the decoded row, times column {column} of the generator’s inverse at their nodes");
        Derivation::stated(rule, row_cells(source, row, 0..dimension)).sum(&scenario.notation, &words[row], &inverse.column(column))
    })
}
