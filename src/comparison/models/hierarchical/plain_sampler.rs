//! A Metropolis and Gibbs sampler of the hierarchical models, as they are defined. It shares only the random
//! stream with the grid: the effects and each σ are sampled, where the grid sums them out.

use std::f64::consts::{PI, SQRT_2};

use crate::comparison::models::request::{Effect, MeanPrior};
use crate::stats::random::Stream;

#[derive(Clone, Copy)]
pub struct Lab {
    pub x: f64,
    pub u: f64,
    pub dof: f64,
}

/// One step of the chain, with fresh draws for the first two laboratories.
pub struct Draw {
    pub mean: f64,
    pub tau: f64,
    pub effects: [f64; 2],
    pub errors: [f64; 2],
}

/// Given its latent variables, an effect is normal.
#[derive(Clone, Copy)]
struct Latent {
    sigma: f64,
    /// Exponential for Laplace, and G for the skew model.
    mixing: f64,
    /// |Z₁| of the skew model.
    folded: f64,
}

#[derive(Clone, Copy)]
struct Common {
    mean: f64,
    tau: f64,
    alpha: f64,
    eta: f64,
}

/// λ = τ·(mean + sd·Z).
struct Conditional {
    mean: f64,
    sd: f64,
}

struct Chain<'a> {
    labs: &'a [Lab],
    effect: Effect,
    prior: MeanPrior,
    tau_median: f64,
    sigma_median: f64,
    common: Common,
    latent: Vec<Latent>,
    stream: Stream,
}

pub fn sample(labs: &[Lab], effect: Effect, prior: MeanPrior, steps: usize) -> Vec<Draw> {
    let centre = median(labs.iter().map(|lab| lab.x));
    let tau_median = 1.4826 * median(labs.iter().map(|lab| (lab.x - centre).abs()));

    // An uncertain σ starts wide enough for its result, or an outlier would trap τ at a great size.
    let latent = labs.iter().map(|lab| Latent {
        sigma: if lab.dof.is_finite() {
            lab.u.hypot(lab.x - centre)
        } else {
            lab.u
        },
        mixing: 1.0,
        folded: 1.0,
    });

    let mut chain = Chain {
        labs,
        effect,
        prior,
        tau_median,
        sigma_median: median(labs.iter().map(|lab| lab.u)),
        common: Common {
            mean: centre,
            tau: tau_median,
            alpha: 0.0,
            eta: 10.0,
        },
        latent: latent.collect(),
        stream: Stream::new(5, 0),
    };

    let mut draws = Vec::from_iter((0..steps + steps / 10).map(|_| chain.step()));
    draws.split_off(steps / 10)
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut sorted = Vec::from_iter(values);
    sorted.sort_by(f64::total_cmp);
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}

