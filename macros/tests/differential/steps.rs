//! Steps of 8 and 16 bits, from all of Rust's grammar that a `const fn` can hold.
//!
//! Any statement can stand inside any expression, so an assignment or a jump turns up in every place where a
//! reader could miss it. Most steps are not linear, and those must be refused.

use super::chooser::Chooser;
use crate::rustc::build_and_run;

const PRELUDE: &str = r#"
type Byte = u8;
type Short = i16;
type Long = u64;
struct Pair<T>(T, T);
const fn same<T>(value: T) -> T { value }
const fn takes_byte(_: u8) {}

/// `declared` and `plain` give the new state and the output. `advanced` jumps `steps` ahead, from a valid state.
fn judge(
    body: &str,
    bits: u32,
    claims_full_period: bool,
    declared: fn(u32) -> Option<(u32, u32)>,
    plain: fn(u32) -> (u32, u32),
    advanced: fn(u32, u128) -> u32,
) {
    // A step that panics makes no false claim.
    let Ok(results) = std::panic::catch_unwind(|| Vec::from_iter((0..1 << bits).map(plain))) else { return };
    let next = |x: u32| results[x as usize].0;
    let mut starts = Vec::new();
    for x in 0..1u32 << bits {
        let lowest_bit = x & x.wrapping_neg();
        assert!(next(x) == next(lowest_bit) ^ next(x ^ lowest_bit) ^ next(0), "not linear at {x}: {body}");
        // `new` refuses a stuck state, and no other.
        match declared(x) {
            Some(result) => assert!(result == results[x as usize], "not the plain function at {x}: {body}"),
            None => assert!(next(x) == x, "{x} is refused: {body}"),
        }
        if x.count_ones() <= 1 && next(x) != x {
            starts.push(x);
        }
    }
    for &start in &starts {
        let stepped = (0..1000).fold(start, |x, _| next(x));
        assert!(advanced(start, 1000) == stepped, "`advance` is wrong from {start}: {body}");
    }
    if claims_full_period {
        let cycle = std::iter::successors(Some(next(starts[0])), |&x| Some(next(x))).take(1 << bits);
        let period = cycle.take_while(|&x| x != starts[0]).count() + 1;
        assert!(period == (1 << bits) - 1, "the period is {period}: {body}");
    }
}
"#;

/// Each case has its own copy, so that an error inside one is on that case's line.
const MACROS: &str = "\
    macro_rules! pass { ($value:expr) => { $value } } \
    macro_rules! peek { ($value:expr) => { let _ = $value; } } \
    macro_rules! set { ($place:expr, $value:expr) => { $place = $value } } \
    macro_rules! bind { ($name:ident, $value:expr) => { let $name = $value; } } \
    macro_rules! declare { ($ty:ty, $value:expr) => { const K: $ty = $value; } } \
    macro_rules! named { ($name:ident) => { mut $name } } \
    macro_rules! borrowed { ($name:ident) => { ref mut $name } } \
    macro_rules! return_if { ($condition:expr) => { if $condition { return 0; } } } \
    macro_rules! break_if { ($condition:expr $(, $label:lifetime)?) => { if $condition { break $($label)?; } } } \
    macro_rules! continue_if { ($condition:expr) => { if $condition { continue; } } }";

/// Expressions of the state's type.
const WORDS: &[&str] = &[
    "(<word> ^ <word>)",
    "(<word> << <shift>)",
    "(<word> >> <shift>)",
    "(<word> & <number>)",
    "(!<word>)",
    "<word>.rotate_left(<shift>)",
    "<type>::swap_bytes(<word>)",
    "(<word> ^ K)",
    "(<word> ^ <constant> as <type>)",
    "(<word> as <alias> as <type>)",
    "((<word> as <alias> >> 3 & 15) as <type>)",
    "(<bit> as <type> * <number>)",
    "(<bit> as <type> * <constant> as <type>)",
    "((<word> & <constant> as <type>).count_ones() as <type> & 1)",
    "(if <bit> { <number> } else { 0 } ^ <word>)",
    "({ <statement> <word> })",
    "({ <statement> <word> })",
    "(unsafe { <statement> <word> })",
    "a[<index>]",
    "a[<index>]",
    "[<word>, <word>][<index>]",
    "[<word>; 2][<index>]",
    "(<word>, <word>).1",
    "(match <word> { v => v })",
    "(match <variable> { _ if <condition> => <word>, v => v })",
    "('block: { if <condition> { break 'block <word>; } <word> })",
    "(loop { break <word> })",
    "(const { <number>_<type> } ^ <word>)",
    "f(<word>)",
    "pass!(<word>)",
    "same(<word>)",
];

