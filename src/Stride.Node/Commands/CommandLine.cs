using System.CommandLine;
using Stride.Cluster;
using Stride.Model;
using Stride.Node.Display;

namespace Stride.Node.Commands;

/// <summary>Parses the arguments, runs the command that they name, and turns its failure into one line and an exit code.</summary>
internal static class CommandLine
{
    private static readonly string[] NotBuilt = ["genpop", "calibrate", "sweep", "view", "spatialsim", "resume", "convert", "report"];

    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken interruption)
    {
        try
        {
            if (arguments is [string first, ..] && NotBuilt.Contains(first))
            {
                throw new InputException($"stride {first} is not built yet");
            }

            RootCommand root = SimulateCommand.Create(terminal);
            root.Subcommands.Add(new NodeCommand(terminal));
            root.Subcommands.Add(FitR0Command.Create(terminal));
            ParseResult parsed = root.Parse(
                [.. arguments.TakeWhile(argument => argument is not ("--" or "--ignore_rest"))],
                new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                throw new InputException($"{parsed.Errors[0].Message} See stride --help.");
            }

            InvocationConfiguration invocation = new()
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(invocation, interruption);
        }
        catch (InputException failure)
        {
            return Report(failure.Faults, ExitCode.BadInput);
        }
        catch (OperationCanceledException) when (interruption.IsCancellationRequested)
        {
            terminal.Error.WriteLine("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception failure)
        {
            bool expected = failure is SimulationException or IOException or UnauthorizedAccessException;
            return Report([expected ? failure.Message : $"{failure.GetType().Name}: {failure.Message}"], ExitCode.RunFailed);
        }

        int Report(IReadOnlyList<string> lines, int exitCode)
        {
            foreach (string line in lines)
            {
                terminal.Error.WriteLine($"error: {Terminal.OneLine(line)}");
            }

            return exitCode;
        }
    }
}
