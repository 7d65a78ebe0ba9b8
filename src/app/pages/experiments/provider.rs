//! The component that owns the simulation and its results.
//!
//! The root mounts it around every tab, so a run goes on while another tab is open.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::pool::Pool;
use crate::app::store::{Shared, Store};
use crate::app::worker::protocol::Reply;
use crate::lab::experiments::measurements::{Measured, Measurements};
use crate::lab::experiments::plan::Experiment;
use crate::lab::state::setup::Route;

/// Drawing takes time from the workers, so new results are gathered for this long first.
const MILLISECONDS_BETWEEN_DRAWINGS: u32 = 350;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub children: Html,
}

/// What the Experiments tab is given. While another tab is open, the context is `None`.
#[derive(Clone, PartialEq)]
pub struct SimulationStore {
    pub experiment: Shared<Experiment>,
    /// The results so far, for the experiment's points.
    pub measured: Vec<Measured>,
    pub is_running: bool,
    pub error: Option<String>,
    pub run: Callback<MouseEvent>,
    pub cancel: Callback<MouseEvent>,
}

/// `Draw` comes when the wait between two drawings is over.
pub enum Message {
    Run,
    Cancel,
    Reply { pool_id: usize, worker: usize, reply: Reply },
    Draw,
}

#[derive(Default)]
pub struct SimulationProvider {
    /// The experiment on view, or `None` on another tab. The pool's may be an earlier one, with other series
    /// or other values of p, the chance that a node lies.
    experiment: Option<Shared<Experiment>>,
    measurements: Measurements,
    /// `None` unless a simulation is running.
    pool: Option<Pool>,
    /// Counts the pools, so that a late reply to an earlier pool is not added to the results.
    pool_id: usize,
    error: Option<String>,
    next_drawing: Option<Timeout>,
}

impl Component for SimulationProvider {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut provider = SimulationProvider::default();
        provider.follow_plan(context);
        provider
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        self.follow_plan(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Run => self.run(context),
            Message::Cancel => self.pool = None,
            Message::Reply { pool_id, .. } if pool_id != self.pool_id => return false,
            Message::Reply { worker, reply, .. } => {
                self.receive(worker, reply);
                if self.pool.is_some() {
                    self.draw_later(context);
                    return false;
                }
            }
            Message::Draw => self.next_drawing = None,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let simulation = self.experiment.clone().map(|experiment| SimulationStore {
            measured: self.measurements.at(&experiment.points),
            experiment,
            is_running: self.pool.is_some(),
            error: self.error.clone(),
            run: context.link().callback(|_| Message::Run),
            cancel: context.link().callback(|_| Message::Cancel),
        });
        html! {
            <ContextProvider<Option<SimulationStore>> context={simulation}>
                { context.props().children.clone() }
            </ContextProvider<Option<SimulationStore>>>
        }
    }
}

impl SimulationProvider {
    /// Takes up the link's plan. If the results so far do not hold for it, they are dropped and the run
    /// stops. A quick plan then starts by itself.
    fn follow_plan(&mut self, context: &Context<Self>) {
        let Route::Experiments(plan) = &context.props().store.setup().route else {
            self.experiment = None;
            return;
        };
        if self.experiment.as_ref().is_some_and(|shown| Rc::ptr_eq(&shown.plan, plan)) {
            return;
        }
        self.experiment = Some(Shared::new(Experiment::new(plan)));
        if self.measurements.follow(plan) {
            self.pool = None;
            self.error = None;
            if plan.starts_by_itself() {
                self.run(context);
            }
        }
    }

    fn run(&mut self, context: &Context<Self>) {
        let Some(Shared(experiment)) = &self.experiment else { return };
        self.measurements.forget(&experiment.points);
        self.error = None;
        self.pool_id += 1;
        let pool_id = self.pool_id;
        let on_reply = context.link().callback(move |(worker, reply)| Message::Reply {
            pool_id,
            worker,
            reply,
        });
        let pool = Pool::start(&context.props().store.setup().link, experiment.clone(), on_reply);
        self.pool = Some(pool).filter(|pool| !pool.is_done());
    }

    fn receive(&mut self, worker: usize, reply: Reply) {
        let Some(pool) = &mut self.pool else { return };
        match reply {
            Reply::Simulated { batch, tallies } => {
                for (point, counts) in batch.points(&pool.experiment).into_iter().zip(tallies) {
                    self.measurements.add(point, counts.into());
                }
                pool.take_back(worker, batch);
                if pool.is_done() {
                    self.pool = None;
                }
            }
            Reply::Failed(cause) => {
                self.pool = None;
                self.error = Some(cause);
            }
            _ => {}
        }
    }

    fn draw_later(&mut self, context: &Context<Self>) {
        if self.next_drawing.is_none() {
            let scope = context.link().clone();
            let draw = move || scope.send_message(Message::Draw);
            self.next_drawing = Some(Timeout::new(MILLISECONDS_BETWEEN_DRAWINGS, draw));
        }
    }
}
