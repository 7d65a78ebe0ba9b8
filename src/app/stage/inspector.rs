//! What the pointer is on, and the bar that explains it.
//!
//! This state lives below the root component, so that moving the pointer does not redraw the page.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::store::Store;
use crate::app::widgets::elements::{prose, text};
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::Cell;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::Mark;
use crate::lab::link::param::Tab;
use crate::lab::text::Markup;

#[derive(PartialEq)]
pub enum Hover {
    Cell(HoveredCell),
    Node(usize),
}

#[derive(PartialEq)]
pub struct HoveredCell {
    pub cell: Cell,
    /// How the cell was computed, and from which cells.
    pub derivation: Derivation,
    name: Markup,
    /// Says that the cell is wrong or erased.
    remark: Option<&'static str>,
}

impl Hover {
    /// `None` if the matrix does not explain its cells.
    pub fn cell(matrix: &MatrixFigure, row: usize, column: usize) -> Option<Rc<Hover>> {
        let derivation = matrix.explain(row, column)?;
        let table = &matrix.table;
        let remark = match table.at(row, column) {
            entry if entry.wrong => Some(" {lie:really wrong}"),
            entry if entry.mark == Mark::Erased => Some(" {suspect:erased}"),
            _ => None,
        };
        let cell = table.id.at(row, column);
        let name = table.cell_name(row, column);
        Some(Rc::new(Hover::Cell(HoveredCell { cell, derivation, name, remark })))
    }
}

#[derive(Clone, PartialEq)]
pub struct HoverState {
    /// `None` while the pointer is on no cell and no node.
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

/// Gives `children` the hover state, and draws the bar under them. The bar has the hovered cell's arithmetic,
/// or else a hint and the legend.
#[function_component]
pub fn Inspector(InspectorProps { store, children }: &InspectorProps) -> Html {
    let hover = use_state_eq(|| None::<Rc<Hover>>);
    let context = HoverState { at: (*hover).clone(), set: hover.setter() };
    html! {
        <>
            <ContextProvider<HoverState> {context}>{ children.clone() }</ContextProvider<HoverState>>
            if store.setup().scenario().is_some() {
                <aside class="inspector" aria-label="The cell in focus">
                    <div class="idle">{ prose(hint(store.link().tab())) }{ legend(store) }</div>
                    <div class="explanation" aria-live="polite">
                        if let Some(Hover::Cell(cell)) = hover.as_deref() { { explanation(cell) } }
                    </div>
                </aside>
            }
        </>
    }
}

fn explanation(HoveredCell { derivation, name, remark, .. }: &HoveredCell) -> Html {
    html! {
        <p>
            <span translate="no">
                <strong>{ prose(name) }</strong>
                if !derivation.working.is_empty() { { text(&format!(" = {} ", derivation.working)) } }
            </span>
            <span class="rule">{ prose(&derivation.rule) }</span>
            { remark.map(prose) }
        </p>
    }
}

fn hint(tab: Tab) -> &'static str {
    match tab {
        Tab::Decode | Tab::Repair => {
            "Click a node to make it lie or fail. Point at a cell to see where it came from."
        }
        Tab::Learn => "Once a question is answered, point at a cell to see where it came from.",
        Tab::Update | Tab::Experiments | Tab::Files => "Point at a cell to see where it came from.",
    }
}

/// What the marks on cells mean.
fn legend(store: &Store) -> Html {
    let setup = store.setup();
    let has_coded_check = setup.scenario().is_some_and(|scenario| scenario.case.check.length() > 0);
    let tab = store.link().tab();
    html! {
        <span class="legend">
            if matches!(tab, Tab::Decode | Tab::Repair) {
                if setup.display.truth {
                    <span data-wrong="">{ text("really wrong") }</span>
                } else {
                    <span class="not-received">
                        { text(if tab == Tab::Repair { "hidden from the newcomer" } else { "hidden from the collector" }) }
                    </span>
                }
                <span data-mark="changed">{ text("corrected") }</span>
                <span data-mark="chosen">{ text("used") }</span>
                <span data-mark="erased">{ text("erased") }</span>
            } else if tab == Tab::Update {
                <span data-mark="changed">{ text("changes") }</span>
                if has_coded_check {
                    <span data-mark="changed" data-share="check">{ text("changes for the check") }</span>
                }
                <span data-mark="chosen">{ text("used") }</span>
            }
        </span>
    }
}
