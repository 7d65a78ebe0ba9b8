//! A linear map on stripes, written as a list of small matrix products.
//!
//! A stripe is one message of the code. Stripes are stored in blocks, and a row holds the same symbol of
//! every stripe in a block (see `blocks.rs`). So one operation on rows serves all those stripes.

use super::{Kernel, MAX_INPUTS, Step, TILE};
use crate::algebra::Symbol;
use crate::bytes::blocks::{BLOCK_STRIPES, Buffer, block_widths};

const _: () = assert!(BLOCK_STRIPES.is_multiple_of(TILE));

/// Names one row of a program. The sources' rows are numbered first, then the targets', then temporaries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Row(u16);

impl Row {
    /// An input that is all zeros, and so costs nothing.
    pub const ZERO: Row = Row(u16::MAX);
}

/// Maps the rows of some source buffers to the rows of some target buffers, block by block.
pub struct Program {
    kernel: Kernel,
    /// The number of sources, and of rows in each.
    sources: (usize, usize),
    /// The number of targets, and of rows in each.
    targets: (usize, usize),
    /// Whether each row holds a value yet: the sources' rows, the targets', then temporaries.
    filled: Vec<bool>,
    steps: Vec<Step>,
    /// Memory for the temporaries, and for padded copies of a narrow block's rows.
    workspace: Buffer,
}

impl Program {
    /// `sources` and `targets` are each a number of buffers and the rows in each buffer.
    pub(crate) fn new(kernel: Kernel, sources: (usize, usize), targets: (usize, usize)) -> Program {
        let mut filled = vec![true; sources.0 * sources.1];
        filled.resize(filled.len() + targets.0 * targets.1, false);
        Program {
            kernel,
            sources,
            targets,
            filled,
            steps: Vec::new(),
            workspace: Buffer::default(),
        }
    }

    pub(crate) fn source(&self, buffer: usize, row: usize) -> Row {
        Row((buffer * self.sources.1 + row) as u16)
    }

    pub(crate) fn target(&self, buffer: usize, row: usize) -> Row {
        Row((self.source_rows() + buffer * self.targets.1 + row) as u16)
    }

    /// Makes `count` new rows for intermediate results.
    pub(crate) fn temporaries(&mut self, count: usize) -> Vec<Row> {
        let first = self.filled.len();
        self.filled.resize(first + count, false);
        (first..first + count).map(|row| Row(row as u16)).collect()
    }

    fn source_rows(&self) -> usize {
        self.sources.0 * self.sources.1
    }

    /// Adds Σ `factor(o, i)`·`inputs[i]` to each `outputs[o]`. Rows start at zero.
    pub(crate) fn add(
        &mut self,
        outputs: &[Row],
        inputs: &[Row],
        factor: &dyn Fn(usize, usize) -> Symbol,
    ) {
        let is_live = |row: Row| row != Row::ZERO && self.filled[usize::from(row.0)];
        let live: Vec<usize> = (0..inputs.len()).filter(|&i| is_live(inputs[i])).collect();
        let inputs: Vec<Row> = live.iter().map(|&i| inputs[i]).collect();
        let sums = outputs.iter().enumerate().map(|(o, &output)| {
            (output, live.iter().map(|&i| factor(o, i) as u8).collect::<Vec<u8>>())
        });
        // A temporary that gains nothing stays empty, and later sums leave it out.
        let first_temporary = self.source_rows() + self.targets.0 * self.targets.1;
        let sums = sums.filter(|(Row(output), factors)| {
            usize::from(*output) < first_temporary || factors.iter().any(|&factor| factor != 0)
        });
        // Outputs that share a step share its loads, but each pays for all the step's inputs.
        let (sparse, dense): (Vec<_>, Vec<_>) = sums.partition(|(_, factors)| {
            2 * factors.iter().filter(|&&factor| factor != 0).count() < factors.len()
        });
        let mut rest = &dense[..];
        for steps_left in (1..=dense.len().div_ceil(self.kernel.max_outputs)).rev() {
            let (sums, later) = rest.split_at(rest.len().div_ceil(steps_left));
            self.push_step(sums, &inputs);
            rest = later;
        }
        sparse.chunks(1).for_each(|sum| self.push_step(sum, &inputs));
    }

