//! Lanes of xoshiro256++, in explicit vector code: the optimiser leaves them scalar.
//!
//! They serve two generators. `Xoshiro256x8` has eight generators that take turns, so each step of the lanes gives
//! a row of its sequence. `Xoshiro256PlusPlus` has one, and its lanes start far apart in that one sequence, so each
//! lane gives a stretch of it.

use super::Backend;

pub(crate) const LANES: usize = 8;
/// Each of the four state words, by lane.
pub(crate) type State = [[u64; LANES]; 4];

/// The bits of a state, and so the steps that it takes to start the lanes.
#[cfg(target_arch = "x86_64")]
pub(crate) const HEAD: usize = 256;
/// Bit `k` of item `i` says whether lane `k`'s start is a sum that includes the state after `i` steps.
#[cfg(target_arch = "x86_64")]
pub(crate) type Starts = [u8; HEAD];

/// One step of Blackman and Vigna's generator. It gives the output, and uses the five operations that are in scope.
macro_rules! step {
    ($a:expr, $b:expr, $c:expr, $d:expr) => {{
        let (a, b, c, d) = ($a, $b, $c, $d);
        let across = xor(c, a);
        let back = xor(d, b);
        ($a, $b, $c, $d) = (xor(a, back), xor(b, across), xor(across, shift_17(b)), rotate_45(back));
        add(rotate_23(add(a, d)), a)
    }};
}

/// Steps one lane.
#[inline(always)]
pub(crate) const fn step_lane([a, b, c, d]: &mut State, lane: usize) -> u64 {
    use scalar::*;
    step!(a[lane], b[lane], c[lane], d[lane])
}

mod scalar {
    #[inline(always)]
    pub(super) const fn add(x: u64, y: u64) -> u64 {
        x.wrapping_add(y)
    }

    #[inline(always)]
    pub(super) const fn xor(x: u64, y: u64) -> u64 {
        x ^ y
    }

    #[inline(always)]
    pub(super) const fn shift_17(x: u64) -> u64 {
        x << 17
    }

    #[inline(always)]
    pub(super) const fn rotate_23(x: u64) -> u64 {
        x.rotate_left(23)
    }

    #[inline(always)]
    pub(super) const fn rotate_45(x: u64) -> u64 {
        x.rotate_left(45)
    }
}

