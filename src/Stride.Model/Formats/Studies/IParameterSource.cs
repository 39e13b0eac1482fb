using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Fitting;

namespace Stride.Model.Formats.Studies;

/// <summary>One run's values of the parameters that a sweep draws, and its rng_seed.</summary>
internal sealed record Draw(double[] Values, string Seed);

/// <summary>Where a sweep's runs get the values of its uncertain keys. Every scenario gets the same draws.</summary>
internal interface IParameterSource
{
    /// <summary>The keys.</summary>
    IReadOnlyList<string> Names { get; }

    /// <summary>The place that gives them, for messages.</summary>
    string Origin { get; }

    /// <summary>How many draws a sweep without a stan_count takes.</summary>
    int UsualCount { get; }

    Draw[] Take(int count, ulong seed);
}

/// <summary>A Latin hypercube over priors.</summary>
internal sealed class PriorSource(IReadOnlyList<Parameter> parameters) : IParameterSource
{
    public int UsualCount => 200;

    public IReadOnlyList<string> Names { get; } = [.. parameters.Select(parameter => parameter.Name)];

    public string Origin => parameters[0].Origin;

    public Draw[] Take(int count, ulong seed) =>
        [
            .. Sampling
                .LatinHypercube([.. parameters.Select(parameter => parameter.Prior)], count, seed)
                .Select((point, index) =>
                    new Draw([.. parameters.Zip(point, (parameter, at) => parameter.Prior.ValueAt(at))], Study.SeedOf(seed, index + 1))
                ),
        ];
}
