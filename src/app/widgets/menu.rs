//! A button that unfolds a panel over the page.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

use super::elements::text;
use super::form::on_escape;
use crate::app::browser::dom;

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub class: &'static str,
    /// Whether its content is left out of the document while it is closed.
    #[prop_or_default]
    pub is_lazy: bool,
    pub children: Html,
}

/// The panel closes on a click on a link, or on a control inside an element of the class `commands`.
#[function_component]
pub fn Menu(MenuProps { label, class, is_lazy, children }: &MenuProps) -> Html {
    let is_open = use_state_eq(|| false);
    let root = use_node_ref();
    let opener = use_node_ref();
    use_effect_with((*is_open, root.clone(), is_open.setter()), |(is_open, root, set)| {
        let leave = |name| {
            let root = root.clone();
            let set = set.clone();
            dom::listen(name, move |event| {
                let target = event.target().map(JsCast::unchecked_into::<Node>);
                if !root.get().is_some_and(|root| root.contains(target.as_ref())) {
                    set.set(false);
                }
            })
        };
        let listeners = is_open.then(|| ["pointerdown", "focusin"].map(leave));
        move || drop(listeners)
    });
    let set = is_open.setter();
    let button = opener.clone();
    let close = Callback::from(move |()| {
        if let Some(button) = button.cast::<HtmlElement>() {
            _ = button.focus();
        }
        set.set(false);
    });
    let set = is_open.setter();
    let was_open = *is_open;
    let chosen = close.clone();
    let onclick = move |event: MouseEvent| {
        if dom::closest(&event, "a, .commands button, .commands input").is_some() {
            chosen.emit(());
        }
    };
    html! {
        <div ref={root} class={classes!("menu", *class)} onkeydown={on_escape(close)}>
            <button ref={opener} type="button" aria-expanded={was_open.to_string()}
                onclick={move |_| set.set(!was_open)}>
                { text(label) }
            </button>
            <div class="panel" hidden={!was_open} {onclick}>if was_open || !is_lazy { { children.clone() } }</div>
        </div>
    }
}
