//! The rules for laying out a step's figures.
//!
//! A small code always has digits, and the page scrolls if they do not fit. Digits never shrink
//! because the font was enlarged or Present was pressed. Both of those change the space that the
//! browser leaves for the figures, so the sizes are first chosen for an *estimate* of the space at the
//! usual settings, which depends on the window alone.
//!
//! Present is the page's mode for a projector. A heat map draws a matrix as squares of colour, with no
//! digits.

use super::arrange::{Arrangement, FRAME};
use super::fit::Fitter;
use super::measure::{FigureSize, Style, measure};
use super::nodes::NodeRow;
use super::viewport::{Area, MIN_FONT, Viewport};
use crate::lab::figure::kinds::Figure;
use crate::lab::stage::frame::StepFigure;

/// The height for figures on a page that scrolls anyway.
const SCROLLING_HEIGHT: f32 = 340.0;
/// Heat maps get at least this height, and the page scrolls for it.
const MIN_HEAT_MAP_HEIGHT: f32 = 180.0;
/// An optional figure is shown only if it fits with this much to spare, since estimates can be off.
const SPARE_FOR_OPTIONAL: f32 = 16.0;

/// What surrounds the figures, as the style sheets draw it at the usual font size. `MARGINS` is a width, and
/// the others are heights.
const MARGINS: Lengths = Lengths { narrow: 18.0, short: 34.0, usual: 34.0, presented: 34.0 };
const HEADER: Lengths = Lengths { narrow: 56.0, short: 31.0, usual: 40.0, presented: 0.0 };
const CONTROLS: Lengths = Lengths { narrow: 64.0, short: 34.0, usual: 46.0, presented: 0.0 };
const RECEIVER: Lengths = Lengths { narrow: 27.0, short: 27.0, usual: 37.0, presented: 44.0 };
/// The stepper above the figures, and the sentence and the player below them.
const PLAYER: Lengths = Lengths { narrow: 142.0, short: 120.0, usual: 148.0, presented: 190.0 };
const LEGEND: Lengths = Lengths { narrow: 0.0, short: 26.0, usual: 29.0, presented: 34.0 };
/// The share of the window's width that a lesson's text takes, and its bounds.
const LESSON_SHARE: f32 = 0.31;
const PRESENTED_LESSON_SHARE: f32 = 0.4;
const LESSON_WIDTH: [f32; 2] = [300.0, 440.0];

/// One length of the page, in each kind of window.
struct Lengths {
    narrow: f32,
    short: f32,
    usual: f32,
    presented: f32,
}

impl Lengths {
    fn at(&self, viewport: Viewport) -> f32 {
        if viewport.is_narrow() {
            // A part that Present hides is hidden in a narrow window too.
            if viewport.is_presenting && self.presented == 0.0 { 0.0 } else { self.narrow }
        } else if viewport.is_presenting {
            self.presented
        } else if viewport.is_short() {
            self.short
        } else {
            self.usual
        }
    }
}

/// The parts of the page that share the window with the figures.
#[derive(Clone, Copy, PartialEq)]
pub struct Surroundings<'a> {
    pub is_lesson: bool,
    pub has_player: bool,
    /// The nodes, if they are on the stage.
    pub nodes: Option<&'a NodeRow>,
    pub is_small_code: bool,
}

impl Surroundings<'_> {
    fn always_scrolls(self, viewport: Viewport) -> bool {
        viewport.always_scrolls() || (self.is_lesson && !viewport.has_two_columns())
    }

    /// The area that is left for figures. `viewport` must have the usual font size.
    pub fn estimate(self, viewport: Viewport) -> Area {
        let Area { mut width, mut height } = viewport.size;
        if self.is_lesson && viewport.has_two_columns() {
            width -= match viewport.is_presenting {
                true => PRESENTED_LESSON_SHARE * width,
                false => (LESSON_SHARE * width).clamp(LESSON_WIDTH[0], LESSON_WIDTH[1]),
            };
        }
        width -= MARGINS.at(viewport);
        if self.always_scrolls(viewport) {
            return Area { width, height: SCROLLING_HEIGHT };
        }
        height -= HEADER.at(viewport) + LEGEND.at(viewport);
        height -= if self.is_lesson { 0.0 } else { CONTROLS.at(viewport) };
        height -= if self.has_player { PLAYER.at(viewport) } else { 0.0 };
        height -= self
            .nodes
            .map_or(0.0, |nodes| nodes.total_height(viewport, width) + RECEIVER.at(viewport));
        Area { width, height }
    }

    /// The largest digits that fit. If none do, a small code gets the smallest digits, and a large code heat
    /// maps.
    fn best_styles(self, figures: &[&StepFigure], viewport: Viewport, area: Area) -> Vec<Style> {
        let fitter = Fitter { figures, viewport, area };
        fitter.best_digits().unwrap_or_else(|| match self.is_small_code {
            true => fitter.all_digits(MIN_FONT),
            false => Fitter {
                area: Area { height: area.height.max(MIN_HEAT_MAP_HEIGHT), ..area },
                ..fitter
            }
            .with_heat_maps(),
        })
    }

    /// The styles for the estimated area, without and with Present.
    fn usual_and_presented(
        self,
        figures: &[&StepFigure],
        usual: Viewport,
    ) -> (Vec<Style>, Vec<Style>) {
        let estimated = |viewport| self.best_styles(figures, viewport, self.estimate(viewport));
        let mut styles = estimated(usual);
        let presented = estimated(Viewport { is_presenting: true, ..usual });
        // Present keeps the usual digits, and would have to scroll for larger ones than it has room for.
        // A small workbench is seldom presented, and needs its room more.
        let may_be_presented = self.is_lesson || !(usual.is_short() || usual.is_narrow());
        if may_be_presented && presented.iter().all(|style| style.font().is_some()) {
            styles = smaller(&styles, &presented);
        }
        let presented = keeping_digits(presented, &styles);
        (styles, presented)
    }

    /// Leaves the optional figures out if they are what keeps the others from fitting in digits.
    fn worth_showing(self, figures: &[StepFigure], usual: Viewport) -> Vec<&StepFigure> {
        let mut chosen: Vec<&StepFigure> = figures.iter().collect();
        if figures.iter().any(|figure| figure.reference.is_optional) {
            let mut area = self.estimate(usual);
            area.height -= SPARE_FOR_OPTIONAL;
            let fits = Fitter { figures: &chosen, viewport: usual, area }.best_digits().is_some();
            let may_scroll = self.is_small_code && self.always_scrolls(usual);
            chosen.retain(|figure| fits || may_scroll || !figure.reference.is_optional);
        }
        chosen
    }
}

