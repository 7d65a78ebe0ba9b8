//! Hides a question's answer on the stage, and lights the cells that the question speaks of.

use std::rc::Rc;

use super::page::Page;
use super::questions::PosedQuestion;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::table::{Entry, Mark, Table};
use crate::lab::stage::frame::Frame;
use crate::lab::stage::nodes::{NodeHealth, ReadStatus};
use crate::lab::text::Markup;

/// A cell that shows a question mark.
const ASKED: Entry = Entry { value: None, mark: Mark::Asked, wrong: false, lit: false, hue: None };

/// `is_secret` is whether the answer is still to be given.
pub fn apply(frame: &mut Frame, page: &Page, posed: &PosedQuestion, is_secret: bool) {
    for shown in &mut frame.figures {
        match &mut shown.figure {
            Figure::Matrix(matrix) => {
                *matrix = matrix.redrawn(&|table| for_lesson(table, page, posed, is_secret));
                // A cell's derivation, or an opened row, could give the answer away. Pointing still lights the cell.
                if is_secret {
                    *matrix =
                        Table::clone(&matrix.table).derived(|_, _| Derivation::stated("", []));
                }
            }
            Figure::Working(working) if is_secret => {
                let numbers = Rc::make_mut(working).numbers_mut();
                numbers
                    .filter(|number| number.cell.is_some_and(|cell| posed.hidden.contains(&cell)))
                    .for_each(|number| number.entry = ASKED);
            }
            _ => {}
        }
    }
    if !page.parts.receiver {
        frame.nodes.iter_mut().for_each(|node| node.status = ReadStatus::Unasked);
    }
    if is_secret {
        hide_on_nodes(frame, posed);
    }
}

/// Takes off the nodes whatever could give an answer away: traffic, suspicion, rewrites and hidden symbols.
fn hide_on_nodes(frame: &mut Frame, posed: &PosedQuestion) {
    frame.shows_traffic = false;
    for (node, state) in frame.nodes.iter_mut().enumerate() {
        state.packet.clear();
        if state.status.has_answered() {
            state.status = ReadStatus::Answered;
        }
        if state.health == NodeHealth::Rewritten {
            state.health = NodeHealth::Unknown;
            state.replacement.clear();
        }
        for cell in posed.hidden.iter().filter(|cell| cell.of == Id::C && cell.column == node) {
            if let Some(symbol) = state.column.get_mut(cell.row) {
                *symbol = None;
            }
        }
    }
}

/// `table` with the page's title for it, and with the question's cells lit or hidden.
fn for_lesson(mut table: Table, page: &Page, posed: &PosedQuestion, is_secret: bool) -> Table {
    let id = table.id;
    let hides_marks = is_secret && page.hides_marks_of.contains(&id);
    if let Some(&(_, title)) = page.titles.iter().find(|(titled, _)| *titled == id) {
        table.title = title;
    }
    // Most captions use terms that the reader may not know yet.
    if id != Id::Powers {
        table.caption = Markup::default();
    }
    if hides_marks {
        table.votes.clear();
    }
    table.each(&|row, column, entry| {
        let cell = id.at(row, column);
        let is_hidden = posed.hidden.contains(&cell);
        // A cell that is coloured like a term of an equation needs no second mark.
        entry.lit = is_hidden || (posed.lit.contains(&cell) && entry.hue.is_none());
        if hides_marks {
            entry.mark = Mark::Plain;
            entry.wrong = false;
        }
        if is_hidden && is_secret {
            *entry = ASKED;
        }
    })
}
