//! The page's own sentences, and the tip that explains a term or a point where it stands.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::app::browser;
use crate::lab::glossary::{self, Span};

/// Renders the markup of `glossary`. A user's text never comes through here.
pub fn prose(markup: &str) -> Html {
    let span = |span| match span {
        // Some fonts draw ᵀ as another letter.
        Span::Text(text) => match text.split_once('ᵀ') {
            Some((before, after)) => html! { <>{ before }<sup>{ "T" }</sup>{ prose(after) }</> },
            None => Html::from(text),
        },
        Span::Subscript(text) => html! { <sub>{ text }</sub> },
        Span::Superscript(text) => html! { <sup>{ text }</sup> },
        // Combining marks sit badly in many fonts, so CSS draws them.
        Span::Accented(letter, mark) => {
            let class = classes!(
                "accented",
                (mark == '\u{302}').then_some("hat"),
                letter.starts_with(|c: char| c.is_ascii_lowercase()).then_some("low")
            );
            html! { <span {class}>{ letter }<span class="unseen">{ mark }</span></span> }
        }
        Span::Term(term) => {
            html! { <span class="term" tabindex="0" data-tip={glossary::meaning(term)} aria-describedby="tip">{ prose(term) }</span> }
        }
    };
    glossary::spans(markup).into_iter().map(span).collect()
}

pub fn paragraph(class: &'static str, markup: &str) -> Html {
    html! { <p {class}>{ prose(markup) }</p> }
}

pub fn heading(text: &str) -> Html {
    html! { <h2>{ prose(text) }</h2> }
}

/// SVG made by `lab`, which holds no user's text.
pub fn picture(svg: &str) -> Html {
    Html::from_html_unchecked(AttrValue::from(svg.to_string()))
}

#[function_component]
pub fn Tooltip() -> Html {
    let tip = use_state_eq(|| None::<(String, String)>);
    let setter = tip.setter();
    use_effect_with((), move |()| {
        let listeners = ["pointerover", "focusin", "keydown", "scroll"].map(|name| {
            let setter = setter.clone();
            EventListener::new(&browser::document(), name, move |event| {
                match event.dyn_ref::<KeyboardEvent>() {
                    Some(key) if key.key() != "Escape" => {}
                    Some(_) => setter.set(None),
                    None => setter.set(tip_for(event)),
                }
            })
        });
        move || drop(listeners)
    });
    let (text, style) = (*tip).clone().unwrap_or_default();
    html! { <div id="tip" role="tooltip" hidden={tip.is_none()} {style}>{ prose(&text) }</div> }
}

fn tip_for(event: &Event) -> Option<(String, String)> {
    let owner = browser::closest(event, "[data-tip]")?;
    let place = owner.get_bounding_client_rect();
    let side = if place.top() < 130.0 {
        format!("top:{}px", place.bottom() as i32 + 8)
    } else {
        format!("top:{}px;translate:0 -100%", place.top() as i32 - 8)
    };
    Some((owner.get_attribute("data-tip")?, format!("--x:{}px;{side}", place.left() as i32)))
}
