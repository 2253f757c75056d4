//! Offers dpH/dT for the standards whose pH is that of a primary buffer.

use super::fields::{COEFFICIENT, standard_name};
use crate::language::{tr, translate};
use crate::ph::buffers::Buffer;
use crate::ph::electrode::Calibration;
use crate::report::format;
use crate::study::edit::Action;
use crate::study::reading::{Reader, Scope, listed};

pub fn offer(reader: &Reader, calibration: &Calibration) {
    let mut action = Action::setting("", &[]);
    let mut names = Vec::new();

    for (index, standard) in calibration.standards.iter().enumerate() {
        let key = COEFFICIENT.key_for(Scope::Of(&standard_name(index)));
        let typed = reader
            .study
            .setting(&key)
            .or(reader.study.setting(COEFFICIENT.key));

        if typed.is_none()
            && let Some(buffer) = Buffer::with_ph(standard.certified.value, calibration.celsius)
            && let Some(typical) = buffer.at(calibration.celsius)
        {
            action.set(&key, format::typed((typical.slope * 1e4).round() / 1e4));
            names.push(translate(buffer.name));
        }
    }

    if !names.is_empty() {
        action.label = tr!(
            "Use the typical dpH/dT of {buffers}",
            buffers = listed(names)
        );
        reader.suggest(action);
    }
}
