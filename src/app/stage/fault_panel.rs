//! The panel under a node, in which its fault and its symbols are set.

use yew::prelude::*;

use crate::app::browser::dom;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{alert, all, button, element, text, when};
use crate::app::widgets::form::{Entry, Input, labelled, on_escape, tick};
use crate::lab::case::faults::{self, Fault};
use crate::lab::case::scenario::{Operation, Scenario};
use crate::lab::link::param::Param;
use crate::lab::state::action::Action;
use crate::lab::text::phrases::joined;
use crate::{Check, Symbol};

/// The node whose panel is open, and whether it has changed the case since it opened.
pub type Selection = Option<(usize, bool)>;

#[derive(Properties, PartialEq)]
pub struct FaultPanelProps {
    pub store: Store,
    pub scenario: Shared<Scenario>,
    pub node: usize,
    pub has_changed: bool,
    pub select: UseStateSetter<Selection>,
}

/// What is typed in a panel. It stands only while the node sends what it did then.
#[derive(Clone)]
struct Draft {
    text: String,
    error: Option<String>,
    sent: Option<Vec<Symbol>>,
}

#[function_component]
pub fn FaultPanel(
    FaultPanelProps { store, scenario, node, has_changed, select }: &FaultPanelProps,
) -> Html {
    let (node, has_changed, draft) = (*node, *has_changed, use_state(|| None::<Draft>));
    let dismiss = select.clone();
    use_effect_with((), move |()| {
        dom::focus(".fault-panel");
        let listener = dom::listen("pointerdown", move |event| {
            if dom::closest(event, ".fault-panel, [data-node]").is_none() {
                dismiss.set(None);
            }
        });
        move || drop(listener)
    });
    let Some(nodes) = scenario.nodes() else { return Html::default() };

    // Back undoes at once all that was done in one panel.
    let (changed, shared) = (select.clone(), scenario.clone());
    let set = store.dispatch.reform(move |fault: Option<Fault>| {
        changed.set(Some((node, true)));
        let action = Action::set_fault(&shared, node, fault);
        if has_changed { action.amending() } else { action }
    });
    let option = |(label, fault): (&str, Option<Fault>)| {
        tick(
            "radio",
            "fault",
            label,
            nodes.faults[node] == fault,
            set.reform(move |_| fault.clone()),
        )
    };
    let options = [
        ("Healthy", None),
        ("Down", Some(Fault::Down)),
        ("One symbol changed", Some(Fault::OneSymbol)),
        ("All symbols changed", Some(Fault::AllSymbols)),
        ("Agrees on another message", Some(Fault::Colludes)),
    ];
    let forging = matches!(scenario.case.check, Check::Crc { .. })
        .then_some(("Forges the CRC", Some(Fault::ForgesCrc)));

    let sent = nodes.sent[node].clone();
    let shown = (*draft).clone().filter(|draft| draft.sent == sent);
    let Draft { text: value, error, .. } = shown.unwrap_or_else(|| Draft {
        text: joined(sent.iter().flatten(), " "),
        error: None,
        sent: None,
    });
    let (code, keep, send) = (scenario.case.code.clone(), draft.setter(), set.clone());
    let typed = Callback::from(move |text: String| {
        let column = faults::typed_column(&code, &text);
        let sent = column.clone().ok().or_else(|| sent.clone());
        let error = column.map(|column| send.emit(Some(Fault::Sends(column)))).err();
        keep.set(Some(Draft { text, error, sent }));
    });
    let values = Input {
        name: "values",
        entry: Entry::Lines,
        value: &value,
        placeholder: "",
        is_invalid: error.is_some(),
    };

    let select = select.clone();
    let close = Callback::from(move |()| {
        dom::focus(&format!("[data-node='{node}']"));
        select.set(None);
    });
    let (dispatch, closing, heal) = (store.dispatch.clone(), close.clone(), set.clone());
    let lose = Callback::from(move |_| {
        heal.emit(None);
        dispatch.emit(Action::choose(Param::Lost, Some(node.to_string())).amending());
        closing.emit(());
    });
    let content = all(vec![
        element("strong", "", text(&format!("Node {node}"))),
        element("div", "options", options.into_iter().chain(forging).map(option).collect()),
        labelled("Exact values", values.view(typed)),
        when(matches!(scenario.operation, Operation::Repair(_)), || {
            button("Lose this node", "", lose)
        }),
        button("Done", "primary", close.reform(drop)),
        error.as_deref().map(alert).unwrap_or_default(),
    ]);
    html! {
        <div class="fault-panel" role="group" aria-label={format!("Node {node}")} tabindex="-1"
            onkeydown={on_escape(close)}>
            { content }
        </div>
    }
}
