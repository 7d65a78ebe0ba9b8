//! The `direct` and `tuned` generators, which use the diagonals of Z₁ and Z₂ to make updates sparse.
//!
//! The message matrix U is the symmetric α × α blocks Z₁ and Z₂ side by side, and the nodes store C = U·G.
//! Node j's column of G is its column of Ḡ, above the same times its factor λⱼ. `Shape::dropped` and
//! `Shape::unit_node` explain dropped nodes and unit nodes.
//!
//! Row a of C is a codeword that is fixed by row a of U. The two diagonal cells Z₁\[a\]\[a\] and
//! Z₂\[a\]\[a\] reach no other row, so they can set that codeword at two nodes, its *pins*, to
//! anything. Some message symbols are those pinned values. Each of the others goes into one cell
//! off the diagonal, and the diagonal cancels it at the pins.

use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::algebra::matrix::Matrix;
use crate::codec::code::Code;
use crate::codec::layout::Placement;
use crate::codec::parameters::Shape;
use crate::codec::tuning::Tuning;

/// The same cell of Z₁ and of Z₂.
type Pair = [Symbol; 2];

/// The way that one of these generators fills U.
#[derive(Clone)]
pub(in crate::codec) struct Sparse {
    /// The two pinned nodes of each row.
    pins: Vec<[usize; 2]>,
    /// Where each message symbol goes.
    slots: Vec<Slot>,
}

#[derive(Clone, Copy)]
enum Slot {
    /// The symbol is what this row of C holds at its first (0) or second (1) pin.
    Pinned { row: usize, pin: usize },
    /// `direction` times the symbol is added to cells (a, b) and (b, a), and the dot product of
    /// those cells with `reader` gives it back.
    Cell { a: usize, b: usize, direction: Pair, reader: Pair },
}

impl Slot {
    /// The slot for a symbol that is added along `direction` in cell (a, b), with a reader that recovers
    /// it.
    ///
    /// `other` is the direction of the symbol that shares the cell. If none does, it is any
    /// direction but this one's.
    fn cell(field: &Field, [a, b]: [usize; 2], direction: Pair, other: Pair) -> Slot {
        let blind_to_other = [other[1], other[0]];
        let scale = field.inv(field.dot(&blind_to_other, &direction));
        Slot::Cell { a, b, direction, reader: scaled(field, blind_to_other, scale) }
    }
}

impl Sparse {
    /// The filling of `direct`. The message is what the last k nodes store: node n − k, then the unit
    /// nodes.
    pub fn direct(shape: Shape, field: &Field, delta: &[Symbol]) -> Sparse {
        let alpha = shape.alpha();
        let lambda = |a: usize| delta[shape.unit_node(a)];
        let mut slots: Vec<Slot> = (0..alpha).map(|row| Slot::Pinned { row, pin: 0 }).collect();
        for a in 0..shape.k - 1 {
            // Row b of unit node a is Z₁[a][b] + λ_a·Z₂[a][b]. Along (λ_b, 1) that changes,
            // while row a of unit node b, which reads the same cell with λ_b, does not.
            slots.extend((0..alpha).map(|b| match lambda(a) ^ lambda(b) {
                0 => Slot::Pinned { row: a, pin: 1 },
                gap => {
                    let direction = scaled(field, [lambda(b), 1], field.inv(gap));
                    Slot::Cell { a, b, direction, reader: [1, lambda(a)] }
                }
            }));
        }
        let pins = (0..alpha).map(|row| [shape.n - shape.k, shape.unit_node(row)]).collect();
        Sparse { pins, slots }
    }

    /// The filling of `tuned`. The message is node 0's column, node 1's first k − 1 symbols, then the cells
    /// row by row.
    pub fn tuned(shape: Shape, field: &Field, g: &Matrix, tuning: &Tuning) -> Sparse {
        let alpha = shape.alpha();
        let free = shape.k - 1;
        let Tuning { pole, residue, offset, ref delta } = *tuning;
        // With the tuned Δ, this direction in cell (a, b) makes row b vanish on nodes 0 to α.
        let vanishing = |a: usize| {
            let point = field.exp(shape.unit_node(a));
            let pair = [field.mul(offset, point ^ pole) ^ residue, point ^ pole];
            scaled(field, pair, field.inv(field.mul(g.at(a, 0), 1 ^ point)))
        };
        let directions: Vec<Pair> = (0..free).map(vanishing).collect();

        let mut slots: Vec<Slot> = (0..alpha).map(|row| Slot::Pinned { row, pin: 0 }).collect();
        slots.extend((0..free).map(|row| Slot::Pinned { row, pin: 1 }));
        for a in 0..free {
            for b in a + 1..free {
                slots.push(Slot::cell(field, [a, b], directions[a], directions[b]));
                slots.push(Slot::cell(field, [a, b], directions[b], directions[a]));
            }
            // A dropped node stores zeros, which leaves these cells one direction.
            let tied = |b| Slot::cell(field, [a, b], [delta[shape.unit_node(b)], 1], [1, 0]);
            slots.extend((free..alpha).map(tied));
        }
        let second_pin = |row| if row < free { 1 } else { shape.unit_node(row) };
        Sparse { pins: (0..alpha).map(|row| [0, second_pin(row)]).collect(), slots }
    }

