//! The page's state: a link is read into a `setup`, and the `reducer` applies each of the user's `action`s.
//!
//! An `edit` is an action that changes the link, and `adapt` fits the other parameters to it. While a
//! parameter is invalid, `fallback` finds the nearest valid case to show, and `fixes` a way to mend the link.
//!
//! `examples` are the ready-made cases, and `tabs` says where a click on a tab leads. `offer` is the button
//! that suggests what to try next. `rate_limit` paces the writes to the address bar.

pub mod action;
mod adapt;
pub mod edit;
pub mod examples;
mod fallback;
pub mod fixes;
pub mod offer;
pub mod rate_limit;
pub mod reducer;
pub mod setup;
mod tabs;
