//! Files and folders that are dropped anywhere on the page.

use gloo_events::EventListener;
use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::DataTransfer;
use yew::prelude::*;

use crate::app::browser::dom;
use crate::app::worker::blob_data::BlobData;
use crate::lab::files::data::NamedFile;
use crate::lab::files::limits::{LimitError, MAX_FOLDER_ENTRIES};

pub type DroppedFiles = Result<Vec<NamedFile<BlobData>>, LimitError>;

// The File and Directory Entries API. Its classes have different names in each browser, so they are
// declared here with no check of the class.
#[wasm_bindgen]
extern "C" {
    type DraggedItem;
    type FileOrFolder;
    type FolderReader;

    #[wasm_bindgen(method, js_name = webkitGetAsEntry)]
    fn entry(this: &DraggedItem) -> Option<FileOrFolder>;
    #[wasm_bindgen(method, getter, js_name = isDirectory)]
    fn is_folder(this: &FileOrFolder) -> bool;
    #[wasm_bindgen(method)]
    fn file(this: &FileOrFolder, resolve: &Function, reject: &Function);
    #[wasm_bindgen(method, js_name = createReader)]
    fn reader(this: &FileOrFolder) -> FolderReader;
    /// Gives the next batch of a folder's entries. The batch after the last is empty.
    #[wasm_bindgen(method, js_name = readEntries)]
    fn read_batch(this: &FolderReader, resolve: &Function, reject: &Function);
}

/// Reports the files of each drop, with those inside its folders, while the listeners are kept.
pub fn listen_for_drops(on_drop: Callback<DroppedFiles>) -> Vec<EventListener> {
    // A browser allows a drop only where the `dragover` event is cancelled.
    let dragover = dom::listen("dragover", |event| _ = take_over(event));
    let drop = dom::listen("drop", move |event| {
        let Some(transfer) = take_over(event) else { return };
        // The items are gone once the event is over, so they are listed before anything is awaited.
        let (files, folders) = files_and_folders(&transfer);
        let on_drop = on_drop.clone();
        spawn_local(async move { on_drop.emit(with_folders(files, folders).await) });
    });
    vec![dragover, drop]
}

/// Cancels the browser's handling of a drag that carries files. Dragged text is left alone.
fn take_over(event: &Event) -> Option<DataTransfer> {
    let transfer = event.unchecked_ref::<DragEvent>().data_transfer()?;
    if !transfer.types().includes(&"Files".into(), 0) {
        return None;
    }
    event.prevent_default();
    Some(transfer)
}

fn files_and_folders(transfer: &DataTransfer) -> (Vec<NamedFile<BlobData>>, Vec<FileOrFolder>) {
    let items = transfer.items();
    let mut files = Vec::new();
    let mut folders = Vec::new();
    for item in (0..items.length()).filter_map(|index| items.get(index)) {
        match item.unchecked_ref::<DraggedItem>().entry().filter(FileOrFolder::is_folder) {
            Some(folder) => folders.push(folder),
            None => files.extend(item.get_as_file().ok().flatten().map(named)),
        }
    }
    (files, folders)
}

fn named(file: web_sys::File) -> NamedFile<BlobData> {
    NamedFile { name: file.name(), data: BlobData(file.into()) }
}

/// Adds every file under the folders. One that cannot be read does not stop the others.
async fn with_folders(
    mut files: Vec<NamedFile<BlobData>>,
    mut unvisited: Vec<FileOrFolder>,
) -> DroppedFiles {
    let mut entry_count = 0;
    while let Some(entry) = unvisited.pop() {
        if !entry.is_folder() {
            let file = resolved(|resolve, reject| entry.file(&resolve, &reject)).await;
            files.extend(file.map(named));
            continue;
        }
        let reader = entry.reader();
        while let Some(batch) = next_batch(&reader).await {
            entry_count += batch.length() as usize;
            if entry_count > MAX_FOLDER_ENTRIES {
                return Err(LimitError::FolderTooLarge);
            }
            unvisited.extend(batch.iter().map(JsCast::unchecked_into));
        }
    }
    Ok(files)
}

async fn next_batch(reader: &FolderReader) -> Option<Array> {
    let batch: Array = resolved(|resolve, reject| reader.read_batch(&resolve, &reject)).await?;
    (batch.length() > 0).then_some(batch)
}

/// Awaits a call that reports to one of two callbacks. `None` if it calls the second.
async fn resolved<T: JsCast>(mut call: impl FnMut(Function, Function)) -> Option<T> {
    JsFuture::from(Promise::new(&mut call)).await.ok().map(JsCast::unchecked_into)
}
