//! The job of reading a range: span by span, it asks nodes until the decoded bytes match the index.
//!
//! A span is a stretch of the file that is read at one time (see `span.rs`). The code decodes whole blocks
//! of it, and the index checks whole groups of 16 KiB. A part is one shard's bytes for a span. A shard's
//! label names its node and its code, which is a `Shape`. Its trailer names its file.

use std::ops::Range;

use super::decoder::SpanDecoder;
use super::index::Index;
use super::shards::{Asked, Shard, Shards};
use super::span::Span;
use super::trailers::Trailers;
use crate::Digest;
use crate::bytes::error::Error;
use crate::bytes::machine::{Patience, Port};
use crate::bytes::report::{BadInput, Fault, FileInfo};
use crate::codec::error::Parameter;
use crate::codec::parameters::Shape;

/// What to read. The job's inputs are the shards, and after them the index.
pub(crate) struct RangeQuery {
    pub digest: Digest,
    pub range: Range<u64>,
    pub shard_count: usize,
    pub index_len: u64,
}

/// Writes the range, and returns the shards that were found bad. It writes only checked bytes.
pub(crate) async fn reading_range(port: &Port, query: RangeQuery) -> Result<Vec<BadInput>, Error> {
    let RangeQuery { digest, range, shard_count, index_len } = query;
    if range.start > range.end {
        let rule = format!("range is {range:?}, but must not end before it starts");
        return Err(crate::Error::new(Parameter::Range, rule).into());
    }
    let index = Index::open(port, shard_count, index_len, digest).await?;
    let file_len = index.file_len;
    let mut job = Job {
        shards: Shards { port, all: vec![Shard::default(); shard_count] },
        index,
        trailers: Trailers::default(),
        failed: Vec::new(),
    };
    if range.is_empty() || range.end > file_len {
        // The answer then rests on the index's length alone, which may be false. A checked byte
        // proves that the file reaches it, and a checked last group that the file ends there.
        let end = range.end.min(file_len);
        if end > 0 {
            job.decode_first_span(&job.index.groups_around(end - 1..end), None).await?;
        }
        if range.end > file_len {
            return Err(Error::RangePastEnd { end: range.end, file_len });
        }
    }
    job.write_range(range).await?;
    Ok(job.shards.bad())
}

/// The state of one range read.
struct Job<'a> {
    shards: Shards<'a>,
    index: Index,
    trailers: Trailers,
    /// Each code that has failed, with the offset in the file at which it last did.
    failed: Vec<(Shape, u64)>,
}

