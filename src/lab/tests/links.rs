//! Links: good ones, bad ones, and those that mail has mangled.

use proptest::prelude::*;

use super::scenario;
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::probe::visit;
use crate::lab::state::action::Action;
use crate::lab::state::examples::with_example;
use crate::lab::state::reducer::State;
use crate::lab::state::setup::Setup;
use crate::lab::text::phrases::joined;

#[test]
fn a_link_with_no_case_is_the_papers_example() {
    for hash in ["", "#", "#view=decode", "#step=end&format=bits"] {
        let scenario = scenario(hash);
        assert_eq!(scenario.case.message, [0, 4, 0, 3, 7, 7]);
        assert_eq!(scenario.answer(0), Some(vec![1, 4]));
    }
    assert_eq!(scenario("#kind=msr").fault_counts(), (0, 0));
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
        ("view=experiments&p=1e999", "p"),
        ("view=experiments&runs=0", "runs"),
        ("view=experiments&runs=1000001", "runs"),
        ("view=learn&lesson=none", "lesson"),
        ("view=learn&lesson=field&page=9", "page"),
        ("check=crc&symbols=6", "symbols"),
        ("kind=mbr&generator=tuned", "generator"),
        ("layout=wide", "layout"),
        ("view=files&n=70", "n"),
    ];
    for (hash, field) in cases {
        let mut state = State::new(hash);
        let error = state.problem.clone().unwrap_or_else(|| panic!("{hash} was accepted")).error;
        assert!(state.refuses(Param::from_name(field).unwrap()), "{hash}: {error:?}");
        assert!(error.message.contains(field), "{hash}: {error}");
        state.apply(Action::ApplyFix);
        assert_eq!(state.problem, None, "{hash}");
    }
}

#[test]
fn unknown_and_repeated_fields_are_named() {
    for (hash, words) in [
        ("nn=5", "“nn” is not one"),
        ("n=7&fualts=0:all", "“fualts” is not one"),
        ("n=7&faults_=0:all", "“faults_” is not one"),
        ("n=5&n=6", "“n” is given twice"),
    ] {
        let state = State::new(hash);
        assert_eq!(state.link_note(), None);
        assert!(state.problem.unwrap().error.message.contains(words), "{hash}");
    }
}

#[test]
fn a_mangled_link_opens_the_case_that_was_meant() {
    for (mangled, meant) in [
        ("#kind=MBR&n=7", "#kind=mbr&n=7"),
        ("#KIND=msr&N=7", "#kind=msr&n=7"),
        ("#n=7&faults=0:ALL&step=END", "#n=7&faults=0:all&step=end"),
        ("#n=7&amp;k=3&amp;d=4", "#n=7&k=3&d=4"),
        ("#n=7&amp;amp;k=3&#038;d=4", "#n=7&k=3&d=4"),
        ("#n=7&step=end.", "#n=7&step=end"),
        ("#n=7&step=end).", "#n=7&step=end"),
        ("#n=7&message=[1,2]%E2%80%9D,", "#n=7&message=%5B1,2%5D"),
        ("#n%3D7%26k%3D3%26d%3D4", "#n=7&k=3&d=4"),
        ("#n%253D7%2526k%253D3", "#n=7&k=3"),
        ("#n=7%26k=3%26d=4", "#n=7&k=3&d=4"),
        ("#/?n=7&", "#n=7"),
        ("#M=16&TEXT=Hi+there.", "#m=16&text=Hi%20there.&"),
    ] {
        let state = State::new(mangled);
        assert_eq!(state.address.to_string(), meant, "{mangled}");
        assert_eq!((state.link_note(), state.problem), (None, None), "{mangled}");
    }
}

#[test]
fn another_sites_fields_are_left_out_with_a_note() {
    for (hash, name) in [
        ("#n=7&utm_source=x", "utm_source"),
        ("#n=7?utm_source=x", "utm_source"),
        ("#fbclid=Iw1&n=7", "fbclid"),
    ] {
        let mut arrived = State::new("");
        arrived.apply(Action::Navigated(hash.into()));
        for mut state in [State::new(hash), arrived] {
            assert_eq!((&*state.address.to_string(), &state.problem), ("#n=7", &None));
            assert!(state.link_note().unwrap().contains(name));
            state.apply(Action::Type(Param::Step, "1".into()));
            assert_eq!(state.link_note(), None);
        }
    }
}

#[test]
fn a_short_message_is_padded_and_says_so() {
    assert_eq!(scenario("#message=1,2").case.message, [1, 2, 0, 0, 0, 0]);
    assert!(State::new("#message=1,2").notes()[0].plain().contains("padded with 4 zeros"));
}

#[test]
fn the_fuzzers_first_links_keep_every_rule() {
    for hash in include_str!("../../../tests/fuzz/links.txt").lines() {
        assert_eq!(State::new(hash).problem, None, "{hash}");
        visit(hash);
    }
}

/// Each is right for some field, and wrong for most.
pub const VALUES: &str = "0 1 2 3 4 5 6 7 9 16 mbr decode repair update experiments files learn joint \
    earlier all once crc hash none remapped vandermonde cauchy shifted direct tuned end power bits \
    liar 0:down,1:down,2:down 0:all,1:one 1:forge 0:collude,2:collude 4,3,2,1,0 a^3 é";

fn some_fields(most: usize) -> impl Strategy<Value = Vec<(Param, &'static str)>> {
    let value = prop::sample::select(Vec::from_iter(VALUES.split(' ')));
    prop::collection::vec((prop::sample::select(Param::ALL), value), 0..most)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_valid_link_panics(fields in some_fields(40)) {
        // Keeping only the valid fields reaches far deeper than random links would.
        let mut link = Link::default();
        for (field, value) in fields {
            let next = link.clone().with(field, &value);
            if Setup::read(&with_example(&next), None).is_ok() {
                link = next;
            }
        }
        visit(&link.to_string());
    }

    #[test]
    fn no_broken_link_panics(fields in some_fields(8), junk in "[&=%#?.:,;a-fn0-9é ]{0,12}") {
        let pairs = fields.iter().map(|(field, value)| format!("{field}={value}"));
        visit(&(joined(pairs, "&") + &junk));
    }

    #[test]
    fn any_text_survives_the_address_bar(
        field in prop::sample::select(&[Param::Text, Param::Message, Param::P][..]),
        text in "([&=#+%.,;:)\\]\"” \né😀aN3]|%20|%26n=|&amp;|\\?utm_source=){0,8}",
    ) {
        let link = Link::default().with(field, &text);
        prop_assert_eq!(Link::parse(&link.to_string()), link);
    }
}
