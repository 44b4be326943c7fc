//! Finds which of the reader's assumptions the proof depends on, so that rustc can confirm them.
//!
//! Each assumption is dropped in turn, and the step is run again. If it gives the same map, that assumption
//! stays dropped: only the output needed it, and the output may be any code. `emit` has rustc confirm the rest.

use std::collections::{BTreeMap, BTreeSet};

use congruent_advice::lfsr::Fault;
use congruent_theory::gf2::Vector;
use proc_macro2::Span;
use syn::{Expr, Ident};

use super::fields::Fields;
use super::notes::{self, Address, Function, Notes, Position};
use super::program::{Operation, Program, Reading, RegionId, Scalar, Site, TypeId, VariableId};
use super::trial::{Trial, trial};
use crate::syntax::span_of;

/// What rustc must confirm, by the address of the syntax that it concerns.
#[derive(Default)]
pub struct Confirmations {
    pub literal_types: BTreeMap<Address, Scalar>,
    pub cast_types: BTreeMap<Address, Scalar>,
    pub primitive_paths: BTreeMap<Address, Scalar>,
    /// The method calls whose receiver is an unsigned integer of this width.
    pub integer_methods: BTreeMap<Address, (Operation, u8)>,
    /// For each guess at a type, the types that would give the same map.
    pub harmless_types: Vec<Vec<Scalar>>,
    /// The expressions whose type is guessed, with indices into `harmless_types`.
    pub guessed_expressions: BTreeMap<Address, Vec<usize>>,
    pub value_fences: BTreeMap<Address, Fence>,
    pub statement_fences: BTreeMap<Address, Fence>,
    /// The labels that no macro may jump to, each with a number for its loop.
    pub private_labels: BTreeMap<Address, RegionId>,
    /// The places that no pattern may borrow mutably.
    pub shared_places: BTreeSet<Address>,
    /// Whether a macro stands where its `return` would leave the step.
    pub seals_step: bool,
    /// The local functions that no macro may `return` from.
    pub sealed_functions: BTreeSet<Address>,
    /// For each block, the variables that no item in it may hide.
    pub visible_variables: BTreeMap<Address, Vec<Ident>>,
    /// For each block, the local items that no item in it may hide, by the address of their declared name.
    pub visible_items: BTreeMap<Address, BTreeMap<Address, Ident>>,
    /// Pairs of tokens that must have the same hygiene.
    pub same_names: Vec<(Ident, Ident)>,
}

/// What one macro call must leave alone.
pub struct Fence {
    /// The macro's name.
    pub span: Span,
    pub position: Position,
    /// The variables that it may not change.
    pub variables: Vec<Ident>,
    /// The names that it may not give to variables of its own.
    pub names: Vec<Ident>,
    /// Whether it may not `break` or `continue` the innermost loop.
    pub holds_loop: bool,
}

impl Fence {
    pub fn is_needed(&self) -> bool {
        let diverges = matches!(self.position, Position::DivergingValue | Position::DivergingStatement);
        diverges || self.holds_loop || !self.variables.is_empty() || !self.names.is_empty()
    }
}

/// `rows` are the map that the program gives as it was read.
pub fn confirmations(fields: &Fields, program: &Program, notes: &Notes, rows: &[Vector]) -> Confirmations {
    let mut search = Search { fields, program, rows, reading: program.reading.clone() };
    let regions = search.needed_regions(notes);
    let variables = search.needed_variables(notes);
    let guesses = search.needed_guesses();

    let mut confirmations = Confirmations::default();
    confirmations.add_types(program, notes);
    for guess in guesses {
        confirmations.add_guess(program, notes, guess, search.harmless_types(guess));
    }
    for fence in &notes.fences {
        confirmations.add_fence(notes, fence, &regions, &variables);
    }
    confirmations.add_names(notes, &variables);
    let needed_labels = notes.labels.iter().filter(|(_, id)| regions.contains(id));
    confirmations.private_labels.extend(needed_labels.map(|&(label, id)| (Address::of(label), id)));
    let needed_places = notes.matched_places.iter().filter(|(_, variable)| variables.contains(variable));
    confirmations.shared_places.extend(needed_places.map(|&(place, _)| place));
    confirmations
}

