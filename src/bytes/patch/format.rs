//! Format version 1 of patches: header, runs, footer and check.
//!
//! `docs/patch-format.md` is the specification.
//!
//! A run is a stretch of new bytes for a shard's payload, after two numbers: the bytes to skip, and its
//! length. The footer is the old file's digest and the new shard's trailer. The check is a hash of all that
//! comes before it.

use std::io::{self, BufReader, Read, SeekFrom, Take};
use std::ops::Range;

use blake3::{Hash, Hasher};

use crate::bytes::drive::{Source, read_at};
use crate::bytes::error::Error;
use crate::bytes::format::{LABEL_LEN, Label, Manifest, Role};
use crate::bytes::report::Fault;

const MAGIC: [u8; 4] = *b"RGLP";
const VERSION: u8 = 1;
const CHECK_LEN: usize = 16;
const DAMAGED: Error = Error::BadPatch(Fault::Damaged);

pub(super) fn header(label: Label) -> [u8; LABEL_LEN] {
    label.framed(MAGIC, VERSION)
}

/// Appends a number in LEB128: seven bits a byte, lowest first.
pub(super) fn push_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

/// All that follows the runs. `hasher` has seen all that came before.
pub(super) fn ending(mut hasher: Hasher, before: &Hash, after: &Manifest) -> Vec<u8> {
    let mut bytes = [&before.as_bytes()[..], &after.trailer(None)].concat();
    let check = hasher.update(&bytes).finalize();
    bytes.extend_from_slice(&check.as_bytes()[..CHECK_LEN]);
    bytes
}

/// A patch whose two ends have been read.
pub(super) struct Patch<'a> {
    source: &'a mut dyn Source,
    /// The code and the node that the patch is for.
    pub label: Label,
    /// The digest of the file that the patch starts from.
    pub before: Hash,
    /// The length and digests of the file that the patch gives.
    pub after: Manifest,
    /// The number of bytes between header and footer.
    pub runs_len: u64,
    /// The footer and the check.
    ending: Vec<u8>,
}

impl<'a> Patch<'a> {
    /// Reads the whole patch to check it, and tells `observe` which bytes of the payload it sets.
    pub fn open(
        source: &'a mut dyn Source,
        observe: &mut dyn FnMut(Range<u64>),
    ) -> Result<Self, Error> {
        let len = source.seek(SeekFrom::End(0))?;
        let rest = len.checked_sub(LABEL_LEN as u64).ok_or(Error::BadPatch(Fault::Unrecognised))?;
        let mut header = [0; LABEL_LEN];
        read_at(source, 0, &mut header)?;
        let label = Label::unframed(&header, MAGIC, VERSION).map_err(Error::BadPatch)?;
        if label.role != Role::Shard {
            return Err(DAMAGED);
        }
        let trailer_len = label.role.trailer_len(label.shape);
        let mut ending = vec![0; blake3::OUT_LEN + trailer_len + CHECK_LEN];
        let runs_len = rest.checked_sub(ending.len() as u64).ok_or(DAMAGED)?;
        read_at(source, LABEL_LEN as u64 + runs_len, &mut ending)?;
        let (&before, trailer) = ending.split_first_chunk().ok_or(DAMAGED)?;
        let (after, _) = Manifest::parse(label, &trailer[..trailer_len]).ok_or(DAMAGED)?;

        let mut patch = Patch { source, label, before: before.into(), after, runs_len, ending };
        let mut runs = patch.runs()?;
        while let Some(run) = runs.next()? {
            io::copy(&mut runs.by_ref().take(run.end - run.start), &mut io::sink())?;
            observe(run);
        }
        Ok(patch)
    }

    /// The length of the new shard's payload.
    pub fn payload_len(&self) -> u64 {
        self.after.trailer_offset(Role::Shard) - LABEL_LEN as u64
    }

    /// Starts reading the runs from the first.
    pub fn runs(&mut self) -> io::Result<Runs<'_>> {
        let payload_len = self.payload_len();
        let mut hasher = Hasher::new();
        hasher.update(&header(self.label));
        self.source.seek(SeekFrom::Start(LABEL_LEN as u64))?;
        let source: &mut dyn Source = self.source;
        let capacity = self.runs_len.clamp(1, 1 << 16) as usize;
        let bytes = BufReader::with_capacity(capacity, source.take(self.runs_len));
        let left = self.runs_len;
        let ending = &self.ending[..];
        Ok(Runs { bytes, left, hasher, ending, position: 0, payload_len })
    }
}

/// One pass over the runs. After each `next`, the caller must take that run's bytes through `Read`.
pub(super) struct Runs<'a> {
    bytes: BufReader<Take<&'a mut dyn Source>>,
    /// How many bytes of the runs are still unread.
    left: u64,
    /// Has seen the patch up to here, for the check at the end.
    hasher: Hasher,
    ending: &'a [u8],
    /// Where in the payload the last run ended.
    position: u64,
    payload_len: u64,
}

impl Runs<'_> {
    /// The payload bytes that the next run sets. `None` comes only if the patch passes its check.
    pub fn next(&mut self) -> Result<Option<Range<u64>>, Error> {
        if self.left == 0 {
            let (footer, check) = self.ending.split_at(self.ending.len() - CHECK_LEN);
            let digest = self.hasher.clone().update(footer).finalize();
            return if digest.as_bytes().starts_with(check) { Ok(None) } else { Err(DAMAGED) };
        }
        let skipped = self.number()?;
        let len = self.number()?;
        let start = self.position.checked_add(skipped).ok_or(DAMAGED)?;
        self.position = start.checked_add(len).ok_or(DAMAGED)?;
        let is_valid = (1..=self.left).contains(&len) && self.position <= self.payload_len;
        if is_valid { Ok(Some(start..self.position)) } else { Err(DAMAGED) }
    }

    /// Reads a number that `push_number` wrote, of at most 9 bytes.
    fn number(&mut self) -> Result<u64, Error> {
        let mut number = 0;
        for shift in (0..63).step_by(7) {
            let mut byte = [0];
            if self.left == 0 {
                break;
            }
            self.read_exact(&mut byte)?;
            number |= u64::from(byte[0] & 0x7f) << shift;
            if byte[0] < 0x80 {
                return Ok(number);
            }
        }
        Err(DAMAGED)
    }
}

impl Read for Runs<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        self.hasher.update(&buffer[..count]);
        self.left -= count as u64;
        Ok(count)
    }
}
