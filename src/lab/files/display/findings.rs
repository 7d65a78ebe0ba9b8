//! What a command found out (a `Finding`), in words. `set` is always the set of shards as the command left
//! it.
//!
//! A *repair* rebuilds a shard from small *pieces* that helpers send. A *restore* decodes the whole file and
//! encodes the shard again. A *stripe* is the run of a file's bytes that is coded as one message. α is how
//! many bytes a node stores for each stripe.
//!
//! In the sentences, braces mark a term with a tooltip or coloured text: see `lab::text::markup`.

use super::commands::failure_sentence;
use crate::codec::error::counted;
use crate::codec::parameters::Shape;
use crate::lab::files::command::FileCommand;
use crate::lab::files::data::FileData;
use crate::lab::files::finding::TransferStatus::{
    NoAnswer, Patched, RefusedPatch, SentPiece, SentWrongData,
};
use crate::lab::files::finding::{Collection, Finding, ShardDefect, Transfer, Volume, nodes_with};
use crate::lab::files::shards::{ShardSet, file_code};
use crate::lab::files::sizes::size_in_words;
use crate::lab::text::phrases::{named, subject};
use crate::lab::text::{Markup, markup};

/// What happened. It is plain text, since it may hold a file's name.
pub fn headline<D>(finding: &Finding<D>, set: &ShardSet<D>) -> String {
    match finding {
        Finding::Decode { result: Ok(_), .. } => {
            format!("{} is back, and matches the digest in its shards.", set.name)
        }
        Finding::Decode { result: Err(error), .. } => {
            failure_sentence(&FileCommand::<D>::Decode, error)
        }
        Finding::Restore { node, result: Ok(()), .. } => {
            format!("Shard {node} is restored: the whole file was decoded, and encoded again.")
        }
        Finding::Restore { node, result: Err(error), .. } => {
            failure_sentence(&FileCommand::<D>::Restore(*node), error)
        }
        Finding::Repair { node, transfers, is_rebuilt: true } => format!(
            "Shard {node} is rebuilt from the pieces of {}, and matches the digest that they keep for it.",
            counted(Volume::of_transfers(transfers).count, "helper")
        ),
        Finding::Repair { node, transfers, is_rebuilt: false } => {
            let cause = why_repair_failed(nodes_with(SentPiece, transfers).len(), set.shape.d);
            failure_sentence(&FileCommand::<D>::Repair(*node), &cause)
        }
        Finding::Edit { changed_bytes, transfers } => edit_headline(*changed_bytes, transfers),
    }
}

fn why_repair_failed(pieces: usize, d: usize) -> String {
    match pieces {
        0 => format!("it takes d = {d} helpers, and none can send a piece"),
        _ if pieces < d => format!("it takes d = {d} helpers, and only {pieces} can send a piece"),
        _ => format!("of the {} sent, too many are wrong", counted(pieces, "piece")),
    }
}

fn edit_headline(changed_bytes: u64, transfers: &[Transfer]) -> String {
    let rewritten = transfers.iter().map(Transfer::payload_bytes_written).sum();
    let changed_nodes: Vec<usize> = transfers
        .iter()
        .filter(|transfer| transfer.payload_bytes_written() > 0)
        .map(|transfer| transfer.node)
        .collect();
    format!(
        "The dot changes {} of the picture, and the patches rewrite {} of data, on {}.",
        size_in_words(changed_bytes),
        size_in_words(rewritten),
        named("node", &changed_nodes),
    )
}

/// Why it went that way, in markup.
pub fn explanation<D: FileData>(finding: &Finding<D>, set: &ShardSet<D>) -> Markup {
    let Shape { n, k, .. } = set.shape;
    match finding {
        Finding::Decode { collection, result: Ok(_) }
        | Finding::Restore { collection, result: Ok(()), .. } => {
            explain_collection(collection, set.shape)
        }
        Finding::Decode { .. } | Finding::Restore { .. } => markup!(
            "The file comes back if {{k}} = {k} shards are intact, or if every {{stripe}} has \
             2·wrong + missing ≤ n − k = {spare}.",
            k,
            spare = n - k
        ),
        Finding::Repair { transfers, is_rebuilt: true, .. } => explain_repair(transfers, set),
        Finding::Repair { .. } if restorable_node(finding, set).is_some() => {
            markup!(
                "Any {{k}} = {k} intact shards can still restore it, by way of the whole file.",
                k
            )
        }
        Finding::Repair { .. } => {
            markup!("Even the whole file takes {{k}} = {k} shards, and fewer are here.", k)
        }
        Finding::Edit { transfers, .. } => explain_edit(transfers, set.shape),
    }
}

/// The node whose repair failed, if enough shards are left to try a restore.
pub fn restorable_node<D: FileData>(finding: &Finding<D>, set: &ShardSet<D>) -> Option<usize> {
    let Finding::Repair { node, is_rebuilt: false, .. } = *finding else { return None };
    let others = set.on_nodes().count() - usize::from(set.nodes[node].is_some());
    (others + set.spares.len() >= set.shape.k).then_some(node)
}

