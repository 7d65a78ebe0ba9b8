//! Table I and the charts that need no simulation. A worker counts them.

use yew::prelude::*;

use crate::app::browser::transfer;
use crate::app::widgets::elements::{
    alert, all, button, card, data_table, element, group, heading, paragraph, raw, text,
};
use crate::app::worker::client::Worker;
use crate::app::worker::protocol::{Figure, Reply, Request};
use crate::lab::experiments::table::{Column, columns};

const OF_TABLE: &str = "The mean over every message position, counted just now. The paper’s printed figures are \
    in brackets. Direct and Tuned go beyond the paper, and no code can go under the {floor}.";
const OF_MBR: &str = "The paper’s MBR formulas divide by 2B where the mean needs {B}, so its MBR figures are half \
    the true counts. Remapping an MBR code also depends on which stored symbols are made to equal the message: \
    here, rows j to d − 1 of node j, for each j below k. The paper does not state its choice.";
const OF_CHARTS: &str = "Against Vandermonde, {η} falls as the rate rises. No code can lie below the cut-set curve; \
    {MSR} and {MBR} are its two ends, and plain Reed–Solomon moves the whole message to repair one node.";

pub fn figure(Figure { file_name, svg }: Figure) -> Html {
    let drawn = raw(maud::PreEscaped(svg.clone()));
    group(
        "figure",
        vec![
            drawn,
            button(
                "Download SVG",
                "quiet",
                Callback::from(move |_| transfer::save_text(&file_name, "image/svg+xml", &svg)),
            ),
        ],
    )
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub size: [usize; 3],
}

pub struct Theory {
    /// By the generator's place in `compared`, and the code's in `columns`.
    means: Vec<(usize, usize, Option<f64>)>,
    figures: [Html; 3],
    failure: Option<String>,
    _worker: Worker,
}

impl Component for Theory {
    type Message = Reply;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let worker = Worker::start(
            &Request::Theory(context.props().size),
            context.link().callback(|reply| reply),
        );
        Theory { means: Vec::new(), figures: Default::default(), failure: None, _worker: worker }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        *self = Component::create(context);
        true
    }

    fn update(&mut self, _: &Context<Self>, reply: Reply) -> bool {
        match reply {
            Reply::Mean(row, column, mean) => self.means.push((row, column, mean)),
            Reply::Figure(place, drawn) => self.figures[place] = figure(drawn),
            Reply::Failed(cause) => self.failure = Some(cause),
            _ => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let columns = columns(context.props().size);
        let row = |(row, generator)| {
            let cell = |(place, column): (usize, &Column)| {
                let counted = self.means.iter().find(|mean| (mean.0, mean.1) == (row, place));
                let mean = counted.map_or("…".into(), |mean| {
                    mean.2.map_or("–".into(), |mean| format!("{mean:.2}"))
                });
                let printed = column
                    .printed(generator)
                    .map_or(String::new(), |printed| format!(" ({printed})"));
                all(vec![text(&mean), element("small", "", text(&printed))])
            };
            [text(generator.descriptor().title)]
                .into_iter()
                .chain(columns.iter().enumerate().map(cell))
                .collect()
        };
        let floor = [text("Floor")]
            .into_iter()
            .chain(columns.iter().map(|column| text(&column.floor().to_string())))
            .collect();
        let rows =
            crate::Generator::compared().into_iter().enumerate().map(row).chain([floor]).collect();
        let head: Vec<String> = ["Generator".into()]
            .into_iter()
            .chain(columns.iter().map(|column| column.name()))
            .collect();
        let [costs, ratio, cut_set] = self.figures.clone();
        all(vec![
            card(vec![
                heading("Table I: stored symbols changed by one update"),
                paragraph("lead", OF_TABLE),
                group(
                    "beside",
                    vec![
                        group(
                            "table-one",
                            vec![data_table("Table I", &head, rows), paragraph("hint", OF_MBR)],
                        ),
                        costs,
                    ],
                ),
                self.failure.as_deref().map(alert).unwrap_or_default(),
            ]),
            card(vec![
                heading("Update complexity, and storage against repair traffic"),
                paragraph("lead", OF_CHARTS),
                group("charts", vec![ratio, cut_set]),
            ]),
        ])
    }
}
