using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Results;

/// <summary>The few figures of a realisation that warnings and the run's record need, so that its tables need not be kept.</summary>
internal sealed class RealisationSummary
{
    public RealisationSummary(SpatialSetup setup, int number, Realisation run)
    {
        ParameterSet parameters = setup.Parameters;
        RealisationSeries series = new(setup, run);
        double sampleDays = parameters[RunLabels.SampleDays];
        double[] infections = series.New(Event.Infected);
        int samplesToLastDay = series.Samples - Math.Max(0, series.SeedingRow);
        Census = run.Census;
        Pass = new ReportedPass(number, run.Timing, run.FirstHolidayOffset ?? run.Timing.HolidayOffset);
        IsExtinct = run.IsExtinct;
        Interventions = run.Interventions;
        SeedingDay = series.SeedingDay;
        Seeded = infections[0];
        Infections = infections.Take(samplesToLastDay).Sum();
        InfectionsBeforeDayZero = infections.Take(-series.SeedingRow).Sum();
        Deaths = series.New(Event.Died).Take(samplesToLastDay).Sum();
        LastInfectionTime = Array.FindLastIndex(infections, count => count > 0) * sampleDays;

        double[] counted = series.New(AlertCalendar.CountedEvent(parameters));
        double thresholdTime = parameters[RunLabels.ThresholdDay] - SeedingDay;
        int thresholdSample = (int)Math.Min(Math.Ceiling((thresholdTime / sampleDays) - 1e-6), counted.Length);
        CountOnThresholdDay = counted.Take(thresholdSample + 1).TakeLast(parameters.Whole(RunLabels.AlertWindow)).Sum();
    }

    public Census Census { get; }

    public ReportedPass Pass { get; }

    public Timing Timing => Pass.Timing;

    public bool IsExtinct { get; }

    /// <summary>See <see cref="Realisation.Interventions"/>.</summary>
    public InterventionOutcome[]? Interventions { get; }

    public double SeedingDay { get; }

    /// <summary>The initial infections.</summary>
    public double Seeded { get; }

    /// <summary>From seeding, even if that is before day 0, to the last day of the tables.</summary>
    public double Infections { get; }

    /// <summary>Over the same days.</summary>
    public double Deaths { get; }

    public double InfectionsBeforeDayZero { get; }

    /// <summary>In days from seeding.</summary>
    public double LastInfectionTime { get; }

    /// <summary>The deaths or detected cases that calibration tries to bring to the threshold.</summary>
    public double CountOnThresholdDay { get; }
}
