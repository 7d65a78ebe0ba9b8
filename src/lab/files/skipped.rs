//! Files that the user gave and that were not opened as shards, each with its reason.
//!
//! A shard has a *label* at each end, which names its code and its node. A *set* is the shards of one file.

use serde::{Deserialize, Serialize};

use super::limits::LimitError;
use super::names::split_shard_name;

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
    Encrypted,
    /// It is an entry of a zip, compressed with the method of this name.
    UnsupportedCompression(String),
    /// It is a link in a tar, and has no bytes of its own.
    Link,
    /// It is an archive in the format of this name.
    UnsupportedArchive(String),
    /// It is an archive inside two others.
    NestedTooDeep,
    /// It is an archive of which only some entries could be found.
    DamagedArchive,
    /// It is an archive that was not searched, or not to its end, since it is past a limit.
    ArchivePastLimit,
    /// It is an archive that holds more shards than the page can.
    ShardsPastLimit(LimitError),
}

impl SkippedFile {
    /// Whether the user plainly meant it as shards, so that encoding it would be a mistake.
    pub fn shows_sign_of_shard(&self) -> bool {
        match self.reason {
            SkipReason::OnlyNamedAsShard
            | SkipReason::DamagedLabels
            | SkipReason::UnknownFormatVersion
            | SkipReason::Unreadable(_)
            | SkipReason::ShardsPastLimit(_) => true,
            SkipReason::NotAShard => false,
            SkipReason::Encrypted
            | SkipReason::UnsupportedCompression(_)
            | SkipReason::Link
            | SkipReason::UnsupportedArchive(_)
            | SkipReason::NestedTooDeep
            | SkipReason::DamagedArchive
            | SkipReason::ArchivePastLimit => split_shard_name(&self.name).is_some(),
        }
    }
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
            SkipReason::Encrypted => format!("{is} encrypted, so unpack the zip first"),
            SkipReason::UnsupportedCompression(method) => {
                format!("{is} compressed with {method}, so unpack the zip first")
            }
            SkipReason::Link if is_plural => "are only links to other files".into(),
            SkipReason::Link => "is only a link to another file".into(),
            SkipReason::UnsupportedArchive(format) => {
                format!("{is} packed with {format}, so unpack {it} first")
            }
            SkipReason::NestedTooDeep => {
                format!("{is} inside two other archives, so unpack the outer one first")
            }
            SkipReason::DamagedArchive => {
                format!("{is} damaged or cut short, so some files in {it} may be lost")
            }
            SkipReason::ArchivePastLimit => {
                format!("{is} past the page’s limits on archives, so unpack {it} first")
            }
            SkipReason::ShardsPastLimit(limit) => format!("cannot be read: {limit}"),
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
    if let Some(at) = groups.iter().position(|(reason, _)| **reason == SkipReason::NotAShard) {
        let least = groups.remove(at);
        groups.push(least);
    }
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
