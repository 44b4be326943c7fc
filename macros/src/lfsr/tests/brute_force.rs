//! Random bodies, compiled as plain functions by rustc and run on every state.

use std::path::PathBuf;
use std::process::Command;

use congruent_theory::gf2::mersenne;

use super::judge;
use crate::lfsr::cross_check::cross_check;

const JUDGE: &str = r#"
fn judge(name: usize, step: fn(u16) -> u16, bits: u32, rows: &[(u16, bool)], longest: usize) {
    let next: Vec<_> = (0..1usize << bits).map(|x| step(x as u16) as usize).collect();
    for (x, &y) in next.iter().enumerate() {
        let bit = |&(mask, flip): &(u16, bool)| ((mask & x as u16).count_ones() as usize + flip as usize) % 2;
        assert_eq!(rows.iter().rev().fold(0, |sum, row| 2 * sum + bit(row)), y, "body {name}, state {x}");
    }
    let (mut reached, mut clock, mut most) = (vec![0; next.len()], 0, 0);
    for mut x in 0..next.len() {
        let start = clock;
        while reached[x] == 0 {
            clock += 1;
            (reached[x], x) = (clock, next[x]);
        }
        if reached[x] > start {
            most = most.max(clock + 1 - reached[x]);
        }
    }
    assert_eq!(most, longest, "body {name}");
}
"#;

struct Author(u64);

impl Author {
    fn below(&mut self, n: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as u32 % n
    }

    fn condition(&mut self, depth: u32) -> String {
        let (word, bit) = (self.word(depth), 1 << self.below(16));
        match self.below(7) {
            0 => format!("({word} & {bit} != 0)"),
            1 => format!("(({word} as i16) < 0)"),
            2 => format!("({word}.count_ones() % 2 == 0)"),
            3 => format!("({word} >= {})", [0x8000, bit][self.below(2) as usize]),
            4 => format!("({word} & {bit} == {bit})"),
            5 => format!("(({word} as u8 as i8) >= 0)"),
            _ => format!("({} != {})", self.condition(0), self.condition(0)),
        }
    }

    /// A `u16`. Some are not linear, or overflow, and those must be refused or got right.
    fn word(&mut self, depth: u32) -> String {
        if depth == 0 {
            return ["x", "x", "t"][self.below(3) as usize].into();
        }
        let (a, b, k, mask) = (self.word(depth - 1), self.word(depth - 1), self.below(16), self.below(1 << 16));
        match self.below(22) {
            0 => format!("({a} << {k})"),
            1 => format!("({a} >> {k})"),
            2 => format!("{a}.rotate_left({})", k * 3),
            3 => format!("({a} & {mask})"),
            4 => format!("({a} | {mask})"),
            5 => format!("(!{a})"),
            6 => format!("(({a} as i16 >> {k}) as u16)"),
            7 => format!("((({a} as u32) << {k} >> 7) as u16)"),
            8 => format!("(({a} >> {k} & 1).wrapping_neg() & {mask})"),
            9 => format!("({} as u16 * {mask})", self.condition(depth - 1)),
            10 => format!("(if {} {{ {a} ^ {mask} }} else {{ {a} }})", self.condition(depth - 1)),
            11 => format!("(({a} & {mask}) | ({b} & !{mask}))"),
            12 => format!("(({a} >> 8) + ({b} << {}))", 7 + k % 3),
            13 => format!("{a}.swap_bytes()"),
            14 => format!("{a}.reverse_bits().wrapping_shr({})", k * 2),
            15 => format!("({a} as u8 as i8 as u16)"),
            16 => format!("({a}.wrapping_sub({b}) & {})", 1 + k % 2),
            17 => format!("({a} % {} ^ {b} / {})", 1 << k, 1 + k),
            18 => format!("(({a} >> {k}) * {})", 1 << self.below(4)),
            19 => format!("[0u16, {mask}, {k}, {}][({a} & 3) as usize]", mask ^ k ^ (self.below(8) / 7)),
            _ => format!("({a} ^ {b})"),
        }
    }

