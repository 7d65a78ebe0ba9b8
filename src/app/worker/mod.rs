//! Long computations, off the page's thread. Terminating a worker cancels its request.
//!
//! `client` is the page's end, `handler` the worker's end, and `protocol` the messages between them. In the
//! worker, `replies` posts answers, `files` runs the Files tab's commands, and `blobs` streams their bytes.
//! `named` is a blob with a file name, and `blob_data` lets `lab::files` use blobs.

pub mod blob_data;
mod blobs;
pub mod client;
mod files;
pub mod handler;
pub mod named;
pub mod protocol;
mod replies;
