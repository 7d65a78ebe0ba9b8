//! Which lessons the reader has finished. The browser remembers that, where it may.

use crate::app::browser::storage;
use crate::lab::learn::page::Lesson;

fn key(lesson: &Lesson) -> String {
    format!("regenlab-lesson-{}", lesson.id)
}

pub fn is_finished(lesson: &Lesson) -> bool {
    storage::remembers(&key(lesson))
}

pub fn mark_finished(lesson: &Lesson) {
    storage::remember(&key(lesson));
}
