//! The layouts that are proposed for the kinds of table that people have.

use super::*;
use crate::layout::change::Layout;
use crate::layout::rearranged;
use crate::layout::role::Role::*;
use crate::tools;
use crate::tools::budget::description::INPUTS;
use crate::tools::compare::description::COMPARED;
use crate::tools::ph::description::CELLS;
use crate::tools::score::description::{HOMOGENEITY, SCORED};

/// The words of a header in one language.
struct Words {
    lab: &'static str,
    sample: &'static str,
    reading: &'static str,
    result: &'static str,
    expanded: &'static str,
    bottle: &'static str,
    /// Columns that are not the value: the date, the method, and a mean's standard deviation and
    /// count.
    asides: &'static str,
    mean: &'static str,
}

const LANGUAGES: [Words; 5] = [
    Words {
        lab: "Laboratory",
        sample: "Sample",
        reading: "Reading",
        result: "Result",
        expanded: "Expanded uncertainty",
        bottle: "Bottle",
        asides: "Date;Method;Standard deviation;n",
        mean: "Mean",
    },
    Words {
        lab: "Laboratório",
        sample: "Amostra",
        reading: "Leitura",
        result: "Resultado",
        expanded: "Incerteza expandida",
        bottle: "Frasco",
        asides: "Data;Método;Desvio padrão;n",
        mean: "Média",
    },
    Words {
        lab: "Laboratorio",
        sample: "Muestra",
        reading: "Réplica",
        result: "Resultado",
        expanded: "Incertidumbre expandida",
        bottle: "Botella",
        asides: "Fecha;Método;Desviación estándar;n",
        mean: "Promedio",
    },
    Words {
        lab: "Laboratoire",
        sample: "Échantillon",
        reading: "Essai",
        result: "Résultat",
        expanded: "Incertitude élargie",
        bottle: "Flacon",
        asides: "Date;Méthode;Écart-type;n",
        mean: "Moyenne",
    },
    Words {
        lab: "Labor",
        sample: "Probe",
        reading: "Messung",
        result: "Ergebnis",
        expanded: "Erweiterte Messunsicherheit",
        bottle: "Flasche",
        asides: "Datum;Methode;Standardabweichung;n",
        mean: "Mittelwert",
    },
];

#[test]
fn samples_side_by_side_under_one_header_row_or_two() {
    for Words {
        lab,
        sample,
        reading,
        expanded,
        ..
    } in LANGUAGES
    {
        let group = format!("{reading} 1;{reading} 2;{expanded}");
        let [a, b] = ["A", "B"].map(|name| {
            let of = format!("{sample} {name}");
            format!("{of} {reading} 1;{of} {reading} 2;{of} {expanded}")
        });
        let one_row = format!("{lab};{a};{b}");
        let two_rows = format!(";{sample} A;;;{sample} B;;\n{lab};{group};{group}");

        for header in [one_row, two_rows] {
            let text = table(&header, "@;{4.00};{4.02};0.03;{9.17};{9.19};0.05");
            assert_eq!(
                sentence_of(&text, &SCORED),
                "5 laboratories × 2 samples × 2 replicates, with U"
            );

            let sheet = read(&text, &SCORED);
            assert_eq!(
                first_results(&sheet, &SCORED),
                [format!("{sample} A = 4.010"), format!("{sample} B = 9.180")]
            );
            assert_eq!(sheet.columns[6].measurand, format!("{sample} B"));
        }
    }
}

#[test]
fn numbered_columns_are_replicates_unless_their_word_names_a_sample() {
    for Words {
        lab,
        sample,
        reading,
        ..
    } in LANGUAGES
    {
        let [replicates, samples] = [reading, sample]
            .map(|word| table(&format!("{lab};{word} 1;{word} 2"), "@;{4.00};{4.02}"));
        assert_eq!(
            sentence_of(&replicates, &SCORED),
            "5 laboratories × 2 replicates"
        );
        assert_eq!(sentence_of(&samples, &SCORED), "5 laboratories × 2 samples");
    }
}

