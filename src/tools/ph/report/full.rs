//! Full propagation of a run, beside its conventional budget.

use indexmap::IndexMap;

use crate::ph::full::Scatter;
use crate::report::budget::first_order::{self, Contribution};
use crate::report::budget::monte_carlo;
use crate::report::figure::Figure;
use crate::report::table::{Cell, Table, row};
use crate::report::{Block, Report, format};
use crate::stats::tally::Tally;
use crate::tools::ph::results::{Determination, Full, Results};
use crate::uncertainty::Model;
use crate::uncertainty::budget::Budget;
use crate::uncertainty::monte_carlo::{MonteCarlo, NoVariance};

const MOST_CORRELATED: usize = 15;

struct Propagated<'a> {
    found: &'a Determination,
    budget: &'a Budget,
    /// None until there is a tally.
    drawn: Option<MonteCarlo>,
}

pub fn add(report: &mut Report, results: &Results, full: &Full, tally: Option<&Tally>) {
    let all = propagated(results, full, tally);
    let drawn: Vec<&MonteCarlo> = all.iter().flat_map(|each| &each.drawn).collect();
    if drawn
        .iter()
        .any(|drawn| drawn.u == Err(NoVariance::FewDegreesOfFreedom))
    {
        report.warn(
            "With so few cells, their scatter is Student's t with two degrees of freedom or \
             fewer, which has no variance. Monte Carlo then gives the interval and no u.",
        );
    }

    let first = &all[0];
    let mut blocks = vec![
        introduction(full.scatter),
        table(&all).into(),
        chart(&full.model, first).into(),
    ];
    if all.len() > 1 {
        let some = &all[..all.len().min(MOST_CORRELATED)];
        blocks.push(correlations(&full.model, some).into());
    }

    blocks.extend(histogram(first).map(Block::from));
    if let Some(error) = drawn
        .iter()
        .map(|drawn| drawn.sampling_error)
        .reduce(f64::max)
    {
        blocks.push(Block::Text(monte_carlo::effort(full.effort, error)));
    }
    report.open("Full propagation", blocks);
}

fn propagated<'a>(
    results: &'a Results,
    full: &'a Full,
    tally: Option<&Tally>,
) -> Vec<Propagated<'a>> {
    let mut all = Vec::new();
    for (output, found) in results.determinations.iter().enumerate() {
        let budget = &full.budgets[output];
        let drawn = tally.and_then(|tally| {
            MonteCarlo::of(&full.model, budget, tally.outputs.get(output)?, tally.draws)
        });
        all.push(Propagated {
            found,
            budget,
            drawn,
        });
    }
    all
}

fn introduction(scatter: Scatter) -> Block {
    let source = match scatter {
        Scatter::Residuals => "the residuals and the acid cells' spread, as Student's t",
        Scatter::Stated => "the stated u(E), electrode variation and u(m) of each cell",
    };
    Block::text(format!(
        "Every reading goes through the regression. The thermometer, barometer, acid molality and \
         γ± are common to all cells. Cell-to-cell scatter enters once, from {source}."
    ))
}

fn table(all: &[Propagated]) -> Table {
    let columns = [
        "Group",
        "Result",
        "u, conventional",
        "u, first order",
        "ν",
        "u, Monte Carlo",
        "95 % from",
        "95 % to",
        "They agree",
    ];
    let mut table = Table::new("Beside the conventional budget", &columns);

    for Propagated {
        found,
        budget,
        drawn,
    } in all
    {
        let drawn = drawn.as_ref();
        let u = budget.result.u;

        table.push(row![
            found.name(),
            Cell::beside(budget.result.value, u),
            Cell::uncertainty(found.result().u),
            Cell::uncertainty(u),
            Cell::dof(budget.dof),
            drawn.and_then(|drawn| drawn.u.ok()).map(Cell::uncertainty),
            drawn.map(|drawn| Cell::beside(drawn.symmetric.low, u)),
            drawn.map(|drawn| Cell::beside(drawn.symmetric.high, u)),
            drawn.map(verdict),
        ]);
    }
    table.pruned()
}

/// Of Monte Carlo on first order.
fn verdict(drawn: &MonteCarlo) -> &'static str {
    match drawn.validates {
        Some(true) => "yes",
        Some(false) => "no",
        None => "undecided",
    }
}

/// Inputs of one name, such as every cell's potential, make one bar.
fn chart(model: &Model, propagated: &Propagated) -> Figure {
    let Propagated { found, budget, .. } = propagated;

    let mut variances: IndexMap<&String, f64> = IndexMap::new();
    for (input, contribution) in model.inputs.iter().zip(&budget.contributions) {
        *variances.entry(&input.name).or_default() += contribution * contribution;
    }
    let bars = variances
        .into_iter()
        .map(|(name, variance)| Contribution::new(name, variance.sqrt()));

    let stage = found.stage();
    let mut figure = first_order::chart_of(
        stage.symbol(),
        stage.unit(),
        budget.result.u,
        bars.collect(),
    );
    figure.caption = format!(
        "For {}, by full propagation. {}",
        found.name(),
        figure.caption
    );
    figure
}

fn histogram(propagated: &Propagated) -> Option<Figure> {
    let found = propagated.found;
    monte_carlo::histogram(
        found.stage().symbol(),
        &found.name(),
        propagated.drawn.as_ref()?,
    )
}

fn correlations(model: &Model, all: &[Propagated]) -> Table {
    let mut table = Table::new("Correlation between the results", &["Group"]);
    table
        .columns
        .extend(all.iter().map(|each| each.found.name()));

    for first in all {
        let mut row = row![first.found.name()];
        for second in all {
            let covariance = model
                .correlations
                .covariance(&first.budget.contributions, &second.budget.contributions);
            let r = covariance / (first.budget.result.u * second.budget.result.u);
            row.push(Cell::shown_as(r, format::fixed(r, 2)));
        }
        table.push(row);
    }
    table
}
