//! The participants' languages, after gettext: the code holds the English text, which is also its
//! key in the catalogues of `locales/`, and the language in force belongs to the thread.

mod catalogue;
mod choice;

pub use catalogue::{filled, load, loaded, marked, translate};
pub use choice::{Language, current, set, speaking, with_decimal_mark};

/// A text in the language in force, with a value for each of its `{name}`s.
macro_rules! tr {
    ($english:literal) => {
        $crate::language::translate($english)
    };
    ($english:literal, $($name:ident $(= $value:expr)?),+ $(,)?) => {
        $crate::language::filled(
            $english,
            &[$((stringify!($name), &$crate::language::tr!(@value $name $($value)?))),+],
        )
    };
    (@value $name:ident) => { &$name };
    (@value $name:ident $value:expr) => { &$value };
}
pub(crate) use tr;
