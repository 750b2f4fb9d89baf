//! Whole numbers and sizes, as people write them.

use super::FormatError;
use super::decimal::may_be_thousands;
use super::error::quoted;
use crate::packing::{Length, MAX_LENGTH, MAX_PIECES, Size};

/// Reads a side of a piece or container. `what` names it in the error.
pub(super) fn parse_length(what: &str, word: &str) -> Result<Length, String> {
    parse_positive(what, word, MAX_LENGTH)
}

/// Reads a number of pieces. `what` names it in the error.
pub(super) fn parse_quantity(what: &str, word: &str) -> Result<usize, String> {
    parse_positive(what, word, MAX_PIECES as i64).map(|quantity| quantity as usize)
}

/// Reads a size such as `2440x1220`, `2440 X 1220` or `2440×1220`.
///
/// # Errors
/// Unless there are two sides, each a whole number from 1 to [`MAX_LENGTH`].
pub fn parse_size(text: &str) -> Result<Size, FormatError> {
    let sides: Vec<&str> = text.split(['x', 'X', '×']).map(str::trim).collect();
    let side = |what, word| parse_length(what, word).map_err(FormatError::new);
    match sides[..] {
        [width, height] => Ok(Size::new(side("the width", width)?, side("the height", height)?)),
        [_, _, _] => Err(FormatError::new("boxes in three dimensions are not supported")),
        _ => Err(FormatError::new("expected WIDTHxHEIGHT, such as 40x30")),
    }
}

/// Reads a whole number from 1 to `most`. Spreadsheets write 12 as `12.0` or `12,00` too.
pub(super) fn parse_positive(what: &str, word: &str, most: i64) -> Result<i64, String> {
    if let Ok(number) = word.parse()
        && (1..=most).contains(&number)
    {
        return Ok(number);
    }
    let refuse = |cause: &str| Err(format!("{what} is {}, {cause}", quoted(word)));
    if word.is_empty() {
        return Err(format!("{what} is missing"));
    }
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    let (whole, fraction) = unsigned.split_once(['.', ',']).unwrap_or((unsigned, ""));
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if whole.len() + fraction.len() == 0 || !is_digits(whole) || !is_digits(fraction) {
        if word.contains(['e', 'E']) && word.parse::<f64>().is_ok() {
            return refuse("which a spreadsheet may have rounded; write it in plain digits");
        }
        return refuse("which is not a number in plain digits");
    }
    if may_be_thousands(whole, fraction) {
        return refuse("which may be a decimal or thousands; write a whole number in plain digits");
    }
    if fraction.bytes().any(|digit| digit != b'0') {
        return refuse("but must be a whole number; for fractions, take a smaller unit");
    }
    match whole.parse() {
        Ok(number) if (1..=most).contains(&number) && !word.starts_with('-') => Ok(number),
        _ => refuse(&format!("but must be from 1 to {most}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_are_read_in_their_usual_spellings() {
        for word in ["12", "+12", "012", "12.", "12.0", "12,00", "12.0000"] {
            assert_eq!(parse_length("it", word), Ok(12), "{word}");
        }
        assert_eq!(parse_length("it", "1000000000"), Ok(MAX_LENGTH));
    }

    #[test]
    fn anything_else_is_refused_with_its_cause() {
        for (words, cause) in [
            (&["0", "-3", "0.0", "1000000001", "99999999999999999999"][..], "from 1 to"),
            (&["ten", "1 200", "-", ".", "3mm", "1,200.0"], "not a number"),
            (&["1e3", "1.22E+03"], "rounded"),
            (&["1,200", "12.000"], "decimal or thousands"),
            (&["2.5", "0,125", ".5"], "whole number"),
            (&[""], "missing"),
        ] {
            for word in words {
                assert!(parse_length("it", word).unwrap_err().contains(cause), "{word}");
            }
        }
    }

    #[test]
    fn a_size_has_two_sides() {
        for text in ["24x12", "24X12", "24×12", " 24 x 12 "] {
            assert_eq!(parse_size(text), Ok(Size::new(24, 12)));
        }
        for text in ["24", "24x", "0x12", "2x3x4"] {
            assert!(parse_size(text).is_err(), "{text}");
        }
    }
}
