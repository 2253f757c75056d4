fn main() {
    harned::entry_points::form_worker();
}
