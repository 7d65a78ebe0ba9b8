//! Asking for shards only until the file is whole.
//!
//! The digest is known and the output can start again. So the first k shards are decoded unchecked.
//! They are hashed only if the file is wrong, to learn which of them to replace.
//!
//! The `Survey` holds the shards that have been opened. A `Goal` is a file that their trailers name, and
//! its members are the shards that may belong to it. Both types are in `survey/mod.rs`.

use std::io::{self, Cursor, Read, Seek, Write};

use super::decode::{Sink, Using, is_usable, nearest_failure, plans, rebuild, report};
use super::drive::{self, Output};
use super::error::Error;
use super::machine::Port;
use super::reader::{Plan, Reader};
use super::report::{DecodeReport, FileInfo};
use super::survey::{Goal, Hashed, Stability, Survey};
use crate::{Digest, Kind};

/// The most shards that a collection takes, so that it ends even if its iterator does not.
pub(crate) const MAX_INPUTS: usize = 4096;

/// Rebuilds the file with this digest, taking shards from the iterator only until it is whole.
///
/// It takes k, and one more for each that is found wrong, but no more than 4,096. It recovers what
/// [`decode`](super::decode()) would. The report names the bad ones among those taken.
///
/// ```
/// use regenlab::Kind;
/// use regenlab::bytes::{self, FileCode};
///
/// let shards = FileCode::new(Kind::Msr, 7, 3, 4)?.encode(b"three will do");
/// let mut nodes = shards.iter();
/// let (file, _) = bytes::collect(&mut nodes, bytes::file_digest(b"three will do"))?;
/// assert_eq!((&file[..], nodes.len()), (&b"three will do"[..], 4));
/// # Ok::<(), bytes::Error>(())
/// ```
pub fn collect(
    shards: impl IntoIterator<Item = impl AsRef<[u8]>>,
    digest: Digest,
) -> Result<(Vec<u8>, DecodeReport), Error> {
    let shards = shards.into_iter().take(MAX_INPUTS).map(|shard| Ok(Cursor::new(shard)));
    let mut file = Vec::new();
    let job = async |port: &Port| collecting(port, Stability::Stable, digest).await;
    let (report, _) = drive::run(job, shards, &mut file)?;
    Ok((file, report))
}

/// What [`collect_stream`] gives.
#[derive(Debug)]
#[non_exhaustive]
pub struct Collected<W> {
    /// The output that holds the file, flushed.
    pub output: W,
    /// The file, and the bad shards among those taken.
    pub report: DecodeReport,
    /// The bytes read from each shard that was taken from the iterator, in its order.
    pub read: Vec<u64>,
}

/// Like [`collect`], but from streams to a stream. A shard that is an error is a node that is down.
///
/// If the first k shards are right, each is read once. Otherwise the file is written again, so
/// `create` must give an empty output each time, as `|| File::create(path)` does. After an error,
/// discard what it made.
pub fn collect_stream<W: Write>(
    shards: impl IntoIterator<Item = io::Result<impl Read + Seek>>,
    create: impl FnMut() -> io::Result<W>,
    digest: Digest,
) -> Result<Collected<W>, Error> {
    let shards = shards.into_iter().take(MAX_INPUTS);
    let mut output = Recreated { create, current: None };
    let job = async |port: &Port| collecting(port, Stability::STREAMS, digest).await;
    let (report, read) = drive::run(job, shards, &mut output)?;
    let mut output = output.current.expect("a job that succeeds has begun its output");
    output.flush()?;
    Ok(Collected { output, report, read })
}

/// An output that starts again by making a new writer with `create`.
struct Recreated<F, W> {
    create: F,
    current: Option<W>,
}

impl<F: FnMut() -> io::Result<W>, W: Write> Output for Recreated<F, W> {
    fn begin(&mut self, _: FileInfo, _: u64) -> Result<(), Error> {
        // The old writer is dropped first. Otherwise it would flush its buffer into the new file.
        self.current = None;
        self.current = Some((self.create)()?);
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        Ok(self.current.iter_mut().try_for_each(|output| output.write_all(bytes))?)
    }
}

