fn main() -> std::process::ExitCode {
    cfg_tutor::command_line()
}
