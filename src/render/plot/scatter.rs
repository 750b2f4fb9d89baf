//! One configuration against another, with a mark for each instance.

use plotters::prelude::*;

use super::axis::LogAxis;
use super::{Area, COLOURS, LEGEND_HEIGHT, Plotted, chart, explain, page};
use crate::render::Drawing;

const SIZE: (u32, u32) = (720, 760);
const RADIUS: i32 = 4;

/// The backtracks, nodes or seconds of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effort {
    /// All that the run needed.
    Finished(f64),
    /// What it had spent when a limit ended it.
    CutOff(f64),
}

impl Effort {
    fn value(self) -> f64 {
        let (Self::Finished(value) | Self::CutOff(value)) = self;
        value
    }
}

/// What [`draw_scatter`] shows.
#[derive(Clone, Copy, Debug)]
pub struct Scatter<'a> {
    /// The heading.
    pub title: &'a str,
    /// The titles of the x and the y axis.
    pub axes: [&'a str; 2],
    /// The x and y of each instance.
    pub points: &'a [[Effort; 2]],
}

/// Draws a log-log plot with equal axes and their diagonal. Zero has a place of its own on each.
pub fn draw_scatter(scatter: &Scatter) -> Drawing {
    page(scatter.title, SIZE, |area| {
        let (area, legend) = area.split_vertically(area.dim_in_pixel().1 - LEGEND_HEIGHT);
        let axis = LogAxis::around(scatter.points.iter().flatten().map(|effort| effort.value()));
        let chart = chart(&area, (axis, scatter.axes[0]), (axis, scatter.axes[1]))?;
        let plot = chart.plotting_area();
        let ends = [axis.range().start, axis.range().end].map(|end| (end, end));
        plot.draw(&PathElement::new(ends, RGBColor(140, 140, 140)))?;

        let (left, top) = area.get_base_pixel();
        let mut cut_off = 0;
        for point in scatter.points {
            let (x, y) = chart.backend_coord(&(point[0].value(), point[1].value()));
            let is_cut = point.map(|effort| matches!(effort, Effort::CutOff(_)));
            cut_off += usize::from(is_cut.contains(&true));
            mark(&area, (x - left, y - top), is_cut)?;
        }

        mark(&legend, (110, 10), [false, false])?;
        explain(&legend, &format!("both finished: {}", scatter.points.len() - cut_off), (110, 10))?;
        if cut_off > 0 {
            mark(&legend, (310, 10), [false, true])?;
            let words = format!("cut off, so further along the arrow: {cut_off}");
            explain(&legend, &words, (310, 10))?;
        }
        Ok(())
    })
}

/// A dot, or an arrowhead that points to where finished runs would lie.
fn mark(area: &Area, (x, y): (i32, i32), is_cut: [bool; 2]) -> Plotted {
    let corners = match is_cut {
        [false, false] => {
            return area.draw(&Circle::new((x, y), RADIUS, COLOURS[0].mix(0.55).filled()));
        }
        [true, false] => [(-5, -5), (0, 0), (-5, 5)],
        [false, true] => [(-5, 5), (0, 0), (5, 5)],
        [true, true] => [(-7, 0), (0, 0), (0, 7)],
    };
    let corners = corners.map(|(across, down)| (x + across, y + down));
    area.draw(&PathElement::new(corners, COLOURS[1].stroke_width(2)))
}
