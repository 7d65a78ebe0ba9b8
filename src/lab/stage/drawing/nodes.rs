//! What is on a node's card, and the wires that leave the cards.

use std::fmt::Write;

use super::table::colour;
use crate::lab::figure::table::{Entry, Mark};
use crate::lab::stage::node_layout::{Detail, NodeLayout};
use crate::lab::stage::nodes::{NodeHealth, NodeState, ReadStatus};
use crate::lab::text::notation::Notation;
use crate::lab::text::phrases::joined;

/// A node's number, with a word for what is so and one for what is thought of it, around `body`.
pub fn card(node: usize, health: &str, body: &str, status: &str) -> String {
    format!(
        "<span class=card-face><span class=head><span class=unseen>Node </span><b>{node}</b> <span class=word>{health}</span></span> \
         <span class=body translate=no>{body}</span> <span class=foot><span class=word>{status}</span></span></span>"
    )
}

pub fn classes(state: &NodeState) -> String {
    let (health, status) = (state.health.word(), state.status.word().replace(' ', "-"));
    format!("node {health} {status}")
}

pub fn face(node: usize, state: &NodeState, detail: Detail, notation: &Notation) -> String {
    let differs = |row: usize| {
        state.replacement.get(row).copied().filter(|&other| Some(other) != state.column[row])
    };
    let rows = 0..state.column.len();
    let body = match detail {
        Detail::Number | Detail::Dot => String::new(),
        _ if rows.is_empty() && state.health == NodeHealth::Unknown => {
            "<span class=unknown>?</span>".into()
        }
        Detail::Digits(_) => joined(
            rows.map(|row| {
                let held = state.column[row].map_or("?".into(), |symbol| notation.show(symbol));
                match differs(row) {
                    Some(other) => {
                        format!("<span><s>{held}</s>→<b>{}</b></span>", notation.show(other))
                    }
                    None => format!("<span>{held}</span>"),
                }
            }),
            " ",
        ),
        Detail::Colour(_) => joined(
            rows.map(|row| {
                let is_rewritten = differs(row).is_some() && state.health == NodeHealth::Rewritten;
                let mark = if is_rewritten { Mark::Changed } else { Mark::Plain };
                let entry = Entry {
                    value: state.column[row],
                    mark,
                    wrong: differs(row).is_some() && !is_rewritten,
                    lit: false,
                };
                let [red, green, blue, opacity] = colour(entry, notation.field.size());
                format!("<i style=\"background:#{red:02x}{green:02x}{blue:02x}{opacity:02x}\"></i>")
            }),
            "",
        ),
    };
    card(node, state.health.word(), &body, state.status.word())
}

/// A wire from a node to the receiver.
pub struct Wire {
    pub node: usize,
    pub class: &'static str,
    /// From 0, for a question with no answer, to 1 for a whole column.
    pub load: f32,
    /// What travels along it now.
    pub packet: Option<String>,
}

pub fn wires_of(states: &[NodeState], alpha: usize, notation: &Notation) -> Vec<Wire> {
    let wire = |(node, state): (usize, &NodeState)| {
        let class = match (state.health, state.status) {
            (NodeHealth::Rewritten, _) => "rewritten",
            (_, ReadStatus::Unasked) => return None,
            (NodeHealth::Lying, _) => "lying",
            (_, ReadStatus::Silent | ReadStatus::LeftOut) => "silent",
            _ => "",
        };
        let symbols = state.packet.iter().map(|&symbol| notation.show(symbol));
        let packet = (!state.packet.is_empty()).then(|| joined(symbols, " "));
        Some(Wire { node, class, load: state.traffic as f32 / alpha as f32, packet })
    };
    states.iter().enumerate().filter_map(wire).collect()
}

/// The wires, in a strip of this size that has the receiver at the middle of its lower edge.
pub fn wires(
    wires: &[Wire],
    layout: &NodeLayout,
    (width, height): (f32, f32),
    least: f32,
) -> String {
    /// How far along its wire a packet comes to rest.
    const REST: f32 = 0.42;
    let (mut lines, mut packets) = (String::new(), String::new());
    let (middle, bottom) = ((width / 2.0) as i32, height as i32);
    for Wire { node, class, load, packet } in wires {
        let (left, _, pitch) = layout.places[*node];
        let x = (left + pitch / 2.0) as i32;
        let end = middle + (x - middle) * 60 / (width as i32).max(1);
        let thickness = (10.0 + load * (pitch * 0.9).min(45.0)) as u32;
        _ = write!(
            lines,
            "<path class=\"{class}\" d=\"M{x} 0L{end} {bottom}\" stroke-width=\"{}.{}\"/>",
            thickness / 10,
            thickness % 10
        );
        if let Some(text) = packet.as_ref().filter(|_| layout.detail != Detail::Dot) {
            let fits = 0.58 * least * text.chars().count() as f32 + 8.0 <= (1.0 - REST) * pitch
                && height >= 2.0 * least;
            let (across, down) = (((end - x) as f32 * REST) as i32, (height * REST) as i32);
            _ = write!(
                packets,
                "<span class=\"packet {class}\" style=\"left:{}px;top:{down}px;--dx:{}px;--dy:-{}px\">{}</span>",
                x + across,
                -across,
                down + least as i32,
                if fits { text } else { "" }
            );
        }
    }
    format!(
        "<div class=wires aria-hidden=true translate=no style=\"height:{bottom}px\"><svg>{lines}</svg>{packets}</div>"
    )
}
