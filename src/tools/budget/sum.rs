//! A budget with no model: the result is Σ cᵢxᵢ, with the table's sensitivities.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::fields::RESULT_VALUE;
use super::inputs::{self, Inputs, Sizes, sources};
use super::totals::Totals;
use crate::layout::change::Change;
use crate::layout::role::Role;
use crate::layout::si;
use crate::report::format;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Range, Read, Row, Rows, Scope, listed};
use crate::uncertainty::expression::spelling;
use crate::uncertainty::recorder::Recorder;
use crate::uncertainty::{Input, Model};

const MOST_SHOWN: usize = 12;

pub struct Sum {
    /// As yet without correlations.
    pub model: Model,
    pub echo: String,
    /// Whether the table gives its inputs' values.
    pub has_estimates: bool,
    /// Whether the result has one.
    pub has_value: bool,
}

/// By the key of each input. None where the table states none.
type Sensitivities = IndexMap<String, Option<f64>>;

pub fn read(rows: &Rows) -> Read<Sum> {
    rows.require(&[&[Role::Name]])?;
    let given_value = rows.reader.number(&RESULT_VALUE, Scope::Study, Range::Any);
    let sizes = sources::sizes_without_values(rows);
    if sizes.is_none() {
        ask_if_values_are_sizes(rows)?;
    }

    if sizes == Some(Sizes::InValueColumn) {
        rows.reader
            .remark("Beside a divisor, each value counts as the size that it divides.");
    }

    let mut inputs = Inputs::new();
    let mut sensitivities = Sensitivities::new();
    let mut name = "";
    let mut totals = Totals::new(rows);
    for row in rows.iter() {
        if !totals.is_source(&row).unwrap_or(false) {
            continue;
        }

        // A row without a name adds to the input above it. A faulty one does not stop the others.
        name = row
            .text(Role::Name)
            .or(sizes.and(row.text(Role::Component)))
            .unwrap_or(name);
        let key = match sizes {
            Some(sizes) => add_source(&row, name, sizes, &mut inputs),
            None => {
                inputs::add(&row, name, Sizes::Checked, &mut inputs).map(|()| Some(spelling(name)))
            }
        };
        if let Ok(Some(key)) = key {
            let u = inputs[&key]
                .components
                .last()
                .map_or(0.0, |component| component.u);
            let sensitivity = sensitivities.entry(key).or_default();
            _ = take_sensitivity(&row, sensitivity);
            totals.add(u * sensitivity.unwrap_or(1.0));
        }
        inputs::check_count(rows, &inputs)?;
    }
    rows.reader.sound()?;

    if inputs.is_empty() {
        return Err(rows
            .reader
            .refuse("No row of the table has a size. Check its columns' roles."));
    }
    check_default_sensitivities(rows, &inputs, &sensitivities)?;

    check_prefixes(rows, &inputs, &sensitivities)?;

    let given_value = given_value?.or(totals.result.filter(|_| sizes.is_none()));
    if sizes.is_none() && given_value.is_none() {
        rows.reader.warn(
            "There is no model, so the result is the sum of the values, each times its \
             sensitivity. Unless that is what was measured, type the model or the result's value.",
        );
    }

    let factors = Vec::from_iter(sensitivities.values().map(|own| own.unwrap_or(1.0)));
    let inputs = inputs::finished(inputs);
    Ok(Sum {
        echo: echo(&inputs, &factors, sizes.is_none()),
        model: model(inputs, &factors, given_value),
        has_estimates: sizes.is_none(),
        has_value: sizes.is_none() || given_value.is_some(),
    })
}

/// Where nothing else gives a size, "Value" may.
fn ask_if_values_are_sizes(rows: &Rows) -> Read<()> {
    let has_sizes = [
        Role::Standard,
        Role::HalfWidth,
        Role::Expanded,
        Role::LowerLimit,
    ]
    .into_iter()
    .any(|role| rows.is_used(role));
    let Some(column) = rows.sheet.column(Role::Value) else {
        return Ok(());
    };
    if has_sizes
        || rows
            .sheet
            .cells(column)
            .any(|cell| cell.contains(['(', '±', ' ']))
    {
        return Ok(());
    }

    let name = rows.sheet.column_name(column);
    let answers = [
        (Role::HalfWidth, "limits, or expanded ones"),
        (Role::Standard, "standard ones"),
    ]
    .map(|(role, kind)| {
        let change = Change::Role { column, role };
        Action::in_table(
            format!("They are uncertainties: {kind}"),
            rows.kind.key,
            [change],
        )
    });
    let place = Place::Column {
        table: rows.kind.key.into(),
        column,
    };
    let message = format!(
        "No column gives a size. Are the numbers in {name} the sizes of the uncertainties? If they \
         are the inputs' values, add a column of sizes."
    );
    Err(rows.reader.ask(place, message, answers.into()))
}

