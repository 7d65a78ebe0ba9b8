//! Reads any bytes as a script of edits to true shards or pieces, and checks what the library makes
//! of the result. Random bytes alone would never get past a label's check. The fuzzer shares this.

use std::io::Cursor;

use regenlab::Kind::{Mbr, Msr};
use regenlab::bytes::{self, FileCode};

use crate::disks::Disk;

pub fn check(script: &[u8]) {
    // The script as it stands is an input too.
    assert_eq!(bytes::inspect(Cursor::new(script)).is_ok(), is_helper(script));
    bytes::decode(&[script], None).ok();
    bytes::repair(&[script]).ok();
    bytes::inspect_patch(Cursor::new(script)).ok();

    let Some((&[code, len, mode], edits)) = script.split_first_chunk() else { return };
    let codes = [(Msr, 7, 3, 4), (Mbr, 7, 3, 4), (Msr, 8, 2, 4), (Msr, 3, 1, 1), (Mbr, 5, 1, 2)];
    let (kind, n, k, d) = codes[usize::from(code) % codes.len()];
    let file: Vec<u8> = (0..len).map(|at| at.wrapping_mul(151)).collect();
    let code = FileCode::new(kind, n, k, d).unwrap();
    if mode % 4 == 2 {
        return check_patch(&code, &file, mode / 4, edits);
    }
    let (shards, pinned) = (code.encode(&file), Some(bytes::file_digest(&file)));
    let piece = |shard: &Vec<u8>| bytes::helper_piece(shard, 0).unwrap();
    let repairs = mode % 2 == 1;
    let honest = if repairs { shards[1..].iter().map(piece).collect() } else { shards.clone() };

    let (mut inputs, mut forgeries, mut bad_bytes) = (honest.clone(), 0, Vec::new());
    for &[action, which, high, low, value] in edits.as_chunks().0.iter().take(40) {
        let (which, at) = (usize::from(which) % inputs.len(), u16::from_be_bytes([high, low]));
        let other = inputs[usize::from(value) % inputs.len()].clone();
        let input = &mut inputs[which];
        let at = usize::from(at) % (input.len() + 1);
        match action % 8 {
            0 => input.truncate(at),
            1 => input.insert(at, value),
            2 => drop(input.splice(at.., other.into_iter().skip(at))),
            3 => inputs.push(other),
            4 => {
                forge(input, at, value);
                forgeries += 1;
            }
            5 => input.resize(input.len() + usize::from(value), 0),
            6 => bad_bytes.push((which, at..at + usize::from(value))),
            _ => input.iter_mut().skip(at).take(1).for_each(|byte| *byte ^= value),
        }
    }

    let intact = honest.iter().filter(|input| inputs.contains(input)).count();
    let wrong: Vec<usize> = (0..inputs.len()).filter(|&i| !honest.contains(&inputs[i])).collect();
    let (outcome, truth, needed) = if repairs {
        (bytes::repair(&inputs).map(|(shard, report)| (shard, report.bad)), &shards[0], d)
    } else {
        for input in &inputs {
            assert_eq!(bytes::inspect(Cursor::new(input)).is_ok(), is_helper(input));
        }
        check_other_readers(&inputs, &file, &shards, intact >= k);
        (bytes::decode(&inputs, pinned).map(|(file, report)| (file, report.bad)), &file, k)
    };
    match outcome {
        // Nothing pins a repair, so helpers that forge their metadata can name any shard.
        Ok(_) if repairs && forgeries > 0 && intact < needed => {}
        Ok((output, bad)) => {
            assert_eq!(output, *truth);
            let named: Vec<usize> = bad.iter().map(|bad| bad.index).collect();
            assert!(forgeries > 0 || named == wrong, "named {named:?} of {wrong:?}");
        }
        Err(error) => assert!(intact < needed || (repairs && forgeries > 0), "{error}"),
    }

    // The same through streams with unreadable bytes.
    let disk = |(index, input): (usize, &Vec<u8>)| {
        let bad = bad_bytes.iter().filter(|bad| bad.0 == index).map(|bad| bad.1.clone());
        Disk::new(input.clone(), bad.collect())
    };
    let (mut disks, mut output) =
        (inputs.iter().enumerate().map(disk).collect::<Vec<_>>(), Vec::new());
    let is_readable =
        |input: &&Vec<u8>| disks.iter().any(|disk| disk.bytes == **input && disk.bad.is_empty());
    let is_due = honest.iter().filter(is_readable).count() >= needed;
    if !repairs {
        let nodes = inputs.iter().enumerate().map(|input| Ok(disk(input)));
        match bytes::collect_stream(nodes, || Ok(Vec::new()), bytes::file_digest(&file)) {
            Ok(collected) => assert_eq!(collected.output, file),
            Err(error) => assert!(!is_due, "{error}"),
        }
    }
    let outcome = match repairs {
        true => bytes::repair_pinned_stream(&mut disks, &mut output, pinned).map(drop),
        false => bytes::decode_stream(&mut disks, &mut output, pinned).map(drop),
    };
    match outcome {
        Ok(()) => assert!(output == *truth || (repairs && forgeries > 0 && !is_due)),
        Err(error) => assert!(!is_due || (repairs && forgeries > 0), "{error}"),
    }
}

