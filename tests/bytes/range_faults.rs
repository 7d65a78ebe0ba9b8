//! Range reads from shards that are wrong, missing or forged.

use std::io::Cursor;

use regenlab::Kind::{Mbr, Msr};
use regenlab::bytes::{self, Fault};

use crate::disks::Disk;
use crate::range_edits;
use crate::support::{
    BLOCK, GROUP, LABEL, Random, Sample, all, asked, code, faults, forged, usual_codes,
};

/// A shard that passes every check of its own: its labels and trailer are valid.
fn lie(sample: &Sample, other: &Sample, node: usize, random: &mut Random) -> Vec<u8> {
    let shard = &sample.shards[node];
    let noise = random.bytes(sample.payload().len());
    let colluding = other.shards[node][other.payload()].to_vec();
    let other_node = ((node + 1 + random.below(sample.n - 1)) % sample.n) as u8;
    match random.below(6) {
        0 => forged(shard, |parts| parts.payload = noise),
        1 => forged(shard, |parts| parts.payload = colluding),
        2 => other.shards[node].clone(),
        3 => forged(shard, |parts| parts.fields[6] = other_node),
        4 => forged(&other.shards[node], |parts| parts.file_len = random.below(1 << 30) as u64),
        _ => [code(Msr, 2, 1, 1), code(Mbr, 64, 40, 40)][random.below(2)]
            .encode(&other.file)
            .remove(0),
    }
}

#[test]
fn any_faults_within_the_bound_give_the_range_and_only_their_nodes_are_named() {
    let random = &mut Random::new(1);
    for code in usual_codes() {
        let sample = Sample::new(&code, 300_000, 2);
        let other = Sample::new(&code, 300_000, 3);
        let spare = sample.n - sample.k;
        for _ in 0..40 {
            let liars = random.below(spare / 2 + 1);
            let victims = random.choose(spare - liars, sample.n);
            let mut shards = sample.shards.clone();
            for (place, &node) in victims.iter().enumerate() {
                shards[node] =
                    if place < liars { lie(&sample, &other, node, random) } else { Vec::new() };
            }
            let report = sample.reads(&shards, &random.range(sample.file.len()));
            assert!(
                report.bad.iter().all(|bad| victims.contains(&bad.index)),
                "{code:?}: {report:?}"
            );
        }
    }
}

#[test]
fn each_liar_costs_two_more_nodes_and_is_named() {
    let random = &mut Random::new(4);
    for code in usual_codes() {
        let sample = Sample::new(&code, 300_000, 5);
        let other = Sample::new(&code, 300_000, 6);
        for liars in 0..=(sample.n - sample.k) / 2 {
            let victims = random.choose(liars, sample.k + liars.saturating_sub(1));
            let mut shards = sample.shards.clone();
            for &node in &victims {
                let payload = other.shards[node][other.payload()].to_vec();
                shards[node] = forged(&shards[node], |parts| parts.payload = payload);
            }
            let report = sample.reads(&shards, &random.range(sample.file.len()));
            let asked = asked(&report);
            assert!(asked.len() <= sample.k + 2 * liars, "{code:?}: {asked:?}");
            let met = victims.into_iter().filter(|node| asked.contains(node));
            assert_eq!(faults(&report.bad), all(Fault::Damaged, met), "{code:?}");
        }
    }
}

#[test]
fn the_bound_holds_for_each_stripe_and_nothing_outside_the_blocks_matters() {
    let random = &mut Random::new(7);
    for code in usual_codes() {
        let sample = Sample::new(&code, 400_000, 8);
        let range = 200_000..200_100;
        let blocks = sample.blocks_of(&range);
        let mut disks = Vec::new();
        for (node, shard) in sample.shards.iter().enumerate() {
            // Every node is wrong in one stripe and unreadable in another, and noise elsewhere.
            let mut bytes = random.bytes(shard.len());
            bytes[..LABEL].copy_from_slice(&shard[..LABEL]);
            bytes[blocks.clone()].copy_from_slice(&shard[blocks.clone()]);
            random.spoil(&mut bytes[blocks.start + node]);
            let unreadable = blocks.start + 100 + node;
            disks.push(Disk::new(bytes, Vec::from_iter(Some(unreadable..unreadable + 1))));
        }
        let index = Cursor::new(bytes::range_index(&sample.file));
        let digest = bytes::file_digest(&sample.file);
        let mut part = Vec::new();
        let report =
            bytes::read_range_stream(&mut disks, digest, index, 200_000..200_100, &mut part);
        assert_eq!(part, sample.file[range]);
        assert_eq!(faults(&report.unwrap().bad), all(Fault::Damaged, 0..sample.n));
    }
}

