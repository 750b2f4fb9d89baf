//! Drawings as PNG.

use png::{BitDepth, ColorType, Compression, Encoder, EncodingError, Filter};
use tiny_skia::{Color, FillRule, Paint, PathBuilder, Pixmap, Rect, Stroke, Transform};

use super::drawing::{Colour, Drawing, Frame, Label, Shape};
use super::font;

pub(super) fn png(drawing: &Drawing) -> Vec<u8> {
    encode(rasterise(drawing)).expect("encoding into memory cannot fail")
}

fn rasterise(drawing: &Drawing) -> Pixmap {
    let mut pixmap = Pixmap::new(drawing.width, drawing.height).expect("a drawing is not empty");
    pixmap.fill(opaque(drawing.background));
    for shape in &drawing.shapes {
        match shape {
            Shape::Rectangle(frame, colour) => fill_rectangle(&mut pixmap, *frame, *colour),
            Shape::Label(label) => fill_label(&mut pixmap, label),
            Shape::Line { points, width, colour } => {
                stroke_line(&mut pixmap, points, *width, *colour)
            }
            Shape::Dot { centre, radius, colour, opacity } => {
                fill_dot(&mut pixmap, *centre, *radius, *colour, *opacity)
            }
        }
    }
    pixmap
}

fn fill_rectangle(pixmap: &mut Pixmap, frame: Frame, colour: Colour) {
    let Frame { x, y, width, height } = frame;
    if let Some(rectangle) = Rect::from_xywh(x as f32, y as f32, width as f32, height as f32) {
        let paint = Paint { anti_alias: false, ..paint(colour) };
        pixmap.fill_rect(rectangle, &paint, Transform::identity(), None);
    }
}

fn fill_label(pixmap: &mut Pixmap, label: &Label) {
    if let Some(path) = font::outline(&label.text, label.font_size) {
        let degrees = if label.is_turned { -90.0 } else { 0.0 };
        let place = Transform::from_rotate(degrees).post_translate(label.centre.0, label.centre.1);
        pixmap.fill_path(&path, &paint(label.colour), FillRule::Winding, place, None);
    }
}

fn stroke_line(pixmap: &mut Pixmap, points: &[(f32, f32)], width: f32, colour: Colour) {
    let mut path = PathBuilder::new();
    for &(x, y) in points {
        if path.is_empty() { path.move_to(x, y) } else { path.line_to(x, y) }
    }
    if let Some(path) = path.finish() {
        let stroke = Stroke { width, ..Stroke::default() };
        pixmap.stroke_path(&path, &paint(colour), &stroke, Transform::identity(), None);
    }
}

fn fill_dot(pixmap: &mut Pixmap, (x, y): (f32, f32), radius: f32, colour: Colour, opacity: f32) {
    if let Some(path) = PathBuilder::from_circle(x, y, radius) {
        let mut paint = paint(colour);
        paint.shader.apply_opacity(opacity);
        pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None);
    }
}

fn paint(colour: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color(opaque(colour));
    paint
}

fn opaque(Colour([red, green, blue]): Colour) -> Color {
    Color::from_rgba8(red, green, blue, u8::MAX)
}

/// Every pixel is opaque, so the pixmap's premultiplied bytes are plain RGBA.
fn encode(pixmap: Pixmap) -> Result<Vec<u8>, EncodingError> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, pixmap.width(), pixmap.height());
    encoder.set_color(ColorType::Rgba);
    encoder.set_depth(BitDepth::Eight);
    // Most rows repeat the one above, which leaves runs of zeros for the fastest compressor.
    encoder.set_compression(Compression::Fast);
    encoder.set_filter(Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixmap.data())?;
    writer.finish()?;
    Ok(file)
}
