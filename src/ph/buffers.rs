//! The primary buffers: their names, ionic strengths and typical pH.
//!
//! The pH are second-hand, from two transcriptions of the tables of IUPAC and Bates that agree
//! within 0.001. Batches depart from them by up to [`BATCH_SPREAD`], so they serve for dpH/dT and
//! as a check, never as a certified value.

use crate::language::marked;

pub const BATCH_SPREAD: f64 = 0.02;

const CELSIUS: [f64; 12] = [
    0.0, 5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 35.0, 37.0, 40.0, 45.0, 50.0,
];

/// How far beyond its table, in K, a buffer's curve is still followed.
const REACH: f64 = 0.5;

/// The entries through which a parabola is laid. With three, rounding would show in its slope.
const NEAREST: usize = 5;

#[derive(Debug, PartialEq)]
pub struct Buffer {
    pub name: &'static str,
    /// What it is made of, for its ionic strength to hold.
    pub composition: &'static str,
    /// In mol/kg. None where no source at hand gives it.
    pub ionic_strength: Option<f64>,
    /// Parts of its folded names in five languages, apart by spaces.
    stems: &'static str,
    /// At the last so many of [`CELSIUS`].
    ph: &'static [f64],
}

/// A buffer's typical curve at one temperature.
#[derive(Clone, Copy)]
pub struct Typical {
    pub ph: f64,
    /// dpH/dT, per K.
    pub slope: f64,
}

/// A name that fits two means the earlier, unless a pH tells otherwise.
#[rustfmt::skip]
pub static ALL: [Buffer; 8] = [
    Buffer {
        name: marked("tetroxalate"),
        composition: "0.05 mol/kg tetroxalate",
        ionic_strength: None,
        stems: "oxalat",
        ph: &[1.666, 1.668, 1.670, 1.672, 1.675, 1.679, 1.683, 1.688, 1.690, 1.694, 1.700, 1.707],
    },
    Buffer {
        name: marked("tartrate"),
        composition: "saturated hydrogen tartrate",
        ionic_strength: None,
        stems: "tartrat tartarat",
        ph: &[3.557, 3.552, 3.549, 3.548, 3.547, 3.547, 3.549],
    },
    Buffer {
        name: marked("citrate"),
        composition: "0.05 mol/kg dihydrogen citrate",
        ionic_strength: None,
        stems: "citrat zitrat",
        ph: &[3.863, 3.840, 3.820, 3.803, 3.788, 3.776, 3.766, 3.759, 3.756, 3.754, 3.750, 3.749],
    },
    Buffer {
        name: marked("phthalate"),
        composition: "0.05 mol/kg phthalate",
        ionic_strength: Some(0.0535),
        stems: "talat thalat khp",
        ph: &[4.000, 3.998, 3.997, 3.998, 4.001, 4.005, 4.011, 4.018, 4.022, 4.027, 4.038, 4.050],
    },
    Buffer {
        name: marked("equimolal phosphate"),
        composition: "equimolal phosphate",
        ionic_strength: Some(0.1),
        stems: "phosphat fosfat",
        ph: &[6.984, 6.951, 6.923, 6.900, 6.881, 6.865, 6.853, 6.844, 6.841, 6.838, 6.834, 6.833],
    },
    Buffer {
        name: marked("physiological phosphate"),
        composition: "physiological phosphate",
        ionic_strength: Some(0.1),
        stems: "phosphat fosfat",
        ph: &[7.534, 7.500, 7.472, 7.448, 7.429, 7.413, 7.400, 7.389, 7.386, 7.380, 7.373, 7.367],
    },
    Buffer {
        name: marked("borax"),
        composition: "0.01 mol/kg borax",
        ionic_strength: Some(0.02),
        stems: "borat borax",
        ph: &[9.464, 9.395, 9.332, 9.276, 9.225, 9.180, 9.139, 9.102, 9.088, 9.068, 9.038, 9.010],
    },
    Buffer {
        name: marked("carbonate"),
        composition: "equimolal carbonate",
        ionic_strength: Some(0.1),
        stems: "carbonat karbonat",
        ph: &[
            10.317, 10.245, 10.179, 10.118, 10.062, 10.012, 9.966, 9.925, 9.910, 9.889, 9.857,
            9.828,
        ],
    },
];

