//! The Nagel–Schreckenberg traffic automaton: on a ring beside its exact flow, and on an open road.

mod plot;

use std::collections::VecDeque;

use congruent::dist::{Bernoulli, Normal, PoissonProcess, UniformInt};
use congruent::{presets::Mix64, seq};
use plot::{Chart, Outcome};

const SEED: u64 = 1;
/// The chance that a driver slows for no reason.
const P: f64 = 0.3;
const ROAD: i64 = 1000;
/// Just under the 0.19 vehicles a step that a jam lets out, so jams form and then clear.
const ARRIVAL_RATE: f64 = 0.17;

/// Lengths are in cells, and speeds in cells per step.
#[derive(Clone, Copy)]
struct Vehicle {
    front: i64,
    length: i64,
    speed: i64,
    max_speed: i64,
}

/// One step for every vehicle, leader first. The leader must stay at or before `limit`.
fn drive(vehicles: &mut [Vehicle], mut limit: i64, rng: &mut Mix64) {
    for vehicle in vehicles {
        let room = limit - vehicle.front;
        // Everyone reacts to where the vehicle ahead was, not to where it goes.
        limit = vehicle.front - vehicle.length;
        let speed = (vehicle.speed + 1).min(vehicle.max_speed).min(room);
        vehicle.speed = (speed - i64::from(Bernoulli::new(P).sample(rng))).max(0);
        vehicle.front += vehicle.speed;
    }
}

fn ring_flow(density: f64) -> f64 {
    const CELLS: i64 = 4000;
    const STEPS: usize = 3000;
    let mut rng = Mix64::seeded(SEED);
    let mut cells =
        seq::distinct_indices(&mut rng, CELLS as u64, (density * CELLS as f64) as usize).expect("density is below 1");
    cells.sort_unstable();
    let mut vehicles: Vec<_> =
        cells.iter().rev().map(|&cell| Vehicle { front: cell as i64, length: 1, speed: 0, max_speed: 1 }).collect();
    let cells_moved = std::iter::repeat_with(|| {
        // The leader follows the last vehicle, one lap on.
        let limit = vehicles[vehicles.len() - 1].front + CELLS - 1;
        drive(&mut vehicles, limit, &mut rng);
        vehicles.iter().map(|vehicle| vehicle.speed).sum::<i64>()
    });
    cells_moved.skip(STEPS).take(STEPS).sum::<i64>() as f64 / (STEPS as f64 * CELLS as f64)
}

fn exact_flow(density: f64) -> f64 {
    (1.0 - (1.0 - 4.0 * (1.0 - P) * density * (1.0 - density)).sqrt()) / 2.0
}

/// The road at each step, and how many vehicles left it. Arrivals queue before cell 0.
fn open_road(steps: usize) -> (Vec<Vec<Vehicle>>, usize) {
    let [mut clock, mut factory, mut drivers] = [0, 1, 2].map(|i| Mix64::stream(SEED, i));
    let process = PoissonProcess::new(ARRIVAL_RATE);
    let mut arrivals = process.iter(&mut clock, 0.0).peekable();
    let mut road = VecDeque::<Vehicle>::new();
    let mut history = Vec::new();
    let mut departed = 0;
    for step in 0..steps {
        while arrivals.next_if(|&time| time <= step as f64).is_some() {
            let length = Normal::new(10.0, 2.0).sample(&mut factory).round().max(1.0) as i64;
            let max_speed = UniformInt::<i64>::new(4..=6).sample(&mut factory);
            let front = road.back().map_or(0, |last| (last.front - last.length).min(0));
            road.push_back(Vehicle { front, length, speed: max_speed, max_speed });
        }
        drive(road.make_contiguous(), i64::MAX / 2, &mut drivers);
        departed += usize::from(road.pop_front_if(|leader| leader.front >= ROAD).is_some());
        history.push(road.iter().copied().collect());
    }
    (history, departed)
}

fn main() -> Outcome {
    let out = plot::out_directory();
    let flows: Vec<_> = (1..10).map(|i| f64::from(i) / 10.0).map(|density| (density, ring_flow(density))).collect();
    println!("ring, vmax = 1, p = {P}\ndensity    flow   exact");
    flows.iter().for_each(|&(density, flow)| println!("{density:>7}  {flow:.4}  {:.4}", exact_flow(density)));
    let (history, departed) = open_road(20_000);
    println!("open road: {:.3} vehicles leave per step; {ARRIVAL_RATE} arrive", departed as f64 / 20_000.0);

    let Some(directory) = out else { return Ok(()) };
    let places = |(step, road): (usize, &Vec<Vehicle>)| {
        road.iter().map(|vehicle| (vehicle.front as f64, step as f64)).collect::<Vec<_>>()
    };
    let trails = history[..400].iter().enumerate().flat_map(places).filter(|point| point.0 >= 0.0).collect();
    let charts = [
        Chart::scatter("Flow on a ring", ["density (vehicles per cell)", "flow (vehicles per step)"], flows)
            .with_curve((0.0, 1.0), exact_flow)
            .with_legend("simulated", "exact"),
        Chart::scatter("Space and time on an open road", ["position (cells)", "time (steps)"], trails)
            .with_legend("the front of a vehicle", ""),
    ];
    plot::save(&directory, "traffic.svg", &charts, 2)
}

#[test]
fn ring_flow_matches_theory() {
    for density in [0.1, 0.3, 0.5, 0.8] {
        assert!((ring_flow(density) / exact_flow(density) - 1.0).abs() < 0.005, "{density}");
    }
}

#[test]
fn the_open_road_carries_its_arrivals_without_collisions() {
    let (history, departed) = open_road(20_000);
    assert!(history.iter().all(|road| road.is_sorted_by(|ahead, behind| behind.front <= ahead.front - ahead.length)));
    let expected = ARRIVAL_RATE * (20_000.0 - ROAD as f64 / 4.0);
    assert!((departed as f64 - expected).abs() < 4.0 * expected.sqrt(), "{departed}");
}
