//! One measurand's repeatability and reproducibility, and the laboratories that stand out.

use super::figures::{Column, window};
use crate::proficiency::precision::{LIMIT_FACTOR, Precision};
use crate::proficiency::scrutiny::{Critical, Standing};
use crate::report::figure::{ACCENT, Axis, Direction, Figure, Ink, Stroke};
use crate::report::table::{Cell, Table, Tone, row};
use crate::report::{Block, Step, format};
use crate::study::reading::listed;
use crate::tools::score::analysis::{Replication, Test};
use crate::tools::score::results::Measurand;

/// One of Mandel's statistics for each laboratory.
struct Plot<'a> {
    symbol: &'static str,
    caption: String,
    values: Vec<Plotted<'a>>,
    limits: Critical,
    has_lower_limits: bool,
}

struct Plotted<'a> {
    lab: &'a String,
    value: f64,
}

pub fn blocks(measurand: &Measurand) -> Vec<Block> {
    let Some(replication) = &measurand.analysis.replication else {
        return Vec::new();
    };

    let mut blocks = vec![estimates(measurand, replication).into()];
    blocks.extend(cautions(measurand, replication));

    let tests = tests(measurand, replication);
    if !tests.is_empty() {
        blocks.push(tests.into());
    }

    for plot in [
        h_plot(measurand, replication),
        k_plot(measurand, replication),
    ] {
        blocks.extend(
            plot.and_then(|own| own.figure(&measurand.name))
                .map(Block::from),
        );
    }
    blocks
}

/// Without its source.
pub fn step() -> Step {
    Step::new("Precision")
        .line("Repeatability: s(r)² = Σ(nᵢ − 1)sᵢ²/(N − p), of p laboratories and N readings")
        .line("Reproducibility: s(R)² = s(r)² + s(L)², with s(L) by analysis of variance")
        .line("Limits: r = 2.8 s(r) and R = 2.8 s(R)")
        .line("Mandel: h = (ȳᵢ − mean ȳ)/sd(ȳ) and k = sᵢ/√mean(s²)")
        .line("Cochran: max s²/Σs². Grubbs: the largest |h|")
        .line(
            "Beyond its 5 % value a laboratory is a straggler, and beyond its 1 % value an \
             outlier. None is removed for that.",
        )
}

fn estimates(measurand: &Measurand, replication: &Replication) -> Table {
    let columns = [
        "Scatter",
        "s",
        "Limit, 2.8 s",
        "s without far results",
        "Its limit",
    ];
    let title = format::titled("Repeatability and reproducibility", &measurand.name);
    let mut table = Table::new(title, &columns);

    let remainder = measurand.analysis.remainder.as_ref();
    let near = remainder.map(|own| own.replication.precision);
    table.push(limit_row("Repeatability, s(r)", replication, near, |own| {
        own.repeatability
    }));
    table.push(limit_row(
        "Reproducibility, s(R)",
        replication,
        near,
        |own| own.reproducibility,
    ));

    let between = Some(replication.precision.between);
    for (label, s, without_far) in [
        (
            "Between laboratories, s(L)",
            between,
            near.map(|own| own.between),
        ),
        (
            "Robust, of replicates: Algorithm S",
            replication.algorithm_s,
            None,
        ),
        ("Robust, of the means: Qn", Some(replication.qn), None),
    ] {
        let [s, without_far] = [s, without_far].map(|own| own.map(Cell::uncertainty));
        table.push(row![label, s, None::<Cell>, without_far, None::<Cell>]);
    }
    table.pruned()
}

fn limit_row(
    label: &str,
    replication: &Replication,
    near: Option<Precision>,
    s_of: fn(Precision) -> f64,
) -> Vec<Cell> {
    let mut row = row![label];
    for s in [Some(replication.precision), near].map(|own| own.map(s_of)) {
        row.extend(row![
            s.map(Cell::uncertainty),
            s.map(|s| Cell::uncertainty(LIMIT_FACTOR * s)),
        ]);
    }
    row
}

fn cautions(measurand: &Measurand, replication: &Replication) -> Option<Block> {
    let mut sentences = Vec::new();
    if replication.has_outlier() {
        sentences.push(
            "Outliers are flagged and not removed, so they inflate s; the robust values resist \
             them.",
        );
    }
    if measurand.analysis.remainder.is_some() {
        sentences.push("A result is far if it lies over 8 s* from the robust mean.");
    }
    if replication.algorithm_s == Some(0.0) {
        sentences.push(
            "Algorithm S is 0 because most laboratories' replicates are identical: their readings \
             have too few digits to show repeatability.",
        );
    }
    if replication.qn == 0.0 {
        sentences.push("Qn is 0 because many results are identical.");
    }
    (!sentences.is_empty()).then(|| Block::text(sentences.join(" ")))
}

