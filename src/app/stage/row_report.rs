//! The panel that shows how one row was corrected.

use yew::prelude::*;

use crate::app::browser::dom;
use crate::app::widgets::elements::{button, paragraph, prose, raw, text};
use crate::app::widgets::form::on_escape;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::stage::drawing::proposals;

/// Draws the rows that the open row's entries propose, and then the values with which the decoder finds the
/// winner. Draws nothing unless the matrix has corrected rows and one of them is open.
pub fn row_report(matrix: &MatrixFigure, open_row: &UseStateHandle<Option<usize>>) -> Html {
    let Some(report) = &matrix.report else { return Html::default() };
    let Some(row) = open_row.filter(|&row| row < matrix.table.height()) else {
        return Html::default();
    };
    let set_open_row = open_row.setter();
    let surface = format!("[data-surface='{}']", matrix.table.id.name());
    let close = Callback::from(move |()| {
        dom::focus(&surface);
        set_open_row.set(None);
    });
    let report = report(row);
    html! {
        <div role="status" class="report" onkeydown={on_escape(close.clone())}>
            <strong>{ text(&format!("Decoding row {}", matrix.table.rows.labels[row])) }</strong>
            { button("Close", "quiet", close.reform(drop)) }
            { paragraph("verdict", report.verdict) }
            <div class="scroll" tabindex="0" role="group" aria-label="Proposed rows">{ raw(proposals::table(&report.proposals)) }</div>
            <strong>{ text("The fast way to the same answer") }</strong>
            <dl>
                for line in report.fast_way {
                    <dt>{ prose(line.name) }</dt>
                    <dd>{ text(&line.value) }<small>{ text(line.meaning) }</small></dd>
                }
            </dl>
        </div>
    }
}
