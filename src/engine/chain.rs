//! Takes one study's result into another, with its uncertainty and a record of where it came from.

use indexmap::IndexSet;

use crate::layout::measurand::temperature_label;
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::stats::rounded;
use crate::study::Study;
use crate::study::source::{Acidity, Offer, Source};
use crate::table::header::words;

/// Puts a result into a study, and gives the slot that it went to, or why it does not fit. The last
/// argument is the slot that the user chose, or else that the same result went to before.
pub type Receive = fn(&mut Study, &Offer, Option<&str>) -> Result<String, String>;

/// Taking the same result again replaces it.
pub fn carry(target: &mut Study, mut source: Source, receive: Receive) -> Result<(), String> {
    let is_same =
        |known: &Source| known.study == source.study && known.result.label == source.result.label;
    let position = target.sources.iter().position(is_same);
    let earlier_slot = position.map(|position| target.sources.remove(position).slot);

    let chosen_slot = (!source.slot.is_empty()).then(|| source.slot.clone());
    source.slot = receive(
        target,
        &source.result,
        chosen_slot.or(earlier_slot).as_deref(),
    )?;

    target.sources.retain(|known| known.slot != source.slot);
    target.sources.push(source);
    target.saved = None;
    Ok(())
}

/// Ten significant digits: far below any uncertainty, and short enough to read in a cell.
pub fn short(value: f64) -> f64 {
    rounded(value, 10)
}

/// The same for every way to write a unit: "molkg" for "mol/kg" and for "mol kg⁻¹".
pub fn unit_key(unit: &str) -> String {
    let key = words(unit).concat().replace("dm3", "l");
    key.trim_end_matches('1').into()
}

pub fn refuse_pa0(offer: &Offer) -> Result<(), String> {
    if offer.acidity() == Some(Acidity::Pa0) {
        return Err(
            "That needs a pH, and this result is pa⁰. Give the buffer's ionic strength, and \
             choose its pH."
                .into(),
        );
    }
    Ok(())
}

/// "25 °C", or nothing for a result that has no temperature.
pub fn temperature_of(offer: &Offer) -> String {
    offer.celsius.map(temperature_label).unwrap_or_default()
}

/// Among measurands' names, the one at the temperature `label`. None unless there is exactly one.
pub fn only_measurand_at<'a>(names: impl Iterator<Item = &'a str>, label: &str) -> Option<String> {
    let ending = format!(", {label}");
    let fitting: IndexSet<&str> = names
        .filter(|&name| name == label || name.ends_with(&ending))
        .collect();

    (fitting.len() == 1).then(|| fitting[0].into())
}

/// A result's cells, written with the sheet's decimal mark.
pub fn cells(sheet: &Sheet, offer: &Offer) -> [(Role, String); 3] {
    let write = sheet.number_writer();
    let dof = offer.dof.map(|dof| write(short(dof)));

    [
        (Role::Value, write(short(offer.value))),
        (Role::Standard, write(short(offer.u))),
        (Role::Dof, dof.unwrap_or_default()),
    ]
}
