//! The flags that only a picture takes: crop, background and tones.

use clap::value_parser;
use quadrille::formats::picture::{Canvas, Crop, Curve, Tone};
use quadrille::formats::portrait_record::Recipe;
use quadrille::formats::{FormatError, parse_size};

const WHITE: [u8; 3] = [255; 3];

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Picture")]
pub struct FramingFlags {
    /// Use only this part of the upright picture, in pixels or percent, such as 25%,0,50%,60%
    #[arg(long, value_name = "X,Y,W,H", value_parser = parse_crop, allow_hyphen_values = true)]
    crop: Option<[Extent; 4]>,

    /// What lies behind transparent pixels: white, grey, black or RRGGBB [default: white]
    #[arg(long, value_name = "COLOUR", value_parser = parse_colour)]
    background: Option<[u8; 3]>,

    /// How shades are spread over the pip counts [default: sets]
    #[arg(long, value_name = "CURVE")]
    tone: Option<CurveName>,

    /// Local contrast, from 0 to 100 [default: 50]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(..=100), allow_negative_numbers = true)]
    detail: Option<u8>,

    /// From -100 to 100 [default: 0]
    #[arg(long, value_name = "N", value_parser = value_parser!(i8).range(-100..=100), allow_negative_numbers = true)]
    brightness: Option<i8>,

    /// From -100 to 100 [default: 0]
    #[arg(long, value_name = "N", value_parser = value_parser!(i8).range(-100..=100), allow_negative_numbers = true)]
    contrast: Option<i8>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum CurveName {
    /// Each count equally often, as the sets hold them
    Sets,
    /// Evenly from black to white
    Linear,
}

#[derive(Clone, Copy, Debug)]
enum Extent {
    Pixels(u32),
    Percent(f64),
}

impl Extent {
    fn pixels(self, side: u32) -> f64 {
        match self {
            Self::Pixels(pixels) => f64::from(pixels),
            Self::Percent(percent) => percent * f64::from(side) / 100.0,
        }
    }

    /// The first pixel and the number of pixels. Ends are rounded, so 50% and 50% stay inside.
    fn span(self, length: Self, side: u32) -> (u32, u32) {
        let start = self.pixels(side);
        let end = start + length.pixels(side);
        (start.round() as u32, (end.round() - start.round()) as u32)
    }
}

impl FramingFlags {
    pub fn background(&self) -> [u8; 3] {
        self.background.unwrap_or(WHITE)
    }

    pub fn has_background(&self) -> bool {
        self.background.is_some()
    }

    /// The name of one of these flags that the user gave.
    pub fn first_given(&self) -> Option<&'static str> {
        let flags = [
            ("--crop", self.crop.is_some()),
            ("--background", self.background.is_some()),
            ("--tone", self.tone.is_some()),
            ("--detail", self.detail.is_some()),
            ("--brightness", self.brightness.is_some()),
            ("--contrast", self.contrast.is_some()),
        ];
        flags.into_iter().find_map(|(name, is_given)| is_given.then_some(name))
    }

    /// What the flags ask of a picture of this size.
    pub fn recipe(&self, whole: Crop) -> Recipe {
        let crop = self.crop.map_or(whole, |[x, y, width, height]| {
            let ((x, width), (y, height)) =
                (x.span(width, whole.width), y.span(height, whole.height));
            Crop { x, y, width, height }
        });
        let mut tone = Tone::default();
        tone.curve = match self.tone {
            Some(CurveName::Sets) | None => Curve::Sets,
            Some(CurveName::Linear) => Curve::Linear,
        };
        tone.detail = self.detail.unwrap_or(tone.detail);
        tone.brightness = self.brightness.unwrap_or(tone.brightness);
        tone.contrast = self.contrast.unwrap_or(tone.contrast);
        Recipe { crop, background: self.background(), tone }
    }
}

pub fn parse_canvas(text: &str) -> Result<Canvas, FormatError> {
    parse_size(text).map(|size| Canvas { columns: size.width as usize, rows: size.height as usize })
}

fn parse_crop(text: &str) -> Result<[Extent; 4], &'static str> {
    let extent = |word: &str| match word.trim().strip_suffix('%') {
        Some(percent) => {
            percent.parse().ok().filter(|share| (0.0..=100.0).contains(share)).map(Extent::Percent)
        }
        None => word.trim().parse().ok().map(Extent::Pixels),
    };
    let extents: Option<Vec<Extent>> = text.split(',').map(extent).collect();
    extents
        .and_then(|extents| extents.try_into().ok())
        .ok_or("expected left, top, width and height, such as 100,0,600,800 or 25%,0,50%,60%")
}

fn parse_colour(text: &str) -> Result<[u8; 3], &'static str> {
    match text.trim_start_matches('#').to_lowercase().as_str() {
        "white" => Ok(WHITE),
        "grey" | "gray" => Ok([128; 3]),
        "black" => Ok([0; 3]),
        digits => match u32::from_str_radix(digits, 16).map(u32::to_be_bytes) {
            Ok([_, colour @ ..]) if digits.len() == 6 && !digits.starts_with('+') => Ok(colour),
            _ => Err("expected white, grey, black, or six hexadecimal digits such as 336699"),
        },
    }
}
