//! The keys that step back and forward: the arrows, and the page keys that a presenter's remote control
//! sends.

use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::app::browser::dom;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Back,
    Forward,
}

/// One press of such a key.
#[derive(Clone, Copy)]
pub struct Turn {
    pub direction: Direction,
    pub has_shift: bool,
}

/// Listens on the whole page. Page Up and Page Down count only while presenting; otherwise they scroll.
/// While `on_turn` is `None`, the keys are left alone.
#[hook]
pub fn use_turn_keys(on_turn: Option<Callback<Turn>>, is_presenting: bool) {
    let latest = use_mut_ref(|| None);
    *latest.borrow_mut() = on_turn.map(|on_turn| (on_turn, is_presenting));
    use_effect_with((), move |()| {
        let listener = dom::listen("keydown", move |event| {
            let Some((on_turn, is_presenting)) = latest.borrow().clone() else { return };
            if let Some(turn) = event.dyn_ref().and_then(|key| turn_of(key, is_presenting)) {
                event.prevent_default();
                on_turn.emit(turn);
            }
        });
        move || drop(listener)
    });
}

/// `None` for any other key, and for one that a field or a matrix has used.
fn turn_of(key: &KeyboardEvent, is_presenting: bool) -> Option<Turn> {
    if key.default_prevented() || key.alt_key() || key.ctrl_key() || key.meta_key() {
        return None;
    }
    let is_in_field = dom::closest(key, "input:not([type=checkbox]), select, textarea").is_some();
    let direction = match key.key().as_str() {
        "ArrowLeft" if !is_in_field => Direction::Back,
        "ArrowRight" if !is_in_field => Direction::Forward,
        "ArrowUp" if is_presenting && !is_in_field => Direction::Back,
        "ArrowDown" if is_presenting && !is_in_field => Direction::Forward,
        "PageUp" if is_presenting => Direction::Back,
        "PageDown" if is_presenting => Direction::Forward,
        _ => return None,
    };
    Some(Turn { direction, has_shift: key.shift_key() })
}
