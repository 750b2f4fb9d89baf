//! `quadrille knapsack`.

mod contents;
pub mod flags;
pub mod reason;
mod report;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use quadrille::base::{Statistics, Status};
use quadrille::formats::knapsack::{Instance, KnapsackRecord};
use quadrille::knapsack::{self, Config, Options};
use quadrille::render::draw_bins;

use self::flags::{BinsFlag, CONFIGURATIONS, CONFIGURATIONS_HELP, SolverFlags};
use self::report::Report;
use super::batch::Batch;
use super::console::Console;
use super::exit::{Error, Exit};
use super::flags::SolvingFlags;
use super::input::{Input, OnlyFlag, load_each};
use super::pictures::{PictureFlags, Tally};

const EXAMPLES: &str = "\
Examples:
  quadrille knapsack items.csv --bins 10,7
  quadrille knapsack parcels.csv --bins 4x100 --require-all --out vans.png
  quadrille generate uncorrelated --bins 10 --items 30 | quadrille knapsack - --json

Exit status: 0 answered, 2 bad input, 3 some instance stayed unknown, 130 interrupted.";

/// Put items in bins for the most profit, and prove that no packing is better
#[derive(Debug, clap::Args)]
#[command(after_help = format!("{CONFIGURATIONS_HELP}\n\n{EXAMPLES}"))]
pub struct Arguments {
    /// A CSV of items (weight, and optionally name, profit, quantity), JSON or a benchmark file;
    /// - for standard input
    #[arg(value_name = "FILE", required = true)]
    inputs: Vec<Input>,

    #[command(flatten)]
    bins: BinsFlag,

    #[command(flatten)]
    only: OnlyFlag,

    /// The solver; see the configurations below
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = config_parser(), hide_possible_values = true)]
    config: Config,

    #[command(flatten)]
    solver: SolverFlags,

    #[command(flatten)]
    common: SolvingFlags,

    #[command(flatten)]
    pictures: PictureFlags,
}

fn config_parser() -> impl TypedValueParser<Value = Config> {
    PossibleValuesParser::new(CONFIGURATIONS.iter().map(|&(name, _)| name)).map(|asked| {
        CONFIGURATIONS.iter().find(|(name, _)| *name == asked).expect("the name is listed").1
    })
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let Arguments { inputs, bins, only, common, .. } = arguments;
    let (instances, mut exit) =
        load_each(inputs, |input| bins.load(input, &|name| only.selects(name)))?;
    if exit == Exit::Answered {
        only.require_found(inputs, instances.iter().map(Instance::name))?;
    }
    if instances.is_empty() {
        return Ok(exit);
    }
    let pictures = arguments.pictures.plan(instances.iter().map(Instance::name), inputs)?;
    let batch = Batch::new(common.threads())?;
    let mut console = Console::new();
    let mut report = (!common.json).then(|| Report::start(&instances, &mut console));
    let work = |index: usize| {
        let instance = &instances[index];
        let was_reached = !batch.was_interrupted();
        let mut options = arguments.solver.options(arguments.config, common.seed);
        (options.parallel, options.limits) = (batch.is_parallel(), common.limits(batch.stop()));
        let (record, statistics) = solve(instance, &options);
        let picture = (pictures.as_ref().filter(|_| record.objective.is_some()))
            .map(|pictures| pictures.save(index, &draw_bins(instance, &record)));
        Answer { instance, record, statistics, was_reached, picture }
    };
    let mut tally = Tally::new(pictures.as_ref(), "packing");
    batch.run(instances.len(), &mut console, work, |answer, console| {
        if answer.record.status == Status::Unknown && console.is_open() {
            exit = exit.max(Exit::Unknown);
        }
        match &mut report {
            None => console.print(answer.record.to_json_line()),
            Some(report) if answer.was_reached => report.add(&answer, console),
            Some(_) => {}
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
    instance: &'a Instance,
    record: KnapsackRecord,
    statistics: Statistics,
    /// Its turn came before any Ctrl-C. The others get a record, but no row in the table.
    was_reached: bool,
    picture: Option<Result<(), Error>>,
}

fn solve(instance: &Instance, options: &Options) -> (KnapsackRecord, Statistics) {
    if let Some(reason) = options.require_all.then(|| reason::simple_reason(instance)).flatten() {
        return (KnapsackRecord::infeasible(instance, reason), Statistics::default());
    }
    let outcome = knapsack::solve(instance.problem(), options);
    (KnapsackRecord::new(instance, options.require_all, &outcome), outcome.statistics)
}
