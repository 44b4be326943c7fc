//! Every row of `registers.tsv`, declared and run.

use std::fs;

const CHECK: &str = "
macro_rules! check {
    ($name:ident, $seed:expr, [$($output:expr),*], $near:expr, $far:expr) => {{
        let mut stepped = $name::new($seed);
        let mut jumped = $name::new($seed);
        $(assert_eq!(stepped.next_output() as u128, $output, stringify!($name));)*
        assert_eq!(stepped.states().nth(9996), Some($near), stringify!($name));
        jumped.advance(10_000);
        assert_eq!(jumped, stepped);
        jumped.advance(10u128.pow(18) - 10_000);
        assert_eq!(jumped.state(), $far, stringify!($name));
    }};
}";

#[test]
fn reference_rows_give_their_outputs_and_states() {
    let mut items = String::new();
    let mut checks = String::new();
    for (index, line) in fs::read_to_string("../../tests/data/registers.tsv").unwrap().lines().enumerate().skip(1) {
        let [_, bits, step, verdict, _, seed, outputs, near, far] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let allow = if verdict == "full" { "" } else { "allow: short_period" };
        items += &format!("congruent::lfsr! {{ struct Row{index} {{ bits: {bits}, step: {step}, {allow} }} }}\n");
        checks += &format!("check!(Row{index}, {seed}, [{}], {near}, {far});\n", outputs.replace(' ', ", "));
    }
    crate::rustc::assert_runs(
        "registers",
        &format!("#![deny(warnings)]\n{CHECK}\n{items}\nfn main() {{\n{checks}}}\n"),
    );
}
