//! Reads a table, and finds its form.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Pat, PatType, Result, ReturnType, Token, Type, Visibility};

use crate::syntax::{as_written, comma_separated, preamble, shielded, take_until};

const EXAMPLE: &str = "static NOISE: [f64; 256] = Mix64::seeded(1) => Normal::new(0.0, 1.0);";
const FORMS: &str =
    "a distribution, `words`, `bytes`, `bits`, `keys`, `permutation`, `permutation of ARRAY` or `|rng| entry`";

pub struct Head {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    /// `static` or `const`.
    pub keyword: Ident,
    pub name: Ident,
}

pub struct Table {
    pub head: Head,
    pub array: TokenStream,
    /// A mistake here leaves the item declared, so that its uses add no errors.
    pub source: Result<Source>,
}

pub enum Source {
    Indexed { indices: Vec<Pat>, entry: TokenStream },
    Random { generator: TokenStream, draw: Draw },
}

pub enum Draw {
    Words,
    Bytes,
    Bits,
    Keys,
    Permutation,
    PermutationOf(TokenStream),
    Closure { rng: Box<Pat>, indices: Vec<Pat>, entry: TokenStream },
    Distribution(TokenStream),
}

fn head(input: ParseStream) -> Result<Head> {
    let (attributes, visibility) = preamble(input)?;
    if !input.peek(Token![static]) && !input.peek(Token![const]) {
        return Err(input.error(format!("expected a table such as `{EXAMPLE}`")));
    }
    let keyword = Ident::parse_any(input)?;
    if input.peek(Token![mut]) {
        return Err(input.error("a table cannot be `mut`; make it `const`, and copy it where it must change"));
    }
    let name = Ident::parse_any(input).map_err(|error| Error::new(error.span(), "expected a name"))?;
    Ok(Head { attributes, visibility, keyword, name })
}

pub fn table(input: ParseStream) -> Result<Table> {
    let head = head(input)?;
    let name = &head.name;
    let incomplete = |_| Error::new(name.span(), format!("`{name}` needs a type and then `=`, as in `{EXAMPLE}`"));
    input.parse::<Token![:]>().map_err(incomplete)?;
    let array = as_written::<Type>(input)?;
    input.parse::<Token![=]>().map_err(incomplete)?;
    let value = take_until(input, |ahead| ahead.peek(Token![;]) || starts_table(ahead))?;
    let source = if input.is_empty() || input.parse::<Option<Token![;]>>()?.is_some() {
        (|input: ParseStream| source(input, name.span())).parse2(value)
    } else {
        let end = value.into_iter().last().map_or(name.span(), |token| token.span());
        Err(Error::new(end, format!("end the table `{name}` with `;`")))
    };
    Ok(Table { head, array, source })
}

fn starts_table(input: ParseStream) -> bool {
    let ahead = input.fork();
    head(&ahead).is_ok() && ahead.peek(Token![:]) && !ahead.peek(Token![::])
}

fn source(input: ParseStream, name: Span) -> Result<Source> {
    let before = take_until(input, |ahead| ahead.peek(Token![=>]))?;
    let Some(arrow) = input.parse::<Option<Token![=>]>>()? else {
        let message = format!("expected `|i| entry`, or a generator, `=>` and then {FORMS}");
        return match closure(&unwrapped_form(before.clone()))? {
            Some((indices, _)) if indices[0].to_token_stream().to_string() == "rng" => {
                Err(Error::new_spanned(&indices[0], "`rng` needs a generator, as in `Mix64::seeded(1) => |rng| entry`"))
            }
            Some((indices, entry)) => Ok(Source::Indexed { indices, entry }),
            None if before.is_empty() => Err(Error::new(name, message)),
            None => Err(Error::new_spanned(before, message)),
        };
    };
    if before.is_empty() {
        return Err(Error::new(arrow.spans[0], "expected a generator before `=>`, such as `Mix64::seeded(1)`"));
    }
    if input.is_empty() {
        return Err(Error::new(arrow.spans[0], format!("after `=>`, expected {FORMS}")));
    }
    Ok(Source::Random { generator: expression(before), draw: draw(input.parse()?)? })
}

