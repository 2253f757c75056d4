//! The decision tree's path for each group, with buttons to overrule its answers.

use crate::comparison::decision::{Answer, Decision, Question};
use crate::report::table::{Table, row};
use crate::report::{Block, Report, format};
use crate::study::edit::Action;
use crate::tools::compare::guidance;
use crate::tools::compare::results::{GroupView, Results};

/// With more groups, the section starts folded.
const MOST_OPEN: usize = 6;

const TITLE: &str = "Decision tree";

pub fn add(report: &mut Report, results: &Results) {
    let mut blocks = Vec::new();
    let mut count = 0;
    for group in results.groups() {
        if let Some(decision) = &group.treatment.decision {
            blocks.push(path(group, decision).into());
            blocks.push(Block::Actions(overrulings(group, decision)));
            count += 1;
        }
    }

    if count > MOST_OPEN {
        report.folded(TITLE, blocks);
    } else {
        report.open(TITLE, blocks);
    }
}

fn path(group: GroupView, decision: &Decision) -> Table {
    let title = format!(
        "Path to {}: {}",
        decision.estimator().label,
        group.short_name()
    );
    let mut table = Table::new(title, &["Question", "Answer"]);

    for answer in decision.path() {
        let word = if answer.is_yes() { "Yes" } else { "No" };
        let finding = finding(answer);
        let text = if answer.differs() {
            format!("{word}, overruled. The test says: {finding}")
        } else {
            format!("{word}. {finding}")
        };

        table.push(row![asked(answer), text]);
    }
    table
}

fn asked(answer: Answer) -> &'static str {
    match answer.question {
        Question::Consistent => "Consistent?",
        Question::Symmetric => "Symmetric?",
        Question::Normal => "Normal?",
    }
}

/// What the test says, in words and numbers.
fn finding(answer: Answer) -> String {
    let Some(probability) = answer.probability else {
        return "The values are identical, which leaves nothing to test.".into();
    };

    let words = match (answer.question, answer.by_test()) {
        (Question::Consistent, true) => "The results agree within their uncertainties",
        (Question::Consistent, false) => "The results differ by more than their uncertainties",
        (Question::Symmetric, true) => "The results do not clearly lean to one side",
        (Question::Symmetric, false) => "The results lean to one side",
        (Question::Normal, true) => "Their scatter may well be normal",
        (Question::Normal, false) => "Their scatter is not normal, as with outliers",
    };
    let test = match answer.question {
        Question::Consistent => "χ²",
        Question::Symmetric => "Miao–Gel–Gastwirth",
        Question::Normal => "Shapiro–Wilk",
    };

    let per_cent = 100.0 * answer.question.level();
    format!(
        "{words} ({test} test at {per_cent:.0}\u{a0}%: p\u{a0}{}).",
        with_relation(probability)
    )
}

fn with_relation(probability: f64) -> String {
    if probability < 0.001 {
        "<\u{a0}0.001".into()
    } else {
        format!("=\u{a0}{}", format::fixed(probability, 3))
    }
}

/// One for each answer on the path, which turns it round.
fn overrulings(group: GroupView, decision: &Decision) -> Vec<Action> {
    let mut actions = Vec::new();
    for answer in decision.path() {
        let quality = match answer.question {
            Question::Consistent => "consistent",
            Question::Symmetric => "symmetric",
            Question::Normal => "normal",
        };

        let (label, value) = match (answer.differs(), answer.is_yes()) {
            (true, _) => (format!("Let the test say if {quality}"), "test"),
            (false, true) => (format!("Overrule: not {quality}"), "no"),
            (false, false) => (format!("Overrule: {quality}"), "yes"),
        };
        let key = guidance::key_of_answer(&group.results.network, group.index, answer.question);
        actions.push(Action::setting(label, &[(&key, value)]));
    }
    actions
}
