//! What the tab says about a command while it runs, and when it fails. All of it is plain text.

use std::fmt::Display;

use crate::lab::files::command::FileCommand;
use crate::lab::files::data::FileData;
use crate::lab::files::skipped::describe_skipped;
use crate::lab::files::state::FilesState;

pub fn progress_label<D>(command: &FileCommand<D>) -> &'static str {
    match command {
        FileCommand::Encode(_) | FileCommand::EncodeSample | FileCommand::Reencode => "Encoding…",
        FileCommand::Open(_) | FileCommand::OpenOrEncode(_) => "Opening…",
        FileCommand::Decode => "Decoding…",
        FileCommand::Repair(_) | FileCommand::Restore(_) => "Repairing…",
        FileCommand::Edit(_) => "Patching…",
        FileCommand::Zip => "Making the zip…",
    }
}

/// What did not happen, and then why.
pub fn failure_sentence<D>(command: &FileCommand<D>, cause: &dyn Display) -> String {
    let consequence = match command {
        FileCommand::Encode(_) | FileCommand::EncodeSample | FileCommand::Reencode => {
            "The file was not encoded"
        }
        FileCommand::Open(_) => "Nothing was opened",
        FileCommand::OpenOrEncode(_) => "Nothing was taken",
        FileCommand::Decode => "Nothing is returned",
        FileCommand::Repair(_) | FileCommand::Restore(_) => "Nothing was stored",
        FileCommand::Edit(_) => "The picture is unchanged",
        FileCommand::Zip => "No zip was made",
    };
    format!("{consequence}: {}.", cause.to_string().trim_end_matches('.'))
}

/// The note on the files that the last command skipped, if it skipped any.
pub fn skipped_note<D: FileData>(state: &FilesState<D>) -> Option<String> {
    if state.skipped.is_empty() {
        return None;
    }
    let skipped = describe_skipped(&state.skipped);
    let was_encoded = state.current_set().is_some_and(|set| set.original.is_some());
    Some(match was_encoded {
        true => format!(
            "This archive is protected as one file. If you meant to open shards in it: {skipped}."
        ),
        false => format!("Left out: {skipped}."),
    })
}
