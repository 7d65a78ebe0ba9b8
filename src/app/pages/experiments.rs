//! The paper's figures, simulated in a worker.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::simulation::{self, Status};
use super::theory::{Theory, figure};
use crate::Kind;
use crate::app::browser::{dom, transfer};
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{
    alert, button, card, data_table, group, heading, paragraph, text, when,
};
use crate::lab::experiments::chart::Chart;
use crate::lab::experiments::figures::{self, estimates, measured};
use crate::lab::experiments::plan::{Experiment, Plan};
use crate::lab::experiments::predict::caveat;
use crate::lab::state::action::Action;
use crate::lab::text::Markup;
use crate::lab::text::phrases::kind_name;

const LEAD: &str = "Each run encodes a random message, lets each node lie with chance {p}, and decodes in a random \
    order. Markers are measured, with 95% intervals. Lines are what the guarantees predict; small codes are \
    sometimes lucky, and do a little better. The joint decoder is a search, so its line only joins its markers.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub plan: Shared<Plan>,
}

pub enum Message {
    /// Works out the next code's predictions, which take a while for a large one.
    Predict,
    Measured,
    Run,
    OpenFailure(usize),
    SaveCsv,
    ToggleValues,
}

pub struct ExperimentsPage {
    experiment: Experiment,
    /// For each of the experiment's codes so far.
    charts: Vec<[Chart; 2]>,
    shows_values: bool,
    _next_prediction: Option<Timeout>,
}

impl Component for ExperimentsPage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let plan = &context.props().plan.0;
        simulation::watch(plan, context.link().callback(|()| Message::Measured));
        let mut page = ExperimentsPage {
            experiment: Experiment::new(plan),
            charts: Vec::new(),
            shows_values: false,
            _next_prediction: None,
        };
        page.predict(context, plan.built.code.n() <= 64);
        page
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        if context.props().plan != before.plan {
            *self =
                ExperimentsPage { shows_values: self.shows_values, ..Component::create(context) };
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let (store, experiment) = (&context.props().store, &self.experiment);
        let tallies = || simulation::status(&experiment.points).tallies;
        match message {
            Message::Predict => self.predict(context, true),
            Message::Measured => self.plot(),
            Message::Run => simulation::start(&store.setup().link, experiment.points.clone()),
            Message::OpenFailure(index) => {
                if let Some(run) = tallies().get(index).and_then(|tally| tally.first_failure) {
                    store.dispatch.emit(Action::Open(experiment.link_to_run(
                        &store.setup().link,
                        experiment.points[index],
                        run,
                    )));
                }
            }
            Message::SaveCsv => transfer::save_text(
                "regenlab-experiment.csv",
                "text/csv",
                &figures::csv(experiment, &tallies()),
            ),
            Message::ToggleValues => self.shows_values = !self.shows_values,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (scope, plan, status) =
            (context.link(), &self.experiment.plan, simulation::status(&self.experiment.points));
        let send = |message: fn() -> Message| scope.callback(move |_| message());
        let (done, total) = (
            status.tallies.iter().map(|tally| tally.runs).sum::<usize>(),
            status.tallies.len() * plan.runs,
        );
        let onclick = scope.batch_callback(|event: MouseEvent| {
            Some(Message::OpenFailure(dom::attribute_at(&event, "data-point")?.parse().ok()?))
        });
        let toolbar = vec![
            match status.is_running {
                true => button("Cancel", "", Callback::from(|_| simulation::cancel())),
                false => button("Run", "primary", send(|| Message::Run)),
            },
            html! { <progress aria-label="Runs done" value={done.to_string()} max={total.max(1).to_string()} /> },
            html! { <span class="position" data-runs={done.to_string()}>{ text(&format!("{done} of {total} runs")) }</span> },
            button(
                if self.shows_values { "Hide the values" } else { "Show the values" },
                "",
                send(|| Message::ToggleValues),
            ),
            button("Download CSV", "", send(|| Message::SaveCsv)),
        ];
        let lacking = Kind::ALL
            .iter()
            .find(|&&kind| self.experiment.codes.iter().all(|built| built.spec.kind != kind));
        let lacking = lacking.map(|&kind| {
            format!("There is no {} code with these choices, so it is not shown.", kind_name(kind))
        });
        group(
            "sheets",
            vec![
                card(vec![
                    heading("How often decoding fails, and how many nodes it reads"),
                    paragraph("lead", LEAD),
                    group("toolbar", toolbar),
                    status.failure.as_deref().map(alert).unwrap_or_default(),
                    lacking
                        .as_deref()
                        .map(Markup::escaping)
                        .into_iter()
                        .chain(caveat(plan.check).map(Markup::from))
                        .map(|note| paragraph("note", note))
                        .collect(),
                    when(self.shows_values, || self.values(context, &status)),
                    html! { <div class="charts" {onclick}>{ for self.charts.iter().flatten().map(|chart| figure(chart.into())) }</div> },
                ]),
                html! { <Theory size={plan.built.spec.size} /> },
            ],
        )
    }
}

impl ExperimentsPage {
    /// A small code's predictions come at once. A large one's come a code at a time, later.
    fn predict(&mut self, context: &Context<Self>, now: bool) {
        let (plan, scope) = (&self.experiment.plan, context.link().clone());
        let count = if !now {
            0
        } else if plan.built.code.n() <= 64 {
            Kind::ALL.len()
        } else {
            1
        };
        let due = self.experiment.codes.iter().skip(self.charts.len()).take(count);
        self.charts
            .extend(due.map(|built| figures::predicted(plan, &built.code)).collect::<Vec<_>>());
        let is_more = self.charts.len() < self.experiment.codes.len();
        self._next_prediction =
            is_more.then(|| Timeout::new(0, move || scope.send_message(Message::Predict)));
        self.plot();
    }

    fn plot(&mut self) {
        let tallies = simulation::status(&self.experiment.points).tallies;
        for (charts, built) in self.charts.iter_mut().zip(&self.experiment.codes) {
            figures::plot(charts, &built.code, &self.experiment, &tallies);
        }
    }

    /// The charts' numbers, for the keyboard and for screen readers.
    fn values(&self, context: &Context<Self>, status: &Status) -> Html {
        let rows = measured(&self.experiment, &status.tallies).map(|(index, point, tally)| {
            let [rate, reads] = estimates(tally);
            let name = format!("{}, {}", kind_name(point.kind), point.series.title());
            let texts = [
                name,
                point.p.to_string(),
                rate.describe(4),
                reads.describe(2),
                tally.wrong_accepts.to_string(),
            ];
            let open = match tally.failures {
                0 => text("none"),
                _ => button(
                    "Open",
                    "quiet",
                    context.link().callback(move |_| Message::OpenFailure(index)),
                ),
            };
            texts.iter().map(|each| text(each)).chain([open]).collect()
        });
        let head = ["Series", "p", "Failure rate", "Nodes read", "Wrong accepts", "A failed run"]
            .map(String::from);
        group("values", vec![data_table("Measured values", &head, rows.collect())])
    }
}
