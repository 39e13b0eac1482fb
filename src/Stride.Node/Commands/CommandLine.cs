using System.CommandLine;
using System.CommandLine.Parsing;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Node.Display;
using Stride.Node.Init;

namespace Stride.Node.Commands;

/// <summary>Parses the arguments, runs the command that they name, and turns its failure into one line and an exit code.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken interruption)
    {
        try
        {
            InputFile.FallbackWarnings = warning => terminal.Error.WriteLine($"warning: {Terminal.OneLine(warning)}");
            bool isPlainRun = IsPlainRun(arguments);
            if (isPlainRun)
            {
                LocalRunner.WarmUp();
            }

            SimulateCommand root = new(terminal);
            if (!isPlainRun)
            {
                AddSubcommands(root, terminal);
            }

            ParseResult parsed = root.Parse(
                [.. arguments.TakeWhile(argument => argument is not ("--" or "--ignore_rest"))],
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Errors.Count > 0)
            {
                throw new InputException($"{parsed.Errors[0].Message} See stride --help.");
            }

            WarnOfMisplacedFlags(parsed, terminal);
            InvocationConfiguration invocation = new()
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(invocation, interruption);
        }
        catch (Exception failure)
        {
            (int exitCode, IEnumerable<string> lines) = Failures.Explain(failure, interruption.IsCancellationRequested);
            foreach (string line in lines)
            {
                terminal.Error.WriteLine(Terminal.OneLine(line));
            }

            return exitCode;
        }
    }

    // Making the subcommands is a noticeable part of a short run. After these flags, each with its value, none can follow.
    private static bool IsPlainRun(string[] arguments)
    {
        for (int flag = 0; flag < arguments.Length; flag += 2)
        {
            if (arguments[flag] is not ("-c" or "--config" or "-o" or "--override" or "--data-dir"))
            {
                return false;
            }
        }

        return true;
    }

    // The parser takes those before a subcommand for a plain run's, which that subcommand never sees.
    private static void WarnOfMisplacedFlags(ParseResult parsed, Terminal terminal)
    {
        OptionResult[] flags =
        [
            .. parsed.RootCommandResult.Children.OfType<OptionResult>().Where(flag => flag is { Implicit: false, Option.Action: null }),
        ];
        if (flags.Length > 0 && parsed.CommandResult != parsed.RootCommandResult)
        {
            using RunLog log = new(terminal, "warn", willHaveFile: false);
            log.Warn(flags.Select(flag => $"{flag.Option.Name} has no effect before {parsed.CommandResult.Command.Name}; put it after"));
        }
    }

    private static void AddSubcommands(RootCommand root, Terminal terminal)
    {
        root.Subcommands.Add(new InitCommand(terminal));
        root.Subcommands.Add(new ResumeCommand(terminal));
        root.Subcommands.Add(new NodeCommand(terminal));
        root.Subcommands.Add(new GenpopCommand(terminal));
        root.Subcommands.Add(new ConvertCommand(terminal));
        root.Subcommands.Add(new SweepCommand(terminal));
        root.Subcommands.Add(new CalibrateCommand(terminal));
        root.Subcommands.Add(new FitCommand(terminal));
        root.Subcommands.Add(new FitR0Command(terminal));
        root.Subcommands.Add(new ReportCommand(terminal));
        root.Subcommands.Add(new ViewCommand(terminal));
        root.Subcommands.Add(new KeysCommand(terminal));
        root.Subcommands.Add(new SchemaCommand(terminal));
        root.Subcommands.Add(new SpatialSimCommand(terminal));
    }
}
