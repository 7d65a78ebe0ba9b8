use super::{Bytes, SMALL, Tab, USUAL, file, noise, shards_of};
use crate::lab::files::harm::Harm;
use crate::lab::files::job::Job;
use crate::lab::files::state::{Action, Files, Report};
use crate::lab::state::reducer::State;

fn doing(files: &Files<Bytes>) -> Option<&'static str> {
    files.running().map(Job::doing)
}

#[test]
fn jobs_wait_their_turn() {
    let (shards, mut tab) = (shards_of("a", &noise(99), SMALL), Tab::new(SMALL));
    tab.0.apply(Action::Ask(Job::Drop(shards[..2].to_vec())));
    let turn = tab.0.turn;
    tab.0.apply(Action::Ask(Job::Drop(shards[2..3].to_vec())));
    tab.0.hear(Report::Progress(0.5));
    assert_eq!((tab.0.turn, tab.0.progress, doing(&tab.0)), (turn, 0.5, Some("Opening…")));
    assert_eq!(*tab.decoded().content, noise(99));
}

#[test]
fn harm_voids_what_was_found_or_is_being_found_but_not_an_opening() {
    let mut tab = Tab::with_sample(SMALL);
    tab.ask(Job::Decode);
    tab.ask(Job::Zip);
    assert_eq!(tab.0.download.take().unwrap().name, "sunset.bmp.shards.zip");
    assert_eq!(tab.finding().is_recovered, Some(true));
    tab.0.apply(Action::Ask(Job::Decode));
    tab.0.apply(Action::Ask(Job::Open(shards_of("a", b"a", SMALL))));
    let turn = tab.0.turn;
    tab.0.apply(Action::Harm(1, Harm::Delete));
    assert!(tab.0.finding.is_none() && tab.0.turn != turn);
    assert_eq!(doing(&tab.0), Some("Opening…"));
    tab.0.apply(Action::Cancel);
    assert_eq!((doing(&tab.0), &*tab.cards()), (None, "i.iii"));
}

#[test]
fn shards_made_here_follow_the_code_and_opened_ones_keep_theirs() {
    let mut tab = Tab::with_sample(USUAL);
    tab.act(Action::Select(Some(9)));
    tab.act(Action::Harm(9, Harm::Cut));
    tab.act(Action::UseCode(USUAL));
    assert_eq!((&*tab.cards(), tab.0.selected), ("iiiiiiiiid", Some(9)));
    // A code that is typed on the way to another costs nothing.
    tab.0.apply(Action::UseCode(SMALL));
    tab.act(Action::UseCode(USUAL));
    assert_eq!(tab.cards(), "iiiiiiiiid");
    tab.act(Action::UseCode(SMALL));
    assert_eq!((&*tab.cards(), tab.0.selected), ("iiiii", None));

    tab.drop_files(&shards_of("a", b"a", SMALL));
    tab.act(Action::UseCode(USUAL));
    assert_eq!(tab.set().shape, SMALL);
}

#[test]
fn a_job_waits_for_the_code() {
    let mut tab = Tab(Files::default());
    tab.drop_files(&[file("empty.txt", b"")]);
    assert!(tab.0.sets.is_empty());
    tab.act(Action::UseCode(SMALL));
    assert!(tab.decoded().content.is_empty());
}

#[test]
fn a_job_on_what_is_not_there_is_refused_by_name() {
    let mut tab = Tab::new(SMALL);
    tab.ask(Job::Decode);
    assert_eq!(tab.0.refusal, "Nothing is returned: there are no shards.");
    tab.ask(Job::Protect(Some(file("a", b"a"))));
    tab.ask(Job::Repair(5));
    assert_eq!(tab.0.refusal, "Nothing was stored: these shards have no node 5.");
    tab.ask(Job::Edit(None));
    assert!(tab.0.refusal.contains("only the sample"));
    (0..9).for_each(|node| tab.act(Action::Harm(node, Harm::Delete)));
    tab.ask(Job::Zip);
    assert_eq!(tab.0.refusal, "No zip was made: every shard is missing.");
    tab.act(Action::Refuse("it is too deep".into()));
    assert_eq!(tab.0.refusal, "Nothing was taken: it is too deep.");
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
