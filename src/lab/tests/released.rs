//! What version 0.1.0 made of a link or a saved run, it must still make of it.

use serde_json::Value;

use super::{ending, scenario, setup};
use crate::lab::export::run_file;
use crate::lab::export::transcript::Transcript;
use crate::lab::learn::exercises::Topic;
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::run::record::Outcome;
use crate::lab::state::setup::Route;
use crate::lab::text::phrases::joined;

/// Written by that version. Each line has a link, each round's steps, the outcome and `fingerprint`.
const LINKS: &str = include_str!("../../../tests/data/links/released.txt");
pub const SAVED: &str = include_str!("../../../tests/data/runs/v1.json");
const MATRICES_ADDED_SINCE: [&str; 4] = ["G-read", "delta", "Q-hat", "S-read"];

fn saved(hash: &str) -> Value {
    let link = Link::parse(hash);
    serde_json::from_str(&run_file::write(&link, &Transcript::of(&link).unwrap())).unwrap()
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

fn released_matrices(list: &Value) -> String {
    let released = items(list)
        .filter(|matrix| MATRICES_ADDED_SINCE.iter().all(|name| matrix["name"] != *name));
    let mut each: Vec<String> =
        released.map(|matrix| format!("{}{}", matrix["name"], matrix["rows"])).collect();
    each.sort_unstable();
    each.concat()
}

/// A hash of every number in a saved run.
fn fingerprint(run: &Value) -> String {
    let mut text = format!("{}{}", run["message"], run["sent"]);
    text += &released_matrices(&run["encoding"]);
    text.extend(items(&run["rounds"]).map(|round| released_matrices(&round["matrices"])));
    text.extend(items(&run["rounds"]).map(|round| round["nodes"].to_string()));
    blake3::hash(text.as_bytes()).to_hex()[..12].into()
}

fn summary(run: &Value) -> String {
    let steps = items(&run["rounds"]).map(|round| items(&round["steps"]).count());
    format!("{} {} {}", joined(steps, "+"), run["outcome"].as_str().unwrap(), fingerprint(run))
}

#[test]
fn a_link_has_the_same_numbers_at_the_same_steps() {
    let differs = |line: &str| {
        let (hash, released) = line.split_once(' ').unwrap();
        let now = summary(&saved(hash));
        (now != released).then(|| format!("{line} is now {now}"))
    };
    assert_eq!(LINKS.lines().count(), 200);
    let changed: Vec<String> = LINKS.lines().filter_map(differs).collect();
    assert!(changed.is_empty(), "{} changed:\n{}", changed.len(), changed.join("\n"));
}

#[test]
fn a_version_1_run_opens_whole() {
    let released: Value = serde_json::from_str(SAVED).unwrap();
    let hash = run_file::open(SAVED.as_bytes()).unwrap().to_string();
    assert_eq!(released["link"], hash);
    assert_eq!(summary(&saved(&hash)), summary(&released));
    assert_eq!(ending(&hash).outcome, Outcome::Recovered);
}

#[test]
fn a_seed_draws_the_same_case() {
    let scenario = scenario("#n=7&seed=5&faults=0:one,1:all,2:collude");
    let case =
        format!("{:?} {:?}", scenario.case.message, &scenario.responses().unwrap().sent[..3]);
    assert_eq!(case, "[3, 0, 4, 4, 6, 3] [Some([6, 5]), Some([2, 4]), Some([0, 2])]");
}

#[test]
fn an_exercises_link_gives_the_same_problem() {
    let problem = |topic: &Topic| {
        let content = setup(&format!("#view=learn&exercise={topic}&seed=3")).route;
        let Route::Exercise(assignment) = content else { panic!("{topic} does not open") };
        let blanks = assignment.problem().blanks;
        blanks.last().map(|blank| format!("{} = {}", blank.label.plain(), blank.answer)).unwrap()
    };
    assert_eq!(
        joined(Topic::ALL[..4].iter().map(problem), "; "),
        "C[3][1] = 7; Q̃[0][4] = 0; Liar = 4; h[2] = 4"
    );
}

#[test]
fn a_released_lesson_link_opens_the_same_lesson() {
    let lessons = [
        ("traffic", 4),
        ("field", 3),
        ("encoding", 4),
        ("repair", 3),
        ("symmetry", 5),
        ("liar", 5),
        ("mbr", 2),
        ("updates", 4),
        ("integrity", 3),
        ("joint", 2),
    ];
    for (id, pages) in lessons {
        for page in 0..pages {
            let content = setup(&format!("#view=learn&lesson={id}&page={page}")).route;
            let Route::Lesson(open, _) = content else { panic!("{id} {page} does not open") };
            assert_eq!(
                (open.lesson().id, open.index),
                (id, page.min(open.lesson().pages.len() - 1))
            );
        }
    }
}

#[test]
fn a_link_that_names_only_a_tab_opens_the_same_case() {
    let case = |hash: &str| setup(hash).link.without(&[Param::View, Param::Step]).to_string();
    assert_eq!(case("#view=repair&step=5"), "#kind=msr&n=7&k=3&d=4&faults=2:one&lost=3&truth=1");
    assert_eq!(case("#view=update"), "#kind=msr&n=12&k=6&d=10&position=1");
}
