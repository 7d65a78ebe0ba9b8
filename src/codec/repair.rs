//! Rebuilding a lost node from one symbol a helper.
//!
//! Node j stores column j of U·G, where U is the message matrix and G the generator matrix. To repair node
//! f, a helper sends its column's dot product with f's vector g_f. Those symbols make the Reed–Solomon word
//! (g_fᵀ·U)·G. Decoding it gives the projection g_fᵀ·U, and the lost column follows from that.

use super::code::Code;
use super::decode::rows::RowDecoder;
use super::decode::trace::RowDecoding;
use super::error::{Error, Parameter, Result};
use super::integrity::Digest;
use super::parameters::Kind;
use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;

/// What a repair found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repaired {
    /// The lost column, or `None` if no candidate had its digest.
    pub column: Option<Vec<Symbol>>,
    /// The helpers that answered, in order.
    pub read: Vec<usize>,
    /// Those of `read` whose symbol was wrong, ascending. Empty on failure.
    pub located: Vec<usize>,
}

/// The record of one attempt to rebuild the lost column.
pub(crate) struct RepairRound {
    pub helpers: Vec<usize>,
    /// How the helpers' symbols were corrected.
    pub decoding: RowDecoding,
    /// The projection g_fᵀ·U, if the helpers' word decoded.
    pub projection: Option<Vec<Symbol>>,
    pub column: Option<Vec<Symbol>>,
    /// Whether `column` had the lost column's digest.
    pub accepted: bool,
}

impl Code {
    /// The one symbol that a node storing `column` sends to help rebuild node `lost`.
    pub fn helper_symbol(&self, lost: usize, column: &[Symbol]) -> Result<Symbol> {
        self.check_node(Parameter::Lost, lost)?;
        self.check_column(Parameter::Column, &"the column", column)?;
        Ok(self.field.dot(self.node_vector(lost), column))
    }

    /// Rebuilds node `lost` from n helper symbols, with `None` for itself and for nodes that are
    /// down. `digest` is that of the lost column.
    ///
    /// It reads d helpers, then two more for each that lies. With one helper left over it leaves
    /// each out in turn. So it succeeds whenever 2·liars ≤ helpers − d + 1.
    pub fn repair(
        &self,
        lost: usize,
        symbols: &[Option<Symbol>],
        digest: Digest,
    ) -> Result<Repaired> {
        self.check_node_count(Parameter::Symbols, symbols.len())?;
        self.check_node(Parameter::Lost, lost)?;
        for (node, symbol) in symbols.iter().enumerate() {
            self.check_symbol(
                Parameter::Symbols,
                &format_args!("node {node}'s symbol"),
                symbol.unwrap_or(0),
            )?;
        }
        if symbols[lost].is_some() {
            return Err(Error::new(
                Parameter::Symbols,
                format!("node {lost} is lost, so it can send no symbol"),
            ));
        }
        let answers =
            symbols.iter().enumerate().filter_map(|(node, &symbol)| Some((node, symbol?)));
        Ok(self.repair_from(lost, &answers.collect::<Vec<_>>(), digest, &mut drop))
    }

