//! The steps of a round of repair.

use super::sentence::{GIVES_UP, Sentence, dropped, fix_the_rest, lying, silent, suspected};
use crate::Kind;
use crate::codec::error::counted;
use crate::lab::case::scenario::Operation;
use crate::lab::run::event::Asked;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{named, subject};

fn lost(frame: &Frame) -> usize {
    match &frame.scenario.operation {
        Operation::Repair(repairing) => repairing.lost,
        Operation::Decode(_) | Operation::Update(_) => 0,
    }
}

pub fn asked(frame: &Frame, asked: &Asked) -> Sentence {
    let (nodes, down) = (named("node", &asked.answered), silent(&asked.silent));
    match frame.round {
        0 => Sentence::new(
            format!(
                "Node {} is lost. The {{newcomer}} in its place asks {nodes} for help.{down}",
                lost(frame)
            ),
            format!(
                "Any d = {} will do. Their columns, {{Y}}, stay where they are.",
                counted(frame.scenario.case.code.d(), "helper")
            ),
        ),
        _ => Sentence::new(
            format!("The newcomer asks {nodes} as well.{down}"),
            "Each two spare helpers can outvote one liar.",
        ),
    }
}

pub fn sent(frame: &Frame, by: &[usize]) -> Sentence {
    let each = counted(frame.scenario.case.code.alpha(), "symbol");
    Sentence::new(
        format!(
            "{} just one symbol.{}",
            subject("helper", by, "sends", "each send"),
            lying(frame, by)
        ),
        format!(
            "A {{helper}} multiplies its {each} by {{g_f}}, the lost node’s own vector, and sends only the sum."
        ),
    )
}

pub fn decoded(
    frame: &Frame,
    spare: usize,
    left_out: Option<usize>,
    corrected: Option<&[usize]>,
) -> Sentence {
    let opening = match left_out {
        Some(node) => format!("The newcomer tries without helper {node}."),
        None if spare == 0 => {
            "The newcomer has no symbol to spare, so it takes them as they are.".into()
        }
        None => "The newcomer checks the symbols against each other.".into(),
    };
    let result = match corrected {
        None => format!(" They cannot be mended.{GIVES_UP}"),
        Some([]) if spare < 2 => String::new(),
        Some([]) => " They fit together.".into(),
        Some(nodes) => format!(" It corrects {}, so {}.", nodes.len(), suspected(nodes)),
    };
    let power = match left_out {
        Some(_) => " With an odd number to spare, each helper is left out in turn.".into(),
        None if spare == 0 => String::new(),
        None => format!(" {spare} spare ones can outvote {}.", counted(spare / 2, "lie")),
    };
    let d = frame.scenario.case.code.d();
    Sentence::new(
        format!("{opening}{result}"),
        format!(
            "True symbols make a {{codeword}}: any d = {d} {}.{power}{}",
            fix_the_rest(d),
            dropped(frame, "sending 0")
        ),
    )
}

pub fn projected() -> Sentence {
    Sentence::new(
        "From the symbols, the newcomer solves for one row, g_fᵀU.",
        "Each symbol is that row times one column of {G}: as many equations as the row has entries.",
    )
}

pub fn rebuilt(frame: &Frame) -> Sentence {
    let context = &frame.round_figures.context;
    match context.code.kind() {
        Kind::Msr => Sentence::new(
            format!(
                "The row’s first half, plus {{λ}}_f = {} times its second half, is the new column.",
                context.notation.show(context.code.delta()[lost(frame)])
            ),
            "U’s two blocks are symmetric, so the halves are Z₁g_f and Z₂g_f: just what the lost column was made of.",
        ),
        Kind::Mbr => Sentence::new(
            "Stood on end, that row is the new column.",
            "U is symmetric, so the row g_fᵀU has the same entries as the column U·g_f.",
        ),
    }
}

pub fn checked(accepted: bool) -> Sentence {
    let verdict = match accepted {
        true => "is right: {good:accepted}.",
        false => "is wrong: {lie:refused}. Some helper has lied.",
    };
    Sentence::new(
        format!("The new column’s {{digest}} {verdict}"),
        "The lost column’s digest was noted when it was stored, where no node can change it.",
    )
}
