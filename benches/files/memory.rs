//! End to end on 10 MB, with hashing: the streaming API, from memory to a sink.

use std::io::{Cursor, sink};

use crate::race::{Entrant, race};
use crate::{Kind, bytes, file_code, noise};

const LEN: usize = 10_000_000;

pub fn run() {
    let file = noise(LEN);
    for kind in [Kind::Msr, Kind::Mbr] {
        let code = file_code(kind);
        let shards = code.encode(&file);
        let alpha = code.code().alpha();
        let payload = LEN.div_ceil(code.code().message_length()) * alpha;
        // Spoils each payload byte that `is_wrong` picks by node and offset.
        let spoiled = |is_wrong: &dyn Fn(usize, usize) -> bool| {
            let mut shards = shards.clone();
            for (node, shard) in shards.iter_mut().enumerate() {
                let wrong = (0..payload).filter(|&at| is_wrong(node, at));
                wrong.for_each(|at| shard[16 + at] ^= file[node * 1000 + at] | 1);
            }
            shards
        };
        let ranks = noise(payload / alpha + 1024);
        let stripe_of = |at: usize| at / (alpha * 1024) * 1024 + at % 1024;
        let in_full_block = |at: usize| at < payload - payload % (alpha * 1024);
        let entrants = vec![
            decoder("decode 20 shards", shards.clone(), 0),
            decoder("decode 10 shards", shards[..10].to_vec(), 0),
            decoder("decode, 5 wholly wrong", spoiled(&|node, _| node < 5), 5),
            decoder(
                "decode, 4 KB wrong in each shard",
                spoiled(&|node, at| at / 4096 == 10 * node),
                20,
            ),
            decoder(
                "decode, 1 byte in 10,007 wrong",
                spoiled(&|node, at| at % 10_007 == 97 * node),
                20,
            ),
            Entrant::new("encode", LEN, || {
                code.encode_stream(&file[..], &mut [sink(); 20]).unwrap();
            }),
        ];
        race(&format!("{kind}, 10 MB in memory, in bytes of the file"), 15, 1, entrants);

        // Five of the twenty nodes, which change from each stripe to the next.
        let worst = spoiled(&|node, at| {
            let rank = usize::from(ranks[stripe_of(at)]);
            in_full_block(at) && (node * [1, 3, 7, 9, 11, 13, 17, 19][rank % 8] + rank / 8) % 20 < 5
        });
        race(
            &format!("{kind}, at the limit"),
            2,
            1,
            vec![decoder("decode, 5 wrong in every stripe", worst, 20)],
        );

        let piece = |shard: &Vec<u8>| Cursor::new(bytes::helper_piece(shard, 0).unwrap());
        let pieces: Vec<_> = shards[1..].iter().map(piece).collect();
        let repairer = |count: usize| {
            let mut pieces = pieces[..count].to_vec();
            Entrant::new(format!("repair from {count} pieces"), payload, move || {
                bytes::repair_stream(&mut pieces, sink()).unwrap();
            })
        };
        let helper = Entrant::new("make a piece", payload, || {
            bytes::helper_piece_stream(Cursor::new(&shards[1]), 0, sink()).unwrap();
        });
        let entrants = vec![repairer(18), repairer(19), helper];
        race(&format!("{kind}, 10 MB in memory, in bytes of a shard"), 30, 1, entrants);
    }
}

fn decoder(name: &str, shards: Vec<Vec<u8>>, bad: usize) -> Entrant<'static> {
    let mut shards: Vec<_> = shards.into_iter().map(Cursor::new).collect();
    Entrant::new(name, LEN, move || {
        assert_eq!(bytes::decode_stream(&mut shards, sink(), None).unwrap().bad.len(), bad);
    })
}
