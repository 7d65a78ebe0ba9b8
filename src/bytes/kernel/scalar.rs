//! The fallback kernel: it sums multiples of byte rows one byte at a time, with no vector instructions.
//!
//! It multiplies with the codec's own GF(256), so the other kernels are tested against it.

use super::{Kernel, Step};
use crate::algebra::field::Field;

pub(super) const KERNEL: Kernel = Kernel { name: "scalar", max_outputs: 1, run };

/// Runs the steps in order. `rows` points to each row, and a row has `width` bytes.
///
/// A step here has one output. The output is cleared unless the step adds to it. It then gains each input
/// times its factor, and each addend as it is.
///
/// # Safety
/// As for [`Kernel::run`].
unsafe fn run(steps: &[Step], rows: &[*mut u8], width: usize) {
    let field = Field::standard(8);
    for step in steps {
        let output = rows[usize::from(step.outputs[0])];
        // `accumulating` has a bit for each output that keeps its old value.
        if step.accumulating == 0 {
            // SAFETY: an output can be written for `width` bytes.
            unsafe { output.write_bytes(0, width) };
        }
        // An addend is an input whose factor is 1.
        let addends = step.addends.iter().map(|addend| (addend, &1));
        for (&input, &factor) in step.inputs.iter().zip(&step.factors).chain(addends) {
            let input = rows[usize::from(input)];
            for at in 0..width {
                // SAFETY: both rows are `width` bytes long, and the output can be written.
                unsafe {
                    *output.add(at) ^= field.mul(factor.into(), (*input.add(at)).into()) as u8;
                }
            }
        }
    }
}
