//! The tabs, sharing and export, and the offer of a tour.

use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::form::{alert, anchor, button, file_button, group, on_escape};
use crate::app::browser;
use crate::app::root::{Desk, DeskProps};
use crate::lab::export::{latex, run_file};
use crate::lab::learn::lessons::{LESSONS, page_link};
use crate::lab::link::View;
use crate::lab::state::Action;

const WELCOMED: &str = "regenlab-welcomed";

pub fn title(view: View) -> &'static str {
    match view {
        View::Decode => "Decode",
        View::Repair => "Repair",
        View::Update => "Update",
        View::Experiments => "Experiments",
        View::Files => "Files",
        View::Learn => "Learn",
    }
}

#[function_component]
pub fn Header(DeskProps { desk }: &DeskProps) -> Html {
    let (link, view) = (desk.link(), desk.link().view());
    let (open, refusal) = (use_state_eq(|| false), use_state_eq(|| None::<String>));
    let welcomed = use_state_eq(|| browser::remembers(WELCOMED));
    let welcome = {
        let welcomed = welcomed.setter();
        move |event: MouseEvent| {
            if browser::closest(&event, "a, button").is_some() {
                browser::remember(WELCOMED);
                welcomed.set(true);
            }
        }
    };
    {
        let (open, refusal) = (open.setter(), refusal.setter());
        use_effect_with(desk.scenario().clone(), move |_| {
            open.set(false);
            refusal.set(None);
        });
    }
    use_effect_with(view, |&view| {
        browser::document().set_title(&format!("{} · Regen Lab", title(view)))
    });

    let tab = |&tab: &View| html! { <a href={desk.state.tab(tab).to_string()} aria-current={(tab == view).then_some("page")}>{ title(tab) }</a> };
    let presenting = link.is_on("present");
    let (toggle, close) = (open.clone(), open.setter());
    let onkeydown = on_escape(Callback::from(move |()| close.set(false)));
    html! {
        <header>
            <div class="bar">
                { button("Skip to the content", "skip", Callback::from(|_| browser::focus("main"))) }
                <h1>{ "Regen Lab" }</h1>
                <nav aria-label="Pages">{ for View::ALL.iter().map(tab) }</nav>
                <div class="actions" {onkeydown}>
                    { button(if presenting { "Stop presenting" } else { "Present" }, "quiet presenter", desk.does(Action::switch("present", !presenting))) }
                    { button("Share", "quiet", with_desk(desk, |desk| browser::copy("the link".into(), browser::url_of(&desk.state.address), desk.say.clone()))) }
                    <button type="button" class="quiet" aria-expanded={open.to_string()} onclick={move |_| toggle.set(!*toggle)}>{ "Export" }</button>
                    if *open { { export_menu(desk, refusal.setter()) } }
                </div>
            </div>
            { refusal.as_deref().map(alert) }
            if !*welcomed && view != View::Learn {
                <div class="welcome" onclick={welcome}>
                    <span>{ "New to regenerating codes? The tour takes about twenty minutes." }</span>
                    { anchor("Take the tour", "", &page_link(link, &LESSONS[0], 0)) }
                    { button("No, thanks", "quiet", Callback::noop()) }
                </div>
            }
        </header>
    }
}

fn with_desk(desk: &Desk, run: fn(&Desk)) -> Callback<MouseEvent> {
    let desk = desk.clone();
    Callback::from(move |_| run(&desk))
}

fn export_menu(desk: &Desk, refusal: UseStateSetter<Option<String>>) -> Html {
    let act = desk.act.clone();
    let open_run = Callback::from(move |files: Vec<web_sys::File>| {
        let (act, refusal, Some(file)) = (act.clone(), refusal.clone(), files.into_iter().next())
        else {
            return;
        };
        spawn_local(async move {
            let opened = read_run(&file).await.map(|link| act.emit(Action::Open(link)));
            refusal.set(
                opened
                    .err()
                    .map(|cause| format!("{}: {cause}. Your work is unchanged.", file.name())),
            );
        });
    });
    group(
        "menu",
        [
            button(
                "Worked solution (LaTeX)",
                "",
                with_desk(desk, |desk| {
                    browser::save_text(
                        "regenlab-run.tex",
                        "application/x-tex",
                        &latex::document(desk.scenario()),
                    )
                }),
            ),
            button(
                "Save this run (JSON)",
                "",
                with_desk(desk, |desk| {
                    let link = desk.scenario().link.clone().taking(
                        desk.link(),
                        if desk.state.problem.is_none() { &["step"] } else { &[] },
                    );
                    browser::save_text(
                        "regenlab-run.json",
                        "application/json",
                        &run_file::write(&link, desk.scenario()),
                    );
                }),
            ),
            file_button("Open a saved run…", "", false, open_run),
            button(
                "Copy an iframe for a course page",
                "",
                with_desk(desk, |desk| {
                    let url = browser::url_of(&desk.state.address.clone().with("embed", &1))
                        .replace('&', "&amp;");
                    browser::copy(
                        "the iframe".into(),
                        format!(
                            r#"<iframe src="{url}" title="Regen Lab" width="100%" height="820"></iframe>"#
                        ),
                        desk.say.clone(),
                    );
                }),
            ),
            button("Print", "", Callback::from(|_| _ = browser::window().print())),
        ],
    )
}

async fn read_run(file: &web_sys::File) -> Result<crate::lab::link::Link, String> {
    run_file::check_size(file.size() as usize).map_err(|error| error.to_string())?;
    let buffer =
        JsFuture::from(file.array_buffer()).await.map_err(|_| "The file could not be read")?;
    run_file::open(&js_sys::Uint8Array::new(&buffer).to_vec()).map_err(|error| error.to_string())
}
