//! Random streams that give the same digits on every platform.
//!
//! rand_distr is not used because its samplers call the platform's exp and ln once any crate in the
//! build turns on `std` in num-traits, as plotters does.

use std::f64::consts::{FRAC_PI_2, SQRT_2};
use std::sync::LazyLock;

use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

pub struct Stream {
    generator: Xoshiro256PlusPlus,
}

impl Stream {
    /// Streams with different `number`s are independent for every practical purpose.
    pub fn new(seed: u64, number: u64) -> Self {
        let mixed = scrambled(seed) ^ scrambled(!number);
        Self {
            generator: Xoshiro256PlusPlus::seed_from_u64(mixed),
        }
    }

    /// Uniform between 0 and 1, both ends excluded.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        let steps = (self.generator.next_u64() >> 12) as i64;
        (steps as f64 + 0.5) * f64::EPSILON
    }

    /// Uniform between −1 and 1, two from each 64 random bits.
    pub fn fill_symmetric(&mut self, draws: &mut [f64]) {
        let mut generator = Xoshiro256PlusPlus::from_rng(&mut self.generator);

        let (pairs, rest) = draws.as_chunks_mut::<2>();
        for pair in pairs {
            let bits = generator.next_u64();
            *pair = [symmetric(bits), symmetric(bits >> 32)];
        }
        rest.fill_with(|| symmetric(generator.next_u64()));
    }

    pub fn normal(&mut self) -> f64 {
        let bits = self.generator.next_u64() as u32;
        ZIGGURAT
            .try_core(bits)
            .unwrap_or_else(|| self.normal_outside_core(bits))
    }

    /// Standard normal draws, two from each 64 random bits.
    pub fn fill_normal(&mut self, draws: &mut [f64]) {
        let ziggurat = &*ZIGGURAT;
        // A local generator stays in registers; the rare slow path goes on with `self`.
        let mut generator = Xoshiro256PlusPlus::from_rng(&mut self.generator);

        let (pairs, rest) = draws.as_chunks_mut::<2>();
        for pair in pairs {
            let bits = generator.next_u64();
            for (draw, bits) in pair.iter_mut().zip([bits as u32, (bits >> 32) as u32]) {
                *draw = ziggurat
                    .try_core(bits)
                    .unwrap_or_else(|| self.normal_outside_core(bits));
            }
        }
        rest.fill_with(|| self.normal());
    }

    /// Gamma with unit scale, by Marsaglia and Tsang's method and in their symbols.
    pub fn gamma(&mut self, shape: f64) -> f64 {
        if shape < 1.0 {
            return self.gamma(shape + 1.0) * libm::pow(self.uniform(), 1.0 / shape);
        }

        let d = shape - 1.0 / 3.0;
        let c = 1.0 / (9.0 * d).sqrt();
        loop {
            let z = self.normal();
            let u = self.uniform();

            let root = 1.0 + c * z;
            let v = root * root * root;
            if v <= 0.0 {
                continue;
            }

            // The first test spares most draws the logarithms.
            let zz = z * z;
            if u < 1.0 - 0.0331 * zz * zz || libm::log(u) < 0.5 * zz + d * (1.0 - v + libm::log(v))
            {
                return d * v;
            }
        }
    }

    /// √(ν/χ²), which turns a normal draw into Student's t.
    pub fn student_stretch(&mut self, dof: f64) -> f64 {
        if !dof.is_finite() {
            return 1.0;
        }

        let chi_squared = 2.0 * self.gamma(dof / 2.0);
        (dof / chi_squared).sqrt()
    }

    #[cold]
    #[inline(never)]
    fn normal_outside_core(&mut self, bits: u32) -> f64 {
        let Point { layer, x } = ZIGGURAT.point(bits);
        if layer == 0 {
            return self.normal_tail().copysign(x);
        }

        let floor = ZIGGURAT.height[layer];
        let ceiling = ZIGGURAT.height[layer + 1];
        let is_under_curve = floor + (ceiling - floor) * self.uniform() < bell(x);
        if is_under_curve { x } else { self.normal() }
    }

    /// A normal draw beyond [`TAIL_START`].
    fn normal_tail(&mut self) -> f64 {
        loop {
            let beyond = -libm::log(self.uniform()) / TAIL_START;
            if -2.0 * libm::log(self.uniform()) > beyond * beyond {
                return TAIL_START + beyond;
            }
        }
    }
}

