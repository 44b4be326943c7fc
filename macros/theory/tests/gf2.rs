//! Affine maps over GF(2), against walking every state.

use congruent_theory::gf2::{AffineMap, Polynomial, Vector, is_primitive, longest_cycle};

fn vector(bits: usize) -> Vector {
    Vector::new(bits as u128, 0)
}

/// Dense, sparse and nearly diagonal maps, which have repeated factors and tails.
fn random_maps() -> impl Iterator<Item = Vec<Vector>> {
    let mut state = 1u64;
    let mut draw = move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 40) as usize
    };
    (0..3000).map(move |case| {
        let bits = 1 + case % 8;
        let is_affine = draw() % 2 == 1;
        let row = |bit: usize| {
            let linear = match case / 8 % 3 {
                0 => draw(),
                1 => 1 << (draw() % bits),
                _ => (1 << bit) | ((draw() & draw()) << bit),
            };
            Vector { top: is_affine && draw() % 2 == 1, ..vector(linear % (1 << bits)) }
        };
        (0..bits).map(row).collect()
    })
}

#[test]
fn cycles_and_jumps_agree_with_walking() {
    let mut full = 0;
    for rows in random_maps() {
        let map = AffineMap(&rows);
        let size = 1usize << rows.len();
        let successor = |x: usize| {
            let bit = |row: &Vector| ((row.low as usize & x).count_ones() as usize + usize::from(row.top)) % 2;
            rows.iter().rev().fold(0, |next, row| 2 * next + bit(row))
        };
        let next: Vec<_> = (0..size).map(successor).collect();
        let after = |x: usize, steps: usize| (0..steps).fold(x, |x, _| next[x]);
        let cycle = |x| std::iter::successors(Some(next[x]), |&y| (y != x).then(|| next[y])).count();
        let longest = (0..size).map(|x| cycle(after(x, rows.len()))).max().unwrap();

        let polynomial = map.polynomial();
        assert_eq!(longest_cycle(polynomial), (longest as u128).into(), "{rows:?}");
        assert_eq!(map.has_full_period(), longest == size - 1 && longest > 1, "{rows:?}");
        assert_eq!(map.lively_state(map.bits()).is_some(), longest > 1);
        assert!(map.stuck_state(polynomial).is_none_or(|x| next[x.low as usize] == x.low as usize));
        full += usize::from(map.has_full_period());

        let jump = |x: usize, sum: Polynomial| {
            (0..=8).filter(|&j| sum.has(j as u32)).fold(x, |total, j| total ^ after(x, j) ^ after(x, j + 1))
        };
        for steps in [0, 1, 2, 77, 300].into_iter().filter(|_| polynomial.degree() > 0) {
            assert_eq!(jump(1, polynomial.sum_of_powers(steps as u128)), after(1, steps));
            if polynomial.has(0) {
                assert_eq!(jump(after(1, steps), polynomial.sum_of_inverse_powers(steps as u128)), 1);
            }
        }
    }
    assert!(full > 20, "{full}");
}

/// There are φ(2^n - 1) / n of degree n.
#[test]
fn primitive_polynomials_are_as_many_as_theory_says() {
    for n in 1..=12 {
        let totient = (1..1u128 << n).filter(|&k| congruent_theory::gcd(k, (1 << n) - 1) == 1).count();
        assert_eq!((1 << n..2 << n).filter(|&bits| is_primitive(vector(bits))).count(), totient / n, "{n}");
    }
}
