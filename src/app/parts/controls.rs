//! The sidebar: every choice that makes up a scenario.

use yew::prelude::*;

use super::form::{Entry, anchor, button, choice, field, group, labelled, on_text, tick, wrapped};
use super::nodes::set_faults;
use super::prose::{heading, paragraph, prose};
use crate::app::root::{Desk, DeskProps};
use crate::codec::error::counted;
use crate::codec::random::{Purpose, Random};
use crate::lab::examples::EXAMPLES;
use crate::lab::experiments::plan::{DEFAULT_RUNS, Series};
use crate::lab::faults::Fault;
use crate::lab::link::{DISPLAY_FIELDS, View, joined, whole_number};
use crate::lab::notation::binary_polynomial;
use crate::lab::scenario::{DEFAULT_SIZE, read_kind};
use crate::lab::state::Action;
use crate::{Check, Code, Kind};

#[function_component]
pub fn Controls(DeskProps { desk }: &DeskProps) -> Html {
    let (view, open) = (desk.link().view(), use_state(|| false));
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    let faults = || html! { <FaultControls desk={desk.clone()} /> };
    let sections = match view {
        View::Decode => vec![message(desk), faults(), decoder(desk), display(desk)],
        View::Repair => vec![repair(desk), faults(), message(desk), display(desk)],
        View::Update => vec![update(desk), message(desk), display(desk)],
        View::Experiments => vec![experiment(desk)],
        View::Files | View::Learn => Vec::new(),
    };
    let code = &desk.scenario().code;
    html! {
        <aside class={classes!("side", "controls", open.then_some("open"))} aria-label="Set-up">
            <button type="button" class="unfold" aria-expanded={open.to_string()} onclick={toggle}>
                { format!("Set-up: {} [{},{},{}]", code.kind().name().to_ascii_uppercase(), code.n(), code.k(), code.d()) }
            </button>
            { group("sections", [shape(desk, view), examples(desk, view), sections.into_iter().collect()]) }
        </aside>
    }
}

fn section<const N: usize>(title: &str, parts: [Html; N]) -> Html {
    group("section", [heading(title), parts.into_iter().collect()])
}

fn shape(desk: &Desk, view: View) -> Html {
    let (code, current) = (&desk.scenario().code, read_kind(desk.link()).ok());
    let kind = |&kind: &Kind| {
        tick(
            "radio",
            "kind",
            &kind.name().to_ascii_uppercase(),
            current == Some(kind),
            desk.does(Action::set("kind", &kind)),
        )
    };
    let size = DEFAULT_SIZE.map(|(name, default)| {
        field(desk, name, &format!("{{{name}}}"), Entry::Number, &default.to_string(), "")
    });
    let algebra = (view != View::Files).then(|| algebra(desk, view));
    section(
        "Code",
        [
            wrapped("segments", Kind::ALL.iter().map(kind).collect()),
            group("row", size),
            facts(code, view),
            algebra.unwrap_or_default(),
        ],
    )
}

fn facts(code: &Code, view: View) -> Html {
    let (n, k, d, alpha, length) =
        (code.n(), code.k(), code.d(), code.alpha(), code.message_length());
    let hundredths = (200 * n * alpha + length) / (2 * length);
    let unit = if view == View::Files { "byte" } else { "symbol" };
    let survives = match view {
        View::Files => format!("{} missing or wrong", n - k),
        _ => format!("{} down, or {}", n - k, counted((n - k) / 2, "liar")),
    };
    let facts = [
        ("Node, {α}", counted(alpha, unit)),
        ("Message, {B}", counted(length, unit)),
        ("Storage", format!("{}.{:02} × the message", hundredths / 100, hundredths % 100)),
        (
            "Repair traffic",
            format!("{}, {}% of it", counted(d, unit), (200 * d + length) / (2 * length)),
        ),
        ("Survives", survives),
    ];
    html! { <dl class="facts">{ for facts.into_iter().map(|(name, value)| html! { <><dt>{ prose(name) }</dt><dd>{ value }</dd></> }) }</dl> }
}

