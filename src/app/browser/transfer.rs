//! Downloads, uploads, printing and the clipboard.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, Event, FileList, HtmlAnchorElement, HtmlInputElement, Url};

use super::dom::{document, is_framed, window};
use super::notices::{self, Notice, say};
use crate::app::worker::blob_data::{BlobData, NamedBlob, blob_of};

#[wasm_bindgen]
extern "C" {
    /// From `www/boot.js`. Resolves to a blob of the whole app as one HTML file.
    #[wasm_bindgen(catch, js_namespace = regenlabHost, js_name = oneFile)]
    fn one_file() -> Result<js_sys::Promise, JsValue>;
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
        return say(format!("The browser would not let {name} be saved."));
    };
    let anchor: HtmlAnchorElement = anchor.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    // The browser does not say when the download has started, so the URL is kept for a minute.
    gloo_timers::callback::Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
    // A sandbox blocks a download silently, and the page cannot detect that.
    if is_framed() {
        say(format!(
            "Saving {name}. If nothing comes, this frame’s sandbox needs allow-downloads."
        ));
    }
}

/// Saves the whole app as one file.
pub fn save_app() {
    spawn_local(async {
        match async { JsFuture::from(one_file()?).await }.await {
            Ok(blob) => save("regenlab.html", &blob.unchecked_into()),
            Err(error) => say(error.unchecked_into::<js_sys::Error>().message()),
        }
    });
}

pub fn print() {
    if is_framed() {
        say("If no dialog comes, this frame’s sandbox needs allow-modals.");
    }
    _ = window().print();
}

/// Puts text on the clipboard. If the browser refuses, the text is shown for the user to copy.
/// `what` names the text in the notice, such as "the link".
pub fn copy(what: String, text: String) {
    let clipboard = window().navigator().clipboard();
    let writing = (!clipboard.is_undefined()).then(|| clipboard.write_text(&text));
    spawn_local(async move {
        if let Some(writing) = writing
            && JsFuture::from(writing).await.is_ok()
        {
            return say(format!("Copied {what}."));
        }
        let cause = if is_framed() {
            "This frame lacks allow=\"clipboard-write\""
        } else {
            "The clipboard is closed to this page"
        };
        notices::show(Notice {
            text: format!("{cause}, so copy {what} from here."),
            to_copy: Some(text),
        });
    });
}

/// The files of an `<input type="file">`, which is emptied so that it can take them again.
pub fn take_files(event: &Event) -> Vec<NamedBlob> {
    let Some(input) = event.target().map(JsCast::unchecked_into::<HtmlInputElement>) else {
        return Vec::new();
    };
    let files = listed(input.files());
    input.set_value("");
    files
}

fn listed(files: Option<FileList>) -> Vec<NamedBlob> {
    let Some(files) = files else { return Vec::new() };
    let each = (0..files.length()).filter_map(|index| files.get(index));
    each.map(|file| NamedBlob { name: file.name(), data: BlobData(file.into()) }).collect()
}