    /// The matrix U for a message. The cells off the diagonal are filled first. Each row's diagonal then
    /// makes up what its pins lack.
    pub fn arrange(&self, code: &Code, message: &[Symbol]) -> Matrix {
        let (field, alpha) = (&*code.field, code.alpha());
        let mut u = Matrix::zero(alpha, 2 * alpha);
        let mut pinned = vec![[0; 2]; alpha];
        for (slot, &symbol) in self.slots.iter().zip(message) {
            match *slot {
                Slot::Pinned { row, pin } => pinned[row][pin] = symbol,
                Slot::Cell { a, b, direction, .. } => {
                    for (row, column) in [(a, b), (b, a)] {
                        *u.at_mut(row, column) ^= field.mul(symbol, direction[0]);
                        *u.at_mut(row, alpha + column) ^= field.mul(symbol, direction[1]);
                    }
                }
            }
        }
        for (row, wanted) in pinned.into_iter().enumerate() {
            let lacking = [0, 1].map(|pin| wanted[pin] ^ self.pinned_value(code, &u, row, pin));
            [*u.at_mut(row, row), *u.at_mut(row, alpha + row)] = self.diagonal(code, row, lacking);
        }
        u
    }

    /// The message that U holds: the inverse of `arrange`.
    pub fn read(&self, code: &Code, u: &Matrix) -> Vec<Symbol> {
        let symbol = |slot: &Slot| match *slot {
            Slot::Pinned { row, pin } => self.pinned_value(code, u, row, pin),
            Slot::Cell { a, b, reader, .. } => {
                code.field.dot(&reader, &[u.at(a, b), u.at(a, code.alpha() + b)])
            }
        };
        self.slots.iter().map(symbol).collect()
    }

    /// The cells of U that a 1 at this message position fills, those off the diagonal first.
    ///
    /// There are at most eight: (a, b), (b, a), (a, a) and (b, b), in each of Z₁ and Z₂.
    pub fn footprint(&self, code: &Code, position: usize) -> Vec<Placement> {
        let (field, alpha) = (&code.field, code.alpha());
        let mut cells = Vec::with_capacity(8);
        let mut place = |row, column, [z1, z2]: Pair| {
            cells.push(Placement { row, column, factor: z1 });
            cells.push(Placement { row, column: alpha + column, factor: z2 });
        };
        match self.slots[position] {
            Slot::Pinned { row, pin } => {
                place(row, row, self.diagonal(code, row, [pin == 0, pin == 1].map(Symbol::from)));
            }
            Slot::Cell { a, b, direction, .. } => {
                place(a, b, direction);
                place(b, a, direction);
                for (row, column) in [(a, b), (b, a)] {
                    let spill = self.pins[row].map(|node| {
                        let g = code.g_column(node);
                        field.dot(&direction, &[g[column], g[alpha + column]])
                    });
                    place(row, row, self.diagonal(code, row, spill));
                }
            }
        }
        cells.retain(|cell| cell.factor != 0);
        cells
    }

    /// The (row, node) at which C holds this message symbol as it is, if the filling provides one.
    pub fn plain_cell(&self, code: &Code, position: usize) -> Option<(usize, usize)> {
        match self.slots[position] {
            Slot::Pinned { row, pin } => Some((row, self.pins[row][pin])),
            // Unit node a reads a cell with (1, λ_a). Only `direct` pins that node, and reads so.
            Slot::Cell { a, b, .. } => {
                let node = code.shape.unit_node(a);
                (self.pins[a][1] == node).then_some((b, node))
            }
        }
    }

    /// What U puts in this row of C at the row's first (0) or second (1) pin.
    fn pinned_value(&self, code: &Code, u: &Matrix, row: usize, pin: usize) -> Symbol {
        code.field.dot(u.row(row), code.g_column(self.pins[row][pin]))
    }

    /// The diagonal cells that add `values` at a row's pins. At node j they add
    /// (z₁ + λⱼ·z₂)·Ḡ\[row\]\[j\], and the pins differ in λ and have no zero in that row of Ḡ.
    fn diagonal(&self, code: &Code, row: usize, values: Pair) -> Pair {
        let field = &code.field;
        let nodes = self.pins[row];
        let sums = [0, 1].map(|pin| field.div(values[pin], code.g_column(nodes[pin])[row]));
        let lambdas = nodes.map(|node| code.delta()[node]);
        let z2 = field.div(sums[0] ^ sums[1], lambdas[0] ^ lambdas[1]);
        [sums[0] ^ field.mul(lambdas[0], z2), z2]
    }
}

fn scaled(field: &Field, [z1, z2]: Pair, factor: Symbol) -> Pair {
    [field.mul(factor, z1), field.mul(factor, z2)]
}
