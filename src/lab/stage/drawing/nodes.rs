//! What is on a node's card, and the wires that leave the cards.

use maud::html;

use super::table::colour;
use crate::lab::figure::table::{Entry, Mark};
use crate::lab::stage::layout::nodes::{Detail, NodeLayout};
use crate::lab::stage::layout::viewport::LETTER_EM;
use crate::lab::stage::nodes::{NodeHealth, NodeState, ReadStatus};
use crate::lab::text::SafeHtml;
use crate::lab::text::notation::Notation;
use crate::lab::text::phrases::joined;

/// A card: the node's number and its health above `body`, and its status below.
pub fn card(node: usize, health: &str, body: &SafeHtml, status: &str) -> SafeHtml {
    html! {
        span.card-face {
            span.head { span.unseen { "Node " } b { (node) } " " span.word { (health) } } " "
            span.body translate="no" { (body) } " "
            span.foot { span.word { (status) } }
        }
    }
}

/// The CSS classes of a node's card.
pub fn classes(state: &NodeState) -> String {
    format!("node {} {}", state.health.word(), state.status.word().replace(' ', "-"))
}

/// The content of a node's card. A symbol that a lie or an update replaces is drawn as "old→new" in digits,
/// and as a coloured stripe otherwise.
pub fn face(node: usize, state: &NodeState, detail: Detail, notation: &Notation) -> SafeHtml {
    let replacement = |row: usize| {
        state.replacement.get(row).copied().filter(|&other| Some(other) != state.column[row])
    };
    let stripe = |row: usize| {
        let is_rewritten = replacement(row).is_some() && state.health == NodeHealth::Rewritten;
        let entry = Entry {
            value: state.column[row],
            mark: if is_rewritten { Mark::Changed } else { Mark::Plain },
            wrong: replacement(row).is_some() && !is_rewritten,
            ..Entry::default()
        };
        format!("background:#{:08x}", u32::from_be_bytes(colour(entry, notation.field.size())))
    };
    let body = html! {
        @match detail {
            Detail::Status | Detail::Number | Detail::Dot => {}
            _ if state.column.is_empty() && state.health == NodeHealth::Unknown => span.unknown { "?" },
            Detail::Digits(_) => @for (row, symbol) in state.column.iter().enumerate() {
                @let held = symbol.map_or("?".into(), |symbol| notation.show(symbol));
                span {
                    @if let Some(other) = replacement(row) { s { (held) } "→" b { (notation.show(other)) } } @else { (held) }
                } " "
            },
            Detail::Stripes(_) => @for row in 0..state.column.len() { i style=(stripe(row)) {} },
        }
    };
    card(node, state.health.word(), &body, state.status.word())
}

/// A wire from a node to the receiver.
pub struct Wire {
    pub node: usize,
    /// The CSS class that colours the wire. Empty for an ordinary wire.
    pub class: &'static str,
    /// From 0, for a question with no answer, to 1 for a whole column.
    pub load: f32,
    /// The symbols that travel along the wire in this step, as text.
    pub packet: Option<String>,
}

/// A wire for each node that has been asked or is rewritten. `alpha` is the number of symbols in a column.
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

/// The wires, in a strip under the cards. The receiver is at the middle of the strip's lower edge.
pub fn wires(wires: &[Wire], layout: &NodeLayout) -> SafeHtml {
    /// The wires end side by side, spread over this width.
    const BUNDLE_WIDTH: f32 = 60.0;
    /// A loaded wire is up to this much thicker than an idle one, and at most this share of its card.
    const MAX_ADDED_THICKNESS: f32 = 4.5;
    const THICKNESS_TO_CARD: f32 = 0.09;
    let width = layout.size.width;
    let height = layout.wire_height;
    let ends = |wire: &Wire| {
        let place = layout.places[wire.node];
        let start = place.x + place.width / 2.0;
        (start, width / 2.0 + (start - width / 2.0) * BUNDLE_WIDTH / width.max(1.0))
    };
    html! {
        div.wires aria-hidden="true" translate="no" style=(format!("height:{height:.0}px;font-size:{:.0}px", layout.font)) {
            svg {
                @for wire in wires {
                    @let (start, end) = ends(wire);
                    @let added = (THICKNESS_TO_CARD * layout.places[wire.node].width).min(MAX_ADDED_THICKNESS);
                    path class=(wire.class) d=(format!("M{start:.0} 0L{end:.0} {height:.0}"))
                        stroke-width=(format!("{:.1}", 1.0 + wire.load * added)) {}
                }
            }
            @if layout.detail != Detail::Dot {
                @for wire in wires { (packet(wire, ends(wire), layout)) }
            }
        }
    }
}

/// The symbols that travel along a wire. They are drawn as a dot if they do not fit.
fn packet(wire: &Wire, (start, end): (f32, f32), layout: &NodeLayout) -> SafeHtml {
    /// Where a packet stops, as a share of its wire's length.
    const STOP: f32 = 0.42;
    const PADDING: f32 = 8.0;
    let Some(text) = &wire.packet else { return SafeHtml::default() };
    let text_width = LETTER_EM * layout.font * text.chars().count() as f32 + PADDING;
    let fits = text_width <= (1.0 - STOP) * layout.places[wire.node].width
        && layout.wire_height >= 2.0 * layout.font;
    let across = (end - start) * STOP;
    let down = layout.wire_height * STOP;
    let style = format!(
        "left:{:.0}px;top:{down:.0}px;--dx:{:.0}px;--dy:{:.0}px",
        start + across,
        -across,
        -down - layout.font
    );
    html! { span class={ "packet " (wire.class) } style=(style) { @if fits { (text) } } }
}
