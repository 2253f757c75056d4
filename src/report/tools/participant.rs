//! What a participant reads: the self-check, the organiser's sheet, and the entry before it is sent.

use indexmap::IndexSet;

use super::score::{checks, score_steps, signal_word};
use crate::proficiency::scores::{Limits, Score, Scores, Signal, Stated, Target};
use crate::report::figure::{ACCENT, Axis, Figure, Ink, Mark, Style};
use crate::report::html::{Document, Stamp};
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, format};
use crate::stats::root_sum_of_squares;
use crate::study::Study;
use crate::study::reading::{Level, Note};
use crate::study::tools::participant::{Answer, Checked, Entry};
use crate::study::tools::score;

/// One participant's result for one measurand.
struct Standing<'a> {
    measurand: &'a str,
    value: f64,
    own: Option<Stated>,
    target: Target,
    scores: Scores,
}

pub fn self_check(checked: &Checked) -> Report {
    let standings: Vec<Standing> = checked
        .answers
        .iter()
        .map(|(answer, target, scores)| Standing {
            measurand: &answer.measurand,
            value: answer.mean(),
            own: answer.uncertainty,
            target: *target,
            scores: *scores,
        })
        .collect();
    let mut report = of_standings(&standings, checked.limits);
    report.notes.push(Note { level: Level::Remark, text: "This is a self-check, not the organiser's verdict.".into() });
    report.explain(
        standings
            .iter()
            .take(1)
            .flat_map(|first| score_steps(first.value, first.own, &first.target, &first.scores, checked.limits)),
    );
    report
}

/// (file name, page) for each laboratory. A sheet holds nothing of any other, and no study.
pub fn sheets(study: &Study, results: &score::Results, stamp: &Stamp) -> Vec<(String, String)> {
    let labs: IndexSet<&String> = results.measurands.iter().flat_map(|measurand| measurand.labs.keys()).collect();
    let sheet = |(index, &lab): (usize, &&String)| {
        let own = results.measurands.iter().filter_map(|measurand| Some((measurand, measurand.labs.get(lab)?)));
        let (mut standings, mut remarks) = (Vec::new(), Vec::new());
        for (measurand, scored) in own {
            match scored.result {
                Some((value, scores)) => standings.push(Standing {
                    measurand: &measurand.name,
                    value,
                    own: scored.submission.found.uncertainty,
                    target: measurand.target,
                    scores,
                }),
                None => remarks.push(format!(
                    "{} was missing or given as a limit, and was not scored.",
                    format::titled("Your result", &measurand.name)
                )),
            }
        }
        let findings: IndexSet<String> = results
            .audits
            .iter()
            .filter(|audited| audited.lab == *lab)
            .flat_map(|audited| &audited.audit.findings)
            .map(checks::described)
            .collect();
        remarks.extend(
            (!findings.is_empty())
                .then(|| format!("In your uncertainty budget: {}.", Vec::from_iter(findings).join("; "))),
        );
        let mut report = of_standings(&standings, results.limits);
        report.notes.extend(remarks.into_iter().map(|text| Note { level: Level::Remark, text }));
        let page = Document {
            title: &format!("{}: {lab}", study.display_title()),
            author: &study.author,
            introduction: "",
            stamp,
            report: &report,
            embedded: String::new(),
        };
        (format!("{:03}-{}.html", index + 1, format::file_name(lab)), page.to_html())
    };
    labs.iter().enumerate().map(sheet).collect()
}

pub fn entry(entry: &Entry) -> Report {
    let mut report =
        Report { answers: vec![format!("The entry of {} is ready to send.", entry.lab)], ..Report::default() };
    let line = |answer: &Answer| {
        let readings: Vec<String> = answer.readings.iter().map(|&reading| format::plain(reading)).collect();
        row![
            &answer.measurand,
            readings.join("; "),
            Cell::significant(answer.mean(), 5),
            answer.uncertainty.map(|own| Cell::plain(own.expanded()))
        ]
    };
    let parts = entry
        .components
        .iter()
        .map(|(measurand, part)| row![&part.source, measurand, Cell::uncertainty(part.recomputed())]);
    let tables = [
        Table::new("Readings", &["Measurand", "Readings", "Mean", "U"], entry.answers.iter().map(line)),
        Table::new("Components", &["Component", "Measurand", "Contribution"], parts),
    ];
    report.open(
        "What it holds",
        tables.into_iter().filter(|table| !table.rows.is_empty()).map(|table| table.pruned().into()),
    );
    report
}

