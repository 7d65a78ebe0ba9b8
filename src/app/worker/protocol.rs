//! The messages between the page and a worker.

use serde::{Deserialize, Serialize};

use super::blob_data::BlobData;
use super::named::Named;
use crate::Tally;
use crate::lab::experiments::chart::Chart;
use crate::lab::files::command::{FileRequest, FileResponse};
use crate::lab::files::error::FileResult;

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// The worked solution of this link's run, as LaTeX.
    ExportLatex(String),
    /// This link's run, as a JSON file.
    ExportRun(String),
    /// The link inside a saved run.
    OpenRun(Named),
    /// The experiment of this link.
    Simulate(String),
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
    /// The points that have moved on, by index.
    Tallies(Vec<(usize, Counts)>),
    /// A row and a column of Table I, and its mean if there is such a code.
    Mean(usize, usize, Option<f64>),
    /// A chart, and its place on the page.
    Figure(usize, Figure),
    /// The share of a file command that is done.
    Progress(f64),
    Files(Box<FileResult<FileResponse<BlobData>>>),
    Done,
    Failed(String),
}

/// A `Tally` in transit. The public type has no serialised form to keep stable.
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

#[derive(Serialize, Deserialize)]
pub struct Figure {
    pub file_name: String,
    pub svg: String,
}

impl From<&Chart> for Figure {
    fn from(chart: &Chart) -> Figure {
        Figure { file_name: chart.file_name(), svg: chart.svg() }
    }
}