fn scrambled(number: u64) -> u64 {
    SplitMix64::seed_from_u64(number).next_u64()
}

/// The lower 32 bits as a number between −1 and 1.
#[inline(always)]
fn symmetric(bits: u64) -> f64 {
    (f64::from(bits as i32) + 0.5) / f64::from(1_u32 << 31)
}

const LAYERS: usize = 256;
/// Marsaglia and Tsang's (2000) base of a 256-layer ziggurat.
const TAIL_START: f64 = 3.654_152_885_361_009;

static ZIGGURAT: LazyLock<Ziggurat> = LazyLock::new(Ziggurat::new);

/// Layers of equal area under the bell curve.
struct Ziggurat {
    /// Each layer's half-width.
    edge: [f64; LAYERS + 1],
    /// The 2²⁴th part of that.
    step: [f64; LAYERS + 1],
    /// The curve's height at each edge.
    height: [f64; LAYERS + 1],
}

struct Point {
    layer: usize,
    x: f64,
}

impl Ziggurat {
    fn new() -> Self {
        let tail = FRAC_PI_2.sqrt() * libm::erfc(TAIL_START / SQRT_2);
        let area = TAIL_START * bell(TAIL_START) + tail;

        let mut edge = [0.0; LAYERS + 1];
        edge[0] = area / bell(TAIL_START);
        edge[1] = TAIL_START;
        for layer in 2..LAYERS {
            let below = edge[layer - 1];
            edge[layer] = (-2.0 * libm::log(area / below + bell(below))).sqrt();
        }

        Self {
            edge,
            step: edge.map(|edge| edge / f64::from(1 << 24)),
            height: edge.map(bell),
        }
    }

    /// Eight bits choose the layer, and the other 24 a point in it, symmetrically about zero.
    #[inline(always)]
    fn point(&self, bits: u32) -> Point {
        let layer = (bits & 0xff) as usize;
        let across = f64::from((bits as i32 >> 7) | 1);
        Point {
            layer,
            x: across * self.step[layer],
        }
    }

    /// The point, if it is in the part of its layer that lies wholly under the curve.
    #[inline(always)]
    fn try_core(&self, bits: u32) -> Option<f64> {
        let Point { layer, x } = self.point(bits);
        (x.abs() < self.edge[layer + 1]).then_some(x)
    }
}

fn bell(x: f64) -> f64 {
    libm::exp(-0.5 * x * x)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::{distribution::normal_cdf, sample};
    use crate::testing::assert_close;

    #[test]
    fn normal_draws_follow_the_normal_distribution_into_the_tails() {
        let mut draws = vec![0.0; 4_000_001];
        Stream::new(1, 0).fill_normal(&mut draws);
        let n = draws.len() as f64;

        for z in [-4.2, -3.7, -3.0, -1.96, -0.7, 0.0, 0.1, 1.0, 2.5, 3.66, 4.0] {
            let p = normal_cdf(z);
            let below = draws.iter().filter(|&&x| x < z).count() as f64;
            assert_close(below / n, p, 4.0 * (p * (1.0 - p) / n).sqrt());
        }

        let products_of_neighbours: f64 = draws.windows(2).map(|pair| pair[0] * pair[1]).sum();
        assert_close(products_of_neighbours / 4e6, 0.0, 2e-3);
    }

    #[test]
    fn gamma_draws_have_the_shape_as_mean_and_variance() {
        for shape in [0.4, 1.0, 7.5] {
            let mut stream = Stream::new(2, 0);
            let draws: Vec<f64> = (0..400_000).map(|_| stream.gamma(shape)).collect();

            assert_close(sample::mean(&draws), shape, 0.01 * shape);
            assert_close(sample::variance(&draws), shape, 0.03 * shape);
        }
    }
}
