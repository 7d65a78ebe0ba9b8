//! How a worker answers the page.

use js_sys::Date;
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

use super::protocol::Reply;
use super::wire;

const MILLISECONDS_BETWEEN_REPORTS: f64 = 200.0;

pub fn post(reply: &Reply) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    scope.post_message(&wire::encode(reply).unwrap_throw()).unwrap_throw();
}

/// Says when it is time to report progress again. Holds the time of the last report, in milliseconds.
pub struct Pace(f64);

impl Pace {
    pub fn new() -> Pace {
        Pace(Date::now())
    }

    pub fn is_due(&mut self) -> bool {
        let due = Date::now() - self.0 >= MILLISECONDS_BETWEEN_REPORTS;
        if due {
            self.0 = Date::now();
        }
        due
    }
}
