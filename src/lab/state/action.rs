//! What the user can do.

use super::edit::Edit;
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Edit(Edit),
    /// An edit that belongs to the one before it, so that the Back button undoes both.
    Amend(Edit),
    /// One keystroke in a form field. Only here is a value raw text.
    Type(Param, String),
    /// Goes to another link, as a new entry in the browser's history.
    Open(Link),
    /// Takes the fix that the current problem offers.
    ApplyFix,
    /// The browser has already gone to this address.
    Navigated(String),
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Action {
        Action::Edit(edit)
    }
}
