//! `const_draw!` gives the values and the final state of the same code at run time.

#![allow(unused_braces, reason = "`check!` puts a block in a block")]

use crate::common::{assert_error, assert_panics};
use congruent::dist::*;
use congruent::engines::Mt19937;
use congruent::presets::{Minstd, Mix64, Pcg32, Xoshiro128PlusPlus};
use congruent::{Draw, Engine, Error, const_draw, seq, table};

/// Runs each piece of code 50 times on three generators: in a `const`, and plainly.
macro_rules! check {
    ($(|$rng:ident| -> $type:ty $code:block)*) => {$(
        check!(Mix64, $rng, $type, $code);
        check!(Minstd, $rng, $type, $code);
        check!(Xoshiro128PlusPlus, $rng, $type, $code);
    )*};
    ($engine:ident, $rng:ident, $type:ty, $code:block) => {{
        const fn drawn($rng: &mut $engine) -> $type {
            const_draw!($code)
        }
        table! { const DRAWN: [($type, u64); 50] = $engine::seeded(1) => |rng| (drawn(rng), rng.next_u64()); }
        let $rng = &mut $engine::seeded(1);
        for (value, next) in DRAWN {
            let expected: $type = $code;
            assert_eq!((value, next), (expected, $rng.next_u64()), "{}", stringify!($code));
        }
    }};
}

#[test]
fn ranges_of_every_type_with_their_redraws() {
    const SLOTS: std::ops::Range<usize> = 3..9;
    check! {
        |rng| -> (i8, u8, i16, u32) { (rng.range(-128..=127), rng.range(255..=255), rng.range(-8..8), rng.range(0..=u32::MAX)) }
        |rng| -> (u64, i64, isize) { (rng.range(0..=1 << 63), rng.range(i64::MIN..=i64::MAX), rng.range(-5..-2)) }
        |rng| -> (u128, i128, i128) { (rng.range(7..u128::MAX / 2 + 99), rng.range(i128::MIN..=i128::MAX), rng.range(-1..=3)) }
        |rng| -> (f32, f64, f64) { (rng.range(0.0..360.0), rng.range(-1e300..=1e300), rng.range(2.0..2.0)) }
        |rng| -> char { let faces = 1..=3; ['a', 'b', 'c', 'd'][rng.range(faces) + rng.range(SLOTS) / 9] }
        |rng| -> u64 { let most = rng.range(1..100); rng.range(0..most) + rng.chance(0.3) as u64 }
    }
}

