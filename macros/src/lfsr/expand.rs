//! Emits each declaration's constants and step, and hands the type itself to `__lfsr_type!`.

use congruent_advice::lfsr::spell_cycle;
use congruent_theory::gf2::Vector;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Result};

use super::check::{Proof, check};
use super::cross_check::cross_check;
use super::fields::{EXAMPLE, Fields, Layout, Step};
use super::words::Words;
use crate::declaration::{Declaration, declaration};
use crate::syntax::items;

pub fn expand(krate: &TokenStream, input: TokenStream) -> TokenStream {
    let (declarations, error) = items(input, |input| declaration(input, &format!("{{ {EXAMPLE} }}")));
    let items = declarations
        .iter()
        .map(|declaration| proved(krate, declaration).unwrap_or_else(|error| stub(krate, declaration, &error)));
    items.chain(error.as_ref().map(Error::to_compile_error)).collect()
}

fn proved(krate: &TokenStream, declaration: &Declaration) -> Result<TokenStream> {
    let Declaration { attributes, visibility, name, body } = declaration;
    let mut fields = Fields::parse(name, &body.clone()?)?;
    let proof = check(&fields)?;
    let private = quote!(#krate::__private);
    let conditions = declaration.conditions();
    let summary = summary(&fields, &proof);
    let register = register(&private, &proof);
    let cross_check = cross_check(name, &fields, &proof);
    let (native, native_max) = native(&fields, &proof);
    let StepCode { step, sealed_method } = step_code(&private, &mut fields.step, &proof);
    let Bodies { next_output, next_u64, next_u32 } = bodies(&proof.words, step);

    let Step { state_type, layout, output_type, .. } = &fields.step;
    let (to_bits, from_bits) = packing(&private, *layout);
    let item = format_ident!("u{}", layout.width);
    let len = layout.count() as usize;
    let (own_fills, attributes): (Vec<_>, Vec<_>) =
        attributes.iter().partition(|attribute| attribute.path().is_ident(OWN_FILLS));
    let fills = own_fills.is_empty().then(|| plain_fills(&private, declaration));
    Ok(quote! {
        #conditions
        #krate::__lfsr_type! {
            #(#attributes)*
            #[doc = ""]
            #[doc = #summary]
            #visibility struct #name;
            state: #state_type,
            output: #output_type,
            saved_items: [#item; #len],
            register: const __REGISTER = #register,
            state_to_bits: |self| { #to_bits },
            bits_to_state: |__bits| { #from_bits },
            next_output: { #next_output },
            next_u64: { #next_u64 },
            next_u32: { #next_u32 },
            next_native: { #native },
            native_max: #native_max,
            other_methods: { #sealed_method },
        }

        #conditions
        #cross_check

        #fills
    })
}

/// The attribute by which a preset of ours says that it implements `Fills` itself.
const OWN_FILLS: &str = "__own_fills";

fn plain_fills(private: &TokenStream, declaration: &Declaration) -> TokenStream {
    let conditions = declaration.conditions();
    let name = &declaration.name;
    quote! {
        #conditions
        #[allow(deprecated)]
        impl #private::Fills for #name {}
    }
}

struct StepCode {
    /// Takes a step, and gives the output.
    step: TokenStream,
    /// The method that `step` calls, if it needs one.
    sealed_method: Option<TokenStream>,
}

fn step_code(private: &TokenStream, step: &mut Step, proof: &Proof) -> StepCode {
    let hidden = quote!(#private::step);
    let code = super::emit::body(&hidden, &mut step.body, &proof.confirmations);
    let Step { state, output_type, .. } = step;
    let output = quote_spanned!(Span::mixed_site()=> __output);
    let statements = quote!(let mut #state = self.state; let #output: #output_type = #code; self.state = #state;);
    if !proof.confirmations.seals_step {
        return StepCode { step: quote!(#statements #output), sealed_method: None };
    }
    // A `return` in a macro would skip the storing of the state, so the function has a type that it cannot give.
    let sealed_method = quote! {
        #[inline(always)]
        #[allow(unreachable_code, unused_labels, clippy::diverging_sub_expression)]
        const fn __sealed_step(&mut self) -> #hidden::NoReturnInMacros<#output_type> {
            #statements
            #hidden::NoReturnInMacros::new(#output)
        }
    };
    StepCode { step: quote!(self.__sealed_step().into_inner()), sealed_method: Some(sealed_method) }
}

/// What the battery judges, and its largest value: the output, or the state if that is no integer.
fn native(fields: &Fields, proof: &Proof) -> (TokenStream, u128) {
    match proof.output_bits {
        Some(bits) => (quote!(self.next_output() as u128), u128::MAX >> (128 - bits)),
        None => (quote!(self.step(); self.__bits().low), u128::MAX >> (128 - fields.bits.min(128))),
    }
}

/// The error takes the place of the state's size. The state's type then matches anything in
/// silence, so uses of the generator add no further errors.
fn stub(krate: &TokenStream, declaration: &Declaration, error: &Error) -> TokenStream {
    let Declaration { attributes, visibility, name, .. } = declaration;
    let private = quote!(#krate::__private);
    let conditions = declaration.conditions();
    let error = error.to_compile_error();
    let state = quote!(<#name as #private::Refused>::State);
    let never = quote!({ #private::Register::never() });
    let fills = plain_fills(&private, declaration);
    quote! {
        #fills

        #conditions
        #[allow(deprecated)]
        impl #private::Refused for #name {
            type State = <[u8; #error] as #private::Unsigned>::Type;
        }

        #conditions
        #krate::__lfsr_type! {
            #(#attributes)*
            #visibility struct #name;
            state: #state,
            output: #state,
            saved_items: [u8; 1],
            register: const __REGISTER = #private::Register::REFUSED,
            state_to_bits: |self| #never,
            bits_to_state: |__bits| #never,
            next_output: #never,
            next_u64: #never,
            next_u32: #never,
            next_native: { 0 },
            native_max: 1,
            other_methods: {},
        }
    }
}

fn vector(private: &TokenStream, Vector { low, high, top }: Vector) -> TokenStream {
    quote!(#private::Vector { low: #low, high: #high, top: #top })
}

fn register(private: &TokenStream, proof: &Proof) -> TokenStream {
    let map = proof.map();
    let fingerprint = fingerprint(proof);
    let tail = (0..).find(|&power| proof.polynomial.has(power)).unwrap_or(0u32);
    let bits = map.bits();
    let polynomial = vector(private, proof.polynomial);
    let stuck = match map.lively_state(tail).map(|state| vector(private, state)) {
        Some(lively) => quote!(#private::Stuck::Within { steps: #tail, lively: #lively }),
        None => quote!(#private::Stuck::Always),
    };
    let steps_in_word = if let Words::Joined(scrambler) = &proof.words { 64 / scrambler.width as u32 } else { 1 };
    let is_reversible = congruent_theory::gf2::rank(proof.rows.iter().copied()) == bits;
    quote! {
        #private::Register {
            bits: #bits,
            polynomial: #polynomial,
            stuck: #stuck,
            is_reversible: #is_reversible,
            steps_in_word: #steps_in_word,
            fingerprint: #fingerprint,
        }
    }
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
    let mut halves = [vec![], vec![]];
    let mut items = Vec::new();
    for index in 0..layout.count() as usize {
        let offset = index * usize::from(layout.width);
        let half = format_ident!("{}", ["low", "high"][offset / 128]);
        let shift = Literal::usize_unsuffixed(offset % 128);
        let item = if layout.len.is_some() { quote!(self.state[#index]) } else { quote!(self.state) };
        halves[offset / 128].push(quote!((#item as u128) << #shift));
        items.push(quote!((__bits.#half >> #shift) as _));
    }
    let [low, high] = halves;
    let unpacked = if layout.len.is_some() { quote!([#(#items),*]) } else { quote!(#(#items)*) };
    (quote!(#private::Vector { low: 0 #(| #low)*, high: 0 #(| #high)*, top: false }), unpacked)
}

struct Bodies {
    next_output: TokenStream,
    next_u64: TokenStream,
    next_u32: TokenStream,
}

/// Where the output is a word, that word's method holds the `step`, which spares each entry of a table a call.
fn bodies(words: &Words, step: TokenStream) -> Bodies {
    let high_half = quote!((self.next_u64() >> 32) as u32);
    match words {
        Words::Hashed => Bodies {
            next_output: step,
            next_u64: quote!(let _ = self.next_output(); __REGISTER.word(self.__bits())),
            next_u32: high_half,
        },
        Words::Joined(scrambler) if scrambler.width == 64 => {
            Bodies { next_output: quote!(self.next_u64()), next_u64: step, next_u32: high_half }
        }
        Words::Joined(_) => Bodies {
            next_output: quote!(self.next_u32()),
            next_u64: quote!(self.next_u32() as u64 | (self.next_u32() as u64) << 32),
            next_u32: step,
        },
    }
}

/// The paragraph that the type's rustdoc gains.
pub(super) fn summary(fields: &Fields, proof: &Proof) -> String {
    let mut rows = vec![format!("Period: {}", spell_cycle(proof.longest_cycle, fields.bits))];
    if let Some(stuck) = proof.map().stuck_state(proof.polynomial).filter(|_| proof.polynomial.degree() == fields.bits)
    {
        let items: Vec<_> = fields
            .step
            .layout
            .items(stuck)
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
