using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Disease;

/// <summary>Steps and samples. Times are kept as steps from seeding, in 16 bits.</summary>
internal sealed class Clock
{
    public const int MostSteps = 60_000;

    /// <summary>A step that no run reaches.</summary>
    public const int Never = ushort.MaxValue - 1;

    // So that 0.3 days are three steps of 0.1, whichever way the division rounds.
    private const double Slack = 1e-9;

    public Clock(ParameterSet parameters)
    {
        SampleDays = parameters[RunLabels.SampleDays];
        StepsPerSample = (int)Math.Ceiling((SampleDays / parameters[RunLabels.StepDays]) - Slack);
        StepDays = SampleDays / StepsPerSample;
        Samples = 1 + (int)Math.Ceiling((parameters[RunLabels.Days] / SampleDays) - Slack);
    }

    public double SampleDays { get; }

    public double StepDays { get; }

    public int StepsPerSample { get; }

    public int Samples { get; }

    public long Steps => (Samples - 1L) * StepsPerSample;

    /// <summary>The whole steps in a duration.</summary>
    public int StepsIn(double days) => (int)Math.Min(Never, (days / StepDays) + Slack);

    /// <summary>The first step that is not before a time.</summary>
    public int FirstStepFrom(double days) => (int)Math.Min(Never, Math.Ceiling((days / StepDays) - Slack));

    public int DayOf(int step) => (int)((step * StepDays) + Slack);
}
