//! Puts the page into the document.

use web_sys::Element;
use yew::Renderer;

use super::browser::dom;
use super::root::App;

/// Replaces the loading notice in `index.html` with the page.
pub fn start() {
    if let Some(host) = dom::document().get_element_by_id("app") {
        Renderer::<App>::with_root(host).render();
    }
}

/// Renders the page into `host`, for tests. Calling the result removes the page again.
pub fn mount(host: Element) -> impl FnOnce() {
    let handle = Renderer::<App>::with_root(host).render();
    move || handle.destroy()
}
