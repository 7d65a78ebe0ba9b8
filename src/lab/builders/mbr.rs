//! The matrices of a round of the MBR decoder, which is the paper's Algorithm 2.
//!
//! The message matrix U has the blocks A₁ and A₂, and the generator G has the upper rows G_k and the lower
//! rows S. Y holds the columns that the nodes sent. Correcting Y's last d − k (*lower*) rows gives Ã₂, the
//! estimate of A₂. Taking its share out of Y's first k (*upper*) rows leaves Y′. Correcting Y′ gives Ã₁.
//!
//! In the strings, `{x}` is a term with a tooltip and `_x` a subscript: see `lab::text::markup`.

use std::ops::Range;

use super::context::Context;
use super::rows::{CorrectedRows, error_at};
use crate::Matrix;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::{Mark, Table, Verdict};
use crate::lab::text::markup;
use crate::trace::{MbrWork, Round};

/// `None` if `id` is none of these matrices, or if the round ended before that matrix was computed.
pub fn matrix(context: &Context, round: &Round, work: &MbrWork, id: Id) -> Option<MatrixFigure> {
    let code = &context.code;
    let nodes = &round.nodes[..];
    let u = &context.case.encoded.u;
    let k = code.k();
    let d = code.d();
    let lower = CorrectedRows {
        id: Id::Lower,
        source: Id::Y,
        first_row: k,
        rows: &work.lower_rows,
        nodes,
        received: &round.y,
        dimension: k,
    };
    let upper = CorrectedRows {
        id: Id::Upper,
        source: Id::YPrime,
        first_row: 0,
        rows: &work.upper_rows,
        received: work.y_prime.as_ref().unwrap_or(&round.y),
        ..lower
    };
    let true_upper =
        || context.truth(&|| u.block(0..k, 0..k).times(&code.field, &code.g_at(0..k, nodes)));
    let true_block = |rows: Range<usize>| context.truth(&|| u.block(rows.clone(), 0..k));
    Some(match id {
        // With d = k there are no lower rows.
        Id::Lower | Id::A2 | Id::S if d == k => return None,
        Id::Vectors => g_block(context, id, 0..k, nodes).redrawn(&|table| table.titled("{G_k}")),
        Id::S => g_block(context, id, k..d, nodes),
        Id::Lower => lower.matrix(context, &|mut table| {
            let votes = |&node: &usize| {
                let count =
                    work.lower_rows.iter().filter(|row| error_at(row, node).is_some()).count();
                (count, if count > 0 { Verdict::Suspected } else { Verdict::Trusted })
            };
            // The decoder judges no column unless every row decodes.
            table.votes = nodes.iter().filter(|_| work.a2.is_some()).map(votes).collect();
            table.compared_with(
                context.truth(&|| context.true_columns(nodes).block(k..d, 0..nodes.len())),
            )
        }),
        Id::A2 => lower
            .solved(context, context.table(id, work.a2.as_ref()?).compared_with(true_block(k..d))),
        Id::YPrime => {
            let table = context
                .table(id, work.y_prime.as_ref()?)
                .column_nodes(nodes)
                .compared_with(true_upper());
            let erased: Vec<bool> = nodes.iter().map(|node| work.erased.contains(node)).collect();
            y_prime(context, table.mark(Mark::Erased, &|_, j| erased[j]), round, work.a2.as_ref()?)
        }
        Id::Upper if !work.upper_rows.is_empty() => {
            upper.matrix(context, &|table| table.compared_with(true_upper()))
        }
        Id::A1 => upper
            .solved(context, context.table(id, work.a1.as_ref()?).compared_with(true_block(0..k))),
        _ => return None,
    })
}

/// These rows of G, at the columns of `nodes`.
fn g_block(context: &Context, id: Id, rows: Range<usize>, nodes: &[usize]) -> MatrixFigure {
    let table = context.table(id, &context.code.g_at(rows.clone(), nodes)).column_nodes(nodes);
    let nodes = nodes.to_vec();
    table.caption("only these nodes").derived(move |row, j| {
        let row = rows.start + row;
        let node = nodes[j];
        Derivation::stated(markup!("G[{row}][{node}]", row, node), [Id::G.at(row, node)])
    })
}

/// Gives the table of Y′ the derivation of its cells.
fn y_prime(context: &Context, table: Table, round: &Round, a2: &Matrix) -> MatrixFigure {
    let context = context.clone();
    let nodes = round.nodes.clone();
    let y = round.y.clone();
    let a2 = a2.clone();
    table.derived(move |row, j| {
        let node = nodes[j];
        let lower = 0..a2.height();
        let sources = [Id::Y.at(row, j)]
            .into_iter()
            .chain(Id::A2.column(lower.clone(), row))
            .chain(Id::S.column(lower, j));
        let left = [vec![y.at(row, j)], a2.column(row)].concat();
        let right = [&[1], &context.code.g_column(node)[context.code.k()..]].concat();
        let rule = markup!(
            "Y[{row}][{node}] plus column {row} of Ã₂ times node {node}’s column of S",
            row,
            node
        );
        Derivation::stated(rule, sources).sum(&context.notation, &left, &right)
    })
}
