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

/// The Python is what galois 0.4.13 and NumPy 2.4.6 printed.
#[test]
fn reads_what_tools_print() {
    for text in [
        "GF([0, 4, 0, 3, 7, 7], order=2^3)",
        "GF([[0, 4, 0],\n    [3, 7, 7]], order=2^3)",
        "GF([          0,         α^2,           0,       α + 1, α^2 + α + 1,\n    α^2 + α + 1], order=2^3)",
        "[          0         α^2           0       α + 1 α^2 + α + 1 α^2 + α + 1]",
        "[[  0 α^2   0]\n [α^3 α^5 α^5]]",
        "[GF(0, order=2^3), GF(α^2, order=2^3), GF(0), GF(α + 1, order=2^3), GF(7), GF(7)]",
        "0, α^2, 0, α + 1, α^2 + α + 1, α^2 + α + 1",
        "array([0, 4, 0, 3, 7, 7], dtype=uint8)",
        "array(['0', '4', '0', '3', '7', '7'], dtype='<U21')",
        "array([0, 4, 0, 3, 7, 7],\n      shape=(6,), dtype=np.uint8)",
        "[np.int64(0), np.int64(4), np.int64(0), np.int64(3), np.int64(7), np.int64(7)]",
        "[np.float64(0.0), np.float64(4.0), np.str_('0'), 3, 7, 7]",
        "matrix([[0, 4, 0, 3, 7, 7]])",
        "# message\n0.000000000000000000e+00 4.000000000000000000e+00 0\n3 7 7\n",
        "[[0,4,0],[3,7,7]]",
        "0 4 0 3 7 7  # message",
        "galois.GF(8)([0, 4, 0, 3, 7, 7])",
        "F = galois.GF(2, 3, irreducible_poly=\"x^3 + x + 1\", repr='poly')\nF([0, 4, 0, 3, 7, 7])",
        "gf([0 4 0 3 7 7], 3)",
        ">> m = gf([0 4 0 3 7 7], 3, 'D^3+D+1')'",
        "m = [0 4 0 3 7 7]'; % message",
        "m = uint8([0; 4; 0; ...\n 3; 7; 7]).';",
        "m = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)\n \nArray elements = \n \n 0 4 0 3 7 7",
        "m =\nGF(2^3) array. Primitive Polynomial = D^3+D+1 (decimal 11)\n\nArray elements =\n\n0 4 0\n3 7 7",
        "ans =\n\n  1×6 uint32 row vector\n\n   0   4   0   3   7   7\n",
        "m =\n\n  Columns 1 through 2\n\n  0  4\n  3  7\n\n  Column 3\n\n  0\n  7\n",
        r"\begin{bmatrix} 0 & 4 & 0 & 3 & 7 & 7 \end{bmatrix}",
        r"$[0~4~0~3~7~7]$",
        r"\[ \mathbf{m} = \left( 0,\, 4,\; 0, \quad 3,\ 7, 7 \right)^{T} \]",
        r"0, \alpha^2, 0, \alpha^{3}, \alpha^5, \alpha^5",
        "0, x^2, 0, x+1, x**2+x+1, 7",
        "0 4 0 3 a^-2 a^(5)",
        "0 alpha^2 0 a^{-4} α⁻² 7",
        "00 04 00 03 07 07",
        "000 100 000 011 111 111",
        "\"0\",\"4\",\"0\",\"3\",\"7\",\"7\"",
        "\"0, 4, 0, 3, 7, 7\"",
        "0,4,0,3,7,7\n,,,,,\n",
        "```json\n// message\n[0, 4, 0, 3, 7, 7]\n```",
        "0;4;0;;\r\n;;;;\r\n3;7;7;;\r\n",
        "0\t4\t0\t3\n7\t7\t\t\n",
        "np.array([0,4,0,3,7,7], np.uint8)",
        "np.array([0,4,0,3,7,7], 'uint8', ndmin=2)",
        "np.array([0,4,0,3,7,7], dtype=np.uint8, order='C')",
        "np.asarray([[0,4,0],[3,7,7]], int, order=\"F\").astype(np.uint8).tolist()",
        "GF([0,4,0,3,7,7], np.uint8)",
        r"\begin{bmatrix} 0 & 4 & 0 \\[2pt] 3 & 7 & 7 \\*[-0.5ex] \end{bmatrix}",
        r"\Bigl[\begin{array}[t]{ccc} \toprule 0 & 4 & 0 \\ 3 &\hspace{1em} 7 & 7 \end{array}\Bigr]",
        r"[0, 4, 0] \\[3, 7, 7]",
        "from galois import GF\nGF([0, 4, 0, 3, 7, 7], order=2^3)",
        "from galois import GF\nGF = GF(2**3)\nm = GF([0, 4, 0, 3, 7, 7])",
        "from galois import Poly, GF as Field8\nF = Field8(8)\nF([0, 4, 0, 3, 7, 7])",
        "from galois import *\nGF(8)([0, 4, 0, 3, 7, 7])",
        "import numpy as np, galois as gal; F = gal.GF(8)\nF([0, 4, 0, 3, 7, 7])",
        "pkg load communications\nm = gf([0 4 0 3 7 7], 3)",
    ] {
        assert_eq!(parse(text), Ok(vec![0, 4, 0, 3, 7, 7]), "{text:?}");
    }
    assert_eq!(parse("0 x 0 x+1 7 7"), Ok(vec![0, 2, 0, 3, 7, 7]));
}

