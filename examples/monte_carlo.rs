//! Estimates π, with the same answer on one thread, on many, and split over processes.
//!
//! The work is cut into a fixed number of tasks, and task `i` uses stream `i`. So it does not
//! matter who runs which, and since the results are integers, neither does their order.

use std::error::Error;
use std::process::{Command, Stdio};

use congruent::presets::Pcg64Dxsm;
use rayon::prelude::*;

const SEED: u64 = 2024;
const TASKS: u64 = 256;
const POINTS_PER_TASK: usize = 50_000;
const PROCESSES: u64 = 3;

fn hits(task: u64) -> u64 {
    let mut points = vec![[0.0; 2]; POINTS_PER_TASK];
    Pcg64Dxsm::stream(SEED, task).fill_f64(points.as_flattened_mut());
    points.iter().filter(|[x, y]| x * x + y * y < 1.0).count() as u64
}

/// The share of one MPI rank or cluster job.
fn hits_of_rank(rank: u64) -> u64 {
    (0..TASKS).filter(|task| task % PROCESSES == rank).map(hits).sum()
}

fn on_processes() -> Result<u64, Box<dyn Error>> {
    let program = std::env::current_exe()?;
    let start = |rank: u64| Command::new(&program).args(["--rank", &rank.to_string()]).stdout(Stdio::piped()).spawn();
    let children = (0..PROCESSES).map(start).collect::<Result<Vec<_>, _>>()?;
    children
        .into_iter()
        .map(|child| Ok(String::from_utf8(child.wait_with_output()?.stdout)?.trim().parse::<u64>()?))
        .sum()
}

fn pi(hits: u64) -> f64 {
    4.0 * hits as f64 / (TASKS as f64 * POINTS_PER_TASK as f64)
}

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [flag, rank] if flag == "--rank" => println!("{}", hits_of_rank(rank.parse()?)),
        [] => {
            let totals = [(0..TASKS).map(hits).sum(), (0..TASKS).into_par_iter().map(hits).sum(), on_processes()?];
            for (way, total) in ["one thread", "all threads", "three processes"].iter().zip(totals) {
                println!("{way:>15}: pi is about {}", pi(total));
            }
            assert_eq!(totals, [totals[0]; 3]);
        }
        _ => return Err("this example takes no arguments".into()),
    }
    Ok(())
}

#[test]
fn every_split_gives_one_answer_near_pi() {
    let total: u64 = (0..TASKS).map(hits).sum();
    assert_eq!([(0..TASKS).into_par_iter().map(hits).sum::<u64>(), (0..PROCESSES).map(hits_of_rank).sum()], [total; 2]);
    // Four standard errors.
    assert!((pi(total) - std::f64::consts::PI).abs() < 4.0 * 4.6e-4);
}
