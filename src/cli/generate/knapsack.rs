//! The families of multiple knapsacks.

use quadrille::formats::knapsack::to_json_line;
use quadrille::generate::{Correlation, random_knapsacks};
use quadrille::knapsack::Weight;

use crate::cli::exit::Error;

#[derive(Debug, clap::Args)]
pub struct Arguments {
    /// How many bins
    #[arg(long, value_name = "N", default_value_t = 10)]
    bins: usize,

    /// How many items
    #[arg(long, value_name = "N", default_value_t = 30)]
    items: usize,

    /// The least weight of an item
    #[arg(long, value_name = "WEIGHT", default_value_t = 1, allow_negative_numbers = true)]
    min_weight: Weight,

    /// The greatest weight of an item
    #[arg(long, value_name = "WEIGHT", default_value_t = 1000, allow_negative_numbers = true)]
    max_weight: Weight,
}

impl Arguments {
    pub fn instance(&self, family: &str, of: Correlation, seed: u64) -> Result<String, Error> {
        let Self { bins, items, min_weight, max_weight } = *self;
        let problem = random_knapsacks(of, bins, items, min_weight..=max_weight, seed)
            .map_err(|error| Error::new(error.to_string()))?;
        let name = format!("{family}-m{bins}-n{items}-w{min_weight}-{max_weight}-seed{seed}");
        Ok(to_json_line(&name, &problem))
    }
}
