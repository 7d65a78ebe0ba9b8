//! The nodes with their shards, and the panel of the selected node.

use yew::prelude::*;

use super::store::{FilesStore, download};
use crate::app::browser::dom;
use crate::app::stage::network::{Card, cards, receiver};
use crate::app::store::Store;
use crate::app::widgets::elements::{button, raw, text};
use crate::app::widgets::form::on_escape;
use crate::app::widgets::size::use_width;
use crate::app::worker::blob_data::BlobData;
use crate::lab::files::command::FileCommand;
use crate::lab::files::damage::Damage;
use crate::lab::files::display::{findings, nodes};
use crate::lab::files::shards::ShardSet;
use crate::lab::files::sizes::size_in_words;
use crate::lab::files::state::{FilesAction, FilesState};
use crate::lab::stage::drawing::nodes::wires;

#[derive(Properties, PartialEq)]
pub struct ShardNodesProps {
    pub store: Store,
    pub files: FilesStore,
}

/// A card for each node's shard. The component is mounted even with no shards, so that its width is known
/// when they arrive.
#[function_component]
pub fn ShardNodes(ShardNodesProps { store, files }: &ShardNodesProps) -> Html {
    let container = use_node_ref();
    let width = use_width(&container);
    let dispatch = files.dispatch.clone();
    let onclick = move |event: MouseEvent| {
        if let Some(Ok(node)) = dom::attribute_at(&event, "data-node").map(|node| node.parse()) {
            dispatch.emit(FilesAction::TogglePanel(node));
        }
    };
    html! {
        <div class="top">
            <div ref={container} class="network" {onclick}>
                if let (Some(set), Some(width)) = (files.state.current_set(), width) {
                    { network(store, &files.state, set, width) }
                }
            </div>
        </div>
    }
}

/// The cards, their wires, and whoever is at the other end.
fn network(
    store: &Store,
    state: &FilesState<BlobData>,
    set: &ShardSet<BlobData>,
    width: f32,
) -> Html {
    let n = set.shape.n;
    let layout = nodes::lay_out(n, store.viewport, width);
    let transfers = state.transfers();
    let finding = state.finding.as_ref();
    let card = |node| Card {
        class: nodes::card_classes(set, transfers, node),
        face: nodes::card_face(set, transfers, node),
        is_open: Some(state.selected_node == Some(node)),
        is_dropped: false,
    };
    html! {
        <>
            { cards(&layout, (0..n).map(card).collect(), true) }
            { raw(wires(&nodes::wires(transfers, set.shard_len), &layout)) }
            { receiver(findings::receiver_name(finding), &findings::traffic(finding, n), Default::default()) }
        </>
    }
}

/// The selected node's buttons, which damage, download or repair its shard.
pub fn shard_panel(files: &FilesStore, set: &ShardSet<BlobData>, node: usize) -> Html {
    let shard = set.nodes.get(node).and_then(Option::as_ref);
    let title = match shard {
        Some(shard) => format!("Node {node}, {}", size_in_words(shard.size())),
        None => format!("Node {node}"),
    };
    let close = files.dispatch.reform(move |()| {
        dom::focus(&format!("[data-node='{node}']"));
        FilesAction::ClosePanel
    });
    html! {
        <div class="shard-panel" role="group" aria-label={format!("Node {node}")} tabindex="-1"
            onkeydown={on_escape(close.clone())}>
            <strong>{ text(&title) }</strong>
            if let Some(shard) = shard {
                { for Damage::ALL.map(|damage| damage_button(files, node, damage)) }
                { button("Download", "", download(&shard.file)) }
            }
            { button("Repair", "", files.run(FileCommand::Repair(node))) }
            { button("Done", "quiet", close.reform(drop)) }
        </div>
    }
}

fn damage_button(files: &FilesStore, node: usize, damage: Damage) -> Html {
    let onclick = files.dispatch.reform(move |_| {
        // Deleting the shard removes this button, which would take the focus with it.
        if damage == Damage::Delete {
            dom::focus(".shard-panel");
        }
        FilesAction::DamageShard(node, damage)
    });
    button(damage.label(), "", onclick)
}
