//! The parameters of a link that say how the page is drawn, and which step is open. None changes what is computed.

use crate::codec::parameters::named_choices;
use crate::lab::link::error::Result;
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::text::notation::Format;

named_choices! {
    #[derive(Default)]
    pub enum Layout {
        /// The step's own inputs and results, fitted to the window.
        #[default]
        Stage = "stage",
        /// Every matrix of the round so far, on a page that scrolls.
        All = "all",
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DisplayOptions {
    /// How a symbol is written: as an integer, a power, a polynomial or bits.
    pub format: Format,
    /// Whether the page marks the lies, which the collector cannot see.
    pub truth: bool,
    pub layout: Layout,
    /// For a projector: large type, and no controls.
    pub is_presenting: bool,
    /// For an iframe: no header and no controls.
    pub is_embedded: bool,
}

impl DisplayOptions {
    pub fn read(link: &Link) -> Result<DisplayOptions> {
        Ok(DisplayOptions {
            format: link.choice(Param::Format, Format::ALL)?.unwrap_or_default(),
            truth: link.flag(Param::Truth)?,
            layout: link.choice(Param::Layout, Layout::ALL)?.unwrap_or_default(),
            is_presenting: link.flag(Param::Present)?,
            is_embedded: link.flag(Param::Embed)?,
        })
    }
}

/// The player's position, as a link asks for it. `End` is the last step, however many there turn out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cursor {
    At(usize),
    End,
}

impl Cursor {
    pub fn read(link: &Link) -> Result<Cursor> {
        match link.non_empty(Param::Step) {
            Some("end") => Ok(Cursor::End),
            _ => Ok(Cursor::At(link.number::<u32>(Param::Step)?.unwrap_or(0) as usize)),
        }
    }
}

impl std::fmt::Display for Cursor {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Cursor::At(step) => step.fmt(formatter),
            Cursor::End => formatter.write_str("end"),
        }
    }
}
