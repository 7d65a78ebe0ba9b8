//! Why a command of the Files tab changed nothing.

use std::io;

use serde::{Deserialize, Serialize};

use super::limits::LimitError;
use super::skipped::{SkipReason, SkippedFile, describe_skipped};
use crate::bytes;
use crate::codec::error::counted;

pub type FileResult<T> = Result<T, FileError>;

/// An error prints as plain text that can follow a colon. That text may hold a file's name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum FileError {
    #[error("there are no shards")]
    NoShardSet,
    #[error("every shard is missing")]
    EveryShardMissing,
    #[error("these shards have no node {0}")]
    NoSuchNode(usize),
    /// The shards were loaded from files, so the page has no file to encode again.
    #[error("these shards were not made here")]
    NoOriginal,
    #[error("only the sample picture can be edited")]
    NotTheSample,
    /// An edit was refused, because fewer than k shards could be patched.
    #[error("{} could take a patch, and the new version would need k = {k}", counted(*patched, "shard"))]
    TooFewPatched { patched: usize, k: usize },
    /// Stands in for the library's own errors, which speak of a list of inputs that the user never sees.
    #[error("no shard is left that can say which file it belongs to")]
    NoUsableShard,
    /// Every file that was given had to be skipped.
    #[error("{}", why_nothing_opened(.0))]
    NothingOpened(Vec<SkippedFile>),
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// The message of an error from the library or the browser.
    #[error("{0}")]
    Other(String),
}

fn why_nothing_opened(skipped: &[SkippedFile]) -> String {
    match skipped {
        [] => "there is no file in it".into(),
        _ if skipped.iter().any(|file| file.reason != SkipReason::NotAShard) => {
            describe_skipped(skipped)
        }
        [only] => format!("{} is no shard, and holds none", only.name),
        _ => "there is no shard among them. To protect files, give one at a time".into(),
    }
}

impl From<bytes::Error> for FileError {
    fn from(error: bytes::Error) -> FileError {
        match error {
            bytes::Error::Empty | bytes::Error::Unusable(_) | bytes::Error::NoSuchFile(_) => {
                FileError::NoUsableShard
            }
            error => FileError::Other(error.to_string()),
        }
    }
}

impl From<crate::Error> for FileError {
    fn from(error: crate::Error) -> FileError {
        FileError::Other(error.to_string())
    }
}

impl From<io::Error> for FileError {
    fn from(error: io::Error) -> FileError {
        FileError::Other(error.to_string())
    }
}
