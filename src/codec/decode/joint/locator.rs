//! The joint decoder's search for honest nodes in an MSR code.
//!
//! P̃ is the matrix that `decode/msr.rs` builds from the answers, with a row and a column for each node. An
//! honest node's row is a Reed–Solomon word that is wrong only at the liars. So one locator, the polynomial
//! whose roots are the liars' points, serves all those rows.
//!
//! Each node gives linear equations for that locator either way. If it is honest, its row's
//! syndromes obey the locator. If it lies, its point is a root. The search guesses which.
//!
//! The first rows belong to the dropped nodes (see `Shape::dropped`), which cannot lie. Spare nodes are
//! those read beyond k. A dive is one pass through the rows in random order, which guesses each to be
//! honest.

use super::Searcher;
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::algebra::matrix::Matrix;
use crate::algebra::reed_solomon::Corrector;
use crate::codec::decode::msr::MsrSolver;
use crate::codec::decode::trace::{Evidence, SharedLocator};
use crate::codec::random::{Purpose, Random};

/// Up to this many liars, both guesses are tried for every node: at most 2^12 locators.
const EXHAUSTIVE_LIARS: usize = 12;
/// With more possible liars the search dives, at most this many times.
const MAX_DIVES: usize = 512;
/// The budget of field multiplications for one round's search.
const MAX_MULTIPLICATIONS: usize = 1 << 24;

/// Looks for the locator, and has `searcher` decode from the nodes that it clears. With few spare nodes
/// every guess is tried, and with more the search dives. `syndromes` has a row for each row of P̃.
pub(super) fn search(searcher: &mut Searcher, solver: &MsrSolver, syndromes: Matrix, seed: u64) {
    let (code, read) = (searcher.code, searcher.received.nodes.len());
    let (spare, dropped) = (read - code.k(), code.shape.dropped());
    if spare < 2 {
        return;
    }
    let rows: Vec<usize> = (0..syndromes.height()).collect();
    let field = &*code.field;
    let ones = vec![1; rows.len()];
    let powers = Matrix::powers(field, &ones, solver.rows.code.points(), spare).transposed();
    let path = Vec::with_capacity(rows.len());
    let mut guesser = Guesser { searcher, field, solver, syndromes, powers, path, work: 0 };
    if spare - 1 <= EXHAUSTIVE_LIARS {
        return guesser.descend(Locators::up_to(spare - 1), &rows, true);
    }

    let suspects = guesser.plain_suspects();
    let mut random = Random::new(seed, Purpose::Search, read);
    let mut order = rows;
    for dive in 0..MAX_DIVES {
        // r honest rows give enough equations for r / (r + 1) of the spare nodes to be liars.
        let honest_rows = 3 + dive / 2 % 4;
        let mut locators = Locators::up_to(spare * honest_rows / (honest_rows + 1));
        guesser.path.clear();
        // Colluders can make honest nodes look suspect, so every other dive starts clean.
        if dive % 2 == 0 && suspects.len() < locators.dimension() {
            suspects.iter().for_each(|&row| guesser.accuse(&mut locators, row));
        }
        random.shuffle(&mut order[dropped..]);
        guesser.descend(locators, &order, false);
        if guesser.is_over() {
            return;
        }
    }
}

/// What is assumed of the node at this row of P̃.
#[derive(Clone, Copy)]
enum Guess {
    Honest(usize),
    Lying(usize),
}

/// The state of one round's search for a locator.
struct Guesser<'a, 's> {
    searcher: &'a mut Searcher<'s>,
    field: &'s Field,
    solver: &'a MsrSolver,
    syndromes: Matrix,
    /// A locator's product with row i is its value at row i's point.
    powers: Matrix,
    /// The guesses that led to the current locators.
    path: Vec<Guess>,
    /// About how many multiplications have been done, against `MAX_MULTIPLICATIONS`.
    work: usize,
}

impl Guesser<'_, '_> {
    fn is_over(&self) -> bool {
        self.searcher.is_over() || self.work > MAX_MULTIPLICATIONS
    }

    fn is_dropped(&self, row: usize) -> bool {
        row < self.searcher.code.shape.dropped()
    }

    /// The nodes blamed by rows that decode alone with syndromes to spare.
    ///
    /// A sparse generator hides most single-symbol lies from the rows of its unit columns.
    fn plain_suspects(&self) -> Vec<usize> {
        let mut corrector = Corrector::default();
        let mut blamed = vec![false; self.syndromes.height()];
        for syndromes in self.syndromes.rows() {
            let decoded = corrector.decode(self.field, &self.solver.rows.code, syndromes, &[]);
            if decoded && 2 * corrector.errors().len() + 2 <= syndromes.len() {
                corrector.errors().iter().for_each(|&(row, _)| blamed[row] = true);
            }
        }
        (0..blamed.len()).filter(|&row| blamed[row]).collect()
    }

    /// Guesses that this row's node lies, and keeps only the locators with a root at its point.
    fn accuse(&mut self, locators: &mut Locators, row: usize) {
        self.work += locators.constrain(self.field, self.powers.row(row));
        self.path.push(Guess::Lying(row));
    }

