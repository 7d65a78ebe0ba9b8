//! The sentences for the steps of a round of repair.
//!
//! Each helper sends its column times g_f, the lost node's public vector. The newcomer corrects those
//! symbols, solves them for the row g_fᵀU, and makes the lost column from that row. U is the matrix that
//! holds the message.
//!
//! The strings are markup, which `lab/text/markup.rs` defines: `{Y}` is a term with a tooltip, and `{lie:…}`
//! is coloured. Inside `markup!` those braces are doubled.

use super::sentence::{
    ROUND_FAILS, Sentence, down, dropped, fix_the_rest_phrase, lying, suspected,
};
use crate::Kind;
use crate::codec::error::counted;
use crate::lab::run::event::Asked;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{named, subject};
use crate::lab::text::{Markup, markup};

pub fn asked(frame: &Frame, asked: &Asked) -> Sentence {
    let nodes = named("node", &asked.answered);
    let down = down(&asked.silent);
    if frame.round > 0 {
        return Sentence::new(
            markup!("The newcomer asks {nodes} as well.{down}", nodes, down),
            "Two spare helpers can outvote one liar. With one spare, the digest can tell which helper to leave out.",
        );
    }
    Sentence::new(
        markup!(
            "Node {lost} is lost. The {{newcomer}} in its place asks {nodes} for help.{down}",
            lost = frame.scenario.lost_node(),
            nodes,
            down
        ),
        markup!(
            "Any d = {helpers} will do. Their columns, {{Y}}, stay where they are: the newcomer never sees them.",
            helpers = counted(frame.scenario.case.code.d(), "helper")
        ),
    )
}

/// `by` are the helpers that send their symbols in this step.
pub fn sent(frame: &Frame, by: &[usize]) -> Sentence {
    Sentence::new(
        markup!(
            "{send} just one symbol.{lying}",
            send = subject("helper", by, "sends", "each send"),
            lying = lying(frame, by)
        ),
        markup!(
            "A {{helper}} multiplies its {symbols} by {{g_f}}, the lost node’s own vector, and sends only the sum.",
            symbols = counted(frame.scenario.case.code.alpha(), "symbol")
        ),
    )
}

/// The newcomer has tried to correct the helpers' symbols, of which `spare` are more than it needs.
/// `left_out` is a helper that this attempt does without. `corrected` are the helpers whose symbols were
/// changed, or `None` if no correction was found.
pub fn decoded(
    frame: &Frame,
    spare: usize,
    left_out: Option<usize>,
    corrected: Option<&[usize]>,
) -> Sentence {
    let attempt = match left_out {
        Some(node) => markup!("The newcomer tries without helper {node}.", node),
        None if spare == 0 => {
            "The newcomer has no symbol to spare, so it takes them as they are.".into()
        }
        None => "The newcomer checks the symbols against each other.".into(),
    };
    let result = match corrected {
        None => markup!(" No codeword is near enough.{ROUND_FAILS}", ROUND_FAILS),
        Some([]) if spare < 2 => Markup::default(),
        Some([]) => " They are a codeword already.".into(),
        Some(nodes) => markup!(
            " It corrects {count}, so {suspected}.",
            count = nodes.len(),
            suspected = suspected(nodes)
        ),
    };
    let power = match left_out {
        Some(_) => " With an odd number to spare, each helper is left out in turn.".into(),
        None if spare == 0 => Markup::default(),
        None => markup!(
            " {spare} spare ones can outvote {lies}.",
            spare,
            lies = counted(spare / 2, "lie")
        ),
    };
    let d = frame.scenario.case.code.d();
    Sentence::new(
        markup!("{attempt}{result}", attempt, result),
        markup!(
            "True symbols make a {{codeword}}: any d = {d} {fix}.{power}{zeros}",
            d,
            fix = fix_the_rest_phrase(d),
            power,
            zeros = dropped(frame, "sending 0")
        ),
    )
}

/// The newcomer has solved for the row g_fᵀU.
pub fn projected() -> Sentence {
    Sentence::new(
        "The newcomer solves for the row g_fᵀU, with one equation for each symbol.",
        "A helper’s symbol is that row times the helper’s column of {G}. There are as many equations as unknowns.",
    )
}

pub fn rebuilt(frame: &Frame) -> Sentence {
    let context = &frame.round_figures.context;
    match context.code.kind() {
        Kind::Msr => Sentence::new(
            markup!(
                "The row’s first half, plus {{λ}}_f = {lambda} times its second half, is the new column.",
                lambda = frame
                    .scenario
                    .lost_node()
                    .map(|lost| context.notation.show(context.code.delta()[lost]))
            ),
            "Z₁ and Z₂ are symmetric, so the halves equal Z₁g_f and Z₂g_f. The lost column was Z₁g_f + λ_f·Z₂g_f.",
        ),
        Kind::Mbr => Sentence::new(
            "That row, transposed, is the new column.",
            "U is symmetric, so the row g_fᵀU has the same entries as the column U·g_f.",
        ),
    }
}

pub fn checked(accepted: bool) -> Sentence {
    let what = match accepted {
        true => "The new column’s {digest} is right: {good:accepted}.",
        false => "The new column’s {digest} is wrong: {lie:refused}. Some helper has lied.",
    };
    Sentence::new(
        what,
        "The lost column’s digest was noted when it was stored, where no node can change it.",
    )
}
