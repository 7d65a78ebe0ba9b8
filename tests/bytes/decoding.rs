//! Decoding from shards that are missing, repeated, cut, mixed or damaged.

use regenlab::Kind::{Mbr, Msr};
use regenlab::bytes::{self, Error, Fault};

use crate::support::{BLOCK, LABEL, Random, Sample, all, code, faults, usual_codes};

fn small() -> Sample {
    Sample::new(&code(Msr, 7, 3, 4), 100, 1)
}

#[test]
fn every_length_comes_back_without_padding() {
    for code in usual_codes() {
        let b = code.code().message_length();
        // The edges of a stripe, of a block, and of every batch of blocks that these codes use.
        let edges = [b, BLOCK * b, 128 * BLOCK * b.min(9), 32 * BLOCK * b];
        for len in edges.into_iter().flat_map(|edge| edge - 1..=edge + 1).chain([0, 1]) {
            let sample = Sample::new(&code, len, 2);
            assert_eq!(sample.decodes(&sample.shards[1..=sample.k]), []);
        }
    }
}

#[test]
fn zeros_at_the_end_of_a_file_are_kept() {
    for code in usual_codes() {
        for file in [vec![0], vec![0; 90], vec![7, 0, 0], [vec![7; 1000], vec![0; 1000]].concat()] {
            assert_eq!(bytes::decode(&code.encode(&file), None).unwrap().0, file);
        }
    }
}

#[test]
fn order_does_not_matter_and_a_copy_counts_once() {
    for code in usual_codes() {
        let sample = Sample::new(&code, 3000, 3);
        let mut shards: Vec<_> = sample.shards.iter().rev().take(sample.k).cloned().collect();
        shards.insert(1, shards[0].clone());
        assert_eq!(sample.decodes(&shards), []);
        shards.pop();
        let error = bytes::decode(&shards, None).unwrap_err();
        assert!(matches!(error, Error::TooFewShards { found, .. } if found == sample.k - 1));
    }
}

#[test]
fn a_damaged_copy_does_not_hide_the_intact_one() {
    let sample = small();
    let mut shards = [&sample.shards[..1], &sample.shards[..3]].concat();
    shards[0][LABEL] ^= 1;
    assert_eq!(sample.decodes(&shards), [(0, Fault::Damaged)]);
}

#[test]
fn too_few_shards_say_how_many_more_are_needed() {
    let sample = Sample::new(&code(Msr, 20, 10, 18), 3000, 4);
    let message = |count| bytes::decode(&sample.shards[..count], None).unwrap_err().to_string();
    assert_eq!(message(9), "1 more shard is needed: 9 of the 10 it takes can be used");
    assert_eq!(message(3), "7 more shards are needed: 3 of the 10 it takes can be used");
    assert!(matches!(bytes::decode(&sample.shards[..0], None), Err(Error::Empty)));
}

#[test]
fn a_flipped_byte_in_exactly_k_shards_never_gives_wrong_data() {
    for kind in [Msr, Mbr] {
        let sample = Sample::new(&code(kind, 7, 3, 4), 100, 5);
        for at in 0..sample.shards[0].len() {
            let mut shards = sample.shards[..3].to_vec();
            shards[at % 3][at] ^= 1 << (at % 8);
            if sample.payload().contains(&at) {
                let result = bytes::decode(&shards, None);
                assert!(matches!(result, Err(Error::TooFewShards { found: 2, needed: 3, .. })));
            } else {
                assert_eq!(sample.decodes(&shards), [(at % 3, Fault::Damaged)]);
            }
        }
    }
}

#[test]
fn a_garbage_header_in_the_first_shard_is_named() {
    for code in usual_codes() {
        let mut sample = Sample::new(&code, 3000, 6);
        sample.shards[0][..64].copy_from_slice(&Random::new(7).bytes(64));
        assert_eq!(sample.decodes(&sample.shards), [(0, Fault::Damaged)]);
    }
}

