//! The table of times, each beside its baseline.

use std::process::Command;
use std::time::Instant;

use regenlab::{Decoder, Schedule};

use crate::workloads::{self, Work};

/// Names this benchmark's WebAssembly build, which `wasm.sh` makes.
const MODULE_VARIABLE: &str = "REGENLAB_BENCH_WASM";
const ROUNDS: usize = 3;

pub fn run() {
    let (all, start) = (workloads::all(), Instant::now());
    let module = std::env::var(MODULE_VARIABLE).ok();
    let [mut native, mut wasm] = [(); 2].map(|()| vec![f64::INFINITY; all.len()]);
    for _ in 0..ROUNDS {
        keep_best(&mut native, workloads::measure(&|| start.elapsed().as_secs_f64() * 1e3));
        if let Some(module) = &module {
            keep_best(&mut wasm, measure_in_node(module));
        }
    }

    let wasm_title = if module.is_some() { "wasm" } else { "" };
    println!("\n{:<47}{:<38}{wasm_title}", "[20,10,18]", "native");
    for (row, &(kind, work)) in all.iter().enumerate() {
        let baseline = all.iter().position(|&other| (kind, baseline(work)) == other).unwrap();
        let cells = |times: &[f64]| {
            let (time, ratio) = (times[row], times[row] / times[baseline]);
            let ratio = if row == baseline { String::new() } else { format!("{ratio:.2}×") };
            format!("{time:>8.1} µs{:>9.0} a second{ratio:>8}", 1e6 / time)
        };
        print!("{kind} {:<40}{}", name(work), cells(&native));
        if module.is_some() {
            print!(" {}{:>7.2}× native", cells(&wasm), wasm[row] / native[row]);
        }
        println!();
    }
}

fn keep_best(best: &mut [f64], times: Vec<f64>) {
    assert_eq!(best.len(), times.len());
    best.iter_mut().zip(times).for_each(|(best, time)| *best = best.min(time));
}

fn measure_in_node(module: &str) -> Vec<f64> {
    let output = Command::new("node").arg(module).output().expect("Node is on the PATH");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).lines().map(|line| line.parse().unwrap()).collect()
}

fn baseline(work: Work) -> Work {
    match work {
        Work::Decode { liars_first, .. } => Work::Decode { schedule: Schedule::Once, liars_first },
        Work::Simulate => work,
        Work::Sweep(_) => Work::Sweep(Decoder::Paper),
    }
}

fn name(work: Work) -> String {
    match work {
        Work::Decode { schedule, liars_first: false } => format!("5 liars anywhere, {schedule}"),
        Work::Decode { schedule, liars_first: true } => format!("5 liars read first, {schedule}"),
        Work::Simulate => "simulated run, p = 0.2".into(),
        Work::Sweep(decoder) => format!("simulated run, p = 0…0.5, {decoder}"),
    }
}
