use regenlab::{Check, Code, Decoder, Kind, Schedule, Simulation};

const RUNS: usize = 4000;

/// Exact failure rate and mean reads at p = 0.1…0.4, from a dynamic programme.
type Exact = [(f64, f64); 4];
const PROGRESSIVE: Exact = [(0.0101, 12.47), (0.1813, 15.62), (0.5571, 18.20), (0.8561, 19.50)];
const K_THEN_ALL: Exact = [(0.0112, 16.51), (0.1951, 18.93), (0.5823, 19.72), (0.8734, 19.94)];
const EARLIER_MSR: Exact = [(0.5162, 16.51), (0.8638, 18.93), (0.9683, 19.72), (0.9937, 19.94)];

#[test]
fn simulations_match_the_exact_values_within_four_standard_errors() {
    for (kind, decoder, schedule, exact) in [
        (Kind::Msr, Decoder::Paper, Schedule::Progressive, PROGRESSIVE),
        (Kind::Mbr, Decoder::Paper, Schedule::Progressive, PROGRESSIVE),
        (Kind::Mbr, Decoder::Earlier, Schedule::Progressive, PROGRESSIVE),
        (Kind::Msr, Decoder::Paper, Schedule::All, K_THEN_ALL),
        (Kind::Mbr, Decoder::Paper, Schedule::All, K_THEN_ALL),
        (Kind::Msr, Decoder::Earlier, Schedule::Progressive, EARLIER_MSR),
    ] {
        let code = Code::new(kind, 20, 10, 18).unwrap();
        for (p, (failures, reads)) in [0.1, 0.2, 0.3, 0.4].into_iter().zip(exact) {
            let tally = code
                .simulate(&Simulation::new(p, RUNS, 7).decoder(decoder).schedule(schedule))
                .unwrap();
            let within = |measured: f64, exact: f64, variance: f64| {
                (measured - exact).abs() <= 4.0 * (variance / RUNS as f64).sqrt()
            };
            let context = format!("{kind} {decoder} {schedule} at {p}: {tally:?}");
            assert!(
                within(tally.failure_rate(), failures, failures * (1.0 - failures)),
                "{context}"
            );
            // The largest variance of a count from 10 to 20 with that mean.
            assert!(
                within(tally.mean_reads(), reads, (reads - 10.0) * (20.0 - reads)),
                "{context}"
            );
            assert_eq!(tally.wrong_accepts(), 0);
        }
    }
}

#[test]
fn a_small_code_beats_its_guarantee() {
    let tally =
        Code::new(Kind::Mbr, 7, 3, 4).unwrap().simulate(&Simulation::new(0.3, 20_000, 1)).unwrap();
    assert!((0.23..0.27).contains(&tally.failure_rate()), "{tally:?}");
}

#[test]
fn a_seed_fixes_the_result() {
    let code = Code::new(Kind::Msr, 9, 3, 4).unwrap();
    let run =
        |seed| code.simulate(&Simulation::new(0.3, 300, seed).decoder(Decoder::Joint)).unwrap();
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
}

#[test]
fn short_checks_accept_false_messages_and_these_count_as_failures() {
    let code = Code::new(Kind::Msr, 7, 3, 4).unwrap();
    let run = |check| {
        code.simulate(&Simulation::new(1.0, RUNS, 1).schedule(Schedule::All).check(check)).unwrap()
    };
    assert_eq!(run(Check::Digest).wrong_accepts(), 0);
    let unchecked = run(Check::None);
    assert_eq!(unchecked.wrong_accepts() as f64 / RUNS as f64, unchecked.failure_rate());
    assert_eq!(unchecked.mean_reads(), 3.0);
    for check in [Check::Crc { symbols: 1 }, Check::Hash { symbols: 1 }] {
        let share = run(check).wrong_accepts() as f64 / RUNS as f64;
        assert!((0.1..0.25).contains(&share), "3 bits pass 1 in 8, in each of two rounds: {share}");
    }
}
