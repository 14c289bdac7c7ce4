//! Macros for the many forms of an operator that the traits of fields and groups ask for.

/// Implements an operator and its assignment, for a right side by value and by both kinds of reference. The
/// body gets a mutable reference to the left side, and a reference to the right.
macro_rules! operator {
    ([$($generics:tt)*] $left:ty, $right:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
        |$a:ident, $b:ident| $body:expr) => {
        operator!(@one [$($generics)*] $left, $right, &$right, $Op::$op, $Assign::$assign, |$a, $b| $body);
        operator!(@one [$($generics)*] $left, $right, &mut $right, $Op::$op, $Assign::$assign, |$a, $b| $body);
        operator!(@one [$($generics)*] $left, $right, $right, $Op::$op, $Assign::$assign, |$a, $b| $body);
    };
    (@one [$($generics:tt)*] $left:ty, $right:ty, $passed:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
        |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> core::ops::$Assign<$passed> for $left {
            #[inline(always)]
            #[allow(clippy::suspicious_op_assign_impl)]
            fn $assign(&mut self, other: $passed) {
                let ($a, $b): (&mut Self, &$right) = (self, &other);
                $body;
            }
        }

        impl<$($generics)*> core::ops::$Op<$passed> for $left {
            type Output = Self;

            #[inline(always)]
            fn $op(mut self, other: $passed) -> Self {
                core::ops::$Assign::$assign(&mut self, other);
                self
            }
        }
    };
}

/// Implements `Sum` or `Product`, over values and over references.
macro_rules! fold {
    ([$($generics:tt)*] $type:ty, $Fold:ident::$fold:ident, $start:expr, $op:tt) => {
        impl<$($generics)*> core::iter::$Fold for $type {
            fn $fold<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold($start, |a, b| a $op b)
            }
        }

        impl<'a, $($generics)*> core::iter::$Fold<&'a Self> for $type {
            fn $fold<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.fold($start, |a, b| a $op b)
            }
        }
    };
}

/// Implements negation. The body gets the value, and returns its opposite.
macro_rules! negation {
    ([$($generics:tt)*] $type:ty, |$a:ident| $body:expr) => {
        impl<$($generics)*> core::ops::Neg for $type {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                let $a = self;
                $body
            }
        }
    };
}
