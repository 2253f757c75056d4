//! Whether an entry is for this round.

use crate::engine::coding::BLANK;
use crate::study::Study;
use crate::study::fields::IDENTITY;
use crate::tools::round::fields::MEASURANDS;
use crate::tools::score::description::SCORED;

pub fn is_for(round: &Study, entry: &Study) -> bool {
    match entry.setting(IDENTITY) {
        Some(identity) => round.setting(IDENTITY) == Some(identity),
        None => fits_title(round.title.trim(), entry.title.trim()),
    }
}

/// A study that is not yet any round becomes the one that its first entry is for.
pub fn adopt_if_blank(round: &mut Study, entry: &Study) {
    let is_blank = round.title.trim().is_empty()
        && round.sheet(SCORED.key).is_none()
        && round.setting(MEASURANDS.key).is_none();

    if is_blank && let Some(identity) = entry.setting(IDENTITY) {
        round.set(IDENTITY, identity);
        round.title.clone_from(&entry.title);
    }
}

/// For an entry from before rounds had identities. Under codes its link had names blanked.
fn fits_title(ours: &str, theirs: &str) -> bool {
    if ours.is_empty() || theirs.is_empty() || ours == theirs {
        return true;
    }

    let pieces: Vec<&str> = theirs.split(BLANK).collect();
    let [first, between @ .., last] = &pieces[..] else {
        return false;
    };
    let Some(mut rest) = ours.strip_prefix(first) else {
        return false;
    };

    for piece in between {
        match rest.split_once(piece) {
            Some((_, after)) => rest = after,
            None => return false,
        }
    }
    rest.ends_with(last)
}