#[test]
fn reads_a_console_with_its_prompts() {
    for text in [
        "Out[3]: GF([0, 4, 0, 3, 7, 7], order=2^3)",
        "In [3]: m\nOut[3]: \narray([[0, 4, 0],\n       [3, 7, 7]])\n\nIn [4]: ",
        "In [12]: m = GF([[0, 4, 0],\n    ...:         [3, 7, 7]])",
        ">>> import galois\n>>> GF = galois.GF(2**3)\n>>> m = GF([0, 4, 0, 3, 7, 7])\n>>> print(m)\n[0 4 0 3 7 7]\n>>>",
        ">>> from galois import GF\n>>> F = GF(8)\n>>> F.Random(6)\nGF([0, 4, 0, 3, 7, 7], order=2^3)",
        ">>> m = [0, 4, 0,\n... 3, 7, 7]",
        ">> m\n\nm =\n\n     0     4     0     3     7     7\n\n>> ",
        ">> m = [0 4 0\n3 7 7]\n\nm =\n\n   0   4   0\n   3   7   7\n\n>>",
        ">> m = gf(x, 3)\n \nm = GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)\n \nArray elements = \n \n 0 4 0 3 7 7\n\n>> ",
        "octave:2> m\nm =\n\n   0   4   0   3   7   7\n\noctave:3> ",
        ">> 0 4 0\n3 7 7",
    ] {
        for text in [text.replace('\n', "\r\n"), text.into()] {
            assert_eq!(parse(&text), Ok(vec![0, 4, 0, 3, 7, 7]), "{text:?}");
        }
    }
    for (text, expected) in [
        (">>> u\n[0, 4, 0]\n>>> v\n[3, 7, 7]", "the output of more than one command"),
        (">>> GF = galois.GF(2**4)\n>>> print(m)\n[0 4 0 3 7 7]", "names the field GF(2^4)"),
        ("from galois import GF\nF = GF(16)\nF([0, 4, 0, 3, 7, 7])", "names the field GF(2^4)"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.contains(expected), "{text:?}: {error}");
    }
}

#[test]
fn reads_the_decimal_digits_of_any_script() {
    for text in [
        "٠، ٤، ٠، ٣، ٧، ٧",
        "\u{200F}۰ ۴ ۰ ۳ ۷ ۷٫۰\u{200E}",
        "० α^२ ० ३ 0x७ ७",
        "๐ ๔ ๐ ๓ ๗ ๗",
        "𝟎 𝟜 𝟢 𝟯 𝟽 𝟕",
    ] {
        assert_eq!(parse(text), Ok(vec![0, 4, 0, 3, 7, 7]), "{text:?}");
    }
    for text in ["0 4 0 3 7 ½", "0 4 0 3 7 Ⅶ", "0 4 0 3 7 ²", "0 4 0 3 7 ٪"] {
        assert!(parse(text).unwrap_err().contains("is not a symbol"), "{text:?}");
    }
}

#[test]
fn powers_are_the_codes_own_unless_galois_printed_them_with_no_polynomial() {
    let code = Code::builder(Kind::Msr, 5, 3, 4).m(6).build().unwrap();
    for text in [
        "0 α^2 0 α^56 α^20 α^38",
        "[0 α^2 0 α^56 α^20 α^38]",
        "[   0  a^2    0 a^56 a^20 a^38]",
        "GF = galois.GF(2**6, irreducible_poly=67)\nGF([0, α^2, 0, α^56, α^20, α^38], order=2^6)",
    ] {
        assert_eq!(code.parse_message(text), Ok(vec![0, 4, 0, 31, 60, 27]), "{text}");
    }
    let error = code.parse_message("GF([0, α^2, 0, α^56, α^20, α^38], order=2^6)").unwrap_err();
    assert!(error.to_string().contains("position 3: “α^56” is 3 in galois"), "{error}");
}

#[test]
fn reads_what_the_page_copies() {
    let python = "GF = galois.GF(2**3, irreducible_poly=11)\nm = GF([[0, 4, 0],\n [3, 7, 7]])";
    let latex = |[zero, four, three, seven]: [&str; 4]| {
        format!(
            "\\left[\\begin{{array}}{{ccc|c}}\n{zero} & {four} & {zero} & {three} \\\\\n\
             \\hline {seven} & {seven} &  & \n\\end{{array}}\\right]"
        )
    };
    for text in [
        python.into(),
        format!("import galois\n{python}"),
        format!("import numpy as np\nimport galois\n\n{python}\n"),
        "m = gf([0 4 0;\n 3 7 7], 3, 11);".into(),
        "0,4,0,3\n7,7,,\n".into(),
        latex(["0", "4", "3", "7"]),
        latex(["0", "a^{2}", "a^{3}", "a^{5}"]),
        latex(["0", "a^{2}", "a+1", "a^{2}+a+1"]),
        latex([r"\mathtt{000}", r"\mathtt{100}", r"\mathtt{011}", r"\mathtt{111}"]),
    ] {
        // A field of one line turns the line ends of a paste into spaces.
        for text in [text.replace('\n', " "), text.replace('\n', "\r\n"), text] {
            assert_eq!(parse(&text), Ok(vec![0, 4, 0, 3, 7, 7]), "{text:?}");
        }
    }
}

