using System.CommandLine;
using Stride.Model;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Node.Display;
using Stride.Node.Runs;

namespace Stride.Node.Commands;

/// <summary>stride genpop: the flags of Stride's gengeopop, as overrides of a built-in configuration with the shipped Flanders.</summary>
internal sealed class GenpopCommand : Command
{
    private readonly (Option<string> Flag, Key Key)[] _settings =
    [
        Flag(PopulationKeys.Size, "6000000", "People to generate.", "--populationSize", "-p"),
        Flag(PopulationKeys.Workplace, "0.75", "The share of ages 18 to 64, not in college, who work.", "--fracActive", "-a"),
        Flag(PopulationKeys.CollegeCommuters, "0.5", "The share of students who commute.", "--fracStudentCommuting", "-w"),
        Flag(PopulationKeys.WorkplaceCommuters, "0.5", "The share of workers who commute.", "--fracActiveCommuting", "-t"),
        Flag(PopulationKeys.College, "0.5", "The share of ages 18 to 25 in college.", "--frac1826Students", "--frac1826students", "-s"),
        Flag(PopulationKeys.HouseholdFile, "households_census_flanders.csv", "The reference households.", "--household", "-u"),
        Flag(PopulationKeys.AgesFile, null, "In place of reference households, people by age; several files with commas.", "--ages"),
        Flag(PopulationKeys.HouseholdSizesFile, null, "With --ages, households by size.", "--household-sizes"),
        Flag(PopulationKeys.Country, null, "The country to take from tables of several, by ISO code or name.", "--country"),
        Flag(PopulationKeys.CitiesFile, "places_flanders.csv", "The places.", "--cities", "-c"),
        Flag(PopulationKeys.CommutingFile, null, "The commuting flows; without them, people commute by gravity.", "--commuting", "-m"),
        Flag(RunKeys.Seed, "1,2,3,4", "The seed.", "--seed"),
        Flag(RunKeys.Seed, null, "In place of the seed, the state that an earlier call printed.", "--state"),
        Flag(RunKeys.LogLevel, "info", "As stride_log_level.", "--loglevel", "-l"),
    ];

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file: .proto (.protobuf), .json, .h5 (.hdf5) or .csv.",
        DefaultValueFactory = _ => "gengeopop.proto",
    };
    private readonly Option<string> _dataFolder = ConfigurationOptions.DataFolderOption();

    public GenpopCommand(Terminal terminal)
        : base("genpop", "Generates a population and saves it as a GeoGrid.")
    {
        Array.ForEach<Option>([.. _settings.Select(setting => setting.Flag), _output, _dataFolder], Options.Add);
        SetAction((parsed, interruption) => Task.Run(() => Generate(parsed, terminal), interruption).WaitAsync(interruption));
    }

    private static (Option<string>, Key) Flag(Key key, string? fallback, string description, string name, params string[] aliases) =>
        (
            new Option<string>(name, aliases)
            {
                Description = description,
                DefaultValueFactory = fallback is null ? null : _ => fallback,
                HelpName = "VALUE",
            },
            key
        );

    private void Generate(ParseResult parsed, Terminal terminal)
    {
        (Option<string> Flag, Key Key, string Text)[] given =
        [
            .. _settings
                .Where(setting => parsed.GetValue(setting.Flag) is not null)
                .Select(setting => (setting.Flag, setting.Key, parsed.GetValue(setting.Flag)!)),
        ];
        if (
            given
                .Where(setting => setting.Key.Parse(setting.Text) is null)
                .Select(setting => $"{setting.Flag.Name}: expected {setting.Key.Expected}")
                .ToList()
            is [_, ..] faults
        )
        {
            throw new InputException(faults);
        }

        if (given.Any(setting => setting.Key == PopulationKeys.AgesFile || setting.Key == PopulationKeys.HouseholdSizesFile))
        {
            // The default reference households give way to the tables.
            given = [.. given.Where(setting => setting.Key != PopulationKeys.HouseholdFile || !parsed.GetResult(setting.Flag)!.Implicit)];
        }

        string commuting = given.Any(setting => setting.Key == PopulationKeys.CommutingFile) ? "file" : "gravity";
        string[] overrides =
        [
            // A share that is at its default is left out, so that no warning blames a flag that was not given.
            .. given
                .Where(setting => setting.Key is not Key<double> || setting.Text != setting.Key.Default)
                .Select(setting => $"{setting.Key.Name}={setting.Text}"),
            $"{PopulationKeys.CommutingModel.Name}={commuting}",
        ];
        PopulationJob job = new(new RunRequest("name=TestsInfluenza", overrides, parsed.GetValue(_dataFolder)), terminal);
        job.Save([parsed.GetValue(_output)!]);
        terminal.Output.WriteLine($"State, for --state: {new RandomKey(job.Seed, Purpose.Realisation).Bits}");
    }
}
