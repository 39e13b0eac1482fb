using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Stride.Model.Core.Text;
using Stride.Node.View;

namespace Stride.Node.Tests;

/// <summary>The schema takes the configurations that we ship and document, and finds mistakes.</summary>
public sealed class SchemaTests : ProcessTest
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(ConfigurationSchema.Create().ToJsonString());

    [Fact]
    public void The_command_prints_a_schema_of_draft_7_with_the_keys_meanings()
    {
        string printed = Stride(0, "schema").Output;

        Assert.True(MetaSchemas.Draft7.Evaluate(JsonDocument.Parse(printed).RootElement).IsValid);
        JsonNode escape = JsonNode.Parse(printed)!["properties"]!["variants"]!["items"]!["properties"]!["escape"]!;
        Assert.StartsWith("The share of protection", (string)escape["description"]!);
        Assert.Equal((0, 1), ((double)escape["default"]!, (double)escape["maximum"]!));
    }

    [Fact]
    public void The_shipped_files_and_the_manuals_examples_are_valid()
    {
        string[] files =
        [
            .. Directory.GetFiles(Repository.PathOf("config"), "*.yaml"),
            .. Directory.GetFiles(Repository.PathOf("data"), "*.yaml"),
        ];
        string[] configurations = [.. files.Where(file => !IsSweep(File.ReadAllText(file)))];
        Assert.Contains(configurations, file => file.EndsWith("europe.yaml", StringComparison.Ordinal));
        Assert.All(configurations, file => Assert.Empty(Faults(File.ReadAllText(file))));
        Assert.All(
            ((string[])["outcomes", "vaccination", "variants", "policies", "configuration"])
                .SelectMany(page => Examples(Repository.PathOf($"docs/{page}.md"))),
            example => Assert.Empty(Faults(example))
        );
        string[] studies = Examples(Repository.PathOf("docs/studies.md"));
        string[] forHubs = Array.FindAll(studies, example => example.Contains("hubverse:", StringComparison.Ordinal));
        Assert.NotEmpty(forHubs);
        Assert.All(forHubs, example => Assert.Empty(Faults(example)));
        Assert.Empty(Faults(EverythingOfToday.Yaml));
        Assert.Empty(Faults("{outcomes.days_in_ward: {sd: 2}, variants.delta.escape: 0.2}"));
        Assert.Empty(Faults("{output_epi: {format: hdf5}, holidays_file: null, waning: null, outcomes: {icu_capacity: null}}"));

        static bool IsSweep(string yaml) => yaml.Contains("\nscenarios:", StringComparison.Ordinal);
    }

    [SkippableFact]
    public void The_specifications_examples_are_valid() =>
        Assert.All(Examples(Repository.Shared("spec/scenarios.md")), example => Assert.Empty(Faults(example)));

    [Theory]
    [InlineData("num_dayz: 10", "/num_dayz")]
    [InlineData("num_days: 1.5", "/num_days")]
    [InlineData("geopop_gen: {participation_college: 50}", "/geopop_gen/participation_college")]
    [InlineData("variants: [{name: a, escape: 2}]", "/variants/0/escape")]
    [InlineData("variants: {name: a}", "/variants")]
    [InlineData("vaccines: [{name: a, doses: [{against_infections: 0.5}]}]", "/vaccines/0/doses/0/against_infections")]
    [InlineData("policies: [{name: a, per: country}]", "/policies/0/per")]
    [InlineData("campaigns: [{vaccine: a, from: spring}]", "/campaigns/0/from")]
    [InlineData("regions: [{name: a, r0: 2}]", "/regions/0/r0")]
    public void A_mistake_is_found_at_its_place(string yaml, string place) => Assert.Contains(place, Faults(yaml));

    private static string[] Examples(string page)
    {
        string[] examples = [.. File.ReadAllText(page).Split("```yaml").Skip(1).Select(rest => rest.Split("```")[0])];
        Assert.NotEmpty(examples);
        return examples;
    }

    private static string[] Faults(string yaml)
    {
        JsonElement json = JsonSerializer.SerializeToElement(ToJson(YamlFile.Parse(new InputFile("example"), yaml)));
        EvaluationResults results = Schema.Evaluate(json, new EvaluationOptions { OutputFormat = OutputFormat.List });
        return results.IsValid ? [] : [.. results.Details!.Where(each => !each.IsValid).Select(each => each.InstanceLocation.ToString())];
    }

    // With the types that an editor gives plain values.
    private static JsonNode? ToJson(Element element) =>
        element switch
        {
            { IsList: true } => new JsonArray([.. element.Children.Select(ToJson)]),
            { Children.Count: > 0 } => new JsonObject(element.Children.Select(child => KeyValuePair.Create(child.Name, ToJson(child)))),
            { Text: "" } => null,
            { Text: "true" or "false" } => element.Text == "true",
            _ when double.TryParse(element.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) => number,
            _ => element.Text,
        };
}
