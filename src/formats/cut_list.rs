//! Cut lists: a table with a row for each kind of piece.

use super::error::quoted;
use super::number::{parse_length, parse_quantity};
use super::table::{Column, Headings, NAME, QUANTITY, Row, Table};
use super::{Contents, FormatError, Instance, Text};
use crate::packing::Size;

const WIDTH: Headings = &["width", "w"];
const HEIGHT: Headings = &["height", "h"];
const ROTATE: Headings = &["rotate"];

/// Columns that change the job in a way that the solver cannot honour, and what they ask for.
const UNSUPPORTED: [(Headings, &str); 3] =
    [(&["x"], "fixed pieces"), (&["y"], "fixed pieces"), (&["depth"], "three dimensions")];

/// Whether the text has the header of a cut list.
pub(super) fn has_header(text: &Text) -> bool {
    Table::find(text, &[WIDTH, HEIGHT]).is_ok()
}

pub(super) fn read(text: &Text, name: &str) -> Result<Contents, FormatError> {
    let table = Table::find(text, &[WIDTH, HEIGHT])?;
    let columns = Columns::find(&table)?;
    if let Some(row) = table.rows_above().find(|row| columns.size(row).is_ok()) {
        return Err(FormatError::at(row.line, "a piece stands above the header"));
    }
    let mut instance = Instance::new(name, None);
    for row in table.rows() {
        let row = row?;
        columns.add_row(&row, &mut instance).map_err(|cause| FormatError::at(row.line, cause))?;
    }
    if instance.pieces.is_empty() {
        return Err(table.header_error("no pieces follow the header"));
    }
    let warnings = table.warn_of_others(&columns.all());
    Ok(Contents { instances: vec![instance], warnings })
}

struct Columns {
    width: Option<Column>,
    height: Option<Column>,
    name: Option<Column>,
    quantity: Option<Column>,
    rotate: Option<Column>,
    unsupported: [Option<Column>; UNSUPPORTED.len()],
}

impl Columns {
    fn find(table: &Table) -> Result<Self, FormatError> {
        let (width, height) = (table.column(WIDTH)?, table.column(HEIGHT)?);
        if let (Some(across), Some(down)) = (table.unit(width), table.unit(height))
            && across != down
        {
            return Err(table.header_error(format!(
                "the width is in {across} and the height in {down}; give both in one unit"
            )));
        }
        let mut unsupported = [None; UNSUPPORTED.len()];
        for (column, (headings, _)) in unsupported.iter_mut().zip(UNSUPPORTED) {
            *column = table.column(headings)?;
        }
        Ok(Self {
            width,
            height,
            name: table.column(NAME)?,
            quantity: table.column(QUANTITY)?,
            rotate: table.column(ROTATE)?,
            unsupported,
        })
    }

    fn all(&self) -> Vec<Option<Column>> {
        let supported = [self.width, self.height, self.name, self.quantity, self.rotate];
        [&supported[..], &self.unsupported].concat()
    }

    fn size(&self, row: &Row) -> Result<Size, String> {
        Ok(Size::new(
            parse_length("the width", row.cell(self.width))?,
            parse_length("the height", row.cell(self.height))?,
        ))
    }

    fn add_row(&self, row: &Row, instance: &mut Instance) -> Result<(), String> {
        let refuse = |headings: Headings, column, feature| {
            let (heading, cell) = (headings[0], quoted(row.cell(column)));
            Err(format!("{heading} is {cell}, but {feature} are not supported; clear the cell"))
        };
        for (column, (headings, feature)) in self.unsupported.into_iter().zip(UNSUPPORTED) {
            if !row.cell(column).is_empty() {
                return refuse(headings, column, feature);
            }
        }
        if !["", "no", "n", "false", "0"].contains(&row.cell(self.rotate).to_lowercase().as_str()) {
            return refuse(ROTATE, self.rotate, "quarter turns");
        }
        let size = self.size(row)?;
        let quantity = match row.cell(self.quantity) {
            "" => 1,
            cell => parse_quantity("the quantity", cell)?,
        };
        instance.add(row.cell(self.name), size, quantity)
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
        assert_eq!(list.pieces, [Size::new(3, 2), Size::new(3, 2), Size::new(1, 4)]);
        assert_eq!(list.piece_names, [Some("#1 top".into()), Some("#1 top".into()), None]);
        for form in [
            "Label;W;H;Qty.\n#1 top;3,0;2;2\n;1;4",
            "QUANTITY\tHeight (mm)\tWidth [MM]\tName\n2\t2\t3\t\"#1 top\"\n\t4\t1\t",
            "Shelves, oak\n\nname , width, height, copies,,\n# note\n #1 top , 3, 2, 2,,\n,,,\n,1,4,1",
            "name,width,height,count,rotate,x,y,depth\n#1 top,3,2,2,No,,,\n,1,4,1,,,,",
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
    fn what_cannot_be_honoured_or_read_is_refused_with_its_line() {
        for (text, line, cause) in [
            ("width,height,x,y\n1,1,,\n1,1,0,0", 3, "fixed pieces"),
            ("width,height,depth\n1,1,1", 2, "three dimensions"),
            ("width,height,rotate\n1,2,yes", 2, "quarter turns"),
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
