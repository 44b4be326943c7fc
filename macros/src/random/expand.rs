//! Emits the constant `RANDOM`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{DeriveInput, Error, Expr, Lit, LitInt};

use super::check::{RandomEnum, Variant, random_enum};
use crate::syntax::{all_shielded, bare, located, span_of};

pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(all_shielded(input)) {
        Ok(input) => input,
        Err(error) => return error.to_compile_error(),
    };
    match random_enum(&input) {
        Ok(checked) => distribution(&input, &checked),
        Err(error) => stub(&input, &error),
    }
}

fn distribution(input: &DeriveInput, RandomEnum { krate, variants }: &RandomEnum) -> TokenStream {
    let name = &input.ident;
    let (impl_generics, type_generics, where_clause) = input.generics.split_for_impl();
    let helpers = quote!(#krate::__private::variants);
    let names = variants.iter().map(|variant| variant.name);
    let weights = variants.iter().map(|variant| weight(&helpers, variant));

    // A mistake in the whole enum is reported at its name.
    let span = Span::mixed_site().located_at(name.span());
    let helpers = located(&helpers, span);
    let name_text = name.to_string();
    let value = quote_spanned! {span=>
        #helpers::distribution(&[#(Self::#names),*], &const { #helpers::columns(#name_text, [#(#weights),*]) })
    };
    let plain_type = quote!(#krate::dist::Variants<Self>);
    let summary = quote!(#[doc = "The distribution of the variants, from `#[derive(Random)]`."]);
    if !input.generics.params.is_empty() {
        // An array's length cannot depend on parameters, so such an enum is checked only where it is used.
        return quote! {
            #[allow(deprecated)]
            impl #impl_generics #name #type_generics #where_clause {
                #summary
                pub const RANDOM: #plain_type = #value;
            }
        };
    }
    let checked_type = quote_spanned! {span=>
        <[(); #helpers::require_copy::<#name>()] as #helpers::IfChecked<#plain_type>>::Same
    };
    quote! {
        #[allow(deprecated)]
        impl #name #where_clause {
            #[cfg(not(doc))]
            #summary
            pub const RANDOM: #checked_type = #value;

            #[cfg(doc)]
            #summary
            pub const RANDOM: #plain_type = #value;
        }

        #[allow(deprecated)]
        const _: #krate::dist::Variants<#name> = #name::RANDOM;
    }
}

fn weight(helpers: &TokenStream, Variant { name, weight }: &Variant) -> TokenStream {
    let Some(weight) = weight else { return quote!(1.0) };
    let span = Span::mixed_site().located_at(span_of(weight));
    let helpers = located(helpers, span);
    let name = name.to_string();
    let weight = match bare(weight) {
        // With no suffix, rustc would take it for an `i32`, which a count of people does not fit.
        Expr::Lit(literal)
            if let Lit::Int(integer) = &literal.lit
                && integer.suffix().is_empty() =>
        {
            LitInt::new(&format!("{}u128", integer.base10_digits()), integer.span()).into_token_stream()
        }
        other => other.to_token_stream(),
    };
    quote_spanned!(span=> #helpers::weight(#name, #weight))
}

/// The error takes the place of a length in the constant's type, which then matches anything, so its uses add no errors.
fn stub(input: &DeriveInput, error: &Error) -> TokenStream {
    let name = &input.ident;
    let (impl_generics, type_generics, where_clause) = input.generics.split_for_impl();
    let error = error.to_compile_error();
    quote! {
        impl #impl_generics #name #type_generics #where_clause {
            #[doc(hidden)]
            pub const RANDOM: [(); #error] = [];
        }
    }
}
