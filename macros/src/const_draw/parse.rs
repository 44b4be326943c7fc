//! Recognises a draw, by its name and how many arguments it has.

use proc_macro2::Ident;
use syn::{AngleBracketedGenericArguments, Attribute, Expr, ExprCall, ExprMethodCall, Path, PathArguments};

use crate::syntax::bare;

pub struct Draw {
    /// Such as `#[cfg]`, where the draw is a statement.
    pub attributes: Vec<Attribute>,
    /// Where errors point.
    pub name: Ident,
    /// The `::<u64>` of `rng.range::<u64>(..)`.
    pub turbofish: Option<AngleBracketedGenericArguments>,
    pub generator: Expr,
    pub style: Style,
    pub method: Method,
}

/// How the generator is given.
pub enum Style {
    /// `rng.shuffle(..)`.
    Receiver,
    /// `distribution.sample(&mut rng)`.
    Argument,
    /// `seq::shuffle(&mut rng, ..)`, with the function's path.
    Function(Path),
}

/// Which draw it is, with its other arguments.
pub enum Method {
    Range(Expr),
    Chance(Expr),
    Choose(Expr),
    Shuffle(Expr),
    ChooseWeighted {
        items: Expr,
        weights: Box<Expr>,
        on_error: OnError,
    },
    /// `extra` is a second argument, such as the `now` of a `PoissonProcess`.
    Sample {
        distribution: Expr,
        extra: Option<Box<Expr>>,
    },
}

/// What follows a `Result`. Neither `?` nor its methods are `const`.
pub enum OnError {
    Keep,
    Unwrap,
    /// `expect`, with its message.
    Expect(Box<Expr>),
    Return,
}

impl Draw {
    /// The user's code in it, which may hold more draws.
    pub fn operands(&mut self) -> Vec<&mut Expr> {
        let mut operands = vec![&mut self.generator];
        match &mut self.method {
            Method::Range(only) | Method::Chance(only) | Method::Choose(only) | Method::Shuffle(only) => {
                operands.push(only);
            }
            Method::ChooseWeighted { items, weights, on_error } => {
                operands.extend([items, &mut **weights]);
                if let OnError::Expect(message) = on_error {
                    operands.push(message);
                }
            }
            Method::Sample { distribution, extra } => {
                operands.push(distribution);
                operands.extend(extra.as_deref_mut());
            }
        }
        operands
    }
}

pub fn draw(expression: &Expr) -> Option<Draw> {
    match expression {
        Expr::Try(tried) => handled(&tried.attrs, &tried.expr, OnError::Return),
        Expr::MethodCall(call) => method_call(call),
        Expr::Call(call) => function_call(call),
        _ => None,
    }
}

fn method_call(call: &ExprMethodCall) -> Option<Draw> {
    let receiver = &*call.receiver;
    let (generator, style, method) = match (&*call.method.to_string(), &Vec::from_iter(&call.args)[..]) {
        ("unwrap", []) => return handled(&call.attrs, receiver, OnError::Unwrap),
        ("expect", &[message]) => return handled(&call.attrs, receiver, OnError::Expect(Box::new(message.clone()))),
        ("sample", &[generator, ref extra @ ..]) if extra.len() <= 1 => {
            let extra = extra.first().map(|&extra| Box::new(extra.clone()));
            (generator, Style::Argument, Method::Sample { distribution: receiver.clone(), extra })
        }
        (_, arguments) => (receiver, Style::Receiver, method(&call.method, arguments)?),
    };
    Some(Draw {
        attributes: call.attrs.clone(),
        name: call.method.clone(),
        turbofish: call.turbofish.clone(),
        generator: generator.clone(),
        style,
        method,
    })
}

fn function_call(call: &ExprCall) -> Option<Draw> {
    let Expr::Path(function) = &*call.func else { return None };
    let [.., module, name] = Vec::from_iter(&function.path.segments)[..] else { return None };
    let arguments = Vec::from_iter(&call.args);
    let (&generator, rest) = arguments.split_first().filter(|_| module.ident == "seq")?;
    let method = method(&name.ident, rest)?;

    let mut path = function.path.clone();
    let turbofish = match core::mem::take(&mut path.segments.last_mut()?.arguments) {
        PathArguments::AngleBracketed(arguments) => Some(arguments),
        _ => None,
    };
    Some(Draw {
        attributes: call.attrs.clone(),
        name: name.ident.clone(),
        turbofish,
        generator: generator.clone(),
        style: Style::Function(path),
        method,
    })
}

fn handled(attributes: &[Attribute], result: &Expr, handling: OnError) -> Option<Draw> {
    let mut draw = draw(bare(result))?;
    let Method::ChooseWeighted { on_error: on_error @ OnError::Keep, .. } = &mut draw.method else { return None };
    *on_error = handling;
    draw.attributes.extend_from_slice(attributes);
    Some(draw)
}

fn method(name: &Ident, arguments: &[&Expr]) -> Option<Method> {
    Some(match (&*name.to_string(), arguments) {
        ("range", &[range]) => Method::Range(range.clone()),
        ("chance", &[p]) => Method::Chance(p.clone()),
        ("choose", &[items]) => Method::Choose(items.clone()),
        ("shuffle", &[items]) => Method::Shuffle(items.clone()),
        ("choose_weighted", &[items, weights]) => {
            Method::ChooseWeighted { items: items.clone(), weights: Box::new(weights.clone()), on_error: OnError::Keep }
        }
        _ => return None,
    })
}
