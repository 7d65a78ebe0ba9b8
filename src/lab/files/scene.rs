//! What the Files tab shows of a set of shards: its cards, its wires and its words.

use std::fmt::Write;

use super::content::Content;
use super::finding::{Exchange, Finding, Standing};
use super::limits::{MAX_BYTES, size_in_words};
use super::shards::{Condition, ShardSet, Span};
use crate::codec::error::counted;
use crate::codec::parameters::Shape;
use crate::lab::case::capacity;
use crate::lab::figure::kinds::{Bar, BarChart};
use crate::lab::stage::drawing::{cards, nodes};
use crate::lab::stage::fit::Area;
use crate::lab::stage::node_layout::{NodeLayout, lay_out_nodes};
use crate::lab::text::html::escaped;
use crate::lab::text::phrases::{code_name, joined};

pub const TITLE: &str = "Protect a real file";
pub const PURPOSE: &str = "A file becomes {n} shards, one for each node. Damage or delete some, \
                           and watch the code repair them and bring the file back.";
pub const INVITATION: &str = "Drop a file anywhere on the page to protect it. Drop shards, their \
                              folder or their zip to get it back.";
pub const HOW_TO_HARM: &str = "Click a node to damage, delete, repair or download its shard.";
pub const IDLE_HUB: (&str, &str) = ("{Collector}", "has asked no node");
pub const HOW_TO_EDIT: &str = "As it was stored. Click it to paint a dot.";

/// A card draws its shard as this many lines of bytes, read like a page.
pub const MAP_LINES: u64 = 40;

pub fn limit() -> String {
    let most = size_in_words(MAX_BYTES);
    format!("Nothing leaves your browser. A file can have up to 64 shards, of {most} together.")
}

/// Cards as tall as those of a long column that is drawn in colours.
pub fn seats(n: usize, room: Area) -> NodeLayout {
    const STRIPES: usize = 16;
    const DIGITS_THAT_NEVER_FIT: usize = 1000;
    lay_out_nodes(&vec![false; n], STRIPES, DIGITS_THAT_NEVER_FIT, room)
}

/// A card's classes, and its face.
pub fn card<C: Content>(
    set: &ShardSet<C>,
    finding: Option<&Finding<C>>,
    node: usize,
) -> (String, String) {
    let shard = set.nodes[node].as_ref();
    let exchange = finding.and_then(|found| found.exchanges.iter().find(|with| with.node == node));
    let (class, condition) = match shard.map(|shard| shard.condition) {
        None => ("down", "missing"),
        Some(Condition::Damaged) => ("lying", "damaged"),
        Some(Condition::Rebuilt) => ("rebuilt", "rebuilt"),
        Some(Condition::Intact) => ("", ""),
    };
    let (mark, standing) = match exchange.map(|with| with.standing) {
        None => ("", ""),
        Some(Standing::Read) => ("read", "read"),
        Some(Standing::Helped) => ("read", "helped"),
        Some(Standing::Caught) => ("caught", "caught"),
        Some(Standing::Silent) => ("left-out", "no answer"),
        Some(Standing::Patched) => ("changes", "patched"),
        Some(Standing::Refused) => ("caught", "refused"),
    };
    let map = shard.map(|shard| {
        let width = set.shard_len.div_ceil(MAP_LINES).max(1);
        let held = shard.file.content.size().min(set.shard_len);
        let writes = exchange.map_or(&[][..], |with| &with.writes);
        let layers = [("held", &[[0, held]][..]), ("scars", &shard.scars), ("writes", writes)];
        let paths = layers.map(|(class, spans)| {
            format!("<path class={class} d=\"{}\"/>", strokes(spans, width, held))
        });
        format!(
            "<svg viewBox=\"0 -.5 {width} {MAP_LINES}\" preserveAspectRatio=none aria-hidden=true>{}</svg>",
            paths.concat()
        )
    });
    (
        format!("node {class} {mark}"),
        nodes::card(node, condition, &map.unwrap_or_default(), standing),
    )
}

/// A path over just these bytes of the first `held`, in lines of `width`.
fn strokes(spans: &[Span], width: u64, held: u64) -> String {
    let mut path = String::new();
    for &[mut start, end] in spans {
        while start < end.min(held) {
            let len = (end.min(held) - start).min(width - start % width);
            _ = write!(path, "M{} {}h{len}", start % width, start / width);
            start += len;
        }
    }
    path
}

