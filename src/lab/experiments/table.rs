//! The paper's Table I: the mean number of stored symbols that an update changes.

use crate::codec::parameters::Shape;
use crate::lab::case::spec::CodeSpec;
use crate::lab::text::phrases::code_name;
use crate::{Generator, Kind};

/// The n, k and d of the codes in the paper's table.
const PAPER: [[usize; 3]; 2] = [[20, 10, 18], [100, 40, 78]];

/// One code of the table.
#[derive(Clone, Copy)]
pub struct Column {
    pub kind: Kind,
    /// n, k and d.
    pub size: [usize; 3],
}

/// The paper's four codes, then those of `size` if it is another.
pub fn columns(size: [usize; 3]) -> Vec<Column> {
    let sizes = PAPER.into_iter().chain(Some(size).filter(|size| !PAPER.contains(size)));
    let all = sizes.flat_map(|size| Kind::ALL.iter().map(move |&kind| Column { kind, size }));
    all.filter(|column| Shape::least_d(column.kind, column.size[1]) <= column.size[2]).collect()
}

impl Column {
    pub fn name(self) -> String {
        code_name(self.kind, self.size)
    }

    /// n − k + 1: no code can change fewer stored symbols in an update.
    pub fn floor(self) -> usize {
        self.size[0] - self.size[1] + 1
    }

    /// The mean number of stored symbols that an update changes. `None` if this code has no such generator.
    pub fn count(self, generator: Generator) -> Option<f64> {
        Some(
            CodeSpec { generator, ..CodeSpec::plain(self.kind, self.size) }
                .build()
                .ok()?
                .code
                .update_cost()
                .mean,
        )
    }

    /// The paper's own figure, to set beside the counted one. `None` if the paper gives none. Its MBR
    /// figures are half the true counts, so some are below the floor.
    pub fn printed(self, generator: Generator) -> Option<u32> {
        // Each pair has a figure for each of the two sizes in `PAPER`.
        let figures = match (generator, self.kind) {
            (Generator::Systematic, Kind::Msr) => [22, 121],
            (Generator::Systematic, Kind::Mbr) => [8, 48],
            (Generator::Vandermonde, Kind::Msr) => [36, 195],
            (Generator::Vandermonde, Kind::Mbr) => [19, 99],
            (Generator::Remapped, Kind::Msr) => [88, 2323],
            (Generator::Remapped, Kind::Mbr) => [34, 807],
            (Generator::Cauchy, Kind::Mbr) => [10, 60],
            _ => return None,
        };
        PAPER.iter().position(|&size| size == self.size).map(|place| figures[place])
    }
}
