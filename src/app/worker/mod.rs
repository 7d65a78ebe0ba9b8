//! Long computations, off the page's thread. Terminating a worker cancels its request.

pub mod blob_data;
mod blobs;
pub mod client;
mod files;
pub mod handler;
pub mod named;
pub mod protocol;
mod replies;
