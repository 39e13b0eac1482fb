using Stride.Model.Core.Settings;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Parameters;
using static Stride.Model.Tests.Spatial.SpatialCases;
using static Stride.Model.Tests.Spatial.SpatialRun;

namespace Stride.Model.Tests.Spatial;

/// <summary>How each edition reads flags and files.</summary>
public sealed class EditionFileTests
{
    private const string Small = "[Population size] 500\n[Initial number of infecteds] 5";
    private const string Huge = "[Max number of infections] 10000000000";
    private const string OfReport9 = "[Number of spatial cells] -1\n[OutputSeverityAge] 0";

    private static SpatialRun Read(string? edition, string changes, string flags = "", params (string, string)[] files) =>
        In(edition, $"{changes}\n{Small}", flags, files);

    private static string Fault(string edition, string changes, string flags = "", params (string, string)[] files) =>
        Assert.Throws<InputException>(() => Read(edition, changes, flags, files)).Message;

    [Theory]
    [InlineData("", "", "2020-04")]
    [InlineData(Huge, "", "2020-04")]
    [InlineData("[Number of spatial cells] -1", "", "2020-04")]
    [InlineData(OfReport9, "", "report9")]
    [InlineData("[Kernel resolution] 2000000", "", "current")]
    [InlineData($"[Place close round household] 1\n{OfReport9}", "", "current")]
    [InlineData("", "/NR:2", "current")]
    [InlineData(Huge, "/NR:2", "report9")]
    public void The_edition_is_told_from_labels_and_flags(string changes, string flags, string edition)
    {
        SpatialRun run = Read(null, changes, flags);
        Assert.Equal(edition, run.World.Parameters.EditionName);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void A_later_flag_does_not_choose_an_edition_that_cannot_read_the_files() =>
        Assert.Equal("report9", WithFlags("/NR:2", Small).World.Parameters.EditionName);

    [Theory]
    [InlineData("2020-04", "[Kernel resolution] 1", "", "the files look like those of edition current")]
    [InlineData("2020-04", "", "/NR:2", "/NR takes effect here")]
    [InlineData("current", Huge, "", "the files look like those of an earlier edition")]
    [InlineData(null, $"[Kernel resolution] 1\n{Huge}", "", "the files seem to be of different editions")]
    [InlineData("2020-04", "[Longitude cut line] 0", "", "edition 2020-04 does not have it")]
    [InlineData("current", "", "/BM:png", "/BM: has no effect, since [Output bitmap] is not given")]
    [InlineData("current", "", "/CLP42:1", "/CLP42: has no effect")]
    [InlineData("current", "[Household attack rate] 0\n[Household attack rate] 0.2", "", "is repeated, which CovidSim refuses")]
    [InlineData("current", "[Min adult age]\t30", "", "has no effect, since edition current reads only a label that stands alone")]
    [InlineData("current", "[Household size distribution] 0 1\n\n1", "", "has 2 of its 10 values, and the rest are 0, since a blank line")]
    [InlineData("current", "[Relative spatial contact rates by age] \n1 1", "", "has 0 of its 17 values")]
    [InlineData("current", "[Administrative unit to seed initial infection into] \n7", "", "is ignored from line 3 on, since a blank")]
    public void What_would_mislead_is_warned_of(string? edition, string changes, string flags, string warning) =>
        Assert.Contains(warning, Assert.Single(Read(edition, changes, flags).Warnings));

    [Theory]
    [InlineData("current", "", "/DT:deaths.txt", "/DT: this program has no fitting")]
    [InlineData("current", "", "/F:fit", "/F: this program has no fitting")]
    [InlineData("current", "", "/FI:1", "/FI: this program has no fitting")]
    [InlineData("current", "", "/BM:gif", "/BM: expected png or bmp")]
    [InlineData("current", "", "/NR:2.5", "/NR: expected a whole number")]
    [InlineData("current", "", "/CLP1:1 /CLP01:2", "/CLP1 is given twice")]
    [InlineData("report9", "", "/CLP7:1", "/CLP7: edition report9 has only /CLP1 to /CLP6")]
    [InlineData("current", "[Min adult age] 18.5", "", "[Min adult age]: expected a whole number")]
    [InlineData("current", "[Trigger incidence per cell for place closure] 10000000000", "", "expected a whole number of at most")]
    [InlineData("current", "[Household attack rate] high", "", "[Household attack rate]: expected a number, but found")]
    [InlineData("current", "[Household attack rate] #100000", "", "[Household attack rate]: expected a number, but found")]
    [InlineData("current", "[Household attack rate] \n0.1", "", "has no value, since a blank line ends its value")]
    [InlineData("current", "[Factor to scale IFR] \n2", "", "[Factor to scale IFR]: switches on")]
    [InlineData("current", "[Factor to scale IFR] #12", "/CLP12:2", "[Factor to scale IFR]: switches on")]
    [InlineData("report9", "[Scaling of infection seeding] 1", "", "[Scaling of infection seeding]: switches on")]
    [InlineData("current", "[Absenteeism place closure] 1\n[Use global triggers for interventions] 0", "", "closure]: switches on")]
    [InlineData("current", "[Output bitmap] 1\n[Output bitmap detected] 1", "", "[Output bitmap detected]: switches on")]
    [InlineData("current", "[Output bitmap] 1\n[Bitmap scale] 1e6", "", "[Bitmap scale]: gives maps of more than the limit")]
    public void A_fault_is_named(string edition, string changes, string flags, string fault) =>
        Assert.Contains(fault, Fault(edition, changes, flags));

    [Theory]
    [InlineData("2020-04", "[False positive per capita incidence] 0\n0.0016\n0.0004")]
    [InlineData("report9", "[Factor to scale IFR] 1 2\n[Absenteeism place closure] 1")]
    [InlineData("current", "[Household attack rate] 0\n*** 3 [Min adult age]\n30\n#[Max child age]\n3")]
    public void Comments_and_switches_that_cannot_act_are_passed_over(string edition, string changes) =>
        Assert.Empty(Read(edition, changes).Warnings);

    [Theory]
    [InlineData("2020-04", "Kernel Shape", "A PP P", "A")]
    [InlineData("2020-04", "Kernel Shape", "PP P", "P")]
    [InlineData("report9", "Kernel Shape", "PP P", "PP")]
    [InlineData("current", "Kernel Shape", "P", null)]
    [InlineData("report9", "Min adult age", "A PP P", "PP")]
    [InlineData("current", "Min adult age", "A PP P", "A")]
    [InlineData("current", "Min adult age", "P", "P")]
    [InlineData("current", "Longitude cut line", "PP P", "P")]
    public void Each_edition_searches_the_files_in_its_own_order(string edition, string name, string givenIn, string? winner)
    {
        Dictionary<string, double> values = new() { ["A"] = 21, ["PP"] = 22, ["P"] = 23 };
        string LineOf(string flag) => givenIn.Split(' ').Contains(flag) ? $"[{name}]\n{values[flag]}\n" : "";
        Label label = Label.All.Single(label => label.Name == name);
        IEnumerable<string> adminLines = Plain
            .Split('\n')
            .Where(line => Label.All.Any(each => each.IsInAdminFile && line.Contains($"[{each.Name}]")));
        string admin = LineOf("A") + string.Join('\n', adminLines).Replace("] ", "]\n").Replace("0000", "0");

        ParameterSet parameters = In(edition, LineOf("PP"), "", ("A", admin), ("P", $"{LineOf("P")}[OutputAge]\n1")).World.Parameters;
        Assert.Equal(winner is null ? parameters.DefaultOf(label)![0] : values[winner], parameters[label]);
    }

    [Fact]
    public void Without_an_admin_file_report9_takes_its_labels_from_the_main_file_first() =>
        Assert.Equal(5, Read("report9", "[Kernel Shape] 4", "", ("P", "[Kernel Shape] 5")).World.Parameters[PopulationLabels.KernelShape]);

    [Theory]
    [InlineData("2020-04", 0.55)]
    [InlineData("report9", 0.5)]
    [InlineData("current", 0.5)]
    public void The_later_editions_have_other_defaults(string edition, double oneIsOld) =>
        Assert.Equal(oneIsOld, Read(edition, "").World.Parameters[PopulationLabels.OneIsOld]);

    [Theory]
    [InlineData("/NR:7", 7)]
    [InlineData("/NR:0", 3)]
    public void NR_replaces_both_numbers_of_realisations_unless_it_is_0(string flag, int wanted)
    {
        ParameterSet parameters = Read("current", "[Number of realisations] 3", flag).World.Parameters;
        Assert.Equal((wanted, wanted), (parameters.Whole(RunLabels.Realisations), parameters.Whole(RunLabels.WantedNonExtinct)));
    }

    [Fact]
    public void Current_has_a_hundred_wildcards_which_work_in_lists_too()
    {
        SpatialRun run = Read("current", "[Household size distribution] #0 #10 #1 0 0 0 0 0 0 0", "/CLP00:0.2 /CLP10:0.3 /CLP1:0.5");
        Assert.Equal([0.2, 0.3, 0.5], run.World.Parameters.All(PopulationLabels.HouseholdSizes)[..3]);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void Records_west_of_the_cut_line_gain_360_degrees()
    {
        string units = "[Include administrative units within countries] 1\n[Number of level 1 administrative units to include] 1\n"
            + "[List of level 1 administrative units to include] 7";
        (string, string) density = ("D", "179.95 65 250 1 7\n-179.95 65 250 1 7");
        var domain = Read("current", units, "", density, ("P", "[Longitude cut line]\n0")).World.Setup.Territory.Domain;
        Assert.Equal((179.9, 0.4), (Math.Round(domain.West, 6), Math.Round(domain.Columns * domain.Width, 6)));
    }

    [Fact]
    public void A_network_that_CovidSim_saved_is_recognised()
    {
        using Scratch scratch = new();
        int[] numbers = [1, 1, 500, 11, 12, .. Enumerable.Repeat(-1, 500)];
        string network = scratch.Write("network.bin", [.. numbers.SelectMany(BitConverter.GetBytes)]);
        string fault = Fault("current", OneTypeOfPlace(0, 85, 20, 10, 0, 0), $"/L:{network}");
        Assert.Matches("is a network that CovidSim saved.*run once with /S in place of /L", fault);
    }

    [SkippableFact]
    public void Every_parameter_file_of_the_later_editions_is_accepted_as_of_its_edition()
    {
        string data = Repository.Shared("data/covidsim");
        using Scratch scratch = new();
        List<(string Edition, string[] Flags)> runs = [];
        foreach (string folder in Directory.GetDirectories($"{data}/report9"))
        {
            string[] wildcards = ["/CLP1:100", "/CLP2:91", "/CLP3:121", "/CLP4:121", "/CLP5:25"];
            runs.AddRange(
                Directory.GetFiles(folder, "pre*").SelectMany(
                    _ => Directory.GetFiles(folder, "p_*"),
                    (pre, main) => ("report9", (string[])[$"/PP:{pre}", $"/P:{main}", .. wildcards])
                )
            );
        }

        (string Admin, string Pre, string Main)[] current =
        [
            ("Guam_admin", "preUK_4_realisations", "p_NoInt"),
            ("Virgin_Islands_US_admin", "preUK_R0=2.0", "p_PC7_CI_HQ_SD"),
            ("United_Kingdom_admin", "preUK_R0=2.0", "p_PC7_CI_HQ_SD"),
            ("United_States_admin_on_Guam", "preUS_R0=2.0", "p_PC7_CI_HQ_SD"),
            ("Nigeria_admin", "preNGA_R0=2.0", "p_NoInt"),
            ("uk-input/admin-params", "uk-input/pre-params", "uk-input/input-noint-params"),
        ];
        foreach ((string admin, string pre, string main) in current)
        {
            string folder = $"{data}/current";
            runs.Add(("current", [$"/A:{folder}/{admin}.txt", $"/PP:{folder}/{pre}.txt", $"/P:{folder}/{main}.txt", "/CLP1:9"]));
        }

        // Someone in every unit that any of the files lists.
        IEnumerable<string> codes = Directory
            .GetFiles(data, "*.txt", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines)
            .Select(line => line.Split('\t', ' '))
            .Where(words => words is [{ Length: >= 6 } code, [>= 'A' and <= 'Z', ..], ..] && code.All(char.IsAsciiDigit))
            .Select(words => words[0]);
        IEnumerable<string> records = codes.Distinct().Select((code, unit) => $"{unit}e-2 50 100 1 {code}");
        string density = scratch.Write("density.txt", string.Join('\n', records));
        Assert.All(runs, run =>
        {
            Findings findings = new();
            SpatialRequest request = new([.. run.Flags, $"/D:{density}", "/O:unused", .. Seeds.Split(' ')], findings.Warn);
            Assert.Equal(run.Edition, new SpatialLoader(request, null, findings).Load().Parameters.EditionName);
            Assert.DoesNotContain(findings.Warnings, warning => warning.Contains("not a known label") || warning.Contains("start time]"));

            // These wildcards and this density are not Report 9's. Its other files keep some surplus values, which are warned of.
            bool isOfSuppression = run.Flags[0].EndsWith("GB_suppress/preGB_R0=2.0.txt", StringComparison.Ordinal);
            Assert.All(isOfSuppression ? findings.Warnings : [], warning => Assert.Matches("/CLP|density.txt", warning));
        });
    }
}
