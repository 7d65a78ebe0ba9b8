//! The paper's figures, simulated in a worker.

use std::cell::Cell;
use std::rc::Rc;

use yew::prelude::*;

use super::card;
use super::update_table::UpdateTable;
use crate::app::browser;
use crate::app::parts::form::{alert, button, group, text_table, wrapped};
use crate::app::parts::prose::{heading, paragraph, picture};
use crate::app::root::DeskProps;
use crate::app::worker::{Job, Reply, Request};
use crate::lab::experiments::chart::Chart;
use crate::lab::experiments::figures::{self, estimates, measured};
use crate::lab::experiments::plan::{Experiment, Point};
use crate::lab::experiments::theory;
use crate::lab::link::{DISPLAY_FIELDS, Link};
use crate::lab::scenario::Scenario;
use crate::lab::state::Action;
use crate::{Kind, Tally};

pub enum Message {
    Run,
    Cancel,
    Reply(Reply),
    OpenFailure(usize),
    SaveCsv,
    ToggleValues,
}

type Results = Vec<(Point, Tally)>;

thread_local! {
    /// Measured points, kept through a change of `p` or `series` and a visit to another page.
    static KEPT: Cell<Option<(Link, Results)>> = const { Cell::new(None) };
}

/// What decides the result at a point.
fn conditions(scenario: &Scenario) -> Link {
    scenario.link.clone().without(&["p", "series"]).without(&DISPLAY_FIELDS)
}

pub struct ExperimentsPage {
    scenario: Rc<Scenario>,
    experiment: Experiment,
    tallies: Vec<Tally>,
    /// Measured points that are not on view.
    others: Results,
    charts: Vec<[Chart; 2]>,
    theory: [Html; 2],
    job: Option<Job>,
    failure: Option<String>,
    shows_values: bool,
}

impl Component for ExperimentsPage {
    type Message = Message;
    type Properties = DeskProps;

    fn create(context: &Context<Self>) -> Self {
        let scenario = context.props().desk.scenario().clone();
        let (experiment, code) = (Experiment::new(&scenario), &scenario.code);
        let kept = KEPT.take().filter(|(kept_for, _)| *kept_for == conditions(&scenario));
        let mut others = kept.map_or(Vec::new(), |(_, results)| results);
        let mut take = |point: &Point| {
            Some(others.swap_remove(others.iter().position(|(other, _)| other == point)?).1)
        };
        let mut page = ExperimentsPage {
            tallies: experiment
                .points
                .iter()
                .map(|point| take(point).unwrap_or_default())
                .collect(),
            others,
            charts: experiment
                .codes
                .iter()
                .map(|(_, code)| figures::predicted(&scenario, code))
                .collect(),
            theory: [theory::update_ratio(code.n()), theory::cut_set(code.k(), code.d())]
                .map(|chart| figure(&chart)),
            job: None,
            failure: None,
            shows_values: false,
            experiment,
            scenario,
        };
        page.plot();
        page
    }

