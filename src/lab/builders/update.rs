//! The figures of an update: the encoding with what will change marked, and the comparison.
//!
//! An update changes one message symbol, and with it any CRC or hash in the message. A *delta* is what that
//! adds to a cell. The comparison shows the same update under each generator.
//!
//! In the sentences, braces mark a term with a tooltip or coloured text: see `lab::text::markup`.

use std::rc::Rc;

use super::context::Context;
use super::encoding;
use crate::Generator;
use crate::Matrix;
use crate::codec::error::counted;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::{Bar, BarChart, Figure, MatrixFigure};
use crate::lab::figure::table::{Mark, Table};
use crate::lab::run::update::{Comparison, UpdateEffect, generators};
use crate::lab::text::markup;
use crate::lab::text::notation::Notation;

/// `None` if `id` is no figure of an update, or if the effect that it shows is not among `comparisons`.
pub fn figure(context: &Context, comparisons: &[Comparison], id: Id) -> Option<Figure> {
    let of =
        |wanted| comparisons.iter().find(|(generator, _)| *generator == wanted)?.1.as_ref().ok();
    let own = of(context.code.generator())?;
    let marked =
        |change: &dyn Fn(Table) -> Table| Some(encoding::matrix(context, id)?.redrawn(change));
    // What the first `count` changed message symbols add to U. The first is the one that the user chose.
    let in_u = |count: usize| {
        let mut deltas = Matrix::zero(context.code.alpha(), context.code.g().height());
        for &(position, difference) in own.differences.iter().take(count) {
            for cell in context.code.footprint(position) {
                *deltas.at_mut(cell.row, cell.column) ^=
                    context.code.field.mul(cell.factor, difference);
            }
        }
        deltas
    };
    let matrix = match id {
        Id::Message => marked(&|table| {
            let width = table.width();
            table.titled("Old message").caption("click a symbol to change it").each(
                &|row, column, entry| {
                    entry.mark =
                        match own.differences.iter().position(|&(at, _)| at == row * width + column)
                        {
                            Some(0) => Mark::Changed,
                            Some(_) => Mark::ChangedByCheck,
                            None => Mark::Plain,
                        }
                },
            )
        }),
        Id::U => marked(&|table| changed(table.titled("Old {U}"), &in_u(usize::MAX), &in_u(1))),
        Id::G => marked(&|table| {
            let deltas = in_u(usize::MAX);
            let is_used: Vec<bool> =
                (0..deltas.width()).map(|row| deltas.rows().any(|each| each[row] != 0)).collect();
            table.mark(Mark::Chosen, &|row, node| {
                is_used[row] && context.code.g().at(row, node) != 0
            })
        }),
        Id::C => marked(&|table| {
            let home = own
                .differences
                .first()
                .and_then(|&(position, _)| context.code.plain_cell(position));
            let table = changed(
                table.titled("Old {C}").caption("before the update"),
                &own.deltas,
                &own.deltas_without_check,
            );
            table.each(&|row, node, entry| entry.lit = home == Some((row, node)))
        }),
        Id::Updated(generator) => Some(updated(context, id, of(generator)?.clone())),
        Id::Costs => return Some(Figure::BarChart(Rc::new(costs(context, comparisons)))),
        _ => None,
    };
    matrix.map(Figure::Matrix)
}

/// Marks the cells that change. `deltas_without_check` is the chosen symbol's share of `deltas`, without the check's.
fn changed(table: Table, deltas: &Matrix, deltas_without_check: &Matrix) -> Table {
    table.each(&|row, column, entry| {
        entry.mark = match (deltas.at(row, column), deltas_without_check.at(row, column)) {
            (0, _) => Mark::Plain,
            (_, 0) => Mark::ChangedByCheck,
            _ => Mark::Changed,
        }
    })
}

/// The name of the compared code's field, if it differs from the case's.
fn other_field(context: &Context, rewrite: &UpdateEffect) -> Option<String> {
    (rewrite.code.m() != context.code.m()).then(|| format!("GF({})", rewrite.code.field.size()))
}

/// What the nodes store after the update, under one generator.
fn updated(context: &Context, id: Id, rewrite: Rc<UpdateEffect>) -> MatrixFigure {
    let notation = Notation { field: rewrite.code.field.clone(), ..context.notation };
    let field =
        other_field(context, &rewrite).map_or(String::new(), |field| format!(", in {field}"));
    let table = Table::new(id, &notation, &rewrite.after())
        .titled(rewrite.code.generator().descriptor().title)
        .column_nodes(&Vec::from_iter(0..context.code.n()))
        .caption(markup!(
            "{changed} new on {nodes}{field}",
            changed = rewrite.changed(),
            nodes = counted(rewrite.nodes().len(), "node"),
            field
        ));
    changed(table, &rewrite.deltas, &rewrite.deltas_without_check).derived(move |row, node| {
        let old = rewrite.before.at(row, node);
        let delta = rewrite.deltas.at(row, node);
        if delta == 0 {
            return Derivation::stated("untouched", []);
        }
        let working = format!(
            "{} + {} = {}",
            notation.factor(old),
            notation.factor(delta),
            notation.show(old ^ delta)
        );
        Derivation::stated("the old symbol plus its delta", []).working(working)
    })
}

/// A bar for each generator, of the stored symbols that the update rewrites. No code can rewrite fewer than
/// the floor, n − k + 1.
fn costs(context: &Context, comparisons: &[Comparison]) -> BarChart {
    let bar = |generator: Generator| {
        let label = generator.descriptor().title;
        let is_subject = generator == context.code.generator();
        let blank = |value: &str, remark: &str| Bar {
            label,
            value: value.into(),
            remark: remark.into(),
            ..Bar::default()
        };
        let rewrite = match comparisons.iter().find(|(made, _)| *made == generator) {
            // The run has not computed this generator yet.
            None => return blank("…", ""),
            Some((_, Err(_))) => return blank("–", "not possible"),
            Some((_, Ok(rewrite))) => rewrite,
        };
        Bar {
            label,
            length: rewrite.changed() as f64,
            value: rewrite.changed().to_string(),
            remark: rewrite.mean.map_or(String::new(), |mean| format!("mean {mean:.1}")),
            parts: 1,
            is_subject,
            generator: Some(generator),
        }
    };
    let floor = context.code.n() - context.code.k() + 1;
    BarChart {
        title: Id::Costs.title(),
        bars: generators(&context.case).into_iter().map(bar).collect(),
        floor: Some((floor as f64, markup!("the {{floor}}: {floor}", floor))),
    }
}
