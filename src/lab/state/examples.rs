//! Ready-made cases. They hold inputs only: every result is computed.
//!
//! Each is written as a link, whose parameters `docs/page.md` lists. For example, `faults=0:1.4` makes node 0
//! send the symbols 1 and 4, and `2:all` makes node 2 lie in every symbol.

use crate::lab::learn::lessons::OpenPage;
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;

pub struct Example {
    pub title: &'static str,
    pub tab: Tab,
    link: &'static str,
    /// Whether a link that names this tab and no case opens this example. That never changes between releases.
    is_default: bool,
}

const fn example(tab: Tab, title: &'static str, link: &'static str) -> Example {
    Example { title, tab, link, is_default: false }
}

const fn default(tab: Tab, title: &'static str, link: &'static str) -> Example {
    Example { is_default: true, ..example(tab, title, link) }
}

/// A click on a tab opens its first example.
pub const EXAMPLES: &[Example] = &[
    default(
        Tab::Decode,
        "The paper’s MSR example",
        "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&faults=0:1.4",
    ),
    example(
        Tab::Decode,
        "The paper’s MBR example",
        "kind=mbr&n=5&k=3&d=4&message=0,4,0,3,7,0,3,7,7&faults=0:1.0.4.6",
    ),
    example(
        Tab::Decode,
        "[20,10,18] with 3 liars",
        "kind=msr&n=20&k=10&d=18&faults=2:all,7:all,11:all",
    ),
    example(
        Tab::Decode,
        "[100,40,78] with 8 liars",
        "kind=msr&n=100&k=40&d=78&faults=3:all,9:all,14:all,22:all,27:all,35:all,41:all,48:all",
    ),
    example(Tab::Decode, "Past capacity", "kind=msr&n=7&k=3&d=4&faults=0:all,2:all,4:all"),
    example(Tab::Decode, "Nodes down", "kind=msr&n=7&k=3&d=4&faults=1:down,2:all,4:down"),
    example(
        Tab::Decode,
        "A sentence as the message",
        "kind=mbr&n=8&k=4&d=5&m=8&text=Attack at dawn&faults=1:all",
    ),
    example(
        Tab::Decode,
        "One node forges a CRC",
        "kind=msr&n=9&k=4&d=6&m=8&faults=1:forge&check=crc&symbols=2",
    ),
    example(
        Tab::Decode,
        "k nodes forge a hash",
        "kind=msr&n=9&k=3&d=4&m=8&faults=0:collude,1:collude,2:collude&check=hash&symbols=4",
    ),
    example(
        Tab::Repair,
        "The paper’s MSR code",
        "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&lost=0&truth=1",
    ),
    default(Tab::Repair, "A helper lies", "kind=msr&n=7&k=3&d=4&faults=2:one&lost=3"),
    example(Tab::Repair, "MBR, a helper down", "kind=mbr&n=7&k=3&d=4&faults=1:down&lost=3"),
    example(Tab::Repair, "A lie among exactly d", "kind=msr&n=5&k=3&d=4&faults=1:one&lost=3"),
    example(Tab::Repair, "MSR with d > 2k − 2", "kind=msr&n=10&k=3&d=6&faults=4:all&lost=0"),
    example(
        Tab::Update,
        "The paper’s MSR code",
        "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&position=1",
    ),
    default(Tab::Update, "MSR [12,6,10]", "kind=msr&n=12&k=6&d=10&position=1"),
    example(Tab::Update, "MBR [9,4,6]", "kind=mbr&n=9&k=4&d=6&position=10"),
    example(Tab::Update, "MSR [20,10,18]", "kind=msr&n=20&k=10&d=18&position=1"),
    default(Tab::Experiments, "The paper’s [20,10,18]", "kind=msr&n=20&k=10&d=18"),
    example(Tab::Experiments, "A small code, [7,3,4]", "kind=msr&n=7&k=3&d=4"),
    default(Tab::Files, "MSR [10,4,6]", "kind=msr&n=10&k=4&d=6"),
    example(Tab::Files, "MBR [10,4,6]", "kind=mbr&n=10&k=4&d=6"),
    example(Tab::Files, "MSR [20,10,18]", "kind=msr&n=20&k=10&d=18"),
];

impl Example {
    /// An example with faults opens with the truth on view, so that the lie can be watched.
    pub fn to_link(&self) -> Link {
        let link = Link::parse(self.link).with(Param::View, &self.tab);
        if link.get(Param::Faults).is_some() { link.with(Param::Truth, &1) } else { link }
    }
}

/// The link, with its lesson's or its tab's example filled in if it names no case of its own.
pub fn with_example(link: &Link) -> Link {
    if link.names_a_case() {
        return link.clone();
    }
    let of_lesson = OpenPage::read(link).ok().flatten().map(|open| Link::parse(open.page().case));
    let of_tab = || {
        EXAMPLES
            .iter()
            .find(|example| example.tab == link.tab() && example.is_default)
            .map(Example::to_link)
    };
    link.clone()
        .with_defaults(&of_lesson.or_else(of_tab).unwrap_or_default().without(&[Param::View]))
}

/// Where a click on a tab leads, for a user with no case of their own.
pub fn opening_link(tab: Tab) -> Link {
    let first =
        EXAMPLES.iter().find(|example| example.tab == tab).filter(|example| !example.is_default);
    first.map(Example::to_link).unwrap_or_default().with(Param::View, &tab)
}
