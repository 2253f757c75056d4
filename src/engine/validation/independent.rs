//! The values that `scripts/independent` has worked out for a tool.

/// A key, a tab and a number on each line.
pub struct Independent(pub &'static str);

impl Independent {
    /// An unknown key gives a text that no result can meet.
    pub fn get(&self, key: &str) -> &'static str {
        let Self(lines) = self;
        lines
            .lines()
            .find_map(|line| line.strip_prefix(key)?.strip_prefix('\t'))
            .unwrap_or("missing")
    }
}
