//! The paper's Table I: the mean number of stored symbols that an update changes.

use crate::lab::updates::COMPARED;
use crate::{Code, Kind};

/// The paper's own figures, in the order of `COMPARED`, to set beside the counted ones.
const PRINTED: [(Kind, [usize; 3], [u32; 4]); 4] = [
    (Kind::Msr, [20, 10, 18], [22, 36, 88, 0]),
    (Kind::Mbr, [20, 10, 18], [8, 19, 34, 10]),
    (Kind::Msr, [100, 40, 78], [121, 195, 2323, 0]),
    (Kind::Mbr, [100, 40, 78], [48, 99, 807, 60]),
];

pub struct Row {
    pub kind: Kind,
    pub size: [usize; 3],
    pub printed: [Option<u32>; 4],
}

/// The paper's four codes, then those of `size` if it is another.
pub fn rows(size: [usize; 3]) -> Vec<Row> {
    let printed = PRINTED.iter().map(|&(kind, size, printed)| Row {
        kind,
        size,
        printed: printed.map(|mean| Some(mean).filter(|&mean| mean > 0)),
    });
    let is_new = PRINTED.iter().all(|row| row.1 != size);
    let own = Kind::ALL.iter().filter(|&&kind| {
        is_new && crate::codec::parameters::Shape::least_d(kind, size[1]) <= size[2]
    });
    printed.chain(own.map(|&kind| Row { kind, size, printed: [None; 4] })).collect()
}

impl Row {
    /// The code of one column, if that generator exists for this row.
    pub fn code(&self, column: usize) -> Option<Code> {
        let [n, k, d] = self.size;
        Code::builder(self.kind, n, k, d).generator(COMPARED[column].2).build().ok()
    }
}
