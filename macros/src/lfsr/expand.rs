//! Emits each declaration's constants and step, and hands the type itself to `__lfsr_type!`.

use congruent_advice::lfsr::spell_cycle;
use congruent_theory::gf2::Vector;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Result};

use super::check::{Proof, check};
use super::fields::{EXAMPLE, Fields, Layout, Step};
use super::words::Words;
use crate::declaration::{Declaration, declaration};
use crate::syntax::{items, span_of};

pub fn expand(krate: &TokenStream, input: TokenStream) -> TokenStream {
    let (declarations, error) = items(input, |input| declaration(input, &format!("{{ {EXAMPLE} }}")));
    let items = declarations
        .iter()
        .map(|declaration| proved(krate, declaration).unwrap_or_else(|error| stub(krate, declaration, &error)));
    items.chain(error.as_ref().map(Error::to_compile_error)).collect()
}

fn proved(krate: &TokenStream, declaration: &Declaration) -> Result<TokenStream> {
    let Declaration { attributes, visibility, name, body } = declaration;
    let fields = Fields::parse(name, &body.clone()?)?;
    let Step { state, state_type, layout, output_type, body } = &fields.step;
    let (code, proof) = (super::emit::body(body)?, check(&fields)?);
    let (private, conditions, summary) =
        (quote!(#krate::__private), declaration.conditions(), summary(&fields, &proof));
    let (register, (packed, unpacked)) = (register(&private, &proof), packing(&private, *layout));
    let (item, len, (next_u64, next_u32)) =
        (format_ident!("u{}", layout.width), layout.count() as usize, words(&proof.words));
    let (native_max, native) = match proof.output_bits {
        Some(bits) => (u128::MAX >> (128 - bits), quote!(self.next_output() as u128)),
        None => (
            u128::MAX >> (128 - fields.bits.min(128)),
            quote!(
                ({
                    self.step();
                    self.__bits().low
                })
            ),
        ),
    };
    let (output, cross_check) =
        (quote_spanned!(Span::mixed_site()=> __output), cross_check(declaration, &fields, &proof));
    Ok(quote! {
        #conditions
        #krate::__lfsr_type! {
            #(#attributes)*
            #[doc = ""]
            #[doc = #summary]
            #visibility struct #name(#state_type) -> #output_type, saved as [#item; #len];
            __REGISTER = #register;
            self __bits
            { let mut #state = self.state; let #output: #output_type = #code; self.state = #state; #output }
            { #packed }
            { #unpacked }
            { #next_u64 }
            { #next_u32 }
            native: #native, up to #native_max
        }

        #conditions
        #cross_check
    })
}

/// The error takes the place of the state's size. The state's type then matches anything in
/// silence, so uses of the generator add no further errors.
fn stub(krate: &TokenStream, declaration: &Declaration, error: &Error) -> TokenStream {
    let Declaration { attributes, visibility, name, .. } = declaration;
    let (private, conditions, error) = (quote!(#krate::__private), declaration.conditions(), error.to_compile_error());
    let (state, never) = (quote!(<#name as #private::Refused>::State), quote!({ #private::Register::never() }));
    quote! {
        #conditions
        #[allow(deprecated)]
        impl #private::Refused for #name {
            type State = <[u8; #error] as #private::Unsigned>::Type;
        }

        #conditions
        #krate::__lfsr_type! {
            #(#attributes)*
            #visibility struct #name(#state) -> #state, saved as [u8; 1];
            __REGISTER = #private::Register::REFUSED;
            self __bits #never #never #never #never #never
            native: 0, up to 1
        }
    }
}

fn vector(private: &TokenStream, Vector { low, high, top }: Vector) -> TokenStream {
    quote!(#private::Vector { low: #low, high: #high, top: #top })
}

fn register(private: &TokenStream, proof: &Proof) -> TokenStream {
    let (map, fingerprint) = (proof.map(), fingerprint(proof));
    let tail = (0..).find(|&power| proof.polynomial.has(power)).unwrap_or(0u32);
    let (bits, polynomial) = (map.bits(), vector(private, proof.polynomial));
    let stuck = match map.lively_state(tail).map(|state| vector(private, state)) {
        Some(lively) => quote!(#private::Stuck::Within { steps: #tail, lively: #lively }),
        None => quote!(#private::Stuck::Always),
    };
    let steps_in_word = if let Words::Joined(scrambler) = &proof.words { 64 / scrambler.width as u32 } else { 1 };
    let is_reversible = congruent_theory::gf2::rank(proof.rows.iter().copied()) == bits;
    quote!(#private::Register { bits: #bits, polynomial: #polynomial, stuck: #stuck, is_reversible: #is_reversible, steps_in_word: #steps_in_word, fingerprint: #fingerprint })
}

/// FNV-1a of all that decides the states and the words. A saved state carries it, so it can never change.
fn fingerprint(proof: &Proof) -> u64 {
    let mut numbers = proof.rows.clone();
    if let Words::Joined(scrambler) = &proof.words {
        numbers.extend(&scrambler.inputs);
        numbers.extend(
            [scrambler.rotation as u128].iter().chain(&scrambler.factors).map(|&number| Vector::new(number, 0)),
        );
    }
    let bytes = numbers
        .iter()
        .flat_map(|row| row.low.to_le_bytes().into_iter().chain(row.high.to_le_bytes()).chain([row.top.into()]));
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// The state as bits, and `__bits` as a state. An array's first item is the lowest.
fn packing(private: &TokenStream, layout: Layout) -> (TokenStream, TokenStream) {
    let (mut halves, mut items) = ([vec![], vec![]], Vec::new());
    for index in 0..layout.count() as usize {
        let offset = index * usize::from(layout.width);
        let (half, shift) =
            (format_ident!("{}", ["low", "high"][offset / 128]), Literal::usize_unsuffixed(offset % 128));
        let item = if layout.len.is_some() { quote!(self.state[#index]) } else { quote!(self.state) };
        halves[offset / 128].push(quote!((#item as u128) << #shift));
        items.push(quote!((__bits.#half >> #shift) as _));
    }
    let [low, high] = halves;
    let unpacked = if layout.len.is_some() { quote!([#(#items),*]) } else { quote!(#(#items)*) };
    (quote!(#private::Vector { low: 0 #(| #low)*, high: 0 #(| #high)*, top: false }), unpacked)
}

/// The bodies of `next_u64` and `next_u32`.
fn words(words: &Words) -> (TokenStream, TokenStream) {
    let high_half = quote!((self.next_u64() >> 32) as u32);
    match words {
        Words::Hashed => (quote!(let _ = self.next_output(); __REGISTER.word(self.__bits())), high_half),
        Words::Joined(scrambler) if scrambler.width == 64 => (quote!(self.next_output()), high_half),
        Words::Joined(_) => {
            (quote!(self.next_output() as u64 | (self.next_output() as u64) << 32), quote!(self.next_output()))
        }
    }
}

/// Has rustc run the real code on a few states, so that a misreading of it cannot pass as a proof.
fn cross_check(Declaration { name, .. }: &Declaration, fields: &Fields, proof: &Proof) -> TokenStream {
    let (map, layout) = (proof.map(), fields.step.layout);
    let spelt = |bits: Vector| {
        let items = items_of(bits, layout).map(Literal::u128_unsuffixed);
        if layout.len.is_some() { quote!([#(#items),*]) } else { quote!(#(#items)*) }
    };
    // Digits of the golden ratio, and their opposites, so that every bit is tried both ways.
    let pattern = Vector::new(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835, 0x1082_276b_f3a2_7251_f86c_6a11_d0c1_8e95);
    let starts = [pattern, Vector::new(!pattern.low, !pattern.high)].map(|start| start.truncated(fields.bits));
    let agreements = starts.into_iter().filter(|&start| map.step(start) != start).map(|start| {
        let (state, Vector { low, high, .. }) = (spelt(start), map.step(start));
        quote!(#name { state: #state }.__steps_to(#low, #high))
    });
    let message = "lfsr! read this step otherwise than rustc does, so its period is not proved; \
                   give each number its type, as in `1u32`, and each variable a name of its own";
    quote_spanned! {Span::mixed_site().located_at(span_of(&fields.step.body))=>
        #[allow(deprecated, long_running_const_eval)]
        const _: () = { #(::core::assert!(#agreements, #message);)* };
    }
}

fn items_of(bits: Vector, layout: Layout) -> impl Iterator<Item = u128> {
    let width = u32::from(layout.width);
    (0..layout.count())
        .map(move |index| (0..width).rfold(0, |item, bit| item << 1 | u128::from(bits.has(index * width + bit))))
}

/// The paragraph that the type's rustdoc gains.
pub(super) fn summary(fields: &Fields, proof: &Proof) -> String {
    let mut rows = vec![format!("Period: {}", spell_cycle(proof.longest_cycle, fields.bits))];
    if let Some(stuck) = proof.map().stuck_state(proof.polynomial).filter(|_| proof.polynomial.degree() == fields.bits)
    {
        let items: Vec<_> = items_of(stuck, fields.step.layout)
            .map(|item| if item == 0 { "0".into() } else { format!("{item:#x}") })
            .collect();
        let state = if fields.step.layout.len.is_some() { format!("[{}]", items.join(", ")) } else { items.concat() };
        rows.push(format!("Stuck state, which `new` refuses: `{state}`"));
    }
    rows.push(format!(
        "Words: {}",
        if proof.words == Words::Hashed { "a hash of the state" } else { "the outputs themselves" }
    ));
    format!(" A generator of {} bits that is linear over GF(2).\n\n - {}", fields.bits, rows.join("\n - "))
}
