//! What an analyst should know about a budget before trusting it.

use super::results::Results;
use crate::stats::distribution::coverage_factor_95;
use crate::study::coverage::Coverage;
use crate::study::reading::{Reader, listed};
use crate::uncertainty::Model;

pub fn advise(reader: &Reader, results: &Results) {
    warn_of_unused_inputs(reader, &results.model);
    warn_of_coverage(reader, results);

    if let Some(weakened) = &results.weakened {
        weakened.remark(reader);
    }
    if results.kragten.is_none() {
        reader.warn(
            "There is no Kragten table, because an input raised by its u leaves the model's \
             domain.",
        );
    }
}

fn warn_of_unused_inputs(reader: &Reader, model: &Model) {
    let mut unused = Vec::new();
    for (input, is_read) in model
        .inputs
        .iter()
        .zip(model.program.reads(model.inputs.len()))
    {
        if !is_read {
            unused.push(&input.name);
        }
    }

    if !unused.is_empty() {
        reader.warn(format!("The model does not use {}.", listed(unused)));
    }
}

fn warn_of_coverage(reader: &Reader, results: &Results) {
    if results.budget.is_dof_approximate {
        reader.remark(
            "The effective degrees of freedom are an approximation: correlated inputs enter \
             Welch–Satterthwaite as one term, with their joint variance and their least degrees of \
             freedom.",
        );
    }

    let dof = results.budget.dof;
    let k = results.k;
    if dof.is_finite() && k < 0.95 * coverage_factor_95(dof) {
        reader.warn(format!(
            "With {dof:.1} effective degrees of freedom, k = {k} covers less than 95 %. Take k \
             from Student's t."
        ));
        reader.suggest(Coverage::take_student());
    }
}
