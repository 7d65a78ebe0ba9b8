//! The work that is timed, the same natively and in WebAssembly. All of it is at \[20,10,18\].

use std::hint::black_box;

use regenlab::{Code, Decoder, Kind, Schedule, Simulation};

use crate::support::{Dice, Lie};

const LIARS: usize = 5;
const TURNS: usize = 10;
/// Each workload is timed in this many pieces, short enough that some run undisturbed.
const PIECES: u64 = 6;
const DECODES_IN_A_PIECE: usize = 50;
const RUNS_IN_A_PIECE: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    /// An untraced decode with five liars. If they are read first, every round is needed.
    Decode { schedule: Schedule, liars_first: bool },
    /// A simulated run at p = 0.2.
    Simulate,
    /// A simulated run, averaged over p = 0, 0.1, … 0.5.
    Sweep(Decoder),
}

pub fn all() -> Vec<(Kind, Work)> {
    let works = [
        Work::Decode { schedule: Schedule::Once, liars_first: false },
        Work::Decode { schedule: Schedule::Progressive, liars_first: false },
        Work::Decode { schedule: Schedule::Once, liars_first: true },
        Work::Decode { schedule: Schedule::Progressive, liars_first: true },
        Work::Simulate,
        Work::Sweep(Decoder::Paper),
        Work::Sweep(Decoder::Joint),
    ];
    Kind::ALL.iter().flat_map(|&kind| works.map(|work| (kind, work))).collect()
}

/// Microseconds for each of `all`. The pieces take turns, and each keeps its best time.
pub fn measure(milliseconds: &dyn Fn() -> f64) -> Vec<f64> {
    let pieces_of = |(kind, work)| (0..PIECES).map(move |index| piece(kind, work, index));
    let pieces: Vec<Piece> = all().into_iter().flat_map(pieces_of).collect();
    let mut best = vec![f64::INFINITY; pieces.len()];
    for _ in 0..TURNS {
        for (piece, best) in pieces.iter().zip(&mut best) {
            let start = milliseconds();
            let count = piece();
            *best = best.min(1e3 * (milliseconds() - start) / count as f64);
        }
    }
    best.chunks(PIECES as usize).map(|times| times.iter().sum::<f64>() / PIECES as f64).collect()
}

/// Does some work, and returns how many decodes or runs that was.
type Piece = Box<dyn Fn() -> usize>;

fn piece(kind: Kind, work: Work, index: u64) -> Piece {
    let code = Code::new(kind, 20, 10, 18).unwrap();
    let (p, decoder) = match work {
        Work::Decode { schedule, liars_first } => {
            return decodes(code, schedule, liars_first, index);
        }
        Work::Simulate => (0.2, Decoder::Paper),
        Work::Sweep(decoder) => (index as f64 / 10.0, decoder),
    };
    let simulation = Simulation::new(p, RUNS_IN_A_PIECE, index).decoder(decoder);
    Box::new(move || {
        black_box(code.simulate(&simulation).unwrap());
        RUNS_IN_A_PIECE
    })
}

fn decodes(code: Code, schedule: Schedule, liars_first: bool, seed: u64) -> Piece {
    let mut dice = Dice::new(seed);
    let draw = |_| {
        let mut case = dice.case(&code, LIARS, Lie::WholeColumn, 0);
        if liars_first {
            let liars = case.liars_among(&case.order);
            case.order.sort_by_key(|node| !liars.contains(node));
        }
        (case.options().schedule(schedule), case.nodes)
    };
    let cases: Vec<_> = (0..DECODES_IN_A_PIECE).map(draw).collect();
    Box::new(move || {
        for (options, nodes) in &cases {
            assert!(black_box(code.decode(nodes, options).unwrap()).message.is_some());
        }
        cases.len()
    })
}