    fn changed(&mut self, context: &Context<Self>, _: &DeskProps) -> bool {
        let differs = *context.props().desk.scenario() != self.scenario;
        if differs {
            Component::destroy(self, context);
            *self = Component::create(context);
        }
        differs
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Run => {
                self.tallies.fill(Tally::default());
                self.failure = None;
                self.job = Some(Job::start(
                    &Request::Simulate(self.scenario.link.to_string()),
                    context.link().callback(Message::Reply),
                ));
            }
            Message::Reply(Reply::Tallies(tallies)) if self.job.is_some() => {
                tallies.into_iter().for_each(|(index, counts)| self.tallies[index] = counts.into());
            }
            Message::Reply(Reply::Failed(cause)) => (self.job, self.failure) = (None, Some(cause)),
            Message::Cancel | Message::Reply(_) => self.job = None,
            Message::OpenFailure(index) => {
                if let Some(run) = self.tallies.get(index).and_then(|tally| tally.first_failure) {
                    let link = self.experiment.link_to_run(
                        &self.scenario,
                        self.experiment.points[index],
                        run,
                    );
                    context.props().desk.act.emit(Action::Open(link));
                }
            }
            Message::SaveCsv => browser::save_text(
                "regenlab-experiment.csv",
                "text/csv",
                &figures::csv(&self.scenario, &self.experiment, &self.tallies),
            ),
            Message::ToggleValues => self.shows_values = !self.shows_values,
        }
        self.plot();
        true
    }

    fn destroy(&mut self, _: &Context<Self>) {
        let mut results = std::mem::take(&mut self.others);
        results.extend(self.experiment.points.iter().copied().zip(self.tallies.drain(..)));
        KEPT.set(Some((conditions(&self.scenario), results)));
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (scope, code) = (context.link(), &self.scenario.code);
        let (done, total) = (
            self.tallies.iter().map(|tally| tally.runs).sum::<usize>(),
            self.tallies.len() * self.scenario.plan.runs,
        );
        let onclick = scope.batch_callback(|event: MouseEvent| {
            Some(Message::OpenFailure(
                browser::closest(&event, "[data-point]")?
                    .get_attribute("data-point")?
                    .parse()
                    .ok()?,
            ))
        });
        let toolbar = group(
            "toolbar",
            [
                if self.job.is_some() {
                    button("Cancel", "", scope.callback(|_| Message::Cancel))
                } else {
                    button("Run", "primary", scope.callback(|_| Message::Run))
                },
                html! { <progress aria-label="Runs done" value={done.to_string()} max={total.max(1).to_string()} /> },
                html! { <span class="position" data-runs={done.to_string()}>{ format!("{done} of {total} runs") }</span> },
                button(
                    if self.shows_values { "Hide the values" } else { "Show the values" },
                    "",
                    scope.callback(|_| Message::ToggleValues),
                ),
                button("Download CSV", "", scope.callback(|_| Message::SaveCsv)),
            ],
        );
        let only_mbr = self.experiment.codes.iter().all(|(_, code)| code.kind() == Kind::Mbr);
        let [ratio, cut_set] = self.theory.clone();
        [
            card([
                heading("How often decoding fails, and how many nodes it reads"),
                paragraph("lead", "Each run encodes a random message, lets each node lie with chance {p}, and decodes in a random order. Markers are measured, with 95% intervals. Lines are what the guarantees predict; small codes are sometimes lucky, and do a little better. The joint decoder is a search, so its line only joins its markers."),
                toolbar,
                self.failure.as_deref().map(alert).unwrap_or_default(),
                if only_mbr { paragraph("note", "There is no MSR code with these choices, so only MBR is shown.") } else { Html::default() },
                if self.shows_values { self.values(context) } else { Html::default() },
                html! { <div class="charts" {onclick}>{ for self.charts.iter().flatten().map(figure) }</div> },
            ]),
            html! { <UpdateTable size={[code.n(), code.k(), code.d()]} /> },
            card([
                heading("Update complexity, and storage against repair traffic"),
                paragraph("lead", "Against Vandermonde, {η} falls as the rate rises. No code can lie below the cut-set curve; {MSR} and {MBR} are its two ends, and plain Reed–Solomon moves the whole message to repair one node."),
                group("charts", [ratio, cut_set]),
            ]),
        ]
        .into_iter()
        .collect()
    }
}

impl ExperimentsPage {
    fn plot(&mut self) {
        for (charts, (_, code)) in self.charts.iter_mut().zip(&self.experiment.codes) {
            figures::plot(charts, code, &self.experiment, &self.tallies);
        }
    }

    /// The charts' numbers, for the keyboard and for screen readers.
    fn values(&self, context: &Context<Self>) -> Html {
        let rows = measured(&self.experiment, &self.tallies).map(|(index, point, tally)| {
            let [rate, reads] = estimates(tally);
            let open = button(
                "Open",
                "quiet",
                context.link().callback(move |_| Message::OpenFailure(index)),
            );
            let name =
                format!("{}, {}", point.kind.name().to_ascii_uppercase(), point.series.title());
            let texts = [
                name,
                point.p.to_string(),
                rate.describe(4),
                reads.describe(2),
                tally.wrong_accepts.to_string(),
            ];
            texts
                .into_iter()
                .map(Html::from)
                .chain([if tally.failures > 0 { open } else { "none".into() }])
                .collect()
        });
        let head = ["Series", "p", "Failure rate", "Nodes read", "Wrong accepts", "A failed run"];
        wrapped("values", text_table("Measured values", &head, rows.collect()))
    }
}

fn figure(chart: &Chart) -> Html {
    let (svg, name) = (chart.svg(), chart.title.to_ascii_lowercase());
    let drawn = picture(&svg);
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = crate::lab::link::joined(words, "-") + ".svg";
    group(
        "figure",
        [
            drawn,
            button(
                "Download SVG",
                "quiet",
                Callback::from(move |_| browser::save_text(&name, "image/svg+xml", &svg)),
            ),
        ],
    )
}
