fn main() {
    harned::entry_points::page();
}
