//! The sentences for the steps that only the MBR decoder has. The paper calls it Algorithm 2.
//!
//! The message fills two blocks of U: the symmetric A₁, and A₂ below it. Y holds the columns that were read.
//! The decoder solves Y's lower rows for A₂, subtracts A₂'s part from the upper rows to get Y′, and solves Y′
//! for A₁. Ã₁ and Ã₂ are its estimates. G_k and S are the top and bottom rows of the generator matrix.
//!
//! The strings are markup, which `lab/text/markup.rs` defines: `{Y}` is a term with a tooltip, and `{lie:…}`
//! is coloured. Inside `markup!` those braces are doubled.

use super::sentence::{ROUND_FAILS, Sentence, suspected};
use crate::codec::error::counted;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{named, subject};
use crate::lab::text::{Markup, markup};

/// The corrections in the lower rows have pointed at these nodes.
pub fn located(suspects: &[usize]) -> Sentence {
    let what = match suspects {
        [] => "No symbol was corrected, so no node is suspected.".into(),
        _ => markup!(
            "The corrections are in {columns}, so {suspected}.",
            columns = named("column", suspects),
            suspected = suspected(suspects)
        ),
    };
    Sentence::new(what, "A node that was wrong in a lower row may be wrong in the upper rows too.")
}

pub fn lower_solved(frame: &Frame) -> Sentence {
    Sentence::new(
        "The collector solves the lower rows for {Ã₂}, one part of the message.",
        markup!(
            "The lower rows are A₂ × {{G_k}}. With k = {columns}, G_k is a square that has an inverse.",
            columns = counted(frame.scenario.case.code.k(), "column")
        ),
    )
}

/// `erased` are the suspects whose columns are left out from here on, and `kept` those whose columns stay.
/// `goes_on` is false if too few columns are left.
pub fn subtracted(frame: &Frame, erased: &[usize], kept: &[usize], goes_on: bool) -> Sentence {
    let code = &frame.scenario.case.code;
    if code.d() == code.k() {
        return Sentence::new(
            "{Y} is taken as it is, and called {Y′}.",
            "With d = k there is no A₂ to subtract.",
        );
    }
    let suspects = match (erased, kept) {
        ([], []) => Markup::default(),
        ([], _) => " This decoder keeps the suspects’ columns in.".into(),
        _ => markup!(" {{suspect:{are} erased.}}", are = subject("column", erased, "is", "are")),
    };
    let stop = (!goes_on).then(|| markup!(" Fewer than k are left.{ROUND_FAILS}", ROUND_FAILS));
    let saving = (!erased.is_empty())
        .then_some(" An erased symbol costs one spare node, and a wrong one two.");
    Sentence::new(
        markup!(
            "The collector subtracts Ã₂ᵀ × {{S}} from the upper rows, which leaves {{Y′}}.{suspects}{stop}",
            suspects,
            stop
        ),
        markup!("The upper rows are A₁ × G_k + A₂ᵀ × S, so only A₁ × G_k is left.{saving}", saving),
    )
}

pub fn upper_solved(frame: &Frame, is_symmetric: bool) -> Sentence {
    let code = &frame.scenario.case.code;
    let what = match code.d() == code.k() {
        true => "The collector solves the rows for {Ã₁}, which holds the whole message.",
        false => "The collector solves the upper rows for {Ã₁}, the rest of the message.",
    };
    let symmetry = match is_symmetric {
        true => "Ã₁ is symmetric, as A₁ must be.",
        false => "Ã₁ is not symmetric, which only a lie can cause; its upper triangle is used.",
    };
    Sentence::new(
        what,
        markup!("The rows are A₁ × {{G_k}}, and G_k is public. {symmetry}", symmetry),
    )
}
