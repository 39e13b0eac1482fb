using Stride.Model.Core.Randomness;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;
using static Stride.Model.Spatial.Parameters.RunLabels;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>
/// Runs one realisation. Seeding has no date, so the epidemic is started again, with the same draws, until its alert falls on
/// the right day of the calendar. A pass that would only repeat the last one is not run.
/// </summary>
internal sealed class RealisationRunner(SpatialWorld world, int number, WorkerPool workers)
{
    private const double RoundingDays = 1e-6;

    private readonly ParameterSet _parameters = world.Parameters;
    private readonly RandomKey _key = new RandomKey(world.Setup.EpidemicSeed, Purpose.Realisation).For(number);
    private readonly bool _isCalibrated = AlertCalendar.IsCalibrated(world.Parameters);
    private readonly double _threshold = world.Parameters[AlertCalendar.ThresholdLabel(world.Parameters)];
    private readonly OutbreakState _state = new(world);
    private int _passes;

    /// <param name="settled">The timing that an earlier realisation found; null to find it.</param>
    public Realisation Run(Timing? settled)
    {
        if (settled is not null)
        {
            return Finish(Start(settled), settled);
        }

        return _isCalibrated ? RunCalibrated() : RunWithAlertAtThreshold();
    }

    /// <summary>Runs the pass that was reported once more, and shows it to a watcher at each sample.</summary>
    public void Replay(ReportedPass pass, Action<Outbreak> atSample)
    {
        Outbreak outbreak = Start(pass.Timing with { HolidayOffset = pass.FirstHolidayOffset });
        for (atSample(outbreak); !outbreak.IsOver; atSample(outbreak))
        {
            if (outbreak.Time >= pass.Timing.AlertTime)
            {
                outbreak.HolidayOffset = pass.Timing.HolidayOffset;
            }

            outbreak.Advance(AlertHolds(outbreak, pass.Timing));
        }
    }

    // The alert falls on the threshold's day, and the holidays follow from that.
    private Realisation RunWithAlertAtThreshold()
    {
        Timing timing = new();
        Outbreak outbreak = Start(timing);
        if (!RunUntil(outbreak, timing, () => AlertHolds(outbreak, timing)))
        {
            return Finish(outbreak, timing);
        }

        timing = timing with { AlertTime = outbreak.Time };
        if (_parameters[ThresholdDay] < 0)
        {
            return Finish(outbreak, timing);
        }

        if (_parameters.Edition.RedrawsAfterSimpleAlert)
        {
            timing = timing with { Attempt = 1 };
            return Finish(Start(timing), timing);
        }

        outbreak.HolidayOffset = outbreak.Time - _parameters[ThresholdDay];
        timing = timing with { HolidayOffset = outbreak.HolidayOffset };
        return Finish(WouldRepeat(outbreak, timing, timing) ? outbreak : Start(timing), timing);
    }

    // The alert falls on one day, and its time and the number of seeds are fitted so that the threshold is met on another.
    private Realisation RunCalibrated()
    {
        AlertCalibration calibration = new(_threshold, _parameters.Edition.Calibration, _key.For(-1));
        Timing timing = new();
        while (true)
        {
            Outbreak outbreak = Start(timing);
            if (!RunUntil(outbreak, timing, () => AlertHolds(outbreak, timing)))
            {
                return Finish(outbreak, timing with { AlertTime = null });
            }

            outbreak.HolidayOffset = outbreak.Time - _parameters[AlertDay];
            timing = timing with { AlertTime = outbreak.Time, HolidayOffset = outbreak.HolidayOffset };
            double thresholdTime = outbreak.Time + _parameters[ThresholdDay] - _parameters[AlertDay];
            if (!RunUntil(outbreak, timing, () => outbreak.Time >= thresholdTime - RoundingDays) || !AlertHolds(outbreak, timing))
            {
                return Finish(outbreak, timing);
            }

            Timing ran = timing;
            do
            {
                timing = calibration.Adjust(timing, RecentCount(outbreak, outbreak.Log.Count - 1));
            } while (!calibration.IsFinished && WouldRepeat(outbreak, ran, timing));

            if (calibration.IsFinished)
            {
                return Finish(WouldRepeat(outbreak, ran, timing) ? outbreak : Start(timing), timing);
            }
        }
    }

    // Whether a new pass with the next timing would be the same as this one, as far as this one has come.
    private bool WouldRepeat(Outbreak outbreak, Timing ran, Timing next) =>
        next.Attempt == ran.Attempt
        && next.SeedScale == ran.SeedScale
        && next.HolidayOffset == ran.HolidayOffset
        && outbreak.HasSameHolidays(next.HolidayOffset, untilTime: ran.AlertTime!.Value)
        && Enumerable.Range(0, outbreak.Log.Count).All(sample => AlertHolds(outbreak, ran, sample) == AlertHolds(outbreak, next, sample));

    private Outbreak Start(Timing timing)
    {
        if (_passes++ > 0)
        {
            _state.Reset();
        }

        return new Outbreak(world, _state, (timing.Attempt == 0 ? _key : _key.For(timing.Attempt)).Bits, timing, workers);
    }

    // Returns false if the last sample comes first.
    private bool RunUntil(Outbreak outbreak, Timing timing, Func<bool> isReached)
    {
        while (!isReached())
        {
            if (outbreak.IsOver)
            {
                return false;
            }

            outbreak.Advance(AlertHolds(outbreak, timing));
        }

        return true;
    }

    private Realisation Finish(Outbreak outbreak, Timing timing)
    {
        RunUntil(outbreak, timing, () => outbreak.IsOver);
        return outbreak.Log.Finish(timing, _passes) with
        {
            Interventions = outbreak.Interventions(),
            FirstHolidayOffset = outbreak.FirstHolidayOffset,
        };
    }

    private bool AlertHolds(Outbreak outbreak, Timing timing) => AlertHolds(outbreak, timing, outbreak.Log.Count - 1);

    private bool AlertHolds(Outbreak outbreak, Timing timing, int sample)
    {
        if (!_isCalibrated)
        {
            return RecentCount(outbreak, sample) >= _threshold;
        }

        return timing.FixedAlertTime is { } time
            ? sample * world.Clock.SampleDays >= time - RoundingDays
            : outbreak.Log.RecentAt(sample, Event.Detected, _parameters.Whole(AlertWindow)) >= timing.CaseLevel;
    }

    private int RecentCount(Outbreak outbreak, int sample) =>
        outbreak.Log.RecentAt(sample, AlertCalendar.CountedEvent(_parameters), _parameters.Whole(AlertWindow));
}
