//! The list of lessons, and a lesson beside the workbench that it drives.

use yew::prelude::*;

use super::exercise::ExercisePage;
use super::{bench, card};
use crate::app::browser;
use crate::app::parts::controls;
use crate::app::parts::form::{anchor, button, group, labelled, on_text, slot, wrapped};
use crate::app::parts::matrix::matrix;
use crate::app::parts::prose::{heading, paragraph, prose};
use crate::app::parts::stage::reveal_step;
use crate::app::root::{Desk, DeskProps};
use crate::lab::learn::exercises::{self, Topic};
use crate::lab::learn::field_tables;
use crate::lab::learn::lessons::{self, LESSONS, Lesson, Task, contents, page_link};
use crate::lab::notation::{Format, Notation};

/// The sidebar and the main column.
pub fn page(desk: &Desk) -> (Html, Html) {
    if let Ok(Some(topic)) = exercises::requested(desk.link()) {
        let key = format!("{topic}{}", desk.scenario().seed);
        return (Html::default(), html! { <ExercisePage {key} desk={desk.clone()} {topic} /> });
    }
    let Ok(Some(open)) = lessons::open_page(desk.link()) else {
        return (Html::default(), syllabus(desk));
    };
    let tables = open
        .page
        .with_tables
        .then(|| html! { <FieldTables notation={desk.scenario().notation.clone()} /> });
    let workbench = (open.lesson.id != "field").then(|| bench(desk, open.page.bench));
    let key = format!("{}{}", open.lesson.id, open.index);
    let content = html! { <key={key.clone()}>{ slot(workbench) }{ slot(tables) }</> };
    (html! { <LessonPanel {key} desk={desk.clone()} /> }, content)
}

fn finished_key(lesson: &Lesson) -> String {
    format!("regenlab-lesson-{}", lesson.id)
}

fn syllabus(desk: &Desk) -> Html {
    let lesson = |lesson: &Lesson| {
        let done = browser::remembers(&finished_key(lesson)).then_some(" ✓ done");
        html! { <li>{ anchor(lesson.title, "", &page_link(desk.link(), lesson, 0)) }<small>{ done }</small></li> }
    };
    let exercise = |topic: &Topic| {
        anchor(topic.title(), "button", &contents(desk.link()).with("exercise", topic))
    };
    group(
        "narrow",
        [
            card([
                heading("Lessons"),
                paragraph(
                    "lead",
                    "How to spread data over nodes that fail and lie. You need matrices, and no coding theory. Each lesson sets up the real workbench and asks you to do or predict something; the first six take about twenty minutes.",
                ),
                html! { <ol class="syllabus">{ for LESSONS.iter().map(lesson) }</ol> },
            ]),
            card([
                heading("Exercises"),
                paragraph(
                    "lead",
                    "Fill in hidden cells by hand. The same link always gives the same problem, so it can be set as homework.",
                ),
                wrapped("chips", Topic::ALL.iter().map(exercise).collect()),
            ]),
        ],
    )
}

#[derive(Properties, PartialEq)]
pub struct FieldTablesProps {
    pub notation: Notation,
}

#[function_component]
pub fn FieldTables(FieldTablesProps { notation }: &FieldTablesProps) -> Html {
    let sheets = use_memo(notation.clone(), |notation| {
        field_tables(&Notation { format: Format::Integer, ..notation.clone() })
    });
    card([wrapped("board", sheets.iter().map(|sheet| matrix(sheet, "")).collect())])
}

