//! A set of exercises in several variants, for a question sheet and an answer sheet.

use super::assignment::{Assignment, Topic, read_has_solution};
use crate::codec::parameters::named_choices;
use crate::lab::case::stored::read_seed;
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::link::values::one_of;

const MAX_VARIANTS: usize = 40;

named_choices! {
    #[derive(Default)]
    pub enum Sheet {
        #[default]
        Questions = "questions",
        Answers = "answers",
    }
}

impl Sheet {
    pub fn title(self) -> &'static str {
        match self {
            Sheet::Questions => "Question sheet",
            Sheet::Answers => "Answer sheet",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Homework {
    pub topics: Vec<Topic>,
    /// How many versions of the set there are. They have the same topics and different seeds.
    pub variants: usize,
    /// The seed of the first exercise.
    pub seed: u64,
    /// The sheet on view.
    pub sheet: Sheet,
    /// Whether the answer sheet may be shown.
    pub has_solution: bool,
}

impl Homework {
    /// `None` if the link sets no homework.
    pub fn read(link: &Link) -> Result<Option<Homework>> {
        if link.get(Param::Homework).is_none() {
            return Ok(None);
        }
        let names = link.list(Param::Homework)?.unwrap_or_default();
        let named: Vec<Topic> = names
            .iter()
            .map(|name| one_of(Param::Homework, name, Topic::ALL))
            .collect::<Result<_>>()?;
        let variants = link.number(Param::Variants)?.unwrap_or(1);
        if !(1..=MAX_VARIANTS).contains(&variants) {
            return Err(LinkError::new(
                Param::Variants,
                format!("variants = {variants}, but there can be 1 to {MAX_VARIANTS}"),
            ));
        }
        let has_solution = read_has_solution(link)?;
        Ok(Some(Homework {
            topics: Topic::ALL.iter().copied().filter(|topic| named.contains(topic)).collect(),
            variants,
            seed: read_seed(link)?,
            sheet: link
                .choice(Param::Sheet, Sheet::ALL)?
                .filter(|_| has_solution)
                .unwrap_or_default(),
            has_solution,
        }))
    }

    /// The exercises of one variant, which counts from 0. Each exercise has the next seed: with one seed they
    /// would share their numbers, and show each other's answers.
    pub fn variant(&self, variant: usize) -> Vec<Assignment> {
        let assignment = |(&topic, earlier): (&Topic, usize)| Assignment {
            topic,
            seed: self.seed.wrapping_add(earlier as u64),
            has_solution: false,
        };
        self.topics.iter().zip(variant * self.topics.len()..).map(assignment).collect()
    }
}
