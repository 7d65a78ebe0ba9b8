//! One message symbol changes: what that rewrites, under each generator.
//!
//! C is the matrix of what the nodes store, with a column for each node.

use std::rc::Rc;

use crate::lab::case::scenario::UpdateSettings;
use crate::lab::case::spec::CodeSpec;
use crate::lab::case::stored::Case;
use crate::lab::link::error::Result;
use crate::{Code, Generator, Matrix, Symbol};

/// The mean takes one update for each message symbol, which is too slow for a keystroke on a larger code.
const MOST_NODES_FOR_A_MEAN: usize = 32;

/// What the update changes under one generator.
pub struct UpdateEffect {
    /// The case's code with that generator. Its field may be larger than the case's.
    pub code: Rc<Code>,
    /// Each message position that changes, and what is added to it. The chosen one is first.
    pub differences: Vec<(usize, Symbol)>,
    /// C before the update.
    pub before: Matrix,
    /// What the whole update adds to C.
    pub deltas: Matrix,
    /// The share of `deltas` that comes from the chosen position, and not from the check.
    pub deltas_without_check: Matrix,
    /// How many stored symbols one message symbol changes, on average. `None` if the code is too large to
    /// count.
    pub mean: Option<f64>,
}

/// A generator, with the update's effect under it or the reason that this code has no such generator.
pub type Comparison = (Generator, Result<Rc<UpdateEffect>>);

impl UpdateEffect {
    fn new(
        case: &Case,
        code: Rc<Code>,
        UpdateSettings { position, to }: UpdateSettings,
    ) -> Result<UpdateEffect> {
        // `seal` appends the CRC or hash to the data. This code may have another field, where that differs.
        let old = code.seal(case.data(), case.check)?;
        let mut new = old.clone();
        // The position may be in the CRC or hash, and so hold another value here. The difference carries over.
        new[position] ^= case.message[position] ^ to;
        if position < case.data().len() {
            new = code.seal(&new[..case.data().len()], case.check)?;
        }
        let others = (case.data().len()..old.len()).filter(|&other| other != position);
        let differences: Vec<(usize, Symbol)> = [position]
            .into_iter()
            .chain(others)
            .map(|at| (at, old[at] ^ new[at]))
            .filter(|&(_, difference)| difference != 0)
            .collect();
        let deltas_of = |differences: &[(usize, Symbol)]| {
            let mut deltas = Matrix::zero(code.alpha(), code.n());
            for change in
                differences.iter().flat_map(|&(at, difference)| code.changes(at, difference))
            {
                *deltas.at_mut(change.row, change.node) ^= change.delta;
            }
            deltas
        };
        let is_case_code = Rc::ptr_eq(&code, &case.code);
        Ok(UpdateEffect {
            before: if is_case_code { case.encoded.c.clone() } else { code.encode_valid(&old).c },
            deltas: deltas_of(&differences),
            deltas_without_check: deltas_of(differences.get(..1).unwrap_or_default()),
            mean: (code.n() <= MOST_NODES_FOR_A_MEAN).then(|| code.update_cost().mean),
            differences,
            code,
        })
    }

    /// How many stored symbols change.
    pub fn changed(&self) -> usize {
        self.deltas.rows().flatten().filter(|&&delta| delta != 0).count()
    }

    /// How many of `changed` would stay as they are if there were no check.
    pub fn changed_by_check(&self) -> usize {
        let pairs = self.deltas.rows().flatten().zip(self.deltas_without_check.rows().flatten());
        pairs.filter(|&(&delta, &own)| delta != 0 && own == 0).count()
    }

    /// The nodes on which a symbol changes.
    pub fn nodes(&self) -> Vec<usize> {
        (0..self.code.n()).filter(|&node| self.deltas.rows().any(|row| row[node] != 0)).collect()
    }

    /// C after the update.
    pub fn after(&self) -> Matrix {
        Matrix::from_fn(self.before.height(), self.before.width(), |row, node| {
            self.before.at(row, node) ^ self.deltas.at(row, node)
        })
    }
}

/// The generators to set side by side, in their order. The case's own is always among them.
pub fn generators(case: &Case) -> Vec<Generator> {
    let own = case.code.generator();
    let mut all = Generator::compared();
    all.retain(|&generator| generator.serves(case.code.kind()));
    all.extend(Some(own).filter(|own| !all.contains(own)));
    all
}

/// Works out the update's effect under one generator.
pub fn compare(case: &Case, updating: UpdateSettings, generator: Generator) -> Comparison {
    let effect =
        code_with(case, generator).and_then(|code| UpdateEffect::new(case, code, updating));
    (generator, effect.map(Rc::new))
}

/// Builds the case's code with another generator: in the same field if it fits, or else in the smallest larger
/// one.
fn code_with(case: &Case, generator: Generator) -> Result<Rc<Code>> {
    if generator == case.code.generator() {
        return Ok(case.code.clone());
    }
    let mut spec = CodeSpec { generator, m: Some(case.code.m()), ..case.spec.clone() };
    // Such a generator picks the nodes' multipliers Δ itself, so the settings for them are dropped.
    if generator.descriptor().chooses_delta() {
        (spec.gamma, spec.delta) = (None, None);
    }
    let in_field = |m| CodeSpec { m, polynomial: None, ..spec.clone() }.build();
    let built = spec.build().or_else(|_| {
        let smallest = in_field(None)?;
        match smallest.code.m() > case.code.m() {
            true => Ok(smallest),
            false => in_field(Some(case.code.m() + 1)),
        }
    });
    Ok(built?.code)
}

/// The data after the update. `None` if the position is part of the CRC or hash, which the user cannot set.
pub fn applied(
    case: &Case,
    UpdateSettings { position, to }: UpdateSettings,
) -> Option<Vec<Symbol>> {
    let mut data = case.data().to_vec();
    *data.get_mut(position)? = to;
    Some(data)
}
