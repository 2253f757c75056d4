//! Synthetic budgets whose results are known in closed form.

use super::methods::*;
use crate::engine::validation::{Basis, Case, Check, Independent, Method, typed};
use crate::tools::budget::description::TOOL;

const VALUES: Independent = Independent(include_str!("independent.tsv"));

const FEW_READINGS: &str = "name,value,distribution,u,dof\n\
                            a,10.1 10.4 9.8 10.0 10.3,readings,,\n\
                            b,0,normal,0.2,3\n\
                            c,0,normal,0.1,9";

const EVERY_SHAPE: &str = "name,value,distribution,u,dof\n\
                           normal,0,normal,1,\n\
                           rectangular,0,rectangular,1,\n\
                           other,0,rectangular,1,\n\
                           triangular,0,triangular,1,\n\
                           arcsine,0,arcsine,1,\n\
                           t,0,t,1,5";

pub fn cases() -> Vec<Case> {
    vec![
        degrees_of_freedom(
            "separate",
            "",
            vec![READINGS, WELCH_SATTERTHWAITE, student_k()],
        ),
        degrees_of_freedom("correlated", "b, c, 0.6", vec![CORRELATED]),
        shape("normal", 0.025),
        shape("rectangular", 0.006),
        shape("triangular", 0.015),
        shape("arcsine", 0.002),
        shape("t", 0.05),
        square(),
        copula(),
    ]
}

fn degrees_of_freedom(key: &str, correlations: &str, covers: Vec<Method>) -> Case {
    let mut checks = Vec::new();
    for (symbol, path) in [("u", "u"), ("ν", "dof"), ("k", "k")] {
        let known = VALUES.get(&format!("{key} {path}"));
        checks.push(Check::at(
            format!("{symbol}, with {key} inputs"),
            known,
            path,
        ));
    }

    let settings = [
        ("model", "a + b + c"),
        ("correlations", correlations),
        ("coverage", "student"),
        ("draws", "1000"),
    ];
    Case {
        title: "Degrees of freedom",
        basis: Basis::Independent,
        remark: "a synthetic sum of three inputs",
        covers,
        study: typed(&TOOL, &[FEW_READINGS], &settings),
        checks,
    }
}

/// The tolerance is four sampling errors or so.
fn shape(name: &str, tolerance: f64) -> Case {
    let check = Check::at(
        format!("97.5 % point: {name}"),
        VALUES.get(name),
        "monte_carlo/symmetric/1",
    );
    drawn(SHAPES, name, "", vec![check.within(tolerance)])
}

fn square() -> Case {
    let symmetric = Check::at(
        "A normal's square: end of the symmetric interval",
        VALUES.get("square symmetric"),
        "monte_carlo/symmetric/1",
    );
    let shortest = Check::at(
        "End of the shortest one",
        VALUES.get("square shortest"),
        "monte_carlo/shortest/1",
    );
    drawn(
        SHORTEST,
        "normal^2",
        "",
        vec![symmetric.within(0.1), shortest.within(0.07)],
    )
}

fn copula() -> Case {
    let check = Check::at(
        "u of the difference of two rectangles, with r = 0.7 in the copula",
        VALUES.get("copula u"),
        "monte_carlo/u",
    );
    drawn(
        COPULA,
        "rectangular - other",
        "rectangular, other, 0.7",
        vec![check.within(0.006)],
    )
}

fn drawn(method: Method, model: &str, correlations: &str, checks: Vec<Check>) -> Case {
    let settings = [
        ("model", model),
        ("correlations", correlations),
        ("draws", "200000"),
    ];

    Case {
        title: "Monte Carlo's distributions",
        basis: Basis::Independent,
        remark: "synthetic inputs with u = 1, and Student's t with ν = 5",
        covers: vec![method],
        study: typed(&TOOL, &[EVERY_SHAPE], &settings),
        checks,
    }
}
