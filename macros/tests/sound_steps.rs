//! Steps with code that the proof cannot read, but that leaves the state alone. Each must compile without a
//! warning, and give the states and outputs of the same body as a plain function.

#![deny(warnings)]
#![allow(clippy::needless_late_init, clippy::unnecessary_cast, reason = "the steps try awkward forms on purpose")]

use congruent::lfsr;

type Byte = u8;
type Wide = u32;

const fn takes_byte(byte: u8) -> u16 {
    byte as u16
}

macro_rules! scrambled {
    ($value:expr) => {
        $value.wrapping_mul(0x9e37) >> 3
    };
}

macro_rules! scramble {
    ($variable:ident) => {
        $variable ^= $variable >> 5;
        $variable = $variable.wrapping_mul(77);
    };
}

macro_rules! bind {
    ($name:ident, $value:expr) => {
        let $name = $value ^ 0x55;
    };
}

macro_rules! stop_if {
    ($condition:expr) => {
        if $condition {
            break;
        }
    };
}

macro_rules! small {
    () => {
        0..=99
    };
}

macro_rules! pair {
    ($first:ident) => {
        ($first, _)
    };
}

macro_rules! bytes_of {
    ($value:expr) => {
        &$value.to_le_bytes()
    };
}

macro_rules! first {
    ($array:ident) => {
        $array[0]
    };
}

macro_rules! large {
    () => {
        0x9e37_79b9_7f4a
    };
}

/// Declares each body with the full period.
macro_rules! sound_steps {
    ($($test:ident: |$x:ident| $body:block)*) => {$(
        #[test]
        fn $test() {
            lfsr! { struct Declared { step: |$x: u16| -> u16 $body } }
            fn plain(mut $x: u16) -> (u16, u16) {
                #[allow(clippy::redundant_closure_call, reason = "a `return` must leave only the body")]
                let output = (|| -> u16 { #[allow(unused_braces)] $body })();
                ($x, output)
            }
            let mut rng = Declared::new(1);
            let mut state = 1;
            for steps in 1..=65535 {
                let output;
                (state, output) = plain(state);
                assert_eq!((rng.next_output(), rng.state()), (output, state));
                assert_eq!(state == 1, steps == 65535);
            }
        }
    )*};
}

sound_steps! {
    assertions: |x| {
        debug_assert!(x != 0, "stuck");
        let low = x & 1;
        assert!(matches!(low, 0 | 1));
        x = (x >> 1) ^ (low * 0xb400);
        debug_assert!(x != 0);
        x
    }
    assertions_in_a_loop: |x| {
        const TAPS: [u32; 4] = [16, 14, 13, 11];
        let low = x & 1;
        x >>= 1;
        let mut i = 0;
        'taps: loop {
            debug_assert!(TAPS[i] <= 16);
            x ^= low << (TAPS[i] - 1);
            i += 1;
            if i == 4 { break 'taps x; }
        }
    }
    a_late_value_and_a_panic: |x| {
        let mask;
        match x & 1 { 0 => mask = 0, 1 => { debug_assert!(x > 0); mask = 0xb400 } _ => unreachable!() }
        debug_assert!(mask != 1);
        x = (x >> 1) ^ mask;
        x
    }
    a_function_that_returns_early: |x| {
        const fn next(v: u16) -> u16 { debug_assert!(v != 0); if v & 1 == 1 { return (v >> 1) ^ 0xb400; } v >> 1 }
        debug_assert!(next(x) != 0);
        x = next(x);
        x
    }
    a_macro_gives_the_output: |x| { x ^= x << 7; x ^= x >> 9; x ^= x << 8; let copy = x; scrambled!(copy) }
    a_macro_changes_a_copy: |x| { let mut copy = x; scramble!(copy); x ^= x << 7; x ^= x >> 9; x ^= x << 8; copy }
    an_assertion_changes_a_copy: |x| {
        let mut copy = x;
        assert!({ copy ^= 3; true });
        x ^= x << 7; x ^= x >> 9; x ^= x << 8;
        copy
    }
    a_macro_declares_the_output: |x| { let old = x; bind!(out, old); x ^= x << 7; x ^= x >> 9; x ^= x << 8; out }
    a_macro_leaves_the_outputs_loop: |x| {
        x ^= x << 7; x ^= x >> 9; x ^= x << 8;
        let (copy, mut zeros) = (x, 0);
        for bit in 0..16 { stop_if!((copy >> bit) & 1 == 1); zeros += 1; }
        zeros
    }
    macros_in_patterns: |x| {
        let pair!(old) = (x, 0);
        x ^= x << 7; x ^= x >> 9; x ^= x << 8;
        match x { small!() => old, _ => 1 }
    }
    macros_as_places_and_temporaries: |x| {
        x ^= x << 7; x ^= x >> 9; x ^= x << 8;
        let mut copies = [x, 1];
        first!(copies) ^= 9;
        let bytes: &[u8] = bytes_of!(copies[0]);
        bytes[1] as u16 ^ (large!() as u64 >> 32) as u16
    }
    types_that_are_guessed_wrongly_but_harmlessly: |x| {
        const TAPS: Wide = 0xb400;
        const ONE: Byte = !0xfe & 1;
        let distance = 1;
        x = (x >> distance) ^ ((x & ONE as u16) * TAPS as u16);
        takes_byte(distance) ^ takes_byte(!0)
    }
    items_for_the_output: |x| {
        use core::cmp::Ordering::*;
        #[derive(Clone, Copy)]
        struct Sample(u16);
        const fn gcd(a: u16, b: u16) -> u16 { if b == 0 { a } else { gcd(b, a % b) } }
        x ^= x << 7; x ^= x >> 9; x ^= x << 8;
        Sample(gcd(x, 360)).0 + Greater as u16
    }
    raw_and_repeated_names: |x| {
        let t = r#x ^ (x << 7);
        let t = t ^ (r#t >> 9);
        r#x = t ^ (t << 8);
        let x = x as u8;
        debug_assert!(x as u16 == (t ^ (t << 8)) & 255);
        x as u16
    }
    methods_that_are_written_out: |x| {
        const TURN: u32 = 19;
        x ^= x.wrapping_shl(23); x ^= x.wrapping_shr(9); x ^= x << 8;
        x = x.rotate_left(TURN).rotate_right(3).rotate_left(0).rotate_right(32);
        let wide = (x as u64).wrapping_mul(0xd134_2543_de82_ef95).wrapping_sub(u64::MAX - 5).rotate_right(x as u32);
        let narrow = (x as u8).wrapping_sub(200).wrapping_mul(251).wrapping_add(77).rotate_left(x as u32 >> 8);
        (wide as u128).rotate_left(100).wrapping_add(1) as u16 ^ (wide >> 48) as u16 ^ narrow as u16
    }
    an_index_that_writes: |x| {
        let mut a = [0, x];
        x = a[{ a[0] = a[1] ^ (a[1] << 7); 0 }];
        x ^= x >> 9; x ^= x << 8;
        x
    }
}
