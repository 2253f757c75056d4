//! "How this was calculated" for a comparison: its first root group, and its first link.

use super::dots_and_bars::with_expanded_u;
use super::model_steps;
use crate::comparison::consistency::Consistency;
use crate::comparison::evaluation::Equivalence;
use crate::comparison::propagation::{InRoot, Propagated};
use crate::comparison::treatment::Treatment;
use crate::comparison::verdict::Criterion;
use crate::comparison::{Link, Method, Uncertainty};
use crate::report::format::{beside, plain, uncertainty, with_u};
use crate::report::{Block, Step};
use crate::tools::compare::fields::INTERVAL;
use crate::tools::compare::results::{GroupView, Results};

pub fn of(results: &Results, found: Option<&Equivalence>) -> Vec<Block> {
    let root = results
        .groups()
        .find(|group| group.is_root())
        .unwrap_or(results.group(0));
    let has_several_groups = results.groups().len() > 1;

    let mut steps = Vec::new();
    steps.extend(root.treatment.consistency.map(consistency));
    steps.push(reference(root));
    steps.push(degree(root, found));
    steps.push(verdict(results));
    steps.extend(results.groups().find_map(link));

    let mut blocks = Vec::new();
    if has_several_groups {
        steps.push(capability(results.evaluation.pools_draws()));
        blocks.push(Block::text(format!(
            "The numbers are those of: {}.",
            root.title()
        )));
    }
    blocks.extend(steps.into_iter().map(Block::from));
    blocks
}

fn consistency(test: Consistency) -> Step {
    let Consistency {
        q,
        dof,
        birge_ratio,
        ..
    } = test;

    Step::new("Consistency")
        .source("CCQM-K17, Annex")
        .line(format!(
            "w = 1/u²; Q = Σw(x − x̄)² = {q:.2}; Birge ratio √(Q/(n − 1)) = √({q:.2}/{dof}) = \
             {birge_ratio:.2}"
        ))
}

fn reference(root: GroupView) -> Step {
    let estimator = root.treatment.estimator;
    let mut step = Step::new(format!("Reference value: {}", estimator.label))
        .source(estimator.source)
        .line(estimator.formula);
    if let Some(fitting) = &root.treatment.fitting {
        step.lines.extend(model_steps::of_reference(fitting));
    }

    let Some(Propagated { estimate, .. }) = root.propagated else {
        return step;
    };
    let reference = if estimate.reference.u.is_finite() {
        with_u(estimate.reference)
    } else {
        plain(estimate.reference.value)
    };

    step.line(match estimate.tau {
        Some(tau) => format!("τ = {}; reference = {reference}", uncertainty(tau)),
        None => format!("reference = {reference}"),
    })
}

fn degree(root: GroupView, found: Option<&Equivalence>) -> Step {
    let step = degree_formula(&root.results.evaluation.method, root.treatment);

    let Some(entry) = root.entries().next() else {
        return step;
    };
    let Some(degree) = entry.degree(found) else {
        return step;
    };

    let reported = entry.given.reported;
    step.line(format!(
        "{}: x = {}, u = {}, so d = {}",
        entry.given.lab,
        plain(reported.value),
        plain(reported.u),
        with_expanded_u(degree)
    ))
}

fn degree_formula(method: &Method, treatment: &Treatment) -> Step {
    let step = Step::new("Degree of equivalence").line(if method.leave_one_out {
        "d = x − the reference of the other laboratories"
    } else {
        "d = x − reference"
    });

    match treatment.uncertainty {
        Uncertainty::OfModel => {
            let model = treatment.estimator.model();
            step.line(model.map_or("", model_steps::of_degree))
                .source(treatment.estimator.source)
        }
        Uncertainty::Independent => step
            .line("U(d) = 2√(u² + u²(reference))")
            .source("CCQM-K17, eq. 18"),
        Uncertainty::Correlated => step
            .line(
                "U(d) = 2√((1 − 2a)(u² + τ²) + u²(reference)), with a the result's share of the \
                 weights",
            )
            .source("Duewer et al. 2014, eq. 2"),
        Uncertainty::Pbmc => {
            let interval = INTERVAL.label_of(method.interval).to_lowercase();
            step.line(format!(
                "Every result is drawn from N(x, u²) and every reference recomputed. d is the \
                 median of the draws; U(d) comes from their 2.5 and 97.5 % points ({interval})."
            ))
            .source("Duewer et al. 2014, eqs. 16 to 19")
        }
        Uncertainty::RandomEffects => step
            .line(
                "τ* is drawn through Q*, each result from N(reference, τ*² + u²), and the \
                 reference refitted. U(d) is the 95th percentile of |x* − μ*|.",
            )
            .source("Koepke et al. 2017, NIST Consensus Builder"),
    }
}

/// With the numbers of the first result that is judged by the others' scatter.
fn verdict(results: &Results) -> Step {
    let mut step = Step::new("Verdict").line(
        "Where the χ² test passes, a result is consistent if d ± U(d) covers zero, and else \
         discrepant.",
    );

    for entry in results.groups().flat_map(GroupView::entries) {
        let Some(Criterion::Scatter(scatter)) = entry.criterion() else {
            continue;
        };

        step = step
            .line(
                "Where it fails, a result is discrepant if |x − μ| > t √(u² + u²(μ) + τ²), with μ \
                 and τ by DerSimonian–Laird from the other results. A successor has its own d and \
                 u(d), and the larger of the anchors' τ and the root's.",
            )
            .line(format!(
                "{}, {}: {} against {:.2} × √({}² + {}²) = {}",
                entry.given.lab,
                entry.group.short_name(),
                beside(scatter.distance.abs(), scatter.limit()),
                scatter.student_t(),
                uncertainty(scatter.u),
                uncertainty(scatter.tau),
                uncertainty(scatter.limit())
            ))
            .line(
                "Within that limit it is consistent if d ± U(d) covers zero, and else “within τ”, \
                 which is no pass.",
            );
        break;
    }
    step
}

/// None for a root.
fn link(group: GroupView) -> Option<Step> {
    let values = group.propagated?.link.as_ref()?;

    let step = Step::new(format!("Link of {}", group.title()));
    let step = match group.results.evaluation.method.link {
        Link::Capability => step
            .line("d = x − V(S)")
            .source("Duewer et al. 2014, eq. 15"),
        Link::NationalStandard => step
            .line("d = x − V(S) + V(R) − V(KC), with the four variances added")
            .source("Duewer et al. 2014, eq. 12"),
        Link::K19 => step
            .line("d = x − V(S) + V(R) − V(KC), with plain means and without u(V(R))")
            .source("CCQM-K19.1, eqs. 10 to 12"),
    };

    let mut numbers = format!("d = x − {}", beside(values.v_s.value, values.v_s.u));
    if let Some(InRoot { v_r, v_kc, .. }) = &values.in_root {
        numbers += &format!(
            " + {} − {}",
            beside(v_r.value, v_r.u),
            beside(v_kc.value, v_kc.u)
        );
    }
    Some(step.line(numbers))
}

fn capability(pools_draws: bool) -> Step {
    let step = Step::new("Capability");
    let step = if pools_draws {
        step.line(
            "The draws of a laboratory's results are pooled, each buffer weighing the same, and \
             the percentiles taken again.",
        )
        .source("Duewer et al. 2014, eqs. 20 and 23")
    } else {
        step.line(
            "d is the mean, and U = 2√(ū² + s²), not divided by √N: over temperatures, then over \
             buffers.",
        )
        .source("Duewer et al. 2014, eqs. 5 and 22")
    };
    step.line("Anchors keep their root's d; for the others the latest comparison counts.")
}
