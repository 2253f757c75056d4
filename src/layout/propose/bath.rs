//! A run's thermometer and barometer, which their units give away whatever they are called.

use super::draft::Draft;
use super::guess::Guess;
use crate::layout::role::Role;
use crate::layout::vocabulary;

/// The air's temperature is not the cells'.
const ROOM: &str = "room ambient* ambiant* amb lab labor* raum* umgebung* sala salle air cjc";

pub fn settle(draft: &mut Draft) {
    let in_room = draft.columns_where(|guess| {
        let is_temperature =
            guess.role == Some(Role::Temperature) || is_in_unit_of(guess, Role::Temperature);
        is_temperature && vocabulary::has_word(&guess.header.words, ROOM)
    });
    draft.pass_over(&in_room);

    for role in [Role::Temperature, Role::Pressure] {
        if !draft.has_role(role) {
            draft.give(
                &draft.columns_where(|guess| is_in_unit_of(guess, role)),
                role,
            );
        }
    }
}

/// Not "25 °C" alone, which heads the potentials at that temperature.
fn is_in_unit_of(guess: &Guess, role: Role) -> bool {
    let is_unclaimed = guess.role.is_none_or(|own| own == Role::Cell);
    let mut units = role.units().iter();

    is_unclaimed
        && guess.evidence.is_numeric
        && guess.heading.celsius.is_none()
        && units.any(|unit| unit.is_written(&guess.header.qualifier))
}
