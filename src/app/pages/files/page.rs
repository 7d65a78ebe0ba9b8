//! The Files tab's parts, from top to bottom.

use yew::prelude::*;

use super::footer::footer;
use super::header::{introduction, notices, title_bar};
use super::nodes::{ShardNodes, shard_panel};
use super::results::results;
use super::store::FilesStore;
use crate::app::browser::dom;
use crate::app::store::Store;
use crate::app::widgets::elements::text_paragraph;
use crate::codec::parameters::Shape;
use crate::lab::files::display::overview::HOW_TO_DAMAGE;

#[derive(Properties, PartialEq)]
pub struct FilesPageProps {
    pub store: Store,
    /// The code that the form is set to.
    pub shape: Shape,
}

#[function_component]
pub fn FilesPage(FilesPageProps { store, shape }: &FilesPageProps) -> Html {
    let files = use_context::<FilesStore>().expect("the root wraps every tab in a FilesProvider");
    let selected_node = files.state.selected_node;
    use_effect_with(selected_node, |_| dom::focus(".shard-panel"));
    let set = files.state.current_set();
    let top = match set {
        Some(set) => title_bar(&files, set),
        None => introduction(&files, *shape),
    };
    html! {
        <div class={classes!("files-page", set.is_none().then_some("empty"))}>
            { top }
            { notices(&files) }
            <ShardNodes store={store.clone()} files={files.clone()} />
            if let Some(set) = set {
                <div class="work">
                    if let Some(node) = selected_node {
                        { shard_panel(&files, set, node) }
                    } else {
                        { text_paragraph("shard-hint hint", HOW_TO_DAMAGE) }
                    }
                    { results(&files, set) }
                </div>
            }
            { footer(&files) }
        </div>
    }
}
