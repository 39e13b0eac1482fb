using System.CommandLine;
using Stride.Node.Display;
using Stride.Node.Runs;

namespace Stride.Node.Commands;

/// <summary>stride fit: finds the parameters under which runs match observed data.</summary>
internal sealed class FitCommand : Command
{
    public FitCommand(Terminal terminal)
        : base("fit", "Fits a configuration's keys to observed series by ABC-SMC, and writes their posterior.")
    {
        Argument<string> file = new("FILE") { Description = "The fit file: a configuration in YAML, with parameters and observed." };
        Arguments.Add(file);
        ConfigurationOptions configuration = new(this, takesFile: false);
        RestartOptions restart = new(this, terminal);
        RunnerOptions runner = new(this);
        SetAction(
            (parsed, interruption) =>
                restart.FitAsync(
                    parsed,
                    configuration.Read(parsed) with { Configuration = parsed.GetRequiredValue(file) },
                    new SimulationJob(terminal, threads => runner.Create(parsed, threads)),
                    interruption
                )
        );
    }
}
