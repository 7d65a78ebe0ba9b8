//! Short reports, from anywhere on the page to the one place that shows them.

use std::cell::RefCell;

use yew::Callback;

#[derive(Clone, Default, PartialEq)]
pub struct Notice {
    pub text: String,
    /// What the user has to copy by hand. It stays until it is closed.
    pub to_copy: Option<String>,
}

thread_local!(static BOARD: RefCell<Callback<Notice>> = RefCell::default());

pub fn subscribe(round_figures: Callback<Notice>) {
    BOARD.set(round_figures);
}

pub fn show(notice: Notice) {
    BOARD.with_borrow(Callback::clone).emit(notice);
}

pub fn say(text: impl Into<String>) {
    show(Notice { text: text.into(), to_copy: None });
}
