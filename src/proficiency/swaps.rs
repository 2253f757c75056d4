//! Samples that a laboratory has probably taken for each other: each result is far from its own
//! assigned value and near another's, and the exchanges close a circle.

/// A result is far from this many standard deviations on.
const FAR: f64 = 3.0;
/// It also fits where the exchange brings it this many times nearer.
const MUCH_NEARER: f64 = 10.0;

/// Where a measurand's results are expected.
#[derive(Clone, Copy)]
pub struct Expected {
    pub value: f64,
    /// None if unknown. Nothing then fits the measurand, or is far from it.
    pub spread: Option<f64>,
}

/// Each circle as the positions of its measurands: the result given for one fits the next.
/// `results` are one laboratory's, in the order of `expected`.
pub fn circles(results: &[Option<f64>], expected: &[Expected]) -> Vec<Vec<usize>> {
    let mut far = Vec::new();
    for (position, result) in results.iter().enumerate() {
        if let Some(value) = *result
            && let Some(distance) = expected[position].distance(value)
            && distance >= FAR
        {
            far.push(Far {
                position,
                value,
                distance,
            });
        }
    }

    let fits = Vec::from_iter(far.iter().map(|own| own.best_fit(&far, expected)));

    let mut circles = Vec::new();
    for start in 0..far.len() {
        if let Some(circle) = circle_from(start, &fits) {
            circles.push(circle.iter().map(|&index| far[index].position).collect());
        }
    }
    circles
}

struct Far {
    position: usize,
    value: f64,
    distance: f64,
}

impl Expected {
    fn distance(self, value: f64) -> Option<f64> {
        Some((value - self.value).abs() / self.spread?)
    }
}

impl Far {
    /// The index of the far result whose place it could take.
    fn best_fit(&self, far: &[Far], expected: &[Expected]) -> Option<usize> {
        let mut nearest = FAR.max(self.distance / MUCH_NEARER);
        let mut best = None;

        for (index, other) in far.iter().enumerate() {
            let distance = expected[other.position].distance(self.value)?;
            if distance < nearest {
                nearest = distance;
                best = Some(index);
            }
        }
        best
    }
}

/// None unless `start` is the first member of a circle.
fn circle_from(start: usize, fits: &[Option<usize>]) -> Option<Vec<usize>> {
    let mut circle = vec![start];
    let mut next = fits[start]?;

    while next != start {
        if next < start || circle.contains(&next) {
            return None;
        }
        circle.push(next);
        next = fits[next]?;
    }
    Some(circle)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(results: [f64; 3], assigned: [f64; 3]) -> Vec<Vec<usize>> {
        let spread = Some(0.02);
        let expected = assigned.map(|value| Expected { value, spread });
        circles(&results.map(Some), &expected)
    }

    const BUFFERS: [f64; 3] = [4.0, 6.87, 9.18];

    #[test]
    fn two_samples_or_three_change_places() {
        assert_eq!(found([9.19, 6.86, 4.01], BUFFERS), [[0, 2]]);
        assert_eq!(found([6.88, 9.17, 4.02], BUFFERS), [[0, 1, 2]]);
    }

    #[test]
    fn a_biased_laboratory_can_swap_too() {
        assert_eq!(found([6.97, 4.1, 9.28], BUFFERS), [[0, 1]]);
    }

    #[test]
    fn a_bias_or_one_slip_is_no_swap() {
        assert!(found([6.9, 7.0, 7.1], [6.8, 6.9, 7.0]).is_empty());
        assert!(found([6.87, 6.87, 9.18], BUFFERS).is_empty());
        assert!(found([40.1, 68.7, 9.18], BUFFERS).is_empty());
    }
}