fn of_standings(standings: &[Standing], limits: Limits) -> Report {
    let answer = |standing: &Standing| {
        let said = |name: &str, score: Option<Score>| {
            score.map(|score| format!("{name} = {}, {}", format::score(score.value), signal_word(score.signal)))
        };
        let parts: Vec<String> =
            [said("z′", standing.scores.z_prime), said("En", standing.scores.en)].into_iter().flatten().collect();
        format!(
            "{}{}{}",
            standing.measurand,
            if standing.measurand.is_empty() { "" } else { ": " },
            if parts.is_empty() { "not scored".into() } else { parts.join("; ") }
        )
    };
    let line = |Standing { measurand, value, own, target, scores }: &Standing| {
        let judged = |score: Option<Score>| {
            row![
                score.map(|score| Cell::shown_as(score.value, format::score(score.value))),
                score.map(|score| Cell::signal(score.signal, signal_word(score.signal)))
            ]
        };
        let given = row![
            Cell::significant(*value, 5),
            own.map(|own| Cell::uncertainty(own.expanded())),
            Cell::beside(target.value, target.uncertainty.expanded()),
            target.sigma.map(Cell::uncertainty)
        ];
        [row![*measurand], judged(scores.z_prime), judged(scores.en), given].concat()
    };
    let mut report = Report { answers: standings.iter().map(answer).collect(), ..Report::default() };
    if !standings.is_empty() {
        let table = Table::new(
            "Your scores",
            &["Measurand", "z′", "z′ is", "En", "En is", "Yours", "U", "Assigned", "σₚₜ"],
            standings.iter().map(line),
        )
        .pruned();
        report.open("Where you stand", [picture(standings, limits).into(), table.into()]);
        report.open(
            "What it means",
            standings
                .iter()
                .flat_map(meaning)
                .collect::<IndexSet<&str>>()
                .into_iter()
                .map(|text| Block::Text(text.into())),
        );
    }
    report
}

fn picture(standings: &[Standing], limits: Limits) -> Figure {
    let rows = standings
        .iter()
        .map(|standing| if standing.measurand.is_empty() { "You".into() } else { standing.measurand.into() });
    let bar =
        if standings.iter().any(|standing| standing.own.is_some()) { ", and its bar your uncertainty" } else { "" };
    let caption = format!("The dot is your result{bar}. The upright line is the assigned value.");
    let mut figure = Figure::new(
        "Your result against the assigned value",
        caption,
        Axis::Linear("Your result − assigned value".into()),
        Axis::Categories(rows.collect()),
    );
    figure.height = (46.0 * standings.len() as f64).clamp(60.0, 230.0);
    let acceptable = if limits == Limits::ThreeSigma { 3.0 } else { 2.0 };
    let zones = [
        ("z′ acceptable", -acceptable, acceptable, ACCENT),
        ("z′ warning", acceptable, 3.0, Ink::Warning),
        ("", -3.0, -acceptable, Ink::Warning),
    ];
    let zones = || zones.into_iter().filter(|zone| zone.1 < zone.2);
    for (row, Standing { own, target, scores, .. }) in standings.iter().enumerate() {
        let (y, d) = (row as f64, scores.difference);
        if let Some(spread) = target.sigma.map(|sigma| root_sum_of_squares([sigma, target.uncertainty.u])) {
            figure.marks.extend(zones().map(|(_, from, to, ink)| Mark::Box {
                x: (from * spread, to * spread),
                y: (y - 0.34, y + 0.34),
                ink,
                opacity: 0.25,
                readout: String::new(),
            }));
            figure.legend = zones()
                .take(2)
                .map(|(name, .., ink)| (name.into(), Style { ink, symbol: 1, is_hollow: false }))
                .collect();
        }
        own.iter().for_each(|own| figure.line(vec![(d - own.expanded(), y), (d + own.expanded(), y)], Ink::Text));
        figure.point(
            (d, y),
            None,
            Style { ink: Ink::Text, symbol: 0, is_hollow: false },
            format!("Your result is {} from the assigned value", format::uncertainty(d)),
        );
    }
    figure.upright(0.0, Ink::Muted, false);
    figure
}

fn meaning(standing: &Standing) -> Vec<&'static str> {
    const BIAS: &str = "A large z′ points to a bias. Check that your buffers are fresh and certified, that their values and the sample were at the right temperature, and the electrode's slope, drift and junction.";
    let signal = |score: Option<Score>| score.map(|score| score.signal);
    let mut lines = vec![
        "z′ compares your distance from the assigned value with the spread that the organiser allows. En compares it with the uncertainty that you claim.",
    ];
    let is_absurd = standing.scores.z_prime.or(standing.scores.en).is_some_and(|score| score.value.abs() > 20.0);
    lines.extend(is_absurd.then_some("A score this large is more often a slip in typing than a fault in measuring. Check the decimal mark, and that the readings are of this sample."));
    lines.extend_from_slice(match (signal(standing.scores.z_prime), signal(standing.scores.en)) {
        (Some(Signal::Action), _) => &["An action signal means that the result is too far off to be chance. Find the cause before you report more results.", BIAS],
        (Some(Signal::Warning), _) => &["A warning happens by chance in about 1 result in 20. If it repeats, treat it as real.", BIAS],
        (Some(Signal::Acceptable), Some(Signal::Action)) => {
            &["A large En with an acceptable z′ points to an understated uncertainty. Check that your budget has the reference solutions, the temperature and the electrode, not only repeatability."]
        }
        (None, Some(Signal::Action)) => &["The result is further off than your uncertainty allows: either it is biased or the uncertainty is understated."],
        _ => &["Where a score is acceptable, there is nothing to put right."],
    });
    lines.extend(standing.own.is_none().then_some("Without an uncertainty of your own there is no En."));
    lines
}
