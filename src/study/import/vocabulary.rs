//! The headers that name each role, in English, Portuguese, Spanish, French and German.
//!
//! Entries are folded (see [`crate::table::header::folded`]) and have no spaces. A plain one must be the whole
//! header, fillers and units aside. So must one that ends in `?`, but it yields to any better header. One with
//! `*` may be the beginning or the end of any word.

use crate::study::role::Role::{self, *};
use crate::table::header::{Header, words};

#[rustfmt::skip]
const HEADERS: [(Role, &str); 37] = [
    (CoverageFactor, "k kp divisor coverage* fator factor facteur cobertura* abrangencia* expansao* elargissement* \
        erweiterungsfaktor* kfactor kfaktor factork fatork facteurk kvalue kwert valork valeurk klab"),
    (Dof, "dof df nu ν νeff veff gl ddl freedom* degreesoffreedom liberdade* libertad* liberte* freiheitsgrad*"),
    (HalfWidth, "a halfwidth halfwidthinterval halfrange semirange limit limits toleran* semiamplitude semiamplitud \
        semiintervalo meialargura demilargeur demietendue halbbreite halbweite"),
    (Confidence, "p level confidence* confianca* confianza* confiance* vertrauens*"),
    (Sensitivity, "c ci sensitiv* sensibil* empfindlich*"),
    (Contribution, "ciui cu uiy contrib* beitrag*"),
    (Corrected, "corrected* corrigid* corregid* corrige* korrigiert*"),
    (ActualTemperature, "tactual actualt actualtemperature temperaturareal temperaturereelle isttemperatur"),
    (PotentialDifference, "δe ∆e de deltae e potential* potencial* potentiel*"),
    (Bias, "bias* offset* vies sesgo biais"),
    (SaltMass, "saltmass masssalt chloridemass massasal masasal massesel salzmasse"),
    (BufferMass, "buffermass massbuffer massatampao masatampon massetampon puffermasse"),
    (IonicStrength, "i ionic* ionique* ionenstarke* ionenstaerke*"),
    (Molality, "m b mcl bcl mhcl bhcl mnacl mkcl molali* chloride cloreto cloruro chlorure chlorid"),
    (Potential, "e u ecell emf fem emk ddp potential* potencial* potentiel* voltage* voltaje* tensao* tension* *spannung"),
    (Pressure, "p patm pbar press* presion* baro* *druck"),
    (Temperature, "t θ ϑ temp temperatur* *temperatur"),
    (Solution, "solution* solucao* solucion* losung* loesung* buffer tampao tampon puffer sample? amostra? muestra? \
        probe? electrolyte"),
    (Electrode, "electrod* eletrod* elektrod*"),
    (Cell, "cell celula celda cellule zelle"),
    (LinksTo, "linksto linkto linkedto link root"),
    (Comparison, "kc study comparison* comparacao* comparacion* comparaison* vergleich*"),
    (Year, "year ano annee jahr"),
    (Buffer, "buffer* tampao* tampon* puffer* solution"),
    (Item, "item* bottle* flask* sample* unit frasco* garrafa* botella* flacon* flasche* amostra* muestra* \
        echantillon* probe*"),
    (Measurand, "measurand* mensurand* mesurand* messgros* analyt* analit* paramet* buffer tampao tampon puffer \
        sample? amostra? muestra? echantillon? probe? solution material? level? item?"),
    (Bottle, "bottle flask frasco garrafa botella flacon bouteille flasche"),
    (Exclude, "notincluded notused exclu* omit* outlier* ausschlu* ausgeschlossen*"),
    (Include, "inclu* use used inkcrv usedforkcrv einbeziehen einbezogen einschliesen verwenden"),
    (Part, "role status papel funcao rol rolle"),
    (Reason, "reason* motivo* razao* razon* raison* motif* grund begrundung*"),
    (Distribution, "pdf dist type? loi distribu* verteilung*"),
    (Component, "component* composante* komponente* source* fonte* fuente* quelle*"),
    (Unit, "unit units unidade unidad unite einheit"),
    (Name, "symbol simbolo symbole name? input? quantity? variable? nome? nombre? nom? grandeza? magnitud? grandeur? \
        grose? groesse?"),
    (Lab, "lab labs labo labid labcode labname labno nmi id? code? codigo? name? nome? nombre? nom? kennung? labor* \
        particip* teilnehmer* institut*"),
    (Value, "x xi y ph* pa af rep repl mean average media moyenne estimate *wert value* valor* valeur* result* \
        ergebnis* measured* reading* leitura* lectura* replica* acidityfunction"),
];

/// Words that add nothing to a header's meaning.
const FILLERS: &str = "of the de do da du la del der no nr number name id code key nominal meas measured obs corr amb \
    ambient air atm bath";
const UNCERTAINTY: &str = "unc uncert* incert* *unsicherheit *uncertainty stdunc standardu expandedu \
    stdu expunc mu se";
const STANDARD: &str = "standard* std* se padrao* estandar* tipica* type combin* kombiniert* composee*";
const EXPANDED: &str = "expand* exp uexp expunc elargie* erweitert* alargada* ampliada*";
/// Words that make a value something other than the laboratory's result.
const GIVEN: &str = "assigned reference ref target certified expected nominal true date data fecha datum soll* referen* atribuido asignado";

/// How surely a header names a role.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Fit {
    Vague,
    InPart,
    Whole,
}

pub fn has_word(words: &[String], entries: &str) -> bool {
    entries.split(' ').any(|entry| words.iter().any(|word| is_like(word, entry)))
}

