use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use regenlab::trace::Work;
use regenlab::{Code, DecodeOptions, Decoder, Digest, Kind, Schedule};

use crate::support::{Dice, LIES, Lie};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn recovers_at_capacity_from_few_nodes(seed: u64) {
        let mut dice = Dice::new(seed);
        let code = dice.code();
        let spare = code.n() - code.k();
        let (liars, lie) = (dice.below(spare / 2 + 1), LIES[dice.below(4)]);
        let case = dice.case(&code, liars, lie, spare - 2 * liars);

        let mut asked = Vec::new();
        let ask = |node: usize| {
            asked.push(node);
            case.nodes[node].clone()
        };
        let decoded = code.decode_with(ask, &case.options()).unwrap();
        prop_assert_eq!(decoded.message.as_ref(), Some(&case.message), "{:?}", code);
        prop_assert_eq!(&decoded.located, &case.liars_among(&decoded.read));
        prop_assert!(decoded.read.len() <= code.k() + 2 * decoded.located.len());
        prop_assert_eq!(&asked, &case.order[..decoded.read.len() + decoded.down.len()]);

        for schedule in [Schedule::All, Schedule::Once] {
            let decoded = code.decode(&case.nodes, &case.options().schedule(schedule)).unwrap();
            prop_assert_eq!(decoded.message.as_ref(), Some(&case.message));
        }
    }

    #[test]
    fn one_past_capacity_is_right_or_fails_and_a_trace_changes_nothing(seed: u64) {
        let mut dice = Dice::new(seed);
        let code = dice.code();
        let excess = code.n() - code.k() + 1;
        let (liars, lie) = (dice.below(excess / 2 + 1), LIES[dice.below(4)]);
        let case = dice.case(&code, liars, lie, excess - 2 * liars);
        for decoder in [Decoder::Paper, Decoder::Earlier, Decoder::Joint] {
            for schedule in [Schedule::Progressive, Schedule::All, Schedule::Once] {
                let options = case.options().decoder(decoder).schedule(schedule);
                let decoded = code.decode(&case.nodes, &options).unwrap();
                match &decoded.message {
                    Some(message) => prop_assert_eq!(message, &case.message),
                    None => prop_assert!(decoded.located.is_empty()),
                }
                let mut traced = code.decode(&case.nodes, &options.trace(true)).unwrap();
                traced.rounds.clear();
                prop_assert_eq!(traced, decoded);
            }
        }
    }

    #[test]
    fn the_earlier_decoders_keep_their_own_guarantee(seed: u64) {
        let mut dice = Dice::new(seed);
        let code = dice.code();
        let spare = code.n() - if code.kind() == Kind::Msr { code.d() } else { code.k() };
        let (liars, lie) = (dice.below(spare / 2 + 1), LIES[dice.below(4)]);
        let case = dice.case(&code, liars, lie, spare - 2 * liars);
        prop_assert_eq!(case.decode(&code, Decoder::Earlier).message, Some(case.message));
    }
}

#[test]
fn every_single_node_error_of_the_5_3_4_codes_is_found() {
    for (kind, errors) in [(Kind::Msr, 315), (Kind::Mbr, 20_475)] {
        let code = Code::new(kind, 5, 3, 4).unwrap();
        let mut case = Dice::new(1).case(&code, 0, Lie::WholeColumn, 0);
        let mut tried = 0;
        for liar in 0..5 {
            let options = case.options().order((0..5).map(|i| (liar + i) % 5).collect::<Vec<_>>());
            for error in 1..1u16 << (3 * code.alpha()) {
                let column =
                    case.stored[liar].iter().enumerate().map(|(r, s)| s ^ (error >> (3 * r) & 7));
                case.nodes[liar] = Some(column.collect());
                let decoded = code.decode(&case.nodes, &options).unwrap();
                assert_eq!(
                    (decoded.message.as_ref(), decoded.located),
                    (Some(&case.message), vec![liar])
                );
                tried += 1;
            }
            case.nodes[liar] = Some(case.stored[liar].clone());
        }
        assert_eq!(tried, errors);
    }
}

