//! Sample files, and the format written a second time from its specification.

use std::ops::Range;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use regenlab::Kind::{self, Mbr, Msr};
use regenlab::bytes::{self, BadInput, Error, Fault, FileCode, RangeReport};

pub const LABEL: usize = 16;
pub const BLOCK: usize = 1024;
pub const GROUP: usize = 16 * 1024;

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn bytes(&mut self, len: usize) -> Vec<u8> {
        let mut bytes = vec![0; len];
        self.0.fill_bytes(&mut bytes);
        bytes
    }

    /// `count` different numbers below `bound`, in random order.
    pub fn choose(&mut self, count: usize, bound: usize) -> Vec<usize> {
        let mut rest: Vec<usize> = (0..bound).collect();
        (0..count).map(|_| rest.swap_remove(self.below(rest.len()))).collect()
    }

    /// A range below `len` that is not empty. Short ones are as likely as long ones.
    pub fn range(&mut self, len: usize) -> Range<usize> {
        let start = self.below(len);
        let most = [100, 40_000, len][self.below(3)].min(len - start);
        start..start + 1 + self.below(most)
    }

    pub fn spoil(&mut self, byte: &mut u8) {
        *byte ^= 1 + self.below(255) as u8;
    }
}

pub fn code(kind: Kind, n: usize, k: usize, d: usize) -> FileCode {
    FileCode::new(kind, n, k, d).unwrap()
}

/// Both kinds, large and small, a shortened MSR code, and one whose Δ is not x^α.
pub fn usual_codes() -> Vec<FileCode> {
    let sizes = [(Msr, 20, 10, 18), (Mbr, 20, 10, 18), (Msr, 7, 3, 4), (Mbr, 7, 3, 4)];
    let sizes = sizes.into_iter().chain([(Msr, 10, 3, 6), (Msr, 13, 6, 10)]);
    sizes.map(|(kind, n, k, d)| code(kind, n, k, d)).collect()
}

/// A random file and its shards.
#[derive(Clone)]
pub struct Sample {
    pub code: FileCode,
    pub file: Vec<u8>,
    pub shards: Vec<Vec<u8>>,
    pub n: usize,
    pub k: usize,
    pub d: usize,
}

impl Sample {
    pub fn new(code: &FileCode, len: usize, seed: u64) -> Sample {
        let file = Random::new(seed).bytes(len);
        let (n, k, d) = (code.code().n(), code.code().k(), code.code().d());
        Sample { shards: code.encode(&file), code: code.clone(), file, n, k, d }
    }

    pub fn stripes(&self) -> usize {
        self.file.len().div_ceil(self.code.code().message_length())
    }

    /// Where a shard's payload lies.
    pub fn payload(&self) -> Range<usize> {
        LABEL..LABEL + self.stripes() * self.code.code().alpha()
    }

    /// Where a row of a stripe lies in a file or payload with `rows` bytes a stripe.
    pub fn offset(&self, rows: usize, stripe: usize, row: usize) -> usize {
        let start = stripe / BLOCK * BLOCK;
        start * rows + row * BLOCK.min(self.stripes() - start) + stripe % BLOCK
    }

    /// The pieces of all other nodes, in their order.
    pub fn pieces(&self, lost: usize) -> Vec<Vec<u8>> {
        let helpers = (0..self.n).filter(|&node| node != lost);
        helpers.map(|node| bytes::helper_piece(&self.shards[node], lost).unwrap()).collect()
    }

    /// Asserts that the shards give this file, and returns the bad ones.
    #[track_caller]
    pub fn decodes(&self, shards: &[Vec<u8>]) -> Vec<(usize, Fault)> {
        let (file, report) = bytes::decode(shards, None).unwrap();
        assert!(file == self.file, "{:?} gave other bytes", self.code);
        faults(&report.bad)
    }

    /// The bytes of each shard that hold the groups around a range of the file.
    pub fn blocks_of(&self, range: &Range<usize>) -> Range<usize> {
        let block_len = BLOCK * self.code.code().message_length();
        let groups =
            range.start / GROUP * GROUP..range.end.next_multiple_of(GROUP).min(self.file.len());
        let offset =
            |block: usize| LABEL + (block * BLOCK).min(self.stripes()) * self.code.code().alpha();
        offset(groups.start / block_len)..offset(groups.end.div_ceil(block_len))
    }

