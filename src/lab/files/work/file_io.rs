//! How commands read and write files: blobs in the worker, and vectors in tests.

use std::io::{self, Read, Seek, Write};

use crate::lab::files::archive::format::HEAD_BYTES;
use crate::lab::files::data::{FileData, NamedFile, WholeFile};
use crate::lab::files::names::picture_type;

pub trait FileIo {
    type Data: FileData;
    type Reader: Read + Seek;
    /// The default writer is a new, empty file.
    type Writer: Write + Default;

    fn reader(&self, data: &Self::Data) -> Self::Reader;

    /// Closes a writer, and returns what was written to it.
    fn finish(&self, writer: Self::Writer) -> io::Result<Self::Data>;

    /// The same bytes, tagged with a type such as `image/png` so that a browser can show them.
    fn with_media_type(&self, data: Self::Data, media_type: &str) -> Self::Data;

    /// Says about how many bytes the command will read. Its progress is the share read so far.
    fn expect_to_read(&self, bytes: u64);

    /// Enough of the first bytes to tell the file's format.
    fn read_head(&self, data: &Self::Data) -> io::Result<Vec<u8>> {
        let mut head = Vec::new();
        self.reader(data).take(HEAD_BYTES as u64).read_to_end(&mut head)?;
        Ok(head)
    }

    /// A new file with these bytes.
    fn write_new(&self, bytes: &[u8]) -> io::Result<Self::Data> {
        let mut writer = Self::Writer::default();
        writer.write_all(bytes)?;
        self.finish(writer)
    }

    /// Finds out whether the file is a picture, and if so gives it the media type that shows it.
    fn whole_file(&self, mut file: NamedFile<Self::Data>) -> io::Result<WholeFile<Self::Data>> {
        let media_type = picture_type(&self.read_head(&file.data)?);
        if let Some(media_type) = media_type {
            file.data = self.with_media_type(file.data, media_type);
        }
        Ok(WholeFile { file, is_picture: media_type.is_some(), is_sample: false })
    }
}
