//! One file under plain copies, Reed–Solomon, MSR and MBR, each made to survive the loss of n − k nodes.

use std::ops::RangeInclusive;

use crate::codec::error::counted;
use crate::lab::builders::comparisons::common_file;
use crate::lab::figure::kinds::{Bar, BarChart};
use crate::{Code, Kind};

pub const NAMES: [&str; 4] = ["Copies", "Reed–Solomon", "MSR", "MBR"];
/// The values of n that the reader can pick.
pub const NODES: RangeInclusive<usize> = 3..=20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub n: usize,
    pub k: usize,
    pub d: usize,
}

impl Size {
    /// The nearest size with 2 ≤ k ≤ d < n. n outranks k, and k outranks d.
    pub fn clamped(self) -> Size {
        let n = self.n.clamp(*NODES.start(), *NODES.end());
        let k = self.k.clamp(2, n - 1);
        Size { n, k, d: self.d.clamp(k, n - 1) }
    }
}

/// What one scheme costs, in symbols.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Costs {
    pub stored: usize,
    pub moved_by_a_repair: usize,
    /// The mean over all the file's symbols.
    pub rewritten_by_an_update: f64,
}

pub struct SchemeCosts {
    pub size: Size,
    /// The file's length: the smallest that each code can cut into whole messages.
    pub file: usize,
    /// In the order of `NAMES`. MSR has none where d < 2k − 2.
    pub costs: [Option<Costs>; 4],
}

impl SchemeCosts {
    pub fn new(size: Size) -> SchemeCosts {
        let Size { n, k, d } = size;
        let codes = [Kind::Msr, Kind::Mbr].map(|kind| Code::new(kind, n, k, d).ok());
        let lengths: Vec<usize> =
            codes.iter().flatten().map(Code::message_length).chain([k]).collect();
        let file = common_file(&lengths);
        let copies = n - k + 1;
        // Copies and Reed–Solomon both rewrite one symbol on each of n − k + 1 nodes, and fetch a whole file
        // for a repair.
        let plain = |stored| {
            Some(Costs { stored, moved_by_a_repair: file, rewritten_by_an_update: copies as f64 })
        };
        let regenerating = |code: Option<Code>| {
            let code = code?;
            let messages = file / code.message_length();
            Some(Costs {
                stored: messages * n * code.alpha(),
                moved_by_a_repair: messages * d,
                rewritten_by_an_update: code.update_cost().mean,
            })
        };
        let [msr, mbr] = codes.map(regenerating);
        SchemeCosts { size, file, costs: [plain(copies * file), plain(n * file / k), msr, mbr] }
    }

    /// The indices of the schemes with the cheapest repair, among those that store at most `tenths` / 10
    /// times the file.
    pub fn cheapest_repair(&self, tenths: usize) -> Vec<usize> {
        let repair = |scheme: usize| {
            self.costs[scheme]
                .filter(|costs| 10 * costs.stored <= tenths * self.file)
                .map(|costs| costs.moved_by_a_repair)
        };
        let least = (0..NAMES.len()).filter_map(repair).min();
        (0..NAMES.len()).filter(|&scheme| least.is_some() && repair(scheme) == least).collect()
    }

    pub fn charts(&self) -> [BarChart; 4] {
        let losses = self.size.n - self.size.k;
        let of_file = |symbols: usize| {
            (symbols as f64, format!("{:.2} × file", symbols as f64 / self.file as f64))
        };
        [
            self.chart("Symbols stored", |costs| of_file(costs.stored)),
            self.chart("Symbols moved by a repair", |costs| of_file(costs.moved_by_a_repair)),
            self.chart("Symbols rewritten by an update", |costs| {
                (costs.rewritten_by_an_update, String::new())
            }),
            self.chart("Lost nodes survived", |_| {
                (losses as f64, format!("(or {})", counted(losses / 2, "liar")))
            }),
        ]
    }

    /// `measure` gives a bar's length and its remark.
    fn chart(&self, title: &'static str, measure: impl Fn(&Costs) -> (f64, String)) -> BarChart {
        let measures = self.costs.map(|costs| costs.as_ref().map(&measure));
        let bar = |(label, measure): (&'static str, Option<(f64, String)>)| match measure {
            Some((length, remark)) => {
                let value = if length.fract() == 0.0 {
                    format!("{length:.0}")
                } else {
                    format!("{length:.1}")
                };
                Bar { label, length, value, remark, ..Bar::default() }
            }
            None => {
                Bar { label, value: "–".into(), remark: "d < 2k − 2".into(), ..Bar::default() }
            }
        };
        BarChart { title, bars: NAMES.into_iter().zip(measures).map(bar).collect(), floor: None }
    }
}
