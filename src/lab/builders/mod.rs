//! Builds the matrices, charts and equations of one round of decoding or repair from the codec's record.
//!
//! `round` is the entry point: it builds a figure when that is first asked for. `context` holds what every
//! builder needs. Each other module builds the figures of one topic.

// The message that a round decoded, and its check.
mod candidate;
// The lessons' bar charts.
pub mod comparisons;
pub mod context;
// The message, and U × G = C.
mod encoding;
// The evidence of the joint decoder's search.
mod joint;
// The MBR decoder's matrices.
mod mbr;
// The MSR decoder's matrices.
mod msr;
// The report on how one row was corrected.
mod proposals;
mod repair;
pub mod round;
// What the nodes sent, and any matrix of corrected rows.
mod rows;
// The sums, products and powers of a small field.
pub mod tables;
mod update;
// The equations that are written beside the matrices.
mod workings;
