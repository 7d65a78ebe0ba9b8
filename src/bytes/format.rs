//! Format version 1 of shards and pieces: label, payload, trailer, and the label again.
//!
//! `docs/shard-format.md` is the specification.
//!
//! A shard is what a node stores, and a piece is what it sends to help repair another node. The label names
//! the code and the node. The payload is the coded bytes. The trailer holds the `Manifest`, a piece's
//! `seal`, and a check. A stripe is one message of the code: `message_length` bytes of the file.

use blake3::Hash;

use super::code::file_shape;
use super::report::{Fault, FileInfo};
use crate::codec::parameters::Shape;
use crate::{Digest, Kind};

pub(crate) const MAGIC: [u8; 4] = *b"RGLB";
const VERSION: u8 = 1;
pub(crate) const LABEL_LEN: usize = 16;
const LABEL_CHECK_LEN: usize = 4;
const TRAILER_CHECK_LEN: usize = 16;
const DIGEST_LEN: usize = blake3::OUT_LEN;
/// The end of a piece's trailer, in which it differs from other pieces: its seal and its check.
pub(super) const SEALED_TAIL_LEN: usize = DIGEST_LEN + TRAILER_CHECK_LEN;

/// Whether some bytes are a shard, or a piece for the repair of node `lost`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Shard,
    Piece { lost: usize },
}

impl Role {
    /// The payload's bytes for each stripe.
    pub fn rows(self, shape: Shape) -> usize {
        if self == Role::Shard { shape.alpha() } else { 1 }
    }

    pub fn trailer_len(self, shape: Shape) -> usize {
        let digests = 1 + shape.n + usize::from(self != Role::Shard);
        size_of::<u64>() + digests * DIGEST_LEN + TRAILER_CHECK_LEN
    }

    /// The length of everything but the payload.
    pub fn metadata_len(self, shape: Shape) -> u64 {
        (2 * LABEL_LEN + self.trailer_len(shape)) as u64
    }
}

fn stripes(shape: Shape, file_len: u64) -> u64 {
    file_len.div_ceil(shape.message_length() as u64)
}

pub(super) fn payload_len(shape: Shape, role: Role, file_len: u64) -> u64 {
    stripes(shape, file_len).saturating_mul(role.rows(shape) as u64)
}

pub(super) fn total_len(shape: Shape, role: Role, file_len: u64) -> u64 {
    payload_len(shape, role, file_len).saturating_add(role.metadata_len(shape))
}

/// Whose shard or piece this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Label {
    pub shape: Shape,
    pub node: usize,
    pub role: Role,
}

impl Label {
    pub fn to_bytes(self) -> [u8; LABEL_LEN] {
        self.framed(MAGIC, VERSION)
    }

    /// The label's bytes under any magic and version. A patch's header is a label with its own.
    pub fn framed(self, magic: [u8; 4], version: u8) -> [u8; LABEL_LEN] {
        let mut bytes = [0; LABEL_LEN];
        let [kind, n, k, d] = code_bytes(self.shape);
        let (role, lost) = match self.role {
            Role::Shard => (0, 0),
            Role::Piece { lost } => (1, lost as u8),
        };
        let (fields, check) = bytes.split_at_mut(LABEL_LEN - LABEL_CHECK_LEN);
        fields[..4].copy_from_slice(&magic);
        fields[4..].copy_from_slice(&[version, role, kind, n, k, d, self.node as u8, lost]);
        check.copy_from_slice(&blake3::hash(fields).as_bytes()[..LABEL_CHECK_LEN]);
        bytes
    }

    pub fn parse(bytes: &[u8; LABEL_LEN]) -> Result<Label, Fault> {
        Label::unframed(bytes, MAGIC, VERSION)
    }

    /// Reads the label from an input's first and last bytes. The last label is preferred, because it stands
    /// next to the trailer that it explains.
    pub fn of_ends(ends: &[[u8; LABEL_LEN]; 2]) -> Result<Label, Fault> {
        match ends.each_ref().map(Label::parse) {
            [_, Ok(label)] | [Ok(label), _] => Ok(label),
            [Err(Fault::Unrecognised), Err(fault)] | [Err(fault), _] => Err(fault),
        }
    }

