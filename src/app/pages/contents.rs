//! The list of lessons and exercises.

use yew::prelude::*;

use crate::app::browser::storage;
use crate::app::store::Store;
use crate::app::widgets::elements::{
    all, anchor, card, element, group, heading, paragraph, text, when,
};
use crate::lab::learn::course::LESSONS;
use crate::lab::learn::exercises::Topic;
use crate::lab::learn::lessons::{self, OpenPage};
use crate::lab::learn::page::Lesson;
use crate::lab::link::param::Param;

const OF_LESSONS: &str = "How to spread data over nodes that fail and lie. You need matrices, and no coding \
    theory. Each page adds one thing to the stage, and asks you to do or predict something. The first six \
    lessons take about half an hour.";
const OF_EXERCISES: &str = "Fill in hidden cells by hand. The same link always gives the same problem, so it can be set as homework.";

pub fn finished_key(lesson: &Lesson) -> String {
    format!("regenlab-lesson-{}", lesson.id)
}

pub fn contents(store: &Store) -> Html {
    let lesson = |(lesson_index, lesson): (usize, &Lesson)| {
        let link =
            anchor(lesson.title, "", &OpenPage { lesson_index, index: 0 }.link(store.link()));
        let done = when(storage::remembers(&finished_key(lesson)), || {
            element("small", "", text(" ✓ done"))
        });
        element("li", "", all(vec![link, done]))
    };
    let exercise = |topic: &Topic| {
        anchor(
            topic.title(),
            "button",
            &lessons::contents(store.link()).with(Param::Exercise, topic),
        )
    };
    let syllabus = element("ol", "syllabus", LESSONS.iter().enumerate().map(lesson).collect());
    group(
        "column",
        vec![
            card(vec![heading("Lessons"), paragraph("lead", OF_LESSONS), syllabus]),
            card(vec![
                heading("Exercises"),
                paragraph("lead", OF_EXERCISES),
                group("toolbar", Topic::ALL.iter().map(exercise).collect()),
            ]),
        ],
    )
}
