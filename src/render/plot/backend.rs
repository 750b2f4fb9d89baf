//! Lets plotters draw into a [`Drawing`], so that plots share the font and encoders of all pictures.

use std::convert::Infallible;

use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use crate::render::drawing::{Colour, Drawing, Label, Shape};
use crate::render::font;

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

pub(super) struct Backend<'a>(pub &'a mut Drawing);

fn colour(colour: BackendColor) -> Colour {
    Colour(colour.rgb.into())
}

/// The middle of a pixel, where a thin line is sharp.
fn middle((x, y): BackendCoord) -> (f32, f32) {
    (x as f32 + 0.5, y as f32 + 0.5)
}

impl DrawingBackend for Backend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (self.0.width, self.0.height)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        let points = vec![(x as f32, y as f32 + 0.5), (x as f32 + 1.0, y as f32 + 0.5)];
        self.0.shapes.push(Shape::Line { points, width: 1.0, colour: self::colour(colour) });
        Ok(())
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        if style.color().alpha > 0.0 {
            let mut points: Vec<_> = path.into_iter().map(middle).collect();
            points.dedup();
            let width = style.stroke_width() as f32;
            self.0.shapes.push(Shape::Line { points, width, colour: colour(style.color()) });
        }
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        if !fill {
            return plotters_backend::rasterizer::draw_circle(self, centre, radius, style, fill);
        }
        self.0.shapes.push(Shape::Dot {
            centre: middle(centre),
            radius: radius as f32,
            colour: colour(style.color()),
            opacity: style.color().alpha as f32,
        });
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        place: BackendCoord,
    ) -> Drawn {
        let font_size = style.size() as f32;
        let along = font::width(text)
            * font_size
            * match style.anchor().h_pos {
                HPos::Left => 0.5,
                HPos::Center => 0.0,
                HPos::Right => -0.5,
            };
        let down = font_size
            * match style.anchor().v_pos {
                VPos::Top => 0.5,
                VPos::Center => 0.0,
                VPos::Bottom => -0.5,
            };
        let is_turned = matches!(style.transform(), FontTransform::Rotate270);
        let (x, y) = middle(place);
        let centre = if is_turned { (x + down, y - along) } else { (x + along, y + down) };
        let (text, colour) = (text.to_owned(), colour(style.color()));
        self.0.shapes.push(Shape::Label(Label { text, centre, font_size, is_turned, colour }));
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        let font_size = style.size() as f32;
        Ok(((font::width(text) * font_size).ceil() as u32, font_size.ceil() as u32))
    }
}
