//! The nodes, their wires, and the receiver at the other end.

use yew::prelude::*;

use super::fault_panel::{FaultPanel, Selection};
use super::inspector::{Hover, use_hover};
use crate::app::browser::dom;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{prose, raw, text};
use crate::app::widgets::size::use_width;
use crate::lab::case::faults::{Fault, after_click};
use crate::lab::case::scenario::Scenario;
use crate::lab::stage::drawing::nodes as drawing;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::layout::nodes::{Detail, NodeLayout};
use crate::lab::stage::nodes::{NodeHealth, NodeState};
use crate::lab::stage::parts::{NodeClick, StageParts};
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::text::SafeHtml;

/// One node's card.
pub struct Card {
    pub class: String,
    /// What is drawn on the card.
    pub face: SafeHtml,
    /// Whether the node's panel is open. `None` if a click opens no panel.
    pub is_open: Option<bool>,
    /// A dropped node belongs only to the longer code from which this one is made, so its card is no button.
    pub is_dropped: bool,
}

/// The cards in their places. A card's events come from the element that has `data-node`.
pub fn cards(layout: &NodeLayout, cards: Vec<Card>, is_clickable: bool) -> Html {
    let card = |(node, card): (usize, Card)| {
        let place = layout.places[node];
        let style =
            format!("left:{:.0}px;top:{:.0}px;width:{:.0}px", place.x, place.y, place.width);
        let class = AttrValue::from(card.class);
        if card.is_dropped {
            return html! { <div {class} {style} data-tip="A dropped node: it always stores zeros, so it need not exist.">{ raw(card.face) }</div> };
        }
        html! {
            <button type="button" {class} {style} data-node={node.to_string()}
                aria-expanded={card.is_open.map(|is_open| is_open.to_string())}
                aria-disabled={(!is_clickable).then_some("true")}>
                { raw(card.face) }
            </button>
        }
    };
    let (detail, symbol_size) = match layout.detail {
        Detail::Digits(font) => ("digits", font),
        Detail::Stripes(height) => ("stripes", height),
        Detail::Status => ("statuses", 0.0),
        Detail::Number => ("numbers", 0.0),
        Detail::Dot => ("dots", 0.0),
    };
    let style = format!(
        "height:{:.0}px;font-size:{:.0}px;--card-height:{:.0}px;--symbol:{symbol_size:.1}px",
        layout.size.height, layout.font, layout.card_height
    );
    html! {
        <div class={classes!("nodes", detail, layout.has_words.then_some("wordy"))} {style}>
            { for cards.into_iter().enumerate().map(card) }
        </div>
    }
}

/// The collector, newcomer or writer, with how much has reached it, and what stands on each side of it.
pub fn receiver(name: &'static str, traffic: &str, [left, right]: [Html; 2]) -> Html {
    html! {
        <div class="receiver-row">
            <div>{ left }</div>
            <div class="receiver"><strong>{ prose(name) }</strong>{ text(traffic) }</div>
            <div>{ right }</div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct NetworkProps {
    pub store: Store,
    pub frame: Shared<Frame>,
    pub parts: StageParts,
    /// What stands to the left and to the right of the receiver.
    pub beside_receiver: [Html; 2],
}

/// Draws the cards, the wires and the receiver, and the fault panel of a node that has been clicked.
#[function_component]
pub fn Network(NetworkProps { store, frame, parts, beside_receiver }: &NetworkProps) -> Html {
    let element = use_node_ref();
    let width = use_width(&element);
    let hover = use_hover();
    let set_hover = hover.set.clone();
    // A card that leaves the page under the pointer sends no event.
    use_effect_with((), move |()| move || set_hover.set(None));
    let selection = use_state_eq(|| None::<Selection>);
    let node_click =
        if frame.scenario.responses().is_some() { parts.node_click } else { NodeClick::Nothing };
    let opens_panel = node_click == NodeClick::OpensPanel;
    let selected = selection.filter(|selected| opens_panel && selected.node < frame.nodes.len());

    let drawn = width.map(|width| {
        let layout = frame.node_row().lay_out(store.viewport, width);
        let context = &frame.round_figures.context;
        let card = |(node, state): (usize, &NodeState)| Card {
            class: drawing::classes(state),
            face: drawing::face(node, state, layout.detail, &context.notation),
            is_open: opens_panel.then_some(selected.is_some_and(|selected| selected.node == node)),
            is_dropped: state.health == NodeHealth::Dropped,
        };
        let wires = drawing::wires_of(&frame.nodes, context.code.alpha(), &context.notation);
        let (name, traffic) = frame.receiver();
        html! {
            <>
                { cards(&layout, frame.cards().iter().enumerate().map(card).collect(), node_click != NodeClick::Nothing) }
                if parts.receiver {
                    { raw(drawing::wires(&wires, &layout)) }
                    { receiver(name, &traffic, beside_receiver.clone()) }
                }
            </>
        }
    });

    let onclick = {
        let scenario = frame.scenario.clone();
        let dispatch = store.dispatch.clone();
        let select = selection.setter();
        move |event: MouseEvent| {
            let Some(node) = node_at(&event) else { return };
            let (action, selection) = clicked(&scenario, node, node_click, selected);
            select.set(selection);
            if let Some(action) = action {
                dispatch.emit(action);
            }
        }
    };
    let set_hover = hover.set.clone();
    let onmouseover = move |event: MouseEvent| {
        set_hover.set(node_at(&event).map(|node| Hover::Node(node).into()))
    };
    html! {
        <div ref={element} class="network" {onclick} {onmouseover} onmouseleave={move |_| hover.set.set(None)}>
            { drawn }
            if let Some(selected) = selected {
                <FaultPanel key={selected.node} store={store.clone()} scenario={Shared(frame.scenario.clone())}
                    selection={selected} select={selection.setter()} />
            }
        </div>
    }
}

fn node_at(event: &Event) -> Option<usize> {
    dom::attribute_at(event, "data-node")?.parse().ok()
}

/// What a click on a node does to the case, and which panel is open afterwards.
fn clicked(
    scenario: &Scenario,
    node: usize,
    click: NodeClick,
    selected: Option<Selection>,
) -> (Option<Action>, Option<Selection>) {
    let fault = scenario.responses().and_then(|responses| responses.faults[node].as_ref());
    let toggle =
        |to: Fault| Some(Edit::fault(scenario, node, fault.is_none().then_some(to)).into());
    let open = selected.filter(|selected| selected.node == node);
    match click {
        _ if scenario.lost_node() == Some(node) => (None, None),
        NodeClick::Nothing => (None, None),
        NodeClick::TogglesDown => (toggle(Fault::Down), None),
        NodeClick::TogglesLie => (toggle(Fault::AllSymbols), None),
        // The first click on a faulty node only opens its panel, so that a typed lie is not lost.
        NodeClick::OpensPanel if open.is_none() && fault.is_some() => {
            (None, Some(Selection { node, has_edited: false }))
        }
        NodeClick::OpensPanel => {
            let edit = Edit::fault(scenario, node, after_click(fault));
            let action = open.unwrap_or(Selection { node, has_edited: false }).action(edit);
            (Some(action), Some(Selection { node, has_edited: true }))
        }
    }
}
