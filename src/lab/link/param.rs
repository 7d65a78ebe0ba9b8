//! The parameters that a link can have, and the tabs.

use crate::codec::parameters::named_choices;

named_choices! {
    /// In the order in which links are written. Add to them; never rename one.
    pub enum Param {
        View = "view",
        Lesson = "lesson",
        Page = "page",
        Exercise = "exercise",
        Homework = "homework",
        Variants = "variants",
        Sheet = "sheet",
        Solution = "solution",
        Kind = "kind",
        N = "n",
        K = "k",
        D = "d",
        M = "m",
        Polynomial = "polynomial",
        Generator = "generator",
        Gamma = "gamma",
        Delta = "delta",
        Message = "message",
        Text = "text",
        Seed = "seed",
        Faults = "faults",
        Order = "order",
        Check = "check",
        Symbols = "symbols",
        Decoder = "decoder",
        Schedule = "schedule",
        Lost = "lost",
        Helpers = "helpers",
        Position = "position",
        To = "to",
        P = "p",
        Runs = "runs",
        Series = "series",
        Format = "format",
        Truth = "truth",
        Layout = "layout",
        Present = "present",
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
    /// The finite field, the generator and Δ.
    Algebra,
    Message,
    Faults,
    /// Nodes, positions and symbols, which are valid only for some codes.
    Selection,
    /// The check, the decoder and the schedule.
    Method,
    Seed,
    Experiment,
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
            Check | Symbols | Decoder | Schedule => ParamGroup::Method,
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
