//! Emits a draw as a loop over `next_u64`.
//!
//! Operands are bound by `match`, not `let`, so that their temporaries outlive the draw, as they would a call.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{AngleBracketedGenericArguments, Error, Expr, ExprRange, ExprUnary, Lit, RangeLimits, UnOp};

use super::parse::{Draw, Method, OnError, Style};
use crate::inference::{bind_together, call_with_one_error, for_types_only};
use crate::syntax::{bare, located};

pub fn draw(krate: &TokenStream, draw: &Draw) -> TokenStream {
    let Draw { attributes, name, turbofish, generator, style, method } = draw;
    let span = Span::mixed_site().located_at(name.span());
    let hidden = located(&quote!(#krate::__private::constant), span);
    let borrowed_generator = match style {
        // A variable may be a generator or a reference to one, and only a method call takes both.
        Style::Receiver if is_variable(generator) => None,
        Style::Receiver => Some(quote_spanned!(span=> &mut #generator)),
        // The type parameter of `sample` is the generator's.
        Style::Argument => Some(quote_spanned!(span=> #hidden::lent #turbofish(#generator))),
        Style::Function(_) => Some(quote_spanned!(span=> #hidden::lent(#generator))),
    };
    let rng = if borrowed_generator.is_some() { quote_spanned!(span=> __rng) } else { generator.to_token_stream() };
    let writer = Writer { krate, hidden, span, turbofish, word: quote_spanned!(span=> #rng.next_u64()) };

    let Code { operand, mut body } = match method {
        Method::Range(range) => writer.range(range),
        Method::Chance(p) => writer.chance(p),
        Method::Choose(items) => writer.choose(items),
        Method::Shuffle(items) => writer.shuffle(items),
        Method::ChooseWeighted { items, weights, on_error } => writer.choose_weighted(items, weights, on_error),
        Method::Sample { distribution, extra: None } => writer.sample(distribution),
        Method::Sample { distribution, extra: Some(extra) } => writer.sample_with(distribution, extra),
    };
    if let Style::Function(path) = style {
        // Naming the function keeps its import in use.
        body = quote_spanned!(span=> { #[allow(unused_imports)] use #path as _; #body });
    }
    if let (Method::Shuffle(_), None) = (method, &borrowed_generator) {
        // A `const` that is named like a variable would give each swap its first word. It has no address.
        body = quote_spanned!(span=> { let _ = &raw const #generator; #body });
    }

    let with_operand = |body| quote_spanned!(span=> (match #operand { __operand => #body }));
    let with_generator = |body| match &borrowed_generator {
        Some(borrowed) => quote_spanned!(span=> (match #borrowed { __rng => #body })),
        None => body,
    };
    // The generator and the operand are evaluated in the order that the call would evaluate them.
    let code = match style {
        Style::Argument => with_operand(with_generator(body)),
        Style::Receiver | Style::Function(_) => with_generator(with_operand(body)),
    };
    quote!(#(#attributes)* #code)
}

/// Whether naming it twice gives the same generator, which a `const` would not. A macro cannot see which a name
/// is, so this goes by Rust's convention that only a constant's starts with a capital.
fn is_variable(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Path(path) => path.path.get_ident().is_some_and(|name| {
            !name.to_string().trim_start_matches("r#").trim_start_matches('_').starts_with(char::is_uppercase)
        }),
        Expr::Field(field) => is_variable(&field.base),
        _ => false,
    }
}

/// Whether an end of a range, which is no `char` literal, can be seen to be no `char` at all.
fn is_surely_a_number(end: &Expr) -> bool {
    matches!(bare(end), Expr::Lit(_) | Expr::Binary(_) | Expr::Unary(ExprUnary { op: UnOp::Neg(_), .. }))
}

struct Code {
    /// Evaluated once, and bound to `__operand`.
    operand: TokenStream,
    body: TokenStream,
}

struct Writer<'a> {
    krate: &'a TokenStream,
    /// The path of the runtime's helpers.
    hidden: TokenStream,
    span: Span,
    /// It goes to the helper that has the method's type parameter.
    turbofish: &'a Option<AngleBracketedGenericArguments>,
    /// Draws the next word.
    word: TokenStream,
}

impl Writer<'_> {
    /// Evaluates `attempt` until it is `Some`.
    fn retried(&self, attempt: TokenStream) -> TokenStream {
        let hidden = &self.hidden;
        quote_spanned! {self.span=> {
            let mut __attempt = #hidden::Attempt::NEW;
            loop {
                if let ::core::option::Option::Some(__value) = #attempt {
                    break __value;
                }
            }
        }}
    }

    fn chance(&self, p: &Expr) -> Code {
        let Self { krate, span, turbofish, word, .. } = self;
        let bernoulli = located(&quote!(#krate::dist::Bernoulli), *span);
        Code {
            operand: quote_spanned!(*span=> #bernoulli::new #turbofish(#p)),
            body: quote_spanned!(*span=> __operand.transform(#word)),
        }
    }

    fn choose(&self, items: &Expr) -> Code {
        let Self { hidden, span, turbofish, word, .. } = self;
        let item = self.retried(quote_spanned!(*span=> #hidden::choose(__operand, #word, &mut __attempt)));
        Code {
            operand: quote_spanned!(*span=> #hidden::slice #turbofish(#items)),
            body: quote_spanned!(*span=> match __operand {
                [] => ::core::option::Option::None,
                _ => ::core::option::Option::Some(#item),
            }),
        }
    }

    fn shuffle(&self, items: &Expr) -> Code {
        let Self { hidden, span, turbofish, word, .. } = self;
        Code {
            operand: quote_spanned!(*span=> &mut #hidden::StepwiseShuffle #turbofish::new(#items)),
            body: quote_spanned!(*span=> while __operand.left > 0 { __operand.take(#word) }),
        }
    }

    fn choose_weighted(&self, items: &Expr, weights: &Expr, on_error: &OnError) -> Code {
        let Self { hidden, span, turbofish, word, .. } = self;
        if matches!(bare(weights), Expr::Closure(_)) {
            let message = "in a `const`, the weights must be an array or a slice of numbers, not a closure\n\
                help: at run time, map the items: `choose_weighted(&LOOT, LOOT.iter().map(|item| item.1))`";
            return Code {
                operand: items.to_token_stream(),
                body: Error::new_spanned(weights, message).to_compile_error(),
            };
        }
        let result = quote_spanned!(*span=> ::core::result::Result);
        let reader = call_with_one_error(
            *span,
            quote_spanned!(*span=> #hidden::weights_reader),
            quote_spanned!(*span=> __weights),
        );
        let picked = quote_spanned! {*span=>
            match &(#weights) { __weights => match #hidden::Weighted::new(__operand, #reader.read(__weights)) {
                #result::Ok(__weighted) => #result::Ok(__weighted.take(#word)),
                #result::Err(__error) => #result::Err(__error),
            }}
        };
        let body = match on_error {
            OnError::Keep => picked,
            OnError::Unwrap => quote_spanned!(*span=> #hidden::unwrap(#picked)),
            OnError::Expect(message) => quote_spanned!(*span=> #hidden::expect(#picked, #message)),
            OnError::Return => quote_spanned! {*span=> match #picked {
                #result::Ok(__item) => __item,
                #result::Err(__error) => return #result::Err(__error),
            }},
        };
        Code { operand: quote_spanned!(*span=> #hidden::slice #turbofish(#items)), body }
    }

    fn sample(&self, distribution: &Expr) -> Code {
        let Self { hidden, span, word, .. } = self;
        let some = quote_spanned!(*span=> ::core::option::Option::Some);
        let none = quote_spanned!(*span=> ::core::option::Option::None);
        let transformed = quote_spanned!(*span=> #some(__operand.transform(#hidden::unused_argument())));
        let drawn = for_types_only(*span, transformed, none.clone());
        // If the operand is no distribution, `drawn` has the one error that the user sees.
        let declare = bind_together(
            *span,
            &[
                (quote_spanned!(*span=> __drawn), drawn),
                (quote_spanned!(*span=> __operand), quote_spanned!(*span=> __operand)),
                (quote_spanned!(*span=> __acceptor), quote_spanned!(*span=> #hidden::Acceptor::NEW)),
            ],
        );
        let infer = for_types_only(*span, quote_spanned!(*span=> __acceptor.infer(__drawn, __operand);), quote!());
        let body = quote_spanned! {*span=> {
            #declare
            #infer
            let mut __attempt = #hidden::Attempt::NEW;
            loop {
                let __drawn = match __acceptor.new_roll(__operand) {
                    #some(mut __drawn) => {
                        while let #some(__roll) = __acceptor.unfinished_roll(&mut __drawn) {
                            __roll.take(#word);
                        }
                        __drawn
                    }
                    #none => match __attempt.gather(#word) {
                        #some(__words) => __operand.transform(__words),
                        #none => continue,
                    },
                };
                match __acceptor.accept(__drawn) {
                    #some(__value) => break __value,
                    #none => __attempt.rejections.count(),
                }
            }
        }};
        Code { operand: quote_spanned!(*span=> &#distribution), body }
    }

    fn sample_with(&self, distribution: &Expr, extra: &Expr) -> Code {
        let Self { span, word, .. } = self;
        Code {
            operand: quote_spanned!(*span=> &#distribution),
            body: quote_spanned!(*span=> match #extra { __extra => __operand.transform(#word, __extra) }),
        }
    }

    /// The operand is the two ends, and whether the second is included.
    fn range(&self, range: &Expr) -> Code {
        let Self { hidden, span, turbofish, word, .. } = self;
        let from_first_word = quote_spanned! {*span=> {
            let mut __word = __word;
            let mut __attempt = #hidden::Attempt::NEW;
            loop {
                match #hidden::range #turbofish(__operand.0, __operand.1, __operand.2, __word, &mut __attempt) {
                    ::core::option::Option::Some(__value) => break __value,
                    ::core::option::Option::None => __word = #word,
                }
            }
        }};
        let general = quote_spanned!(*span=> { let __word = #word; #from_first_word });
        let Expr::Range(ExprRange { start: Some(low), end: Some(high), limits, .. }) = bare(range) else {
            let reader = call_with_one_error(
                *span,
                quote_spanned!(*span=> #hidden::ends_reader),
                quote_spanned!(*span=> __range),
            );
            let operand = quote_spanned!(*span=> match &(#range) { __range => #reader.read(__range) });
            return Code { operand, body: general };
        };

        // Building the range and taking it apart would be four more calls.
        let (end, less) = match limits {
            RangeLimits::Closed(_) => (quote_spanned!(*span=> Included), quote!()),
            RangeLimits::HalfOpen(_) => (quote_spanned!(*span=> Excluded), quote_spanned!(*span=> - 1)),
        };
        let operand = quote_spanned!(*span=> (#low, #high, #hidden::End::#end));
        let is_no_integer =
            |end: &Expr| matches!(bare(end), Expr::Lit(literal) if !matches!(literal.lit, Lit::Int(_) | Lit::Byte(_)));
        if is_no_integer(low) || is_no_integer(high) {
            return Code { operand, body: general };
        }
        let sum = quote_spanned!(*span=> (__operand.0 as i128 + __offset as i128));
        // A cast spares a call, but would not compile if the ends turned out to be `char`s.
        let value = if is_surely_a_number(low) || is_surely_a_number(high) {
            quote_spanned!(*span=> #sum as _)
        } else {
            quote_spanned!(*span=> #hidden::from_bits(#sum as u128))
        };
        let infer = for_types_only(*span, quote_spanned!(*span=> __type.infer(__operand.0);), quote!());
        let body = quote_spanned! {*span=> {
            let __word = #word;
            let __type = #hidden::IntegerWidth::OF;
            #infer
            let __max = if __type.is_narrow { __operand.1 as i128 - __operand.0 as i128 #less } else { -1 };
            match if __max < 0 { ::core::option::Option::None } else { #hidden::up_to(__max as u64, __word) } {
                ::core::option::Option::None => #from_first_word,
                ::core::option::Option::Some(__offset) => #value,
            }
        }};
        Code { operand, body }
    }
}
