//! A code, and encoding with it.
//!
//! A message of B symbols fills the matrix U. Node j stores column j of C = U·G, which has α symbols. For
//! MSR the generator matrix G is a block Ḡ above Ḡ·Δ, where the diagonal matrix Δ has a factor for each
//! node. Dropped nodes are extra nodes, numbered from n, that would store only zeros (see
//! `Shape::dropped`).

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::builder::CodeBuilder;
use super::construction::{Construction, construct};
use super::error::{Error, Parameter, Result, counted};
use super::filling::Filling;
use super::layout::Layout;
use super::parameters::{Generator, Kind, Shape};
use super::tuning::Tuning;
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::algebra::matrix::Matrix;
use crate::algebra::reed_solomon::ReedSolomon;

/// An [n, k, d] product-matrix code: any k of n nodes rebuild the message, any d repair a node.
#[derive(Clone)]
pub struct Code {
    pub(crate) shape: Shape,
    pub(crate) field: Arc<Field>,
    pub(crate) layout: Layout,
    /// The Reed–Solomon code that G's upper block spans. Messages are decoded in it.
    pub(crate) upper: ReedSolomon,
    /// The Reed–Solomon code that all of G spans. A repair decodes the helpers' symbols in it.
    pub(crate) whole: ReedSolomon,
    generator: Generator,
    g: Matrix,
    /// The transpose of G, so row j is node j's column. The dropped nodes have rows too.
    columns: Matrix,
    delta: Vec<Symbol>,
    /// For each row of G, the nodes at which it is not zero.
    pub(super) nonzero_columns: Vec<Vec<usize>>,
    /// How a message becomes U.
    pub(super) filling: Filling,
}

/// An encoded message: the message matrix U, and what the nodes store, C = U·G.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// The message matrix. For MSR it is two symmetric blocks side by side, `[Z₁ Z₂]`. For MBR it is the
    /// symmetric matrix `[A₁ A₂ᵀ; A₂ 0]`.
    pub u: Matrix,
    /// The stored symbols. Node j stores column j.
    pub c: Matrix,
}

impl Code {
    /// The paper's systematic code over the smallest field that fits.
    ///
    /// Needs 1 ≤ k ≤ d < n ≤ [`MAX_NODES`](crate::MAX_NODES), and d ≥ 2k − 2 for MSR.
    pub fn new(kind: Kind, n: usize, k: usize, d: usize) -> Result<Code> {
        Code::builder(kind, n, k, d).build()
    }

    /// Starts a code with a field, generator or Δ of your choice.
    pub fn builder(kind: Kind, n: usize, k: usize, d: usize) -> CodeBuilder {
        CodeBuilder::new(kind, [n, k, d])
    }

    /// Builds the matrices and tables from choices that `CodeBuilder` has checked.
    pub(super) fn assemble(
        shape: Shape,
        field: Arc<Field>,
        generator: Generator,
        delta: Vec<Symbol>,
        tuning: Option<&Tuning>,
    ) -> Code {
        let descriptor = generator.descriptor();
        let Construction { g, upper, whole } = construct(shape, &field, descriptor.rows, &delta);
        let support = |row: &[Symbol]| (0..shape.n).filter(|&node| row[node] != 0).collect();
        Code {
            layout: Layout::new(shape, &delta),
            nonzero_columns: g.rows().map(support).collect(),
            columns: g.transposed(),
            g: g.block(0..g.height(), 0..shape.n),
            filling: Filling::new(descriptor.method, shape, &field, &g, &delta, tuning),
            shape,
            field,
            upper,
            whole,
            generator,
            delta,
        }
    }

    /// MSR or MBR.
    pub fn kind(&self) -> Kind {
        self.shape.kind
    }

    /// The number of nodes.
    pub fn n(&self) -> usize {
        self.shape.n
    }

    /// The number of honest nodes that rebuild the message.
    pub fn k(&self) -> usize {
        self.shape.k
    }

    /// The number of honest helpers that repair a node.
    pub fn d(&self) -> usize {
        self.shape.d
    }

    /// The bits in a symbol: the field is GF(2^m).
    pub fn m(&self) -> u32 {
        self.field.bits()
    }

    /// The field's primitive polynomial, with bit i for x^i.
    pub fn polynomial(&self) -> u32 {
        self.field.polynomial()
    }

    /// α, the number of symbols on each node.
    pub fn alpha(&self) -> usize {
        self.shape.alpha()
    }

    /// B, the number of symbols in a message.
    pub fn message_length(&self) -> usize {
        self.shape.message_length()
    }

    /// How G is written, and how the message fills U.
    pub fn generator(&self) -> Generator {
        self.generator
    }

    /// The generator matrix G, with a column for each node.
    pub fn g(&self) -> &Matrix {
        &self.g
    }

