//! Over random cases, each cell's marks and its stated origin agree with a plain recomputation.

use std::rc::Rc;

use super::{draws, frames, places, table};
use crate::algebra::field::Field;
use crate::codec::typed::{parse_symbol, plain_text};
use crate::lab::case::scenario::Operation;
use crate::lab::figure::id::{Cell, Id};
use crate::lab::figure::kinds::{Figure, MatrixFigure};
use crate::lab::figure::table::{Mark, Table};
use crate::lab::link::param::Tab;
use crate::lab::probe::visit;
use crate::lab::run::event::{Block, Event};
use crate::lab::run::record::Record;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::step_figures::input;
use crate::lab::text::notation::Format;
use crate::{Kind, Matrix, Symbol};

fn cases() -> impl Iterator<Item = String> {
    let tabs = [(Tab::Decode, 600), (Tab::Repair, 200), (Tab::Update, 60)];
    tabs.into_iter().flat_map(|(tab, count)| draws::links(tab, count))
}

/// Calls `inspect` with each round's last frame and each matrix that the round has come to.
fn each_matrix(inspect: impl Fn(&str, &Frame, &MatrixFigure)) {
    for hash in cases() {
        for round in frames(&hash).chunk_by(|a, b| a.round == b.round) {
            let frame = round.last().unwrap();
            for shown in frame.resolve(&frame.whole_round()) {
                let at = format!("{hash}&step={}: {}", frame.step, shown.reference.id.name());
                shown.figure.matrix().into_iter().for_each(|matrix| inspect(&at, frame, matrix));
            }
        }
    }
}

#[test]
fn every_figure_and_every_source_resolves() {
    for hash in cases() {
        visit(&hash);
        for frame in frames(&hash) {
            let is_shown = |id| frame.figures.iter().any(|shown| shown.reference.id == id);
            assert!(
                frame
                    .figures
                    .iter()
                    .filter(|shown| !matches!(shown.reference.id, Id::Working(_)))
                    .all(|shown| frame.figures_so_far.contains(&shown.reference.id)),
                "{hash}"
            );
            let made = match &frame.event {
                Event::Checked { found_by, .. } => vec![Id::Candidate(*found_by)],
                Event::BlocksRecovered { .. } => {
                    vec![Id::PHat, Id::QHat, Id::Vectors, Id::Z1, Id::Z2]
                }
                Event::Split => vec![Id::Product, Id::Delta, Id::PTilde, Id::QTilde],
                _ => Vec::new(),
            };
            assert!(made.into_iter().all(is_shown), "{hash}&step={}", frame.step);
            let is_archived =
                frame.ending.is_some() || matches!(frame.scenario.operation, Operation::Update(_));
            assert_eq!(frame.hidden_tables().contains(&Id::C), is_archived, "{hash}");
        }
    }
}

/// Works out sums, products and quotients of symbols, with brackets.
fn evaluate(field: &Field, bits: bool, text: &str) -> Symbol {
    let (text, mut depth) = (text.trim(), 0);
    let mut outside = Vec::new();
    for (at, sign) in text.char_indices() {
        depth += i32::from(sign == '(') - i32::from(sign == ')');
        outside.extend((depth == 0).then_some((at, sign)));
    }
    let last = |signs: &str| outside.iter().rfind(|(_, sign)| signs.contains(*sign));
    let Some(&(at, sign)) = last("+").or(last("·/")) else {
        return match text.strip_prefix('(') {
            Some(inside) => evaluate(field, bits, inside.strip_suffix(')').unwrap()),
            None if bits => Symbol::from_str_radix(text, 2).unwrap(),
            None => {
                parse_symbol(field, &plain_text(text)).unwrap_or_else(|why| panic!("{text} {why}"))
            }
        };
    };
    let [left, right] =
        [&text[..at], &text[at + sign.len_utf8()..]].map(|side| evaluate(field, bits, side));
    match sign {
        '+' => left ^ right,
        '·' => field.mul(left, right),
        _ => field.div(left, right),
    }
}

#[test]
fn each_stage_of_a_cells_working_comes_to_its_value() {
    each_matrix(|at, _, matrix| {
        let notation = &matrix.table.notation;
        for (row, column) in places(&matrix.table) {
            let Some(value) = matrix.table.at(row, column).value else { continue };
            let working = matrix.explain(row, column).unwrap().working;
            for stage in working.replace("the error", "").replace("the lie", "").split(" = ") {
                let result = evaluate(&notation.field, notation.format == Format::Bits, stage);
                assert_eq!(result, value, "{at}[{row}][{column}] = {working}");
            }
        }
    });
}

