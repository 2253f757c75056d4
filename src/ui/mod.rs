//! The page: Leptos components over a study and its outcome. Nothing here calculates.

mod controls;
mod data;
mod earlier_tables;
mod exports;
mod focus;
mod form;
mod grid;
mod help;
mod history;
mod home;
mod intake;
mod language;
mod menu;
mod notices;
mod overwriting;
mod paste_box;
mod pipeline;
mod problems;
mod reading;
mod results;
mod review;
mod round;
mod route;
mod saving;
mod session;
mod shell;
mod studies;
mod table_input;
mod theme;
mod to_send;
mod toolbar;
mod validation;
mod workspace;

use leptos::prelude::*;

use crate::browser::recovery;

pub fn start() {
    recovery::guard_against_panics();

    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
    leptos::mount::mount_to_body(shell::Shell);
}
