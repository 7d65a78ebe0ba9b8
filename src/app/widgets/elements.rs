//! The page's text, and the small elements that many components use.
//!
//! A browser that translates a page swaps its text nodes for others, and Yew then loses its place.
//! So Yew is never given a text node: text comes in a `<span>` that is replaced whole.

use yew::prelude::*;

use crate::lab::link::params::Link;
use crate::lab::text::{Markup, SafeHtml};

/// HTML from `lab`. It must have one element at its top.
pub fn raw(html: SafeHtml) -> Html {
    Html::from_html_unchecked(html.into_string().into())
}

/// Plain text, which may be the user's.
pub fn text(text: &str) -> Html {
    raw(maud::html! { span { (text) } })
}

/// One of the page's own sentences.
pub fn prose(markup: impl Into<Markup>) -> Html {
    raw(maud::html! { span { (markup.into()) } })
}

pub fn paragraph(class: &'static str, markup: impl Into<Markup>) -> Html {
    html! { <p {class}>{ prose(markup) }</p> }
}

/// A paragraph of plain text, which may be the user's.
pub fn text_paragraph(class: &'static str, content: &str) -> Html {
    html! { <p {class}>{ text(content) }</p> }
}

pub fn heading(markup: impl Into<Markup>) -> Html {
    html! { <h2>{ prose(markup) }</h2> }
}

pub fn alert(message: &str) -> Html {
    html! { <div role="alert" class="problem">{ text(message) }</div> }
}

pub fn button(label: &str, class: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ text(label) }</button> }
}

/// `icon` is an SVG path in a box of 16 by 16.
pub fn icon_button(
    label: &str,
    class: &'static str,
    icon: &str,
    onclick: Callback<MouseEvent>,
) -> Html {
    let label = AttrValue::from(label.to_string());
    let icon = raw(maud::html! { svg viewBox="0 0 16 16" aria-hidden="true" { path d=(icon) {} } });
    html! { <button type="button" {class} aria-label={&label} title={&label} {onclick}>{ icon }</button> }
}

pub fn anchor(label: &str, class: &'static str, link: &Link) -> Html {
    html! { <a {class} href={link.to_string()}>{ text(label) }</a> }
}

/// A list of names, which are markup, and their plain values.
pub fn definitions(class: &str, pairs: &[(&'static str, String)]) -> Html {
    raw(maud::html! {
        dl class=(class) {
            @for (name, value) in pairs { dt { (Markup::from(*name)) } dd { (value) } }
        }
    })
}

/// A table whose first row and first column are headings.
pub fn data_table(title: &'static str, head: &[String], rows: Vec<Vec<Html>>) -> Html {
    let cell = |(column, content): (usize, Html)| {
        if column == 0 {
            html! { <th>{ content }</th> }
        } else {
            html! { <td>{ content }</td> }
        }
    };
    html! {
        <div class="scroll" tabindex="0" role="group" aria-label={title}>
            <table class="data">
                <thead><tr>for name in head { <th>{ text(name) }</th> }</tr></thead>
                <tbody>for row in rows { <tr>{ for row.into_iter().enumerate().map(cell) }</tr> }</tbody>
            </table>
        </div>
    }
}
