//! Has rustc run the real step, so that no misreading of it can pass as a proof.

use congruent_theory::gf2::{AffineMap, Vector, rank};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::check::Proof;
use super::fields::Fields;
use crate::syntax::span_of;

pub fn cross_check(name: &Ident, fields: &Fields, proof: &Proof) -> TokenStream {
    let layout = fields.step.layout;
    let cases = deciding_states(proof.map()).into_iter().map(|start| {
        // The suffixes confirm that the state's type is the primitive that it is called.
        let items =
            layout.items(start).map(|item| syn::LitInt::new(&format!("{item}u{}", layout.width), Span::call_site()));
        let state = if layout.len.is_some() { quote!([#(#items),*]) } else { quote!(#(#items)*) };
        let Vector { low, high, .. } = proof.map().step(start);
        quote!((#state, #low, #high))
    });
    let same_names = proof.confirmations.same_names.iter().map(|(declared, used)| same_name(declared, used));
    let message = "lfsr! read this step otherwise than rustc does, so its period is not proved; \
                   write it more plainly, and give each number its type, as in `1u32`";
    quote_spanned! {Span::mixed_site().located_at(span_of(&fields.step.body))=>
        #[allow(deprecated, long_running_const_eval, unused)]
        const _: () = {
            #(#same_names)*
            let mut __cases = [#(#cases),*].as_slice();
            while let [(__state, __low, __high), __rest @ ..] = __cases {
                ::core::assert!(#name { state: *__state }.__steps_to(*__low, *__high), #message);
                __cases = __rest;
            }
        };
    }
}

/// Fails unless a variable that is declared by the one token is found by the other.
fn same_name(declared: &Ident, used: &Ident) -> TokenStream {
    let message = format!(
        "`{used}` has two meanings here, as its tokens come from different macros; \
         lfsr! cannot tell them apart, so rename one"
    );
    let declared = format_ident!("__name", span = declared.span());
    let used = format_ident!("__name", span = used.span());
    quote_spanned! {Span::mixed_site().located_at(used.span())=> {
        let #used = false;
        let #declared = true;
        ::core::assert!(#used, #message);
    }}
}

/// States on which no other affine map agrees with `map`: their differences span all `bits` dimensions.
///
/// They are dense and unrelated, not single bits, and not stuck if that can be helped. An output may fairly
/// panic on such rare states, as `debug_assert!(x != 0)` does.
fn deciding_states(map: AffineMap) -> Vec<Vector> {
    let bits = map.bits();
    let patience = 4 * u64::from(bits) + 64;
    let mut states: Vec<Vector> = Vec::new();
    for attempt in 0.. {
        let state = scattered(attempt).truncated(bits);
        if states.contains(&state) || (attempt < patience && map.step(state) == state) {
            continue;
        }
        states.push(state);
        if states.len() > bits as usize && rank(states.iter().map(|other| other.plus(state))) == bits {
            break;
        }
    }
    states
}

/// 256 bits of SplitMix64.
fn scattered(index: u64) -> Vector {
    let word = |part: u64| {
        let z = (4 * index + part).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        u128::from(z ^ (z >> 31))
    };
    Vector::new(word(1) | word(2) << 64, word(3) | word(4) << 64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_map_with_any_one_entry_wrong_differs_on_some_state() {
        for bits in [1, 2, 3, 16, 64] {
            let rotation: Vec<_> = (0..bits).map(|bit| Vector::term((bit + 1) % bits)).collect();
            let states = deciding_states(AffineMap(&rotation));
            assert!(states.len() <= bits as usize + 12, "{} states for {bits} bits", states.len());

            // Two flips in one row are what a state and its complement both miss.
            let pairs = (1..bits).map(|bit| Vector::term(0).plus(Vector::term(bit)));
            for flips in (0..bits).chain([256]).map(Vector::term).chain(pairs) {
                let mut wrong = rotation.clone();
                wrong[0] = wrong[0].plus(flips);
                assert!(states.iter().any(|&state| AffineMap(&wrong).step(state) != AffineMap(&rotation).step(state)));
            }
        }
    }
}
