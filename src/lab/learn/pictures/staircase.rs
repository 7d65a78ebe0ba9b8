//! The limit on a message's length (the cut-set bound), drawn as a staircase under a ceiling.
//!
//! Each helper sends one symbol. Of k nodes that were repaired in turn, the first gets d new symbols, the
//! next at most d − 1, and so on: those are the steps. No node keeps more than the ceiling.

use crate::codec::parameters::Shape;
use crate::lab::text::phrases::joined;
use crate::lab::text::{Markup, markup};

pub struct Staircase {
    pub shape: Shape,
    /// α, the most that a node holds.
    pub ceiling: usize,
}

impl Staircase {
    /// For each of k nodes that were repaired in turn, how many of its helpers are not among the earlier ones.
    pub fn steps(&self) -> Vec<usize> {
        (0..self.shape.k).map(|earlier| self.shape.d - earlier).collect()
    }

    /// The most new symbols that each of those nodes brings.
    pub fn useful(&self) -> Vec<usize> {
        self.steps().into_iter().map(|step| step.min(self.ceiling)).collect()
    }

    pub fn largest_message(&self) -> usize {
        self.useful().into_iter().sum()
    }

    pub fn status(&self) -> Markup {
        let Shape { n, k, d, .. } = self.shape;
        let message = self.largest_message();
        let name = match self.ceiling {
            ceiling if ceiling == d => " {good:This is MBR.}",
            ceiling if ceiling == d - k + 1 => " {good:This is MSR.}",
            ceiling if ceiling > d => " The extra storage buys nothing.",
            ceiling if ceiling > d - k + 1 => {
                " This lies between MSR and MBR, and is not built here."
            }
            _ => " The helpers send more than is of use.",
        };
        markup!(
            "B ≤ {sum} = {message}. So a repair moves at least {d}/{message} = {share} of the message, and the nodes \
             store at least {stored} times the message.{name}",
            sum = joined(self.useful(), " + "),
            message,
            d,
            share = format!("{:.0}%", 100.0 * d as f64 / message as f64),
            stored = format!("{:.2}", (n * self.ceiling) as f64 / message as f64),
            name
        )
    }
}