/// Returns the figures that are shown, and their places. `measured` is the area that the browser has left.
pub fn lay_out_step<'a>(
    figures: &'a [StepFigure],
    surroundings: Surroundings,
    viewport: Viewport,
    measured: Area,
) -> (Vec<&'a StepFigure>, Arrangement) {
    let usual = Viewport::usual(viewport.size);
    let figures = surroundings.worth_showing(figures, usual);
    let (usual_styles, presented_styles) = surroundings.usual_and_presented(&figures, usual);
    let mut styles = if viewport.is_presenting { presented_styles } else { usual_styles.clone() };

    let fitter = Fitter { figures: &figures, viewport, area: measured };
    if viewport.font_scale > 1.0 {
        styles = styles
            .iter()
            .map(|style| {
                style.font().map_or(*style, |font| Style::Digits(font.max(viewport.min_font())))
            })
            .collect();
    } else if !surroundings.always_scrolls(viewport) && !fitter.arrange(&styles).fits(measured) {
        // A long sentence or a note has taken some of the estimated space.
        styles = smaller(&styles, &surroundings.best_styles(&figures, viewport, measured));
        if viewport.is_presenting {
            styles = keeping_digits(styles, &usual_styles);
        }
    }
    let arrangement = fitter.arrange(&styles);
    (figures, arrangement)
}

/// `styles`, with digits wherever `least` has them and at least as large. Heat maps may shrink.
fn keeping_digits(styles: Vec<Style>, least: &[Style]) -> Vec<Style> {
    let kept = |(style, &least): (Style, &Style)| match least {
        Style::Digits(_) if least > style => least,
        _ => style,
    };
    styles.into_iter().zip(least).map(kept).collect()
}

/// For each figure, the smaller of its two styles.
fn smaller(styles: &[Style], others: &[Style]) -> Vec<Style> {
    styles.iter().zip(others).map(|(&a, &b)| if a < b { a } else { b }).collect()
}

/// The size of one figure that has the area to itself. It has digits even if the area must scroll.
pub fn enlarged(figure: &StepFigure, viewport: Viewport, area: Area) -> FigureSize {
    const MAX_CELLS_AS_DIGITS: usize = 4000;
    let fitter = Fitter { figures: &[figure], viewport, area };
    let cells = figure.figure.matrix().map_or(0, |matrix| matrix.table.entries.len());
    let style = match fitter.best_digits() {
        _ if cells > MAX_CELLS_AS_DIGITS => fitter.with_heat_maps()[0],
        Some(styles) if styles[0] >= Style::Digits(viewport.min_font()) => styles[0],
        _ => Style::Digits(viewport.min_font()),
    };
    measure(&figure.figure, style, viewport, area.width)
}

/// The size of a figure on a page that scrolls, where no area limits it.
pub fn natural(figure: &Figure, viewport: Viewport) -> FigureSize {
    const MAX_SIDE_AS_DIGITS: usize = 32;
    const HEAT_MAP_SIDE: f32 = 300.0;
    /// The least and the greatest side of a heat map's cell.
    const HEAT_CELL: [f32; 2] = [1.0, 8.0];
    /// A row of more characters than this gets the smaller of the two font gains.
    const LONG_ROW: usize = 32;
    /// How many pixels larger than a label the digits are: in a long row, and in a short one.
    const FONT_GAIN: [f32; 2] = [1.0, 5.0];
    let (side, row_length) = figure.matrix().map_or((1, 1), |matrix| {
        let table = &matrix.table;
        (table.height().max(table.width()), table.width() * (table.notation.width() + 1))
    });
    let style = match side > MAX_SIDE_AS_DIGITS {
        true => Style::HeatMap((HEAT_MAP_SIDE / side as f32).clamp(HEAT_CELL[0], HEAT_CELL[1])),
        false => {
            Style::Digits(viewport.min_label() + FONT_GAIN[usize::from(row_length <= LONG_ROW)])
        }
    };
    measure(figure, style, viewport, viewport.size.width - 2.0 * (MARGINS.at(viewport) + FRAME))
}
