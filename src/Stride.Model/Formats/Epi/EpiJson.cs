using System.Text.Json;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Disease;
using Stride.Model.Formats.Containers;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Epi;

internal static class EpiJson
{
    private static readonly JsonEncodedText[] Brackets = Array.ConvertAll(Enum.GetNames<AgeBracket>(), name =>
        JsonEncodedText.Encode(name)
    );
    private static readonly JsonEncodedText[] States =
        Array.ConvertAll(Enum.GetNames<HealthState>()[..HealthStates.Count], name => JsonEncodedText.Encode(name));

    public static bool Recognises(InputFile file)
    {
        bool isEpi = false;
        JsonRecords.Read(file, (list, item) =>
        {
            isEpi = list == "history" || item.Optional("coordinates") is not null;
            return false;
        });
        return isEpi;
    }

    public static void Read(InputFile file, EpiBuilder epi) => JsonRecords.Read(file, (list, item) =>
        {
            if (list == "locations")
            {
                item.CheckMembers("id", "name", "population", "coordinates");
                epi.AddLocation(
                    item["id"].Whole(),
                    item["name"].Text(),
                    0,
                    item["population"].Whole(),
                    item["coordinates"]["lat"].Real(),
                    item["coordinates"]["long"].Real()
                );
            }
            else if (list == "history")
            {
                item.CheckMembers("timestep", "locations");
                epi.AddStep(item["timestep"].Whole());
                foreach (JsonItem location in item["locations"].Items())
                {
                    location.CheckMembers("id", "agebrackets");
                    epi.AddShares(location["id"].Whole());
                    foreach (JsonItem bracket in location["agebrackets"].Members())
                    {
                        epi.SetBracket((int)bracket.Named<AgeBracket>(bracket.Name), Shares(bracket));
                    }
                }
            }
            else
            {
                item.WarnOfUnknownList();
            }

            return true;
        });

    public static void Write(Stream stream, EpiOutput epi)
    {
        using Utf8JsonWriter json = new(stream, JsonFile.WriterOptions with { Indented = false });
        json.WriteStartObject();
        JsonFile.WriteObjects(json, "locations", epi.Locations.Select(location => location.Place), place =>
        {
            json.WriteNumber("id", place.Id);
            json.WriteString("name", place.Name);
            json.WriteNumber("population", place.Population);
            json.WriteStartObject("coordinates");
            json.WriteNumber("lat", place.Latitude);
            json.WriteNumber("long", place.Longitude);
            json.WriteEndObject();
        });
        JsonFile.WriteObjects(json, "history", epi.Steps, step =>
        {
            json.WriteNumber("timestep", step.Day);
            JsonFile.WriteObjects(json, "locations", Enumerable.Range(0, epi.Locations.Count), location =>
            {
                json.WriteNumber("id", epi.Locations[location].Place.Id);
                WriteBrackets(json, step, location);
            });
        });
        json.WriteEndObject();
    }

    // The manual spells the states in camel case and leaves Exposed out. Stride writes null for a location without people.
    private static double[] Shares(JsonItem bracket)
    {
        double[] shares = new double[HealthStates.Count];
        if (bracket.Value.ValueKind == JsonValueKind.Object && TryReadInOrder(bracket.Value, shares))
        {
            return shares;
        }

        foreach (JsonItem state in bracket.Members())
        {
            shares[(int)state.Named<HealthState>(state.Name)] = state.Value.ValueKind == JsonValueKind.Null ? 0 : state.Real();
        }

        return shares;
    }

    // The states as we write them, without a string for each.
    private static bool TryReadInOrder(JsonElement bracket, double[] shares)
    {
        int state = 0;
        foreach (JsonProperty share in bracket.EnumerateObject())
        {
            if (
                state == States.Length
                || !share.NameEquals(States[state].EncodedUtf8Bytes)
                || share.Value.ValueKind != JsonValueKind.Number
                || !share.Value.TryGetDouble(out shares[state++])
            )
            {
                return false;
            }
        }

        return true;
    }

    private static void WriteBrackets(Utf8JsonWriter json, EpiStep step, int location)
    {
        json.WriteStartObject("agebrackets");
        for (int bracket = 0; bracket < Brackets.Length; bracket++)
        {
            json.WriteStartObject(Brackets[bracket]);
            for (int state = 0; state < States.Length; state++)
            {
                json.WriteNumber(States[state], step.Of(location, bracket)[state]);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
