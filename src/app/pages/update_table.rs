//! The paper's Table I, counted in a worker.

use yew::prelude::*;

use super::card;
use crate::app::parts::form::{alert, text_table};
use crate::app::parts::prose::{heading, paragraph};
use crate::app::worker::{Job, Reply, Request};
use crate::lab::experiments::table::{Row, rows};
use crate::lab::updates::COMPARED;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub size: [usize; 3],
}

pub struct UpdateTable {
    rows: Vec<Row>,
    cells: Vec<[String; 4]>,
    failure: Option<String>,
    _job: Job,
}

impl Component for UpdateTable {
    type Message = Reply;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let size = context.props().size;
        let rows = rows(size);
        let cells = rows.iter().map(|_| ["…"; 4].map(String::from)).collect();
        UpdateTable {
            rows,
            cells,
            failure: None,
            _job: Job::start(&Request::CountUpdates(size), context.link().callback(|reply| reply)),
        }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        *self = Component::create(context);
        true
    }

    fn update(&mut self, _: &Context<Self>, reply: Reply) -> bool {
        match reply {
            Reply::Cell(row, column, text) => {
                self.cells
                    .get_mut(row)
                    .into_iter()
                    .for_each(|cells| cells[column].clone_from(&text));
            }
            Reply::Failed(cause) => self.failure = Some(cause),
            _ => {}
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let row = |(row, cells): (&Row, &[String; 4])| {
            let [n, k, d] = row.size;
            let cell = |(text, printed): (&String, Option<u32>)| html! { <>{ text }<small>{ printed.map(|printed| format!(" ({printed})")) }</small></> };
            [format!("{} [{n},{k},{d}]", row.kind.name().to_ascii_uppercase()).into()]
                .into_iter()
                .chain(cells.iter().zip(row.printed).map(cell))
                .collect()
        };
        let head: Vec<&str> =
            ["Code"].into_iter().chain(COMPARED.map(|(_, name, _)| name)).collect();
        card([
            heading("Table I: stored symbols changed by one update"),
            paragraph(
                "lead",
                "The mean over every message position, counted just now. The paper’s printed figures are in brackets.",
            ),
            text_table("Table I", &head, self.rows.iter().zip(&self.cells).map(row).collect()),
            paragraph(
                "hint",
                "The paper’s MBR formulas divide by 2B where the mean needs {B}, so its MBR figures are half the true counts. Remapping an MBR code also depends on which stored symbols are made to equal the message: here, rows j to d − 1 of node j, for each j below k. The paper does not state its choice.",
            ),
            self.failure.as_deref().map(alert).unwrap_or_default(),
        ])
    }
}
