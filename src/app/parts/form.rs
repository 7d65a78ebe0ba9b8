//! Form controls, most of them bound to one field of the link.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::prose::prose;
use crate::app::browser::{take_files, typed_value};
use crate::app::root::Desk;
use crate::app::worker::files::Named;
use crate::lab::link::Link;
use crate::lab::state::Action;

pub fn button(label: &str, class: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ label }</button> }
}

pub fn anchor(label: &str, class: &'static str, link: &Link) -> Html {
    html! { <a {class} href={link.to_string()}>{ prose(label) }</a> }
}

pub fn group<const N: usize>(class: &'static str, parts: [Html; N]) -> Html {
    wrapped(class, parts.into_iter().collect())
}

pub fn wrapped(class: &'static str, content: Html) -> Html {
    html! { <div {class}>{ content }</div> }
}

/// Holds a place among siblings. Without one, Yew rebuilds those before it and they lose the focus.
pub fn slot(content: Option<Html>) -> Html {
    content.unwrap_or_default()
}

pub fn labelled(label: &str, control: Html) -> Html {
    html! { <label class="field"><span>{ prose(label) }</span>{ control }</label> }
}

pub fn on_text(handle: impl Fn(String) + 'static) -> Callback<InputEvent> {
    Callback::from(move |event: InputEvent| handle(typed_value(&event)))
}

pub fn on_escape(close: Callback<()>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            close.emit(());
        }
    })
}

pub fn alert(message: &str) -> Html {
    html! { <p class="problem" role="alert">{ message }</p> }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Entry {
    Number,
    Line,
    Lines,
}

/// A field that keeps its text as typed. `shown` stands in while the link leaves the field out.
pub fn field(
    desk: &Desk,
    name: &'static str,
    label: &str,
    entry: Entry,
    shown: &str,
    placeholder: &str,
) -> Html {
    let value = AttrValue::from(desk.link().get(name).unwrap_or(shown).to_string());
    let invalid =
        desk.state.problem.as_ref().is_some_and(|problem| problem.field == name).then_some("true");
    let (act, placeholder) = (desk.act.clone(), placeholder.to_string());
    let oninput = on_text(move |text| act.emit(Action::Type(name, text)));
    let kind = if entry == Entry::Number { "number" } else { "text" };
    labelled(
        label,
        match entry {
            Entry::Lines => {
                html! { <textarea {name} {value} {oninput} rows="2" spellcheck="false" aria-invalid={invalid} /> }
            }
            _ => {
                html! { <input type={kind} {name} {value} {oninput} {placeholder} spellcheck="false" autocomplete="off" aria-invalid={invalid} /> }
            }
        },
    )
}

pub fn tick(
    kind: &'static str,
    name: &'static str,
    label: &str,
    checked: bool,
    onchange: Callback<Event>,
) -> Html {
    html! { <label class="tick"><input type={kind} {name} {checked} {onchange} /><span>{ label }</span></label> }
}

/// A choice among pairs of a value and its label. The first is what leaving the field out means.
/// Choosing also clears the fields in `clears`.
pub fn choice(
    desk: &Desk,
    name: &'static str,
    label: &str,
    options: &[(&str, &str)],
    clears: &'static [&'static str],
) -> Html {
    let default = options[0].0.to_string();
    let value = desk.link().filled(name).unwrap_or(&default).to_string();
    let pick = desk.act.reform(move |value: String| {
        let cleared = clears.iter().map(|&name| (name, None));
        Action::Set(
            [(name, (value != default).then_some(value))].into_iter().chain(cleared).collect(),
        )
    });
    let options: Vec<_> =
        options.iter().map(|&(value, label)| (value.to_string(), label.to_string())).collect();
    labelled(label, html! { <Select {name} {options} {value} {pick} /> })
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
            { for options.iter().map(|(value, label)| html! { <option value={value.clone()}>{ label }</option> }) }
        </select>
    }
}

pub fn file_button(label: &str, multiple: bool, pick: Callback<Vec<Named>>) -> Html {
    let onchange = pick.reform(|event: Event| take_files(&event));
    html! { <label class="button">{ label }<input class="unseen" type="file" {multiple} {onchange} /></label> }
}

/// A table of text, whose first row and first column are headings.
pub fn text_table(title: &'static str, head: &[&str], rows: Vec<Vec<Html>>) -> Html {
    let row = |cells: Vec<Html>| {
        let cell = |(index, cell)| {
            if index == 0 {
                html! { <th scope="row">{ cell }</th> }
            } else {
                html! { <td>{ cell }</td> }
            }
        };
        html! { <tr>{ for cells.into_iter().enumerate().map(cell) }</tr> }
    };
    html! {
        <div class="scroll" tabindex="0" role="group" aria-label={title}>
            <table class="data">
                <thead><tr>{ for head.iter().map(|name| html! { <th scope="col">{ *name }</th> }) }</tr></thead>
                <tbody>{ for rows.into_iter().map(row) }</tbody>
            </table>
        </div>
    }
}
