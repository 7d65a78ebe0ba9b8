//! What a code must achieve in the design exercise, and whether a given code does.

use crate::Kind;
use crate::codec::parameters::Shape;
use crate::lab::link::values::whole_number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Needs {
    pub most_nodes: usize,
    /// The code must survive this many liars and this many nodes down, all at once.
    pub liars: usize,
    pub down: usize,
    /// The most that may be stored, and that a repair may move, in hundredths of the file.
    pub storage_percent: usize,
    pub repair_percent: usize,
}

/// The indices of the exercise's blanks.
const KIND: usize = 0;
const N: usize = 1;
const K: usize = 2;
const D: usize = 3;

impl Needs {
    /// The first need that `shape` misses: the index of the blank most to blame, and the cause. `None` if
    /// `shape` meets every need.
    pub fn first_miss(&self, shape: Shape) -> Option<(usize, String)> {
        let Shape { n, k, d, .. } = shape;
        let stored = n * shape.alpha();
        let message = shape.message_length();
        let spare = 2 * self.liars + self.down;
        if n > self.most_nodes {
            Some((N, format!("there are only {} machines", self.most_nodes)))
        } else if n - k < spare {
            Some((K, format!("n − k = {} is too few spare nodes for these faults", n - k)))
        } else if 100 * stored > self.storage_percent * message {
            Some((
                KIND,
                format!(
                    "this code stores {stored} symbols for a message of {message}, which is too much"
                ),
            ))
        } else if 100 * d > self.repair_percent * message {
            Some((
                D,
                format!("a repair moves {d} symbols for a message of {message}, which is too much"),
            ))
        } else {
            None
        }
    }

    /// Every code that meets the needs.
    pub fn answers(&self) -> Vec<Shape> {
        let sizes = (2..=self.most_nodes)
            .flat_map(|n| (1..n).flat_map(move |k| (k..n).map(move |d| (n, k, d))));
        let shapes = sizes.flat_map(|(n, k, d)| {
            Kind::ALL.iter().filter_map(move |&kind| Shape::new(kind, n, k, d).ok())
        });
        shapes.filter(|&shape| self.first_miss(shape).is_none()).collect()
    }

    /// `typed` are the kind, n, k and d. They are right or wrong together, and one of them gets the cause.
    pub fn mark(&self, typed: &[String]) -> Vec<Option<String>> {
        let miss = read_shape(typed).map_or_else(Some, |shape| self.first_miss(shape));
        (0..typed.len())
            .map(|blank| miss.clone().filter(|miss| miss.0 == blank).map(|(_, cause)| cause))
            .collect()
    }
}

/// An error has the index of the blank to blame, and the cause.
fn read_shape(typed: &[String]) -> Result<Shape, (usize, String)> {
    let text = |blank: usize| {
        typed
            .get(blank)
            .map(|text| text.trim())
            .filter(|text| !text.is_empty())
            .ok_or((blank, "still empty".into()))
    };
    let number =
        |blank: usize| whole_number(text(blank)?).map_err(|cause| (blank, format!("this {cause}")));
    let kind = Kind::from_name(&text(KIND)?.to_ascii_lowercase())
        .ok_or((KIND, "write MSR or MBR".into()))?;
    Shape::new(kind, number(N)?, number(K)?, number(D)?).map_err(|error| (D, error.to_string()))
}
