//! Runs a [`Program`] once, on every state at the same time.

mod bit;
mod flow;
mod value;
mod word;

pub use bit::{Bit, graver};
use congruent_advice::lfsr::{Fault, MAX_OPERATIONS};
use flow::{Exit, Jump};
pub use value::Value;
pub use word::Word;

use super::program::{
    Cause, Expression, Node, Operation, Overflow, Place, Program, RangeShape, Reading, STATE, Scalar, Site, Target,
};

/// A wrapping sum or product of words that vary.
pub struct Arithmetic {
    pub operation: Operation,
    pub operands: [Word; 2],
    pub result: Word,
}

pub struct Outcome {
    pub state: Value,
    pub output: Value,
    /// The variables after each of the body's own statements.
    pub stages: Vec<(Site, Vec<Value>)>,
    pub arithmetic: Vec<Arithmetic>,
    /// Every value that passed from one integer type to another, in order: by a cast, a comparison, a
    /// count or as a distance. Only these can carry a wrong guess at a type into the rest of the step.
    pub crossings: Vec<Word>,
    pub operations: u32,
}

pub fn run(program: &Program, reading: &Reading, state: Value) -> Outcome {
    let mut variables = vec![Value::Unset; reading.escapes.len()];
    variables[STATE] = state;
    let constants = vec![None; program.constants.len()];
    let mut machine = Machine {
        program,
        reading,
        variables,
        constants,
        path: Bit::Known(true),
        exits: Vec::new(),
        arithmetic: Vec::new(),
        crossings: program.guesses.iter().any(Option::is_some).then(Vec::new),
        operations: 0,
    };
    let mut stages = Vec::new();
    let last = program.statements.iter().try_fold(Value::Unset, |_, statement| {
        let value = machine.evaluate(statement)?;
        stages.push((statement.site, machine.variables.clone()));
        Ok(value)
    });
    let (state, output) = machine.finish(last);
    let crossings = machine.crossings.unwrap_or_default();
    Outcome { state, output, stages, arithmetic: machine.arithmetic, crossings, operations: machine.operations }
}

struct Machine<'a> {
    program: &'a Program<'a>,
    reading: &'a Reading,
    variables: Vec<Value>,
    constants: Vec<Option<Value>>,
    /// The conditions of the branches that are being run, within the innermost function.
    path: Bit,
    /// The `return`s of that function so far.
    exits: Vec<Exit>,
    arithmetic: Vec<Arithmetic>,
    /// `None` if no type is guessed, as nothing would read them.
    crossings: Option<Vec<Word>>,
    operations: u32,
}

