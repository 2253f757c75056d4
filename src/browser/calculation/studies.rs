//! Answers the requests that give or change a study.

use crate::browser::protocol::{
    Carry, Finalise, ListCases, LoadExample, Merge, NextRound, Settle, TakeEarlier, ValidationCase,
};
use crate::study::Study;
use crate::tools::score::merged::Merged;
use crate::tools::score::{entries, finalising, participants, succession};
use crate::tools::{self, validation};

pub fn example(LoadExample { tool, index }: LoadExample) -> Result<Study, String> {
    let example = tools::engine(tool).examples.get(index);
    Ok(example.ok_or("There is no such example.")?.study(tool))
}

pub fn settle(Settle { mut round }: Settle) -> Result<Study, String> {
    participants::settle(&mut round);
    Ok(round)
}

pub fn merge(request: Merge) -> Result<Merged, String> {
    Ok(entries::merge(
        request.round,
        request.entries,
        request.doubtful,
    ))
}

pub fn take_earlier(TakeEarlier { round, earlier }: TakeEarlier) -> Result<Merged, String> {
    Ok(succession::take_earlier_rounds(round, earlier))
}

pub fn next_round(NextRound { round }: NextRound) -> Result<Merged, String> {
    succession::next_round(round)
}

pub fn finalise(Finalise { round, date }: Finalise) -> Result<Study, String> {
    finalising::finalised(round, &date)
}

pub fn carry(Carry { mut target, source }: Carry) -> Result<Study, String> {
    tools::carry(&mut target, source)?;
    Ok(target)
}

pub fn validation_cases(_: ListCases) -> Result<Vec<ValidationCase>, String> {
    let mut cases = Vec::new();
    for case in validation::cases() {
        let work = tools::compute(&case.study, None).work();
        cases.push(ValidationCase {
            study: case.study,
            work,
        });
    }
    Ok(cases)
}
