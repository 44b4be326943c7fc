//! Code for `const_draw!` and tables for `table!`, each beside the same draws at run time.

use super::chooser::Chooser;
use crate::rustc::build_and_run;

const PRELUDE: &str = r#"
use congruent::{const_draw, dist::*, engines::*, prelude::*, presets::*, seq, table};

/// Counts the evaluations of an operand, and their order.
const fn noted<T>(log: &mut u64, mark: u64, value: T) -> T {
    *log = log.wrapping_mul(10).wrapping_add(mark);
    value
}

fn compare<T: PartialEq + std::fmt::Debug>(code: &str, compiled: T, run: T) {
    assert!(compiled == run, "{compiled:?} while compiling, but {run:?} at run time: {code}");
}

fn panic_of(code: impl FnOnce() + std::panic::UnwindSafe) -> String {
    let panic = std::panic::catch_unwind(code).unwrap_err();
    panic.downcast_ref::<String>().cloned().or(panic.downcast_ref::<&str>().map(|text| text.to_string())).unwrap()
}
"#;

const GENERATORS: &[&str] =
    &["Pcg32", "Mix64", "Minstd", "Randu", "Xoshiro256PlusPlus", "Xoshiro128PlusPlus", "Pcg64Dxsm", "Xoshiro256x8"];
const INTEGERS: &[&str] = &["u8", "i8", "u16", "i16", "u32", "i32", "u64", "i64", "u128", "i128", "usize", "isize"];

/// Expressions of some numeric type. `@` stands for one integer type throughout.
const VALUES: &[&str] = &[
    "<rng>.range(<low><dots><high>)",
    "<rng>.range::< @ >(<low><dots><high>)",
    "<rng>.range::< @ >(<low><dots>5 << (@::BITS - 4))",
    "<rng>.range(@::MIN<dots>@::MAX)",
    "<rng>.range(0<dots>@::MAX / 3 * 2)",
    "<rng>.range::< @ >(noted(&mut log, 1, <low>)<dots>noted(&mut log, 2, <high>))",
    "({ let range = <low><dots><high>; <rng>.range::< @ >(range) })",
    "({ let value: @ = <rng>.range(<low><dots><high>); value })",
    "<rng>.range(-0.5<dots><high>.25)",
    "<rng>.range::< f32 >(0.1<dots><high>.7)",
    "(<rng>.chance(0.<high>) as u8)",
    "(*<rng>.choose(&[<low>, <high>, 3]).unwrap())",
    "(*<rng>.choose::< @ >(&[!0, !<low>, 3]).unwrap())",
    "(*seq::choose::< f32 >(<lent>, &[0.1, 0.2, 0.3]).expect(\"not empty\"))",
    "(*<rng>.choose_weighted(&[1, 2, 3], [<low>, <high>, 0]).unwrap())",
    "(*<rng>.choose_weighted::< @ >(&[!1, !2], [0.5, <high>.0]).expect(noted(&mut log, 3, \"sound\")))",
    "({ let mut deck = [!1, !2, !3, !4, !5]; <rng>.shuffle::< @ >(&mut deck); deck[1] })",
    "({ let mut deck = [1, 2, 3, 4]; seq::shuffle(<lent>, noted(&mut log, 4, &mut deck)); deck[3] })",
    "({ let mut deck = [1, 2, 3]; #[cfg(any())] <rng>.shuffle(&mut deck); deck[0] })",
    "<distribution>.sample(<lent>)",
    "noted(&mut log, 5, <distribution>).sample(<lent>)",
    "UniformInt::< @ >::new(<low>..=<high>).sample(<lent>)",
    "PoissonProcess::new(2.0).sample(<lent>, noted(&mut log, 6, <low>.0))",
    "(if matches!(<rng>.range(0..3), 1) { <value> as f64 } else { 0.0 })",
    "(stringify!(rng.chance(0.5)).len())",
];

const DISTRIBUTIONS: &[&str] = &[
    "Normal::new(<low>.0, 2.0)",
    "Exponential::new(<high>.0)",
    "Gamma::new(0.<high>, 1.0)",
    "Poisson::new(<high>.5)",
    "Uniform::new(0.0, <high>.0)",
];

/// Code that panics, and must say the same in `const_draw!`.
const PANICS: &[(&str, &str)] = &[
    ("rng.choose_weighted(&[1, 2], [0, 0]).expect(\"message <low>\");", "message "),
    ("assert!(rng.range(0..<high>) > 100);", "assertion failed: rng.range("),
    ("rng.range::< @ >(<high>..<low>);", "is empty"),
];