impl Buffer {
    /// The one that these folded `words` name; of two, the one nearer to `ph`.
    pub fn named(words: &[String], ph: f64) -> Option<&'static Self> {
        let fitting = ALL.iter().filter(|buffer| buffer.is_named_by(words));
        fitting.min_by(|a, b| a.distance(ph).total_cmp(&b.distance(ph)))
    }

    /// The one that a batch with this pH could be of.
    pub fn with_ph(ph: f64, celsius: f64) -> Option<&'static Self> {
        ALL.iter().find(|buffer| {
            let typical = buffer.at(celsius);
            typical.is_some_and(|typical| (ph - typical.ph).abs() <= BATCH_SPREAD)
        })
    }

    pub fn is_named_by(&self, words: &[String]) -> bool {
        let mut stems = self.stems.split(' ');

        // "Laboratory" has no borate in it.
        stems.any(|stem| {
            words
                .iter()
                .any(|word| word.contains(stem) && !word.contains("laborat"))
        })
    }

    /// From the least-squares parabola through the nearest entries. None beyond the table.
    pub fn at(&self, celsius: f64) -> Option<Typical> {
        let temperatures = &CELSIUS[CELSIUS.len() - self.ph.len()..];
        if celsius < temperatures[0] - REACH || celsius > temperatures[self.ph.len() - 1] + REACH {
            return None;
        }

        let nearest = temperatures.partition_point(|&own| own < celsius);
        let first = nearest
            .saturating_sub(NEAREST / 2)
            .min(self.ph.len() - NEAREST);
        let offsets = temperatures[first..][..NEAREST]
            .iter()
            .map(|own| own - celsius);
        Some(parabola(
            &Vec::from_iter(offsets),
            &self.ph[first..][..NEAREST],
        ))
    }

    fn distance(&self, ph: f64) -> f64 {
        self.at(25.0)
            .map_or(f64::INFINITY, |typical| (typical.ph - ph).abs())
    }
}

/// Its value and slope at x = 0, through the polynomials 1, p₁ and p₂ that are orthogonal on `x`.
fn parabola(x: &[f64], y: &[f64]) -> Typical {
    let count = x.len() as f64;
    let centre = x.iter().sum::<f64>() / count;
    let p1: Vec<f64> = x.iter().map(|x| x - centre).collect();

    let squares: Vec<f64> = p1.iter().map(|p| p * p).collect();
    let level = squares.iter().sum::<f64>() / count;
    let tilt = share(&squares, &p1);
    let p2: Vec<f64> = p1.iter().map(|p| p * p - tilt * p - level).collect();

    let linear = share(y, &p1);
    let quadratic = share(y, &p2);
    let p1_at_zero = -centre;
    let p2_at_zero = p1_at_zero * (p1_at_zero - tilt) - level;
    Typical {
        ph: y.iter().sum::<f64>() / count + linear * p1_at_zero + quadratic * p2_at_zero,
        slope: linear + quadratic * (2.0 * p1_at_zero - tilt),
    }
}

/// The multiple of `direction` that lies in `values`.
fn share(values: &[f64], direction: &[f64]) -> f64 {
    let along: f64 = values.iter().zip(direction).map(|(a, b)| a * b).sum();
    along / direction.iter().map(|b| b * b).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn a_parabola_is_found_again() {
        let x = [-7.0, -2.0, 0.5, 3.0, 8.0];
        let found = parabola(&x, &x.map(|x| 9.18 - 0.0086 * x + 9e-5 * x * x));

        assert_close(found.ph, 9.18, 1e-12);
        assert_close(found.slope, -0.0086, 1e-12);
    }

    #[test]
    fn each_curve_keeps_to_its_table_and_to_its_differences() {
        for buffer in &ALL {
            for (&celsius, &ph) in CELSIUS.iter().rev().zip(buffer.ph.iter().rev()) {
                assert_close(buffer.at(celsius).unwrap().ph, ph, 0.001);
            }
        }

        let borax = Buffer::with_ph(9.18, 25.0).unwrap();
        assert_close(borax.at(25.0).unwrap().slope, (9.139 - 9.225) / 10.0, 1e-4);
        assert!(borax.at(60.0).is_none() && Buffer::with_ph(7.0, 25.0).is_none());
    }

    #[test]
    fn a_buffer_is_known_by_its_name_and_a_phosphate_by_its_ph_too() {
        assert_eq!(name_of("hidrogenoftalato", 4.0), Some("phthalate"));
        assert_eq!(name_of("fosfato", 6.97), Some("equimolal phosphate"));
        assert_eq!(
            name_of("phosphatpuffer", 7.52),
            Some("physiological phosphate")
        );
        assert_eq!(name_of("laboratory", 9.2), None);
    }

    fn name_of(word: &str, ph: f64) -> Option<&'static str> {
        Some(Buffer::named(&[word.into()], ph)?.name)
    }
}
