fn main() -> std::process::ExitCode {
    harned::entry_points::command()
}
