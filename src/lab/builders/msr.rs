//! The matrices of a round of the MSR decoder, which is the paper's Algorithm 1.
//!
//! The message fills two symmetric α × α blocks, Z₁ and Z₂. Ḡ is the top α rows of the generator, and the
//! diagonal matrix Δ gives each node its own number λ. Y holds the columns that the nodes sent. With no lie,
//! ḠᵀY = P + QΔ, where P = ḠᵀZ₁Ḡ and Q = ḠᵀZ₂Ḡ are symmetric.
//!
//! The decoder splits ḠᵀY into the estimates P̃ and Q̃ ("tilde"), and corrects them to P̂ and Q̂ ("hat").
//! Each correction is a *vote* against its column's node. The trusted nodes then give Z₁ and Z₂.
//!
//! *Dropped* nodes are the imaginary, all-zero nodes of an MSR code with d > 2k − 2. In the strings, `{x}` is
//! a term with a tooltip and `_x` a subscript: see `lab::text::markup`.

use std::cell::OnceCell;

use super::context::Context;
use super::rows::CorrectedRows;
use crate::codec::error::counted;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::{Mark, Table, Verdict};
use crate::lab::text::markup;
use crate::trace::{MsrWork, Round};
use crate::{Matrix, Symbol};

/// One of the two symmetric matrices in ḠᵀY. P comes from Z₁, and Q from Z₂.
#[derive(Clone, Copy, PartialEq)]
enum Half {
    P,
    Q,
}

/// What the builders of one round's matrices share.
struct Msr<'a> {
    context: &'a Context,
    round: &'a Round,
    work: &'a MsrWork,
    /// The nodes that were read, then the dropped ones.
    nodes: Vec<usize>,
}

/// `None` if `id` is none of these matrices, or if the round ended before that matrix was computed.
pub fn matrix(context: &Context, round: &Round, work: &MsrWork, id: Id) -> Option<MatrixFigure> {
    let msr = Msr { context, round, work, nodes: context.with_dropped(&round.nodes) };
    Some(match id {
        Id::Vectors => msr.vectors(),
        Id::Delta => msr.delta(),
        Id::Product => msr.product(),
        Id::PTilde => msr.tilde(id, Half::P),
        Id::QTilde => msr.tilde(id, Half::Q),
        Id::PHat => msr.p_hat(),
        Id::QHat => msr.q_hat(),
        Id::Errors => msr.errors(),
        Id::Z1 => msr.z(id, Half::P, &work.z.as_ref()?[0]),
        Id::Z2 => msr.z(id, Half::Q, &work.z.as_ref()?[1]),
        _ => return None,
    })
}

