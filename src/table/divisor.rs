//! A budget's divisor as it is written: "2", "1,73", "√3", "2√3", "sqrt(6)" or "3^0.5".

use super::number;

/// Folded. The longer of two that begin alike comes first.
const ROOTS: [&str; 7] = ["√", "sqrt", "root", "raiz", "raíz", "racine", "wurzel"];
const HALF_POWERS: [&str; 4] = ["^0.5", "^0,5", "^1/2", "^½"];

pub fn read(text: &str) -> Option<f64> {
    let mut key = text.to_lowercase();
    key.retain(|c| !c.is_whitespace() && !"()".contains(c));
    let key = key.trim_start_matches("k=").trim_start_matches('=');

    let divisor = with_root(key).or_else(|| number::plain(key))?;
    (divisor > 0.0 && divisor.is_finite()).then_some(divisor)
}

fn with_root(key: &str) -> Option<f64> {
    if let Some(radicand) = HALF_POWERS.iter().find_map(|power| key.strip_suffix(power)) {
        return Some(number::plain(radicand)?.sqrt());
    }

    let (factor, radicand) = ROOTS.iter().find_map(|root| key.split_once(root))?;
    let factor = match factor.trim_end_matches(['*', '×', '·', 'x']) {
        "" => 1.0,
        digits => number::plain(digits)?,
    };
    Some(factor * number::plain(radicand)?.sqrt())
}

#[cfg(test)]
mod tests {
    use super::read;

    #[test]
    fn a_divisor_is_a_number_or_a_root() {
        for written in [
            "√3", "√ 3", "sqrt(3)", "=SQRT(3)", "Raiz(3)", "3^0,5", "3^(1/2)",
        ] {
            assert_eq!(read(written), Some(3_f64.sqrt()), "{written}");
        }
        assert_eq!(read("2·√3"), Some(2.0 * 3_f64.sqrt()));
        assert_eq!(read("k = 2"), Some(2.0));
        assert_eq!(read("1,73"), Some(1.73));

        for nonsense in ["0", "-2", "√-3", "√", "1/√3", "two"] {
            assert_eq!(read(nonsense), None, "{nonsense}");
        }
    }
}
