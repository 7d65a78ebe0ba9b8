//! The parameters that a link can have, and the tabs.
//!
//! `docs/page.md` lists each parameter's values and its default.

use crate::codec::parameters::named_choices;

named_choices! {
    /// In the order in which links are written. Released links must keep working, so never rename a
    /// parameter.
    pub enum Param {
        // The tab.
        View = "view",
        Lesson = "lesson",
        // The page of the lesson.
        Page = "page",
        Exercise = "exercise",
        // The kinds of exercise on the homework sheets.
        Homework = "homework",
        // How many versions of the homework are made.
        Variants = "variants",
        // Whether the homework shows questions or answers.
        Sheet = "sheet",
        // Whether an exercise has its worked solution.
        Solution = "solution",
        // MSR or MBR.
        Kind = "kind",
        N = "n",
        K = "k",
        D = "d",
        // The bits in a symbol.
        M = "m",
        // The polynomial that defines the finite field.
        Polynomial = "polynomial",
        Generator = "generator",
        // For MSR: a factor on all of the default `Delta`.
        Gamma = "gamma",
        // For MSR: the diagonal of Δ, which gives each node its own number.
        Delta = "delta",
        Message = "message",
        // The message as words, in place of `Message`.
        Text = "text",
        Seed = "seed",
        Faults = "faults",
        // The order in which nodes are asked.
        Order = "order",
        Check = "check",
        // The length of a CRC or hash.
        Symbols = "symbols",
        Decoder = "decoder",
        // When the collector asks more nodes.
        Schedule = "schedule",
        // The node to repair.
        Lost = "lost",
        Helpers = "helpers",
        // The message symbol that an update changes.
        Position = "position",
        // That symbol's new value.
        To = "to",
        // An experiment's chances that a node lies.
        P = "p",
        Runs = "runs",
        // The decoders that an experiment compares.
        Series = "series",
        // How a symbol is written.
        Format = "format",
        // Whether the page marks the lies, which the collector cannot see.
        Truth = "truth",
        Layout = "layout",
        // The view for a projector.
        Present = "present",
        // The view for an iframe.
        Embed = "embed",
        Step = "step",
    }
}

/// What a parameter decides. Code that handles several parameters alike names their group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParamGroup {
    /// Which tab, lesson or exercise is open.
    Route,
    /// The kind of code, and n, k and d.
    Shape,
    /// The finite field, the generator matrix and its constants.
    Algebra,
    Message,
    Faults,
    /// Nodes, positions and symbols, which are valid only for some codes.
    Selection,
    /// The check, the decoder and the schedule.
    FillingMethod,
    Seed,
    Experiment,
    /// Whether the lies are marked.
    Truth,
    /// How the page is shown, whatever the case.
    Display,
    Step,
}

impl ParamGroup {
    /// The groups that decide the code.
    pub const CODE: [ParamGroup; 2] = [ParamGroup::Shape, ParamGroup::Algebra];
    /// The groups that change what is on view, but not what is computed.
    pub const VIEWING: [ParamGroup; 3] = [ParamGroup::Truth, ParamGroup::Display, ParamGroup::Step];

    /// Whether a link with such a parameter has its own case, and so opens no example.
    pub fn names_a_case(self) -> bool {
        ParamGroup::CODE.contains(&self) || matches!(self, ParamGroup::Message | ParamGroup::Faults)
    }
}

impl Param {
    pub fn group(self) -> ParamGroup {
        use Param::*;
        match self {
            View | Lesson | Page | Exercise | Homework | Variants | Sheet | Solution => {
                ParamGroup::Route
            }
            Kind | N | K | D => ParamGroup::Shape,
            M | Polynomial | Generator | Gamma | Delta => ParamGroup::Algebra,
            Message | Text => ParamGroup::Message,
            Faults => ParamGroup::Faults,
            Order | Lost | Helpers | Position | To => ParamGroup::Selection,
            Check | Symbols | Decoder | Schedule => ParamGroup::FillingMethod,
            Seed => ParamGroup::Seed,
            P | Runs | Series => ParamGroup::Experiment,
            Truth => ParamGroup::Truth,
            Format | Layout | Present | Embed => ParamGroup::Display,
            Step => ParamGroup::Step,
        }
    }

    pub fn in_groups(groups: &[ParamGroup]) -> Vec<Param> {
        Param::ALL.iter().copied().filter(|param| groups.contains(&param.group())).collect()
    }

    /// Whether its values are our own words, in which letter case means nothing.
    pub fn takes_keywords(self) -> bool {
        use Param::*;
        self.group() == ParamGroup::Route
            || ParamGroup::VIEWING.contains(&self.group())
            || matches!(self, Kind | Generator | Faults | Check | Decoder | Schedule | Series)
    }
}

named_choices! {
    #[derive(Default)]
    pub enum Tab {
        #[default]
        Decode = "decode",
        Repair = "repair",
        Update = "update",
        Experiments = "experiments",
        Files = "files",
        Learn = "learn",
    }
}

impl Tab {
    pub fn title(self) -> &'static str {
        match self {
            Tab::Decode => "Decode",
            Tab::Repair => "Repair",
            Tab::Update => "Update",
            Tab::Experiments => "Experiments",
            Tab::Files => "Files",
            Tab::Learn => "Learn",
        }
    }
}
