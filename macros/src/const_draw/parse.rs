//! Recognises a draw, by its name and how many arguments it has.

use proc_macro2::Ident;
use syn::{Expr, Path};

use crate::syntax::bare;

pub struct Draw {
    /// Where errors point.
    pub name: Ident,
    pub generator: Expr,
    pub style: Style,
    pub kind: Kind,
}

/// How the generator is given.
pub enum Style {
    /// `rng.shuffle(..)`.
    Receiver,
    /// `distribution.sample(&mut rng)`.
    Argument,
    /// `seq::shuffle(&mut rng, ..)`.
    Function(Path),
}

pub enum Kind {
    Range(Expr),
    Chance(Expr),
    Choose(Expr),
    Shuffle(Expr),
    Weighted {
        items: Expr,
        weights: Box<Expr>,
        on_error: OnError,
    },
    /// With the `now` of a `PoissonProcess`.
    Sample {
        distribution: Expr,
        now: Option<Box<Expr>>,
    },
}

/// What follows a `Result`. Neither `?` nor its methods are `const`.
pub enum OnError {
    Keep,
    Panic,
    Return,
}

impl Draw {
    /// The user's code in it, which may hold more draws.
    pub fn operands(&mut self) -> impl Iterator<Item = &mut Expr> {
        let (first, second) = match &mut self.kind {
            Kind::Range(only) | Kind::Chance(only) | Kind::Choose(only) | Kind::Shuffle(only) => (only, None),
            Kind::Weighted { items, weights, .. } => (items, Some(&mut **weights)),
            Kind::Sample { distribution, now } => (distribution, now.as_deref_mut()),
        };
        [&mut self.generator, first].into_iter().chain(second)
    }
}

pub fn draw(expression: &Expr) -> Option<Draw> {
    match expression {
        Expr::Try(tried) => handled(&tried.expr, OnError::Return),
        Expr::MethodCall(call) if call.method == "unwrap" || call.method == "expect" => {
            handled(&call.receiver, OnError::Panic)
        }
        Expr::MethodCall(call) if call.method == "sample" && matches!(call.args.len(), 1 | 2) => {
            let kind =
                Kind::Sample { distribution: (*call.receiver).clone(), now: call.args.get(1).cloned().map(Box::new) };
            Some(Draw { name: call.method.clone(), generator: call.args[0].clone(), style: Style::Argument, kind })
        }
        Expr::MethodCall(call) => {
            let kind = kind(&call.method, &Vec::from_iter(&call.args))?;
            Some(Draw { name: call.method.clone(), generator: (*call.receiver).clone(), style: Style::Receiver, kind })
        }
        Expr::Call(call) if let Expr::Path(function) = &*call.func => {
            let [.., module, name] = Vec::from_iter(&function.path.segments)[..] else { return None };
            let arguments = Vec::from_iter(&call.args);
            let (&generator, rest) = arguments.split_first().filter(|_| module.ident == "seq")?;
            let (kind, style) = (kind(&name.ident, rest)?, Style::Function(function.path.clone()));
            Some(Draw { name: name.ident.clone(), generator: generator.clone(), style, kind })
        }
        _ => None,
    }
}

fn handled(result: &Expr, handling: OnError) -> Option<Draw> {
    let mut draw = draw(bare(result))?;
    let Kind::Weighted { on_error: on_error @ OnError::Keep, .. } = &mut draw.kind else { return None };
    *on_error = handling;
    Some(draw)
}

fn kind(name: &Ident, arguments: &[&Expr]) -> Option<Kind> {
    Some(match (&*name.to_string(), arguments) {
        ("range", &[range]) => Kind::Range(range.clone()),
        ("chance", &[p]) => Kind::Chance(p.clone()),
        ("choose", &[items]) => Kind::Choose(items.clone()),
        ("shuffle", &[items]) => Kind::Shuffle(items.clone()),
        ("choose_weighted", &[items, weights]) => {
            Kind::Weighted { items: items.clone(), weights: Box::new(weights.clone()), on_error: OnError::Keep }
        }
        _ => return None,
    })
}
