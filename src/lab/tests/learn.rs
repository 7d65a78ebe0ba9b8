use super::{ending, scenario};
use crate::lab::learn::exercises::{Exercise, Topic};
use crate::lab::learn::lessons::{LESSONS, page_link};
use crate::lab::link::Link;
use crate::lab::story::Outcome;

fn lesson_link(id: &str, page: usize) -> String {
    format!("#view=learn&lesson={id}&page={page}")
}

#[test]
fn no_task_is_done_before_the_reader_acts() {
    for lesson in LESSONS {
        for (index, page) in lesson.pages.iter().enumerate() {
            let link = crate::lab::examples::completed(&page_link(&Link::default(), lesson, index));
            assert!(!page.is_done(&link, &scenario(&link.to_string())), "{} {index}", lesson.id);
        }
    }
}

#[test]
fn the_predictions_that_lessons_ask_for_come_true() {
    assert_eq!(ending(&lesson_link("repair", 2)).read.len(), 6);
    assert_eq!(ending(&lesson_link("integrity", 0)).outcome, Outcome::Wrong);
    assert_eq!(ending(&lesson_link("joint", 0)).outcome, Outcome::Failed);
    assert_eq!(ending(&(lesson_link("joint", 0) + "&decoder=joint")).outcome, Outcome::Recovered);
    assert_eq!(ending(&lesson_link("joint", 1)).located.len(), 6);
    let updates = crate::lab::updates::compare(&scenario(&lesson_link("updates", 1)));
    let costliest = updates.iter().max_by_key(|each| each.outcome.as_ref().unwrap().0);
    assert_eq!(costliest.unwrap().generator, crate::Generator::Remapped);
    let repair = scenario(&lesson_link("mbr", 0));
    assert_eq!(ending(&lesson_link("mbr", 0)).read.len(), repair.code.alpha());
}

#[test]
fn a_symbol_can_be_answered_as_a_power() {
    assert_eq!(LESSONS[1].pages[2].accepts("a^4"), Ok(true));
}

#[test]
fn exercises_hide_their_answers_and_check_them() {
    for (&topic, seed) in
        Topic::ALL.iter().flat_map(|topic| (0..200).map(move |seed| (topic, seed)))
    {
        let exercise = Exercise::new(topic, seed);
        assert!(exercise.blanks.len() >= 2);
        for blank in &exercise.blanks {
            let sheet =
                exercise.sheets.iter().find(|sheet| sheet.table.id == blank.cell.0).unwrap();
            assert_eq!(sheet.table.at(blank.cell.1, blank.cell.2).value, None);
            assert_eq!(exercise.check(blank, &blank.answer.to_string()), Ok(true));
            assert_eq!(exercise.check(blank, &(blank.answer ^ 1).to_string()), Ok(false));
            assert!(blank.solution.ends_with(&format!("= {}", blank.answer)), "{}", blank.solution);
        }
        if let Some(node) = match topic {
            Topic::Column => Some(exercise.blanks[0].cell.2),
            Topic::Helper => Some(exercise.scenario.lost),
            _ => None,
        } {
            assert!(!exercise.scenario.code.node_vector(node).contains(&0));
        }
        if topic == Topic::Liar {
            assert!(exercise.scenario.lies(exercise.blanks[5].answer.into()), "seed {seed}");
        }
    }
}

/// Homework links depend on these.
#[test]
fn a_link_gives_the_same_problem_in_every_release() {
    let problem = |&topic: &Topic| {
        let blanks = Exercise::new(topic, 3).blanks;
        blanks.last().map(|blank| format!("{} = {}", blank.label, blank.answer)).unwrap()
    };
    assert_eq!(
        Topic::ALL.iter().map(problem).collect::<Vec<_>>().join("; "),
        "C[3][1] = 7; Q̃[0][4] = 0; Liar = 4; h[2] = 4"
    );
}