/// A cell from the values of its sources alone. `None` where they are not the whole story.
fn from_sources(
    frame: &Frame,
    Cell { of, row, column }: Cell,
    sources: &[Symbol],
) -> Option<Symbol> {
    let (code, field) = (&frame.scenario.case.code, &frame.scenario.case.code.field);
    let halves = |all: &[Symbol]| field.dot(&all[..all.len() / 2], &all[all.len() / 2..]);
    let node = |place: usize| table(frame, of).columns.labels[place];
    Some(match (of, sources) {
        (Id::Product, _) if node(column) >= code.n() => 0,
        (Id::C | Id::Product | Id::HelperSymbols, _) => halves(sources),
        (Id::G, &[above]) => field.mul(above, code.delta()[column]),
        (Id::Y, &[stored]) if frame.scenario.responses()?.faults[node(column)].is_none() => stored,
        (Id::Vectors | Id::S | Id::LostVector | Id::Candidate(_) | Id::Rebuilt, &[same]) => same,
        (Id::PHat | Id::Lower | Id::Upper | Id::Rows | Id::CorrectedHelperSymbols, &[same]) => same,
        (Id::QTilde, &[here, mirror, a, b]) => field.div(here ^ mirror, a ^ b),
        (Id::PTilde, &[here, mirror, a, b]) => {
            field.div(field.dot(&[a, b], &[here, mirror]), a ^ b)
        }
        (Id::QHat, &[product, p]) => field.div(product ^ p, code.delta()[node(row)]),
        (Id::Errors, &[after, before]) => after ^ before,
        (Id::YPrime, [y, share @ ..]) => y ^ halves(share),
        (Id::Rebuilt, &[first, second]) => first ^ field.mul(code.delta()[node(0)], second),
        (Id::U, &[.., symbol]) if code.generator().descriptor().precoding().is_none() => {
            field.mul(frame.scenario.case.position_at(row, column)?.1, symbol)
        }
        _ => return None,
    })
}

#[test]
fn a_cells_sources_give_its_value() {
    each_matrix(|at, frame, matrix| {
        let value_of = |cell: &Cell| table(frame, cell.of).at(cell.row, cell.column).value;
        for (row, column) in places(&matrix.table) {
            let Some(value) = matrix.table.at(row, column).value else { continue };
            let sources = matrix.explain(row, column).unwrap().sources;
            let Some(sources) = sources.iter().map(value_of).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let derived = from_sources(frame, matrix.table.id.at(row, column), &sources);
            assert!(derived.is_none_or(|derived| derived == value), "{at}[{row}][{column}]");
        }
    });
}

#[test]
fn a_solved_block_times_the_generator_gives_its_sources_back() {
    each_matrix(|at, frame, MatrixFigure { table: solved, derive, .. }| {
        if !matches!(solved.id, Id::A1 | Id::A2 | Id::UTilde | Id::Projection) {
            return;
        }
        let code = &frame.scenario.case.code;
        for (row, entries) in solved.entries.chunks(solved.width()).enumerate() {
            let symbols: Vec<Symbol> = entries.iter().map(|entry| entry.value.unwrap()).collect();
            for source in derive.as_ref().unwrap()(row, 0).sources {
                let words = table(frame, source.of);
                let g = &code.g_column(words.columns.labels[source.column])[..symbols.len()];
                assert_eq!(
                    Some(code.field.dot(&symbols, g)),
                    words.at(source.row, source.column).value,
                    "{at}"
                );
            }
        }
    });
}

/// What a matrix would hold if no node lied, straight from U and G. `None` if no lie can reach it.
fn truth(frame: &Frame, table: &Table) -> Option<Matrix> {
    let (case, code) = (&frame.scenario.case, &frame.scenario.case.code);
    let (field, u, nodes) = (&code.field, &case.encoded.u, &table.columns.labels);
    let (alpha, k) = (code.alpha(), code.k());
    let stored = || u.times(field, &code.g_at(0..u.width(), nodes));
    let vectors = || code.g_at(0..alpha, nodes);
    let z = |block: usize| u.block(0..alpha, block * alpha..(block + 1) * alpha);
    let square = |block| vectors().transposed().times(field, &z(block)).times(field, &vectors());
    let lost = || match &frame.scenario.operation {
        Operation::Repair(repairing) => code.g_at(0..alpha, &[repairing.lost]).transposed(),
        Operation::Decode(_) | Operation::Update(_) => panic!("no node is lost"),
    };
    Some(match table.id {
        Id::Y | Id::Rows | Id::Rebuilt => stored(),
        Id::Product => vectors().transposed().times(field, &stored()),
        Id::PTilde | Id::PHat => square(0),
        Id::QTilde | Id::QHat => square(1),
        Id::Z1 => z(0),
        Id::Z2 => z(1),
        Id::Lower => stored().block(k..alpha, 0..nodes.len()),
        Id::YPrime | Id::Upper => u.block(0..k, 0..k).times(field, &code.g_at(0..k, nodes)),
        Id::A1 => u.block(0..k, 0..k),
        Id::A2 => u.block(k..alpha, 0..k),
        Id::UTilde => u.clone(),
        Id::HelperSymbols | Id::CorrectedHelperSymbols => lost().times(field, &stored()),
        Id::Projection => lost().times(field, u),
        Id::Candidate(_) => Matrix::from_fn(table.height(), table.width(), |row, column| {
            case.message[row * table.width() + column]
        }),
        _ => return None,
    })
}

