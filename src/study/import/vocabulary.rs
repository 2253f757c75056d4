//! The headers that name each role, in English, Portuguese, Spanish, French and German.
//!
//! Entries are folded (see [`crate::table::header::folded`]) and have no spaces. One that ends in `*` may
//! begin any word of a header; the others must be the whole header. The first role that fits wins.

use crate::study::role::Role::{self, *};
use crate::table::header::{Header, words};

const HEADERS: [(Role, &str); 36] = [
    (
        CoverageFactor,
        "k kp coverage* fator factor facteur cobertura* abrangencia* expansao* elargissement* erweiterungsfaktor* kfactor kfaktor factork fatork facteurk",
    ),
    (Dof, "dof df nu ν νeff veff gl ddl freedom* degreesoffreedom liberdade* libertad* liberte* freiheitsgrad*"),
    (
        HalfWidth,
        "a halfwidth halfrange semirange limit limits toleran* semiamplitude semiamplitud semiintervalo meialargura demilargeur demietendue halbbreite halbweite",
    ),
    (Confidence, "p level confidence* confianca* confianza* confiance* vertrauens*"),
    (Sensitivity, "c ci sensitiv* sensibil* empfindlich*"),
    (Contribution, "ciui cu uiy contrib* beitrag*"),
    (Corrected, "corrected* corrigid* corregid* corrige* korrigiert*"),
    (
        ActualTemperature,
        "tactual actualt actualtemperature measuredtemperature temperaturareal temperaturereelle isttemperatur",
    ),
    (PotentialDifference, "δe ∆e de deltae e potential* potencial* potentiel*"),
    (Bias, "bias* offset* vies sesgo biais"),
    (SaltMass, "saltmass massofsalt chloridemass massadesal masadesal massedesel salzmasse"),
    (BufferMass, "buffermass massofbuffer massadetampao masadetampon massedetampon puffermasse"),
    (IonicStrength, "i ionic* ionique* ionenstarke* ionenstaerke*"),
    (Molality, "m b mcl bcl mhcl bhcl mnacl mkcl molali* chloride cloreto cloruro chlorure chlorid"),
    (
        Potential,
        "e ecell emf fem emk ddp potential* potencial* potentiel* voltage* voltaje* tensao* tension* spannung* zellspannung*",
    ),
    (Pressure, "p patm pbar pressure* pressao* presion* pression* druck* luftdruck* baromet*"),
    (Temperature, "t θ ϑ temp temperatur*"),
    (
        Solution,
        "solution* solucao* solucion* losung* loesung* buffer tampao tampon puffer sample amostra muestra probe electrolyte",
    ),
    (Electrode, "electrod* eletrod* elektrod*"),
    (Cell, "cell cellno celula celda cellule zelle"),
    (LinksTo, "linksto linkto linkedto link root"),
    (Comparison, "kc study comparison* comparacao* comparacion* comparaison* vergleich*"),
    (Year, "year ano annee jahr"),
    (Buffer, "buffer* tampao* tampon* puffer* solution"),
    (
        Item,
        "item* bottle* flask* sample* unit frasco* garrafa* botella* flacon* flasche* amostra* muestra* echantillon* probe*",
    ),
    (
        Measurand,
        "measurand* mensurand* mesurand* messgros* analyt* analit* paramet* buffer tampao tampon puffer sample amostra muestra echantillon probe solution material level item",
    ),
    (Bottle, "bottle bottleno bottlenumber flask frasco garrafa botella flacon bouteille flasche"),
    (Include, "include* use used incluir incluido inclure inclus einbeziehen einbezogen einschliesen verwenden"),
    (Part, "role status papel funcao rol rolle"),
    (Reason, "reason* motivo* razao* razon* raison* motif* grund begrundung*"),
    (Distribution, "pdf dist type loi distribu* verteilung*"),
    (Component, "component* composante* komponente* source* fonte* fuente* quelle*"),
    (Unit, "unit units unidade unidad unite einheit"),
    (
        Name,
        "name input quantity symbol variable nome nombre nom grandeza magnitud grandeur grose groesse simbolo symbole",
    ),
    (
        Lab,
        "lab labs labo labid labcode labname labno id code codigo name nome nombre nom nmi kennung labor* particip* teilnehmer* institut*",
    ),
    (
        Value,
        "x xi y ph phi pa af rep mean average media moyenne mittelwert estimate wert value* valor* valeur* result* ergebnis* messwert* measuredvalues reading* leitura* lectura* replica* phwert phvalue acidityfunction",
    ),
];

