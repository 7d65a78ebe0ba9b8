//! What single actions do to the link, the form and the stage.

use super::{frame, scenario};
use crate::lab::case::display::Cursor;
use crate::lab::case::faults::{Fault, after_click};
use crate::lab::case::scenario::Scenario;
use crate::lab::link::param::{Param, Tab};
use crate::lab::run::record::Outcome;
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::state::offer::offer;
use crate::lab::state::reducer::{History, State};

fn staged(state: &State) -> &Scenario {
    state.setup.scenario().unwrap()
}

fn open_tab(state: &mut State, tab: Tab) {
    state.apply(Action::Navigated(state.tab(tab).to_string()));
}

fn typed(state: &mut State, field: Param, text: &str) -> History {
    state.apply(Action::Type(field, text.into()))
}

#[test]
fn an_invalid_choice_stays_and_the_nearest_code_keeps_it() {
    let mut state = State::new("");
    typed(&mut state, Param::K, "4");
    assert_eq!(state.link.get(Param::K), Some("4"));
    assert_eq!(staged(&state).case.code.k(), 3);
    assert_eq!(state.problem.as_ref().unwrap().label, "Use [7,4,6]");
    assert_eq!(state.fallback_note(), "Meanwhile the page shows MSR [5,3,4].");
    state.apply(Action::ApplyFix);
    assert_eq!((&state.problem, staged(&state).case.code.n()), (&None, 7));
    assert_eq!(staged(&state).fault_counts(), (1, 0));
}

#[test]
fn passing_through_a_small_code_loses_no_fault() {
    let mut state = State::new("n=20&k=3&d=4&faults=1:down,15:all");
    typed(&mut state, Param::N, "5");
    assert_eq!(staged(&state).fault_counts(), (0, 1));
    assert!(state.notes()[0].plain().contains("fitted to this code"));
    typed(&mut state, Param::N, "50");
    assert_eq!(staged(&state).fault_counts(), (1, 1));
}

#[test]
fn a_typed_message_outlives_a_code_that_it_does_not_fit() {
    let mut state = State::new("kind=mbr&message=1,2,3,4,5,6,7,1,2");
    state.apply(Edit::Kind(crate::Kind::Msr).into());
    assert!(state.refuses(Param::Message) && state.shows_fallback_message());
    assert_eq!(state.link.get(Param::Message), Some("1,2,3,4,5,6,7,1,2"));
}

#[test]
fn typing_and_stepping_do_not_flood_the_history() {
    let mut state = State::new("");
    assert_eq!(typed(&mut state, Param::Message, "1"), History::Push);
    assert_eq!(typed(&mut state, Param::Message, "1 2"), History::Replace);
    assert_eq!(state.apply(Edit::Step(Cursor::At(3)).into()), History::Replace);
    assert_eq!(typed(&mut state, Param::Message, "1 2 3"), History::Push);
}

#[test]
fn a_tab_carries_the_users_case_but_not_an_example() {
    let mut state = State::new("");
    for tab in [Tab::Repair, Tab::Update, Tab::Repair, Tab::Decode] {
        open_tab(&mut state, tab);
        state.apply(Edit::Step(Cursor::At(1)).into());
        assert_eq!(staged(&state).case.message, [0, 4, 0, 3, 7, 7]);
        assert_eq!(staged(&state).fault_counts(), (usize::from(tab == Tab::Decode), 0));
    }
    open_tab(&mut state, Tab::Update);
    assert_eq!(state.tab(Tab::Experiments).to_string(), "#view=experiments");
    let own = State::new("n=9&step=3");
    assert_eq!(own.tab(Tab::Repair).to_string(), "#view=repair&n=9");
}

#[test]
fn a_case_outlives_a_visit_to_the_lessons_or_the_files() {
    let mut state = State::new("m=3&message=1,2");
    for tab in [Tab::Learn, Tab::Files] {
        open_tab(&mut state, tab);
        typed(&mut state, Param::N, "12");
        assert_eq!(state.problem, None);
        assert_eq!(state.tab(Tab::Decode).to_string(), "#view=decode&m=3&message=1,2");
    }
    open_tab(&mut state, Tab::Decode);
    assert_eq!(state.tab(Tab::Files).get(Param::N), Some("12"));
}

#[test]
fn a_long_text_is_offered_a_field_that_holds_it() {
    assert_eq!(State::new("text=Hello there").problem.unwrap().label, "Use m = 15");
}

#[test]
fn editing_a_cell_of_u_sets_its_mirror() {
    let case = &scenario("").case;
    assert_eq!(case.data_with_cell((1, 0), "a^4"), Ok(vec![0, 6, 0, 3, 7, 7]));
    assert!(case.data_with_cell((1, 0), "8").is_err());
    assert!(
        scenario("kind=mbr").case.data_with_cell((3, 3), "1").unwrap_err().contains("always 0")
    );
}

