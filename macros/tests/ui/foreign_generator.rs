use congruent::dist::Normal;

/// Stands for one of `rand`'s generators.
struct StdRng;

fn main() {
    Normal::new(0.0, 1.0).sample(&mut StdRng);
}
