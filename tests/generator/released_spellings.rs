//! The macros read every spelling that a release did, also when another macro passes it on.

use congruent::dist::Normal;
use congruent::presets::Mix64;
use congruent::{lcg, table};

#[test]
fn declarations_from_fragments() {
    macro_rules! from_parts {
        ($(#[$meta:meta])* $vis:vis $name:ident, $key:ident, $m:expr, $a:literal, $c:path, $output:expr, $allow:expr) => {
            lcg! { $(#[$meta])* $vis struct $name { $key: $m, a: $a, c: $c, output: $output, allow: $allow } }
        };
    }
    macro_rules! from_items {
        ($($item:item)*) => { lcg! { $($item)* } };
    }
    macro_rules! from_trees {
        ($derive:path, $name:tt $fields:tt) => {
            lcg! { #[derive($derive,)] struct $name $fields }
        };
    }
    const M: u32 = 16;
    const A: u32 = 5;
    const C: u32 = 3;
    from_parts!(
        /// Documented.
        #[derive(Clone, PartialOrd)]
        pub(crate) Parts, modulus, 1 << 4, 5, C, 0..4, [short_period, weak_lattice]
    );
    from_parts!(Private, m, 8 + 8, 5, C, 1..=3, both);
    from_items! {
        pub struct Whole { m: M, a: A, c: C }
        #[cfg(any())]
        struct Whole { m: M, a: M }
    }
    from_trees!(core::fmt::Debug, Trees { m: 2 ^ 4, a: 5, c: 3 });
    lcg! { struct r#Loose { , m: 16,, a: 5, c: selectable[3], };, }
    assert!(Parts::new(1) < Parts::new(2));
    let steps = [Parts::new(1).step(), Private::new(1).step(), Whole::new(1).step(), Trees::new(1).step()];
    assert_eq!((steps, Loose::new(1).step()), ([8; 4], 8));
}

#[test]
fn tables_from_fragments() {
    macro_rules! from_parts {
        ($(#[$meta:meta])* $vis:vis $name:ident, $array:ty, $generator:expr, $($draw:tt)*) => {
            table! { $(#[$meta])* $vis static $name: $array = $generator => $($draw)*; }
        };
    }
    macro_rules! from_closure {
        ($name:ident, $index:pat_param, $sum:expr, $body:block) => {
            table! { const $name: [[usize; 2]; 1] = |_, $index| $sum * 2 + $body; }
        };
    }
    macro_rules! from_items {
        ($($item:item)*) => { table! { $($item)* } };
    }
    macro_rules! from_draw {
        ($name:ident, $draw:expr) => {
            from_parts!($name, [f64; 2], Mix64::seeded(1), $draw);
        };
    }
    from_parts!(#[allow(dead_code)] pub(crate) WORDS, [u64; 2], Mix64::seeded(1), words);
    from_draw!(NORMALS, Normal::new(0.0, 1.0));
    from_draw!(UNIFORMS, |rng: &mut Mix64| -> f64 { rng.next_f64() });
    from_closure!(SUMS, j, j + 1, { j });
    from_items! {
        const SQUARES: [usize; 3] = |i| i * i;
        pub static CUBES: [usize; 3] = |i,| i * i * i;
    }
    assert_eq!(WORDS[0], Mix64::seeded(1).next_u64());
    assert_eq!(NORMALS[0], Normal::new(0.0, 1.0).sample(&mut Mix64::seeded(1)));
    assert_eq!(UNIFORMS[0], Mix64::seeded(1).next_f64());
    assert_eq!((SUMS, SQUARES, CUBES), ([[2, 5]], [0, 1, 4], [0, 1, 8]));
}

/// Release 6b67f21 read the first as `j + 1 * 2`.
#[test]
fn a_fragment_keeps_its_precedence() {
    macro_rules! doubled {
        ($index:ident, $sum:expr, $len:expr) => {
            table! {
                const BARE: [usize; 2] = |$index| $sum * 2;
                const NESTED: [usize; $len * 2] = |$index| { core::cfg_select! { _ => { $sum * 2 } } };
            }
        };
    }
    doubled!(j, j + 1, 1 + 1);
    assert_eq!((BARE, NESTED), ([2, 4], [2, 4, 6, 8]));
}

#[test]
fn a_table_that_is_no_single_expression() {
    table! {
        const _: [u8; 1] = |_| 0;
        const LATER: [u64; 1] = Mix64::new(0) => |rng| while rng.state() == 0 { rng.step(); } rng.state();
    }
    assert_eq!(LATER, [Mix64::new(0).step()]);
}

/// No assertion of ours may reject what a user adds to a declared type.
#[test]
fn a_declared_type_may_be_made_copy_or_padded() {
    lcg! {
        #[repr(align(64))]
        struct T { m: 16, a: 5, c: 3 }
    }
    impl Copy for T {}
    let original = T::new(1);
    let mut copy = original;
    assert_eq!((copy.step(), original.state(), size_of::<T>()), (8, 1, 64));
}
