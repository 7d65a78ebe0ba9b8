//! The nodes, their wires, and whoever is at the other end.

use yew::prelude::*;

use super::fault_panel::{FaultPanel, Selection};
use super::inspector::{Hover, use_hover};
use crate::app::browser::dom;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{all, element, group, prose, raw, text, when};
use crate::app::widgets::patched::patched;
use crate::app::widgets::size::use_size;
use crate::lab::case::faults::{Fault, after_click};
use crate::lab::case::scenario::Operation;
use crate::lab::learn::page::{NodeClick, StageParts};
use crate::lab::stage::drawing::nodes as drawing;
use crate::lab::stage::fit::Area;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::node_layout::{Detail, NodeLayout, lay_out_nodes};
use crate::lab::stage::nodes::NodeState;
use crate::lab::state::action::Action;
use crate::lab::text::notation::Notation;

/// One node's button.
pub struct Card {
    pub class: String,
    /// From `lab::stage::drawing::nodes`.
    pub face: String,
    pub is_open: Option<bool>,
}

/// The cards in their seats. Events come from the element with `data-node`.
pub fn cards(layout: &NodeLayout, cards: Vec<Card>, is_clickable: bool) -> Html {
    let card = |((node, card), (left, top, width)): ((usize, Card), &(f32, f32, f32))| {
        html! {
            <button type="button" class={AttrValue::from(card.class)} data-node={node.to_string()}
                aria-expanded={card.is_open.map(|open| open.to_string())}
                aria-disabled={(!is_clickable).then_some("true")}
                style={format!("left:{left:.0}px;top:{top:.0}px;width:{width:.0}px")}>
                { patched(card.face) }
            </button>
        }
    };
    let (detail, size) = match layout.detail {
        Detail::Digits(font) => ("digits", font),
        Detail::Colour(stripe) => ("stripes", stripe),
        Detail::Number => ("numbers", 0.0),
        Detail::Dot => ("dots", 0.0),
    };
    let style = format!(
        "height:{:.0}px;--card-height:{:.0}px;--symbol:{size:.1}px",
        layout.height, layout.card_height
    );
    html! {
        <div class={classes!("nodes", detail, layout.has_words.then_some("wordy"))} {style}>
            { for cards.into_iter().enumerate().zip(&layout.places).map(card) }
        </div>
    }
}

/// Whoever is at the other end of the wires, with what stands to its left and right.
pub fn receiver(name: &str, report: &str, [left, right]: [Html; 2]) -> Html {
    let receiver = group("hub", vec![element("strong", "", prose(name)), text(report)]);
    group("hub-row", vec![element("div", "", left), receiver, element("div", "", right)])
}

/// How much of the window the nodes may take, and the height of their wires.
pub fn area_for_nodes(store: &Store, width: f32) -> (Area, f32) {
    let (viewport, least) = (store.viewport, store.min_font());
    let (share, wires) = if viewport.is_narrow() { (0.141, 0.026) } else { (0.19, 0.046) };
    let height = match viewport.height {
        _ if viewport.is_print => 900.0,
        // The page scrolls, as in layout.css.
        ..480.0 => 640.0,
        height => height,
    };
    (Area { width, height: (share * height).floor(), least }, (wires * height).round())
}

#[derive(Properties, PartialEq)]
struct NodesProps {
    states: Vec<NodeState>,
    alpha: usize,
    notation: Notation,
    room: Area,
    wire_height: Option<f32>,
    node_click: NodeClick,
    /// The node whose panel is open.
    open: Option<usize>,
}

