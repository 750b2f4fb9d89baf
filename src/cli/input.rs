//! From the inputs on a command line to text and to packing jobs.

use std::fmt;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashSet;
use quadrille::formats::{self, Instance, JobFormat, MAX_FILE_BYTES, Text};
use quadrille::packing::{Job, Size};

use super::console;
use super::exit::{Error, Exit};

/// An input as the command line names it: a file, `-`, or a built-in name.
#[derive(Clone, Debug)]
pub struct Input(PathBuf);

impl From<&std::ffi::OsStr> for Input {
    fn from(argument: &std::ffi::OsStr) -> Self {
        Self(argument.into())
    }
}

impl fmt::Display for Input {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_stdin() {
            formatter.write_str("standard input")
        } else {
            self.0.display().fmt(formatter)
        }
    }
}

impl Input {
    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn is_stdin(&self) -> bool {
        self.0 == Path::new("-")
    }

    /// Reads and decodes the file or standard input.
    pub fn read_text(&self) -> Result<Text, Error> {
        self.read_text_up_to(MAX_FILE_BYTES)
    }

    pub fn read_text_up_to(&self, most_bytes: usize) -> Result<Text, Error> {
        let bytes = self.read_bytes(most_bytes)?;
        let text =
            Text::decode_up_to(&bytes, most_bytes).map_err(|error| Error::at(self, error))?;
        if let Some(warning) = text.warning() {
            self.warn(warning);
        }
        Ok(text)
    }

    pub fn warn(&self, warning: &str) {
        console::tell("warning", &format!("{self}: {warning}"));
    }

    /// Reads just past the size limit at most, so that an endless stream ends in an error.
    pub fn read_bytes(&self, most_bytes: usize) -> Result<Vec<u8>, Error> {
        let read = || {
            let source: Box<dyn Read> = if self.is_stdin() {
                Box::new(io::stdin())
            } else {
                Box::new(File::open(&self.0)?)
            };
            let mut bytes = Vec::new();
            source.take(most_bytes as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
        };
        read().map_err(|error| match error.kind() {
            ErrorKind::NotFound => Error::at(self, "no such file"),
            ErrorKind::IsADirectory => Error::at(self, "this is a folder; name the files in it"),
            _ => Error::at(self, error),
        })
    }

    /// Whether this names no file, and may be a built-in name with a slip in it.
    fn is_unknown_word(&self) -> bool {
        !self.is_stdin() && self.0.extension().is_none() && matches!(self.0.try_exists(), Ok(false))
    }

    /// The name of an instance that the text leaves unnamed.
    pub fn instance_name(&self) -> String {
        match self.0.file_stem() {
            Some(stem) if !self.is_stdin() => stem.to_string_lossy().into_owned(),
            _ => "stdin".to_owned(),
        }
    }
}

/// The instances of all inputs, in order. A bad input is reported and left out, which gives
/// [`Exit::BadInput`]; the others are still loaded.
pub fn load_each<T>(
    inputs: &[Input],
    load: impl Fn(&Input) -> Result<Vec<T>, Error>,
) -> Result<(Vec<T>, Exit), Error> {
    if inputs.iter().filter(|input| input.is_stdin()).count() > 1 {
        return Err(Error::new("standard input can be read only once"));
    }
    let (mut instances, mut exit) = (Vec::new(), Exit::Answered);
    for input in inputs {
        match load(input) {
            Ok(more) => instances.extend(more),
            Err(error) => exit = error.report(),
        }
    }
    Ok((instances, exit))
}

/// A job with the names that its input gives.
#[derive(Debug)]
pub struct NamedJob {
    pub name: String,
    pub job: Job,
    pub piece_names: Vec<Option<Arc<str>>>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    Catalogue,
    Csv,
    Json,
}

/// The flags that say which packing jobs to take from the inputs.
#[derive(Debug, clap::Args)]
pub struct JobFlags {
    #[command(flatten)]
    reading: ReadingFlags,

    #[command(flatten)]
    only: OnlyFlag,
}

impl JobFlags {
    /// The jobs that [`ReadingFlags::load`] gives, as far as `--only` lets them through.
    pub fn load(&self, inputs: &[Input]) -> Result<(Vec<NamedJob>, Exit), Error> {
        let (jobs, exit) = self.reading.load(inputs, &|name| self.selects(name))?;
        if exit == Exit::Answered {
            self.only.require_found(inputs, jobs.iter().map(|job| job.name.as_str()))?;
        }
        Ok((jobs, exit))
    }

    pub fn selects(&self, name: &str) -> bool {
        self.only.selects(name)
    }
}

#[derive(Debug, clap::Args)]
pub struct OnlyFlag {
    /// Take only the instances of these names
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,
}

impl OnlyFlag {
    /// Whether an instance of this name is let through.
    pub fn selects(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|only| only.trim() == name)
    }

    /// Refuses a name that is not among those `found` in the inputs.
    pub fn require_found<'a>(
        &self,
        inputs: &[Input],
        found: impl Iterator<Item = &'a str>,
    ) -> Result<(), Error> {
        let found: HashSet<&str> = found.collect();
        let Some(name) = self.only.iter().find(|name| !found.contains(name.trim())) else {
            return Ok(());
        };
        let place = if let [input] = inputs { input.to_string() } else { "--only".into() };
        Err(Error::at(place, format!("no entry is named \"{name}\"")))
    }
}

/// The flags that say how inputs become packing jobs.
#[derive(Debug, clap::Args)]
pub struct ReadingFlags {
    /// The container, such as 40x30. It replaces one that the input gives
    #[arg(long, value_name = "WxH", value_parser = formats::parse_size)]
    container: Option<Size>,

    /// The format of the input files [default: detected]
    #[arg(long)]
    format: Option<Format>,
}

impl ReadingFlags {
    /// The jobs whose names `selects` accepts, as [`load_each`] gives them.
    pub fn load(
        &self,
        inputs: &[Input],
        selects: &dyn Fn(&str) -> bool,
    ) -> Result<(Vec<NamedJob>, Exit), Error> {
        load_each(inputs, |input| self.load_one(input, selects))
    }

    fn load_one(
        &self,
        input: &Input,
        selects: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<NamedJob>, Error> {
        let contents = match input.path().to_str().and_then(formats::built_in) {
            Some(contents) => contents,
            None if input.is_unknown_word() => {
                return Err(Error::at(input, "no such file or built-in name; --help lists those"));
            }
            None => {
                let text = input.read_text()?;
                self.format(&text).read(&text, &input.instance_name())
            }
        }
        .map_err(|error| Error::at(input, error))?;
        contents.warnings.iter().for_each(|warning| input.warn(warning));
        (contents.instances.into_iter())
            .filter(|instance| selects(&instance.name))
            .map(|instance| self.job(instance).map_err(|cause| Error::at(input, cause)))
            .collect()
    }

    fn format(&self, text: &Text) -> JobFormat {
        match self.format {
            Some(Format::Catalogue) => JobFormat::Catalogue,
            Some(Format::Csv) => JobFormat::CutList,
            Some(Format::Json) => JobFormat::Json,
            None => JobFormat::detect(text),
        }
    }

    fn job(&self, instance: Instance) -> Result<NamedJob, String> {
        let Instance { name, container, pieces, piece_names, .. } = instance;
        let container = (self.container.or(container))
            .ok_or("the container is missing; give one with --container WxH")?;
        let job = Job::new(container, pieces).map_err(|error| error.to_string())?;
        Ok(NamedJob { name, job, piece_names })
    }
}
