//! What every part of the Files tab is given: the tab's state, and the way to change it.

use yew::prelude::*;

use crate::app::browser::transfer::save;
use crate::app::store::Shared;
use crate::app::worker::blob_data::BlobData;
use crate::lab::files::command::FileCommand;
use crate::lab::files::data::NamedFile;
use crate::lab::files::names::shortened;
use crate::lab::files::state::{FilesAction, FilesState};

#[derive(Clone, PartialEq)]
pub struct FilesStore {
    pub state: Shared<FilesState<BlobData>>,
    pub dispatch: Callback<FilesAction<BlobData>>,
}

impl FilesStore {
    /// An event handler that dispatches this action.
    pub fn on<E: 'static>(&self, action: FilesAction<BlobData>) -> Callback<E> {
        self.dispatch.reform(move |_| action.clone())
    }

    /// An event handler that queues this command.
    pub fn run<E: 'static>(&self, command: FileCommand<BlobData>) -> Callback<E> {
        self.on(FilesAction::Run(command))
    }
}

/// An event handler that downloads this file.
pub fn download<E>(file: &NamedFile<BlobData>) -> Callback<E> {
    let file = file.clone();
    Callback::from(move |_| save(&shortened(&file.name), &file.data.0))
}
