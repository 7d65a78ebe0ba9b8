//! Thin wrappers around the browser's APIs. Where the browser refuses, each falls back or tells the user.

pub mod digits;
pub mod dom;
pub mod history;
pub mod notices;
pub mod storage;
pub mod transfer;
