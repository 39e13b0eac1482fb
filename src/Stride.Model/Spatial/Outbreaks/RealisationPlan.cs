using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>
/// Says which realisations to run next. A batch holds only those that are sure to be needed, so the same ones are run as would be one
/// by one.
/// </summary>
internal sealed class RealisationPlan(ParameterSet parameters)
{
    private readonly bool _calibratesEach = parameters.Edition.CalibratesEachRealisation;
    private int _nonExtinctWanted = parameters.Whole(RunLabels.WantedNonExtinct);

    public int Most { get; } = parameters.Whole(RunLabels.Realisations);

    /// <summary>How many have been handed out.</summary>
    public int Count { get; private set; }

    /// <summary>The timing that all further realisations use. Until one has found it, they run one at a time.</summary>
    /// <remarks>It stays null in an edition where each finds its own.</remarks>
    public Timing? Settled { get; private set; }

    public bool IsComplete => Count >= Most || _nonExtinctWanted <= 0;

    /// <summary>The numbers of the next realisations. Add their results before asking again.</summary>
    public int[] NextBatch()
    {
        int size = Settled is null && !_calibratesEach ? 1 : Math.Min(_nonExtinctWanted, Most - Count);
        int[] batch = [.. Enumerable.Range(Count, size)];
        Count += size;
        return batch;
    }

    public void Add(Realisation result)
    {
        if (!result.IsExtinct)
        {
            _nonExtinctWanted--;
        }

        // One that died out before any alert says nothing about the calendar.
        if (!_calibratesEach && (!result.IsExtinct || result.Timing.AlertTime is not null))
        {
            Settled ??= result.Timing;
        }
    }
}