impl Machine<'_> {
    fn spend(&mut self, operations: usize, site: Site) -> Result<(), Jump> {
        self.operations = self.operations.saturating_add(operations.try_into().unwrap_or(u32::MAX));
        if self.operations > MAX_OPERATIONS { Err(Jump::Spent(site)) } else { Ok(()) }
    }

    fn read(&self, variable: usize) -> Value {
        self.reading.escapes[variable].map_or_else(|| self.variables[variable].clone(), Value::Unknown)
    }

    /// Notes a value for [`Outcome::crossings`], as the number that it is, whatever its type.
    fn note_crossing(&mut self, word: &Word, site: Site) {
        if let Some(crossings) = &mut self.crossings {
            crossings.push(word.cast(Scalar::Signed(128), site));
        }
    }

    fn all<'n>(&mut self, nodes: impl IntoIterator<Item = &'n Node>) -> Result<Vec<Value>, Jump> {
        nodes.into_iter().map(|node| self.evaluate(node)).collect()
    }

    fn evaluate(&mut self, node: &Node) -> Result<Value, Jump> {
        let site = node.site;
        let unread = site.cause(Fault::Unread);
        self.spend(1, site)?;
        let scalar = self.reading.scalars[node.ty].ok_or(unread);
        let value = match &node.kind {
            Expression::Literal(index) => {
                scalar.map(|ty| Word::number(ty, self.reading.literals[*index]).cast(ty, site)).into()
            }
            Expression::Number(value) => scalar.map(|ty| Word::number(ty, *value)).into(),
            Expression::Constant(index) => match &self.constants[*index] {
                Some(value) => value.clone(),
                None => {
                    let value = self.evaluate(&self.program.constants[*index])?;
                    self.constants[*index].insert(value).clone()
                }
            },
            Expression::Variable(variable) => self.read(*variable),
            Expression::Apply(operation, operands) => {
                let operands = self.all(operands)?;
                self.apply(*operation, &operands, site)?
            }
            Expression::Cast(value) => {
                let value = self.evaluate(value)?;
                let cast = value.word(unread).and_then(|word| Ok(word.cast(scalar?, site)));
                // The result of a cast to a guessed type is not yet outside a guess.
                let crossing =
                    if self.program.guesses[node.ty].is_some() { value.word(unread).ok() } else { cast.as_ref().ok() };
                crossing.inspect(|word| self.note_crossing(word, site));
                cast.into()
            }
            Expression::List(items) => Value::list(self.all(items)?),
            Expression::Repeat { item, count } => {
                let item = self.evaluate(item)?;
                let count = self.evaluate(count)?;
                match constant(&count, unread) {
                    Ok(count) => self.spend(count as usize, site).map(|()| Value::list(vec![item; count as usize]))?,
                    Err(cause) => Value::Unknown(cause),
                }
            }
            Expression::Range { start, end, shape } => {
                let (start, end) = (self.evaluate(start)?, self.evaluate(end)?);
                self.range(&start, &end, *shape, site)?
            }
            Expression::Len(list) => self
                .evaluate(list)?
                .items(unread)
                .and_then(|items| Ok(Word::number(scalar?, items.len() as u128)))
                .into(),
            Expression::Index { .. } => self.indexed(node)?,
            Expression::Assign(target, value) => {
                let value = self.evaluate(value)?;
                self.assign(target, value, site).map(|()| Value::list([]))?
            }
            Expression::Update(operation, place, value) => {
                let value = self.evaluate(value)?;
                let path = self.all(&place.indices)?;
                self.change(place, &path, site, |machine, old| machine.apply(*operation, &[old, value], site))?
            }
            Expression::Swap(place, indices) => {
                let path = self.all(&place.indices)?;
                let indices = self.all(&**indices)?;
                let swap = |old| swapped(&old, &indices, site).unwrap_or_else(Value::Unknown);
                self.change(place, &path, site, |_, old| Ok(swap(old)))?
            }
            Expression::Block(statements) => self.all(statements)?.pop().unwrap_or(Value::Unset),
            Expression::Unknown(fault, parts) => self.all(parts).map(|_| Value::Unknown(site.cause(*fault)))?,
            _ => self.control(node)?,
        };
        // No list may be so large that choosing between two would take long.
        if value.size() > MAX_OPERATIONS as usize { Err(Jump::Spent(site)) } else { Ok(value) }
    }

    /// `base[i][j]…`. A variable is a place, which Rust reads only after it has found every index.
    fn indexed(&mut self, node: &Node) -> Result<Value, Jump> {
        let mut base = node;
        let mut levels = Vec::new();
        while let Expression::Index { list, index } = &base.kind {
            levels.push((&**index, base.site));
            base = list;
        }
        levels.reverse();

        let early_value = self.evaluate(base)?;
        let indices = self.all(levels.iter().map(|&(index, _)| index))?;
        let mut value = if let Expression::Variable(variable) = base.kind { self.read(variable) } else { early_value };
        for (index, &(_, site)) in indices.iter().zip(&levels) {
            let is_constant = constant(index, site.cause(Fault::Unread)).is_ok();
            self.spend(if is_constant { 0 } else { value.size() }, site)?;
            value = item(&value, index, site).unwrap_or_else(Value::Unknown);
        }
        Ok(value)
    }

    fn apply(&mut self, operation: Operation, operands: &[Value], site: Site) -> Result<Value, Jump> {
        let result = self.operate(operation, operands, site)?;
        let changes_type = operation.compares()
            || matches!(
                operation,
                Operation::CountOnes | Operation::CountZeros | Operation::CastSigned | Operation::CastUnsigned
            );
        match (&result, operands) {
            (Value::Word(word), _) if changes_type => self.note_crossing(word, site),
            (_, [_, Value::Word(distance)]) if operation.is_shift() => self.note_crossing(distance, site),
            _ => {}
        }
        Ok(result)
    }

    fn operate(&mut self, operation: Operation, operands: &[Value], site: Site) -> Result<Value, Jump> {
        let mismatch = site.cause(Fault::Mismatch);
        let (left, right) = match (operands[0].word(mismatch), operands.get(1).map(|right| right.word(mismatch))) {
            (Err(cause), _) | (_, Some(Err(cause))) => return Ok(Value::Unknown(cause)),
            (Ok(only), None) => return Ok(only.unary(operation, site).into()),
            (Ok(left), Some(Ok(right))) => (left, right),
        };
        if matches!(operation, Operation::Multiply(_)) {
            // It takes a sum for each bit.
            self.spend(right.bits.iter().filter(|&&bit| bit != Bit::Known(false)).count(), site)?;
        }
        let mut result = left.binary(operation, right, site);
        if let (Operation::Add(Overflow::Wraps) | Operation::Multiply(Overflow::Wraps), Ok(word)) =
            (operation, &mut result)
            && word.constant().is_none()
        {
            *word = Word::from_fn(word.ty, |i| match word.bits[i] {
                Bit::Opaque { cause, .. } => {
                    Bit::Opaque { cause, serial: 1 + (128 * self.arithmetic.len() + i) as u32 }
                }
                bit => bit,
            });
            self.arithmetic.push(Arithmetic {
                operation,
                operands: [left.clone(), right.clone()],
                result: word.clone(),
            });
        }
        Ok(result.into())
    }

    fn range(&mut self, start: &Value, end: &Value, shape: RangeShape, site: Site) -> Result<Value, Jump> {
        let varies = site.cause(Fault::VariableLoop);
        let (ty, start, end) = match (start.word(varies), constant(start, varies), constant(end, varies)) {
            (Ok(word), Ok(start), Ok(end)) => (word.ty, start, end),
            (Err(cause), ..) | (_, Err(cause), _) | (.., Err(cause)) => return Ok(Value::Unknown(cause)),
        };
        let is_backward = if ty.is_signed() { start.cast_signed() > end.cast_signed() } else { start > end };
        let count = if is_backward { 0 } else { end.wrapping_sub(start).saturating_add(shape.is_inclusive.into()) };
        self.spend(count.try_into().unwrap_or(usize::MAX), site)?;
        self.note_crossing(&Word::number(Scalar::Unsigned(128), count), site);
        let offset = |i| if shape.is_reversed { count - 1 - i } else { i };
        Ok(Value::list((0..count).map(|i| Value::Word(Word::number(ty, start.wrapping_add(offset(i)))))))
    }

    fn assign(&mut self, target: &Target, value: Value, site: Site) -> Result<(), Jump> {
        match target {
            Target::Place(place) => {
                let path = self.all(&place.indices)?;
                self.change(place, &path, site, |_, _| Ok(value))?;
            }
            Target::List(targets) => {
                for (i, target) in targets.iter().enumerate() {
                    let mismatch = site.cause(Fault::Mismatch);
                    let part = value.items(mismatch).and_then(|items| items.get(i).cloned().ok_or(mismatch));
                    self.assign(target, part.unwrap_or_else(Value::Unknown), site)?;
                }
            }
            Target::Unknown(cause, parts) => {
                for part in parts {
                    self.assign(part, Value::Unknown(*cause), site)?;
                }
            }
            Target::Elsewhere(code) => drop(self.evaluate(code)?),
            Target::Ignored => {}
        }
        Ok(())
    }

    /// Replaces what is at `place`, whose indices have the values `path`. An index that varies makes the
    /// whole variable unknown.
    fn change(
        &mut self,
        place: &Place,
        path: &[Value],
        site: Site,
        new: impl FnOnce(&mut Self, Value) -> Result<Value, Jump>,
    ) -> Result<Value, Jump> {
        let mut part = self.read(place.variable);
        let mut lists = Vec::new();
        for (index, node) in path.iter().zip(&place.indices) {
            let found = part
                .items(site.cause(Fault::Unread))
                .and_then(|items| Ok((items.to_vec(), position(items, index, node.site)?)));
            match found {
                Ok((items, position)) => {
                    self.spend(items.len() / 16, site)?;
                    part = items[position].clone();
                    lists.push((items, position));
                }
                Err(cause) => {
                    self.variables[place.variable] = Value::Unknown(cause);
                    return Ok(Value::list([]));
                }
            }
        }
        let part = match (new(self, part.clone())?, part) {
            (Value::Word(new), Value::Word(old)) if new.ty != old.ty => Value::Unknown(site.cause(Fault::Mismatch)),
            (Value::List(new, _), Value::List(old, _)) if new.len() != old.len() => {
                Value::Unknown(site.cause(Fault::Mismatch))
            }
            (new, _) => new,
        };
        self.variables[place.variable] = lists.into_iter().rfold(part, |part, (mut items, position)| {
            items[position] = part;
            Value::list(items)
        });
        Ok(Value::list([]))
    }
}