/// The type of a table's entries, what follows `=>`, and the same entry at run time.
const TABLES: &[(&str, &str, &str)] = &[
    ("f64", "<distribution>", "<distribution>.sample(rng)"),
    ("@", "UniformInt::new(1..=99)", "UniformInt::< @ >::new(1..=99).sample(rng)"),
    ("@", "|rng| const_draw!(rng.range(3..@::MAX))", "rng.range(3..@::MAX)"),
    ("u64", "words", "rng.next_u64()"),
    ("i32", "words", "rng.next_u32() as i32"),
    ("u8", "words", "(rng.next_u32() >> 24) as u8"),
    ("u128", "words", "(rng.next_u64() as u128) << 64 | rng.next_u64() as u128"),
    ("u8", "keys", "loop { let key = (rng.next_u32() >> 24) as u8; if key != 0 && seen.insert(key) { break key; } }"),
    ("f32", "|rng| rng.next_f32()", "rng.next_f32()"),
    (
        "u64",
        "|rng| rng.next_u64().checked_sub(1 << 63)",
        "loop { if let Some(n) = rng.next_u64().checked_sub(1 << 63) { break n; } }",
    ),
];

/// Panics unless every case compiles and agrees.
pub fn check_batch(seed: u64, count: usize) {
    let mut author = Author(Chooser::new(seed));
    let cases: Vec<_> = (0..count).map(|_| author.case()).collect();
    let refusals = build_and_run(&format!("draws_{seed}"), PRELUDE, &cases);
    assert!(refusals.is_empty(), "{refusals:#?}");
}

struct Author(Chooser);

impl Author {
    fn case(&mut self) -> String {
        let generator = self.0.pick(GENERATORS);
        let start = format!("{generator}::seeded({})", self.0.below(1000));
        let case = match self.0.below(12) {
            0 => self.panic(&start),
            1 => self.permutation(&start),
            2..=4 => self.table(&start),
            _ => self.draws(&start),
        };
        let integer = self.0.pick(INTEGERS);
        let case = case.replace('@', integer);
        if !integer.ends_with("128") {
            return case;
        }
        // Such a range takes two words, so the manual has it written as a closure.
        case.replace("=> UniformInt::new(1..=99);", "=> |rng| const_draw!(rng.range(1..=99));")
    }

    fn draws(&mut self, start: &str) -> String {
        let values = self.fill("(<value> as f64, <value> as i128, <value> as u64)");
        let code = format!(
            "let mut log = 0; let mut owned = {start}; let mut pair = ({start}, [{start}]); let rng = &mut {start}; \
             let values = {values}; (values, log, [rng.next_u64(), owned.next_u64(), pair.0.next_u64(), pair.1[0].next_u64()])"
        );
        format!("pub fn check() {{ compare({values:?}, const {{ const_draw! {{ {code} }} }}, {{ {code} }}) }}")
    }

    fn panic(&mut self, start: &str) -> String {
        let (template, words) = self.0.pick(PANICS);
        let code = self.fill(template);
        format!(
            "pub fn check() {{ \
                 let ours = panic_of(|| {{ let mut rng = {start}; const_draw! {{ {code} }} }}); \
                 let plain = panic_of(|| {{ let mut rng = {start}; {code} }}); \
                 compare({code:?}, [ours.contains({words:?}), plain.contains({words:?})], [true, true]) \
             }}"
        )
    }

    fn table(&mut self, start: &str) -> String {
        let (entry, form, at_run_time) = self.0.pick(TABLES);
        let distribution = self.fill("<distribution>");
        let entry = if distribution.starts_with("Poisson") && form == "<distribution>" { "u64" } else { entry };
        let form = form.replace("<distribution>", &distribution);
        let mut expected = at_run_time.replace("<distribution>", &distribution);
        let mut array = entry.to_owned();
        for _ in 0..=self.0.below(3) {
            array = format!("[{array}; {}]", 1 + self.0.below(5));
            expected = format!("std::array::from_fn(|_| {expected})");
        }
        format!(
            "table! {{ const TABLE: {array} = {start} => {form}; }} \
             pub fn check() {{ \
                 let rng = &mut {start}; let mut seen = std::collections::HashSet::<u8>::new(); \
                 compare({form:?}, TABLE, {expected}) \
             }}"
        )
    }

    fn permutation(&mut self, start: &str) -> String {
        let len = self.0.below(100);
        format!(
            "table! {{ const TABLE: [@; {len}] = {start} => permutation; }} \
             pub fn check() {{ \
                 let mut deck = std::array::from_fn(|i| i as @); {start}.shuffle(&mut deck); \
                 compare(\"permutation\", TABLE, deck) \
             }}"
        )
    }

    fn fill(&mut self, template: &str) -> String {
        Chooser::fill(template, |name| {
            let templates = match name {
                "low" => return self.0.below(10).to_string(),
                "high" => return (11 + self.0.below(89)).to_string(),
                "dots" => &["..", "..="],
                "rng" => &["rng", "owned", "pair.0", "(*rng)", "pair.1[noted(&mut log, 7, 0)]"][..],
                "lent" => &["rng", "&mut owned", "&mut *rng", "&mut pair.1[noted(&mut log, 8, 0)]"],
                "distribution" => DISTRIBUTIONS,
                "value" => VALUES,
                other => panic!("no rule for <{other}>"),
            };
            let template = self.0.pick(templates);
            self.fill(template)
        })
    }
}
