//! Links and fields as people type them. The grammar of symbols is tested with the codec.

use crate::lab::state::action::Action;
use crate::lab::state::reducer::State;

/// The link with the digits of each value replaced by those that start at `zero`.
fn in_script(link: &str, zero: char) -> String {
    let digit = |ascii: char| char::from_u32(u32::from(zero) + ascii.to_digit(10)?);
    link.chars().map(|character| digit(character).unwrap_or(character)).collect()
}

/// What the numbers of a link have led to.
fn outcome(link: &str) -> String {
    let state = State::new(link);
    assert_eq!(state.problem, None, "{link}");
    let case = state.setup.scenario().map(|scenario| {
        let answers: Vec<_> =
            (0..scenario.case.code.n()).map(|node| scenario.answer(node)).collect();
        (scenario.case.message.clone(), answers)
    });
    format!(
        "{:?} {case:?} {:?} {}",
        state.setup.shape(),
        state.setup.cursor,
        state.setup.display.truth
    )
}

#[test]
fn a_link_means_the_same_in_the_digits_of_any_script() {
    for link in [
        "#n=7&k=3&d=4&m=4&message=0,14,0,3,7,7&faults=0:1.12,3:down&order=6,5,4,3,2,1,0&step=12&truth=1",
        "#n=12&k=3&d=4&polynomial=19&seed=105&faults=10:all&check=crc&symbols=2",
        "#view=repair&n=7&k=3&d=4&lost=2&seed=3",
        "#view=update&n=7&k=3&d=4&position=2&to=5",
        "#view=experiments&n=7&k=3&d=4&p=0.1,0.25&runs=20",
        "#view=files&n=12&k=5&d=9",
        "#view=learn&lesson=field&page=1",
    ] {
        for zero in ['٠', '۰', '०', '০', '๐', '０', '𝟎'] {
            assert_eq!(outcome(&in_script(link, zero)), outcome(link), "{zero}");
        }
    }
}

#[test]
fn powers_from_galois_come_with_a_switch_that_reads_them_as_galois_does() {
    for code in ["m=6", "m=3"] {
        let mut state =
            State::new(&format!("#{code}&message=GF([0, α^2, 0, α^56, α^20, α^38], order%3D2^6)"));
        assert_eq!(state.problem.as_ref().unwrap().label, "Switch to GF(64) with polynomial 91");
        state.apply(Action::ApplyFix);
        assert_eq!(state.setup.scenario().unwrap().case.message, [0, 4, 0, 3, 7, 62]);
    }
}

#[test]
fn a_decimal_comma_in_p_stays_a_separator_and_is_explained() {
    let state = |p: &str| State::new(&format!("#view=experiments&p={p}"));
    assert_eq!(
        state("0,1").notes()[0].plain(),
        "p is read as 2 values: 0, 1. A comma separates values: for the fraction, write 0.1."
    );
    assert!(state("0,01").notes()[0].plain().ends_with("write 0.01."));
    for (p, advice) in [("0,25", "write 0.25"), ("0,05; 0,1", "write 0.05"), ("٠،٣", "write 0.3")]
    {
        let error = state(p).problem.unwrap().error.to_string();
        assert!(error.ends_with(advice), "{p}: {error}");
    }
    for p in ["0.1", "0, 1", "0,0.5,1", "1,0"] {
        assert!(state(p).notes().is_empty() && state(p).problem.is_none(), "{p}");
    }
}
