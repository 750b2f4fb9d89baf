//! A picture as a list of shapes, measured in pixels from the top left.

/// Red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Colour(pub [u8; 3]);

impl Colour {
    /// The colour that is written `#rrggbb`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue])
    }
}

/// A rectangle of whole pixels, so that its edges are sharp.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Frame {
    /// The frame with each edge moved outwards.
    pub fn grown(self, by: i32) -> Self {
        Self {
            x: self.x.saturating_add_signed(-by),
            y: self.y.saturating_add_signed(-by),
            width: self.width.saturating_add_signed(2 * by),
            height: self.height.saturating_add_signed(2 * by),
        }
    }
}

/// One line of text.
#[derive(Clone, Debug)]
pub(super) struct Label {
    pub text: String,
    /// The middle of the line, across and down.
    pub centre: (f32, f32),
    pub font_size: f32,
    /// Whether it reads from the bottom up.
    pub is_turned: bool,
    pub colour: Colour,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Rectangle(Frame, Colour),
    Label(Label),
    /// Straight lines from each point to the next.
    Line {
        points: Vec<(f32, f32)>,
        width: f32,
        colour: Colour,
    },
    /// A filled circle. An opacity below 1 lets a heap of them look darker.
    Dot {
        centre: (f32, f32),
        radius: f32,
        colour: Colour,
        opacity: f32,
    },
}

/// A picture that can be saved as SVG or PNG.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub(super) title: String,
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) background: Colour,
    /// Later shapes cover earlier ones.
    pub(super) shapes: Vec<Shape>,
}

impl Drawing {
    /// The contents of an SVG file. Its text is set in the viewer's fonts.
    pub fn to_svg(&self) -> String {
        super::svg::Svg(self).to_string()
    }

    /// The contents of a PNG file. Its text is set in a built-in font.
    pub fn to_png(&self) -> Vec<u8> {
        super::raster::png(self)
    }
}
