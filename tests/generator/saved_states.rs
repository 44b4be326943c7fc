//! Saved generators. Every release must load the files in `data/states`, which has a folder for
//! each version of the form. Add fixtures; never rewrite one.

use std::fmt::Debug;

use crate::common::{assert_error, data_path};
use congruent::compat::*;
use congruent::engines::{Mrg32k3a, Mt19937, Mt19937_64, Xoshiro256x8};
use congruent::presets::{
    Minstd, Minstd0, Mix64, Pcg32, Pcg64Dxsm, Randu, SplitMix64, Xoshiro128PlusPlus, Xoshiro256PlusPlus,
};
use congruent::theory::RuntimeLcg;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, from_value, json, to_value};

congruent::lcg! {
    struct Decaying { m: 1000, a: 10, allow: short_period }
    struct Window { m: 2^32, a: 214013, c: 2531011, output: 16..31 }
}

congruent::lfsr! {
    struct Xnor { bits: 7, step: |x: u8| -> bool { x = (x >> 1) | ((!(x ^ (x >> 1)) & 1) << 6); x & 1 == 1 } }
}

fn fixture(version: &Value, name: &str, fresh: &[u8]) -> Vec<u8> {
    std::fs::read(data_path(&format!("states/v{version}/{name}"))).unwrap_or_else(|_| {
        let draft = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&draft, fresh).unwrap();
        panic!("the fixture {name} is missing; if it is new, copy it from {draft}")
    })
}

/// Saves after three draws, which leaves a polar method holding a spare.
fn check<R: Serialize + DeserializeOwned + PartialEq + Debug + Clone, T: PartialEq>(
    name: &str,
    mut rng: R,
    draw: fn(&mut R) -> T,
) {
    (0..3).for_each(|_| drop(draw(&mut rng)));
    let text = serde_json::to_vec(&rng).unwrap();
    let binary = postcard::to_allocvec(&rng).unwrap();
    let version = &to_value(&rng).unwrap()["version"];
    let old_text = fixture(version, &format!("{name}.json"), &text);
    let old_binary = fixture(version, &format!("{name}.postcard"), &binary);
    assert!(text == old_text && binary == old_binary, "{name} is now saved differently");
    let restored: [R; 3] = [
        serde_json::from_reader(&old_text[..]).unwrap(),
        from_value(serde_json::from_slice(&old_text).unwrap()).unwrap(),
        postcard::from_bytes(&old_binary).unwrap(),
    ];
    for mut restored in restored {
        let mut original = rng.clone();
        assert_eq!(restored, original);
        assert!((0..1000).all(|_| draw(&mut restored) == draw(&mut original)), "{name}");
    }

    // Damage gives an error or a generator that still runs, and never a panic.
    let mut noise = Mix64::seeded(1);
    for _ in 0..300 {
        let mut damaged = binary.clone();
        damaged[noise.next_u32() as usize % binary.len()] = b"0019\x00\x01\xff-"[noise.next_u32() as usize % 8];
        if let Ok(mut rng) = postcard::from_bytes::<R>(&damaged) {
            assert_eq!(postcard::from_bytes::<R>(&postcard::to_allocvec(&rng).unwrap()).unwrap(), rng);
            draw(&mut rng);
        }
    }
}

#[test]
fn every_fixture_loads_and_continues_its_sequence() {
    check("mix64", Mix64::seeded(1), Mix64::next_u64);
    check("pcg64dxsm", Pcg64Dxsm::seeded(1).with_increment(u128::MAX), Pcg64Dxsm::next_u64);
    check("pcg32", Pcg32::seeded(1), Pcg32::next_u64);
    check("splitmix64", SplitMix64::seeded(1), SplitMix64::next_u64);
    check("minstd", Minstd::seeded(1), Minstd::next_u64);
    check("decaying", Decaying::new(7), Decaying::step);
    check("window", Window::new(7), Window::step);
    check("runtime_lcg", RuntimeLcg::try_new(&Pcg64Dxsm::PARAMETERS, 1).unwrap(), RuntimeLcg::step);
    check("mt19937", Mt19937::seeded(1), Mt19937::step);
    check("mt19937_64", Mt19937_64::seeded(1), Mt19937_64::step);
    check("mrg32k3a", Mrg32k3a::stream(1, 2), |rng| (rng.next_substream(), rng.step()));
    check("xoshiro256x8", Xoshiro256x8::seeded(1), Xoshiro256x8::step);
    check("xoshiro256plusplus", Xoshiro256PlusPlus::seeded(1), Xoshiro256PlusPlus::next_u64);
    check("xoshiro128plusplus", Xoshiro128PlusPlus::seeded(1), Xoshiro128PlusPlus::next_u64);
    check("xnor", Xnor::seeded(1), Xnor::next_u64);
    check("java", JavaRandom::new(1), JavaRandom::next_gaussian);
    check("drand48", Drand48::new(1), Drand48::drand48);
    check("glibc", GlibcRand::new(1), GlibcRand::rand);
    check("msvc", MsvcRand::new(1), MsvcRand::rand);
    check("r_cmrg", RRandom::lecuyer_cmrg(1), RRandom::rnorm);
    check("r_twister", RRandom::mersenne_twister(1), RRandom::rnorm);
    check("numpy_legacy", NumpyRandomState::new(1), NumpyRandomState::standard_normal);
    check("numpy_default", NumpyGenerator::default_rng(1), NumpyGenerator::random);
    check("python", PythonRandom::new(1), PythonRandom::random);
    check("splittable", JavaSplittableRandom::new(1).split(), JavaSplittableRandom::next_long);
    let normal = libstdcxx::NormalDistribution::new(1f64, 2.0);
    let normal_f32 = libstdcxx::NormalDistribution::new(1f32, 2.0);
    check("libstdcxx_normal", normal, |normal| normal.sample(&mut cpp::minstd_rand(1)));
    check("libstdcxx_normal_f32", normal_f32, |normal| normal.sample(&mut cpp::minstd_rand(1)));
}

