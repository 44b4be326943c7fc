//! The thin type that `lfsr!` expands to. It is given the user's step, and the state as bits; the other
//! methods call `Register`, or come from the shell.

/// Defines the struct `$name`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lfsr_type {
    (
        $(#[$attribute:meta])* $visibility:vis struct $name:ident;
        state: $state:ty,
        output: $output:ty,
        // The state is saved as this many integers.
        saved_items: [$item:ty; $len:expr],
        // The blocks below use `$register`, `$self` and `$bits`, so the caller must name them.
        register: const $register:ident = $proved:expr,
        state_to_bits: |$self:ident| $packed:block,
        bits_to_state: |$bits:ident| $unpacked:block,
        next_output: $next_output:block,
        next_u64: $next_u64:block,
        next_u32: $next_u32:block,
        next_native: $native:block,
        native_max: $native_max:expr,
        other_methods: { $($methods:tt)* },
    ) => {
        $(#[$attribute])*
        #[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        $visibility struct $name {
            state: $state,
        }

        // Items from a macro share the caller's scope, so everything here has a full path.
        #[allow(deprecated)]
        const _: () = {
            const $register: &$crate::__private::Register = &$proved;

            impl $name {
                $($methods)*

                /// For a step with no constant term and the full period, this is its characteristic polynomial.
                #[doc(hidden)]
                pub const __POLYNOMIAL: $crate::__private::Vector = $register.polynomial;

                #[inline(always)]
                const fn __bits(&$self) -> $crate::__private::Vector $packed

                #[inline(always)]
                const fn __from_bits($bits: $crate::__private::Vector) -> Self {
                    Self { state: $unpacked }
                }

                #[inline(always)]
                const fn __next_bits(&self) -> $crate::__private::Vector {
                    let mut __copy = Self { state: self.state };
                    __copy.step();
                    __copy.__bits()
                }

                const fn __steps_to(&self, __low: u128, __high: u128) -> bool {
                    self.__next_bits().plus($crate::__private::Vector::new(__low, __high)).is_zero()
                }

                #[inline(always)]
                const fn __check(&self) -> ::core::result::Result<(), $crate::Error> {
                    match $register.check_size(self.__bits()) {
                        ::core::result::Result::Ok(()) => $register.check_moves(self.__bits(), self.__next_bits()),
                        __error => __error,
                    }
                }

                /// Starts from exactly this state.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_new))]
                ///
                /// # Panics
                /// If it has more bits than were declared, or if the step would never change it.
                /// In a `const`, that is a compile error.
                #[inline]
                #[must_use]
                #[track_caller]
                pub const fn new(state: $state) -> Self {
                    $crate::__private::Register::expect(Self { state }.__check());
                    Self { state }
                }

                /// Starts from exactly this state, or returns an error where [`new`](Self::new) would panic.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_try_new))]
                ///
                /// # Errors
                /// If it has more bits than were declared, or if the step would never change it.
                #[inline]
                pub const fn try_new(state: $state) -> ::core::result::Result<Self, $crate::Error> {
                    match (Self { state }).__check() {
                        ::core::result::Result::Ok(()) => ::core::result::Result::Ok(Self { state }),
                        ::core::result::Result::Err(__error) => ::core::result::Result::Err(__error),
                    }
                }

                /// Starts from this state, unless it leads to one that never changes. Then it takes one that the proof found.
                #[inline(always)]
                const fn __unstuck(__start: $crate::__private::Vector) -> Self {
                    if let $crate::__private::Stuck::Within { steps: mut __steps, lively: __lively } = $register.stuck {
                        let mut __end = Self::__from_bits(__start);
                        while __steps > 0 {
                            __end.step();
                            __steps -= 1;
                        }
                        if __end.__bits().plus(__end.__next_bits()).is_zero() {
                            return Self::__from_bits(__lively);
                        }
                    }
                    Self::__from_bits(__start)
                }

                /// Hashes any number to a valid state. Near seeds give unrelated streams.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_seeded))]
                #[inline]
                #[must_use]
                pub const fn seeded(seed: u64) -> Self {
                    Self::__unstuck($register.seeded(seed))
                }

                #[doc(hidden)]
                #[inline]
                pub const fn __start(__seed: $crate::Seed) -> Self {
                    Self::__unstuck($register.started_by(__seed))
                }

                /// Returns the current state.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_state))]
                #[inline]
                #[must_use]
                pub const fn state(&self) -> $state {
                    self.state
                }

                /// Takes one step and returns the new state.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_step))]
                #[inline]
                pub const fn step(&mut self) -> $state {
                    let _ = self.next_output();
                    self.state
                }

                /// Takes one step and returns the declared output.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_next_output))]
                #[inline]
                pub const fn next_output(&mut $self) -> $output $next_output

                /// Returns 64 random bits, from a fixed number of steps. The manual's page "How words are built" has
                /// the rule.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_next_u64))]
                #[inline]
                pub const fn next_u64(&mut $self) -> u64 $next_u64

                /// Returns 32 random bits, from one step.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_next_u32))]
                #[inline]
                pub const fn next_u32(&mut $self) -> u32 $next_u32

                /// Jumps by a polynomial. Each of the next steps changes the state by some XOR, and this applies
                /// the change of step `k` wherever `__changes` has the term `t^k`.
                const fn __jump(&mut self, __changes: $crate::__private::Vector) {
                    let mut __sum = self.__bits();
                    let mut __power = 0;
                    while __power <= __changes.degree() {
                        let __before = self.__bits();
                        self.step();
                        if __changes.has(__power) {
                            __sum = __sum.plus(__before).plus(self.__bits());
                        }
                        __power += 1;
                    }
                    *self = Self::__from_bits(__sum);
                }

                /// Jumps `steps` steps ahead in O(log `steps`).
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_advance))]
                #[inline]
                pub const fn advance(&mut self, steps: u128) {
                    self.__jump($register.changes_ahead(steps));
                }

                /// Jumps `steps` steps back in O(log `steps`).
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_rewind))]
                ///
                /// # Panics
                /// If the step loses bits, which only `allow: short_period` lets through.
                #[inline]
                #[track_caller]
                pub const fn rewind(&mut self, steps: u128) {
                    self.__jump($register.changes_back(steps));
                }

                /// Returns an endless iterator that calls [`step`](Self::step).
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lfsr_states))]
                #[inline]
                pub fn states(&mut self) -> impl ::core::iter::Iterator<Item = $state> {
                    ::core::iter::repeat_with(|| self.step())
                }
            }

            impl $crate::__private::GeneratorCore for $name {
                fn native_max(&self) -> u128 {
                    $native_max
                }

                #[inline]
                fn next_native(&mut $self) -> u128 {
                    let __native: u128 = $native;
                    __native & $native_max
                }

                #[inline(always)]
                fn fill_gain() -> $crate::__private::FillGain {
                    <Self as $crate::__private::Fills>::GAIN
                }

                #[inline(always)]
                fn fill<__T: $crate::__private::Item>(&mut self, out: &mut [__T]) {
                    $crate::__private::Fills::fill(self, out);
                }

                #[inline(always)]
                fn lend_blocks(&mut self, __len: usize, __visit: $crate::__private::BlockVisitor<'_>) -> usize {
                    $crate::__private::Fills::lend_blocks(self, __len, __visit)
                }
            }

            #[diagnostic::do_not_recommend]
            impl $crate::__private::DeclaredOutput for $name {
                type Largest = u128;
                const LARGEST: u128 = $native_max;
            }

            impl $crate::Jump for $name {
                #[inline]
                fn skip_words(&mut self, words: u64) {
                    self.advance(words as u128 * $register.steps_in_word as u128);
                }
            }

            $crate::__if_serde! {
                impl $crate::__private::Numbers for $name {
                    const LEN: usize = $len;

                    fn write(&self) -> impl ::core::iter::Iterator<Item = u128> {
                        ::core::iter::IntoIterator::into_iter($crate::__private::Register::saved::<$item, { $len }>(self.__bits()))
                    }

                    fn read(__numbers: &mut impl ::core::iter::Iterator<Item = u128>) -> ::core::result::Result<Self, $crate::Error> {
                        let __rng = Self::__from_bits($crate::__private::Register::loaded::<$item, { $len }>($crate::__private::Numbers::read(__numbers)?));
                        // A step that loses bits can reach a stuck state from a valid one.
                        if $register.is_reversible { __rng.__check()? } else { $register.check_size(__rng.__bits())? }
                        ::core::result::Result::Ok(__rng)
                    }
                }
            }

            $crate::__shell! {
                generator: $name,
                traits: [Seedable, Rng, SeedableRng],
                saved_name: $register.saved_name(),
            }
        };
    };
}
