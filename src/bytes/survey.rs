//! Finding out what each input is, trusting none of them.

use std::io::{self, Read, Seek, SeekFrom};

use blake3::{Hash, Hasher};

use super::blocks::{Buffer, batch_stripes, batches};
use super::error::Error;
use super::format::{LABEL_LEN, Label, Manifest, Role};
use super::report::{BadInput, Fault, ShardInfo};

/// What a shard says of itself. Only its two ends are read, so its payload may still be damaged.
pub fn inspect(mut shard: impl Read + Seek) -> Result<ShardInfo, Error> {
    let (input, manifest) = Input::open_shard(&mut shard)?;
    Ok(ShardInfo { node: input.label.node, file: manifest.info() })
}

pub(crate) trait Source: Read + Seek {}

impl<T: Read + Seek> Source for T {}

pub(super) fn sources<S: Read + Seek>(streams: &mut [S]) -> Vec<&mut dyn Source> {
    streams.iter_mut().map(|stream| stream as &mut dyn Source).collect()
}

/// A shard or piece with at least one readable label, and room for its metadata.
pub(super) struct Input<'a> {
    source: &'a mut dyn Source,
    /// Its place in the caller's list.
    pub index: usize,
    pub len: u64,
    pub label: Label,
    pub labels_agree: bool,
    pub trailer: Vec<u8>,
    /// `None` if the trailer is damaged.
    pub manifest: Option<Manifest>,
    pub seal: Option<Hash>,
    /// Set by `Survey::hash_payloads`.
    pub payload_digest: Option<Hash>,
}

impl<'a> Input<'a> {
    fn open(source: &'a mut dyn Source, index: usize, is_shard: bool) -> Result<Input<'a>, Error> {
        let len = source.seek(SeekFrom::End(0))?;
        let last_label = len.checked_sub(LABEL_LEN as u64);
        let last_label = last_label.ok_or(Error::Unusable(Fault::Unrecognised))?;
        let mut labels = [[0; LABEL_LEN]; 2];
        read_at(source, 0, &mut labels[0])?;
        read_at(source, last_label, &mut labels[1])?;
        // The last label is preferred because it stands next to the trailer that it explains.
        let label = match labels.each_ref().map(Label::parse) {
            [_, Ok(label)] | [Ok(label), _] => label,
            [Err(Fault::Unrecognised), Err(fault)] | [Err(fault), _] => {
                return Err(Error::Unusable(fault));
            }
        };
        if (label.role == Role::Shard) != is_shard {
            return Err(Error::Unusable(Fault::Unrecognised));
        }
        if len < label.role.metadata_len(label.shape) {
            return Err(Error::Unusable(Fault::Damaged));
        }
        let mut trailer = vec![0; label.role.trailer_len(label.shape)];
        read_at(source, last_label - trailer.len() as u64, &mut trailer)?;
        let (manifest, seal) = Manifest::parse(label, &trailer, len).unzip();
        let (labels_agree, seal) = (labels[0] == labels[1], seal.flatten());
        Ok(Input {
            source,
            index,
            len,
            label,
            labels_agree,
            trailer,
            manifest,
            seal,
            payload_digest: None,
        })
    }

    /// A lone shard, which is of no use without its own manifest.
    pub fn open_shard(source: &'a mut dyn Source) -> Result<(Input<'a>, Manifest), Error> {
        let input = Input::open(source, 0, true)?;
        let manifest = input.manifest.clone().ok_or(Error::Unusable(Fault::Damaged))?;
        Ok((input, manifest))
    }

    /// Goes to the start of the payload.
    pub fn rewind(&mut self) -> io::Result<()> {
        self.source.seek(SeekFrom::Start(LABEL_LEN as u64)).map(drop)
    }

    pub fn read(&mut self, bytes: &mut [u8]) -> io::Result<()> {
        self.source.read_exact(bytes)
    }

    fn hash_payload(&mut self, buffer: &mut Buffer) -> io::Result<Hash> {
        let mut hasher = Hasher::new();
        self.rewind()?;
        let payload_len = self.len - self.label.role.metadata_len(self.label.shape);
        for len in batches(payload_len, batch_stripes(1)) {
            let bytes = buffer.sized(len);
            self.read(bytes)?;
            hasher.update(bytes);
        }
        Ok(hasher.finalize())
    }
}

fn read_at(source: &mut dyn Source, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
    source.seek(SeekFrom::Start(offset))?;
    source.read_exact(bytes)
}

/// All the inputs of a decode or repair. Elsewhere, an input is named by its place in `inputs`.
pub(super) struct Survey<'a> {
    pub inputs: Vec<Input<'a>>,
    set_aside: Vec<BadInput>,
}

