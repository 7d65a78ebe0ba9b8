//! The Yew page. It is public only for this package's binaries and tests, and is no API.

mod browser;
mod pages;
mod parts;
mod root;
mod worker;

pub use worker::jobs::work;

/// Replaces the loading notice in `index.html` with the page.
pub fn start() {
    if let Some(host) = browser::document().get_element_by_id("app") {
        host.set_text_content(None);
        std::mem::forget(mount(host));
    }
}

/// Renders the page into `host`. Calling the result takes it down again.
pub fn mount(host: web_sys::Element) -> impl FnOnce() {
    let handle = yew::Renderer::<root::App>::with_root(host).render();
    move || handle.destroy()
}
