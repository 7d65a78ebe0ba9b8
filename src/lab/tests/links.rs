use proptest::prelude::*;

use super::scenario;
use crate::lab::link::{FIELDS, Link};
use crate::lab::probe::visit;
use crate::lab::state::{Action, State};

#[test]
fn a_link_with_no_case_is_the_papers_example() {
    for hash in ["", "#", "#view=decode", "#step=end&format=bits"] {
        let scenario = scenario(hash);
        assert_eq!(scenario.message, [0, 4, 0, 3, 7, 7]);
        assert_eq!(scenario.sent[0], Some(vec![1, 4]));
    }
    assert_eq!(scenario("#kind=msr").fault_counts(), (0, 0));
}

/// Homework links depend on these draws.
#[test]
fn a_seed_draws_the_same_case_in_every_release() {
    let drawn = scenario("#n=7&seed=5&faults=0:one,1:all,2:collude");
    let case = format!("{:?} {:?}", drawn.message, &drawn.sent[..3]);
    assert_eq!(case, "[3, 0, 4, 4, 6, 3] [Some([6, 5]), Some([2, 4]), Some([0, 2])]");
}

#[test]
fn a_bad_link_names_its_field_and_offers_a_valid_one() {
    let cases = [
        ("n=256", "n"),
        ("n=99999999999999999999999", "n"),
        ("k=0", "k"),
        ("k=-1", "k"),
        ("d=3", "d"),
        ("kind=mxr", "kind"),
        ("m=2", "m"),
        ("m=17", "m"),
        ("m=8&polynomial=283", "polynomial"),
        ("generator=cauchy", "generator"),
        ("gamma=0", "gamma"),
        ("delta=1,1,2,3,4", "delta"),
        ("message=0,4,8", "message"),
        ("message=1,1,1,1,1,1,1", "message"),
        ("text=far too long", "text"),
        ("faults=5:down", "faults"),
        ("faults=0:1", "faults"),
        ("faults=0:down,0:all", "faults"),
        ("order=0,0,1,2,3", "order"),
        ("step=soon", "step"),
        ("view=nothing", "view"),
        ("view=repair&n=7&lost=7", "lost"),
        ("view=repair&n=7&helpers=0,1,2,3", "helpers"),
        ("view=repair&n=7&helpers=1,2,3", "helpers"),
        ("view=repair&n=7&helpers=1,2,3,3", "helpers"),
        ("view=update&position=999", "position"),
        ("view=experiments&p=1.5", "p"),
        ("view=experiments&p=NaN", "p"),
        ("view=experiments&p=-0.1", "p"),
        ("view=experiments&p=0e999", "p"),
        ("view=experiments&runs=0", "runs"),
        ("view=experiments&runs=1000001", "runs"),
        ("view=learn&lesson=none", "lesson"),
        ("view=learn&lesson=field&page=9", "page"),
        ("check=crc&symbols=6", "symbols"),
    ];
    for (hash, field) in cases {
        let mut state = State::new(Link::parse(hash));
        let problem = state.problem.clone().unwrap_or_else(|| panic!("{hash} was accepted"));
        assert_eq!(problem.field, field, "{hash}: {}", problem.message);
        assert!(problem.message.contains(field), "{hash}: {}", problem.message);
        state.apply(Action::Mend);
        assert_eq!(state.problem, None, "{hash}");
    }
}

#[test]
fn unknown_and_repeated_fields_are_named() {
    for (hash, words) in [("nn=5", "“nn” is not one"), ("n=5&n=6", "“n” is given twice")] {
        assert!(State::new(Link::parse(hash)).problem.unwrap().message.contains(words));
    }
}

#[test]
fn a_short_message_is_padded_and_says_so() {
    let scenario = scenario("#message=1,2");
    assert_eq!(scenario.message, [1, 2, 0, 0, 0, 0]);
    assert!(scenario.notes[0].contains("padded with 4 zeros"));
}

#[test]
fn any_text_survives_the_address_bar() {
    let link = Link::default().with("text", &"a&b=c#d+e%20 é😀\n");
    assert_eq!(Link::parse(&link.to_string()), link);
}

const VALUES: &str = "0 1 2 3 4 5 6 7 9 16 mbr decode repair update experiments learn joint earlier \
    all once crc hash none remapped vandermonde cauchy shifted end power bits liar \
    0:down,1:down,2:down 0:all,1:one 1:forge 0:collude,2:collude 4,3,2,1,0 a^3 é";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_link_panics(fields in prop::collection::vec(
        (prop::sample::select(&FIELDS[..]), prop::sample::select(VALUES.split(' ').collect::<Vec<_>>())),
        0..40,
    )) {
        // Keeping only the valid fields reaches far deeper than random links would.
        let mut link = Link::default();
        for (name, value) in fields {
            let next = link.clone().with(name, &value);
            if State::new(next.clone()).problem.is_none() {
                link = next;
            }
        }
        visit(&link.to_string());
    }
}