    /// Guesses each row in turn honest and then, if `may_accuse`, lying, until one locator is left.
    fn descend(&mut self, mut locators: Locators, mut rows: &[usize], may_accuse: bool) {
        while let Some((&row, later)) = rows.split_first().filter(|_| locators.dimension() > 1) {
            rows = later;
            if self.is_over() {
                return;
            }
            if locators.all_satisfy(self.field, self.powers.row(row)) {
                continue;
            }
            let mut narrowed = locators.clone();
            for equation in self.syndromes.row(row).windows(locators.width) {
                self.work += narrowed.constrain(self.field, equation);
            }
            if narrowed.dimension() == locators.dimension() {
                continue;
            }
            let depth = self.path.len();
            self.path.push(Guess::Honest(row));
            // With fewer liars than assumed, a dive is complete before one locator is left.
            if !may_accuse && narrowed.dimension() > 1 {
                self.examine(&narrowed);
            }
            self.descend(narrowed, rows, may_accuse);
            if !may_accuse || self.is_dropped(row) {
                return;
            }
            self.path.truncate(depth);
            self.accuse(&mut locators, row);
        }
        self.examine(&locators);
    }

    /// Trusts the other nodes if the lowest locator has all its roots at nodes and fits their rows.
    fn examine(&mut self, locators: &Locators) {
        let Some(locator) = locators.basis().next().filter(|_| !self.searcher.is_over()) else {
            return;
        };
        self.searcher.search.guesses += 1;
        let is_root = |row: usize| self.field.dot(locator, self.powers.row(row)) == 0;
        let obeys = |row: usize| {
            self.syndromes
                .row(row)
                .windows(locator.len())
                .all(|window| self.field.dot(window, locator) == 0)
        };
        // Backwards, since the first rows have usually been used to solve for it.
        if !(0..self.syndromes.height()).rev().all(|row| obeys(row) || is_root(row)) {
            return;
        }
        let (roots, others): (Vec<usize>, Vec<usize>) =
            (0..self.syndromes.height()).partition(|&row| is_root(row));
        let degree = locator.iter().rposition(|&coefficient| coefficient != 0);
        if degree != Some(roots.len()) || roots.iter().any(|&row| self.is_dropped(row)) {
            return;
        }
        let (code, evidence) = (self.searcher.code, self.evidence(locator, &roots));
        let dropped = code.shape.dropped();
        let trusted: Vec<usize> =
            others[dropped..][..code.k()].iter().map(|row| row - dropped).collect();
        // A rough cost of decoding from k nodes, which takes a few products of α × α matrices.
        self.work += 8 * code.alpha().pow(3);
        self.searcher.try_decode_from(&trusted);
        self.searcher.search.evidence = Evidence::Locator(evidence);
    }

    /// The record for a trace of how the guesses in `path` gave this locator.
    fn evidence(&self, locator: &[Symbol], roots: &[usize]) -> SharedLocator {
        let nodes = &self.solver.rows.nodes;
        let (mut picked, mut accused) = (Vec::new(), Vec::new());
        let mut equations = Matrix::zero(0, locator.len());
        for &guess in &self.path {
            if let Guess::Honest(row) = guess {
                picked.push(nodes[row]);
                self.syndromes
                    .row(row)
                    .windows(locator.len())
                    .for_each(|window| equations.push_row(window));
            }
        }
        for &guess in &self.path {
            if let Guess::Lying(row) = guess {
                accused.push(nodes[row]);
                equations.push_row(&self.powers.row(row)[..locator.len()]);
            }
        }
        let mut roots: Vec<usize> = roots.iter().map(|&row| nodes[row]).collect();
        roots.sort();
        SharedLocator { picked, accused, equations, locator: locator.to_vec(), roots }
    }
}

/// The polynomials that satisfy the equations so far, as a basis of monic ones of rising degree.
#[derive(Clone)]
struct Locators {
    /// The number of coefficients in each polynomial.
    width: usize,
    /// The basis polynomials, one after another, each with its lowest degree first.
    coefficients: Vec<Symbol>,
}

impl Locators {
    /// All polynomials of at most this degree.
    fn up_to(degree: usize) -> Locators {
        let width = degree + 1;
        let coefficients = (0..width * width).map(|i| Symbol::from(i % (width + 1) == 0)).collect();
        Locators { width, coefficients }
    }

    fn dimension(&self) -> usize {
        self.coefficients.len() / self.width
    }

    fn basis(&self) -> impl Iterator<Item = &[Symbol]> {
        self.coefficients.chunks_exact(self.width)
    }

    fn all_satisfy(&self, field: &Field, equation: &[Symbol]) -> bool {
        self.basis().all(|locator| field.dot(locator, equation) == 0)
    }

    /// Keeps the polynomials whose product with `equation` is 0. Returns the multiplications done.
    fn constrain(&mut self, field: &Field, equation: &[Symbol]) -> usize {
        let (width, size) = (self.width, self.coefficients.len());
        let misses = self.basis().map(|locator| field.dot(locator, equation));
        let Some((pivot, miss)) = misses.enumerate().find(|&(_, miss)| miss != 0) else {
            return size;
        };
        let (lower, higher) = self.coefficients.split_at_mut((pivot + 1) * width);
        let inverse = field.inv(miss);
        for locator in higher.chunks_exact_mut(width) {
            let factor = field.mul(inverse, field.dot(locator, equation));
            field.add_scaled(locator, &lower[pivot * width..], factor);
        }
        self.coefficients.drain(pivot * width..(pivot + 1) * width);
        2 * size
    }
}
