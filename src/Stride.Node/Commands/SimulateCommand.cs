using System.CommandLine;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Node.Display;

namespace Stride.Node.Commands;

/// <summary>stride with no subcommand: the flags of the original program.</summary>
internal static class SimulateCommand
{
    public static RootCommand Create(Terminal terminal)
    {
        RootCommand command = new("Simulates an epidemic in a synthetic population, from a Stride configuration.");
        ConfigurationOptions configurationOptions = new(command);
        RunnerOptions runnerOptions = new(command);
        Option<string> execute = new("--exec", "-e")
        {
            Description = "sim runs the configuration; clean and dump write it, sorted, to a new file in the current folder.",
            DefaultValueFactory = _ => "sim",
            HelpName = "sim|clean|dump",
        };
        Option<bool> installed = new("--installed", "-i") { Description = "Accepted for Stride's sake: shipped files are always found." };
        Option[] notBuilt = [new Option<string>("--stan") { Hidden = true }, new Option<bool>("--mapviewer", "-v") { Hidden = true }];
        foreach (Option option in (Option[])[execute, installed, .. notBuilt])
        {
            command.Options.Add(option);
        }

        command.SetAction(async (parsed, interruption) =>
        {
            if (Array.Find(notBuilt, option => parsed.GetResult(option) is { Implicit: false }) is { } wanted)
            {
                throw new InputException($"{wanted.Name} is not built yet");
            }

            switch (parsed.GetValue(execute))
            {
                case "sim":
                    SimulationJob job = new(terminal);
                    RunConfiguration configuration = configurationOptions.Read(parsed);
                    await using (IRunner runner = runnerOptions.Create(parsed, configuration.Run.Get(RunKeys.Threads)))
                    {
                        await job.RunAsync(new RunDefinition(configuration, configurationOptions.DataFolder(parsed)), runner, interruption);
                    }

                    break;
                case "clean" or "dump":
                    WriteClean(configurationOptions.Read(parsed), terminal);
                    break;
                case var other:
                    throw new InputException(other == "genpop" ? "-e genpop is not built yet" : $"-e: expected sim, clean or dump, but found '{other}'");
            }
        });
        return command;
    }

    private static void WriteClean(RunConfiguration configuration, Terminal terminal)
    {
        string path = ConfigurationFile.WriteClean(configuration);
        using RunLog log = new(terminal, "warn", willHaveFile: false);
        log.Warn(configuration.Findings.Warnings);
        terminal.Output.WriteLine(path);
    }
}
