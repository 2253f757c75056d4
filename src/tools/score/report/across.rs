//! Each laboratory's z′ across the measurands of a round.

use super::figures::{Ranked, draw_limits, ranked, z_window};
use crate::proficiency::scores::Score;
use crate::report::figure::{Axis, Direction, Figure, Ink, MOST_KEYS, Mark, Stroke, Style, dodge};
use crate::report::{Block, format};
use crate::stats::root_sum_of_squares;
use crate::tools::round::scores::Kind;
use crate::tools::score::results::{Measurand, Results, Youden};

/// A laboratory's z′ for two measurands.
struct Pair<'a> {
    lab: &'a String,
    x: Score,
    y: Score,
}

pub fn blocks(results: &Results) -> Vec<Block> {
    let Some(Youden { across, up }) = results.youden else {
        return Vec::new();
    };

    let figures = [
        by_laboratory(results),
        youden(&results.measurands[across], &results.measurands[up]),
    ];
    figures.into_iter().flatten().map(Block::from).collect()
}

/// None without any z′.
fn by_laboratory(results: &Results) -> Option<Figure> {
    let labs = results.labs();
    let mut figure = Figure::new(
        "z′ by laboratory and measurand",
        "A laboratory whose scores all lie on one side has a bias.",
        Axis::Categories(labs.iter().copied().cloned().collect()),
        Axis::Linear("z′".into()),
    );

    let mut drawn = Vec::new();
    for (series, measurand) in results.measurands.iter().enumerate() {
        let style = Style::series(series);
        if series < MOST_KEYS {
            figure.key(&measurand.name, style);
        }

        for Ranked { lab, scores, .. } in ranked(measurand) {
            if let Some(score) = scores.z_prime {
                let x = labs.get_index_of(lab)? as f64 + dodge(series, results.measurands.len());
                let readout = format!(
                    "{lab}, {}: z′ = {}",
                    measurand.name,
                    format::score(score.value)
                );
                figure.point((x, score.value), None, style, readout);
                drawn.push(score.value);
            }
        }
    }
    if drawn.is_empty() {
        return None;
    }

    draw_limits(&mut figure, Kind::ZPrime, results.method.limits);
    figure.clip(Direction::Y, z_window(drawn.into_iter()));
    Some(figure)
}

/// None unless a laboratory has a z′ for both.
fn youden(across: &Measurand, up: &Measurand) -> Option<Figure> {
    let mut pairs = pairs(across, up);
    if pairs.is_empty() {
        return None;
    }

    let mut figure = Figure::new(
        "Youden plot",
        "Points along the diagonal share a bias in both measurands; points far from it show \
         random error. The box reaches to z′ = ±2.",
        Axis::Linear(format!("z′, {}", across.name)),
        Axis::Linear(format!("z′, {}", up.name)),
    );
    figure.height = 380.0;
    figure.is_square = true;

    let furthest = pairs.iter().map(Pair::reach).fold(3.0, f64::max);
    let window = z_window(pairs.iter().flat_map(|pair| [pair.x.value, pair.y.value]));
    let reach = furthest.min(window.high);
    figure.marks.push(Mark::Line {
        points: vec![(-reach, -reach), (reach, reach)],
        ink: Ink::Muted,
        stroke: Stroke::Dashed,
    });

    for pair in &pairs {
        let readout = format!(
            "{}: {}, {}",
            pair.lab,
            format::score(pair.x.value),
            format::score(pair.y.value)
        );
        figure.point(pair.point(), None, Style::series(0), readout);
    }
    let corners = vec![
        (-2.0, -2.0),
        (2.0, -2.0),
        (2.0, 2.0),
        (-2.0, 2.0),
        (-2.0, -2.0),
    ];
    figure.line(corners, Ink::Warning);

    // Those outside the box are named, the furthest first.
    pairs.retain(|pair| pair.reach() > 2.0);
    pairs.sort_by(|a, b| b.distance().total_cmp(&a.distance()));
    figure.name_points(pairs.iter().map(|pair| (pair.point(), pair.lab.clone())));

    figure.clip(Direction::X, window);
    figure.clip(Direction::Y, window);
    Some(figure)
}

fn pairs<'a>(across: &'a Measurand, up: &Measurand) -> Vec<Pair<'a>> {
    let mut pairs = Vec::new();
    for Ranked { lab, scores, .. } in ranked(across) {
        let other = up
            .labs
            .get(lab)
            .and_then(|participant| participant.scores());
        if let (Some(x), Some(y)) = (scores.z_prime, other.and_then(|other| other.z_prime)) {
            pairs.push(Pair { lab, x, y });
        }
    }
    pairs
}

impl Pair<'_> {
    fn point(&self) -> (f64, f64) {
        (self.x.value, self.y.value)
    }

    /// Half the side of the smallest square about the origin that holds it.
    fn reach(&self) -> f64 {
        self.x.value.abs().max(self.y.value.abs())
    }

    fn distance(&self) -> f64 {
        root_sum_of_squares([self.x.value, self.y.value])
    }
}
