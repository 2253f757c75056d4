//! Synthetic rounds in random layouts, column orders and header words. Each reads back as the same
//! records or gives a question, and never another result.

use std::collections::BTreeMap;

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use super::support::*;
use crate::stats::sample;
use crate::study::reading::Reader;
use crate::tools::score;

const ROUNDS: u64 = 1500;
/// The standard deviation among the laboratories.
const S: f64 = 0.02;

const LAB: &[&str] = &[
    "Lab",
    "Laboratory",
    "Participant",
    "Laboratório",
    "Laboratorio",
    "Laboratoire",
    "Teilnehmer",
];
const SAMPLE: &[&str] = &[
    "Sample",
    "Amostra",
    "Muestra",
    "Échantillon",
    "Probe",
    "Buffer",
    "Material",
    "Level",
];
const REPLICATE: &[&str] = &[
    "Rep",
    "Replicate",
    "Reading",
    "Run",
    "Leitura",
    "Réplica",
    "Essai",
    "Messung",
];
const RESULT: &[&str] = &[
    "Result",
    "Value",
    "pH",
    "Resultado",
    "Valor",
    "Résultat",
    "Messwert",
    "Ergebnis",
];
const EXPANDED: &[&str] = &[
    "U",
    "U (k=2)",
    "Expanded uncertainty",
    "Incerteza expandida",
    "Incertitude élargie",
    "erweiterte Unsicherheit",
];
const METHOD: &[&str] = &["Method", "Electrode", "Método", "Méthode", "Elektrode"];
const DATE: &[&str] = &["Date", "Data", "Fecha", "Datum"];
const TEMPERATURE: &[&str] = &["T (°C)", "Temperature", "Temperatura (°C)", "Temperatur"];
const UNKNOWN: &[&str] = &[
    "Zork", "Kokeilu", "Wynik", "Blarg", "Deney", "Quux", "Vzorek", "Tulos", "Frob", "Meting",
];

#[test]
fn with_known_words_a_round_reads_back_and_seldom_needs_a_question() {
    let questions = (0..ROUNDS)
        .filter(|&seed| gives_question(seed, 0.0))
        .count();

    assert!(
        20 * questions as u64 <= ROUNDS,
        "{questions} of {ROUNDS} rounds gave a question"
    );
}

#[test]
fn with_unknown_words_a_round_reads_back_or_gives_a_question() {
    let questions = (ROUNDS..2 * ROUNDS)
        .filter(|&seed| gives_question(seed, 0.4))
        .count();

    assert!(
        2 * questions as u64 <= ROUNDS,
        "{questions} of {ROUNDS} rounds gave a question"
    );
}

/// Fails on a result that is not the round's. Each header word is an unknown one with the chance
/// `unknown`.
fn gives_question(seed: u64, unknown: f64) -> bool {
    let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
    let round = Round::random(&mut dice);
    let words = Words::random(&mut dice, unknown);
    let text = written(&round, &words, &mut dice);

    let study = study(
        &score::TOOL,
        &text,
        &[("assigned", "median"), ("sigma-value", "1")],
    );
    let Ok(results) = score::evaluate::evaluate(&Reader::new(&study)) else {
        assert!(
            !findings(&study).problems.is_empty(),
            "seed {seed}:\n{text}"
        );
        return true;
    };

    let mut read = Vec::new();
    for measurand in &results.measurands {
        let mut records = Records::new();
        for (lab, scored) in &measurand.labs {
            let found = &scored.submission.found;
            records.insert(
                lab.clone(),
                record(
                    &found.values,
                    found.uncertainty.map(|stated| stated.expanded()),
                ),
            );
        }
        read.push(records);
    }

    let mut expected = round.records();
    read.sort();
    expected.sort();
    assert_eq!(read, expected, "seed {seed}:\n{text}");
    false
}

/// One measurand's, by laboratory.
type Records = BTreeMap<String, String>;

