//! Where a smooth rising function crosses zero, in about ten evaluations.

const MOST_STEPS: usize = 200;

/// Of the function, which is a difference of probabilities, and of the argument in strides.
const TOLERANCE: f64 = 1e-11;

#[derive(Clone, Copy)]
struct Trial {
    x: f64,
    y: f64,
}

/// Searches from `start` in doubling strides, and closes in by regula falsi with the Illinois rule.
pub fn of_rising(function: impl Fn(f64) -> f64, start: f64, stride: f64) -> f64 {
    let at = |x| Trial { x, y: function(x) };
    let [mut other, mut latest] = bracket(&at, start, stride);

    for _ in 0..MOST_STEPS {
        if latest.y.abs() <= TOLERANCE || (latest.x - other.x).abs() <= TOLERANCE * stride {
            break;
        }

        let next = at(latest.x - latest.y * (latest.x - other.x) / (latest.y - other.y));
        if (next.y < 0.0) == (latest.y < 0.0) {
            other.y /= 2.0;
        } else {
            other = latest;
        }
        latest = next;
    }
    latest.x
}

/// The positive size at which the rising `share` reaches `probability`. `guess` is positive.
pub fn size_with(share: impl Fn(f64) -> f64, probability: f64, guess: f64) -> f64 {
    let excess = |logarithm| share(guess * libm::exp(logarithm)) - probability;
    guess * libm::exp(of_rising(excess, 0.0, 0.1))
}

/// Two trials on either side of the root.
fn bracket(at: &impl Fn(f64) -> Trial, start: f64, stride: f64) -> [Trial; 2] {
    let mut near = at(start);
    let mut stride = if near.y < 0.0 { stride } else { -stride };
    let mut far = at(start + stride);

    for _ in 0..MOST_STEPS {
        if (far.y < 0.0) != (near.y < 0.0) {
            break;
        }

        stride *= 2.0;
        near = far;
        far = at(far.x + stride);
    }
    [near, far]
}
