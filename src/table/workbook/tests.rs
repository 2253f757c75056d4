//! Workbooks as their users see them. All are synthetic.

use rust_xlsxwriter::{Format, FormatScript, Workbook, Worksheet};

use super::read;
use crate::table::{Error, Table, archive};

fn xlsx(fill: impl FnOnce(&mut Worksheet)) -> Table {
    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet());
    read(&workbook.save_to_buffer().unwrap(), None)
        .unwrap()
        .table
}

#[test]
fn a_number_reads_as_its_format_shows_it() {
    let formats = [
        ("0.0%", 0.05, "5 %"),
        ("0.0%_)", 0.05, "5 %"),
        ("[Blue]0.00 %;[Red]-0.00 %", 0.05, "5 %"),
        ("0.0\"%\"", 5.0, "5 %"),
        ("0.0\\%", 5.0, "5 %"),
        ("0.0 \"mg/L\"", 5.0, "5 mg/L"),
        ("\"<\"0.00", 0.01, "<0.01"),
        ("00", 1.0, "01"),
        ("0.0", 4.005, "4.005"),
    ];
    for (code, stored, shown) in formats {
        let table = xlsx(|sheet| {
            _ = sheet.write_with_format(0, 0, stored, &Format::new().set_num_format(code))
        });
        assert_eq!(table.rows, [[shown]], "{code}");
    }
}

#[test]
fn a_merged_cell_holds_for_its_rows_and_a_merged_header_stands_once() {
    let table = xlsx(|sheet| {
        sheet
            .merge_range(0, 1, 0, 2, "Sample A", &Format::new())
            .unwrap();
        sheet
            .merge_range(1, 0, 2, 0, "Alva", &Format::new())
            .unwrap();
        sheet.write_row_matrix(1, 1, [[1, 2], [3, 4]]).unwrap();
    });
    assert_eq!(
        table.rows,
        [["", "Sample A", ""], ["Alva", "1", "2"], ["Alva", "3", "4"]]
    );
}

#[test]
fn hidden_rows_and_columns_are_read_and_pointed_out() {
    let table = xlsx(|sheet| {
        sheet.write_row_matrix(0, 0, [[1, 2], [3, 4]]).unwrap();
        sheet
            .set_row_hidden(1)
            .unwrap()
            .set_column_hidden(1)
            .unwrap()
            .set_column_hidden(7)
            .unwrap();
    });
    assert_eq!(table.rows, [["1", "2"], ["3", "4"]]);
    assert!(
        table.warnings[0].contains("hidden rows (2)"),
        "{:?}",
        table.warnings
    );
    assert!(
        table.warnings[1].contains("hidden columns (B)"),
        "{:?}",
        table.warnings
    );
}

#[test]
fn a_formula_gives_its_stored_result_or_else_itself() {
    let cells = r#"<c r="A1"><f>1+1</f><v>2</v></c><c r="B1"><f>A1*2</f></c>"#;
    let parts = [
        (
            "_rels/.rels",
            relationship("officeDocument", "xl/workbook.xml"),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            relationship("worksheet", "worksheets/sheet1.xml"),
        ),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="S" r:id="rId1"/></sheets></workbook>"#.into(),
        ),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"),
        ),
    ];

    let bytes = archive::zip(&parts.map(|(name, text)| (name.into(), text))).unwrap();
    assert_eq!(read(&bytes, None).unwrap().table.rows, [["2", "=A1*2"]]);
}

