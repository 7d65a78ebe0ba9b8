//! The one reducer: an action changes the link, and everything else follows from the link.

use super::action::{Action, Changes};
use super::examples::with_example;
use super::fitting::{FITTED, fitted};
use super::fixes::{Problem, advise};
use super::setup::Setup;
use crate::lab::case::spec::BuiltCode;
use crate::lab::link::address;
use crate::lab::link::param::{Param, ParamGroup, Tab};
use crate::lab::link::params::Link;
use crate::lab::text::phrases::{code_name, joined};

/// What the browser's history should do with the new link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum History {
    Keep,
    Replace,
    Push,
}

const EXPERIMENT: [Param; 4] = [Param::P, Param::Runs, Param::Series, Param::Seed];
const SHAPE: [Param; 4] = [Param::Kind, Param::N, Param::K, Param::D];

#[derive(Clone)]
pub struct State {
    /// As it stands in the address bar.
    pub address: Link,
    /// `address` with its example filled in. The form shows this.
    pub link: Link,
    /// `link`, with a stand-in for each field that breaks a rule. The stage shows this.
    pub setup: Setup,
    /// The first rule that `link` breaks.
    pub problem: Option<Problem>,
    /// Other sites' fields that came with the address.
    left_out: Vec<String>,
    /// The link before a run of changes to the code. Each is fitted from this, so that passing
    /// through a small code on the way to a large one loses nothing.
    before_fitting: Option<Link>,
    typing_in: Option<Param>,
    /// The last address of each group of tabs, by `case_slot`.
    cases: [Link; 2],
}

/// Files have a code of their own, lessons set theirs, and all other tabs share one case.
fn case_slot(tab: Tab) -> Option<usize> {
    match tab {
        Tab::Decode | Tab::Repair | Tab::Update | Tab::Experiments => Some(0),
        Tab::Files => Some(1),
        Tab::Learn => None,
    }
}

impl State {
    pub fn new(hash: &str) -> State {
        let (address, left_out) = address::read(hash);
        let link = with_example(&address);
        let (setup, problem) = nearest_setup(&link, None, None);
        let (before_fitting, typing_in, cases) = Default::default();
        let mut state =
            State { address, link, setup, problem, left_out, before_fitting, typing_in, cases };
        state.keep_case();
        state
    }

    pub fn apply(&mut self, action: Action) -> History {
        let typed = self.typing_in.take();
        self.left_out.clear();
        match action {
            Action::Navigated(hash) => {
                let (address, left_out) = address::read(&hash);
                self.left_out = left_out;
                self.open(address, History::Keep)
            }
            Action::Open(link) => self.open(link, History::Push),
            Action::ApplyFix => self.apply_fix(),
            Action::Set(changes) => self.change(changes),
            Action::Amend(changes) => self.change(changes).min(History::Replace),
            Action::Type(field, text) => {
                let history = self.change(vec![(field, Some(text))]);
                self.typing_in = Some(field);
                if typed == Some(field) { History::Replace } else { history }
            }
        }
    }

    pub fn refuses(&self, field: Param) -> bool {
        self.problem.as_ref().is_some_and(|problem| problem.error.field() == Some(field))
    }

    /// Whether the stage has another message than the form, which an edit would then overwrite.
    pub fn shows_fallback_message(&self) -> bool {
        [Param::Message, Param::Text]
            .iter()
            .any(|&field| self.link.get(field) != self.setup.link.get(field))
    }

    /// What the page shows while the problem stands.
    pub fn fallback_note(&self) -> String {
        let differ = |fields: &[Param]| {
            fields.iter().any(|&field| self.link.get(field) != self.setup.link.get(field))
        };
        let shape = self.setup.shape().filter(|_| differ(&SHAPE));
        let built = self.setup.built.as_ref().filter(|_| differ(&[Param::M, Param::Polynomial]));
        let name = shape.map(|shape| code_name(shape.kind, [shape.n, shape.k, shape.d]));
        let doing = match (name, built.map(|built| built.code.field.size())) {
            (Some(name), Some(size)) => format!("shows {name} in GF({size})"),
            (Some(name), None) => format!("shows {name}"),
            (None, Some(size)) => format!("works in GF({size})"),
            (None, None) => "does without it".into(),
        };
        format!("Meanwhile the page {doing}.")
    }