impl Job<'_> {
    /// Decodes, checks and writes the range a span at a time, and notes the bad shards on the way.
    async fn write_range(&mut self, range: Range<u64>) -> Result<(), Error> {
        let port = self.shards.port;
        let mut rest = self.index.groups_around(range.clone());
        let mut previous = None;
        while !rest.is_empty() {
            let is_first = previous.is_none();
            let (mut decoder, asked) = self.decode_first_span(&rest, previous).await?;
            let Span { shape, file_len, groups } = decoder.span.clone();
            if is_first {
                let Shape { kind, n, k, d } = shape;
                let file = FileInfo { kind, n, k, d, len: file_len, digest: self.index.digest };
                port.begin(file, range.end - range.start).await;
            }
            let wanted = range.start.max(groups.start)..range.end.min(groups.end);
            port.write_part(&mut decoder.message, decoder.span.in_message(&wanted)).await;
            self.name_liars(&mut decoder, asked).await;
            self.shards.name_strays(shape);
            rest.start = groups.end;
            previous = Some(decoder);
        }
        Ok(())
    }

    /// Decodes the first span of `groups`. A label can lie about the code, so each code that a
    /// label names is tried, the most common first.
    async fn decode_first_span(
        &mut self,
        groups: &Range<u64>,
        mut previous: Option<SpanDecoder>,
    ) -> Result<(SpanDecoder, Vec<Asked>), Error> {
        let mut most_common_failure = None;
        loop {
            let Some(shape) = self.next_shape(groups.start) else {
                if self.shards.ask_for_label().await {
                    continue;
                }
                return Err(self.failure(most_common_failure).await);
            };
            let span = Span::first_of(groups, shape, self.index.file_len);
            let hashes = self.index.hashes(self.shards.port, &span.groups).await?;
            let mut decoder = SpanDecoder::new(span, hashes, previous.take());
            let mut asked = vec![Asked::NotYet; self.shards.all.len()];
            match self.decode_in_rounds(&mut decoder, &mut asked).await {
                Outcome::Decoded => return Ok((decoder, asked)),
                Outcome::OtherCodeIsLikelier => {}
                Outcome::Failed => {
                    self.failed.retain(|&(other, _)| other != shape);
                    self.failed.push((shape, groups.start));
                    if most_common_failure.is_none() || self.shards.shapes().first() == Some(&shape)
                    {
                        most_common_failure = Some(decoder);
                    }
                }
            }
        }
    }

    /// The code to try at this offset in the file. One that failed at an earlier offset comes last.
    fn next_shape(&self, offset: u64) -> Option<Shape> {
        let mut shapes = self.shards.shapes();
        shapes.retain(|&shape| !self.failed.contains(&(shape, offset)));
        shapes.into_iter().min_by_key(|&shape| self.failed.iter().any(|&(other, _)| other == shape))
    }

    /// Asks for more parts and decodes again, until the span matches the index or this code is given up.
    ///
    /// Overdue nodes are waited for only as a last resort: when subsets of the parts fail too, and no other
    /// code is worth a try.
    async fn decode_in_rounds(
        &mut self,
        decoder: &mut SpanDecoder,
        asked: &mut [Asked],
    ) -> Outcome {
        let shape = decoder.span.shape;
        let offset = decoder.span.groups.start;
        let mut patience = Patience::GivesUp;
        loop {
            let part_count = decoder.parts.len();
            if self.shards.ask_for_parts(decoder, asked, patience).await {
                if decoder.parts.len() > part_count && decoder.decode(&|_| true) {
                    return Outcome::Decoded;
                }
                if self.next_shape(offset) != Some(shape) {
                    return Outcome::OtherCodeIsLikelier;
                }
                patience = Patience::GivesUp;
            } else if patience == Patience::Waits {
                return Outcome::Failed;
            } else if self.decode_from_subsets(decoder, asked).await {
                return Outcome::Decoded;
            } else if self.has_other_code_to_try(shape, offset) {
                return Outcome::Failed;
            } else {
                // Only the nodes that are overdue can still help.
                patience = Patience::Waits;
            }
        }
    }

    /// Whether another code has not failed at this offset, and has as many labels as its k.
    fn has_other_code_to_try(&self, shape: Shape, offset: u64) -> bool {
        self.shards.shapes().into_iter().any(|other| {
            other != shape
                && !self.failed.contains(&(other, offset))
                && self.shards.count_labels(other) >= other.k
        })
    }

    /// Tries to decode from only some of the parts: those whose trailers name the file, and then all but
    /// each one in turn.
    ///
    /// This can survive more liars than the paper's bound, because the index recognises the right bytes.
    async fn decode_from_subsets(&mut self, decoder: &mut SpanDecoder, asked: &[Asked]) -> bool {
        self.trailers.read(&self.shards, asked, &self.index).await;
        let is_confirmed = |input| self.trailers.confirms(input, &self.index);
        let inputs: Vec<usize> = decoder.parts.iter().map(|part| part.input).collect();
        let has_unconfirmed = !inputs.iter().all(|&input| is_confirmed(input));
        (has_unconfirmed && decoder.decode(&|part| is_confirmed(part.input)))
            || inputs.iter().any(|&left_out| decoder.decode(&|part| part.input != left_out))
    }

    /// Names the shards whose parts differ from a span that has been decoded.
    ///
    /// The index has checked only the span's groups. Liars who collude can steer the rest of its
    /// blocks, so that an honest node seems to differ. So the rest is checked before any is named.
    async fn name_liars(&mut self, decoder: &mut SpanDecoder, mut asked: Vec<Asked>) {
        if decoder.parts.len() == decoder.span.shape.k {
            return;
        }
        let mut liars = decoder.differing_inputs();
        if !liars.is_empty() && decoder.span.in_file() != decoder.span.groups {
            for &input in &liars {
                self.shards.all[input].is_suspect = true;
            }
            let faults: Vec<_> = self.shards.all.iter().map(|shard| shard.fault).collect();
            if let Some(wider) = self.decode_whole_blocks(&decoder.span).await {
                decoder.adopt(&wider);
                liars = decoder.differing_inputs();
            } else {
                // If the index's length is false, those reads went past the end of honest shards.
                for (shard, fault) in self.shards.all.iter_mut().zip(faults) {
                    shard.fault = fault;
                }
                // With every node's part, a decode within the paper's bound is right throughout.
                while self.shards.ask_for_parts(decoder, &mut asked, Patience::GivesUp).await {}
                if decoder.decode(&|_| true) {
                    liars = decoder.differing_inputs();
                }
            }
        }
        for input in liars {
            self.shards.all[input].fault = Some(self.trailers.fault(input, &self.index));
        }
    }

    /// Decodes the groups around all of a span's blocks, which takes their neighbours too.
    async fn decode_whole_blocks(&mut self, span: &Span) -> Option<SpanDecoder> {
        let groups = self.index.groups_around(span.in_file());
        let hashes = self.index.hashes(self.shards.port, &groups).await.ok()?;
        let mut decoder = SpanDecoder::new(Span { groups, ..span.clone() }, hashes, None);
        let mut asked = vec![Asked::NotYet; self.shards.all.len()];
        while self.shards.ask_for_parts(&mut decoder, &mut asked, Patience::GivesUp).await {
            if decoder.decode(&|_| true) {
                return Some(decoder);
            }
        }
        None
    }

    /// The error when no code is left to try. `decoder` is that of the most common code, if any was tried.
    async fn failure(&self, decoder: Option<SpanDecoder>) -> Error {
        match (decoder, self.shards.all.first()) {
            (Some(decoder), _) => self.trailers.failure(&self.shards, &decoder, &self.index).await,
            (None, Some(first)) => Error::Unusable(first.fault.unwrap_or(Fault::Unreadable)),
            (None, None) => Error::Empty,
        }
    }
}

/// How the rounds with one code ended.
enum Outcome {
    Decoded,
    Failed,
    /// New labels have made another code the most common.
    OtherCodeIsLikelier,
}
