//! Digits of other scripts in `<input type="number">`.

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::InputEvent;

use super::dom;
use crate::codec::typed::plain_text;

#[wasm_bindgen]
extern "C" {
    /// A number field has no selection API, so only this command can insert text at its caret.
    #[wasm_bindgen(js_namespace = document, js_name = execCommand)]
    fn exec_command(command: &str, shows_interface: bool, value: &str) -> bool;
}

/// Turns digits such as `٢` into ASCII as they are typed or pasted into any number field.
///
/// A browser takes only the digits of its own language there, and drops the others unseen.
pub fn accept_digits_of_any_script() -> EventListener {
    dom::listen("beforeinput", |event| {
        let Some(typed) = event.dyn_ref::<InputEvent>().and_then(InputEvent::data) else { return };
        let plain = plain_text(&typed);
        let is_number_field = dom::closest(event, "input[type=number]").is_some();
        // What an input method is still composing cannot be cancelled.
        if is_number_field && plain != typed && event.cancelable() {
            event.prevent_default();
            exec_command("insertText", false, &plain);
        }
    })
}
