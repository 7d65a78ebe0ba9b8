//! From shards to the file.
//!
//! The output cannot be taken back, so everything is settled before it is written: which file the
//! shards hold, and which of them are intact.

use std::io::{Cursor, Read, Seek, Write};

use blake3::Hasher;

use super::blocks::{Buffer, batch_stripes, batches};
use super::code::FileCode;
use super::correct::Corrector;
use super::encode::Encoder;
use super::error::{Error, room_for};
use super::format::{Manifest, Role, total_len};
use super::kernel::Kernel;
use super::programs;
use super::report::{DecodeReport, Fault};
use super::survey::{Input, Source, Survey, sources};
use crate::{Code, Digest};

/// Rebuilds a file from its shards, given in any order, and names the bad ones.
///
/// It succeeds if k shards are intact, or if no stripe is wrong in more than ⌊(m − k) / 2⌋ of the m
/// shards present. With a `digest`, only that file is accepted. Without one, so is any file that
/// the shards hold whole, unless they hold two.
pub fn decode(
    shards: &[impl AsRef<[u8]>],
    digest: Option<Digest>,
) -> Result<(Vec<u8>, DecodeReport), Error> {
    let mut shards: Vec<_> = shards.iter().map(|shard| Cursor::new(shard.as_ref())).collect();
    let decoding = Decoding::new(&mut shards, digest)?;
    let mut file = room_for(decoding.output_len())?;
    let report = decoding.write_to(&mut file)?;
    Ok((file, report))
}

/// Like [`decode()`], but writes the file to a stream and flushes it. After an error, discard it.
///
/// Each shard is a whole stream, wherever it is positioned. All are read once to be checked, and
/// those that are used are read again. One that fails the first reading is set aside.
pub fn decode_stream(
    shards: &mut [impl Read + Seek],
    mut file: impl Write,
    digest: Option<Digest>,
) -> Result<DecodeReport, Error> {
    Decoding::new(shards, digest)?.write_to(&mut file)
}

/// A decode that has chosen its file, and so knows how long its output is.
pub(crate) struct Decoding<'a> {
    survey: Survey<'a>,
    manifest: Manifest,
}

impl<'a> Decoding<'a> {
    pub fn new(shards: &'a mut [impl Read + Seek], digest: Option<Digest>) -> Result<Self, Error> {
        Decoding::choose(sources(shards), digest)
    }

    fn choose(shards: Vec<&'a mut dyn Source>, digest: Option<Digest>) -> Result<Self, Error> {
        let mut survey = Survey::new(shards, true);
        let mut claims = claims(&survey.inputs);
        if claims.is_empty() {
            return Err(survey.nothing_usable());
        }
        if let Some(digest) = digest {
            claims.retain(|claim| claim.file_digest == digest.0);
            if claims.is_empty() {
                return Err(Error::NoSuchFile(digest));
            }
        }
        claims.sort_by_cached_key(|claim| {
            claim.shape.k as isize - members(&survey, claim).len() as isize
        });
        let enough = claims.partition_point(|claim| members(&survey, claim).len() >= claim.shape.k);
        if enough == 0 {
            let (found, needed) = (members(&survey, &claims[0]).len(), claims[0].shape.k);
            return Err(Error::TooFewShards { found, needed });
        }
        claims.truncate(enough);
        survey.hash_payloads(&|input| claims.iter().any(|claim| may_belong(input, claim)));
        let manifest = if enough == 1 { claims.remove(0) } else { try_each(&mut survey, claims)? };
        Ok(Decoding { survey, manifest })
    }

    pub fn output_len(&self) -> u64 {
        self.manifest.file_len
    }

    pub fn write_to(mut self, file: &mut dyn Write) -> Result<DecodeReport, Error> {
        let manifest = &self.manifest;
        let code = FileCode::with_shape(manifest.shape);
        rebuild(&mut self.survey, manifest, code.code(), &mut |batch, len| {
            Ok(file.write_all(&batch[..len])?)
        })?;
        file.flush()?;
        let bad = self.survey.bad(&|_, input| match &input.manifest {
            Some(other) if other != manifest => Some(Fault::Stray),
            Some(_) if input.labels_agree && has_true_payload(input, manifest) => None,
            _ => Some(Fault::Damaged),
        });
        Ok(DecodeReport { file: manifest.info(), bad })
    }
}

/// The different manifests in the shards, with any that a vote among damaged trailers restores.
fn claims(inputs: &[Input]) -> Vec<Manifest> {
    let mut damaged: Vec<&Input> = inputs.iter().filter(|input| input.manifest.is_none()).collect();
    let mut restored = Vec::new();
    while let Some(&first) = damaged.first() {
        let is_alike =
            |input: &mut &Input| (input.label.shape, input.len) == (first.label.shape, first.len);
        let alike: Vec<&Input> = damaged.extract_if(.., is_alike).collect();
        let vote = |at| majority(alike.iter().map(|input| input.trailer[at]));
        let trailer: Vec<u8> = (0..first.trailer.len()).map(vote).collect();
        restored.extend(Manifest::parse(first.label, &trailer, first.len).map(|parsed| parsed.0));
    }
    let mut claims = Vec::new();
    for manifest in inputs.iter().flat_map(|input| &input.manifest).chain(&restored) {
        if !claims.contains(manifest) {
            claims.push(manifest.clone());
        }
    }
    claims
}

