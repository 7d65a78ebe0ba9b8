//! Reads any bytes as a script of edits to true shards or pieces, and checks what the library makes
//! of the result. Random bytes alone would never get past a label's check. The fuzzer shares this.

use std::io::Cursor;

use regenlab::Kind::{Mbr, Msr};
use regenlab::bytes::{self, FileCode};

pub fn check(script: &[u8]) {
    // The script as it stands is an input too.
    assert_eq!(bytes::inspect(Cursor::new(script)).is_ok(), is_helper(script));
    bytes::decode(&[script], None).ok();
    bytes::repair(&[script]).ok();

    let Some((&[code, len, mode], edits)) = script.split_first_chunk() else { return };
    let codes = [(Msr, 7, 3, 4), (Mbr, 7, 3, 4), (Msr, 8, 2, 4), (Msr, 3, 1, 1), (Mbr, 5, 1, 2)];
    let (kind, n, k, d) = codes[usize::from(code) % codes.len()];
    let file: Vec<u8> = (0..len).map(|at| at.wrapping_mul(151)).collect();
    let shards = FileCode::new(kind, n, k, d).unwrap().encode(&file);
    let piece = |shard: &Vec<u8>| bytes::helper_piece(shard, 0).unwrap();
    let repairs = mode % 2 == 1;
    let honest = if repairs { shards[1..].iter().map(piece).collect() } else { shards.clone() };

    let (mut inputs, mut forgeries) = (honest.clone(), 0);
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
        let pinned = Some(bytes::file_digest(&file));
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
}

fn is_helper(shard: &[u8]) -> bool {
    (0..2).any(|lost| bytes::helper_piece(shard, lost).is_ok())
}

/// Sets a byte, then makes both labels and the trailer pass their checks again.
fn forge(input: &mut [u8], at: usize, value: u8) {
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
