//! Files that the user gave and that were not opened as shards, each with its reason.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SkippedFile {
    pub name: String,
    pub reason: SkipReason,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SkipReason {
    /// Neither its name nor its bytes show any sign of a shard.
    NotAShard,
    /// It is named as a shard, but has lost both labels and fits no set that is open.
    OnlyNamedAsShard,
    /// It starts as a shard does, but neither of its labels can be read.
    DamagedLabels,
    UnknownFormatVersion,
    /// Reading it failed, with this message.
    Unreadable(String),
}

impl SkipReason {
    /// The rest of a sentence whose subject is one file, or several.
    fn predicate(&self, is_plural: bool) -> String {
        let (is, it) = if is_plural { ("are", "them") } else { ("is", "it") };
        match self {
            SkipReason::NotAShard if is_plural => "are no shards".into(),
            SkipReason::NotAShard => "is no shard".into(),
            SkipReason::OnlyNamedAsShard => {
                let shards = if is_plural { "shards" } else { "a shard" };
                format!("{is} named as {shards}, but nothing of one is left in {it}")
            }
            SkipReason::DamagedLabels => format!("{is} damaged or cut short"),
            SkipReason::UnknownFormatVersion => {
                format!("{is} in a format version that this release does not know")
            }
            SkipReason::Unreadable(cause) => format!("cannot be read: {cause}"),
        }
    }
}

/// One clause for each reason, in plain text: "c.shard is damaged…; a and b are no shards".
pub fn describe_skipped(files: &[SkippedFile]) -> String {
    let mut groups: Vec<(&SkipReason, Vec<&str>)> = Vec::new();
    for SkippedFile { name, reason } in files {
        match groups.iter_mut().find(|(known, _)| *known == reason) {
            Some((_, names)) => names.push(name),
            None => groups.push((reason, vec![name])),
        }
    }
    // Files that are simply no shards matter least, so they come last.
    groups.sort_by_key(|(reason, _)| **reason == SkipReason::NotAShard);
    let clause = |(reason, names): &(&SkipReason, Vec<&str>)| {
        format!("{} {}", first_names(names), reason.predicate(names.len() > 1))
    };
    groups.iter().map(clause).collect::<Vec<_>>().join("; ")
}

/// "a", "a and b", or "a, b, c and 7 more".
fn first_names(names: &[&str]) -> String {
    const MAX_NAMED: usize = 3;
    match names {
        [] => String::new(),
        [only] => only.to_string(),
        [first @ .., last] if names.len() <= MAX_NAMED => {
            format!("{} and {last}", first.join(", "))
        }
        _ => format!("{} and {} more", names[..MAX_NAMED].join(", "), names.len() - MAX_NAMED),
    }
}