/// The value that more than half of the votes have, if there is one (Boyer–Moore).
fn majority(votes: impl Iterator<Item = u8>) -> u8 {
    let count = |(leader, lead): (u8, usize), vote| match lead {
        0 => (vote, 1),
        _ if vote == leader => (leader, lead + 1),
        _ => (leader, lead - 1),
    };
    votes.fold((0, 0), count).0
}

/// A shard whose trailer is damaged may still hold a good payload for any file of its size and code.
fn may_belong(input: &Input, claim: &Manifest) -> bool {
    match &input.manifest {
        Some(manifest) => manifest == claim,
        None => {
            input.label.shape == claim.shape
                && input.len == total_len(claim.shape, Role::Shard, claim.file_len)
        }
    }
}

fn has_true_payload(input: &Input, claim: &Manifest) -> bool {
    input.payload_digest == Some(claim.payloads[input.label.node])
}

/// One input for each node that has any, those with true payloads first.
fn members(survey: &Survey, claim: &Manifest) -> Vec<usize> {
    let inputs = &survey.inputs;
    let all = (0..inputs.len()).filter(|&input| may_belong(&inputs[input], claim));
    let (intact, rest): (Vec<usize>, Vec<usize>) =
        all.partition(|&input| has_true_payload(&inputs[input], claim));
    survey.one_for_each_node(intact.into_iter().chain(rest))
}

/// Decodes each claim without output, since wrong shards can claim anything, even a pinned digest.
fn try_each(survey: &mut Survey, claims: Vec<Manifest>) -> Result<Manifest, Error> {
    let (mut digests, mut first_error) = (Vec::new(), None);
    let mut best: Option<(Manifest, bool)> = None;
    for claim in claims {
        let code = FileCode::with_shape(claim.shape);
        let mut encoder = Encoder::new(code.code());
        let outcome = rebuild(survey, &claim, code.code(), &mut |batch, len| {
            batch[len..].fill(0);
            encoder.encode(batch, len);
            Ok(())
        });
        if let Err(error) = outcome {
            first_error.get_or_insert(error);
            continue;
        }
        if !digests.contains(&Digest(claim.file_digest)) {
            digests.push(Digest(claim.file_digest));
        }
        // A claim can give the right file and still lie about other shards, to have them blamed.
        let is_true = encoder.manifest() == claim;
        if best.as_ref().is_none_or(|&(_, best_is_true)| is_true && !best_is_true) {
            best = Some((claim, is_true));
        }
    }
    match best {
        Some(_) if digests.len() > 1 => Err(Error::SeveralFiles { digests }),
        Some((manifest, _)) => Ok(manifest),
        None => Err(first_error.unwrap_or(Error::WrongShards)),
    }
}

/// Takes a batch of whole stripes, and how many of its bytes are the file's.
type Emit<'a> = dyn FnMut(&mut [u8], usize) -> Result<(), Error> + 'a;

fn rebuild(
    survey: &mut Survey,
    claim: &Manifest,
    code: &Code,
    emit: &mut Emit,
) -> Result<(), Error> {
    let (k, mut used) = (code.k(), members(survey, claim));
    let intact = used.partition_point(|&input| has_true_payload(&survey.inputs[input], claim));
    if intact >= k {
        used.truncate(k);
    } else if used.len() < k + 2 {
        return Err(Error::TooFewShards { found: intact, needed: k });
    }
    let nodes = survey.nodes(&used);
    let mut direct = (intact >= k).then(|| programs::decoder(Kernel::fastest(), code, &nodes));
    let mut corrector = (intact < k).then(|| Corrector::for_shards(code, nodes));

    let (mut received, mut solved) = (Buffer::default(), Buffer::default());
    let mut hasher = Hasher::new();
    survey.rewind(&used)?;
    for stripes in batches(claim.stripes(), batch_stripes(code.alpha())) {
        let columns = survey.read(&used, stripes * code.alpha(), &mut received)?;
        let batch = solved.sized(stripes * code.message_length());
        if let Some(direct) = &mut direct {
            direct.run(&columns, &mut [batch], stripes);
        } else if let Some(corrector) = &mut corrector {
            corrector.run(&columns, batch, stripes).ok_or(Error::WrongShards)?;
        }
        let len = (claim.file_len - hasher.count()).min(batch.len() as u64) as usize;
        hasher.update(&batch[..len]);
        emit(batch, len)?;
    }
    if hasher.finalize() == claim.file_digest { Ok(()) } else { Err(Error::WrongShards) }
}