#[test]
fn a_bad_message_does_not_swap_the_code_on_another_tab() {
    let mut state = State::new("#n=8&k=3&d=4");
    typed(&mut state, Param::Message, "99");
    open_tab(&mut state, Tab::Repair);
    assert_eq!((state.link.get(Param::N), staged(&state).case.code.n()), (Some("8"), 8));
    assert!(state.refuses(Param::Message));
}

#[test]
fn a_tab_is_not_troubled_by_anothers_fields() {
    let mut state = State::new("#view=experiments");
    typed(&mut state, Param::Runs, "0");
    assert!(state.refuses(Param::Runs));
    open_tab(&mut state, Tab::Decode);
    assert_eq!((&state.problem, staged(&state).case.code.n()), (&None, 20));

    let own_fields = [
        (Tab::Decode, "decoder=x&schedule=x"),
        (Tab::Repair, "lost=x&helpers=x"),
        (Tab::Update, "position=x&to=x"),
        (Tab::Experiments, "p=x&runs=x&series=x"),
    ];
    for ((owner, fields), &tab) in
        own_fields.iter().flat_map(|own| Tab::ALL.iter().map(move |tab| (own, tab)))
    {
        let state = State::new(&format!("view={tab}&n=7&{fields}"));
        assert_eq!(state.problem.is_some(), tab == *owner, "{fields} on {}", tab.title());
    }
}

#[test]
fn a_message_with_no_room_for_a_check_is_offered_a_digest() {
    let mut state = State::new("#kind=mbr&n=3&k=1&d=1&check=crc");
    assert_eq!(state.problem.as_ref().unwrap().label, "Use a digest instead");
    state.apply(Action::ApplyFix);
    assert_eq!((&*state.link.to_string(), state.problem), ("#kind=mbr&n=3&k=1&d=1", None));
}

#[test]
fn a_fault_outlives_a_change_of_code_however_it_was_written() {
    let mut state = State::new("#n=7&faults=0x1:all");
    typed(&mut state, Param::N, "8");
    assert_eq!(staged(&state).liars_among(staged(&state).available_nodes()), [1]);
}

#[test]
fn a_paste_from_another_field_is_offered_that_field() {
    let mut state = State::new("");
    typed(&mut state, Param::Message, "GF([0, 4, 0, 3, 7, 15], order=2^4)");
    assert_eq!(state.problem.as_ref().unwrap().label, "Switch to GF(16) with polynomial 19");
    state.apply(Action::ApplyFix);
    assert_eq!(state.problem, None);
    assert_eq!(staged(&state).case.message, [0, 4, 0, 3, 7, 15]);
}

#[test]
fn a_polynomial_is_read_as_people_write_it() {
    for written in ["13", "0xd", "x^3%2Bx^2%2B1", "D^3%2BD^2%2B1"] {
        assert_eq!(
            scenario(&format!("polynomial={written}")).case.code.polynomial(),
            13,
            "{written}"
        );
    }
}

#[test]
fn clicks_make_a_node_lie_then_fail_then_heal() {
    let mut state = State::new("n=7");
    for counts in [(1, 0), (0, 1), (0, 0)] {
        let fault = after_click(staged(&state).responses().unwrap().faults[2].as_ref());
        assert_eq!(state.apply(Edit::fault(staged(&state), 2, fault).into()), History::Push);
        assert_eq!(staged(&state).fault_counts(), counts);
        assert!(state.setup.display.truth);
    }
    let amendment = Action::Amend(Edit::Faults(vec![Some(Fault::Down)]));
    assert_eq!(state.apply(amendment), History::Replace);
}

#[test]
fn drawn_faults_fall_on_nodes_that_can_be_asked() {
    let mut state = State::new("view=repair&n=9&lost=2&helpers=0,1,3,4,5,6");
    for draw in 0..20 {
        state.apply(Edit::random_faults(staged(&state), 3, &Fault::OneSymbol, draw).into());
        assert_eq!(staged(&state).fault_counts(), (3, 0));
    }
}

#[test]
fn a_failed_decode_offers_the_joint_decoder_once() {
    let hash = "n=12&k=4&d=6&m=8&faults=0:all,2:all,3:all,6:all,7:all&step=end";
    let mut state = State::new(hash);
    let (label, action) = offer(&frame(hash), &state.link).unwrap();
    assert_eq!(label, "Try the joint decoder");
    state.apply(action);
    let last = frame(&state.address.to_string());
    assert_eq!(offer(&last, &state.link), None);
    assert_eq!(last.ending.unwrap().outcome, Outcome::Recovered);
}

#[test]
fn a_rebuilt_node_is_the_first_to_be_read_afterwards() {
    let mut state = State::new("view=repair&n=7&lost=3&faults=3:down");
    assert_eq!(offer(&frame(&state.address.to_string()), &state.link), None);
    state.apply(Edit::Step(Cursor::End).into());
    state.apply(offer(&frame(&state.address.to_string()), &state.link).unwrap().1);
    assert_eq!(state.link.tab(), Tab::Decode);
    assert_eq!(frame(&state.address.to_string()).answered(), [0, 1, 3]);
}
