//! The figures of a round of repair.
//!
//! f is the lost node, g_f its public vector from the generator, and y_f the column that it stored. Each
//! helper sends one symbol: g_f times its own column. Once corrected, those symbols give the row g_fᵀU,
//! called the *projection* of the message matrix U. For MBR that row is y_f. For MSR, y_f is its first half
//! plus λ_f, the lost node's own number, times its second half.
//!
//! In the strings, `{x}` is a term with a tooltip and `_x` a subscript: see `lab::text::markup`.

use std::rc::Rc;

use super::context::{Context, short_digest};
use super::rows::{CorrectedRows, received};
use crate::codec::error::counted;
use crate::codec::repair::RepairRound;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::{FoundBy, Id};
use crate::lab::figure::kinds::{Bar, BarChart, CheckCard, Figure, MatrixFigure};
use crate::lab::figure::table::{Mark, fold, row_matrix};
use crate::lab::text::markup;
use crate::{Code, Kind, Matrix, Symbol};

/// `None` if `id` is no figure of a repair, or if the round ended before that figure was computed.
pub fn figure(context: &Context, round: &RepairRound, lost: usize, id: Id) -> Option<Figure> {
    let code = &context.code;
    let helpers = &round.helpers;
    let nodes = &context.with_dropped(&round.helpers);
    let vector = row_matrix(code.node_vector(lost));
    let sent = vector.times(&code.field, &held(context, helpers));
    let decoded = CorrectedRows {
        id: Id::CorrectedHelperSymbols,
        source: Id::HelperSymbols,
        first_row: 0,
        rows: std::slice::from_ref(&round.decoding),
        received: &sent,
        dimension: code.g().height(),
        nodes,
    };
    let true_word = |nodes: &[usize]| {
        context.truth(&|| vector.times(&code.field, &context.true_columns(nodes)))
    };
    let matrix = match id {
        Id::Y => received(context, helpers, &held(context, helpers), "stays on the helpers"),
        Id::LostVector => {
            let table = context.table(id, &vector.transposed()).column_nodes(&[lost]);
            table.derived(move |row, _| {
                Derivation::stated(markup!("G[{row}][{lost}]", row, lost), [Id::G.at(row, lost)])
            })
        }
        Id::HelperSymbols => {
            let (context, y) = (context.clone(), held(context, helpers));
            let table = context.table(id, &sent).column_nodes(helpers);
            let table =
                table.mark(Mark::Erased, &|_, j| round.decoding.erasures.contains(&helpers[j]));
            table.caption("what the helpers send").compared_with(true_word(helpers)).derived(
                move |_, j| {
                    let sources = Id::LostVector
                        .column(0..y.height(), 0)
                        .chain(Id::Y.column(0..y.height(), j));
                    Derivation::stated("g_f times this helper’s column", sources).sum(
                        &context.notation,
                        context.code.node_vector(lost),
                        &y.column(j),
                    )
                },
            )
        }
        Id::CorrectedHelperSymbols => {
            decoded.matrix(context, &|table| table.compared_with(true_word(nodes)))
        }
        Id::Projection => {
            let table =
                context.table(id, &row_matrix(round.projection.as_ref()?)).split(None, half(code));
            let truth = context.truth(&|| vector.times(&code.field, &context.case.encoded.u));
            decoded.solved(context, table.compared_with(truth))
        }
        Id::Rebuilt => rebuilt(context, lost, round.projection.clone()?, round.column.as_ref()?),
        Id::Check(FoundBy::Round) => {
            return Some(Figure::Check(Rc::new(CheckCard {
                found: ("{digest} of y_f".into(), short_digest(round.column.as_ref()?)),
                expected: ("noted when stored".into(), short_digest(&context.case.column(lost))),
                passed: round.accepted,
            })));
        }
        Id::Traffic => return Some(Figure::BarChart(Rc::new(traffic(code, helpers.len())))),
        _ => return None,
    };
    Some(Figure::Matrix(matrix))
}

/// The index at which the projection's second half starts. `None` for MBR, where it has no halves.
fn half(code: &Code) -> Option<usize> {
    match code.kind() {
        Kind::Msr => Some(code.alpha()),
        Kind::Mbr => None,
    }
}

/// The columns that the helpers compute their symbols from, lies included.
fn held(context: &Context, helpers: &[usize]) -> Matrix {
    let sent =
        |node: usize| context.scenario.responses().and_then(|nodes| nodes.sent[node].as_ref());
    Matrix::from_fn(context.code.alpha(), helpers.len(), |row, j| {
        sent(helpers[j]).map_or(0, |column| column[row])
    })
}

/// The rebuilt column y_f, with how each entry follows from the projection.
fn rebuilt(
    context: &Context,
    lost: usize,
    projection: Vec<Symbol>,
    column: &[Symbol],
) -> MatrixFigure {
    let context = context.clone();
    let table =
        context.table(Id::Rebuilt, &fold(column, 1)).column_nodes(&[lost]).caption("rebuilt");
    table.compared_with(context.truth(&|| context.true_columns(&[lost]))).derived(move |row, _| {
        let Some(half) = half(&context.code) else {
            return Derivation::stated("the same entry of g_fᵀU", [Id::Projection.at(0, row)]);
        };
        let sources = [Id::Projection.at(0, row), Id::Projection.at(0, half + row)];
        let factors = [1, context.code.delta()[lost]];
        let halves = [projection[row], projection[half + row]];
        Derivation::stated("the first half plus λ_f times the second", sources).sum(
            &context.notation,
            &factors,
            &halves,
        )
    })
}

/// The symbols that this many helpers send, beside those of a rebuild that reads k whole nodes.
fn traffic(code: &Code, helpers: usize) -> BarChart {
    let bar = |label, nodes: usize, each: usize| Bar {
        label,
        length: (nodes * each) as f64,
        value: (nodes * each).to_string(),
        remark: format!("{} × {each}", counted(nodes, "node")),
        parts: nodes,
        ..Bar::default()
    };
    let mut bars = vec![Bar { is_subject: true, ..bar("This repair", helpers, 1) }];
    bars.extend((helpers > code.d()).then(|| bar("With no lie", code.d(), 1)));
    bars.push(bar("Plain rebuild", code.k(), code.alpha()));
    BarChart { title: Id::Traffic.title(), bars, floor: None }
}