/// Apart from the scene, since most steps change nothing here.
#[function_component]
fn Nodes(props: &NodesProps) -> Html {
    let NodesProps { ref states, alpha, ref notation, room, wire_height, node_click, open } =
        *props;
    let has_replacement: Vec<bool> =
        states.iter().map(|state| !state.replacement.is_empty()).collect();
    let layout = lay_out_nodes(&has_replacement, alpha, notation.width(), room);
    let card = |(node, state)| Card {
        class: drawing::classes(state),
        face: drawing::face(node, state, layout.detail, notation),
        is_open: (node_click == NodeClick::SetsFault).then_some(open == Some(node)),
    };
    let wires = wire_height.map(|height| {
        let wires = drawing::wires_of(states, alpha, notation);
        raw(drawing::wires(&wires, &layout, (room.width, height), room.least))
    });
    all(vec![
        cards(
            &layout,
            states.iter().enumerate().map(card).collect(),
            node_click != NodeClick::Nothing,
        ),
        wires.unwrap_or_default(),
    ])
}

#[derive(Properties, PartialEq)]
pub struct NetworkProps {
    pub store: Store,
    pub frame: Shared<Frame>,
    pub parts: StageParts,
    pub beside_receiver: [Html; 2],
}

#[function_component]
pub fn Network(NetworkProps { store, frame, parts, beside_receiver }: &NetworkProps) -> Html {
    let (node, hover) = (use_node_ref(), use_hover());
    let (size, selection) = (use_size(&node), use_state_eq(|| None as Selection));
    let (code, notation) = (&frame.scenario.case.code, &frame.round_figures.context.notation);
    let node_click = if matches!(frame.scenario.operation, Operation::Update(_)) {
        NodeClick::Nothing
    } else {
        parts.node_click
    };
    let selected =
        selection.filter(|&(node, _)| node < code.n() && node_click == NodeClick::SetsFault);

    let content = size.map(|(width, _)| {
        let (room, wire_height) = area_for_nodes(store, width);
        let (name, report) = frame.receiver();
        html! {
            <>
                <Nodes states={frame.nodes.clone()} alpha={code.alpha()} notation={notation.clone()} {room}
                    wire_height={parts.receiver.then_some(wire_height)} {node_click} open={selected.map(|(node, _)| node)} />
                { when(parts.receiver, || receiver(name, &report, beside_receiver.clone())) }
            </>
        }
    });

    let node_at = |event: &Event| dom::attribute_at(event, "data-node")?.parse::<usize>().ok();
    let (scenario, dispatch, select) =
        (frame.scenario.clone(), store.dispatch.clone(), selection.setter());
    let onclick = move |event: MouseEvent| {
        let (Some(node), Some(nodes)) = (node_at(&event), scenario.nodes()) else { return };
        let (fault, is_lost) = (
            nodes.faults[node].as_ref(),
            matches!(&scenario.operation, Operation::Repair(repairing) if repairing.lost == node),
        );
        let open = selected.filter(|&(open, _)| open == node);
        match node_click {
            NodeClick::Nothing => {}
            NodeClick::TakesDown => dispatch.emit(Action::set_fault(
                &scenario,
                node,
                fault.is_none().then_some(Fault::Down),
            )),
            NodeClick::SetsFault if is_lost => select.set(None),
            // A lie that was set with care is not lost to the first click.
            NodeClick::SetsFault if open.is_none() && fault.is_some() => {
                select.set(Some((node, false)))
            }
            NodeClick::SetsFault => {
                let action = Action::set_fault(&scenario, node, after_click(fault));
                dispatch.emit(if open.is_some_and(|(_, has_changed)| has_changed) {
                    action.amending()
                } else {
                    action
                });
                select.set(Some((node, true)));
            }
        }
    };
    let (over, out) = (hover.set.clone(), hover.set);
    let onmouseover =
        move |event: MouseEvent| over.set(node_at(&event).map(|node| Hover::Node(node).into()));
    let panel = selected.map(|(node, has_changed)| {
        html! {
            <FaultPanel key={node} store={store.clone()} scenario={Shared(frame.scenario.clone())} {node} {has_changed}
                select={selection.setter()} />
        }
    });
    html! {
        <div ref={node} class="scene" {onclick} {onmouseover} onmouseleave={move |_| out.set(None)}>
            { content.unwrap_or_default() }
            { panel.unwrap_or_default() }
        </div>
    }
}
