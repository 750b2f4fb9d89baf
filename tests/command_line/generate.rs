//! `quadrille generate`.

use crate::support::{Folder, pipe, run};

#[test]
fn generated_jobs_can_be_packed() {
    for family in ["guillotine", "non-guillotine", "non-guillotine --slack 5%"] {
        let jobs =
            run(&format!("generate {family} --container 12x10 --pieces 8 --count 5")).exits(0);
        let records = pipe(jobs.stdout, "pack - --json").exits(0).records();
        assert_eq!(records.len(), 5);
        assert!(records.iter().all(|record| record["status"] == "feasible"), "{family}");
    }
}

#[test]
fn a_seed_gives_the_same_job_everywhere() {
    let line = "generate non-guillotine --container 20x10 --pieces 7 --slack 5%";
    let job = run(&format!("{line} --seed 3")).exits(0).record();
    assert_eq!(job["name"], "non-guillotine-20x10-n7-slack10-seed3");
    let sides = |piece: &serde_json::Value| format!("{}x{}", piece["width"], piece["height"]);
    let sizes: Vec<String> = job["pieces"].as_array().unwrap().iter().map(sides).collect();
    assert_eq!(sizes.join(" "), "1x9 5x5 14x1 1x8 6x9 6x6 11x4");

    let family = run(&format!("{line} --seed 2 --count 2")).records();
    assert_eq!(family[1], job);
    assert_ne!(family[0]["pieces"], job["pieces"]);
}

#[test]
fn a_name_tells_the_slack_that_the_job_has() {
    let line = "generate guillotine --container 10x10 --pieces 1 --slack 13";
    let job = run(line).exits(0).tells("a slack of 10, not 13").record();
    assert_eq!(job["name"], "guillotine-10x10-n1-slack10-seed0");
}

#[test]
fn a_file_is_written_only_if_its_jobs_can_be_made() {
    let folder = Folder::with(&[]);
    folder
        .run("generate guillotine --container 2x2 --out jobs.json")
        .exits(2)
        .tells("cannot be cut");
    folder.run("generate guillotine --slack 100% --out jobs.json").exits(2).tells("below 100%");
    assert!(folder.list("").is_empty());
    folder.run("generate guillotine --out jobs.json").exits(0);
    folder.run("bench pack jobs.json --config auto").exits(0).prints("1 instance");
}
