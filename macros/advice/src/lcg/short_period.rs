//! A period that is short.

use congruent_theory::{HullDobell, Modulus, Spectrum, Verdict, is_prime, modulus_meant};

use super::{Advisor, Number};
use crate::spell;

impl Advisor {
    /// The number most likely at fault, and the message.
    pub fn short_period(&self, verdict: Verdict) -> (Number, String) {
        let (mut lines, mut culprit) = match verdict {
            Verdict::Breaks(check) => self.broken_conditions(&check),
            _ => (self.low_order(), Number::A),
        };
        match self.mistyped_modulus() {
            Some(m) => {
                culprit = Number::M;
                let fields = self.spell_fields(&m, self.map);
                lines.push(format!("help: these constants suit a modulus that differs by one; write `{fields}`"));
            }
            None => lines.push(self.help()),
        }
        lines.extend(self.closure_help());
        lines.push("help: to keep this generator on purpose, add `allow: short_period`".into());
        (culprit, lines.join("\n"))
    }

    fn broken_conditions(&self, check: &HullDobell) -> (Vec<String>, Number) {
        let a_minus_one = self.m.sub(self.map.a, 1);
        let c = self.map.c;
        let a_minus_one = if self.map.a == 0 { "-1".into() } else { a_minus_one.to_string() };
        let shortfall = match self.structure().longest_period(self.map) {
            Ok(period) => format!("the period is at most {}, not", spell(period)),
            Err(_) => "the period is less than".into(),
        };
        let mut lines = vec![format!("{shortfall} the full m = {}", spell(self.m.value()))];
        let [coprime, primes, four] = check.conditions();
        let mut broken = |number, detail: String| lines.push(format!("Hull-Dobell condition {number} fails: {detail}"));
        if !coprime {
            broken(1, format!("c = {c} and m must be coprime, but their gcd is {}", check.shared_factor()));
        }
        if !primes {
            let missing = self.primes_of(check.uncovered_part());
            broken(2, format!("every prime factor of m must divide a - 1 = {a_minus_one}, but {missing} not"));
        }
        if !four {
            broken(3, format!("4 divides m, so it must divide a - 1 = {a_minus_one}, but does not"));
        }
        (lines, if primes && four { Number::C } else { Number::A })
    }

    /// "3 does" or "3 and 5 do", for the primes of a divisor of `m`.
    fn primes_of(&self, divisor: u128) -> String {
        let factors = self.structure().factors();
        let found = factors.powers().iter().filter(|(prime, _)| divisor.is_multiple_of(*prime));
        let mut names: Vec<_> = found.map(|(prime, _)| prime.to_string()).collect();
        match congruent_theory::gcd(divisor, factors.unfactored()) {
            1 if names.len() == 1 => return format!("{} does", names[0]),
            1 => {}
            rest => names.push(format!("those of {rest}")),
        }
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { format!("{last} do") } else { format!("{} and {last} do", names.join(", ")) }
    }

    fn low_order(&self) -> Vec<String> {
        let a = self.map.a;
        let period = match (self.structure().longest_period(self.map), self.structure().lambda()) {
            (Ok(period), Ok(lambda)) => {
                format!(
                    "the period is at most {}, but with c = 0 this modulus allows {}",
                    spell(period),
                    spell(lambda.into())
                )
            }
            _ => "the period is short".into(),
        };
        let reason = if a == 0 {
            "a = 0 sends every state to 0".into()
        } else if !self.m.is_coprime_to(a) {
            format!("a = {a} and m must be coprime, but their gcd is {}", self.m.gcd(a))
        } else if self.m.is_power_of_two() && self.m.bits() > 3 {
            format!("a mod 8 must be 3 or 5, but it is {}", a % 8)
        } else if is_prime(self.m.max() + 1) {
            format!("a = {a} is not a primitive root of the prime m")
        } else {
            format!("a = {a} does not have the greatest order modulo m")
        };
        vec![period, reason]
    }

    /// 2^k written for 2^k - 1 or the reverse, if the other one passes.
    fn mistyped_modulus(&self) -> Option<Modulus> {
        let is_good = |m: &Modulus| {
            let merit = Spectrum::of(m, self.map).merit();
            merit >= self.options.min_merit && !self.warns_of(m, self.map.a, merit)
        };
        modulus_meant(&self.m, self.map, self.options.output).filter(is_good)
    }
}
