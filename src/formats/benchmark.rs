//! The benchmark formats of Clautiaux, Carlier and Moukrim, and of strip packing.

use super::decimal::Notation;
use super::instance::{Details, Entry};
use super::number::{Sides, parse_positive, parse_quantity, parse_side};
use super::{Decimal, FormatError, GoalKind, Instance, JobFormat, Text};

/// Both formats open with lines of one number each: three of them, or two.
pub(super) fn detect(text: &Text) -> Option<JobFormat> {
    let is_lone_number = |(_, line): &(usize, &str)| line.parse::<f64>().is_ok();
    match text.content_lines().take(3).take_while(is_lone_number).count() {
        3 => Some(JobFormat::Clautiaux),
        2 => Some(JobFormat::Strip),
        _ => None,
    }
}

/// Dimensions, kinds of piece, pieces, `width height`; then `width height quantity value`.
pub(super) fn read_clautiaux(text: &Text, name: &str) -> Result<Instance, FormatError> {
    let mut lines = Lines { rest: text.content_lines(), line: 1 };
    lines.read("the number of dimensions", |[word]| {
        match parse_positive("the number of dimensions", word, i64::MAX)? {
            2 => Ok(()),
            other => Err(format!("the file has {other} dimensions, but this format is read for 2")),
        }
    })?;
    let kinds = lines.count("the number of kinds of piece")?;
    let (pieces, line_of_pieces) = (lines.count("the number of pieces")?, lines.line);
    let container = lines.read("the container's width and height", |[width, height]| {
        Ok(Sides::flat(side("the width", width)?, side("the height", height)?))
    })?;
    let mut instance = Instance::new(name, Some(container));
    for _ in 0..kinds {
        lines.read("\"width height quantity value\"", |[width, height, quantity, value]| {
            let value = Some(Decimal::parse("the value", value, Notation::Sheet(None))?);
            let entry = entry(width, height, parse_quantity("the quantity", quantity)?)?;
            instance.add(entry.with(Details { value, ..Details::default() }))
        })?;
    }
    lines.end(kinds)?;
    if instance.pieces != pieces {
        let cause = format!("{pieces} pieces are announced, but {} follow", instance.pieces);
        return Err(FormatError::at(line_of_pieces, cause));
    }
    Ok(instance)
}

/// Pieces, the strip's width; then `number width height`.
pub(super) fn read_strip(text: &Text, name: &str) -> Result<Instance, FormatError> {
    let mut lines = Lines { rest: text.content_lines(), line: 1 };
    let pieces = lines.count("the number of pieces")?;
    let mut instance = Instance::new(name, None);
    instance.goal = GoalKind::Strip;
    instance.width = Some(lines.read("the strip's width", |[word]| side("the width", word))?);
    for _ in 0..pieces {
        lines.read("\"number width height\"", |[_, width, height]| {
            instance.add(entry(width, height, 1)?)
        })?;
    }
    lines.end(pieces)?;
    Ok(instance)
}

fn side(what: &str, word: &str) -> Result<Decimal, String> {
    parse_side(what, word, Notation::Sheet(None))
}

fn entry(width: &str, height: &str, quantity: usize) -> Result<Entry, String> {
    Ok(Entry::new(side("the width", width)?, side("the height", height)?, quantity))
}

struct Lines<I> {
    rest: I,
    /// The line that was read last.
    line: usize,
}

impl<'a, I: Iterator<Item = (usize, &'a str)>> Lines<I> {
    /// Hands the next line to `parse`, if it has the number of words that `parse` takes.
    fn read<const WORDS: usize, T>(
        &mut self,
        expected: &str,
        parse: impl FnOnce([&str; WORDS]) -> Result<T, String>,
    ) -> Result<T, FormatError> {
        let Some((line, text)) = self.rest.next() else {
            return Err(FormatError::at(self.line, format!("the file ends; expected {expected}")));
        };
        self.line = line;
        let words = text.split_whitespace().take_while(|word| !word.starts_with('#'));
        let words =
            words.collect::<Vec<_>>().try_into().map_err(|_| format!("expected {expected}"));
        words.and_then(parse).map_err(|cause| FormatError::at(line, cause))
    }

    fn count(&mut self, what: &str) -> Result<usize, FormatError> {
        self.read(what, |[word]| parse_quantity(what, word))
    }

    fn end(&mut self, rows: usize) -> Result<(), FormatError> {
        self.rest.next().map_or(Ok(()), |(line, _)| {
            Err(FormatError::at(line, format!("more lines follow than the {rows} announced")))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Instance, FormatError> {
        let text = text.into();
        Ok(JobFormat::detect(&text).read(&text, "f")?.instances.remove(0))
    }

    #[test]
    fn both_formats_are_detected_and_read() {
        let fit = read("2\n2\n3\n20 10\n1 13 1 13\n4 5 2 20\n").unwrap();
        assert_eq!(fit.sizes(), ["1x13", "4x5", "4x5"]);
        assert_eq!(fit.container.unwrap().to_string(), "20x10");
        let strip = read("   2\n  20\n 1  2 12\n 2  7 3\n").unwrap();
        assert_eq!(strip.sizes(), ["2x12", "7x3"]);
        assert_eq!((strip.goal, strip.width), (GoalKind::Strip, Some(Decimal::new(20, 0))));
    }

    #[test]
    fn a_file_that_contradicts_its_head_is_refused_with_its_line() {
        for (text, line, cause) in [
            ("2\n20\n1 2 12", 3, "the file ends"),
            ("1\n20\n1 2 12\n2 7 3", 4, "more lines follow"),
            ("1\n20\n2 12", 3, "expected \"number width height\""),
            ("1\n20\n1 0 12", 3, "the width is \"0\""),
            ("3\n1\n1\n5 5 5\n1 1 1 1 1", 1, "3 dimensions"),
            ("2\n1\n3\n5 5\n1 1 2 1", 3, "3 pieces are announced, but 2 follow"),
        ] {
            let error = read(text).unwrap_err();
            assert!(error.line == Some(line) && error.cause.contains(cause), "{text}: {error}");
        }
    }
}
