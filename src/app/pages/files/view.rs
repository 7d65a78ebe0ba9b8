//! How the files page looks.

use web_sys::{Blob, Url};
use yew::html::Scope;
use yew::prelude::*;

use super::shelf::{Condition, Harm, Shard, Shelf};
use super::{Activity, FilesPage, Finding, Message, Running};
use crate::app::browser;
use crate::app::pages::card;
use crate::app::parts::form::{alert, button, file_button, group, on_escape, slot, wrapped};
use crate::app::parts::nodes::Card;
use crate::app::parts::prose::{heading, paragraph, picture};
use crate::app::parts::stage::badge;
use crate::app::worker::files::{Named, Repair, Whole, total_bytes};
use crate::codec::error::counted;
use crate::lab::drawing;
use crate::lab::files::{MAX_BYTES, size_in_words};
use crate::lab::story::{Outcome, named};

type Page = Scope<FilesPage>;

fn action(
    scope: &Page,
    label: &str,
    class: &'static str,
    message: impl Fn() -> Message + 'static,
) -> Html {
    button(label, class, scope.callback(move |_| message()))
}

pub fn page(page: &FilesPage, scope: &Page) -> Html {
    let ondrop = scope.callback(|event: DragEvent| {
        event.prevent_default();
        Message::Drop(browser::listed(event.data_transfer().and_then(|data| data.files())))
    });
    let limit = format!(
        "Nothing leaves your browser. There can be 64 shards, of {} together.",
        size_in_words(MAX_BYTES)
    );
    let intake = group(
        "drop-zone",
        [
            paragraph(
                "lead",
                "Drop a file here to protect it, or drop shards or their zip to get it back.",
            ),
            group(
                "toolbar",
                [
                    action(
                        scope,
                        "Use a sample picture",
                        if page.shelf.is_none() { "primary" } else { "" },
                        || Message::Sample,
                    ),
                    file_button("Choose a file…", false, scope.callback(Message::Protect)),
                    file_button("Open shards or a zip…", true, scope.callback(Message::Open)),
                ],
            ),
            paragraph("hint", &limit),
        ],
    );
    html! {
        <div class="desk" {ondrop} ondragover={|event: DragEvent| event.prevent_default()}>
            { card([heading("Protect a real file"), intake, page.refusal.as_deref().map(alert).unwrap_or_default()]) }
            { slot(page.shelf.as_ref().map(|shelf| shards(page, shelf, scope))) }
            <div role="status">
                { slot(page.running.as_ref().map(|running| progress(running, scope))) }
                { slot(page.shelf.as_ref().zip(page.finding.as_ref()).map(|(shelf, found)| finding(shelf, found))) }
            </div>
        </div>
    }
}

fn progress(running: &Running, scope: &Page) -> Html {
    let doing = match running.activity {
        Activity::Encoding => "Encoding…",
        Activity::Opening | Activity::Sorting => "Opening…",
        Activity::Repairing => "Repairing…",
        Activity::Decoding => "Decoding…",
        Activity::Zipping => "Making the zip…",
    };
    let percent = ((100.0 * running.share) as u32).to_string();
    card([group(
        "toolbar",
        [
            html! { <span>{ doing }</span> },
            html! { <progress aria-label={doing} value={percent} max="100" /> },
            action(scope, "Cancel", "", || Message::Cancel),
        ],
    )])
}

fn shards(page: &FilesPage, shelf: &Shelf, scope: &Page) -> Html {
    let (subject, [n, k, d]) = (&shelf.subject, shelf.subject.size);
    let summary = format!(
        "{} ({}) as {} [{n},{k},{d}]: {}, {} in all. Any {k} rebuild the file, and any {d} repair another.",
        shelf.name(),
        size_in_words(subject.len),
        subject.kind.to_ascii_uppercase(),
        counted(shelf.shards.len(), "shard"),
        size_in_words(total_bytes(shelf.shards.iter().map(|shard| &shard.file)) as u64),
    );
    let select = scope.callback(|node| Message::Select(Some(node)));
    let node_card = |node: usize| {
        let (state, word) = match shelf.on(node).map(|shard| shard.condition) {
            None => ("down", "missing".into()),
            Some(Condition::Damaged) => ("lying", "damaged".into()),
            Some(Condition::Rebuilt) => ("rebuilt", "rebuilt".into()),
            Some(Condition::Untouched) => ("healthy", shelf.on(node).map(size).unwrap_or_default()),
        };
        let seen = match &page.finding {
            Some(Finding::Decoded(_, bad))
                if bad.iter().any(|&(index, _)| shelf.shards[index].node == Some(node)) =>
            {
                "caught"
            }
            Some(Finding::Repaired(repair)) if repair.wrong.contains(&node) => "caught",
            Some(Finding::Repaired(repair)) if repair.helpers.contains(&node) => "helped",
            _ => "",
        };
        Card { node, state, word: &word, seen, selected: page.selected == Some(node) }.view(&select)
    };
    let others: Vec<&str> = shelf
        .shards
        .iter()
        .filter(|shard| shard.node.is_none())
        .map(|shard| &*shard.file.name)
        .collect();
    let controls = group(
        "shelf",
        [
            html! { <p class="lead">{ summary }</p> },
            wrapped("nodes shards", (0..n).map(node_card).collect()),
            match page.selected {
                Some(node) => shard_panel(shelf, node, scope),
                None => paragraph(
                    "hint",
                    "Click a node to damage, delete, repair or download its shard.",
                ),
            },
            if others.is_empty() {
                Html::default()
            } else {
                html! { <p class="hint">{ "On no node: " }{ others.join(", ") }</p> }
            },
            group(
                "toolbar",
                [
                    action(scope, "Decode", "primary", || Message::Decode),
                    action(scope, "Scratch every shard", "", || Message::ScratchAll),
                    action(scope, "Download the shards (zip)", "", || Message::Zip),
                ],
            ),
        ],
    );
    let original = shelf.original.as_ref().map(|whole| preview(whole, "The original picture"));
    card([heading("Its shards"), group("beside", [controls, original.unwrap_or_default()])])
}

