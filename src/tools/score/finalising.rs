//! Makes a round's report final.

use super::evaluate::results_of;
use super::issuing::{self, AMENDMENT_REASON, Edition, Issue};
use super::naming::NAMING;
use super::participants;
use crate::engine::coding;
use crate::study::Study;
use crate::study::fields::{CODES_GIVEN, ISSUED, ISSUED_REASON, ISSUED_SCORES, REPLACED_SCORES};

/// The round with a record of its report. The error says what stands in the way.
pub fn finalised(mut round: Study, date: &str) -> Result<Study, String> {
    participants::settle(&mut round);
    let results = results_of(&round)?;

    let mut shown = round.clone();
    if round.wants_codes() {
        let coded = coding::coded(&round, &NAMING);
        shown = coded.study;
        if let Some(given) = coded.codes_given {
            round.set(CODES_GIVEN, given);
        }
    }
    issuing::can_be_final(&shown, &Edition::of(&shown, &results_of(&shown)?))?;

    let issue = Issue {
        number: Issue::unused_number(&round).unwrap_or_default(),
        date: date.into(),
        fingerprint: issuing::fingerprint(&shown),
    };
    let earlier = round.setting(ISSUED).unwrap_or_default();
    let lines = format!("{earlier}\n{}", issue.to_line());
    round.set(ISSUED, lines.trim_start());

    move_setting(&mut round, AMENDMENT_REASON.key, ISSUED_REASON);
    move_setting(&mut round, ISSUED_SCORES, REPLACED_SCORES);
    round.set(ISSUED_SCORES, issuing::written_scores(&results));
    Ok(round)
}

fn move_setting(round: &mut Study, from: &str, to: &str) {
    let value = round.settings.remove(from).unwrap_or_default();
    round.set(to, value);
}
