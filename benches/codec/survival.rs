//! How often the joint decoder recovers the message, beside the paper's on the same faults.

use std::time::Instant;

use regenlab::{Code, Decoder, Kind};

use crate::support::{Dice, LIES, Lie};

pub fn run() {
    println!(
        "\nRuns recovered by the joint decoder (by the paper's), nodes read, candidates, time"
    );
    println!("{:<38}{}", "", LIES.map(|lie| format!("{:<44}", name(lie))).concat().trim_end());
    for &kind in Kind::ALL {
        let liars = |dice: &mut Dice| (0..20).filter(|_| dice.below(10) < 3).count();
        row(kind, [20, 10, 18], "p = 0.3", 4000, &liars);
    }
    for (kind, size, counts, runs) in [
        (Kind::Mbr, [20, 10, 18], vec![10, 11], 1000),
        (Kind::Msr, [20, 10, 18], vec![8, 9, 10], 1000),
        (Kind::Mbr, [100, 40, 78], vec![58], 100),
        (Kind::Msr, [100, 40, 78], vec![48], 20),
        (Kind::Msr, [100, 40, 78], vec![61], 2),
    ] {
        for liars in counts {
            row(kind, size, &format!("{liars} liars"), runs, &|_| liars);
        }
    }
}

fn row(kind: Kind, size: [usize; 3], title: &str, runs: u64, liars: &dyn Fn(&mut Dice) -> usize) {
    let [n, k, d] = size;
    let code = Code::new(kind, n, k, d).unwrap();
    let cells = LIES.map(|lie| cell(&code, lie, runs, liars)).concat();
    println!("{:<28}{runs:>7}×  {}", format!("{kind} [{n},{k},{d}] {title}"), cells.trim_end());
}

fn cell(code: &Code, lie: Lie, runs: u64, liars: &dyn Fn(&mut Dice) -> usize) -> String {
    let mut totals = [0.0; 5];
    for seed in 0..runs {
        let mut dice = Dice::new(seed);
        let liars = liars(&mut dice);
        let case = dice.case(code, liars, lie, 0);
        let start = Instant::now();
        let joint = case.decode(code, Decoder::Joint);
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        let paper = case.decode(code, Decoder::Paper);
        let [by_joint, by_paper] =
            [&joint, &paper].map(|decoded| decoded.message.as_ref() == Some(&case.message));
        let percent = |recovered: bool| if recovered { 100.0 } else { 0.0 };
        let (read, candidates) = (joint.read.len() as f64, joint.candidates as f64);
        let values = [percent(by_joint), percent(by_paper), read, candidates, milliseconds];
        totals.iter_mut().zip(values).for_each(|(total, value)| *total += value);
    }
    let [joint, paper, read, candidates, time] = totals.map(|total| total / runs as f64);
    format!("{joint:>5.1}% ({paper:>5.1}%){read:>7.2}{candidates:>7.1}{time:>9.2} ms   ")
}

fn name(lie: Lie) -> &'static str {
    match lie {
        Lie::WholeColumn => "random columns",
        Lie::OneSymbol => "one symbol changed",
        Lie::Colluding => "colluding on a random message",
        Lie::ColludingNearby => "colluding on a message one symbol away",
    }
}
