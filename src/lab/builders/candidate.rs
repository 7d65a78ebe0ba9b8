//! The figures of a *candidate*: the message that a round decoded, written m̃, which may still be false. They
//! show its symbols, its text, and the result of its integrity check.
//!
//! In the strings, `{x}` is a term with a tooltip and `_x` a subscript: see `lab::text::markup`.

use std::rc::Rc;

use super::context::{Context, short_digest};
use crate::lab::case::text_message;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::{Cell, FoundBy, Id};
use crate::lab::figure::kinds::{CheckCard, Figure, MatrixFigure};
use crate::lab::figure::table::{Mark, Table, fold};
use crate::lab::text::markup;
use crate::trace::{Round, Work};
use crate::{Check, Symbol};

/// `None` if `id` is none of these figures, or if the round has no such figure.
pub fn figure(context: &Context, round: &Round, id: Id) -> Option<Figure> {
    let (Id::Candidate(found_by) | Id::Words(found_by) | Id::Check(found_by)) = id else {
        return None;
    };
    let (candidate, accepted) = match found_by {
        FoundBy::Round => (round.candidate.as_ref()?, round.accepted),
        FoundBy::Search => round
            .search
            .as_ref()
            .and_then(|search| Some((search.candidate.as_ref()?, search.accepted)))?,
    };
    let data = &candidate[..context.case.data().len()];
    match id {
        Id::Words(_) => {
            context.case.is_text.then(|| Figure::Words(text_message::to_text(&context.code, data)))
        }
        Id::Check(_) => {
            check(context, candidate, accepted).map(|card| Figure::Check(Rc::new(card)))
        }
        _ => Some(Figure::Matrix(matrix(context, id, candidate, reader(round, found_by)))),
    }
}

/// Takes the row and column of a cell of the message matrix U, then the code's α and k. Returns the cell of a
/// decoded figure that holds the estimate of that cell, if a figure does.
type Reader = fn(usize, usize, usize, usize) -> Option<Cell>;

fn reader(round: &Round, found_by: FoundBy) -> Reader {
    match (found_by, &round.work) {
        (FoundBy::Search, _) => |_, _, _, _| None,
        (FoundBy::Round, Work::Msr(_)) => {
            |row, column, alpha, _| Some([Id::Z1, Id::Z2][column / alpha].at(row, column % alpha))
        }
        (FoundBy::Round, Work::Mbr(_)) => |row, column, _, k| {
            Some(if row < k { Id::A1.at(row, column) } else { Id::A2.at(row - k, column) })
        },
        (FoundBy::Round, Work::Rows(_)) => |row, column, _, _| Some(Id::UTilde.at(row, column)),
    }
}

fn matrix(context: &Context, id: Id, candidate: &[Symbol], reader: Reader) -> MatrixFigure {
    let (context, width, data) =
        (context.clone(), context.message_width(), context.case.data().len());
    let table = Table::folded(id, &context.notation, candidate, width)
        .caption(if data < candidate.len() {
            "its check is in italics"
        } else {
            "what was decoded"
        })
        .mark(Mark::Chosen, &|row, column| row * width + column >= data)
        .compared_with(context.truth(&|| fold(&context.case.message, width)));
    table.derived(move |row, column| {
        let code = &context.code;
        let position = row * width + column;
        if code.lays_out_message() {
            let home = code.layout.placements(position).next();
            let source =
                home.and_then(|cell| reader(cell.row, cell.column, code.alpha(), code.k()));
            return Derivation::stated(
                markup!("message symbol {position}, read from its place in U", position),
                source,
            );
        }
        let how = match code.plain_cell(position) {
            Some((row, node)) => {
                markup!("what the decoded U puts in row {row} of node {node}", row, node)
            }
            None => "solved from the decoded U".into(),
        };
        Derivation::stated(markup!("message symbol {position}: {how}", position, how), [])
    })
}

/// The card that sets the candidate's check beside the expected one. `None` if the case has no check.
fn check(context: &Context, candidate: &[Symbol], passed: bool) -> Option<CheckCard> {
    let check = context.case.check;
    let (data, tag) = candidate.split_at(context.case.data().len());
    let listed = |symbols: &[Symbol]| match symbols.len() {
        0..=4 => context.notation.list(symbols),
        // A long check is shown by its digest. Its first symbols alone could hide a difference.
        length => format!("{length} symbols, #{}", short_digest(symbols)),
    };
    let coded = |name: &'static str| {
        let computed = listed(&check.tag(context.code.m(), data));
        ((markup!("{name} of its data", name), computed), ("m̃ ends in".into(), listed(tag)))
    };
    let (found, expected) = match check {
        Check::None => return None,
        Check::Crc { .. } => coded("{CRC}"),
        Check::Hash { .. } => coded("{hash}"),
        Check::Digest => (
            ("{digest} of m̃".into(), short_digest(candidate)),
            ("noted when stored".into(), short_digest(&context.case.message)),
        ),
    };
    Some(CheckCard { found, expected, passed })
}
