//! The messages between the page and a worker.
//!
//! Table I is the paper's table of how many stored symbols an update changes, for each generator and code.

use serde::{Deserialize, Serialize};

use super::blob_data::{BlobData, NamedBlob};
use crate::Tally;
use crate::lab::experiments::batch::Batch;
use crate::lab::experiments::chart::model::Chart;
use crate::lab::files::command::{FileRequest, FileResponse};
use crate::lab::files::error::FileResult;

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// What this link opens, as LaTeX: a run's worked solution, an exercise or a homework sheet.
    ExportLatex(String),
    /// This link's run, as a JSON file.
    ExportRun(String),
    /// Read this saved run, and give back its link.
    OpenRun(NamedBlob),
    /// Some runs of this link's experiment.
    Simulate {
        link: String,
        batch: Batch,
    },
    /// Table I and the charts that need no simulation, for this [n, k, d].
    Theory([usize; 3]),
    Files(FileRequest<BlobData>),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// An exported text file.
    Exported {
        name: String,
        text: String,
    },
    /// The link of the saved run that was opened.
    OpenedRun(String),
    /// A tally for each of the batch's points. `batch` holds the runs that there was no time for.
    Simulated {
        batch: Batch,
        tallies: Vec<Counts>,
    },
    /// A column of Table I: the mean for each generator, if there is such a code.
    TableColumn {
        column: usize,
        means: Vec<Option<f64>>,
    },
    /// The chart of an update's mean cost as n grows.
    UpdateCosts(Box<Chart>),
    /// The chart that compares the heaviest row of the paper's generator matrix with those of other
    /// generators.
    UpdateRatio(Box<Chart>),
    /// The share of a file command that is done.
    Progress(f64),
    Files(Box<FileResult<FileResponse<BlobData>>>),
    /// The last reply to `Request::Theory`.
    Done,
    Failed(String),
}

/// A `Tally` in transit, with its fields in the order of the conversions below. The public type has no
/// serialised form to keep stable.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Counts(usize, usize, usize, u64, u64, Option<usize>);

impl From<Tally> for Counts {
    fn from(
        Tally { runs, failures, wrong_accepts, reads, squared_reads, first_failure }: Tally,
    ) -> Counts {
        Counts(runs, failures, wrong_accepts, reads, squared_reads, first_failure)
    }
}

impl From<Counts> for Tally {
    fn from(
        Counts(runs, failures, wrong_accepts, reads, squared_reads, first_failure): Counts,
    ) -> Tally {
        Tally { runs, failures, wrong_accepts, reads, squared_reads, first_failure }
    }
}