#[test]
fn numbers_in_headers_are_buffers_or_temperatures_by_their_cells() {
    let buffers = read(
        &table("Lab,pH 4,pH 7,pH 9", "@,{4.01},{6.87},{9.18}"),
        &SCORED,
    );
    assert_eq!(
        first_results(&buffers, &SCORED),
        ["pH 4 = 4.010", "pH 7 = 6.870", "pH 9 = 9.180"]
    );

    let temperatures = read(&table("Lab,pH 15,pH 25", "@,{6.90},{6.87}"), &SCORED);
    assert_eq!(
        first_results(&temperatures, &SCORED),
        ["15 °C = 6.900", "25 °C = 6.870"]
    );
}

#[test]
fn laboratories_or_bottles_across_the_top() {
    for Words {
        lab,
        sample,
        reading,
        bottle,
        ..
    } in LANGUAGES
    {
        let labs = format!("{sample};{lab} 1;{lab} 2;{lab} 3\nA;4.01;4.03;4.00\nB;9.18;9.20;9.17");
        assert_eq!(
            first_results(&read(&labs, &SCORED), &SCORED),
            ["A = 4.010", "B = 9.180"]
        );

        let bottles = format!(
            "{reading};{bottle} 1;{bottle} 2;{bottle} 3\n1;7.00;7.01;7.03\n2;7.02;7.00;7.02"
        );
        assert_eq!(
            sentence_of(&bottles, &HOMOGENEITY),
            "3 items × 2 replicates"
        );
    }
}

#[test]
fn several_columns_or_an_unknown_one_name_the_measurand() {
    for Words {
        lab,
        sample,
        result,
        ..
    } in LANGUAGES
    {
        let rows = "@;A;pH;{4.01}\n@;A;κ;{141.3}\n@;B;pH;{9.18}";
        let sheet = read(
            &table(&format!("{lab};{sample};Zork;{result}"), rows),
            &SCORED,
        );
        assert_eq!(
            first_results(&sheet, &SCORED),
            ["A, pH = 4.010", "A, κ = 141.300", "B, pH = 9.180"]
        );
    }
}

#[test]
fn counters_dates_methods_and_spreads_are_not_the_value() {
    for Words {
        lab,
        reading,
        asides,
        mean,
        ..
    } in LANGUAGES
    {
        let summary = table(
            &format!("{lab};{asides};{mean}"),
            "@;03/02/2026;ISO 10523;{0.05};3;{7.01}",
        );
        assert_eq!(
            roles(&read(&summary, &SCORED)),
            [Lab, Ignored, Method, Ignored, Ignored, Value]
        );

        let counted = table(&format!("{lab};{reading};Zork"), "@;1;{7.00}\n@;2;{7.02}");
        assert_eq!(roles(&read(&counted, &SCORED)), [Lab, Ignored, Value]);
    }
}

#[test]
fn measured_temperatures_split_a_round_only_around_nominal_ones() {
    let scattered = "lab,t (°C),pH\nA,24.6,7.01\nB,25.3,7.02\nC,22.1,7.00";
    assert_eq!(sentence_of(scattered, &SCORED), "3 laboratories");

    let clustered = "lab,t (°C),pH\nA,15.1,6.90\nB,14.8,6.91\nC,15.0,6.89\n\
        A,25.2,6.87\nB,24.9,6.86\nC,25.0,6.88";
    assert_eq!(
        first_results(&read(clustered, &SCORED), &SCORED),
        ["15 °C = 6.900", "25 °C = 6.870"]
    );
}

#[test]
fn test_items_of_two_samples_stand_in_one_table() {
    let long = table(
        "Sample,Bottle,Rep 1,Rep 2",
        "A,@,{4.00},{4.02}\nB,@,{9.17},{9.19}",
    );
    assert_eq!(
        first_results(&read(&long, &HOMOGENEITY), &HOMOGENEITY),
        ["A = 4.010", "B = 9.180"]
    );
}

#[test]
fn potentials_have_a_column_for_each_temperature() {
    let sheet = read(
        "Solution,m,15 °C,25 °C\nHCl,0.01,0.4600,0.4640\nHCl,0.01,0.4601,0.4641",
        &CELLS,
    );
    assert_eq!(roles(&sheet), [Solution, Molality, Potential, Potential]);
    assert_eq!(sheet.columns[3].measurand, "25 °C");
}

#[test]
fn a_budgets_rows_may_be_named_under_source() {
    for source in ["Source", "Fonte", "Fuente", "Quelle"] {
        let sheet = read(
            &format!("{source};x;u\nreading;7.01;0.004\njunction;0;0.006"),
            &INPUTS,
        );
        assert_eq!(roles(&sheet), [Name, Value, Standard]);
    }
}