#[test]
fn a_cell_is_marked_wrong_just_where_it_differs_from_the_truth() {
    each_matrix(|at, frame, MatrixFigure { table, .. }| {
        let truth = truth(frame, table).filter(|_| frame.shows_truth());
        for (row, column) in places(table) {
            let entry = table.at(row, column);
            let pair = entry.value.zip(truth.as_ref().map(|truth| truth.at(row, column)));
            assert_eq!(
                entry.wrong,
                pair.is_some_and(|(shown, real)| shown != real),
                "{at}[{row}][{column}]"
            );
        }
    });
}

fn corrected(table: &Table) -> Vec<(usize, usize)> {
    places(table).filter(|&(row, column)| table.at(row, column).mark == Mark::Changed).collect()
}

/// The matrix that goes into the decoder of rows, the first of its rows that does, and the result.
fn before_and_after(frame: &Frame, block: Block) -> (Rc<Table>, usize, Rc<Table>) {
    let (before, first, after) = match block {
        Block::PTilde => (Id::PTilde, 0, Id::PHat),
        Block::Lower => (Id::Y, frame.scenario.case.code.k(), Id::Lower),
        Block::Upper => (Id::YPrime, 0, Id::Upper),
        Block::Whole => (Id::Y, 0, Id::Rows),
    };
    (table(frame, before), first, table(frame, after))
}

#[test]
fn the_corrections_that_are_counted_are_the_cells_that_changed() {
    for hash in cases() {
        for frame in frames(&hash) {
            let Event::RowsDecoded(rows) = &frame.event else { continue };
            let ((before, first, after), at) =
                (before_and_after(&frame, rows.block), format!("{hash}&step={}", frame.step));
            let differs = |&(row, column): &(usize, usize)| {
                let old = match column < before.width() {
                    true => Some(before.at(first + row, column))
                        .filter(|old| old.mark != Mark::Erased)
                        .and_then(|old| old.value),
                    // A dropped node counts as sending 0.
                    false => Some(0),
                };
                old.zip(after.at(row, column).value).is_some_and(|(old, new)| old != new)
            };
            let changed: Vec<_> = places(&after).filter(differs).collect();
            assert_eq!(
                (corrected(&after), rows.corrections),
                (changed.clone(), changed.len()),
                "{at}"
            );
            let failed = (0..after.height()).filter(|&row| after.at(row, 0).value.is_none());
            assert_eq!(
                rows.failed,
                Vec::from_iter(failed.map(|row| after.rows.labels[row])),
                "{at}"
            );

            let voted =
                if frame.scenario.case.code.kind() == Kind::Msr { Id::Errors } else { Id::Lower };
            let tally = frame.round_figures.figure(voted).filter(|_| rows.block != Block::Upper);
            let votes =
                tally.iter().filter_map(Figure::matrix).flat_map(|matrix| &matrix.table.votes);
            for (column, &(count, _)) in votes.enumerate() {
                assert_eq!(count, changed.iter().filter(|cell| cell.1 == column).count(), "{at}");
            }
        }
    }
}

#[test]
fn a_checks_card_shows_equal_values_just_when_it_passes() {
    for hash in cases() {
        for frame in frames(&hash) {
            for shown in &frame.figures {
                let Figure::Check(card) = &shown.figure else { continue };
                assert_eq!(
                    card.passed,
                    card.found.1 == card.expected.1,
                    "{hash}&step={}",
                    frame.step
                );
                assert_eq!(card.passed, frame.event.accepts(), "{hash}&step={}", frame.step);
            }
            if let (Record::Repaired(round), Event::SymbolsSent { .. }) =
                (&frame.round_figures.record, &frame.event)
            {
                let Figure::BarChart(traffic) = &frame.resolve(&[input(Id::Traffic)])[0].figure
                else {
                    panic!()
                };
                assert_eq!(traffic.bars[0].parts, round.helpers.len(), "{hash}");
                assert!(
                    frame.receiver().1.starts_with(&format!("{} ", traffic.bars[0].value)),
                    "{hash}"
                );
            }
        }
    }
}
