//! The kinds of diagnostic. A code never changes its meaning, and is never reused.

macro_rules! codes {
    ($($name:ident = $code:literal, $section:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code {
            $($name,)*
        }

        impl Code {
            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$name => $code,)*
                }
            }

            /// The section of the Revised Report that makes the rule, if one does.
            pub fn section(self) -> Option<&'static str> {
                match self {
                    $(Self::$name => $section,)*
                }
            }
        }
    };
}

codes! {
    Character = "E101", Some("9.4.1");
    Unclosed = "E102", Some("9.2.1");
    Denotation = "E103", Some("8");
    Include = "E104", None;
    Limit = "E105", None;
    Extension = "E106", None;
    Bracket = "E201", Some("3");
    Syntax = "E202", Some("5.1");
    Semicolon = "E203", Some("3.2.1");
    Priority = "E204", Some("4.3");
    Label = "E205", Some("3.2.1");
    Format = "E206", Some("10.3.4");
    Refinement = "E207", None;
    Undeclared = "E301", Some("7.2");
    Redeclared = "E302", Some("7.1");
    IllFormed = "E303", Some("7.4");
    Union = "E304", Some("4.7");
    Bounds = "E305", Some("4.6.1");
    OperatorDeclaration = "E306", Some("4.5.1");
    Omitted = "E307", None;
    Coercion = "E401", Some("6.1");
    Operator = "E402", Some("5.4.2");
    Balance = "E403", Some("3.2.1");
    Display = "E404", Some("3.3.1");
    Call = "E405", Some("5.4.3");
    Slice = "E406", Some("5.3.2");
    Selection = "E407", Some("5.3.1");
    NotAName = "E408", Some("5.2");
    Transient = "E409", Some("2.1.3.6");
    Conformity = "E410", Some("3.4.1");
    Foreign = "E411", None;
}
