//! The figures of the encoding U × G = C: the message, the matrix U that it fills, the generator G, and C,
//! whose columns the nodes store.
//!
//! The captions name the blocks of U and G as `docs/mathematics.md` does. In the strings, `{x}` is a term
//! with a tooltip and `_x` a subscript: see `lab::text::markup`.

use super::context::Context;
use crate::codec::descriptor::Rows;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::{Cell, Id};
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::Table;
use crate::lab::text::{Markup, markup};
use crate::{Code, Kind};

/// Explaining a precoded cell scans every message position, which is too slow for a longer message.
const LONGEST_MESSAGE_TO_SUM: usize = 200;

/// `None` if `id` is none of these four.
pub fn matrix(context: &Context, id: Id) -> Option<MatrixFigure> {
    let context = context.clone();
    match id {
        Id::Message => Some(message(context)),
        Id::U => Some(u(context)),
        Id::G => Some(g(context)),
        Id::C => Some(c(context)),
        _ => None,
    }
}

/// The row of G, and column of U, at which the second block starts. `None` if there is only one block, as in
/// an MBR code with d = k.
fn second_block(code: &Code) -> Option<usize> {
    Some(code.upper.dimension).filter(|&start| start < code.g().height())
}

fn message_cell(context: &Context, position: usize) -> Cell {
    let width = context.message_width();
    Id::Message.at(position / width, position % width)
}

fn message(context: Context) -> MatrixFigure {
    let width = context.message_width();
    let table = Table::folded(Id::Message, &context.notation, &context.case.message, width);
    table.caption("as it was stored").derived(move |row, column| {
        let position = row * width + column;
        let what = if position < context.case.data().len() { "data" } else { "check" };
        let reached = context
            .code
            .footprint(position)
            .into_iter()
            .map(|cell| Id::U.at(cell.row, cell.column));
        let plain = context.code.plain_cell(position).map(|(row, node)| Id::C.at(row, node));
        Derivation::stated(markup!("a symbol of the {what}", what), reached.chain(plain))
    })
}

fn u(context: Context) -> MatrixFigure {
    let split = second_block(&context.code);
    let table = context.table(Id::U, &context.case.encoded.u);
    let table = match (context.code.kind(), split) {
        (Kind::Msr, _) => table.split(None, split).caption("[ {Z₁} | {Z₂} ]"),
        (Kind::Mbr, Some(_)) => table.split(split, split).caption("[ {A₁} | A₂ᵀ ; {A₂} | 0 ]"),
        (Kind::Mbr, None) => table.caption("{A₁}"),
    };
    table.derived(move |row, column| {
        let code = &context.code;
        let value = context.case.encoded.u.at(row, column);
        let Some((position, factor)) = context.case.position_at(row, column) else {
            return Derivation::stated("always 0", []);
        };
        if let Some(purpose) = code.generator().descriptor().precoding() {
            return precoded(&context, (row, column), purpose);
        }
        let twins = code.layout.placements(position).map(|cell| Id::U.at(cell.row, cell.column));
        let sources = twins.chain([message_cell(&context, position)]);
        if factor == 1 {
            return Derivation::stated(markup!("message symbol {position}", position), sources);
        }
        let rule =
            markup!("λ times message symbol {position}, so that a dropped node stores 0", position);
        Derivation::stated(rule, sources).sum(
            &context.notation,
            &[factor],
            &[code.field.div(value, factor)],
        )
    })
}

/// Explains a cell of U that is a sum of multiples of message symbols. `place` is its row and column.
/// `purpose` ends the sentence, and says why the generator mixes the symbols.
fn precoded(context: &Context, place: (usize, usize), purpose: &'static str) -> Derivation {
    let message = &context.case.message;
    if message.len() > LONGEST_MESSAGE_TO_SUM {
        return Derivation::stated(
            markup!("a mix of message symbols, each weighted {purpose}", purpose),
            [],
        );
    }
    let mut sources = Vec::new();
    let mut factors = Vec::new();
    let mut symbols = Vec::new();
    for (position, &symbol) in message.iter().enumerate() {
        for cell in
            context.code.footprint(position).iter().filter(|cell| (cell.row, cell.column) == place)
        {
            sources.push(message_cell(context, position));
            factors.push(cell.factor);
            symbols.push(symbol);
        }
    }
    let count = crate::codec::error::counted(sources.len(), "message symbol");
    Derivation::stated(markup!("from {count}, each weighted {purpose}", count, purpose), sources)
        .sum(&context.notation, &factors, &symbols)
}

fn g(context: Context) -> MatrixFigure {
    let code = &context.code;
    let split = second_block(&context.code);
    let caption = match (code.kind(), split) {
        (Kind::Msr, _) => "[ {Ḡ} ; Ḡ{Δ} ]",
        (Kind::Mbr, Some(_)) => "[ {G_k} ; {S} ]",
        (Kind::Mbr, None) => "{G_k}",
    };
    let table = context.table(Id::G, code.g()).column_nodes(&Vec::from_iter(0..code.n()));
    table.split(split, None).caption(caption).derived(move |row, node| {
        let code = &context.code;
        match (code.kind(), row.checked_sub(code.upper.dimension)) {
            (Kind::Msr, Some(above)) => Derivation::stated(
                markup!("Ḡ[{above}][{node}] times λ_{node}", above, node),
                [Id::G.at(above, node)],
            )
            .sum(&context.notation, &[code.g().at(above, node)], &[code.delta()[node]]),
            (Kind::Msr, None) | (Kind::Mbr, _) => Derivation::stated(g_rule(code, row, node), []),
        }
    })
}

/// The formula of an entry of G, in words. The lower block of an MSR code is explained in `g` instead.
fn g_rule(code: &Code, row: usize, node: usize) -> Markup {
    let coefficient = |of: Markup| markup!("the coefficient of x^{node} in {of}", node, of);
    match (code.generator().descriptor().rows, row.checked_sub(code.upper.dimension)) {
        (Rows::Vandermonde, _) => markup!("(a^{node})^{row}", node, row),
        (Rows::Cauchy, _) if node < code.k() => "from the identity matrix".into(),
        (Rows::Cauchy, _) => {
            markup!("1 / ({row} + {point})", row, point = usize::from(code.whole.points[node]))
        }
        (Rows::Systematic | Rows::Shifted, Some(shift)) => {
            coefficient(markup!("x^{shift}·f(x), where f generates the [n,d] code", shift))
        }
        (Rows::Shifted, None) => {
            coefficient(markup!("x^{row}·g(x), where g generates the code", row))
        }
        (Rows::Systematic, None) => {
            let lead = code.shape.full_length() - code.upper.dimension + row;
            coefficient(markup!("x^{lead} + (x^{lead} mod g(x)), where g generates the code", lead))
        }
    }
}

fn c(context: Context) -> MatrixFigure {
    let table = context.table(Id::C, &context.case.encoded.c);
    let table =
        table.column_nodes(&Vec::from_iter(0..context.code.n())).caption("a column for each node");
    table.derived(move |row, node| {
        let u = &context.case.encoded.u;
        let sources = Id::U.row(row, 0..u.width()).chain(Id::G.column(0..u.width(), node));
        Derivation::stated(markup!("row {row} of U times column {node} of G", row, node), sources)
            .sum(&context.notation, u.row(row), context.code.g_column(node))
    })
}
