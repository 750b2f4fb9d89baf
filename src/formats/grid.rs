//! Grids of ideal pip counts: one row of whole numbers a line.

use super::error::quoted;
use super::{FormatError, Text};
use crate::portrait::{DominoSet, Grid, MAX_CELLS};

/// In the order tried: where there are semicolons, a comma is a decimal comma.
const DELIMITERS: [char; 3] = [';', '|', ','];

/// How many lines a title may take.
const TITLE_LINES: usize = 3;

/// Reads a grid for dominoes of this set. The warning names a title that was passed over.
///
/// # Errors
/// If a cell is no pip count of the set, the rows differ in length, or the cells make no whole
/// number of sets.
pub fn read_grid(text: &Text, set: DominoSet) -> Result<(Grid, Option<String>), FormatError> {
    let delimiter = delimiter(text);
    let mut rows = lines(text, delimiter).peekable();
    let mut warning = None;
    for _ in 0..TITLE_LINES {
        if let Some((line, title)) = rows.next_if(|(_, line)| is_title(line, delimiter)) {
            warning.get_or_insert(format!("line {line}: took {} for a title", quoted(title)));
        }
    }

    let (mut ideal, mut first_row) = (Vec::new(), None);
    for (line, row) in rows {
        let start = ideal.len();
        for (column, cell) in (1..).zip(cells(row, delimiter)) {
            let refuse = |cause| FormatError::at(line, format!("cell {column} {cause}"));
            ideal.push(pip_count(cell, set).map_err(refuse)?);
            if ideal.len() > MAX_CELLS {
                return Err(FormatError::at(line, format!("more than {MAX_CELLS} cells")));
            }
        }
        let length = ideal.len() - start;
        let (first_line, columns) = *first_row.get_or_insert((line, length));
        if length != columns {
            let cause = format!("{length} cells, but line {first_line} has {columns}");
            return Err(FormatError::at(line, cause));
        }
    }
    let (_, columns) = first_row.ok_or(FormatError::new("there is no row of pip counts"))?;
    let (cells, rows) = (ideal.len(), ideal.len() / columns);
    if !cells.is_multiple_of(set.cells()) {
        return Err(FormatError::new(misfit(columns, rows, set)));
    }
    let grid = Grid::new(rows, columns, ideal, set);
    Ok((grid.map_err(|error| FormatError::new(error.to_string()))?, warning))
}

/// Whether the text is meant as a grid, so that its faults are worth naming.
pub fn looks_like_grid(text: &Text) -> bool {
    let delimiter = delimiter(text);
    lines(text, delimiter).take(20).any(|(_, line)| !is_title(line, delimiter))
}

/// Says that so many cells make no whole number of sets, and which other set would fit.
pub(super) fn misfit(columns: usize, rows: usize, set: DominoSet) -> String {
    let cells = columns * rows;
    let usual = [DominoSet::DOUBLE_SIX, DominoSet::DOUBLE_NINE, DominoSet::DOUBLE_TWELVE];
    let other = usual.into_iter().find(|other| cells.is_multiple_of(other.cells()));
    format!(
        "{columns} columns and {rows} rows make {cells} cells, which is no whole number of sets: \
         a set with up to {} pips covers {}{}",
        set.most_pips(),
        set.cells(),
        other.map(|other| format!("; --pips {} would fit", other.most_pips())).unwrap_or_default()
    )
}

/// The lines with cells, and their numbers from 1. A row that starts with `#N/A` is no comment.
fn lines(text: &Text, delimiter: Option<char>) -> impl Iterator<Item = (usize, &str)> {
    let is_comment = move |line: &str| {
        line.strip_prefix('#').is_some_and(|rest| {
            rest.starts_with(' ') || is_title(rest.trim_matches('#'), delimiter)
        })
    };
    (1..)
        .zip(text.as_str().lines().map(str::trim))
        .filter(move |(_, line)| !is_comment(line) && cells(line, delimiter).next().is_some())
}

/// What parts the cells of the last row, unless it is white space.
fn delimiter(text: &Text) -> Option<char> {
    let rows = text.content_lines().filter(|(_, line)| line.contains(|c: char| c.is_ascii_digit()));
    let (_, row) = rows.last()?;
    let is_used = |&mark: &char| row.contains(mark) && !(mark == ',' && has_inner_tab(row));
    DELIMITERS.into_iter().find(is_used)
}

