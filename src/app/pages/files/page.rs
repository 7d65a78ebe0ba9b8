//! The Files tab: what is on view, the nodes, what a job found, and its sentence.

use yew::prelude::*;

use super::drops::take_drops;
use super::keeper::{FILES, act, does, subscribe};
use super::nodes::{download, nodes, panel, select};
use super::picture::picture;
use crate::app::browser::dom;
use crate::app::stage::narration::badge;
use crate::app::store::Store;
use crate::app::widgets::elements::{
    alert, all, button, definitions, element, group, heading, paragraph, prose, raw, text, when,
    with_role,
};
use crate::app::widgets::form::file_button;
use crate::app::widgets::size::use_size;
use crate::app::worker::file_protocol::Bytes;
use crate::app::worker::named::Named;
use crate::codec::parameters::Shape;
use crate::lab::files::job::Job;
use crate::lab::files::scene;
use crate::lab::files::shards::ShardSet;
use crate::lab::files::state::{Action, Files};
use crate::lab::link::param::Tab;
use crate::lab::run::record::Outcome;
use crate::lab::state::action::Action as PageAction;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub shape: Shape,
}

#[function_component]
pub fn FilesPage(Props { store, shape }: &Props) -> Html {
    let (redraw, ruler) = (use_force_update(), use_node_ref());
    let width = use_size(&ruler).map(|(width, _)| width);
    use_effect_with(*shape, move |&shape| {
        subscribe(Callback::from(move |()| redraw.force_update()));
        act(Action::UseCode(shape));
    });
    let page = store.clone();
    // Not an effect, which would let the page show for a moment before it takes drops.
    use_memo(store.state.tab(Tab::Files), move |link| {
        take_drops(page.on(PageAction::Open(link.clone())))
    });
    use_effect_with(FILES.with_borrow(|files| files.selected), |_| dom::focus(".shard-panel"));
    FILES.with_borrow(|files| {
        let set = files.sets.first();
        let scene = set.zip(width).map(|(set, width)| nodes(store, files, set, width));
        let scene = html! { <div ref={ruler} class="scene" onclick={select}>{ scene.unwrap_or_default() }</div> };
        let parts = vec![
            intake(set, *shape),
            when(!files.refusal.is_empty(), || alert(&files.refusal)),
            with_role("status", "remarks", remarks(files)),
            group("cast", vec![scene]),
            set.map(|set| work(files, set)).unwrap_or_default(),
            lectern(files, set),
        ];
        group(if set.is_some() { "files-page" } else { "files-page empty" }, parts)
    })
}

fn ask(label: &str, class: &'static str, job: Job<Bytes>) -> Html {
    button(label, class, does(Action::Ask(job)))
}

fn intake(set: Option<&ShardSet<Bytes>>, shape: Shape) -> Html {
    let protect = |mut files: Vec<Named>| {
        if let Some(file) = files.pop() {
            act(Action::Ask(Job::Protect(Some(file.into()))));
        }
    };
    let open = |files: Vec<Named>| {
        act(Action::Ask(Job::Open(files.into_iter().map(Into::into).collect())))
    };
    let buttons = vec![
        ask("Use a sample picture", if set.is_none() { "primary" } else { "" }, Job::Protect(None)),
        file_button("Choose a file…", false, protect.into()),
        file_button("Open shards or a zip…", true, open.into()),
    ];
    let (before, after) = match set {
        Some(set) => (vec![element("h2", "", text(&set.name)), summary(set)], Vec::new()),
        None => (
            vec![heading(scene::TITLE), paragraph("lead", scene::PURPOSE)],
            vec![
                paragraph("", scene::INVITATION),
                paragraph("hint", &scene::limit()),
                definitions("facts", &scene::facts(shape)),
            ],
        ),
    };
    group("drop-zone", vec![group("subject", before), group("toolbar", buttons), all(after)])
}

fn summary(set: &ShardSet<Bytes>) -> Html {
    element("p", "hint", text(&scene::summary(set)))
}

