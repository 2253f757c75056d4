fn main() {
    harned::entry_points::workbook_worker();
}
