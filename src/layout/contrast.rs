//! Whether two series of readings can be of one measurand.
//!
//! The measure is the distance between their medians, over the spread among the laboratories. The
//! spread is the standard deviation without the farthest quarter of each series, about 0.6 σ for
//! normal results, so that an outlier hides nothing. Replicates give less than 2; samples 10 σ
//! apart give about 16. Positive series are also compared by their logarithms, because levels that
//! scatter in proportion differ by their ratio.

use crate::stats::{sample, square};

/// From here on the series are not taken for replicates without a question.
const DOUBTFUL: f64 = 5.0;
/// With fewer laboratories than this there is no spread to go by.
const FEWEST: usize = 3;
/// The part of the value that then stands in for the spread.
const ASSUMED_SPREAD: f64 = 0.03;
/// Student's t from which a difference that the laboratories share is no accident.
const SYSTEMATIC: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Contrast {
    Agree,
    /// The laboratories share a difference, though one that is not far beyond their spread.
    Shifted,
    Doubtful,
    Differ,
}

/// One reading or none from each laboratory or row, in an order that all series share.
#[derive(Clone, Debug, Default)]
pub struct Series {
    pub readings: Vec<Option<f64>>,
    /// The finest place to which one is written. No spread is taken as less than half of it.
    pub last_place: Option<f64>,
}

impl Series {
    pub fn values(&self) -> Vec<f64> {
        self.readings.iter().flatten().copied().collect()
    }

    pub fn median(&self) -> Option<f64> {
        let values = self.values();
        (!values.is_empty()).then(|| sample::median(&values))
    }

    pub fn note_place(&mut self, last_place: f64) {
        let known = self.last_place.unwrap_or(last_place);
        self.last_place = Some(known.min(last_place));
    }

    /// The spread of its values, as the module describes it.
    pub fn spread(&self) -> f64 {
        let values = self.values();
        let spread = if values.is_empty() {
            0.0
        } else {
            trimmed_variance(&values).sqrt()
        };
        spread.max(0.5 * self.last_place.unwrap_or(0.0))
    }

    /// The range of the closest eighth of its values: about one measurand's spread, where it mixes
    /// several.
    pub fn local_spread(&self) -> f64 {
        let sorted = sample::sorted(&self.values());
        let width = (sorted.len() / 8).max(3);

        let mut least = self.spread();
        for window in sorted.windows(width) {
            least = least.min(window[width - 1] - window[0]);
        }
        least.max(self.last_place.unwrap_or(0.0))
    }

    /// None unless all its readings are positive.
    fn logarithms(&self) -> Option<Self> {
        let mut values = self.readings.iter().flatten();
        if values.any(|&value| value <= 0.0) {
            return None;
        }

        let median = self.median()?;
        let logarithms = self.readings.iter().map(|reading| reading.map(libm::log));
        Some(Self {
            readings: logarithms.collect(),
            last_place: self.last_place.map(|place| place / median),
        })
    }
}

impl Contrast {
    pub fn between(first: &Series, second: &Series) -> Self {
        let linear = Self::on_one_scale(first, second);

        if let Some(first) = first.logarithms()
            && let Some(second) = second.logarithms()
            && Pairs::of(&first, &second).first.len() >= FEWEST
        {
            return linear.max(Self::on_one_scale(&first, &second));
        }
        linear
    }

    /// That between the lowest and the highest of several series.
    pub fn among(all: &[Series]) -> Self {
        match Extremes::of(all) {
            Some(Extremes { lowest, highest }) => Self::between(&all[lowest], &all[highest]),
            None => Self::Agree,
        }
    }

    pub fn is_apart(self) -> bool {
        self >= Self::Doubtful
    }

    fn on_one_scale(first: &Series, second: &Series) -> Self {
        let mut pairs = Pairs::of(first, second);
        let is_paired = pairs.first.len() >= FEWEST;
        if !is_paired {
            pairs = Pairs {
                first: first.values(),
                second: second.values(),
            };
        }
        let count = pairs.first.len().min(pairs.second.len());
        if count == 0 {
            return Self::Agree;
        }

        let first_median = sample::median(&pairs.first);
        let second_median = sample::median(&pairs.second);
        let resolution = 0.5 * finest_place(first, second);

        let mut spread = pairs.spread().max(resolution).max(f64::MIN_POSITIVE);
        if count < FEWEST {
            let size = first_median.abs().min(second_median.abs());
            spread = spread.max(ASSUMED_SPREAD * size);
        }
        let ratio = (second_median - first_median).abs() / spread;

        // The spread of a few results is itself uncertain.
        let certain = if count < FEWEST {
            2.0 * DOUBTFUL
        } else {
            DOUBTFUL + 30.0 / count as f64
        };
        if ratio >= certain {
            Self::Differ
        } else if ratio >= DOUBTFUL {
            Self::Doubtful
        } else if is_paired && ratio >= 0.5 && pairs.is_shifted(resolution) {
            Self::Shifted
        } else {
            Self::Agree
        }
    }
}

/// The positions of the series with the lowest and the highest median.
pub struct Extremes {
    pub lowest: usize,
    pub highest: usize,
}

impl Extremes {
    /// None unless two or more have readings.
    pub fn of(all: &[Series]) -> Option<Self> {
        let mut medians = Vec::new();
        for (position, series) in all.iter().enumerate() {
            if let Some(median) = series.median() {
                medians.push((median, position));
            }
        }
        medians.sort_by(|(a, _), (b, _)| a.total_cmp(b));

        match medians[..] {
            [(_, lowest), .., (_, highest)] => Some(Self { lowest, highest }),
            _ => None,
        }
    }
}

/// The readings of the laboratories that have one in both series.
struct Pairs {
    first: Vec<f64>,
    second: Vec<f64>,
}

impl Pairs {
    fn of(first: &Series, second: &Series) -> Self {
        let (first, second) = first
            .readings
            .iter()
            .zip(&second.readings)
            .filter_map(|(a, b)| a.zip(*b))
            .unzip();
        Self { first, second }
    }

    fn spread(&self) -> f64 {
        (0.5 * (trimmed_variance(&self.first) + trimmed_variance(&self.second))).sqrt()
    }

    /// By a paired t test, in which rounding counts as scatter.
    fn is_shifted(&self, resolution: f64) -> bool {
        let differences: Vec<f64> = self
            .first
            .iter()
            .zip(&self.second)
            .map(|(a, b)| b - a)
            .collect();
        let scatter = sample::standard_deviation(&differences).max(2.0 * resolution);

        let count = differences.len();
        let shift = sample::mean(&differences).abs();
        count >= 8 && shift * (count as f64).sqrt() > SYSTEMATIC * scatter
    }
}

/// Nought if neither has one.
fn finest_place(first: &Series, second: &Series) -> f64 {
    let places = [first.last_place, second.last_place].into_iter().flatten();
    places.reduce(f64::min).unwrap_or(0.0)
}

/// Without the quarter that lies farthest from the median.
fn trimmed_variance(values: &[f64]) -> f64 {
    let centre = sample::median(values);
    let mut nearest = values.to_vec();
    nearest.sort_by(|a, b| square(a - centre).total_cmp(&square(b - centre)));

    if values.len() > 2 {
        nearest.truncate(values.len() - (values.len() / 4).max(1));
    }
    sample::variance(&nearest)
}
