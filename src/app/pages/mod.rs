//! One module for each view.

mod exercise;
mod experiments;
mod files;
mod learn;
mod update;
mod update_table;

use yew::prelude::*;

use super::parts::controls::Controls;
use super::parts::stage::{Stage, notes};
use super::root::Desk;
use crate::lab::link::View;

pub fn page(desk: &Desk, problem: Html) -> Html {
    let (side, content) = match desk.link().view() {
        View::Learn => learn::page(desk),
        view => (html! { <Controls desk={desk.clone()} /> }, bench(desk, view)),
    };
    html! {
        <div class="layout">
            { side }
            <main tabindex="-1">{ problem }{ notes(desk) }{ content }</main>
        </div>
    }
}

fn bench(desk: &Desk, view: View) -> Html {
    let desk = desk.clone();
    match view {
        View::Update => html! { <update::UpdatePage {desk} /> },
        View::Experiments => html! { <experiments::ExperimentsPage {desk} /> },
        View::Files => html! { <files::FilesPage {desk} /> },
        View::Decode | View::Repair | View::Learn => html! { <Stage {desk} /> },
    }
}

fn card<const N: usize>(parts: [Html; N]) -> Html {
    html! { <section class="card">{ for parts }</section> }
}
