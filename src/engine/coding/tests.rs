use super::scrubber::{Reach, Scrubber};

fn scrubbed(text: &str, reach: Reach, not_names: &str) -> String {
    let names = [
        "PTB Braunschweig",
        "Laboratório de Évora",
        "Müller Wasser GmbH",
        "Instituto Português da Qualidade",
        "C",
        "25",
    ];
    Scrubber::new(names.map(String::from).iter(), not_names).scrub(text, reach)
}

#[test]
fn a_telling_word_of_a_name_is_found_in_any_case_and_spelling() {
    let cases = [
        (
            "PTB used an expired buffer",
            "[name] used an expired buffer",
        ),
        ("ask ptb.", "ask [name]."),
        ("EVORA, E\u{301}vora", "[name], [name]"),
        ("Mueller's and MULLER", "[name]'s and [name]"),
        ("der Braunschweiger Wert", "der [name] Wert"),
        ("as IPQ said", "as [name] said"),
        ("laboratorio de evora is late", "[name] is late"),
    ];
    for (text, sent) in cases {
        assert_eq!(scrubbed(text, Reach::LikelyNames, ""), sent);
    }
}

#[test]
fn common_words_letters_and_numbers_are_no_names() {
    let text = "O laboratório de Wasser, 25 °C";
    assert_eq!(scrubbed(text, Reach::LikelyNames, ""), text);
}

#[test]
fn a_released_word_stays_and_its_whole_name_does_not() {
    let sent = scrubbed("Évora: Laboratório de Évora", Reach::LikelyNames, "evora");
    assert_eq!(sent, "Évora: [name]");
}

#[test]
fn a_label_loses_whole_names_alone() {
    let sent = scrubbed("PTB buffer, ptb braunschweig", Reach::WholeNames, "");
    assert_eq!(sent, "PTB buffer, [name]");
}
