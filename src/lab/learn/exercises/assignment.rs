//! The kinds of exercise, and one exercise as a link sets it.

use super::arithmetic;
use super::design;
use super::problem::Exercise;
use super::reasoning;
use crate::codec::parameters::named_choices;
use crate::lab::case::stored::read_seed;
use crate::lab::link::error::Result;
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;

named_choices! {
    // Each string is the topic's name in links. `Assignment::problem` leads to the function that makes it.
    pub enum Topic {
        Column = "column",
        Entry = "entry",
        Liar = "liar",
        Helper = "helper",
        Row = "row",
        Update = "update",
        Design = "design",
    }
}

impl Topic {
    pub fn title(self) -> &'static str {
        match self {
            Topic::Column => "A column of C",
            Topic::Entry => "An entry of P̃",
            Topic::Liar => "Which node lies?",
            Topic::Helper => "A helper’s symbol",
            Topic::Row => "Correct a row",
            Topic::Update => "What does an update change?",
            Topic::Design => "Choose a code",
        }
    }
}

/// One exercise, as a link sets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assignment {
    pub topic: Topic,
    pub seed: u64,
    /// Whether the reader may open the worked solution.
    pub has_solution: bool,
}

/// Only `solution=0` leaves the worked solution out.
pub fn read_has_solution(link: &Link) -> Result<bool> {
    Ok(link.choice(Param::Solution, &[0, 1])? != Some(0))
}

impl Assignment {
    /// `None` if the link names no exercise.
    pub fn read(link: &Link) -> Result<Option<Assignment>> {
        let Some(topic) = link.choice(Param::Exercise, Topic::ALL)? else { return Ok(None) };
        Ok(Some(Assignment {
            topic,
            seed: read_seed(link)?,
            has_solution: read_has_solution(link)?,
        }))
    }

    pub fn link(self) -> Link {
        let link = Link::default()
            .with(Param::View, &Tab::Learn)
            .with(Param::Exercise, &self.topic)
            .with(Param::Seed, &self.seed);
        if self.has_solution { link } else { link.with(Param::Solution, &0) }
    }

    pub fn problem(self) -> Exercise {
        match self.topic {
            Topic::Column => arithmetic::column(self.seed),
            Topic::Entry => arithmetic::entry(self.seed),
            Topic::Liar => arithmetic::liar(self.seed),
            Topic::Helper => arithmetic::helper(self.seed),
            Topic::Row => reasoning::row(self.seed),
            Topic::Update => reasoning::update(self.seed),
            Topic::Design => design::problem(self.seed),
        }
    }
}
