//! Code that the proof cannot follow into the state.

/// How many operations one step may take, counting each pass of a loop.
pub const MAX_OPERATIONS: u32 = 50_000;

/// For syntax that the proof has no rule for.
pub const UNSUPPORTED_SYNTAX: &str = "the proof cannot follow this; move it into a `const fn` outside the step";

/// For a `for` loop that cannot be written as a `while`.
pub const NO_ITERATORS: &str =
    "a `const fn` has no iterators; loop over `a..b`, `(a..b).rev()` or an array, or use `while`";

/// Why a value is no known XOR of the state's bits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "`explain` says what each is")]
pub enum Fault {
    Sum,
    Product,
    Quotient,
    Conjunction,
    Overlap,
    Comparison,
    Choice,
    Count,
    VariableShift,
    LongShift { width: u8 },
    Overflow,
    Index,
    Mismatch,
    PointerWidth,
    VariableLoop,
    UnseenConstant,
    UnseenFunction,
    UnseenMacro,
    Borrowed,
    Unread,
    TooLong,
}

impl Fault {
    /// The refusal, for the `code` at fault.
    pub fn explain(self, code: &str) -> String {
        let nonlinear = |what: &str, help: &str| {
            format!("{what} reaches the state, so the step is not linear and its period cannot be proved\nhelp: {help}")
        };
        let unseen = |help: &str| format!("the state depends on `{code}`, which the macro cannot see\nhelp: {help}");
        match self {
            Self::Sum => {
                nonlinear("the carry of this sum", "write `^` for a sum without carries, or add only in the output")
            }
            Self::Product => nonlinear(
                "this product",
                "multiply only in the output, or a constant by one bit; for `a * x + c`, use `lcg!`",
            ),
            Self::Quotient => nonlinear("this division", "divide only by a power of two, or only in the output"),
            Self::Conjunction => {
                nonlinear("this AND of two of the state's bits", "mask with a constant, and combine taps with `^`")
            }
            Self::Overlap => nonlinear(
                "this OR of bits that overlap",
                "write `^`; or clear one side first, by a mask or by a smaller `bits`",
            ),
            Self::Comparison => nonlinear(
                "this comparison of several bits",
                "test one bit, as in `x & 1 != 0`, or a parity, as in `(x & 0x2d).count_ones() & 1 != 0`",
            ),
            Self::Choice => nonlinear(
                "this choice between varying values",
                "the two sides may differ only by a constant, as in `if out { x ^= 0xb400; }`",
            ),
            Self::Count => nonlinear("this count of bits", "use only its parity, as in `count_ones() & 1`"),
            Self::VariableShift => nonlinear("this shift by a varying distance", "shift the state only by constants"),
            Self::LongShift { width } => {
                format!("this shifts a value of {width} bits too far; shift by 0 to {}, or use a wider type", width - 1)
            }
            Self::Overflow => {
                "this can overflow, which panics in a debug build; write `<<`, `^` or a `wrapping_` method".into()
            }
            Self::Index => "this index is not always within its array; use a constant below the length".into(),
            Self::Mismatch => "the types here differ; convert one with `as`, or test a bit with `!= 0`".into(),
            Self::PointerWidth => {
                "the state would depend on the size of `usize`, which differs between targets; use `u32` or `u64`"
                    .into()
            }
            Self::VariableLoop => {
                "the state depends on a loop or labelled block whose course varies; give it a fixed count, with no early exit".into()
            }
            Self::UnseenConstant => unseen("write its value here, or declare the `const` inside the closure"),
            Self::UnseenFunction => {
                unseen("write it out with `^`, shifts, masks and `as`, or declare the `const fn` inside the closure")
            }
            Self::UnseenMacro => unseen("write its code out; or if it only reads the state, give it a copy from `let`"),
            Self::Borrowed => {
                "the macro cannot see what changes this, once it is lent; assign to it, or lend a copy from `let`"
                    .into()
            }
            Self::Unread => {
                "the macro cannot follow this into the state; use integers, `bool`s, tuples and arrays".into()
            }
            Self::TooLong => format!(
                "the step takes over {MAX_OPERATIONS} operations, counting each pass of a loop; \
                 take fewer passes, or move the output's code into a `const fn` outside"
            ),
        }
    }
}