const CONDITIONS: &[&str] = &[
    "<rare>",
    "<rare>",
    "<rare>",
    "<bit>",
    "false",
    "({ <statement> true })",
    "({ <statement> false })",
    "(<bit> && <condition>)",
    "(<condition> || <condition>)",
    "matches!(<word>, <number>)",
];

const CONSTANTS: &[&str] = &[
    "({ const C: <alias> = <small>; C })",
    "({ const C: <alias> = !<small>; C })",
    "({ const C: <alias> = <small> << 4; C })",
    "({ let c = !<small>; takes_byte(c); c })",
    "({ let c = <small>; takes_byte(c); c << 2 })",
    "({ let c = <small>; debug_assert!(c < 200); c << 3 })",
];

/// Statements that change a variable or jump.
const EFFECTS: &[&str] = &[
    "<variable> ^= <word>;",
    "<variable> ^= <word> << <shift>;",
    "<variable> = <word>;",
    "a[<index>] = <word>;",
    "a[<index>] ^= <word>;",
    "(x, t) = (<word>, x);",
    "[t, ..] = [<word>, 0];",
    "Pair(t, _) = Pair(<word>, 0);",
    "a.swap(<index>, <index>);",
    "if <rare> { <variable> ^= 1; }",
    "if <rare> { <variable> ^= 1; }",
    "if <rare> { a[0] ^= 1; }",
    "if <rare> { <jump> }",
    "if <bit> { x ^= <number>; }",
    "if <bit> { x ^= <constant> as <type>; }",
    "set!(<variable>, <word>);",
    "bind!(u, <word>);",
    "declare!(<type>, <number>);",
    "return_if!(<condition>);",
    "<jumpmacro>",
    "*(&mut <variable>) ^= <word>;",
];

/// Statements that hold other code.
const FRAMES: &[&str] = &[
    "let _ = <word>;",
    "let u = <word>;",
    "let mut t = <word>;",
    "let named!(t) = <word>;",
    "match <variable> { borrowed!(p) => if <rare> { *p ^= 1; } }",
    "let (u, _) = (<word>, <word>);",
    "let u; if <bit> { u = t; } else { <statement> u = t; }",
    "let Some(_) = Some(<word>) else { return 0 };",
    "let _ = <word>..<word>;",
    "let _ = Pair(<word>, <word>);",
    "let _ = &raw const a[<index>];",
    "let _ = || -> <type> { return t; };",
    "let _ = (same::< <type> >)(<word>);",
    "*(&mut [<word>][0]) = 0;",
    "debug_assert!(<condition> || true);",
    "debug_assert!({ <statement> true });",
    "assert!({ <statement> true });",
    "peek!(u);",
    "peek!(<word>);",
    "{ <statement> <statement> }",
    "{ <statement> x ^= (u >> <shift>) ^ K; }",
    "#[allow(unused)] { <statement> }",
    "if <condition> { <statement> }",
    "if let 0..=3 = <word> { <statement> }",
    "match <word> & 1 { 0 => { <statement> } _ => {} }",
    "match 0 { 0 | _ if <condition> => {} _ => {} }",
    "'outer: for _ in 0..2 { <looped> x ^= x >> <shift>; }",
    "'outer: for _ in [<word>, 0] { for _ in <index>..1 { <looped> } x ^= x << <shift>; }",
    "let mut n = 0; 'outer: while n < 2 { n += 1; <looped> x ^= x << <shift>; }",
    "macro_rules! local { () => { <statement> } } local!();",
    "{ static K: <type> = <number>; t ^= K; }",
];

/// Bodies of the local function `f`, whose parameter is `v`.
const FUNCTIONS: &[&str] = &[
    "v ^ (v >> 1)",
    "if v & 1 == 1 { return (v >> 1) ^ <number>; } v >> 1",
    "if v == <number> { return 0; } v",
    "return_if!(v == <number>); v",
    "debug_assert!(v | 1 != 0); v << 1",
];

pub struct Step {
    bits: u32,
    body: String,
    pub claims_full_period: bool,
}

impl Step {
    pub fn has_macro(&self) -> bool {
        self.body.contains("!(")
    }

