using Stride.Model.Disease;
using Stride.Model.Formats.Text;
using Stride.Model.Geography;

namespace Stride.Model.Formats.Epi;

/// <summary>A location of an epi-output. Its place's population is its number of people. Only the tidy formats keep the region.</summary>
internal sealed record EpiLocation(string Region, Place Place);

/// <summary>The share of each location's people in each age bracket and state, laid out as <see cref="LocationTally.Counts"/>.</summary>
internal sealed record EpiStep(int Day, double[] Shares)
{
    public ArraySegment<double> Of(int location, int bracket) =>
        new(Shares, (location * LocationTally.CellsPerLocation) + (bracket * HealthStates.Count), HealthStates.Count);
}

/// <summary>An epidemic by day and location. Writers go through the steps once, so those need not all be in memory.</summary>
internal sealed record EpiOutput(IReadOnlyList<EpiLocation> Locations, IEnumerable<EpiStep> Steps);

/// <summary>Takes an epi-output's parts from any format's reader, locations and steps in either order, and checks them.</summary>
internal sealed class EpiBuilder(InputFile file)
{
    private readonly List<EpiLocation> _locations = [];
    private readonly List<(int Day, List<long> Ids, List<double> Shares)> _steps = [];

    public void AddLocation(long id, string name, long province, long population, double latitude, double longitude) =>
        _locations.Add(
            id >= 0 && population is >= 0 and <= int.MaxValue && Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 180
                ? new EpiLocation(
                    Loading.RunDefinition.SingleRegionName,
                    new Place(id, name, (int)province, population, latitude, longitude)
                )
                : throw file.Fault($"location {id}: expected an id and a population of 0 or more, and coordinates on the globe")
        );

    public void AddStep(long day) =>
        _steps.Add((day is >= 0 and <= int.MaxValue ? (int)day : throw file.Fault($"timestep {day}: expected 0 or more"), [], []));

    /// <summary>Starts a location within the last step, with all shares 0.</summary>
    public void AddShares(long id)
    {
        _steps[^1].Ids.Add(id);
        _steps[^1].Shares.AddRange(new double[LocationTally.CellsPerLocation]);
    }

    public void SetBracket(int bracket, IReadOnlyList<double> shares)
    {
        (int day, List<long> ids, List<double> all) = _steps[^1];

        // Stride divides by a population of 0 too.
        if (
            (uint)bracket >= Populations.Ages.BracketCount
            || shares.Count != HealthStates.Count
            || shares.Any(share => share is < 0 or > 1)
        )
        {
            throw file.Fault($"timestep {day}, location {ids[^1]}: expected an age bracket with seven shares from 0 to 1");
        }

        for (int state = 0; state < shares.Count; state++)
        {
            all[all.Count - LocationTally.CellsPerLocation + (bracket * HealthStates.Count) + state] = double.IsNaN(shares[state])
                ? 0
                : shares[state];
        }
    }

    public EpiOutput Build()
    {
        if (_locations.Count == 0)
        {
            throw file.Fault("expected an epi-output, but there are no locations");
        }

        // Regions reuse ids, so equal ones are matched in their order.
        int[] locationsById = [.. Enumerable.Range(0, _locations.Count).OrderBy(location => _locations[location].Place.Id)];
        foreach (
            (int day, List<long> ids, _) in _steps
                .Where(step => !step.Ids.Order().SequenceEqual(locationsById.Select(location => _locations[location].Place.Id)))
                .Take(1)
        )
        {
            throw file.Fault($"timestep {day}: expected each of the {_locations.Count} locations once, but found {ids.Count} that differ");
        }

        return new EpiOutput(
            _locations,
            _steps
                .OrderBy(step => step.Day)
                .Select(step =>
                {
                    double[] shares = new double[step.Shares.Count];
                    foreach (
                        (int location, int listed) in locationsById.Zip(
                            Enumerable.Range(0, step.Ids.Count).OrderBy(listed => step.Ids[listed])
                        )
                    )
                    {
                        step.Shares.CopyTo(
                            listed * LocationTally.CellsPerLocation,
                            shares,
                            location * LocationTally.CellsPerLocation,
                            LocationTally.CellsPerLocation
                        );
                    }

                    return new EpiStep(step.Day, shares);
                })
        );
    }
}
