use proptest::prelude::*;
use regenlab::{Code, Decoder, Kind, Simulation};

use crate::capacity::seeded;
use crate::support::{Dice, LIES, Lie};

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn recovers_all_that_the_papers_decoder_does_from_no_more_nodes(seed: u64) {
        let mut dice = Dice::new(seed);
        let code = dice.code();
        let (liars, lie) = (dice.below(code.n() - code.k() + 1), LIES[dice.below(4)]);
        let down = dice.below(code.n() - code.k() - liars + 1);
        let case = dice.case(&code, liars, lie, down);
        let (paper, joint) = (case.decode(&code, Decoder::Paper), case.decode(&code, Decoder::Joint));
        if paper.message.is_some() {
            prop_assert_eq!(&joint.message, &paper.message);
            prop_assert!(joint.read.len() <= paper.read.len());
        }
        if let Some(message) = &joint.message {
            prop_assert_eq!(message, &case.message);
            prop_assert_eq!(&joint.located, &case.liars_among(&joint.read));
        }
    }
}

fn survived(kind: Kind, [n, k, d]: [usize; 3], liars: usize, lie: Lie, runs: u64) -> u64 {
    let code = Code::new(kind, n, k, d).unwrap();
    let survives = |&seed: &u64| {
        let case = Dice::new(seed).case(&code, liars, lie, 0);
        case.decode(&code, Decoder::Joint).message == Some(case.message)
    };
    (0..runs).filter(survives).count() as u64
}

#[test]
fn survives_nearly_twice_the_liars_at_20_10_18() {
    for lie in LIES {
        assert!(survived(Kind::Mbr, [20, 10, 18], 10, lie, 200) >= 198, "{lie:?}");
        assert!(survived(Kind::Msr, [20, 10, 18], 8, lie, 200) >= 198, "{lie:?}");
        assert!(survived(Kind::Msr, [20, 10, 18], 9, lie, 200) >= 180, "{lie:?}");
    }
}

#[test]
fn survives_far_more_liars_at_100_40_78() {
    assert!(survived(Kind::Mbr, [100, 40, 78], 58, Lie::WholeColumn, 20) >= 19);
    assert!(survived(Kind::Msr, [100, 40, 78], 48, Lie::WholeColumn, 20) >= 19);
}

#[test]
fn fails_less_and_reads_less_at_p_03() {
    for (kind, failures, reads) in [(Kind::Mbr, 0.025, 14.5), (Kind::Msr, 0.07, 15.8)] {
        let simulation = Simulation::new(0.3, 4000, 1).decoder(Decoder::Joint);
        let tally = Code::new(kind, 20, 10, 18).unwrap().simulate(&simulation).unwrap();
        assert!(
            tally.failure_rate() <= failures && tally.mean_reads() <= reads,
            "{kind}: {tally:?}"
        );
    }
}

#[test]
fn reads_one_node_a_round_and_repeats_itself_for_a_seed() {
    for &kind in Kind::ALL {
        let code = Code::new(kind, 30, 8, 14).unwrap();
        let case = Dice::new(1).case(&code, 23, Lie::WholeColumn, 0);
        let options = case.options().decoder(Decoder::Joint).seed(5).trace(true);
        let decoded = code.decode(&case.nodes, &options).unwrap();
        assert_eq!(decoded.message, None);
        assert!(decoded.rounds.iter().map(|round| round.nodes.len()).eq(8..=30));
        assert_eq!(code.decode(&case.nodes, &options).unwrap(), decoded);
    }
}
