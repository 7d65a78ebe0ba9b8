//! Whatever they are given, the public functions return.

use proptest::prelude::*;
use regenlab::{
    Check, Code, DecodeOptions, Decoder, Digest, Generator, Kind, Schedule, Simulation,
};

use crate::capacity::seeded;
use crate::support::{Dice, LIES};

/// Mostly below `bound`, and sometimes at the edge of a type.
fn wild(dice: &mut Dice, bound: usize) -> usize {
    let edges = [0, 255, 256, 65_535, 65_536, usize::MAX / 2 + 1, usize::MAX];
    if dice.below(8) == 0 { edges[dice.below(edges.len())] } else { dice.below(bound) }
}

fn wild_check(dice: &mut Dice) -> Check {
    let symbols = wild(dice, 6);
    [Check::Digest, Check::None, Check::Crc { symbols }, Check::Hash { symbols }][dice.below(4)]
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_choices_build_a_code_that_works_or_are_refused(seed: u64) {
        let dice = &mut Dice::new(seed);
        let [n, k, d] = [12, 4, 8].map(|bound| wild(dice, bound));
        let mut builder = Code::builder(dice.pick(Kind::ALL), n, k, d).generator(dice.pick(Generator::ALL));
        for _ in 0..dice.below(3) {
            builder = match dice.below(4) {
                0 => builder.m(wild(dice, 18) as u32),
                1 => builder.polynomial(wild(dice, 70) as u32),
                2 => builder.gamma(wild(dice, 9) as u16),
                _ => builder.delta((0..dice.below(6)).map(|_| wild(dice, 8) as u16).collect::<Vec<_>>()),
            };
        }
        if let Ok(code) = builder.build() {
            let case = dice.case(&code, 0, LIES[0], n - k);
            prop_assert_eq!(case.decode(&code, Decoder::Paper).message, Some(case.message));
        }
    }

    #[test]
    fn any_text_is_read_or_refused(text in r"([0-9aAαxbe.,;=+^{}\[\]() \t\n²⁵İ，−-]|e-?[0-9]{1,6}|\PC){0,12}") {
        let code = Code::builder(Kind::Mbr, 2, 1, 1).m(10).build().unwrap();
        if let Ok(message) = code.parse_message(&text) {
            prop_assert!(code.encode(&message).is_ok());
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_number_of_faults_gives_only_what_the_check_accepts(seed: u64) {
        let dice = &mut Dice::new(seed);
        // Some codes have enough spare nodes for the joint decoder's random search.
        let k = 1 + dice.below(6);
        let long = Code::new(dice.pick(Kind::ALL), 30, k, 2 * k + dice.below(3)).unwrap();
        let code = if dice.below(8) == 0 { long } else { dice.code() };
        let (liars, lie) = (dice.below(code.n() + 1), LIES[dice.below(4)]);
        let down = dice.below(code.n() - liars + 1) * dice.below(2);
        let (case, check) = (dice.case(&code, liars, lie, down), wild_check(dice));
        let options = if check == Check::Digest { case.options() } else { DecodeOptions::with_check(check) };
        let options = options.decoder(dice.pick(Decoder::ALL)).schedule(dice.pick(Schedule::ALL));

        let Ok(decoded) = code.decode(&case.nodes, &options) else { return Ok(()) };
        let mut traced = code.decode(&case.nodes, &options.trace(true)).unwrap();
        traced.rounds.clear();
        prop_assert_eq!(&traced, &decoded);
        match (decoded.message, check) {
            (Some(message), Check::Digest) => prop_assert_eq!(message, case.message),
            (Some(message), Check::Crc { symbols } | Check::Hash { symbols }) => {
                prop_assert_eq!(code.seal(&message[..message.len() - symbols], check), Ok(message));
            }
            _ => {}
        }
    }

    #[test]
    fn any_arguments_give_a_result_or_an_error(seed: u64) {
        let dice = &mut Dice::new(seed);
        let code = dice.code();
        let mut symbols = |length: usize| {
            let mut symbols = dice.symbols(&code, length + 1);
            symbols.truncate(length + 1 - dice.below(3).min(length));
            symbols[0] = wild(dice, 4) as u16;
            symbols
        };
        let [message, column, sent] = [code.message_length(), code.alpha(), code.n()].map(&mut symbols);
        let (index, check) = (wild(dice, code.n()), wild_check(dice));
        let sent: Vec<_> = (0..sent.len()).map(|node| (node != index).then(|| sent[node])).collect();

        _ = code.encode(&message);
        _ = code.seal(&message, check);
        _ = code.g().get(index, index);
        _ = code.helper_symbol(index, &column);
        _ = code.update(index, message[0], column[0]);
        _ = code.decode_with(|_| Some(column.clone()), &DecodeOptions::with_check(check));
        _ = code.simulate(&Simulation::new(0.5, 2, seed).check(check).decoder(dice.pick(Decoder::ALL)));
        if let Ok(repaired) = code.repair(index, &sent, Digest::of(&[])) {
            prop_assert_eq!(repaired.column, None);
        }
    }
}
