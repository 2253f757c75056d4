//! "How this was calculated" for a budget.

use crate::report::{Block, Step, format};
use crate::tools::budget::results::Results;
use crate::uncertainty::monte_carlo::MonteCarlo;

const MOST_TERMS: usize = 12;

pub fn of(results: &Results, drawn: Option<&MonteCarlo>) -> Vec<Block> {
    let standard = Step::new("Standard uncertainties")
        .source("JCGM 100, §4.2 and §4.3")
        .line(
            "A half-width a gives a/√3 (rectangular), a/√6 (triangular) or a/√2 (arcsine); n \
             readings give s/√n.",
        );

    let mut steps = vec![standard, first_order(results), expanded(results)];
    steps.extend(drawn.map(verdict));
    steps.into_iter().map(Block::from).collect()
}

fn first_order(results: &Results) -> Step {
    let contributing = results
        .budget
        .contributions
        .iter()
        .filter(|&&term| term != 0.0);
    let mut terms = Vec::new();
    for term in contributing.take(MOST_TERMS) {
        terms.push(format!("{}²", format::uncertainty(term.abs())));
    }

    let has_more = terms.len() == MOST_TERMS || !results.model.correlations.pairs.is_empty();
    if terms.is_empty() {
        terms.push("0".into());
    }
    if has_more {
        terms.push("…".into());
    }

    let u = format::significant(results.budget.result.u, 3);
    Step::new("First order, with exact derivatives")
        .source("JCGM 100, §5")
        .line("u² = Σ(cᵢuᵢ)² + 2 Σ cᵢcⱼuᵢuⱼrᵢⱼ")
        .line(format!("u = √({}) = {u}", terms.join(" + ")))
}

fn expanded(results: &Results) -> Step {
    let budget = &results.budget;
    let dof = format::dof(budget.dof);
    let k = format::significant(results.k, 3);
    let u = format::significant(budget.result.u, 3);
    let expanded = format::uncertainty(results.k * budget.result.u);

    Step::new("Expanded uncertainty")
        .source("JCGM 100, §6 and Annex G")
        .line(format!("ν = u⁴ / Σ((cᵢuᵢ)⁴/νᵢ) = {dof}"))
        .line(format!("U = k u = {k} × {u} = {expanded}"))
}

fn verdict(drawn: &MonteCarlo) -> Step {
    let low = format::uncertainty((drawn.first_order.low - drawn.symmetric.low).abs());
    let high = format::uncertainty((drawn.first_order.high - drawn.symmetric.high).abs());
    let tolerance = format::significant(drawn.tolerance, 1);

    Step::new("Monte Carlo's verdict")
        .source("JCGM 101, §8")
        .line(format!(
            "The ends of the two 95 % intervals differ by {low} and {high}; the tolerance is \
             {tolerance}."
        ))
}
