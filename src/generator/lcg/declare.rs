//! The thin type that `lcg!` expands to. It is given the methods that step; the others convert the
//! state and call `Spec`, or come from the shell.

/// Defines the struct `$name`, which must already have its `Declared` impl.
#[doc(hidden)]
#[macro_export]
macro_rules! __lcg_type {
    (
        $(#[$attribute:meta])* $visibility:vis struct $name:ident;
        state: $state:ty,
        // Only a `selectable` increment has a field, and only a power-of-two modulus has a distance.
        $(increment_field: $increment:ident,)?
        $(distance_method: $distance:ident,)?
        // All four blocks use this `$self`, so the caller must name it.
        step: |$self:ident| $step:block,
        next_output: $next_output:block,
        next_u64: $next_u64:block,
        next_u32: $next_u32:block,
        other_methods: { $($methods:tt)* },
    ) => {
        $(#[$attribute])*
        #[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        $visibility struct $name {
            state: $state,
            $($increment: $state,)?
        }

        // Items from a macro share the caller's scope, so everything here has a full path.
        #[allow(deprecated)]
        const _: () = {
            const __SPEC: &$crate::__private::Spec = <$name as $crate::__private::Declared>::SPEC;

            impl $name {
                $($methods)*

                /// The declared `m`, `a` and `c`.
                pub const PARAMETERS: $crate::theory::Parameters<'static> = __SPEC.parameters();

                #[inline(always)]
                const fn __at(state: u128) -> Self {
                    Self { state: state as _, $($increment: __SPEC.c as _)? }
                }

                #[inline(always)]
                const fn __c(&self) -> u128 {
                    let _c = __SPEC.c;
                    $(let _c = self.$increment as u128;)?
                    _c
                }

                /// Starts from exactly the state `x0`.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_new))]
                ///
                /// # Panics
                /// If `x0 >= m`, or if `c = 0` and `x0` shares a factor with `m` without
                /// `allow: short_period`. In a `const`, that is a compile error.
                #[inline]
                #[must_use]
                #[track_caller]
                pub const fn new(x0: $state) -> Self {
                    Self::__at($crate::__private::Spec::expect(__SPEC.check_state(x0 as u128), x0 as u128))
                }

                /// Starts from exactly the state `x0`, or returns an error where [`new`](Self::new) would panic.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_try_new))]
                ///
                /// # Errors
                /// If `x0 >= m`, or if `c = 0` and `x0` shares a factor with `m` without `allow: short_period`.
                #[inline]
                pub const fn try_new(x0: $state) -> ::core::result::Result<Self, $crate::Error> {
                    match __SPEC.check_state(x0 as u128) {
                        ::core::result::Result::Ok(()) => ::core::result::Result::Ok(Self::__at(x0 as u128)),
                        ::core::result::Result::Err(error) => ::core::result::Result::Err(error),
                    }
                }

                /// Hashes any number to a valid state. Near seeds give unrelated streams.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_seeded))]
                #[inline]
                #[must_use]
                pub const fn seeded(seed: u64) -> Self {
                    Self::__at(__SPEC.seeded(seed))
                }

                #[doc(hidden)]
                #[inline]
                pub const fn __start(__seed: $crate::Seed) -> Self {
                    let __hash = __seed.block(0);
                    Self { state: __SPEC.state_from(__hash) as _, $($increment: __SPEC.increment_from(__hash) as _)? }
                }

                /// Returns the current state, `X(n)`.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_state))]
                #[inline]
                #[must_use]
                pub const fn state(&self) -> $state {
                    self.state
                }

                /// Takes one step and returns the new state, `X(n+1)`.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_step))]
                #[inline]
                pub const fn step(&mut $self) -> $state $step

                /// Takes one step and returns the textbook `X / m`, always below 1.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_next_fraction))]
                #[inline]
                pub const fn next_fraction(&mut self) -> f64 {
                    __SPEC.fraction(self.step() as u128)
                }

                /// Takes one step and returns its `output`; with none declared, the leading half
                /// of the state's bits.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_next_output))]
                #[inline]
                pub const fn next_output(&mut $self) -> u64 $next_output

                /// Returns 64 random bits, from a fixed number of steps.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_next_u64))]
                #[inline]
                pub const fn next_u64(&mut $self) -> u64 $next_u64

                /// Returns 32 random bits, from a fixed number of steps.
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_next_u32))]
                #[inline]
                pub const fn next_u32(&mut $self) -> u32 $next_u32

                /// Jumps `steps` steps ahead in O(log `steps`).
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_advance))]
                #[inline]
                pub const fn advance(&mut self, steps: u128) {
                    self.state = __SPEC.advance(self.state as u128, self.__c(), steps) as _;
                }

                /// Jumps `steps` steps back in O(log `steps`).
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_rewind))]
                ///
                /// # Panics
                /// If `a` shares a factor with `m`, which only `allow: short_period` lets through.
                #[inline]
                #[track_caller]
                pub const fn rewind(&mut self, steps: u128) {
                    self.state = __SPEC.rewind(self.state as u128, self.__c(), steps) as _;
                }

                $(
                    /// Returns the fewest steps that lead from `self` to `later`, if any do. Only a
                    /// power-of-two modulus has this.
                    ///
                    #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_distance))]
                    #[inline]
                    #[must_use]
                    #[track_caller]
                    pub const fn $distance(&self, later: &Self) -> ::core::option::Option<u128> {
                        __SPEC.distance((self.state as u128, self.__c()), (later.state as u128, later.__c()))
                    }
                )?

                $(
                    /// Moves to the sequence with the increment `odd`, keeping the state.
                    ///
                    /// **This does not select an independent stream.** Near increments on one state
                    /// start alike, and stay correlated. Use `stream`, or a `Seed` for each generator.
                    ///
                    #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_with_increment))]
                    ///
                    /// # Panics
                    /// Unless it is odd and below `m`.
                    #[inline]
                    #[must_use]
                    #[track_caller]
                    pub const fn with_increment(self, odd: $state) -> Self {
                        Self { $increment: $crate::__private::Spec::expect(__SPEC.check_increment(odd as u128), odd), ..self }
                    }

                    /// Moves to the sequence with the increment `odd`, keeping the state.
                    ///
                    #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_try_with_increment))]
                    ///
                    /// # Errors
                    /// Unless it is odd and below `m`.
                    #[inline]
                    pub const fn try_with_increment(self, odd: $state) -> ::core::result::Result<Self, $crate::Error> {
                        match __SPEC.check_increment(odd as u128) {
                            ::core::result::Result::Ok(()) => ::core::result::Result::Ok(Self { $increment: odd, ..self }),
                            ::core::result::Result::Err(error) => ::core::result::Result::Err(error),
                        }
                    }

                    /// Returns the increment in use.
                    ///
                    #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_increment))]
                    #[inline]
                    #[must_use]
                    pub const fn increment(&self) -> $state {
                        self.$increment
                    }
                )?

                /// Returns an endless iterator that calls [`step`](Self::step).
                ///
                #[cfg_attr(all(doc, not(doctest)), doc = $crate::__example!(lcg_states))]
                #[inline]
                pub fn states(&mut self) -> impl ::core::iter::Iterator<Item = $state> {
                    ::core::iter::repeat_with(|| self.step())
                }
            }

            impl $crate::__private::Stateful for $name {
                #[inline(always)]
                fn state_and_increment(&self) -> (u128, u128) {
                    (self.state as u128, self.__c())
                }

                #[inline(always)]
                fn set_state(&mut self, state: u128) {
                    self.state = state as _;
                }
            }

            #[diagnostic::do_not_recommend]
            impl $crate::__private::DeclaredOutput for $name {
                type Largest = u128;
                const LARGEST: u128 = __SPEC.largest_output();
            }

            impl $crate::__private::GeneratorCore for $name {
                fn native_max(&self) -> u128 {
                    __SPEC.native_max()
                }

                #[inline]
                fn next_native(&mut self) -> u128 {
                    if __SPEC.has_output() { self.next_output() as u128 } else { self.step() as u128 }
                }

                #[inline(always)]
                fn fill_gain() -> $crate::__private::FillGain {
                    $crate::__private::lcg_fill_gain::<Self>()
                }

                #[inline(always)]
                fn fill<__T: $crate::__private::Item>(&mut self, out: &mut [__T]) {
                    $crate::__private::fill_lcg(self, out);
                }
            }

            impl $crate::Jump for $name {
                #[inline]
                fn skip_words(&mut self, words: u64) {
                    self.state = __SPEC.skip_words(self.state as u128, self.__c(), words) as _;
                }
            }

            $crate::__if_serde! {
                impl $crate::__private::Numbers for $name {
                    const LEN: usize = 1 $(+ { let $increment = 1; $increment })?;

                    fn write(&self) -> impl ::core::iter::Iterator<Item = u128> {
                        ::core::iter::IntoIterator::into_iter([self.state as u128 $(, self.$increment as u128)?])
                    }

                    fn read(__numbers: &mut impl ::core::iter::Iterator<Item = u128>) -> ::core::result::Result<Self, $crate::Error> {
                        let [state $(, $increment)?]: [u128; _] = $crate::__private::Numbers::read(__numbers)?;
                        __SPEC.check_state(state)?;
                        $(__SPEC.check_increment($increment)?;)?
                        ::core::result::Result::Ok(Self { state: state as _, $($increment: $increment as _)? })
                    }
                }
            }

            $crate::__shell! {
                generator: $name,
                traits: [Seedable, Rng, SeedableRng],
                saved_name: $crate::__private::lcg_saved_name::<$name>(),
            }
        };
    };
}
