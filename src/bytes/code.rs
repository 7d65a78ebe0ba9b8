//! `FileCode`: the code that protects a file, and the limits on its n, k and d.
//!
//! A file is cut into stripes of B bytes. Each stripe is one message of a `Code` over GF(256), and puts α
//! bytes into each node's shard. A piece is what a helper node sends to repair a lost shard. The methods
//! that encode are in `encode.rs` and `patch/make.rs`.

use super::delta::delta;
use super::error::Error;
use super::format::{self, Role};
use crate::codec::error::Parameter;
use crate::codec::parameters::Shape;
use crate::{Code, Kind};

/// An [n, k, d] code on bytes: any k of n shards rebuild the file, and any d repair a shard.
///
/// Only encoding needs one. Shards and pieces name their own code.
#[derive(Clone, Debug)]
pub struct FileCode(Code);

impl FileCode {
    /// The most shards a file may have.
    ///
    /// An MSR code is built from a longer one, with d − 2k + 2 extra nodes that store only zeros. Those
    /// count too, so for MSR this also bounds n + d − 2k + 2.
    pub const MAX_NODES: usize = 64;

    /// Needs 1 ≤ k ≤ d < n ≤ 64. MSR also needs d ≥ 2k − 2 and n + d − 2k + 2 ≤ 64.
    pub fn new(kind: Kind, n: usize, k: usize, d: usize) -> Result<FileCode, Error> {
        Ok(FileCode::with_shape(file_shape(kind, n, k, d)?))
    }

    /// Builds the code for a `shape` that has passed `file_shape`, so this cannot fail.
    pub(super) fn with_shape(shape: Shape) -> FileCode {
        let builder = Code::builder(shape.kind, shape.n, shape.k, shape.d).m(8);
        let builder = match shape.kind {
            Kind::Msr => builder.delta(delta(shape.alpha(), shape.full_length())),
            Kind::Mbr => builder,
        };
        FileCode(builder.build().expect("GF(256) holds every file code and its Δ"))
    }

    /// The code on symbols that encodes each stripe of the file. It gives n, k and d, the bytes of the file
    /// in a stripe (B), and the bytes that a stripe puts in each shard (α).
    pub fn code(&self) -> &Code {
        &self.0
    }

    /// The length of each shard of a file, metadata included. It saturates at `u64::MAX`.
    pub fn shard_len(&self, file_len: u64) -> u64 {
        format::total_len(self.0.shape, Role::Shard, file_len)
    }

    /// The length of each helper's piece, metadata included. It saturates at `u64::MAX`.
    pub fn piece_len(&self, file_len: u64) -> u64 {
        format::total_len(self.0.shape, Role::Piece { lost: 0 }, file_len)
    }
}

/// Checks a kind, n, k and d against the rules of every code and the tighter limit for files.
pub(crate) fn file_shape(kind: Kind, n: usize, k: usize, d: usize) -> Result<Shape, crate::Error> {
    let most = FileCode::MAX_NODES;
    if !(2..=most).contains(&n) {
        return Err(crate::Error::new(
            Parameter::N,
            format!("n = {n}, but a file needs n from 2 to {most}"),
        ));
    }
    let shape = Shape::new(kind, n, k, d)?;
    match shape.full_length() {
        length if length <= most => Ok(shape),
        length => Err(crate::Error::new(
            Parameter::D,
            format!(
                "d = {d}, but an MSR file needs n + d − 2k + 2 = {length} to be at most {most}"
            ),
        )),
    }
}