fn draw(tokens: TokenStream) -> Result<Draw> {
    let tokens = unwrapped_form(tokens);
    Ok(match &Vec::from_iter(tokens.clone())[..] {
        [TokenTree::Ident(word)] if word == "words" => Draw::Words,
        [TokenTree::Ident(word)] if word == "bytes" => Draw::Bytes,
        [TokenTree::Ident(word)] if word == "bits" => Draw::Bits,
        [TokenTree::Ident(word)] if word == "shuffle" || word == "shuffled" => {
            let message = "to shuffle `0..len`, write `permutation`; to shuffle an array, `permutation of ARRAY`";
            return Err(Error::new(word.span(), message));
        }
        [TokenTree::Ident(word)] if word == "keys" => Draw::Keys,
        [TokenTree::Ident(word)] if word == "permutation" => Draw::Permutation,
        [TokenTree::Ident(word), TokenTree::Ident(of), array @ ..] if word == "permutation" && of == "of" => {
            if array.is_empty() {
                return Err(Error::new(of.span(), "expected the array to shuffle, as in `permutation of [1, 2, 3]`"));
            }
            Draw::PermutationOf(expression(array.iter().cloned().collect()))
        }
        _ => match closure(&tokens)? {
            Some((mut indices, entry)) => Draw::Closure { rng: Box::new(indices.remove(0)), indices, entry },
            None => Draw::Distribution(expression(tokens)),
        },
    })
}

/// Takes a word such as `keys`, or a closure, out of the invisible group that another macro's `$form:expr` is in.
fn unwrapped_form(tokens: TokenStream) -> TokenStream {
    let [TokenTree::Group(group)] = &Vec::from_iter(tokens.clone())[..] else { return tokens };
    if group.delimiter() != Delimiter::None {
        return tokens;
    }
    let inside = unwrapped_form(group.stream());
    match &Vec::from_iter(inside.clone())[..] {
        [TokenTree::Ident(_)] => inside,
        [TokenTree::Punct(first), ..] if first.as_char() == '|' => inside,
        _ => tokens,
    }
}

/// An expression reaches rustc as it was written, since only rustc knows the caller's edition and any
/// newer syntax.
fn expression(tokens: TokenStream) -> TokenStream {
    tokens.into_iter().map(shielded).collect()
}

/// The parameters, of which there is at least one, and the body.
fn closure(tokens: &TokenStream) -> Result<Option<(Vec<Pat>, TokenStream)>> {
    let closure = |input: ParseStream| {
        let Some(open) = input.parse::<Option<Token![|]>>()? else {
            return input.parse::<TokenStream>().map(|_| None);
        };
        let parameters = take_until(input, |ahead| ahead.peek(Token![|]))?;
        let is_closed = input.parse::<Option<Token![|]>>()?.is_some();
        let parameters = if is_closed { self::parameters.parse2(parameters)? } else { Vec::new() };
        // The table's type says what a return type would.
        let needs_braces = matches!(input.parse()?, ReturnType::Type(..));
        if parameters.is_empty() || input.is_empty() {
            return Err(Error::new(
                open.span,
                "expected `|i| entry`; or after `=>`, `|rng| entry` or `|rng, i| entry`",
            ));
        }
        let mut body = Vec::from_iter(expression(input.parse()?));
        if let [braces] = &mut body[..]
            && needs_braces
        {
            // Without the return type, rustc would call the user's braces unnecessary.
            braces.set_span(Span::mixed_site().located_at(braces.span()));
        }
        Ok(Some((parameters, body.into_iter().collect())))
    };
    closure.parse2(tokens.clone())
}

fn parameters(input: ParseStream) -> Result<Vec<Pat>> {
    comma_separated(input, |input| {
        let pattern = Pat::parse_single(input)?;
        let Some(colon_token) = input.parse()? else { return Ok(pattern) };
        Ok(Pat::Type(PatType { attrs: Vec::new(), pat: Box::new(pattern), colon_token, ty: input.parse()? }))
    })
}
