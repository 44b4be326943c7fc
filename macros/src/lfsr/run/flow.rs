//! Branches and loops. A condition that varies runs both sides, and then chooses bit by bit.

use congruent_advice::lfsr::Fault;

use super::{Bit, Machine, Value};
use crate::lfsr::program::{Cause, Expression, Loop, Node, RegionId, STATE, Scalar, Site};

/// Why some code has no value.
pub(super) enum Jump {
    Break(RegionId, Value),
    Continue(RegionId),
    /// It returned or panicked.
    Left(Site),
    /// Only some states break or continue, so the loop cannot be followed.
    Lost(Cause),
    /// The limit on operations is reached.
    Spent(Site),
}

/// A `return`, taken by the states that meet its condition and no earlier one's.
pub(super) struct Exit {
    condition: Bit,
    state: Value,
    output: Value,
    site: Site,
}

impl Machine<'_> {
    pub(super) fn control(&mut self, node: &Node) -> Result<Value, Jump> {
        match &node.kind {
            Expression::If { condition, branches } => {
                let mismatch = condition.site.cause(Fault::Mismatch);
                let bit = self
                    .evaluate(condition)?
                    .word(mismatch)
                    .and_then(|word| (word.ty == Scalar::Bool).then(|| word.bits[0]).ok_or(mismatch));
                match bit.unwrap_or_else(Bit::opaque) {
                    Bit::Known(holds) => self.evaluate(&branches[usize::from(!holds)]),
                    bit => self.both(bit, branches, node.site),
                }
            }
            Expression::Loop(looped) => {
                // The list is outside the loop, so a jump in it belongs to an outer one.
                let list = looped.each.as_ref().map(|(_, list)| self.evaluate(list)).transpose()?;
                match self.passes(looped, list, node.site) {
                    Err(Jump::Break(id, value)) if id == looped.id => Ok(value),
                    // If a pass could jump to an outer loop, that is lost too.
                    Err(Jump::Lost(cause)) if !looped.may_jump_out => Ok(self.give_up(looped, cause)),
                    result => result,
                }
            }
            Expression::Call(id, body) => match self.reading.leaks[*id] {
                Some(cause) => Ok(Value::Unknown(cause)),
                None => self.call(body),
            },
            Expression::Break(id, value) => Err(Jump::Break(*id, self.evaluate(value)?)),
            Expression::Continue(id) => Err(Jump::Continue(*id)),
            Expression::Return(output) => {
                let output = self.evaluate(output)?;
                self.exits.push(Exit { condition: self.path, state: self.read(STATE), output, site: node.site });
                Err(Jump::Left(node.site))
            }
            _ => Err(Jump::Left(node.site)),
        }
    }

    /// The value of a local function, over all the ways out of it. It cannot reach its caller's variables.
    fn call(&mut self, body: &Node) -> Result<Value, Jump> {
        let callers_path = core::mem::replace(&mut self.path, Bit::Known(true));
        let callers_exits = core::mem::take(&mut self.exits);
        let value = match self.evaluate(body) {
            Err(Jump::Left(site)) if self.exits.is_empty() => Err(Jump::Left(site)),
            Err(Jump::Spent(site)) => Err(Jump::Spent(site)),
            last => Ok(self.finish(last).1),
        };
        self.path = callers_path;
        self.exits = callers_exits;
        value
    }

    fn both(&mut self, condition: Bit, [then, otherwise]: &[Node; 2], site: Site) -> Result<Value, Jump> {
        let cause = site.cause(Fault::Choice);
        let path = self.path;
        let before = self.variables.clone();
        self.path = path.and(condition, cause);
        let first = self.evaluate(then);
        let after_first = core::mem::replace(&mut self.variables, before);
        self.path = path.and(condition.not(), cause);
        let second = self.evaluate(otherwise);
        self.path = path;

        let lost = [&first, &second].into_iter().find_map(|side| match side {
            Err(Jump::Break(..) | Jump::Continue(_)) => Some(site.cause(Fault::VariableLoop)),
            Err(Jump::Lost(cause)) => Some(*cause),
            _ => None,
        });
        match (first, second) {
            (Err(Jump::Spent(site)), _) | (_, Err(Jump::Spent(site))) => Err(Jump::Spent(site)),
            _ if let Some(cause) = lost => Err(Jump::Lost(cause)),
            (Err(_), second) => second,
            (first, Err(_)) => {
                self.variables = after_first;
                first
            }
            (Ok(first), Ok(second)) => {
                let changed = after_first
                    .iter()
                    .zip(&self.variables)
                    .filter(|(a, b)| matches!(a, Value::List(..) | Value::Word(_)) && !a.is(b));
                self.spend(
                    changed.map(|(value, _)| value.size()).sum::<usize>() + first.size() + after_first.len() / 16,
                    site,
                )?;
                self.variables =
                    after_first.iter().zip(&self.variables).map(|(a, b)| a.or_else(condition, b, cause)).collect();
                Ok(first.or_else(condition, &second, cause))
            }
        }
    }

    fn passes(&mut self, looped: &Loop, list: Option<Value>, site: Site) -> Result<Value, Jump> {
        if let Some(cause) = self.reading.leaks[looped.id] {
            return Err(Jump::Lost(cause));
        }
        let pass = |machine: &mut Self| match machine.evaluate(&looped.body) {
            Err(Jump::Continue(id)) if id == looped.id => Ok(()),
            Err(Jump::Spent(_)) => Err(Jump::Spent(site)),
            result => result.map(drop),
        };
        let (Some((target, _)), Some(list)) = (&looped.each, list) else {
            loop {
                pass(self)?;
            }
        };
        for item in list.items(site.cause(Fault::Unread)).map_err(Jump::Lost)? {
            self.assign(target, item.clone(), site)?;
            pass(self)?;
        }
        Ok(Value::list([]))
    }

    /// All that the loop could have changed is unknown, and so is its value.
    fn give_up(&mut self, looped: &Loop, cause: Cause) -> Value {
        looped.writes.iter().for_each(|&variable| self.variables[variable] = Value::Unknown(cause));
        if looped.may_return {
            let condition = Bit::opaque(cause);
            let output = Value::Unknown(cause);
            self.exits.push(Exit { condition, state: self.read(STATE), output, site: cause.site });
        }
        Value::Unknown(cause)
    }

    /// The new state and the output, over all the ways out of the innermost function.
    pub(super) fn finish(&mut self, last: Result<Value, Jump>) -> (Value, Value) {
        let unknown = |cause| (Value::Unknown(cause), Value::Unknown(cause));
        let end = match last {
            Ok(output) => (self.read(STATE), output),
            Err(Jump::Left(site)) => {
                self.exits.pop().map_or(unknown(site.cause(Fault::Unread)), |exit| (exit.state, exit.output))
            }
            Err(Jump::Spent(site)) => return unknown(site.cause(Fault::TooLong)),
            Err(Jump::Break(..) | Jump::Continue(_) | Jump::Lost(..)) => unreachable!("each jump is inside its loop"),
        };
        self.exits.iter().rfold(end, |(state, output), exit| {
            let cause = exit.site.cause(Fault::Choice);
            (exit.state.or_else(exit.condition, &state, cause), exit.output.or_else(exit.condition, &output, cause))
        })
    }
}
