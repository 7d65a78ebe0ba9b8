//! The window, and the targets of events.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, Event, HtmlElement, KeyboardEvent, Window};

use crate::lab::stage::layout::viewport::Area;

pub fn window() -> Window {
    web_sys::window().expect_throw("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect_throw("a window has a document")
}

/// The root component's element.
pub fn app() -> Option<Element> {
    document().query_selector(".app").ok()?
}

pub fn window_size() -> Area {
    let pixels = |length: Result<JsValue, JsValue>| {
        length.ok().and_then(|length| length.as_f64()).unwrap_or(0.0) as f32
    };
    Area { width: pixels(window().inner_width()), height: pixels(window().inner_height()) }
}

/// The font size in the browser's settings. No API gives it, so an element of that size is measured.
pub fn default_font_size() -> Option<f32> {
    let ruler = document().create_element("div").ok()?;
    ruler.set_class_name("font-ruler");
    document().body()?.append_child(&ruler).ok()?;
    let size = ruler.get_bounding_client_rect().height() as f32;
    ruler.remove();
    (size > 0.0).then_some(size)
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

/// The key's name. It is empty while an input method is composing, which Safari signals only by code 229.
pub fn key(event: &KeyboardEvent) -> String {
    if event.is_composing() || event.key_code() == 229 { String::new() } else { event.key() }
}

pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Whether the page is inside an iframe.
pub fn is_framed() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}
