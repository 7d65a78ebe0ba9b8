//! Keeps the address bar in step with the state, no faster than browsers allow.

use std::cell::RefCell;

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;

use super::dom::window;
use crate::lab::link::params::Link;
use crate::lab::state::rate_limit::RateLimiter;
use crate::lab::state::reducer::History;

#[derive(Default)]
struct Writer {
    limiter: RateLimiter,
    /// A change of address that the rate limit has delayed, and the timer that will write it.
    waiting: Option<(History, Timeout)>,
}

thread_local!(static WRITER: RefCell<Writer> = RefCell::default());

pub fn current_hash() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn url_of(link: &Link) -> String {
    let href = window().location().href().unwrap_or_default();
    format!("{}{link}", href.split('#').next().unwrap_or_default())
}

/// Puts `link` in the address bar, at once or when the rate limit allows. It replaces any change that still
/// waits.
pub fn record(link: &Link, how: History) {
    WRITER.with_borrow_mut(|writer| {
        let waiting = writer.waiting.take().map(|(how, _)| how);
        if how == History::Keep {
            return;
        }
        // If the delayed change was to make a new history entry, this one makes it.
        let how = waiting.map_or(how, |waiting| waiting.max(how));
        match writer.limiter.take(js_sys::Date::now()) {
            Ok(()) => write(link, how),
            Err(wait) => {
                let link = link.clone();
                writer.waiting =
                    Some((how, Timeout::new(wait as u32 + 1, move || record(&link, how))));
            }
        }
    });
}

/// Writes the address. A sandbox may refuse, and the page then works on without updating it.
fn write(link: &Link, how: History) {
    let (Ok(history), url) = (window().history(), url_of(link)) else { return };
    _ = match how == History::Push && Link::parse(&current_hash()) != *link {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(&url)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(&url)),
    };
}
