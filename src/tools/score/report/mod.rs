//! The reports of a proficiency test: the organiser's on the screen, the one that is issued, and
//! the participants' sheets.

mod across;
mod answer;
mod audit;
mod control_chart;
mod distribution;
mod figures;
mod issued;
mod items;
mod methods;
mod overview;
mod precision;
mod rounds;
mod scores;
mod screen;
mod sheets;
mod targets;

pub use issued::issued;
pub use screen::of;
pub use sheets::sheets;
