//! How a lesson is made and how its answers are checked. `course` holds the lessons.

pub use super::course::LESSONS;
use crate::codec::error::{Error, Result};
use crate::lab::link::{DISPLAY_FIELDS, Link, View, whole_number};
use crate::lab::scenario::{Scenario, read_step, read_symbol};

pub struct Lesson {
    /// Its name in links.
    pub id: &'static str,
    pub title: &'static str,
    pub pages: &'static [Page],
}

pub struct Page {
    pub bench: View,
    /// The case that the workbench is set to.
    pub link: &'static str,
    pub with_tables: bool,
    pub text: &'static str,
    pub ask: &'static str,
    pub task: Task,
    pub hint: &'static str,
    /// Shown once the task is done.
    pub moral: &'static str,
}

pub enum Task {
    /// The answer is computed from the page's own case.
    Number(fn(&Scenario) -> usize),
    /// The options, and the index of the right one.
    Choose(&'static [&'static str], usize),
    /// Done once the workbench is in such a state, with or without its last step on view.
    Do(fn(&Scenario, bool) -> bool),
}

#[derive(Clone, Copy)]
pub struct OpenPage {
    pub lesson_index: usize,
    pub index: usize,
    pub lesson: &'static Lesson,
    pub page: &'static Page,
}

pub fn open_page(link: &Link) -> Result<Option<OpenPage>> {
    let Some(id) = link.filled("lesson").filter(|_| link.view() == View::Learn) else {
        return Ok(None);
    };
    let ids = || LESSONS.iter().map(|lesson| lesson.id);
    let lesson_index = ids()
        .position(|known| known == id)
        .ok_or_else(|| Error::unknown_choice("lesson", id, &ids().collect::<Vec<_>>()))?;
    let (lesson, index) = (&LESSONS[lesson_index], link.number("page")?.unwrap_or(0));
    let beyond = || {
        Error::new(
            "page",
            format!("page = {index}, but this lesson’s pages are 0 to {}", lesson.pages.len() - 1),
        )
    };
    Ok(Some(OpenPage {
        lesson_index,
        index,
        lesson,
        page: lesson.pages.get(index).ok_or_else(beyond)?,
    }))
}

/// The list of lessons and exercises, shown as `current` is.
pub fn contents(current: &Link) -> Link {
    Link::default()
        .taking(current, &DISPLAY_FIELDS)
        .without(&["format", "truth"])
        .with("view", &View::Learn)
}

pub fn page_link(current: &Link, lesson: &Lesson, page: usize) -> Link {
    contents(current).with("lesson", &lesson.id).with("page", &page)
}

impl OpenPage {
    /// The lesson and page that follow, if any.
    pub fn next(&self) -> Option<(&'static Lesson, usize)> {
        if self.index + 1 < self.lesson.pages.len() {
            return Some((self.lesson, self.index + 1));
        }
        LESSONS.get(self.lesson_index + 1).map(|lesson| (lesson, 0))
    }
}

impl Page {
    /// Whether `typed` is the right number, or the index of the right option.
    pub fn accepts(&self, typed: &str) -> Result<bool> {
        let case = Scenario::read(&Link::parse(self.link).with("view", &self.bench))?;
        let given: usize = whole_number("answer", typed)
            .or_else(|_| read_symbol(&case.code.field, "answer", typed).map(Into::into))?;
        Ok(match self.task {
            Task::Number(compute) => given == compute(&case),
            Task::Choose(_, right) => given == right,
            Task::Do(_) => false,
        })
    }

    pub fn is_done(&self, link: &Link, scenario: &Scenario) -> bool {
        matches!(self.task, Task::Do(done) if done(scenario, read_step(link) == Ok(usize::MAX)))
    }
}
