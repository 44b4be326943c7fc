//! `const_seed!`, which rewrites the calls of `child` and `rng` in a chain. It has nothing to check, as rustc judges
//! the keys.
//!
//! `WORLD.child("cave").rng::<G>()` expands to this, where the functions are those of the runtime's `seed_path`:
//!
//! ```text
//! <G>::__start(finish(start(WORLD.__copied(), &("cave")).step().step() /* and so on */).__copied())
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, Expr, ExprMethodCall, Result};

use crate::syntax::{all_shielded, bare, located, span_of};

/// A macro cannot see a key's type, so each key gets this many steps. An integer needs one and text two, and a tuple
/// needs one more than its parts. A tuple that is written out is split here, and has no limit.
const STEPS: usize = 16;

pub fn expand(krate: &TokenStream, chain: TokenStream) -> TokenStream {
    let example = "expected a seed and its calls, such as `WORLD.child(\"cave\").child((3, -2))`";
    let expanded = syn::parse2(all_shielded(chain))
        .map_err(|error| Error::new(error.span(), example))
        .and_then(|chain| rewritten(krate, &chain));
    expanded.unwrap_or_else(|error| error.to_compile_error())
}

fn rewritten(krate: &TokenStream, chain: &Expr) -> Result<TokenStream> {
    let Expr::MethodCall(call) = bare(chain) else { return Ok(chain.to_token_stream()) };
    let ExprMethodCall { receiver, method, turbofish, args, .. } = call;
    let receiver = rewritten(krate, receiver)?;
    // A method call also takes a reference to a seed, which a function's argument would not.
    let seed = quote_spanned!(at(method)=> #receiver.__copied());
    if method == "child" && args.len() == 1 {
        return Ok(child(krate, seed, &args[0]));
    }
    if method == "rng" && args.is_empty() {
        let Some(turbofish) = turbofish else {
            let message = "in a `const`, name the generator here, as in `.rng::<Xoshiro256PlusPlus>()`";
            return Err(Error::new_spanned(method, message));
        };
        let generator = &turbofish.args;
        return Ok(quote_spanned!(at(method)=> <#generator>::__start(#seed)));
    }
    Ok(quote!(#receiver.#method #turbofish(#args)))
}

fn child(krate: &TokenStream, parent: TokenStream, key: &Expr) -> TokenStream {
    match bare(key) {
        Expr::Reference(reference) => child(krate, parent, &reference.expr),
        Expr::Tuple(tuple) if (2..=4).contains(&tuple.elems.len()) => {
            tuple.elems.iter().fold(parent, |parent, part| child(krate, parent, part))
        }
        key => {
            let span = at(key);
            let helpers = located(&quote!(#krate::__private::seed_path), span);
            let steps = core::iter::repeat_n(quote_spanned!(span=> .step()), STEPS);
            quote_spanned!(span=> #helpers::finish(#helpers::start(#parent, &(#key)) #(#steps)*))
        }
    }
}

fn at(tokens: &impl ToTokens) -> Span {
    Span::mixed_site().located_at(span_of(tokens))
}
