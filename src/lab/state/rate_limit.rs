//! How often the address may be written.
//!
//! Chromium ignores, without an error, whatever passes 200 changes in 10 seconds, a click on a link
//! included. Safari throws past 100. A held key makes 30 a second.

/// How many writes may come at once.
const BURST: f64 = 20.0;
/// The interval between writes after a burst.
const MILLISECONDS_A_WRITE: f64 = 400.0;

/// A token bucket: it allows a burst of writes, and then one at each interval.
#[derive(Default)]
pub struct RateLimiter {
    /// When the bucket will be full again, in milliseconds on the clock of `now`.
    full_at: f64,
}

impl RateLimiter {
    /// Takes one write at the time `now`, or says how many milliseconds to wait for one.
    pub fn take(&mut self, now: f64) -> Result<(), f64> {
        let full_at = self.full_at.max(now) + MILLISECONDS_A_WRITE;
        match full_at - now - BURST * MILLISECONDS_A_WRITE {
            wait if wait > 0.0 => Err(wait),
            _ => {
                self.full_at = full_at;
                Ok(())
            }
        }
    }
}
