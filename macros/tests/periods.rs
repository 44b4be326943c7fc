//! Every row of `periods.tsv`, declared and run.

use std::collections::HashMap;
use std::fmt::Write;

/// The columns that hold a state, with the steps that lead to it.
const LANDMARKS: [(&str, u128); 4] = [("x1", 1), ("x2", 2), ("x10000", 10_000), ("x1e18", 10u128.pow(18))];

/// Writes a program that declares every row with `lcg!`, allowing a short period only where the
/// table says so.
#[test]
fn the_macro_on_every_row_of_periods() {
    let mut program = String::from(
        "macro_rules! same_words { ($type:ident) => {
            let mut written_out = $type::seeded(1);
            let mut general = congruent::theory::RuntimeLcg::try_new_unproved(&$type::PARAMETERS, 1).unwrap().with_seed(1);
            for _ in 0..1000 {
                assert_eq!((written_out.next_u64(), written_out.next_u32()), (general.next_u64(), general.next_u32()));
            }
        } }
        fn main() {\n",
    );
    let table = std::fs::read_to_string("../../tests/data/periods.tsv").unwrap();
    let mut lines = table.lines().map(|line| line.split('\t'));
    let header = lines.next().unwrap();
    assert!(table.lines().count() > 1, "the table has no rows");
    for cells in lines {
        let row: HashMap<_, _> = header.clone().zip(cells).collect();
        let allow = if matches!(row["verdict"], "full" | "maximal") { "weak_lattice" } else { "[both]" };
        let m = row["m"];
        let a = row["a"];
        let c = row["c"];
        let seed = row["seed"];
        writeln!(program, "{{ congruent::lcg! {{ struct Row {{ m: {m}, a: {a}, c: {c}, allow: {allow} }} }}").unwrap();
        writeln!(program, "assert_eq!(Row::new({seed}).states().nth(9999), Some({}));", row["x10000"]).unwrap();
        for (column, steps) in LANDMARKS {
            let jump = format!("const {{ let mut rng = Row::new({seed}); rng.advance({steps} - 1); rng.step() }}");
            writeln!(program, "assert_eq!({jump}, {}, {:?});", row[column], row["name"]).unwrap();
        }
        program.push_str("same_words!(Row);\n}\n");
    }
    crate::rustc::assert_runs("periods", &(program + "}\n"));
}
