//! The normal distribution's tail, quickly, for sums that need it millions of times.
//!
//! The scaled tail S(z) = Φ(−z) exp(z²/2) is smooth and never underflows. It comes from a table and
//! Taylor's series, whose terms follow from S′ = zS − 1/√2π, and is good to a relative 10⁻⁸.

use std::sync::LazyLock;

use super::distribution::normal_cdf;

/// 1/√2π.
pub const NORMAL_HEIGHT: f64 = 0.398_942_280_401_432_7;

const KNOTS_PER_UNIT: f64 = 16.0;

/// Beyond the table the asymptotic series serves.
const TABLE_END: f64 = 24.0;

static TABLE: LazyLock<Vec<[f64; 5]>> = LazyLock::new(|| {
    let knots = 0..=(TABLE_END * KNOTS_PER_UNIT) as u32;
    let places = knots.map(|knot| f64::from(knot) / KNOTS_PER_UNIT);
    places.map(series_at).collect()
});

/// S(z), for z that is not negative.
#[inline]
pub fn scaled(z: f64) -> f64 {
    if z >= TABLE_END {
        let t = 1.0 / (z * z);
        return NORMAL_HEIGHT / z * (1.0 - t * (1.0 - 3.0 * t * (1.0 - 5.0 * t)));
    }

    let knot = (z * KNOTS_PER_UNIT + 0.5) as u32;
    let h = z - f64::from(knot) / KNOTS_PER_UNIT;
    let [a, b, c, d, e] = TABLE[knot as usize];
    a + h * (b + h * (c + h * (d + h * e)))
}

/// Φ(z).
#[inline]
pub fn below(z: f64) -> f64 {
    let tail = if z.abs() < 8.0 {
        scaled(z.abs()) * libm::exp(-0.5 * z * z)
    } else {
        0.0
    };
    if z < 0.0 { tail } else { 1.0 - tail }
}

/// The mean of Φ over `middle` ± `half_width`.
pub fn mean_below(middle: f64, half_width: f64) -> f64 {
    if half_width < 0.05 {
        return below(middle);
    }
    (integral(middle + half_width) - integral(middle - half_width)) / (2.0 * half_width)
}

/// Of Φ up to z, which is zΦ(z) + φ(z).
fn integral(z: f64) -> f64 {
    let size = z.abs();
    if size >= 8.0 {
        return z.max(0.0);
    }
    z.max(0.0) + (NORMAL_HEIGHT - size * scaled(size)) * libm::exp(-0.5 * z * z)
}

fn series_at(z: f64) -> [f64; 5] {
    let mut series = [0.0; 5];
    series[0] = normal_cdf(-z) * libm::exp(0.5 * z * z);
    series[1] = z * series[0] - NORMAL_HEIGHT;

    for power in 2..series.len() {
        series[power] = (series[power - 2] + z * series[power - 1]) / power as f64;
    }
    series
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_table_and_the_series_agree_with_the_error_function() {
        for step in 0..3600 {
            let z = 0.01 * f64::from(step);
            let exact = normal_cdf(-z) * libm::exp(0.5 * z * z);

            assert_close(scaled(z) / exact, 1.0, 1e-8);
            assert_close(below(z - 18.0), normal_cdf(z - 18.0), 1e-8);
        }
    }
}
