//! Tests of the text parsing that only the page uses. `tests/codec/typed.rs` has the rest.

use super::symbol::parse_polynomial;
use super::*;

fn parse(text: &str) -> Result<Vec<Symbol>, SymbolsError> {
    parse_symbols(&Field::standard(3), "message", text, 6)
}

#[test]
fn a_short_or_long_list_is_read_unless_something_is_in_doubt() {
    for (text, symbols) in [
        ("", &[][..]),
        ("0 4", &[0, 4]),
        ("α + 1", &[3]),
        ("α + 1, α^2 + 1", &[3, 5]),
        ("0,4,0\n3,,\n,,", &[0, 4, 0, 3]),
        ("1 1 1 1 1 1 α + 1", &[1, 1, 1, 1, 1, 1, 3]),
        ("011 100", &[3, 4]),
        ("\t0 4\n\t0", &[0, 4, 0]),
        ("0\t4\t\n", &[0, 4]),
        ("\t0\t4\t0\t\n\t3\t7\t7\t\n", &[0, 4, 0, 3, 7, 7]),
    ] {
        assert_eq!(parse(text).as_deref(), Ok(symbols), "{text:?}");
    }
    for text in ["0 α + 1", "0,4,,\n3,7,7", "0 1 ... 7", "100", "0\n#N/A\n4"] {
        assert!(parse(text).is_err(), "{text:?}");
    }
    for text in ["\t4\t0\n3\t7\t7", "0\t4\t\n3\t7\t7", "0\t4\t0\r\n\t7\t7"] {
        assert!(parse(text).unwrap_err().message.contains("an empty place"), "{text:?}");
    }
}

#[test]
fn another_field_is_offered_if_a_code_can_have_it() {
    for (text, polynomial) in [
        ("GF([0, 9], order=2^4)", Some(19)),
        ("GF([0, α^56], order=2^6)", Some(91)),
        ("gf([0 4], 3, 13)", Some(13)),
        ("gf([0 4], 6)", Some(67)),
        ("GF = galois.GF(2**6)\nm = GF([0, 4])", Some(91)),
        ("GF(2^4) array. Primitive polynomial = D^4+D^3+1 (25 decimal)\n1 2", Some(25)),
        ("GF = galois.GF(2**8, irreducible_poly=283)\nGF([0, 4])", None),
        ("gf([0 4], 4, 11)", None),
        ("gf([0 1])", None),
        ("GF([0, 4], order=2^100)", None),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.message.contains("names the field"), "{text:?}: {error:?}");
        assert_eq!(error.polynomial, polynomial, "{text:?}");
    }
}

#[test]
fn a_polynomial_is_a_number_or_a_sum() {
    for text in ["11", " 0xB ", "0b1011", "x^3+x+1", "D^3+D+1", "1 + x + x**3", "x³+x+1", "１１"]
    {
        assert_eq!(parse_polynomial(text), Ok(11), "{text:?}");
    }
    for text in ["", "x^3+x+", "x^3+x^3+1", "x^-1", "1 1", "-11", "x^3+2", "11.5"] {
        assert!(parse_polynomial(text).unwrap_err().contains("not a polynomial"), "{text:?}");
    }
    for text in ["x^32+1", "x^4000000000", "99999999999"] {
        assert!(parse_polynomial(text).unwrap_err().contains("too large"), "{text:?}");
    }
}

/// One array in one display, from `tests/data/galois/record.py`.
#[derive(serde::Deserialize)]
struct GaloisRecord {
    m: u32,
    polynomial: u32,
    display: String,
    symbols: Vec<Symbol>,
    texts: Vec<String>,
}

#[test]
fn what_galois_prints_is_read_as_galois_means_it_or_refused_with_both_polynomials() {
    let printed = include_str!("../../../tests/data/galois/printed.json");
    let records: Vec<GaloisRecord> = serde_json::from_str(printed).unwrap();
    assert_eq!(records.len(), 15 * 3);
    let mut refused_at = Vec::new();
    for GaloisRecord { m, polynomial, display, symbols, texts } in records {
        let default = Field::standard(m);
        let conway = Field::new(polynomial).unwrap();
        let read = |field: &Field, text: &str| parse_symbols(field, "message", text, symbols.len());
        for text in texts {
            assert_eq!(read(&conway, &text).as_ref(), Ok(&symbols), "{text}");
            let declared = format!("GF = galois.GF(2**{m})\n{text}");
            assert_eq!(read(&conway, &declared).as_ref(), Ok(&symbols), "{declared}");
            match read(&default, &text) {
                Ok(read) => assert_eq!(read, symbols, "{text}"),
                Err(error) => {
                    assert_eq!((&*display, error.polynomial), ("power", Some(polynomial)));
                    for named in [polynomial, default.polynomial()] {
                        assert!(
                            error.message.contains(&format!("polynomial {named}")),
                            "{error:?}"
                        );
                    }
                    refused_at.push(m);
                }
            }
        }
    }
    refused_at.dedup();
    assert_eq!(refused_at, [6, 7, 10, 12, 14, 15, 16]);
}
