//! The shards on the stage's nodes, and the panel of the one that is chosen.

use yew::prelude::*;

use super::keeper::{act, does};
use crate::app::browser::{dom, transfer};
use crate::app::stage::network::{Card, area_for_nodes, cards, receiver};
use crate::app::store::Store;
use crate::app::widgets::elements::{all, button, element, raw, text};
use crate::app::widgets::form::on_escape;
use crate::app::worker::file_protocol::Bytes;
use crate::lab::files::content::{Content, File};
use crate::lab::files::harm::Harm;
use crate::lab::files::job::Job;
use crate::lab::files::limits::size_in_words;
use crate::lab::files::scene;
use crate::lab::files::shards::ShardSet;
use crate::lab::files::state::{Action, Files};
use crate::lab::stage::drawing::nodes::wires;

pub fn nodes(store: &Store, files: &Files<Bytes>, set: &ShardSet<Bytes>, width: f32) -> Html {
    let ((room, wire_height), finding) = (area_for_nodes(store, width), files.finding.as_ref());
    let seats = scene::seats(set.shape.n, room);
    let card = |node| {
        let (class, face) = scene::card(set, finding, node);
        Card { class, face, is_open: Some(files.selected == Some(node)) }
    };
    let (party, traffic) = finding.map_or(scene::IDLE_HUB, |found| (&found.party, &found.traffic));
    all(vec![
        cards(&seats, (0..set.shape.n).map(card).collect(), true),
        raw(wires(&scene::wires(set, finding), &seats, (width, wire_height), room.least)),
        receiver(party, traffic, Default::default()),
    ])
}

pub fn select(event: MouseEvent) {
    if let Some(node) = dom::attribute_at(&event, "data-node").and_then(|node| node.parse().ok()) {
        act(Action::Select(Some(node)));
    }
}

pub fn download(label: &str, class: &'static str, file: &File<Bytes>) -> Html {
    let file = file.clone();
    button(label, class, Callback::from(move |_| transfer::save(&file.name, &file.content.0)))
}

pub fn panel(set: &ShardSet<Bytes>, node: usize) -> Html {
    let close = Callback::from(move |()| {
        dom::focus(&format!("[data-node='{node}']"));
        act(Action::Select(None));
    });
    let (mut title, mut own) = (format!("Node {node}"), Vec::new());
    if let Some(Some(shard)) = set.nodes.get(node) {
        title += &format!(", {}", size_in_words(shard.file.content.size()));
        for (label, harm) in Harm::LABELLED {
            // Delete takes its own button away, and the focus would go with it.
            let harm = does(Action::Harm(node, harm)).reform(move |_| {
                if harm == Harm::Delete {
                    dom::focus(".shard-panel");
                }
            });
            own.push(button(label, "", harm));
        }
        own.push(download("Download", "", &shard.file));
    }
    let content = all(vec![
        element("strong", "", text(&title)),
        all(own),
        button("Repair", "", does(Action::Ask(Job::Repair(node)))),
        button("Done", "quiet", close.reform(drop)),
    ]);
    html! {
        <div class="shard-panel" role="group" aria-label={format!("Node {node}")} tabindex="-1"
            onkeydown={on_escape(close)}>{ content }</div>
    }
}
