//! One setting: its label, its input, its fault and its help.

use leptos::ev;
use leptos::prelude::*;
use web_sys::{File, HtmlInputElement};

use super::keys::keys;
use crate::browser::{files, pictures};
use crate::report::html::is_picture;
use crate::study::findings::{Control, MenuItem, Place, Widget};
use crate::ui::focus::reveal;
use crate::ui::notices::attempt;
use crate::ui::session::Session;

/// What the study holds for a flag that is set.
const CHECKED: &str = "yes";

/// The id of a setting's input.
pub fn control_id(key: &str) -> String {
    let mut id = String::from("setting-");
    for c in key.chars() {
        if c.is_ascii_alphanumeric() || c == '-' {
            id.push(c);
        } else {
            id += &format!("_{:x}", u32::from(c));
        }
    }
    id
}

/// The first problem with a setting. Under its own input, that need not name the setting.
pub fn problem_at(session: Session, wanted: &str) -> Option<String> {
    let outcome = session.pipeline.outcome.get();

    for problem in &outcome.problems {
        if matches!(&problem.place, Place::Setting { key } if key == wanted) {
            return Some(problem.cause.as_ref().unwrap_or(&problem.message).clone());
        }
    }
    None
}

pub fn field(session: Session, control: Control) -> impl IntoView {
    let Control {
        key,
        label,
        help,
        fallback,
        widget,
        ..
    } = control;
    let id = control_id(&key);
    let setting = Setting::new(session, key);

    let is_flag = widget == Widget::Flag;
    let is_code = widget == Widget::Lines;
    let is_narrow =
        widget == Widget::Number && help.is_empty() && untrack(|| setting.text()).len() < 10;
    let input = match widget {
        Widget::Flag => checkbox(setting),
        Widget::Lines | Widget::Prose => text_area(setting, fallback, is_code),
        Widget::Picture => picture_picker(setting),
        Widget::Options(options) => menu(setting, options, fallback),
        Widget::Number | Widget::Numbers if session.tool.is_translated => {
            number_box(setting, fallback, widget == Widget::Numbers)
        }
        Widget::Number | Widget::Numbers | Widget::Text => text_box(setting, fallback, "text"),
        Widget::Date => text_box(setting, fallback, "date"),
        Widget::Address => text_box(setting, fallback, "email"),
    };

    view! {
        <div class="field" class:flag=is_flag class:narrow=is_narrow class:code=is_code>
            <label for=id.clone()>{label}</label>
            {input}
            <p class="fault" id=format!("{id}-fault")>
                {setting.fault}
            </p>
            <p class="hint" id=format!("{id}-help")>
                {help}
            </p>
        </div>
    }
}

/// What an input shows and changes.
#[derive(Clone, Copy)]
struct Setting {
    session: Session,
    key: StoredValue<String>,
    typed: Memo<Option<String>>,
    fault: Memo<Option<String>>,
}

impl Setting {
    fn new(session: Session, key: String) -> Self {
        let key = StoredValue::new(key);
        let typed = Memo::new(move |_| {
            let key = key.get_value();
            session
                .study
                .with(|study| study.settings.get(&key).cloned())
        });
        let fault = Memo::new(move |_| problem_at(session, &key.get_value()));

        Self {
            session,
            key,
            typed,
            fault,
        }
    }

    fn text(self) -> String {
        self.typed.get().unwrap_or_default()
    }

    fn set(self, value: String) {
        let key = self.key.get_value();
        self.session.edit_at(&key, |study| study.set(&key, value));
    }

    fn id(self) -> String {
        control_id(&self.key.get_value())
    }

    fn described_by(self) -> String {
        let id = self.id();
        format!("{id}-fault {id}-help")
    }

    fn value(self) -> impl Fn() -> String {
        move || self.text()
    }

    fn aria_invalid(self) -> impl Fn() -> String {
        let fault = self.fault;
        move || fault.with(Option::is_some).to_string()
    }
}

fn checkbox(setting: Setting) -> AnyView {
    let toggle = move |event| {
        let value = if event_target_checked(&event) {
            CHECKED
        } else {
            ""
        };
        setting.set(value.into());
    };

    view! {
        <input
            type="checkbox"
            id=setting.id()
            aria-describedby=setting.described_by()
            prop:checked=move || setting.text() == CHECKED
            on:change=toggle
        />
    }
    .into_any()
}

