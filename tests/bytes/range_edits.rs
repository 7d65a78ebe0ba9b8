//! Reads any bytes as a range and a script of edits to true shards and their index, and checks what
//! a range read makes of the result. The fuzzer shares this.

use std::io::Cursor;

use regenlab::Kind::{Mbr, Msr};
use regenlab::bytes::{self, Error, FileCode};

use crate::disks::Disk;
use crate::edits::forge;

pub fn check(script: &[u8]) {
    let Some((&[code, len, start, count, fine], edits)) = script.split_first_chunk() else {
        return;
    };
    let codes = [(Msr, 7, 3, 4), (Mbr, 7, 3, 4), (Msr, 8, 2, 4), (Msr, 3, 1, 1), (Mbr, 9, 5, 6)];
    let (kind, n, k, d) = codes[usize::from(code) % codes.len()];
    // Up to four groups, and often a whole number of them.
    let scaled =
        |coarse: u8| usize::from(coarse) * 256 + usize::from(fine % 4) * usize::from(coarse % 3);
    let mut file = vec![0; scaled(len)];
    blake3::Hasher::new().finalize_xof().fill(&mut file);
    let digest = bytes::file_digest(&file);
    let range = scaled(start)..scaled(start) + scaled(count) / (1 + usize::from(fine / 4));
    let wanted = range.start as u64..range.end as u64;
    let honest = FileCode::new(kind, n, k, d).unwrap().encode(&file);
    let true_index = bytes::range_index(&file);

    // The script as it stands is an index too.
    if let Ok((part, _)) = bytes::read_range(&honest, digest, script, wanted.clone()) {
        assert_eq!(Some(&part[..]), file.get(range.clone()));
    }

    let mut disks: Vec<Disk> =
        honest.iter().map(|shard| Disk::new(shard.clone(), Vec::new())).collect();
    let mut index = true_index.clone();
    for edit in edits.as_chunks().0.iter().take(40) {
        apply(*edit, &mut disks, &mut index);
    }
    let is_honest = |disk: &Disk| disk.bad.is_empty() && honest.contains(&disk.bytes);
    let is_held =
        |shard: &&Vec<u8>| disks.iter().any(|disk| disk.bad.is_empty() && disk.bytes == **shard);
    let intact = honest.iter().filter(is_held).count();
    let wrong = disks.iter().filter(|disk| !is_honest(disk) && !disk.bytes.is_empty()).count();
    // With one input a node, this is 2·wrong + missing ≤ n − k.
    let is_within_bound = intact >= k + wrong;

    let mut part = Vec::new();
    match bytes::read_range_stream(&mut disks, digest, Cursor::new(&index), wanted, &mut part) {
        Ok(report) => {
            assert_eq!(Some(&part[..]), file.get(range));
            let accuses_honest = report.bad.iter().any(|bad| is_honest(&disks[bad.index]));
            assert!(!(is_within_bound && accuses_honest), "{report:?}");
        }
        Err(Error::RangePastEnd { file_len, .. }) => {
            assert!(file_len == file.len() as u64 && range.end > file.len() && part.is_empty());
        }
        Err(error) => {
            assert!(!is_within_bound || index != true_index, "{error}");
            assert!(file[range.start.min(file.len())..].starts_with(&part));
        }
    }
}

fn apply([action, which, high, low, value]: [u8; 5], disks: &mut Vec<Disk>, index: &mut Vec<u8>) {
    let other = disks[usize::from(value) % disks.len()].clone();
    let which = usize::from(which) % disks.len();
    let Disk { mut bytes, mut bad, .. } = disks[which].clone();
    let at = usize::from(u16::from_be_bytes([high, low]));
    let in_shard = at % (bytes.len() + 1);
    let in_index = at % (index.len() + 1);
    let flip = |bytes: &mut [u8], at: usize, count: usize| {
        bytes.iter_mut().skip(at).take(count).for_each(|byte| *byte ^= value);
    };
    match action % 12 {
        0 => bytes.truncate(in_shard),
        1 => bytes.insert(in_shard, value),
        2 => drop(bytes.splice(in_shard.., other.bytes.into_iter().skip(in_shard))),
        3 => disks.push(other),
        4 => forge(&mut bytes, in_shard, value),
        5 => forge(&mut bytes, 4 + at % 8, value % 10),
        6 => bad.push(in_shard..in_shard + usize::from(value)),
        7 => flip(&mut bytes, in_shard, 1),
        8 => flip(&mut bytes, in_shard, 5000),
        9 => flip(index, in_index, 1),
        10 => index.truncate(in_index),
        _ => {
            // A false length, with the size of index that goes with it.
            let len = at * (1 + usize::from(value % 2));
            index.resize(8 + 64 * len.div_ceil(16 * 1024).saturating_sub(1), 0);
            index[..8].copy_from_slice(&(len as u64).to_le_bytes());
        }
    }
    disks[which] = Disk::new(bytes, bad);
}
