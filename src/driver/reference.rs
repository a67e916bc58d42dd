//! What a68toc says of itself.

use super::arguments::Arguments;
use clap::CommandFactory;

pub fn completions(shell: clap_complete::Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "a68toc", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

pub fn manual_page() -> String {
    let mut page = Vec::new();
    clap_mangen::Man::new(Arguments::command())
        .render(&mut page)
        .expect("a vector takes any bytes");
    String::from_utf8_lossy(&page).into_owned()
}
