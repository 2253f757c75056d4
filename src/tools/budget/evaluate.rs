//! From the model's text and the table of inputs to the budget.

use indexmap::{IndexMap, IndexSet};

use super::advice::advise;
use super::copula::Weakened;
use super::description::INPUTS;
use super::fields::*;
use super::results::Results;
use super::{correlations, inputs};
use crate::stats::Measured;
use crate::study::coverage::Coverage;
use crate::study::effort::Effort;
use crate::study::reading::{Range, Read, Reader, Rows, Scope, gather};
use crate::uncertainty::budget::Budget;
use crate::uncertainty::expression::spelling;
use crate::uncertainty::expression::{Mistake, Parsed, atomic_weight_name, parse};
use crate::uncertainty::kragten::Kragten;
use crate::uncertainty::molar_mass::AtomicWeight;
use crate::uncertainty::poles::divides_by_zero;
use crate::uncertainty::{Component, Input, Model, Shape};

const MOST_INTERMEDIATES: usize = 100;

/// How much of a faulty line is shown on each side of the fault, in characters.
const SHOWN_BEFORE: usize = 30;
const SHOWN_AFTER: usize = 20;

struct Settings {
    model: String,
    unit: String,
    coverage: Coverage,
    correlations: String,
    effort: Effort,
    draws_on: bool,
}

pub fn evaluate(reader: &Reader) -> Read<Results> {
    let settings = Settings::read(reader);
    let mut inputs = inputs::read(&Rows::required(reader, &INPUTS)?)?;

    let parsed = parse_model(reader, &settings.model, &inputs)?;
    inputs.extend(atomic_weights(reader, &parsed.elements)?);
    let correlations = correlations::read(reader, &settings.correlations, &inputs)?;

    let model = Model {
        program: parsed.program,
        inputs,
        correlations,
    };
    let budget = reader.accept(Budget::of(&model))?;

    let results = Results {
        intermediates: intermediates(&model, parsed.named, parsed.result_name.as_deref()),
        name: parsed.result_name.unwrap_or("y".into()),
        unit: settings.unit,
        echo: parsed.echo,
        k: settings.coverage.k(budget.dof),
        weakened: Weakened::of(&model, &budget),
        has_pole: divides_by_zero(&model),
        draws_on: settings.draws_on,
        kragten: Kragten::of(&model),
        model,
        budget,
        effort: settings.effort,
    };
    advise(reader, &results);
    Ok(results)
}

impl Settings {
    fn read(reader: &Reader) -> Self {
        Self {
            model: reader.lines(&MODEL),
            unit: reader.text(&UNIT).unwrap_or_default(),
            coverage: Coverage::read(reader),
            correlations: reader.lines(&CORRELATIONS),
            effort: Effort::read(reader, "1000000", f64::from(MOST_DRAWS)),
            draws_on: reader.flag(&DRAW_ON),
        }
    }
}

fn parse_model(reader: &Reader, text: &str, inputs: &[Input]) -> Read<Parsed> {
    if text.is_empty() {
        return Err(
            reader.wait_for("Type the model: a formula of the inputs, such as “c = m / (M × V)”.")
        );
    }

    let names = inputs.iter().map(|input| spelling(&input.name)).collect();
    parse(text, &names)
        .map_err(|mistake| reader.object(&MODEL, Scope::Study, &pointed_out(text, &mistake)))
}

/// The reason, then the line with a mark under the character.
fn pointed_out(text: &str, mistake: &Mistake) -> String {
    let before: String = text.chars().take(mistake.at).collect();
    let line = before.matches('\n').count() + 1;
    let start = before.rsplit('\n').next().unwrap_or_default();
    let rest = text[before.len()..].split('\n').next().unwrap_or_default();

    let column = start.chars().count();
    let mut shown: String = start
        .chars()
        .skip(column.saturating_sub(SHOWN_BEFORE))
        .collect();
    shown.extend(rest.chars().take(SHOWN_AFTER));
    let indent = " ".repeat(column.min(SHOWN_BEFORE));

    format!(
        "line {line}, character {}: {}\n{shown}\n{indent}▲",
        column + 1,
        mistake.reason
    )
}

fn atomic_weights(reader: &Reader, elements: &IndexSet<String>) -> Read<Vec<Input>> {
    gather(
        elements
            .iter()
            .map(|element| atomic_weight(reader, element)),
    )
}

fn atomic_weight(reader: &Reader, element: &str) -> Read<Input> {
    let usual = AtomicWeight::of(element);
    let usual_value = usual.map(|usual| usual.value.to_string());
    let usual_half_width = usual.map(|usual| usual.half_width.to_string());

    let scope = Scope::Of(element);
    let value = reader.number_or(
        &ATOMIC_WEIGHT,
        scope,
        Range::Positive,
        usual_value.as_deref(),
    );
    let half_width = reader.number_or(
        &ATOMIC_HALF_WIDTH,
        scope,
        Range::NotNegative,
        usual_half_width.as_deref(),
    );

    let name = atomic_weight_name(element);
    let (Some(value), Some(half_width)) = (value?, half_width?) else {
        let cause =
            format!("none is built in. Enter it with its limits, or add an input named {name}.");
        return Err(reader.object(&ATOMIC_WEIGHT, scope, &cause));
    };

    let limits = Component::within("", Shape::Rectangular, half_width);
    Ok(Input::new(name, "g/mol", value, vec![limits]))
}

/// `steps` are those of the model's named lines.
fn intermediates(
    model: &Model,
    mut steps: IndexMap<String, usize>,
    result_name: Option<&str>,
) -> IndexMap<String, Measured> {
    steps.retain(|name, _| Some(name.as_str()) != result_name);
    steps.truncate(MOST_INTERMEDIATES);

    let budgets = Budget::of_steps(model, steps.values().copied());
    let mut intermediates = IndexMap::new();
    for (name, budget) in steps.keys().zip(budgets) {
        if let Ok(budget) = budget {
            intermediates.insert(name.clone(), budget.result);
        }
    }
    intermediates
}