/// What was left out, and the sets that are put aside.
fn remarks(files: &Files<Bytes>) -> Html {
    let aside = |(index, set): (usize, &ShardSet<Bytes>)| {
        let parts = vec![
            element("p", "", text(&format!("Put aside: {}", set.name))),
            summary(set),
            button("Show", "quiet", does(Action::Show(index))),
            button("Forget", "quiet", does(Action::Forget(index))),
        ];
        group("aside", parts)
    };
    all(vec![
        when(!files.note.is_empty(), || element("p", "note", text(&files.note))),
        files.sets.iter().enumerate().skip(1).map(aside).collect(),
    ])
}

fn work(files: &Files<Bytes>, set: &ShardSet<Bytes>) -> Html {
    let finding = files.finding.as_ref();
    let digest = set.version.as_ref().map_or("", |version| &version.digest);
    let decoded = finding.and_then(|found| found.decoded.as_ref());
    let pictures = vec![
        picture(set.original.as_ref(), digest, "The original picture"),
        picture(decoded, digest, "The decoded picture"),
    ];
    let exhibit = finding.map_or_else(|| scene::storage(set), |found| found.exhibit.clone());
    let figures = all(vec![
        raw(format!("<div>{exhibit}{}</div>", scene::spares(set))),
        when(finding.is_none(), || definitions("facts", &scene::facts(set.shape))),
    ]);
    let figures = html! { <div class="tallies" tabindex="0" role="group" aria-label="Figures">{ figures }</div> };
    let head = match files.selected {
        Some(node) => panel(set, node),
        None => paragraph("shard-hint hint", scene::HOW_TO_HARM),
    };
    group("work", vec![head, group("findings", vec![group("pictures", pictures), figures])])
}

fn lectern(files: &Files<Bytes>, set: Option<&ShardSet<Bytes>>) -> Html {
    let progress = files.running().map(|job| {
        let (doing, percent) = (job.doing(), ((100.0 * files.progress) as u32).to_string());
        let bar = html! { <progress aria-label={doing} value={percent} max="100" /> };
        group("toolbar running", vec![text(doing), bar, button("Cancel", "", does(Action::Cancel))])
    });
    let told = set.filter(|_| progress.is_none()).map(|set| sentence(files, set));
    let told = all(vec![progress.unwrap_or_default(), told.unwrap_or_default()]);
    let commands = set.map(|set| {
        let buttons = vec![
            ask("Decode", "primary", Job::Decode),
            button("Scratch every shard", "", does(Action::ScratchAll)),
            when(set.is_sample(), || ask("Edit the picture", "", Job::Edit(None))),
            ask("Download the shards (zip)", "", Job::Zip),
        ];
        group("toolbar commands-row", buttons)
    });
    group("lectern", vec![with_role("status", "narration", told), commands.unwrap_or_default()])
}

fn sentence(files: &Files<Bytes>, set: &ShardSet<Bytes>) -> Html {
    let (outcome, what, why, offer) = match &files.finding {
        Some(found) => {
            let outcome =
                |is_recovered| if is_recovered { Outcome::Recovered } else { Outcome::Failed };
            let restore = |node| ask("Restore it from whole shards", "offer", Job::Restore(node));
            let save = found
                .decoded
                .as_ref()
                .map(|whole| download("Download the file", "offer", &whole.file));
            let offer = save.or(found.restorable.map(restore));
            (
                found.is_recovered.map(outcome).map(badge),
                text(&found.what),
                found.why.clone(),
                offer,
            )
        }
        None => {
            let (what, why) = scene::standing_words(set);
            (None, prose(&what), why, None)
        }
    };
    let said = all(vec![
        outcome.unwrap_or_default(),
        element("span", "what", what),
        element("span", "reason", prose(&format!(" {why}"))),
    ]);
    all(vec![html! { <p data-narration="">{ said }</p> }, offer.unwrap_or_default()])
}
