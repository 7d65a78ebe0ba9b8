//! From the link to what is on view, and what the user's actions do to both.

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
