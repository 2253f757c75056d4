//! A participant's own scores over the rounds.

use crate::language::tr;
use crate::report::figure::text::fitted;
use crate::report::table::{Table, row};
use crate::report::{Block, Section, format};
use crate::tools::round::scores::signal_word;
use crate::tools::score::history::{Course, History};
use crate::tools::score::report::control_chart::{self, round_name, scores_in, signals_in};
use crate::tools::score::results::Results;

/// The chart has all.
const MOST_LISTED: usize = 4;
/// In CSS pixels. A name on several lines could push the sheet onto a second page.
const NAME_ROOM: f64 = 170.0;

/// None unless the laboratory has earlier scores.
pub fn section(results: &Results, lab: &str) -> Option<Section> {
    let history = results.history.as_ref()?;
    let course = history.course_of(lab)?;
    if course.scores[0].round == history.latest() {
        return None;
    }

    let title = tr!("Control chart").into();
    let mut chart = control_chart::figure(title, history, course, results.method.limits);
    chart.height = 110.0;

    let mut blocks = vec![chart.into(), latest_scores(history, course).into()];
    if let Some(signals) = signals_in(course, history.latest()) {
        blocks.push(Block::text(tr!(
            "Signal in this round: {signals}.",
            signals
        )));
    }
    blocks.push(combined(course));

    Some(Section {
        title: tr!("Your scores over the rounds").into(),
        is_folded: false,
        blocks,
    })
}

fn latest_scores(history: &History, course: &Course) -> Table {
    let mut table = Table::new(tr!("Your latest rounds"), &[tr!("Round"), "z′"]);
    for round in 0..history.rounds.len() {
        if let Some(scores) = scores_in(course, round) {
            table.push(row![fitted(&round_name(history, round), NAME_ROOM), scores]);
        }
    }

    let earlier = table.rows.len().saturating_sub(MOST_LISTED);
    table.rows.drain(..earlier);
    table
}

fn combined(course: &Course) -> Block {
    let combined = course.combined;
    let [rsz, ssz] = [combined.rsz, combined.ssz]
        .map(|score| format::titled(&format::score(score.value), signal_word(score.signal)));

    Block::text(tr!(
        "Over all {count} scores, RSZ = {rsz} measures a lasting bias, and SSZ = {ssz} their size.",
        count = combined.count,
        rsz,
        ssz
    ))
}
