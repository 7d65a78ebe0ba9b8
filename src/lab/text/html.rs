//! How markup is written as HTML.

use maud::{Render, html};

use super::SafeHtml;
use super::glossary::meaning;
use super::markup::{HAT, Markup, Span};

impl Render for Markup {
    fn render(&self) -> SafeHtml {
        html! { @for span in self.spans() { (span) } }
    }
}

impl Render for Span<'_> {
    fn render(&self) -> SafeHtml {
        match self {
            // Some fonts draw ᵀ as another letter.
            Span::Text(text) => html! {
                @for (index, part) in unbroken(text).split('ᵀ').enumerate() {
                    @if index > 0 { sup translate="no" { "T" } }
                    (part)
                }
            },
            Span::Subscript(text) => html! { sub translate="no" { (text) } },
            Span::Superscript(text) => html! { sup translate="no" { (text) } },
            Span::Accented(letter, accent) => accented(letter, *accent),
            Span::Term(name) => term(name),
            Span::Toned(tone, inside) => html! { b class=(tone.name()) { (inside) } },
        }
    }
}

/// Keeps a short formula such as "v + 2" on one line, with no-break spaces round its signs.
fn unbroken(text: &str) -> String {
    let keep_together = |text: String, sign: &str| text.replace(sign, &sign.replace(' ', "\u{a0}"));
    [" + ", " − ", " × "].into_iter().fold(text.replace(" = ", "\u{a0}= "), keep_together)
}

/// Combining marks sit badly in many fonts, so CSS draws the accent.
fn accented(letter: &str, accent: char) -> SafeHtml {
    let is_lowercase = letter.starts_with(|c: char| c.is_ascii_lowercase());
    html! {
        span.accented.hat[accent == HAT].low[is_lowercase] translate="no" {
            (letter) span.unseen { (accent) }
        }
    }
}

/// A glossary term, with its tooltip. A browser may translate a word, but not a symbol.
fn term(name: &Markup) -> SafeHtml {
    let source = name.source();
    let is_word = source.len() > 3 && source.bytes().all(|byte| byte.is_ascii_alphabetic());
    html! {
        span.term tabindex="0" aria-describedby="tip" data-tip=[meaning(source)]
            translate=[(!is_word).then_some("no")] { (name) }
    }
}
