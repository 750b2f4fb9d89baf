//! Which plots a benchmark gives, and their files.

use std::path::Path;

use quadrille::formats::runs::Run;
use quadrille::render::{Drawing, Effort, Scatter, draw_scatter, draw_solved};

use super::summary::{Results, finished};
use crate::cli::exit::Error;
use crate::cli::files;

/// Refuses now, before any run, a folder that cannot take the plots.
pub fn prepare(folder: &Path) -> Result<(), Error> {
    let is_file_name = |kind| folder.extension().is_some_and(|end| end.eq_ignore_ascii_case(kind));
    if !folder.is_dir() && ["png", "svg", "csv"].into_iter().any(is_file_name) {
        return Err(Error::at(
            folder.display(),
            "--out takes a folder for plots, --csv a file for runs",
        ));
    }
    files::prepare_folder(folder)
}

/// Saves each plot as SVG and PNG, and returns how many there are.
pub fn save(folder: &Path, title: &str, results: &Results) -> Result<usize, Error> {
    let scatters = (1..results.configurations.len()).map(|column| scatter(title, results, column));
    let plots: Vec<_> = scatters.chain([("solved".to_owned(), solved(title, results))]).collect();
    let stems = files::distinct_stems(plots.iter().map(|(name, _)| name.as_str()));
    for (stem, (_, drawing)) in stems.iter().zip(&plots) {
        files::write(&folder.join(format!("{stem}.svg")), drawing.to_svg().as_bytes())?;
        files::write(&folder.join(format!("{stem}.png")), &drawing.to_png())?;
    }
    Ok(plots.len())
}

/// A configuration against the first, with a name for its files.
fn scatter(title: &str, results: &Results, column: usize) -> (String, Drawing) {
    let effort = |run: &Option<Run>| {
        let run = run.as_ref()?;
        let value = results.measure.of(&run.work);
        Some(if run.complete { Effort::Finished(value) } else { Effort::CutOff(value) })
    };
    let points: Vec<_> =
        results.rows().filter_map(|row| Some([effort(&row[0])?, effort(&row[column])?])).collect();
    let (measure, x, y) =
        (results.measure.name(), results.configurations[0], results.configurations[column]);
    let axes = [x, y].map(|configuration| format!("{measure} with {configuration}"));
    let drawing = draw_scatter(&Scatter { title, axes: [&axes[0], &axes[1]], points: &points });
    (format!("{measure}-{y}-against-{x}"), drawing)
}

fn solved(title: &str, results: &Results) -> Drawing {
    let times = |(column, &name)| {
        let runs = results.rows().filter_map(|row| finished(&row[column]));
        (name, runs.map(|run| run.work.seconds).collect())
    };
    let configurations: Vec<_> = results.configurations.iter().enumerate().map(times).collect();
    draw_solved(title, results.rows().len(), &configurations)
}
