//! The audit of the participants' budgets.

use indexmap::IndexSet;

use crate::language::{tr, translate};
use crate::proficiency::audit::Finding;
use crate::report::figure::{Axis, Direction, Figure, Ink, MOST_KEYS, Stroke, Style, dodge};
use crate::report::format::{self, uncertainty};
use crate::report::table::{Cell, Table, Tone, row};
use crate::report::{Block, Step};
use crate::stats::{Interval, sample};
use crate::study::reading::listed;
use crate::tools::score::results::{Audited, Measurand, Results};

/// A budget's largest contribution is clipped beyond this many times the usual one.
const FAR: f64 = 10.0;

pub fn blocks(results: &Results) -> Vec<Block> {
    let mut blocks: Vec<Block> = results
        .measurands
        .iter()
        .filter_map(below_assigned)
        .collect();
    let audits = &results.audits;
    if audits.is_empty() {
        return blocks;
    }

    blocks.push(components_figure(audits).into());
    blocks.push(budgets_table(audits).into());

    let findings = findings_table(audits);
    if !findings.is_empty() {
        blocks.push(findings.into());
    }

    blocks.push(components_table(audits).into());
    blocks
}

pub fn described(finding: &Finding) -> String {
    match *finding {
        Finding::Contribution {
            ref source,
            declared,
            recomputed,
        } => mismatch(
            &tr!("the contribution of “{source}”", source),
            declared,
            recomputed,
        ),
        Finding::Combined {
            declared,
            recomputed,
        } => mismatch("u", declared, recomputed),
        Finding::Expanded {
            declared,
            recomputed,
        } => mismatch("U", declared, recomputed),
        Finding::LeftOut(source) => tr!(
            "no component for the {source}",
            source = translate(source.name())
        ),
        Finding::BelowAssigned { assigned, .. } => {
            tr!(
                "U is smaller than the assigned value's, {size}",
                size = uncertainty(assigned)
            )
        }
    }
}

fn mismatch(what: &str, declared: f64, recomputed: f64) -> String {
    tr!(
        "{what} is declared as {declared} and recomputes to {recomputed}",
        what,
        declared = uncertainty(declared),
        recomputed = uncertainty(recomputed),
    )
}

/// Names the laboratories that claim to know the value better than the organiser does.
fn below_assigned(measurand: &Measurand) -> Option<Block> {
    let assigned = measurand.target.uncertainty.expanded();

    let mut labs = Vec::new();
    for (lab, participant) in &measurand.labs {
        if participant
            .uncertainty()
            .is_some_and(|own| own.expanded() < assigned)
        {
            labs.push(lab);
        }
    }
    if labs.is_empty() {
        return None;
    }

    let finding = format::titled("U is smaller than the assigned value's", &measurand.name);
    Some(Block::text(format!("{finding}: {}.", listed(labs))))
}

/// After Nunes et al., Fig. 5.
fn components_figure(audits: &[Audited]) -> Figure {
    let mut figure = Figure::new(
        "Declared components",
        "Each component's recomputed contribution to the standard uncertainty.",
        Axis::Categories(budget_names(audits)),
        Axis::Linear("Contribution".into()),
    );
    figure.level(0.0, Ink::Muted, Stroke::Solid);

    let mut sources = IndexSet::new();
    for (position, audited) in audits.iter().enumerate() {
        let owner = format::titled(&audited.lab, &audited.measurand);

        for (index, part) in audited.components.iter().enumerate() {
            let (series, is_new) = sources.insert_full(&part.source);
            if is_new && series < MOST_KEYS {
                figure.key(&part.source, Style::series(series));
            }

            let x = position as f64 + dodge(index, audited.components.len());
            let y = part.recomputed();
            let readout = format!("{owner}, {}: {}", part.source, uncertainty(y));
            figure.point((x, y), Some((0.0, y)), Style::series(series), readout);
        }
    }

    // Each budget has a component that dwarfs its others, so only budgets are compared.
    let largest = Vec::from_iter(audits.iter().map(largest_contribution));
    let usual = sample::median(&largest);
    if largest.iter().any(|&own| own > FAR * usual) && usual > 0.0 {
        let near = largest.into_iter().filter(|&own| own <= FAR * usual);
        let top = 1.15 * sample::extent(near).high;
        figure.clip(Direction::Y, Interval::new(-top, top));
    }
    figure
}

fn largest_contribution(audited: &Audited) -> f64 {
    let sizes = audited.components.iter().map(|own| own.recomputed().abs());
    sizes.fold(0.0, f64::max)
}

/// With their measurands only where those differ.
fn budget_names(audits: &[Audited]) -> Vec<String> {
    let has_several = audits
        .iter()
        .any(|audited| audited.measurand != audits[0].measurand);

    let mut names = Vec::new();
    for Audited { lab, measurand, .. } in audits {
        names.push(if has_several {
            format::titled(lab, measurand)
        } else {
            lab.clone()
        });
    }
    names
}

fn budgets_table(audits: &[Audited]) -> Table {
    let columns = [
        "Laboratory",
        "Measurand",
        "Declared U",
        "u",
        "ν",
        "k",
        "U",
        "Findings",
    ];
    let mut table = Table::new("Budgets, recomputed", &columns);

    for Audited {
        lab,
        measurand,
        declared,
        audit,
        ..
    } in audits
    {
        let findings = match audit.findings.len() {
            0 => Cell::toned(Tone::Acceptable, "none"),
            count => Cell::toned(Tone::Warning, format!("{count}, listed below")),
        };

        table.push(row![
            lab,
            measurand,
            declared.map(|own| Cell::uncertainty(own.expanded())),
            Cell::uncertainty(audit.combined),
            Cell::dof(audit.dof),
            Cell::fixed(audit.k, 2),
            Cell::uncertainty(audit.k * audit.combined),
            findings,
        ]);
    }
    table.pruned()
}

fn findings_table(audits: &[Audited]) -> Table {
    let mut table = Table::new("Findings", &["Laboratory", "Measurand", "Finding"]);
    for Audited {
        lab,
        measurand,
        audit,
        ..
    } in audits
    {
        for finding in &audit.findings {
            table.push(row![lab, measurand, described(finding)]);
        }
    }
    table.pruned()
}

fn components_table(audits: &[Audited]) -> Table {
    let columns = [
        "Laboratory",
        "Measurand",
        "Component",
        "Counts as",
        "u",
        "Sensitivity",
        "ν",
        "Declared",
        "Recomputed",
    ];
    let mut table = Table::new("Components", &columns);

    for Audited {
        lab,
        measurand,
        components,
        sources,
        ..
    } in audits
    {
        for (part, source) in components.iter().zip(sources) {
            table.push(row![
                lab,
                measurand,
                &part.source,
                source.name(),
                Cell::plain(part.u),
                Cell::plain(part.sensitivity),
                Cell::dof(part.dof),
                part.contribution.map(Cell::plain),
                Cell::uncertainty(part.recomputed()),
            ]);
        }
    }
    table.pruned()
}

pub fn step() -> Step {
    Step::new("Audit").source("Nunes et al., §2.4").line(
        "u = √Σ(cᵢuᵢ)², ν by Welch–Satterthwaite, and k from Student's t but at least 2. A \
         difference of over 10 % is a finding. Sources are recognised by their names, unless the \
         organiser has classed them.",
    )
}