fn size(shard: &Shard) -> String {
    size_in_words(shard.file.blob.size() as u64)
}

fn download(label: &str, file: &Named) -> Html {
    let file = file.clone();
    button(label, "", Callback::from(move |_| browser::save(&file.name, &file.blob)))
}

fn shard_panel(shelf: &Shelf, node: usize, scope: &Page) -> Html {
    let harms = [
        ("Scratch 8 bytes", Harm::Scratch),
        ("Overwrite it all", Harm::Overwrite),
        ("Cut it in half", Harm::Cut),
        ("Delete", Harm::Delete),
    ];
    let harm =
        |(label, harm): (&str, Harm)| action(scope, label, "", move || Message::Harm(node, harm));
    let present = shelf
        .on(node)
        .map(|shard| html! { <>{ for harms.map(harm) }{ download("Download", &shard.file) }</> });
    html! {
        <fieldset class="fault-panel" onkeydown={on_escape(scope.callback(|()| Message::Select(None)))}>
            <legend>{ format!("Node {node}") }</legend>
            { action(scope, "Repair", "", move || Message::Repair(node)) }
            { slot(present) }
            { action(scope, "Done", "quiet", || Message::Select(None)) }
        </fieldset>
    }
}

fn finding(shelf: &Shelf, finding: &Finding) -> Html {
    let verdict =
        |outcome, sentence: String| html! { <p class="lead">{ badge(outcome) }{ sentence }</p> };
    let (told, shown) = match finding {
        Finding::Failed(cause) => (verdict(Outcome::Failed, cause.clone()), Html::default()),
        Finding::Repaired(repair) => {
            (verdict(Outcome::Recovered, repair_sentence(repair)), traffic(shelf, repair))
        }
        Finding::Decoded(whole, bad) => {
            let sentence = format!(
                "{} is back, and matches the digest in its shards. {}",
                whole.file.name,
                if bad.is_empty() {
                    "Every shard was intact.".into()
                } else {
                    format!("The decoder found {}:", counted(bad.len(), "bad shard"))
                }
            );
            let item = |(index, fault): &(usize, String)| html! { <li><b>{ &shelf.shards[*index].file.name }</b>{ " " }{ fault }</li> };
            let list = (!bad.is_empty())
                .then(|| html! { <ul class="bad-shards">{ for bad.iter().map(item) }</ul> });
            let told = [
                verdict(Outcome::Recovered, sentence),
                list.unwrap_or_default(),
                download("Download the file", &whole.file),
            ];
            (told.into_iter().collect(), preview(whole, "The decoded picture"))
        }
    };
    card([group("beside", [wrapped("", told), shown])])
}

fn repair_sentence(repair: &Repair) -> String {
    let wrong = match repair.wrong.len() {
        0 => String::new(),
        _ => format!(" What came from {} was wrong.", named("node", &repair.wrong)),
    };
    let helpers = counted(repair.helpers.len(), "helper");
    format!(
        "Shard {} is rebuilt from the pieces of {helpers}, and matches the digest that they keep for it.{wrong}",
        repair.lost
    )
}

/// Plain Reed–Solomon repairs one shard from k others, which add up to the whole file.
fn traffic(shelf: &Shelf, repair: &Repair) -> Html {
    let bars = [("This repair", repair.bytes_moved), ("Reed–Solomon", shelf.subject.len)];
    picture(&drawing::bars(
        "Bytes moved",
        &bars.map(|(label, bytes)| (label, bytes as f64, size_in_words(bytes))),
    ))
}

fn preview(whole: &Whole, alt: &'static str) -> Html {
    html! { if whole.is_picture { <Preview blob={whole.file.blob.clone()} {alt} /> } }
}

#[derive(Properties, PartialEq)]
struct PreviewProps {
    blob: Blob,
    alt: &'static str,
}

#[function_component]
fn Preview(PreviewProps { blob, alt }: &PreviewProps) -> Html {
    let url =
        use_memo(blob.clone(), |blob| Url::create_object_url_with_blob(blob).unwrap_or_default());
    use_effect_with(url.clone(), |url| {
        let url = url.clone();
        move || _ = Url::revoke_object_url(&url)
    });
    html! { <img class="preview" src={(*url).clone()} alt={*alt} /> }
}
