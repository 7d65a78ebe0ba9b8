//! Reading zips, tars and gzip files, and writing the page's own zip.
//!
//! A module imports only from those listed before it.

pub mod format;

pub mod entry;

mod zip_header;

mod zip_scan;

mod zip_reader;

mod tar_reader;

pub mod reader;

pub mod zip_writer;
