//! After any run of actions, the form, the address and the stage describe one case.

use super::draws::pick;
use super::links::VALUES;
use crate::codec::random::{Purpose, Random};
use crate::lab::case::faults::Fault;
use crate::lab::case::spec::{BuiltCode, read_shape};
use crate::lab::case::stored::CheckKind;
use crate::lab::learn::lessons::OpenPage;
use crate::lab::link::param::{Param, ParamGroup, Tab};
use crate::lab::link::params::Link;
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::state::examples::{EXAMPLES, with_example};
use crate::lab::state::reducer::State;
use crate::lab::state::setup::Setup;
use crate::lab::text::phrases::code_name;
use crate::{Decoder, Generator, Kind};

fn pick_edit(random: &mut Random) -> Edit {
    match random.below(6) {
        0 => Edit::FieldBits(pick(random, &[None, Some(2), Some(8)])),
        1 => Edit::Generator(pick(random, Generator::ALL)),
        2 => Edit::Check(pick(random, CheckKind::ALL)),
        3 => Edit::Decoder(pick(random, Decoder::ALL)),
        4 => Edit::Text("Hi"),
        _ => Edit::Lost(random.below(9)),
    }
}

fn action(random: &mut Random, state: &State) -> Action {
    let values = Vec::from_iter(VALUES.split(' ').chain(["", "12", "99", "1,2,3", "x.", "Hello"]));
    let shape = [Param::N, Param::K, Param::D, Param::M];
    let mut fields = Param::ALL.to_vec();
    fields.retain(|field| field.group() != ParamGroup::Route);
    let field = pick(random, &fields);
    match (random.below(14), state.setup.scenario()) {
        (0..3, _) => Action::Type(pick(random, &shape), random.below(13).to_string()),
        (3..6, _) => Action::Type(field, pick(random, &values).into()),
        (6, _) => pick_edit(random).into(),
        (7, _) => Edit::Kind(pick(random, Kind::ALL)).into(),
        (8 | 9, _) => Action::Navigated(state.tab(pick(random, Tab::ALL)).to_string()),
        (10, _) => match random.below(3) {
            0 => Action::Open(OpenPage::FIRST.link(&state.link)),
            _ => Action::Open(EXAMPLES[random.below(EXAMPLES.len())].to_link()),
        },
        (11, Some(scenario)) => match random.below(3) {
            0 => Edit::random_order(&scenario.case, random.below(9)).into(),
            1 => Edit::next_random_message(&scenario.case).into(),
            _ => Edit::random_faults(scenario, random.below(4), &Fault::AllSymbols, 0).into(),
        },
        _ => Action::ApplyFix,
    }
}

/// Calls `inspect` after each action, with the address before it and the action in words.
fn after_each_action(inspect: impl Fn(&State, &str)) {
    for seed in 0..250 {
        let (random, mut state) = (&mut Random::new(seed, Purpose::Choice, 0), State::new(""));
        for _ in 0..40 {
            let action = action(random, &state);
            let story = format!("seed {seed}: {} then {action:?}", state.address);
            state.apply(action);
            inspect(&state, &format!("{story} gives {}", state.address));
        }
    }
}

/// Everything that the stage is made from.
fn staged(setup: &Setup) -> String {
    let case = setup.scenario().map(|scenario| {
        (
            &scenario.case.message,
            scenario.responses().map(|nodes| &nodes.sent),
            scenario.available_nodes(),
        )
    });
    let spec = setup.built.as_ref().map(|built| &built.spec);
    format!("{spec:?} {case:?} {:?} {:?}", setup.display, setup.cursor)
}

#[test]
fn the_address_reopens_what_the_form_and_the_stage_show() {
    after_each_action(|state, story| {
        let reopened = State::new(&state.address.to_string());
        let filled = |link: &Link| {
            Vec::from_iter(Param::ALL.iter().map(|&field| link.get(field).map(str::to_lowercase)))
        };
        assert_eq!(filled(&reopened.link), filled(&state.link), "{story}");
        assert_eq!(
            staged(&Setup::read(&state.setup.link, None).unwrap()),
            staged(&state.setup),
            "{story}"
        );
        assert_eq!(state.setup.link.tab(), state.link.tab(), "{story}");
        if state.problem.is_none() {
            assert_eq!(state.setup.link, state.link, "{story}");
            assert_eq!(
                (staged(&reopened.setup), reopened.problem),
                (staged(&state.setup), None),
                "{story}"
            );
        }
    });
}

#[test]
fn the_stage_has_the_forms_code_or_says_which_it_has() {
    after_each_action(|state, story| {
        let Some(shape) = state.setup.shape() else { return };
        if read_shape(&state.link) != Ok(shape) {
            let name = code_name(shape.kind, [shape.n, shape.k, shape.d]);
            assert!(state.problem.is_some() && state.fallback_note().contains(&name), "{story}");
        }
        if let (Ok(asked), Some(shown)) = (BuiltCode::read(&state.link), &state.setup.built) {
            let size = format!("GF({})", shown.code.field.size());
            assert!(asked.spec == shown.spec || state.fallback_note().contains(&size), "{story}");
        }
    });
}

#[test]
fn every_offered_fix_makes_progress() {
    after_each_action(|state, story| {
        let (mut state, mut mended) = (state.clone(), Vec::new());
        while let Some(problem) = state.problem.clone() {
            assert!(!mended.contains(&problem.error), "{story}: “{}” comes back", problem.error);
            assert_ne!(with_example(&problem.fix), state.link, "{story}: {}", problem.label);
            mended.push(problem.error);
            state.apply(Action::ApplyFix);
        }
    });
}

#[test]
fn every_tab_has_a_valid_example() {
    for &tab in Tab::ALL {
        assert_eq!(Setup::example_of(tab).link.tab(), tab);
    }
}
