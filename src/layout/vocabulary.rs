//! The words of headers, in English, Portuguese, Spanish, French and German.
//!
//! Entries are folded (see [`crate::table::header::folded`]) and have no spaces. One with `*` may
//! be the beginning or the end of a word. In [`HEADERS`] a plain entry must be the whole header,
//! fillers and units aside. So must one that ends in `?`, but it yields to any better header.

use super::role::Role::{self, *};
use crate::table::header::{Header, words};

/// Where a word fits two of a table's roles equally well, the earlier has it.
#[rustfmt::skip]
const HEADERS: [(Role, &str); 45] = [
    (Divisor, "divisor divider diviseur teiler"),
    (CoverageFactor, "k kp divisor coverage* fator factor facteur cobertura* abrangencia* \
        expansao* elargissement* erweiterungsfaktor* kfactor kfaktor factork fatork facteurk \
        kvalue kwert valork valeurk klab"),
    (Dof, "dof df vi viorveff nu ν νeff veff gl ddl freedom* degreesoffreedom liberdade* \
        libertad* liberte* freiheitsgrad*"),
    (LowerLimit, "min minimum minimo lower* inferior* inferieur* untere* untergrenze"),
    (UpperLimit, "max maximum maximo upper* superior* superieur* obere* obergrenze"),
    (HalfWidth, "a size halfwidth halfwidthinterval halfrange semirange limit limits toleran* \
        semiamplitude semiamplitud semiintervalo meialargura demilargeur demietendue halbbreite \
        halbweite"),
    (Confidence, "p level confidence* confianca* confianza* confiance* vertrauens*"),
    (Sensitivity, "c ci senscoeff senscoef sensitiv* sensibil* empfindlich*"),
    (Contribution, "ciui cu uiy contrib* beitrag*"),
    (Corrected, "corrected* corrigid* corregid* corrige* korrigiert*"),
    (ActualTemperature, "tactual actualt actualtemperature temperaturareal temperaturereelle \
        isttemperatur"),
    (PotentialDifference, "δe ∆e de deltae e potential* potencial* potentiel*"),
    (Time, "time* *zeit zeit* tempo tiempo temps hora heure elapsed* datetime min minutes hours \
        month* mes meses mois monat* day days dias jours tage week* semana* semaine* woche* years"),
    (Date, "date data fecha datum"),
    (Bias, "bias* offset* vies sesgo biais"),
    (SaltMass, "saltmass masssalt chloridemass massasal masasal massesel salzmasse"),
    (BufferMass, "buffermass massbuffer massatampao masatampon massetampon puffermasse"),
    (IonicStrength, "i ionic* ionique* ionenstarke* ionenstaerke*"),
    (Molality, "m b mcl bcl mhcl bhcl mnacl mkcl molali* chloride cloreto cloruro chlorure \
        chlorid"),
    (Potential, "e u ecell emf fem emk ddp potential* potencial* potentiel* voltage* voltaje* \
        tensao* tension* *spannung"),
    (Pressure, "p patm pbar press* presion* baro* *druck"),
    (Temperature, "t θ ϑ temp temperatur* *temperatur"),
    (Solution, "solution* solucao* solucion* losung* loesung* buffer tampao tampon puffer sample? \
        amostra? muestra? probe? electrolyte"),
    (Electrode, "electrod* eletrod* elektrod*"),
    (Cell, "cell celula celda cellule zelle channel canal kanal"),
    (LinksTo, "linksto linkto linkedto link root"),
    (Score, "z zprime zscore score"),
    (Difference, "d bias? difference* deviation* desvio desviacion ecart abweichung"),
    (Round, "round* ronda* rodada* runde* *runde tour campa* cycle* ciclo* exerci* ejercicio* \
        ringversuch* edition* edicao* edicion* period* survey* pt year? ano? annee? jahr? date? \
        data? fecha? datum?"),
    (Comparison, "kc study comparison* comparacao* comparacion* comparaison* vergleich*"),
    (Year, "year ano annee jahr"),
    (Buffer, "buffer* tampao* tampon* puffer* solution"),
    (Item, "item* filling bottle* flask* sample* unit vial ampoule frasco* garrafa* botella* \
        flacon* flasche* amostra* muestra* echantillon* probe*"),
    (Measurand, "measurand* mensurand* mesurand* messgros* analyt* analit* paramet* buffer tampao \
        tampon puffer sample? amostra? muestra? echantillon? probe? solution material? materiau? \
        level? nivel? niveau? item? sampletype? specimen? element? elemento? compound? substance? \
        determinand? pollutant?"),
    (Bottle, "bottle flask frasco garrafa botella flacon bouteille flasche"),
    (Exclude, "notincluded notused exclu* omit* outlier* ausschlu* ausgeschlossen*"),
    (Include, "inclu* use used inkcrv usedforkcrv kcrv? einbeziehen einbezogen einschliesen \
        verwenden"),
    (Part, "role status papel funcao rol rolle"),
    (Reason, "reason* motivo* razao* razon* raison* motif* grund begrundung*"),
    (Distribution, "pdf dist type? loi distribu* verteilung*"),
    (Component, "component* composante* komponente* source* fonte* fuente* quelle*"),
    (Unit, "unit units unidade unidades unidad unite einheit"),
    (Name, "symbol simbolo symbole name? input? quantity? variable? nome? nombre? nom? grandeza? \
        magnitud? grandeur? grose? groesse?"),
    (Lab, "lab labs labo labid labcode labname labno labnum nmi id? code? codigo? name? nome? \
        nombre? nom? kennung? labor* particip* teilnehmer* institut*"),
    (Value, "x xi y ph* pa af rep repl mean average media moyenne estimate *wert value* valor* \
        valeur* result* ergebnis* measured* reading* leitura* lectura* replica* acidityfunction"),
];

