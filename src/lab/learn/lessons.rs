//! Finding a lesson's page from a link, and links to pages.

use super::course::LESSONS;
use super::page::{Lesson, Page};
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OpenPage {
    pub lesson_index: usize,
    pub index: usize,
}

impl OpenPage {
    pub const FIRST: OpenPage = OpenPage { lesson_index: 0, index: 0 };

    pub fn read(link: &Link) -> Result<Option<OpenPage>> {
        let ids: Vec<&str> = LESSONS.iter().map(|lesson| lesson.id).collect();
        let id = if link.tab() == Tab::Learn { link.choice(Param::Lesson, &ids)? } else { None };
        let Some(lesson_index) = ids.iter().position(|&known| Some(known) == id) else {
            return Ok(None);
        };
        let (index, last) =
            (link.number(Param::Page)?.unwrap_or(0), LESSONS[lesson_index].pages.len() - 1);
        if index > last {
            return Err(LinkError::new(
                Param::Page,
                format!("page = {index}, but this lesson’s pages are 0 to {last}"),
            ));
        }
        Ok(Some(OpenPage { lesson_index, index }))
    }

    pub fn lesson(self) -> &'static Lesson {
        &LESSONS[self.lesson_index]
    }

    pub fn page(self) -> &'static Page {
        &self.lesson().pages[self.index]
    }

    pub fn next(self) -> Option<OpenPage> {
        match self.index + 1 < self.lesson().pages.len() {
            true => Some(OpenPage { index: self.index + 1, ..self }),
            false => Some(OpenPage { lesson_index: self.lesson_index + 1, index: 0 })
                .filter(|next| next.lesson_index < LESSONS.len()),
        }
    }

    pub fn previous(self) -> Option<OpenPage> {
        let last_of = |lesson_index: usize| OpenPage {
            lesson_index,
            index: LESSONS[lesson_index].pages.len() - 1,
        };
        let earlier = self.index.checked_sub(1).map(|index| OpenPage { index, ..self });
        earlier.or_else(|| self.lesson_index.checked_sub(1).map(last_of))
    }

    pub fn link(self, current: &Link) -> Link {
        contents(current).with(Param::Lesson, &self.lesson().id).with(Param::Page, &self.index)
    }
}

/// The list of lessons and exercises, presented or embedded as `current` is.
pub fn contents(current: &Link) -> Link {
    Link::default().copying(current, &[Param::Present, Param::Embed]).with(Param::View, &Tab::Learn)
}