pub fn wires<C: Content>(set: &ShardSet<C>, finding: Option<&Finding<C>>) -> Vec<nodes::Wire> {
    let wire = |&Exchange { node, standing, bytes, .. }: &Exchange| nodes::Wire {
        node,
        class: match standing {
            Standing::Read | Standing::Helped => "",
            Standing::Caught => "lying",
            Standing::Silent => "silent",
            Standing::Patched | Standing::Refused => "rewritten",
        },
        load: (bytes as f32 / set.shard_len.max(1) as f32).min(1.0),
        packet: (bytes > 0).then(|| short_size(bytes)),
    };
    finding.map_or(&[][..], |found| &found.exchanges).iter().map(wire).collect()
}

/// At most seven letters, which is what a packet has room for.
fn short_size(bytes: u64) -> String {
    match bytes {
        ..1_000 => format!("{bytes} B"),
        99_901..=999_000 => format!("{} kB", bytes.div_ceil(1_000)),
        999_001..1_000_000 => size_in_words(1_000_000),
        99_900_001.. => format!("{} MB", bytes.div_ceil(1_000_000)),
        _ => size_in_words(bytes),
    }
}

/// Such as "432.1 kB as MSR \[10,4,6\]: 9 shards, 976.0 kB in all".
pub fn summary<C: Content>(set: &ShardSet<C>) -> String {
    let Shape { kind, n, k, d } = set.shape;
    let size = set.version.as_ref().map(|version| size_in_words(version.len));
    format!(
        "{} as {}: {}, {} in all",
        size.as_deref().unwrap_or("A file of unknown size"),
        code_name(kind, [n, k, d]),
        counted(set.all().count(), "shard"),
        size_in_words(set.total_bytes())
    )
}

/// What is so while no job has anything to tell, and what follows from it. Both are markup.
pub fn standing_words<C: Content>(set: &ShardSet<C>) -> (String, String) {
    let Shape { n, k, d, .. } = set.shape;
    let there = set.on_nodes().count();
    let sound = set.on_nodes().filter(|shard| shard.is_sound()).count();
    let counts = [
        (sound, "{good:", " intact}"),
        (there - sound, "{lie:", " damaged}"),
        (n - there, "", " missing"),
    ];
    let counts = counts.iter().filter(|count| count.0 > 0);
    let counts = joined(counts.map(|(count, open, word)| format!("{open}{count}{word}")), ", ");
    let prospect = match () {
        () if there < k && set.spares.is_empty() => " Too few are here to decode.",
        () if sound < k => {
            " Too few are intact, but damaged ones may make up for each other: try Decode."
        }
        () => "",
    };
    let rule =
        format!("Any {{k}} = {k} intact give the file back, and any {{d}} = {d} repair another.");
    let what = match sound == n {
        true => format!("All {n} shards are {{good:intact}}."),
        false => format!("Of {n} shards: {counts}."),
    };
    (what, rule + prospect)
}

/// The copies that are on no card, as HTML.
pub fn spares<C>(set: &ShardSet<C>) -> String {
    if set.spares.is_empty() {
        return String::new();
    }
    let names = joined(set.spares.iter().map(|shard| escaped(&shard.file.name)), ", ");
    format!("<p class=hint>Damaged copies, kept as spares: <span translate=no>{names}</span></p>")
}

pub fn facts(shape: Shape) -> Vec<(&'static str, String)> {
    let mut facts = capacity::facts(shape, "byte");
    (facts[0].0, facts[1].0) = ("A {stripe}, {B}", "On each node, {α}");
    facts.push(("Survives", counted(shape.n - shape.k, "lost shard")));
    facts
}

/// A label, a number of bytes, and into how many parts they fall. The first is the subject.
pub fn bars(title: &str, rows: &[(&'static str, u64, usize)]) -> String {
    let longest = rows.iter().map(|row| row.1).max().unwrap_or(0);
    let bar = |(place, &(label, bytes, parts)): (usize, &(&'static str, u64, usize))| Bar {
        label,
        length: bytes as f64,
        figure: size_in_words(bytes),
        // Gaps would be all there is of a short bar.
        parts: if 20 * bytes < longest { 1 } else { parts },
        is_subject: place == 0,
        ..Bar::default()
    };
    let bars =
        BarChart { title: "", bars: rows.iter().enumerate().map(bar).collect(), floor: None };
    format!("<h3>{title}</h3>{}", cards::bars(&bars))
}

/// What the code costs, beside plain copies that survive as many losses.
pub fn storage<C>(set: &ShardSet<C>) -> String {
    let (Some(version), Shape { n, k, .. }) = (&set.version, set.shape) else {
        return String::new();
    };
    let copies = n - k + 1;
    let rows = [
        ("This code", set.shard_len * n as u64, n),
        ("Plain copies", version.len * copies as u64, copies),
        ("The file", version.len, 1),
    ];
    bars(&format!("Bytes stored, to survive {}", counted(n - k, "lost node")), &rows)
}