#[test]
fn a_shard_cut_at_any_length_or_lengthened_is_set_aside() {
    let sample = small();
    let whole = &sample.shards[1];
    let heads = (0..whole.len()).map(|len| whole[..len].to_vec());
    let tails = (1..whole.len()).map(|start| whole[start..].to_vec());
    for cut in heads.chain(tails).chain([[&whole[..], &[0]].concat(), whole.repeat(2)]) {
        let fault = if cut.len() < LABEL { Fault::Unrecognised } else { Fault::Damaged };
        assert!(
            matches!(bytes::helper_piece(&cut, 0), Err(Error::Unusable(found)) if found == fault)
        );
        let mut shards = sample.shards[..4].to_vec();
        shards[1] = cut;
        assert_eq!(sample.decodes(&shards), [(1, fault)]);
    }
}

#[test]
fn files_that_are_no_shards_are_set_aside() {
    let sample = small();
    let others =
        [vec![], b"hello".to_vec(), Random::new(8).bytes(5000), sample.pieces(0).remove(0)];
    assert_eq!(
        sample.decodes(&[&others, &sample.shards[..3]].concat()),
        all(Fault::Unrecognised, 0..4)
    );
    assert!(matches!(bytes::decode(&others, None), Err(Error::Unusable(Fault::Unrecognised))));
}

#[test]
fn mixed_files_give_the_one_with_enough_shards() {
    for code in usual_codes() {
        let [a, b] = [9, 10].map(|seed| Sample::new(&code, 3000, seed));
        let k = a.k;
        let shards = [&b.shards[..k - 1], &a.shards[..k]].concat();
        assert_eq!(a.decodes(&shards), all(Fault::Stray, 0..k - 1));

        let both = [&b.shards[..k], &a.shards[k..]].concat();
        let digests = [&a, &b].map(|sample| bytes::file_digest(&sample.file));
        let error = bytes::decode(&both, None).unwrap_err();
        assert!(error.to_string().contains("more than one whole file"));
        let Error::SeveralFiles { digests: named, .. } = error else { panic!("{error}") };
        assert!(named.len() == 2 && digests.iter().all(|digest| named.contains(digest)));

        let (file, report) = bytes::decode(&both, Some(digests[0])).unwrap();
        assert_eq!((file, faults(&report.bad)), (a.file, all(Fault::Stray, 0..k)));
        assert!(matches!(bytes::decode(&b.shards, Some(digests[0])), Err(Error::NoSuchFile(_))));
    }
}

#[test]
fn one_file_under_two_codes_is_not_ambiguous() {
    let [a, b] = [Msr, Mbr].map(|kind| Sample::new(&code(kind, 7, 3, 4), 100, 11));
    assert_eq!(a.decodes(&[&b.shards[..3], &a.shards].concat()), all(Fault::Stray, 0..3));
}

#[test]
fn any_n_minus_k_shards_may_be_wrong_in_any_way() {
    let mut random = Random::new(12);
    for code in usual_codes() {
        let sample = Sample::new(&code, 4000, 13);
        for _ in 0..30 {
            let mut shards = sample.shards.clone();
            let wrong = random.choose(sample.n - sample.k, sample.n);
            for &node in &wrong {
                let (shard, len) = (&mut shards[node], sample.shards[0].len());
                match random.below(5) {
                    0 => *shard = random.bytes(len),
                    1 => shard.truncate(random.below(len)),
                    2 => shard[random.below(len)] ^= 0x10,
                    3 => shard[sample.payload()].fill(0),
                    _ => shard[..LABEL]
                        .copy_from_slice(&sample.shards[(node + 1) % sample.n][..LABEL]),
                }
            }
            let named = sample.decodes(&shards).into_iter().map(|(index, _)| index);
            assert_eq!(all(Fault::Damaged, named), all(Fault::Damaged, wrong));
        }
    }
}

#[test]
fn a_shard_tells_what_it_is() {
    let sample = Sample::new(&code(Mbr, 7, 3, 4), 100, 14);
    let info = bytes::inspect(std::io::Cursor::new(&sample.shards[5])).unwrap();
    let file = info.file;
    assert_eq!((info.node, file.kind, file.n, file.k, file.d, file.len), (5, Mbr, 7, 3, 4, 100));
    assert_eq!(file.digest.to_string(), blake3::hash(&sample.file).to_string());
    assert_eq!(bytes::decode(&sample.shards, None).unwrap().1.file, file);
}
