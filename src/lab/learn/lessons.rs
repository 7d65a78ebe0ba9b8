//! Finding a lesson's page from a link, and moving between pages.

use super::course::LESSONS;
use super::page::{Lesson, Page};
use crate::Kind;
use crate::lab::case::spec::CodeSpec;
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::text::{Markup, markup};

/// The value of `lesson` that opens the summary.
const SUMMARY: &str = "summary";

/// Names one page of the course.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpenPage {
    pub lesson_index: usize,
    /// The page's index within its lesson.
    pub index: usize,
}

impl OpenPage {
    pub const FIRST: OpenPage = OpenPage { lesson_index: 0, index: 0 };
    pub const LAST: OpenPage = OpenPage::last_of(LESSONS.len() - 1);

    const fn last_of(lesson_index: usize) -> OpenPage {
        OpenPage { lesson_index, index: LESSONS[lesson_index].pages.len() - 1 }
    }

    /// `None` if the link names no lesson.
    pub fn read(link: &Link) -> Result<Option<OpenPage>> {
        let ids: Vec<&str> = LESSONS.iter().map(|lesson| lesson.id).chain([SUMMARY]).collect();
        let id = if link.tab() == Tab::Learn { link.choice(Param::Lesson, &ids)? } else { None };
        let Some(lesson_index) = LESSONS.iter().position(|lesson| Some(lesson.id) == id) else {
            return Ok(None);
        };
        let index = link.number(Param::Page)?.unwrap_or(0);
        let last = OpenPage::last_of(lesson_index).index;
        if index > last && index >= LESSONS[lesson_index].pages_in_released_links {
            return Err(LinkError::new(
                Param::Page,
                format!("page = {index}, but this lesson’s pages are 0 to {last}"),
            ));
        }
        Ok(Some(OpenPage { lesson_index, index: index.min(last) }))
    }

    pub fn lesson(self) -> &'static Lesson {
        &LESSONS[self.lesson_index]
    }

    pub fn page(self) -> &'static Page {
        &self.lesson().pages[self.index]
    }

    pub fn is_last_of_lesson(self) -> bool {
        self == OpenPage::last_of(self.lesson_index)
    }

    pub fn next(self) -> Option<OpenPage> {
        match self.is_last_of_lesson() {
            true => (self != OpenPage::LAST)
                .then_some(OpenPage { lesson_index: self.lesson_index + 1, index: 0 }),
            false => Some(OpenPage { index: self.index + 1, ..self }),
        }
    }

    pub fn previous(self) -> Option<OpenPage> {
        let earlier = self.index.checked_sub(1).map(|index| OpenPage { index, ..self });
        earlier.or_else(|| self.lesson_index.checked_sub(1).map(OpenPage::last_of))
    }

    /// The link to this page, presented or embedded as `current` is.
    pub fn link(self, current: &Link) -> Link {
        contents(current).with(Param::Lesson, &self.lesson().id).with(Param::Page, &self.index)
    }

    /// A note that this page has another code or field than the page before. `None` if they are the same.
    pub fn change_of_code(self) -> Option<Markup> {
        let spec = |open: OpenPage| CodeSpec::read(&Link::parse(open.page().case)).ok();
        let own =
            spec(self).filter(|own| spec(self.previous().unwrap_or(self)).as_ref() != Some(own))?;
        let [n, k, d] = own.size;
        Some(markup!(
            "{lead}: {kind}n = {n}, k = {k}, d = {d}, in GF({size}).",
            lead = if spec(OpenPage::FIRST)? == own {
                "Back to the first code"
            } else {
                "A different code"
            },
            kind = (own.kind == Kind::Mbr).then_some("MBR with "),
            size = own.build().ok()?.code.field.size(),
            n,
            k,
            d
        ))
    }
}

impl Lesson {
    /// Estimates the time that the lesson takes, from its words and the number of its questions.
    pub fn minutes(&self) -> usize {
        const WORDS_A_MINUTE: f64 = 200.0;
        const MINUTES_A_QUESTION: f64 = 0.4;
        let words = |page: &Page| {
            [page.text, page.ask, page.conclusions[0]].join(" ").split_whitespace().count()
        };
        let minutes: f64 = self
            .pages
            .iter()
            .map(|page| words(page) as f64 / WORDS_A_MINUTE + MINUTES_A_QUESTION)
            .sum();
        minutes.round().max(1.0) as usize
    }
}

/// The link to the list of lessons and exercises, presented or embedded as `current` is.
pub fn contents(current: &Link) -> Link {
    Link::default().copying(current, &[Param::Present, Param::Embed]).with(Param::View, &Tab::Learn)
}

pub fn summary(current: &Link) -> Link {
    contents(current).with(Param::Lesson, &SUMMARY)
}

pub fn is_summary(link: &Link) -> bool {
    link.non_empty(Param::Lesson) == Some(SUMMARY)
}
