//! Known values recomputed through the tools' own code, and the record that this gives.

mod case;
mod check;
mod independent;
mod method;
mod record;

pub use case::{Basis, Case, Suite, example, typed};
pub use check::{Check, Recomputed};
pub use independent::Independent;
pub use method::Method;
pub use record::Record;
