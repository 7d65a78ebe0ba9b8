//! What the files page needs beside the byte codec: limits, names, zips and a sample.

pub mod archive;
pub mod sample;

/// The most bytes that the page holds in all shards together.
pub const MAX_BYTES: u64 = 600_000_000;
/// The most files that can be opened as shards at once.
pub const MAX_FILES: usize = 256;

/// Refuses a set of shards that the page could not hold.
pub fn check_total(count: usize, bytes: u64) -> Result<(), String> {
    if count > MAX_FILES {
        Err(format!("there are {count} files, and the page takes at most {MAX_FILES}"))
    } else if bytes > MAX_BYTES {
        let [total, limit] = [bytes, MAX_BYTES].map(size_in_words);
        Err(format!("the shards come to {total} together, past the page’s limit of {limit}"))
    } else {
        Ok(())
    }
}

pub fn size_in_words(bytes: u64) -> String {
    let units = [(1_000_000_000, "GB"), (1_000_000, "MB"), (1_000, "kB")];
    match units.into_iter().find(|&(unit, _)| bytes >= unit) {
        Some((unit, name)) => {
            let tenths = bytes.div_ceil(unit / 10);
            format!("{}.{} {name}", tenths / 10, tenths % 10)
        }
        None => crate::codec::error::counted(bytes as usize, "byte"),
    }
}

pub fn shard_name(file: &str, node: usize) -> String {
    format!("{file}.{node:02}.shard")
}

/// The file and the node that a name from `shard_name` stands for.
pub fn split_shard_name(name: &str) -> Option<(&str, usize)> {
    let (file, node) = name.strip_suffix(".shard")?.rsplit_once('.')?;
    Some((file, node.parse().ok()?))
}

/// The type of a picture that browsers show and that can hold no script.
pub fn picture_type(head: &[u8]) -> Option<&'static str> {
    match head {
        [0x89, b'P', b'N', b'G', ..] => Some("image/png"),
        [0xFF, 0xD8, 0xFF, ..] => Some("image/jpeg"),
        [b'G', b'I', b'F', b'8', ..] => Some("image/gif"),
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => Some("image/bmp"),
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Some("image/webp"),
        _ => None,
    }
}
