//! The form worker: all that a participant's link needs before it shows a score. It names its two
//! tools itself, and not through their list, so that the linker leaves every other tool out.

use super::protocol::{EvaluateForm, Forms, ReadPaste};
use super::serving::{self, Encoded, reply};
use crate::engine::Computed;
use crate::report::outcome::Outcome;
use crate::tools::round::pasted::Pasted;
use crate::tools::{check, entry, round};

pub fn serve() {
    serving::serve(answer);
}

fn answer(message: Forms) -> Result<Encoded, String> {
    match message {
        Forms::EvaluateForm(request) => reply(request, outcome),
        Forms::ReadPaste(request) => reply(request, pasted),
    }
}

fn outcome(EvaluateForm { form }: EvaluateForm) -> Result<Outcome, String> {
    let engine = if form.tool == &check::TOOL {
        &check::ENGINE
    } else {
        &entry::WITHOUT_COMPONENTS
    };
    Ok(Computed::uncoded(engine, &form).outcome(usize::MAX))
}

fn pasted(ReadPaste { form, text, field }: ReadPaste) -> Result<Pasted, String> {
    round::paste::read(&form, &text, field.as_deref())
}
