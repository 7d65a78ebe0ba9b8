//! Decoding one span from what the nodes have sent, and checking it against the index.
//!
//! A span is a stretch of the file that is read at one time (see `span.rs`). The code decodes whole blocks
//! of it, and the index checks whole groups of 16 KiB.

use std::ops::Range;

use super::index::TrustedHash;
use super::span::Span;
use crate::bytes::blocks::Buffer;
use crate::bytes::code::FileCode;
use crate::bytes::correct::StripeCorrector;
use crate::bytes::format::Role;
use crate::bytes::kernel::{Kernel, Program};
use crate::bytes::programs::{self, NodeCache};
use crate::bytes::reader::Batch;

/// What one input sent for a span.
pub(super) struct Part {
    pub input: usize,
    /// The node that the input's label names. A liar can name another's.
    pub node: usize,
    pub bytes: Buffer,
    /// The ranges of `bytes` that could not be read, ascending.
    pub gaps: Vec<Range<usize>>,
}

/// Gathers the parts of one span, and decodes them.
pub(super) struct SpanDecoder {
    pub span: Span,
    /// The hashes that the span's groups must have.
    hashes: Vec<TrustedHash>,
    /// The parts so far, in the order of their inputs.
    pub parts: Vec<Part>,
    /// The decoded blocks. After `decode` has succeeded, the span's groups in them are the file's.
    pub message: Buffer,
    code: FileCode,
    /// The decoder for the last k nodes that needed no correcting.
    program: NodeCache<Program>,
    free_buffers: Vec<Buffer>,
}

impl SpanDecoder {
    /// Takes over the memory and the program of the `previous` span, if that had the same code.
    pub fn new(span: Span, hashes: Vec<TrustedHash>, previous: Option<SpanDecoder>) -> SpanDecoder {
        match previous.filter(|previous| previous.span.shape == span.shape) {
            Some(mut previous) => {
                previous.free_buffers.extend(previous.parts.drain(..).map(|part| part.bytes));
                SpanDecoder { span, hashes, ..previous }
            }
            None => SpanDecoder {
                code: FileCode::with_shape(span.shape),
                span,
                hashes,
                parts: Vec::new(),
                message: Buffer::default(),
                program: NodeCache::default(),
                free_buffers: Vec::new(),
            },
        }
    }

    /// The bytes that one shard holds for the span.
    pub fn part_len(&self) -> usize {
        self.span.stripe_count() * self.span.shape.alpha()
    }

    fn message_len(&self) -> usize {
        self.span.stripe_count() * self.span.shape.message_length()
    }

    /// Memory for one more part.
    pub fn buffer(&mut self) -> Buffer {
        let mut buffer = self.free_buffers.pop().unwrap_or_default();
        buffer.sized(self.part_len());
        buffer
    }

    pub fn add(&mut self, part: Part) {
        let place = self.parts.partition_point(|other| other.input < part.input);
        self.parts.insert(place, part);
    }

    /// The different nodes of the parts that `is_wanted` picks.
    pub fn nodes(&self, is_wanted: &dyn Fn(&Part) -> bool) -> Vec<usize> {
        let mut nodes = Vec::new();
        for part in self.parts.iter().filter(|part| is_wanted(part)) {
            if !nodes.contains(&part.node) {
                nodes.push(part.node);
            }
        }
        nodes
    }

