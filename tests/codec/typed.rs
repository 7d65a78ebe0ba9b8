use regenlab::{Code, Kind};

fn parse(text: &str) -> Result<Vec<u16>, String> {
    Code::new(Kind::Msr, 5, 3, 4).unwrap().parse_message(text).map_err(|error| error.to_string())
}

#[test]
fn reads_symbols_as_people_paste_them() {
    for text in [
        "0 4 0 3 7 7",
        "0,4,0,3,7,7,",
        "[0, 4, 0, 3, 7, 7]",
        "m = [0 4 0 3 7 7];",
        "m =\n\n     0     4     0     3     7     7\n",
        "0; 4; 0; 3; 7; 7",
        "0x0 0X4 0 0b11 7 7",
        "0.0 4.0 0.0 3.0 7.0 7.0",
        "0 a^2 0 α^3 α⁵ A^5",
        "0 a^{2} 0 a+1 a²+a+1 a^12",
        "0\t4\t0\t3\t7\t7\r\n",
        "0\r\n4\r\n\r\n0\r\n3\r\n7\r\n7\r\n",
        "\u{FEFF}0\u{A0}4\u{A0}0\u{202F}3 7 7",
        "０，４，０，３，７，７",
        "np.array([0., 4., 0., 3., 7., 7.])",
        "0.000e+00 4.000e+00 0 30e-1 0.7e1 7",
        "[[0 4 0 3 7 7]]",
    ] {
        assert_eq!(parse(text), Ok(vec![0, 4, 0, 3, 7, 7]), "{text:?}");
    }
}

#[test]
fn refuses_what_is_not_certain_with_its_place_and_cause() {
    for (text, expected) in [
        ("0 4 0 3 7 8", "position 5: “8” is outside GF(8)"),
        ("0 4 65536 3 7 7", "position 2: “65536” is outside"),
        ("0 99999999999999999999999 0 3 7 7", "is outside"),
        ("0 1e400 0 3 7 7", "is outside"),
        ("0 -4 0 3 7 7", "position 1: “-4” is negative"),
        ("0 −4 0 3 7 7", "is negative"),
        ("0 4.5 0 3 7 7", "position 1: “4.5” is not a whole number"),
        ("0 4.0000000000000000000001 0 3 7 7", "is not a whole number"),
        ("0,4,,3,7,7", "position 2: an empty place between commas"),
        (",4,0,3,7,7", "position 0: an empty place"),
        ("0\t4\t\t3\t7\t7", "position 2: an empty place between tabs"),
        ("0 4 0 3 7 7 1", "has 7 symbols, but must have B = 6"),
        ("0 4 0", "has 3 symbols"),
        ("", "has 0 symbols"),
        ("040377", "position 0: “040377” starts with 0"),
        ("0 4 0 3 7 x", "position 5: “x” is not a symbol"),
        ("[0 4 0 3 7 7", "position 0: “[0” is not a symbol"),
        ("0 a^ 0 3 7 7", "is not a symbol"),
        ("0 0x 0 3 7 7", "is not a symbol"),
        ("0 NaN 0 3 7 7", "is not a symbol"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.contains(expected), "{text:?}: {error}");
    }
    assert!(parse(&"0 ".repeat(1 << 21)).unwrap_err().contains("limit"));
}

#[test]
fn refuses_a_point_that_could_mark_thousands() {
    let code = Code::builder(Kind::Mbr, 2, 1, 1).m(16).build().unwrap();
    assert!(code.parse_message("1.000").unwrap_err().to_string().contains("thousands"));
    assert_eq!(code.parse_message("1.0000"), Ok(vec![1]));
}
