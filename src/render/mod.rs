//! Pictures. Each kind of picture is made once, as a [`Drawing`], which then becomes SVG or PNG.

mod drawing;
mod font;
mod layout;
mod palette;
mod plot;
pub mod portrait;
mod raster;
mod svg;

pub use drawing::Drawing;
pub use layout::draw_layout;
pub use plot::{Effort, Scatter, draw_scatter, draw_solved};
