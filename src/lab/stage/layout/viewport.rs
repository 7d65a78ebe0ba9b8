//! The browser's window, and how the page shares it out. The style sheets use the same breakpoints.

/// Digits are never smaller than this, at the browser's usual font size.
pub const MIN_FONT: f32 = 12.0;
/// The browser's usual font size.
pub const USUAL_FONT: f32 = 16.0;

/// The width of a digit over the font size, in the widest font that systems use.
pub const DIGIT_EM: f32 = 0.64;
/// The mean width of a letter in a sentence, over the font size.
pub const LETTER_EM: f32 = 0.58;

/// Breakpoints, for the usual font size. A larger font makes the window count as smaller.
const NARROW_BELOW: f32 = 700.0;
const TWO_COLUMNS_FROM: f32 = 900.0;
const ROOMY_FROM: Area = Area { width: 1200.0, height: 700.0 };
const SHORT_BELOW: f32 = 620.0;
const SCROLLS_BELOW: f32 = 480.0;

/// The smallest labels while presenting, where the digits are at least as large.
const PRESENTED_LABEL: f32 = 18.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub width: f32,
    pub height: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub size: Area,
    /// The browser's font size, over `USUAL_FONT`.
    pub font_scale: f32,
    /// Whether the page is in Present, its mode for a projector.
    pub is_presenting: bool,
    pub is_print: bool,
}

impl Viewport {
    /// A window at the usual font size, not presenting.
    pub fn usual(size: Area) -> Viewport {
        Viewport { size, font_scale: 1.0, is_presenting: false, is_print: false }
    }

    /// The size that the breakpoints see.
    fn scaled(self) -> Area {
        Area {
            width: self.size.width / self.font_scale,
            height: self.size.height / self.font_scale,
        }
    }

    /// Whether the window is as narrow as a phone's.
    pub fn is_narrow(self) -> bool {
        self.scaled().width < NARROW_BELOW
    }

    /// Whether the two side panels fit beside the nodes: the page's introduction, and the code's sizes.
    pub fn is_roomy(self) -> bool {
        let Area { width, height } = self.scaled();
        width >= ROOMY_FROM.width && height >= ROOMY_FROM.height && !self.is_presenting
    }

    /// Whether the toolbars, the nodes' cards and the step's sentence get less spacing.
    pub fn is_short(self) -> bool {
        self.scaled().height < SHORT_BELOW
    }

    /// Whether the window is too low for a whole step, so that nothing is gained by squeezing it.
    pub fn always_scrolls(self) -> bool {
        self.scaled().height < SCROLLS_BELOW
    }

    /// Whether a lesson stands beside the stage, and not above it.
    pub fn has_two_columns(self) -> bool {
        self.scaled().width >= TWO_COLUMNS_FROM
    }

    /// The smallest size of a digit. The style sheets call it `--min-font`.
    pub fn min_font(self) -> f32 {
        (MIN_FONT * self.font_scale.max(1.0)).round()
    }

    /// The preferred least size of a label. Layout goes below it only to match smaller digits.
    pub fn min_label(self) -> f32 {
        // The real width is used, so that a larger font cannot make labels smaller.
        let is_projected = self.is_presenting && self.size.width >= NARROW_BELOW;
        self.min_font().max(if is_projected { PRESENTED_LABEL } else { 0.0 })
    }
}
