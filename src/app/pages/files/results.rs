//! The middle of the tab: the pictures, the bar chart and the lists of bad and spare shards.

use yew::prelude::*;

use super::picture::Picture;
use super::store::FilesStore;
use crate::app::widgets::elements::{definitions, raw, text};
use crate::app::worker::blob_data::BlobData;
use crate::codec::error::counted;
use crate::lab::files::command::FileCommand;
use crate::lab::files::data::WholeFile;
use crate::lab::files::display::charts::ByteChart;
use crate::lab::files::display::findings::defect_predicate;
use crate::lab::files::display::overview;
use crate::lab::files::finding::{BadShard, Finding};
use crate::lab::files::shards::ShardSet;
use crate::lab::files::state::FilesAction;
use crate::lab::stage::drawing::charts::bars;
use crate::lab::text::phrases::joined;

pub fn results(files: &FilesStore, set: &ShardSet<BlobData>) -> Html {
    let finding = files.state.finding.as_ref();
    let chart = match finding {
        Some(finding) => Some(ByteChart::of_traffic(finding, set)),
        None => ByteChart::of_storage(set),
    };
    html! {
        <div class="findings">
            <div class="pictures">
                { picture(files, set, set.original.as_ref(), "The original picture") }
                { picture(files, set, finding.and_then(Finding::decoded_file), "The decoded picture") }
            </div>
            <div class="tallies" tabindex="0" role="group" aria-label="Figures">
                if let Some(chart) = chart {
                    <div>
                        <h3>{ text(&chart.title) }</h3>
                        { raw(bars(&chart.bars())) }
                    </div>
                }
                <div>
                    { bad_shards(finding.map_or(&[], Finding::bad_shards)) }
                    { spares(set) }
                    if finding.is_none() {
                        { definitions("facts", &overview::facts(set.shape)) }
                    }
                </div>
            </div>
        </div>
    }
}

/// Draws `whole` if it is a picture, and otherwise nothing. A click paints on the sample picture.
fn picture(
    files: &FilesStore,
    set: &ShardSet<BlobData>,
    whole: Option<&WholeFile<BlobData>>,
    alt: &'static str,
) -> Html {
    let Some(whole) = whole.filter(|whole| whole.is_picture) else { return Html::default() };
    let digest = set.version.as_ref().map(|version| version.digest.clone()).unwrap_or_default();
    let paint = |point| FilesAction::Run(FileCommand::Edit(Some(point)));
    let on_paint = whole.is_sample.then(|| files.dispatch.reform(paint));
    html! { <Picture blob={whole.file.data.0.clone()} {digest} {alt} {on_paint} /> }
}

fn bad_shards(shards: &[BadShard]) -> Html {
    let item = |BadShard { name, defect }: &BadShard| {
        let predicate = format!(" {}", defect_predicate(*defect));
        html! { <li><b translate="no">{ text(name) }</b>{ text(&predicate) }</li> }
    };
    html! {
        if !shards.is_empty() {
            <h3>{ text(&counted(shards.len(), "bad shard")) }</h3>
            <ul class="bad-shards">{ for shards.iter().map(item) }</ul>
        }
    }
}

/// Names the damaged copies of shards that the set keeps as spares.
fn spares(set: &ShardSet<BlobData>) -> Html {
    let names = joined(set.spares.iter().map(|shard| &shard.file.name), ", ");
    html! {
        if !set.spares.is_empty() {
            <p class="hint">
                { text("Damaged copies, kept as spares: ") }
                <span translate="no">{ text(&names) }</span>
            </p>
        }
    }
}
