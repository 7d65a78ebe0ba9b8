//! What a range read knows of each shard, and which shards it asks next.
//!
//! A span is a stretch of the file that is read at one time (see `span.rs`), and a part is one shard's
//! bytes for it. A label, at each end of a shard, names its node and its code. To salvage is to read around
//! the bytes that fail.

use std::cmp::Reverse;
use std::ops::Range;

use super::decoder::{Part, SpanDecoder};
use super::span::Span;
use crate::bytes::code::FileCode;
use crate::bytes::format::{LABEL_LEN, Label, Role, total_len};
use crate::bytes::machine::{Fetch, Patience, Port, Request};
use crate::bytes::report::{BadInput, Fault};
use crate::bytes::salvage::salvage;
use crate::codec::parameters::Shape;

/// The most parts that are kept for one span, so that a long list of copies cannot fill the memory.
const MAX_PARTS: usize = 2 * FileCode::MAX_NODES;

#[derive(Clone, Default)]
pub(super) struct Shard {
    /// `None` until a valid label has been read.
    pub label: Option<Label>,
    pub fault: Option<Fault>,
    /// A decode disagreed with this shard, but that may not be the shard's fault.
    pub is_suspect: bool,
}

/// How far one shard has been asked for the current span, in the order of asking.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Asked {
    NotYet,
    /// The first request failed. Once no other shard is left, this one is salvaged.
    Once,
    /// The shard has given its part, or has failed twice.
    Finished,
}

/// All the shards of a range read, in the caller's order.
pub(super) struct Shards<'a> {
    pub port: &'a Port,
    pub all: Vec<Shard>,
}

