//! `quadrille pack`.

mod report;
pub mod solver_flags;

use quadrille::base::Status;
use quadrille::formats::bouwkamp;
use quadrille::formats::record::PackRecord;
use quadrille::packing::{self, Options, Outcome};
use quadrille::render::draw_layout;

use self::report::Report;
use self::solver_flags::SolverFlags;
use super::batch::Batch;
use super::console::Console;
use super::exit::{Error, Exit};
use super::flags::SolvingFlags;
use super::input::{Input, JobFlags, NamedJob};
use super::pictures::{PictureFlags, Tally};

const EXAMPLES: &str = "\
Examples:
  quadrille pack perfect-squares --all --out pictures/
  quadrille pack cuts.csv --container 2440x1220 --out sheet.png
  quadrille pack partridge:8 --json > result.json

Exit status: 0 answered, 2 bad input, 3 some instance stayed unknown, 130 interrupted.";

/// Place rectangles in a container, or prove that they do not fit
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A catalogue, CSV cut list or JSON job; - for standard input; or a built-in name:
    /// perfect-squares, partridge:N, squares:N
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<Input>,

    #[command(flatten)]
    jobs: JobFlags,

    #[command(flatten)]
    solver: SolverFlags,

    #[command(flatten)]
    common: SolvingFlags,

    #[command(flatten)]
    pictures: PictureFlags,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let Arguments { inputs, solver, common, .. } = arguments;
    let (jobs, mut exit) = arguments.jobs.load(inputs)?;
    if jobs.is_empty() {
        return Ok(exit);
    }
    let pictures = arguments.pictures.plan(jobs.iter().map(|job| job.name.as_str()), inputs)?;
    let batch = Batch::new(common.threads())?;
    let mut options = solver.options();
    options.seed = common.seed;
    options.parallel = batch.is_parallel();

    let mut console = Console::new();
    let mut report = (!common.json).then(|| Report::start(&jobs, options.all, &mut console));
    let work = |index: usize| {
        let job = &jobs[index];
        let was_reached = !batch.was_interrupted();
        let mut options = options.clone();
        options.limits = common.limits(batch.stop());
        let outcome = solve(job, &options);
        let record = common.json.then(|| {
            PackRecord::new(&job.name, &job.job, &job.piece_names, &outcome).to_json_line()
        });
        let picture = pictures.as_ref().zip(outcome.layout.as_ref()).map(|(pictures, layout)| {
            pictures.save(index, &draw_layout(layout, &job.name, &job.piece_names))
        });
        Answer { job, outcome, was_reached, record, picture }
    };
    let mut tally = Tally::new(pictures.as_ref(), "layout");
    batch.run(jobs.len(), &mut console, work, |answer, console| {
        if answer.outcome.status == Status::Unknown && console.is_open() {
            exit = exit.max(Exit::Unknown);
        }
        if let Some(record) = &answer.record {
            console.print(record);
        }
        if let Some(report) = report.as_mut().filter(|_| answer.was_reached) {
            report.add(answer.job, &answer.outcome, console);
        }
        exit = exit.max(tally.add(answer.picture, console));
    });
    if let Some(report) = report {
        report.finish(&mut console);
        tally.print_drawn(&mut console);
    }
    console.finish()?;
    tally.tell_missing();
    Ok(if batch.was_interrupted() { Exit::Interrupted } else { exit })
}

/// What a thread hands over for printing.
struct Answer<'a> {
    job: &'a NamedJob,
    outcome: Outcome,
    /// The job's turn came before any Ctrl-C. The others get a record, but no row in the table.
    was_reached: bool,
    record: Option<Vec<u8>>,
    picture: Option<Result<(), Error>>,
}

fn solve(job: &NamedJob, options: &Options) -> Outcome {
    let mut outcome = packing::solve(&job.job, options);
    if let Some(layout) = &mut outcome.layout {
        bouwkamp::orient(layout);
        assert_eq!(packing::check(&job.job, layout), Ok(()), "a layout was turned wrongly");
    }
    outcome
}
