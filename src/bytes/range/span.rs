//! Where a part of the file lies in the shards.
//!
//! The index checks whole groups, and the code decodes whole blocks. The two sizes differ, so the
//! blocks that hold some groups usually stick out at both ends.
//!
//! A group is 16 KiB of the file. A stripe is one message of the code, and a block is 1,024 stripes.

use std::ops::Range;

use super::index::GROUP_LEN;
use crate::bytes::blocks::BLOCK_STRIPES;
use crate::bytes::format::LABEL_LEN;
use crate::codec::parameters::Shape;

/// About the most that one node is asked for at a time.
const REQUEST_LEN: usize = 256 * 1024;

/// Some whole groups of the file, and the blocks that hold them in one code.
#[derive(Clone)]
pub(super) struct Span {
    pub shape: Shape,
    pub file_len: u64,
    /// The bytes of the file that are checked.
    pub groups: Range<u64>,
}

impl Span {
    /// As much of `groups`, from their start, as is read at one time.
    pub fn first_of(groups: &Range<u64>, shape: Shape, file_len: u64) -> Span {
        let block_len = (shape.message_length() * BLOCK_STRIPES) as u64;
        let first = groups.start / block_len;
        let count = (REQUEST_LEN / (shape.alpha() * BLOCK_STRIPES)) as u64;
        let limit = (first + count) * block_len;
        // Where a block and a group end together, the next span needs none of this span's blocks.
        let mut block_ends = (first + 1..=first + count).rev().map(|block| block * block_len);
        let shared_end = block_ends.find(|end| end.is_multiple_of(GROUP_LEN));
        let end = shared_end.unwrap_or(limit - limit % GROUP_LEN);
        Span { shape, file_len, groups: groups.start..end.min(groups.end) }
    }

    /// The stripes of the blocks. Only the file's last block can have fewer than 1,024.
    fn stripes(&self) -> Range<u64> {
        let stripe_len = self.shape.message_length() as u64;
        let block_stripes = BLOCK_STRIPES as u64;
        let block_len = stripe_len * block_stripes;
        let end = self.groups.end.div_ceil(block_len) * block_stripes;
        self.groups.start / block_len * block_stripes..end.min(self.file_len.div_ceil(stripe_len))
    }

    pub fn stripe_count(&self) -> usize {
        let stripes = self.stripes();
        (stripes.end - stripes.start) as usize
    }

    /// The bytes of the file that the blocks hold, without the padding.
    pub fn in_file(&self) -> Range<u64> {
        let stripe_len = self.shape.message_length() as u64;
        let stripes = self.stripes();
        stripes.start * stripe_len..(stripes.end * stripe_len).min(self.file_len)
    }

    /// The bytes of each shard that hold the blocks.
    pub fn in_shard(&self) -> Range<u64> {
        let offset = |stripe: u64| LABEL_LEN as u64 + stripe * self.shape.alpha() as u64;
        let stripes = self.stripes();
        offset(stripes.start)..offset(stripes.end)
    }

    /// Where some bytes of the file lie in the decoded blocks.
    pub fn in_message(&self, bytes: &Range<u64>) -> Range<usize> {
        let start = self.in_file().start;
        (bytes.start - start) as usize..(bytes.end - start) as usize
    }
}
