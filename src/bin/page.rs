//! Starts the page.

fn main() {
    regenlab::app::start();
}
