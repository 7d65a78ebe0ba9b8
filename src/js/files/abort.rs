//! Listening to an `AbortSignal`.

use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::prelude::*;

use crate::js::argument::{Argument, JsResult};

/// An `AbortSignal` that is listened to for as long as this lives.
pub(super) struct Abort {
    signal: JsValue,
    listener: JsValue,
    /// Resolves when the signal fires. Awaiting it directly would leak, since it may never settle.
    pub fired: Promise,
}

impl Abort {
    pub fn listen(signal: &Argument) -> JsResult<Abort> {
        let mut listener = JsValue::UNDEFINED;
        let fired = Promise::new(&mut |resolve, _| listener = resolve.into());
        let abort = Abort { signal: signal.value(), listener, fired };
        if abort.property("aborted").as_bool().is_none() || abort.call("addEventListener").is_none()
        {
            return Err(signal.refuse("an AbortSignal"));
        }
        Ok(abort)
    }

    /// Fails with the signal's reason, if it has fired.
    pub fn check(&self) -> Result<(), JsValue> {
        if self.property("aborted").is_truthy() { Err(self.property("reason")) } else { Ok(()) }
    }

    fn property(&self, key: &str) -> JsValue {
        Reflect::get(&self.signal, &key.into()).unwrap_or_default()
    }

    /// Calls the signal's `addEventListener` or `removeEventListener` with the listener. `None` if that
    /// fails.
    fn call(&self, method: &str) -> Option<JsValue> {
        let method: Function = self.property(method).dyn_into().ok()?;
        method.call2(&self.signal, &"abort".into(), &self.listener).ok()
    }
}

impl Drop for Abort {
    fn drop(&mut self) {
        self.call("removeEventListener");
    }
}
