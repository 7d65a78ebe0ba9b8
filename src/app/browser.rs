//! The few things the page asks of the browser. Those it may refuse fail quietly or fall back.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, Document, Element, Event, HtmlAnchorElement, HtmlElement, Url, Window,
};

use super::worker::files::Named;
use crate::lab::link::Link;
use crate::lab::state::History;

pub fn window() -> Window {
    web_sys::window().expect_throw("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect_throw("a window has a document")
}

/// Milliseconds, in a window or a worker.
pub fn now() -> f64 {
    js_sys::Date::now()
}

pub fn current_link() -> Link {
    Link::parse(&window().location().hash().unwrap_or_default())
}

pub fn url_of(link: &Link) -> String {
    let href = window().location().href().unwrap_or_default();
    format!("{}{link}", href.split('#').next().unwrap_or_default())
}

/// Returns false if the browser refused, as some do after many changes in a few seconds.
pub fn record(link: &Link, how: History) -> bool {
    let (history, url) = (window().history(), link.to_string());
    let result = history.and_then(|history| match how {
        History::Push if current_link() != *link => {
            history.push_state_with_url(&JsValue::NULL, "", Some(&url))
        }
        History::Push | History::Replace => {
            history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
        }
        History::Keep => Ok(()),
    });
    result.is_ok()
}

/// The event's target, or its nearest ancestor that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The value of the input, text area or select that an event came from.
pub fn typed_value(event: &Event) -> String {
    let value =
        event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

pub fn focus(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Whether the sidebar stands beside the page, as in `layout.css`.
pub fn is_wide() -> bool {
    document().document_element().is_some_and(|root| root.client_width() >= 900)
}

pub fn blob_of(parts: &js_sys::Array, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_blob_sequence_and_options(parts, &options)
}

pub fn save_text(name: &str, media_type: &str, text: &str) {
    if let Ok(blob) = blob_of(&js_sys::Array::of1(&text.into()), media_type) {
        save(name, &blob);
    }
}

pub fn save(name: &str, blob: &Blob) {
    let (Ok(url), Ok(anchor)) =
        (Url::create_object_url_with_blob(blob), document().create_element("a"))
    else {
        return;
    };
    let anchor: HtmlAnchorElement = anchor.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    gloo_timers::callback::Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
}

/// Puts text on the clipboard, or in a file where there is none to be had, and says which.
pub fn copy(what: String, text: String, report: yew::Callback<String>) {
    let clipboard = window().navigator().clipboard();
    let writing = (!clipboard.is_undefined()).then(|| clipboard.write_text(&text));
    wasm_bindgen_futures::spawn_local(async move {
        if let Some(writing) = writing
            && JsFuture::from(writing).await.is_ok()
        {
            return report.emit(format!("Copied {what}."));
        }
        save_text("regenlab.txt", "text/plain", &text);
        report
            .emit(format!("The clipboard is closed to this page, so {what} was saved as a file."));
    });
}

pub fn remembers(key: &str) -> bool {
    window()
        .local_storage()
        .ok()
        .flatten()
        .is_some_and(|storage| matches!(storage.get_item(key), Ok(Some(_))))
}

pub fn remember(key: &str) {
    if let Ok(Some(storage)) = window().local_storage() {
        _ = storage.set_item(key, "1");
    }
}

/// The files of an `<input type="file">`, which is emptied so that it can take them again.
pub fn take_files(event: &Event) -> Vec<Named> {
    let Some(input) = event.target().map(JsCast::unchecked_into::<web_sys::HtmlInputElement>)
    else {
        return Vec::new();
    };
    let files = listed(input.files());
    input.set_value("");
    files
}

pub fn listed(files: Option<web_sys::FileList>) -> Vec<Named> {
    let Some(files) = files else { return Vec::new() };
    let each = (0..files.length()).filter_map(|index| files.get(index));
    each.map(|file| Named { name: file.name(), blob: file.into() }).collect()
}

/// Scrolls `frame` to the top of the window, unless every match of `wanted` is in view already.
pub fn reveal(wanted: &str, frame: &str) {
    let find = |selector| document().query_selector(selector).ok().flatten();
    let (Some(frame), Some(floor), Ok(wanted)) =
        (find(frame), find(".inspector"), document().query_selector_all(wanted))
    else {
        return;
    };
    let floor = floor.get_bounding_client_rect().top();
    let is_hidden = |node: web_sys::Node| {
        let place = node.unchecked_into::<Element>().get_bounding_client_rect();
        place.top() < 0.0 || place.bottom() > floor
    };
    if (0..wanted.length()).filter_map(|index| wanted.item(index)).any(is_hidden) {
        window().scroll_by_with_x_and_y(0.0, frame.get_bounding_client_rect().top());
    }
}
