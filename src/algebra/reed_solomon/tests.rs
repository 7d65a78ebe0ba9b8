use super::*;

fn decode(field: &Field, code: &ReedSolomon, word: &[u16], erased: &[usize]) -> Option<Vec<u16>> {
    let mut punctured = Punctured::default();
    punctured.extend(field, code, &(0..word.len()).collect::<Vec<_>>());
    let mut syndromes = Syndromes::default();
    syndromes.update(field, &punctured, word);
    let mut corrector = Corrector::default();
    corrector.decode(field, &punctured, syndromes.values(), erased).then(|| {
        let mut corrected = word.to_vec();
        corrector.apply(&mut corrected);
        corrected
    })
}

/// Data and parity are given highest degree first, as their sources print them.
fn assert_known_answer(bits: u32, first_root: usize, data: &[u16], parity: &[u16]) {
    let field = Field::standard(bits);
    let codeword: Vec<u16> = data.iter().chain(parity).rev().copied().collect();
    let g = generator_polynomial(&field, parity.len(), first_root);
    let information = Matrix::from_fn(1, data.len(), |_, i| data[data.len() - 1 - i]);
    let encoded = information.times(&field, &systematic_rows(&field, &g, codeword.len()));
    assert_eq!(encoded.row(0), codeword);

    let code = ReedSolomon::with_roots(&field, codeword.len(), data.len(), first_root);
    for errors in 0..=parity.len() / 2 {
        let erased: Vec<usize> = (errors..parity.len() - errors).map(|i| 2 + i).collect();
        let mut word = codeword.clone();
        (2..2 + errors + erased.len()).for_each(|position| word[position] ^= 5);
        assert_eq!(decode(&field, &code, &word, &erased), Some(codeword.clone()));
    }
}

#[test]
fn matches_the_qr_code_standard() {
    let data = [&[0x10, 0x20, 0x0C, 0x56, 0x61, 0x80][..], &[0xEC, 0x11].repeat(5)].concat();
    let parity = [0xA5, 0x24, 0xD4, 0xC1, 0xED, 0x36, 0xC7, 0x87, 0x2C, 0x55];
    assert_known_answer(8, 0, &data, &parity);
}

#[test]
fn matches_matlab_rsenc() {
    assert_known_answer(3, 1, &[2, 7, 3], &[3, 6, 7, 6]);
}

#[test]
fn decodes_every_word_in_reach_and_no_other_with_zero_as_a_point() {
    let field = Field::standard(3);
    let code = ReedSolomon::cauchy(&field, vec![0, 3, 4, 5, 7], 1);
    let codewords: Vec<Vec<u16>> =
        (0..8).map(|c| code.multipliers.iter().map(|&v| field.mul(c, v)).collect()).collect();
    for erased in [&[][..], &[0], &[2], &[1, 4], &[0, 1, 2, 3], &[0, 1, 2, 3, 4]] {
        for packed in 0..1u32 << 15 {
            let word: Vec<u16> = (0..5).map(|j| (packed >> (3 * j) & 7) as u16).collect();
            let in_reach = codewords.iter().find(|codeword| {
                let errors = (0..5).filter(|j| !erased.contains(j) && codeword[*j] != word[*j]);
                2 * errors.count() + erased.len() <= 4
            });
            assert_eq!(decode(&field, &code, &word, erased).as_ref(), in_reach);
        }
    }
}

#[test]
fn grown_syndromes_equal_fresh_ones() {
    let field = Field::standard(5);
    let code = ReedSolomon::with_roots(&field, 20, 4, 1);
    let word: Vec<u16> = (0..20).map(|j| field.exp(j * j + 3)).collect();
    let mut punctured = Punctured::default();
    let (mut eager, mut lazy) = (Syndromes::default(), Syndromes::default());
    let growth = [&[7, 2][..], &[0, 9, 19], &[3], &[4, 5], &[11, 12, 13], &[], &[1, 6]];
    for (round, positions) in growth.into_iter().enumerate() {
        punctured.extend(&field, &code, positions);
        let mut fresh = Syndromes::default();
        fresh.update(&field, &punctured, &word);
        eager.update(&field, &punctured, &word);
        assert_eq!(eager.values(), fresh.values());
        if round % 2 == 0 {
            lazy.update(&field, &punctured, &word);
            assert_eq!(lazy.values(), fresh.values());
        }
    }
}
