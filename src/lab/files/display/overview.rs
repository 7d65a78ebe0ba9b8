//! What the Files tab says about the shards while there is no command's result to report.
//!
//! In the sentences, braces mark a term with a tooltip or coloured text: see `lab::text::markup`.

use crate::codec::error::counted;
use crate::codec::parameters::Shape;
use crate::lab::case::capacity;
use crate::lab::files::data::FileData;
use crate::lab::files::limits::MAX_BYTES;
use crate::lab::files::shards::ShardSet;
use crate::lab::files::sizes::size_in_words;
use crate::lab::text::phrases::code_name;
use crate::lab::text::{Markup, markup};

pub const TITLE: &str = "Protect a real file";
/// The tab's introduction, in markup.
pub const PURPOSE: &str = "A file becomes {n} shards, one for each node. Damage or delete some, \
                           and watch the code repair them and bring the file back.";
pub const HOW_TO_DROP: &str = "Drop a file anywhere on the page to protect it. Drop shards, their \
                               folder or their zip to get it back.";
pub const HOW_TO_DAMAGE: &str = "Click a node to damage, delete, repair or download its shard.";
pub const HOW_TO_EDIT: &str = "As it was stored. Click it to paint a dot.";

pub fn limits() -> String {
    let most = size_in_words(MAX_BYTES);
    format!("Nothing leaves your browser. A file can have up to 64 shards, of {most} together.")
}

/// Such as "432.1 kB as MSR \[10,4,6\]: 9 shards, 975.8 kB in all".
pub fn summary<D: FileData>(set: &ShardSet<D>) -> String {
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

/// How many shards are intact, damaged and missing.
pub fn shard_counts<D: FileData>(set: &ShardSet<D>) -> Markup {
    let n = set.shape.n;
    let present = set.on_nodes().count();
    let intact = intact_count(set);
    if intact == n {
        return markup!("All {n} shards are {{good:intact}}.", n);
    }
    let damaged = present - intact;
    let missing = n - present;
    let counts = [
        (intact > 0).then(|| markup!("{{good:{intact} intact}}", intact)),
        (damaged > 0).then(|| markup!("{{lie:{damaged} damaged}}", damaged)),
        (missing > 0).then(|| markup!("{missing} missing", missing)),
    ];
    markup!(
        "Of {n} shards: {counts}.",
        n,
        counts = Markup::join(counts.into_iter().flatten(), ", ")
    )
}

/// What the code can do with the shards that are left.
pub fn prospects<D: FileData>(set: &ShardSet<D>) -> Markup {
    let Shape { k, d, .. } = set.shape;
    let warning = if set.on_nodes().count() < k && set.spares.is_empty() {
        " Too few are here to decode."
    } else if intact_count(set) < k {
        " Too few are intact, but damaged ones may make up for each other: try Decode."
    } else {
        ""
    };
    markup!(
        "Any {{k}} = {k} intact give the file back, and any {{d}} = {d} repair another.{warning}",
        k,
        d,
        warning
    )
}

fn intact_count<D: FileData>(set: &ShardSet<D>) -> usize {
    set.on_nodes().filter(|shard| shard.is_intact()).count()
}

/// The other tabs' facts about a code, with labels that suit files.
pub fn facts(shape: Shape) -> Vec<(&'static str, String)> {
    let mut facts = capacity::facts(shape, "byte");
    // The first two facts are the message's length B and a node's share α. A *stripe* is B bytes of the file.
    facts[0].0 = "A {stripe}, {B}";
    facts[1].0 = "On each node, {α}";
    facts.push(("Survives", counted(shape.n - shape.k, "lost shard")));
    facts
}
