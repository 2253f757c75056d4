fn main() {
    harned::entry_points::calculation_worker();
}
