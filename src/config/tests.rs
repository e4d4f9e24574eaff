use super::*;
use crate::input::InputError;
use crate::search::{Algorithm, Cooling, Length, Lookahead, Rule, Settings, WEIGHTED_SPAN};
use crate::shop::arbitrary::builtin;
use crate::text::manual::assert_page_has;

const DEFAULTS: &str = include_str!("../../config.ron");

fn from_text(text: &str) -> Result<Config, InputError> {
    let mut config = Config::default();
    config.apply(&syntax::parse(text, "my.ron")?)?;
    config.settings(&builtin(1), Algorithm::Psa)?;
    Ok(config)
}

#[test]
fn the_defaults_set_every_field_to_the_papers_settings() {
    let set: Vec<_> = syntax::parse(DEFAULTS, "").unwrap().into_iter().map(|a| a.name).collect();
    let fields: Vec<_> =
        SETTINGS.iter().map(|field| field.name).filter(|&name| name != "lambda").collect();
    assert_eq!(set, fields);
    assert_eq!(from_text(DEFAULTS).unwrap().choices().count(), 0);
    assert_eq!(
        Config::default().settings(&builtin(1), Algorithm::Psa),
        Ok(Settings::new(Algorithm::Psa))
    );
}

#[test]
fn a_fault_gets_its_line_and_what_is_allowed() {
    let cases = [
        (
            "(\n  // why\n  g: 0, // lanes\n)",
            "my.ron, line 3: g cannot be \"0\"; give a whole number from 1 to 64, or auto",
        ),
        ("(t0: NaN)", "line 1: t0 cannot be \"NaN\"; give a temperature from 1e-12 to 1e18"),
        ("(\nlambda: 1.0)", "line 2: lambda cannot be \"1.0\"; give a number above 0 and below 1"),
        ("(t0: 5,\ntk: 5)", "line 2: t0 is 5 and tk is 5; give tk below t0"),
        ("(steps: 5,\nlambda: 0.5)", "line 2: steps and lambda each imply the other"),
        ("(steps: 2.5)", "steps cannot be \"2.5\""),
        ("(g: 4, g: 5)", "g is set twice"),
        ("(\n\ntemprature: 5)", "line 3: unknown field \"temprature\"; use algorithm, objective"),
        ("(g: 4\n seed: 2)", "line 2, column"),
    ];
    for (text, expected) in cases {
        let message = from_text(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn written_settings_read_back_the_same() {
    let config = from_text("(algorithm: \"SA\", g: auto, t0: 0.25, tk: 1e-3, lambda: 0.9991, pace: 1_000, simd: scalar)").unwrap();
    assert_eq!(config.g, Some(Lookahead::AUTO));
    assert_eq!(
        (config.steps, config.pace),
        (Some(Length::Lambda(0.9991)), Pace::StepsPerSecond(1000))
    );
    assert!(from_text(&config.to_ron()).unwrap().entries().eq(config.entries()));
}

#[test]
fn auto_t0_brings_auto_tk_unless_tk_stands_beside_it() {
    assert_eq!(from_text("(t0: auto)").unwrap().tk, Temperature::Auto);
    assert_eq!(from_text("(tk: 0.5, t0: auto)").unwrap().tk, Temperature::Given(0.5));
}

#[test]
fn the_weighted_rule_calibrates_whatever_was_left_open() {
    let problem = builtin(51);
    let settings =
        |text: &str| from_text(text).unwrap().settings(&problem, Algorithm::Psa).unwrap();
    let own = Settings::new(Algorithm::Psa).with_rule(Rule::Weighted, &problem);
    assert_eq!(settings(&DEFAULTS.replace("rule: pareto", "rule: weighted")), own);
    let given = settings("(rule: weighted, t0: 60, steps: 50)");
    assert_eq!(given.cooling, Cooling::with_steps(60.0, 60.0 / WEIGHTED_SPAN, 50).unwrap());
    assert!(own.fills_time_limit && !given.fills_time_limit);
}

#[test]
fn a_temperature_that_was_not_given_makes_way_for_one_that_was() {
    for (text, expected) in
        [("(t0: 0.5)", [0.5, 0.005]), ("(t0: 50)", [50.0, 1.0]), ("(tk: 200)", [20_000.0, 200.0])]
    {
        let cooling =
            from_text(text).unwrap().settings(&builtin(1), Algorithm::Psa).unwrap().cooling;
        assert_eq!([cooling.t0(), cooling.tk()], expected);
    }
}

#[test]
fn the_manual_and_the_example_file_list_the_table() {
    let (defaults, mut rows, mut fields) = (Config::default(), String::new(), String::new());
    for setting in SETTINGS {
        let (name, default) = (setting.name, setting.value(&defaults));
        let shown = default.as_ref().map_or(String::new(), |value| format!("`{value}`"));
        let live = if setting.usage.is_live { "yes" } else { "" };
        rows += &format!("| `{name}` | {shown} | {live} | {} |\n", setting.help());
        fields.extend(default.map(|default| syntax::line((name, default))));
    }
    assert_page_has("docs/configuration.md", ["| `algorithm` |", "\n## "], &rows);
    assert_page_has("config.ron", ["(\n", ""], &format!("(\n{fields})\n"));
}
