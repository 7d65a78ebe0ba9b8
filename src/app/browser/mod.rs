//! The few things the page asks of the browser. Those it may refuse fall back, or say so.

pub mod digits;
pub mod dom;
pub mod history;
pub mod notices;
pub mod storage;
pub mod transfer;
