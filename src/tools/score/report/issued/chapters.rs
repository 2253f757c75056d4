//! The report's chapters.

use super::writer::Writer;
use super::{procedures, remarks, summary};
use crate::report::html::Chapter;
use crate::report::{Block, inputs};
use crate::tools::round::scores::Kind;
use crate::tools::score::issuing::{Amendment, Topic};
use crate::tools::score::report::{
    across, audit, distribution, figures, items, methods, overview, precision, scores, targets,
};
use crate::tools::score::results::Measurand;

pub fn all(writer: &Writer) -> Vec<Chapter> {
    let results = writer.results;

    let mut chapters = Vec::new();
    if let Some(amendment) = &writer.edition.amendment {
        chapters.push(of_amendment(writer, amendment));
    }
    chapters.extend([of_summary(writer), of_assigned_values(writer)]);

    for measurand in results.measurands.iter().filter(|own| !own.labs.is_empty()) {
        chapters.push(of_measurand(writer, measurand));
    }

    chapters.extend([
        plain("Across measurands", across::blocks(results)),
        plain("Stated uncertainties", audit::blocks(results)),
        of_items(writer),
        of_comments(writer),
        procedures::chapter(results),
        of_organisation(writer),
    ]);
    chapters.retain(|chapter| !chapter.parts.is_empty());
    chapters
}

fn plain(title: &str, blocks: Vec<Block>) -> Chapter {
    let mut chapter = Chapter::new(title);
    chapter.add("", blocks);
    chapter
}

fn of_amendment(writer: &Writer, amendment: &Amendment) -> Chapter {
    let replaced = &amendment.replaces;
    let statement = format!(
        "This report replaces report {} of {}, whose fingerprint begins {}. That report is \
         withdrawn, and should no longer be used.",
        replaced.number,
        replaced.date,
        String::from_iter(replaced.fingerprint.chars().take(8))
    );
    let mut chapter = plain("Amendment", vec![Block::text(statement)]);

    let reason = writer.or_missing(amendment.reason.clone());
    chapter.add("Reason", Vec::from_iter(reason.map(Block::text)));

    let changes = &amendment.changes;
    let mut blocks = Vec::new();
    for table in [&changes.assigned_values, &changes.scores] {
        if !table.is_empty() {
            blocks.push(table.clone().pruned().into());
        }
    }

    let opening = if blocks.is_empty() {
        "No assigned value, result or score has changed."
    } else {
        "An arrow leads from the earlier number to the present one. All other scores stand."
    };
    blocks.insert(0, Block::text(opening));
    chapter.add("What changed", blocks);
    chapter
}

fn of_summary(writer: &Writer) -> Chapter {
    let results = writer.results;
    let mut opening = vec![Block::text(summary::sentence(results))];
    opening.push(Block::text(writer.study.notes.trim()));
    opening.push(summary::table(results).into());

    let mut chapter = plain("Summary", opening);
    chapter.add("Remarks", remarks::all(results));

    let mut everyone = overview::blocks(results);
    if !everyone.is_empty() {
        everyone.insert(0, Block::text("▲ marks a warning, and ■ an action signal."));
    }
    chapter.add("Scores at a glance", everyone);
    chapter
}

fn of_assigned_values(writer: &Writer) -> Chapter {
    let results = writer.results;
    let mut tables = vec![targets::issued_table(results).into()];
    tables.extend(targets::statistics_table(results).map(Block::from));
    let mut chapter = plain("Assigned values", tables);

    let mut origin = writer.paragraphs(Topic::Traceability);
    origin.push(Block::text(targets::origin_of_uncertainty(results.method)));
    origin.extend(inputs::chain(&writer.study.sources));
    chapter.add("Origin, traceability and uncertainty", origin);

    chapter.add(
        "Standard deviation for proficiency assessment",
        writer.paragraphs(Topic::SigmaOrigin),
    );
    chapter
}

fn of_measurand(writer: &Writer, measurand: &Measurand) -> Chapter {
    let results = writer.results;
    let limits = results.method.limits;

    let mut opening = vec![Block::text(summary::of_measurand(measurand, limits))];
    let charts = [
        Some(figures::results(measurand)),
        figures::bars(measurand, Kind::ZPrime, limits),
        figures::bars(measurand, Kind::En, limits),
    ];
    opening.extend(charts.into_iter().flatten().map(Block::from));

    let title = match measurand.name.as_str() {
        "" => "Results".into(),
        name => format!("Results: {name}"),
    };
    let mut chapter = plain(&title, opening);
    chapter.stands_alone = true;

    let table = scores::table(measurand, &results.swaps);
    chapter.add("Results and scores", vec![table.into()]);

    let histogram = distribution::histogram(measurand).map(Block::from);
    chapter.add("Distribution", Vec::from_iter(histogram));
    chapter.add("By method", methods::blocks(measurand));
    chapter.add("Precision", precision::blocks(measurand));
    chapter
}

fn of_items(writer: &Writer) -> Chapter {
    let mut chapter = plain("Test items", writer.paragraphs(Topic::Items));
    chapter.add("Homogeneity", writer.paragraphs(Topic::Homogeneity));
    chapter.add("Stability", writer.paragraphs(Topic::Stability));
    chapter.add("Measurements", items::tables(writer.results));
    chapter
}

fn of_comments(writer: &Writer) -> Chapter {
    let mut chapter = plain(
        "Comments and recommendations",
        writer.paragraphs(Topic::Comments),
    );
    chapter.add("Recommendations", writer.paragraphs(Topic::Recommendations));
    chapter
}

fn of_organisation(writer: &Writer) -> Chapter {
    let mut chapter = Chapter::new("Organisation");

    let lines = [Topic::Provider, Topic::Contact].map(|topic| writer.text(topic));
    let address = Vec::from_iter(lines.into_iter().flatten()).join("\n");
    chapter.add("Provider", vec![Block::text(address)]);

    chapter.add("Work done by others", writer.paragraphs(Topic::OthersWork));
    chapter.add("Confidentiality", writer.paragraphs(Topic::Confidentiality));

    let authorisation = match (&writer.edition.fixed_as, writer.text(Topic::Authoriser)) {
        (Some(issue), Some(name)) => format!("{name}, on {}", issue.date),
        _ => "No one yet: this is a draft.".into(),
    };
    chapter.add("Authorised by", vec![Block::text(authorisation)]);
    chapter
}
