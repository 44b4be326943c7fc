//! Writes a proved generator's arithmetic out: native width, literal constants and no calls. Const
//! evaluation and debug builds have no optimiser to do that for them.
//!
//! `Spec` in the runtime crate computes the same for any parameters, and the tests compare the two.

use congruent_theory::{Affine, Modulus, Output, Packing, Words};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::fields::Increment;

/// The bodies of the methods that step.
pub struct Bodies {
    pub step: TokenStream,
    pub next_output: TokenStream,
    pub next_u64: TokenStream,
    pub next_u32: TokenStream,
}

pub struct Recurrence<'a> {
    /// The path of the runtime's hidden items.
    private: &'a TokenStream,
    m: Modulus,
    map: Affine,
    increment: Increment,
    output: Output,
    words: Words,
}

/// The names of the locals. A constant of the same name would take the place of a plain `x`.
fn local(name: &str) -> Ident {
    format_ident!("__{name}", span = Span::mixed_site())
}

fn number(value: impl Into<u128>) -> Literal {
    Literal::u128_unsuffixed(value.into())
}

impl<'a> Recurrence<'a> {
    pub fn new(private: &'a TokenStream, m: Modulus, map: Affine, increment: Increment, output: Output) -> Self {
        Self { private, m, map, increment, output, words: Words::of(&m, map, output) }
    }

    pub fn state_type(&self) -> Ident {
        format_ident!("u{}", 8 * self.m.state_bytes())
    }

    /// Twice as wide as a state of up to 64 bits.
    fn wide_type(&self) -> Ident {
        format_ident!("u{}", 16 * self.m.state_bytes())
    }