impl Shards<'_> {
    /// The codes that labels name, the most often named first.
    pub fn shapes(&self) -> Vec<Shape> {
        let mut shapes = Vec::new();
        for label in self.all.iter().filter_map(|shard| shard.label) {
            if !shapes.contains(&label.shape) {
                shapes.push(label.shape);
            }
        }
        shapes.sort_by_cached_key(|&shape| Reverse(self.count_labels(shape)));
        shapes
    }

    /// How many shards' labels name this code.
    pub fn count_labels(&self, shape: Shape) -> usize {
        self.all.iter().filter_map(|shard| shard.label).filter(|label| label.shape == shape).count()
    }

    /// Asks one more shard for its label alone. Returns false if all have been asked.
    pub async fn ask_for_label(&mut self) -> bool {
        let is_new =
            |&input: &usize| self.all[input].label.is_none() && self.all[input].fault.is_none();
        let request = |input| Request { input, ranges: vec![label_at(0)] };
        let requests = (0..self.all.len()).filter(is_new).map(request).collect();
        let ready = self.port.fetch(Fetch { requests, wanted: 1, patience: Patience::Waits }).await;
        for &input in &ready {
            self.read_label(input, 0).await;
        }
        !ready.is_empty()
    }

    /// Asks more shards for the span's blocks, and adds what they send to the decoder. Returns false
    /// if no more will answer.
    ///
    /// As in the paper, it wants k nodes at first, and then two more for each further liar.
    pub async fn ask_for_parts(
        &mut self,
        decoder: &mut SpanDecoder,
        asked: &mut [Asked],
        patience: Patience,
    ) -> bool {
        if decoder.parts.len() >= MAX_PARTS {
            return false;
        }
        let k = decoder.span.shape.k;
        let nodes = decoder.nodes(&|_| true).len();
        let wanted = if nodes < k { k - nodes } else { 2 - (nodes - k) % 2 };
        let requests = self.requests(&decoder.span, asked);
        let ready = self.port.fetch(Fetch { requests, wanted, patience }).await;
        for &input in &ready {
            let is_added = self.read_part(input, decoder, asked[input]).await;
            let may_retry = !is_added && asked[input] == Asked::NotYet;
            asked[input] = if may_retry { Asked::Once } else { Asked::Finished };
        }
        !ready.is_empty()
    }

    /// A request for each shard that may still give the span. Those that have done well come first.
    fn requests(&self, span: &Span, asked: &[Asked]) -> Vec<Request> {
        let may_give = |&input: &usize| {
            asked[input] != Asked::Finished
                && self.all[input].label.is_none_or(|label| label.shape == span.shape)
        };
        let mut inputs: Vec<usize> = (0..self.all.len()).filter(may_give).collect();
        inputs.sort_by_key(|&input| {
            let shard = &self.all[input];
            (asked[input], shard.fault.is_some() || shard.is_suspect, shard.label.is_none())
        });
        let request = |input: usize| {
            let labels = self.label_offsets(input, span, asked[input]).into_iter().map(label_at);
            Request { input, ranges: labels.chain([span.in_shard()]).collect() }
        };
        inputs.into_iter().map(request).collect()
    }

    /// Where to look for a shard's label. A second request also tries the copy at the shard's end.
    fn label_offsets(&self, input: usize, span: &Span, asked: Asked) -> Vec<u64> {
        let last = total_len(span.shape, Role::Shard, span.file_len) - LABEL_LEN as u64;
        match (self.all[input].label, asked) {
            (Some(_), _) => Vec::new(),
            (None, Asked::NotYet) => vec![0],
            (None, Asked::Once | Asked::Finished) => vec![0, last],
        }
    }

    /// Reads a label at this offset, and records it or the fault that was found.
    async fn read_label(&mut self, input: usize, offset: u64) {
        let bytes = self.port.read_array(input, offset).await;
        let shard = &mut self.all[input];
        match bytes.map_or(Err(Fault::Unreadable), |bytes| Label::parse(&bytes)) {
            Ok(label) if label.role == Role::Shard => shard.label = Some(label),
            Ok(_) => shard.fault = Some(Fault::Unrecognised),
            Err(fault) => shard.fault = shard.fault.or(Some(fault)),
        }
    }

    /// Returns whether the shard gave a part. Only a second request accepts one with gaps.
    async fn read_part(&mut self, input: usize, decoder: &mut SpanDecoder, asked: Asked) -> bool {
        for offset in self.label_offsets(input, &decoder.span, asked) {
            if self.all[input].label.is_none() {
                self.read_label(input, offset).await;
            }
        }
        let label = self.all[input].label.filter(|label| label.shape == decoder.span.shape);
        let Some(Label { node, .. }) = label else { return false };
        let offset = decoder.span.in_shard().start;
        let whole = 0..decoder.part_len();
        let mut bytes = decoder.buffer();
        let gaps = if asked == Asked::Once {
            salvage(self.port, input, offset, &mut bytes, whole.clone()).await
        } else if self.port.read(input, offset, &mut bytes, whole.clone()).await {
            Vec::new()
        } else {
            vec![whole.clone()]
        };
        if !gaps.is_empty() {
            self.all[input].fault.get_or_insert(Fault::Unreadable);
        }
        let has_bytes = gaps.first() != Some(&whole);
        if has_bytes {
            decoder.add(Part { input, node, bytes, gaps });
        }
        has_bytes
    }

    /// Marks as `Fault::Stray` each shard whose code has fewer labels than `shape`, the code that worked.
    pub fn name_strays(&mut self, shape: Shape) {
        let mut rarer = self.shapes();
        rarer.retain(|&other| self.count_labels(other) < self.count_labels(shape));
        for shard in &mut self.all {
            if shard.label.is_some_and(|label| rarer.contains(&label.shape)) {
                shard.fault = Some(Fault::Stray);
            }
        }
    }

    pub fn bad(&self) -> Vec<BadInput> {
        let named = |(index, shard): (usize, &Shard)| Some(BadInput { index, fault: shard.fault? });
        self.all.iter().enumerate().filter_map(named).collect()
    }
}

fn label_at(offset: u64) -> Range<u64> {
    offset..offset + LABEL_LEN as u64
}
