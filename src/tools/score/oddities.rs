//! Results that the organiser should look at: swapped samples, slips in typing, and several modes.

use indexmap::IndexSet;

use super::results::{Measurand, Swap};
use crate::proficiency::scores::Scores;
use crate::proficiency::swaps::{self, Expected};
use crate::report::format;
use crate::study::reading::{Reader, listed, quoted};
use crate::tools::round::measurands::about;

pub fn swaps(measurands: &[Measurand]) -> Vec<Swap> {
    if measurands.len() < 2 {
        return Vec::new();
    }

    let expected = Vec::from_iter(measurands.iter().map(expected));
    let labs: IndexSet<&String> = measurands.iter().flat_map(|own| own.labs.keys()).collect();

    let mut swaps = Vec::new();
    for lab in labs {
        let results = Vec::from_iter(measurands.iter().map(|own| own.result_of(lab)));
        for circle in swaps::circles(&results, &expected) {
            let names = circle.iter().map(|&own| measurands[own].name.clone());
            swaps.push(Swap {
                lab: lab.clone(),
                measurands: names.collect(),
            });
        }
    }
    swaps
}

pub fn point_out(reader: &Reader, measurands: &[Measurand], swaps: &[Swap]) {
    for swap in swaps {
        reader.warn(format!(
            "{} seems to have swapped {}: each result fits another's assigned value. They are \
             scored as reported.",
            quoted(&swap.lab),
            listed(&swap.measurands)
        ));
    }

    for measurand in measurands {
        warn_of_slips(reader, measurand, swaps);

        if let Some(groups) = modes_in_words(measurand) {
            reader.warn(format!(
                "{}the results have several modes: {groups}. A consensus may suit none of them. \
                 Look for a cause, such as the method or the items.",
                about(&measurand.name)
            ));
        }
    }
}

/// "22 near 6.866 and 18 near 6.951". None unless there are several.
pub fn modes_in_words(measurand: &Measurand) -> Option<String> {
    let modes = &measurand.analysis.modes;
    let [first, second, ..] = modes[..] else {
        return None;
    };

    let distance = second.median - first.median;
    let each = modes.iter().map(|mode| {
        let median = format::beside(mode.median, distance);
        format!("{} near {median}", mode.count)
    });
    Some(listed(each))
}

/// Without σₚₜ, the participants' own spread serves.
fn expected(measurand: &Measurand) -> Expected {
    let of_participants = measurand.analysis.summary.and_then(|all| all.s_star);
    Expected {
        value: measurand.target.value,
        spread: measurand.target.allowed_spread().or(of_participants),
    }
}

fn warn_of_slips(reader: &Reader, measurand: &Measurand, swaps: &[Swap]) {
    let mut slips = Vec::new();
    for (lab, participant) in &measurand.labs {
        if participant.scores().is_some_and(Scores::looks_like_a_slip)
            && !swaps.iter().any(|swap| swap.covers(lab, &measurand.name))
        {
            slips.push(quoted(lab));
        }
    }

    if !slips.is_empty() {
        reader.warn(format!(
            "{}scores above 20 are often slips in typing. Check the results of {}.",
            about(&measurand.name),
            listed(slips)
        ));
    }
}
