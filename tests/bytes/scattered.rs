//! Damage in every shard, which only the code itself can correct.

use regenlab::Kind::Msr;
use regenlab::bytes::{self, Error, Fault};

use crate::support::{LABEL, Random, Sample, all, code, usual_codes};

/// Changes one row or all rows of a stripe at each of the nodes.
fn spoil_stripe(sample: &mut Sample, stripe: usize, nodes: &[usize], random: &mut Random) {
    let alpha = sample.code.code().alpha();
    for &node in nodes {
        let count = [1, alpha][random.below(2)];
        for row in random.choose(count, alpha) {
            let at = LABEL + sample.offset(alpha, stripe, row);
            random.spoil(&mut sample.shards[node][at]);
        }
    }
}

/// Each run of stripes has its own `errors` wrong nodes among the first `present`.
fn spoil_runs(sample: &mut Sample, run: usize, errors: usize, present: usize, random: &mut Random) {
    for start in (0..sample.stripes()).step_by(run) {
        let nodes = random.choose(errors, present);
        for stripe in start..sample.stripes().min(start + run) {
            spoil_stripe(sample, stripe, &nodes, random);
        }
    }
}

fn samples(stripes: usize) -> impl Iterator<Item = Sample> {
    let sample = move |code: &bytes::FileCode| {
        Sample::new(code, stripes * code.code().message_length() - 1, 1)
    };
    usual_codes().into_iter().map(move |code| sample(&code))
}

#[test]
fn every_stripe_may_have_as_many_errors_as_the_code_corrects() {
    let mut random = Random::new(1);
    for run in [1, 37] {
        for mut sample in samples(2300) {
            let (n, k) = (sample.n, sample.k);
            spoil_runs(&mut sample, run, (n - k) / 2, n, &mut random);
            assert_eq!(sample.decodes(&sample.shards), all(Fault::Damaged, 0..n));
        }
    }
}

#[test]
fn two_missing_shards_cost_one_error() {
    let mut random = Random::new(2);
    for mut sample in samples(300) {
        let (present, k) = (sample.n - 2, sample.k);
        spoil_runs(&mut sample, 1, (present - k) / 2, present, &mut random);
        assert_eq!(sample.decodes(&sample.shards[..present]), all(Fault::Damaged, 0..present));
    }
}

#[test]
fn damage_to_the_metadata_of_every_shard_costs_nothing() {
    let mut random = Random::new(3);
    for mut sample in samples(300) {
        let (n, k, trailer) = (sample.n, sample.k, sample.payload().end);
        spoil_runs(&mut sample, 1, (n - k) / 2, n, &mut random);
        for (node, shard) in sample.shards.iter_mut().enumerate() {
            let label = [0, shard.len() - LABEL][node % 2];
            shard[label + random.below(LABEL)] ^= 0x10;
            random.spoil(&mut shard[trailer + 7 * node]);
        }
        assert_eq!(sample.decodes(&sample.shards), all(Fault::Damaged, 0..n));
    }
}

#[test]
fn n_minus_k_shards_may_lose_their_header_or_their_whole_ending_as_well() {
    let mut random = Random::new(4);
    for mut sample in samples(300) {
        let (n, k, trailer) = (sample.n, sample.k, sample.payload().end);
        spoil_runs(&mut sample, 1, (n - k) / 2, n, &mut random);
        for (node, shard) in sample.shards[..n - k].iter_mut().enumerate() {
            let lost = if node % 3 == 0 { 0..LABEL } else { trailer..shard.len() };
            shard[lost].fill(0);
        }
        assert_eq!(sample.decodes(&sample.shards), all(Fault::Damaged, 0..n));
    }
}

#[test]
fn only_the_damaged_shards_are_named_in_a_file_of_many_batches() {
    let mut random = Random::new(5);
    let mut sample = Sample::new(&code(Msr, 20, 10, 18), 4_000_000, 5);
    for node in 0..15 {
        spoil_stripe(&mut sample, node * 3000, &[node], &mut random);
    }
    assert_eq!(sample.decodes(&sample.shards), all(Fault::Damaged, 0..15));
}

#[test]
fn too_many_errors_in_one_stripe_never_give_wrong_data() {
    let (mut random, mut refused) = (Random::new(6), 0);
    for clean in samples(40) {
        let (n, k) = (clean.n, clean.k);
        for errors in (n - k) / 2 + 1..=n {
            let mut sample = clean.clone();
            (0..n).for_each(|node| spoil_stripe(&mut sample, node, &[node], &mut random));
            spoil_stripe(&mut sample, 30, &random.choose(errors, n), &mut random);
            match bytes::decode(&sample.shards, None) {
                Ok((file, _)) => assert_eq!(file, sample.file),
                Err(Error::WrongShards) => refused += 1,
                Err(error) => panic!("{error}"),
            }
        }
    }
    assert!(refused > 0);
}
