//! The picture of a layout: coloured pieces with their sizes and names, over a caption.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::drawing::{Drawing, Frame, Label, Shape};
use super::font;
use super::labels::{EASY_FONT, fit, one_line};
use super::palette::{self, FAINT_INK, INK, PAPER, WASTE};
use crate::packing::{Layout, Length, Placement, Size};

/// The container's longer side in pixels: the least, and the most that many pieces can ask for.
const SIDE_PIXELS: (f64, f64) = (1000.0, 4000.0);
const MARGIN: u32 = 32;
const CAPTION_HEIGHT: u32 = 72;
const MOST_SIZES_IN_CAPTION: usize = 10;
const NARROWEST_PAGE: u32 = 480;

/// Draws a layout that has passed [`check`](crate::packing::check), with `title` beneath it.
/// Pieces past the end of `piece_names` have no name.
pub fn draw_layout(layout: &Layout, title: &str, piece_names: &[Option<Arc<str>>]) -> Drawing {
    let page = Page::new(layout);
    let container = page.frame(0, 0, layout.container);
    let mut shapes =
        vec![Shape::Rectangle(container.grown(2), INK), Shape::Rectangle(container, WASTE)];
    let mut unlabelled = BTreeSet::new();
    for (placement, colour) in layout.placements.iter().zip(palette::colours(&layout.placements)) {
        let &Placement { piece, x, y, size, .. } = placement;
        let frame = page.frame(x, y, size);
        if frame.width.min(frame.height) > 3 {
            shapes.push(Shape::Rectangle(frame, INK));
            shapes.push(Shape::Rectangle(frame.grown(-1), colour));
        } else {
            shapes.push(Shape::Rectangle(frame, colour));
        }
        let name = piece_names.get(piece).and_then(Option::as_deref);
        let labels = piece_labels(frame, size, name);
        if labels.is_empty() {
            unlabelled.insert(size);
        }
        shapes.extend(labels.into_iter().map(Shape::Label));
    }

    let (width, bottom) = (page.width, container.y + container.height);
    let caption = |text: String, below: u32, font_size: f32, colour| {
        let font_size = font_size.min((width - MARGIN) as f32 / font::width(&text));
        let centre = (width as f32 / 2.0, (bottom + below) as f32);
        Shape::Label(Label { text, centre, font_size, is_turned: false, colour })
    };
    shapes.push(caption(one_line(title), 34, 24.0, INK));
    shapes.push(caption(summary(layout), 64, 16.0, FAINT_INK));
    if (1..=MOST_SIZES_IN_CAPTION).contains(&unlabelled.len()) {
        let sizes: Vec<String> = unlabelled.into_iter().map(short_size).collect();
        shapes.push(caption(
            format!("Too small to label: {}", sizes.join(", ")),
            86,
            13.0,
            FAINT_INK,
        ));
    }
    let height = bottom + CAPTION_HEIGHT + MARGIN;
    Drawing { title: title.to_owned(), width, height, background: PAPER, shapes }
}

/// Where the container lies in the picture.
struct Page {
    width: u32,
    left: u32,
    container: Size,
    pixels_per_unit: f64,
}

impl Page {
    fn new(layout: &Layout) -> Self {
        const PIXELS_PER_PIECE: f64 = 60.0;
        let container = layout.container;
        let wanted = PIXELS_PER_PIECE * (layout.placements.len() as f64).sqrt();
        let longer_side = container.width.max(container.height).max(1);
        let pixels_per_unit = wanted.clamp(SIDE_PIXELS.0, SIDE_PIXELS.1) / longer_side as f64;
        let across = (container.width as f64 * pixels_per_unit).round() as u32;
        let width = (across + 2 * MARGIN).max(NARROWEST_PAGE);
        Self { width, left: (width - across) / 2, container, pixels_per_unit }
    }

    /// Edges are rounded, not sizes, so that pieces that touch still do. Nothing vanishes.
    fn frame(&self, x: Length, y: Length, size: Size) -> Frame {
        let span = |from: Length, length: Length, most: Length| {
            let pixel = |at: Length| (at.min(most) as f64 * self.pixels_per_unit).round() as u32;
            (pixel(from), pixel(from.saturating_add(length)).saturating_sub(pixel(from)).max(1))
        };
        let (x, width) = span(x, size.width, self.container.width);
        let (y, height) = span(y, size.height, self.container.height);
        Frame { x: self.left + x, y: MARGIN + y, width, height }
    }
}