fn record(readings: &[f64], expanded: Option<f64>) -> String {
    format!("{:.3?} ± {expanded:.3?}", sample::sorted(readings))
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn below(&mut self, end: usize) -> usize {
        (self.0.next_u64() % end as u64) as usize
    }

    fn fraction(&mut self) -> f64 {
        self.below(1_000_000) as f64 / 1e6
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.fraction() < probability
    }

    /// Nearly a standard normal deviate.
    fn normal(&mut self) -> f64 {
        (0..12).map(|_| self.fraction()).sum::<f64>() - 6.0
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

struct Round {
    labs: Vec<Lab>,
    samples: usize,
    replicates: usize,
    has_uncertainties: bool,
}

struct Lab {
    name: String,
    /// For each sample.
    results: Vec<Submitted>,
}

struct Submitted {
    readings: Vec<f64>,
    expanded: f64,
}

impl Round {
    fn random(dice: &mut Dice) -> Self {
        let mut levels = vec![2.0 + 3.0 * dice.fraction()];
        for _ in 0..dice.below(4) {
            let gap = if dice.chance(0.4) {
                10.0 * S
            } else {
                10.0 * S + 2.5 * dice.fraction()
            };
            levels.push(levels[levels.len() - 1] + gap);
        }
        dice.shuffle(&mut levels);

        let replicates = 1 + dice.below(3);
        let prefix = dice.pick(&["Lab ", "L", "K-", ""]);
        let mut labs = Vec::new();
        for number in 1..=5 + dice.below(26) {
            let results = levels
                .iter()
                .map(|&level| Submitted::random(dice, level, replicates))
                .collect();
            labs.push(Lab {
                name: format!("{prefix}{number}"),
                results,
            });
        }
        Self {
            labs,
            samples: levels.len(),
            replicates,
            has_uncertainties: dice.chance(0.6),
        }
    }

    fn records(&self) -> Vec<Records> {
        let mut all = vec![Records::new(); self.samples];
        for lab in &self.labs {
            for (records, result) in all.iter_mut().zip(&lab.results) {
                let expanded = self.has_uncertainties.then_some(result.expanded);
                records.insert(lab.name.clone(), record(&result.readings, expanded));
            }
        }
        all
    }
}

impl Submitted {
    fn random(dice: &mut Dice, level: f64, replicates: usize) -> Self {
        let own = level + S * dice.normal();
        let readings = (0..replicates)
            .map(|_| (1000.0 * (own + 0.3 * S * dice.normal())).round() / 1000.0)
            .collect();
        Self {
            readings,
            expanded: dice.pick(&[0.01, 0.02, 0.025, 0.03, 0.04, 0.05, 0.08]),
        }
    }
}

struct Words {
    lab: &'static str,
    sample: &'static str,
    replicate: &'static str,
    result: &'static str,
    expanded: &'static str,
    method: &'static str,
    date: &'static str,
    temperature: &'static str,
    sample_names: [&'static str; 4],
}

impl Words {
    fn random(dice: &mut Dice, unknown: f64) -> Self {
        let mut spare = UNKNOWN.to_vec();
        dice.shuffle(&mut spare);
        let sample_names = dice.pick(&[["A", "B", "C", "D"], ["1", "2", "3", "4"]]);

        let mut word = |known| {
            if dice.chance(unknown) {
                spare.remove(0)
            } else {
                dice.pick(known)
            }
        };
        Self {
            lab: word(LAB),
            sample: word(SAMPLE),
            replicate: word(REPLICATE),
            result: word(RESULT),
            expanded: word(EXPANDED),
            method: word(METHOD),
            date: word(DATE),
            // Under an unknown word, a column of temperatures is one more quantity that was
            // measured.
            temperature: dice.pick(TEMPERATURE),
            sample_names,
        }
    }

    fn sample(&self, sample: usize) -> String {
        format!("{} {}", self.sample, self.sample_names[sample])
    }

    fn reading(&self, round: &Round, replicate: usize) -> String {
        if round.replicates == 1 {
            self.result.into()
        } else {
            format!("{} {}", self.replicate, replicate + 1)
        }
    }
}

struct Column {
    /// Empty in a table with one header row.
    above: String,
    header: String,
    cells: Vec<String>,
}

impl Column {
    fn new(header: impl Into<String>, cells: impl IntoIterator<Item = String>) -> Self {
        Self {
            above: String::new(),
            header: header.into(),
            cells: cells.into_iter().collect(),
        }
    }
}

fn written(round: &Round, words: &Words, dice: &mut Dice) -> String {
    let columns = match dice.below(5) {
        0 => row_for_each_reading(round, words, dice),
        1 => row_for_each_result(round, words, dice),
        2 => side_by_side(round, words, dice, false),
        3 => side_by_side(round, words, dice, round.samples > 1),
        _ if could_pass_for_replicates(round) => side_by_side(round, words, dice, false),
        _ => across(round, words),
    };

    let mut rows: Vec<Vec<&str>> = Vec::new();
    if columns.iter().any(|column| !column.above.is_empty()) {
        rows.push(columns.iter().map(|column| column.above.as_str()).collect());
    }
    rows.push(
        columns
            .iter()
            .map(|column| column.header.as_str())
            .collect(),
    );
    for row in 0..columns[0].cells.len() {
        rows.push(
            columns
                .iter()
                .map(|column| column.cells[row].as_str())
                .collect(),
        );
    }

    let separator = dice.pick(&["\t", ";", ","]);
    let text = rows
        .iter()
        .map(|row| row.join(separator))
        .collect::<Vec<_>>()
        .join("\n");
    if separator != "," && dice.chance(0.5) {
        text.replace('.', ",")
    } else {
        text
    }
}

/// Across the top, a few bare codes over numbers that agree make the very table that replicates do.
fn could_pass_for_replicates(round: &Round) -> bool {
    round.labs.len() <= 12 && !round.labs[0].name.starts_with("Lab")
}

/// Which result a row of a long table holds.
struct Place<'a> {
    lab: usize,
    sample: usize,
    replicate: usize,
    result: &'a Submitted,
}

fn places<'a>(round: &'a Round, replicates: usize, dice: &mut Dice) -> Vec<Place<'a>> {
    let mut places = Vec::new();
    for (lab, Lab { results, .. }) in round.labs.iter().enumerate() {
        for (sample, result) in results.iter().enumerate() {
            places.extend((0..replicates).map(|replicate| Place {
                lab,
                sample,
                replicate,
                result,
            }));
        }
    }

    if dice.chance(0.5) {
        places.sort_by_key(|place| place.sample);
    }
    places
}