#[test]
fn a_ditto_mark_repeats_the_cell_above_and_swallows_no_row() {
    for ditto in ["\"", "〃", "idem"] {
        let sheet = read(
            &format!("lab\tmethod\tpH\nA\tglass\t7.01\nB\t{ditto}\t7.02\nC\t{ditto}\t7.03"),
            &SCORED,
        );
        assert_eq!(
            sheet.rows[1..],
            [["B", "glass", "7.02"], ["C", "glass", "7.03"]]
        );
    }
}

#[track_caller]
fn assert_has_note(sheet: &Sheet, beginning: &str) {
    let has_note = sheet.notes.iter().any(|note| note.starts_with(beginning));
    assert!(has_note, "{:?}", sheet.notes);
}

#[test]
fn text_around_the_table_is_listed_as_unused() {
    let text = "The results of a round are in the table that follows, one to a line.\n\n\
        lab  pH\nA  7.01\nB  7.02";
    let sheet = read(text, &SCORED);
    assert_eq!(sheet.rows, [["A", "7.01"], ["B", "7.02"]]);
    assert_has_note(&sheet, "One line above the table");
}

#[test]
fn working_below_the_table_is_listed_as_unused_and_late_results_are_not() {
    let items = table("Item;value#1, x1;value#2, x2;;", "@;{7.00};{7.02};;");

    let working = read(
        &format!("{items}\n\n;mean;;7.01;\n;variance;;0.0004;\nc;0.0002;;limit;1.01"),
        &HOMOGENEITY,
    );
    assert_eq!(first_results(&working, &HOMOGENEITY), ["= 7.010"]);
    assert_has_note(&working, "3 lines below the table");

    let late = format!("{items}\n\nF;7.01;7.02;late;\nG;7.00;7.01;late;\nH;7.03;7.02;late;");
    assert_eq!(sentence_of(&late, &HOMOGENEITY), "8 items × 2 replicates");
}

#[test]
fn the_years_of_single_results_do_not_date_their_comparison() {
    let sheet = read(
        "year,lab,value,u\n1979,A,4.010,0.003\n1980,B,4.035,0.004",
        &COMPARED,
    );
    assert_eq!(roles(&sheet), [Diagnostic, Lab, Value, Standard]);
}

#[test]
fn a_separator_within_text_cells_separates_nothing() {
    let sheet = read(
        &table("lab,method,pH", "@,glass; ISO 10523; 25 °C,{7.01}"),
        &SCORED,
    );
    assert_eq!(sheet.rows[0], ["Alva", "glass; ISO 10523; 25 °C", "7.01"]);
}

#[test]
fn row_names_as_r_writes_them_get_a_column() {
    let sheet = read(
        "\"value\" \"u\"\n\"A\" 4.010 0.003\n\"B\" 4.035 0.004",
        &COMPARED,
    );
    assert_eq!(roles(&sheet), [Lab, Value, Standard]);
}

#[test]
fn markup_in_a_header_is_read_as_printed() {
    for header in [
        "Lab\t$\\text{pH}_i$\t$u_i$ ($k = 1$)",
        "<b>Lab</b>\tpH<sub>i</sub>\t<i>u</i><sub>i</sub>",
    ] {
        assert_eq!(
            roles(&read(&table(header, "@\t{4.01}\t0.002"), &COMPARED)),
            [Lab, Value, Standard]
        );
    }
}

#[test]
fn statistics_in_rows_of_their_own_are_not_scored() {
    for Words {
        lab,
        sample,
        result,
        expanded,
        mean,
        ..
    } in LANGUAGES
    {
        let rows = format!("@;{result};{{4.01}};{{9.18}}\n@;{expanded};0.02;0.03");
        let sheet = read(
            &table(&format!("{lab};;{sample} 1;{sample} 2"), &rows),
            &SCORED,
        );
        assert_eq!(
            roles(&sheet),
            [Lab, Value, Expanded, Value, Expanded],
            "{lab}"
        );
        assert_eq!(sheet.rows[0], ["Alva", "4.01", "0.02", "9.18", "0.03"]);

        let rows = format!("@;1;{{4.00}}\n@;2;{{4.02}}\n@;{mean};{{4.01}}\n@;SD;0.014");
        assert_eq!(
            sentence_of(&table(&format!("{lab};Rep;pH"), &rows), &SCORED),
            "5 laboratories × 2 replicates"
        );
    }

    let tidy = table("Lab,Quantity,Value", "@,pH,{4.01}\n@,U (k=2),0.02");
    assert_eq!(
        sentence_of(&tidy, &SCORED),
        "5 laboratories, with U (k = 2)"
    );
}

