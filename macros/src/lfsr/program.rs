//! A step's body, reduced to what the proof needs: names are resolved and types are known.

use congruent_advice::lfsr::Fault;
use quote::ToTokens;
use syn::LitInt;

/// An integer type, or `bool`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    Bool,
    Unsigned(u8),
    Signed(u8),
    Usize,
    Isize,
}

impl Scalar {
    pub fn named(name: &str) -> Option<Self> {
        match name.split_at_checked(1)? {
            ("b", "ool") => Some(Self::Bool),
            ("u", "size") => Some(Self::Usize),
            ("i", "size") => Some(Self::Isize),
            (sign @ ("u" | "i"), width @ ("8" | "16" | "32" | "64" | "128")) => {
                width.parse().ok().map(if sign == "u" { Self::Unsigned } else { Self::Signed })
            }
            _ => None,
        }
    }

    /// Every integer type.
    pub fn integers() -> impl Iterator<Item = Self> {
        let sized = [8, 16, 32, 64, 128].into_iter().flat_map(|width| [Self::Unsigned(width), Self::Signed(width)]);
        sized.chain([Self::Usize, Self::Isize])
    }

    pub fn name(self) -> String {
        match self {
            Self::Bool => "bool".into(),
            Self::Unsigned(width) => format!("u{width}"),
            Self::Signed(width) => format!("i{width}"),
            Self::Usize => "usize".into(),
            Self::Isize => "isize".into(),
        }
    }

    pub fn width(self) -> usize {
        match self {
            Self::Bool => 1,
            Self::Unsigned(width) | Self::Signed(width) => width.into(),
            Self::Usize | Self::Isize => 64,
        }
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Self::Signed(_) | Self::Isize)
    }

    pub fn is_pointer_sized(self) -> bool {
        matches!(self, Self::Usize | Self::Isize)
    }
}

/// A place in the user's code: an index into [`Program::sites`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Site(pub u32);

/// Why a value is unknown, and where.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cause {
    pub fault: Fault,
    pub site: Site,
}

impl Site {
    pub fn cause(self, fault: Fault) -> Cause {
        Cause { fault, site: self }
    }
}

/// Indices into the tables of a [`Program`], or of its run.
pub type TypeId = usize;
pub type VariableId = usize;
/// A loop, a labelled block or one call of a local function: what a jump can leave.
pub type RegionId = usize;

/// The closure's parameter.
pub const STATE: VariableId = 0;

pub struct Program<'a> {
    /// The body's statements, of which the last gives the output.
    pub statements: Vec<Node>,
    /// The local `const`s that it uses.
    pub constants: Vec<Node>,
    pub literals: Vec<Literal<'a>>,
    pub sites: Vec<&'a dyn ToTokens>,
    /// For each type that is only guessed to be `i32`, the type that stands for all that share the guess.
    pub guesses: Vec<Option<TypeId>>,
    pub reading: Reading,
}

/// What a run takes for granted. A copy can be changed, to see whether the step depends on some part.
#[derive(Clone)]
pub struct Reading {
    /// The value of each of [`Program::literals`].
    pub literals: Vec<u128>,
    /// Each type, if it is a scalar.
    pub scalars: Vec<Option<Scalar>>,
    /// For each variable, why code out of sight could change it.
    pub escapes: Vec<Option<Cause>>,
    /// For each region, why code out of sight could leave it.
    pub leaks: Vec<Option<Cause>>,
}

pub struct Literal<'a> {
    pub token: &'a LitInt,
    pub value: u128,
    pub ty: TypeId,
}

pub struct Node {
    pub kind: Expression,
    pub ty: TypeId,
    pub site: Site,
}

pub enum Expression {
    /// One of [`Program::literals`].
    Literal(usize),
    /// A number that the user did not write out.
    Number(u128),
    /// One of [`Program::constants`].
    Constant(usize),
    Variable(VariableId),
    Apply(Operation, Vec<Node>),
    Cast(Box<Node>),
    /// A tuple or an array.
    List(Vec<Node>),
    Repeat {
        item: Box<Node>,
        count: Box<Node>,
    },
    /// The list of a range's integers.
    Range {
        start: Box<Node>,
        end: Box<Node>,
        shape: RangeShape,
    },
    Len(Box<Node>),
    Index {
        list: Box<Node>,
        index: Box<Node>,
    },
    Assign(Target, Box<Node>),
    /// `place op= value`.
    Update(Operation, Place, Box<Node>),
    Swap(Place, Box<[Node; 2]>),
    /// Statements in order. The value of the last one is the value of the block.
    Block(Vec<Node>),
    If {
        condition: Box<Node>,
        branches: Box<[Node; 2]>,
    },
    Loop(Box<Loop>),
    /// The body of a local function, which a `Return` inside it leaves.
    Call(RegionId, Box<Node>),
    Break(RegionId, Box<Node>),
    Continue(RegionId),
    Return(Box<Node>),
    Panic,
    /// Code whose value is unknown, once these parts have run.
    Unknown(Fault, Vec<Node>),
}

#[derive(Clone, Copy)]
pub struct RangeShape {
    pub is_inclusive: bool,
    pub is_reversed: bool,
}

pub struct Loop {
    pub id: RegionId,
    /// What a `for` binds, and the list that it runs over.
    pub each: Option<(Target, Node)>,
    pub body: Node,
    /// What may have happened, if the loop cannot be followed.
    pub writes: Vec<VariableId>,
    pub may_return: bool,
    pub may_jump_out: bool,
}

pub struct Place {
    pub variable: VariableId,
    pub indices: Vec<Node>,
}

impl Place {
    pub fn whole(variable: VariableId) -> Self {
        Self { variable, indices: Vec::new() }
    }
}

pub enum Target {
    Place(Place),
    List(Vec<Target>),
    /// A pattern that is not followed, so that each of its parts gets an unknown value.
    Unknown(Cause, Vec<Target>),
    /// A place that is in no variable, such as `*pointer`, and the code that finds it.
    Elsewhere(Box<Node>),
    Ignored,
}

/// What arithmetic does on overflow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overflow {
    Panics,
    Wraps,
    /// Only of shifts.
    Empties,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Not,
    Xor,
    And,
    Or,
    ShiftLeft(Overflow),
    ShiftRight(Overflow),
    RotateLeft,
    RotateRight,
    ReverseBits,
    SwapBytes,
    CountOnes,
    CountZeros,
    CastSigned,
    CastUnsigned,
    Negate(Overflow),
    Add(Overflow),
    Subtract(Overflow),
    Multiply(Overflow),
    Power,
    Divide,
    Remainder,
    IsMultipleOf,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Operation {
    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft(_) | Self::ShiftRight(_))
    }

    /// Whether its value is a `bool`, whatever it is given.
    pub fn compares(self) -> bool {
        use Operation::*;
        matches!(self, IsMultipleOf | Equal | NotEqual | Less | AtMost | Greater | AtLeast)
    }
}
