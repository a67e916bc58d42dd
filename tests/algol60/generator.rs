//! Random programs that lean on call by name: aliases, subscripts that move, unused parameters
//! that would fault, and procedures passed to procedures.

use crate::random::Random;

#[derive(Clone, Default)]
struct Scope {
    /// They may be assigned to.
    variables: Vec<String>,
    values: Vec<String>,
    /// Each with its parameters: `v` needs a variable, `e` takes any expression, and `f` takes a
    /// procedure whose parameters are `ve`.
    procedures: Vec<(String, String)>,
    labels: Vec<String>,
}

struct Generator {
    random: Random,
    names: usize,
}

/// The depth of calls is limited too, since a parameter may use the one before it twice.
const HEAD: &str = "integer fuel, depth, g, h; real r; integer array a[0:3];
procedure burn; begin fuel := fuel + 1; if fuel > 300 then stop end;";

pub fn program(seed: u64) -> String {
    let variables = ["g", "h", "g", "h", "r"].map(str::to_owned).into();
    let mut generator = Generator { random: Random(seed), names: 0 };
    let block = generator.block(&Scope { variables, ..Scope::default() }, 3);
    format!("begin {HEAD}\n{block};\nprint(g, h, r, a[0], a[1], a[2], a[3]) end\n")
}

impl Generator {
    fn name(&mut self, start: &str) -> String {
        self.names += 1;
        format!("{start}{}", self.names)
    }

    fn block(&mut self, outer: &Scope, depth: usize) -> String {
        let (mut scope, [first, second, label]) =
            (outer.clone(), ["i", "j", "l"].map(|it| self.name(it)));
        let own = if self.random.percent(10) { "own " } else { "" };
        let mut text = format!("begin {own}integer {first}, {second};\n");
        scope.variables.extend([first, second]);
        scope.labels.push(label.clone());
        for _ in 0..self.random.below(depth + 1) + usize::from(depth == 3) {
            text += &self.procedure(&mut scope, depth - 1);
        }
        for _ in 0..=self.random.below(3) + 2 * depth {
            text += &(self.statement(&scope, 2) + ";\n");
        }
        text + &format!("{label}: end")
    }

    fn procedure(&mut self, scope: &mut Scope, depth: usize) -> String {
        let (name, kinds) =
            (self.name("p"), self.random.pick(&["ve", "ve", "e", "ee", "vv", "vee", "fe", "fv"]));
        scope.procedures.push((name.clone(), kinds.to_owned()));
        let (mut inner, mut formals, mut heading) = (scope.clone(), Vec::new(), String::new());
        for kind in kinds.chars() {
            let formal = self.name("x");
            let style = if kind == 'f' {
                ""
            } else {
                self.random.pick(&["", "integer", "integer", "real", "value"])
            };
            match (kind, style) {
                ('f', _) => inner.procedures.push((formal.clone(), "ve".to_owned())),
                ('v', _) | (_, "value") => inner.variables.push(formal.clone()),
                _ => inner.values.push(formal.clone()),
            }
            match style {
                "" => {}
                "value" => heading = format!("value {formal}; {heading}integer {formal}; "),
                _ => heading += &format!("{style} {formal}; "),
            }
            formals.push(formal);
        }
        // What comes before any call may be evaluated early.
        let opening = format!(
            "{name} := {}",
            self.expression(&Scope { procedures: Vec::new(), ..inner.clone() }, 1)
        );
        let body = if self.random.percent(30) {
            self.statement(&inner, 1)
        } else {
            self.block(&inner, depth)
        };
        format!(
            "integer procedure {name}({}); {heading}\nbegin {opening}; burn; depth := depth + 1;\nif depth < 7 then begin {body} end; depth := depth - 1 end;\n",
            formals.join(", ")
        )
    }

    fn statement(&mut self, scope: &Scope, depth: usize) -> String {
        let [variable, value] = [self.variable(scope, 1), self.expression(scope, 2)];
        match self.random.below(if depth == 0 { 7 } else { 11 }) {
            0 | 1 => format!("{variable} := sign({value}) * {} + 1", self.random.below(3)),
            2 => format!("{variable} := {variable} + 1"),
            3 | 4 => format!("print({value}, {variable}, \"\")"),
            5 | 6 => self.call(scope, 2).unwrap_or_default(),
            7 => format!("if {value} > 2 then begin {} end", self.statement(scope, depth - 1)),
            8 if self.random.percent(40) => {
                format!("if {value} = 3 then go to {}", self.random.pick(&scope.labels))
            }
            _ => {
                let (first, step) = (
                    self.expression(scope, 0),
                    self.random.pick(&["1", "1", "2", "-1", "1 + iabs(g)"]),
                );
                let body = [0, 1].map(|_| self.statement(scope, depth - 1)).join("; ");
                format!(
                    "for {variable} := {first} step {step} until {value} do begin burn; {body} end"
                )
            }
        }
    }

    fn variable(&mut self, scope: &Scope, depth: usize) -> String {
        match self.random.below(40) {
            0 => format!("a[{}]", self.expression(scope, depth)),
            1..=6 => format!("a[sign({}) + 1]", self.expression(scope, depth)),
            _ => self.random.recent(&scope.variables).clone(),
        }
    }

    fn expression(&mut self, scope: &Scope, depth: usize) -> String {
        let part = |this: &mut Self| this.expression(scope, depth - 1);
        match self.random.below(if depth == 0 { 4 } else { 10 }) {
            0 => self.random.below(4).to_string(),
            1 if !scope.values.is_empty() => self.random.recent(&scope.values).clone(),
            1..=3 => self.random.recent(&scope.variables).clone(),
            4 => self.variable(scope, depth - 1),
            5 | 6 => format!("({} {} {})", part(self), self.random.pick(&["+", "-"]), part(self)),
            7 => format!("(if {} > 0 then {} else {})", part(self), part(self), part(self)),
            8 if self.random.percent(10) => format!("(3 / ({} - 2))", part(self)),
            _ => self.call(scope, depth - 1).unwrap_or_else(|| "1".to_owned()),
        }
    }

    fn call(&mut self, scope: &Scope, depth: usize) -> Option<String> {
        let (name, kinds) =
            Some(&scope.procedures).filter(|it| !it.is_empty()).map(|it| self.random.recent(it))?;
        let passable: Vec<_> = scope.procedures.iter().filter(|(_, kinds)| kinds == "ve").collect();
        let actual = |kind| match kind {
            'v' => Some(self.variable(scope, depth)),
            'e' => Some(self.expression(scope, depth.min(1))),
            _ => (!passable.is_empty()).then(|| self.random.pick(&passable).0.clone()),
        };
        let actuals: Vec<String> = kinds.chars().map(actual).collect::<Option<_>>()?;
        Some(format!("{name}({})", actuals.join(", ")))
    }
}
