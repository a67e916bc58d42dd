//! Settles `#ifdef A68_THREADS`, so that a program without threads carries no text about them.

use std::borrow::Cow;

pub fn choose(text: &str, threads: bool) -> Cow<'_, str> {
    if !text.contains("def A68_THREADS") {
        return text.into();
    }
    // For each open `#if`: whether its present branch is taken, if it is one that is settled here.
    let mut open: Vec<Option<bool>> = Vec::new();
    let mut chosen = String::with_capacity(text.len());
    for line in text.lines() {
        let is_settled = match (line, open.last_mut()) {
            ("#ifdef A68_THREADS" | "#ifndef A68_THREADS", _) => {
                open.push(Some(threads == line.starts_with("#ifdef")));
                true
            }
            _ if line.starts_with("#if") => {
                open.push(None);
                false
            }
            (_, Some(Some(taken))) if line.starts_with("#else") => {
                *taken = !*taken;
                true
            }
            _ => line.starts_with("#endif") && open.pop().flatten().is_some(),
        };
        if !is_settled && !open.contains(&Some(false)) {
            chosen.extend([line, "\n"]);
        }
    }
    chosen.into()
}

#[cfg(test)]
mod tests {
    use super::choose;

    #[test]
    fn only_the_condition_on_threads_is_settled() {
        let text = "#ifdef A68_THREADS\n#if X\na\n#else\nb\n#endif\n#else\nc\n#endif\nd\n";
        assert_eq!(choose(text, true), "#if X\na\n#else\nb\n#endif\nd\n");
        assert_eq!(choose(text, false), "c\nd\n");
    }
}