/// Words that add nothing to a header's meaning.
const FILLERS: &str = "of the de do da du la del der no nr number name id code key nominal meas \
    measured obs corr amb ambient air atm bath";

/// A result, with no word of what was measured.
pub const RESULTS: &str = "x xi y value* valor* valeur* wert werte messwert* einzelwert* result* \
    ergebnis* messergebnis* measured* medido mesure mesuree gemessen* reported estimate data lab \
    laboratory participant final of the de do da du del for in em en no nr";
/// What is sent out, as opposed to a portion or a reading of it.
pub const SAMPLES: &str = "sample samples amostra muestra echantillon ech probe material materiau \
    item level nivel niveau buffer tampao tampon puffer solution solucao solucion losung loesung \
    specimen";
pub const CONTAINERS: &str =
    "bottle flask vial ampoule unit frasco garrafa botella flacon bouteille flasche";
/// After a bottle or a sample, these make it a serial number.
pub const SERIALS: &str = "no nr nº number numero *nummer id code codigo";
pub const LABORATORIES: &str =
    "lab labo labor laboratory laboratorio laboratoire participant participante teilnehmer";
/// Followed by a number or a letter, these count replicates.
pub const REPLICATES: &str = "rep repl replica* replique* repeat* repet* duplic* r run reading* \
    leitura* lectura* lecture measurement medicao medida medicion mesure messung determinat* \
    determinac* bestimmung ensaio ensayo essai trial wiederholung wdh aliquot*";
/// These count replicates by themselves.
pub const ORDINALS: &str = "first second third duplicate triplicate primeir* segund* terceir* \
    primer primera tercer tercera duplicad* duplicata premier* deuxieme troisieme erste* zweite* \
    dritte*";
pub const MEANS: &str = "mean average avg media promedio moyenne *mittelwert mittel mw";
/// The scatter of a laboratory's readings, or an error whose kind is not said.
pub const SPREADS: &str = "sd stdev stddev std s σ sigma dev deviation error err erro erreur \
    fehler desvio desviacion dp ecart standardabweichung stabw variance varianz variancia \
    varianza";