    /// Adds one step. Each of `sums` is an output row with its factor for each input.
    ///
    /// No other place makes a step, so this one checks what the kernels rely on.
    fn push_step(&mut self, sums: &[(Row, Vec<u8>)], inputs: &[Row]) {
        assert!((1..=self.kernel.max_outputs).contains(&sums.len()) && inputs.len() <= MAX_INPUTS);
        let mut step = Step {
            addends: Vec::new(),
            inputs: Vec::with_capacity(inputs.len()),
            outputs: Vec::with_capacity(sums.len()),
            accumulating: 0,
            factors: Vec::with_capacity(inputs.len() * sums.len()),
        };
        for (i, &Row(input)) in inputs.iter().enumerate() {
            assert!(usize::from(input) < self.filled.len());
            if matches!(sums, [(_, factors)] if factors[i] == 1) {
                step.addends.push(input);
            } else if sums.iter().any(|(_, factors)| factors[i] != 0) {
                step.inputs.push(input);
                step.factors.extend(sums.iter().map(|(_, factors)| factors[i]));
            }
        }
        for (r, &(Row(output), _)) in sums.iter().enumerate() {
            assert!(usize::from(output) >= self.source_rows(), "sources are read-only");
            let was_filled = std::mem::replace(&mut self.filled[usize::from(output)], true);
            step.accumulating |= u16::from(was_filled) << r;
            step.outputs.push(output);
        }
        self.steps.push(step);
    }

    /// Maps `stripes` stripes. Each buffer holds them in blocks, as `bytes::blocks` describes.
    pub fn run(&mut self, sources: &[&[u8]], targets: &mut [&mut [u8]], stripes: usize) {
        assert_eq!((sources.len(), targets.len()), (self.sources.0, self.targets.0));
        let (source_height, target_height) = (self.sources.1, self.targets.1);
        let source_rows = self.source_rows();
        let mut rows = Vec::with_capacity(self.filled.len());
        for (start, width) in block_widths(stripes) {
            let block = |rows: usize| start * rows..(start + width) * rows;
            let from = block(source_height);
            let to = block(target_height);
            let inputs = sources.iter().flat_map(|source| source[from.clone()].chunks_exact(width));
            let outputs =
                targets.iter_mut().flat_map(|target| target[to.clone()].chunks_exact_mut(width));

            let padded = width.next_multiple_of(TILE);
            // An odd number of cache lines, so that the rows do not compete for the same sets.
            let stride = padded + 64;
            rows.clear();
            if padded == width {
                rows.extend(inputs.map(|row| row.as_ptr().cast_mut()));
                rows.extend(outputs.map(<[u8]>::as_mut_ptr));
                let workspace = self.workspace.sized((self.filled.len() - rows.len()) * stride);
                rows.extend(workspace.chunks_exact_mut(stride).map(<[u8]>::as_mut_ptr));
                // SAFETY: `push_step` checked the steps, and that none writes to a source. The
                // table has every row, each `width` bytes or more, and all are still borrowed.
                unsafe { (self.kernel.run)(&self.steps, &rows, width) };
            } else {
                // Kernels work only on whole tiles, so a narrow last block is copied to padded rows.
                let workspace = self.workspace.sized(self.filled.len() * stride);
                for (copy, row) in workspace.chunks_exact_mut(stride).zip(inputs) {
                    copy[..width].copy_from_slice(row);
                }
                rows.extend(workspace.chunks_exact_mut(stride).map(<[u8]>::as_mut_ptr));
                // SAFETY: `push_step` checked the steps. The table has every row, each a part of
                // the workspace of more than `padded` bytes.
                unsafe { (self.kernel.run)(&self.steps, &rows, padded) };
                for (row, copy) in outputs.zip(workspace.chunks_exact(stride).skip(source_rows)) {
                    row.copy_from_slice(&copy[..width]);
                }
            }
        }
    }
}
