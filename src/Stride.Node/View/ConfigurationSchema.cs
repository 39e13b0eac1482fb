using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;

namespace Stride.Node.View;

/// <summary>A JSON Schema of configurations, made from the declared keys, with which editors complete and check YAML.</summary>
internal static class ConfigurationSchema
{
    // Draft 7 is the one that most editors know in full.
    private const string Draft = "http://json-schema.org/draft-07/schema#";

    public static JsonObject Create()
    {
        Key[] keys = [.. RunKeys.All, .. PopulationKeys.All, .. FitKeys.OfWholeFit];
        ItemList[] lists = [.. RunKeys.Lists, FitKeys.Observed];
        JsonObject regions = ListOf(Group(Members(PopulationKeys.InRegion, [])), RunConfiguration.MaxRegions);
        JsonObject schema = Group(
            [
                new(ConfigurationTree.BaseKey, Described(OfType("string"), KeyGuide.MeaningOfBase)),
                new(RunConfiguration.RegionsElement, Described(regions, "The regions, each with a name and its own population keys.")),
                new(Parameter.ListKey, Described(OfType("object"), FitKeys.MeaningOfParameters)),
                .. Members(keys, lists),
            ]
        );

        // As in variants.delta.escape, which changes an item of the base's list.
        IEnumerable<string> named = lists.Select(list => list.Name).Append(RunConfiguration.RegionsElement).Select(Regex.Escape);
        schema["patternProperties"] = new JsonObject { [$@"^({string.Join('|', named)})\."] = true };
        schema.Insert(0, "$schema", Draft);
        schema.Insert(1, "title", "A configuration of stride");
        return schema;
    }

    private static JsonArray ArrayOf(IEnumerable<JsonNode?> values) => [.. values];

    private static JsonObject OfType(params string[] types) =>
        new() { ["type"] = types is [string only] ? only : ArrayOf(types.Select(type => (JsonNode)type)) };

    private static JsonObject AnyOf(params JsonObject[] forms) => forms is [JsonObject only] ? only : new() { ["anyOf"] = ArrayOf(forms) };

    private static JsonObject ListOf(JsonObject item, int most) =>
        new() { ["type"] = new JsonArray("array", "null"), ["maxItems"] = most, ["items"] = item };

    private static JsonObject Described(JsonObject schema, string description)
    {
        schema.Insert(0, "description", KeyGuide.Plain(description));
        return schema;
    }

    private static IEnumerable<Member> Members(IEnumerable<Key> keys, IEnumerable<ItemList> lists)
    {
        foreach (Key key in keys)
        {
            foreach (string name in key.Aliases.Prepend(key.Name))
            {
                yield return new Member(name, ValueOf(key));
            }
        }

        foreach (ItemList list in lists)
        {
            JsonObject item = Group(Members(list.Keys, list.Lists));
            yield return new Member(list.Name, Described(ListOf(item, list.MaxItems), KeyGuide.MeaningOf(list)));
        }
    }

    // A name with dots may be written so, or nested. Some names are a value and a group, as a delay is a number or has mean and sd.
    private static JsonObject Group(IEnumerable<Member> members)
    {
        IEnumerable<IGrouping<string, Member>> byFirstPart =
            from member in members
            let parts = member.Name.Split('.')
            from cut in Enumerable.Range(1, parts.Length)
            group member with { Name = string.Join('.', parts[cut..]) } by string.Join('.', parts[..cut]);
        JsonObject properties = [];
        foreach (IGrouping<string, Member> same in byFirstPart)
        {
            JsonObject[] forms = [.. same.Where(each => each.Name.Length == 0).Select(each => (JsonObject)each.Schema.DeepClone())];
            Member[] nested = [.. same.Where(each => each.Name.Length > 0)];
            properties[same.Key] = AnyOf(nested.Length == 0 ? forms : [.. forms, Group(nested)]);
        }

        return new JsonObject { ["type"] = new JsonArray("object", "null"), ["additionalProperties"] = false, ["properties"] = properties };
    }

    private static JsonObject ValueOf(Key key)
    {
        JsonObject schema = FormsOf(key);
        if (RunKeys.StrictGroups.Contains(key.Name.Split('.')[0]))
        {
            // That takes the base's value away.
            schema = AnyOf(schema, OfType("null"));
        }

        if (key.Default is { } text)
        {
            schema["default"] = key is Key<bool> || (key.Range is not null && Numbers.Real(text) is not null) ? JsonNode.Parse(text) : text;
        }

        string form = key.Meaning is not null && key.Choices.Count == 0 && key.Expected != "text" ? $" It takes {key.Expected}." : "";
        string unset = key.DefaultInWords switch
        {
            null => "",
            string words when words.StartsWith("required", StringComparison.Ordinal) => $" It is {words}.",
            string words => $" Default: {words}.",
        };
        return Described(schema, KeyGuide.MeaningOf(key) + form + unset);
    }

    private static JsonObject FormsOf(Key key)
    {
        if (key is Key<bool>)
        {
            return new JsonObject { ["enum"] = new JsonArray(true, false, 1, 0) };
        }

        if (key.Choices.Count > 0)
        {
            return new JsonObject { ["enum"] = ArrayOf(key.Choices.Concat(key.Synonyms).Select(word => (JsonNode)word)) };
        }

        if (key.Range is var (min, max, isWhole))
        {
            JsonObject number = OfType(isWhole ? "integer" : "number");
            number["minimum"] = min;
            number["maximum"] = max;
            JsonObject date = new() { ["type"] = "string", ["pattern"] = @"^\d+([-/.]\d+){1,2}$" };
            return key.Parse("2020-03-01") is null ? number : AnyOf(number, date);
        }

        // An empty value clears a file's name.
        JsonObject one = key.Parse("") is null ? OfType("string", "number") : OfType("string", "number", "null");
        JsonObject several = new() { ["type"] = "array", ["items"] = OfType("string", "number") };
        return key.IsList || key.Name.EndsWith("_file", StringComparison.Ordinal) ? AnyOf(one, several) : one;
    }

    private sealed record Member(string Name, JsonObject Schema);
}
