congruent::lfsr! {
    struct Xnor { bits: 15, step: |x: u16| -> bool { x = (x >> 1) | ((!(x ^ (x >> 1)) & 1) << 14); x & 1 == 1 } }
}

const STUCK: Xnor = Xnor::new(0x7fff);

fn main() {}
