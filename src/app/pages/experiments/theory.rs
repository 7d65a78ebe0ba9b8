//! The paper's Table I, and the charts that need no simulation. A worker counts them.
//!
//! Table I has the mean number of stored symbols that an update changes, for each generator and code. Its
//! floor is the least that any code can do. In the sentences, `{G}` is markup for a term with a tooltip (see
//! `lab/text/markup.rs`).

use std::rc::Rc;

use yew::prelude::*;

use super::chart::ChartView;
use crate::Generator;
use crate::app::widgets::elements::{alert, data_table, heading, paragraph, text};
use crate::app::worker::client::Worker;
use crate::app::worker::protocol::{Reply, Request};
use crate::lab::experiments::chart::model::Chart;
use crate::lab::experiments::table::{Column, columns};
use crate::lab::experiments::theory::cut_set;

const TABLE_LEAD: &str = "The mean over every message position, counted just now. The paper’s printed figures are \
    in brackets. Direct and Tuned go beyond the paper, and no code can go under the {floor}.";
const MBR_NOTE: &str = "The paper’s MBR formulas divide by 2B where the mean needs {B}, so its MBR figures are half \
    the true counts. Remapping an MBR code also depends on which stored symbols are made to equal the message: \
    here, rows j to d − 1 of node j, for each j below k. The paper does not state its choice.";
const CHARTS_LEAD: &str = "An update is cheap when the rows of {G} have few non-zero entries, so a lower {η} is \
    better. The cut-set bound is the best trade of storage for repair traffic, and {MSR} and {MBR} are its two ends.";

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The n, k and d that the form is set to.
    pub size: [usize; 3],
}

pub struct Theory {
    /// The columns of Table I that are counted so far: each one's place, and its means by row. A mean is
    /// `None` if there is no such code.
    counted: Vec<(usize, Vec<Option<f64>>)>,
    /// The chart of an update's mean cost as n grows. `None` until the worker has sent it.
    update_costs: Option<Rc<Chart>>,
    /// The chart of η: the non-zero entries in the heaviest row of the paper's generator matrix, over those
    /// of another generator. `None` until the worker has sent it.
    update_ratio: Option<Rc<Chart>>,
    /// The chart of the best possible trade between storage and repair traffic.
    cut_set: Rc<Chart>,
    error: Option<String>,
    /// `None` once the worker has finished.
    worker: Option<Worker>,
}

impl Component for Theory {
    type Message = Reply;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let size @ [_, k, d] = context.props().size;
        Theory {
            counted: Vec::new(),
            update_costs: None,
            update_ratio: None,
            cut_set: Rc::new(cut_set(k, d)),
            error: None,
            worker: Some(Worker::start(
                &Request::Theory(size),
                context.link().callback(|reply| reply),
            )),
        }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        *self = Component::create(context);
        true
    }

    fn update(&mut self, _: &Context<Self>, reply: Reply) -> bool {
        match reply {
            Reply::TableColumn { column, means } => self.counted.push((column, means)),
            Reply::UpdateCosts(chart) => self.update_costs = Some(chart.into()),
            Reply::UpdateRatio(chart) => self.update_ratio = Some(chart.into()),
            Reply::Failed(cause) => self.error = Some(cause),
            _ => self.worker = None,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let view_of = |chart: &Option<Rc<Chart>>| match chart {
            Some(chart) => html! { <ChartView chart={chart.clone()} /> },
            None => html! { <div class="chart" /> },
        };
        html! {
            <>
                <section class="card">
                    { heading("Table I: stored symbols changed by one update") }
                    <div class="table-and-chart">
                        <div class="table-one">
                            { paragraph("lead", TABLE_LEAD) }
                            { self.table(&columns(context.props().size)) }
                            { paragraph("hint", MBR_NOTE) }
                        </div>
                        <div class="charts">{ view_of(&self.update_costs) }</div>
                    </div>
                    { self.error.as_deref().map(alert).unwrap_or_default() }
                </section>
                <section class="card">
                    { heading("Update complexity, and storage against repair traffic") }
                    { paragraph("lead", CHARTS_LEAD) }
                    <div class="charts">
                        { view_of(&self.update_ratio) }
                        <ChartView chart={self.cut_set.clone()} />
                    </div>
                </section>
            </>
        }
    }
}

impl Theory {
    fn table(&self, columns: &[Column]) -> Html {
        let mut head = vec!["Generator".to_string()];
        head.extend(columns.iter().map(|column| column.name()));
        let mut rows = Vec::new();
        for (row, generator) in Generator::compared().into_iter().enumerate() {
            let mut cells = vec![text(generator.descriptor().title)];
            for (place, &column) in columns.iter().enumerate() {
                let counted = self.counted.iter().find(|(counted, _)| *counted == place);
                cells.push(cell(counted.and_then(|(_, means)| means.get(row)), column, generator));
            }
            rows.push(cells);
        }
        let floors = columns.iter().map(|column| text(&column.floor().to_string()));
        rows.push([text("Floor")].into_iter().chain(floors).collect());
        data_table("Table I", &head, rows)
    }
}

/// A counted mean, with the paper's figure in brackets. `None` is not counted yet, and `Some(None)` means
/// that there is no such code.
fn cell(mean: Option<&Option<f64>>, column: Column, generator: Generator) -> Html {
    let counted = match mean {
        None => "…".into(),
        Some(None) => "–".into(),
        Some(Some(mean)) => format!("{mean:.2}"),
    };
    let printed = column.printed(generator).map(|printed| format!(" ({printed})"));
    html! { <>{ text(&counted) }<small>{ text(&printed.unwrap_or_default()) }</small></> }
}
