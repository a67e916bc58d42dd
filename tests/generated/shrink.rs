//! Making a program smaller. The generator marks each part with something simpler that could take
//! its place, as `«simpler¦part»`, so a smaller program is still well typed and still ends.

use std::ops::Range;

pub fn replaceable(part: &str, simpler: &str) -> String {
    format!("«{simpler}¦{part}»")
}

pub fn optional(part: &str) -> String {
    replaceable(part, "")
}

/// The program itself.
pub fn unmarked(marked: &str) -> String {
    let pieces = marked.split('«').map(|piece| piece.split_once('¦').map_or(piece, |it| it.1));
    pieces.collect::<String>().replace('»', "")
}

struct Part<'a> {
    place: Range<usize>,
    simpler: &'a str,
}

/// From the end, and each before those within it, so that uses go before their declarations.
fn parts(marked: &str) -> Vec<Part<'_>> {
    let (mut open, mut parts) = (Vec::new(), Vec::new());
    for (index, mark) in marked.match_indices(['«', '»']) {
        if mark == "«" {
            open.push(index);
        } else {
            let start = open.pop().unwrap();
            let simpler = marked[start + '«'.len_utf8()..].split('¦').next().unwrap();
            parts.push(Part { place: start..index + mark.len(), simpler });
        }
    }
    parts.reverse();
    parts
}

/// The programs in which the first of these parts is simpler, or gives way to a part within it.
fn reductions<'a>(marked: &'a str, parts: &'a [Part]) -> impl Iterator<Item = String> + 'a {
    let Part { place, simpler } = &parts[0];
    let within = parts[1..].iter().take_while(|inner| inner.place.start > place.start);
    let alike = within.filter(move |inner| inner.simpler == *simpler).take(4);
    let substitutes = [*simpler].into_iter().chain(alike.map(|inner| &marked[inner.place.clone()]));
    substitutes.map(|text| [&marked[..place.start], text, &marked[place.end..]].concat())
}

pub fn shrink(marked: &str, still_fails: impl Fn(&str) -> bool) -> String {
    let mut best = marked.to_owned();
    loop {
        let (before, mut tried) = (best.len(), 0);
        while let Some(parts) = parts(&best).get(tried..).filter(|parts| !parts.is_empty()) {
            let smaller = reductions(&best, parts).find(|it| still_fails(&unmarked(it)));
            match smaller {
                Some(smaller) => best = smaller,
                None => tried += 1,
            }
        }
        if best.len() == before {
            return unmarked(&best);
        }
    }
}