fn is_like(word: &str, entry: &str) -> bool {
    match (entry.strip_suffix('*'), entry.strip_prefix('*')) {
        // Not "phosphate".
        (Some("ph"), _) => ["ph", "phi", "phwert"].contains(&word),
        (Some(beginning), _) => word.starts_with(beginning),
        (_, Some(end)) => word.ends_with(end),
        _ => word == entry,
    }
}

/// The roles among `roles` that a header may name, the likeliest first.
pub fn readings(header: &Header, roles: &[Role]) -> Vec<(Role, Fit)> {
    match uncertainty_role(header) {
        Some(role) if roles.contains(&Standard) => return vec![(role, Fit::Whole)],
        // "U (mV)" is a voltage.
        Some(_)
            if !(header.words == ["u"]
                && header.name == "U"
                && Potential.units().iter().any(|unit| unit.is_written(&header.qualifier))) =>
        {
            return Vec::new();
        }
        _ if header.words.is_empty()
            && header.qualifier.starts_with(['°', 'º', '℃'])
            && roles.contains(&Temperature) =>
        {
            return vec![(Temperature, Fit::Whole)];
        }
        _ => {}
    }
    let fit = |&(role, entries): &(Role, &str)| {
        let is_filler = |word: &&String| {
            FILLERS.split(' ').any(|filler| filler == *word) || role.units().iter().any(|unit| unit.is_written(word))
        };
        let core: Vec<String> = header.words.iter().filter(|word| !is_filler(word)).cloned().collect();
        let wholes = [header.words.concat(), core.concat()];
        let of_entry = |entry: &str| match entry.strip_suffix('?') {
            Some(vague) => wholes.iter().any(|whole| whole == vague).then_some(Fit::Vague),
            None if !entry.contains('*') => wholes.iter().any(|whole| whole == entry).then_some(Fit::Whole),
            None => has_word(&header.words, entry).then_some(if core.len() > 1 { Fit::InPart } else { Fit::Whole }),
        };
        let best = entries.split(' ').filter_map(of_entry).reduce(|a, b| if b > a { b } else { a })?;
        // "Calibration buffers" must not split a comparison into groups.
        let is_wrong = (matches!(role, Buffer | Comparison | Measurand) && best == Fit::InPart)
            || (role == Value && has_word(&header.words, GIVEN));
        (!is_wrong).then(|| (if role == Value { value_role(header) } else { role }, best))
    };
    let mut found: Vec<(Role, Fit)> = HEADERS.iter().filter(|entry| roles.contains(&entry.0)).filter_map(fit).collect();
    found.sort_by_key(|reading| reading.1 == Fit::InPart);
    found
}

pub fn role_of(header: &Header, roles: &[Role]) -> Option<Role> {
    readings(header, roles).first().map(|reading| reading.0)
}

/// What a value's header says of the uncertainty after its ±.
pub fn value_role(header: &Header) -> Role {
    let size = header
        .plus_minus
        .as_ref()
        .map(|size| Header { coverage_factor: header.coverage_factor, ..Header::parse(size) });
    match size.and_then(|size| uncertainty_role(&size)) {
        Some(Standard) => ValueWithStandard,
        Some(Expanded) => ValueWithExpanded,
        _ => Value,
    }
}

/// The letter of a header such as `u`, `U95`, `u_c`, `U(pH)` or `Uncertainty (U)`.
pub fn letter_u(header: &Header) -> Option<char> {
    let begins = header
        .words
        .first()
        .is_some_and(|word| ["u", "uc", "ui", "ux", "uph", "ulab", "uexp", "urel"].contains(&word.as_str()));
    let letter = |text: &str| text.chars().next().filter(|first| "uU".contains(*first));
    let within =
        || header.name.split(' ').chain([header.qualifier.as_str()]).filter(|word| word.len() == 1).find_map(letter);
    if begins {
        letter(header.name.trim_start_matches(['±', ' ']))
    } else {
        within().filter(|_| has_word(&header.words, UNCERTAINTY))
    }
}

fn uncertainty_role(header: &Header) -> Option<Role> {
    let (all_words, letter) = ([header.words.clone(), words(&header.qualifier)].concat(), letter_u(header));
    let by_name =
        has_word(&header.words, UNCERTAINTY) || has_word(&[header.words.concat()], UNCERTAINTY) || header.name == "±";
    if !(by_name || letter.is_some()) || has_word(&header.words, "contrib* beitrag* source* fonte* fuente* component*")
    {
        return None;
    }
    let says_expanded = has_word(&all_words, EXPANDED) || has_word(&all_words, "95 99") || header.name.ends_with("95");
    Some(match (header.coverage_factor, says_expanded, has_word(&all_words, STANDARD), letter) {
        (Some(1.0), ..) => Standard,
        (_, true, true, _) if !has_word(&all_words, "combin* kombiniert* composee*") => UndecidedUncertainty,
        (_, true, ..) => Expanded,
        (Some(_), _, true, _) | (Some(_), _, _, Some('u')) => UndecidedUncertainty,
        (Some(_), ..) => Expanded,
        (_, _, true, _) | (.., Some('u')) => Standard,
        (.., Some(_)) => Expanded,
        _ => UndecidedUncertainty,
    })
}

/// Whether the value is a mean, which replicates beside it make redundant.
pub fn is_mean(header: &Header) -> bool {
    has_word(&header.words, "mean average media moyenne *mittelwert")
}
