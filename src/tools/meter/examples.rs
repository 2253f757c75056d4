//! Example calibrations.

use crate::language::marked;
use crate::study::example::Example;

pub const EXAMPLES: [Example; 2] = [TWO_POINT, READ_IN_PH];

const TWO_POINT: Example = Example {
    title: marked("Two-point calibration (synthetic)"),
    notes: marked("Synthetic readings in millivolts."),
    tables: &[],
    settings: &[
        ("scale", "mv"),
        ("certified@Standard 1", "4.005"),
        ("certified-expanded@Standard 1", "0.010"),
        ("readings@Standard 1", "174.6 174.8 174.7"),
        ("temperature-coefficient@Standard 1", "0.0012"),
        ("certified@Standard 2", "9.180"),
        ("certified-expanded@Standard 2", "0.010"),
        ("readings@Standard 2", "-128.3 -128.5 -128.2"),
        ("temperature-coefficient@Standard 2", "-0.0082"),
        ("readings@Sample", "6.7 6.9 6.6 6.8 6.7"),
        ("resolution", "0.1"),
        ("drift", "0.3"),
        ("temperature-limit", "0.5"),
        ("junction", "0.005"),
    ],
};

const READ_IN_PH: Example = Example {
    title: marked("Three standards, read in pH (synthetic)"),
    notes: marked("Synthetic readings of a meter that shows pH."),
    tables: &[],
    settings: &[
        ("scale", "ph"),
        ("standards", "3"),
        ("certified@Standard 1", "4.005"),
        ("certified-expanded@Standard 1", "0.02"),
        ("readings@Standard 1", "4.01 4.00"),
        ("certified@Standard 2", "6.865"),
        ("certified-expanded@Standard 2", "0.02"),
        ("readings@Standard 2", "6.88 6.87"),
        ("certified@Standard 3", "9.180"),
        ("certified-expanded@Standard 3", "0.02"),
        ("readings@Standard 3", "9.17 9.18"),
        ("readings@Sample", "7.42 7.41 7.43"),
        ("resolution", "0.01"),
        ("drift", "0.01"),
        ("temperature-limit", "1"),
        ("junction", "0.01"),
    ],
};