impl<'a> Survey<'a> {
    /// Opens each source as a shard, or each as a piece.
    pub fn new(sources: Vec<&'a mut dyn Source>, are_shards: bool) -> Survey<'a> {
        let mut survey = Survey { inputs: Vec::new(), set_aside: Vec::new() };
        for (index, source) in sources.into_iter().enumerate() {
            match Input::open(source, index, are_shards) {
                Ok(input) => survey.inputs.push(input),
                Err(Error::Unusable(fault)) => survey.set_aside.push(BadInput { index, fault }),
                Err(_) => survey.set_aside.push(BadInput { index, fault: Fault::Unreadable }),
            }
        }
        survey
    }

    /// Hashes the payloads of the wanted inputs, and sets aside those that cannot be read.
    pub fn hash_payloads(&mut self, is_wanted: &dyn Fn(&Input) -> bool) {
        let mut buffer = Buffer::default();
        self.inputs.retain_mut(|input| {
            if is_wanted(input) {
                input.payload_digest = input.hash_payload(&mut buffer).ok();
                if input.payload_digest.is_none() {
                    self.set_aside.push(BadInput { index: input.index, fault: Fault::Unreadable });
                    return false;
                }
            }
            true
        });
    }

    /// The first of the given inputs for each node.
    pub fn one_for_each_node(&self, inputs: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut seen = 0u64;
        let is_first = |&input: &usize| {
            let bit = 1 << self.inputs[input].label.node;
            let before = seen;
            seen |= bit;
            seen != before
        };
        inputs.into_iter().filter(is_first).collect()
    }

    pub fn nodes(&self, inputs: &[usize]) -> Vec<usize> {
        inputs.iter().map(|&input| self.inputs[input].label.node).collect()
    }

    pub fn rewind(&mut self, inputs: &[usize]) -> io::Result<()> {
        inputs.iter().try_for_each(|&input| self.inputs[input].rewind())
    }

    /// The next `len` bytes of each of the given inputs.
    pub fn read<'b>(
        &mut self,
        inputs: &[usize],
        len: usize,
        buffer: &'b mut Buffer,
    ) -> io::Result<Vec<&'b [u8]>> {
        let parts = inputs.iter().zip(buffer.split(inputs.len(), len));
        parts.map(|(&input, part)| self.inputs[input].read(part).map(|()| &*part)).collect()
    }

    /// Those set aside, and those of the rest in which `fault` finds one, in the caller's order.
    pub fn bad(&self, fault: &dyn Fn(usize, &Input) -> Option<Fault>) -> Vec<BadInput> {
        let found = self.inputs.iter().enumerate().filter_map(|(place, input)| {
            Some(BadInput { index: input.index, fault: fault(place, input)? })
        });
        let mut bad: Vec<BadInput> = found.chain(self.set_aside.iter().copied()).collect();
        bad.sort_unstable_by_key(|bad| bad.index);
        bad
    }

    /// The error for when no input has a manifest.
    pub fn nothing_usable(&self) -> Error {
        let bad = self.bad(&|_, _| Some(Fault::Damaged));
        bad.first().map_or(Error::Empty, |first| Error::Unusable(first.fault))
    }
}