fn tests(measurand: &Measurand, replication: &Replication) -> Table {
    let columns = ["Test", "Laboratory", "Statistic", "5 %", "1 %", "Finding"];
    let mut table = Table::new(format::titled("Outlier tests", &measurand.name), &columns);

    for (label, test) in [
        ("Cochran, of the replicates", &replication.cochran),
        ("Grubbs, of the means", &replication.grubbs),
    ] {
        table
            .rows
            .extend(test.as_ref().map(|own| test_row(label, own)));
    }
    table
}

fn test_row(label: &str, test: &Test) -> Vec<Cell> {
    let standing = test.standing();
    let tone = match standing {
        Standing::Usual => Tone::Acceptable,
        Standing::Straggler => Tone::Warning,
        Standing::Outlier => Tone::Action,
    };

    row![
        label,
        &test.lab,
        Cell::fixed(test.statistic, 3),
        Cell::fixed(test.critical.straggler, 3),
        Cell::fixed(test.critical.outlier, 3),
        Cell::toned(tone, word(standing)),
    ]
}

fn h_plot<'a>(measurand: &'a Measurand, replication: &Replication) -> Option<Plot<'a>> {
    let analysis = &measurand.analysis;
    let mut caption = String::from("Each laboratory's mean against the others'.");
    let mut limits = replication.h_limits;
    if let Some(remainder) = &analysis.remainder {
        let far = listed(remainder.far.keys());
        caption += &format!(" Their mean and spread are taken without {far}, far from all others.");
        limits = remainder.replication.h_limits;
    }

    let mut values = Vec::new();
    for (lab, mandel) in &analysis.mandel {
        let h = match &analysis.remainder {
            Some(own) => own.far.get(lab).copied().or_else(|| own.mandel.get(lab)?.h),
            None => mandel.h,
        };
        values.extend(h.map(|value| Plotted { lab, value }));
    }

    Some(Plot {
        symbol: "h",
        caption,
        values,
        limits: limits?,
        has_lower_limits: true,
    })
}

fn k_plot<'a>(measurand: &'a Measurand, replication: &Replication) -> Option<Plot<'a>> {
    let all = measurand.analysis.mandel.iter();
    let values = all.filter_map(|(lab, own)| own.k.map(|value| Plotted { lab, value }));

    Some(Plot {
        symbol: "k",
        caption: "The scatter of each laboratory's replicates against the others'.".into(),
        values: values.collect(),
        limits: replication.k_limits?,
        has_lower_limits: false,
    })
}

impl Plot<'_> {
    /// None without values.
    fn figure(self, measurand: &str) -> Option<Figure> {
        let Self { symbol, limits, .. } = self;
        self.values.first()?;

        let mut figure = Figure::new(
            format::titled(&format!("Mandel's {symbol}"), measurand),
            self.caption
                + " A bar that passes a dashed line is a straggler, a solid one an outlier.",
            Axis::Categories(self.values.iter().map(|own| own.lab.clone()).collect()),
            Axis::Linear(symbol.into()),
        );
        figure.height = 130.0;

        let window = window(self.values.iter().map(|own| own.value), limits.outlier);
        for (position, Plotted { lab, value }) in self.values.into_iter().enumerate() {
            let standing = limits.judge(value);
            let number = format::fixed(value, 2);
            let bar = Column {
                position,
                value,
                ink: ink(standing),
                readout: format!("{lab}: {symbol} = {number}, {}", word(standing)),
            };
            bar.draw(&mut figure, window);
        }

        let signs: &[f64] = if self.has_lower_limits {
            &[-1.0, 1.0]
        } else {
            &[1.0]
        };
        for sign in signs {
            figure.level(sign * limits.straggler, Ink::Warning, Stroke::Dashed);
            figure.level(sign * limits.outlier, Ink::Action, Stroke::Solid);
        }
        figure.level(0.0, Ink::Muted, Stroke::Solid);

        figure.clip(Direction::Y, window);
        Some(figure)
    }
}

fn word(standing: Standing) -> &'static str {
    match standing {
        Standing::Usual => "not significant",
        Standing::Straggler => "straggler",
        Standing::Outlier => "outlier",
    }
}

fn ink(standing: Standing) -> Ink {
    match standing {
        Standing::Usual => ACCENT,
        Standing::Straggler => Ink::Warning,
        Standing::Outlier => Ink::Action,
    }
}
