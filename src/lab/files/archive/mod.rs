//! Reading zips, tars and gzip files, and writing the page's own zip.
//!
//! A module imports only from those listed before it.
//!
//! `format` tells the formats apart, and `reader` reads any of them as a series of `entry` values.
//! `zip_reader` reads a zip. It uses `zip_scan` for a damaged one, and `zip_header` to parse one header.

pub mod format;

pub mod entry;

mod zip_header;

mod zip_scan;

mod zip_reader;

mod tar_reader;

pub mod reader;

pub mod zip_writer;
