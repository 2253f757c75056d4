use proptest::prelude::*;

use super::likeness::Likeness;
use super::number::{Addition, Mark, Refusal};
use super::write::Value;
use super::*;
use crate::testing::{assert_close, seeded};

fn cells(text: &str) -> Vec<Vec<String>> {
    delimited::read(text).unwrap().rows
}

fn addition(text: &str) -> Addition {
    number::read_alone(text).unwrap().unwrap().addition.unwrap()
}

#[test]
fn numbers_as_people_write_them() {
    let forms = [
        ("4,005", 4.005),
        ("−0,001 25", -0.00125),
        ("1.1E-3", 0.0011),
        ("1,1·10⁻³", 0.0011),
        ("2 × 10^3", 2000.0),
        ("101\u{202f}325", 101_325.0),
        ("1.013,25", 1013.25),
        ("1,013.25", 1013.25),
        ("+.5", 0.5),
        ("1,000,000", 1e6),
    ];
    for (text, value) in forms {
        assert_eq!(number::plain(text), Some(value), "{text}");
    }

    let malformed = [
        "6.9O",
        "NaN",
        "inf",
        "#DIV/0!",
        "1.2.3",
        "6 87",
        "1e999",
        "1e-999",
        "4.0(1)2",
        "12 abc",
        ".",
        "1,2,3",
        "0x10",
        "e5",
        "--1",
        "6.87 6.88",
    ];
    for text in malformed {
        assert!(number::read_alone(text).is_err(), "{text}");
    }

    for text in ["", " n.a. ", "–", "N/A"] {
        assert_eq!(number::read_alone(text), Ok(None));
    }
}

#[test]
fn uncertainties_and_bounds_within_a_cell() {
    assert_eq!(addition("6.87 ± 0.02"), Addition::PlusMinus(0.02));
    assert_eq!(addition("< 0.01"), Addition::Bound);

    let in_parentheses = [
        ("4.0156(11)", 0.0011),
        ("4,0156 (0,0011)", 0.0011),
        ("1.25(3)e-3", 3e-5),
    ];
    for (text, expected) in in_parentheses {
        let Addition::Parentheses(u) = addition(text) else {
            panic!("{text}")
        };
        assert_close(u, expected, 1e-18);
    }
}

#[test]
fn a_mixture_of_marks_passes_only_where_it_reads_one_way() {
    assert_eq!(number::common_mark(["4.0093", "4,0070"].into_iter()), None);
    assert_eq!(number::read("4,0070", None).unwrap().unwrap().value, 4.007);
    assert_eq!(number::read("101,325", None), Err(Refusal::Ambiguous));
    assert_eq!(
        number::read("101,325", Some(Mark::Point))
            .unwrap()
            .unwrap()
            .value,
        101_325.0
    );
}

#[test]
fn separators_are_told_from_decimal_commas_and_titles() {
    let dialects = [
        "L1 6,87 0,02\nL2 6,88 0,03",
        "L1;6,87;0,02\rL2;6,88;0,03",
        "sep=|\nL1|6,87|0,02\nL2|6,88|0,03",
        ",L1,\"6,87\",\"0,02\"\n,,,\n,L2,\"6,88\",\"0,03\"",
    ];
    for text in dialects {
        assert_eq!(
            cells(text),
            [["L1", "6,87", "0,02"], ["L2", "6,88", "0,03"]],
            "{text}"
        );
    }

    assert_eq!(cells("pH\n6,87\n6,88"), [["pH"], ["6,87"], ["6,88"]]);
    assert_eq!(cells("lab,value\n1,687\n2,688")[1], ["1", "687"]);
    assert_eq!(
        cells("Round 3; spring\nlab,value\nLab 1,6.87\nLab 2,6.88")[2],
        ["Lab 1", "6.87"]
    );
    assert_eq!(
        cells("Lab  pH ± U (k = 2)\nNew York  6.87 ± 0.02"),
        [["Lab", "pH ± U (k = 2)"], ["New York", "6.87 ± 0.02"]]
    );
}

#[test]
fn lines_are_counted_through_empty_lines_and_quoted_breaks() {
    assert_eq!(
        delimited::read("\n\na,1\n\n\"b\nc\",2\r\nd,3")
            .unwrap()
            .lines,
        [3, 5, 7]
    );
    assert_eq!(delimited::read("a,1\n\"b,2\nc,3"), Err(Error::OpenQuote(2)));
    assert_eq!(
        delimited::block("1\n\n3\t4\n"),
        [vec!["1"], vec![""], vec!["3", "4"]]
    );
}

#[test]
fn formulas_are_disarmed_and_negative_numbers_are_not() {
    let row = vec![
        Value::Text("=1+1".into()),
        Value::Text("a;@b".into()),
        Value::Number(-1.5),
        Value::Text("-2".into()),
    ];
    assert_eq!(
        write::delimited(&[row], b',', Mark::Point),
        "'=1+1,\"a;@b\",-1.5,-2\r\n"
    );
}

