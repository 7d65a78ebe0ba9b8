//! Writes to the address stay under what browsers allow.

use crate::lab::state::rate_limit::RateLimiter;

#[test]
fn a_held_key_stays_far_under_safaris_hundred_writes_in_ten_seconds() {
    let mut limiter = RateLimiter::default();
    let presses = (0..1800).map(|press| f64::from(press) * 1000.0 / 30.0);
    let written: Vec<f64> = presses.filter(|&now| limiter.take(now).is_ok()).collect();
    assert!(written.windows(51).all(|run| run[50] - run[0] > 10_000.0));
    assert!(written.windows(2).all(|pair| pair[1] - pair[0] < 500.0));
}

#[test]
fn clicks_at_a_human_pace_are_never_held_back() {
    let mut limiter = RateLimiter::default();
    assert!((0..500).all(|click| limiter.take(f64::from(click) * 500.0).is_ok()));
}

#[test]
fn a_refused_write_goes_through_after_just_the_stated_wait() {
    let mut limiter = RateLimiter::default();
    let wait = (0..100).find_map(|_| limiter.take(1000.0).err()).unwrap();
    assert!(limiter.take(1000.0 + wait - 1.0).is_err());
    assert_eq!(limiter.take(1000.0 + wait), Ok(()));
}
