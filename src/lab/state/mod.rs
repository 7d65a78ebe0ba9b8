//! From the link to what is on view, and what the user's actions do to both.

pub mod action;
pub mod examples;
mod fitting;
pub mod fixes;
pub mod rate_limit;
pub mod reducer;
pub mod setup;
