//! Jobs and flags that go to the constraint kernel.

use crate::support::{NINE_SQUARES, counts, pipe, run};

#[test]
fn every_configuration_gives_the_same_count() {
    for flags in [
        "--engine propagate",
        "--engine propagate --symmetry off",
        "--engine auto --symmetry off",
        "--filters none",
        "--filters hole",
        "--filters knapsack",
        "--search paper --filters hole,knapsack --symmetry off",
    ] {
        let record = pipe(NINE_SQUARES, &format!("pack - --all --json {flags}")).exits(0).record();
        assert_eq!(counts(&record), [4, 1], "{flags}");
    }
}

#[test]
fn the_kernel_counts_the_square_of_order_21() {
    let line = "pack perfect-squares --only 21-112A --all --json --engine propagate";
    assert_eq!(counts(&run(line).exits(0).record()), [8, 1]);
}

#[test]
fn with_slack_every_position_counts() {
    assert_eq!(counts(&pipe("lone 1 4 2", "pack - --all --json").exits(0).record()), [9, 3]);
}

#[test]
fn the_squares_up_to_6_fit_their_smallest_box_and_no_narrower_one() {
    let status = |container| {
        run(&format!("pack squares:6 --container {container} --json")).exits(0).record()["status"]
            .clone()
    };
    assert_eq!(status("11x9"), "feasible");
    assert_eq!(status("10x10"), "infeasible");
}
