//! What the nodes sent, and rows that have been through the Reed–Solomon decoder.
//!
//! Y is the matrix of the columns that the nodes sent. *Dropped* nodes are the imaginary, all-zero nodes of
//! an MSR code with d > 2k − 2.

use std::cell::OnceCell;
use std::rc::Rc;

use super::context::Context;
use super::proposals::{proposals, report};
use crate::codec::error::counted;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::{Mark, Table};
use crate::lab::text::markup;
use crate::trace::{Round, RowDecoding, RowsWork};
use crate::{Kind, Matrix, Symbol};

/// The caption of a matrix whose rows open a report on how they were corrected.
pub const OPEN_ROW_CAPTION: &str = "click a row to open it";

/// Y: the columns that these nodes send, or in a repair compute their symbol from.
pub fn received(
    context: &Context,
    nodes: &[usize],
    y: &Matrix,
    caption: &'static str,
) -> MatrixFigure {
    let lower_block = match context.code.kind() {
        Kind::Msr => None,
        Kind::Mbr => Some(context.code.k()).filter(|&k| k < y.height()),
    };
    let table =
        context.table(Id::Y, y).column_nodes(nodes).split(lower_block, None).caption(caption);
    let table = table.compared_with(context.truth(&|| context.true_columns(nodes)));
    let context = context.clone();
    let nodes = nodes.to_vec();
    let y = y.clone();
    table.derived(move |row, j| {
        let Some(&node) = nodes.get(j) else {
            return Derivation::stated("a dropped node stores zeros", []);
        };
        let notation = &context.notation;
        let sent = y.at(row, j);
        let stored = context.case.encoded.c.at(row, node);
        let derivation = Derivation::stated(
            markup!("what node {node} gives for C[{row}][{node}]", node, row),
            [Id::C.at(row, node)],
        );
        if sent == stored || !context.shows_truth {
            return derivation;
        }
        let [stored, lie] = [stored, sent ^ stored].map(|symbol| notation.factor(symbol));
        derivation.working(format!("{stored} + the lie {lie} = {}", notation.show(sent)))
    })
}

/// The rows of a matrix after Reed–Solomon correction.
pub struct CorrectedRows<'a> {
    /// The figure of the corrected rows.
    pub id: Id,
    /// The figure that the rows came from.
    pub source: Id,
    /// The row of `source` and of `received` that the first of `rows` belongs to.
    pub first_row: usize,
    pub rows: &'a [RowDecoding],
    /// The rows before their correction. They have no columns for dropped nodes.
    pub received: &'a Matrix,
    /// How many entries fix a row.
    pub dimension: usize,
    /// The node of each column. The dropped nodes, if any, are last.
    pub nodes: &'a [usize],
}

impl CorrectedRows<'_> {
    /// The figure of the corrected rows. `finish` adds the caller's own labels and marks to its table.
    pub fn matrix(&self, context: &Context, finish: &dyn Fn(Table) -> Table) -> MatrixFigure {
        let CorrectedRows { id, source, first_row, dimension, .. } = *self;
        let source_width = self.received.width();
        let (rows, nodes): (Rc<[RowDecoding]>, Rc<[usize]>) = (self.rows.into(), self.nodes.into());
        let mut table = context
            .table(id, &Matrix::zero(rows.len(), nodes.len()))
            .column_nodes(&nodes)
            .caption(OPEN_ROW_CAPTION)
            .each(&|row, j, entry| entry.value = rows[row].codeword.as_ref().map(|word| word[j]))
            .mark(Mark::Changed, &|row, j| error_at(&rows[row], nodes[j]).is_some());
        table.rows.labels.iter_mut().for_each(|label| *label += first_row);

        let notation = context.notation.clone();
        let decodings = rows.clone();
        let labels = nodes.clone();
        let matrix = finish(table).derived(move |row, j| {
            let decoding = &decodings[row];
            let row = first_row + row;
            let whole_row = source.row(row, 0..source_width);
            let Some(value) = decoding.codeword.as_ref().map(|word| word[j]) else {
                return Derivation::stated(
                    "unknown: no codeword is near enough to this row",
                    whole_row,
                );
            };
            match error_at(decoding, labels[j]) {
                Some(error) => {
                    let [before, added] =
                        [value ^ error, error].map(|symbol| notation.factor(symbol));
                    Derivation::stated("corrected from the rest of its row", whole_row)
                        .working(format!("{before} + the error {added} = {}", notation.show(value)))
                }
                None if decoding.erasures.contains(&labels[j]) => {
                    Derivation::stated("an erasure, filled in from the rest of its row", whole_row)
                }
                None if j >= source_width => {
                    Derivation::stated("a dropped node counts as sending 0", [])
                }
                None => Derivation::stated("left as it was", [source.at(row, j)]),
            }
        });
        let context = context.clone();
        let received = self.received.clone();
        let report = move |row: usize| {
            let mut word = received.row(first_row + row).to_vec();
            word.resize(nodes.len(), 0);
            report(&context, &rows[row], proposals(&context, &nodes, &word, dimension, &rows[row]))
        };
        MatrixFigure { report: Some(Rc::new(report)), ..matrix }
    }

    /// Gives `table` its derivation: each row is a decoded row times an inverse of the generator.
    pub fn solved(&self, context: &Context, table: Table) -> MatrixFigure {
        let source = self.id;
        let dimension = table.width();
        let words: Vec<Vec<Symbol>> =
            self.rows.iter().map(|row| row.codeword.clone().unwrap_or_default()).collect();
        let context = context.clone();
        let nodes = self.nodes[..dimension].to_vec();
        let inverse = OnceCell::new();
        table.derived(move |row, column| {
            let inverse = inverse.get_or_init(|| context.code.inverse_at(&nodes));
            let rule = markup!(
                "the first {symbols} of the decoded row, times column {column} of the generator’s \
                 inverse at their nodes",
                symbols = counted(dimension, "symbol"),
                column
            );
            Derivation::stated(rule, source.row(row, 0..dimension)).sum(
                &context.notation,
                &words[row],
                &inverse.column(column),
            )
        })
    }
}

/// What the decoder added to this node's entry, or `None` if it corrected nothing there.
pub fn error_at(decoding: &RowDecoding, node: usize) -> Option<Symbol> {
    decoding.corrections.iter().find(|&&(at, _)| at == node).map(|&(_, error)| error)
}

/// The matrices of a round that corrects Y's rows directly, and solves them for the message matrix U. The MSR
/// decoder of Han, Zheng and Mow (`Decoder::Earlier`) works so from its second round on.
pub fn whole(context: &Context, round: &Round, work: &RowsWork, id: Id) -> Option<MatrixFigure> {
    let nodes = &context.with_dropped(&round.nodes);
    let decoded = CorrectedRows {
        id: Id::Rows,
        source: Id::Y,
        first_row: 0,
        rows: &work.rows,
        received: &round.y,
        dimension: context.code.g().height(),
        nodes,
    };
    match id {
        Id::Rows => Some(decoded.matrix(context, &|table| {
            table.compared_with(context.truth(&|| context.true_columns(nodes)))
        })),
        Id::UTilde => {
            let u = work.u.as_ref()?;
            let table = context.table(id, u).split(None, Some(u.height()));
            Some(decoded.solved(
                context,
                table.compared_with(context.truth(&|| context.case.encoded.u.clone())),
            ))
        }
        _ => None,
    }
}