#[test]
fn among_analytes_a_short_symbol_is_an_analyte() {
    for symbol in ["U", "U-238", "SE", "SD"] {
        let sheet = read(
            &table(
                "Lab,Element,Result",
                &format!("@,Pb,{{12.00}}\n@,{symbol},{{0.50}}"),
            ),
            &SCORED,
        );
        assert_eq!(
            first_results(&sheet, &SCORED),
            ["Pb = 12.000".to_owned(), format!("{symbol} = 0.500")]
        );
    }
}

#[test]
fn the_number_of_each_bottle_is_not_a_measurand() {
    let rows = "Alva,17,4.01,140,9.18\nBrig,62,4.03,135,9.17\nCoro,35,4.00,112,9.20";
    for header in [
        "Lab,Bottle A,pH A,Bottle B,pH B",
        ",Sample A,,Sample B,\nLab,No.,pH,No.,pH",
    ] {
        let sheet = read(&format!("{header}\n{rows}"), &SCORED);
        assert_eq!(
            roles(&sheet),
            [Lab, Ignored, Value, Ignored, Value],
            "{header}"
        );
    }

    let whole = read(
        "Lab,Bottle 1,Bottle 2,pH\nAlva,1409,1411,7.01\nBrig,1415,1414,7.03\nCoro,1402,1404,7.00",
        &SCORED,
    );
    assert_eq!(roles(&whole), [Lab, Value, Value, Value]);
}

#[test]
fn a_sample_may_be_called_s1() {
    let sheet = read(
        &table(
            "lab,s1_r1,s1_r2,s2_r1,s2_r2",
            "@,{4.00},{4.02},{9.17},{9.19}",
        ),
        &SCORED,
    );
    assert_eq!(first_results(&sheet, &SCORED), ["s1 = 4.010", "s2 = 9.180"]);
}

#[test]
fn a_plus_minus_in_brackets_is_no_part_of_a_name() {
    let sheet = read(
        &table(
            "lab;Sample A (± U);Sample B (± U)",
            "@;{4.01} ± 0.02;{9.18} ± 0.03",
        ),
        &SCORED,
    );
    assert_eq!(
        first_results(&sheet, &SCORED),
        ["Sample A = 4.010", "Sample B = 9.180"]
    );
}

#[test]
fn bare_numbers_across_the_top_are_bottles_where_the_corner_says_so() {
    for Words {
        bottle, reading, ..
    } in LANGUAGES
    {
        let text =
            format!("{bottle};10;17;25\n{reading} 1;7,01;6,99;7,02\n{reading} 2;7,02;6,98;7,03");
        let sheet = read(&text, &HOMOGENEITY);

        assert_eq!(roles(&sheet), [Item, Value, Value]);
        assert_eq!(sheet.rows[1], ["17", "6,99", "6,98"]);
    }
}

#[test]
fn the_user_may_choose_another_layout() {
    let sheet = read(&table("lab,Rep 1,Rep 2", "@,{4.00},{4.02}"), &SCORED);

    let apart = rearranged(&sheet, &SCORED, Layout::SideBySide);
    assert_eq!(Records::of(&apart, &SCORED).measurands.len(), 2);
    assert_eq!(
        first_results(&rearranged(&apart, &SCORED, Layout::Long), &SCORED),
        ["= 4.010"]
    );
    assert_eq!(
        rearranged(&sheet, &SCORED, Layout::Across).rows[1][..3],
        ["Rep 2", "4.02", "4.04"]
    );
}

#[test]
fn every_side_by_side_template_reads_back_as_two_measurands() {
    for kind in tools::ALL
        .iter()
        .flat_map(|tool| tool.tables)
        .filter(|kind| kind.may_be_side_by_side())
    {
        let sheet = read(&kind.side_by_side_template.join(","), kind);

        assert_eq!(
            Records::of(&sheet, kind).groups.all.len(),
            2,
            "{}",
            kind.title
        );
        assert!(
            !roles(&sheet).contains(&Ignored),
            "{}: {:#?}",
            kind.title,
            sheet.columns
        );
    }
}
