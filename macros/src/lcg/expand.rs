//! Emits each declaration's constants, and hands the type itself to `__lcg_type!`.

use congruent_theory::{Output, is_prime};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Error;

use super::check::{Proof, check};
use super::closure::Closure;
use super::expression::Expression;
use super::fields::{Fields, Flaw, Increment};
use super::recurrence::{Bodies, Recurrence};
use super::summary::summary;
use crate::declaration::{Declaration, declaration};
use crate::inference::must_be_integer;
use crate::syntax::{items, span_of};

pub fn expand(krate: &TokenStream, input: TokenStream) -> TokenStream {
    let (declarations, error) = items(input, |input| declaration(input, "{ m: 2^32, a: 1664525, c: 1013904223 }"));
    let items = declarations.iter().map(|declaration| expand_one(krate, declaration));
    items.chain(error.as_ref().map(Error::to_compile_error)).collect()
}

/// What varies between a proved type, one left for rustc to prove, and a stub.
struct Parts {
    state: TokenStream,
    spec: TokenStream,
    /// Tells `__lcg_type!` which optional methods to add.
    options: TokenStream,
    bodies: Bodies,
    summary: String,
    /// What rustc must evaluate: a warning, or a proof left to it.
    check: Option<TokenStream>,
}

fn expand_one(krate: &TokenStream, declaration: &Declaration) -> TokenStream {
    let Declaration { attributes, visibility, name, body } = declaration;
    let private = quote!(#krate::__private);
    let checked =
        body.clone().and_then(|body| Fields::parse(name, &body)).and_then(|fields| Ok((check(&fields)?, fields)));
    let Parts { state, spec, options, bodies, summary, check } = match &checked {
        Ok((Some(proof), fields)) => proved(&private, fields, proof),
        Ok((None, fields)) => named(&private, fields, name.span()),
        Err(error) => stub(&private, error),
    };
    // The plain type reads better in rustdoc, but the others must be written only once.
    let state_in_methods = match checked {
        Ok((Some(_), _)) => state.clone(),
        _ => quote!(<#name as #private::Declared>::State),
    };
    let fields = checked.as_ref().ok().map(|(_, fields)| fields);
    let closure = fields.and_then(|fields| fields.closure.as_ref());
    let closure_function = closure.map(|closure| closure.function(&state_in_methods));
    let output_override = closure.map(|Closure { suits_vectors, .. }| {
        quote! {
            const SUITS_VECTORS: bool = #suits_vectors && <Self as #private::Declared>::SPEC.closure_may_suit_vectors();

            #[inline(always)]
            fn output_of(__state: u128) -> u64 {
                Self::__output(__state as _) as u64
            }
        }
    });
    let survey = fields.and_then(|fields| survey(&private, name, fields));
    let Bodies { step, next_output, next_u64, next_u32 } = bodies;
    let conditions = declaration.conditions();
    quote! {
        #conditions
        #[allow(deprecated)]
        impl #private::Declared for #name {
            type State = #state;
            const SPEC: &'static #private::Spec = &#spec;
            #output_override
        }

        #conditions
        #krate::__lcg_type! {
            #(#attributes)*
            #[doc = ""]
            #[doc = #summary]
            #visibility struct #name;
            state: #state_in_methods,
            #options
            step: |self| { #step },
            next_output: { #next_output },
            next_u64: { #next_u64 },
            next_u32: { #next_u32 },
            other_methods: { #closure_function },
        }

        #conditions
        #[allow(long_running_const_eval)]
        const _: () = { #check #survey };
    }
}

/// Has rustc run an output closure on sample states, and judge what it gives.
fn survey(private: &TokenStream, name: &Ident, fields: &Fields) -> Option<TokenStream> {
    let output = fields.output.as_ref().filter(|_| fields.closure.is_some() && !fields.allows(Flaw::WeakOutput))?;
    let span = Span::mixed_site().located_at(span_of(&output.tokens));
    Some(quote_spanned! {span=>
        let mut __survey = #private::OutputSurvey::EMPTY;
        let mut __run = 0;
        #[allow(deprecated)]
        while __run < #private::OutputSurvey::RUNS {
            let mut __rng = #name::seeded(__run as u64);
            let mut __step = 0;
            while __step < #private::OutputSurvey::RUN_LEN {
                __survey.outputs[__run][__step] = __rng.next_output();
                __survey.states[__run][__step] = __rng.state as u128;
                __step += 1;
            }
            __run += 1;
        }
        #[allow(deprecated)]
        __survey.judge(<#name as #private::Declared>::SPEC);
    })
}

fn proved(private: &TokenStream, fields: &Fields, proof: &Proof) -> Parts {
    let max = proof.m.max();
    let a = proof.map.a;
    let c = proof.map.c;
    let output = output(private, fields);
    let distance = proof.m.is_power_of_two().then(|| quote!(distance_method: distance,));
    let selectable = selectable(fields);
    let period = period(private, fields);
    let recurrence = Recurrence::new(private, proof.m, proof.map, fields.increment, fields.output());
    let prime = (c == 0 && is_prime(max.wrapping_add(1))).then(|| quote!(.with_prime_modulus()));
    Parts {
        state: recurrence.state_type().into_token_stream(),
        spec: quote!(#private::Spec::new(#max, #a, #c, #output, #period) #prime),
        bodies: recurrence.bodies(),
        options: quote!(#selectable #distance),
        summary: summary(fields, Some(proof)),
        check: proof.warning.as_ref().map(|(span, message)| warning(*span, message)),
    }
}

fn named(private: &TokenStream, fields: &Fields, span: Span) -> Parts {
    let expression = |Expression { text, constants, .. }: &Expression| {
        let values = constants.iter().map(|path| {
            // The cast alone would truncate a float in silence.
            let check = must_be_integer(Span::call_site(), path);
            let is_negative = quote!(#path < 1 && #path != 0);
            quote!(#private::Integer::from_cast({ let _ = #check; #is_negative }, #path as u128))
        });
        quote!((#text, &[#(#values),*]))
    };
    let m = expression(&fields.m);
    let a = expression(&fields.a);
    let c = fields.c.as_ref().map_or(quote!(("0", &[])), expression);
    let output = output(private, fields);
    let factors = fields.factors();
    let selectable = selectable(fields);
    let period = period(private, fields);
    let increment_selectable = selectable.is_some();
    let min_merit = match fields.min_merit.as_ref().map(|merit| merit.value) {
        Some(floor) => quote!(::core::option::Option::Some(#floor)),
        None => quote!(::core::option::Option::None),
    };
    let parameter_bits =
        fields.closure.as_ref().and_then(|closure| closure.parameter.as_ref()).map_or(128, |parameter| parameter.width);
    let declaration = quote! {
        #private::Declaration {
            m: #m, a: #a, c: #c, output: #output, parameter_bits: #parameter_bits, factors: &[#(#factors),*],
            period: #period, min_merit: #min_merit, increment_selectable: #increment_selectable,
        }
    };
    Parts {
        state: quote!(<[u8; #private::state_bytes(#m)] as #private::Unsigned>::Type),
        spec: quote!((#declaration).spec()),
        options: quote!(#selectable distance_method: distance,),
        bodies: match &fields.closure {
            Some(closure) => general_bodies_with_closure(private, closure.output.width),
            None => general_bodies(private),
        },
        summary: summary(fields, None),
        check: Some(quote_spanned!(span=> (#declaration).prove();)),
    }
}

/// The error takes the place of the state's size. The state's type then matches anything in
/// silence, so uses of the generator add no further errors.
fn stub(private: &TokenStream, error: &Error) -> Parts {
    let error = error.to_compile_error();
    Parts {
        state: quote!(<[u8; #error] as #private::Unsigned>::Type),
        spec: quote!(#private::Spec::new(u128::MAX, 1, 1, #private::Output::Plain, #private::Period::Any)),
        options: quote!(increment_field: increment, distance_method: distance,),
        bodies: general_bodies(private),
        summary: String::new(),
        check: None,
    }
}

/// The bodies for numbers that the macro cannot see. They leave it to the optimiser to specialise.
fn general_bodies(private: &TokenStream) -> Bodies {
    let spec = quote!(<Self as #private::Declared>::SPEC);
    let word = |bits: u32| {
        quote! {
            let __built = #spec.word_from(self.step() as u128, self.__c(), #bits);
            self.state = __built.0 as _;
            (__built.1 >> (64 - #bits)) as _
        }
    };
    Bodies {
        step: quote!(self.state = #spec.step(self.state as u128, self.__c()) as _; self.state),
        next_output: quote!(#spec.output(self.step() as u128)),
        next_u64: word(64),
        next_u32: word(32),
    }
}

/// `Spec` cannot call a closure, so here the words are joined from outputs of `width` bits, the first on top.
fn general_bodies_with_closure(private: &TokenStream, width: u32) -> Bodies {
    let word = |bits: u32| {
        let shifts = (1..=bits.div_ceil(width)).map(|step| 64 - step * width);
        quote!(((#((self.next_output() << #shifts))|*) >> (64 - #bits)) as _)
    };
    Bodies {
        next_output: quote!(Self::__output(self.step() as _) as u64),
        next_u64: word(64),
        next_u32: word(32),
        ..general_bodies(private)
    }
}

fn selectable(fields: &Fields) -> Option<TokenStream> {
    (fields.increment == Increment::Selectable).then(|| quote!(increment_field: increment,))
}

fn period(private: &TokenStream, fields: &Fields) -> TokenStream {
    if fields.allows(Flaw::ShortPeriod) { quote!(#private::Period::Any) } else { quote!(#private::Period::Longest) }
}

fn output(private: &TokenStream, fields: &Fields) -> TokenStream {
    let variant = match fields.output() {
        Output::Plain => quote!(Plain),
        Output::Bits { low, width } => quote!(Bits { low: #low, width: #width }),
        Output::XshRr => quote!(XshRr),
        Output::RxsMXs => quote!(RxsMXs),
        Output::XslRr => quote!(XslRr),
        Output::Dxsm => quote!(Dxsm),
        Output::Closure { width } => quote!(Closure { width: #width }),
    };
    quote!(#private::Output::#variant)
}

/// Stable Rust gives a macro no warning of its own, but using a deprecated item is one.
fn warning(span: Span, message: &str) -> TokenStream {
    let name = quote_spanned!(span=> weak_lattice);
    quote! {
        #[deprecated(note = #message)]
        const fn #name() {}
        #name();
    }
}