impl Msr<'_> {
    /// A table with a row and a column for each node.
    fn square(&self, id: Id, matrix: &Matrix) -> Table {
        self.context.table(id, matrix).row_nodes(&self.nodes).column_nodes(&self.nodes)
    }

    /// The λ of the node at this index of `nodes`.
    fn lambda(&self, place: usize) -> Symbol {
        self.context.code.delta()[self.nodes[place]]
    }

    /// ḠᵀY as it would be with no lie. Only the liars' columns need working out.
    fn true_product(&self) -> Matrix {
        let code = &self.context.code;
        let mut product = self.work.product.clone();
        for (j, &node) in self.round.nodes.iter().enumerate() {
            let column = self.context.case.column(node);
            if column != self.round.y.column(j) {
                for (i, &other) in self.nodes.iter().enumerate() {
                    *product.at_mut(i, j) = code.field.dot(code.node_vector(other), &column);
                }
            }
        }
        product
    }

    /// P or Q as it would be with no lie, or `None` while the truth is hidden. The diagonal is slow to
    /// compute, so it is left 0 unless it is asked for.
    fn true_square(&self, half: Half, with_diagonal: bool) -> Option<Matrix> {
        let code = &self.context.code;
        let u = &self.context.case.encoded.u;
        self.context.truth(&|| {
            let field = &code.field;
            let product = self.true_product();
            let p_diagonal = |i: usize| {
                let g = code.node_vector(self.nodes[i]);
                let terms = g.iter().zip(u.rows()).filter(|&(&factor, _)| factor != 0);
                terms.fold(0, |sum, (&factor, row)| {
                    sum ^ field.mul(factor, field.dot(&row[..g.len()], g))
                })
            };
            Matrix::from_fn(self.nodes.len(), self.nodes.len(), |i, j| {
                let q = match i == j {
                    true if !with_diagonal => return 0,
                    true => field.div(product.at(i, i) ^ p_diagonal(i), self.lambda(i)),
                    false => field
                        .div(product.at(i, j) ^ product.at(j, i), self.lambda(i) ^ self.lambda(j)),
                };
                if half == Half::Q { q } else { product.at(i, j) ^ field.mul(self.lambda(j), q) }
            })
        })
    }

    /// Ḡᵀ at the round's nodes: a row for each node.
    fn vectors(&self) -> MatrixFigure {
        let code = &self.context.code;
        let nodes = self.nodes.clone();
        let matrix =
            Matrix::from_fn(nodes.len(), code.alpha(), |i, row| code.node_vector(nodes[i])[row]);
        let table = self.context.table(Id::Vectors, &matrix).row_nodes(&nodes);
        let n = code.n();
        table.caption("only these nodes").derived(move |i, row| match nodes[i] {
            node if node < n => {
                Derivation::stated(markup!("G[{row}][{node}]", row, node), [Id::G.at(row, node)])
            }
            node => {
                Derivation::stated(markup!("from the column of the dropped node {node}", node), [])
            }
        })
    }

    /// The diagonal of Δ at the round's nodes, as a column.
    fn delta(&self) -> MatrixFigure {
        let nodes = self.nodes.clone();
        let matrix = Matrix::from_fn(self.nodes.len(), 1, |i, _| self.lambda(i));
        let table =
            self.context.table(Id::Delta, &matrix).row_nodes(&nodes).caption("each node’s {λ}");
        table.derived(move |i, _| {
            Derivation::stated(markup!("λ_{node}, node {node}’s own number", node = nodes[i]), [])
        })
    }

    /// ḠᵀY: each node's column of Ḡ times what each node sent.
    fn product(&self) -> MatrixFigure {
        let table = self.square(Id::Product, &self.work.product);
        let context = self.context.clone();
        let nodes = self.nodes.clone();
        let y = self.round.y.clone();
        table.compared_with(self.context.truth(&|| self.true_product())).derived(move |i, j| {
            let code = &context.code;
            let a = nodes[i];
            let b = nodes[j];
            let vector = Id::Vectors.row(i, 0..code.alpha());
            if j >= y.width() {
                return Derivation::stated(markup!("the dropped node {b} stores zeros", b), vector);
            }
            let sources = vector.chain(Id::Y.column(0..code.alpha(), j));
            Derivation::stated(
                markup!("node {a}’s column of Ḡ times what node {b} sent", a, b),
                sources,
            )
            .sum(&context.notation, code.node_vector(a), &y.column(j))
        })
    }

    /// P̃ or Q̃. Entries (i, j) and (j, i) of ḠᵀY give one entry of each, so the diagonal stays unknown.
    fn tilde(&self, id: Id, half: Half) -> MatrixFigure {
        let matrix = if half == Half::P { &self.work.p_tilde } else { &self.work.q_tilde }.clone();
        let table = self
            .square(id, &matrix)
            .each(&|i, j, entry| entry.value = entry.value.filter(|_| i != j));
        let context = self.context.clone();
        let nodes = self.nodes.clone();
        let product = self.work.product.clone();
        table.compared_with(self.true_square(half, false)).derived(move |i, j| {
            if i == j {
                let rule = "unknown: the diagonal has no mirror entry, so it is an erasure";
                return Derivation::stated(rule, [Id::Product.at(i, i)]);
            }
            let notation = &context.notation;
            let delta = context.code.delta();
            let a = nodes[i];
            let b = nodes[j];
            let [here, mirror, la, lb] = [product.at(i, j), product.at(j, i), delta[a], delta[b]]
                .map(|symbol| notation.factor(symbol));
            let (rule, top) = match half {
                Half::P => (
                    markup!("λ_{a}·ḠᵀY[{a}][{b}] + λ_{b}·ḠᵀY[{b}][{a}]", a, b),
                    format!("{la}·{here} + {lb}·{mirror}"),
                ),
                Half::Q => {
                    (markup!("ḠᵀY[{a}][{b}] + ḠᵀY[{b}][{a}]", a, b), format!("{here} + {mirror}"))
                }
            };
            let sources = [
                Id::Product.at(i, j),
                Id::Product.at(j, i),
                Id::Delta.at(i, 0),
                Id::Delta.at(j, 0),
            ];
            Derivation::stated(markup!("({rule}) / (λ_{a} + λ_{b})", rule, a, b), sources)
                .working(format!("({top}) / ({la} + {lb}) = {}", notation.show(matrix.at(i, j))))
        })
    }

    fn p_hat(&self) -> MatrixFigure {
        let rows = &self.work.rows;
        let nodes = &self.nodes;
        let decoded = CorrectedRows {
            id: Id::PHat,
            source: Id::PTilde,
            first_row: 0,
            rows,
            nodes,
            received: &self.work.p_tilde,
            dimension: self.context.code.alpha(),
        };
        decoded.matrix(self.context, &|table| {
            table.row_nodes(nodes).compared_with(self.true_square(Half::P, true))
        })
    }

    /// Row a of P plus λ_a times row a of Q is known even if node a lies, so Q̂ follows from P̂.
    fn q_hat(&self) -> MatrixFigure {
        let context = self.context.clone();
        let nodes = self.nodes.clone();
        let product = self.work.product.clone();
        let p_hat: Vec<_> = self.work.rows.iter().map(|row| row.codeword.clone()).collect();
        let table = self.square(Id::QHat, &product).each(&|i, j, entry| {
            let from_p = |word: &Vec<Symbol>| {
                context.code.field.div(product.at(j, i) ^ word[j], self.lambda(i))
            };
            entry.value = p_hat[i].as_ref().map(from_p);
            if i != j && entry.value.is_some_and(|value| value != self.work.q_tilde.at(i, j)) {
                entry.mark = Mark::Changed;
            }
        });
        table.compared_with(self.true_square(Half::Q, true)).derived(move |i, j| {
            let a = nodes[i];
            let b = nodes[j];
            let sources = [Id::Product.at(j, i), Id::PHat.at(i, j)];
            let Some(word) = &p_hat[i] else {
                return Derivation::stated("unknown: this row of P̃ did not decode", sources);
            };
            let notation = &context.notation;
            let lambda = context.code.delta()[a];
            let value = notation.show(context.code.field.div(product.at(j, i) ^ word[j], lambda));
            let [sum, p, lambda] =
                [product.at(j, i), word[j], lambda].map(|symbol| notation.factor(symbol));
            Derivation::stated(markup!("(ḠᵀY[{b}][{a}] + P̂[{a}][{b}]) / λ_{a}", b, a), sources)
                .working(format!("({sum} + {p}) / {lambda} = {value}"))
        })
    }

    /// The corrections P̂ + P̃, with each column's votes and the verdict on its node.
    fn errors(&self) -> MatrixFigure {
        let work = self.work;
        // The round can correct v liars. An honest node then gets at most v votes, and a liar at least v + 2.
        let v = (self.round.nodes.len() - self.context.code.k()) / 2;
        let mut table = self.square(Id::Errors, &work.p_tilde).each(&|i, j, entry| {
            let word = work.rows[i].codeword.as_ref().filter(|_| i != j);
            entry.value = word.map(|word| word[j] ^ work.p_tilde.at(i, j));
            entry.mark = if entry.value.unwrap_or(0) != 0 { Mark::Changed } else { Mark::Plain };
        });
        let verdict = |count: usize| match count.saturating_sub(v) {
            0 => Verdict::Trusted,
            1 => Verdict::Unclear,
            _ => Verdict::Suspected,
        };
        table.votes = work.column_counts.iter().map(|&count| (count, verdict(count))).collect();
        table.caption = markup!("threshold: {threshold} votes", threshold = v + 2);
        let errors = table.clone();
        let p_tilde = work.p_tilde.clone();
        table.derived(move |i, j| {
            let notation = &errors.notation;
            let sources = [Id::PHat.at(i, j), Id::PTilde.at(i, j)];
            let total = format!(
                "column {} has {}",
                errors.columns.labels[j],
                counted(errors.votes[j].0, "vote")
            );
            let Some(error) = errors.at(i, j).value else {
                let rule = markup!(
                    "no vote: on the diagonal, or in a row that did not decode ({total})",
                    total
                );
                return Derivation::stated(rule, sources);
            };
            let [after, before] =
                [error ^ p_tilde.at(i, j), p_tilde.at(i, j)].map(|symbol| notation.factor(symbol));
            Derivation::stated(markup!("P̂ + P̃ here ({total})", total), sources)
                .working(format!("{after} + {before} = {}", notation.show(error)))
        })
    }

    /// The decoded Z₁ or Z₂. In its derivation, a subscript α means "at the α trusted nodes that were
    /// chosen".
    fn z(&self, id: Id, half: Half, z: &Matrix) -> MatrixFigure {
        let context = self.context.clone();
        let alpha = self.context.code.alpha();
        let (source, name, first) =
            if half == Half::P { (Id::PHat, "P̂", 0) } else { (Id::QHat, "Q̂", alpha) };
        let truth = context.truth(&|| context.case.encoded.u.block(0..alpha, first..first + alpha));
        let chosen = self.work.chosen.clone();
        let z = z.clone();
        let inverse = OnceCell::new();
        let places: Vec<usize> =
            (0..self.nodes.len()).filter(|&i| chosen.contains(&self.nodes[i])).collect();
        context.table(id, &z).compared_with(truth).derived(move |row, column| {
            let code = &context.code;
            let sources = places.iter().flat_map(|&i| places.iter().map(move |&j| source.at(i, j)));
            // Z·Ḡ_α equals the trusted block times the inverse of Ḡ_αᵀ on its left.
            let half_undone: Vec<_> = chosen
                .iter()
                .map(|&node| code.field.dot(z.row(row), code.node_vector(node)))
                .collect();
            let inverse = inverse.get_or_init(|| code.inverse_at(&chosen));
            Derivation::stated(
                markup!(
                    "row {row} of (Ḡ_αᵀ)⁻¹·{name}_α times column {column} of Ḡ_α⁻¹",
                    row,
                    name,
                    column
                ),
                sources,
            )
            .sum(&context.notation, &half_undone, &inverse.column(column))
        })
    }
}
