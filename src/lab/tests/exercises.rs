//! The seeded problems.

use crate::lab::learn::exercises::{Exercise, Topic};

fn exercises() -> impl Iterator<Item = (Topic, Exercise)> {
    let seeded = |&topic| (0..200).map(move |seed| (topic, Exercise::new(topic, seed)));
    Topic::ALL.iter().flat_map(seeded)
}

#[test]
fn exercises_hide_their_answers_and_check_them() {
    for (topic, exercise) in exercises() {
        assert!(exercise.blanks.len() >= 2, "{}", topic.title());
        assert!(exercise.matrices.iter().all(|matrix| matrix.explain(0, 0).is_none()));
        for blank in &exercise.blanks {
            let matrix = exercise.matrices.iter().find(|matrix| matrix.table.id == blank.cell.of);
            assert_eq!(matrix.unwrap().table.at(blank.cell.row, blank.cell.column).value, None);
            let failure = |typed: &str| exercise.failure(blank, typed);
            assert_eq!(failure(&blank.answer.to_string()), None);
            assert_eq!(failure(&(blank.answer ^ 1).to_string()).unwrap(), "not right");
            assert_eq!(failure(" ").unwrap(), "still empty");
            assert!(failure("eight").unwrap().contains("eight"));
            assert!(
                blank.solution.plain().ends_with(&format!("= {}", blank.answer)),
                "{:?}",
                blank.solution
            );
        }
    }
}

#[test]
fn an_exercise_leaves_something_to_work_out() {
    for (topic, Exercise { scenario, question, tables, blanks, .. }) in exercises() {
        let question = question.plain();
        assert!(!question.contains('<'), "{question}");
        assert_eq!(tables.is_empty(), topic == Topic::Liar);
        match topic {
            Topic::Column | Topic::Helper => {
                let node = (0..5).find(|node| question.contains(&format!("ode {node} "))).unwrap();
                assert!(!scenario.case.code.node_vector(node).contains(&0));
            }
            Topic::Entry => assert_ne!(blanks[0].cell.row, blanks[0].cell.column),
            Topic::Liar => assert!(scenario.lies(blanks[5].answer.into())),
        }
    }
}
