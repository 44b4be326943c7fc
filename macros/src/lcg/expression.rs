//! Turns tokens into the text that `congruent_theory::spelling` reads. They are no Rust expression,
//! since `^` is a power here.

use congruent_theory::spelling::{self, Integer, MAX_LENGTH, TOO_LONG};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Result};

const MAX_NESTING: usize = 32;
const INTEGER_TYPES: [&str; 10] = ["u8", "u16", "u32", "u64", "u128", "i8", "i16", "i32", "i64", "i128"];

pub struct Expression {
    /// What the user wrote, for spans.
    pub tokens: TokenStream,
    /// The expression as text, with a `#` in the place of each of `constants`.
    pub text: String,
    /// Paths whose values only rustc knows.
    pub constants: Vec<TokenStream>,
    /// The value, if there are no constants.
    pub value: Option<Integer>,
}

impl Expression {
    pub fn parse(tokens: TokenStream) -> Result<Self> {
        let mut expression = Self { tokens: tokens.clone(), text: String::new(), constants: Vec::new(), value: None };
        expression.append(tokens, 0)?;
        // With every constant at 1 this still finds mistakes of syntax, though not those of size.
        let ones = vec![Integer::from_cast(false, 1); expression.constants.len()];
        match spelling::evaluate(&expression.text, &ones) {
            Ok(value) => expression.value = ones.is_empty().then_some(value),
            Err(problem) if ones.is_empty() || !problem.depends_on_values() => return Err(expression.error(problem)),
            Err(_) => {}
        }
        Ok(expression)
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(&self.tokens, message)
    }

    fn append(&mut self, tokens: TokenStream, nesting: usize) -> Result<()> {
        let mut tokens = tokens.into_iter().peekable();
        while let Some(token) = tokens.next() {
            if nesting > MAX_NESTING || self.text.len() > MAX_LENGTH {
                return Err(self.error(TOO_LONG));
            }
            match &token {
                // An undelimited group is another macro's `$value:expr`.
                TokenTree::Group(group) if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) => {
                    self.text.push('(');
                    self.append(group.stream(), nesting + 1)?;
                    self.text.push_str(") ");
                }
                TokenTree::Ident(word) if word == "as" => {
                    return Err(Error::new(word.span(), "remove the cast: every integer type is accepted as it is"));
                }
                _ if matches!(token, TokenTree::Ident(_)) || is_colon(&token) => {
                    let mut path = token.to_token_stream();
                    let mut after_colon = is_colon(&token);
                    while let Some(next) =
                        tokens.next_if(|next| is_colon(next) || (after_colon && matches!(next, TokenTree::Ident(_))))
                    {
                        after_colon = is_colon(&next);
                        path.extend([next]);
                    }
                    self.append_path(path)?;
                }
                TokenTree::Punct(punct) if "+-*^<".contains(punct.as_char()) => {
                    self.text.push(punct.as_char());
                    self.text.extend((punct.spacing() == Spacing::Alone).then_some(' '));
                }
                TokenTree::Literal(literal) => self.text.push_str(&format!("{literal} ")),
                _ => {
                    let message = "expected integers or named constants joined by `+`, `-`, `*`, `^`, `**` or `<<`; \
                                   put anything else in a `const`";
                    return Err(Error::new(token.span(), message));
                }
            }
        }
        Ok(())
    }

    fn append_path(&mut self, path: TokenStream) -> Result<()> {
        if let Some(colon) = lone_colon(&path) {
            return Err(Error::new(colon.span(), "a comma is missing before this field"));
        }
        let text = path.to_string().replace(' ', "");
        if let Some(constant) = text.strip_prefix("Self::") {
            let message = format!(
                "`Self` means nothing here, as a declaration is outside any `impl`\n\
                 help: move the constant out of its `impl`, as `const {constant}`, and write `{constant}`"
            );
            return Err(Error::new_spanned(&path, message));
        }
        let short = text.trim_start_matches("::").trim_start_matches("core::").trim_start_matches("std::");
        if short.strip_suffix("::MAX").is_some_and(|name| INTEGER_TYPES.contains(&name)) {
            self.text.push_str(short);
        } else {
            if text.strip_prefix("::").unwrap_or(&text).split("::").any(|name| name.is_empty() || name.contains(':')) {
                return Err(Error::new_spanned(&path, "expected a constant's name"));
            }
            self.text.push('#');
            self.constants.push(path);
        }
        self.text.push(' ');
        Ok(())
    }
}

fn is_colon(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == ':')
}

/// The name before a single colon, as in `a: 5 c: 1`.
fn lone_colon(path: &TokenStream) -> Option<TokenTree> {
    let tokens: Vec<_> = path.clone().into_iter().collect();
    let colons = tokens.iter().filter(|token| is_colon(token)).count();
    (colons == 1).then(|| tokens[0].clone())
}
