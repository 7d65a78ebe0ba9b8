//! An experiment's results as a CSV file.

use super::estimate::{Estimate, Quantity};
use super::measurements::Measured;
use super::plan::Experiment;
use super::predict::{line, predict};

const HEADER: &str = "kind,n,k,d,m,series,seed,p,runs,failure_rate,failure_low,failure_high,mean_reads,\
    reads_low,reads_high,wrong_accepts,predicted_failure_rate,predicted_mean_reads\r\n";

/// One row for each measured point: its settings, its two estimates with their 95% intervals, and the
/// prediction.
pub fn csv(experiment: &Experiment, measured: &[Measured]) -> String {
    let plan = &experiment.plan;
    let mut csv = String::from(HEADER);
    for Measured { point, tally, .. } in measured {
        let code = &experiment.code(point.kind).code;
        let [rate, reads] = Quantity::ALL.map(|quantity| {
            let Estimate { value, low, high } = quantity.estimate(tally);
            format!("{value:.6},{low:.6},{high:.6}")
        });
        // The joint decoder has no predicted line, so its rows get the limit that no decoder can beat.
        let predicted = line(code, plan.check, point.series, point.p)
            .unwrap_or_else(|| predict(code, point.series, point.p));
        csv += &format!(
            "{},{},{},{},{},{},{},{},{},{rate},{reads},{},{:.6},{:.6}\r\n",
            point.kind,
            code.n(),
            code.k(),
            code.d(),
            code.m(),
            point.series,
            plan.seed,
            point.p,
            tally.runs,
            tally.wrong_accepts,
            predicted.failure_rate,
            predicted.nodes_read,
        );
    }
    csv
}
