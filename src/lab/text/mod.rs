//! Words and symbols as the page writes them.
//!
//! There are three kinds of text, and the compiler keeps them apart:
//!
//! - a `String` is plain text, and may be the user's;
//! - [`Markup`] is one of the page's own sentences, with terms, colours and subscripts;
//! - [`SafeHtml`] is ready for the browser.
//!
//! `markup!` and `maud::html!` escape the plain text that is put into them.
//!
//! `markup` parses the page's sentences, `html` renders them, and `glossary` has their tooltips. `notation`
//! writes a field's symbols, and `phrases` builds lists and names in English.

pub mod glossary;
mod html;
pub mod markup;
pub mod notation;
pub mod phrases;

pub use markup::Markup;
pub(crate) use markup::markup;
pub use maud::Markup as SafeHtml;
