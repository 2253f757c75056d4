//! Brings a round from before identities and stored codes up to date.

use super::register::Register;
use super::roster::key;
use crate::engine::coding::secret_stream;
use crate::study::Study;
use crate::study::fields::{CODES_GIVEN, IDENTITY};

/// It keeps the letters that it has. The same study always gets the same identity, so its links
/// hold whether or not it is saved afterwards.
pub fn settle(round: &mut Study) {
    if round.setting(IDENTITY).is_some() {
        return;
    }

    let mut register = Register::default();
    for (name, code) in key(round).codes {
        register.give(&code, &name);
    }
    round.set(CODES_GIVEN, register.to_text());

    // Only 32 bits of the stream, so that the identity does not give the secret away.
    let share = secret_stream(round, &format!("\t{}", round.title)).uniform();
    round.set(
        IDENTITY,
        format!("{:08x}", (share * f64::from(u32::MAX)) as u32),
    );
}
