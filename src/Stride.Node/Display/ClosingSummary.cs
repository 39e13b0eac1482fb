using System.Globalization;
using Stride.Cluster.Running;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Node.Reports;

namespace Stride.Node.Display;

/// <summary>What a finished run tells its user.</summary>
internal static class ClosingSummary
{
    private const string Bars = " ▁▂▃▄▅▆▇█";
    private const int MostColumns = 60;

    public static void Write(Terminal terminal, RunOutcome outcome)
    {
        int people = outcome.People;
        long cases = outcome.CumulativeCases[^1];
        List<int> newCases = [.. outcome.CumulativeCases.Skip(1).Zip(outcome.CumulativeCases, (after, before) => (int)(after - before))];
        TextWriter output = terminal.Output;
        string share = outcome.Totals.TryGetValue(RunTotal.Reinfections, out long again)
            ? FormattableString.Invariant($"{again:N0} were reinfections; {100.0 * (cases - again) / people:0.0}% were ever infected")
            : FormattableString.Invariant($"{100.0 * cases / people:0.0}%");
        output.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{cases:N0} cases among {people:N0} people ({share}) "
                    + $"after {newCases.Count} days, in {outcome.Measures.TotalMs / 1000:0.0#} s."
            )
        );
        if (newCases.Any(count => count > 0))
        {
            (int day, int peak) = newCases.Index().MaxBy(pair => pair.Item);
            output.WriteLine(string.Create(CultureInfo.InvariantCulture, $"New cases were highest on day {day}: {peak:N0}."));
            if (terminal.IsInteractive)
            {
                output.WriteLine(Sparkline(newCases));
            }
        }

        if (outcome.Totals.ContainsKey(RunTotal.Deaths))
        {
            WriteOutcomes(output, outcome.Totals);
        }
    }

    /// <summary>
    /// The results are complete by now, so a report that cannot be drawn, as on a platform that Skia lacks, is only a warning.
    /// </summary>
    /// <returns>Its path, if it was written.</returns>
    public static string? WriteReport(Terminal terminal, RunLog log, OutputPlace place, int maxThreads)
    {
        try
        {
            WrittenReport report = EpidemicReport.WriteOwn(place, maxThreads);
            foreach (string warning in report.DrawingWarnings)
            {
                log.Everywhere.Warning("{Problem:l}", warning);
            }

            string path = Path.GetFullPath(report.Path);
            terminal.Output.WriteLine($"Report: {Terminal.OneLine(path)}");
            return path;
        }
        catch (Exception failure) when (failure is not (IOException or UnauthorizedAccessException))
        {
            log.Everywhere.Warning("the report cannot be made: {Cause:l}", failure.GetBaseException().Message);
            return null;
        }
    }

    private static void WriteOutcomes(TextWriter output, IReadOnlyDictionary<RunTotal, long> totals)
    {
        output.WriteLine(
            $"{Counted(RunTotal.Admissions, "admission")} and {Counted(RunTotal.Deaths, "death")}; at most "
                + $"{Counted(RunTotal.PeakWardBeds, "ward bed")} and {Counted(RunTotal.PeakIcuBeds, "intensive-care bed")} were in use."
        );
        if (totals.GetValueOrDefault(RunTotal.TurnedAwayFromWard) + totals.GetValueOrDefault(RunTotal.TurnedAwayFromIcu) > 0)
        {
            output.WriteLine(
                $"Turned away: {Counted(RunTotal.TurnedAwayFromWard, "patient")} from wards, "
                    + $"and {Counted(RunTotal.TurnedAwayFromIcu, "patient")} from intensive care."
            );
        }

        string Counted(RunTotal total, string noun) => Wording.Counted(totals.GetValueOrDefault(total), noun);
    }

    private static string Sparkline(List<int> newCases)
    {
        double[] columns = [.. newCases.Chunk((newCases.Count + MostColumns - 1) / MostColumns).Select(days => days.Average())];
        double highest = columns.Max();
        return string.Concat(columns.Select(column => Bars[(int)Math.Ceiling(column / highest * (Bars.Length - 1))]));
    }
}