    /// Each node's factor λ in an MSR code: the diagonal of Δ, as [`CodeBuilder::delta`] takes it. Empty
    /// for MBR.
    pub fn delta(&self) -> &[Symbol] {
        &self.delta
    }

    /// Encodes a message of B symbols.
    pub fn encode(&self, message: &[Symbol]) -> Result<Encoded> {
        self.check_message(message)?;
        Ok(self.encode_valid(message))
    }

    /// Like `encode`, for a message that is known to pass `check_message`.
    pub(crate) fn encode_valid(&self, message: &[Symbol]) -> Encoded {
        let u = self.arrange(message);
        Encoded { c: u.times(&self.field, &self.g), u }
    }

    /// A node's whole column of G. Dropped nodes have one too.
    #[inline]
    pub(crate) fn g_column(&self, node: usize) -> &[Symbol] {
        self.columns.row(node)
    }

    /// The node's vector gⱼ: the first α entries of its column of G. That is its column of Ḡ for MSR, and
    /// the whole column for MBR.
    #[inline]
    pub(crate) fn node_vector(&self, node: usize) -> &[Symbol] {
        &self.g_column(node)[..self.alpha()]
    }

    /// Some rows of G at some nodes, dropped ones among them.
    pub(crate) fn g_at(&self, rows: Range<usize>, nodes: &[usize]) -> Matrix {
        Matrix::from_fn(rows.len(), nodes.len(), |r, c| self.columns.at(nodes[c], rows.start + r))
    }

    /// The inverse of G's first `nodes.len()` rows at those nodes. The nodes must be different, and as many
    /// as the dimension of `upper` or of `whole`.
    pub(crate) fn inverse_at(&self, nodes: &[usize]) -> Matrix {
        self.g_at(0..nodes.len(), nodes)
            .inverse(&self.field)
            .expect("any `dimension` columns of a Reed–Solomon generator are independent")
    }

    pub(crate) fn check_message(&self, message: &[Symbol]) -> Result<()> {
        self.check_symbols(
            Parameter::Message,
            &"the message",
            message,
            ("B", self.message_length()),
        )
    }

    pub(crate) fn check_column(
        &self,
        parameter: Parameter,
        what: &dyn fmt::Display,
        column: &[Symbol],
    ) -> Result<()> {
        self.check_symbols(parameter, what, column, ("α", self.alpha()))
    }

    /// Refuses a list of the wrong length, or with a symbol outside the field. The error blames
    /// `parameter`, calls the list `what`, and calls the right length `length_name`.
    pub(crate) fn check_symbols(
        &self,
        parameter: Parameter,
        what: &dyn fmt::Display,
        symbols: &[Symbol],
        (length_name, length): (&str, usize),
    ) -> Result<()> {
        if symbols.len() != length {
            let given = counted(symbols.len(), "symbol");
            let rule = format!("{what} has {given}, but must have {length_name} = {length}");
            return Err(Error::new(parameter, rule));
        }
        let size = self.field.size();
        let Some(position) = symbols.iter().position(|&symbol| usize::from(symbol) >= size) else {
            return Ok(());
        };
        self.check_symbol(
            parameter,
            &format_args!("symbol {position} of {what}"),
            symbols[position],
        )
    }

    #[inline]
    pub(crate) fn check_symbol(
        &self,
        parameter: Parameter,
        what: &dyn fmt::Display,
        symbol: Symbol,
    ) -> Result<()> {
        let size = self.field.size();
        if usize::from(symbol) < size {
            return Ok(());
        }
        let rule = format!("{what} is {symbol}, outside GF({size}), which holds 0 to {}", size - 1);
        Err(Error::new(parameter, rule))
    }

    pub(crate) fn check_node(&self, parameter: Parameter, node: usize) -> Result<()> {
        if node < self.n() {
            return Ok(());
        }
        let rule =
            format!("{parameter} names node {node}, but the nodes are 0 to {}", self.n() - 1);
        Err(Error::new(parameter, rule))
    }

    /// Refuses a reading order unless it names every node once.
    pub(crate) fn check_order(&self, order: &[usize]) -> Result<()> {
        let mut seen = vec![false; self.n()];
        for &node in order {
            self.check_node(Parameter::Order, node)?;
            if std::mem::replace(&mut seen[node], true) {
                return Err(Error::new(Parameter::Order, format!("order names node {node} twice")));
            }
        }
        match seen.iter().position(|&seen| !seen) {
            Some(node) => {
                Err(Error::new(Parameter::Order, format!("order leaves out node {node}")))
            }
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Code")
            .field("shape", &self.shape)
            .field("polynomial", &self.polynomial())
            .field("generator", &self.generator)
            .finish_non_exhaustive()
    }
}
