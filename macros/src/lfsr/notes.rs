//! What the reader took for granted, and where. `confirm` finds which of it the proof depends on.

use std::collections::BTreeSet;

use syn::ext::IdentExt;
use syn::{Expr, Ident, Lifetime, Macro, Path};

use super::program::{Operation, RegionId, Scalar, TypeId, VariableId};

/// Names a node of the step's syntax tree by where it is in memory, so that `emit` can find it again and
/// change it in place. Nodes of different types can share an address, so each kind has a map of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address(usize);

impl Address {
    pub fn of<T>(node: &T) -> Self {
        Self(core::ptr::from_ref(node).addr())
    }
}

#[derive(Default)]
pub struct Notes<'a> {
    /// The name of each variable, as it was declared.
    pub variable_names: Vec<Option<&'a Ident>>,
    /// Each literal and each cast, with the type that it was given. All other types follow from these.
    pub typed_expressions: Vec<(&'a Expr, TypeId)>,
    /// Paths such as `u32::MAX`, which a module called `u32` could take over.
    pub primitive_paths: Vec<(&'a Path, Scalar)>,
    /// Each call of a method of an unsigned integer, with what it does and the integer's width.
    pub integer_methods: Vec<(Address, Operation, u8)>,
    pub fences: Vec<Fence<'a>>,
    /// Each place that is matched with a macro in a pattern, and its variable.
    pub matched_places: Vec<(Address, VariableId)>,
    pub hidden_names: Vec<HiddenName<'a>>,
    pub shadowings: Vec<Shadowing<'a>>,
    /// Each label, where it is declared and where it is used, with its loop.
    pub labels: Vec<(&'a Lifetime, RegionId)>,
    /// Each jump to a label that an outer loop has too: the label that it was taken for, and its own.
    pub repeated_labels: Vec<(&'a Ident, &'a Ident)>,
}

impl<'a> Notes<'a> {
    /// Returns the name of a variable. It must have been in some scope, as only those variables have names.
    pub fn name_of(&self, variable: VariableId) -> &'a Ident {
        self.variable_names[variable].expect("a variable in scope has a name")
    }

    pub fn have_one_name(&self, first: VariableId, second: VariableId) -> bool {
        self.name_of(first).unraw() == self.name_of(second).unraw()
    }
}

/// A macro call, and all that it could reach.
pub struct Fence<'a> {
    /// The expression or statement that the fence goes round.
    pub address: Address,
    pub call: &'a Macro,
    pub position: Position,
    /// The variables in scope, hidden ones too, with the innermost first.
    pub variables: Vec<VariableId>,
    /// The variables that may not have been given a value yet.
    pub unassigned: BTreeSet<VariableId>,
    /// The variables and local functions that later code names, which a `let` in the macro could hide.
    pub named_later: Vec<VariableId>,
    pub functions_named_later: Vec<&'a Ident>,
    /// The loops and labelled blocks around it, with the innermost last.
    pub loops: Vec<RegionId>,
    pub function: Function,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Value,
    Statement,
    /// In the pattern of a `let`.
    Pattern,
    /// `panic!` and the like, which are taken never to return.
    DivergingValue,
    DivergingStatement,
}

/// What a `return` would leave.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Function {
    Step,
    /// One call of the local function at this address.
    Local(RegionId, Address),
    /// Nothing, as the code is a constant's value.
    #[default]
    None,
}

/// A name from outside `block`, used where a macro or a glob could have declared an item of that name.
pub struct HiddenName<'a> {
    pub block: Address,
    pub name: &'a Ident,
    /// The name in the declaration, if it is a local `const` or function and not a variable.
    pub item: Option<&'a Ident>,
}

/// A variable with the name of others in scope.
///
/// The reader gives each use to the innermost. So does rustc, unless the tokens come from different
/// `macro_rules!`, whose hygiene a procedural macro cannot see.
pub struct Shadowing<'a> {
    pub variable: VariableId,
    pub outer: Vec<VariableId>,
    pub uses: Vec<&'a Ident>,
}