fn algebra(desk: &Desk, view: View) -> Html {
    let code = &desk.scenario().code;
    let fields: Vec<(String, String)> =
        (2..=16).map(|m| (m.to_string(), format!("m = {m}: GF({})", 1u32 << m))).collect();
    let fields: Vec<(&str, &str)> = [("", "Smallest that fits")]
        .into_iter()
        .chain(fields.iter().map(|(m, label)| (&**m, &**label)))
        .collect();
    let generators = [
        ("systematic", "Systematic (the paper’s)"),
        ("shifted", "Shifted"),
        ("vandermonde", "Vandermonde"),
        ("cauchy", "Cauchy (MBR)"),
        ("remapped", "Systematic by remapping"),
    ];
    let in_use =
        ["polynomial", "gamma", "delta"].iter().any(|name| desk.link().get(name).is_some());
    html! {
        <details open={in_use || view == View::Update}>
            <summary>{ format!("GF({}), {} generator", code.field.size(), code.generator()) }</summary>
            { choice(desk, "m", "Field, {m}", &fields, &["polynomial"]) }
            { field(desk, "polynomial", "Primitive polynomial", Entry::Line, "", &format!("{}, for {}", code.polynomial(), binary_polynomial("x", code.polynomial()))) }
            { choice(desk, "generator", "Generator", &generators, &[]) }
            if code.kind() == Kind::Msr || in_use {
                { field(desk, "gamma", "{γ}", Entry::Line, "", "1") }
                { field(desk, "delta", "Your own diagonal of {Δ}", Entry::Line, "", &joined(code.delta(), ", ")) }
            }
        </details>
    }
}

fn examples(desk: &Desk, view: View) -> Html {
    let own = EXAMPLES.iter().filter(|example| example.view == view);
    let links = own.map(|example| {
        anchor(example.title, "chip", &example.to_link().taking(desk.link(), &DISPLAY_FIELDS))
    });
    section("Examples", [wrapped("chips", links.collect())])
}

fn message(desk: &Desk) -> Html {
    let (scenario, is_text) = (desk.scenario(), desk.link().get("text").is_some());
    let random = Action::Set(vec![
        ("seed", Some(scenario.seed.wrapping_add(1).to_string())),
        ("message", None),
        ("text", None),
    ]);
    let room = scenario.data().len() * scenario.code.m() as usize / 8;
    let (entry, switch) = if is_text {
        let as_symbols = Action::set_data(scenario.data());
        (
            field(
                desk,
                "text",
                &format!("Text, up to {}", counted(room, "byte")),
                Entry::Lines,
                "",
                "",
            ),
            button("Use symbols", "", desk.does(as_symbols)),
        )
    } else {
        let greeting =
            ["Hello, world", "Hello", "Hi", ""].into_iter().find(|text| text.len() <= room);
        let as_text = Action::Set(vec![("text", greeting.map(Into::into)), ("message", None)]);
        (
            field(desk, "message", "Symbols", Entry::Lines, &joined(scenario.data(), " "), ""),
            button("Use words", "", desk.does(as_text)),
        )
    };
    // It would convert the last valid message, and lose the typed one.
    let switch = if desk.state.message_is_refused() { Html::default() } else { switch };
    section("Message", [entry, group("row", [button("Random", "", desk.does(random)), switch])])
}

#[function_component]
fn FaultControls(DeskProps { desk }: &DeskProps) -> Html {
    let (count, draws) = (use_state(|| "1".to_string()), use_mut_ref(|| 0));
    let (n, seed) = (desk.scenario().code.n(), desk.scenario().seed);
    let shuffled = std::rc::Rc::new(move || {
        *draws.borrow_mut() += 1;
        Random::new(seed, Purpose::Choice, *draws.borrow()).permutation(n)
    });
    let liars = whole_number::<usize>("liars", &count).ok().filter(|&liars| liars <= n);
    let corrupt = |label: &str, fault: Fault| {
        let (shuffled, act) = (shuffled.clone(), desk.act.clone());
        button(
            label,
            "",
            Callback::from(move |_| {
                if let Some(liars) = liars {
                    act.emit(set_faults(
                        &shuffled()
                            .into_iter()
                            .map(|rank| (rank < liars).then(|| fault.clone()))
                            .collect::<Vec<_>>(),
                    ));
                }
            }),
        )
    };
    let (setter, reorder) = (count.setter(), shuffled.clone());
    let oninput = on_text(move |text| setter.set(text));
    section(
        "Faults",
        [
            paragraph("hint", "Click a node’s card, or draw some liars."),
            group(
                "row",
                [
                    labelled(
                        "Liars",
                        html! { <input type="number" name="liars" value={(*count).clone()} {oninput} /> },
                    ),
                    corrupt("Random", Fault::AllSymbols),
                    corrupt("Agreeing", Fault::Colludes),
                ],
            ),
            if liars.is_none() {
                super::form::alert(&format!("The number of liars must be from 0 to n = {n}."))
            } else {
                Html::default()
            },
            group(
                "row",
                [
                    field(desk, "order", "Reading order", Entry::Line, "", "0, 1, 2, …"),
                    button(
                        "Shuffle",
                        "",
                        desk.act.reform(move |_| Action::set("order", &joined(reorder(), ","))),
                    ),
                ],
            ),
            button("Heal every node", "", desk.does(set_faults(&[]))),
        ],
    )
}

