//! Form controls, most of them bound to one parameter of the link.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::elements::{prose, text};
use crate::app::browser::dom::{self, typed_value};
use crate::app::browser::transfer::take_files;
use crate::app::store::Store;
use crate::app::worker::blob_data::NamedBlob;
use crate::codec::typed::plain_text;
use crate::lab::link::param::Param;
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::text::Markup;
use yew::html::IntoPropValue;

pub fn labelled(label: impl Into<Markup>, control: Html) -> Html {
    html! { <label class="field">{ prose(label) }{ control }</label> }
}

/// An `oninput` handler that passes on the field's text.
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

/// Replaces a form's submit event, which a sandbox may forbid.
pub fn on_enter(submit: Callback<()>) -> Callback<KeyboardEvent> {
    on_key("Enter", submit)
}

#[derive(Clone, Copy, PartialEq)]
pub enum InputKind {
    Number,
    Line,
    /// Keeps the line ends of what is pasted.
    Lines,
}

/// A text or number field that is not bound to the link.
pub struct Input<'a> {
    pub name: &'static str,
    pub kind: InputKind,
    pub value: &'a str,
    pub placeholder: &'a str,
    pub is_invalid: bool,
}

impl Input<'_> {
    /// `typed` gets the whole text after each change.
    pub fn view(&self, typed: Callback<String>) -> Html {
        let name = self.name;
        let value = self.value.to_string();
        let placeholder = self.placeholder.to_string();
        let oninput = on_text(typed);
        let invalid = self.is_invalid.then_some("true");
        if self.kind == InputKind::Lines {
            // The field grows with its text, up to three lines.
            let rows = (1 + value.matches('\n').take(2).count()).to_string();
            // Enter does nothing, as in a field of one line. Shift + Enter starts a new line.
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
        let kind = if self.kind == InputKind::Number { "number" } else { "text" };
        // A number field would show nothing for a link's digits of another script.
        let value = if self.kind == InputKind::Number { plain_text(&value) } else { value };
        html! {
            <input type={kind} {name} {value} {oninput} {placeholder} spellcheck="false" autocomplete="off"
                aria-invalid={invalid} />
        }
    }
}

/// A text field that is bound to a parameter of the link, and keeps its text as it was typed.
#[derive(Properties, PartialEq)]
pub struct ParamInputProps {
    pub store: Store,
    pub param: Param,
    pub label: Markup,
    #[prop_or(InputKind::Line)]
    pub kind: InputKind,
    /// The text in the field while the link leaves the parameter out.
    #[prop_or_default]
    pub default: AttrValue,
    #[prop_or_default]
    pub placeholder: AttrValue,
}

#[function_component]
pub fn ParamInput(props: &ParamInputProps) -> Html {
    let store = &props.store;
    let param = props.param;
    let input = Input {
        name: param.name(),
        kind: props.kind,
        value: store.link().get(param).unwrap_or(&props.default),
        placeholder: &props.placeholder,
        is_invalid: store.state.refuses(param),
    };
    labelled(&props.label, input.view(store.dispatch.reform(move |text| Action::Type(param, text))))
}

impl IntoPropValue<Markup> for &'static str {
    fn into_prop_value(self) -> Markup {
        self.into()
    }
}

/// A labelled input whose `kind` is "radio" or "checkbox".
pub fn checkable_input(
    kind: &'static str,
    name: impl Into<AttrValue>,
    label: &str,
    checked: bool,
    onchange: Callback<Event>,
) -> Html {
    let name = name.into();
    html! { <label class="tick"><input type={kind} {name} {checked} {onchange} />{ text(label) }</label> }
}

/// One entry of a menu of choices.
pub struct Choice {
    /// How the link spells this choice.
    pub value: String,
    pub label: String,
    pub edit: Edit,
}

/// A `<select>` for a parameter. The first choice is what leaving the parameter out means.
pub fn select(store: &Store, param: Param, label: &'static str, choices: Vec<Choice>) -> Html {
    let value = store.link().non_empty(param).unwrap_or(&choices[0].value).to_string();
    let options =
        Vec::from_iter(choices.iter().map(|choice| (choice.value.clone(), choice.label.clone())));
    let dispatch = store.dispatch.clone();
    let pick = Callback::from(move |value: String| {
        if let Some(choice) = choices.iter().find(|choice| choice.value == value) {
            dispatch.emit(choice.edit.clone().into());
        }
    });
    labelled(label, html! { <Select name={param.name()} {options} {value} {pick} /> })
}

/// A choice for each value of an enum.
pub fn choices<T: Copy + ToString>(
    all: &[T],
    edit: fn(T) -> Edit,
    label: fn(T) -> &'static str,
) -> Vec<Choice> {
    all.iter()
        .map(|&value| Choice {
            value: value.to_string(),
            label: label(value).into(),
            edit: edit(value),
        })
        .collect()
}

#[derive(Properties, PartialEq)]
struct SelectProps {
    name: &'static str,
    /// Each option's value and label.
    options: Vec<(String, String)>,
    value: String,
    pick: Callback<String>,
}

#[function_component]
fn Select(SelectProps { name, options, value, pick }: &SelectProps) -> Html {
    let element = use_node_ref();
    // The `selected` attribute stops counting once the user has picked.
    use_effect_with((element.clone(), value.clone()), |(element, value)| {
        if let Some(select) = element.cast::<HtmlSelectElement>() {
            select.set_value(value);
        }
    });
    html! {
        <select ref={element} name={*name} onchange={pick.reform(|event: Event| typed_value(&event))}>
            { for options.iter().map(|(value, label)| html! { <option key={value.clone()} value={value.clone()}>{ label }</option> }) }
        </select>
    }
}

/// A button that opens the browser's file chooser, and gives the chosen files to `pick`. With `multiple`, the
/// user may choose several. It is a label around an unseen file input.
pub fn file_button(label: &str, multiple: bool, pick: Callback<Vec<NamedBlob>>) -> Html {
    let onchange = pick.reform(|event: Event| take_files(&event));
    html! { <label class="button">{ text(label) }<input class="unseen" type="file" {multiple} {onchange} /></label> }
}
