//! The commands of the Files tab, run on blobs.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use super::blob_data::BlobData;
use super::blobs::{BlobReader, BlobWriter, ReadProgress};
use crate::lab::files::command::{FileRequest, FileResponse};
use crate::lab::files::error::FileResult;
use crate::lab::files::work::file_io::FileIo;
use crate::lab::files::work::run::run;

pub fn run_on_blobs(request: FileRequest<BlobData>) -> FileResult<FileResponse<BlobData>> {
    // The progress stays at zero until the command says how much it will read.
    let progress = Rc::new(RefCell::new(ReadProgress::expecting(u64::MAX)));
    run(&BlobIo { progress }, request)
}

struct BlobIo {
    /// Shared by all the readers of one command.
    progress: Rc<RefCell<ReadProgress>>,
}

impl FileIo for BlobIo {
    type Data = BlobData;
    type Reader = BlobReader;
    type Writer = BlobWriter;

    fn reader(&self, data: &BlobData) -> BlobReader {
        BlobReader::new(data.0.clone(), self.progress.clone())
    }

    fn finish(&self, writer: BlobWriter) -> io::Result<BlobData> {
        writer.finish().map(BlobData)
    }

    fn with_media_type(&self, BlobData(blob): BlobData, media_type: &str) -> BlobData {
        let typed = blob.slice_with_f64_and_f64_and_content_type(0.0, blob.size(), media_type);
        BlobData(typed.unwrap_or(blob))
    }

    fn expect_to_read(&self, bytes: u64) {
        self.progress.replace(ReadProgress::expecting(bytes));
    }
}
