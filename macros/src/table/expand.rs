//! Emits each table as a plain loop. Const evaluation charges for every call, so there are few.
//!
//! Some of the user's expressions are emitted twice. Both copies keep the same spans, so rustc reports a mistake in them
//! once. Our own tokens are located at the user's, so that errors point there.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Error, Pat};

use super::parse::{self, Draw, Head, Source, Table};
use crate::inference::{array_of_each_depth, bind_unless_broken, call_with_one_error, for_types_only, must_be_integer};
use crate::syntax::{items, located, span_of};

/// How deep the arrays of a random table may be nested.
const MAX_DEPTH: usize = 4;

pub fn expand(krate: &TokenStream, input: TokenStream) -> TokenStream {
    let (tables, error) = items(input, parse::table);
    let private = quote!(#krate::__private);
    let items = tables.iter().map(|Table { head: Head { attributes, visibility, keyword, name }, array, source }| {
        let writer = Writer { private: &private, array };
        let value = source.as_ref().map_or_else(Error::to_compile_error, |source| writer.value(source));
        quote! {
            #[allow(long_running_const_eval)]
            #(#attributes)*
            #visibility #keyword #name: #array = #value;
        }
    });
    items.chain(error.as_ref().map(Error::to_compile_error)).collect()
}

/// A span for our own code that shows as `tokens`, but cannot see or hide the user's variables.
fn at(tokens: &impl ToTokens) -> Span {
    Span::mixed_site().located_at(span_of(tokens))
}

fn counter(level: usize) -> Ident {
    format_ident!("__index_{level}", span = Span::mixed_site())
}

/// What gives the entries of a table that is drawn one entry at a time.
#[derive(Clone, Copy)]
enum Drawer<'a> {
    /// `__distribution`. `word` draws the next word, for a roll of dice that needs more.
    Distribution { word: &'a TokenStream },
    /// The user's closure. `start` declares its generator.
    Closure { start: &'a TokenStream },
}

/// The code that draws one word, for each width of integer.
struct Words {
    of_128_bits: TokenStream,
    of_64_bits: TokenStream,
    /// Declares what `narrow` draws from. It is the generator only in a table of narrow integers, so that a wide
    /// table compiles for a generator that has no `next_u32`.
    narrow_source: TokenStream,
    narrow: TokenStream,
}

impl Words {
    fn at(span: Span) -> Self {
        Self {
            of_128_bits: quote_spanned!(span=> (((__rng.next_u64() as u128) << 64) | __rng.next_u64() as u128)),
            of_64_bits: quote_spanned!(span=> __rng.next_u64()),
            narrow_source: quote_spanned!(span=> let __source = __integers.words().source_of_u32(&mut __rng);),
            // The sign is extended, so that an `isize` is the same on every target.
            narrow: quote_spanned! {span=>
                (if __is_signed { (__source.next_u32() as i32 >> __shift) as i64 } else { (__source.next_u32() >> __shift) as i64 })
            },
        }
    }
}

struct Writer<'a> {
    private: &'a TokenStream,
    array: &'a TokenStream,
}

impl Writer<'_> {
    /// The path of a hidden item, located at `span`.
    fn hidden(&self, span: Span) -> TokenStream {
        located(self.private, span)
    }

    fn value(&self, source: &Source) -> TokenStream {
        let (generator, draw) = match source {
            Source::Indexed { indices, entry } => return self.indexed(indices, entry),
            Source::Random { generator, draw } => (generator, draw),
        };
        let span = at(generator);
        let array = self.array;
        let next_u64 = quote_spanned!(span=> __rng.next_u64());
        let body = match draw {
            Draw::Words => self.words(span),
            Draw::Bytes => self.bytes(span),
            Draw::Bits => self.bits(span),
            Draw::Keys => self.keys(span),
            Draw::Permutation => self.permutation(span),
            Draw::PermutationOf(items) => {
                let shuffle = self.shuffle(span, &quote_spanned!(span=> __entries.swap(__place, __other)));
                let span = at(items);
                quote_spanned!(span=> let mut __table: #array = #items; let __entries = __table.as_mut_slice(); #shuffle __table)
            }
            Draw::Closure { rng, indices, entry } => {
                let start = quote_spanned!(span=> let #rng = &mut { #generator };);
                let fill = self.drawn(entry, indices, Drawer::Closure { start: &start });
                // As for an indexed table, the outer `const` makes every copy of the entry give the same errors.
                return quote_spanned!(span=> const { #start #fill });
            }
            Draw::Distribution(distribution) => {
                let span = at(distribution);
                let entry = quote_spanned!(span=> __distribution.transform(#next_u64));
                let fill = self.drawn(&entry, &[], Drawer::Distribution { word: &next_u64 });
                quote_spanned!(span=> let __distribution = &(#distribution); #fill)
            }
        };
        let is_generator = for_types_only(span, next_u64, quote_spanned!(span=> 0));
        let rebind =
            bind_unless_broken(span, is_generator, quote_spanned!(span=> mut __rng), quote_spanned!(span=> __rng));
        quote_spanned! {span=> {
            let mut __rng = #generator;
            #rebind
            #body
        }}
    }

    /// The type of the entries that `indices` reach.
    fn entry_type(&self, indices: &[Pat]) -> TokenStream {
        indices.iter().fold(self.array.clone(), |array, index| {
            let span = at(index);
            let private = self.hidden(span);
            quote_spanned!(span=> <#array as #private::Array>::Entry)
        })
    }

    fn indexed(&self, indices: &[Pat], entry: &TokenStream) -> TokenStream {
        let span = at(entry);
        let entry_type = self.entry_type(indices);
        let private = self.hidden(span);
        let counters: Vec<_> = (0..indices.len()).map(counter).collect();
        let compute = quote_spanned!(span=> #(let #indices = #counters;)* let __entry: #entry_type = #entry;);
        // Each level starts as copies of the first entry. A `const` block needs no `Copy`.
        let first = quote_spanned!(span=> { #(let #counters = #private::first_index();)* #compute __entry });
        let start = indices.iter().fold(first, |inner, _| quote_spanned!(span=> { [const #inner; _] }));
        let mut fill = quote_spanned!(span=> #compute __table #([#counters])* = __entry;);
        for (level, counter) in counters.iter().enumerate().rev() {
            let len = self.len_at(indices, level);
            fill = quote_spanned!(span=> let __len = #len; let mut #counter = 0usize; while #counter < __len { #fill #counter += 1; });
        }
        // With an index too many, the innermost level has no length.
        let has_length = must_be_integer(span, self.len_at(indices, indices.len() - 1));
        let declare = bind_unless_broken(span, has_length, quote_spanned!(span=> mut __table), start);
        // The outer `const` puts both copies of the entry in one kind of context, so that they give the same errors.
        quote_spanned! {span=> const {
            #declare
            #fill
            __table
        }}
    }

    /// The length of the array that index number `level` runs over.
    fn len_at(&self, indices: &[Pat], level: usize) -> TokenStream {
        let span = at(&indices[level]);
        let private = self.hidden(span);
        let array = self.entry_type(&indices[..level]);
        quote_spanned!(span=> <#array as #private::Array>::LEN)
    }

    /// Fills the table with `entry`, drawn again while it is `None`. The table's depth is inferred
    /// from the type of the first draw, so that comes before there is an array to put it in.
    fn drawn(&self, entry: &TokenStream, indices: &[Pat], drawer: Drawer) -> TokenStream {
        let span = at(entry);
        let private = self.hidden(span);
        let array = self.array;
        let lens: Vec<_> = (0..indices.len()).map(|level| self.len_at(indices, level)).collect();
        let bind = indices.iter().enumerate().map(|(level, index)| {
            let len = &lens[level];
            let inner = &lens[level + 1..];
            quote_spanned!(span=> let #index = #private::index(__filled, 1 #(* #inner)*, #len);)
        });
        let draw = quote_spanned!(span=> { #(#bind)* #entry });
        let check =
            (!indices.is_empty()).then(|| quote_spanned!(span=> #private::check_indices(__len, 1 #(* #lens)*);));
        let (find_dice, finish_roll) = match drawer {
            Drawer::Distribution { word } => (
                quote_spanned!(span=> let __is_roll = __acceptor.new_roll(__distribution).is_some();),
                quote_spanned! {span=>
                    if __is_roll {
                        while let ::core::option::Option::Some(__roll) = __acceptor.unfinished_roll(&mut __drawn) {
                            __roll.take(#word);
                        }
                    }
                },
            ),
            Drawer::Closure { .. } => (quote!(), quote!()),
        };
        let first = quote_spanned! {span=>
            let mut __filled = 0usize;
            let mut __rejections = #private::Rejections::NONE;
            let mut __drawn = #draw;
            let (__shape, __acceptor) = #private::helpers_of(#private::type_of::<#array>(), &__drawn);
            #find_dice
            let __first = loop {
                #finish_roll
                if let ::core::option::Option::Some(__first) = __acceptor.accept(__drawn) {
                    break __first;
                }
                __rejections.count();
                __drawn = #draw;
            };
        };
        // The table starts as copies of its first entry.
        let table = match drawer {
            Drawer::Distribution { .. } => quote_spanned!(span=> __shape.repeat(__first)),
            // As a constant, the entry needs no `Copy`.
            Drawer::Closure { start } => {
                let arrays =
                    array_of_each_depth(span, quote_spanned!(span=> const { #start #first __first }), MAX_DEPTH);
                quote_spanned!(span=> __shape.one_of(#(#arrays),*))
            }
        };
        quote_spanned! {span=>
            #first
            let mut __table = #table;
            let __len = __shape.flatten(&mut __table).len();
            #check
            __filled = 1;
            __rejections.in_a_row = 0;
            if let ::core::option::Option::Some(__entries) = __acceptor.direct_entries(__shape.flatten(&mut __table)) {
                while __filled < __len {
                    __entries[__filled] = #draw;
                    __filled += 1;
                }
            }
            let __entries = __shape.flatten(&mut __table);
            while __filled < __len {
                let mut __drawn = #draw;
                #finish_roll
                if let ::core::option::Option::Some(__entry) = __acceptor.accept(__drawn) {
                    __entries[__filled] = __entry;
                    __filled += 1;
                    __rejections.in_a_row = 0;
                } else {
                    __rejections.count();
                }
            }
            __table
        }
    }

    /// Declares a zeroed `__table` of integers, its `__entries`, and `__integers` for their properties.
    fn integers(&self) -> TokenStream {
        self.integers_that_have(quote!(Integers), quote!(LEAF))
    }

    /// Declares those variables for a table that must implement `bound`, a trait with the integer `constant`.
    fn integers_that_have(&self, bound: TokenStream, constant: TokenStream) -> TokenStream {
        let span = at(self.array);
        let array = self.array;
        let private = self.hidden(span);
        let bound = located(&bound, span);
        let constant = located(&constant, span);
        let has_bound = must_be_integer(span, quote_spanned!(span=> <#array as #private::#bound>::#constant));
        let properties = quote_spanned!(span=> #private::IntegerTable::<#array>::NEW);
        let declare = bind_unless_broken(span, has_bound, quote_spanned!(span=> __integers), properties);
        quote_spanned! {span=>
            #declare
            let mut __table = __integers.zeroed();
            let __entries = __integers.shape().flatten(&mut __table);
            let __len = __entries.len();
            let __bits = __integers.bits();
            let __shift = 32u32.saturating_sub(__bits);
            let __is_signed = __integers.is_signed();
        }
    }

    fn words(&self, span: Span) -> TokenStream {
        let start = self.integers();
        let Words { of_128_bits, of_64_bits, narrow_source, narrow } = Words::at(span);
        let fill = |word| {
            quote_spanned! {span=>
                while __filled < __len {
                    __entries[__filled] = #word as _;
                    __filled += 1;
                }
            }
        };
        let [fill_128, fill_64, fill_narrow] = [of_128_bits, of_64_bits, narrow].map(fill);
        quote_spanned! {span=>
            #start
            let mut __filled = 0;
            match __bits {
                128 => #fill_128,
                64 => #fill_64,
                _ => { #narrow_source #fill_narrow }
            }
            __table
        }
    }

    fn bytes(&self, span: Span) -> TokenStream {
        let start = self.integers_that_have(quote!(Bytes), quote!(BYTE));
        quote_spanned! {span=>
            #start
            let mut __filled = 0;
            let mut __word = 0u64;
            while __filled < __len {
                __word = if __filled % 8 == 0 { __rng.next_u64() } else { __word >> 8 };
                __entries[__filled] = __word as u8;
                __filled += 1;
            }
            __table
        }
    }

    fn bits(&self, span: Span) -> TokenStream {
        let start = self.integers();
        let private = self.hidden(span);
        let largest =
            call_with_one_error(span, quote_spanned!(span=> #private::largest_output), quote_spanned!(span=> &__rng));
        let declares_output = must_be_integer(span, quote_spanned!(span=> __largest));
        let rebind =
            bind_unless_broken(span, declares_output, quote_spanned!(span=> mut __rng), quote_spanned!(span=> __rng));
        quote_spanned! {span=>
            #start
            let __largest = #largest;
            #rebind
            #private::check_one_bit(__largest);
            let mut __filled = 0;
            while __filled < __len {
                let __first = __rng.next_output() as u128;
                // The sign is extended, so that an `isize` is the same on every target.
                let mut __packed = if __is_signed { __first.wrapping_neg() } else { __first };
                let mut __count = 1;
                while __count < __bits {
                    __packed = __packed << 1 | __rng.next_output() as u128;
                    __count += 1;
                }
                __entries[__filled] = __packed as _;
                __filled += 1;
            }
            __table
        }
    }

    fn keys(&self, span: Span) -> TokenStream {
        let start = self.integers();
        let Words { of_128_bits, of_64_bits, narrow_source, narrow } = Words::at(span);
        let private = self.hidden(span);
        let room = self.room("check_room_for_keys");
        quote_spanned! {span=>
            #start
            #room
            let mut __slots = __integers.empty_slots();
            let mut __seen = #private::KeySet::new(__integers.slot_shape().flatten(&mut __slots).as_flattened_mut(), __bits);
            let mut __filled = 0;
            let mut __rejections = #private::Rejections::NONE;
            while __filled < __len {
                let __key = match __bits {
                    128 => #of_128_bits,
                    64 => #of_64_bits as u128,
                    _ => { #narrow_source #narrow as u128 }
                };
                if __seen.insert(__key) {
                    __entries[__filled] = __key as _;
                    __filled += 1;
                    __rejections.in_a_row = 0;
                } else {
                    __rejections.count_several(1, __seen.tolerated_repeats());
                }
            }
            __table
        }
    }

    fn room(&self, check: &str) -> TokenStream {
        let span = at(self.array);
        let check = Ident::new(check, span);
        quote_spanned!(span=> __integers.#check(__len);)
    }

    fn permutation(&self, span: Span) -> TokenStream {
        // Integers are swapped by plain copies, as a call of `swap` would cost more than all the rest of the loop.
        let swap = quote_spanned! {span=>
            let __card = __entries[__other];
            __entries[__other] = __entries[__place];
            __entries[__place] = __card
        };
        let start = self.integers();
        let room = self.room("check_room_for_indices");
        let shuffle = self.shuffle(span, &swap);
        quote_spanned! {span=>
            #start
            #room
            let mut __filled = 0;
            while __filled < __len {
                __entries[__filled] = __filled as _;
                __filled += 1;
            }
            #shuffle
            __table
        }
    }

    /// Shuffles `__entries` as `seq::shuffle` does, with code to `swap` `__place` and `__other`.
    ///
    /// This repeats the runtime's `StepwiseShuffle`, whose calls for each entry would slow a table of integers down.
    fn shuffle(&self, span: Span, swap: &TokenStream) -> TokenStream {
        let private = self.hidden(span);
        quote_spanned! {span=>
            let __len = __entries.len();
            let mut __place = 0;
            let mut __rejections = #private::Rejections::NONE;
            while __place < __len {
                if let ::core::option::Option::Some(__offset) = #private::up_to((__len - 1 - __place) as u64, __rng.next_u64()) {
                    let __other = __place + __offset as usize;
                    #swap;
                    __place += 1;
                    __rejections.in_a_row = 0;
                } else {
                    __rejections.count();
                }
            }
        }
    }
}
