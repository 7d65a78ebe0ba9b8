//! The list of lessons and exercises.

use std::ops::Range;

use yew::prelude::*;

use super::progress::is_finished;
use crate::app::store::Store;
use crate::app::widgets::elements::{anchor, heading, paragraph, prose, text};
use crate::lab::learn::course::{CORE_LESSON_COUNT, LESSONS};
use crate::lab::learn::exercises::Topic;
use crate::lab::learn::lessons::{self, OpenPage};
use crate::lab::link::param::Param;
use crate::lab::text::markup;
use crate::lab::text::phrases::joined;

const OF_EXERCISES: &str =
    "Work these by hand, and the page marks them. The same link always gives the same problem.";

pub fn contents(store: &Store) -> Html {
    let link = store.link();
    let minutes: usize = LESSONS[..CORE_LESSON_COUNT].iter().map(|lesson| lesson.minutes()).sum();
    let lead = markup!(
        "Six digits on five disks, of which first one dies, and later one lies. You need matrices, and no coding theory. These lessons \
         take about {minutes} minutes, and end with a choice of your own.",
        minutes
    );
    let next = LESSONS.iter().position(|lesson| !is_finished(lesson));
    let homework = lessons::contents(link).with(Param::Homework, &joined(Topic::ALL, ","));
    html! {
        <div class="column">
            <section class="card">
                { heading("Lessons") }
                { paragraph("lead", lead) }
                if let Some(lesson_index) = next {
                    <div class="toolbar">
                        { anchor(if lesson_index == 0 { "Start" } else { "Continue" }, "button primary", &OpenPage { lesson_index, index: 0 }.link(link)) }
                    </div>
                }
                { syllabus(store, 0..CORE_LESSON_COUNT) }
                <h3>{ text("Further lessons") }</h3>
                { syllabus(store, CORE_LESSON_COUNT..LESSONS.len()) }
                <div class="toolbar">{ anchor("Summary: six questions and their answers", "button", &lessons::summary(link)) }</div>
            </section>
            <section class="card">
                { heading("Exercises") }
                { paragraph("lead", OF_EXERCISES) }
                <div class="toolbar">
                    for topic in Topic::ALL {
                        <a class="button" href={lessons::contents(link).with(Param::Exercise, topic).to_string()}>{ prose(topic.title()) }</a>
                    }
                </div>
                <p>{ text("For lecturers: ") }{ anchor("Make homework sheets", "", &homework) }</p>
            </section>
        </div>
    }
}

/// A numbered list of the lessons with these indices, each with its length and whether it is done.
fn syllabus(store: &Store, lessons: Range<usize>) -> Html {
    let item = |lesson_index: usize| {
        let lesson = &LESSONS[lesson_index];
        html! {
            <li>
                { anchor(lesson.title, "", &OpenPage { lesson_index, index: 0 }.link(store.link())) }
                <small>{ text(&format!(" {} min", lesson.minutes())) }</small>
                if is_finished(lesson) { <b class="good">{ text(" ✓ done") }</b> }
                { paragraph("hint", lesson.teaches) }
            </li>
        }
    };
    html! { <ol class="syllabus" start={(lessons.start + 1).to_string()}>{ for lessons.map(item) }</ol> }
}
