//! Reading JavaScript values strictly.
//!
//! wasm-bindgen would wrap or round numbers, and serde-wasm-bindgen cannot see unknown keys.

use std::rc::Rc;
use std::str::FromStr;

use js_sys::{Array, ArrayBuffer, JsString, Reflect};
use wasm_bindgen::prelude::*;

use crate::codec::error::quoted;
use crate::{Code, Symbol};

pub(super) type JsResult<T> = Result<T, JsError>;

/// The longest list that is read. It is longer than any message.
const MAX_LIST: u32 = 1 << 16;

// These can throw. An exception that passed through Rust would leave the `Code` object borrowed.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = Array, js_name = isArray)]
    fn is_array(value: &JsValue) -> Result<bool, JsValue>;
    #[wasm_bindgen(catch, js_namespace = Object, js_name = keys)]
    fn own_keys(value: &JsValue) -> Result<Array, JsValue>;
    #[wasm_bindgen(catch, js_namespace = Array, js_name = from)]
    fn items_of(value: &JsValue) -> Result<Array, JsValue>;
}

/// A value with the name that error messages call it.
pub(super) struct Argument {
    name: Rc<str>,
    /// The index, if the value is an item of the list `name`. The two are joined only for an error.
    index: Option<u32>,
    value: JsValue,
}

impl Argument {
    pub fn new(name: &str, value: JsValue) -> Argument {
        Argument { name: name.into(), index: None, value }
    }

    fn name(&self) -> Rc<str> {
        match self.index {
            Some(index) => format!("{}[{index}]", self.name).into(),
            None => self.name.clone(),
        }
    }

    pub fn value(&self) -> JsValue {
        self.value.clone()
    }

    fn is_array(&self) -> bool {
        is_array(&self.value).unwrap_or(false)
    }

    /// `Promise`, `Map` and the like for the objects that name themselves, or else `typeof`.
    fn type_name(&self) -> String {
        let tag = Reflect::get(&self.value, &js_sys::Symbol::to_string_tag());
        let tag = tag.ok().and_then(|tag| tag.as_string());
        tag.or_else(|| self.value.js_typeof().as_string()).unwrap_or_default()
    }

    /// An error that says what the value is, and that it "must be" `rule`.
    pub fn refuse(&self, rule: &str) -> JsError {
        let shown = match (self.value.as_f64(), self.value.as_string()) {
            (Some(_), _) => JsString::from("").concat(&self.value).into(),
            (_, Some(text)) => quoted(&text),
            _ if self.value.is_undefined() => "missing".into(),
            _ if self.value.is_null() => "null".into(),
            _ if self.is_array() => "an array".into(),
            _ => format!("of type {}", self.type_name()),
        };
        JsError::new(&format!("{} is {shown}, but must be {rule}", self.name()))
    }

    /// `None` for `undefined` and `null`.
    pub fn optional<T>(&self, read: impl Fn(&Argument) -> JsResult<T>) -> JsResult<Option<T>> {
        (!self.value.is_null_or_undefined()).then(|| read(self)).transpose()
    }

    pub fn number(&self) -> JsResult<f64> {
        self.value.as_f64().ok_or_else(|| self.refuse("a number"))
    }

    /// A whole number, 0 or more, that fits `T`.
    pub fn whole<T: TryFrom<u64>>(&self) -> JsResult<T> {
        let number = self.value.as_f64().filter(|number| *number >= 0.0 && number.fract() == 0.0);
        let number = number.ok_or_else(|| self.refuse("a whole number, 0 or more"))?;
        // A JavaScript number holds whole numbers exactly only up to 2^53.
        let bits = (8 * size_of::<T>() as i32).min(53);
        let fits = T::try_from(number as u64).ok().filter(|_| number < 2f64.powi(bits));
        fits.ok_or_else(|| self.refuse(&format!("below 2^{bits}")))
    }

    /// A count whose limits the codec checks. `least` and `most` only word the error for a value that is no
    /// whole number.
    pub fn count(&self, [least, most]: [usize; 2]) -> JsResult<usize> {
        self.whole().map_err(|_| self.refuse(&format!("a whole number from {least} to {most}")))
    }

    pub fn symbol(&self, code: &Code) -> JsResult<Symbol> {
        let size = code.field.size();
        let last = code.field.size() - 1;
        let symbol = self.whole().ok().filter(|&symbol| usize::from(symbol) < size);
        symbol.ok_or_else(|| {
            self.refuse(&format!("a symbol of GF({size}): a whole number from 0 to {last}"))
        })
    }

    pub fn flag(&self) -> JsResult<bool> {
        self.value.as_bool().ok_or_else(|| self.refuse("true or false"))
    }

    pub fn text(&self) -> JsResult<String> {
        self.value.as_string().ok_or_else(|| self.refuse("a string"))
    }

    /// A string that the codec parses, such as a decoder's name or a digest.
    pub fn parsed<T: FromStr<Err = crate::Error>>(&self) -> JsResult<T> {
        Ok(self.text()?.parse()?)
    }

    /// An array or a typed array.
    pub fn list<T>(&self, read: impl Fn(&Argument) -> JsResult<T>) -> JsResult<Vec<T>> {
        let is_list = self.is_array() || ArrayBuffer::is_view(&self.value);
        let length = is_list.then(|| Reflect::get(&self.value, &"length".into()).ok()?.as_f64());
        let length = length.flatten().ok_or_else(|| self.refuse("an array"))?;
        if length > MAX_LIST.into() {
            return Err(self.refuse(&format!("at most {MAX_LIST} long, not {length}")));
        }
        let name = self.name();
        // A typed array that was transferred away looks empty, but cannot be iterated.
        if length == 0.0 && items_of(&self.value).is_err() {
            return Err(JsError::new(&format!("{name} is detached: its buffer was transferred")));
        }
        let item = |index: u32| {
            let value = Reflect::get_u32(&self.value, index).map_err(|_| unreadable(&name))?;
            read(&Argument { name: name.clone(), index: Some(index), value })
        };
        (0..length as u32).map(item).collect()
    }

    pub fn symbols(&self, code: &Code) -> JsResult<Vec<Symbol>> {
        self.list(|item| item.symbol(code))
    }

    /// The values of an object's `keys`, in that order. Any other key is an error.
    pub fn fields<const N: usize>(&self, keys: [&str; N]) -> JsResult<[Argument; N]> {
        // These objects have no own keys, so they would pass as an empty set of options.
        let is_opaque = || matches!(&*self.type_name(), "Promise" | "Map" | "Set");
        if !self.value.is_object() || self.is_array() || is_opaque() {
            return Err(self.refuse(&format!("an object with the options {}", keys.join(", "))));
        }
        let given = own_keys(&self.value).map_err(|_| unreadable(&self.name()))?;
        if let Some(key) =
            given.iter().filter_map(|key| key.as_string()).find(|key| !keys.contains(&&**key))
        {
            let (key, known) = (quoted(&key), keys.join(", "));
            return Err(JsError::new(&format!(
                "unknown option {key} in {}; known are: {known}",
                self.name()
            )));
        }
        let mut fields = keys.map(|key| Argument::new(key, JsValue::UNDEFINED));
        for (field, key) in fields.iter_mut().zip(keys) {
            field.value = Reflect::get(&self.value, &key.into()).map_err(|_| unreadable(key))?;
        }
        Ok(fields)
    }
}

fn unreadable(name: &str) -> JsError {
    JsError::new(&format!("{name} could not be read: a getter threw"))
}