    /// What the reader should know was done for them, in markup.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = self.setup.scenario().map(|scenario| scenario.notes()).unwrap_or_default();
        let differs = |before: &Link| {
            FITTED.iter().any(|&field| before.filled(field) != self.link.filled(field))
        };
        if self.before_fitting.as_ref().is_some_and(differs) {
            notes.push(
                "The faults and order were fitted to this code. They return if the code does."
                    .into(),
            );
        }
        notes
    }

    /// A note in plain text, since it names what came with the address.
    pub fn link_note(&self) -> Option<String> {
        let names = joined(self.left_out.iter().take(4).map(|name| format!("{name:.24}")), ", ");
        (!names.is_empty())
            .then(|| format!("Another site’s fields were left out of the link: {names}."))
    }

    /// Where a tab leads: to the user's last case there, or else to the tab's example.
    pub fn tab(&self, tab: Tab) -> Link {
        let case = case_slot(tab)
            .map(|reference| &self.cases[reference])
            .filter(|case| case.names_a_case());
        // An example replaces the settings too, but not those of an experiment, which may be running.
        let planned = || Link::default().copying(&self.cases[0], &EXPERIMENT);
        let base =
            case.cloned().or_else(|| (case_slot(tab) == Some(0)).then(planned)).unwrap_or_default();
        // A lesson's or the files' view of the truth is not the reader's choice for the case.
        let truth =
            if case_slot(self.address.tab()) == case_slot(tab) { &self.address } else { &base }
                .clone();
        let link =
            base.copying_group(&self.address, ParamGroup::Display).copying(&truth, &[Param::Truth]);
        link.without(&[Param::Step]).with(Param::View, &tab)
    }

    fn keep_case(&mut self) {
        if let Some(reference) = case_slot(self.address.tab()) {
            self.cases[reference] = self.address.clone();
        }
    }

    fn open(&mut self, address: Link, history: History) -> History {
        self.before_fitting = None;
        self.settle(address, None);
        history
    }

    fn apply_fix(&mut self) -> History {
        let Some(Problem { error, fix, .. }) = self.problem.take() else { return History::Keep };
        let is_of_code = error.field().is_some_and(|field| field.group() == ParamGroup::Code);
        let link = if is_of_code { self.refitted(fix) } else { fix };
        self.settle(link, None);
        History::Push
    }

    /// `link`, whose code has changed, with the rest fitted to that code if it is valid.
    fn refitted(&mut self, link: Link) -> Link {
        let before = self.before_fitting.get_or_insert_with(|| self.link.clone());
        let Ok(built) = BuiltCode::read(&link) else { return link };
        fitted(link, before, &built.code)
    }

    fn change(&mut self, changes: Changes) -> History {
        let Some(&(touched, _)) = changes.first() else { return History::Keep };
        let is_of_look = matches!(touched.group(), ParamGroup::Display | ParamGroup::Step);
        let mut link = if is_of_look { self.address.clone() } else { self.link.clone() };
        changes.iter().for_each(|(field, value)| link.set(*field, value.as_deref()));
        if touched == Param::Faults && link.get(Param::Truth).is_none() {
            // Whoever sets a fault wants to see it.
            link.set(Param::Truth, Some("1"));
        }
        if !is_of_look && !link.names_a_case() {
            // Or the example would come back in its place.
            link = link.with(Param::Kind, &crate::Kind::Msr);
        }
        if touched.group() == ParamGroup::Code && link.tab() != Tab::Files {
            link = self.refitted(link);
        } else if !is_of_look {
            self.before_fitting = None;
        }
        self.settle(link, Some(touched));
        if touched == Param::Step { History::Replace } else { History::Push }
    }

    fn settle(&mut self, address: Link, touched: Option<Param>) {
        let link = with_example(&address);
        (self.setup, self.problem) = nearest_setup(&link, Some(self), touched);
        (self.address, self.link) = (address, link);
        self.keep_case();
    }
}

/// The setup of `link`, or of the nearest link that keeps the rules; and the first rule it breaks.
///
/// A field that is being typed in keeps its last good value. Any other takes the offered fix.
fn nearest_setup(
    link: &Link,
    earlier: Option<&State>,
    touched: Option<Param>,
) -> (Setup, Option<Problem>) {
    let known = earlier.map(|state| &state.setup);
    let (mut sound, mut first, mut restored) = (link.clone(), None, Vec::new());
    loop {
        let error = match Setup::read(&sound, known) {
            Ok(setup) => return (setup, first),
            Err(error) => error,
        };
        let fields = match error.field() {
            Some(Param::N | Param::K | Param::D) => SHAPE.to_vec(),
            field => field.into_iter().collect(),
        };
        let is_being_typed = |state: &&State| {
            let is_as_before = fields.iter().all(|&field| state.link.get(field) == link.get(field));
            !fields.is_empty()
                && !restored.contains(&fields)
                && (is_as_before || touched.is_some_and(|field| fields.contains(&field)))
        };
        let last_good = earlier
            .filter(is_being_typed)
            .map(|state| sound.clone().copying(&state.setup.link, &fields));
        let problem = advise(&sound, error, touched, known);
        sound = with_example(
            &last_good
                .filter(|link| *link != sound && link.names_a_case())
                .unwrap_or_else(|| problem.fix.clone()),
        );
        restored.push(fields);
        first.get_or_insert(problem);
        if restored.len() > 3 * Param::ALL.len() {
            // No fix should lead in a circle, but a page that hangs would lose the user's work.
            sound = with_example(&Link::default().with(Param::View, &link.tab()));
        }
    }
}
