//! From the model's text and the table of inputs to the budget.

use indexmap::{IndexMap, IndexSet};

use super::advice::advise;
use super::copula::Weakened;
use super::description::INPUTS;
use super::fields::*;
use super::results::Results;
use super::{correlations, inputs, sum};
use crate::layout::role::Role;
use crate::stats::Measured;
use crate::study::coverage::Coverage;
use crate::study::effort::Effort;
use crate::study::reading::{Range, Read, Reader, Rows, Scope, gather};
use crate::uncertainty::budget::Budget;
use crate::uncertainty::correlation::Correlations;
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
    unit: Option<String>,
    coverage: Coverage,
    correlations: String,
    effort: Effort,
    draws_on: bool,
}

/// The model, as its text or else its table states it.
struct Stated {
    model: Model,
    name: Option<String>,
    /// Of the result, where the table tells.
    unit: &'static str,
    /// The steps of its named lines.
    named: IndexMap<String, usize>,
    echo: Vec<String>,
    has_estimates: bool,
    has_value: bool,
}

pub fn evaluate(reader: &Reader) -> Read<Results> {
    let settings = Settings::read(reader);
    let rows = Rows::required(reader, &INPUTS)?;
    let mut stated = if settings.model.is_empty() {
        without_model(&rows)?
    } else {
        with_model(&rows, &settings.model)?
    };

    stated.model.correlations =
        correlations::read(reader, &settings.correlations, &stated.model.inputs)?;
    let model = stated.model;
    let budget = reader.accept(Budget::of(&model))?;

    let results = Results {
        intermediates: intermediates(&model, stated.named, stated.name.as_deref()),
        name: stated.name.unwrap_or("y".into()),
        unit: settings.unit.unwrap_or(stated.unit.into()),
        echo: stated.echo,
        has_estimates: stated.has_estimates,
        has_value: stated.has_value,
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
            unit: reader.text(&UNIT),
            coverage: Coverage::read(reader),
            correlations: reader.lines(&CORRELATIONS),
            effort: Effort::read(reader, "1000000", f64::from(MOST_DRAWS)),
            draws_on: reader.flag(&DRAW_ON),
        }
    }
}

fn with_model(rows: &Rows, text: &str) -> Read<Stated> {
    let reader = rows.reader;
    let mut inputs = inputs::read(rows)?;
    let parsed = parse_model(reader, text, &inputs)?;
    inputs.extend(atomic_weights(reader, &parsed.elements)?);

    if rows.is_used(Role::Sensitivity) {
        reader.remark("The sensitivities come from the model. Those of the table are not used.");
    }
    Ok(Stated {
        model: Model {
            program: parsed.program,
            inputs,
            correlations: Correlations::default(),
        },
        name: parsed.result_name,
        unit: "",
        named: parsed.named,
        echo: parsed.echo,
        has_estimates: true,
        has_value: true,
    })
}

fn without_model(rows: &Rows) -> Read<Stated> {
    let sum = sum::read(rows)?;
    let is_relative =
        !rows.is_used(Role::Sensitivity) && sum.model.inputs.iter().all(|input| input.unit == "%");

    if is_relative && sum.has_value && !sum.has_estimates {
        let cause =
            "the sizes are in per cent. Give each a sensitivity of a hundredth of this value.";
        return Err(rows.reader.object(&RESULT_VALUE, Scope::Study, cause));
    }
    Ok(Stated {
        model: sum.model,
        name: None,
        unit: if is_relative { "%" } else { "" },
        named: IndexMap::new(),
        echo: vec![sum.echo],
        has_estimates: sum.has_estimates,
        has_value: sum.has_value,
    })
}

fn parse_model(reader: &Reader, text: &str, inputs: &[Input]) -> Read<Parsed> {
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
