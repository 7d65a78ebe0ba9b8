//! Thin wrappers around the browser's APIs. Where the browser refuses, each falls back or tells the user.
//!
//! `digits` lets number fields take digits of any script. `notices` carries messages to the toast. `transfer`
//! has downloads, uploads, printing and the clipboard.

pub mod digits;
pub mod dom;
pub mod history;
pub mod notices;
pub mod storage;
pub mod transfer;