/// What stands beside results and is not one: counts, scores, dates, circumstances, and working.
pub const ASIDES: &str = "n count rsd cv z zscore zeta score* rank bias recovery diff differen* \
    min max range median sum total date data fecha datum time hora heure zeit year ano annee jahr \
    month day dia jour tag week method* metodo* verfahren electrod* eletrod* elektrod* \
    instrument* operator* operador* operateur analyst* analista comment* remark* note notes loq \
    lod slope row rownames index obs order sequence";
/// Words that make a value something other than the laboratory's result.
pub const GIVEN: &str = "assigned reference ref target certified expected nominal true soll* \
    referen* atribuido asignado assignee kcrv xpt consensus";

pub const UNCERTAINTY: &str = "unc uncert* incert* *unsicherheit *uncertainty stdunc standardu \
    expandedu stdu expunc mu se";
const STANDARD: &str =
    "standard* std* se padrao* estandar* tipica* type combin* kombiniert* composee*";
const COMBINED: &str = "combin* kombiniert* composee*";
const EXPANDED: &str = "expand* exp uexp expunc elargie* erweitert* alargada* ampliada*";
/// Further words that say how an uncertainty is given, and not what it is of.
const OF_UNCERTAINTY: &str =
    "rel relativ* abs absolut* measurement medicao medicion mesure 95 99 ppm ppb σ s sd sigma";
/// The symbols of an uncertainty.
pub const LETTERS: &str = "u uc ui ux uph ulab uexp urel";
/// Words that make "uncertainty" part of another header.
pub const NOT_UNCERTAINTY: &str = "contrib* beitrag* source* fonte* fuente* component*";

/// How surely a header names a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Vague,
    InPart,
    Whole,
}

#[derive(Clone, Copy)]
pub struct Reading {
    pub role: Role,
    pub fit: Fit,
}

impl Reading {
    pub fn whole(role: Role) -> Self {
        let fit = Fit::Whole;
        Self { role, fit }
    }
}

pub fn is_in(entries: &str, word: &str) -> bool {
    entries.split(' ').any(|entry| is_like(word, entry))
}

pub fn has_word(words: &[String], entries: &str) -> bool {
    words.iter().any(|word| is_in(entries, word))
}

/// Whether `word` says what kind of uncertainty a column holds.
pub fn qualifies_uncertainty(word: &str) -> bool {
    [UNCERTAINTY, STANDARD, EXPANDED, OF_UNCERTAINTY]
        .iter()
        .any(|entries| is_in(entries, word))
}

/// The roles among `roles` that a header may name, the likeliest first.
pub fn readings(header: &Header, roles: &[Role]) -> Vec<Reading> {
    if let Some(role) = uncertainty_role(header) {
        if roles.contains(&Standard) {
            return vec![Reading::whole(role)];
        }
        if !is_voltage(header) {
            return Vec::new();
        }
    }

    let is_bare_degree = header.words.is_empty() && header.qualifier.starts_with(['°', 'º', '℃']);
    if is_bare_degree && roles.contains(&Temperature) {
        return vec![Reading::whole(Temperature)];
    }

    let mut found = Vec::new();
    for &(role, entries) in HEADERS.iter().filter(|(role, _)| roles.contains(role)) {
        let Some(fit) = fit_of(header, role, entries) else {
            continue;
        };

        // "Calibration buffers" must not split a comparison into groups.
        let is_mere_mention = matches!(role, Buffer | Comparison | Measurand) && fit == Fit::InPart;
        let is_given = role == Value && has_word(&header.words, GIVEN);
        if is_mere_mention || is_given {
            continue;
        }

        let role = if role == Value {
            value_role(header)
        } else {
            role
        };
        found.push(Reading { role, fit });
    }

    found.sort_by_key(|reading| reading.fit == Fit::InPart);
    found
}

