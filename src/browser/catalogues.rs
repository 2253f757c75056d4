//! Fetches a language's catalogue, which `scripts/site/finish.js` makes from `locales/`.

use super::files::fetch_text;
use super::remote::release_folder;
use crate::language::{self, Language};

pub fn is_ready(language: Language) -> bool {
    language == Language::English || language::loaded(language).is_some()
}

pub async fn fetch(language: Language) -> Result<(), String> {
    if is_ready(language) {
        return Ok(());
    }

    let path = format!("{}languages/{}.txt", release_folder(), language.code());
    let failure = || format!("The texts in {} could not be loaded.", language.name());
    language::load(language, fetch_text(&path).await.ok_or_else(failure)?);
    Ok(())
}
