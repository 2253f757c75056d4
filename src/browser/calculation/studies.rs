//! Answers the requests that give or change a study.

use crate::browser::protocol::{Carry, ListCases, LoadExample, Merge, ValidationCase};
use crate::report::validation;
use crate::study::entries::{self, Merged};
use crate::study::examples::Example;
use crate::study::tools::evaluate;
use crate::study::{Study, chain};

pub fn example(request: LoadExample) -> Result<Study, String> {
    let example = Example::of(request.tool).nth(request.index);
    Ok(example.ok_or("There is no such example.")?.study())
}

pub fn merge(request: Merge) -> Result<Merged, String> {
    Ok(entries::merge(
        request.round,
        request.entries,
        request.replaces,
    ))
}

pub fn carry(Carry { mut target, source }: Carry) -> Result<Study, String> {
    chain::carry(&mut target, source)?;
    Ok(target)
}

pub fn validation_cases(_: ListCases) -> Result<Vec<ValidationCase>, String> {
    let mut cases = Vec::new();
    for case in validation::cases() {
        let results = evaluate(&case.study).results;
        let effort = results.and_then(|results| results.effort());
        cases.push(ValidationCase {
            study: case.study,
            draws: effort.map(|effort| effort.draws),
        });
    }
    Ok(cases)
}
