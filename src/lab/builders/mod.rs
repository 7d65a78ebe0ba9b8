//! Builds every matrix, chart and equation of the stage and the lessons, from the codec's record.
//!
//! `round` is the entry point: it builds a figure when that is first asked for. `context` holds what every
//! builder needs. Each other module builds the figures of one topic.

// The message that a round decoded, and its check.
mod candidate;
// The lessons' bar charts, which compare MSR with MBR, and one decoder with another.
pub mod comparisons;
pub mod context;
// The message, and U × G = C.
mod encoding;
// Which nodes the joint decoder's search trusted, and why.
mod joint;
// The MBR decoder's matrices.
mod mbr;
// The MSR decoder's matrices.
mod msr;
// How one row was corrected: each choice of its entries proposes a whole row, and the best-backed wins.
mod proposals;
// What the helpers sent, and the column that is rebuilt from that.
mod repair;
pub mod round;
// What the nodes sent, and any matrix of corrected rows.
mod rows;
// The sums, products and powers of a small field.
pub mod tables;
// The stored symbols that an update changes, and its cost under each generator.
mod update;
// The equations that are written beside the matrices.
mod workings;
