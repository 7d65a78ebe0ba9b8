//! The window, and what events are about.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, Event, HtmlElement, KeyboardEvent, Window};

pub fn window() -> Window {
    web_sys::window().expect_throw("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect_throw("a window has a document")
}

/// Listens on the whole document, with the right to prevent the default.
pub fn listen(name: &'static str, handle: impl FnMut(&Event) + 'static) -> EventListener {
    let handle: Box<dyn FnMut(&Event)> = Box::new(handle);
    EventListener::new_with_options(
        &document(),
        name,
        EventListenerOptions::enable_prevent_default(),
        handle,
    )
}

/// The event's target, or its nearest ancestor that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// An attribute of the nearest element that has it.
pub fn attribute_at(event: &Event, name: &str) -> Option<String> {
    closest(event, &format!("[{name}]"))?.get_attribute(name)
}

/// The value of the input, text area or select that an event came from.
pub fn typed_value(event: &Event) -> String {
    let value =
        event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// The key's name, or nothing if it belongs to an input method. Safari tells that only by the code.
pub fn key(event: &KeyboardEvent) -> String {
    if event.is_composing() || event.key_code() == 229 { String::new() } else { event.key() }
}

pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

pub fn is_framed() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}
