//! Long computations, off the page's thread. Terminating a worker cancels its request.

mod blobs;
pub mod client;
pub mod file_protocol;
mod files;
pub mod handler;
pub mod named;
pub mod protocol;
mod replies;
