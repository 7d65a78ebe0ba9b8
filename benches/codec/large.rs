//! Single calls on large codes, in milliseconds. Each table's first row of a kind is its baseline.

use std::hint::black_box;

use regenlab::{Code, CodeBuilder, Decoder, Digest, Generator, Kind, Schedule};

use crate::support::{Case, Dice, Lie};

const TURNS: usize = 5;

/// What differs between native code and WebAssembly.
pub struct Host<'a> {
    pub milliseconds: &'a dyn Fn() -> f64,
    pub print: &'a dyn Fn(&str),
}

impl Host<'_> {
    fn best<T>(&self, work: impl Fn() -> T) -> f64 {
        let time = |_| {
            let start = (self.milliseconds)();
            black_box(work());
            (self.milliseconds)() - start
        };
        (0..TURNS).map(time).fold(f64::INFINITY, f64::min)
    }

    /// The longest round of a traced decode. A round lies between two requests for a column,
    /// and the last one includes naming the liars.
    fn longest_round(&self, code: &Code, case: &Case, decoder: Decoder, schedule: Schedule) -> f64 {
        let options = case.options().decoder(decoder).schedule(schedule).trace(true);
        let mut gaps = vec![f64::INFINITY; code.n()];
        for _ in 0..TURNS {
            let mut times = Vec::new();
            let ask = |node: usize| {
                times.push((self.milliseconds)());
                case.nodes[node].clone()
            };
            assert!(code.decode_with(ask, &options).unwrap().message.is_some());
            times.push((self.milliseconds)());
            gaps.truncate(times.len() - 1);
            gaps.iter_mut().zip(times.windows(2)).for_each(|(gap, t)| *gap = gap.min(t[1] - t[0]));
        }
        gaps.into_iter().fold(0.0, f64::max)
    }

    fn row(&self, name: &str, cells: impl IntoIterator<Item = impl std::fmt::Display>) {
        let cells: String = cells.into_iter().map(|cell| format!("{cell:>13}")).collect();
        (self.print)(&format!("{name:<40}{cells}"));
    }
}

pub fn generators(host: &Host) {
    host.row("\n[100,40,78] ", ["build ms", "cost ms", "update µs", "ns a change", "encode µs"]);
    let with_generators = |&kind| Generator::ALL.iter().map(move |&generator| (kind, generator));
    for (kind, generator) in Kind::ALL.iter().flat_map(with_generators) {
        let builder = Code::builder(kind, 100, 40, 78).generator(generator);
        let Ok(code) = builder.build() else { continue };
        let message = Dice::new(1).symbols(&code, code.message_length());
        let positions = || (0..message.len()).step_by(7);
        let update_all = || positions().map(|at| code.update(at, 0, 1).unwrap().len()).sum();
        let (updating, changes): (f64, usize) = (host.best(update_all), update_all());
        let cells = [
            host.best(|| builder.build()),
            host.best(|| code.update_cost()),
            1e3 * updating / positions().len() as f64,
            1e6 * updating / changes as f64,
            1e3 * host.best(|| code.encode(&message)),
        ];
        host.row(&format!("{kind} {generator}"), cells.map(|cell| format!("{cell:.1}")));
    }
}

pub fn largest(host: &Host) {
    let titles = [
        "build",
        "encode",
        "repair",
        "repair, most",
        "round",
        "once",
        "once, most",
        "earlier",
        "joint",
    ];
    host.row("\nn = 255, ms ", titles);
    for (kind, k, d, generators) in [
        (Kind::Msr, 128, 254, &[Generator::Vandermonde, Generator::Remapped, Generator::Tuned][..]),
        (Kind::Msr, 60, 200, &[Generator::Remapped, Generator::Tuned]),
        (Kind::Msr, 2, 254, &[Generator::Remapped, Generator::Tuned]),
        (Kind::Mbr, 2, 3, &[]),
        (Kind::Mbr, 128, 254, &[Generator::Vandermonde, Generator::Remapped]),
        (Kind::Mbr, 254, 254, &[Generator::Vandermonde, Generator::Remapped]),
    ] {
        for &generator in [Generator::Systematic].iter().chain(generators) {
            let builder = Code::builder(kind, 255, k, d).generator(generator);
            largest_row(host, &builder);
            largest_row(host, &builder.m(16));
        }
    }
}

fn largest_row(host: &Host, builder: &CodeBuilder) {
    let (code, mut dice) = (builder.build().unwrap(), Dice::new(1));
    let (n, k, d) = (code.n(), code.k(), code.d());
    let mut liars_first = |liars: usize| {
        let mut case = dice.case(&code, liars, Lie::WholeColumn, 0);
        let liars = case.liars_among(&case.order);
        case.order.sort_by_key(|node| !liars.contains(node));
        case
    };
    let [few, most] = [3, n].map(|liars| liars_first(liars.min((n - k) / 2)));
    let for_earlier = liars_first(((n - d) / 2).min(3));

    let (lost, stored) = (few.order[0], &few.stored);
    let sent =
        |node: usize| (node != lost).then(|| code.helper_symbol(lost, &stored[node]).unwrap());
    let symbols: Vec<_> = (0..n).map(sent).collect();
    let mut with_lies = symbols.clone();
    with_lies.iter_mut().flatten().take((n - d) / 2).for_each(|symbol| *symbol ^= 1);
    let cells = [
        host.best(|| builder.build()),
        host.best(|| code.encode(&few.message)),
        host.best(|| code.repair(lost, &symbols, Digest::of(&stored[lost]))),
        host.best(|| code.repair(lost, &with_lies, Digest::of(&stored[lost]))),
        host.longest_round(&code, &few, Decoder::Paper, Schedule::Progressive),
        host.longest_round(&code, &few, Decoder::Paper, Schedule::Once),
        host.longest_round(&code, &most, Decoder::Paper, Schedule::Once),
        host.longest_round(&code, &for_earlier, Decoder::Earlier, Schedule::Once),
        host.longest_round(&code, &few, Decoder::Joint, Schedule::Progressive),
    ];
    let name = format!("{} [{n},{k},{d}] {}, m = {}", code.kind(), code.generator(), code.m());
    host.row(&name, cells.map(|cell| format!("{cell:.1}")));
}
