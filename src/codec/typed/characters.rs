//! The characters of other scripts and keyboards that stand for ASCII ones.

/// The zero of every run of ten decimal digits (category Nd) in Unicode 17, in ascending order.
#[rustfmt::skip]
const DIGIT_ZEROS: [u32; 77] = [
    0x30, 0x660, 0x6F0, 0x7C0, 0x966, 0x9E6, 0xA66, 0xAE6, 0xB66, 0xBE6, 0xC66, 0xCE6, 0xD66, 0xDE6,
    0xE50, 0xED0, 0xF20, 0x1040, 0x1090, 0x17E0, 0x1810, 0x1946, 0x19D0, 0x1A80, 0x1A90, 0x1B50,
    0x1BB0, 0x1C40, 0x1C50, 0xA620, 0xA8D0, 0xA900, 0xA9D0, 0xA9F0, 0xAA50, 0xABF0, 0xFF10, 0x104A0,
    0x10D30, 0x10D40, 0x11066, 0x110F0, 0x11136, 0x111D0, 0x112F0, 0x11450, 0x114D0, 0x11650,
    0x116C0, 0x116D0, 0x116DA, 0x11730, 0x118E0, 0x11950, 0x11BF0, 0x11C50, 0x11D50, 0x11DA0,
    0x11DE0, 0x11F50, 0x16130, 0x16A60, 0x16AC0, 0x16B50, 0x16D70, 0x1CCF0, 0x1D7CE, 0x1D7D8,
    0x1D7E2, 0x1D7EC, 0x1D7F6, 0x1E140, 0x1E2F0, 0x1E4F0, 0x1E5F1, 0x1E950, 0x1FBF0,
];

/// The text with the digits of every script, full-width forms and other commas as ASCII.
pub(crate) fn plain_text(text: &str) -> String {
    text.chars().filter(|&character| !is_direction_mark(character)).map(plain_character).collect()
}

/// Whether this is an invisible mark of text direction. Such marks come with numbers that are copied out of
/// right-to-left text.
fn is_direction_mark(character: char) -> bool {
    matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

fn plain_character(character: char) -> char {
    /// How far the full-width forms lie above their ASCII characters.
    const FULL_WIDTH_OFFSET: u32 = 0xFEE0;
    match character {
        _ if character.is_ascii() => character,
        '！'..='～' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET).unwrap_or(character),
        // The ideographic comma, and then the Arabic comma, semicolon and decimal separator.
        '、' | '\u{60C}' => ',',
        '\u{61B}' => ';',
        '\u{66B}' => '.',
        '−' => '-',
        // The byte-order mark and the zero-width space.
        '\u{FEFF}' | '\u{200B}' => ' ',
        _ => ascii_digit(character).unwrap_or(character),
    }
}

fn ascii_digit(character: char) -> Option<char> {
    let code = u32::from(character);
    let zero = DIGIT_ZEROS[..DIGIT_ZEROS.partition_point(|&zero| zero <= code)].last()?;
    char::from_digit(code - zero, 10)
}
