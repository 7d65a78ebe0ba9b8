//! One message symbol changes, under each generator.

use yew::prelude::*;

use super::card;
use crate::app::parts::equation::Equation;
use crate::app::parts::form::{button, group, wrapped};
use crate::app::parts::matrix::matrix;
use crate::app::parts::prose::{heading, paragraph, picture};
use crate::app::root::DeskProps;
use crate::codec::error::counted;
use crate::lab::drawing;
use crate::lab::link::joined;
use crate::lab::state::Action;
use crate::lab::updates::{Comparison, compare};

#[function_component]
pub fn UpdatePage(DeskProps { desk }: &DeskProps) -> Html {
    let scenario = desk.scenario();
    let comparisons = use_memo(scenario.clone(), compare);
    let ((position, to), code) = (scenario.update, &scenario.code);
    let [old, new] = [scenario.message[position], to].map(|symbol| scenario.notation.show(symbol));
    let sentence = format!(
        "Message symbol {position} goes from {old} to {new}. Of the {} stored symbols, only the marked ones need be rewritten. Click another cell of {{U}} to change that one.",
        code.n() * code.alpha()
    );
    let apply = (position < scenario.data().len()).then(|| {
        let mut data = scenario.data().to_vec();
        data[position] = to;
        button(
            "Apply this update",
            "",
            desk.does(Action::Set(vec![
                ("message", Some(joined(data, ","))),
                ("text", None),
                ("to", None),
            ])),
        )
    });
    let bar = |comparison: &Comparison| {
        comparison
            .outcome
            .as_ref()
            .ok()
            .map(|&(count, _)| (comparison.name, count as f64, counted(count, "symbol")))
    };
    let bars = drawing::bars(
        "Stored symbols changed",
        &comparisons.iter().filter_map(bar).collect::<Vec<_>>(),
    );
    let side_by_side = |comparison: &Comparison| match &comparison.outcome {
        Ok((count, sheet)) => html! {
            <div class="exhibit" data-generator={comparison.generator.name()}>
                <h3>{ format!("{}: ", comparison.name) }<output>{ *count }</output>{ " changed" }</h3>
                { matrix(sheet, "") }
            </div>
        },
        Err(error) => {
            html! { <div class="exhibit"><h3>{ comparison.name }</h3><p class="hint">{ format!("Not available: {error}.") }</p></div> }
        }
    };
    html! {
        <>
            <Equation scenario={scenario.clone()} act={desk.act.clone()} />
            { card([
                heading("What an update touches"),
                group("beside", [group("", [paragraph("lead", &sentence), apply.unwrap_or_default()]), picture(&bars)]),
                wrapped("board", comparisons.iter().map(side_by_side).collect()),
            ]) }
        </>
    }
}
