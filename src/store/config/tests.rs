use super::fields::FIELDS;
use super::layers::DEFAULTS;
use super::*;
use crate::input::InputError;
use crate::search::{Algorithm, Length, Lookahead, Settings};
use crate::shop::arbitrary::builtin;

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
        FIELDS.iter().map(|field| field.name).filter(|&name| name != "lambda").collect();
    assert_eq!(set, fields);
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
    assert_eq!(config.lookahead, Lookahead::AUTO);
    assert_eq!((config.length, config.pace), (Length::Lambda(0.9991), Pace::StepsPerSecond(1000)));
    assert!(from_text(&config.to_ron()).unwrap().entries().eq(config.entries()));
}

#[test]
fn auto_t0_brings_auto_tk_unless_tk_stands_beside_it() {
    assert_eq!(from_text("(t0: auto)").unwrap().tk, None);
    assert_eq!(from_text("(tk: 0.5, t0: auto)").unwrap().tk, Some(0.5));
}
