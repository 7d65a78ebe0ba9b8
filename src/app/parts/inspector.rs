//! The cell under the pointer. It lives below the root, so that pointing redraws no page.

use std::rc::Rc;

use yew::prelude::*;

use super::prose::prose;
use crate::lab::sheet::{Cell, Derivation, Mark, Sheet};

#[derive(PartialEq)]
pub struct Inspection {
    pub cell: Cell,
    pub derivation: Derivation,
    name: String,
    remark: &'static str,
}

impl Inspection {
    pub fn of(sheet: &Sheet, row: usize, column: usize) -> Option<Rc<Inspection>> {
        let table = &sheet.table;
        let entry =
            (row < table.height() && column < table.width()).then(|| table.at(row, column))?;
        let mut derivation = sheet.derive.as_ref()?(row, column);
        if derivation.working.is_empty() {
            derivation.working =
                entry.value.map_or(String::new(), |value| table.notation.show(value));
        }
        let remark = match entry.mark {
            _ if entry.wrong => "really wrong",
            Mark::Erased => "erased",
            _ => "",
        };
        Some(Rc::new(Inspection {
            cell: (table.id, row, column),
            name: table.cell_name(row, column),
            derivation,
            remark,
        }))
    }
}

#[derive(Clone, PartialEq)]
pub struct Inspecting {
    pub current: Option<Rc<Inspection>>,
    pub set: UseStateSetter<Option<Rc<Inspection>>>,
    pub say: Callback<String>,
}

#[derive(Properties, PartialEq)]
pub struct InspectorProps {
    pub say: Callback<String>,
    pub children: Html,
}

#[function_component]
pub fn Inspector(InspectorProps { say, children }: &InspectorProps) -> Html {
    let current = use_state_eq(|| None);
    let context =
        Inspecting { current: (*current).clone(), set: current.setter(), say: say.clone() };
    let content = match &*current {
        Some(inspection) => html! {
            <>
                <strong>{ prose(&inspection.name) }</strong>
                if !inspection.derivation.working.is_empty() {
                    <span class="working">{ " = " }{ prose(&inspection.derivation.working) }</span>
                }
                <span class="rule">{ " " }{ prose(&inspection.derivation.rule) }</span>
                if !inspection.remark.is_empty() { <span class="remark">{ inspection.remark }</span> }
            </>
        },
        None => {
            html! { <span class="idle">{ "Point at or tap a cell to see its origin." }</span> }
        }
    };
    html! {
        <>
            <ContextProvider<Inspecting> {context}>{ children.clone() }</ContextProvider<Inspecting>>
            <aside class="inspector" aria-label="The cell in focus" aria-live="polite" tabindex="0">{ content }</aside>
        </>
    }
}