impl Chain<'_> {
    fn step(&mut self) -> Draw {
        self.draw_mean();
        self.move_common(|common, jump| common.tau *= jump.exp());
        if self.effect == Effect::Skew {
            self.move_common(|common, jump| common.alpha += 2.0 * jump);
            self.move_common(|common, jump| common.eta *= jump.exp());
        }

        for lab in 0..self.labs.len() {
            if self.labs[lab].dof.is_finite() {
                self.move_latent(lab, |latent, jump| latent.sigma *= jump.exp());
            }
            if self.effect != Effect::Gauss {
                self.move_latent(lab, |latent, jump| latent.mixing *= jump.exp());
            }
            if self.effect == Effect::Skew {
                self.move_latent(lab, |own, jump| own.folded = (own.folded + jump).abs());
            }
        }

        Draw {
            mean: self.common.mean,
            tau: self.common.tau,
            effects: [(); 2].map(|()| self.fresh_effect()),
            errors: [0, 1].map(|lab| self.latent[lab].sigma * self.stream.normal()),
        }
    }

    /// From its normal likelihood, and accepted by its prior.
    fn draw_mean(&mut self) {
        let mut weight = 0.0;
        let mut moment = 0.0;
        for (lab, &latent) in self.labs.iter().zip(&self.latent) {
            let effect = self.conditional(self.common, latent);
            let w = 1.0 / ((self.common.tau * effect.sd).powi(2) + latent.sigma.powi(2));
            weight += w;
            moment += w * (lab.x - self.common.tau * effect.mean);
        }

        let proposed = moment / weight + self.stream.normal() / weight.sqrt();
        if self.stream.uniform().ln() < self.of_mean(proposed) - self.of_mean(self.common.mean) {
            self.common.mean = proposed;
        }
    }

    /// Of sizes from 0.03 to 3, so that no case needs tuning.
    fn jump(&mut self) -> f64 {
        3.0 * 0.01_f64.powf(self.stream.uniform().powi(2)) * self.stream.normal()
    }

    fn move_common(&mut self, change: impl Fn(&mut Common, f64)) {
        let mut proposed = self.common;
        change(&mut proposed, self.jump());

        let gain = self.log_posterior(proposed) - self.log_posterior(self.common);
        if self.stream.uniform().ln() < gain {
            self.common = proposed;
        }
    }

    fn move_latent(&mut self, lab: usize, change: impl Fn(&mut Latent, f64)) {
        let mut proposed = self.latent[lab];
        change(&mut proposed, self.jump());

        let [new, old] = [proposed, self.latent[lab]].map(|own| self.of_lab(lab, self.common, own));
        if self.stream.uniform().ln() < new - old {
            self.latent[lab] = proposed;
        }
    }

    /// As a density of the logarithms of τ, η, σ and the mixing variables.
    fn log_posterior(&self, common: Common) -> f64 {
        if common.eta <= 3.0 {
            return f64::NEG_INFINITY;
        }

        let each = self.latent.iter().enumerate();
        let of_labs: f64 = each.map(|(lab, &own)| self.of_lab(lab, common, own)).sum();
        let of_shape = 3.0 * common.eta.ln() - 0.25 * common.eta - common.alpha.powi(2) / 32.0;
        of_labs + of_shape + half_cauchy(common.tau, self.tau_median)
    }

    fn of_mean(&self, mean: f64) -> f64 {
        if self.prior == MeanPrior::Flat {
            return 0.0;
        }

        let n = self.labs.len() as f64;
        let average = self.labs.iter().map(|lab| lab.x).sum::<f64>() / n;
        let squares: f64 = self.labs.iter().map(|lab| (lab.x - average).powi(2)).sum();
        let t = (mean - average) / (squares / (n - 1.0) / 3.0).sqrt();
        -2.0 * (1.0 + t * t / 3.0).ln()
    }

    fn of_lab(&self, lab: usize, common: Common, latent: Latent) -> f64 {
        let Lab { x, u, dof } = self.labs[lab];
        let Latent { sigma, mixing, .. } = latent;

        let effect = self.conditional(common, latent);
        let variance = (common.tau * effect.sd).powi(2) + sigma.powi(2);
        let residual = x - common.mean - common.tau * effect.mean;
        let mut log_density = -0.5 * (variance.ln() + residual.powi(2) / variance);

        if dof.is_finite() {
            log_density += half_cauchy(sigma, self.sigma_median);
            log_density -= dof * (sigma.ln() + 0.5 * (u / sigma).powi(2));
        }

        let half = common.eta / 2.0;
        log_density
            + match self.effect {
                Effect::Gauss => 0.0,
                Effect::Laplace => mixing.ln() - mixing,
                Effect::Skew => {
                    let of_g = half * ((half * mixing).ln() - mixing) - libm::lgamma(half);
                    of_g - 0.5 * latent.folded.powi(2)
                }
            }
    }

    fn conditional(&self, Common { alpha, eta, .. }: Common, latent: Latent) -> Conditional {
        match self.effect {
            Effect::Gauss => Conditional { mean: 0.0, sd: 1.0 },
            Effect::Laplace => Conditional {
                mean: 0.0,
                sd: latent.mixing.sqrt(),
            },
            Effect::Skew => {
                let delta = alpha / alpha.hypot(1.0);
                let gammas = libm::lgamma((eta - 1.0) / 2.0) - libm::lgamma(eta / 2.0);
                let b = (eta / PI).sqrt() * gammas.exp();
                let omega = (eta / (eta - 2.0) - (b * delta).powi(2)).powf(-0.5);
                Conditional {
                    mean: omega * delta * (latent.folded / latent.mixing.sqrt() - b),
                    sd: omega * ((1.0 - delta * delta) / latent.mixing).sqrt(),
                }
            }
        }
    }

    fn fresh_effect(&mut self) -> f64 {
        let Common { tau, eta, .. } = self.common;
        if self.effect == Effect::Laplace {
            return tau / SQRT_2 * (self.stream.uniform() / self.stream.uniform()).ln();
        }

        let latent = Latent {
            sigma: 0.0,
            mixing: 2.0 * self.stream.gamma(eta / 2.0) / eta,
            folded: self.stream.normal().abs(),
        };
        let effect = self.conditional(self.common, latent);
        tau * (effect.mean + effect.sd * self.stream.normal())
    }
}

fn half_cauchy(size: f64, median: f64) -> f64 {
    size.ln() - (1.0 + (size / median).powi(2)).ln()
}