#[test]
fn refuses_a_paste_that_could_mean_something_else() {
    for (text, expected) in [
        (
            "GF([0, 4, 0, 3, 7, 7], order=2^4)",
            "names the field GF(2^4), but the code is in GF(2^3)",
        ),
        ("gf([0 4 0 3 7 7], 3, 13)", "GF(2^3) with polynomial 13, but"),
        ("GF([0, 4, 0, 3, 6, 6], order=7)", "“7” is not the size of a field GF(2^m)"),
        (
            "GF = galois.GF(8, primitive_element=3)\nGF([0])",
            "“primitive_element” is not understood",
        ),
        ("gf(0, 4, 0, 3, 7, 7)", "put the symbols in one pair of brackets"),
        ("0 4 0 a + 1 7", "position 3: “a + 1” is one sum, which leaves too few symbols"),
        ("0 4 0 3 + 7 7 7", "position 3: “3 + 7” is not a symbol"),
        ("[0 4 0; 3 7 7]'", "position 0: a transposed matrix"),
        ("np.array([[0, 4, 0], [3, 7, 7]]).T", "a transposed matrix"),
        ("[0 4 ... 7 7]", "position 2: “...” may stand for symbols left out"),
        ("[1] 0 4 0 3 7", "some symbols are in brackets"),
        ("\"0,0\",\"4,0\",\"3,0\"", "position 0: a comma in quotes"),
        ("\"0\",\"\",\"0\",3,7,7,7", "position 1: an empty place"),
        ("Message,,\n0,4,0\n3,7,7", "position 0: “Message” is not a symbol"),
        ("0,4,,\n3,7,7", "position 2: an empty place"),
        ("0\n4\n#REF!\n0\n3\n7\n7", "position 2: “#REF!” is not a symbol"),
        ("0 4% 0 3 7 7", "position 1: “4%” is not a symbol"),
        ("u = [0 4 0]; v = [3 7 7]", "starts a second list"),
        ("[0 4 0 3 7 7)", "position 6: a bracket closes here"),
        ("np.flip([0, 4, 0, 3, 7, 7])", "“np.flip(” is not a symbol"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.contains(expected), "{text:?}: {error}");
    }
}

#[test]
fn zeros_in_front_are_read_only_where_one_base_fits() {
    let parse_in = |m: u32, text: &str| {
        let code = Code::builder(Kind::Msr, 3, 2, 2).m(m).build().unwrap();
        code.parse_message(text).map_err(|error| error.to_string())
    };
    for (m, text, symbols) in [
        (3, "011 7", [3, 7]),
        (4, "0011 1000", [3, 8]),
        (5, "04 25", [4, 25]),
        (8, "007 255", [7, 255]),
    ] {
        assert_eq!(parse_in(m, text), Ok(symbols.into()), "{text}");
    }
    for (m, text, expected) in [
        (4, "7 011", "position 1: “011” could be bits or decimal"),
        (4, "0011 0010", "position 0: “0011” could be bits or decimal"),
        (8, "04 17", "position 1: “17” could be hexadecimal or decimal"),
        (3, "0007 1", "starts with 0"),
    ] {
        let error = parse_in(m, text).unwrap_err();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn brackets_may_nest_as_deep_as_the_text_is_long() {
    let [open, close] = ["[", "]"].map(|bracket| bracket.repeat(500_000));
    assert_eq!(parse(&format!("{open}0 4 0 3 7 7{close}")), Ok(vec![0, 4, 0, 3, 7, 7]));
}

#[test]
fn any_run_of_the_grammars_own_pieces_is_read_or_refused_with_a_cause() {
    let pieces: Vec<&str> =
        "0|4|011|a|α|x|^|**|+| | |,|;|\n|\t|[|]|(|)|{|}|'|\"|=|\\|\\\\|&|%|#|...|gf(|\
        GF(|galois.GF(|array(|order=|2^3|\\begin{array}|{c}|\\end{array}|Column 1\n|import |from |>> |Out[1]:|[2pt]|٤|m =|⁻|é"
            .split('|')
            .collect();
    let mut dice = crate::support::Dice::new(3);
    for _ in 0..100_000 {
        let text: String = (0..dice.below(12)).map(|_| pieces[dice.below(pieces.len())]).collect();
        match parse(&text) {
            Ok(symbols) => assert!(symbols.len() == 6 && symbols.iter().all(|&symbol| symbol < 8)),
            Err(error) => assert!(error.contains("message"), "{text:?}: {error}"),
        }
    }
}