fn relationship(kind: &str, target: &str) -> String {
    let schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let attributes = format!(r#"Id="rId1" Type="{schema}/{kind}" Target="{target}""#);
    format!("<Relationships><Relationship {attributes}/></Relationships>")
}

#[test]
fn raised_text_is_a_footnote_or_a_power_and_never_a_digit() {
    let level = Format::new();
    let raised = Format::new().set_font_script(FormatScript::Superscript);

    let table = xlsx(|sheet| {
        sheet
            .write_rich_string(0, 0, &[(&level, "6.87"), (&raised, "1")])
            .unwrap();
        sheet
            .write_rich_string(0, 1, &[(&level, "2 × 10"), (&raised, "-3")])
            .unwrap();
        sheet
            .write_rich_string(0, 2, &[(&level, "u"), (&raised, "2")])
            .unwrap();
    });
    assert_eq!(table.rows, [["6.87", "2 × 10⁻³", "u²"]]);
    assert_eq!(
        table.notes,
        ["Raised marks were taken as footnotes in A1 (6.87)."]
    );
}

#[test]
fn an_encrypted_file_is_called_so() {
    let mut container = vec![0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];
    container.extend("EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(read(&container, None).unwrap_err(), Error::Encrypted);

    let manifest = "<manifest:manifest><manifest:encryption-data/></manifest:manifest>";
    let ods = archive::zip(&[("META-INF/manifest.xml".into(), manifest.into())]).unwrap();
    assert_eq!(read(&ods, None).unwrap_err(), Error::Encrypted);
}

#[test]
fn an_ods_file_has_merges_hidden_rows_and_formulas_too() {
    let rows = r#"
        <table:table-row>
        <table:table-cell table:number-rows-spanned="2" office:value-type="float" office:value="7"/>
        <table:table-cell office:value-type="float" office:value="1"/></table:table-row>
        <table:table-row table:visibility="collapse"><table:covered-table-cell/>
        <table:table-cell table:formula="of:=[.B1]*2"/></table:table-row>"#;

    let table = read(&ods(&[&rows.replace("\n        ", "")]), None)
        .unwrap()
        .table;
    assert_eq!(table.rows, [["7", "1"], ["7", "=[.B1]*2"]]);
    assert!(
        table.warnings[0].contains("hidden rows (2)"),
        "{:?}",
        table.warnings
    );
}

#[test]
fn a_zip_bomb_and_a_sparse_workbook_are_refused() {
    let bomb = archive::zip(&[("xl/workbook.xml".into(), " ".repeat(101_000_000))]).unwrap();
    assert_eq!(read(&bomb, None).unwrap_err(), Error::UnpacksTooLarge);

    let mut sparse = Workbook::new();
    sparse
        .add_worksheet()
        .write(0, 0, 1)
        .unwrap()
        .write(1_000_000, 16_000, 2)
        .unwrap();
    assert_eq!(
        read(&sparse.save_to_buffer().unwrap(), None).unwrap_err(),
        Error::TooManyCells
    );
}

/// Each sheet is given as its rows' XML.
fn ods(sheets: &[&str]) -> Vec<u8> {
    let mut content = String::from("<office:spreadsheet>");
    for (index, rows) in sheets.iter().enumerate() {
        content += &format!("<table:table table:name=\"S{index}\">{rows}</table:table>");
    }
    content += "</office:spreadsheet>";

    let files = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ];
    archive::zip(&files.map(|(name, text)| (name.into(), text.into()))).unwrap()
}

fn ods_row(empty_rows: usize, empty_columns: usize, kind: &str) -> String {
    format!(
        "<table:table-row table:number-rows-repeated=\"{empty_rows}\">\
         <table:table-cell/></table:table-row>\
         <table:table-row><table:table-cell table:number-columns-repeated=\"{empty_columns}\"/>\
         <table:table-cell office:value-type=\"{kind}\" office:value=\"0.05\"/></table:table-row>"
    )
}

#[test]
fn an_ods_file_keeps_its_percentages_and_a_sparse_one_is_refused() {
    let book = ods(&[
        &ods_row(2, 3, "float"),
        &(ods_row(2, 3, "percentage") + &ods_row(1, 3, "float")),
    ]);
    assert_eq!(read(&book, Some("S0")).unwrap().table.rows, [["0.05"]]);
    assert_eq!(
        read(&book, Some("S1")).unwrap().table.rows,
        [["5 %"], ["0.05"]]
    );

    let sparse = ods(&[&(ods_row(1, 1, "float") + &ods_row(9000, 9000, "float"))]);
    assert_eq!(read(&sparse, None).unwrap_err(), Error::TooManyCells);
}

/// The samples are synthetic, written with xlwt. The sparse one has a cell in A1 and one in row
/// 65 001, column 256.
#[test]
fn an_xls_file_says_that_its_formats_are_not_read_and_a_sparse_one_is_refused() {
    let table = read(include_bytes!("../samples/plain.xls"), None)
        .unwrap()
        .table;
    assert_eq!(table.rows, [["lab", "x"], ["São", "4.005"]]);
    assert!(table.notes[0].contains("5 % counts as 0.05"));
    assert_eq!(
        read(include_bytes!("../samples/sparse.xls"), None).unwrap_err(),
        Error::TooManyCells
    );
}

#[test]
fn a_clock_time_stays_with_its_date() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    // Day 46 085 is 4 March 2026.
    let cells = [
        (46_085.0, "yyyy-mm-dd"),
        (46_085.587_5, "d.m.yy hh:mm"),
        (0.5875, "hh:mm"),
        (1.5, "[h]:mm"),
    ];
    for (column, (days, form)) in (0..).zip(cells) {
        let format = rust_xlsxwriter::Format::new().set_num_format(form);
        sheet
            .write_number_with_format(0, column, days, &format)
            .unwrap();
    }
    sheet.write_number(0, 4, 0.464).unwrap();

    let table = super::read(&book.save_to_buffer().unwrap(), None)
        .unwrap()
        .table;
    assert_eq!(
        table.rows[0][..4],
        ["2026-03-04", "2026-03-04 14:06", "14:06", "36:00"]
    );
}
