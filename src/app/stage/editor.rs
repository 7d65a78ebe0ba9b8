//! Editing a cell of U, the matrix that holds the message, in place.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::heat_map::Position;
use crate::app::browser::dom;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::alert;
use crate::app::widgets::form::on_text;
use crate::lab::case::stored::Case;
use crate::lab::state::edit::Edit;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub store: Store,
    pub case: Shared<Case>,
    pub position: Position,
    pub close: Callback<()>,
}

/// Applies each valid value as it is typed, so the mirror cell and the nodes follow at once. An invalid
/// value, or Escape, puts the message back as it was.
#[function_component]
pub fn Editor(EditorProps { store, case, position, close }: &EditorProps) -> Html {
    let (row, column) = *position;
    let input = use_node_ref();
    let typed = use_state(|| case.encoded.u.at(row, column).to_string());
    let error = use_state(|| None::<String>);
    let original = use_memo((), |()| store.link().clone());
    let restore = store.on::<()>(Edit::RestoreMessage((*original).clone()));
    use_effect_with(input.clone(), |input| {
        if let Some(input) = input.cast::<HtmlInputElement>() {
            _ = input.focus();
            input.select();
        }
    });

    let oninput = {
        let case = case.clone();
        let restore = restore.clone();
        let set_message = store.edit(Edit::Message);
        let set_typed = typed.setter();
        let set_error = error.setter();
        on_text(Callback::from(move |text: String| {
            let data = case.data_with_cell((row, column), &text);
            match &data {
                Ok(data) => set_message.emit(data.clone()),
                Err(_) => restore.emit(()),
            }
            set_error.set(data.err());
            set_typed.set(text);
        }))
    };
    let is_valid = error.is_none();
    let onblur = if is_valid { close.reform(drop) } else { Callback::noop() };
    let close = close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let key = dom::key(&event);
        if key == "Escape" {
            restore.emit(());
        }
        if key == "Escape" || (key == "Enter" && is_valid) {
            dom::focus("[data-surface='U']");
            close.emit(());
        }
    };
    html! {
        <>
            <input ref={input} class="cell" type="text" value={(*typed).clone()} {oninput} {onblur} {onkeydown}
                autocomplete="off" aria-label={format!("U[{row}][{column}]")} aria-invalid={(!is_valid).then_some("true")} />
            { error.as_deref().map(alert) }
        </>
    }
}
