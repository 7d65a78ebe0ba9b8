//! The sentence for each kind of event.

use super::sentence::Sentence;
use super::{decoding, ending, mbr, msr, repair, update};
use crate::lab::run::event::Event;
use crate::lab::stage::frame::Frame;

pub fn sentence(frame: &Frame) -> Sentence {
    match &frame.event {
        Event::Asked { asked, columns, correctable } => {
            decoding::asked(frame, asked, *columns, *correctable)
        }
        Event::Multiplied => msr::multiplied(frame),
        Event::Split => msr::split(frame),
        Event::RowsDecoded(rows) => decoding::rows_decoded(frame, rows),
        Event::Voted { suspects, correctable, failure } => {
            msr::voted(suspects, *correctable, *failure)
        }
        Event::Located { suspects } => mbr::located(suspects),
        Event::LowerSolved => mbr::lower_solved(frame),
        Event::Subtracted { erased, kept, goes_on } => {
            mbr::subtracted(frame, erased, kept, *goes_on)
        }
        Event::BlocksRecovered { from } => msr::blocks_recovered(from),
        Event::UpperSolved { is_symmetric } => mbr::upper_solved(frame, *is_symmetric),
        Event::Checked { by, accepted, trusted, .. } => ending::checked(*by, *accepted, trusted),
        Event::Searched(found) => decoding::searched(frame, found),
        Event::HelpersAsked(asked) => repair::asked(frame, asked),
        Event::SymbolsSent { by } => repair::sent(frame, by),
        Event::WordDecoded { spare, left_out, corrected } => {
            repair::decoded(frame, *spare, *left_out, corrected.as_deref())
        }
        Event::Projected => repair::projected(),
        Event::Rebuilt => repair::rebuilt(frame),
        Event::ColumnChecked { accepted } => repair::checked(*accepted),
        Event::Rewritten => update::rewritten(frame),
        Event::Compared => update::compared(frame),
        Event::Ended(late) => ending::ended(frame, late),
    }
}
