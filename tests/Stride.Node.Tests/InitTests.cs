using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests;

public sealed class InitTests : ProcessTest
{
    [Fact]
    [Trait("Category", "Slow")]
    public void A_countrys_folder_gives_a_report_and_index_cases_that_infect_r0_people()
    {
        Assert.DoesNotContain("warning", Stride(0, "init", "KE", "--people", "300000").Error);
        Assert.DoesNotContain("warning", Stride(0, "-c", "kenya/run.yaml", "-o", "output_prefix=out/", "-o", "num_days=20").Error);
        Assert.Contains("The households&#39; sizes", File.ReadAllText(Scratch.PathOf("out/report.html")));
        Assert.Contains("all,household_size,6+,", Results("out").Files["population_targets.csv"]);

        var perCase = Enumerable
            .Range(0, 14)
            .Select(run =>
            {
                string[] settings =
                    ["track_index_case=true", "num_infected_seeds=400", "num_days=20", $"rng_seed={run}", $"start_date=2027-02-{run + 1}"];
                int[] cases = TestRun.Execute(TestRun.DefineFrom(Scratch.PathOf("kenya/run.yaml"), settings)).Cases;
                return ((double)cases[^1] / cases[0]) - 1;
            });
        Statistics.AssertWithin(0.05, 2.5, perCase.Average());

        Assert.Contains("exists already", Stride(2, "init", "Kenya").Error);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Stand_ins_are_named_and_own_tables_and_public_holidays_are_used()
    {
        Scratch.Write("ages.csv", "age,people\n0-19,30\n20-59,50\n60+,20");
        string[] flags = ["--people", "50000", "--disease", "influenza", "--start-date", "2027-03-01", "--ages", "ages.csv"];
        string output = Stride(0, ["init", "sweden", "--output", "se", .. flags]).Output;

        Assert.Matches(@"Household sizes: those of \w+.*--households", output);
        Assert.Matches(@"Contacts: those of \w+.*--contacts", output);
        Assert.DoesNotContain("Ages: those of", output);
        Assert.Equal("age,population\n0 to 19,30\n20 to 59,50\n60+,20\n", File.ReadAllText(Scratch.PathOf("se/ages.csv")));
        Assert.Contains("\"5\": [1, ", File.ReadAllText(Scratch.PathOf("se/holidays_2027.json")));

        string[] run = ["-c", "se/run.yaml", .. Overrides("num_days=30", "output_report=false")];
        Stride(0, [.. run, "-o", "output_prefix=here/"]);
        Stride(0, [.. run, "-o", "output_prefix=nodes/", "--nodes", "2"]);
        Results("nodes").AssertSameAs(Results("here"));
    }

    [Theory]
    [InlineData("init Kenia", "did you mean Kenya?")]
    [InlineData("init KE --people 12", "--people: expected a whole number from 1000")]
    [InlineData("init KE --contacts missing.csv", "--contacts: cannot find")]
    public void Bad_input_gets_one_line_and_writes_nothing(string arguments, string cause)
    {
        Assert.Contains(cause, Assert.Single(Stride(2, arguments.Split(' ')).Error.TrimEnd().Split('\n')));
        Assert.Empty(Directory.GetFileSystemEntries(Scratch.Folder));
    }
}
