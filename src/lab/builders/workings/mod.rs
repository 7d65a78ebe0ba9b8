//! The equations behind a step. Each is left out where the code is too large for it to be read.
//!
//! `msr` has the MSR decoder's equations, and `linear` those of encoding, repair and the MBR decoder. `terms`
//! has the pieces that both build from.

mod linear;
mod msr;
mod terms;

use super::context::Context;
use crate::lab::figure::id::Derived;
use crate::lab::figure::working::Working;
use crate::lab::run::record::Record;
use crate::trace::Work;

/// `None` if the round has no such equations, or if they are left out for their size.
pub fn working(context: &Context, record: &Record, derived: Derived) -> Option<Working> {
    let (title, equations) = match (derived, record) {
        (Derived::StoredSymbol { row, node }, _) => linear::stored_symbol(context, row, node),
        (_, Record::Repaired(round)) => linear::of_repair(context, round, derived)?,
        (_, Record::Decoded(round)) => match &round.work {
            Work::Msr(work) => msr::of_round(context, round, work, derived)?,
            Work::Mbr(work) => linear::of_mbr(context, round, work, derived)?,
            Work::Rows(_) => return None,
        },
        (_, Record::None) => return None,
    };
    Some(Working { title, notation: context.notation.clone(), equations })
}
