//! What is refused, and how.

use crate::support::{CUTS, Folder, NINE_SQUARES, run};

#[test]
fn a_faulty_file_is_named_with_line_and_cause() {
    for (text, message) in [
        ("a 1 1 1\nb 2 3 2 0", "line 2: a size is \"0\", but must be from 1"),
        ("a 2 3 2 -1", "line 1: a size is \"-1\""),
        ("a 3 3 2 1", "line 1: the order is 3"),
        ("width,height\n1,2\n\nten,2", "line 4: the width is \"ten\", which is not a number"),
        ("width,height\n1,99999999999999999999", "line 2: the height is"),
        ("width,height\n1,2", "the container is missing; give one with --container"),
        ("{\"pieces\": [],\n\"version\": 2}", "line 2: the version is 2"),
        ("{\"version\": 1,\n", "line 1: not valid JSON"),
        ("", "the input is empty"),
    ] {
        let refusal = Folder::with(&[("job.txt", text)]).run("pack job.txt").exits(2);
        assert_eq!(refusal.tells(&format!("error: job.txt: {message}")).stdout, "");
    }
}

#[test]
fn a_faulty_command_line_is_explained() {
    for (line, message) in [
        ("pack missing.csv", "missing.csv: no such file"),
        ("pack - -", "only once"),
        ("pack squares:5 --goal fit", "--container"),
        ("pack squares:1000000000", "N is \"1000000000\""),
        ("pack squares:5 --container 0x5", "the width is \"0\""),
        ("pack perfect-squares --only 21-113A", "no entry is named \"21-113A\""),
        ("pack partridge:2 --time-limit -1", "not negative"),
        ("pack partridge:2 --threads 0", "--threads"),
        ("pack partridge:2 --filters holes", "expected hole,knapsack"),
    ] {
        run(line).exits(2).tells(message);
    }
}

#[test]
fn format_overrides_detection() {
    let folder = Folder::with(&[("cuts.csv", CUTS)]);
    folder.run("pack cuts.csv --container 4x3 --format csv").exits(0);
    folder.run("pack cuts.csv --container 4x3 --format json").exits(2).tells("not valid JSON");
}

#[test]
fn good_files_are_solved_beside_a_bad_one() {
    let folder = Folder::with(&[("bad.txt", "a 1 1 0"), ("good.txt", NINE_SQUARES)]);
    let record = folder.run("pack bad.txt good.txt --json").exits(2).tells("bad.txt").record();
    assert_eq!(record["status"], "feasible");
}