/// Its key, unless the row is no source. Two sources of one name stay two.
fn add_source(row: &Row, name: &str, sizes: Sizes, inputs: &mut Inputs) -> Read<Option<String>> {
    let mut own_name = name.to_owned();
    if name.is_empty() || inputs.contains_key(&spelling(name)) {
        own_name = format!("{name} ({})", row.place()).trim().into();
    }

    let Some(input) = sources::input(row, &own_name, sizes)? else {
        return Ok(None);
    };
    inputs.insert(spelling(&own_name), input);
    Ok(Some(spelling(&own_name)))
}

fn take_sensitivity(row: &Row, known: &mut Option<f64>) -> Read<()> {
    // A contribution that stands alone has been through its sensitivity.
    let own = if inputs::has_only_contribution(row) {
        Some(1.0)
    } else {
        row.number(Role::Sensitivity, Range::Any)?
    };

    if own.is_some() && known.is_some() && own != *known {
        return Err(row.reject_as(
            Role::Sensitivity,
            "differs from this input's in an earlier row.",
        ));
    }
    *known = known.or(own);
    Ok(())
}

/// A sensitivity of 1 cannot serve two units.
fn check_default_sensitivities(rows: &Rows, inputs: &Inputs, stated: &Sensitivities) -> Read<()> {
    let reader = rows.reader;
    let lacking = inputs.iter().filter(|(key, _)| stated[*key].is_none());
    let lacking: Vec<&Input> = lacking.map(|(_, input)| input).collect();

    let mut units: BTreeSet<&str> = lacking.iter().map(|input| input.unit.as_str()).collect();
    if !units.contains("%") {
        units.remove("");
    }
    if units.len() > 1 {
        return Err(reader.wait_for(
            "The inputs are in several units, so they cannot simply be added. Type the model, a \
             formula such as “c = m / (M × V)”, or give each row its sensitivity.",
        ));
    }

    if !rows.is_used(Role::Sensitivity) {
        reader.remark("The table has no sensitivities, so each is 1.");
    } else if !lacking.is_empty() {
        let names = listed(lacking.iter().map(|input| &input.name));
        reader.warn(format!(
            "There is no sensitivity for {names}, so it was taken as 1."
        ));
    }
    Ok(())
}

/// One sensitivity cannot serve both grams and milligrams.
fn check_prefixes(rows: &Rows, inputs: &Inputs, stated: &Sensitivities) -> Read<()> {
    let sized = inputs
        .iter()
        .map(|(key, input)| (input, stated[key].unwrap_or(1.0).abs()));
    let sized: Vec<(&Input, f64)> = sized.collect();

    for (position, (input, sensitivity)) in sized.iter().enumerate() {
        for (other, others) in &sized[..position] {
            let factor = si::conversion(&input.unit, &other.unit);
            if others == sensitivity && factor.is_some_and(|factor| factor != 1.0) {
                return Err(rows.reader.refuse(format!(
                    "{} is in {} and {} in {}, with the same sensitivity. Units are not converted: \
                     give both in one unit, or put the factor into a sensitivity.",
                    other.name, other.unit, input.name, input.unit
                )));
            }
        }
    }
    Ok(())
}

fn model(inputs: Vec<Input>, factors: &[f64], given_value: Option<f64>) -> Model {
    let own_value: f64 = inputs
        .iter()
        .zip(factors)
        .map(|(input, c)| c * input.value)
        .sum();

    let recorder = Recorder::default();
    let mut total = recorder.constant(given_value.map_or(0.0, |given| given - own_value));
    for (input, &factor) in recorder.inputs(inputs).into_iter().zip(factors) {
        total = total + input * factor;
    }
    recorder.model(&[total])
}

fn echo(inputs: &[Input], factors: &[f64], has_estimates: bool) -> String {
    if !has_estimates {
        return "Each source adds its standard uncertainty times its sensitivity, in quadrature."
            .into();
    }

    let mut terms = Vec::new();
    for (input, &factor) in inputs.iter().zip(factors).take(MOST_SHOWN) {
        terms.push(match factor {
            1.0 => input.name.clone(),
            _ => format!("{} × {}", format::plain(factor), input.name),
        });
    }
    if inputs.len() > MOST_SHOWN {
        terms.push("…".into());
    }
    format!("y = {}", terms.join(" + "))
}
