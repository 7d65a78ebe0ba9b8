//! What a repair gives if Z₁, the left block of the message matrix U, is not symmetric.

use crate::lab::builders::context::Context;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::table::{Mark, Table, fold, row_matrix};
use crate::lab::stage::frame::StepFigure;
use crate::lab::stage::step_figures::Operator::{Arrow, Equals, NotEquals};
use crate::lab::stage::step_figures::{FigureRef, input, result};
use crate::{Matrix, Symbol};

/// The cell of U that the reader sets apart from its mirror.
pub const CELL: (usize, usize) = (1, 0);

pub struct Repair {
    pub u: Matrix,
    /// The lost node's vector times U, as the newcomer solves it from the helpers' symbols.
    projection: Vec<Symbol>,
    /// The column that the lost node held.
    pub lost: Vec<Symbol>,
    /// The column that the newcomer makes.
    pub rebuilt: Vec<Symbol>,
}

/// Stores U with `value` in `CELL`, and repairs node `lost` by the usual rule.
pub fn repair(context: &Context, lost: usize, value: Symbol) -> Repair {
    let code = &context.code;
    let mut u = context.case.encoded.u.clone();
    *u.at_mut(CELL.0, CELL.1) = value;
    let stored = u.times(&code.field, code.g());
    let helpers: Vec<usize> = (0..code.n()).filter(|&node| node != lost).take(code.d()).collect();
    let sent: Vec<Symbol> = helpers
        .iter()
        .map(|&node| code.field.dot(code.node_vector(lost), &stored.column(node)))
        .collect();
    let projection =
        row_matrix(&sent).times(&code.field, &code.inverse_at(&helpers)).row(0).to_vec();
    Repair {
        rebuilt: code.column_from(lost, &projection),
        lost: stored.column(lost),
        projection,
        u,
    }
}

/// The picture, from left to right: U, the solved row, the rebuilt column and the lost column.
pub fn figures(context: &Context, lost: usize, value: Symbol) -> Vec<StepFigure> {
    let repair = repair(context, lost, value);
    let alpha = context.code.alpha();
    let is_broken = value != repair.u.at(CELL.1, CELL.0);
    let u = context.table(Id::U, &repair.u).split(None, Some(alpha)).each(&|row, column, entry| {
        entry.lit = (row, column) == CELL || (column, row) == CELL;
        if is_broken && (row, column) == CELL {
            entry.mark = Mark::Changed;
        }
    });
    let projection =
        context.table(Id::Projection, &row_matrix(&repair.projection)).split(None, Some(alpha));
    let column = |id, title, symbols: &[Symbol]| {
        context.table(id, &fold(symbols, 1)).column_nodes(&[lost]).titled(title)
    };
    let rebuilt =
        column(Id::Rebuilt, "Rebuilt", &repair.rebuilt).compared_with(Some(fold(&repair.lost, 1)));
    let comparison = if repair.rebuilt == repair.lost { Equals } else { NotEquals };
    let figure = |reference: FigureRef, table: Table| StepFigure {
        reference,
        figure: Figure::Matrix(table.plain()),
        is_unseen: false,
    };
    vec![
        figure(input(Id::U), u),
        figure(input(Id::Projection).preceded_by(Arrow), projection),
        figure(result(Id::Rebuilt).preceded_by(Arrow), rebuilt),
        figure(input(Id::C).preceded_by(comparison), column(Id::C, "Lost", &repair.lost)),
    ]
}