/// Steps every lane once for each row, and stores `convert` of the outputs.
#[inline]
pub(crate) fn fill_rows<T>(state: &mut State, rows: &mut [[T; LANES]], convert: impl Fn(u64) -> T + Copy) {
    match Backend::current() {
        // SAFETY: the current back end is one whose features this CPU has.
        #[cfg(target_arch = "x86_64")]
        Backend::Avx512 => unsafe { avx512::fill_rows(state, rows, convert) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        Backend::Avx2 => unsafe { avx2::fill_rows(state, rows, convert) },
        // SAFETY: as above.
        #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
        Backend::Neon => unsafe { neon::fill_rows(state, rows, convert) },
        _ => rows.iter_mut().for_each(|row| *row = core::array::from_fn(|lane| convert(step_lane(state, lane)))),
    }
}

/// Lanes at even distances along one sequence: eight with AVX-512, and every other one of those with AVX2.
///
/// NEON's two lanes would not repay their start.
#[cfg(target_arch = "x86_64")]
pub(crate) struct Stretches {
    state: State,
    /// `Avx2` or `Avx512`, and supported. It is kept because another thread may select a new one.
    backend: Backend,
}

#[cfg(target_arch = "x86_64")]
impl Stretches {
    /// `None` if the current back end has no vectors.
    #[inline]
    pub(crate) fn new() -> Option<Self> {
        let backend = Backend::current();
        matches!(backend, Backend::Avx2 | Backend::Avx512).then_some(Self { state: [[0; LANES]; 4], backend })
    }

    #[inline]
    pub(crate) fn lanes(&self) -> usize {
        if self.backend == Backend::Avx512 { avx512::WIDTH } else { avx2::WIDTH }
    }

    /// Starts the lanes by `starts`, from a generator's `state`. The steps that this takes give the `head`.
    #[inline]
    pub(crate) fn start<T>(
        &mut self,
        state: [u64; 4],
        starts: &Starts,
        head: &mut [T; HEAD],
        convert: impl Fn(u64) -> T,
    ) {
        match self.backend {
            // SAFETY: this was the current back end, so the CPU has its features.
            Backend::Avx512 => unsafe { avx512::start(&mut self.state, state, starts, head, convert) },
            // SAFETY: as above.
            _ => unsafe { avx2::start(&mut self.state, state, starts, head, convert) },
        }
    }

    /// Cuts `out` into one equal part for each lane, and fills it from that lane. A part has a multiple of 8 values.
    #[inline]
    pub(crate) fn fill<T>(&mut self, out: &mut [T], convert: impl Fn(u64) -> T) {
        match self.backend {
            // SAFETY: this was the current back end, so the CPU has its features.
            Backend::Avx512 => unsafe { avx512::fill_stretches(&mut self.state, out, convert) },
            // SAFETY: as above.
            _ => unsafe { avx2::fill_stretches(&mut self.state, out, convert) },
        }
    }

    /// The state that is furthest along the sequence.
    #[inline]
    pub(crate) fn last_state(&self) -> [u64; 4] {
        self.state.map(|words| words[self.lanes() - 1])
    }
}

/// The loop of `Xoshiro256x8`, for a module that has `Vector`, its `WIDTH` and the operations of `step!`.
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
macro_rules! row_kernel {
    (features: $features:literal) => {
        use super::{LANES, State};

        /// Each of the four state words, in as many vectors as the lanes take.
        type Vectors = [[Vector; LANES / WIDTH]; 4];

        #[inline(always)]
        fn to_vectors(state: State) -> Vectors {
            // SAFETY: both types are 256 bytes that may hold any bits.
            unsafe { core::mem::transmute(state) }
        }

        #[inline(always)]
        fn to_state(vectors: Vectors) -> State {
            // SAFETY: both types are 256 bytes that may hold any bits.
            unsafe { core::mem::transmute(vectors) }
        }

        #[inline(always)]
        fn store<T>(vector: Vector, slots: &mut [T; WIDTH], convert: &impl Fn(u64) -> T) {
            // SAFETY: a vector is its lanes.
            let words: [u64; WIDTH] = unsafe { core::mem::transmute(vector) };
            slots.iter_mut().zip(words).for_each(|(slot, word)| *slot = convert(word));
        }

        #[target_feature(enable = $features)]
        pub(super) fn fill_rows<T>(state: &mut State, rows: &mut [[T; LANES]], convert: impl Fn(u64) -> T) {
            let [mut a, mut b, mut c, mut d] = to_vectors(*state);
            for row in rows {
                for (i, slots) in row.as_chunks_mut::<WIDTH>().0.iter_mut().enumerate() {
                    store(step!(a[i], b[i], c[i], d[i]), slots, &convert);
                }
            }
            *state = to_state([a, b, c, d]);
        }
    };
}

/// The loops of [`Stretches`], for such a module that also has `add_where` and `transposed`. They use one vector
/// for each state word.
#[cfg(target_arch = "x86_64")]
macro_rules! stretch_kernels {
    (features: $features:literal) => {
        use super::{HEAD, Starts};

        /// A jump is linear, so the state that it leads to is a sum of some of the next 256 states.
        #[target_feature(enable = $features)]
        pub(super) fn start<T>(
            lanes: &mut State,
            [mut a, mut b, mut c, mut d]: [u64; 4],
            starts: &Starts,
            head: &mut [T; HEAD],
            convert: impl Fn(u64) -> T,
        ) {
            let mut sums = to_vectors([[0; LANES]; 4]);
            // A vector is filled faster from memory than from a register, so the states go there first.
            // There are only eight at a time, so that the loops below are unrolled.
            let mut states = [[0; 4]; 8];
            for (slots, starts) in head.chunks_exact_mut(states.len()).zip(starts.chunks_exact(states.len())) {
                for (slot, state) in slots.iter_mut().zip(&mut states) {
                    use super::scalar::{add, rotate_23, rotate_45, shift_17, xor};
                    *state = [a, b, c, d];
                    *slot = convert(step!(a, b, c, d));
                }
                for (state, &lanes_that_take_it) in core::hint::black_box(&states).iter().zip(starts) {
                    for (sum, &word) in sums.iter_mut().zip(state) {
                        sum[0] = add_where(lanes_that_take_it, sum[0], word);
                    }
                }
            }
            *lanes = to_state(sums);
        }

        #[target_feature(enable = $features)]
        pub(super) fn fill_stretches<T>(lanes: &mut State, out: &mut [T], convert: impl Fn(u64) -> T) {
            let [mut a, mut b, mut c, mut d] = to_vectors(*lanes);
            let (groups, _) = out.as_chunks_mut::<WIDTH>();
            let groups_in_stretch = groups.len() / WIDTH;
            for index in 0..groups_in_stretch {
                // A step gives one word of each stretch. `WIDTH` of them give a whole vector for each.
                let mut steps = [a[0]; WIDTH];
                for outputs in &mut steps {
                    *outputs = step!(a[0], b[0], c[0], d[0]);
                }
                for (lane, words) in transposed(steps).into_iter().enumerate() {
                    store(words, &mut groups[lane * groups_in_stretch + index], &convert);
                }
            }
            *lanes = to_state([a, b, c, d]);
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use core::arch::x86_64::*;
    use core::arch::x86_64::{_mm512_add_epi64 as add, _mm512_xor_si512 as xor};

    type Vector = __m512i;
    pub(super) const WIDTH: usize = 8;

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn shift_17(x: Vector) -> Vector {
        _mm512_slli_epi64::<17>(x)
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn rotate_23(x: Vector) -> Vector {
        _mm512_rol_epi64::<23>(x)
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn rotate_45(x: Vector) -> Vector {
        _mm512_rol_epi64::<45>(x)
    }

    /// XORs `word` into the lanes whose bits are set in `lanes`.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn add_where(lanes: u8, sum: Vector, word: u64) -> Vector {
        _mm512_mask_xor_epi64(sum, lanes, sum, _mm512_set1_epi64(word as i64))
    }

    /// Three rounds, which swap single words, then pairs, and then fours.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn transposed([r0, r1, r2, r3, r4, r5, r6, r7]: [Vector; WIDTH]) -> [Vector; WIDTH] {
        let singles = |x, y| (_mm512_unpacklo_epi64(x, y), _mm512_unpackhi_epi64(x, y));
        // The even 128-bit quarters of both, and the odd ones.
        let quarters = |x, y| (_mm512_shuffle_i64x2::<0x88>(x, y), _mm512_shuffle_i64x2::<0xdd>(x, y));
        let (s0, s1) = singles(r0, r1);
        let (s2, s3) = singles(r2, r3);
        let (s4, s5) = singles(r4, r5);
        let (s6, s7) = singles(r6, r7);
        let (p0, p2) = quarters(s0, s2);
        let (p1, p3) = quarters(s1, s3);
        let (p4, p6) = quarters(s4, s6);
        let (p5, p7) = quarters(s5, s7);
        let (c0, c4) = quarters(p0, p4);
        let (c1, c5) = quarters(p1, p5);
        let (c2, c6) = quarters(p2, p6);
        let (c3, c7) = quarters(p3, p7);
        [c0, c1, c2, c3, c4, c5, c6, c7]
    }

    row_kernel!(features: "avx512f,avx512dq,avx512vl");
    stretch_kernels!(features: "avx512f,avx512dq,avx512vl,bmi2");
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use core::arch::x86_64::*;
    use core::arch::x86_64::{_mm256_add_epi64 as add, _mm256_xor_si256 as xor};

    type Vector = __m256i;
    pub(super) const WIDTH: usize = 4;

    #[inline]
    #[target_feature(enable = "avx2")]
    fn shift_17(x: Vector) -> Vector {
        _mm256_slli_epi64::<17>(x)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn rotate_23(x: Vector) -> Vector {
        _mm256_or_si256(_mm256_slli_epi64::<23>(x), _mm256_srli_epi64::<41>(x))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn rotate_45(x: Vector) -> Vector {
        _mm256_or_si256(_mm256_slli_epi64::<45>(x), _mm256_srli_epi64::<19>(x))
    }

    /// XORs `word` into lane `k` if bit `2 k` of `lanes` is set.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn add_where(lanes: u8, sum: Vector, word: u64) -> Vector {
        /// The lanes that each set of even bits stands for.
        static MASKS: [[i64; WIDTH]; 0x56] = {
            let mut masks = [[0; WIDTH]; _];
            let mut bits = 0;
            while bits < masks.len() {
                let set = bits as i64;
                masks[bits] = [-(set & 1), -(set >> 2 & 1), -(set >> 4 & 1), -(set >> 6 & 1)];
                bits += 1;
            }
            masks
        };
        let [first, second, third, fourth] = MASKS[usize::from(lanes & 0x55)];
        let mask = _mm256_setr_epi64x(first, second, third, fourth);
        xor(sum, _mm256_and_si256(mask, _mm256_set1_epi64x(word as i64)))
    }

    /// Two rounds, which swap single words and then pairs.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn transposed([r0, r1, r2, r3]: [Vector; WIDTH]) -> [Vector; WIDTH] {
        let singles = |x, y| (_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y));
        let halves = |x, y| (_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y));
        let (s0, s1) = singles(r0, r1);
        let (s2, s3) = singles(r2, r3);
        let (c0, c2) = halves(s0, s2);
        let (c1, c3) = halves(s1, s3);
        [c0, c1, c2, c3]
    }

    row_kernel!(features: "avx2");
    stretch_kernels!(features: "avx2,bmi2");
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon {
    use core::arch::aarch64::*;
    use core::arch::aarch64::{vaddq_u64 as add, veorq_u64 as xor};

    type Vector = uint64x2_t;
    const WIDTH: usize = 2;

    #[inline]
    #[target_feature(enable = "neon")]
    fn shift_17(x: Vector) -> Vector {
        vshlq_n_u64::<17>(x)
    }

    #[inline]
    #[target_feature(enable = "neon")]
    fn rotate_23(x: Vector) -> Vector {
        vsriq_n_u64::<41>(vshlq_n_u64::<23>(x), x)
    }

    #[inline]
    #[target_feature(enable = "neon")]
    fn rotate_45(x: Vector) -> Vector {
        vsriq_n_u64::<19>(vshlq_n_u64::<45>(x), x)
    }

    row_kernel!(features: "neon");
}
