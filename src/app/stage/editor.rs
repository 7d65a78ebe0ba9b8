//! Editing a cell of U in place.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::heat_map::Place;
use crate::app::browser::dom;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::alert;
use crate::app::widgets::form::on_text;
use crate::lab::case::stored::Case;
use crate::lab::link::param::Param;
use crate::lab::state::action::Action;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub store: Store,
    pub case: Shared<Case>,
    pub place: Place,
    pub close: Callback<()>,
}

/// Applies each readable value as it is typed, so the mirror cell and C follow at once. An
/// unreadable one, or Escape, puts the message back as it was.
#[function_component]
pub fn Editor(EditorProps { store, case, place, close }: &EditorProps) -> Html {
    let (place @ (row, column), input) = (*place, use_node_ref());
    // What is typed, and why it is refused.
    let draft = use_state(|| (case.encoded.u.at(row, column).to_string(), None::<String>));
    let undo = use_memo((), |()| {
        [Param::Message, Param::Text]
            .map(|field| (field, store.link().get(field).map(String::from)))
    });
    let cancel = store.on::<()>(Action::Set(undo.to_vec()));
    use_effect_with(input.clone(), |input| {
        input
            .cast::<HtmlInputElement>()
            .inspect(|input| _ = input.focus().map(|()| input.select()));
    });

    let (case, dispatch, restore, set) =
        (case.clone(), store.dispatch.clone(), cancel.clone(), draft.setter());
    let oninput = on_text(Callback::from(move |typed: String| {
        let error = case
            .data_with_cell(place, &typed)
            .map(|data| dispatch.emit(Action::set_data(&data)))
            .err();
        error.iter().for_each(|_| restore.emit(()));
        set.set((typed, error));
    }));
    let (is_refused, leave, close) = (draft.1.is_some(), close.clone(), close.clone());
    let onblur = move |_| {
        if !is_refused {
            leave.emit(());
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        let key = dom::key(&event);
        if key == "Escape" {
            cancel.emit(());
        }
        if key == "Escape" || (key == "Enter" && !is_refused) {
            dom::focus("[data-surface='U']");
            close.emit(());
        }
    };
    html! {
        <>
            <input ref={input} class="cell" type="text" value={draft.0.clone()} {oninput} {onblur}
                {onkeydown} autocomplete="off"
                aria-label={format!("U[{row}][{column}]")} aria-invalid={is_refused.then_some("true")} />
            { draft.1.as_deref().map(alert).unwrap_or_default() }
        </>
    }
}