#[test]
fn choices_and_shuffles() {
    const WEIGHTS: &[f32] = &[0.0, 1e-30, 3e-30];
    check! {
        |rng| -> (Option<u8>, Option<u8>) { let n = rng.range(0..9); (rng.choose(&[n, 2, 3]).copied(), seq::choose(rng, &[]).copied()) }
        |rng| -> [u8; 40] { let mut deck = [0; 40]; deck[0] = 1; deck[9] = 2; rng.shuffle(&mut deck); seq::shuffle(rng, deck.split_at_mut(3).0); deck }
        |rng| -> [&'static str; 2] { [*rng.choose_weighted(&["a", "b", "c"], [90, 0, 30]).unwrap(), *rng.choose_weighted(&["a", "b", "c"], WEIGHTS).expect("sound")] }
        |rng| -> (u8, u8) { (*rng.choose_weighted(&[1, 2], [f64::MAX; 2]).unwrap(), *seq::choose_weighted(rng, &[1, 2], [5e-324, 1e-323]).unwrap()) }
        |rng| -> bool { rng.choose_weighted(&[1, 2], [1, -1]).is_err() && matches!(rng.range(1..=6), 1 | 2) }
    }
}

#[test]
fn a_turbofish_decides_the_type() {
    const WIDE: u64 = const_draw!(Pcg32::seeded(1).range::<u64>(0..5 << 30));
    assert_eq!(WIDE, 5333772577);
    check! {
        |rng| -> (f64, f64, f64) { (rng.range::<u64>(0..5 << 30) as f64, rng.range::<f32>(0.0..1.0) as f64, rng.range::<u128>(0..9) as f64) }
        |rng| -> (i32, i32) { (*rng.choose::<u8>(&[!0, !1]).unwrap() as i32, *seq::choose_weighted::<u8>(rng, &[!0], [1]).unwrap() as i32) }
        |rng| -> i32 { let mut deck = [!0, !1]; seq::shuffle::<u8>(rng, &mut deck); deck[0] as i32 }
    }
}

#[test]
fn messages_and_attributes_are_kept() {
    assert_panics(|| const_draw!(*Mix64::seeded(1).choose_weighted(&[1], [0]).expect("no loot")), "no loot: none of");
    let mut rng = Mix64::seeded(1);
    assert_panics(move || const_draw!(assert!(rng.chance(0.0))), "assertion failed: rng.chance(0.0)");
    assert_eq!(const_draw!(stringify!(rng.chance(0.5))), "rng.chance(0.5)");
    check!(|rng| -> u8 {
        #[cfg(any())]
        rng.shuffle(&mut [1, 2, 3]);
        rng.range(0..9)
    });
}

#[test]
fn samples_of_every_kind() {
    const MAYBE: Lookup<Option<u8>, 2> = Lookup::new([(None, 0.5), (Some(1), 0.5)]);
    check! {
        |rng| -> (f64, f32) { let gamma = &&Gamma::new(0.5, 2.0); (gamma.sample(rng), Normal::new(0.0, 1.0).to_f32().sample(&mut *rng)) }
        |rng| -> (u64, i128, u8) { (UniformInt::new(0..=1 << 63).sample(rng), UniformInt::new(-1..=3).sample(rng), UniformInt::new(1..=6).sample(rng)) }
        |rng| -> (Option<u8>, [f64; 2], usize) { (MAYBE.sample(rng), Disc::new(1.0).sample(rng), Alias::from_weights([3u8, 1]).sample(rng)) }
        |rng| -> f64 { let mean = Poisson::new(4.0).sample(rng) as f64; PoissonProcess::new(2.0).sample(rng, mean) }
    }
}

#[test]
fn the_generator_may_be_any_expression() {
    struct Game {
        rngs: [Mix64; 2],
        own: Mt19937,
    }
    const_draw! {
        const fn play(game: &mut Game) -> [u8; 4] {
            let mut turn = 0;
            let mut deck = [1, 2, 3, 4];
            game.rngs[{ turn += 1; turn }].shuffle(&mut deck);
            [deck[0], game.own.range(0..99), Mix64::seeded(3).range(0..99), turn as u8]
        }
    }
    let start = || Game { rngs: [Mix64::seeded(0), Mix64::seeded(1)], own: Mt19937::new(2) };
    let mut game = start();
    let mut deck = [1, 2, 3, 4];
    game.rngs[1].shuffle(&mut deck);
    assert_eq!(play(&mut start()), [deck[0], game.own.range(0..99), Mix64::seeded(3).range(0..99), 1]);
}

#[test]
fn statements_declare_and_fragments_keep_their_precedence() {
    macro_rules! below_twice {
        ($rng:expr, $half:expr) => {
            const_draw!($rng.range(0..$half * 2))
        };
    }
    const DRAWN: (i32, i32) = {
        let mut rng = Mix64::seeded(1);
        const_draw! { let first = rng.range(0..1000); }
        (first, below_twice!(rng, 100 + 400))
    };
    let mut rng = Mix64::seeded(1);
    assert_eq!(DRAWN, (rng.range(0..1000), rng.range(0..1000)));
}

#[test]
fn mistakes_are_those_of_run_time() {
    struct Stuck;
    impl Stuck {
        const fn next_u64(&mut self) -> u64 {
            0
        }
    }
    const fn pick(rng: &mut Mix64, weights: &[i32]) -> Result<char, Error> {
        Ok(*const_draw!(rng.choose_weighted(&['a', 'b'], weights)?))
    }
    let mut rng = Mix64::seeded(1);
    for (weights, words) in
        [(&[1][..], "1 `weights` for 2"), (&[1, 1, 1, -1], "more `weights`"), (&[0, 0], "none of the 2")]
    {
        assert_error(pick(&mut rng, weights), words);
    }
    assert_eq!(rng, Mix64::seeded(1));
    assert_panics(|| const_draw!(rng.clone().range(-3..-3)), "the range -3..-3 is empty");
    assert_panics(|| const_draw!(rng.clone().range(u128::MAX..=0)), "is 340282366920938463463374607431768211455..=0");
    assert_panics(|| const_draw!(Stuck.range(0..3)), "stuck");
    assert_panics(|| const_draw!(Stuck.shuffle(&mut [1, 2, 3])), "stuck");
    assert_panics(|| const_draw!(UniformInt::new(0..=2).sample(&mut Stuck)), "stuck");
}

#[test]
fn a_users_own_distribution() {
    struct Byte;
    impl Byte {
        const fn transform(&self, word: u64) -> u8 {
            (word >> 56) as u8
        }
    }
    impl Sampler for Byte {
        type Value = u8;

        fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> u8 {
            self.transform(rng.next_u64())
        }
    }
    check!(|rng| -> u8 { Byte.sample(rng) });
}

#[test]
fn uniform_int_infers_its_type() {
    const DIE: UniformInt<u8> = UniformInt::new(1..=6);
    table! {
        const ROLLS: [u8; 20] = Mix64::seeded(1) => UniformInt::new(1..=6);
        const DITHER: [[i16; 4]; 5] = Mix64::seeded(1) => |rng| const_draw!(rng.range(1..=6));
    }
    assert!(DIE.iter(&mut Mix64::seeded(1)).take(20).eq(ROLLS) && ROLLS.map(i16::from) == DITHER.as_flattened());
    assert_eq!((UniformInt::new(1..=6).cdf(3), UniformInt::new(-1..=1).quantile(0.5)), (0.5, 0));
    assert_eq!(UniformInt::new(1u8..=6), DIE);
}
