use proptest::prelude::*;
use regenlab::{Code, Digest, Repaired};

use crate::capacity::seeded;
use crate::support::{Dice, Lie};

/// Repairs with exactly `spare` helpers beyond d. Also returns the true column and the liars.
fn repair(
    dice: &mut Dice,
    code: &Code,
    spare: usize,
    liars: usize,
) -> (Repaired, Vec<u16>, Vec<usize>) {
    let case = dice.case(code, 0, Lie::WholeColumn, 0);
    let (lost, helpers) = (case.order[0], &case.order[1..][..code.d() + spare]);
    let mut symbols = vec![None; code.n()];
    for (index, &node) in helpers.iter().enumerate() {
        let error = if index < liars { dice.non_zero(code) } else { 0 };
        symbols[node] = Some(code.helper_symbol(lost, &case.stored[node]).unwrap() ^ error);
    }
    let repaired = code.repair(lost, &symbols, Digest::of(&case.stored[lost])).unwrap();
    (repaired, case.stored[lost].clone(), helpers[..liars].to_vec())
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn rebuilds_at_capacity(seed: u64) {
        let mut dice = Dice::new(seed);
        let code = dice.code();
        let spare = dice.below(code.n() - code.d());
        let (repaired, column, liars) = repair(&mut dice, &code, spare, spare.div_ceil(2));
        prop_assert_eq!(repaired.column, Some(column), "{:?}", code);
        prop_assert!(repaired.read.len() <= code.d() + 2 * liars.len());
        // In a small field, a wrong word can give the right column by luck.
        if code.m() > 12 {
            let read_liars = (0..code.n()).filter(|node| liars.contains(node) && repaired.read.contains(node));
            prop_assert_eq!(repaired.located, read_liars.collect::<Vec<_>>());
        }
    }

    #[test]
    fn never_stores_a_wrong_column_past_capacity(seed: u64) {
        let mut dice = Dice::new(seed);
        let code = dice.code();
        let spare = dice.below(code.n() - code.d());
        let (repaired, column, _) = repair(&mut dice, &code, spare, spare.div_ceil(2) + 1);
        match repaired.column {
            Some(rebuilt) => prop_assert_eq!(rebuilt, column),
            None => prop_assert_eq!((repaired.read.len(), repaired.located), (code.d() + spare, vec![])),
        }
    }

    #[test]
    fn refuses_one_lie_among_exactly_d_helpers(seed: u64) {
        let mut dice = Dice::new(seed);
        let code = dice.code();
        prop_assert_eq!(repair(&mut dice, &code, 0, 1).0.column, None);
    }
}
