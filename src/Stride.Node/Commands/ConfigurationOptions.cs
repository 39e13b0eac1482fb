using System.CommandLine;
using Stride.Model.Formats.Loading;

namespace Stride.Node.Commands;

/// <summary>The flags that choose a configuration, shared by the commands that take one.</summary>
internal sealed class ConfigurationOptions
{
    private readonly Option<string> _configuration = new("--config", "-c")
    {
        Description = "The configuration: FILE, file=FILE, or name=NAME for TestsInfluenza, TestsMeasles, BenchInfluenza or BenchMeasles.",
        DefaultValueFactory = _ => ConfigurationFile.DefaultName,
        HelpName = "FILE",
    };

    private readonly Option<string[]> _overrides = new("--override", "-o")
    {
        Description = "Replaces a setting; dots reach nested keys. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<string> _dataFolder = DataFolderOption();

    public ConfigurationOptions(Command command, bool takesFile = true) =>
        Array.ForEach<Option>(takesFile ? [_configuration, _overrides, _dataFolder] : [_overrides, _dataFolder], command.Options.Add);

    public static Option<string> DataFolderOption() =>
        new("--data-dir") { Description = "Where input files are looked for first.", HelpName = "DIR" };

    public RunRequest Read(ParseResult parsed) =>
        new(
            parsed.GetValue(_configuration) ?? ConfigurationFile.DefaultName,
            parsed.GetValue(_overrides) ?? [],
            parsed.GetValue(_dataFolder)
        );
}