/// Tabs that part cells, as opposed to those that only pad them after a comma.
fn has_inner_tab(row: &str) -> bool {
    row.contains('\t') && !row.contains(",\t")
}

/// The cells of a line, without quotes and without the empty ones at its ends.
fn cells(line: &str, delimiter: Option<char>) -> impl Iterator<Item = &str> {
    let is_padding = |c: char| c.is_whitespace() || c == '"';
    let line = line.trim_matches(|c| is_padding(c) || Some(c) == delimiter);
    line.split(move |c: char| delimiter.map_or(c.is_whitespace(), |mark| c == mark))
        .map(move |cell| cell.trim_matches(is_padding))
        .filter(move |cell| !cell.is_empty() || (delimiter.is_some() && !line.is_empty()))
}

/// A row with a slip in it is still mostly numbers, and must not pass for a title.
fn is_title(line: &str, delimiter: Option<char>) -> bool {
    let is_word = |cell: &&str| cell.contains(char::is_alphabetic) && number(cell).is_none();
    2 * cells(line, delimiter).filter(is_word).count() >= cells(line, delimiter).count()
}

/// Spreadsheets write 7 as `7.0` or `7,00` too, and NumPy as `7.000000000000000000e+00`.
fn number(cell: &str) -> Option<f64> {
    cell.parse().or_else(|_| cell.replace(',', ".").parse()).ok()
}

fn pip_count(cell: &str, set: DominoSet) -> Result<u8, String> {
    let most = set.most_pips();
    let cause = match number(cell) {
        _ if cell.is_empty() => return Err("is empty".into()),
        Some(number) if number.fract() != 0.0 || number < 0.0 => {
            format!("but must be a whole number from 0 to {most}")
        }
        Some(number) if number > f64::from(most) => {
            format!("but the dominoes have at most {most} pips; --pips chooses the set")
        }
        Some(number) => return Ok(number as u8),
        None => "which is not a number".into(),
    };
    Err(format!("is {}, {cause}", quoted(cell)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<(Grid, Option<String>), FormatError> {
        read_grid(&text.into(), DominoSet::up_to(1).unwrap())
    }

    #[test]
    fn the_usual_spellings_give_the_same_grid() {
        for text in [
            "0 1 1\n1 0 0",
            "# 2 by 3\n#comment\n###\n 0\t1  1 \n\n1 0 0\n",
            "0,1,1,,\n,,,,\n1, 0, 0,,",
            "0,0;1,0;1,0\n1,0;0,0;0,0",
            "0,0\t1,0\t1,0\n1,0\t0,0\t0,0",
            "\"0\",\"1\",\"1\"\n\"1\",\"0\",\"0\"",
            "0.0e+00 1.0e+00 1.0\n1 0 0",
            "My portrait, 2nd try\n0 1 1\n1 0 0",
        ] {
            let (grid, warning) = read(text).unwrap();
            assert_eq!((grid.columns(), grid.ideal()), (3, &[0, 1, 1, 1, 0, 0][..]), "{text}");
            assert_eq!(warning.is_some(), text.starts_with("My"));
        }
    }

    #[test]
    fn faults_are_named_with_their_line() {
        for (text, message) in [
            ("0 1 1\n1 0", "line 2: 2 cells, but line 1 has 3"),
            ("0 1 1\n1 2 0", "line 2: cell 2 is \"2\", but the dominoes have at most 1"),
            ("O 1 1\n0 1 1\n1 0 0", "line 1: cell 1 is \"O\", which is not a number"),
            ("0,,1\n1,0,0", "line 1: cell 2 is empty"),
            ("0 -1 1\n1 0 0", "whole number from 0 to 1"),
            ("0 0.5 1\n1 0 0", "whole number from 0 to 1"),
            ("0 nan 1\n1 0 0", "whole number from 0 to 1"),
            ("0 1\n1 0", "4 cells, which is no whole number of sets"),
            ("0,1,1\n#N/A,0,0\n1,0,0", "line 2: cell 1 is \"#N/A\""),
            ("hello", "no row"),
        ] {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}
