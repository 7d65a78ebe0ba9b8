//! The simulation's card: its controls, its charts and its table of values.
//!
//! A point is one code, one series (a line of a chart) and one p, the chance that a node lies. In the
//! sentences, `{p}` is markup for a term with a tooltip (see `lab/text/markup.rs`).

use std::rc::Rc;

use yew::prelude::*;

use super::chart::ChartView;
use super::provider::SimulationStore;
use crate::Kind;
use crate::app::browser::transfer;
use crate::app::store::Store;
use crate::app::widgets::elements::{alert, button, data_table, heading, paragraph, text};
use crate::lab::experiments::csv::csv;
use crate::lab::experiments::estimate::Quantity;
use crate::lab::experiments::measurements::Measured;
use crate::lab::experiments::plan::Experiment;
use crate::lab::experiments::predict::prediction_caveat;
use crate::lab::experiments::results::Predictions;
use crate::lab::state::action::Action;
use crate::lab::text::Markup;
use crate::lab::text::phrases::kind_name;

const LEAD: &str = "Each run encodes a random message, lets each node lie with chance {p}, and reads the nodes in a \
    random order. Every decoder gets the same runs.";
const HOW_TO_READ: &str = "Markers are measured, with 95% intervals. Lines are what the guarantees predict; small \
    codes are sometimes lucky, and do a little better. The joint decoder is a search, so its line only joins its \
    markers. The limit is a decoder that succeeds as soon as it has read {k} honest nodes. Point at a chart, or use \
    the arrow keys on it, for its values. Click a marker to step through a run that failed.";
const VALUE_HEADINGS: [&str; 6] =
    ["Series", "p", "Failure rate", "Nodes read", "Wrong accepts", "A failed run"];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub simulation: SimulationStore,
}

/// For each code, draws a chart of each quantity, with the measured points over the predicted lines.
#[function_component]
pub fn Results(Props { store, simulation }: &Props) -> Html {
    let SimulationStore { experiment, measured, .. } = simulation;
    let shows_values = use_state(|| false);
    let predictions = use_memo(experiment.clone(), |experiment| {
        let of_codes =
            experiment.codes.iter().map(|built| Predictions::new(&experiment.plan, &built.code));
        of_codes.collect::<Vec<_>>()
    });

    let open_failure = open_failure(store, simulation);
    let mut charts = Vec::new();
    for (built, predictions) in experiment.codes.iter().zip(predictions.iter()) {
        let mut of_code = measured.clone();
        of_code.retain(|each| each.point.kind == built.spec.kind);
        for quantity in Quantity::ALL {
            let chart = Rc::new(predictions.chart(quantity, &of_code));
            charts.push(html! { <ChartView {chart} on_open={open_failure.clone()} /> });
        }
    }
    html! {
        <section class="card">
            { heading("How often decoding fails, and how many nodes it reads") }
            { paragraph("lead", LEAD) }
            { toolbar(simulation, &shows_values) }
            { simulation.error.as_deref().map(alert).unwrap_or_default() }
            <>{ for notes(experiment).iter().map(|note| paragraph("note", note)) }</>
            if *shows_values {
                <div class="values">{ values(measured, &open_failure) }</div>
            }
            <div class="charts">{ for charts }</div>
            { paragraph("hint", HOW_TO_READ) }
        </section>
    }
}

/// Opens the first failed run of the point with the given index, on the Decode tab.
fn open_failure(store: &Store, simulation: &SimulationStore) -> Callback<usize> {
    let store = store.clone();
    let experiment = simulation.experiment.clone();
    let measured = simulation.measured.clone();
    Callback::from(move |index: usize| {
        if let Some(Measured { point, tally, .. }) =
            measured.iter().find(|each| each.index == index)
            && let Some(run) = tally.first_failure
        {
            let link = experiment.link_to_run(&store.setup().link, *point, run);
            store.dispatch.emit(Action::Open(link));
        }
    })
}

/// Run or Cancel, the progress bar, and the buttons for the table of values and the CSV file.
fn toolbar(simulation: &SimulationStore, shows_values: &UseStateHandle<bool>) -> Html {
    let done: usize = simulation.measured.iter().map(|each| each.tally.runs).sum();
    let total = simulation.experiment.points.len() * simulation.experiment.plan.runs;
    let run_or_cancel = if simulation.is_running {
        button("Cancel", "", simulation.cancel.clone())
    } else {
        button("Run", "primary", simulation.run.clone())
    };
    let values_label = if **shows_values { "Hide the values" } else { "Show the values" };
    let shows_values = shows_values.clone();
    let toggle_values = Callback::from(move |_| shows_values.set(!*shows_values));
    let experiment = simulation.experiment.clone();
    let measured = simulation.measured.clone();
    let save_csv = Callback::from(move |_| {
        transfer::save_text("regenlab-experiment.csv", "text/csv", &csv(&experiment, &measured))
    });
    html! {
        <div class="toolbar">
            { run_or_cancel }
            <progress aria-label="Runs done" value={done.to_string()} max={total.max(1).to_string()} />
            <span class="position" data-runs={done.to_string()}>{ text(&format!("{done} of {total} runs")) }</span>
            { button(values_label, "", toggle_values) }
            { button("Download CSV", "", save_csv) }
        </div>
    }
}

/// The warnings above the charts: that MSR or MBR has no code with these settings, and what the predicted
/// lines assume about the check.
fn notes(experiment: &Experiment) -> Vec<Markup> {
    let is_missing = |kind: &&Kind| experiment.codes.iter().all(|built| built.spec.kind != **kind);
    let missing = Kind::ALL.iter().filter(is_missing).map(|&kind| {
        Markup::escaping(&format!(
            "There is no {} code with these choices, so it is not shown.",
            kind_name(kind)
        ))
    });
    missing.chain(prediction_caveat(experiment.plan.check).map(Markup::from)).collect()
}

/// The charts' numbers as a table, from which the keyboard can open a failed run.
fn values(measured: &[Measured], open_failure: &Callback<usize>) -> Html {
    let row = |&Measured { index, point, tally }: &Measured| {
        let failed_run = match tally.failures {
            0 => text("none"),
            _ => button("Open", "quiet", open_failure.reform(move |_| index)),
        };
        vec![
            text(&format!("{}, {}", kind_name(point.kind), point.series.title())),
            text(&point.p.to_string()),
            text(&Quantity::FailureRate.estimate(&tally).describe(4)),
            text(&Quantity::NodesRead.estimate(&tally).describe(2)),
            text(&tally.wrong_accepts.to_string()),
            failed_run,
        ]
    };
    data_table(
        "Measured values",
        &VALUE_HEADINGS.map(String::from),
        measured.iter().map(row).collect(),
    )
}
