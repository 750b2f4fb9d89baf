//! Checks the records of `quadrille pack`.

use quadrille::base::Status;
use quadrille::formats::record::PackRecord;
use quadrille::formats::{Text, bouwkamp};
use quadrille::packing::{self, Job};

use super::unmatched::Unmatched;
use super::{Arguments, Finding, report};
use crate::cli::exit::{Error, Exit};
use crate::cli::input::NamedJob;

pub fn verify(arguments: &Arguments, text: &Text) -> Result<Exit, Error> {
    let Arguments { input, result, jobs: flags, .. } = arguments;
    let mut records = PackRecord::read_all(text).map_err(|error| Error::at(result, error))?;
    records.retain(|record| flags.selects(&record.name));
    let (jobs, exit) = flags.load(std::slice::from_ref(input))?;
    if exit != Exit::Answered {
        return Ok(exit);
    }
    let mut unmatched = Unmatched::new(&jobs, |job| &job.name);
    let finding = |record: PackRecord| {
        let verdict = unmatched.take(&record.name).and_then(|job| check(job, &record));
        Finding { name: record.name, status: record.status, verdict }
    };
    let findings: Vec<Finding> = records.into_iter().map(finding).collect();
    report(result, &findings, unmatched.len())
}

/// What could be confirmed, or the first fault.
fn check(named: &NamedJob, record: &PackRecord) -> Result<&'static str, String> {
    let job = &named.job;
    if record.container != job.container() {
        let (found, expected) = (record.container, job.container());
        return Err(packing::Fault::WrongContainer { found, expected }.to_string());
    }
    check_counts(record)?;
    match record.status {
        Status::Optimal => Err("a fit has no objective, so it cannot be optimal".into()),
        Status::Feasible => check_layout(named, record).map(|()| match record.count {
            Some(_) => "valid layout; the count is not checked",
            None => "valid layout",
        }),
        _ if !record.placements.is_empty() || record.bouwkamp.is_some() => {
            Err("there is a layout, but the status is not feasible".into())
        }
        Status::Unknown if record.complete => {
            Err("a complete search leaves nothing unknown".into())
        }
        Status::Unknown => Ok("nothing is claimed"),
        Status::Infeasible if !record.complete => Err("an incomplete search proves nothing".into()),
        Status::Infeasible if is_plainly_infeasible(job) => Ok("confirmed by the sizes alone"),
        Status::Infeasible if record.reason.is_some() => Err("the reason given is untrue".into()),
        Status::Infeasible => Ok("not checked: the proof is the search itself"),
    }
}

fn check_layout(named: &NamedJob, record: &PackRecord) -> Result<(), String> {
    let layout = record.layout();
    packing::check(&named.job, &layout).map_err(|fault| fault.to_string())?;
    if let Some(piece) = record.unplaced.first() {
        return Err(format!("piece {piece} is listed as unplaced"));
    }
    for placed in &record.placements {
        if placed.rotated {
            return Err(format!("piece {} is turned, which the job forbids", placed.piece));
        }
        let expected = named.piece_names[placed.piece].as_deref();
        if placed.name.is_some() && placed.name.as_deref() != expected {
            return Err(format!("piece {} has another name than in the job", placed.piece));
        }
    }
    if record.bouwkamp.is_some() && record.bouwkamp != bouwkamp::code(&layout) {
        return Err("the Bouwkamp code is not that of the layout".into());
    }
    Ok(())
}

fn check_counts(record: &PackRecord) -> Result<(), &'static str> {
    let has_layout = matches!(record.status, Status::Feasible | Status::Optimal);
    if record.count.is_some_and(|count| (count > 0) != has_layout) {
        return Err("the count contradicts the status");
    }
    // A search that was cut short may have seen only some images of a layout.
    if let (true, Some(count), Some(classes)) =
        (record.complete, record.count, record.count_up_to_symmetry)
    {
        let most_images = if record.container == record.container.turned() { 8 } else { 4 };
        if !(classes..=classes.saturating_mul(most_images)).contains(&count) {
            return Err("the count contradicts the count up to symmetry");
        }
    }
    Ok(())
}

fn is_plainly_infeasible(job: &Job) -> bool {
    let container = job.container();
    let pieces = || job.pieces().iter();
    pieces().any(|piece| piece.width > container.width || piece.height > container.height)
        || pieces().map(|piece| piece.area()).sum::<i128>() > container.area()
}
