using Stride.Model.Core.Settings;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Loading;

namespace Stride.Model.Formats.Studies;

/// <summary>Gives one scenario's runs their drawn values, except for the keys that the sweep itself sets.</summary>
internal sealed class ScenarioDraws
{
    private readonly IParameterSource _source;
    private readonly Func<Setting[], RunDefinition> _define;

    // By parameter, the sweep's setting that goes before it, if any.
    private readonly Setting?[] _replacements;

    /// <param name="source">The parameters.</param>
    /// <param name="given">What the sweep file and the command line set in this scenario.</param>
    /// <param name="define">Loads the scenario with some more settings.</param>
    public ScenarioDraws(IParameterSource source, IReadOnlyList<Setting> given, Func<Setting[], RunDefinition> define)
    {
        _source = source;
        _define = define;
        _replacements = [.. source.Names.Select(name => given.LastOrDefault(setting => SweptKey.Covers(setting.Name, name)))];
    }

    /// <summary>The keys that are not drawn here, each with the setting that replaces it.</summary>
    public IEnumerable<(string Name, Setting By)> Replaced =>
        _source.Names.Zip(_replacements).Where(pair => pair.Second is not null).Select(pair => (pair.First, pair.Second!));

    /// <summary>Whether a drawn key has a say in who lives where.</summary>
    public bool VariesPopulation => _source.Names.Any(name => SweptKey.Of(name).ShapesPopulation);

    /// <summary>The run that has each parameter's median.</summary>
    public RunDefinition Typical()
    {
        const int Draws = 101;
        Draw[] some = _source.Take(Draws, seed: 0);
        return Define(
            new Draw([.. _source.Names.Select((_, axis) => some.Select(draw => draw.Values[axis]).Order().ElementAt(Draws / 2))], "")
        );
    }

    /// <summary>Any thread may ask.</summary>
    public RunDefinition Define(Draw draw) =>
        _define([
            .. _source
                .Names.Select((name, axis) => new Setting(name, Parameter.Format(draw.Values[axis]), _source.Origin) { Replaces = true })
                .Where((_, axis) => _replacements[axis] is null),
        ]);

    /// <summary>The value of a parameter that a run has; NA where the list that it is in has been replaced.</summary>
    public string TextOf(string name, Draw draw)
    {
        int axis = _source.Names.ToList().IndexOf(name);
        return _replacements[axis] switch
        {
            null => Parameter.Format(draw.Values[axis]),
            { } setting when SweptKey.Of(setting.Name) == SweptKey.Of(name) => setting.Text,
            _ => StudyTables.Missing,
        };
    }

    /// <summary>The values of the parameters that vary in these draws, by name.</summary>
    public IEnumerable<(string Name, double[] Values)> Varying(IReadOnlyList<Draw> draws) =>
        _source
            .Names.Select((name, axis) => (name, draws.Select(draw => draw.Values[axis]).ToArray()))
            .Where((_, axis) => _replacements[axis] is null);

    /// <summary>The runs that have a parameter's lowest or highest value: if any value is refused, it is one of these.</summary>
    public RunDefinition[] Extremes(IReadOnlyList<Draw> draws) =>
        [
            .. _source
                .Names.SelectMany((_, axis) => (Draw[])[draws.MinBy(draw => draw.Values[axis])!, draws.MaxBy(draw => draw.Values[axis])!])
                .Distinct()
                .Select(Define),
        ];
}
