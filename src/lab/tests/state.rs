use crate::lab::link::{Link, View};
use crate::lab::state::{Action, History, State};

fn typed(state: &mut State, name: &'static str, text: &str) -> History {
    state.apply(Action::Type(name, text.into()))
}

#[test]
fn an_invalid_choice_stays_and_the_nearest_code_keeps_it() {
    let mut state = State::new(Link::default());
    typed(&mut state, "k", "4");
    assert_eq!(state.link.get("k"), Some("4"));
    assert_eq!(state.scenario.code.k(), 3);
    assert_eq!(state.problem.as_ref().unwrap().remedy, "Use [7,4,6]");
    state.apply(Action::Mend);
    assert_eq!((state.problem, state.scenario.code.n()), (None, 7));
    assert_eq!(state.scenario.fault_counts(), (1, 0));
}

#[test]
fn passing_through_a_small_code_loses_no_fault() {
    let mut state = State::new(Link::parse("n=20&k=3&d=4&faults=1:down,15:all"));
    typed(&mut state, "n", "5");
    assert_eq!(state.scenario.fault_counts(), (0, 1));
    assert!(state.was_fitted());
    typed(&mut state, "n", "50");
    assert_eq!(state.scenario.fault_counts(), (1, 1));
}

#[test]
fn a_typed_message_outlives_a_code_that_it_does_not_fit() {
    let mut state = State::new(Link::parse("kind=mbr&message=1,2,3,4,5,6,7,1,2"));
    state.apply(Action::set("kind", &"msr"));
    assert_eq!(state.problem.as_ref().unwrap().field, "message");
    assert_eq!(state.link.get("message"), Some("1,2,3,4,5,6,7,1,2"));
}

#[test]
fn typing_and_stepping_do_not_flood_the_history() {
    let mut state = State::new(Link::default());
    assert_eq!(typed(&mut state, "message", "1"), History::Push);
    assert_eq!(typed(&mut state, "message", "1 2"), History::Replace);
    assert_eq!(state.apply(Action::set("step", &3)), History::Replace);
    assert_eq!(typed(&mut state, "message", "1 2 3"), History::Push);
}

#[test]
fn a_tab_carries_the_users_case_but_not_an_example() {
    assert_eq!(State::new(Link::default()).tab(View::Repair).to_string(), "#view=repair");
    let own = State::new(Link::parse("n=9&step=3"));
    assert_eq!(own.tab(View::Repair).to_string(), "#view=repair&n=9");
}

#[test]
fn a_case_outlives_a_visit_to_the_lessons_or_the_files() {
    let mut state = State::new(Link::parse("m=3&message=1,2"));
    for view in [View::Learn, View::Files] {
        state.apply(Action::Arrive(state.tab(view)));
        typed(&mut state, "n", "12");
        assert_eq!(state.problem, None);
        assert_eq!(state.tab(View::Decode).to_string(), "#view=decode&m=3&message=1,2");
    }
    state.apply(Action::Arrive(state.tab(View::Decode)));
    assert_eq!(state.tab(View::Files).get("n"), Some("12"));
}

#[test]
fn a_long_text_is_offered_a_field_that_holds_it() {
    assert_eq!(State::new(Link::parse("text=Hello there")).problem.unwrap().remedy, "Use m = 15");
}

#[test]
fn editing_a_cell_of_u_sets_its_mirror() {
    let scenario = super::scenario("");
    assert_eq!(scenario.data_with_cell(1, 0, "a^4"), Ok(vec![0, 6, 0, 3, 7, 7]));
    assert!(scenario.data_with_cell(1, 0, "8").is_err());
}
