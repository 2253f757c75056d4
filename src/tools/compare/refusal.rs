//! Why a method cannot be applied, as a question wherever one click can settle it.

use super::fields::{PRIOR, TAU_PRIOR};
use super::guidance;
use crate::comparison::error::Error;
use crate::comparison::{Method, Network, Part};
use crate::report::format;
use crate::stats::sample;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Read, Reader, Reported};
use crate::study::settings::Field;

/// `preface` goes before the cause.
pub fn of(reader: &Reader, network: &Network, error: &Error, preface: &str) -> Reported {
    let message = format!("{preface}{error}");

    if let Error::NoTauPrior { index, .. } = *error {
        return ask_for_tau_median(reader, network, index, &message);
    }
    if let Error::NoMeanPrior { .. } = error {
        let key = PRIOR.field.key;
        let flat = Action::setting("Take the flat prior", &[(key, "flat")]);
        return reader.ask(Place::Setting { key: key.into() }, message, vec![flat]);
    }
    reader.refuse(message)
}

/// `switch` is the method's setting for leaving one out.
pub fn check_leaving_out(reader: &Reader, method: &Method, switch: &Field) -> Read<()> {
    let mut estimators = method.estimators.iter();
    let unfit = estimators.find(|each| each.calculation().is_none() && !each.is_published());
    let Some(estimator) = unfit.filter(|_| method.leave_one_out) else {
        return Ok(());
    };

    let message = format!(
        "“{}” brings its own U(d), which is for the distance from the reference value of all \
         included results. So it cannot leave one out.",
        estimator.label
    );
    let place = Place::Setting {
        key: switch.key.into(),
    };
    let answer = Action::setting("Turn leave-one-out off", &[(switch.key, "")]);
    Err(reader.ask(place, message, vec![answer]))
}

fn ask_for_tau_median(reader: &Reader, network: &Network, group: usize, message: &str) -> Reported {
    let members = network.groups[group].counted(Part::Included);
    let median_u = sample::median(&Vec::from_iter(members.iter().map(|member| member.u)));

    let key = guidance::key_of_tau_median(network, group);
    let typed = format::typed(median_u);
    let answer = Action::setting(
        format!("The median uncertainty, {typed}"),
        &[(&key, &typed)],
    );

    let message = format!("{message} Type it under “{}”.", TAU_PRIOR.label);
    reader.ask(Place::AwaitedSetting { key }, message, vec![answer])
}