/// The job of asking for shards and writing the file, more than once if need be.
///
/// Each turn opens as many shards as the nearest goal lacks. It then tries each goal that has enough
/// shards, unless that goal has already failed with the same ones.
pub(crate) async fn collecting(
    port: &Port,
    stability: Stability,
    digest: Digest,
) -> Result<DecodeReport, Error> {
    let mut survey = Survey::new(port, stability, true);
    // Each goal that has failed, and how many members it had then.
    let mut failed: Vec<(Goal, usize)> = Vec::new();
    // Only a shard can tell what k is.
    let mut wanted = 1;
    loop {
        let has_more = survey.open_inputs(wanted).await;
        let goals = match survey.goals(Some(digest)).await {
            Ok(goals) => goals,
            Err(_) if has_more => continue,
            Err(error) => return Err(error),
        };
        for goal in &goals {
            let members = survey.members(goal, &|_| true).len();
            let earlier = failed.iter().position(|(other, _)| other == goal);
            if !survey.covers(goal) || earlier.is_some_and(|at| failed[at].1 == members) {
                continue;
            }
            if (earlier.is_none() && decode_unchecked_shards(&mut survey, goal).await)
                || decode_checked_shards(&mut survey, goal).await
            {
                return Ok(report(&survey, goal));
            }
            match earlier {
                Some(at) => failed[at].1 = members,
                None => failed.push((goal.clone(), members)),
            }
        }
        if !has_more {
            return Err(nearest_failure(&survey, &goals));
        }
        let lacking = |goal: &Goal| {
            let usable = survey.count_nodes(goal, &|input| is_usable(&survey, input, goal));
            goal.needed().saturating_sub(usable)
        };
        wanted = goals.iter().map(lacking).min().unwrap_or(1).max(1);
    }
}

/// Decodes from the first k usable shards, without hashing them first. Returns whether that gave the file.
async fn decode_unchecked_shards(survey: &mut Survey<'_>, goal: &Goal) -> bool {
    let usable = survey.members(goal, &|input| is_usable(survey, input, goal));
    let mut trusted = survey.one_for_each_node(&usable);
    if trusted.len() < goal.needed() {
        return false;
    }
    trusted.truncate(goal.needed());
    // k shards of an MSR code hold no more than the file, so a right file proves them right.
    let file_proves_shards = match goal.manifest.shape.kind {
        Kind::Msr => true,
        Kind::Mbr => false,
    };
    let reader = Reader::new(survey, goal, Plan { trusted: trusted.clone(), all: Vec::new() });
    let reader = if file_proves_shards { reader } else { reader.keeping_digests() };
    let Some(rebuilt) = rebuild(survey, goal, reader, Sink::Output).await else {
        // These digests have no checkpoints, which the next pass needs. So it must hash again.
        if survey.stability != Stability::Stable {
            trusted.iter().for_each(|&input| survey.inputs[input].hashed = None);
        }
        return false;
    };
    if file_proves_shards && rebuilt.is_exact {
        for input in trusted {
            let input = &mut survey.inputs[input];
            let payload_len = goal.payload_len();
            let digest = goal.manifest.payloads[input.label.node];
            input.hashed = Some(Hashed { payload_len, digest, checkpoints: None });
        }
    }
    survey.hash_payloads(goal).await;
    true
}

/// Hashes the shards, then tries each plan for reading them. Returns whether one gave the file.
async fn decode_checked_shards(survey: &mut Survey<'_>, goal: &Goal) -> bool {
    survey.hash_payloads(goal).await;
    for plan in plans(survey, goal, Using::All) {
        let reader = Reader::new(survey, goal, plan);
        if rebuild(survey, goal, reader, Sink::Output).await.is_some() {
            return true;
        }
    }
    false
}
