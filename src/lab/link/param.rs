//! The fields of a link, and the tabs.

use crate::codec::parameters::named_choices;

named_choices! {
    /// In the order in which links are written. Add to them; never rename one.
    pub enum Param {
        View = "view",
        Lesson = "lesson",
        Page = "page",
        Exercise = "exercise",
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

/// What a field decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParamGroup {
    /// Which tab, lesson or exercise is open.
    Route,
    Code,
    /// The message and the faults. Like a code, they make a link a case of its own.
    Data,
    /// How a tab works on the case.
    Setting,
    /// How things are shown.
    Display,
    Step,
}

impl Param {
    pub fn group(self) -> ParamGroup {
        use Param::*;
        match self {
            View | Lesson | Page | Exercise => ParamGroup::Route,
            Kind | N | K | D | M | Polynomial | Generator | Gamma | Delta => ParamGroup::Code,
            Message | Text | Faults => ParamGroup::Data,
            Seed | Order | Check | Symbols | Decoder | Schedule | Lost | Helpers | Position
            | To | P | Runs | Series => ParamGroup::Setting,
            Format | Truth | Layout | Present | Embed => ParamGroup::Display,
            Step => ParamGroup::Step,
        }
    }

    /// Whether its values are our own words, in which letter case means nothing.
    pub fn takes_keywords(self) -> bool {
        use Param::*;
        matches!(self.group(), ParamGroup::Route | ParamGroup::Display | ParamGroup::Step)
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
