//! Reads settings. One that is read gets a control in the page; `declare_*` gives one a control
//! without reading it.
//!
//! A setting that has a default always has a value. Where its text is invalid, the default stands
//! in until [`Reader::sound`] ends the stage, so that the rest of the form stays on the page.

use super::reader::{Read, Reader, Reported, gather};
use crate::language::{self, tr, translate};
use crate::study::edit::Action;
use crate::study::fields::{CODES, NOT_NAMES};
use crate::study::findings::{Control, MenuItem, Place, Problem, Widget};
use crate::study::settings::{Choice, Field, Range, Scope};
use crate::table::number::{self, Addition, Refusal};
use crate::table::wording::{listed, quoted};

impl Reader<'_> {
    pub fn text(&self, field: &Field) -> Option<String> {
        self.typed(field, Scope::Study, Widget::Text, field.default)
    }

    /// The text for `scope`, else the one for the whole study, else `fallback`.
    pub fn text_or(&self, field: &Field, scope: Scope, fallback: Option<&str>) -> Option<String> {
        let fallback = self.inherited(field, scope).or(fallback);
        self.typed(field, scope, Widget::Text, fallback)
    }

    pub fn lines(&self, field: &Field) -> String {
        self.typed(field, Scope::Study, Widget::Lines, field.default)
            .unwrap_or_default()
    }

    pub fn flag(&self, field: &Field) -> bool {
        match self
            .typed(field, Scope::Study, Widget::Flag, Some("no"))
            .as_deref()
        {
            Some("yes") => true,
            Some("no") | None => false,
            Some(other) => {
                let cause = format!("{} is neither yes nor no.", quoted(other));
                self.object(field, Scope::Study, &cause);
                false
            }
        }
    }

    /// The number for `scope`, else the one for the whole study.
    pub fn number(&self, field: &Field, scope: Scope, range: Range) -> Read<Option<f64>> {
        self.number_or(field, scope, range, field.default)
    }

    /// The same for a field that has a default.
    pub fn number_or_default(&self, field: &Field, scope: Scope, range: Range) -> f64 {
        match self.number(field, scope, range) {
            Ok(Some(number)) => number,
            Ok(None) | Err(_) => field.default.and_then(number::plain).unwrap_or_default(),
        }
    }

    /// The same with a `fallback` that depends on the study, in place of the field's default.
    pub fn number_or(
        &self,
        field: &Field,
        scope: Scope,
        range: Range,
        fallback: Option<&str>,
    ) -> Read<Option<f64>> {
        let fallback = self.inherited(field, scope).or(fallback);
        self.own_number_or(field, scope, range, fallback)
    }

    /// The same where the number for the whole study does not apply.
    pub fn own_number_or(
        &self,
        field: &Field,
        scope: Scope,
        range: Range,
        fallback: Option<&str>,
    ) -> Read<Option<f64>> {
        match self.typed(field, scope, Widget::Number, fallback) {
            Some(text) => self.one_number(field, scope, range, &text),
            None => Ok(None),
        }
    }

    /// Several numbers apart by spaces, semicolons, or commas that cannot be decimal marks.
    pub fn numbers(&self, field: &Field, scope: Scope) -> Read<Vec<f64>> {
        let fallback = self.inherited(field, scope);
        let text = self
            .typed(field, scope, Widget::Numbers, fallback)
            .unwrap_or_default();

        let words = number::split_list(&text).into_iter();
        let numbers = gather(words.map(|word| self.one_number(field, scope, Range::Any, word)))?;
        Ok(numbers.into_iter().flatten().collect())
    }

    pub fn choice<T: Copy>(&self, choice: &Choice<T>, scope: Scope) -> T {
        let Choice { field, options } = choice;
        let first = options[0];

        let menu = options.iter().map(|option| MenuItem {
            value: option.key.into(),
            label: translate(option.label).into(),
            group: option.group.map(String::from),
        });
        let fallback = self
            .inherited(field, scope)
            .or(field.default)
            .unwrap_or(first.key);
        let typed = self
            .typed(
                field,
                scope,
                Widget::Options(menu.collect()),
                Some(fallback),
            )
            .unwrap_or_default();

        if let Some(chosen) = options.iter().find(|option| option.key == typed) {
            return chosen.meaning;
        }
        let cause = format!(
            "{} is not one of {}.",
            quoted(&typed),
            listed(choice.keys())
        );
        self.object(field, scope, &cause);
        first.meaning
    }

    /// The position of the chosen one of `names`, for a view. No result depends on it, so one whose
    /// subject has left the table falls back to `usual`.
    pub fn pick(&self, field: &Field, usual: usize, names: &[String]) -> usize {
        if names.len() > 1 {
            let menu = names.iter().map(|name| MenuItem {
                value: name.clone(),
                label: name.clone(),
                group: None,
            });
            self.declare(
                field,
                Scope::Study,
                Widget::Options(menu.collect()),
                Some(&names[usual]),
            );
        }

        let typed = self.study.setting(field.key);
        names
            .iter()
            .position(|name| Some(name.as_str()) == typed)
            .unwrap_or(usual)
    }

    /// Shows and checks a flag that is acted on elsewhere.
    pub fn declare_flag(&self, field: &Field) {
        self.flag(field);
    }

    /// Shows the settings of a tool that has codes.
    pub fn declare_codes(&self) {
        if self.flag(&CODES) {
            self.declare_text(&NOT_NAMES, Widget::Text);
        }
    }

    /// Shows a text that is read elsewhere.
    pub fn declare_text(&self, field: &Field, widget: Widget) {
        self.declare(field, Scope::Study, widget, field.default);
    }

    /// Shows and checks a number for the whole study, which is then read for each scope.
    pub fn declare_number(&self, field: &Field, range: Range) {
        _ = self.number(field, Scope::Study, range);
    }

    /// Puts `help` under a setting that has been read, in place of its field's.
    pub fn explain(&self, field: &Field, scope: Scope, help: String) {
        if let Some(control) = self.found().controls.get_mut(&field.key_for(scope)) {
            control.help = help;
        }
    }

    /// Shows `wording` in a text that has been declared, for as long as it is empty.
    pub fn propose(&self, field: &Field, wording: String) {
        if let Some(control) = self.found().controls.get_mut(field.key) {
            control.fallback = wording;
        }
    }

    /// A problem with a setting.
    pub fn object(&self, field: &Field, scope: Scope, cause: &str) -> Reported {
        let label = translate(field.label);
        let place = match self.shown_name(scope) {
            Some(name) => format!("{label} ({name})"),
            None => label.into(),
        };
        let message = tr!("{place}: {text}", place, text = cause);

        self.report(Problem {
            place: Place::Setting {
                key: field.key_for(scope),
            },
            message,
            cause: Some(cause.into()),
            answers: Vec::new(),
        })
    }

    /// Not a fault: the user has yet to give this setting.
    pub fn wait_for_setting(&self, field: &Field, scope: Scope, message: &str) -> Reported {
        let key = field.key_for(scope);
        self.ask(Place::AwaitedSetting { key }, message, Vec::new())
    }

    /// A setting whose temperature or buffer has left the table must not lapse unnoticed.
    pub fn point_out_orphans(&self) {
        for key in self.study.settings.keys() {
            let (field, Scope::Of(name)) = Scope::split(key) else {
                continue;
            };
            if self.found().controls.contains_key(key) {
                continue;
            }
            let Some(label) = self.label_of(field) else {
                continue;
            };

            let setting = tr!("{label} for {name}", label = quoted(&label), name);
            self.remark(tr!(
                "{setting} matches nothing in this study, and is not used.",
                setting
            ));
            self.suggest(Action::setting(
                tr!("Remove {setting}", setting),
                &[(key, "")],
            ));
        }
    }

    /// None unless the field has a control for some scope.
    fn label_of(&self, field_key: &str) -> Option<String> {
        for control in self.found().controls.values() {
            let (own_field, _) = Scope::split(&control.key);
            if own_field == field_key {
                return Some(control.label.clone());
            }
        }
        None
    }

    /// The setting for the whole study, which serves each scope that has none of its own.
    fn inherited(&self, field: &Field, scope: Scope) -> Option<&str> {
        match scope {
            Scope::Study => None,
            Scope::Of(_) => self.study.setting(field.key),
        }
    }

    /// The text for exactly this scope, else `fallback`.
    fn typed(
        &self,
        field: &Field,
        scope: Scope,
        widget: Widget,
        fallback: Option<&str>,
    ) -> Option<String> {
        self.declare(field, scope, widget, fallback);

        let own = self.study.setting(&field.key_for(scope));
        own.or(fallback).map(String::from)
    }

    fn declare(&self, field: &Field, scope: Scope, widget: Widget, fallback: Option<&str>) {
        let key = field.key_for(scope);
        let mut fallback = fallback.unwrap_or_default().to_owned();
        if widget == Widget::Number {
            fallback = language::with_decimal_mark(fallback);
        }

        let control = Control {
            key: key.clone(),
            scope: self.shown_name(scope),
            label: translate(field.label).into(),
            help: translate(field.help).into(),
            fallback,
            fold: field.fold.map(|fold| translate(fold).into()),
            is_data: field.is_data,
            widget,
        };
        self.found().controls.entry(key).or_insert(control);
    }

    fn one_number(
        &self,
        field: &Field,
        scope: Scope,
        range: Range,
        text: &str,
    ) -> Read<Option<f64>> {
        parse(field, range, text)
            .map_err(|reason| self.object(field, scope, &format!("{} {reason}", quoted(text))))
    }
}

/// The error is the rest of a sentence that begins with the text.
fn parse(field: &Field, range: Range, text: &str) -> Result<Option<f64>, String> {
    let number = match number::read_alone(text) {
        Ok(Some(number)) => number,
        Ok(None) => return Ok(None),
        Err(Refusal::Letter(_)) if is_number_with_unit(text) => {
            return Err(
                tr!("has a unit. Type the number alone, in the unit of this field.").into(),
            );
        }
        Err(refusal) => return Err(refusal.to_string()),
    };

    let is_own_sign = field.is_percentage && number.addition == Some(Addition::Percent);
    if number.addition.is_some() && !is_own_sign {
        return Err(tr!("should be one plain number.").into());
    }

    match range.objection(number.value) {
        Some(reason) => Err(reason),
        None => Ok(Some(number.value)),
    }
}

fn is_number_with_unit(text: &str) -> bool {
    text.rsplit_once(' ')
        .is_some_and(|(digits, _)| number::plain(digits).is_some())
}
