//! The command's subcommands and flags.

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::corrections;
use crate::engine::flags::{Flag, Takes};
use crate::report::VERSION;
use crate::study::{Study, Tool};
use crate::tools::{self, certify};

pub const VALIDATE: &str = "validate";

const EXIT_STATUS: &str = "Input that cannot be used gives exit status 2, and a message with its \
    place, its cause and the flags that answer it.";

pub fn command() -> Command {
    let with_flags = tools::ALL
        .iter()
        .filter(|tool| tools::engine(tool).flags.is_some());

    let study = Arg::new("study")
        .value_name("STUDY")
        .required(true)
        .help("A saved study, a report, or a file that holds a link; - for standard input");
    let run = Command::new("run")
        .about("Recompute a saved study or report")
        .arg(study)
        .arg(certificate())
        .args(shared())
        .args(corrections::arguments(false));
    let validate = Command::new(VALIDATE)
        .about("Recompute the validation record; exit status 1 if a check fails")
        .arg(report());

    Command::new("harned")
        .version(VERSION)
        .about("pH metrology, from the Harned cell to a laboratory's score")
        .after_help(EXIT_STATUS)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(with_flags.map(|tool| of_tool(tool)))
        .subcommands([run, validate])
}

pub fn argument<'a>(given: &'a ArgMatches, name: &str) -> Option<&'a str> {
    given.get_one::<String>(name).map(String::as_str)
}

pub fn flags(tool: &Tool) -> Vec<Flag> {
    tools::engine(tool)
        .flags
        .map_or(Vec::new(), |flags| flags())
}

/// Writes the tool's flags into the study, and gives the keys of the settings that they became.
pub fn apply_flags(study: &mut Study, given: &ArgMatches) -> Vec<&'static str> {
    let mut keys = Vec::new();
    for flag in flags(study.tool) {
        if let Some(values) = given.get_many::<String>(flag.key) {
            let lines: Vec<&str> = values.map(String::as_str).collect();
            keys.push(flag.apply(study, &lines.join("\n")));
        }
    }
    keys
}

fn of_tool(tool: &Tool) -> Command {
    let help = format!(
        "A text file or workbook, or - for standard input. {}",
        tool.tables[0].help
    );
    let flags = flags(tool);
    let main_table = Arg::new("table").value_name("TABLE").help(help);
    let main_table = match flags.iter().find(|flag| flag.stands_for_table) {
        Some(flag) => main_table.required_unless_present(flag.key),
        None => main_table.required(true),
    };
    let further_tables = tool.tables[1..]
        .iter()
        .map(|kind| option(kind.key, "TABLE", kind.help));

    Command::new(tool.key)
        .about(tool.name)
        .arg(main_table)
        .args(flags.into_iter().map(of_flag))
        .args(further_tables)
        .args((tool == &certify::TOOL).then(certificate))
        .args(shared())
        .args(corrections::arguments(true))
        .mut_arg("key", |key| key.hide(!tool.has_codes))
        .after_help(roles(tool))
}

fn roles(tool: &Tool) -> String {
    let mut text = String::from("Roles for --column, besides “ignored”:");

    for (position, kind) in tool.tables.iter().enumerate() {
        let table = if position == 0 { "TABLE" } else { kind.key };
        let names: Vec<String> = kind.roles.iter().map(corrections::name_of).collect();
        text += &format!("\n  {table}: {}", names.join(", "));
    }
    text
}

fn of_flag(flag: Flag) -> Arg {
    let arg = Arg::new(flag.key).long(flag.name).help(flag.help);

    match flag.takes {
        Takes::Nothing => arg
            .action(ArgAction::Set)
            .num_args(0)
            .default_missing_value("yes"),
        Takes::Value(name) => arg.value_name(name).allow_hyphen_values(true),
        Takes::Lines(name) => arg
            .value_name(name)
            .allow_hyphen_values(true)
            .action(ArgAction::Append),
    }
}

/// The flags of every subcommand that computes a study.
fn shared() -> [Arg; 6] {
    [
        Arg::new("json")
            .long("json")
            .action(ArgAction::SetTrue)
            .help("Print JSON with all digits"),
        option("save", "FILE", "Write the study"),
        report(),
        option(
            "key",
            "FILE.csv",
            "Write the key to the laboratories' codes",
        ),
        option(
            "set",
            "KEY=VALUE",
            "Any other setting; repeatable. 'KEY@25 °C=VALUE' is for one temperature, buffer or \
             the like",
        )
        .action(ArgAction::Append),
        Arg::new("settings")
            .long("settings")
            .action(ArgAction::SetTrue)
            .help(
                "List what --set can give this study, with the defaults, in place of its results",
            ),
    ]
}

fn certificate() -> Arg {
    option("certificate", "FILE.html", "Write a buffer's certificate")
}

fn report() -> Arg {
    option("report", "FILE.html", "Write the report")
}

fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}
