//! The round in a few lines.

use crate::proficiency::scores::{Limits, Signal};
use crate::report::format;
use crate::report::table::{Cell, Table, row};
use crate::stats::Measured;
use crate::study::reading::listed;
use crate::tools::round::scores::Kind;
use crate::tools::score::report::targets::acceptable_range;
use crate::tools::score::results::{Measurand, Results};

pub fn sentence(results: &Results) -> String {
    let labs = match results.labs().len() {
        1 => "One laboratory".into(),
        count => format!("{count} laboratories"),
    };

    let names = results.measurands.iter().map(|measurand| &measurand.name);
    match listed(names).as_str() {
        "" => format!("{labs} took part."),
        names => format!("{labs} took part, and reported results for {names}."),
    }
}

pub fn table(results: &Results) -> Table {
    let columns = [
        "Measurand",
        "Assigned ± U",
        "Results",
        "z′\nacceptable",
        "z′\nwarning",
        "z′\naction",
        "En\nacceptable",
        "En\naction",
    ];
    let mut table = Table::new("How the laboratories fared", &columns);

    for measurand in &results.measurands {
        let scored = measurand.labs.values().filter(|lab| lab.scored.is_some());

        table.push(row![
            &measurand.name,
            assigned_value(measurand),
            scored.count(),
            count(measurand, Kind::ZPrime, Signal::Acceptable),
            count(measurand, Kind::ZPrime, Signal::Warning),
            count(measurand, Kind::ZPrime, Signal::Action),
            count(measurand, Kind::En, Signal::Acceptable),
            count(measurand, Kind::En, Signal::Action),
        ]);
    }
    table.pruned()
}

pub fn of_measurand(measurand: &Measurand, limits: Limits) -> String {
    let target = measurand.target;
    let assigned = Measured::new(target.value, target.uncertainty.u);
    let stated = format::expanded(assigned, target.uncertainty.k, "");
    let mut text = format!("The assigned value is {stated}.");

    if let Some(range) = acceptable_range(measurand, limits) {
        let all = measurand.signals(Kind::ZPrime).count();
        let signals = measurand.signals(Kind::ZPrime);
        let acceptable = signals.filter(|&own| own == Signal::Acceptable).count();
        text += &format!(
            " By z′ the acceptable range is {range}, and {acceptable} of {all} lie in it."
        );
    }
    text
}

/// "± 0" would claim that it is exact.
fn assigned_value(measurand: &Measurand) -> String {
    let target = measurand.target;
    let expanded = target.uncertainty.expanded();

    if expanded > 0.0 {
        format::plus_minus(target.value, expanded).replace(' ', "\u{a0}")
    } else {
        format::plain(target.value)
    }
}

/// None if no result has a score of this kind.
fn count(measurand: &Measurand, kind: Kind, signal: Signal) -> Option<Cell> {
    measurand.signals(kind).next()?;
    let with_signal = measurand.signals(kind).filter(|&own| own == signal);
    Some(with_signal.count().into())
}