    /// Decodes from the parts that `is_used` picks. Returns whether the result is the file's.
    pub fn decode(&mut self, is_used: &dyn Fn(&Part) -> bool) -> bool {
        let nodes = self.nodes(is_used);
        let code = self.code.code();
        if nodes.len() < code.k() {
            return false;
        }
        let len = self.part_len();
        let copies_of = |&node: &usize| -> Vec<&Part> {
            self.parts.iter().filter(|part| part.node == node && is_used(part)).collect()
        };
        let copies: Vec<Vec<&Part>> = nodes.iter().map(copies_of).collect();
        let merged: Vec<Option<Part>> = copies.iter().map(|copies| merge(copies, len)).collect();
        let parts =
            merged.iter().zip(&copies).map(|(merged, all)| merged.as_ref().unwrap_or(all[0]));
        let batch = batch_of(&parts.collect::<Vec<_>>(), &self.span);

        let message_len = self.message_len();
        let message = self.message.sized(message_len);
        if batch.is_trusted {
            let make = || programs::decoder(Kernel::fastest(), code, &nodes);
            self.program.get(&nodes, make).run(&batch.parts, &mut [message], batch.stripes);
        } else if StripeCorrector::new(code, Role::Shard, &nodes).run(&batch, message).is_none() {
            return false;
        }
        let in_file = self.span.in_file();
        // No hash covers the padding, but it is known.
        message[self.span.in_message(&in_file).end..].fill(0);
        self.hashes.iter().all(|hash| hash.matches(message, in_file.start))
    }

    /// Replaces the decoded bytes with those of `wider`, whose groups hold all of this span's blocks.
    pub fn adopt(&mut self, wider: &SpanDecoder) {
        let in_file = self.span.in_file();
        let source = wider.span.in_message(&in_file);
        let bytes = &wider.message.filled(source.end)[source];
        self.message.sized(bytes.len()).copy_from_slice(bytes);
    }

    /// The inputs whose parts differ from what the decoded blocks put on their nodes.
    pub fn differing_inputs(&self) -> Vec<usize> {
        let message = self.message.filled(self.message_len());
        let mut buffer = Buffer::default();
        let expected = buffer.sized(self.part_len());
        let differs = |part: &&Part| {
            let mut encoder = programs::encoder(Kernel::fastest(), self.code.code(), &[part.node]);
            encoder.run(&[message], &mut [expected], self.span.stripe_count());
            let sent = part.bytes.filled(expected.len());
            for gap in &part.gaps {
                expected[gap.clone()].copy_from_slice(&sent[gap.clone()]);
            }
            expected != sent
        };
        self.parts.iter().filter(differs).map(|part| part.input).collect()
    }
}

/// The parts in the form that `StripeCorrector` takes. Exactly k parts without gaps count as trusted.
fn batch_of<'a>(parts: &[&'a Part], span: &Span) -> Batch<'a> {
    let stripes = span.stripe_count();
    let mut gaps = Vec::new();
    for (place, part) in parts.iter().enumerate() {
        gaps.extend(part.gaps.iter().map(|gap| (place, gap.clone())));
    }
    Batch {
        stripes,
        inputs: parts.iter().map(|part| part.input).collect(),
        nodes: parts.iter().map(|part| part.node).collect(),
        parts: parts.iter().map(|part| part.bytes.filled(stripes * span.shape.alpha())).collect(),
        is_trusted: parts.len() == span.shape.k && gaps.is_empty(),
        gaps,
    }
}

/// Joins the parts that name one node, or gives `None` if there is only one.
///
/// A byte on which they differ counts as missing. So a liar that names an honest node makes two
/// nodes missing, its own and that one, which costs no more of the bound than a plain lie.
fn merge(copies: &[&Part], len: usize) -> Option<Part> {
    let [first, _, ..] = copies else { return None };
    let mut merged =
        Part { input: first.input, node: first.node, bytes: Buffer::default(), gaps: Vec::new() };
    let bytes = merged.bytes.sized(len);
    for (at, byte) in bytes.iter_mut().enumerate() {
        let mut sent = copies.iter().filter_map(|copy| copy.byte(at));
        match (
            sent.next().filter(|&value| sent.all(|other| other == value)),
            merged.gaps.last_mut(),
        ) {
            (Some(value), _) => *byte = value,
            (None, Some(gap)) if gap.end == at => gap.end += 1,
            (None, _) => merged.gaps.push(at..at + 1),
        }
    }
    Some(merged)
}

impl Part {
    /// The byte at this offset, or `None` in a gap.
    fn byte(&self, at: usize) -> Option<u8> {
        let gap = self.gaps.get(self.gaps.partition_point(|gap| gap.end <= at));
        gap.is_none_or(|gap| at < gap.start).then(|| self.bytes.filled(at + 1)[at])
    }
}
