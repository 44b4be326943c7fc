//! A proof that needs factors.

/// For a verdict that could not be reached.
pub fn unfactored(problem: congruent_theory::Error) -> String {
    let congruent_theory::Error::Unfactored(number) = problem else {
        return problem.to_string();
    };
    format!(
        "proving the period needs the prime factors of {number}, which are too hard to find while compiling\n\
         help: factor it with a tool such as PARI/GP and add `factors: [p, q]`; they will be verified\n\
         help: to skip the proof, add `allow: short_period`"
    )
}