struct Search<'a> {
    fields: &'a Fields,
    program: &'a Program<'a>,
    rows: &'a [Vector],
    /// The reading, without the assumptions that have been dropped so far.
    reading: Reading,
}

impl Search<'_> {
    fn trial(&self, reading: &Reading) -> Trial {
        trial(self.program, reading, self.fields.step.layout, self.fields.bits)
    }

    /// Drops an assumption by `weaken`, and takes it back if the map is lost without it.
    fn is_needed(&mut self, weaken: impl FnOnce(&mut Reading)) -> bool {
        let mut weaker = self.reading.clone();
        weaken(&mut weaker);
        if self.trial(&weaker).rows.as_deref() != Ok(self.rows) {
            return true;
        }
        self.reading = weaker;
        false
    }

    /// The loops and calls that no macro may leave.
    fn needed_regions(&mut self, notes: &Notes) -> BTreeSet<RegionId> {
        let mut regions = BTreeSet::new();
        for fence in &notes.fences {
            regions.extend(&fence.loops);
            if let Function::Local(id, _) = fence.function {
                regions.insert(id);
            }
        }
        regions.retain(|&id| self.is_needed(|reading| reading.leaks[id] = Some(Site(0).cause(Fault::UnseenMacro))));
        regions
    }

    /// The variables that the map depends on, of those that a macro could reach or that share a name.
    fn needed_variables(&mut self, notes: &Notes) -> BTreeSet<VariableId> {
        let mut variables = BTreeSet::new();
        for fence in &notes.fences {
            variables.extend(&fence.variables);
        }
        variables.extend(notes.matched_places.iter().map(|&(_, variable)| variable));
        for shadowing in &notes.shadowings {
            variables.insert(shadowing.variable);
            variables.extend(&shadowing.outer);
        }
        variables.retain(|&id| self.is_needed(|reading| reading.escapes[id] = Some(Site(0).cause(Fault::Unread))));
        variables
    }

    fn needed_guesses(&mut self) -> BTreeSet<TypeId> {
        let program = self.program;
        let mut guesses: BTreeSet<_> = program.guesses.iter().flatten().copied().collect();
        guesses.retain(|&guess| self.is_needed(|reading| retype(program, reading, guess, None)));
        guesses
    }

    /// The types that would do as well as `i32`. With such a type, every value that leaves it is the same, so
    /// no other guess can tell the difference, and the guesses can be judged one at a time.
    fn harmless_types(&self, guess: TypeId) -> Vec<Scalar> {
        let expected = self.trial(&self.reading).outcome.crossings;
        let is_harmless = |&scalar: &Scalar| {
            let mut reading = self.reading.clone();
            retype(self.program, &mut reading, guess, Some(scalar));
            let Trial { rows, outcome } = self.trial(&reading);
            rows.as_deref() == Ok(self.rows) && outcome.crossings == expected
        };
        Scalar::integers().filter(is_harmless).collect()
    }
}

fn retype(program: &Program, reading: &mut Reading, guess: TypeId, scalar: Option<Scalar>) {
    for (ty, _) in program.guesses.iter().enumerate().filter(|&(_, &other)| other == Some(guess)) {
        reading.scalars[ty] = scalar;
    }
}

impl Confirmations {
    /// The types that were inferred, not guessed. Rust's own rules give the same, so all can be written out.
    fn add_types(&mut self, program: &Program, notes: &Notes) {
        let inferred = |ty: TypeId| program.reading.scalars[ty].filter(|_| program.guesses[ty].is_none());
        for literal in program.literals.iter().filter(|literal| literal.token.suffix().is_empty()) {
            self.literal_types.extend(inferred(literal.ty).map(|scalar| (Address::of(literal.token), scalar)));
        }
        for &(expression, ty) in &notes.typed_expressions {
            if let Expr::Cast(cast) = expression {
                self.cast_types.extend(inferred(ty).map(|scalar| (Address::of(cast), scalar)));
            }
        }
        self.integer_methods
            .extend(notes.integer_methods.iter().map(|&(call, operation, width)| (call, (operation, width))));
        self.primitive_paths.extend(notes.primitive_paths.iter().map(|&(path, scalar)| (Address::of(path), scalar)));
    }