    pub fn bodies(&self) -> Bodies {
        let x = local("x");
        let step = self.leap(&quote!(self.state), 1);
        let output = self.output();
        Bodies {
            step: quote!(self.state = #step; self.state),
            next_output: quote!(let #x = #step; self.state = #x; #output),
            next_u64: self.next_word(64),
            next_u32: self.next_word(32),
        }
    }

    fn next_word(&self, bits: u32) -> TokenStream {
        let x = local("x");
        let word = local("word");
        let state = quote!(self.state);
        let steps = self.words.steps(bits);
        let first = self.leap(&state, 1);
        let next = self.leap(&quote!(#x), 1);
        let narrowed = |value: TokenStream| if bits == 64 { value } else { quote!(#value as u32) };
        if self.words.packing == Packing::Fraction {
            // Only the first step shows in the word, so the state takes them all at once.
            let last = if steps == 1 { quote!(#x) } else { self.leap(&state, steps) };
            let fraction = narrowed(shifted(self.fraction(), i64::from(bits) - 64));
            return quote!(let #x = #first; self.state = #last; #fraction);
        }
        let part = |step: u32| narrowed(shifted(self.output(), i64::from(bits) - i64::from(step * self.words.width)));
        let top = part(1);
        let lower = (2..=steps).map(part);
        if steps == 1 {
            return quote!(let #x = #first; self.state = #x; #top);
        }
        quote!(let #x = #first; let #word = #top; #(let #x = #next; let #word = #word | #lower;)* self.state = #x; #word)
    }

    /// The state that comes `steps` after `x`.
    fn leap(&self, x: &TokenStream, steps: u32) -> TokenStream {
        // With a selectable increment, `map.c` counts multiples of it.
        let unit = if self.increment == Increment::Selectable { Affine { c: 1, ..self.map } } else { self.map };
        let map = unit.repeated(&self.m, steps.into());
        let m = &self.m;
        let state = self.state_type();
        let (a, c) = (number(map.a), number(map.c));
        if m.is_power_of_two() {
            let sum = match (self.increment, map.c) {
                (_, 0) => quote!(),
                (Increment::Fixed, _) => quote!(.wrapping_add(#c)),
                (Increment::Selectable, 1) => quote!(.wrapping_add(self.increment)),
                (Increment::Selectable, _) => quote!(.wrapping_add(self.increment.wrapping_mul(#c))),
            };
            let max = number(m.max());
            let mask = (m.bits() < 8 * m.state_bytes() as u32).then(|| quote!(& #max));
            let product = if map.a == 1 { x.clone() } else { quote!(#x.wrapping_mul(#a)) };
            if self.increment == Increment::Fixed && map.c != 0 && m.bits() <= 64 {
                // A wider sum wraps as well, and spares const evaluation a call.
                let wide = self.wide_type();
                return quote!((#product as #wide + #c) as #state #mask);
            }
            return quote!(#product #sum #mask);
        }
        if m.bits() > 64 {
            // No native type holds the product.
            let private = self.private;
            return quote!(<Self as #private::Declared>::SPEC.m.mul_add(#a, #x, #c));
        }
        let remainder = if self.is_mersenne() { self.fold(x, map) } else { self.divide(x, map, Part::Remainder) };
        quote!(#remainder as #state)
    }

    fn is_mersenne(&self) -> bool {
        self.m.max().wrapping_add(2).is_power_of_two()
    }

    /// `(a x + c) mod (2^k - 1)`: the product's two digits in base 2^k add up to less than `2m`.
    fn fold(&self, x: &TokenStream, map: Affine) -> TokenStream {
        let sum = local("sum");
        let m = number(self.m.max() + 1);
        let bits = number(self.m.bits());
        let product = product(x, &self.wide_type(), map);
        quote!(({
            let #sum = #product;
            let #sum = (#sum & #m) + (#sum >> #bits);
            if #sum >= #m { #sum - #m } else { #sum }
        }))
    }

    /// The quotient or remainder of `a x + c` by an `m` of up to 64 bits, for `a` and `c` below it.
    fn divide(&self, x: &TokenStream, map: Affine, part: Part) -> TokenStream {
        let size = self.m.max() + 1;
        let m = number(size);
        if let Ok(largest) = u64::try_from(map.a * self.m.max() + map.c) {
            let fits_32 = largest.max(size as u64) <= u32::MAX.into();
            let product = product(x, &format_ident!("u{}", if fits_32 { 32u8 } else { 64 }), map);
            return if part == Part::Quotient { quote!((#product / #m)) } else { quote!((#product % #m)) };
        }
        // Shoup's method: with `a / m` and `c / m` to 64 places, the estimate is the quotient or one less.
        let wide = format_ident!("u128");
        let estimate = local("estimate");
        let rest = local("rest");
        let exact = product(x, &wide, map);
        let scaled = product(x, &wide, Affine { a: (map.a << 64) / size, c: (map.c << 64) / size });
        let result = match part {
            Part::Quotient => quote!(#estimate + (#rest >= #m) as u128),
            Part::Remainder => quote!(if #rest >= #m { #rest - #m } else { #rest }),
        };
        quote!(({
            let #estimate = #scaled >> 64;
            let #rest = #exact - #estimate * #m;
            #result
        }))
    }

    /// The leading `bits` binary digits of `x / m`, up to 64 and fewer than `m` has, as a `u64`.
    fn leading_bits(&self, bits: u32) -> TokenStream {
        let x = local("x");
        let private = self.private;
        let digits = if self.m.is_power_of_two() || self.is_mersenne() {
            shifted(x.into_token_stream(), i64::from(bits) - i64::from(self.m.bits()))
        } else if self.m.bits() <= 64 {
            self.divide(&quote!(#x), Affine { a: 1 << bits, c: 0 }, Part::Quotient)
        } else {
            quote!(<Self as #private::Declared>::SPEC.m.leading_bits(#x, #bits))
        };
        quote!((#digits as u64))
    }

    /// One step's output, as a `u64`.
    fn output(&self) -> TokenStream {
        let x = local("x");
        let mixed = local("mixed");
        let high = local("high");
        match self.output {
            Output::Plain => self.leading_bits(self.words.width),
            Output::Bits { low, width } => {
                let bits = shifted(x.into_token_stream(), -i64::from(low));
                let mask = number(u64::MAX >> (64 - width));
                quote!((#bits as u64 & #mask))
            }
            Output::XshRr => quote!(((((#x ^ (#x >> 18)) >> 27) as u32).rotate_right((#x >> 59) as u32) as u64)),
            Output::RxsMXs if self.words.width == 32 => quote!(({
                let #mixed = (#x ^ (#x >> ((#x >> 28) + 4))).wrapping_mul(277_803_737);
                (#mixed ^ (#mixed >> 22)) as u64
            })),
            Output::RxsMXs => quote!(({
                let #mixed = (#x ^ (#x >> ((#x >> 59) + 5))).wrapping_mul(12_605_985_483_714_917_081);
                #mixed ^ (#mixed >> 43)
            })),
            Output::XslRr => quote!(((#x >> 64) as u64 ^ #x as u64).rotate_right((#x >> 122) as u32)),
            Output::Dxsm => quote!(({
                let #high = (#x >> 64) as u64;
                let #mixed = (#high ^ (#high >> 32)).wrapping_mul(0xda94_2042_e4dd_58b5);
                (#mixed ^ (#mixed >> 48)).wrapping_mul(#x as u64 | 1)
            })),
            Output::Closure { .. } => quote!((Self::__output(#x as _) as u64)),
        }
    }

    /// A word in the fraction form.
    fn fraction(&self) -> TokenStream {
        let m = &self.m;
        let x = local("x");
        let hash = local("hash");
        let weak_bits = m.max() & !m.max().wrapping_add(1);
        let width = number(self.words.width);
        let mask = number(weak_bits);
        let bits = number(m.bits());
        let hide = (weak_bits != 0).then(|| quote!(let #x = #x ^ ((#x >> #width) & #mask);));
        let digits = if m.bits() > 64 {
            self.leading_bits(64)
        } else if m.is_power_of_two() {
            shifted(quote!((#x as u64)), 64 - i64::from(m.bits()))
        } else {
            let whole = number((1 << 64) / (m.max() + 1));
            let rest = (1u128 << 64) % (m.max() + 1);
            let carry = match rest {
                1 => quote!(0),
                _ if self.is_mersenne() => self.leading_bits(rest.trailing_zeros()),
                _ => self.divide(&quote!(#x), Affine { a: rest, c: 0 }, Part::Quotient),
            };
            quote!((#x as u64 * #whole + #carry as u64))
        };
        if m.bits() >= 64 {
            return quote!(({ #hide #digits }));
        }
        quote!(({
            let #hash = (#x as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
            let #hash = (#hash ^ (#hash >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let #hash = (#hash ^ (#hash >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
            #hide
            #digits + ((#hash ^ (#hash >> 31)) >> #bits)
        }))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Quotient,
    Remainder,
}

/// `a x + c`, in a type that holds it.
fn product(x: &TokenStream, wide: &Ident, map: Affine) -> TokenStream {
    let (a, c) = (number(map.a), number(map.c));
    if map.c == 0 { quote!((#x as #wide * #a)) } else { quote!((#x as #wide * #a + #c)) }
}

/// `value`, moved left by `places`, or right if that is negative.
fn shifted(value: TokenStream, places: i64) -> TokenStream {
    let distance = number(places.unsigned_abs());
    match places {
        0 => value,
        1.. => quote!((#value << #distance)),
        _ => quote!((#value >> #distance)),
    }
}