fn constant(value: &Value, varies: Cause) -> Result<u128, Cause> {
    value.word(varies).and_then(|word| word.constant().ok_or_else(|| word.varies(varies)))
}

fn position(items: &[Value], index: &Value, site: Site) -> Result<usize, Cause> {
    let index = constant(index, site.cause(Fault::Choice))?;
    if index < items.len() as u128 { Ok(index as usize) } else { Err(site.cause(Fault::Index)) }
}

fn swapped(list: &Value, indices: &[Value], site: Site) -> Result<Value, Cause> {
    let mut items = list.items(site.cause(Fault::Unread))?.to_vec();
    let first = position(&items, &indices[0], site)?;
    let second = position(&items, &indices[1], site)?;
    items.swap(first, second);
    Ok(Value::list(items))
}

/// `list[index]`. An index that varies is a choice for each of its bits, so a table of XORs is affine.
fn item(list: &Value, index: &Value, site: Site) -> Result<Value, Cause> {
    fn choose(items: &[Value], offset: u64, bits: &[Bit], site: Site) -> Result<Value, Cause> {
        let first =
            usize::try_from(offset).ok().and_then(|offset| items.get(offset)).ok_or(site.cause(Fault::Index))?;
        let Some((&highest, lower)) = bits.split_last() else { return Ok(first.clone()) };
        let half = |is_upper: bool| choose(items, offset | u64::from(is_upper) << lower.len(), lower, site);
        match highest {
            Bit::Known(is_upper) => half(is_upper),
            Bit::Opaque { cause, .. } => Err(cause),
            Bit::Affine(_) => Ok(half(true)?.or_else(highest, &half(false)?, site.cause(Fault::Choice))),
        }
    }
    let items = list.items(site.cause(Fault::Unread))?;
    let index = index.word(site.cause(Fault::Unread))?;
    choose(items, 0, index.bits.get(..64).ok_or(site.cause(Fault::Mismatch))?, site)
}
