//! The atomic weights that a chemical formula brings into a model.

pub struct AtomicWeight {
    pub element: &'static str,
    pub value: f64,
    /// Of a rectangular distribution.
    pub half_width: f64,
}

/// C, H, O and K are QUAM example A2's; the others are IUPAC's standard atomic weights.
pub const ATOMIC_WEIGHTS: [AtomicWeight; 8] = [
    AtomicWeight::new("C", 12.0107, 0.0008),
    AtomicWeight::new("H", 1.00794, 0.00007),
    AtomicWeight::new("O", 15.9994, 0.0003),
    AtomicWeight::new("K", 39.0983, 0.0001),
    AtomicWeight::new("Na", 22.989_769_28, 0.000_000_02),
    AtomicWeight::new("P", 30.973_761_998, 0.000_000_005),
    AtomicWeight::new("Cl", 35.4515, 0.0055),
    AtomicWeight::new("B", 10.8135, 0.0075),
];

impl AtomicWeight {
    pub fn of(element: &str) -> Option<&'static Self> {
        ATOMIC_WEIGHTS
            .iter()
            .find(|weight| weight.element == element)
    }

    const fn new(element: &'static str, value: f64, half_width: f64) -> Self {
        Self {
            element,
            value,
            half_width,
        }
    }
}
