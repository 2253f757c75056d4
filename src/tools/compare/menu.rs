//! The list of estimators as a menu's options. A constant cannot be made with `for` or `filter`.

use crate::comparison::estimators::{ALL, Estimator, Kind};
use crate::study::settings::Alternative;

pub struct Menu {
    room: [Alternative<&'static Estimator>; ALL.len()],
    count: usize,
}

#[derive(Clone, Copy)]
pub enum Offered {
    All,
    /// Those that go with any kind of U(d).
    Formulas,
}

impl Menu {
    pub const fn of(offered: Offered) -> Self {
        let mut menu = Self {
            room: [option(ALL[0]); ALL.len()],
            count: 0,
        };

        let mut position = 0;
        while position < ALL.len() {
            if matches!(offered, Offered::All) || matches!(ALL[position].kind, Kind::Formula(_)) {
                menu.room[menu.count] = option(ALL[position]);
                menu.count += 1;
            }
            position += 1;
        }
        menu
    }

    pub const fn options(&self) -> &[Alternative<&'static Estimator>] {
        self.room.split_at(self.count).0
    }
}

const fn option(estimator: &'static Estimator) -> Alternative<&'static Estimator> {
    Alternative {
        key: estimator.key,
        label: estimator.label,
        meaning: estimator,
        group: Some(estimator.family.label()),
    }
}
