//! U × G = C, with U open to editing and a card under each column of C.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::form::{alert, on_text, slot, wrapped};
use super::matrix::{MatrixView, Place, is_heat_map, matrix};
use super::nodes::{FaultPanel, Progress, cards, meter};
use crate::app::browser;
use crate::lab::link::View;
use crate::lab::scenario::Scenario;
use crate::lab::sheet::{Mark, Sheet, Table};
use crate::lab::state::Action;
use crate::lab::story::encoding;

#[derive(Properties, PartialEq)]
pub struct EquationProps {
    pub scenario: Rc<Scenario>,
    pub act: Callback<Action>,
    #[prop_or_default]
    pub progress: Progress,
    /// U is not that of the typed message, which an edit would therefore overwrite.
    #[prop_or_default]
    pub is_stale: bool,
}

#[function_component]
pub fn Equation(props: &EquationProps) -> Html {
    let EquationProps { scenario, act, progress, is_stale } = props;
    let sheets = use_memo(scenario.clone(), marked_sheets);
    let [u, g, c] = &*sheets;
    let (selected, editing) = (use_state_eq(|| None::<usize>), use_state_eq(|| None::<Place>));
    let refusal = use_state_eq(|| None::<String>);
    let updating = scenario.bench == View::Update;

    let activate = {
        let (scenario, act, editing) = (scenario.clone(), act.clone(), editing.setter());
        Callback::from(move |(row, column): Place| match scenario.position_at(row, column) {
            Some((position, _)) if updating => {
                act.emit(Action::Set(vec![("position", Some(position.to_string())), ("to", None)]))
            }
            found => editing.set(found.map(|_| (row, column))),
        })
    };
    let editor = editing.filter(|&(row, column)| !is_stale && scenario.encoded.u.get(row, column).is_some()).map(|place| {
        let (editing, refusal) = (editing.setter(), refusal.setter());
        (place, html! { <CellEditor key={format!("{place:?}")} scenario={scenario.clone()} act={act.clone()} {place} {editing} {refusal} /> })
    });
    let select = {
        let selected = selected.clone();
        Callback::from(move |node| selected.set(Some(node).filter(|_| *selected != Some(node))))
    };
    let panel = selected.filter(|&node| node < scenario.code.n() && !updating).map(|node| {
        let close = select.reform(move |()| {
            browser::focus(&format!("[data-node='{node}']"));
            node
        });
        html! { <FaultPanel key={node} scenario={scenario.clone()} {node} act={act.clone()} {close} /> }
    });

    let roomy = if scenario.code.n() <= 8 && !updating { "roomy" } else { "" };
    let cards = (!updating).then(|| cards(scenario, progress, *selected, &select));
    let (under_columns, apart) = if is_heat_map(&c.table) { (None, cards) } else { (cards, None) };
    html! {
        <section class="card encoding" aria-label="Encoding">
            <div class="equation">
                <MatrixView sheet={u.clone()} class="editable" inserts={Vec::from_iter(editor)} {activate} />
                <div class="operand"><span class="operator">{ "×" }</span>{ matrix(g, "") }</div>
                <div class="operand">
                    <span class="operator">{ "=" }</span>
                    <MatrixView sheet={c.clone()} class={roomy}>{ under_columns.unwrap_or_default() }</MatrixView>
                </div>
            </div>
            { slot(apart.map(|cards| wrapped("loose-nodes", cards))) }
            { slot(refusal.as_deref().filter(|_| editing.is_some()).map(alert)) }
            { slot(panel) }
            if !updating { { meter(scenario) } }
        </section>
    }
}

/// On the update page, U shows which cells the update is to.
fn marked_sheets(scenario: &Rc<Scenario>) -> [Sheet; 3] {
    let mut sheets = encoding::sheets(scenario);
    if scenario.bench == View::Update {
        let cells: Vec<Place> = scenario
            .code
            .layout
            .placements(scenario.update.0)
            .map(|cell| (cell.row, cell.column))
            .collect();
        sheets[0].table = Rc::new(
            Table::clone(&sheets[0].table)
                .mark(Mark::Changed, &|row, column| cells.contains(&(row, column))),
        );
    }
    sheets
}

#[derive(Properties, PartialEq)]
struct CellEditorProps {
    scenario: Rc<Scenario>,
    act: Callback<Action>,
    place: Place,
    editing: UseStateSetter<Option<Place>>,
    refusal: UseStateSetter<Option<String>>,
}

/// Applies each readable value as it is typed, so the mirror cell and C follow at once. An
/// unreadable one, or Escape, puts the message back as it was.
#[function_component]
fn CellEditor(props: &CellEditorProps) -> Html {
    let (scenario, (row, column)) = (props.scenario.clone(), props.place);
    let (input, text) =
        (use_node_ref(), use_state(|| scenario.encoded.u.at(row, column).to_string()));
    let undo = use_memo((), |()| {
        Action::Set(
            ["message", "text"].map(|name| (name, scenario.link.get(name).map(Into::into))).into(),
        )
    });
    let cancel = props.act.reform(move |()| Action::clone(&undo));
    let is_refused = use_state_eq(|| false);
    let refusal = props.refusal.clone();
    use_effect_with(input.clone(), move |input| {
        refusal.set(None);
        input
            .cast::<HtmlInputElement>()
            .inspect(|input| _ = input.focus().map(|()| input.select()));
    });

    let (act, refusal, draft, refuse) =
        (props.act.clone(), props.refusal.clone(), text.setter(), is_refused.setter());
    let restore = cancel.clone();
    let oninput = on_text(move |typed| {
        let outcome = scenario.data_with_cell(row, column, &typed);
        refuse.set(outcome.is_err());
        refusal.set(outcome.as_ref().err().map(ToString::to_string));
        outcome.map_or_else(|_| restore.emit(()), |data| act.emit(Action::set_data(&data)));
        draft.set(typed);
    });
    let (editing, refused) = (props.editing.clone(), *is_refused);
    let onblur = move |_| {
        if !refused {
            editing.set(None);
        }
    };
    let editing = props.editing.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            cancel.emit(());
        }
        if event.key() == "Escape" || (event.key() == "Enter" && !refused) {
            browser::focus("[data-surface='U']");
            editing.set(None);
        }
    };
    html! {
        <input ref={input} class="cell" type="text" value={(*text).clone()} {oninput} {onblur} {onkeydown} autocomplete="off"
            aria-label={format!("U[{row}][{column}]")} aria-invalid={refused.then_some("true")} />
    }
}
