using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;

namespace Stride.Model.Modules.Outcomes;

/// <summary>A number of days: log-normal, or fixed if it has no spread.</summary>
internal sealed record Delay(double Mean, double Sd)
{
    public const int MaxDays = 3650;

    /// <summary>A fraction of a day is rounded up with that chance, so the mean is kept.</summary>
    public int Draw(ref RandomStream stream)
    {
        if (Sd == 0 || Mean == 0)
        {
            return stream.Round(Mean);
        }

        double variance = PortableMath.Log(1 + (Sd * Sd / (Mean * Mean)));
        return stream.Round(Math.Min(MaxDays, Mean * PortableMath.Exp((Math.Sqrt(variance) * stream.NextNormal()) - (variance / 2))));
    }
}

/// <summary>The keys of a delay, which is written as a number or as {mean, sd}.</summary>
internal sealed class DelayKeys(string name, string defaultMean, string defaultSd, string meaning)
{
    public Key<double> Mean { get; } = Key.Real($"{name}.mean", 0, 365).Also(name).Or(defaultMean).InBranch().Means(meaning);

    public Key<double> Sd { get; } = Key.Real($"{name}.sd", 0, 365).Or(defaultSd).InBranch()
        .Means("The standard deviation of that number of days. It is 0 if you set the mean without it.");

    /// <summary>The default spread belongs to the default mean, so a mean alone is a fixed time.</summary>
    public Delay Read(Section settings) => new(settings.Get(Mean), settings.Has(Mean) && !settings.Has(Sd) ? 0 : settings.Get(Sd));
}
