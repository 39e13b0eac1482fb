using CsCheck;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Loading;

namespace Stride.Model.Tests.Configuration;

/// <summary>The launcher's edits to YAML, and to lists in XML, change only what they are about.</summary>
public sealed class DraftTests : IDisposable
{
    private const string Yaml = """
        # A winter 🙂
        base_config: run_generate_default.xml
        r0: 2.5   # as fitted
        outcomes: outcomes_covid19.yaml
        age_bands:
        - 0-64
        - 65+
        waning: {mean_days: &half 180}

        policies:   # in order
          # the first
          - name: lockdown
            from: 10   # early
            measures: {close: [K12School]}
        regions:
          - &north
            name: North
            geopop_gen: &people {population_size: 1000, ages_year: 2020}
          - name: South   # smaller
            geopop_gen: *people
          - <<: *north
            name: East
        seeding_age_max: *half
        # the end

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(0, "r0", "3", "r0: 2.5 ", "r0: 3 ")]
    [InlineData(0, "r0", "", "r0: 2.5   # as fitted\n", "")]
    [InlineData(0, "age_bands", "0-17, 18+", "age_bands:\n- 0-64\n- 65+", "age_bands: [0-17, 18+]")]
    [InlineData(0, "output_prefix", "a: #b", "*half\n", "*half\noutput_prefix: 'a: #b'\n")]
    [InlineData(0, "seasonality.amplitude", "0.2", "*half\n", "*half\nseasonality:\n  amplitude: 0.2\n")]
    [InlineData(0, "outcomes.icu_capacity", "9", "*half\n", "*half\noutcomes.icu_capacity: 9\n")]
    [InlineData(0, "variants", "- {name: a}  # new\n- name: b", "*half\n", "*half\nvariants:\n  - {name: a}  # new\n  - name: b\n")]
    [InlineData(0, "policies", "# the first\n- name: lockdown\n  from: 10   # early", "\n    measures: {close: [K12School]}", "")]
    [InlineData(2, "name", "", "name: South   # smaller\n    ", "")]
    [InlineData(2, "geopop_gen.population_size", "5", "*people", "{population_size: 5, ages_year: 2020}")]
    [InlineData(3, "seeding_rate", "0.1", "East\n", "East\n    seeding_rate: 0.1\n")]
    public void An_edit_leaves_the_rest_as_written(int section, string key, string text, string before, string after)
    {
        Assert.Contains(before, Yaml);
        foreach (string lineEnd in (string[])["\n", "\r\n"])
        {
            string path = _scratch.Write("run.yaml", Yaml.ReplaceLineEndings(lineEnd));
            Edit(path, path, sections => sections[section].Settings[key] = text);
            Assert.Equal(Yaml.Replace(before, after).ReplaceLineEndings(lineEnd), File.ReadAllText(path));
        }
    }

    [Fact]
    public void After_any_edits_the_file_has_what_the_form_had_even_where_values_are_shared()
    {
        string[] keys = ["name", "r0", "seeding_age_max", "geopop_gen.population_size", "geopop_gen.ages_year", "outcomes.of", "age_bands"];
        string[] texts = ["", "", "7", "a, b", "it's: #x", "null", "- [", "é🙂"];
        Gen.Select(Gen.Int[0, 4], Gen.Int[0, keys.Length - 1], Gen.Int[0, texts.Length - 1])
            .Array[1, 8]
            .Check(
                edits =>
                {
                    string path = _scratch.Write("run.yaml", Yaml);
                    List<DraftSection> wanted = Edit(path, path, sections =>
                    {
                        sections[0].Settings["waning.mean_days"] = "90";
                        sections.Add(new DraftSection(new() { ["name"] = "West" }));
                        Array.ForEach(edits, edit => sections[edit.Item1].Settings[keys[edit.Item2]] = texts[edit.Item3]);
                    });
                    Assert.Equal(Flat(wanted), Flat(ConfigurationDraft.Open(new InputFile(path)).Sections));
                },
                cases: 300
            );
    }

    [Fact]
    public void A_configuration_runs_the_same_after_a_save_as_XML_and_back_and_its_lists_can_be_edited_in_XML()
    {
        string yaml = EverythingOfToday.WriteTo(_scratch);
        (string xml, string back) = (_scratch.PathOf("run.xml"), _scratch.PathOf("back.yaml"));

        Edit(yaml, xml, _ => { });
        Edit(xml, xml, _ => { });
        Edit(xml, back, _ => { });

        Assert.Contains(("vaccines.mrna.doses.2.after_days", "9"), Settings(yaml));
        Assert.Equal(Settings(yaml), Settings(xml));
        Assert.Equal(Settings(yaml), Settings(back));

        Edit(xml, xml, sections => sections[0].Settings["variants"] = sections[0].Settings["variants"].Replace("0.9", "0.25"));
        Assert.Equal([("variants.late.escape", "0.25")], Settings(xml).Except(Settings(yaml)));

        static (string, string)[] Settings(string path)
        {
            var configuration = RunLoader.Load(new RunRequest(path, [])).Configuration;
            return [.. configuration.Regions.Prepend(configuration.Run).SelectMany(section => section.Resolved)];
        }
    }

    [Fact]
    public void A_fault_is_at_its_field_also_within_a_list_or_a_line()
    {
        string path = _scratch.Write("run.yaml", "{base_config: run_generate_default.xml, r0: x, variants: [{name: a, escape: 2}]}");

        List<Remark> remarks = ConfigurationDraft.Open(new InputFile(path)).Check(new RunRequest(path, []));

        Assert.Equal(["r0", "variants"], remarks.Where(remark => remark.IsFault).Select(remark => remark.Key));
        InputException syntax = Assert.Throws<InputException>(() => Edit(path, path, sections => sections[0].Settings["variants"] = "- {"));
        Assert.StartsWith("variants, line ", syntax.Message);
    }

    private static IEnumerable<string> Flat(List<DraftSection> sections) =>
        sections
            .SelectMany((section, index) => section.Settings.Where(each => each.Value != "").Select(each => $"{index} {each}"))
            .Order(StringComparer.Ordinal);

    private static List<DraftSection> Edit(string source, string path, Action<List<DraftSection>> change)
    {
        List<DraftSection> sections = ConfigurationDraft.Open(new InputFile(source)).Sections;
        change(sections);
        ConfigurationDraft.Edited(new InputFile(source), path, sections).Save(path);
        return sections;
    }
}
