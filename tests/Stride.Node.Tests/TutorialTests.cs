using System.Globalization;
using System.Text.RegularExpressions;

namespace Stride.Node.Tests;

/// <summary>Follows docs/tutorial.md as a reader would, with the page's own files and commands.</summary>
public sealed partial class TutorialTests : ProcessTest
{
    [Fact]
    [Trait("Category", "Slow")]
    public void The_tutorial_gives_what_it_promises()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/tutorial.md"));
        Follow(page);
        Assert.All(NamedFile().Matches(page), file => Assert.True(File.Exists(Scratch.PathOf(file.Groups[1].Value)), file.Value));

        Assert.True(Peak("lockdown") < Peak("first") / 2);

        var truth = Record("truth/")["configuration"]!;
        var parameters = Results("fit").Table("fit_parameters.csv");
        Assert.Equal(["r0", "num_infected_seeds"], parameters.Select(row => row["parameter"]));
        Assert.All(parameters, row => Assert.InRange(Number((string)truth[row["parameter"]]!), Number(row["q5"]), Number(row["q95"])));
        Assert.DoesNotContain("Warnings", File.ReadAllText(Scratch.PathOf("fit/report.html")));
        Assert.All(
            Results("fit").Table("fit_observed.csv"),
            week => Assert.InRange(Number(week["observed"]), Number(week["q2.5"]), Number(week["q97.5"]))
        );

        // Day 1 is the Monday before the first week of reports.
        int[] reported = Results("fit").Column("fit_observed.csv", "observed");
        var weeks = Results("truth").Column("daily.csv", "new_cases").Skip(1).Chunk(7).Take(reported.Length);
        Assert.Equal(weeks.Select(week => (week.Sum() + 2) / 4), reported);

        Results("cluster").AssertSameAs(Results("lockdown"));

        int Peak(string folder) => Results(folder).Column("daily.csv", "ward_beds").Max();
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"(?<prose>.*?)(```(?<language>\w+)\n(?<block>.*?)```|\z)", RegexOptions.Singleline)]
    private static partial Regex ProseAndBlock();

    [GeneratedRegex(@"as\s`([^`]+)`:\s*\z")]
    private static partial Regex SaveAs();

    [GeneratedRegex(@"`(\w+/\w+\.\w+)`")]
    private static partial Regex NamedFile();

    [GeneratedRegex(@"([\d,]+) \(([\d,]+ to [\d,]+)\)")]
    private static partial Regex FigureWithInterval();

    [GeneratedRegex(@"(?<=output_prefix=)\S+")]
    private static partial Regex OutputFolder();

    [GeneratedRegex(@", in [^\n]*")]
    private static partial Regex Duration();

    /// <summary>Saves the files and types the commands, and holds the output and the intervals on the page to the real ones.</summary>
    private void Follow(string page)
    {
        string printed = "";
        string folder = "";
        foreach (var part in ProseAndBlock().Matches(page).Select(match => match.Groups))
        {
            string prose = part["prose"].Value;
            string block = part["block"].Value;
            foreach (var figure in FigureWithInterval().Matches(prose).Select(match => match.Groups))
            {
                string report = File.ReadAllText(Scratch.PathOf($"{folder}report.html"));
                Assert.Matches($@">{figure[1].Value}( \(\d+%\))?(<[^>]+>)+{figure[2].Value}<", report);
            }

            switch (part["language"].Value)
            {
                case "sh":
                    printed = Duration().Replace(string.Concat(Lines(block).Select(Enter)), "");
                    folder = OutputFolder().Match(block).Value;
                    break;
                case "text":
                    Assert.All(Lines(Duration().Replace(block, "")), line => Assert.Contains(line, Lines(printed)));
                    break;
                case "yaml" or "csv":
                    Assert.Matches(SaveAs(), prose);
                    Scratch.Write(SaveAs().Match(prose).Groups[1].Value, block);
                    break;
                default:
                    Assert.Empty(block);
                    break;
            }
        }
    }

    /// <summary>Carries out one command line, and returns what it prints.</summary>
    private string Enter(string command)
    {
        switch (command.Split(' '))
        {
            case ["stride", .. var arguments]:
                var stride = Stride(0, arguments);
                return stride.Error + stride.Output;
            case ["cat", var file]:
                return File.ReadAllText(Scratch.PathOf(file));
            case ["cmp", var first, var second]:
                Assert.Equal(File.ReadAllBytes(Scratch.PathOf(first)), File.ReadAllBytes(Scratch.PathOf(second)));
                return "";
            default:
                // Installing is left to tests/package.sh.
                Assert.StartsWith("dotnet ", command, StringComparison.Ordinal);
                return "";
        }
    }
}
