//! Builds the program of row operations that turns the columns of k honest nodes into the message.
//!
//! The message fills a matrix U, and a node holds U times its column of the generator G.
//! - MSR: U is [Z₁ Z₂], two symmetric blocks. Node a's column of G is its vector g_a above λ_a·g_a, where
//!   λ_a is entry a of Δ's diagonal. Ḡ is all the vectors side by side.
//! - MBR: U is a symmetric block A₁, with A₂ below it and A₂ᵀ beside it. G is k rows G_k above the rows S.
//!
//! To add and to subtract are both XOR. `Program::add` adds a matrix times some rows onto other rows.

use super::source_rows;
use crate::algebra::matrix::Matrix;
use crate::bytes::kernel::{Kernel, Program, Row};
use crate::{Code, Kind};

/// From the columns of `nodes`, which are k different nodes, to the message.
pub fn decoder(kernel: Kernel, code: &Code, nodes: &[usize]) -> Program {
    let mut program = Program::new(kernel, (code.k(), code.alpha()), (1, code.message_length()));
    // For each cell of U, the output row of its message symbol. A mirror or an empty cell has `Row::ZERO`.
    let mut outputs = vec![vec![Row::ZERO; code.g().height()]; code.alpha()];
    for position in 0..code.message_length() {
        for cell in code.layout.placements(position).take(1) {
            outputs[cell.row][cell.column] = program.target(0, position);
        }
    }
    match code.kind() {
        Kind::Msr => decode_msr(&mut program, code, nodes, &outputs),
        Kind::Mbr => decode_mbr(&mut program, code, nodes, &outputs),
    }
    program
}

/// Adds the MBR steps. Y is the nodes' columns side by side, split after its first k rows.
///
/// First A₂ = Y_lower·G_k⁻¹, then the upper triangle of A₁ = (Y_upper − A₂ᵀ·S)·G_k⁻¹.
fn decode_mbr(program: &mut Program, code: &Code, nodes: &[usize], outputs: &[Vec<Row>]) {
    let (k, d) = (code.k(), code.d());
    let inverse = code.inverse_at(nodes);
    let s = Matrix::from_fn(d - k, k, |row, a| code.g_column(nodes[a])[k + row]);
    let s_inverse = s.times(&code.field, &inverse);
    for (row, cells) in outputs.iter().enumerate().skip(k) {
        program.add(&cells[..k], &source_rows(program, k, row), &|output, input| {
            inverse.at(input, output)
        });
    }
    for row in 0..k {
        let mut inputs = source_rows(program, k, row);
        inputs.extend(outputs[k..].iter().map(|a2| a2[row]));
        program.add(&outputs[row][row..k], &inputs, &|output, input| {
            if input < k {
                inverse.at(input, row + output)
            } else {
                s_inverse.at(input - k, row + output)
            }
        });
    }
}

/// Adds the MSR steps, which solve for Z₂ and Z₁ a row at a time. α is the height of a node's column.
///
/// Shortening a code drops some nodes, which hold zeros. With those there are α + 1 columns
/// y_a = Z₁·g_a + λ_a·Z₂·g_a. Each pair gives an entry of Q = ḠᵀZ₂Ḡ, and row a of Q gives
/// w_a = Z₂·g_a. Then Z₁·g_a = y_a + λ_a·w_a.
///
/// Row r of either Z is known left of its diagonal from the rows above. So it takes entry r of only
/// α − r of the w_a, and the other half of their entries is never computed.
fn decode_msr(program: &mut Program, code: &Code, read_nodes: &[usize], outputs: &[Vec<Row>]) {
    let (field, alpha) = (&code.field, code.alpha());
    let (nodes, inverses) = pivot_order(code, read_nodes);
    let y = |program: &Program, a: usize, row: usize| {
        let buffer = read_nodes.iter().position(|&node| node == nodes[a]);
        buffer.map_or(Row::ZERO, |buffer| program.source(buffer, row))
    };
    let lambda = |a: usize| code.delta()[nodes[a]];
    let below_diagonal: Vec<Vec<Row>> = (0..=alpha).map(|a| program.temporaries(a)).collect();
    let others = |a: usize| (0..=alpha).filter(move |&b| b != a).collect::<Vec<usize>>();
    let q_row = |a: usize| -> Vec<Row> {
        others(a).iter().map(|&b| below_diagonal[a.max(b)][a.min(b)]).collect()
    };

    // Q_ab = (g_bᵀ·y_a + g_aᵀ·y_b) / (λ_a + λ_b)
    for a in 0..=alpha {
        let others = others(a);
        let column = (0..alpha).map(|row| y(program, a, row));
        program.add(&q_row(a), &column.collect::<Vec<_>>(), &|output, input| {
            field.div(
                code.node_vector(nodes[others[output]])[input],
                lambda(a) ^ lambda(others[output]),
            )
        });
    }
    let w: Vec<Vec<Row>> = (0..alpha).map(|a| program.temporaries(alpha - a)).collect();
    for (a, w) in w.iter().enumerate() {
        let inverse = code.inverse_at(&others(a).iter().map(|&b| nodes[b]).collect::<Vec<_>>());
        program.add(w, &q_row(a), &|output, input| inverse.at(input, output));
    }

    for row in 0..alpha {
        let unknown = alpha - row;
        let inverse = &inverses[unknown - 1];
        let known = Matrix::from_fn(row, unknown, |c, a| code.node_vector(nodes[a])[c]);
        let known = known.times(field, inverse);
        // Solves for this row of the block at `offset`, where Z·g_a is `scale(a)`·w_a.
        let solve = |program: &mut Program, offset: usize, scale: &dyn Fn(usize) -> u16| {
            let cells = &outputs[row][offset + row..offset + alpha];
            let wanted = cells.iter().take_while(|&&cell| cell != Row::ZERO).count();
            let above = outputs[..row].iter().map(|cells| cells[offset + row]);
            let inputs: Vec<Row> = w[..unknown].iter().map(|w| w[row]).chain(above).collect();
            let factor = |output: usize, input: usize| match input.checked_sub(unknown) {
                None => field.mul(scale(input), inverse.at(input, output)),
                Some(earlier_row) => known.at(earlier_row, output),
            };
            program.add(&cells[..wanted], &inputs, &factor);
        };
        solve(program, alpha, &|_| 1);
        // If this row of Z₁ holds message symbols, w_a is reused for Z₁·g_a / λ_a.
        if outputs[row][row] != Row::ZERO {
            for (a, w) in w[..unknown].iter().enumerate() {
                program.add(&[w[row]], &[y(program, a, row)], &|_, _| field.inv(lambda(a)));
            }
            solve(program, 0, &lambda);
        }
    }
}

/// Orders the nodes, dropped ones included, so that for each m ≤ α the last m rows of Ḡ are
/// invertible at the first m nodes. Returns the order and those inverses.
fn pivot_order(code: &Code, read_nodes: &[usize]) -> (Vec<usize>, Vec<Matrix>) {
    let alpha = code.alpha();
    let mut nodes: Vec<usize> =
        code.shape.dropped_nodes().rev().chain(read_nodes.to_vec()).collect();
    let mut extend = |m: usize| {
        (m - 1..=alpha).find_map(|candidate| {
            nodes.swap(m - 1, candidate);
            Matrix::from_fn(m, m, |r, a| code.node_vector(nodes[a])[alpha - m + r])
                .inverse(&code.field)
        })
    };
    let inverses = (1..=alpha).map(|m| extend(m).expect("the rows of Ḡ are independent")).collect();
    (nodes, inverses)
}
