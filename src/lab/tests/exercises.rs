//! The seeded problems, and the homework sheets made of them.

use super::setup;
use crate::lab::export::homework::{one_exercise, sheet};
use crate::lab::figure::id::Id;
use crate::lab::figure::table::Table;
use crate::lab::learn::exercises::homework::Sheet;
use crate::lab::learn::exercises::problem::{Exercise, Marking};
use crate::lab::learn::exercises::{Assignment, Topic};
use crate::lab::link::param::Param;
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::state::reducer::State;
use crate::lab::state::setup::Route;
use crate::{Code, Kind, Matrix};

pub fn problem(topic: Topic, seed: u64) -> Exercise {
    Assignment { topic, seed, has_solution: true }.problem()
}

fn problems(topic: Topic) -> impl Iterator<Item = Exercise> {
    (0..200).map(move |seed| problem(topic, seed))
}

fn answers(problem: &Exercise) -> Vec<String> {
    problem.blanks.iter().map(|blank| blank.answer.clone()).collect()
}

fn numbers(problem: &Exercise) -> Vec<u16> {
    answers(problem).iter().map(|answer| answer.parse().unwrap()).collect()
}

fn table(problem: &Exercise, id: Id) -> &Table {
    &problem.matrices.iter().find(|matrix| matrix.table.id == id).unwrap().table
}

fn values(table: &Table) -> Matrix {
    Matrix::from_fn(table.height(), table.width(), |row, column| {
        table.at(row, column).value.unwrap()
    })
}

#[test]
fn exercises_name_their_code_hide_their_answers_and_mark_them() {
    for problem in Topic::ALL.iter().flat_map(|&topic| problems(topic)) {
        assert!(
            problem.blanks.len() >= 2
                && problem.matrices.iter().all(|matrix| matrix.explain(0, 0).is_none())
        );
        assert!(
            problem.mark(&answers(&problem)).iter().all(Option::is_none),
            "{:?}",
            problem.question
        );
        for (index, blank) in problem.blanks.iter().enumerate() {
            assert!(
                blank.solution.plain().ends_with(&format!("= {}", blank.answer)),
                "{:?}",
                blank.solution
            );
            let marked = |typed: &str| {
                let mut all = answers(&problem);
                all[index] = typed.into();
                problem.mark(&all).swap_remove(index)
            };
            assert_eq!(marked(" ").unwrap(), "still empty");
            assert!(marked("eight").is_some());
            let Some(cell) = blank.cell else { continue };
            assert!(
                ["MSR [", "MBR ["].iter().any(|kind| problem.code_sentence.plain().contains(kind))
            );
            assert_eq!(table(&problem, cell.of).at(cell.row, cell.column).value, None);
            assert_eq!(
                marked(&(blank.answer.parse::<u16>().unwrap() ^ 1).to_string()).unwrap(),
                "not right"
            );
            assert!(marked("eight").unwrap().contains("eight"));
        }
    }
}

#[test]
fn an_exercise_leaves_something_to_work_out() {
    for problem in problems(Topic::Helper) {
        assert!(
            table(&problem, Id::LostVector)
                .entries
                .iter()
                .take(2)
                .all(|entry| entry.value != Some(0))
        );
    }
    for problem in problems(Topic::Column) {
        assert!(problem.blanks[0].cell.unwrap().column < 2);
    }
    for problem in problems(Topic::Entry) {
        let cell = problem.blanks[0].cell.unwrap();
        assert_ne!(cell.row, cell.column);
    }
}

#[test]
fn no_row_gives_the_liar_away_and_the_votes_can_be_counted_from_the_page() {
    for problem in problems(Topic::Liar) {
        let (received, corrected, answers) =
            (table(&problem, Id::PTilde), table(&problem, Id::PHat), numbers(&problem));
        for (index, entry) in corrected.entries.iter().enumerate() {
            assert_eq!(entry.value.is_none(), index % 6 == 0);
        }
        let differences = |column: usize| {
            (0..5)
                .filter(|&row| received.at(row, column).value != corrected.at(row, column).value)
                .count() as u16
        };
        assert_eq!(Vec::from_iter((0..5).map(differences)), answers[..5]);
        assert!(answers[usize::from(answers[5])] >= 3);
    }
}

#[test]
fn a_corrected_row_is_a_codeword_that_differs_in_just_the_named_entry() {
    let code = Code::new(Kind::Msr, 5, 3, 4).unwrap();
    for problem in problems(Topic::Row) {
        let (received, g, answers) =
            (table(&problem, Id::PTilde), values(table(&problem, Id::G)), numbers(&problem));
        let word_of = |u: u16| {
            Vec::from_iter((0..5).map(|node| code.field.dot(&[u / 8, u % 8], &g.column(node))))
        };
        assert!((0..64).any(|u| word_of(u) == answers[..5]));
        let differs =
            |&node: &usize| received.at(0, node).value.is_some_and(|entry| entry != answers[node]);
        assert_eq!(Vec::from_iter((0..5).filter(differs)), [usize::from(answers[5])]);
    }
}