pub fn check(desk: &Desk) -> Html {
    let scenario = desk.scenario();
    let checks = [
        ("digest", "Digest, held by the collector"),
        ("crc", "CRC, coded in the message"),
        ("hash", "Hash, coded in the message"),
        ("none", "None"),
    ];
    let coded = matches!(scenario.check, Check::Crc { .. } | Check::Hash { .. })
        || desk.link().get("symbols").is_some();
    let length = scenario.check.length();
    let size = coded.then(|| {
        field(
            desk,
            "symbols",
            &format!("Its symbols ({} bits)", length * scenario.code.m() as usize),
            Entry::Number,
            &length.to_string(),
            "",
        )
    });
    group(
        "",
        [choice(desk, "check", "Integrity check", &checks, &["symbols"]), size.unwrap_or_default()],
    )
}

fn decoder(desk: &Desk) -> Html {
    let decoders =
        [("paper", "The paper’s"), ("earlier", "The earlier one (2012)"), ("joint", "Joint")];
    let schedules =
        [("progressive", "Progressive"), ("all", "k nodes, then all"), ("once", "All at once")];
    section(
        "Decoding",
        [
            choice(desk, "decoder", "Decoder", &decoders, &[]),
            choice(desk, "schedule", "Reading", &schedules, &[]),
            check(desk),
        ],
    )
}

fn display(desk: &Desk) -> Html {
    let formats = [
        ("integer", "Integers"),
        ("power", "Powers of a"),
        ("polynomial", "Polynomials"),
        ("bits", "Bits"),
    ];
    let truth = desk.link().is_on("truth");
    let switch = (desk.link().view() != View::Update).then(|| {
        tick(
            "checkbox",
            "truth",
            "Mark cells that are really wrong",
            truth,
            desk.does(Action::switch("truth", !truth)),
        )
    });
    section(
        "Display",
        [choice(desk, "format", "Symbols as", &formats, &[]), switch.unwrap_or_default()],
    )
}

fn repair(desk: &Desk) -> Html {
    section(
        "Repair",
        [group(
            "row",
            [
                field(desk, "lost", "Lost node", Entry::Number, "0", ""),
                field(desk, "helpers", "Helpers", Entry::Line, "", "all others"),
            ],
        )],
    )
}

fn update(desk: &Desk) -> Html {
    let to = desk.scenario().update.1.to_string();
    section(
        "Update",
        [group(
            "row",
            [
                field(desk, "position", "Position", Entry::Number, "0", ""),
                field(desk, "to", "New value", Entry::Line, "", &to),
            ],
        )],
    )
}

fn experiment(desk: &Desk) -> Html {
    let chosen = &desk.scenario().plan.series;
    let series = |&series: &Series| {
        let toggled =
            Series::ALL.iter().filter(|&other| chosen.contains(other) != (*other == series));
        tick(
            "checkbox",
            "series",
            series.title(),
            chosen.contains(&series),
            desk.does(Action::set("series", &joined(toggled, ","))),
        )
    };
    section(
        "Simulation",
        [
            field(desk, "p", "Values of {p}", Entry::Line, "", "0, 0.05, … 0.5"),
            group(
                "row",
                [
                    field(
                        desk,
                        "runs",
                        "Runs a point",
                        Entry::Number,
                        &DEFAULT_RUNS.to_string(),
                        "",
                    ),
                    field(desk, "seed", "Seed", Entry::Number, "0", ""),
                ],
            ),
            Series::ALL.iter().map(series).collect(),
            check(desk),
        ],
    )
}
