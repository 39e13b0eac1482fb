using Google.Protobuf;
using Stride.Model.Formats.Containers;
using Stride.Model.Formats.Text;
using Stride.Model.Populations;

namespace Stride.Model.Formats.Epi;

internal static class EpiProto
{
    private const int LocationField = 1;
    private const int StepField = 2;

    /// <summary>A location's fourth field is its coordinates here, and a plain number in a GeoGrid.</summary>
    public static bool Recognises(InputFile file)
    {
        bool isEpi = false;
        ProtoRecords.Read(file, (field, bytes) =>
        {
            isEpi = field == LocationField && EpiLocationMessage.Parser.ParseFrom(bytes).Coordinates is not null;
            return false;
        });
        return isEpi;
    }

    public static void Read(InputFile file, EpiBuilder epi) => ProtoRecords.Read(file, (field, bytes) =>
        {
            if (field == LocationField)
            {
                EpiLocationMessage location = EpiLocationMessage.Parser.ParseFrom(bytes);
                epi.AddLocation(
                    location.Id,
                    location.Name,
                    0,
                    location.Population,
                    location.Coordinates?.Latitude ?? 0,
                    location.Coordinates?.Longitude ?? 0
                );
                return true;
            }

            EpiStepMessage step = EpiStepMessage.Parser.ParseFrom(bytes);
            epi.AddStep(step.Timestep);
            foreach (EpiSharesMessage location in step.Locations)
            {
                epi.AddShares(location.Id);

                // Stride leaves the brackets' numbers at 0, so that only their order tells them apart.
                bool numbered = location.Brackets.Any(bracket => bracket.Bracket != 0);
                foreach ((int position, EpiBracketMessage bracket) in location.Brackets.Index())
                {
                    epi.SetBracket(numbered ? bracket.Bracket : position, bracket.Shares);
                }
            }

            return true;
        });

    public static void Write(Stream stream, EpiOutput epi)
    {
        using CodedOutputStream output = new(stream, leaveOpen: true);
        foreach ((_, Geography.Place place) in epi.Locations)
        {
            ProtoRecords.Write(
                output,
                LocationField,
                new EpiLocationMessage
                {
                    Id = (int)FileFormats.Narrow(place.Id),
                    Name = place.Name,
                    Population = (int)place.Population,
                    Coordinates = new EpiCoordinatesMessage { Latitude = place.Latitude, Longitude = place.Longitude },
                }
            );
        }

        foreach (EpiStep step in epi.Steps)
        {
            ProtoRecords.Write(
                output,
                StepField,
                new EpiStepMessage
                {
                    Timestep = step.Day,
                    Locations = { epi.Locations.Select((location, index) => Shares(step, location, index)) },
                }
            );
        }
    }

    private static EpiSharesMessage Shares(EpiStep step, EpiLocation location, int index) =>
        new()
        {
            Id = (int)location.Place.Id,
            Brackets =
            {
                Enumerable
                    .Range(0, Ages.BracketCount)
                    .Select(bracket => new EpiBracketMessage { Bracket = bracket, Shares = { step.Of(index, bracket) } }),
            },
        };
}
