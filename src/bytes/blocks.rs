//! How stripes lie in memory and in shards.
//!
//! A stripe is one message of the symbol codec. A block is up to 1,024 stripes stored row by row:
//! symbol 0 of each stripe, then symbol 1 of each, and so on. Only a file's last block is narrower.
//!
//! A batch is a run of whole blocks that is read or written at once.

/// Fixed by the shard format.
pub(super) const BLOCK_STRIPES: usize = 1024;

/// About the most that is read from or written to one shard at a time.
const BATCH_BYTES: usize = 128 * 1024;

/// The first stripe of each block, and its width: the number of stripes in it.
pub(super) fn block_widths(stripes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..stripes)
        .step_by(BLOCK_STRIPES)
        .map(move |start| (start, BLOCK_STRIPES.min(stripes - start)))
}

/// The stripes in a batch, for streams with `rows` bytes a stripe. BLAKE3 is fastest when it is
/// fed multiples of a large power of two.
pub(super) fn batch_stripes(rows: usize) -> usize {
    1 << (BATCH_BYTES / rows).max(BLOCK_STRIPES).ilog2()
}

/// The number of stripes in each batch of a stream.
pub(super) fn batches(stripes: u64, batch: usize) -> impl Iterator<Item = usize> {
    (0..stripes).step_by(batch).map(move |start| (stripes - start).min(batch as u64) as usize)
}

/// How far apart to lay parts of `len` bytes. The gap keeps the same row of different parts out of
/// the same cache set.
pub(super) fn stride_for(len: usize) -> usize {
    len.next_multiple_of(64) + 320
}

/// Reusable memory that starts on a cache line, where vector loads are fastest.
#[derive(Clone, Default)]
pub struct Buffer(Vec<u8>);

impl Buffer {
    /// `len` bytes, holding whatever was left in them unless the buffer has to grow.
    pub fn sized(&mut self, len: usize) -> &mut [u8] {
        if self.0.len() < len + 63 {
            self.0 = vec![0; len + 63];
        }
        let start = self.start();
        &mut self.0[start..start + len]
    }

    /// The first `len` of the bytes that `sized` gave last.
    pub(crate) fn filled(&self, len: usize) -> &[u8] {
        &self.0[self.start()..][..len]
    }

    /// The offset of the first byte that lies on a 64-byte cache line's start.
    fn start(&self) -> usize {
        self.0.as_ptr().addr().wrapping_neg() % 64
    }

    /// `count` separate parts of `len` bytes each. Each starts on a cache line.
    pub fn split(&mut self, count: usize, len: usize) -> Vec<&mut [u8]> {
        let stride = stride_for(len);
        self.sized(count * stride).chunks_exact_mut(stride).map(|part| &mut part[..len]).collect()
    }
}
