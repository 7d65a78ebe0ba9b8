//! What a lone shard is, however damaged. The page sorts the files it is given with this.
//!
//! A shard's label names its code and node, and its trailer names its file (see `format.rs`).

use std::io::{self, Read, Seek};

use super::decode::report;
use super::drive::{self, Appended};
use super::error::Error;
use super::format::Role;
use super::machine::Port;
use super::report::{Fault, FileInfo};
use super::survey::{Goal, Stability, Survey};
use crate::codec::parameters::Shape;

/// What a shard says of itself, and whether its bytes bear that out.
pub(crate) struct Examined {
    pub shape: Shape,
    pub node: usize,
    /// The file that the trailer names. `None` if the trailer is lost.
    pub file: Option<FileInfo>,
    /// Whether every byte of the shard agrees with its trailer.
    pub is_intact: bool,
}

/// Reads a whole shard. Only one with neither label is an error.
pub(crate) fn examine(shard: impl Read + Seek) -> Result<Examined, Error> {
    let job = async |port: &Port| Ok(examining(port).await);
    let (examined, _) = drive::run(job, [Ok(shard)], &mut Appended(io::sink()))?;
    examined.map_err(Error::Unusable)
}

/// The job behind `examine`. It surveys one input, and hashes its payload if its trailer is in place.
async fn examining(port: &Port) -> Result<Examined, Fault> {
    let mut survey = Survey::new(port, Stability::Stable, true);
    survey.open_inputs(1).await;
    let Some(input) = survey.inputs.first() else {
        let fault = survey.bad(&|_| None).first().map_or(Fault::Unreadable, |bad| bad.fault);
        return Err(fault);
    };
    let (label, in_place) = (input.label, input.manifest.clone());
    let manifest = in_place.as_ref().or(input.displaced.as_ref().map(|(manifest, _)| manifest));
    let file = manifest.map(|manifest| manifest.info());
    let mut is_intact = false;
    if let Some(manifest) = in_place {
        let goal = Goal { manifest, role: Role::Shard };
        survey.hash_payloads(&goal).await;
        is_intact = report(&survey, &goal).bad.is_empty();
    }
    Ok(Examined { shape: label.shape, node: label.node, file, is_intact })
}
