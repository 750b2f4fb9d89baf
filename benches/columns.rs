//! The column search, on distinct squares and on pieces that repeat.

use criterion::{Criterion, criterion_group, criterion_main};
use quadrille::packing::{Job, Length, Options, Size, solve};

fn squares(side: Length, sides: impl IntoIterator<Item = Length>) -> Job {
    Job::new(Size::square(side), sides.into_iter().map(Size::square).collect()).unwrap()
}

fn columns(criterion: &mut Criterion) {
    let order_21 = [50, 42, 37, 35, 33, 29, 27, 25, 24, 19, 18, 17, 16, 15, 11, 9, 8, 7, 6, 4, 2];
    let partridge_6 = (1..=6).flat_map(|side| vec![side; side as usize]);
    let mut group = criterion.benchmark_group("column search");
    for (name, job) in
        [("order 21", squares(112, order_21)), ("partridge 6", squares(21, partridge_6))]
    {
        for (images, break_symmetry) in [("some images", true), ("all images", false)] {
            let mut options = Options::default();
            (options.all, options.break_symmetry) = (true, break_symmetry);
            group.bench_function(format!("{name}, {images}"), |bencher| {
                bencher.iter(|| solve(&job, &options));
            });
        }
    }
}

criterion_group!(benches, columns);
criterion_main!(benches);
