//! Cut lists: a table with a row for each kind of piece.

use super::decimal::Notation;
use super::error::quoted;
use super::instance::{Details, Entry};
use super::number::{parse_quantity, parse_side};
use super::table::{Column, Headings, NAME, QUANTITY, Row, Table};
use super::{Contents, Decimal, FormatError, Instance, Text};

const WIDTH: Headings = &["width", "w"];
const HEIGHT: Headings = &["height", "h"];
const DEPTH: Headings = &["depth"];
const ROTATE: Headings = &["rotate", "rotation"];
const VALUE: Headings = &["value", "profit"];

/// Whether the text has the header of a cut list.
pub(super) fn has_header(text: &Text) -> bool {
    Table::find(text, &[WIDTH, HEIGHT]).is_ok()
}

pub(super) fn read(text: &Text, name: &str) -> Result<Contents, FormatError> {
    let table = Table::find(text, &[WIDTH, HEIGHT])?;
    let columns = Columns::find(&table)?;
    if let Some(row) = table.rows_above().find(|row| columns.entry(row).is_ok()) {
        return Err(FormatError::at(row.line, "a piece stands above the header"));
    }
    let mut instance = Instance::new(name, None);
    for row in table.rows() {
        let row = row?;
        let added = columns.entry(&row).and_then(|entry| instance.add(entry));
        added.map_err(|cause| FormatError::at(row.line, cause))?;
    }
    if instance.entries.is_empty() {
        return Err(table.header_error("no pieces follow the header"));
    }
    let warnings = table.warn_of_others(&columns.all());
    Ok(Contents { instances: vec![instance], warnings })
}

struct Columns {
    /// The width, height and depth.
    sides: [Option<Column>; 3],
    /// The x, y and z of a fixed piece.
    position: [Option<Column>; 3],
    name: Option<Column>,
    quantity: Option<Column>,
    rotate: Option<Column>,
    value: Option<Column>,
    notation: Notation,
}

impl Columns {
    fn find(table: &Table) -> Result<Self, FormatError> {
        let sides = [table.column(WIDTH)?, table.column(HEIGHT)?, table.column(DEPTH)?];
        let position = [table.column(&["x"])?, table.column(&["y"])?, table.column(&["z"])?];
        let lengths = [sides, position].concat();
        let mut units = lengths.iter().filter_map(|&column| table.unit(column));
        if let Some(first) = units.next()
            && let Some(other) = units.find(|unit| *unit != first)
        {
            let cause = format!("lengths are in {first} and in {other}; give all in one unit");
            return Err(table.header_error(cause));
        }
        let value = table.column(VALUE)?;
        Ok(Self {
            sides,
            position,
            name: table.column(NAME)?,
            quantity: table.column(QUANTITY)?,
            rotate: table.column(ROTATE)?,
            value,
            // Prices have decimals where lengths are whole, and say nothing about `1.200` there.
            notation: Notation::Sheet(table.decimal_mark(&lengths)),
        })
    }

    fn all(&self) -> Vec<Option<Column>> {
        [&self.sides[..], &self.position, &[self.name, self.quantity, self.rotate, self.value]]
            .concat()
    }

    fn entry(&self, row: &Row) -> Result<Entry, String> {
        let ([width, height, depth], [x, y, z]) = (self.sides, self.position);
        let filled = |column| Some(row.cell(column)).filter(|cell| !cell.is_empty());
        let side = |what, column| parse_side(what, row.cell(column), self.notation);
        let number = |what, column| {
            filled(column).map(|cell| Decimal::parse(what, cell, self.notation)).transpose()
        };
        let quantity =
            filled(self.quantity).map_or(Ok(1), |cell| parse_quantity("the quantity", cell));
        let entry = Entry::new(side("the width", width)?, side("the height", height)?, quantity?);
        Ok(entry.with(Details {
            name: filled(self.name).map(Into::into),
            depth: filled(depth).map(|_| side("the depth", depth)).transpose()?,
            rotate: filled(self.rotate).map(parse_rotate).transpose()?,
            value: number("the value", self.value)?,
            x: number("x", x)?,
            y: number("y", y)?,
            z: number("z", z)?,
        }))
    }
}

fn parse_rotate(cell: &str) -> Result<bool, String> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" => Ok(true),
        "no" | "n" | "false" | "0" => Ok(false),
        _ => Err(format!("rotate is {}, but must be yes, no or empty", quoted(cell))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_str(text: &str) -> Result<Contents, FormatError> {
        read(&text.into(), "list")
    }

    #[test]
    fn ordinary_forms_give_the_clean_list() {
        let clean = read_str("name,width,height,quantity\n#1 top,3,2,2\n,1,4,1").unwrap();
        let list = &clean.instances[0];
        assert_eq!(list.sizes(), ["3x2", "3x2", "1x4"]);
        let names: Vec<_> =
            list.entries.iter().map(|entry| entry.details().name.as_deref()).collect();
        assert_eq!(names, [Some("#1 top"), None]);
        for form in [
            "Label;W;H;Qty.\n#1 top;3,0;2;2\n;1;4",
            "QUANTITY\tHeight (mm)\tWidth [MM]\tName\n2\t2\t3\t\"#1 top\"\n\t4\t1\t",
            "Shelves, oak\n\nname , width, height, copies,,\n# note\n #1 top , 3, 2, 2,,\n,,,\n,1,4,1",
            "name,width,height,count,rotate,x,y,depth\n#1 top,3,2,2,,,,\n,1,4,1,,,,",
        ] {
            assert_eq!(read_str(form).as_ref(), Ok(&clean), "{form}");
        }
    }

    #[test]
    fn a_column_that_is_passed_over_is_named() {
        let contents = read_str("width,height,Anzahl\n3,2,5").unwrap();
        assert_eq!(contents.warnings, ["the column \"Anzahl\" is not used"]);
    }

    #[test]
    fn what_cannot_be_read_is_refused_with_its_line() {
        for (text, line, cause) in [
            ("width,height,x,y\n1,1,,\n1,1,0,", 3, "both x and y"),
            ("width,height,x,y,qty\n1,1,0,0,2", 2, "its own position"),
            ("width,height,x,y,z\n1,1,0,0,0", 2, "needs a depth"),
            ("width,height,depth\n1,1,1\n1,1,", 3, "only some pieces have a depth"),
            ("width,height,rotate\n1,2,90", 2, "yes, no or empty"),
            ("width,height,value\n1,2,-1", 2, "negative"),
            ("width;height\n1.200;2", 2, "decimal or thousands"),
            ("width,height\n1,1\n\n\n0,1", 5, "the width is \"0\""),
            ("width,height\n1", 2, "the height is missing"),
            ("width,height\n1,5,2", 2, "3 cells under 2 headings"),
            ("width,height,name\n1,1,\"a\n2,2,b", 2, "quote is not closed"),
            ("width,height,qty\n1,1,60000\n1,1,60000", 3, "too many pieces"),
            ("name,width,height\na,1,1\nTotal:,1,1", 3, "row of sums"),
            ("width,height,w\n1,1,1", 1, "both give the width"),
            ("width (mm),height (cm)\n1,1", 1, "one unit"),
            ("1,1\nwidth,height\n1,1", 1, "above the header"),
            ("\nwidth,height", 2, "no pieces"),
            ("3,2\n1,4", 1, "header"),
        ] {
            let error = read_str(text).unwrap_err();
            assert!(error.line == Some(line) && error.cause.contains(cause), "{text}: {error}");
        }
    }
}
