//! Well-known generators, each declared through [`lcg!`](crate::lcg) or [`lfsr!`](crate::lfsr).
//!
//! Take [`Xoshiro256PlusPlus`], and start it with `seeded`. On a 32-bit CPU, [`Xoshiro128PlusPlus`] is faster.
//!
//! The classical generators are for teaching and for reproducing old results. To match another
//! language's seeding and conversions too, see [`compat`](crate::compat).

crate::lcg! {
    /// An 8-byte generator whose fills use SIMD at any length: Steele and Vigna's multiplier with PCG's RXS-M-XS.
    ///
    /// Each 64-bit word comes exactly once per period. A test that looks for repeated words can
    /// notice that after about 2^33 draws; use [`Xoshiro256PlusPlus`] if that matters.
    ///
    /// ```
    /// use congruent::presets::Mix64;
    ///
    /// let mut rng = Mix64::seeded(7);
    /// let mut uniforms = [0.0; 1000];
    /// rng.fill_f64(&mut uniforms);
    ///
    /// rng.rewind(1);
    /// assert_eq!(rng.next_f64(), uniforms[999]);
    /// ```
    pub struct Mix64 { m: 2^64, a: 0xd1342543de82ef95, c: 0x9e3779b97f4a7c15, output: RXS-M-XS }

    /// The generator that NumPy calls `PCG64DXSM`, with streams that cannot overlap.
    ///
    /// It permutes the state after each step, and NumPy and pcg-cpp the state before. So from one
    /// raw state it runs one draw ahead; call `rewind(1)` to match.
    ///
    /// ```
    /// use congruent::presets::Pcg64Dxsm;
    ///
    /// let rank = 3;
    /// let mut rng = Pcg64Dxsm::stream(2024, rank);
    /// assert_ne!(rng.next_u64(), Pcg64Dxsm::stream(2024, 4).next_u64());
    /// ```
    pub struct Pcg64Dxsm {
        m: 2^128,
        a: 0xda942042e4dd58b5,
        c: selectable(0x5851f42d4c957f2d14057b7ef767814f),
        output: DXSM,
    }

    /// O'Neill's `pcg64`, and the generator of NumPy's `default_rng`.
    pub struct Pcg64 {
        m: 2^128,
        a: 0x2360ed051fc65da44385df649fccf645,
        c: selectable(0x5851f42d4c957f2d14057b7ef767814f),
        output: XSL-RR,
    }

    /// O'Neill's `pcg32`.
    ///
    /// It permutes the state after each step, and pcg-cpp the state before. So from one raw state it
    /// runs one draw ahead; call `rewind(1)` to match.
    pub struct Pcg32 { m: 2^64, a: 6364136223846793005, c: selectable(1442695040888963407), output: XSH-RR }

    /// SplitMix64, a counter with a strong mixer, as Vigna published it.
    ///
    /// From one raw state, its 64-bit words are those of `rand_xoshiro` and of Java's `SplittableRandom`. Each
    /// comes exactly once per period.
    ///
    /// ```
    /// use congruent::presets::SplitMix64;
    ///
    /// assert_eq!(SplitMix64::new(1234567).next_u64(), 6457827717110365317);
    /// ```
    pub struct SplitMix64 {
        m: 2^64,
        a: 1,
        c: 0x9e3779b97f4a7c15,
        output: |z: u64| -> u64 {
            let z = (z ^ (z >> 30)).wrapping_mul(0xbf58476d1ce4e5b9);
            let z = (z ^ (z >> 27)).wrapping_mul(0x94d049bb133111eb);
            z ^ (z >> 31)
        },
    }

    /// The quick generator of *Numerical Recipes*.
    pub struct NumericalRecipes { m: 2^32, a: 1664525, c: 1013904223 }

    /// The recurrence of Borland C's `rand`, which returns bits 16 to 30 of each [`step`](Self::step).
    pub struct Borland { m: 2^32, a: 22695477, c: 1 }

    /// The recurrence of the C standard's sample `rand`, which returns bits 16 to 30 of each [`step`](Self::step).
    pub struct AnsiC { m: 2^31, a: 1103515245, c: 12345 }

    /// The recurrence of Microsoft C's `rand`. For what `rand()` returns, take [`MsvcRand`](crate::compat::MsvcRand).
    pub struct Msvc { m: 2^32, a: 214013, c: 2531011 }

    /// The recurrence of `drand48` and `java.util.Random`. For what they return, see [`compat`](crate::compat).
    pub struct Rand48 { m: 2^48, a: 0x5DEECE66D, c: 11 }

    /// Park and Miller's minimal standard of 1988, C++'s `minstd_rand0`.
    pub struct Minstd0 { m: 2^31 - 1, a: 16807 }

    /// The minimal standard as revised in 1993, C++'s `minstd_rand`.
    pub struct Minstd { m: 2^31 - 1, a: 48271 }

    /// Knuth's generator for MMIX.
    pub struct Mmix { m: 2^64, a: 6364136223846793005, c: 1442695040888963407 }

    /// The multiplier 69069 with `m` = 2^31, as in some course notes. Marsaglia's has `m` = 2^32.
    pub struct Mcg69069 { m: 2^31, a: 69069 }

    /// **Flawed.** IBM's RANDU, whose triples lie on 15 planes.
    pub struct Randu { m: 2^31, a: 65539, allow: weak_lattice }
}

crate::lfsr! {
    /// The generator to take by default: Blackman and Vigna's xoshiro256++.
    ///
    /// From one raw state, its words are those of `rand_xoshiro`.
    ///
    /// ```
    /// use congruent::{prelude::*, presets::Xoshiro256PlusPlus};
    ///
    /// assert_eq!(Xoshiro256PlusPlus::new([1, 2, 3, 4]).next_u64(), 41943041);
    /// let roll = Xoshiro256PlusPlus::seeded(7).range(1..=6);
    /// ```
    #[__own_fills]
    pub struct Xoshiro256PlusPlus {
        step: |s: [u64; 4]| -> u64 {
            let [a, mut b, mut c, mut d] = s;
            // The output comes first, or the old state would need registers beside the new.
            let sum = a.wrapping_add(d);
            let output = sum.rotate_left(23).wrapping_add(a);
            let shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            s = [a ^ d, b, c ^ shifted, d.rotate_left(45)];
            output
        }
    }

    /// The generator for 32-bit CPUs: Blackman and Vigna's xoshiro128++.
    ///
    /// From one raw state, its words are those of `rand_xoshiro`. So are its bytes, but `fill_bytes` always takes
    /// two steps at a time. After a fill that ends with 1 to 4 odd bytes, it is one step further on.
    pub struct Xoshiro128PlusPlus {
        step: |s: [u32; 4]| -> u32 {
            let [a, mut b, mut c, mut d] = s;
            let sum = a.wrapping_add(d);
            let output = sum.rotate_left(7).wrapping_add(a);
            let shifted = b << 9;
            c ^= a;
            d ^= b;
            b ^= c;
            s = [a ^ d, b, c ^ shifted, d.rotate_left(11)];
            output
        }
    }
}
