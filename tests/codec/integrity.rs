use regenlab::{Check, Code, DecodeOptions, Digest, Kind};

use crate::support::Dice;

#[test]
fn a_sealed_message_is_recovered_with_no_digest() {
    for &kind in Kind::ALL {
        let code = Code::builder(kind, 12, 4, 6).m(8).build().unwrap();
        for check in [Check::Crc { symbols: 4 }, Check::Hash { symbols: 4 }] {
            let data = Dice::new(1).symbols(&code, code.message_length() - 4);
            let message = code.seal(&data, check).unwrap();
            assert!(message.starts_with(&data));
            let mut nodes: Vec<_> =
                code.encode(&message).unwrap().c.to_columns().into_iter().map(Some).collect();
            nodes[1].as_mut().unwrap()[0] ^= 77;
            let decoded = code.decode(&nodes, &DecodeOptions::with_check(check)).unwrap();
            assert_eq!(
                (decoded.message, decoded.located, decoded.candidates),
                (Some(message), vec![1], 2)
            );
        }
    }
}

#[test]
fn k_colluders_forge_a_coded_hash_but_not_a_digest() {
    let (code, check) =
        (Code::builder(Kind::Msr, 9, 3, 4).m(8).build().unwrap(), Check::Hash { symbols: 4 });
    let [truth, forgery] = [[1, 2], [3, 4]].map(|data| code.seal(&data, check).unwrap());
    let [honest, forged] =
        [&truth, &forgery].map(|message| code.encode(message).unwrap().c.to_columns());
    let nodes: Vec<_> = forged[..3].iter().chain(&honest[3..]).cloned().map(Some).collect();
    let decode = |options| code.decode(&nodes, &options).unwrap().message;
    assert_eq!(decode(DecodeOptions::with_check(check)), Some(forgery));
    assert_eq!(decode(DecodeOptions::with_digest(Digest::of(&truth))), Some(truth));
}

/// Users store these, so they may never change.
#[test]
fn digests_and_seals_are_stable() {
    let digest = Digest::of(&[0, 4, 0x1234]);
    assert_eq!(digest.to_string(), blake3::hash(&[0, 0, 4, 0, 0x34, 0x12]).to_hex().as_str());
    assert_eq!(digest.to_string().parse(), Ok(digest));

    let code = Code::builder(Kind::Msr, 5, 3, 4).m(8).build().unwrap();
    let hash = blake3::hash(&[1, 0, 2, 0, 3, 0, 4, 0]);
    let expected = [1, 2, 3, 4, hash.as_bytes()[0].into(), hash.as_bytes()[1].into()];
    assert_eq!(code.seal(&[1, 2, 3, 4], Check::Hash { symbols: 2 }).unwrap(), expected);
    // Two leading 0xFF cancel the register's ones, which leaves x^16 mod the polynomial.
    assert_eq!(code.seal(&[255, 255, 0, 1], Check::Crc { symbols: 2 }).unwrap()[4..], [0, 43]);
}
