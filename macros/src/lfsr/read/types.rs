//! Enough of Rust's type inference to give each bare literal its width. `confirm` has rustc check the result.

use syn::Type;

use crate::lfsr::program::{Scalar, TypeId};

#[derive(Clone)]
pub enum Shape {
    Unknown,
    /// Some integer, and `i32` if nothing says which.
    Integer,
    Scalar(Scalar),
    Array(TypeId),
    Tuple(Vec<TypeId>),
    SameAs(TypeId),
}

#[derive(Default)]
pub struct Types(Vec<Shape>);

impl Types {
    pub fn add(&mut self, shape: Shape) -> TypeId {
        self.0.push(shape);
        self.0.len() - 1
    }

    pub fn scalar(&mut self, scalar: Scalar) -> TypeId {
        self.add(Shape::Scalar(scalar))
    }

    pub fn written(&mut self, ty: &Type) -> TypeId {
        let shape = match ty {
            Type::Group(inner) => return self.written(&inner.elem),
            Type::Paren(inner) => return self.written(&inner.elem),
            Type::Array(array) => Shape::Array(self.written(&array.elem)),
            Type::Tuple(tuple) => Shape::Tuple(tuple.elems.iter().map(|part| self.written(part)).collect()),
            _ => scalar_of(ty).map_or(Shape::Unknown, Shape::Scalar),
        };
        self.add(shape)
    }

    fn root(&self, mut ty: TypeId) -> TypeId {
        while let Shape::SameAs(other) = self.0[ty] {
            ty = other;
        }
        ty
    }

    pub fn shape(&self, ty: TypeId) -> &Shape {
        &self.0[self.root(ty)]
    }

    /// Types that cannot agree are left as they are, and the run reports them where they meet.
    pub fn unify(&mut self, a: TypeId, b: TypeId) {
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.root(a), self.root(b));
            let (vague, exact) = match (&self.0[a], &self.0[b]) {
                _ if a == b => continue,
                (Shape::Unknown, _) => (a, b),
                (_, Shape::Unknown) => (b, a),
                (Shape::Scalar(Scalar::Bool), _) | (_, Shape::Scalar(Scalar::Bool)) => continue,
                (Shape::Integer, Shape::Integer | Shape::Scalar(_)) => (a, b),
                (Shape::Scalar(_), Shape::Integer) => (b, a),
                (&Shape::Array(x), &Shape::Array(y)) => {
                    pending.push((x, y));
                    (a, b)
                }
                (Shape::Tuple(x), Shape::Tuple(y)) => {
                    pending.extend(x.iter().copied().zip(y.iter().copied()));
                    (a, b)
                }
                _ => continue,
            };
            self.0[vague] = Shape::SameAs(exact);
        }
    }

    /// The type of an item, if `list` is an array.
    pub fn item(&mut self, list: TypeId) -> TypeId {
        let item = self.add(Shape::Unknown);
        let array = self.add(Shape::Array(item));
        self.unify(list, array);
        item
    }

    /// For each type that is `i32` only for want of a reason to be another, the one that stands for its group.
    pub fn guesses(&self) -> Vec<Option<TypeId>> {
        (0..self.0.len()).map(|ty| matches!(self.shape(ty), Shape::Integer).then(|| self.root(ty))).collect()
    }

    pub fn settled(&self) -> Vec<Option<Scalar>> {
        let scalar = |ty| match *self.shape(ty) {
            Shape::Scalar(scalar) => Some(scalar),
            Shape::Integer => Some(Scalar::Signed(32)),
            _ => None,
        };
        (0..self.0.len()).map(scalar).collect()
    }
}

pub fn scalar_of(ty: &Type) -> Option<Scalar> {
    match ty {
        Type::Group(inner) => scalar_of(&inner.elem),
        Type::Path(path) => Scalar::named(&path.path.get_ident()?.to_string()),
        _ => None,
    }
}