/// The name over the size; in less room, both on one line or the size alone; or nothing.
fn piece_labels(frame: Frame, size: Size, name: Option<&str>) -> Vec<Label> {
    let size = if name.is_some() { full_size(size) } else { short_size(size) };
    let with_name = name.map(one_line).and_then(|name| {
        let joined = format!("{name}, {size}");
        let choices = [fit(frame, &[&name, &size]), fit(frame, &[&joined])].into_iter().flatten();
        choices.reduce(|best, other| {
            if other[0].font_size > 1.2 * best[0].font_size && best[0].font_size < EASY_FONT {
                other
            } else {
                best
            }
        })
    });
    with_name.or_else(|| fit(frame, &[&size])).unwrap_or_default()
}

fn full_size(size: Size) -> String {
    format!("{} × {}", size.width, size.height)
}

fn short_size(size: Size) -> String {
    if size.width == size.height { size.width.to_string() } else { full_size(size) }
}

fn summary(layout: &Layout) -> String {
    let sizes = || layout.placements.iter().map(|placement| placement.size);
    let noun = if sizes().all(|size| size.width == size.height) { "square" } else { "piece" };
    let plural = if sizes().len() == 1 { "" } else { "s" };
    let mut summary =
        format!("{} {noun}{plural} in {}", sizes().len(), full_size(layout.container));
    let (used, area) = (sizes().map(Size::area).sum::<i128>(), layout.container.area());
    if used < area {
        // Rounded down, so that a layout with waste never shows 100%.
        let tenths = (1000.0 * used as f64 / area as f64).floor().min(999.0);
        summary += &format!(", {:.1}% filled", tenths / 10.0);
    }
    summary
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::packing::MAX_LENGTH;

    fn lone_piece(container: Size, size: Size) -> Layout {
        Layout::new(container, vec![Placement::new(0, 0, 0, size)])
    }

    #[test]
    fn a_label_stays_inside_its_piece() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut seen = 0;
        for _ in 0..2000 {
            let frame = Frame { x: 0, y: 0, width: random.u32(1..200), height: random.u32(1..200) };
            let size = Size::new(random.i64(1..2000), random.i64(1..2000));
            let name = random.choice([None, Some("Tür"), Some("Back of the left drawer")]).unwrap();
            for label in piece_labels(frame, size, name) {
                let ink = font::outline(&label.text, label.font_size).unwrap().bounds();
                let (along, across) = (ink.right().max(-ink.left()), -ink.top());
                let (x, y) = if label.is_turned { (across, along) } else { (along, across) };
                assert!(x <= label.centre.0 && label.centre.0 + x <= frame.width as f32);
                assert!(y <= label.centre.1 && label.centre.1 + y <= frame.height as f32);
                seen += 1;
            }
        }
        assert!(seen > 2000);
    }

    #[test]
    fn names_stay_text_in_svg() {
        let layout = lone_piece(Size::square(2), Size::square(2));
        let svg = draw_layout(&layout, "a\u{1}<b>", &[Some("R&D".into())]).to_svg();
        assert!(svg.contains("<title>a &lt;b&gt;</title>") && svg.contains(">R&amp;D</text>"));
    }

    #[test]
    fn extreme_shapes_give_pictures_of_ordinary_size() {
        for container in [Size::new(MAX_LENGTH, 1), Size::new(1, MAX_LENGTH), Size::square(1)] {
            let png = draw_layout(&lone_piece(container, Size::square(1)), "", &[]).to_png();
            let reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
            let (width, height) = reader.info().size();
            assert!((100..1200).contains(&width) && (100..1200).contains(&height));
        }
    }

    #[test]
    fn a_little_waste_is_not_rounded_away() {
        let layout = lone_piece(Size::new(MAX_LENGTH, 1), Size::new(MAX_LENGTH - 1, 1));
        assert!(summary(&layout).ends_with("99.9% filled"));
    }
}
