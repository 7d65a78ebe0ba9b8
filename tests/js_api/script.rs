//! Runs JavaScript expressions against the generated module.

use js_sys::{Array, Function, Object, Promise, Reflect};
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

/// A scope in which `Code` is the exported class and `code` is one instance.
pub struct Script {
    class: JsValue,
    code: JsValue,
}

impl Script {
    pub async fn with_code(options: &Value) -> Script {
        // The test runner serves the bindings of this test, and so of the library, by this name.
        let import = Function::new_no_args("return import('/wasm-bindgen-test')");
        let loading: Promise = import.call0(&JsValue::NULL).unwrap().unchecked_into();
        let module = loading.await.unwrap();
        let class = Reflect::get(&module, &"Code".into()).unwrap();
        let mut script = Script { class, code: JsValue::NULL };
        script.code = script.evaluate(&format!("new Code({options})")).unwrap();
        script
    }

    fn evaluate(&self, expression: &str) -> Result<JsValue, JsValue> {
        Function::new_with_args("Code, code", &format!("'use strict'; return {expression}")).call2(
            &JsValue::NULL,
            &self.class,
            &self.code,
        )
    }

    /// The expression's value, which must be plain data.
    #[track_caller]
    pub fn value(&self, expression: &str) -> Value {
        match self.evaluate(expression) {
            Ok(value) => plain(&value),
            Err(thrown) => panic!("{expression} threw {thrown:?}"),
        }
    }

    #[track_caller]
    pub fn call(&self, method: &str, arguments: Value) -> Value {
        self.value(&format!("code.{method}(...{arguments})"))
    }

    /// The message of the `Error` that the expression must throw. A trap does not count.
    #[track_caller]
    pub fn refusal(&self, expression: &str) -> String {
        let Err(thrown) = self.evaluate(expression) else { panic!("{expression} did not throw") };
        let error: js_sys::Error = thrown.dyn_into().expect("what is thrown is an Error");
        assert_eq!(error.name(), "Error", "{expression} threw {error:?}");
        error.message().into()
    }

    /// What each node stores.
    pub fn columns(&self, message: &Value) -> Value {
        self.value(&format!(
            "(c => c[0].map((_, node) => c.map(row => row[node])))(code.encode({message}).c)"
        ))
    }
}

/// Panics on `undefined`, typed arrays, maps and class instances.
fn plain(value: &JsValue) -> Value {
    if value.is_null() {
        Value::Null
    } else if let Some(flag) = value.as_bool() {
        json!(flag)
    } else if let Some(number) = value.as_f64() {
        if number.fract() == 0.0 { json!(number as i64) } else { json!(number) }
    } else if let Some(text) = value.as_string() {
        json!(text)
    } else if let Some(array) = value.dyn_ref::<Array>() {
        array.iter().map(|item| plain(&item)).collect()
    } else {
        let is_plain = value.is_object()
            && Object::get_prototype_of(value) == Object::get_prototype_of(&Object::new());
        assert!(is_plain, "{value:?} is not plain data");
        let entry =
            |key: JsValue| (key.as_string().unwrap(), plain(&Reflect::get(value, &key).unwrap()));
        Object::keys(value.unchecked_ref::<Object>()).iter().map(entry).collect()
    }
}
