fn main() -> std::process::ExitCode {
    a68toc::driver::main()
}
