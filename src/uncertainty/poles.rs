//! Whether a model divides by something that its draws can bring to zero. The result then has no
//! variance, and a standard deviation of the draws would change with the seed.

use super::budget::Budget;
use super::correlation::Pair;
use super::program::{Operation, Step};
use super::{Input, Model, Shape};

/// In standard uncertainties. Ten million draws seldom go further, and then do not come near zero.
const REACH: f64 = 5.5;

pub fn divides_by_zero(model: &Model) -> bool {
    let values = model.program.values(&model.input_values());

    let mut divisors = Vec::new();
    for step in &model.program.steps {
        match *step {
            Step::Binary(Operation::Divide, _, divisor) => divisors.push(divisor),
            Step::Binary(Operation::Power, base, exponent) if values[exponent] < 0.0 => {
                divisors.push(base)
            }
            Step::Binary(..) | Step::Unary(..) | Step::Input(_) | Step::Constant(_) => {}
        }
    }

    let budgets = Budget::of_steps(model, divisors.iter().copied());
    let mut both = divisors.iter().zip(budgets);
    both.any(|(&divisor, budget)| budget.is_ok_and(|budget| changes_sign(model, divisor, &budget)))
}

/// Moves the inputs the most probable way towards a divisor of zero, each within its limits.
fn changes_sign(model: &Model, divisor: usize, budget: &Budget) -> bool {
    let own = budget.result;
    if own.u == 0.0 || own.value.abs() > 100.0 * own.u {
        return false;
    }

    let mut pulls = budget.contributions.clone();
    for &Pair { first, second, r } in &model.correlations.pairs {
        pulls[first] += r * budget.contributions[second];
        pulls[second] += r * budget.contributions[first];
    }

    let mut moved = Vec::new();
    for (input, pull) in model.inputs.iter().zip(pulls) {
        let shift = -own.value.signum() * REACH * input.u() * pull / own.u;
        moved.push(input.value + shift.clamp(-reach(input), reach(input)));
    }
    model.program.values(&moved)[divisor] * own.value <= 0.0
}

fn reach(input: &Input) -> f64 {
    let mut reach = 0.0;
    for component in &input.components {
        reach += match component.shape {
            Shape::Normal => REACH * component.u,
            Shape::Rectangular | Shape::Triangular | Shape::Arcsine => {
                component.shape.divisor() * component.u
            }
        };
    }
    reach
}
