//! The bottom of the tab: a command's progress or else the tab's sentence, and the command buttons.

use yew::prelude::*;

use super::store::{FilesStore, download};
use crate::app::stage::narration::badge;
use crate::app::widgets::elements::{button, prose, text};
use crate::app::worker::blob_data::BlobData;
use crate::lab::files::command::FileCommand;
use crate::lab::files::display::commands::progress_label;
use crate::lab::files::display::{findings, overview};
use crate::lab::files::finding::Finding;
use crate::lab::files::shards::ShardSet;
use crate::lab::files::state::FilesAction;
use crate::lab::run::record::Outcome;
use crate::lab::text::Markup;

pub fn footer(files: &FilesStore) -> Html {
    let state = &files.state;
    let status = match (state.running_command(), state.current_set(), &state.finding) {
        (Some(command), ..) => progress(files, command),
        (None, Some(set), Some(finding)) => finding_sentence(files, set, finding),
        (None, Some(set), None) => {
            sentence(None, prose(overview::shard_counts(set)), &overview::prospects(set))
        }
        (None, None, _) => Html::default(),
    };
    html! {
        <div class="files-footer">
            <div role="status" class="narration">{ status }</div>
            if let Some(set) = state.current_set() {
                { command_buttons(files, set) }
            }
        </div>
    }
}

fn progress(files: &FilesStore, command: &FileCommand<BlobData>) -> Html {
    let label = progress_label(command);
    let percent = (100.0 * files.state.progress) as u32;
    html! {
        <div class="toolbar running">
            { text(label) }
            <progress aria-label={label} value={percent.to_string()} max="100" />
            { button("Cancel", "", files.on(FilesAction::Cancel)) }
        </div>
    }
}

/// The sentence on what the last command found, and a button for the natural next step.
fn finding_sentence(
    files: &FilesStore,
    set: &ShardSet<BlobData>,
    finding: &Finding<BlobData>,
) -> Html {
    let outcome = finding.is_recovered().map(|is_recovered| match is_recovered {
        true => Outcome::Recovered,
        false => Outcome::Failed,
    });
    let headline = text(&findings::headline(finding, set));
    html! {
        <>
            { sentence(outcome, headline, &findings::explanation(finding, set)) }
            if let Some(decoded) = finding.decoded_file() {
                { button("Download the file", "offer", download(&decoded.file)) }
            } else if let Some(node) = findings::restorable_node(finding, set) {
                { button("Restore it from whole shards", "offer", files.run(FileCommand::Restore(node))) }
            }
        </>
    }
}

/// A headline and its explanation. With an `outcome`, a badge comes first.
fn sentence(outcome: Option<Outcome>, headline: Html, explanation: &Markup) -> Html {
    html! {
        <p data-narration="">
            { outcome.map(badge).unwrap_or_default() }
            <span class="what">{ headline }</span>
            <span class="reason">{ text(" ") }{ prose(explanation) }</span>
        </p>
    }
}

fn command_buttons(files: &FilesStore, set: &ShardSet<BlobData>) -> Html {
    html! {
        <div class="toolbar commands-row">
            { button("Decode", "primary", files.run(FileCommand::Decode)) }
            { button("Scratch every shard", "", files.on(FilesAction::ScratchEveryShard)) }
            if set.is_sample() {
                { button("Edit the picture", "", files.run(FileCommand::Edit(None))) }
            }
            { button("Download the shards (zip)", "", files.run(FileCommand::Zip)) }
        </div>
    }
}
