//! The posteriors of a hierarchical model's reference value and dark uncertainty.

use crate::comparison::models::{Curve, Fit, Posteriors};
use crate::report::figure::{ACCENT, Axis, Figure, Ink, Stroke, Style};
use crate::report::{Block, format};
use crate::stats::{Interval, sample};
use crate::tools::compare::results::GroupView;

const HEIGHT: f64 = 170.0;

pub fn blocks(group: GroupView) -> Vec<Block> {
    let Some(fit) = group.treatment.fit() else {
        return Vec::new();
    };
    let (Some(posteriors), Some(tau)) = (&fit.posteriors, fit.tau) else {
        return Vec::new();
    };

    let name = group.short_name();
    vec![
        of_mean(&name, fit, posteriors).into(),
        of_tau(&name, tau, posteriors).into(),
    ]
}

fn of_mean(group: &str, fit: &Fit, posteriors: &Posteriors) -> Figure {
    let [mean, low, high] =
        [fit.value, fit.interval.low, fit.interval.high].map(|each| format::beside(each, fit.u));
    let caption = format!(
        "What the reference value μ may be, given the results. The upright line is its mean, {mean}; \
         the dashed ones hold 95 %, from {low} to {high}."
    );

    let title = format!("Posterior of the reference value: {group}");
    let mut figure = empty(title, caption, "μ", fit.value, fit.interval);
    figure.line(scaled(&posteriors.mean, peak(&posteriors.mean)), ACCENT);
    figure
}

fn of_tau(group: &str, tau: f64, posteriors: &Posteriors) -> Figure {
    let interval = posteriors.tau_interval;
    let [median, low, high] = [tau, interval.low, interval.high].map(format::uncertainty);
    let caption = format!(
        "What the dark uncertainty τ may be. The upright line is its median, {median}; the dashed \
         ones hold 95 %, from {low} to {high}. The more it differs from its prior, the more the \
         results say of it."
    );

    let mut figure = empty(
        format!("Posterior of τ: {group}"),
        caption,
        "τ",
        tau,
        interval,
    );
    let peak = peak(&posteriors.tau).max(peak(&posteriors.tau_prior));
    figure.line(scaled(&posteriors.tau_prior, peak), Ink::Series(1));
    figure.line(scaled(&posteriors.tau, peak), ACCENT);

    figure.key("Posterior", Style::square(ACCENT));
    figure.key("Prior", Style::square(Ink::Series(1)));
    figure
}

fn empty(title: String, caption: String, symbol: &str, middle: f64, interval: Interval) -> Figure {
    let y = Axis::Linear("Relative density".into());
    let mut figure = Figure::new(title, caption, Axis::Linear(symbol.into()), y);
    figure.height = HEIGHT;

    figure.level(0.0, Ink::Muted, Stroke::Solid);
    figure.upright(middle, Ink::Text, Stroke::Solid);
    figure.upright(interval.low, Ink::Muted, Stroke::Dashed);
    figure.upright(interval.high, Ink::Muted, Stroke::Dashed);
    figure
}

fn peak(curve: &Curve) -> f64 {
    sample::extent(curve.iter().map(|&(_, density)| density)).high
}

fn scaled(curve: &Curve, peak: f64) -> Curve {
    let points = curve.iter();
    points.map(|&(x, density)| (x, density / peak)).collect()
}
