//! From a picture or a text grid, and the flags that frame it, to the grid that is solved.

use quadrille::formats::picture::{Canvas, MAX_PICTURE_BYTES, Picture, is_picture};
use quadrille::formats::portrait_record::Recipe;
use quadrille::formats::{Text, looks_like_grid, read_grid};
use quadrille::portrait::{DominoSet, Grid};

use super::framing::{FramingFlags, parse_canvas};
use crate::cli::console;
use crate::cli::exit::Error;
use crate::cli::input::Input;
use crate::cli::table::counted;

/// The content of an input.
pub enum Source {
    Picture(Vec<u8>),
    Grid(Text),
}

impl Source {
    pub fn read(input: &Input) -> Result<Self, Error> {
        let bytes = input.read_bytes(MAX_PICTURE_BYTES)?;
        if is_picture(&bytes, input.path()) {
            return Ok(Self::Picture(bytes));
        }
        match Text::decode(&bytes) {
            Ok(text) if looks_like_grid(&text) => Ok(Self::Grid(text)),
            Err(error) if str::from_utf8(&bytes).is_ok() && !bytes.contains(&0) => {
                Err(Error::at(input, error))
            }
            _ => Err(Error::at(
                input,
                "neither a picture, such as JPEG or PNG, nor a text grid of pip counts",
            )),
        }
    }
}

/// The counts for white dominoes, on which more pips are darker.
pub fn inverted(grid: &Grid) -> Grid {
    let ideal = grid.ideal().iter().map(|count| grid.set().most_pips() - count).collect();
    Grid::new(grid.rows(), grid.columns(), ideal, grid.set()).expect("only the counts change")
}

pub fn canvas_of(grid: &Grid) -> Canvas {
    Canvas { columns: grid.columns(), rows: grid.rows() }
}

#[derive(Debug, clap::Args)]
pub struct SourceFlags {
    /// How many complete sets of dominoes to use. A picture needs this or --canvas
    #[arg(long, value_name = "K", value_parser = parse_sets, allow_negative_numbers = true)]
    sets: Option<usize>,

    /// The most pips on half a domino: 6, 9 or 12
    #[arg(long, value_name = "N", default_value = "9", value_parser = parse_pips)]
    pips: DominoSet,

    /// The size in cells, two to a domino [default: nearest to the picture's shape]
    #[arg(long, value_name = "COLUMNSxROWS", value_parser = parse_canvas)]
    canvas: Option<Canvas>,

    #[command(flatten)]
    framing: FramingFlags,
}

impl SourceFlags {
    /// The ideal counts for black dominoes, and how they were made if the input is a picture.
    pub fn load(&self, input: &Input) -> Result<(Grid, Option<Recipe>), Error> {
        let (grid, recipe) = match Source::read(input)? {
            Source::Picture(bytes) => {
                let (grid, recipe) = self.load_picture(input, &bytes)?;
                (grid, Some(recipe))
            }
            Source::Grid(text) => (self.load_grid(input, &text)?, None),
        };
        let canvas = canvas_of(&grid);
        if self.canvas.is_some_and(|asked| asked != canvas) {
            return Err(Error::at(input, format!("the grid is {canvas}; leave out --canvas")));
        }
        if self.sets.is_some_and(|asked| asked != grid.sets()) {
            let sets = counted(grid.sets(), "set");
            return Err(Error::at(input, format!("{canvas} cells take {sets}; leave out --sets")));
        }
        Ok((grid, recipe))
    }

    fn load_grid(&self, input: &Input, text: &Text) -> Result<Grid, Error> {
        if let Some(flag) = self.framing.first_given() {
            return Err(Error::at(input, format!("{flag} is for pictures, and this is a grid")));
        }
        let (grid, warning) =
            read_grid(text, self.pips).map_err(|error| Error::at(input, error))?;
        warning.inspect(|warning| input.warn(warning));
        Ok(grid)
    }

    fn load_picture(&self, input: &Input, bytes: &[u8]) -> Result<(Grid, Recipe), Error> {
        let at_input = |error| Error::at(input, error);
        let picture =
            Picture::decode(bytes, input.path(), self.framing.background()).map_err(at_input)?;
        let recipe = self.framing.recipe(picture.whole());
        let Recipe { crop, tone, .. } = recipe;
        picture.check_crop(crop).map_err(at_input)?;
        let canvas = match (self.canvas, self.sets) {
            (Some(canvas), _) => canvas,
            (None, Some(sets)) => {
                Canvas::choose(sets, self.pips, crop.aspect()).map_err(at_input)?
            }
            (None, None) => {
                return Err(Error::at(input, "say how many sets to use, such as --sets 49"));
            }
        };
        let grid = picture.to_grid(crop, canvas, tone, self.pips).map_err(at_input)?;
        if picture.has_transparency() && !self.framing.has_background() {
            let note =
                format!("{input}: transparent parts lie on white; --background changes that");
            console::tell("note", &note);
        }
        Ok((grid, recipe))
    }
}

fn parse_sets(text: &str) -> Result<usize, &'static str> {
    match text.parse() {
        Ok(0) => Err("a portrait needs at least 1 set"),
        Ok(sets) => Ok(sets),
        Err(_) => Err("expected a whole number of sets, such as 49"),
    }
}

fn parse_pips(text: &str) -> Result<DominoSet, &'static str> {
    match text {
        "6" => Ok(DominoSet::DOUBLE_SIX),
        "9" => Ok(DominoSet::DOUBLE_NINE),
        "12" => Ok(DominoSet::DOUBLE_TWELVE),
        _ => Err("expected 6, 9 or 12"),
    }
}