#[test]
fn an_updates_answer_is_what_multiplying_again_changes() {
    let field = Code::new(Kind::Msr, 5, 3, 4).unwrap().field;
    for problem in problems(Topic::Update) {
        let (u, g) = (values(table(&problem, Id::U)), values(table(&problem, Id::G)));
        let place = Vec::from_iter(
            problem
                .question
                .plain()
                .chars()
                .filter_map(|c| c.to_digit(10))
                .take(2)
                .map(|digit| digit as usize),
        );
        let (row, column, mut new) = (place[0], place[1], u.clone());
        *new.at_mut(row, column) = u.at(row, column) ^ 3;
        *new.at_mut(column % 2, column / 2 * 2 + row) = u.at(row, column) ^ 3;
        let [before, after] = [u, new].map(|u| u.times(&field, &g).to_rows().concat());
        assert_eq!(
            Vec::from_iter(before.iter().zip(&after).map(|(old, new)| u16::from(old != new))),
            numbers(&problem)
        );
    }
}

#[test]
fn a_design_accepts_every_code_that_meets_the_needs_and_no_other() {
    let mut with_several = 0;
    for problem in problems(Topic::Design).take(40) {
        let Marking::Needs(needs) = &problem.marking else { panic!("a design has needs") };
        let mut accepted = 0;
        for (n, k, d) in
            (2..19).flat_map(|n| (1..n).flat_map(move |k| (k..=n).map(move |d| (n, k, d))))
        {
            for (kind, name) in [(Kind::Msr, " msr"), (Kind::Mbr, "MBR")] {
                let (alpha, length) = if kind == Kind::Msr {
                    (d - k + 1, k * (d - k + 1))
                } else {
                    (d, k * d - k * (k - 1) / 2)
                };
                let meets = d < n
                    && (kind == Kind::Mbr || d + 2 >= 2 * k)
                    && n <= needs.most_nodes
                    && n - k >= 2 * needs.liars + needs.down
                    && 100 * n * alpha <= needs.storage_percent * length
                    && 100 * d <= needs.repair_percent * length;
                let typed = [name.to_string(), n.to_string(), k.to_string(), d.to_string()];
                assert_eq!(
                    problem.mark(&typed).iter().all(Option::is_none),
                    meets,
                    "{typed:?} for {needs:?}"
                );
                accepted += usize::from(meets);
            }
        }
        assert_eq!(accepted, needs.answers().len());
        with_several += usize::from(accepted > 1);
    }
    assert!(with_several >= 10, "{with_several}");
}

#[test]
fn the_answer_sheet_works_each_problem_of_the_question_sheet() {
    let Route::Homework(homework) =
        setup("view=learn&homework=design,row,liar&variants=3&seed=5").route
    else {
        panic!("homework opens")
    };
    let [questions, solved] = [Sheet::Questions, Sheet::Answers].map(|kind| sheet(&homework, kind));
    assert!(
        !questions.contains("Answers:")
            && !questions.contains("propose ")
            && !(questions.clone() + &solved).contains("[U+")
    );
    let listed = Vec::from_iter(
        solved.split("Answers: ").skip(1).map(|rest| rest.split('}').next().unwrap()),
    );
    let assignments = (0..3).flat_map(|variant| homework.variant(variant));
    let seeds = assignments.clone().map(|assignment| assignment.seed);
    assert!(seeds.eq(5..14), "exercises with one seed would show each other's answers");
    assert_eq!(
        listed,
        Vec::from_iter(assignments.map(|assignment| answers(&assignment.problem()).join(", ")))
    );
    assert_eq!((listed.len(), questions.matches("\\framebox").count()), (9, 3 * 12));
}

#[test]
fn an_exported_solution_solves_its_exercise_unless_the_link_leaves_it_out() {
    let exported = |hash: &str| {
        let Route::Exercise(assignment) = setup(hash).route else { panic!("{hash} opens") };
        one_exercise(assignment)
    };
    let solved = exported("view=learn&exercise=entry&seed=3");
    assert!(solved.contains("$\\tilde Q$[0][4]: ") && solved.contains("Answers: "), "{solved}");
    assert!(!exported("view=learn&exercise=entry&seed=3&solution=0").contains("Answers"));
    let Route::Homework(homework) = setup("view=learn&homework=row&sheet=answers&solution=0").route
    else {
        panic!("homework opens")
    };
    assert_eq!(homework.sheet, Sheet::Questions);
}

#[test]
fn the_homework_form_writes_only_its_own_parameters_and_names_a_bad_one() {
    let mut state = State::new("view=learn&homework=row");
    state.apply(Edit::Homework(Vec::new()).into());
    state.apply(Action::Type(Param::Seed, "7".into()));
    assert_eq!(
        (&*state.address.to_string(), &state.problem),
        ("#view=learn&homework=&seed=7", &None)
    );
    state.apply(Action::Type(Param::Variants, "41".into()));
    assert!(state.refuses(Param::Variants) && matches!(state.setup.route, Route::Homework(_)));
}
