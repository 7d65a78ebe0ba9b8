//! Form controls, most of them bound to one field of the link.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::elements::{all, element, prose, text};
use crate::app::browser::dom::{self, typed_value};
use crate::app::browser::transfer::take_files;
use crate::app::store::Store;
use crate::app::worker::named::Named;
use crate::lab::link::param::Param;
use crate::lab::state::action::Action;

pub fn labelled(label: &str, control: Html) -> Html {
    element("label", "field", all(vec![prose(label), control]))
}

pub fn on_text(handle: Callback<String>) -> Callback<InputEvent> {
    handle.reform(|event: InputEvent| typed_value(&event))
}

fn on_key(key: &'static str, handle: Callback<()>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if dom::key(&event) == key {
            handle.emit(());
        }
    })
}

pub fn on_escape(close: Callback<()>) -> Callback<KeyboardEvent> {
    on_key("Escape", close)
}

/// In place of a form's submit event, which a sandbox may forbid.
pub fn on_enter(submit: Callback<()>) -> Callback<KeyboardEvent> {
    on_key("Enter", submit)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Entry {
    Number,
    Line,
    /// Keeps the line ends of what is pasted.
    Lines,
}

pub struct Input<'a> {
    pub name: &'static str,
    pub entry: Entry,
    pub value: &'a str,
    pub placeholder: &'a str,
    pub is_invalid: bool,
}

impl Input<'_> {
    pub fn view(&self, typed: Callback<String>) -> Html {
        let (name, value, placeholder) =
            (self.name, self.value.to_string(), self.placeholder.to_string());
        let (oninput, invalid) = (on_text(typed), self.is_invalid.then_some("true"));
        if self.entry == Entry::Lines {
            let rows = (1 + value.matches('\n').take(2).count()).to_string();
            // As in any field of one line. Shift and Enter still start another.
            let onkeydown = |event: KeyboardEvent| {
                if dom::key(&event) == "Enter" && !event.shift_key() {
                    event.prevent_default();
                }
            };
            return html! {
                <textarea {name} {value} {oninput} {onkeydown} {rows} spellcheck="false" translate="no"
                    aria-invalid={invalid} />
            };
        }
        let kind = if self.entry == Entry::Number { "number" } else { "text" };
        html! {
            <input type={kind} {name} {value} {oninput} {placeholder} spellcheck="false" autocomplete="off"
                aria-invalid={invalid} />
        }
    }
}

/// A field that keeps its text as typed. `shown` stands in while the link leaves the field out.
pub fn field(
    store: &Store,
    field: Param,
    label: &str,
    entry: Entry,
    shown: &str,
    placeholder: &str,
) -> Html {
    let value = store.link().get(field).unwrap_or(shown);
    let input = Input {
        name: field.name(),
        entry,
        value,
        placeholder,
        is_invalid: store.state.refuses(field),
    };
    labelled(label, input.view(store.dispatch.reform(move |text| Action::Type(field, text))))
}

pub fn tick(
    kind: &'static str,
    name: &'static str,
    label: &str,
    checked: bool,
    onchange: Callback<Event>,
) -> Html {
    html! { <label class="tick"><input type={kind} {name} {checked} {onchange} />{ text(label) }</label> }
}

/// A choice among pairs of a value and its label. The first is what leaving the field out means.
pub fn choice(store: &Store, field: Param, label: &str, options: Vec<(String, String)>) -> Html {
    let default = options[0].0.clone();
    let value = store.link().filled(field).unwrap_or(&default).to_string();
    let pick = store.dispatch.reform(move |value: String| {
        Action::choose(field, Some(value).filter(|value| *value != default))
    });
    labelled(label, html! { <Select name={field.name()} {options} {value} {pick} /> })
}

/// `choice`, among all the values of a type.
pub fn choice_of<T: Copy + ToString>(
    store: &Store,
    field: Param,
    label: &str,
    all: &[T],
    title: fn(T) -> &'static str,
) -> Html {
    choice(
        store,
        field,
        label,
        all.iter().map(|&value| (value.to_string(), title(value).into())).collect(),
    )
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    name: &'static str,
    options: Vec<(String, String)>,
    value: String,
    pick: Callback<String>,
}

#[function_component]
fn Select(SelectProps { name, options, value, pick }: &SelectProps) -> Html {
    let element = use_node_ref();
    // The `selected` attribute stops counting once the user has picked.
    use_effect_with((element.clone(), value.clone()), |(element, value)| {
        element.cast::<HtmlSelectElement>().inspect(|select| select.set_value(value));
    });
    html! {
        <select ref={element} name={*name} onchange={pick.reform(|event: Event| typed_value(&event))}>
            { for options.iter().map(|(value, label)| html! { <option key={value.clone()} value={value.clone()}>{ label }</option> }) }
        </select>
    }
}

pub fn file_button(label: &str, multiple: bool, pick: Callback<Vec<Named>>) -> Html {
    let onchange = pick.reform(|event: Event| take_files(&event));
    html! { <label class="button">{ text(label) }<input class="unseen" type="file" {multiple} {onchange} /></label> }
}
