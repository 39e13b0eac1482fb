using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Tests.Spatial;

public sealed class ParameterTests
{
    [Fact]
    public void The_manual_has_a_row_for_each_label_and_no_other()
    {
        var rows = File.ReadLines(Repository.PathOf("docs/spatialsim-parameters.md"))
            .Where(line => line.StartsWith("| `[", StringComparison.Ordinal));
        Assert.Equal(
            Label.All.Select(label => $" `[{label.Name}]`{(label.IsInAdminFile ? "†" : "")} ").Order(),
            rows.Select(row => row.Split('|')[1]).Order()
        );
    }

    [Fact]
    public void The_pre_file_goes_first_with_a_warning_and_its_last_value_needs_no_newline()
    {
        var run = SpatialRun.Of("[Household attack rate] 0.2", ("PP", "a comment [Household   attack\nrate] 0.3"));
        Assert.Equal(0.3, run.World.Parameters[DiseaseLabels.HouseholdRate]);
        Assert.Matches(
            @"/P.txt, line 1: \[Household attack rate\]: has no effect, since the value in .*PP.txt, line 1 goes first",
            Assert.Single(run.Warnings)
        );
    }

    [Theory]
    [InlineData("[Kernel shape] 3", "did you mean [Kernel Shape]?")]
    [InlineData("[Household size distribution] 0 1", "has 2 of its 10 values, and the rest are 0")]
    [InlineData("[Household attack rate] high", "is read as 0, since that is not a plain number")]
    [InlineData("[Household attack rate] #3", "/CLP3 is not given")]
    public void What_would_mislead_is_warned_of(string change, string warning) =>
        Assert.Contains(warning, Assert.Single(SpatialRun.Of(change).Warnings));

    [Theory]
    [InlineData("[Kernel type]", "[Kernel type] is missing")]
    [InlineData("[Kernel type] 9", "line 1: [Kernel type]: expected a number from 1 to 7")]
    [InlineData("[Include air travel] 1", "is missing")]
    [InlineData("[Movement restrictions start time] 3", "[Movement restrictions start time]: switches on a feature")]
    public void A_fault_is_named(string change, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => SpatialRun.Of(change)).Message);

    [Fact]
    public void Each_feature_that_is_not_built_is_refused_by_name() =>
        Assert.All(UnsupportedLabels.Switches, each =>
            Assert.Contains($"[{each.Name}]: switches on", Assert.Throws<InputException>(() => SpatialRun.Of($"[{each.Name}] 2")).Message)
        );

    [Theory]
    [InlineData("D", "4 51 100 1 0\n4 x 100 1 0\n", "D.txt, line 2")]
    [InlineData("D", "n/a 0.1 100 1 0\n0.1 0.1 100 1 0\n", "D.txt, line 1: longitude")]
    [InlineData("s", "1\n1 0\n0.2 0.2 0", "s.txt")]
    public void A_bad_data_file_is_named(string flag, string text, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => SpatialRun.Of("", (flag, text))).Message);
}
