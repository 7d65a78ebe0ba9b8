#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::{Kernel, Program, scalar};
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::codec::random::{Purpose, Random};

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

fn kernels() -> impl Iterator<Item = Kernel> {
    Kernel::available().chain([
        #[cfg(target_arch = "x86_64")]
        super::gfni_model::KERNEL,
    ])
}

#[test]
fn every_kernel_gives_every_product_of_the_codecs_field() {
    let field = Field::standard(8);
    let bytes: Vec<u8> = (0..=255).collect();
    let product = |i: usize| field.mul((i / 256) as Symbol, (i % 256) as Symbol) as u8;
    let expected: Vec<u8> = (0..256 * 256).map(product).collect();
    for kernel in kernels() {
        let mut program = Program::new(kernel, (1, 1), (1, 256));
        let outputs: Vec<_> = (0..256).map(|row| program.target(0, row)).collect();
        program.add(&outputs, &[program.source(0, 0)], &|factor, _| factor as Symbol);
        let mut products = vec![0xaa; 256 * 256];
        program.run(&[&bytes], &mut [&mut products], 256);
        assert!(products == expected, "{}", kernel.name);
    }
}

/// Runs a random two-stage map on misaligned buffers, and returns the target with its margins.
fn random_map(kernel: Kernel, inputs: usize, outputs: usize, stripes: usize) -> Vec<u8> {
    let mut random = Random::new(stripes as u64, Purpose::Trial, 100 * inputs + outputs);
    let source: Vec<u8> = (0..1 + inputs * stripes).map(|_| random.below(256) as u8).collect();
    let mut program = Program::new(kernel, (1, inputs), (1, outputs));
    let from: Vec<_> = (0..inputs).map(|row| program.source(0, row)).collect();
    let to: Vec<_> = (0..outputs).map(|row| program.target(0, row)).collect();
    let between = program.temporaries(3);
    for (outputs, inputs) in [(&between[..], &from), (&to[1..], &from), (&to[..], &between)] {
        // Zeros and ones take paths of their own.
        let draw = |_| {
            let bound = if random.happens(0.4) { 2 } else { 256 };
            random.below(bound) as Symbol
        };
        let factors: Vec<Symbol> = (0..outputs.len() * inputs.len()).map(draw).collect();
        program.add(outputs, inputs, &|o, i| factors[o * inputs.len() + i]);
    }
    let mut target = vec![0xaa; 3 + outputs * stripes + 300];
    program.run(&[&source[1..]], &mut [&mut target[3..3 + outputs * stripes]], stripes);
    target
}

#[test]
fn every_kernel_agrees_with_the_scalar_one() {
    for stripes in [0, 1, 63, 256, 257, 1024, 2048 + 513] {
        for (inputs, outputs) in (1..=13).flat_map(|outputs| [1, 2, 7, 18].map(|i| (i, outputs))) {
            let expected = random_map(scalar::KERNEL, inputs, outputs, stripes);
            for kernel in kernels() {
                let same = random_map(kernel, inputs, outputs, stripes) == expected;
                assert!(same, "{}: {inputs} to {outputs} rows of {stripes}", kernel.name);
            }
        }
    }
}

#[test]
fn the_widest_instructions_are_chosen() {
    #[cfg(target_arch = "x86_64")]
    let expected = match is_x86_feature_detected!("avx2") {
        true if is_x86_feature_detected!("gfni") && is_x86_feature_detected!("avx512bw") => {
            "gfni-512"
        }
        true => "avx2",
        false => "scalar",
    };
    #[cfg(target_arch = "aarch64")]
    let expected = "neon";
    #[cfg(target_arch = "wasm32")]
    let expected = "simd128";
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64", target_arch = "wasm32")))]
    let expected = "scalar";
    assert_eq!(Kernel::fastest().name, expected);
}