    /// Reads a range with the given index. If that succeeds, asserts that the bytes are the file's.
    #[track_caller]
    pub fn try_range(
        &self,
        shards: &[Vec<u8>],
        index: &[u8],
        range: &Range<usize>,
    ) -> Result<RangeReport, Error> {
        let digest = bytes::file_digest(&self.file);
        let (part, report) =
            bytes::read_range(shards, digest, index, range.start as u64..range.end as u64)?;
        assert!(
            Some(&part[..]) == self.file.get(range.clone()),
            "{:?} gave other bytes for {range:?}",
            self.code
        );
        Ok(report)
    }

    /// Asserts that the shards give the range.
    #[track_caller]
    pub fn reads(&self, shards: &[Vec<u8>], range: &Range<usize>) -> RangeReport {
        self.try_range(shards, &bytes::range_index(&self.file), range).unwrap()
    }

    /// Asserts that the pieces give the lost shard, and returns the bad ones.
    #[track_caller]
    pub fn repairs(&self, lost: usize, pieces: &[Vec<u8>]) -> Vec<(usize, Fault)> {
        let (shard, report) = bytes::repair(pieces).unwrap();
        assert!(shard == self.shards[lost], "{:?} gave another shard", self.code);
        assert_eq!(report.shard.node, lost);
        faults(&report.bad)
    }
}

pub fn faults(bad: &[BadInput]) -> Vec<(usize, Fault)> {
    bad.iter().map(|bad| (bad.index, bad.fault)).collect()
}

pub fn all(fault: Fault, indices: impl IntoIterator<Item = usize>) -> Vec<(usize, Fault)> {
    let mut indices: Vec<usize> = indices.into_iter().collect();
    indices.sort_unstable();
    indices.into_iter().map(|index| (index, fault)).collect()
}

/// A shard or piece taken apart, to be changed and put together with valid checks.
#[derive(Clone)]
pub struct Parts {
    /// Version, role, kind, n, k, d, node, lost.
    pub fields: [u8; 8],
    pub payload: Vec<u8>,
    pub file_len: u64,
    /// The file's, each node's, and for a piece its seal.
    pub digests: Vec<[u8; 32]>,
}

impl Parts {
    pub fn of(bytes: &[u8]) -> Parts {
        let fields: [u8; 8] = bytes[4..12].try_into().unwrap();
        let digests = 1 + usize::from(fields[3]) + usize::from(fields[1]);
        let trailer = bytes.len() - LABEL - 16 - 32 * digests - 8;
        Parts {
            fields,
            payload: bytes[LABEL..trailer].to_vec(),
            file_len: u64::from_le_bytes(bytes[trailer..][..8].try_into().unwrap()),
            digests: bytes[trailer + 8..].as_chunks().0[..digests].to_vec(),
        }
    }

    pub fn join(&self) -> Vec<u8> {
        let mut label = [&b"RGLB"[..], &self.fields].concat();
        label.extend_from_slice(&hash(&label)[..4]);
        let trailer = [&self.file_len.to_le_bytes(), self.digests.as_flattened()].concat();
        let check = hash(&[&self.fields[2..6], &trailer].concat());
        [&label[..], &self.payload, &trailer, &check[..16], &label].concat()
    }

    /// Gives a piece the seal that an honest helper would have put on its payload.
    pub fn reseal(&mut self) {
        let shard = self.digests[1 + usize::from(self.fields[6])];
        *self.digests.last_mut().unwrap() = hash(&[shard, hash(&self.payload)].concat());
    }
}

pub fn hash(bytes: &[u8]) -> [u8; 32] {
    blake3::hash(bytes).into()
}

pub fn forged(bytes: &[u8], change: impl FnOnce(&mut Parts)) -> Vec<u8> {
    let mut parts = Parts::of(bytes);
    change(&mut parts);
    parts.join()
}

/// The most that `work` has allocated at any one time, in bytes.
pub fn peak_heap(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).bytes_max
}

/// The shards that a range read took bytes from.
pub fn asked(report: &RangeReport) -> Vec<usize> {
    (0..report.read.len()).filter(|&index| report.read[index] > 0).collect()
}
