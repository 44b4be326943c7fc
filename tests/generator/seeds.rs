//! Different paths from a `Seed` give unrelated generators.

use std::collections::HashSet;

use crate::common::assert_error;
use congruent::battery::{self, Level, Source};
use congruent::engines::{Mrg32k3a, Mt19937, Mt19937_64, Xoshiro256x8};
use congruent::presets::{Minstd, Mix64, Pcg32, Pcg64Dxsm, Randu};
use congruent::theory::RuntimeLcg;
use congruent::{Engine, FromRand, Seed, const_rng, table};

const WORLD: Seed = Seed::new(42);

/// Judges the first word of the generator of each of 2^21 paths.
#[track_caller]
fn assert_unrelated(mut path: impl FnMut(i64) -> Seed) {
    let mut words = (0..).map(|i| path(i).rng::<Mix64>().next_u64());
    let report = battery::run(Source::from_words(64, || words.next().unwrap()), Level::Quick).unwrap();
    assert!(report.passed(), "{report}");
}

#[test]
fn paths_pass_the_battery() {
    assert_unrelated(|i| Seed::new(i as u64));
    assert_unrelated(|i| WORLD.child("forest").child(i % 2048 - 1024).child(i / 2048 - 512));
    // Each pair of keys, and then the same two swapped.
    assert_unrelated(|i| {
        let (x, y) = (i / 2 % 1024, -1 - i / 2048);
        if i % 2 == 0 { WORLD.child(x).child(y) } else { WORLD.child(y).child(x) }
    });
    // The same eight bytes, cut in each of eight places.
    assert_unrelated(|i| {
        let bytes = (i / 8).to_le_bytes();
        let (front, back) = bytes.split_at(i as usize % 8);
        WORLD.child(front).child(back)
    });
    let mut deep = WORLD;
    assert_unrelated(|_| {
        deep = deep.child(0);
        deep
    });
    // Siblings read side by side.
    let (mut siblings, mut turns): (Vec<Pcg32>, _) = ((0..16).map(|i| WORLD.child(i).rng()).collect(), (0..16).cycle());
    let interleaved = Source::from_words(32, || siblings[turns.next().unwrap()].next_u32().into());
    assert!(battery::run(interleaved, Level::Quick).unwrap().passed());
}

#[test]
fn a_key_counts_by_its_value() {
    let seven = [WORLD.child(7u8), WORLD.child(7i16), WORLD.child(7usize), WORLD.child(7u128), WORLD.child_int(7)];
    assert_eq!(seven, [WORLD.child(7); 5]);
    assert_eq!([WORLD.child(-3i8), WORLD.child(-3isize), WORLD.child_int(-3)], [WORLD.child(-3i128); 3]);
    assert_eq!(
        [WORLD.child(u64::MAX), WORLD.child(i128::MAX)],
        [u64::MAX.into(), u128::MAX >> 1].map(|key| WORLD.child(key))
    );
    let name = String::from("é1");
    assert_eq!(
        [WORLD.child(&name), WORLD.child(b"\xc3\xa91"), WORLD.child_text("é1")],
        [WORLD.child(name.into_bytes()); 3]
    );

    let mut seeds =
        vec![WORLD, WORLD.child(u128::MAX), WORLD.child(1u128 << 127), WORLD.child("1"), WORLD.child("").child("")];
    seeds.extend(
        (0..127).flat_map(|bit| [1i128 << bit, !(1 << bit)]).chain([0, -1, i128::MIN]).map(|key| WORLD.child(key)),
    );
    seeds.extend((0..40).map(|len| WORLD.child(vec![0u8; len])));
    seeds.extend((0..40).map(|place| WORLD.child(std::array::from_fn::<u8, 40, _>(|i| u8::from(i == place)))));
    seeds.extend([WORLD.child(0).child(0), WORLD.child(1).child(0), WORLD.child([0; 8]).child([0; 8])]);
    assert_eq!(seeds.iter().collect::<HashSet<_>>().len(), seeds.len());
}

#[test]
fn every_generator_starts_validly_and_alike_in_a_const() {
    congruent::lcg! { struct Smooth { m: 2 * 3 * 5 * 7 * 11 * 13, a: 17 } }
    macro_rules! check {
        ($($engine:ident)*) => {$({
            table! { const WORDS: [u64; 3] = const_rng!($engine, WORLD.child_text("a").child_int(-1)) => words; }
            let mut rng: $engine = WORLD.child("a").child(-1).rng();
            assert_eq!(WORDS, [(); 3].map(|()| rng.next_u64()));
            // Loading checks the state.
            for mut rng in (0..100).map(|i| WORLD.child(i).rng::<$engine>()) {
                rng.next_u32();
                assert_eq!(serde_json::from_value::<$engine>(serde_json::to_value(&rng).unwrap()).unwrap(), rng);
            }
        })*};
    }
    check!(Mix64 Pcg32 Pcg64Dxsm Minstd Randu Smooth Mt19937 Mt19937_64 Mrg32k3a Xoshiro256x8);
    let runtime = RuntimeLcg::try_new(&Minstd::PARAMETERS, 1).unwrap().started_by(WORLD);
    assert_eq!(runtime.state(), WORLD.rng::<Minstd>().state().into());
    let first = |seed: Seed| seed.rng::<FromRand<rand::rngs::StdRng>>().next_u64();
    assert!(first(WORLD) == first(WORLD) && first(WORLD) != first(WORLD.child(0)));
}

#[test]
fn every_bit_of_a_seed_counts() {
    let seeds: Vec<Seed> = (0..128).map(|bit| format!("{:032x}", 1u128 << bit).parse().unwrap()).collect();
    assert_eq!(seeds.iter().map(|seed| seed.rng::<Mix64>()).collect::<HashSet<_>>().len(), 128);
    let varying =
        |bits: fn(Seed) -> u128| seeds.iter().fold(0, |all, &seed| all | (bits(seed) ^ bits(WORLD))).count_ones();
    assert_eq!(varying(|seed| seed.rng::<Pcg64Dxsm>().state()), 128);
    assert_eq!(
        varying(|seed| (u128::from(seed.rng::<Pcg32>().state()) << 64) | u128::from(seed.rng::<Pcg32>().increment())),
        127
    );
}

#[test]
fn seeds_print_parse_and_save() {
    for seed in [WORLD, Seed::from_text(""), Seed::from_os().unwrap()] {
        assert_eq!(format!(" {}\r\n", seed.to_string().to_uppercase()).parse(), Ok(seed));
        assert_eq!(postcard::from_bytes::<Seed>(&postcard::to_allocvec(&seed).unwrap()).unwrap(), seed);
        assert_eq!(serde_json::to_value(seed).unwrap(), seed.to_string());
    }
    assert_ne!(Seed::from_os(), Seed::from_os());
    assert_eq!(serde_json::from_str::<[Seed; 2]>(r#"[42, "42"]"#).unwrap(), [WORLD; 2]);
    assert_error(serde_json::from_str::<Seed>("-1"), "a number from 0");
    for text in ["", "forest", "-1", "18446744073709551616", &WORLD.to_string()[1..]] {
        assert_error(text.parse::<Seed>(), "use `Seed::from_text`");
    }
    assert_error("ééééééééééééééééé".parse::<Seed>(), "`ééééééééééééé...` is");
}

#[test]
fn a_tuple_is_a_path_of_keys() {
    let seed = Seed::new(1);
    assert_eq!(seed.child((-3, 17u8)), seed.child(-3).child(17));
    assert_eq!(seed.child(("forest", (1, 2), 3, 4)), seed.child("forest").child((1, 2, 3)).child(4));
}
