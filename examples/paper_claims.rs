//! Measures what the paper claims: its table of update costs, its four figures, and how many
//! lying nodes each decoder survives.
//!
//! `cargo run --release --no-default-features --example paper_claims`

use regenlab::{
    Code, DecodeOptions, Decoder, Digest, Error, Generator, Kind, Schedule, Simulation,
};

const RUNS: usize = 10_000;
const SEED: u64 = 1;

fn main() -> Result<(), Error> {
    update_costs()?;
    figures()?;
    mbr_past_half_the_distance()
}

fn update_costs() -> Result<(), Error> {
    println!("Stored symbols changed by one message symbol: mean (heaviest row of G), field");
    for &generator in Generator::ALL {
        let has_generator =
            |kind: &&Kind| Code::builder(**kind, 20, 10, 18).generator(generator).build().is_ok();
        for &kind in Kind::ALL.iter().filter(has_generator) {
            print!("  {generator:<12}{kind}");
            for [n, k, d] in [[20, 10, 18], [100, 40, 78]] {
                let code = Code::builder(kind, n, k, d).generator(generator).build()?;
                let cost = code.update_cost();
                print!("   [{n},{k},{d}] {:>7.2} ({:>3})", cost.mean, cost.max_row_weight);
                print!(", m = {:<2}", code.m());
            }
            println!();
        }
    }
    Ok(())
}

fn figures() -> Result<(), Error> {
    println!("\n[20,10,18], {RUNS} runs: failure rate / mean nodes read, at p = 0.1, 0.2, … 0.5");
    for kind in [Kind::Msr, Kind::Mbr] {
        let code = Code::new(kind, 20, 10, 18)?;
        for (decoder, schedule) in [
            (Decoder::Paper, Schedule::Progressive),
            (Decoder::Paper, Schedule::All),
            (Decoder::Earlier, Schedule::Progressive),
        ] {
            print!("  {kind} {decoder:<8}{schedule:<12}");
            for p in [0.1, 0.2, 0.3, 0.4, 0.5] {
                let simulation = Simulation::new(p, RUNS, SEED).decoder(decoder).schedule(schedule);
                let tally = code.simulate(&simulation)?;
                print!("  {:.4} / {:.2}", tally.failure_rate(), tally.mean_reads());
            }
            println!();
        }
    }
    Ok(())
}

/// The paper says that MBR \[20,10,18\] corrects some patterns of up to 8 wrong nodes.
fn mbr_past_half_the_distance() -> Result<(), Error> {
    let code = Code::new(Kind::Mbr, 20, 10, 18)?;
    let message: Vec<u16> = (0..32).cycle().take(code.message_length()).collect();
    let stored = code.encode(&message)?.c.to_columns();

    // For each liar, the rows in which it is wrong. Rows 10 to 17 are the lower ones.
    let whole_then_upper = |upper| [vec![0..18; 5], vec![0..1; upper]].concat();
    let spread = (0..10).map(|node| 10 + node % 8).map(|row| row..row + 1).collect();
    println!("\nMBR [20,10,18] past 5 liars");
    for (name, liars) in [
        ("6 wholly wrong", vec![0..18; 6]),
        ("5 wholly wrong, 2 in one upper row", whole_then_upper(2)),
        ("5 wholly wrong, 3 in one upper row", whole_then_upper(3)),
        ("10 single errors over the lower rows", spread),
    ] {
        let mut nodes = stored.clone();
        for (column, rows) in nodes.iter_mut().zip(liars) {
            column[rows].iter_mut().for_each(|symbol| *symbol ^= 9);
        }
        let nodes: Vec<_> = nodes.into_iter().map(Some).collect();
        print!("  {name:<38}");
        for decoder in [Decoder::Paper, Decoder::Earlier] {
            let options = DecodeOptions::with_digest(Digest::of(&message)).decoder(decoder);
            let recovered = code.decode(&nodes, &options)?.message.is_some();
            print!("  {decoder}: {:<9}", if recovered { "recovered" } else { "failed" });
        }
        println!();
    }
    Ok(())
}
