//! Bar charts that only the lessons show. Each compares the code on view with something else.

use super::context::Context;
use crate::Kind;
use crate::codec::error::counted;
use crate::codec::parameters::Shape;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::{Bar, BarChart};
use crate::lab::text::phrases::kind_name;

/// `None` if `id` is none of these charts, or if n, k and d do not suit both MSR and MBR where both are
/// shown.
pub fn chart(context: &Context, id: Id) -> Option<BarChart> {
    let Shape { n, k, d, .. } = context.code.shape;
    let bar = |label, length: usize, remark: String, is_subject| Bar {
        label,
        length: length as f64,
        value: length.to_string(),
        remark,
        parts: length,
        is_subject,
        generator: None,
    };
    let bars = match id {
        Id::TrafficForAFile | Id::StorageForAFile => {
            let shapes =
                [Shape::new(Kind::Msr, n, k, d).ok()?, Shape::new(Kind::Mbr, n, k, d).ok()?];
            let file = common_file(&shapes.map(Shape::message_length));
            let of_code = |shape: Shape| {
                let messages = file / shape.message_length();
                let each = if id == Id::TrafficForAFile { d } else { n * shape.alpha() };
                let remark = format!("{messages} × {each}");
                Bar {
                    parts: messages,
                    ..bar(
                        kind_name(shape.kind),
                        messages * each,
                        remark,
                        shape.kind == context.code.kind(),
                    )
                }
            };
            shapes.map(of_code).into()
        }
        // "Earlier" is the MSR decoder of Han, Zheng and Mow (2012), which the paper improves on.
        Id::NodesForALiar => vec![
            bar("Earlier", d + 2, "d + 2".into(), true),
            bar("The paper’s", k + 2, "k + 2".into(), false),
            bar("There are", n, "n".into(), false),
        ],
        Id::LiarsByRows(most) => {
            let of_rows = |(rows, label)| {
                bar(label, locatable(n - k, rows), counted(rows * (n - k), "check"), rows == most)
            };
            (1..=most).zip(["1 row", "2 rows", "3 rows"]).map(of_rows).collect()
        }
        _ => return None,
    };
    Some(BarChart { title: id.title(), bars, floor: None })
}

/// The smallest file that is a whole number of messages of each of these lengths.
pub fn common_file(lengths: &[usize]) -> usize {
    let multiple_of = |file: usize, &length: &usize| {
        (1..).map(|times| times * file).find(|size| size % length == 0).unwrap_or(file)
    };
    lengths.iter().fold(1, multiple_of)
}

/// The most liars that `rows` honest rows can locate together, when `spare` nodes beyond k have been read.
/// With t liars, each row gives `spare` − t equations. The locator, a polynomial whose roots name the liars,
/// has t unknowns.
pub fn locatable(spare: usize, rows: usize) -> usize {
    rows * spare / (rows + 1)
}