    fn statement(&mut self, bits: u32) -> String {
        let (k, mask, depth) = (1 + self.below(bits), self.below(1 << bits), 1 + self.below(2));
        match self.below(9) {
            0 => format!("x ^= x << {};", k % 16),
            1 => format!("x ^= x >> {};", k % 16),
            2 => format!("t = {};", self.word(depth)),
            3 => format!("x ^= {};", self.word(depth)),
            4 => format!("(x, t) = (t ^ {}, x);", self.word(depth)),
            5 => format!("if {} {{ x ^= {mask}; }} else {{ t = !t; }}", self.condition(depth - 1)),
            6 => format!("for i in (0..={}).rev() {{ {} t ^= 1 << i; }}", k % 4, self.statement(bits)),
            _ => format!("x = (x & {0}) >> 1 ^ (x & 1) * {1};", (1 << bits) - 1, mask | 1 << (bits - 1)),
        }
    }
}

#[test]
fn random_bodies_agree_with_running_every_state() {
    let (mut author, mut program, mut counts) =
        (Author(1), format!("#![allow(warnings)] {JUDGE} fn main() {{"), [0; 3]);
    for name in 0..1000 {
        let bits = 2 + author.below(15);
        let statements: String = (0..=author.below(4)).map(|_| author.statement(bits)).collect();
        let code = format!("let mut t = x; {statements} x &= {}; x", (1 << bits) - 1);
        let Ok(proof) = judge(&format!("bits: {bits}, step: |x: u16| -> u16 {{ {code} }}, allow: short_period")) else {
            counts[0] += 1;
            continue;
        };
        counts[1 + usize::from(proof.longest_cycle == mersenne(bits))] += 1;
        let rows: Vec<_> = proof.rows.iter().map(|row| (row.low, row.top)).collect();
        program += &format!("\njudge({name}, |mut x| {{ {code} }}, {bits}, &{rows:?}, {});", proof.longest_cycle);
    }
    assert!(counts[0] > 20 && counts[1] > 500 && counts[2] > 20, "refused, short and full: {counts:?}");

    // Only an overflow that reaches the state is refused, so the others must wrap here.
    let folder = compile("bodies", &(program + "}"), "-Copt-level=1").unwrap();
    assert!(Command::new(folder.join("bodies")).status().unwrap().success(), "see {folder:?}");
}

/// No step is known that the reader gets wrong, so here the type has other code than was read.
#[test]
fn rustc_notices_when_the_code_is_not_what_was_read() {
    let body = "step: |x: u16| -> u16 { x ^= x << 7; x ^= x >> 9; x ^= x << 8; x }";
    let fields = super::fields(body).unwrap();
    let check = cross_check(&fields.name, &fields, &judge(body).unwrap());
    let program = |extra: &str| {
        format!(
            "struct Test {{ state: u16 }} fn main() {{}} {check}
             impl Test {{ const fn __steps_to(&self, low: u128, _: u128) -> bool {{
                 let mut x = self.state; x ^= x << 7; x ^= x >> 9; x ^= x << 8; (x {extra}) as u128 == low
             }} }}"
        )
    };
    compile("checked", &program(""), "--emit=metadata").unwrap();
    // A parity of two bits is the same in a state and in its complement.
    let errors =
        compile("checked", &program("^ (self.state >> 15 ^ self.state >> 2) & 1"), "--emit=metadata").unwrap_err();
    assert!(errors.contains("read this step otherwise than rustc does"), "{errors}");
}

/// The folder that holds the program, or rustc's errors.
fn compile(name: &str, program: &str, option: &str) -> Result<PathBuf, String> {
    let folder = std::env::current_exe().unwrap().with_extension(name);
    let file = format!("{name}.rs");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(&file), program).unwrap();
    let mut rustc = Command::new(std::env::var("RUSTC").unwrap_or("rustc".into()));
    let output = rustc.args(["--edition=2024", option, &file]).current_dir(&folder).output().unwrap();
    if output.status.success() { Ok(folder) } else { Err(String::from_utf8_lossy(&output.stderr).into()) }
}
