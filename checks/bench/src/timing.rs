//! Medians of jobs that take turns.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use bench::peer::Result;

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    let last = values.len() - 1;
    f64::midpoint(values[last / 2], values[last.div_ceil(2)])
}

/// The median of each job's figure. The jobs take turns, so that a busy moment hits all alike.
pub fn in_turns<const N: usize>(
    rounds: usize,
    jobs: [&dyn Fn() -> Result<f64>; N],
) -> Result<[f64; N]> {
    let mut figures = jobs.map(|_| Vec::new());
    for _ in 0..rounds {
        for (job, figures) in jobs.iter().zip(&mut figures) {
            figures.push(job()?);
        }
    }
    Ok(figures.map(median))
}

/// The mean time of 50 calls, with dropping what they return.
pub fn microseconds<T, E>(job: impl Fn() -> std::result::Result<T, E>) -> Result<f64>
where
    Box<dyn Error>: From<E>,
{
    const CALLS: u32 = 50;
    let start = Instant::now();
    for _ in 0..CALLS {
        black_box(job()?);
    }
    Ok(start.elapsed().as_secs_f64() * 1e6 / f64::from(CALLS))
}
