//! Delimited tables with a header row, as spreadsheets save them.

use std::cmp::Reverse;

use csv::{ReaderBuilder, StringRecord, Trim};

use super::decimal::may_be_thousands;
use super::error::quoted;
use super::{FormatError, Text};

const DELIMITERS: [u8; 4] = *b",;\t|";

/// What spreadsheets call a row of sums, in lower case.
const TOTALS: [&str; 7] = ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt"];

/// How many rows a title may push the header down.
pub(super) const HEADER_ROWS: usize = 20;

/// The headings that a column goes by, in lower case. The first is its proper name.
pub(super) type Headings = &'static [&'static str];

pub(super) const NAME: Headings = &["name", "label"];
pub(super) const QUANTITY: Headings = &["quantity", "qty", "count", "copies", "pcs"];

/// A column that a table has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Column(usize);

/// A row that is not empty.
pub(super) struct Row {
    pub line: usize,
    cells: StringRecord,
}

impl Row {
    /// The trimmed cell, which is empty if the table lacks the column or the row stops short.
    pub fn cell(&self, column: Option<Column>) -> &str {
        column.and_then(|Column(index)| self.cells.get(index)).unwrap_or_default()
    }

    fn columns(&self, headings: Headings) -> impl Iterator<Item = Column> {
        let is_heading = move |cell| headings.contains(&split_heading(cell).0.as_str());
        (0..self.cells.len()).filter(move |&index| is_heading(&self.cells[index])).map(Column)
    }
}

pub(super) struct Table<'a> {
    text: &'a Text,
    delimiter: u8,
    header: Row,
}

impl<'a> Table<'a> {
    /// Finds the delimiter and the header: the first row that has all the `required` columns.
    pub fn find(text: &'a Text, required: &[Headings]) -> Result<Self, FormatError> {
        let is_header = |row: &Row| required.iter().all(|name| row.columns(name).next().is_some());
        let with_delimiter = |delimiter| {
            let header = rows(text, delimiter).take(HEADER_ROWS).flatten().find(is_header)?;
            Some(Self { text, delimiter, header })
        };
        // Under the wrong delimiter, `weight (kg);profit` is one heading with a long unit.
        let tables = DELIMITERS.into_iter().filter_map(with_delimiter);
        tables.min_by_key(|table| Reverse(table.header.cells.len())).ok_or_else(|| {
            let names: Vec<&str> = required.iter().map(|headings| headings[0]).collect();
            let line = text.content_lines().next().map_or(1, |(line, _)| line);
            FormatError::at(
                line,
                format!("expected a CSV header with the columns {}", names.join(",")),
            )
        })
    }

    /// The column with one of these headings. Two such columns are an error.
    pub fn column(&self, headings: Headings) -> Result<Option<Column>, FormatError> {
        let mut columns = self.header.columns(headings);
        match (columns.next(), columns.next()) {
            (first @ Some(_), second @ Some(_)) => Err(self.header_error(format!(
                "the columns {} and {} both give the {}",
                quoted(self.header.cell(first)),
                quoted(self.header.cell(second)),
                headings[0]
            ))),
            (first, _) => Ok(first),
        }
    }

    /// The unit in a heading such as `Width (mm)`.
    pub fn unit(&self, column: Option<Column>) -> Option<String> {
        split_heading(self.header.cell(column)).1
    }

    /// The point where commas separate cells, or else the first mark in these columns that cannot
    /// group thousands.
    pub fn decimal_mark(&self, columns: &[Option<Column>]) -> Option<char> {
        if self.delimiter == b',' {
            return Some('.');
        }
        let mark = |cell: &str| {
            let (whole, fraction) = cell.split_once(['.', ','])?;
            cell[whole.len()..].chars().next().filter(|_| !may_be_thousands(whole, fraction))
        };
        let in_row = |row: Row| columns.iter().find_map(|&column| mark(row.cell(column)));
        self.rows().flatten().find_map(in_row)
    }

    /// A warning for each column but `used`.
    pub fn warn_of_others(&self, used: &[Option<Column>]) -> Vec<String> {
        (0..self.header.cells.len())
            .map(|index| Some(Column(index)))
            .filter(|column| !used.contains(column))
            .map(|column| self.header.cell(column))
            .filter(|heading| !heading.is_empty())
            .map(|heading| format!("the column {} is not used", quoted(heading)))
            .collect()
    }

    pub fn header_error(&self, cause: impl Into<String>) -> FormatError {
        FormatError::at(self.header.line, cause)
    }

    /// The rows above the header: a title, as a rule.
    pub fn rows_above(&self) -> impl Iterator<Item = Row> {
        rows(self.text, self.delimiter).flatten().take_while(|row| row.line < self.header.line)
    }

    /// The rows below the header.
    pub fn rows(&self) -> impl Iterator<Item = Result<Row, FormatError>> {
        rows(self.text, self.delimiter)
            .skip_while(|row| row.as_ref().is_ok_and(|row| row.line <= self.header.line))
            .map(|row| row.and_then(|row| self.check_shape(row)))
    }

    /// Refuses the slips that would shift cells, swallow rows or add one unnoticed.
    fn check_shape(&self, row: Row) -> Result<Row, FormatError> {
        let delimiter = char::from(self.delimiter);
        let columns = self.header.cells.len();
        let is_row = |line: &str| line.contains(delimiter) && line.contains(char::is_numeric);
        let cause = if row.cells.iter().any(|cell| cell.lines().skip(1).any(is_row)) {
            "a quote is not closed, and takes in the rows below".to_owned()
        } else if row.cells.iter().skip(columns).any(|cell| !cell.is_empty()) {
            format!(
                "{} cells under {columns} headings; a cell with {delimiter:?} in it needs quotes",
                row.cells.len()
            )
        } else if let Some(cell) = row.cells.iter().find(|cell| is_total(cell)) {
            format!("{} looks like a row of sums; delete the row, or rename it", quoted(cell))
        } else {
            return Ok(row);
        };
        Err(FormatError::at(row.line, cause))
    }
}

fn is_total(cell: &str) -> bool {
    TOTALS.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

/// All rows but the empty ones and the comments, which are one cell that starts with `#`.
fn rows(text: &Text, delimiter: u8) -> impl Iterator<Item = Result<Row, FormatError>> {
    let bytes = text.as_str().as_bytes();
    ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .from_reader(bytes)
        .into_records()
        .filter_map(move |cells| {
            let cells = match cells {
                Ok(cells) => cells,
                Err(error) => return Some(Err(FormatError::new(error.to_string()))),
            };
            // The reader gives the place where it began to look, which is before any blank lines.
            let line = cells.position().map_or(1, |start| {
                let blank =
                    bytes[start.byte() as usize..].iter().take_while(|&&byte| byte == b'\n');
                start.line() as usize + blank.count()
            });
            let is_comment = cells.len() == 1 && cells[0].starts_with('#');
            (!is_comment && !cells.iter().all(str::is_empty)).then_some(Ok(Row { line, cells }))
        })
}

/// Splits `Width (mm)` or `width [mm]` into a name and a unit, both in lower case.
fn split_heading(heading: &str) -> (String, Option<String>) {
    let tidy = |part: &str| part.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    match heading.split_once(['(', '[']) {
        Some((name, unit)) => (tidy(name), Some(tidy(unit))),
        None => (tidy(heading), None),
    }
}
