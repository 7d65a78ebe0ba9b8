//! Plain elements, and all the page's text.
//!
//! A browser that translates a page swaps its text nodes for others, and Yew then loses its place.
//! So Yew is never given a text node: text comes in an element of its own, replaced whole.

use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::lab::link::params::Link;
use crate::lab::text::html::{escaped, from_markup};

/// HTML made by `lab`, with one element at its top.
pub fn raw(html: String) -> Html {
    Html::from_html_unchecked(html.into())
}

/// Any text, a user's included.
pub fn text(text: &str) -> Html {
    raw(format!("<span>{}</span>", escaped(text)))
}

/// One of the page's own sentences. A user's text never comes through here.
pub fn prose(markup: &str) -> Html {
    raw(format!("<span>{}</span>", from_markup(markup)))
}

pub fn element(tag: &'static str, class: &'static str, content: Html) -> Html {
    let mut element = VTag::new(tag);
    if !class.is_empty() {
        element.add_attribute("class", class);
    }
    element.add_child(content);
    element.into()
}

/// Siblings. One that may be missing holds its place with `Html::default()`, or Yew rebuilds those
/// before it and they lose the focus.
pub fn all(parts: Vec<Html>) -> Html {
    parts.into_iter().collect()
}

pub fn group(class: &'static str, parts: Vec<Html>) -> Html {
    element("div", class, all(parts))
}

pub fn when(condition: bool, content: impl FnOnce() -> Html) -> Html {
    if condition { content() } else { Html::default() }
}

pub fn paragraph(class: &'static str, markup: &str) -> Html {
    element("p", class, prose(markup))
}

pub fn heading(markup: &str) -> Html {
    element("h2", "", prose(markup))
}

pub fn card(parts: Vec<Html>) -> Html {
    element("section", "card", all(parts))
}

/// `content`, with a role such as `status`.
pub fn with_role(role: &'static str, class: &'static str, content: Html) -> Html {
    html! { <div {role} {class}>{ content }</div> }
}

pub fn alert(message: &str) -> Html {
    with_role("alert", "problem", text(message))
}

pub fn button(label: &str, class: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ prose(label) }</button> }
}

/// A button that shows an icon, which is a path in a box of 16 by 16.
pub fn icon_button(
    label: &str,
    class: &'static str,
    icon: &str,
    onclick: Callback<MouseEvent>,
) -> Html {
    let (label, icon) = (
        label.to_string(),
        format!("<svg viewBox=\"0 0 16 16\" aria-hidden=true><path d=\"{icon}\"/></svg>"),
    );
    html! { <button type="button" {class} aria-label={label.clone()} title={label} {onclick}>{ raw(icon) }</button> }
}

pub fn anchor(label: &str, class: &'static str, link: &Link) -> Html {
    html! { <a {class} href={link.to_string()}>{ prose(label) }</a> }
}

/// Pairs of a name in markup and a plain value.
pub fn definitions(class: &str, pairs: &[(&str, String)]) -> Html {
    let pair = |(name, value): &(&str, String)| {
        format!("<dt>{}</dt><dd>{}</dd>", from_markup(name), escaped(value))
    };
    raw(format!("<dl class={class}>{}</dl>", pairs.iter().map(pair).collect::<String>()))
}

/// A table whose first row and first column are headings.
pub fn data_table(title: &'static str, head: &[String], rows: Vec<Vec<Html>>) -> Html {
    let cell = |(index, cell)| element(if index == 0 { "th" } else { "td" }, "", cell);
    let row =
        |cells: Vec<Html>| element("tr", "", cells.into_iter().enumerate().map(cell).collect());
    let head = element("tr", "", head.iter().map(|name| element("th", "", text(name))).collect());
    let table = all(vec![
        element("thead", "", head),
        element("tbody", "", rows.into_iter().map(row).collect()),
    ]);
    html! { <div class="scroll" tabindex="0" role="group" aria-label={title}>{ element("table", "data", table) }</div> }
}