    fn add_guess(&mut self, program: &Program, notes: &Notes, guess: TypeId, harmless: Vec<Scalar>) {
        let members = notes.typed_expressions.iter().filter(|&&(_, ty)| program.guesses[ty] == Some(guess));
        let (mut witnesses, literals): (Vec<_>, Vec<_>) =
            members.map(|&(expression, _)| expression).partition(|expression| matches!(expression, Expr::Cast(_)));
        // A cast may be to a type that is no integer. The literals all have one type, so one speaks for them.
        if witnesses.is_empty() && harmless.len() < Scalar::integers().count() {
            witnesses.extend(literals.first());
        }
        if witnesses.is_empty() {
            return;
        }
        for witness in witnesses {
            self.guessed_expressions.entry(Address::of(witness)).or_default().push(self.harmless_types.len());
        }
        self.harmless_types.push(harmless);
    }

    /// A macro in a local function is noted once for each call, and its fence holds what any of them needs.
    fn add_fence(
        &mut self,
        notes: &Notes,
        noted: &notes::Fence,
        regions: &BTreeSet<RegionId>,
        variables: &BTreeSet<VariableId>,
    ) {
        match noted.function {
            Function::Step => self.seals_step = true,
            Function::Local(id, function) if regions.contains(&id) => drop(self.sealed_functions.insert(function)),
            _ => {}
        }
        let fences = match noted.position {
            Position::Value | Position::DivergingValue => &mut self.value_fences,
            Position::Statement | Position::DivergingStatement | Position::Pattern => &mut self.statement_fences,
        };
        let fence = fences.entry(noted.address).or_insert_with(|| Fence {
            span: span_of(&noted.call.path),
            position: noted.position,
            variables: Vec::new(),
            names: Vec::new(),
            holds_loop: false,
        });

        let is_held = |variable: &&VariableId| variables.contains(variable) && !noted.unassigned.contains(variable);
        for &variable in noted.named_later.iter().filter(is_held) {
            add_once(&mut fence.names, notes.name_of(variable));
        }
        for function in &noted.functions_named_later {
            add_once(&mut fence.names, function);
        }
        if noted.position == Position::Pattern {
            return;
        }
        for &variable in noted.variables.iter().filter(is_held) {
            let name = notes.name_of(variable);
            let innermost = noted.variables.iter().find(|&&other| notes.have_one_name(variable, other));
            match innermost {
                // The macro cannot name a hidden variable, unless hygiene tells the two apart.
                Some(&inner) if inner != variable => self.same_names.push((notes.name_of(inner).clone(), name.clone())),
                _ => add_once(&mut fence.variables, name),
            }
        }
        fence.holds_loop |= noted.loops.last().is_some_and(|id| regions.contains(id));
    }

    fn add_names(&mut self, notes: &Notes, variables: &BTreeSet<VariableId>) {
        for hidden in &notes.hidden_names {
            match hidden.item {
                Some(item) => {
                    drop(self.visible_items.entry(hidden.block).or_default().insert(Address::of(item), item.clone()))
                }
                None => add_once(self.visible_variables.entry(hidden.block).or_default(), hidden.name),
            }
        }
        for shadowing in &notes.shadowings {
            if variables.contains(&shadowing.variable) || shadowing.outer.iter().any(|outer| variables.contains(outer))
            {
                let declared = notes.name_of(shadowing.variable);
                self.same_names.extend(shadowing.uses.iter().map(|&used| (declared.clone(), used.clone())));
            }
        }
        self.same_names.extend(notes.repeated_labels.iter().map(|&(declared, used)| (declared.clone(), used.clone())));
    }
}

fn add_once(names: &mut Vec<Ident>, name: &Ident) {
    if !names.contains(name) {
        names.push(name.clone());
    }
}
