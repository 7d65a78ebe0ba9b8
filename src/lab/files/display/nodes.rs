//! The nodes' cards and wires. They are the stage's own, with a map of a shard's bytes on each card.
//!
//! A *wire* joins a node's card to the receiver, and shows a `Transfer`: what passed between the two.

use std::fmt::Write;
use std::ops::Range;

use crate::lab::files::data::FileData;
use crate::lab::files::finding::{Transfer, TransferStatus};
use crate::lab::files::shards::{Shard, ShardHealth, ShardSet};
use crate::lab::files::sizes::short_size;
use crate::lab::stage::drawing::nodes::{Wire, card};
use crate::lab::stage::layout::nodes::{CardContent, NodeLayout, NodeRow};
use crate::lab::stage::layout::viewport::Viewport;
use crate::lab::text::SafeHtml;

/// A map draws a shard as this many lines of bytes, which are read like the lines of a page.
pub const MAP_LINES: u64 = 40;

/// The map on a card is as tall as this many rows of a card on the stage.
const MAP_STRIPES: usize = 16;
/// A shorter wire has no room for a label.
const MIN_WIRE_EM: f32 = 2.0;

/// The stage's row of cards, with wires that are long enough to show the size that each carries.
pub fn lay_out(n: usize, viewport: Viewport, width: f32) -> NodeLayout {
    let row = NodeRow { count: n, rows: MAP_STRIPES, content: CardContent::Stripes };
    let layout = row.lay_out(viewport, width);
    NodeLayout { wire_height: layout.wire_height.max(MIN_WIRE_EM * layout.font), ..layout }
}

/// The CSS classes of a node's card.
pub fn card_classes<D>(set: &ShardSet<D>, transfers: &[Transfer], node: usize) -> String {
    let (health, _) = health_class_and_word(set.nodes[node].as_ref());
    let (status, _) = status_class_and_word(transfer_of(node, transfers));
    format!("node {health} {status}")
}

/// What a node's card holds: its shard's health, the map of its bytes, and how its transfer ended.
pub fn card_face<D: FileData>(set: &ShardSet<D>, transfers: &[Transfer], node: usize) -> SafeHtml {
    let shard = set.nodes[node].as_ref();
    let transfer = transfer_of(node, transfers);
    let (_, health) = health_class_and_word(shard);
    let (_, status) = status_class_and_word(transfer);
    let written = transfer.map_or(&[][..], |transfer| &transfer.written);
    let map = shard.map(|shard| byte_map(shard, written, set.shard_len));
    card(node, health, &map.unwrap_or_default(), status)
}

fn transfer_of(node: usize, transfers: &[Transfer]) -> Option<&Transfer> {
    transfers.iter().find(|transfer| transfer.node == node)
}

/// A CSS class of the stage's cards, and the word that is shown. `None` is a node with no shard.
fn health_class_and_word<D>(shard: Option<&Shard<D>>) -> (&'static str, &'static str) {
    match shard.map(|shard| shard.health) {
        None => ("down", "missing"),
        Some(ShardHealth::Damaged) => ("lying", "damaged"),
        Some(ShardHealth::Rebuilt) => ("rebuilt", "rebuilt"),
        Some(ShardHealth::Intact) => ("", ""),
    }
}

/// A CSS class of the stage's cards, and the word that is shown. `None` is a node that was not contacted.
fn status_class_and_word(transfer: Option<&Transfer>) -> (&'static str, &'static str) {
    match transfer.map(|transfer| transfer.status) {
        None => ("", ""),
        Some(TransferStatus::SentShard) => ("read", "read"),
        Some(TransferStatus::SentPiece) => ("read", "helped"),
        Some(TransferStatus::SentWrongData) => ("caught", "caught"),
        Some(TransferStatus::NoAnswer) => ("left-out", "no answer"),
        Some(TransferStatus::Patched) => ("changes", "patched"),
        Some(TransferStatus::RefusedPatch) => ("caught", "refused"),
    }
}

/// An SVG with three layers: the bytes that the shard still has, those that the user overwrote,
/// and those that a patch wrote. One unit of its width is one byte.
fn byte_map<D: FileData>(shard: &Shard<D>, written: &[Range<u64>], shard_len: u64) -> SafeHtml {
    let line_len = shard_len.div_ceil(MAP_LINES).max(1);
    let held = 0..shard.size().min(shard_len);
    let layers =
        [("held", std::slice::from_ref(&held)), ("scars", &shard.overwritten), ("writes", written)];
    maud::html! {
        svg viewBox={ "0 -.5 " (line_len) " " (MAP_LINES) } preserveAspectRatio="none" aria-hidden="true" {
            @for (class, ranges) in layers { path class=(class) d=(path_over(ranges, line_len, held.end)) {} }
        }
    }
}

/// SVG path data with one stroke for each line that a range touches, up to the byte at `limit`.
fn path_over(ranges: &[Range<u64>], line_len: u64, limit: u64) -> String {
    let mut path = String::new();
    for range in ranges {
        let mut start = range.start;
        let end = range.end.min(limit);
        while start < end {
            let column = start % line_len;
            let len = (end - start).min(line_len - column);
            _ = write!(path, "M{column} {}h{len}", start / line_len);
            start += len;
        }
    }
    path
}

/// A wire for each transfer. It is at its thickest when it carries a whole shard.
pub fn wires(transfers: &[Transfer], shard_len: u64) -> Vec<Wire> {
    let wire = |&Transfer { node, status, bytes, .. }: &Transfer| Wire {
        node,
        class: match status {
            TransferStatus::SentShard | TransferStatus::SentPiece => "",
            TransferStatus::SentWrongData => "lying",
            TransferStatus::NoAnswer => "silent",
            TransferStatus::Patched | TransferStatus::RefusedPatch => "rewritten",
        },
        load: (bytes as f32 / shard_len.max(1) as f32).min(1.0),
        packet: (bytes > 0).then(|| short_size(bytes)),
    };
    transfers.iter().map(wire).collect()
}