/// The liars store a file that differs only beside the range's group, in a stripe that honest nodes
/// 0 and 3 hold unchanged. Of the first five nodes, only honest node 1 then disagrees with it.
#[test]
fn liars_cannot_frame_an_honest_node_through_bytes_that_the_index_does_not_check() {
    let sample = Sample::new(&code(Mbr, 9, 3, 8), 100_000, 9);
    let symbols = sample.code.code();
    let is_unchanged_on = |difference: &Vec<u16>, node: usize| {
        symbols.encode(difference).unwrap().c.to_columns()[node].iter().all(|&symbol| symbol == 0)
    };
    // The last three of the 21 symbols are a row of A₂, which can vanish on any two nodes.
    let with_last_row =
        |value: u32| [vec![0; 18], vec![1, value as u16 % 256, value as u16 / 256]].concat();
    let mut differences = (0..1 << 16).map(with_last_row);
    let difference =
        differences.find(|each| is_unchanged_on(each, 0) && is_unchanged_on(each, 3)).unwrap();
    let mut false_file = sample.file.clone();
    for (position, &symbol) in difference.iter().enumerate() {
        false_file[position * BLOCK] ^= symbol as u8;
    }
    assert!(false_file[..GROUP] == sample.file[..GROUP]);

    let false_shards = sample.code.encode(&false_file);
    let mut shards = sample.shards.clone();
    for liar in [2, 4] {
        shards[liar][sample.payload()].copy_from_slice(&false_shards[liar][sample.payload()]);
    }
    // This makes the first round fail, so that there is a second.
    shards[2][LABEL + 1] ^= 1;
    assert_eq!(faults(&sample.reads(&shards, &(0..100)).bad), all(Fault::Damaged, [2, 4]));

    // The same holds if the next block, which would show the rest, is lost on every node.
    shards.iter_mut().for_each(|shard| shard[LABEL + 8 * BLOCK..].fill(1));
    assert_eq!(faults(&sample.reads(&shards, &(0..100)).bad), all(Fault::Damaged, [2, 4]));
}

#[test]
fn past_the_bound_a_read_gives_the_right_bytes_or_none() {
    let random = &mut Random::new(10);
    let mut refused = 0;
    for code in usual_codes() {
        let sample = Sample::new(&code, 40_000, 11);
        let other = Sample::new(&code, 40_000, 12);
        let index = bytes::range_index(&sample.file);
        for liars in (sample.n - sample.k) / 2 + 1..=sample.n {
            let mut shards = sample.shards.clone();
            for node in random.choose(liars, sample.n) {
                shards[node] = lie(&sample, &other, node, random);
            }
            refused +=
                usize::from(sample.try_range(&shards, &index, &random.range(40_000)).is_err());
        }
    }
    assert!(refused > 0);
}

#[test]
fn k_shards_of_the_pinned_version_are_enough_among_those_of_another() {
    let code = code(Msr, 20, 10, 18);
    let [new, old] = [13, 14].map(|seed| Sample::new(&code, 200_000, seed));
    let shards = [&old.shards[..10], &new.shards[10..]].concat();
    assert_eq!(faults(&new.reads(&shards, &(500..600)).bad), all(Fault::Stray, 0..10));
    assert_eq!(old.reads(&shards, &(500..600)).bad, []);
}

#[test]
fn one_spare_makes_up_for_one_liar_and_the_last_label_for_the_first() {
    let sample = Sample::new(&code(Msr, 7, 3, 4), 50_000, 15);
    let mut shards = sample.shards[..4].to_vec();
    shards[1][LABEL] ^= 1;
    assert_eq!(faults(&sample.reads(&shards, &(0..9)).bad), [(1, Fault::Damaged)]);

    let mut shards = sample.shards[..3].to_vec();
    shards[0][9] ^= 1;
    shards[2].truncate(sample.blocks_of(&(0..9)).end);
    assert_eq!(faults(&sample.reads(&shards, &(0..9)).bad), [(0, Fault::Damaged)]);
}

#[test]
fn a_long_read_stops_asking_a_liar() {
    let mut sample = Sample::new(&code(Msr, 7, 3, 4), 4_000_000, 16);
    let payload = sample.payload();
    sample.shards[0][payload].fill(7);
    let report = sample.reads(&sample.shards, &(0..4_000_000));
    assert_eq!(faults(&report.bad), [(0, Fault::Damaged)]);
    assert!(report.read[0] < 300_000, "{report:?}");
}

#[test]
fn random_edits_never_give_a_panic_or_wrong_bytes() {
    let mut random = Random::new(17);
    for round in 0..1000 {
        range_edits::check(&random.bytes(5 + 5 * (round % 8)));
    }
}
