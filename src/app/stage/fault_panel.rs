//! The panel under a node, in which its fault and its symbols are set.

use yew::prelude::*;

use crate::app::browser::dom;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{alert, button, text};
use crate::app::widgets::form::{Input, InputKind, checkable_input, labelled, on_escape};
use crate::lab::case::faults::{self, Fault};
use crate::lab::case::scenario::Scenario;
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::text::phrases::joined;
use crate::{Check, Symbol};

/// The node whose panel is open.
#[derive(Clone, Copy, PartialEq)]
pub struct Selection {
    pub node: usize,
    /// Whether the case has been changed since the panel opened.
    pub has_edited: bool,
}

impl Selection {
    /// All the edits of one panel are one entry in the history, so Back undoes them together.
    pub fn action(self, edit: Edit) -> Action {
        if self.has_edited { Action::Amend(edit) } else { Action::Edit(edit) }
    }
}

#[derive(Properties, PartialEq)]
pub struct FaultPanelProps {
    pub store: Store,
    pub scenario: Shared<Scenario>,
    pub selection: Selection,
    /// Changes which panel is open. `None` closes this one.
    pub select: UseStateSetter<Option<Selection>>,
}

/// Radio buttons for the node's fault, a field for the symbols that it sends, and in a repair a button that
/// makes it the lost node. A click elsewhere closes the panel.
#[function_component]
pub fn FaultPanel(
    FaultPanelProps { store, scenario, selection, select }: &FaultPanelProps,
) -> Html {
    let (selection, node) = (*selection, selection.node);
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
    let Some(responses) = scenario.responses() else { return Html::default() };
    let set_fault = {
        let select = select.clone();
        let scenario = scenario.clone();
        store.dispatch.reform(move |fault: Option<Fault>| {
            select.set(Some(Selection { node, has_edited: true }));
            selection.action(Edit::fault(&scenario, node, fault))
        })
    };
    let select = select.clone();
    let close = Callback::from(move |()| {
        dom::focus(&format!("[data-node='{node}']"));
        select.set(None);
    });
    let lose = {
        let dispatch = store.dispatch.clone();
        let close = close.clone();
        let set_fault = set_fault.clone();
        Callback::from(move |_| {
            set_fault.emit(None);
            dispatch.emit(Action::Amend(Edit::Lost(node)));
            close.emit(());
        })
    };
    html! {
        <div class="fault-panel" role="group" aria-label={format!("Node {node}")} tabindex="-1" onkeydown={on_escape(close.clone())}>
            <strong>{ text(&format!("Node {node}")) }</strong>
            <div class="options">
                for (label, fault) in fault_options(scenario.case.check) {
                    { checkable_input("radio", "fault", label, responses.faults[node] == fault, set_fault.reform(move |_| fault.clone())) }
                }
            </div>
            <ExactValues scenario={scenario.clone()} sent={responses.sent[node].clone()} {set_fault} />
            if scenario.lost_node().is_some() {
                { button("Lose this node", "", lose) }
            }
            { button("Done", "primary", close.reform(drop)) }
        </div>
    }
}

fn fault_options(check: Check) -> Vec<(&'static str, Option<Fault>)> {
    let mut options = vec![
        ("Healthy", None),
        ("Down", Some(Fault::Down)),
        ("One symbol changed", Some(Fault::OneSymbol)),
        ("All symbols changed", Some(Fault::AllSymbols)),
        ("Agrees on another message", Some(Fault::Colludes)),
    ];
    if matches!(check, Check::Crc { .. }) {
        options.push(("Forges the CRC", Some(Fault::ForgesCrc)));
    }
    options
}

#[derive(Properties, PartialEq)]
struct ExactValuesProps {
    scenario: Shared<Scenario>,
    /// What the node sends now. `None` if the node is down.
    sent: Option<Vec<Symbol>>,
    set_fault: Callback<Option<Fault>>,
}

/// The text in the field. It is dropped when something else changes what the node sends.
#[derive(Clone)]
struct Draft {
    text: String,
    error: Option<String>,
    /// What the node sent once this text had been typed.
    sent: Option<Vec<Symbol>>,
}

/// The field in which the user types the column that the node sends.
#[function_component]
fn ExactValues(ExactValuesProps { scenario, sent, set_fault }: &ExactValuesProps) -> Html {
    let draft = use_state(|| None::<Draft>);
    let current = draft.as_ref().filter(|draft| draft.sent == *sent);
    let value =
        current.map_or_else(|| joined(sent.iter().flatten(), " "), |draft| draft.text.clone());
    let error = current.and_then(|draft| draft.error.as_deref());
    let on_type = {
        let code = scenario.case.code.clone();
        let sent = sent.clone();
        let set_fault = set_fault.clone();
        let set_draft = draft.setter();
        Callback::from(move |text: String| match faults::typed_column(&code, &text) {
            Ok(column) => {
                set_fault.emit(Some(Fault::Sends(column.clone())));
                set_draft.set(Some(Draft { text, error: None, sent: Some(column) }));
            }
            Err(error) => {
                set_draft.set(Some(Draft { text, error: Some(error), sent: sent.clone() }))
            }
        })
    };
    let input = Input {
        name: "values",
        kind: InputKind::Lines,
        value: &value,
        placeholder: "",
        is_invalid: error.is_some(),
    };
    html! { <>{ labelled("Exact values", input.view(on_type)) }{ error.map(alert) }</> }
}
