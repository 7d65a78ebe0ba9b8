//! What the pointer is on. It lives below the root, so that pointing redraws no page.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::store::Store;
use crate::app::widgets::elements::{prose, raw};
use crate::lab::figure::id::Cell;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::Mark;
use crate::lab::link::param::Tab;
use crate::lab::text::html::from_markup;

#[derive(PartialEq)]
pub enum Hover {
    Cell { cell: Cell, sources: Vec<Cell>, explanation: String },
    Node(usize),
}

impl Hover {
    pub fn cell(matrix: &MatrixFigure, row: usize, column: usize) -> Option<Rc<Hover>> {
        let (table, derivation) = (&matrix.table, matrix.explain(row, column)?);
        let remark = match table.at(row, column) {
            entry if entry.wrong => " {lie:really wrong}",
            entry if entry.mark == Mark::Erased => " {suspect:erased}",
            _ => "",
        };
        let equals = if derivation.working.is_empty() { "" } else { " = " };
        let explanation = format!(
            "<p><span translate=no><strong>{}</strong>{equals}{}</span> <span class=rule>{}</span>{}</p>",
            from_markup(&table.cell_name(row, column)),
            from_markup(&derivation.working),
            from_markup(&derivation.rule),
            from_markup(remark)
        );
        Some(Rc::new(Hover::Cell {
            cell: table.id.at(row, column),
            sources: derivation.sources,
            explanation,
        }))
    }
}

#[derive(Clone, PartialEq)]
pub struct HoverState {
    pub at: Option<Rc<Hover>>,
    pub set: UseStateSetter<Option<Rc<Hover>>>,
}

#[hook]
pub fn use_hover() -> HoverState {
    use_context().expect("the root provides an inspector")
}

#[derive(Properties, PartialEq)]
pub struct InspectorProps {
    pub store: Store,
    pub children: Html,
}

#[function_component]
pub fn Inspector(InspectorProps { store, children }: &InspectorProps) -> Html {
    let at = use_state_eq(|| None::<Rc<Hover>>);
    let context = HoverState { at: (*at).clone(), set: at.setter() };
    let explanation = match at.as_deref() {
        Some(Hover::Cell { explanation, .. }) => raw(explanation.clone()),
        Some(Hover::Node(_)) | None => Html::default(),
    };
    html! {
        <>
            <ContextProvider<HoverState> {context}>{ children.clone() }</ContextProvider<HoverState>>
            if store.setup().scenario().is_some() {
                <aside class="inspector" aria-label="The cell in focus">
                    <div class="idle">{ prose(idle(store)) }{ key(store) }</div>
                    <div class="account" aria-live="polite">{ explanation }</div>
                </aside>
            }
        </>
    }
}

fn idle(store: &Store) -> &'static str {
    match store.link().tab() {
        Tab::Decode | Tab::Repair => {
            "Click a node to make it lie or fail. Point at a cell to see where it came from."
        }
        Tab::Learn => "Once a question is answered, point at a cell to see where it came from.",
        Tab::Update | Tab::Experiments | Tab::Files => "Point at a cell to see where it came from.",
    }
}

/// What the marks on cells mean.
fn key(store: &Store) -> Html {
    let has_coded_check =
        store.setup().scenario().is_some_and(|scenario| scenario.case.check.length() > 0);
    let marks: &[(bool, &str, &str)] = match store.link().tab() {
        Tab::Decode | Tab::Repair => &[
            (store.setup().display.truth, "data-wrong", "really wrong"),
            (true, "data-mark=changed", "corrected"),
            (true, "data-mark=chosen", "used"),
            (true, "data-mark=erased", "erased"),
        ],
        Tab::Update => &[
            (true, "data-mark=changed", "changes"),
            (has_coded_check, "data-mark=changed data-share=check", "changes for the check"),
            (true, "data-mark=chosen", "used"),
        ],
        Tab::Learn | Tab::Experiments | Tab::Files => &[],
    };
    let shown = marks
        .iter()
        .filter(|mark| mark.0)
        .map(|(_, mark, meaning)| format!("<span {mark}>{meaning}</span> "));
    raw(format!("<span class=key>{}</span>", shown.collect::<String>()))
}
