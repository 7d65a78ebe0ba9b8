//! The tooltip, which shows the `data-tip` of whatever is pointed at or focused.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::elements::prose;
use crate::app::browser::dom;
use crate::lab::text::Markup;

/// The page's one tooltip. It listens on the whole document, and Escape hides it.
#[function_component]
pub fn Tooltip() -> Html {
    let tip = use_state_eq(|| None::<(String, String)>);
    let setter = tip.setter();
    use_effect_with((), move |()| {
        let listeners = ["pointerover", "focusin", "keydown", "scroll"].map(|name| {
            let setter = setter.clone();
            EventListener::new(&dom::document(), name, move |event| {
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
    html! { <div id="tip" role="tooltip" hidden={tip.is_none()} {style}>{ prose(Markup::from_source(text)) }</div> }
}

/// The tip's markup and its position as a style. Only the page's own words go into `data-tip`.
fn tip_for(event: &Event) -> Option<(String, String)> {
    let owner = dom::closest(event, "[data-tip]")?;
    let place = owner.get_bounding_client_rect();
    /// A tip goes under its owner if the owner is nearer than this to the window's top.
    const SPACE_ABOVE: f64 = 130.0;
    let side = if place.top() < SPACE_ABOVE {
        format!("top:{}px", place.bottom() as i32 + 8)
    } else {
        format!("top:{}px;translate:0 -100%", place.top() as i32 - 8)
    };
    Some((owner.get_attribute("data-tip")?, format!("--x:{}px;{side}", place.left() as i32)))
}
