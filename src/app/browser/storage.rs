//! Flags in the browser's local storage. Where storage is forbidden, nothing is remembered.

use super::dom::window;

pub fn remembers(key: &str) -> bool {
    let storage = window().local_storage().ok().flatten();
    storage.is_some_and(|storage| matches!(storage.get_item(key), Ok(Some(_))))
}

pub fn remember(key: &str) {
    if let Ok(Some(storage)) = window().local_storage() {
        _ = storage.set_item(key, "1");
    }
}