const UNCERTAINTY: &str = "unc uncert* incert* unsicherheit* messunsicherheit* standardunsicherheit* standardmessunsicherheit* stdunc stdu standardu expandedu expunc mu se";
const STANDARD: &str = "standard* std* se padrao* estandar* tipica* type combin* kombiniert* composee*";
const EXPANDED: &str = "expand* exp expunc elargie* erweitert* alargada* ampliada*";

fn is_whole(header: &Header, entries: &str) -> bool {
    let joined = header.words.concat();
    entries.split(' ').any(|entry| entry == joined)
}

fn has_word(words: &[String], entries: &str) -> bool {
    let fits =
        |entry: &str, word: &String| entry.strip_suffix('*').map_or(entry == word, |stem| word.starts_with(stem));
    entries.split(' ').any(|entry| words.iter().any(|word| fits(entry, word)))
}

/// The role among `roles` that a header names.
pub fn role_of(header: &Header, roles: &[Role]) -> Option<Role> {
    if let Some(role) = uncertainty_role(header).filter(|_| roles.contains(&Standard)) {
        return Some(role);
    }
    if header.words.is_empty() {
        let is_temperature = header.qualifier.starts_with(['°', 'º', '℃']);
        return is_temperature.then_some(Temperature).filter(|role| roles.contains(role));
    }
    let candidates = || HEADERS.iter().filter(|entry| roles.contains(&entry.0));
    let begins_a_word = |entries: &str| {
        entries.split(' ').filter(|entry| entry.ends_with('*')).any(|entry| has_word(&header.words, entry))
    };
    let role = candidates()
        .find(|entry| is_whole(header, entry.1))
        .or_else(|| candidates().find(|entry| begins_a_word(entry.1)))?
        .0;
    let with_uncertainty = header
        .plus_minus
        .as_ref()
        .filter(|_| role == Value)
        .map(|size| Header { coverage_factor: header.coverage_factor, ..Header::parse(size) });
    Some(match with_uncertainty.and_then(|size| uncertainty_role(&size)) {
        Some(Standard) => ValueWithStandard,
        Some(Expanded) => ValueWithExpanded,
        _ => role,
    })
}

/// Whether the header is just the letter, as in `u`, `U95`, `u_c` or `U(pH)`.
pub fn is_letter_u(header: &Header) -> bool {
    header.words.first().is_some_and(|word| ["u", "uc", "ui", "ux", "uph"].contains(&word.as_str()))
        && header.name.starts_with(['u', 'U'])
}

fn uncertainty_role(header: &Header) -> Option<Role> {
    let all_words = [header.words.clone(), words(&header.qualifier)].concat();
    let by_name = has_word(&header.words, UNCERTAINTY) || is_whole(header, UNCERTAINTY) || header.name == "±";
    if !(by_name || is_letter_u(header))
        || has_word(&header.words, "contrib* beitrag* source* fonte* fuente* component*")
    {
        return None;
    }
    let is_expanded =
        has_word(&all_words, EXPANDED) || all_words.iter().any(|word| word == "95") || header.name.ends_with("95");
    Some(match header.coverage_factor {
        Some(1.0) => Standard,
        _ if is_expanded => Expanded,
        Some(_) if has_word(&all_words, STANDARD) || (!by_name && header.name.starts_with('u')) => UndecidedUncertainty,
        Some(_) => Expanded,
        None if has_word(&all_words, STANDARD) => Standard,
        None if by_name => UndecidedUncertainty,
        None if header.name.starts_with('u') => Standard,
        None => Expanded,
    })
}

/// Whether the column says which rows to leave out, the reverse of [`Role::Include`].
pub fn is_exclusion(header: &Header) -> bool {
    has_word(&header.words, "exclu* omit* outlier* ausschlu* ausgeschlossen*")
}

/// Whether the value is a mean, which replicates beside it make redundant.
pub fn is_mean(header: &Header) -> bool {
    has_word(&header.words, "mean average media moyenne mittelwert")
}
