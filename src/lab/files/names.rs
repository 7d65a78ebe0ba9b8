//! What a file's name, or its first bytes, say about it.

const EXTENSION: &str = ".shard";
/// The longest name that common file systems accept.
const MAX_NAME_BYTES: usize = 255;
/// What follows a name's last dot is kept as its extension only up to this length.
const MAX_EXTENSION_BYTES: usize = 16;
/// The most that a shard's name adds to its file's: a node, `.shard` and the mark of a copy.
const MAX_ENDING_BYTES: usize = 64;
/// The name of a file whose shards have all been renamed.
pub const UNNAMED: &str = "file";

/// Such as `photo.jpg.03.shard`.
pub fn shard_name(file: &str, node: usize) -> String {
    with_ending(file, &format!(".{node:02}{EXTENSION}"))
}

pub fn zip_name(file: &str) -> String {
    with_ending(file, ".shards.zip")
}

/// The name, cut if it is too long for a file system. A shard's name keeps its node.
pub fn shortened(name: &str) -> String {
    let (file, ending) = split_ending(name);
    with_ending(file, ending)
}

/// `file` and then `ending`. If that is too long, `file` loses the end of its stem.
fn with_ending(file: &str, ending: &str) -> String {
    let extension = file.rfind('.').map(|dot| &file[dot..]);
    let extension =
        extension.filter(|extension| extension.len() <= MAX_EXTENSION_BYTES).unwrap_or("");
    let stem = &file[..file.len() - extension.len()];
    let room = MAX_NAME_BYTES - extension.len() - ending.len();
    format!("{}{extension}{ending}", &stem[..stem.floor_char_boundary(room)])
}

/// Splits a shard's name into its file's name and the *ending*, such as `.03.shard`. Any other name has an
/// empty ending.
fn split_ending(name: &str) -> (&str, &str) {
    match split_shard_name(name) {
        Some((file, _)) if name.len() - file.len() <= MAX_ENDING_BYTES => name.split_at(file.len()),
        _ => (name, ""),
    }
}

/// The file and the node that a name from `shard_name` stands for, even with what a browser or a
/// file manager adds to a copy: `a.00 (1).shard`, `a.00 - Copy.SHARD`, `a.00.shard.1`.
pub fn split_shard_name(name: &str) -> Option<(&str, usize)> {
    let at = name.to_ascii_lowercase().rfind(EXTENSION)?;
    if name[at + EXTENSION.len()..].starts_with(|next: char| next.is_ascii_alphanumeric()) {
        return None;
    }
    let (file, numbered) = name[..at].rsplit_once('.')?;
    let digits = numbered.bytes().take_while(u8::is_ascii_digit).count();
    Some((file, numbered[..digits].parse().ok()?)).filter(|_| !file.is_empty())
}

/// A name for one more copy, which `split_shard_name` reads as it does the first.
pub fn copy_name(name: &str, copy: usize) -> String {
    let (file, ending) = split_ending(name);
    match ending.strip_suffix(EXTENSION) {
        Some(node) => with_ending(file, &format!("{node} ({copy}){EXTENSION}")),
        None => with_ending(file, &format!("{ending} ({copy})")),
    }
}

/// Whether this is a file that a file manager puts beside the user's own, such as `.DS_Store`.
pub fn is_file_manager_metadata(name: &str) -> bool {
    let known = [".DS_Store", "Thumbs.db", "desktop.ini"];
    name.starts_with("._") || name.ends_with("Zone.Identifier") || known.contains(&name)
}

/// The media type of a picture, from its first bytes. SVG is left out, since it can hold scripts.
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
