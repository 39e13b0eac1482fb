using System.Text.Json.Serialization;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial;

/// <summary>A school from a file. Its ages have a bit for each year that it does not take.</summary>
internal readonly record struct School(double X, double Y, int Type, int Size, UInt128 ClosedAges);

/// <param name="X">Its longitude.</param>
/// <param name="Y">Its latitude.</param>
/// <param name="Departures">Passengers a day.</param>
/// <param name="Destinations">Each airport's weight.</param>
internal sealed record Airport(double X, double Y, double Departures, double[] Destinations);

/// <summary>
/// All that SpatialSim's files and flags say: enough for any node to build the same population and run the same epidemics.
/// </summary>
/// <param name="Parameters">With the command line's factors applied.</param>
/// <param name="Territory">Where the people are.</param>
/// <param name="PopulationSeed">From the first two seeds.</param>
/// <param name="EpidemicSeed">From the last two.</param>
internal sealed record SpatialSetup(ParameterSet Parameters, Territory Territory, ulong PopulationSeed, ulong EpidemicSeed)
{
    /// <summary>How many of the first place types come from a file.</summary>
    public int SchoolTypes { get; init; }

    public School[] Schools { get; init; } = [];

    public Airport[] Airports { get; init; } = [];

    /// <summary>Detected cases at which closure is scheduled in any event; 0 for none.</summary>
    public int ClosureCases { get; init; }

    /// <summary>From a saved network, each person's <see cref="People.Link"/>; else empty.</summary>
    public int[] Links { get; init; } = [];

    [JsonIgnore]
    public bool WritesUnitIncidence => Territory.Units.Length > 0 && Parameters.IsOn(RunLabels.WritesUnits);

    [JsonIgnore]
    public bool WritesSeverityByUnit =>
        Territory.Units.Length > 0 && Parameters.IsOn(DiseaseLabels.HasSeverity) && Parameters.IsOn(RunLabels.WritesUnitSeverity);

    [JsonIgnore]
    public bool WritesSeverityByAge =>
        Parameters.Edition.WritesSeverityVariances
        && Parameters.IsOn(DiseaseLabels.HasSeverity)
        && Parameters.IsOn(RunLabels.WritesAgeSeverity);
}
