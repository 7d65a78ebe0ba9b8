//! Reading around bad sectors.

use std::ops::Range;

use super::blocks::Buffer;
use super::machine::Port;

/// The bytes that are retried together after a failed read: a disk's smallest sector.
const SECTOR: u64 = 512;

/// Fills `range` of the buffer from `offset` as far as it can, and returns the gaps that are left.
///
/// After a failure it goes sector by sector, then finds the edges of each bad run by halving.
pub(super) async fn salvage(
    port: &Port,
    input: usize,
    offset: u64,
    buffer: &mut Buffer,
    range: Range<usize>,
) -> Vec<Range<usize>> {
    let offset_of = |at: usize| offset + (at - range.start) as u64;
    let mut read = async |part: Range<usize>| {
        part.is_empty() || port.read(input, offset_of(part.start), buffer, part).await
    };
    let mut gaps: Vec<Range<usize>> = Vec::new();
    if read(range.clone()).await {
        return gaps;
    }
    let mut start = range.start;
    while start < range.end {
        let end = range.end.min(start + (SECTOR - offset_of(start) % SECTOR) as usize);
        if !read(start..end).await {
            match gaps.last_mut() {
                Some(gap) if gap.end == start => gap.end = end,
                _ => gaps.push(start..end),
            }
        }
        start = end;
    }
    for gap in &mut gaps {
        for step in (0..SECTOR.ilog2()).rev().map(|power| 1 << power) {
            if step <= gap.len() && read(gap.start..gap.start + step).await {
                gap.start += step;
            }
            if step <= gap.len() && read(gap.end - step..gap.end).await {
                gap.end -= step;
            }
        }
    }
    gaps.retain(|gap| !gap.is_empty());
    gaps
}

/// A few bytes of an input that is `input_len` long, with `None` for those that it cannot give.
pub(super) async fn salvage_bytes(
    port: &Port,
    (input, input_len): (usize, u64),
    offset: u64,
    len: usize,
) -> Vec<Option<u8>> {
    let there = input_len.saturating_sub(offset).min(len as u64) as usize;
    let mut buffer = Buffer::default();
    buffer.sized(there);
    let gaps = salvage(port, input, offset, &mut buffer, 0..there).await;
    let mut bytes: Vec<Option<u8>> = buffer.sized(there).iter().copied().map(Some).collect();
    gaps.into_iter().for_each(|gap| bytes[gap].fill(None));
    bytes.resize(len, None);
    bytes
}
