//! Scopes: what each name stands for, and what code out of sight could make it stand for.

use congruent_advice::lfsr::{Fault, UNSUPPORTED_SYNTAX};
use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Block, Expr, Ident, Item, ItemConst, ItemFn, Stmt, UseTree};

use super::{Reader, attributes};
use crate::lfsr::notes::{Address, HiddenName, Shadowing};
use crate::lfsr::program::{Cause, TypeId, VariableId};

#[derive(Clone, Copy)]
pub enum Binding<'a> {
    Variable(VariableId),
    /// A local item. The number, here and below, says how many entries of the scope the item can see.
    Constant(&'a ItemConst, usize),
    Function(&'a ItemFn, usize),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mutability {
    Fixed,
    Mutable,
}

pub struct Variable<'a> {
    /// `None` for the value that a `match` looks at.
    pub name: Option<&'a Ident>,
    pub ty: TypeId,
    pub mutability: Mutability,
    pub escape: Option<Cause>,
}

pub enum Entry<'a> {
    Name(String, Binding<'a>),
    /// A name that may stand for something that is not read: a `static`, an import or a generic parameter.
    UnreadName(String),
    /// A pattern with a macro in it, which may bind any name.
    UnreadPattern,
    /// A block with `use path::*`, which may bring in any name.
    Glob(&'a Block),
    /// A block with a macro that may declare items. They would hide outer names in all of the block.
    HiddenItems(&'a Block),
    /// A macro statement, which may declare variables. It is this one of the fences in the notes.
    HiddenVariables(usize),
}

/// A name as rustc compares it, to which `r#x` is `x`.
pub fn spelling(name: &Ident) -> String {
    name.unraw().to_string()
}

impl<'a> Reader<'a> {
    pub(super) fn scoped<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer_len = self.entries.len();
        let result = read(self);
        self.entries.truncate(outer_len);
        result
    }

    pub(super) fn declare(&mut self, name: &'a Ident, ty: TypeId, mutability: Mutability) -> VariableId {
        let variable = self.variables.len();
        self.variables.push(Variable { name: Some(name), ty, mutability, escape: None });
        let outer = self.variables_named(&spelling(name));
        if !outer.is_empty() {
            self.notes.shadowings.push(Shadowing { variable, outer, uses: Vec::new() });
        }
        self.entries.push(Entry::Name(spelling(name), Binding::Variable(variable)));
        variable
    }

    /// This function's variables that are in scope, hidden ones too, with the innermost first.
    pub(super) fn variables_in_scope(&self) -> impl Iterator<Item = (&str, VariableId)> {
        self.entries[self.frame.first_entry..].iter().rev().filter_map(|entry| match entry {
            Entry::Name(name, Binding::Variable(variable)) => Some((&**name, *variable)),
            _ => None,
        })
    }

    fn variables_named(&self, name: &str) -> Vec<VariableId> {
        self.variables_in_scope().filter(|&(other, _)| other == name).map(|(_, variable)| variable).collect()
    }

    /// What `name` stands for, or `None` if that cannot be seen. If code out of sight could make it stand
    /// for something else, that goes into the notes.
    pub(super) fn look_up(&mut self, name: &'a Ident) -> Option<Binding<'a>> {
        let spelt = spelling(name);
        let position = self.entries.iter().rposition(|entry| match entry {
            Entry::Name(other, _) | Entry::UnreadName(other) => *other == spelt,
            Entry::UnreadPattern => true,
            _ => false,
        })?;
        let Entry::Name(_, binding) = self.entries[position] else { return None };
        let declaration = match binding {
            Binding::Variable(_) if position < self.frame.first_entry => return None,
            Binding::Variable(_) => None,
            Binding::Constant(item, _) => Some(&item.ident),
            Binding::Function(item, _) => Some(&item.sig.ident),
        };

        for entry in &self.entries[position..] {
            match (entry, binding) {
                // rustc has no way to say that a glob does not bring in a name.
                (Entry::Glob(_), Binding::Constant(..) | Binding::Function(..)) => return None,
                (Entry::Glob(block) | Entry::HiddenItems(block), _) => {
                    self.notes.hidden_names.push(HiddenName { block: Address::of(*block), name, item: declaration });
                }
                (&Entry::HiddenVariables(fence), Binding::Variable(variable)) => {
                    self.notes.fences[fence].named_later.push(variable);
                }
                // A `let` can take a function's name, but not a constant's. A generic one cannot be named alone.
                (&Entry::HiddenVariables(fence), Binding::Function(item, _)) => {
                    if !item.sig.generics.params.is_empty() {
                        return None;
                    }
                    self.notes.fences[fence].functions_named_later.push(name);
                }
                _ => {}
            }
        }
        if let Binding::Variable(variable) = binding
            && let Some(shadowing) = self.notes.shadowings.iter_mut().find(|found| found.variable == variable)
        {
            shadowing.uses.push(name);
        }
        Some(binding)
    }

    /// The variable that an assignment to `name` changes. If that cannot be seen, each one that it could be escapes.
    pub(super) fn look_up_to_write(&mut self, name: &'a Ident) -> Option<VariableId> {
        if let Some(Binding::Variable(variable)) = self.look_up(name) {
            return Some(variable);
        }
        let cause = self.site(name).cause(Fault::Unread);
        self.variables_named(&spelling(name)).into_iter().for_each(|variable| self.escape(variable, cause));
        None
    }

    /// Gives up on the value of a variable that code out of sight could change.
    pub(super) fn escape(&mut self, variable: VariableId, cause: Cause) {
        if self.variables[variable].mutability == Mutability::Mutable {
            self.variables[variable].escape.get_or_insert(cause);
        }
    }

    /// Gives up on every mutable variable and every labelled loop that `tokens` name.
    pub(super) fn escape_all(&mut self, tokens: TokenStream, cause: Cause) {
        let mut is_label = false;
        for token in tokens {
            match &token {
                TokenTree::Group(group) => self.escape_all(group.stream(), cause),
                TokenTree::Ident(name) if is_label => {
                    for open in self.frame.loops.iter().filter(|open| open.is_called(name)) {
                        self.leaks[open.id].get_or_insert(cause);
                    }
                }
                TokenTree::Ident(name) => {
                    if let Some(&variable) = self.variables_named(&spelling(name)).first() {
                        self.escape(variable, cause);
                    }
                }
                _ => {}
            }
            is_label = matches!(token, TokenTree::Punct(mark) if mark.as_char() == '\'');
        }
    }

    /// Brings a block's items into scope, as an item can be used before it is declared.
    pub(super) fn declare_items(&mut self, block: &'a Block) {
        let mut readable = Vec::new();
        let mut unread_names = Vec::new();
        let mut has_glob = false;
        let mut has_macro = matches!(block.stmts.last(), Some(Stmt::Expr(Expr::Macro(_), None)));
        for statement in &block.stmts {
            let Stmt::Item(item) = statement else {
                has_macro |= matches!(statement, Stmt::Macro(_));
                continue;
            };
            // An attribute such as `derive` is a macro, and another could rewrite or remove its item.
            let is_rewritten = attributes::has_active(item);
            has_macro |= is_rewritten;
            match item {
                Item::Const(_) | Item::Fn(_) if !is_rewritten => readable.push(item),
                Item::Const(item) => unread_names.push(&item.ident),
                Item::Fn(item) => unread_names.push(&item.sig.ident),
                Item::Static(item) => unread_names.push(&item.ident),
                Item::Struct(item) => unread_names.push(&item.ident),
                Item::Use(item) => imported_names(&item.tree, &mut unread_names, &mut has_glob),
                Item::ForeignMod(_) => has_macro = true,
                Item::Macro(item) => has_macro |= item.ident.is_none(),
                // These declare no values. rustc confirms the types, so it does not matter which they hide.
                Item::Enum(_)
                | Item::ExternCrate(_)
                | Item::Impl(_)
                | Item::Mod(_)
                | Item::Trait(_)
                | Item::Type(_)
                | Item::Union(_) => {}
                other => drop(self.refuse(other, UNSUPPORTED_SYNTAX)),
            }
        }

        // What the block names itself comes last, as no macro or glob in the same block can hide it.
        self.entries.extend(has_glob.then_some(Entry::Glob(block)));
        self.entries.extend(has_macro.then_some(Entry::HiddenItems(block)));
        self.entries.extend(unread_names.into_iter().map(|name| Entry::UnreadName(spelling(name))));
        let visible = self.entries.len() + readable.len();
        self.entries.extend(readable.into_iter().filter_map(|item| match item {
            Item::Const(item) => Some(Entry::Name(spelling(&item.ident), Binding::Constant(item, visible))),
            Item::Fn(item) => Some(Entry::Name(spelling(&item.sig.ident), Binding::Function(item, visible))),
            _ => None,
        }));
    }
}

fn imported_names<'a>(tree: &'a UseTree, names: &mut Vec<&'a Ident>, has_glob: &mut bool) {
    match tree {
        UseTree::Path(path) => imported_names(&path.tree, names, has_glob),
        UseTree::Name(name) => names.push(&name.ident),
        UseTree::Rename(renamed) => names.push(&renamed.rename),
        UseTree::Group(group) => group.items.iter().for_each(|tree| imported_names(tree, names, has_glob)),
        UseTree::Glob(_) => *has_glob = true,
    }
}
