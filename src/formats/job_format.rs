//! The formats of packing jobs, and how to tell them apart.

use super::table::HEADER_ROWS;
use super::{Contents, FormatError, Text, benchmark, catalogue, cut_list, json_job};

/// A file format for packing jobs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JobFormat {
    /// One set of squares a line, with its container.
    Catalogue,
    /// A CSV table of pieces.
    CutList,
    /// Quadrille's own JSON job.
    Json,
    /// The fit problems of Clautiaux, Carlier and Moukrim.
    Clautiaux,
    /// A strip's width, and numbered pieces.
    Strip,
}

impl JobFormat {
    /// The format of `text`; for a faulty text, the one whose reader will best explain the fault.
    pub fn detect(text: &Text) -> Self {
        let start = || text.content_lines().take(HEADER_ROWS).map(|(_, line)| line);
        let first = start().next().unwrap_or_default();
        if start().all(catalogue::is_entry) {
            // A comment may be the header of a cut list, as NumPy writes it.
            let is_list = text.as_str().contains('#') && cut_list::read(text, "").is_ok();
            if is_list { Self::CutList } else { Self::Catalogue }
        } else if cut_list::has_header(text) && !first.starts_with('{') {
            Self::CutList
        } else if let Some(format) = benchmark::detect(text) {
            format
        } else if catalogue::is_entry(first) {
            Self::Catalogue
        } else if first.starts_with('[') || start().any(|line| line.starts_with('{')) {
            Self::Json
        } else if start().any(|line| line.contains([',', ';'])) && !start().any(catalogue::is_entry)
        {
            Self::CutList
        } else {
            Self::Catalogue
        }
    }

    /// Reads at least one job. A job that the text does not name is called `name`.
    ///
    /// # Errors
    /// The first fault in the text.
    pub fn read(self, text: &Text, name: &str) -> Result<Contents, FormatError> {
        let contents: Contents = match self {
            Self::Catalogue => catalogue::read(text)?.into(),
            Self::CutList => cut_list::read(text, name)?,
            Self::Json => json_job::read(text, name)?.into(),
            Self::Clautiaux => vec![benchmark::read_clautiaux(text, name)?].into(),
            Self::Strip => vec![benchmark::read_strip(text, name)?].into(),
        };
        if contents.instances.is_empty() {
            return Err(FormatError::new("the input holds no job"));
        }
        Ok(contents)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: [(&str, JobFormat); 12] = [
        ("2\n1\n2\n5 5\n1 3 2 3", JobFormat::Clautiaux),
        ("2\n5\n1 2 3\n2 4 1", JobFormat::Strip),
        ("w,h,x,y,value,rotate\n1.5,2,0,1,7,no\n3,1,,,,y", JobFormat::CutList),
        ("// a, b\n{}", JobFormat::Json),
        ("# name\twidth\theight\tqty\na\t1\t2\t3", JobFormat::CutList),
        ("# width, height\na,b 2 5 3 2", JobFormat::Catalogue),
        ("a\t2\t5\tthree\t2", JobFormat::Catalogue),
        ("Order 12 5 2026\nname\twidth\theight\na\t1\t2", JobFormat::CutList),
        ("[draft]\nwidth;height;qty\n1;\"2\";3", JobFormat::CutList),
        ("3,2\n1,4", JobFormat::CutList),
        (r#" {"version":1,"pieces":[{"width":1,"height":2}]}"#, JobFormat::Json),
        ("[\n]", JobFormat::Json),
    ];

    #[test]
    fn formats_are_told_apart_by_their_content() {
        for (text, format) in SAMPLES {
            assert_eq!(JobFormat::detect(&text.into()), format, "{text}");
        }
    }

    #[test]
    fn a_damaged_text_gives_an_error_or_valid_jobs() {
        let container = Some("9x9".parse().unwrap());
        let settings = crate::formats::Settings { container, ..Default::default() };
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..3000 {
            let mut bytes = random.choice(SAMPLES).unwrap().0.as_bytes().to_vec();
            for _ in 0..random.usize(1..4) {
                let place = random.usize(..bytes.len());
                bytes[place] = *random.choice(b"09-.,;\"\n\r\t #{[(\xc3\xff\0").unwrap();
            }
            let read =
                Text::decode(&bytes).and_then(|text| JobFormat::detect(&text).read(&text, ""));
            for instance in read.map(|contents| contents.instances).unwrap_or_default() {
                let pieces = instance.pieces;
                if let Ok(job) = instance.prepare(&settings) {
                    assert_eq!(job.order().parts().len(), pieces);
                }
            }
        }
    }
}
