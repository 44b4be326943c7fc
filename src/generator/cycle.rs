use congruent_theory::Cycle;

use crate::error::error;

/// Finds the tail and period of any generator by running it, in constant memory (Brent, 1980).
///
/// ```
/// use congruent::{cautionary::MiddleSquare, theory::find_cycle};
///
/// let cycle = find_cycle(&MiddleSquare::new(2, 42), MiddleSquare::step, 1000)?;
/// assert_eq!((cycle.tail, cycle.period), (14, 1.into()));
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// # Errors
/// If no state is seen to recur within `max_steps`. Three times the tail and period together is
/// always enough. Measuring the tail then takes up to twice as many steps again.
pub fn find_cycle<G: Clone + PartialEq, T>(
    start: &G,
    mut step: impl FnMut(&mut G) -> T,
    max_steps: u64,
) -> Result<Cycle, crate::Error> {
    let mut marker = start.clone();
    let mut runner = start.clone();
    let mut period = 0;
    for steps in 1..=max_steps {
        step(&mut runner);
        period += 1;
        if runner == marker {
            // Two copies a period apart first meet where the cycle begins.
            let mut behind = start.clone();
            let mut ahead = start.clone();
            let mut tail = 0;
            (0..period).for_each(|_| drop(step(&mut ahead)));
            while behind != ahead && tail < steps {
                step(&mut behind);
                step(&mut ahead);
                tail += 1;
            }
            return Ok(Cycle::new(tail, u128::from(period).into()));
        }
        if steps.is_power_of_two() {
            marker.clone_from(&runner);
            period = 0u64;
        }
    }
    Err(error!(GaveUp: "no state recurred within {} steps; raise `max_steps`", Whole(max_steps)))
}