#[function_component]
fn LessonPanel(DeskProps { desk }: &DeskProps) -> Html {
    let (typed, miss, solved) =
        (use_state(String::new), use_state_eq(|| None::<String>), use_state_eq(|| false));
    let starts_midway = desk.link().get("step").is_some();
    use_effect_with((), move |()| {
        browser::window().scroll_to_with_x_and_y(0.0, 0.0);
        browser::focus(".lesson h2");
        // On a narrow screen the lesson itself would scroll away.
        if starts_midway && browser::is_wide() {
            reveal_step();
        }
    });
    let open = lessons::open_page(desk.link()).ok().flatten();
    let done = *solved || open.is_some_and(|open| open.page.is_done(desk.link(), desk.scenario()));
    let (latch, say) = (solved.setter(), desk.say.clone());
    use_effect_with(done, move |&done| {
        latch.set(done);
        // On a phone the lesson may have scrolled out of sight.
        let was_a_task = open.is_some_and(|open| matches!(open.page.task, Task::Do(_)));
        say.emit(if done && was_a_task { "✓ Done. Go on with the lesson." } else { "" }.into());
        if let Some(open) = open.filter(|open| done && open.index + 1 == open.lesson.pages.len()) {
            browser::remember(&finished_key(open.lesson));
        }
    });
    let Some(open) = open else { return Html::default() };
    let (page, link) = (open.page, desk.link());

    let answer = {
        let (miss, solved) = (miss.setter(), solved.setter());
        Callback::from(move |text: String| match page.accepts(&text) {
            Ok(true) => solved.set(true),
            Ok(false) => miss.set(Some(format!("Not quite. {}", page.hint))),
            Err(_) => miss.set(Some("Answer with a whole number.".into())),
        })
    };
    let task = match page.task {
        Task::Number(_) => {
            let (text, setter) = ((*typed).clone(), typed.setter());
            let onsubmit = answer.reform(move |event: SubmitEvent| {
                event.prevent_default();
                text.clone()
            });
            let input = html! { <input name="answer" inputmode="numeric" autocomplete="off" value={(*typed).clone()} oninput={on_text(move |text| setter.set(text))} /> };
            html! { <form class="row" {onsubmit}>{ labelled("Your answer", input) }<button>{ "Check" }</button></form> }
        }
        Task::Choose(options, right) => {
            let option = |(index, label): (usize, &&str)| {
                html! { <button type="button" class={(done && index == right).then_some("right")} onclick={answer.reform(move |_| index.to_string())}>{ prose(label) }</button> }
            };
            wrapped("options", options.iter().enumerate().map(option).collect())
        }
        Task::Do(_) => {
            let miss = miss.setter();
            let controls = page.link.contains("check=").then(|| controls::check(desk));
            group(
                "",
                [
                    controls.unwrap_or_default(),
                    button(
                        "Hint",
                        "quiet",
                        Callback::from(move |_| miss.set(Some(page.hint.into()))),
                    ),
                ],
            )
        }
    };
    let feedback = match &*miss {
        _ if done => paragraph("feedback right", &format!("✓ {}", page.moral)),
        Some(miss) => paragraph("feedback", miss),
        None => Html::default(),
    };
    let is_changed =
        desk.state.address.names_a_case() && !done && !matches!(page.task, Task::Do(_));
    let reset = is_changed.then(|| {
        let reset = anchor("Put it back", "", &page_link(link, open.lesson, open.index));
        html! { <p class="note">{ "The question is about the case before your change. " }{ reset }</p> }
    });
    let next = open.next().map_or(contents(link), |(lesson, page)| page_link(link, lesson, page));
    let next_label = match open.next() {
        _ if !done => "Skip",
        Some((_, 0)) => "Next lesson",
        Some(_) => "Next",
        None => "Finish",
    };
    html! {
        <aside class="side lesson" aria-label="Lesson">
            <p class="hint">{ anchor("All lessons", "", &contents(link)) }{ format!(" · lesson {} of {}, part {} of {}", open.lesson_index + 1, LESSONS.len(), open.index + 1, open.lesson.pages.len()) }</p>
            <h2 tabindex="-1">{ open.lesson.title }</h2>
            { paragraph("lead", page.text) }
            { paragraph("lead ask", page.ask) }
            { task }
            <div role="status">{ slot(reset) }{ feedback }</div>
            { group("row", [
                open.index.checked_sub(1).map(|index| anchor("Back", "button", &page_link(link, open.lesson, index))).unwrap_or_default(),
                anchor(next_label, if done { "button primary" } else { "button" }, &next),
            ]) }
        </aside>
    }
}
