//! Comments. Whatever the text, it stays a comment, and draws no warning.

use crate::c::layout::{Layout, Listing, WIDTH};

fn harmless(text: &str) -> String {
    let is_visible = |c: char| {
        c == '\n'
            || !(c.is_control() || matches!(c, '\u{200e}'..='\u{202e}' | '\u{2066}'..='\u{2069}'))
    };
    let text: String = text.chars().map(|c| if is_visible(c) { c } else { ' ' }).collect();
    text.replace("*/", "* /").replace("/*", "/ *").replace("??", "? ?").replace("??", "? ?")
}

/// The lines after the first lose the margin that they have in common.
pub fn write_prose(text: &str, out: &mut Listing, indent: usize) {
    let text = harmless(text);
    let lines: Vec<&str> = text.trim().lines().map(str::trim_end).collect();
    let margins = lines.iter().skip(1).filter(|line| !line.is_empty());
    let margin = margins.map(|line| line.len() - line.trim_start_matches(' ').len()).min();
    let lines = lines.iter().enumerate().map(|(index, line)| match index {
        0 => line,
        _ => line.get(margin.unwrap_or(0)..).unwrap_or(""),
    });
    write_lines(&Vec::from_iter(lines), out, indent);
}

pub fn write_quotation(lines: &[String], out: &mut Listing, indent: usize) {
    let lines: Vec<String> = lines.iter().map(|line| harmless(line)).collect();
    write_lines(&Vec::from_iter(lines.iter().map(String::as_str)), out, indent);
}

fn write_lines(lines: &[&str], out: &mut Listing, indent: usize) {
    for (index, line) in lines.iter().enumerate() {
        let line = line.trim_end_matches(['\\', ' ']);
        let start = if index == 0 { "/* " } else { "   " };
        let end = if index + 1 == lines.len() { " */" } else { "" };
        if line.is_empty() && end.is_empty() && index > 0 {
            out.text.push('\n');
            continue;
        }
        let room = WIDTH.saturating_sub(indent + 6).max(WIDTH / 2);
        let (margin, line) =
            line.split_at((line.len() - line.trim_start_matches(' ').len()).min(8));
        let words =
            line.split(' ').flat_map(|word| pieces(word, room - margin.len())).map(Layout::from);
        Layout::Row(vec![start.into(), margin.into(), Layout::Fill(words.collect()), end.into()])
            .write_line(out, indent);
    }
}

/// A word that is too long for any line is cut, though never after a backslash.
fn pieces(mut word: &str, room: usize) -> Vec<&str> {
    let mut pieces = Vec::new();
    let is_cut = |word: &str, at: usize| word.is_char_boundary(at) && !word[..at].ends_with('\\');
    while let Some(at) = (1..=room).rev().find(|&at| word.len() > room && is_cut(word, at)) {
        pieces.push(&word[..at]);
        word = &word[at..];
    }
    pieces.push(word);
    pieces
}
