//! What an analyst should know about a budget before trusting it.

use super::results::Results;
use crate::stats::distribution::coverage_factor_95;
use crate::study::reading::{Reader, listed};
use crate::uncertainty::{Model, Shape};

pub fn advise(reader: &Reader, results: &Results) {
    warn_of_unused_inputs(reader, &results.model);
    warn_of_coverage(reader, results);

    if has_correlated_shapes(&results.model) {
        reader.remark(
            "Correlated inputs that are not normal are drawn through a Gaussian copula, so their \
             correlation in Monte Carlo is a little weaker than stated.",
        );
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
    let Some(dof) = results.budget.dof else {
        reader.warn(
            "There are no effective degrees of freedom: Welch–Satterthwaite does not hold for \
             correlated inputs with finite degrees of freedom. The first-order interval is taken \
             as normal.",
        );
        return;
    };

    let k = results.k;
    if dof.is_finite() && k < 0.95 * coverage_factor_95(dof) {
        reader.warn(format!(
            "With {dof:.1} effective degrees of freedom, k = {k} covers less than 95 %. Take k \
             from Student's t."
        ));
    }
}

/// Whether a correlated input has a component that is not normal.
fn has_correlated_shapes(model: &Model) -> bool {
    let correlated = model.correlations.members.iter();
    let mut components = correlated.flat_map(|&input| &model.inputs[input].components);
    components.any(|part| part.shape != Shape::Normal || part.is_student())
}