    /// Repairs from valid answers in their order, telling `observe` of each try.
    ///
    /// It tries the first d answers, then d + 2, and so on. If one answer is left over, it then tries all
    /// of them with each erased in turn.
    pub(crate) fn repair_from(
        &self,
        lost: usize,
        answers: &[(usize, Symbol)],
        digest: Digest,
        observe: &mut dyn FnMut(RepairRound),
    ) -> Repaired {
        let (helpers, symbols): (Vec<usize>, Vec<Symbol>) = answers.iter().copied().unzip();
        let (d, all) = (self.d(), answers.len());
        let even = (d..=all).step_by(2).map(|count| (count, None));
        let one_over = all > d && (all - d) % 2 == 1;
        let left_out = (0..all).filter(|_| one_over).map(|place| (all, Some(place)));

        let mut words = HelperDecoder::default();
        for (count, erased) in even.chain(left_out) {
            let helpers = helpers[..count].to_vec();
            let mut record = Vec::new();
            words.grow(self, &helpers);
            let corrected =
                words.decode(self, &symbols[..count], erased.as_slice(), Some(&mut record));
            let (projection, located) =
                corrected.map(|word| (word.projection, word.changed)).unzip();
            let column = projection.as_ref().map(|projection| self.column_from(lost, projection));
            let accepted = column.as_ref().is_some_and(|column| Digest::of(column) == digest);

            let mut decoding = record.remove(0);
            decoding.codeword.iter_mut().for_each(|word| word.rotate_left(self.shape.dropped()));
            let result = located.filter(|_| accepted).map(|located| Repaired {
                located,
                column: column.clone(),
                read: helpers.clone(),
            });
            observe(RepairRound { helpers, decoding, projection, column, accepted });
            if let Some(result) = result {
                return result;
            }
        }
        Repaired { column: None, read: helpers, located: Vec::new() }
    }

    /// The lost column, from the projection g_fᵀ·U. For MBR the two are the same. For MSR the column is the
    /// projection's first half, plus its second half times the lost node's factor λ.
    pub(crate) fn column_from(&self, lost: usize, projection: &[Symbol]) -> Vec<Symbol> {
        let (first, second) = projection.split_at(self.alpha());
        let mut column = first.to_vec();
        match self.kind() {
            Kind::Msr => self.field.add_scaled(&mut column, second, self.delta()[lost]),
            Kind::Mbr => {}
        }
        column
    }
}

/// Corrects the word that the helpers' symbols make, for repairs of symbols and of files alike.
///
/// Dropped nodes (see `Shape::dropped`) are helpers that send 0. They come first, so that a new helper only
/// adds to the end.
#[derive(Default)]
pub(crate) struct HelperDecoder {
    rows: RowDecoder,
    /// The inverse of G at the dropped nodes and the first d helpers.
    inverse: Option<Matrix>,
}

/// What the helpers' symbols gave once they were corrected.
pub(crate) struct CorrectedWord {
    /// The projection g_fᵀ·U, which `Code::column_from` turns into the lost column.
    pub projection: Vec<Symbol>,
    /// The nodes whose symbols were not the codeword's, ascending.
    pub changed: Vec<usize>,
}

impl HelperDecoder {
    /// Adds the new helpers. `helpers` are d or more, and must begin with those of the last call.
    pub fn grow(&mut self, code: &Code, helpers: &[usize]) {
        let nodes: Vec<usize> = code.shape.dropped_nodes().chain(helpers.iter().copied()).collect();
        self.rows.grow(&code.field, &code.whole, &nodes);
    }

    /// Makes ready for a word that does not begin with the last one.
    pub fn forget_word(&mut self) {
        self.rows.forget_from(0);
    }

    /// Corrects one symbol from each helper, or gives `None` if too many are wrong. `erased` are the places
    /// in `symbols` to treat as unknown.
    pub fn decode(
        &mut self,
        code: &Code,
        symbols: &[Symbol],
        erased: &[usize],
        record: Option<&mut Vec<RowDecoding>>,
    ) -> Option<CorrectedWord> {
        let dropped = code.shape.dropped();
        let rows = &mut self.rows;
        let sent = [&vec![0; dropped], symbols].concat();
        let erased: Vec<usize> = erased.iter().map(|place| dropped + place).collect();
        let mut word = sent.clone();
        rows.decode(&code.field, 0, &mut word, &erased, record).then_some(())?;

        let height = dropped + code.d();
        let inverse = self.inverse.get_or_insert_with(|| code.inverse_at(&rows.nodes[..height]));
        let projection = Matrix::from_fn(1, height, |_, j| word[j]).times(&code.field, inverse);
        let differences: Vec<_> =
            sent.iter().zip(&word).map(|(a, b)| usize::from(a != b)).collect();
        let changed = rows.nodes_reaching(&differences, 1);
        Some(CorrectedWord { projection: projection.row(0).to_vec(), changed })
    }
}
