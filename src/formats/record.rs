//! The JSON record of a solved packing job, one to a line.

use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use super::json::{Version, read_objects};
use super::{FormatError, Text};
use crate::base::{Statistics, Status};
use crate::packing::{Job, Layout, Length, Outcome, Placement, Size};

/// What `quadrille pack --json` prints for one job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a record of `quadrille pack --json`")]
#[non_exhaustive]
pub struct PackRecord {
    #[serde(default = "first_version")]
    version: Version<1>,
    /// The job's name.
    pub name: String,
    /// The claim.
    #[serde(with = "StatusWord")]
    pub status: Status,
    /// Whether the search ran to its end.
    pub complete: bool,
    /// The number of layouts: a lower bound unless `complete`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<u64>,
    /// The same, with mirror images and turns counted once.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count_up_to_symmetry: Option<u64>,
    /// Why the job is infeasible, where there is a simple reason.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The container.
    #[serde(with = "SizeObject")]
    pub container: Size,
    /// The Bouwkamp code of the layout, if it is a squared rectangle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bouwkamp: Option<String>,
    /// The layout, which is empty if none was found.
    pub placements: Vec<PlacedPiece>,
    /// The numbers of the pieces that `placements` lacks.
    #[serde(default)]
    pub unplaced: Vec<usize>,
    #[serde(skip_deserializing)]
    stats: StatsObject,
}

/// One piece in its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PlacedPiece {
    /// The piece's number in its job, from 0.
    pub piece: usize,
    /// The piece's name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The distance from the container's left edge.
    pub x: Length,
    /// The distance from the container's top edge.
    pub y: Length,
    /// The width as placed.
    pub width: Length,
    /// The height as placed.
    pub height: Length,
    /// Whether the piece has had a quarter turn.
    #[serde(default)]
    pub rotated: bool,
}

impl PackRecord {
    /// The record of `outcome`. Pieces past the end of `piece_names` have no name.
    pub fn new(name: &str, job: &Job, piece_names: &[Option<Arc<str>>], outcome: &Outcome) -> Self {
        let place = |&Placement { piece, x, y, size: Size { width, height }, .. }: &Placement| {
            let name = piece_names.get(piece).and_then(Option::as_deref).map(str::to_owned);
            PlacedPiece { piece, name, x, y, width, height, rotated: false }
        };
        let (placements, unplaced) = match &outcome.layout {
            Some(layout) => (layout.placements.iter().map(place).collect(), Vec::new()),
            None => (Vec::new(), (0..job.pieces().len()).collect()),
        };
        Self {
            version: Version,
            name: name.to_owned(),
            status: outcome.status,
            complete: outcome.complete,
            count: outcome.count.map(|count| count.layouts),
            count_up_to_symmetry: outcome.count.map(|count| count.up_to_symmetry),
            reason: outcome.reason.as_ref().map(ToString::to_string),
            container: job.container(),
            bouwkamp: outcome.layout.as_ref().and_then(super::bouwkamp::code),
            placements,
            unplaced,
            stats: StatsObject::new(&outcome.statistics),
        }
    }

    /// Reads the records in a text, without their statistics.
    ///
    /// # Errors
    /// If the text is not JSON, or a record lacks a field or has another version.
    pub fn read_all(text: &Text) -> Result<Vec<Self>, FormatError> {
        read_objects(text)
    }

    /// The record as one line of JSON, with its line end.
    pub fn to_json_line(&self) -> Vec<u8> {
        let mut line = Vec::with_capacity(400 + 80 * self.placements.len());
        serde_json::to_writer(&mut line, self).expect("a record has only strings as keys");
        line.push(b'\n');
        line
    }

    /// The layout that the record gives, unchecked.
    pub fn layout(&self) -> Layout {
        let place = |placed: &PlacedPiece| {
            Placement::new(placed.piece, placed.x, placed.y, Size::new(placed.width, placed.height))
        };
        Layout::new(self.container, self.placements.iter().map(place).collect())
    }
}

pub(super) const fn first_version() -> Version<1> {
    Version
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Status", rename_all = "lowercase")]
pub(super) enum StatusWord {
    Optimal,
    Feasible,
    Infeasible,
    Unknown,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Size")]
struct SizeObject {
    width: Length,
    height: Length,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(super) struct StatsObject {
    #[serde(serialize_with = "whole_without_point")]
    seconds: f64,
    nodes: u64,
    backtracks: u64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rules: Vec<RuleObject>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct RuleObject {
    name: &'static str,
    runs: u64,
    prunings: u64,
    cache_hits: u64,
    cache_misses: u64,
}

impl StatsObject {
    pub fn new(statistics: &Statistics) -> Self {
        let rules = statistics.rules.iter().map(|rule| RuleObject {
            name: rule.name,
            runs: rule.runs,
            prunings: rule.prunings,
            cache_hits: rule.cache_hits,
            cache_misses: rule.cache_misses,
        });
        Self {
            seconds: statistics.elapsed.as_micros() as f64 / 1e6,
            nodes: statistics.nodes,
            backtracks: statistics.backtracks,
            rules: rules.collect(),
        }
    }
}

fn whole_without_point<S: Serializer>(&number: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if number.fract() == 0.0 {
        serializer.serialize_i64(number as i64)
    } else {
        serializer.serialize_f64(number)
    }
}
