//! Beside `clay-codes`, another MSR code, at [20,10,18] on 16 MB: from memory to new vectors.
//!
//! The peer has no digests, so it is given the hashing that our format does for the same job.

use std::hint::black_box;

use blake3::hash;
use clay_codes::ClayCode;

use crate::race::{Entrant, print, race};
use crate::{Kind, bytes, file_code, noise};

const LEN: usize = 16_000_000;
const TURNS: usize = 25;

/// Races the peer, then ours. Prints how our first entrant stands to the target.
fn contest(title: &str, target: f64, entrants: Vec<Entrant>) {
    let speeds = race(&format!("{title}, beside clay-codes"), TURNS, 1, entrants);
    let verdict = if speeds[1] / speeds[0] >= target { "met" } else { "missed" };
    print(&format!("  target {target:.1}×: {verdict}"));
}

fn hash_all<'a>(parts: impl IntoIterator<Item = &'a [u8]>) {
    for part in parts {
        black_box(hash(part));
    }
}

pub fn run() {
    let (file, code, clay) = (noise(LEN), file_code(Kind::Msr), ClayCode::new(10, 10, 18).unwrap());
    let (shards, chunks, digest) =
        (code.encode(&file), clay.encode(&file), bytes::file_digest(&file));

    let theirs = Entrant::new("clay-codes, hashing the file and 20 shards", LEN, || {
        hash_all(clay.encode(&file).iter().chain([&file]).map(Vec::as_slice));
    });
    contest("Encode", 3.0, vec![theirs, Entrant::new("encode", LEN, || drop(code.encode(&file)))]);

    let clay_decoder = |first: usize, hashes_shards: bool| {
        let slot = |node| (first..first + 10).contains(&node).then(|| &chunks[node][..]);
        let slots: Vec<Option<&[u8]>> = (0..20).map(slot).collect();
        let name = if hashes_shards { "the file and 10 shards" } else { "only the file" };
        let clay = &clay;
        Entrant::new(format!("clay-codes, hashing {name}"), LEN, move || {
            hash_all(slots.iter().flatten().copied().filter(|_| hashes_shards));
            assert_eq!(bytes::file_digest(&clay.decode_rows(&slots).unwrap()[..LEN]), digest);
        })
    };
    let ours =
        Entrant::new("decode", LEN, || drop(bytes::decode(&shards[..10], Some(digest)).unwrap()));
    contest("Decode from the worst 10 shards", 3.0, vec![clay_decoder(10, true), ours]);

    let collector = |name, first: usize| {
        let shards = &shards[first..];
        Entrant::new(name, LEN, move || drop(bytes::collect(shards, digest).unwrap()))
    };
    let entrants = vec![
        clay_decoder(0, true),
        collector("collect, from node 0", 0),
        collector("collect, from node 10", 10),
        clay_decoder(0, false),
    ];
    contest("All nodes healthy", 1.0, entrants);
    let nodes = shards.iter().map(|shard| Ok(std::io::Cursor::new(shard)));
    let read = bytes::collect_stream(nodes, || Ok(std::io::sink()), digest).unwrap().read;
    let ratio = read.iter().sum::<u64>() as f64 / LEN as f64;
    print(&format!("  collect reads {ratio:.4} times the file; the target is at most 1.05"));

    let (chunk_len, mut sent) = (chunks[0].len(), vec![None; 20]);
    let part_len = chunk_len / clay.sub_chunk_no;
    for (helper, parts) in clay.minimum_to_repair(0, &(1..20).collect::<Vec<_>>()).unwrap() {
        let parts = parts.iter().flat_map(|part| &chunks[helper][part * part_len..][..part_len]);
        sent[helper] = Some(parts.copied().collect::<Vec<u8>>());
    }
    let (sent, due): (Vec<_>, _) = (sent.iter().map(Option::as_deref).collect(), hash(&chunks[0]));
    let pieces: Vec<_> =
        shards[1..19].iter().map(|shard| bytes::helper_piece(shard, 0).unwrap()).collect();
    let theirs = Entrant::new("clay-codes, hashing the shard", LEN / 10, || {
        assert_eq!(hash(&clay.repair_rows(0, &sent, chunk_len).unwrap()), due);
    });
    let ours = Entrant::new("repair", LEN / 10, || drop(bytes::repair(&pieces).unwrap()));
    contest("Repair from 18 pieces", 1.3, vec![theirs, ours]);
}