    /// The inverse of `framed`. It refuses another magic or version, a failed check, and impossible fields.
    pub fn unframed(bytes: &[u8; LABEL_LEN], magic: [u8; 4], version: u8) -> Result<Label, Fault> {
        let (fields, check) = bytes.split_at(LABEL_LEN - LABEL_CHECK_LEN);
        if !fields.starts_with(&magic) {
            return Err(Fault::Unrecognised);
        }
        if !blake3::hash(fields).as_bytes().starts_with(check) {
            return Err(Fault::Damaged);
        }
        if fields[4] != version {
            return Err(Fault::UnknownVersion);
        }
        let [role, kind, n, k, d, node, lost] = std::array::from_fn(|i| usize::from(fields[5 + i]));
        let kind = Kind::ALL.iter().find(|&&known| usize::from(kind_byte(known)) == kind);
        let kind = *kind.ok_or(Fault::Damaged)?;
        let shape = file_shape(kind, n, k, d).map_err(|_| Fault::Damaged)?;
        match role {
            0 if node < n && lost == 0 => Ok(Label { shape, node, role: Role::Shard }),
            1 if node < n && lost < n && lost != node => {
                Ok(Label { shape, node, role: Role::Piece { lost } })
            }
            _ => Err(Fault::Damaged),
        }
    }
}

fn kind_byte(kind: Kind) -> u8 {
    match kind {
        Kind::Msr => 0,
        Kind::Mbr => 1,
    }
}

fn code_bytes(Shape { kind, n, k, d }: Shape) -> [u8; 4] {
    [kind_byte(kind), n as u8, k as u8, d as u8]
}

/// What all shards of a file, and all pieces made from them, have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Manifest {
    pub shape: Shape,
    pub file_len: u64,
    pub file_digest: Hash,
    /// The digest of each node's payload.
    pub payloads: Vec<Hash>,
}

impl Manifest {
    pub fn stripes(&self) -> u64 {
        stripes(self.shape, self.file_len)
    }

    pub fn info(&self) -> FileInfo {
        let Shape { kind, n, k, d } = self.shape;
        FileInfo { kind, n, k, d, len: self.file_len, digest: Digest(self.file_digest) }
    }

    pub fn total_len(&self, role: Role) -> u64 {
        total_len(self.shape, role, self.file_len)
    }

    pub fn trailer_offset(&self, role: Role) -> u64 {
        payload_len(self.shape, role, self.file_len).saturating_add(LABEL_LEN as u64)
    }

    /// The bytes that follow a payload: the trailer and the last label.
    pub fn ending(&self, label: Label, seal: Option<Hash>) -> Vec<u8> {
        [&self.trailer(seal)[..], &label.to_bytes()].concat()
    }

    /// The trailer's bytes. `seal` is given for a piece, and is `None` for a shard.
    pub fn trailer(&self, seal: Option<Hash>) -> Vec<u8> {
        let mut bytes = self.file_len.to_le_bytes().to_vec();
        for digest in [&self.file_digest].into_iter().chain(&self.payloads).chain(&seal) {
            bytes.extend_from_slice(digest.as_bytes());
        }
        let check = trailer_check(self.shape, &bytes);
        bytes.extend_from_slice(&check.as_bytes()[..TRAILER_CHECK_LEN]);
        bytes
    }

    /// Reads a trailer that passes its check: its manifest and its seal.
    ///
    /// The file length may be forged. Compare it with the inputs' sizes before relying on it.
    pub fn parse(label: Label, trailer: &[u8]) -> Option<(Manifest, Option<Hash>)> {
        let shape = label.shape;
        let (fields, check) = trailer.split_last_chunk::<TRAILER_CHECK_LEN>()?;
        let (file_len, digests) = fields.split_first_chunk()?;
        let file_len = u64::from_le_bytes(*file_len);
        let valid = trailer.len() == label.role.trailer_len(shape)
            && trailer_check(shape, fields).as_bytes().starts_with(check);
        let mut digests = digests.as_chunks().0.iter().copied().map(Hash::from_bytes);
        let file_digest = digests.next()?;
        let payloads = digests.by_ref().take(shape.n).collect();
        valid.then(|| (Manifest { shape, file_len, file_digest, payloads }, digests.next()))
    }
}

/// The hash whose first bytes end a trailer. It covers the code too, so a trailer fits no other code.
fn trailer_check(shape: Shape, fields: &[u8]) -> Hash {
    blake3::Hasher::new().update(&code_bytes(shape)).update(fields).finalize()
}

/// Ties a piece's payload to the payload it was made from, so that accidental damage to either shows.
pub(super) fn seal(shard_payload: &Hash, piece_payload: &Hash) -> Hash {
    blake3::Hasher::new()
        .update(shard_payload.as_bytes())
        .update(piece_payload.as_bytes())
        .finalize()
}
