//! A budget as JSON.

use serde_json::{Map, Value, json};

use super::results::Results;
use crate::stats::tally::Tally;
use crate::uncertainty::Input;
use crate::uncertainty::kragten::Kragten;
use crate::uncertainty::monte_carlo::MonteCarlo;

pub fn of(results: &Results, tally: Option<&Tally>) -> Value {
    let inputs = &results.model.inputs;
    let drawn = tally.and_then(|tally| results.monte_carlo(tally));

    json!({
        "value": results.has_value.then_some(results.budget.result.value),
        "u": results.budget.result.u,
        "dof": results.finite_dof(),
        "k": results.k,
        "kragten": results.kragten.as_ref().map(|kragten| of_kragten(kragten, inputs)),
        "monte_carlo": drawn.as_ref().map(of_monte_carlo),
    })
}

fn of_kragten(kragten: &Kragten, inputs: &[Input]) -> Value {
    let mut contributions = Map::new();
    for (input, change) in inputs.iter().zip(&kragten.changes) {
        contributions.insert(input.name.clone(), json!(change));
    }
    json!({ "u": kragten.u, "contributions": contributions })
}

fn of_monte_carlo(drawn: &MonteCarlo) -> Value {
    json!({
        "value": drawn.value,
        "u": drawn.u.ok(),
        "symmetric": [drawn.symmetric.low, drawn.symmetric.high],
        "shortest": [drawn.shortest.low, drawn.shortest.high],
        "validates_gum": drawn.validates,
    })
}
