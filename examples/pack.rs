//! Counts the ways to fill a 33 × 32 rectangle with nine squares, and draws one.
//!
//! ```text
//! cargo run --example pack -- rectangle.svg
//! ```

use std::error::Error;
use std::time::Duration;

use quadrille::base::Limits;
use quadrille::packing::{Job, Options, Size, solve};
use quadrille::render::draw_layout;

fn main() -> Result<(), Box<dyn Error>> {
    let squares = [18, 15, 14, 10, 9, 8, 7, 4, 1].map(Size::square);
    let job = Job::new(Size::new(33, 32), squares.to_vec())?;

    let mut options = Options::default();
    options.all = true;
    options.limits = Limits::default().with_time(Duration::from_secs(10));
    let outcome = solve(&job, &options);

    println!("{} after {} nodes", outcome.status, outcome.statistics.nodes);
    if let Some(count) = outcome.count.filter(|_| outcome.complete) {
        println!("{} layouts, {} up to symmetry", count.layouts, count.up_to_symmetry);
    }
    if let Some(layout) = &outcome.layout {
        for placement in &layout.placements {
            println!("{} at ({}, {})", placement.size, placement.x, placement.y);
        }
        if let Some(path) = std::env::args_os().nth(1) {
            std::fs::write(path, draw_layout(layout, "Nine squares", &[]).to_svg())?;
        }
    }
    Ok(())
}
