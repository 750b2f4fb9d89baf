//! How many instances each configuration solves within a given time.

use plotters::coord::types::RangedCoordusize;
use plotters::prelude::*;

use super::axis::LogAxis;
use super::{COLOURS, chart, explain, page};
use crate::render::Drawing;

const SIZE: (u32, u32) = (960, 600);
const LEGEND_WIDTH: u32 = 230;

/// Shorter times are noise.
const LEAST_SECONDS: f64 = 1e-6;

/// Draws a staircase for each configuration, from its name and the seconds of its finished runs.
pub fn draw_solved(title: &str, instances: usize, configurations: &[(&str, Vec<f64>)]) -> Drawing {
    page(title, SIZE, |area| {
        let (area, legend) = area.split_horizontally(SIZE.0 - LEGEND_WIDTH);
        let all_times = configurations.iter().flat_map(|(_, times)| times);
        let time = LogAxis::around(all_times.map(|time| time.max(LEAST_SECONDS)));
        let solved = RangedCoordusize::from(0..instances.max(1));
        let solved_title = format!("instances finished, of {instances}");
        let chart = chart(&area, (time, "seconds for one instance"), (solved, &solved_title))?;
        for ((row, (name, times)), colour) in (0..).zip(configurations).zip(COLOURS.iter().cycle())
        {
            let style = colour.stroke_width(2);
            let corners = staircase(times);
            if let Some(&last) = corners.last() {
                chart.plotting_area().draw(&Circle::new(last, 4, colour.filled()))?;
            }
            chart.plotting_area().draw(&PathElement::new(corners, style))?;
            let y = 30 + 26 * row;
            legend.draw(&PathElement::new([(0, y), (20, y)], style))?;
            explain(&legend, &format!("{name}: {}", times.len()), (14, y))?;
        }
        Ok(())
    })
}

/// It ends at the last finished run, since a limit may hide what more time would give.
fn staircase(times: &[f64]) -> Vec<(f64, usize)> {
    let mut times = times.to_vec();
    times.sort_by(f64::total_cmp);
    (0..).zip(times).flat_map(|(before, time)| [(time, before), (time, before + 1)]).collect()
}
