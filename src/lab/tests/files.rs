use std::io::Cursor;

use crate::Kind;
use crate::bytes::FileCode;
use crate::lab::files::archive::{pack, unpack};
use crate::lab::files::{
    MAX_FILES, check_total, picture_type, sample, shard_name, split_shard_name,
};

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = Vec::new();
    pack(files.iter().map(|&(name, bytes)| (name.to_string(), bytes)).collect(), &mut zip).unwrap();
    zip
}

fn unzipped(zip: &[u8]) -> Result<Vec<(String, Vec<u8>)>, String> {
    unpack(Cursor::new(zip))
}

#[test]
fn a_zip_keeps_every_file_under_a_safe_name() {
    let zip = zipped(&[("é.00.shard", b"one"), ("é.00.shard", b"two"), ("../up", b"")]);
    let expected = [("é.00.shard", &b"one"[..]), ("1-é.00.shard", b"two"), (".._up", b"")];
    assert_eq!(
        unzipped(&zip).unwrap(),
        expected.map(|(name, bytes)| (name.into(), bytes.to_vec()))
    );
}

#[test]
fn a_shard_damaged_inside_its_zip_still_comes_out() {
    let mut zip = zipped(&[("a", b"some payload")]);
    let at = zip.windows(4).position(|window| window == b"some").unwrap();
    zip[at] = b'S';
    assert_eq!(unzipped(&zip).unwrap()[0].1, b"Some payload");
}

#[test]
fn a_cut_or_crowded_zip_is_refused() {
    let zip = zipped(&[("a", b"payload")]);
    for length in 0..zip.len() {
        assert!(unzipped(&zip[..length]).unwrap_err().contains("not a readable zip"));
    }
    assert!(
        unzipped(&zipped(&[("a", &b""[..]); MAX_FILES + 1])).unwrap_err().contains("257 files")
    );
}

#[test]
fn the_limit_admits_256_mib_at_twice_the_size() {
    let total = |len| 20 * FileCode::new(Kind::Msr, 20, 10, 18).unwrap().shard_len(len);
    assert_eq!(check_total(20, total(256 << 20)), Ok(()));
    assert!(check_total(20, total(300_000_000)).unwrap_err().contains("limit of 600.0 MB"));
}

#[test]
fn names_and_pictures_are_recognised() {
    assert_eq!(split_shard_name(&shard_name("a.b.png", 7)), Some(("a.b.png", 7)));
    assert_eq!(split_shard_name("a.shard"), None);
    assert_eq!(picture_type(&sample::picture()), Some("image/bmp"));
    assert_eq!(picture_type(b"<svg xmlns="), None);
}