/// `proposed` wording shows while it is empty, and can be taken in to be edited.
fn text_area(setting: Setting, proposed: String, is_code: bool) -> AnyView {
    let most_lines = if is_code { 12 } else { 4 };
    let fewest_lines = if proposed.is_empty() { 2 } else { 3 };
    let offer = (!proposed.is_empty()).then(|| wording_button(setting, proposed.clone()));

    view! {
        <textarea
            id=setting.id()
            rows=move || setting.text().lines().count().clamp(fewest_lines, most_lines) + 1
            spellcheck="false"
            autocapitalize="off"
            placeholder=proposed
            aria-describedby=setting.described_by()
            aria-invalid=setting.aria_invalid()
            prop:value=setting.value()
            on:input=move |event| setting.set(event_target_value(&event))
        ></textarea>
        {offer}
    }
    .into_any()
}

fn wording_button(setting: Setting, proposed: String) -> impl IntoView {
    let take = move |_| {
        setting.set(proposed.clone());
        reveal(&setting.id());
    };

    view! {
        <button class="quiet" hidden=move || !setting.text().is_empty() on:click=take>
            "Edit this wording"
        </button>
    }
}

fn picture_picker(setting: Setting) -> AnyView {
    let chosen = move |event: ev::Event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(file) = files::listed(input.files()).pop() {
            attempt(take_picture(setting.session, setting.key.get_value(), file));
        }
        input.set_value("");
    };

    let preview = move || {
        let address = setting.typed.get().filter(|text| is_picture(text))?;
        Some(view! {
            <img src=address alt="The chosen picture" />
            <button class="quiet" on:click=move |_| setting.set(String::new())>
                "Remove"
            </button>
        })
    };

    view! {
        <div class="actions picture">
            <label class="button picker">
                "Choose a picture"
                <input type="file" accept="image/*" id=setting.id() on:change=chosen />
            </label>
            {preview}
        </div>
    }
    .into_any()
}

async fn take_picture(session: Session, key: String, file: File) -> Result<(), String> {
    let address = pictures::read(&file).await?;
    session.edit(|study| study.set(&key, address));
    Ok(())
}

/// On the pages that are used on a phone, where it brings up the number keypad.
fn number_box(setting: Setting, fallback: String, takes_several: bool) -> AnyView {
    let input = NodeRef::new();
    let set = Callback::new(move |text| setting.set(text));

    view! {
        <div class="keyed" class:several=takes_several>
            <input
                node_ref=input
                id=setting.id()
                data-setting=setting.key.get_value()
                inputmode="decimal"
                autocomplete="off"
                placeholder=fallback
                aria-describedby=setting.described_by()
                aria-invalid=setting.aria_invalid()
                prop:value=setting.value()
                on:input=move |event| setting.set(event_target_value(&event))
            />
            {keys(input, takes_several, set)}
        </div>
    }
    .into_any()
}

fn text_box(setting: Setting, fallback: String, kind: &'static str) -> AnyView {
    view! {
        <input
            type=kind
            id=setting.id()
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            placeholder=fallback
            aria-describedby=setting.described_by()
            aria-invalid=setting.aria_invalid()
            prop:value=setting.value()
            on:input=move |event| setting.set(event_target_value(&event))
        />
    }
    .into_any()
}

fn menu(setting: Setting, options: Vec<MenuItem>, fallback: String) -> AnyView {
    let chosen = Memo::new(move |_| setting.typed.get().unwrap_or_else(|| fallback.clone()));
    let groups = options.chunk_by(|a, b| a.group == b.group);
    let groups = groups.map(|items| {
        let options = items.iter().map(|item| option(item, chosen)).collect_view();
        match items[0].group.clone() {
            Some(group) => view! { <optgroup label=group>{options}</optgroup> }.into_any(),
            None => options.into_any(),
        }
    });

    view! {
        <select
            id=setting.id()
            aria-describedby=setting.described_by()
            aria-invalid=setting.aria_invalid()
            on:change=move |event| setting.set(event_target_value(&event))
        >
            {groups.collect_view()}
        </select>
    }
    .into_any()
}

fn option(item: &MenuItem, chosen: Memo<String>) -> AnyView {
    let MenuItem { value, label, .. } = item.clone();

    view! {
        <option value=value.clone() prop:selected=move || chosen.with(|chosen| *chosen == value)>
            {label}
        </option>
    }
    .into_any()
}
