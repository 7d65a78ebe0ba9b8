//! Carries short notices from anywhere on the page to the toast that shows them.

use std::cell::RefCell;

use yew::Callback;

#[derive(Clone, Default, PartialEq)]
pub struct Notice {
    pub text: String,
    /// Text that the user must copy by hand. Such a notice stays until it is closed.
    pub to_copy: Option<String>,
}

thread_local!(static SUBSCRIBER: RefCell<Callback<Notice>> = RefCell::default());

/// Sets the one receiver of notices, in place of any earlier one.
pub fn subscribe(subscriber: Callback<Notice>) {
    SUBSCRIBER.set(subscriber);
}

pub fn show(notice: Notice) {
    SUBSCRIBER.with_borrow(Callback::clone).emit(notice);
}

pub fn say(text: impl Into<String>) {
    show(Notice { text: text.into(), to_copy: None });
}