/// Explains a decode or a restore that brought the file back.
fn explain_collection(collection: &Collection, shape: Shape) -> Markup {
    let k = shape.k;
    if collection.intact_received < k {
        return markup!(
            "Fewer than {{k}} = {k} of the shards read were intact. But damage counts by the \
             {{stripe}}: every {bytes} of the file are coded on their own, and each stripe was still \
             right on enough nodes.",
            k,
            bytes = counted(shape.message_length(), "byte")
        );
    }
    if !collection.knew_digest {
        return "No shard could tell the file’s {digest} alone, so all were read.".into();
    }
    let mut text =
        markup!("Beyond the first {{k}} = {k}, a node is asked only if it is needed.", k);
    let silent = nodes_with(NoAnswer, &collection.transfers);
    if !silent.is_empty() {
        text +=
            markup!(" {have}.", have = subject("node", &silent, "has no shard", "have no shards"));
    }
    let caught = nodes_with(SentWrongData, &collection.transfers);
    if !caught.is_empty() {
        text += markup!(" Digests gave away {{lie:{nodes}}}.", nodes = named("node", &caught));
    }
    text
}

fn explain_repair<D>(transfers: &[Transfer], set: &ShardSet<D>) -> Markup {
    let alpha = set.shape.alpha();
    let mut text = match alpha {
        1 => "With {α} = 1, a helper’s piece is as large as its shard.".into(),
        _ => markup!("A helper sends 1 byte for every {{α}} = {alpha} that it stores.", alpha),
    };
    text += " Reed–Solomon would fetch as much as the whole file.";
    // A piece holds 1/α of a shard's payload, and about as much metadata as the shard.
    let metadata_len = file_code(set.shape).map_or(0, |code| code.shard_len(0));
    if set.shard_len < (alpha as u64 + 1) * metadata_len {
        text += " But this file is so small that a piece is mostly digests.";
    }
    let caught = nodes_with(SentWrongData, transfers);
    if !caught.is_empty() {
        text +=
            markup!(" What came from {{lie:{nodes}}} was wrong.", nodes = named("node", &caught));
    }
    let silent = nodes_with(NoAnswer, transfers);
    if !silent.is_empty() {
        text += markup!(" No piece came from {nodes}.", nodes = named("node", &silent));
    }
    text
}

fn explain_edit(transfers: &[Transfer], Shape { n, k, d, .. }: Shape) -> Markup {
    let mut text = markup!(
        "Nothing is written but {{suspect:those bytes}} and the digests that end each shard. To survive \
         {losses}, any code must store a change on at least {floor} nodes.",
        losses = counted(n - k, "lost shard"),
        floor = n - k + 1
    );
    let refusing = nodes_with(RefusedPatch, transfers);
    if !refusing.is_empty() {
        let who = subject("node", &refusing, "is damaged, and refused", "are damaged, and refused");
        let remedy = if nodes_with(Patched, transfers).len() < d {
            "too few have the new version for a repair, but whole shards can restore it"
        } else {
            "a repair will bring the new version"
        };
        text += markup!(" {{lie:{who}}}: {remedy}.", who, remedy);
    }
    text
}

/// Who is at the other end of the nodes' wires, in markup.
pub fn receiver_name<D>(finding: Option<&Finding<D>>) -> &'static str {
    match finding {
        None | Some(Finding::Decode { .. }) => "{Collector}",
        Some(Finding::Restore { .. } | Finding::Repair { .. }) => "{Newcomer}",
        Some(Finding::Edit { .. }) => "Writer",
    }
}

/// How many nodes were contacted, and how many bytes moved.
pub fn traffic<D>(finding: Option<&Finding<D>>, n: usize) -> String {
    let Some(finding) = finding else { return "has asked no node".into() };
    let asked = finding.transfers().len();
    let sent = Volume::of_transfers(finding.transfers());
    let (who, bytes) = match finding {
        Finding::Decode { collection, .. } | Finding::Restore { collection, .. } => {
            let spares = match collection.spares_asked {
                0 => String::new(),
                count => format!(" and {}", counted(count, "spare")),
            };
            (format!("asked {asked} of {n} nodes{spares}"), collection.received.bytes)
        }
        Finding::Repair { .. } => (format!("asked {}", counted(asked, "node")), sent.bytes),
        Finding::Edit { .. } => {
            (format!("patches for {}", counted(sent.count, "node")), sent.bytes)
        }
    };
    format!("{who}: {}", size_in_words(bytes))
}

/// The rest of a sentence that starts with a bad shard's name.
pub fn defect_predicate(defect: ShardDefect) -> &'static str {
    match defect {
        ShardDefect::Unreadable => "could not be read",
        ShardDefect::Unrecognised => "is not recognisable as a shard",
        ShardDefect::UnknownFormatVersion => {
            "is in a format version that this release does not know"
        }
        ShardDefect::Damaged => "is damaged or cut short",
        ShardDefect::OtherFileVersion => "is of another version of the file",
        ShardDefect::DamagedUnreported => "is damaged",
        ShardDefect::DamagedUnasked => "was not asked for, but is damaged",
    }
}