#[test]
fn what_a_port_keeps_beside_its_engine_is_saved() {
    check("numpy_half", NumpyGenerator::default_rng(1), |rng| rng.integers(0..1000));
    let newer = NumpyGenerator::mt19937(1).with_version(NumpyVersion::V2_5);
    check("numpy_2_5", newer, |rng| rng.binomial(1000, 0.5));
    check("numpy_child", NumpyGenerator::pcg64dxsm(1).spawn(2).remove(1), NumpyGenerator::random);
    check("python_gauss", PythonRandom::new(1), |rng| rng.gauss(0.0, 1.0));
    check("r_rounding", RRandom::lecuyer_cmrg(1).with_sample_kind(SampleKind::Rounding), |rng| rng.sample_one(1000));
}

#[test]
fn a_numpy_generator_of_version_1_can_spawn() {
    let saved = std::fs::read(data_path("states/v1/numpy_default.json")).unwrap();
    let mut loaded: NumpyGenerator<_> = serde_json::from_slice(&saved).unwrap();
    assert_eq!(NumpyGenerator::default_rng(1).spawn(3), loaded.spawn(3));
}

/// The bounds that the first release asked of generic code.
#[test]
fn generic_code_saves_any_engine() {
    fn copy<E: Serialize + DeserializeOwned, F: Serialize + DeserializeOwned>(
        pair: &(NumpyGenerator<E>, RRandom<F>),
    ) -> (NumpyGenerator<E>, RRandom<F>) {
        postcard::from_bytes(&postcard::to_allocvec(pair).unwrap()).unwrap()
    }
    let pair = (NumpyGenerator::default_rng(1), RRandom::lecuyer_cmrg(1));
    assert_eq!(copy(&pair), pair);
}

#[test]
fn the_form_is_as_documented_and_holds_no_large_number() {
    let expected = json!({
        "version": 1,
        "generator": "lcg m=2147483647 a=48271 c=0 output=none",
        "state": ["48271"],
    });
    assert_eq!(to_value(Minstd::new(48271)).unwrap(), expected);
    assert_eq!(to_value(Pcg64Dxsm::new(u128::MAX)).unwrap()["state"][0], u128::MAX.to_string());
}

fn edited<R: Serialize + DeserializeOwned>(rng: R, pointer: &str, value: Value) -> serde_json::Result<R> {
    let mut saved = to_value(rng).unwrap();
    *saved.pointer_mut(pointer).unwrap() = value;
    from_value(saved)
}

#[test]
fn any_state_of_a_short_period_loads() {
    congruent::lcg! { struct Textbook { m: 64, a: 13, allow: short_period } }
    let runtime = RuntimeLcg::try_new_unproved(&Textbook::PARAMETERS, 2).unwrap();
    assert_eq!(from_value::<Textbook>(to_value(Textbook::new(2)).unwrap()).unwrap(), Textbook::new(2));
    assert_eq!(from_value::<RuntimeLcg>(to_value(&runtime).unwrap()).unwrap(), runtime);
}

#[test]
fn wrong_states_are_refused() {
    assert_error(from_value::<Minstd0>(to_value(Minstd::new(1)).unwrap()), "saved by `lcg m=2147483647 a=48271");
    assert_error(from_value::<Mix64>(to_value(Mt19937::new(1)).unwrap()), "saved by `mt19937`");
    assert_error(edited(Minstd::new(1), "/version", json!(2)), "version 2");
    assert_error(edited(Minstd::new(1), "/state", json!([])), "has 0 numbers");
    assert_error(edited(Minstd::new(1), "/state/0", json!("2147483647")), "not below the modulus");
    assert_error(edited(Minstd::new(1), "/state/0", json!("1e3")), "a decimal number");
    assert_error(edited(Mix64::new(1), "/state/0", json!(1.8e19)), "expected a string");
    assert_error(edited(Randu::new(1), "/state/0", json!("2")), "shares a factor");
    assert_error(edited(Pcg32::new(1), "/state/1", json!("2")), "the increment 2");
    assert_error(edited(Mt19937::new(1), "/state/624", json!("625")), "at most 624");
    assert_error(edited(Mt19937::new(1), "/state", json!(vec!["0"; 625])), "all zero");
    assert_error(edited(Mrg32k3a::seeded(1), "/state/17", json!("4294944443")), "below its modulus");
    let old_r = || RRandom::mersenne_twister(1).with_sample_kind(SampleKind::Rounding);
    assert_error(from_value::<PythonRandom>(to_value(old_r()).unwrap()), "saved by `R`");
    assert_error(edited(old_r(), "/version", json!(3)), "version 3");
    assert_error(edited(old_r(), "/version", json!(1)), "version 1 has none");
    assert_error(edited(PythonRandom::new(1), "/generator", json!("mrg32k3a")), "saved by `mrg32k3a`");
    let holding_nan = json!(["1", "1", f64::NAN.to_bits().to_string()]);
    assert_error(edited(JavaRandom::new(1), "/state", holding_nan), "spare normal is NaN");
}