#[test]
fn every_small_shape_builds_and_decodes_at_capacity() {
    let mut dice = Dice::new(2);
    for (kind, n) in Kind::ALL.iter().flat_map(|&kind| (2..=12).map(move |n| (kind, n))) {
        for (k, d) in (1..n).flat_map(|k| (k..n).map(move |d| (k, d))) {
            let code = Code::new(kind, n, k, d);
            assert_eq!(code.is_ok(), kind == Kind::Mbr || d + 2 >= 2 * k);
            let Ok(code) = code else { continue };
            let case = dice.case(&code, (n - k) / 2, Lie::WholeColumn, (n - k) % 2);
            assert_eq!(case.decode(&code, Decoder::Paper).message, Some(case.message), "{code:?}");
        }
    }
}

#[test]
fn the_largest_codes_decode_at_capacity() {
    for (kind, k, d) in [(Kind::Msr, 128, 254), (Kind::Mbr, 200, 254), (Kind::Msr, 100, 230)] {
        let code = Code::new(kind, 255, k, d).unwrap();
        let case = Dice::new(3).case(&code, 20, Lie::WholeColumn, 255 - k - 40);
        assert_eq!(case.decode(&code, Decoder::Paper).message, Some(case.message));
    }
}

#[test]
fn the_default_field_is_the_smallest_that_works() {
    for ([n, k, d], m) in
        [([5, 3, 4], 3), ([20, 10, 18], 5), ([100, 40, 78], 7), ([7, 4, 6], 3), ([8, 4, 6], 5)]
    {
        assert_eq!(Code::new(Kind::Msr, n, k, d).unwrap().m(), m);
    }
}

#[test]
fn dropped_nodes_come_last_in_the_trace() {
    let code = Code::new(Kind::Msr, 10, 3, 6).unwrap();
    let case = Dice::new(4).case(&code, 0, Lie::WholeColumn, 0);
    let decoded = code.decode(&case.nodes, &case.options().trace(true)).unwrap();
    let Work::Msr(work) = &decoded.rounds[0].work else { panic!("not an MSR round") };
    assert_eq!((work.p_tilde.height(), work.p_tilde.width()), (5, 5));
    let erased: Vec<usize> = work.rows.iter().map(|row| row.erasures[0]).collect();
    assert_eq!(erased, [&case.order[..3], &[10, 11]].concat());
}

#[test]
fn erasing_located_columns_lets_mbr_pass_half_the_distance() {
    // Liars 0–3 are wrong everywhere; 4–6 only in one upper row, where they outnumber the decoder.
    let code = Code::new(Kind::Mbr, 20, 10, 18).unwrap();
    let case = Dice::new(5).case(&code, 0, Lie::WholeColumn, 0);
    let mut nodes = case.nodes.clone();
    for (node, column) in nodes.iter_mut().flatten().enumerate().take(7) {
        column.iter_mut().take(if node < 4 { 18 } else { 1 }).for_each(|symbol| *symbol ^= 9);
    }
    let options = DecodeOptions::with_digest(Digest::of(&case.message));
    assert_eq!(code.decode(&nodes, &options).unwrap().message, Some(case.message));
    assert_eq!(code.decode(&nodes, &options.decoder(Decoder::Earlier)).unwrap().message, None);
}

#[test]
fn a_delta_of_ones_own_decodes_and_repairs() {
    // h(x) = 7·x³ + shift
    let base = Code::builder(Kind::Msr, 9, 4, 6).m(5).gamma(7).build().unwrap();
    let shift = (1..32).find(|shift| !base.delta().contains(shift)).unwrap();
    let delta: Vec<u16> = base.delta().iter().map(|lambda| lambda ^ shift).collect();
    let code = Code::builder(Kind::Msr, 9, 4, 6).m(5).delta(delta.clone()).build().unwrap();
    assert_eq!(code.delta(), delta);
    for seed in 0..50 {
        let case = Dice::new(seed).case(&code, 2, Lie::OneSymbol, 1);
        assert_eq!(case.decode(&code, Decoder::Paper).message.as_ref(), Some(&case.message));
        let (lost, helpers) = (case.order[0], &case.order[1..7]);
        let symbol = |node| {
            helpers.contains(&node).then(|| code.helper_symbol(lost, &case.stored[node]).unwrap())
        };
        let symbols: Vec<_> = (0..9).map(symbol).collect();
        let repaired = code.repair(lost, &symbols, Digest::of(&case.stored[lost])).unwrap();
        assert_eq!(repaired.column.as_ref(), Some(&case.stored[lost]));
    }
}