pub fn role_of(header: &Header, roles: &[Role]) -> Option<Role> {
    readings(header, roles).first().map(|reading| reading.role)
}

/// Whether the header may name `role`, if no other role competes for it.
pub fn may_name(header: &str, role: Role) -> bool {
    role_of(&Header::parse(header), &[role]).is_some()
}

/// What a value's header says of the uncertainty after its ±.
pub fn value_role(header: &Header) -> Role {
    let Some(size) = &header.plus_minus else {
        return Value;
    };

    let of_size = Header {
        coverage_factor: header.coverage_factor,
        ..Header::parse(size)
    };
    match uncertainty_role(&of_size) {
        Some(Standard) => ValueWithStandard,
        Some(Expanded) => ValueWithExpanded,
        _ => Value,
    }
}

/// Standard, expanded, or undecided where the header says neither or both.
pub fn uncertainty_role(header: &Header) -> Option<Role> {
    let letter = letter_u(header);
    let is_named = has_word(&header.words, UNCERTAINTY)
        || is_in(UNCERTAINTY, &header.words.concat())
        || header.name == "±";
    if !(is_named || letter.is_some()) || has_word(&header.words, NOT_UNCERTAINTY) {
        return None;
    }

    let all_words = [header.words.clone(), words(&header.qualifier)].concat();
    let says_expanded = has_word(&all_words, EXPANDED)
        || has_word(&all_words, "95 99")
        || header.name.ends_with("95");
    let says_standard = has_word(&all_words, STANDARD);

    let role = if header.coverage_factor == Some(1.0) {
        Standard
    } else if says_expanded {
        if says_standard && !has_word(&all_words, COMBINED) {
            UndecidedUncertainty
        } else {
            Expanded
        }
    } else if says_standard || letter == Some('u') {
        if header.coverage_factor.is_some() {
            UndecidedUncertainty
        } else {
            Standard
        }
    } else if header.coverage_factor.is_some() || letter.is_some() {
        Expanded
    } else {
        UndecidedUncertainty
    };
    Some(role)
}

/// The letter of a header such as `u`, `U95`, `u_c`, `U(pH)` or `Uncertainty (U)`.
fn letter_u(header: &Header) -> Option<char> {
    let first_word = header.words.first()?;
    if is_in(LETTERS, first_word) {
        let letter = header.name.trim_start_matches(['±', ' ']).chars().next()?;
        return "uU".contains(letter).then_some(letter);
    }
    if !has_word(&header.words, UNCERTAINTY) {
        return None;
    }

    let mut parts = header.name.split(' ').chain([header.qualifier.as_str()]);
    let letter = parts.find(|&part| part == "u" || part == "U")?;
    letter.chars().next()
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

/// "U (mV)", as German writes it.
fn is_voltage(header: &Header) -> bool {
    header.name == "U"
        && Potential
            .units()
            .iter()
            .any(|unit| unit.is_written(&header.qualifier))
}

fn fit_of(header: &Header, role: Role, entries: &str) -> Option<Fit> {
    let mut core = header.words.clone();
    core.retain(|word| {
        !is_in(FILLERS, word) && !role.units().iter().any(|unit| unit.is_written(word))
    });
    let wholes = [header.words.concat(), core.concat()];

    let mut best = None;
    for entry in entries.split(' ') {
        let word = entry.strip_suffix('?').unwrap_or(entry);
        let is_pattern = entry.contains('*');
        let is_found = if is_pattern {
            has_word(&header.words, entry)
        } else {
            wholes.iter().any(|whole| whole == word)
        };
        if !is_found {
            continue;
        }

        let fit = if is_pattern && core.len() > 1 {
            Fit::InPart
        } else if entry.ends_with('?') {
            Fit::Vague
        } else {
            Fit::Whole
        };
        best = best.max(Some(fit));
    }
    best
}
