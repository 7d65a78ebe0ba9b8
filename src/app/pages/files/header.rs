//! The top of the tab: the buttons that bring files in, and the notes on what they brought.

use yew::prelude::*;

use super::store::FilesStore;
use crate::app::widgets::elements::{alert, button, definitions, paragraph, text, text_paragraph};
use crate::app::widgets::form::file_button;
use crate::app::worker::blob_data::BlobData;
use crate::app::worker::blob_data::NamedBlob;
use crate::codec::parameters::Shape;
use crate::lab::files::command::FileCommand;
use crate::lab::files::display::commands::{failure_sentence, skipped_note};
use crate::lab::files::display::overview;
use crate::lab::files::shards::ShardSet;
use crate::lab::files::state::FilesAction;

/// The whole tab while it holds no shards.
pub fn introduction(files: &FilesStore, shape: Shape) -> Html {
    html! {
        <div class="drop-zone">
            <div class="subject">
                <h2>{ text(overview::TITLE) }</h2>
                { paragraph("lead", overview::PURPOSE) }
            </div>
            { file_buttons(files) }
            <>
                <p>{ text(overview::HOW_TO_DROP) }</p>
                { text_paragraph("hint", &overview::limits()) }
                { definitions("facts", &overview::facts(shape)) }
            </>
        </div>
    }
}

/// The name and summary of the set of shards on view, and the file buttons. The elements match those of
/// `introduction`, so that a button keeps the focus when shards arrive.
pub fn title_bar(files: &FilesStore, set: &ShardSet<BlobData>) -> Html {
    html! {
        <div class="drop-zone">
            <div class="subject">
                <h2>{ text(&set.name) }</h2>
                { text_paragraph("hint", &overview::summary(set)) }
            </div>
            { file_buttons(files) }
            <></>
        </div>
    }
}

fn file_buttons(files: &FilesStore) -> Html {
    let dispatch = files.dispatch.clone();
    let encode = Callback::from(move |mut chosen: Vec<NamedBlob>| {
        if let Some(file) = chosen.pop() {
            dispatch.emit(FilesAction::Run(FileCommand::Encode(file)));
        }
    });
    let open = files.dispatch.reform(|chosen| FilesAction::Run(FileCommand::Open(chosen)));
    let sample_class = if files.state.sets.is_empty() { "primary" } else { "" };
    html! {
        <div class="toolbar">
            { button("Use a sample picture", sample_class, files.run(FileCommand::EncodeSample)) }
            { file_button("Choose a file…", false, encode) }
            { file_button("Open shards or a zip…", true, open) }
        </div>
    }
}

/// Why the last command failed, which files it skipped, and the sets that are put aside.
pub fn notices(files: &FilesStore) -> Html {
    let state = &files.state;
    html! {
        <>
            if let Some(failed) = &state.failure {
                { alert(&failure_sentence(&failed.command, &failed.error)) }
            }
            <div role="status" class="remarks">
                if let Some(note) = skipped_note(state) {
                    { text_paragraph("note", &note) }
                }
                <>{ for (1..state.sets.len()).map(|index| put_aside_set(files, index)) }</>
            </div>
        </>
    }
}

/// A set of shards that is kept but not on view, with buttons to show it or forget it.
fn put_aside_set(files: &FilesStore, index: usize) -> Html {
    let set = &files.state.sets[index];
    html! {
        <div class="aside">
            <p>{ text(&format!("Put aside: {}", set.name)) }</p>
            { text_paragraph("hint", &overview::summary(set)) }
            { button("Show", "quiet", files.on(FilesAction::ShowSet(index))) }
            { button("Forget", "quiet", files.on(FilesAction::ForgetSet(index))) }
        </div>
    }
}
