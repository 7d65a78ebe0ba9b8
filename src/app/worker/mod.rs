//! Long computations, off the page's thread. Terminating a worker cancels its request.
//!
//! `client` is the page's end, `handler` the worker's end, and `protocol` the messages between them. In the
//! worker, `replies` posts answers, `files` runs the Files tab's commands, and `blobs` streams their bytes.
//! `blob_data` lets `lab::files` use blobs, and `wire` turns a message into what `postMessage` takes.

pub mod blob_data;
mod blobs;
pub mod client;
mod files;
pub mod handler;
pub mod protocol;
mod replies;
mod wire;
