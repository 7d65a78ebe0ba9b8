//! Sizes in words, against the sizes themselves.

use super::{TestTab, USUAL};
use crate::lab::files::display::charts::ByteChart;
use crate::lab::files::limits::{MAX_BYTES, check_total};
use crate::lab::files::sizes::{short_size, size_in_words};

#[test]
fn seven_copies_of_the_sample_are_three_megabytes() {
    let chart = ByteChart::of_storage(TestTab::with_sample(USUAL).set()).unwrap();
    let figures: Vec<String> = chart.bars().bars.into_iter().map(|bar| bar.value).collect();
    assert_eq!(figures, ["1.1 MB", "3.0 MB", "432.1 kB"]);
}

#[test]
fn a_size_takes_the_next_unit_when_it_rounds_up_to_it() {
    for (bytes, words, short) in [
        (1, "1 byte", "1 B"),
        (999, "999 bytes", "999 B"),
        (1_000, "1.0 kB", "1.0 kB"),
        (1_049, "1.0 kB", "1.0 kB"),
        (99_949, "99.9 kB", "99.9 kB"),
        (99_950, "100.0 kB", "100 kB"),
        (108_422, "108.4 kB", "108 kB"),
        (999_500, "999.5 kB", "1.0 MB"),
        (999_950, "1.0 MB", "1.0 MB"),
        (999_950_000, "1.0 GB", "1.0 GB"),
    ] {
        assert_eq!([size_in_words(bytes), short_size(bytes)], [words, short]);
    }
}

#[test]
fn a_size_is_within_half_of_its_last_digit() {
    let sizes = std::iter::successors(Some(1_000), |bytes| Some(bytes + bytes / 997));
    for bytes in sizes.take_while(|&bytes: &u64| bytes < 50_000_000_000) {
        assert!(short_size(bytes).len() <= 7, "{bytes}");
        for text in [size_in_words(bytes), short_size(bytes)] {
            let (number, unit) = text.split_once(' ').unwrap();
            let power = ["kB", "MB", "GB"].iter().position(|&known| known == unit).unwrap();
            let last_digit =
                1000u64.pow(power as u32 + 1) / if number.contains('.') { 10 } else { 1 };
            let shown = number.replace('.', "").parse::<u64>().unwrap() * last_digit;
            assert!(2 * shown.abs_diff(bytes) <= last_digit, "{bytes} as {text}");
        }
    }
}

#[test]
fn a_size_just_past_the_limit_does_not_read_as_the_limit() {
    assert_eq!(
        check_total(1, MAX_BYTES + 1).unwrap_err().to_string(),
        "the shards come to 600000001 bytes together, past the page’s limit of 600.0 MB"
    );
}
