//! What a decode, a repair or an edit did, ready to be drawn.

use serde::{Deserialize, Serialize};

use super::content::Whole;
use super::shards::Span;

/// How it went with a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    Read,
    Helped,
    Caught,
    Silent,
    Patched,
    /// Its damaged shard could not take a patch.
    Refused,
}

/// What passed between one node and the hub.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Exchange {
    pub node: usize,
    pub standing: Standing,
    pub bytes: u64,
    /// The bytes of its shard that a patch wrote.
    pub writes: Vec<Span>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Finding<C> {
    /// `None` for an edit that was made, which recovers nothing.
    pub is_recovered: Option<bool>,
    /// Plain text, since it may hold a file's name.
    pub what: String,
    /// Markup.
    pub why: String,
    /// Who is at the receiver, in markup.
    pub party: String,
    pub traffic: String,
    pub exchanges: Vec<Exchange>,
    /// Bars and lists, as HTML.
    pub exhibit: String,
    pub decoded: Option<Whole<C>>,
    /// A node whose repair failed, and that whole shards may still restore.
    pub restorable: Option<usize>,
}
