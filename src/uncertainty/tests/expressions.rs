//! How a typed model is read, differentiated and run.

use proptest::prelude::*;

use super::parsed;
use crate::stats::random::Stream;
use crate::testing::{assert_close, seeded};
use crate::uncertainty::batch::{Batch, WIDTH};
use crate::uncertainty::expression::Parsed;
use crate::uncertainty::formula;
use crate::uncertainty::program::Program;

#[test]
fn powers_bind_to_the_right_and_tighter_than_minus() {
    let cases = [
        ("-a^2", -9.0, "y = −(a^2)"),
        ("b^a^b", 512.0, "y = b^(a^b)"),
        ("a/b*b", 3.0, "y = (a / b) × b"),
        ("s = a − b\nt = 4 ÷ s × b²", 16.0, "t = (4 / s) × b^2"),
    ];

    for (text, value, last_line) in cases {
        let Parsed { program, echo, .. } = parsed(text).unwrap();
        assert_eq!(program.result(&[3.0, 2.0]), value);
        assert_eq!(echo.last().unwrap(), last_line);
    }
}

#[test]
fn a_mistake_is_placed_at_its_character() {
    let cases = [
        ("γ * A", 4, "did you mean “a”"),
        ("2 a", 2, "operator"),
        ("(a + b", 0, "never closed"),
        ("log(a)", 0, "ln"),
        ("0,5", 1, "point"),
        ("molar_mass(\"Na2x\")", 15, "formula"),
        ("a +", 3, "ends"),
    ];

    for (text, at, words) in cases {
        let mistake = parsed(text).unwrap_err();
        assert_eq!(mistake.at, at, "{text}");
        assert!(mistake.reason.contains(words), "{text}: {mistake:?}");
    }
}

fn nested(depth: usize) -> String {
    format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn the_limits_on_length_and_nesting_hold() {
    assert!(parsed(&nested(100)).is_ok());
    assert!(parsed(&nested(101)).is_err());
    assert!(parsed(&"-".repeat(19_000)).is_err());

    assert!(parsed(&("a/".repeat(9_999) + "a")).is_ok());
    assert!(parsed(&("a/".repeat(10_000) + "a")).is_err());
}

#[test]
fn borax_counts_its_water_of_crystallisation() {
    let atoms = formula::atoms("Na₂B4O5(OH)4·8H2O").unwrap();

    let counts = ["Na", "B", "O", "H"].map(|element| atoms[element]);
    assert_eq!(counts, [2.0, 4.0, 17.0, 20.0]);
}

/// Smooth formulas whose every part stays within its domain.
fn formula() -> impl Strategy<Value = String> {
    let forms = [
        "(# + @)",
        "(# - @)",
        "(# * @)",
        "(# / (2 + cos(@)))",
        "((2 + sin(#)) ^ tanh(@))",
        "sqrt(1 + #²)",
        "ln(3 + atan(#))",
        "lg(cosh(sin(#)))",
        "exp(-#^2)",
        "asin(tanh(#) / 2)",
        "acos(sin(#) / 2)",
        "tan(cos(#))",
        "sinh(sin(#))",
        "abs(cos(#) - 2)",
    ];

    let leaves = prop::sample::select(vec!["a", "b", "γ", "1.5"]).prop_map(String::from);
    leaves.prop_recursive(4, 24, 2, move |inner| {
        let parts = (prop::sample::select(forms.to_vec()), inner.clone(), inner);
        parts.prop_map(|(form, first, second)| form.replace('#', &first).replace('@', &second))
    })
}

fn central_difference(program: &Program, point: [f64; 3], input: usize) -> f64 {
    let mut above = point;
    above[input] += 1e-6;
    let mut below = point;
    below[input] -= 1e-6;

    (program.result(&above) - program.result(&below)) / 2e-6
}

proptest! {
    #![proptest_config(seeded(512))]
    #[test]
    fn derivatives_agree_with_finite_differences(
        text in formula(),
        point in prop::array::uniform3(-1.5..1.5_f64),
    ) {
        let program = parsed(&text).unwrap().program;
        let derivatives = program.derivatives(&program.values(&point), program.outputs[0], 3);

        for (input, exact) in derivatives.into_iter().enumerate() {
            let difference = central_difference(&program, point, input);
            assert_close(exact, difference, 1e-6 * (1.0 + exact.abs()));
        }
    }

    #[test]
    fn a_batch_gives_the_bits_of_one_draw_at_a_time(
        first in formula(),
        last in formula(),
        seed: u64,
    ) {
        let text = format!("s = {first}\nunused = a\ns * s - s / ({last})");
        let Parsed { mut program, named, .. } = parsed(&text).unwrap();
        program.outputs.push(named["s"]);

        let mut inputs = vec![0.0; 3 * WIDTH];
        Stream::new(seed, 0).fill_symmetric(&mut inputs);

        let batch = Batch::of(&program);
        for (draws, &step) in batch.run(&inputs, &mut batch.new_rows()).zip(&program.outputs) {
            for (draw, value) in draws.iter().enumerate() {
                let point = [0, 1, 2].map(|input| inputs[input * WIDTH + draw]);
                prop_assert_eq!(value.to_bits(), program.values(&point)[step].to_bits());
            }
        }
    }

    #[test]
    fn any_text_gives_a_program_or_a_placed_mistake(
        text in "(\\PC|[ab()+*/^=\"#;\n.e1²-]|molar_mass\\(\"|sqrt\\(|H2|\"\\)){0,40}",
    ) {
        match parsed(&text) {
            Ok(model) => prop_assert_eq!(model.program.outputs.len(), 1),
            Err(mistake) => prop_assert!(mistake.at <= text.chars().count()),
        }
    }
}
