//! The families of packing jobs.

use quadrille::formats::{self, job_to_json_line};
use quadrille::generate::{self, Cuts};
use quadrille::packing::Size;

use crate::cli::console;
use crate::cli::exit::Error;

const MILLION: i128 = 1_000_000;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// The container to cut up
    #[arg(long, value_name = "WxH", default_value = "40x30", value_parser = formats::parse_size)]
    container: Size,

    /// How many pieces
    #[arg(long, value_name = "N", default_value_t = 12)]
    pieces: usize,

    /// The area to trim off the pieces: in square units, or as a share of the container, such as 2.5%
    #[arg(long, value_name = "AREA", default_value = "0", value_parser = parse_slack, allow_negative_numbers = true)]
    slack: Slack,
}

#[derive(Clone, Copy, Debug)]
enum Slack {
    Area(u64),
    Millionths(i128),
}

fn parse_slack(text: &str) -> Result<Slack, &'static str> {
    let slack = match text.strip_suffix('%') {
        Some(percent) => (percent.trim().parse::<f64>().ok())
            .filter(|percent| (0.0..100.0).contains(percent))
            .map(|percent| Slack::Millionths((percent * 1e4).round() as i128)),
        None => text.parse().ok().map(Slack::Area),
    };
    slack.ok_or("expected a whole area such as 12, or a share below 100% such as 2.5%")
}

impl Arguments {
    pub fn instance(&self, cuts: Cuts, seed: u64) -> Result<String, Error> {
        let Self { container, pieces, .. } = *self;
        let slack = match self.slack {
            Slack::Area(area) => area.into(),
            Slack::Millionths(share) => container.area() * share / MILLION,
        };
        let (job, _) = generate::cut_up(container, pieces, cuts, slack, seed)
            .map_err(|error| Error::new(error.to_string()))?;
        let family = if cuts == Cuts::Guillotine { "guillotine" } else { "non-guillotine" };
        let loose = if job.slack() > 0 { format!("-slack{}", job.slack()) } else { String::new() };
        let name = format!("{family}-{container}-n{pieces}{loose}-seed{seed}");
        if job.slack() < slack {
            let note = format!(
                "{name} has a slack of {}, not {slack}: no further strip fits",
                job.slack()
            );
            console::tell("note", &note);
        }
        Ok(job_to_json_line(&name, &job))
    }
}