#[test]
fn the_limits_refuse_quickly() {
    assert_eq!(
        delimited::read(&"a,1\n".repeat(100_200)),
        Err(Error::TooManyRows)
    );
    assert_eq!(
        delimited::read(&format!("{}x\n{}", ",".repeat(50_000), "a,1\n".repeat(100))),
        Err(Error::TooManyCells)
    );
    assert_eq!(decode(&vec![b'1'; MOST_BYTES + 1]), Err(Error::TooLarge));
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Utf8,
    MarkedUtf8,
    LittleEndianUtf16,
    MarkedBigEndianUtf16,
    Windows1252,
    Xlsx,
}

const FORMATS: &[Format] = &[
    Format::Utf8,
    Format::MarkedUtf8,
    Format::LittleEndianUtf16,
    Format::MarkedBigEndianUtf16,
    Format::Windows1252,
    Format::Xlsx,
];

/// The `rows` after a trip through a file. `text` is the same rows, for the formats that are text.
fn read_back(rows: &[Vec<Value>], text: &str, format: Format) -> Table {
    let marked = format!("\u{feff}{text}");
    let bytes: Vec<u8> = match format {
        Format::Utf8 => text.into(),
        Format::MarkedUtf8 => marked.into(),
        Format::LittleEndianUtf16 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Format::MarkedBigEndianUtf16 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        Format::Windows1252 => {
            let (bytes, ..) = encoding_rs::WINDOWS_1252.encode(text);
            bytes.into_owned()
        }
        Format::Xlsx => {
            let bytes = archive::xlsx(rows).unwrap();
            return workbook::read(&bytes, None).unwrap().table;
        }
    };

    let decoded = decode(&bytes).unwrap().text;
    delimited::read(&decoded).unwrap()
}

/// Laboratories whose names need quotes or a guard, each with its value.
fn awkward_results() -> impl Strategy<Value = Vec<(String, f64)>> {
    let lab = "[a-zé=@'\"<][a-z ,;\"\t+]{0,8}[a-zç]";
    prop::collection::vec((lab, -1e6..1e6_f64), 1..8)
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn a_table_in_any_dialect_reads_back_the_same(
        results in awkward_results(),
        separator in prop::sample::select(vec![b'\t', b';', b',']),
        line_end in prop::sample::select(vec!["\n", "\r", "\r\n"]),
        format in prop::sample::select(FORMATS),
        comma: bool,
    ) {
        let mut rows = vec![vec![Value::Text("lab".into()), Value::Text("value".into())]];
        for (lab, value) in &results {
            rows.push(vec![Value::Text(lab.clone()), Value::Number(*value)]);
        }

        let mark = if comma && separator != b',' { Mark::Comma } else { Mark::Point };
        let text = write::delimited(&rows, separator, mark).replace("\r\n", line_end);
        let table = read_back(&rows, &text, format);

        // A spreadsheet shows 15 digits.
        let tolerance = if format == Format::Xlsx { 1e-9 } else { 0.0 };
        prop_assert_eq!(table.rows.len(), rows.len());
        for (row, (lab, value)) in table.rows[1..].iter().zip(&results) {
            prop_assert_eq!(&row[0], lab);
            assert_close(number::plain(&row[1]).unwrap(), *value, tolerance);
        }
    }

    #[test]
    fn a_damaged_workbook_is_read_or_refused(
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..6),
    ) {
        let mut bytes = archive::xlsx(&[vec![Value::Number(1.0)]]).unwrap();
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }

        if let Ok(opened) = workbook::read(&bytes, None) {
            prop_assert_eq!(opened.table.rows, [["1"]]);
        }
    }
}

#[test]
fn a_letter_is_told_from_a_table() {
    let cases = [
        ("Dear organiser,\nthe results follow.\nAna", Likeness::Words),
        (
            "Thanks, we got 6.87 at 25 °C, see you soon",
            Likeness::Words,
        ),
        (
            "Hello,\nsee you soon,\nAna\nRua Nova, 12\nPorto",
            Likeness::Doubtful,
        ),
        (
            "Hello\nWe measured 6.87 at 25 °C\nTel 234 567 890",
            Likeness::Doubtful,
        ),
        ("lab,value,U\nA,1,0.1\nB,2,", Likeness::Table),
        ("name,value\nx,6.87 6.88 6.87", Likeness::Table),
        ("lab,value\nA,1", Likeness::Table),
        ("A\t7,01\nB\t7,02 ± 0,01", Likeness::Table),
        (
            "Spring round\nlab;value\nA;2 mg/L\nB;<1\nC;n.r.\nD;3 mg/L",
            Likeness::Table,
        ),
    ];
    for (text, expected) in cases {
        let table = super::delimited::read(text).unwrap();
        assert_eq!(Likeness::of(&table), expected, "{text}");
    }
}