    /// The declaration, the same body as a plain function, and their comparison.
    fn case(&self) -> String {
        let Self { bits, body, claims_full_period } = self;
        let allow = if *claims_full_period { "" } else { "allow: short_period" };
        format!(
            "{MACROS} \
             congruent::lfsr! {{ struct Declared {{ step: |x: u{bits}| -> u{bits} {{ {body} }}, {allow} }} }} \
             fn plain(mut x: u{bits}) -> (u32, u32) {{ \
                 let output = (|| -> u{bits} {{ {body} }})(); (x as u32, output as u32) \
             }} \
             pub fn check() {{ judge({body:?}, {bits}, {claims_full_period}, \
                 |x| Declared::try_new(x as _).ok().map(|mut rng| {{ let output = rng.next_output(); (rng.state() as u32, output as u32) }}), \
                 |x| plain(x as _), \
                 |x, steps| {{ let mut rng = Declared::new(x as _); rng.advance(steps); rng.state() as u32 }}) }}"
        )
    }
}

/// Returns the steps that compiled, and panics if any of them is not what was proved.
pub fn check_batch(seed: u64, count: usize) -> Vec<Step> {
    let mut chooser = Chooser::new(seed);
    let steps: Vec<_> = (0..count).map(|_| step(&mut chooser)).collect();
    let refusals = build_and_run(&format!("steps_{seed}"), PRELUDE, &Vec::from_iter(steps.iter().map(Step::case)));
    steps.into_iter().enumerate().filter(|(index, _)| !refusals.contains_key(index)).map(|(_, step)| step).collect()
}

/// A full-period xorshift, with random statements round it.
fn step(chooser: &mut Chooser) -> Step {
    let bits = if chooser.one_in(4) { 16 } else { 8 };
    let xorshift = match bits {
        8 => "x ^= x << 7; x ^= x >> 5; x ^= x << 3;",
        _ => "x ^= x << 7; x ^= x >> 9; x ^= x << 8;",
    };
    let claims_full_period = chooser.one_in(4);
    let ending = chooser.pick(&["x", "x", "<word>", "x = a[<index>]; x", "x ^= <word> >> <shift>; t"]);
    let template = format!(
        "const K: <type> = <number>; const fn f(v: <type>) -> <type> {{ {} }} \
         {xorshift} let mut t = x; let u = x; let mut a = [x, x]; <statement> {ending}",
        chooser.pick(FUNCTIONS)
    );
    let depth = 1 + chooser.below(3);
    let body = Author { chooser, bits }.fill(&template, Context { depth, is_in_loop: false });
    Step { bits, body, claims_full_period }
}

#[derive(Clone, Copy)]
struct Context {
    /// How many more levels of code may nest.
    depth: u32,
    is_in_loop: bool,
}

struct Author<'a> {
    chooser: &'a mut Chooser,
    bits: u32,
}

impl Author<'_> {
    fn fill(&mut self, template: &str, context: Context) -> String {
        Chooser::fill(template, |name| self.part(name, context))
    }

    fn part(&mut self, name: &str, context: Context) -> String {
        let is_leaf = context.depth == 0;
        let templates: &[&str] = match name {
            "type" => return format!("u{}", self.bits),
            "number" => return self.chooser.below(1 << self.bits).to_string(),
            "small" => return self.chooser.below(128).to_string(),
            "shift" => return (1 + self.chooser.below(self.bits - 1)).to_string(),
            "looped" => return self.part("statement", Context { is_in_loop: true, ..context }),
            "alias" => &["Byte", "Short", "Long"],
            "variable" => &["x", "x", "t", "r#x", "r#t"],
            "constant" => CONSTANTS,
            "rare" => &["(u == <number>)", "(x == <number>)"],
            "bit" => &["(<word> & 4 != 0)", "((<word> & <number>).count_ones() % 2 == 0)"],
            "index" if is_leaf => &["0", "1"],
            "index" => &["0", "1", "({ <statement> 0 })"],
            "word" if is_leaf || self.chooser.one_in(3) => &["x", "t", "u", "a[0]"],
            "word" => WORDS,
            "condition" if is_leaf => &["<rare>"],
            "condition" => CONDITIONS,
            "statement" if is_leaf || self.chooser.one_in(3) => EFFECTS,
            "statement" => FRAMES,
            "jump" if context.is_in_loop => &["break;", "continue;", "break 'outer;", "continue 'outer;"],
            "jump" => &["return 0;"],
            "jumpmacro" if context.is_in_loop => {
                &["break_if!(<rare>);", "break_if!(<rare>, 'outer);", "continue_if!(<rare>);"]
            }
            "jumpmacro" => &["return_if!(<rare>);"],
            other => panic!("no rule for <{other}>"),
        };
        let template = self.chooser.pick(templates);
        self.fill(template, Context { depth: context.depth.saturating_sub(1), ..context })
    }
}
