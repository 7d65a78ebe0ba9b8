use super::{MemoryData, MemoryIo, SMALL, TestTab, USUAL, file, noise, shards_of};
use crate::lab::files::command::FileCommand;
use crate::lab::files::damage::Damage;
use crate::lab::files::display::commands::progress_label;
use crate::lab::files::limits::LimitError;
use crate::lab::files::state::{FilesAction, FilesState};
use crate::lab::files::work::run::run;
use crate::lab::state::reducer::State;

fn doing(files: &FilesState<MemoryData>) -> Option<&'static str> {
    files.running_command().map(progress_label)
}

#[test]
fn commands_wait_their_turn() {
    let (shards, mut tab) = (shards_of("a", &noise(99), SMALL), TestTab::new(SMALL));
    tab.0.apply(FilesAction::Run(FileCommand::OpenOrEncode(shards[..2].to_vec())));
    let id = tab.0.request_id();
    tab.0.apply(FilesAction::Run(FileCommand::OpenOrEncode(shards[2..3].to_vec())));
    tab.0.apply(FilesAction::Progressed(id, 0.5));
    assert_eq!((tab.0.request_id(), tab.0.progress, doing(&tab.0)), (id, 0.5, Some("Opening…")));
    assert_eq!(*tab.decoded().data, noise(99));
}

#[test]
fn damage_voids_what_was_found_or_is_being_found_but_not_an_opening() {
    let mut tab = TestTab::with_sample(SMALL);
    tab.run(FileCommand::Decode);
    assert_eq!(tab.download_zip().name, "sunset.bmp.shards.zip");
    assert_eq!(tab.finding().is_recovered(), Some(true));
    tab.0.apply(FilesAction::Run(FileCommand::Decode));
    tab.0.apply(FilesAction::Run(FileCommand::Open(shards_of("a", b"a", SMALL))));
    let id = tab.0.request_id();
    tab.0.apply(FilesAction::DamageShard(1, Damage::Delete));
    assert!(tab.0.finding.is_none() && tab.0.request_id() != id);
    assert_eq!(doing(&tab.0), Some("Opening…"));
    tab.0.apply(FilesAction::Cancel);
    assert_eq!((doing(&tab.0), &*tab.cards()), (None, "i.iii"));
}

#[test]
fn a_reply_to_an_abandoned_request_is_ignored() {
    let mut tab = TestTab::with_sample(SMALL);
    tab.0.apply(FilesAction::Run(FileCommand::Repair(1)));
    let id = tab.0.request_id();
    let late = Box::new(run(&MemoryIo, tab.0.request().unwrap()));
    tab.0.apply(FilesAction::DamageShard(0, Damage::Delete));
    tab.0.apply(FilesAction::Run(FileCommand::Decode));
    tab.0.apply(FilesAction::Finished(id, late));
    assert_eq!((doing(&tab.0), &*tab.cards()), (Some("Decoding…"), ".iiii"));
}

#[test]
fn a_panel_closes_on_a_second_click_and_stays_open_through_a_repair() {
    let mut tab = TestTab::with_sample(SMALL);
    for (action, selected) in [
        (FilesAction::TogglePanel(1), Some(1)),
        (FilesAction::TogglePanel(1), None),
        (FilesAction::TogglePanel(2), Some(2)),
        (FilesAction::Run(FileCommand::Repair(2)), Some(2)),
        (FilesAction::ClosePanel, None),
    ] {
        tab.dispatch(action);
        assert_eq!(tab.0.selected_node, selected);
    }
}

#[test]
fn shards_made_here_follow_the_code_and_opened_ones_keep_theirs() {
    let mut tab = TestTab::with_sample(USUAL);
    tab.dispatch(FilesAction::TogglePanel(9));
    tab.dispatch(FilesAction::DamageShard(9, Damage::Cut));
    tab.dispatch(FilesAction::SetCode(USUAL));
    assert_eq!((&*tab.cards(), tab.0.selected_node), ("iiiiiiiiid", Some(9)));
    // A code that is typed on the way to another costs nothing.
    tab.0.apply(FilesAction::SetCode(SMALL));
    tab.dispatch(FilesAction::SetCode(USUAL));
    assert_eq!(tab.cards(), "iiiiiiiiid");
    tab.dispatch(FilesAction::SetCode(SMALL));
    assert_eq!((&*tab.cards(), tab.0.selected_node), ("iiiii", None));

    tab.drop_files(&shards_of("a", b"a", SMALL));
    tab.dispatch(FilesAction::SetCode(USUAL));
    assert_eq!(tab.set().shape, SMALL);
}

#[test]
fn a_command_waits_for_the_code() {
    let mut tab = TestTab(FilesState::default());
    tab.drop_files(&[file("empty.txt", b"")]);
    assert!(tab.0.sets.is_empty());
    tab.dispatch(FilesAction::SetCode(SMALL));
    assert!(tab.decoded().data.is_empty());
}

#[test]
fn a_command_on_what_is_not_there_is_refused_by_name() {
    let mut tab = TestTab::new(SMALL);
    tab.run(FileCommand::Decode);
    assert_eq!(tab.failure(), "Nothing is returned: there are no shards.");
    tab.run(FileCommand::Encode(file("a", b"a")));
    tab.run(FileCommand::Repair(5));
    assert_eq!(tab.failure(), "Nothing was stored: these shards have no node 5.");
    tab.run(FileCommand::Edit(None));
    assert!(tab.failure().contains("only the sample"));
    tab.damage(0..9, Damage::Delete);
    tab.run(FileCommand::Zip);
    assert_eq!(tab.failure(), "No zip was made: every shard is missing.");
    tab.dispatch(FilesAction::DropFailed(LimitError::FolderTooLarge.into()));
    assert!(tab.failure().starts_with("Nothing was taken: the folder holds over 1024 files"));
}

#[test]
fn a_code_that_files_cannot_have_is_refused_at_once_with_a_fix() {
    for (code, cause) in
        [("n=70", "n = 70"), ("n=64&k=4&d=10", "at most 64"), ("n=64&k=2&d=63", "at most 64")]
    {
        let problem = State::new(&format!("#view=files&{code}")).problem.unwrap();
        assert!(problem.error.to_string().contains(cause), "{}", problem.error);
        assert!(State::new(&problem.fix.to_string()).problem.is_none(), "{code}");
    }
}