fn row_for_each_reading(round: &Round, words: &Words, dice: &mut Dice) -> Vec<Column> {
    let places = places(round, round.replicates, dice);
    let readings = places
        .iter()
        .map(|place| format!("{:.3}", place.result.readings[place.replicate]));

    let mut columns = vec![Column::new(words.result, readings)];
    if round.replicates > 1 && dice.chance(0.7) {
        columns.push(Column::new(
            words.replicate,
            places.iter().map(|place| (place.replicate + 1).to_string()),
        ));
    }
    long(round, words, dice, &places, columns)
}

fn row_for_each_result(round: &Round, words: &Words, dice: &mut Dice) -> Vec<Column> {
    let places = places(round, 1, dice);

    let mut columns = Vec::new();
    for replicate in 0..round.replicates {
        let readings = places
            .iter()
            .map(|place| format!("{:.3}", place.result.readings[replicate]));
        columns.push(Column::new(words.reading(round, replicate), readings));
    }
    long(round, words, dice, &places, columns)
}

/// `columns` and the others of a long table, in any order.
fn long(
    round: &Round,
    words: &Words,
    dice: &mut Dice,
    places: &[Place],
    mut columns: Vec<Column>,
) -> Vec<Column> {
    columns.push(Column::new(
        words.lab,
        places
            .iter()
            .map(|place| round.labs[place.lab].name.clone()),
    ));
    if round.samples > 1 {
        columns.push(Column::new(
            words.sample,
            places
                .iter()
                .map(|place| words.sample_names[place.sample].into()),
        ));
    }
    if round.has_uncertainties {
        columns.push(Column::new(
            words.expanded,
            places.iter().map(|place| place.result.expanded.to_string()),
        ));
    }
    for aside in asides(round, words, dice) {
        columns.push(Column::new(
            aside.header,
            places.iter().map(|place| aside.cells[place.lab].clone()),
        ));
    }

    dice.shuffle(&mut columns);
    columns
}

fn side_by_side(round: &Round, words: &Words, dice: &mut Dice, has_two_rows: bool) -> Vec<Column> {
    let mut columns = vec![Column::new(
        words.lab,
        round.labs.iter().map(|lab| lab.name.clone()),
    )];
    let mut asides = asides(round, words, dice);
    let before = dice.below(asides.len() + 1);
    columns.extend(asides.drain(..before));

    for sample in 0..round.samples {
        let mut group = Vec::new();
        for replicate in 0..round.replicates {
            let readings = round
                .labs
                .iter()
                .map(|lab| format!("{:.3}", lab.results[sample].readings[replicate]));
            group.push(Column::new(words.reading(round, replicate), readings));
        }
        if round.has_uncertainties {
            let sizes = round
                .labs
                .iter()
                .map(|lab| lab.results[sample].expanded.to_string());
            group.push(Column::new(words.expanded, sizes));
        }

        if has_two_rows {
            group[0].above = words.sample(sample);
        } else if round.samples > 1 {
            group.iter_mut().for_each(|column| {
                column.header = format!("{} {}", words.sample(sample), column.header)
            });
        }
        columns.extend(group);
    }

    columns.extend(asides);
    columns
}

/// A column for each laboratory.
fn across(round: &Round, words: &Words) -> Vec<Column> {
    let mut labels = Vec::new();
    for sample in 0..round.samples {
        let name = if round.samples > 1 {
            format!("{} ", words.sample(sample))
        } else {
            String::new()
        };
        labels.extend(
            (0..round.replicates)
                .map(|replicate| format!("{name}{}", words.reading(round, replicate))),
        );
        labels.extend(
            round
                .has_uncertainties
                .then(|| format!("{name}{}", words.expanded)),
        );
    }

    let mut columns = vec![Column::new(words.lab, labels)];
    for lab in &round.labs {
        let mut cells = Vec::new();
        for result in &lab.results {
            cells.extend(
                result
                    .readings
                    .iter()
                    .map(|reading| format!("{reading:.3}")),
            );
            cells.extend(round.has_uncertainties.then(|| result.expanded.to_string()));
        }
        columns.push(Column::new(&lab.name, cells));
    }
    columns
}

/// Columns that are not the value, with a cell for each laboratory.
fn asides(round: &Round, words: &Words, dice: &mut Dice) -> Vec<Column> {
    let labs = 0..round.labs.len();

    let mut columns = vec![
        Column::new(
            words.method,
            labs.clone()
                .map(|_| dice.pick(&["glass", "ISFET", "combined"]).into()),
        ),
        Column::new(
            words.date,
            labs.clone()
                .map(|_| format!("2026-03-{:02}", 1 + dice.below(28))),
        ),
        Column::new(
            words.temperature,
            labs.map(|_| format!("{:.1}", 25.0 + 0.4 * dice.normal())),
        ),
    ];
    columns.retain(|_| dice.chance(0.3));
    columns
}