fn check_other_readers(inputs: &[Vec<u8>], file: &[u8], shards: &[Vec<u8>], is_due: bool) {
    let digest = bytes::file_digest(file);
    match bytes::collect(inputs, digest) {
        Ok((collected, _)) => assert_eq!(collected, file),
        Err(error) => assert!(!is_due, "{error}"),
    }
    match bytes::restore(inputs, Some(digest)) {
        // A forgery can turn a shard into one of the same file under another code.
        Ok((restored, report)) => {
            let info = report.file;
            let code = FileCode::new(info.kind, info.n, info.k, info.d).unwrap();
            assert!(restored == shards || restored == code.encode(file));
        }
        Err(error) => assert!(!is_due, "{error}"),
    }
}

/// Edits the file, its patch or its shard. The result is the new shard, or an error that changes nothing.
fn check_patch(code: &FileCode, before: &[u8], node: u8, edits: &[u8]) {
    let node = usize::from(node) % code.code().n();
    let edit = |bytes: &mut Vec<u8>, target: u8| {
        let edits = edits.as_chunks().0.iter().take(40).filter(|edit| edit[1] % 3 == target);
        for &[action, _, high, low, value] in edits {
            let at = usize::from(u16::from_be_bytes([high, low])) % (bytes.len() + 1);
            match action % 4 {
                0 => bytes.truncate(at),
                1 => bytes.insert(at, value),
                _ => bytes.iter_mut().skip(at).take(1).for_each(|byte| *byte ^= value),
            }
        }
    };
    let mut after = before.to_vec();
    edit(&mut after, 0);
    let honest = (code.encode(before).remove(node), code.patches(before, &after).remove(node));
    let (mut shard, mut patch) = honest.clone();
    edit(&mut shard, 1);
    edit(&mut patch, 2);
    // With its check made right again, a changed patch reaches the code behind that check.
    if let Some(end) = patch.len().checked_sub(16).filter(|_| edits.len() % 2 == 1) {
        let check = blake3::hash(&patch[..end]);
        patch[end..].copy_from_slice(&check.as_bytes()[..16]);
    }
    let mut in_place = Cursor::new(shard.clone());
    let is_applied = bytes::apply_patch_in_place(&mut in_place, Cursor::new(&patch)).is_ok();
    match bytes::apply_patch(&shard, &patch) {
        Ok(patched) => {
            assert_eq!(patched, code.encode(&after)[node]);
            assert!(is_applied && *in_place.get_ref() == patched);
            assert_eq!(bytes::apply_patch(&patched, &patch).unwrap(), patched);
        }
        Err(_) => assert!(!is_applied && *in_place.get_ref() == shard && (shard, patch) != honest),
    }
}

fn is_helper(shard: &[u8]) -> bool {
    (0..2).any(|lost| bytes::helper_piece(shard, lost).is_ok())
}

/// Sets a byte, then makes both labels and the trailer pass their checks again.
pub fn forge(input: &mut [u8], at: usize, value: u8) {
    let Some(end) = input.len().checked_sub(16).filter(|&end| end >= 32 && at < end) else {
        return;
    };
    input[at] = value;
    let check = blake3::hash(&input[..12]);
    input[12..16].copy_from_slice(&check.as_bytes()[..4]);
    input.copy_within(..16, end);
    let digests = 1 + usize::from(input[7]) + usize::from(input[5]);
    if let Some(start) = end.checked_sub(8 + 32 * digests + 16) {
        let check = blake3::hash(&[&input[6..10], &input[start..end - 16]].concat());
        input[end - 16..end].copy_from_slice(&check.as_bytes()[..16]);
    }
}
