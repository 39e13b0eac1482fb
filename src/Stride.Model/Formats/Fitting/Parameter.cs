using System.Globalization;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Studies;

namespace Stride.Model.Formats.Fitting;

/// <summary>A key whose value is uncertain.</summary>
/// <param name="Name">As after -o.</param>
/// <param name="Prior">What is believed of it.</param>
/// <param name="Origin">Where it is given.</param>
internal sealed record Parameter(string Name, Prior Prior, string Origin)
{
    public const string ListKey = "parameters";

    /// <summary>By <see cref="PriorKind"/>.</summary>
    public static readonly string[] PriorNames = ["uniform", "log_uniform", "normal"];

    private const int MostParameters = 30;

    // With less than this, nearly every draw would be thrown away.
    private const double LeastMass = 0.01;

    private static readonly Key[] NotOfTheModel =
        [RunKeys.Days, RunKeys.StanCount, RunKeys.EpiStep, RunKeys.Threads, RunKeys.Districts, RunKeys.CheckpointInterval];

    /// <summary>Reads a file's parameters, and those that -o adds or replaces as parameters.KEY={uniform: [A, B]}.</summary>
    /// <param name="list">The element that holds them, if there is one.</param>
    /// <param name="overrides">Each KEY=VALUE; those for other keys are passed over.</param>
    /// <param name="keyOf">Finds a key by its full name.</param>
    /// <param name="findings">Takes faults.</param>
    public static List<Parameter> ReadAll(Element? list, IEnumerable<string> overrides, Func<string, Key?> keyOf, Findings findings)
    {
        if (list is { IsList: true } or { Children.Count: 0 })
        {
            throw list.Fault("expected keys with their priors, such as r0: {uniform: [2, 5]}");
        }

        List<Parameter> parameters = [];
        foreach ((string name, Element prior) in list is null ? [] : Members(list))
        {
            string origin = list!.File.Place(prior.Line);
            if (parameters.Find(earlier => earlier.IsNamed(name)) is { } twin)
            {
                findings.Fault($"{origin}: {name}: is given a second time, after {twin.Origin}");
            }

            Add(() => Read(name, prior, origin, keyOf));
        }

        foreach (string setting in overrides.Where(IsOverride))
        {
            string name = RunConfiguration.KeyOf(setting)[ListKey.Length..].TrimStart('.');
            string text = setting.Split('=', 2).ElementAtOrDefault(1) ?? "";
            Add(() => Read(name, YamlFile.Parse(new InputFile($"-o: {ListKey}.{name}"), text), "-o", keyOf));
        }

        return parameters.Count <= MostParameters
            ? parameters
            : throw new InputException($"{parameters[^1].Origin}: {ListKey}: expected at most {MostParameters}");

        void Add(Func<Parameter> read)
        {
            if (findings.Try(read) is not { } parameter)
            {
                return;
            }

            if (parameters.FindIndex(earlier => earlier.IsNamed(parameter.Name)) is >= 0 and int position)
            {
                parameters[position] = parameter;
            }
            else
            {
                parameters.Add(parameter);
            }
        }
    }

    /// <summary>The element that holds a file's priors, if it has one.</summary>
    public static Element? ListIn(Element top) =>
        top.Children.FirstOrDefault(child => child.Name != ListKey && IsOverride(child.Name)) is { } dotted
            ? throw dotted.Fault($"expected it under {ListKey}, without that word in its name")
            : top.Optional(ListKey);

    /// <summary>Whether KEY=VALUE gives a prior.</summary>
    public static bool IsOverride(string setting) => RunConfiguration.KeyOf(setting).Split('.')[0] == ListKey;

    /// <summary>The keys under an element, each with the element of its prior. Nested keys stand for dots.</summary>
    public static IEnumerable<(string Name, Element Prior)> Members(Element parent, string path = "") =>
        parent.Children.SelectMany(child =>
            child is { IsList: false, Children: [{ IsList: false, Children.Count: > 0 } first, ..] } && !PriorNames.Contains(first.Name)
                ? Members(child, $"{path}{child.Name}.")
                : [(path + child.Name, child)]
        );

    /// <summary>A value as it is run and written, so that a table's row gives the same run again.</summary>
    public static string Format(double value) =>
        value.ToString(double.IsInteger(value) ? "0" : "g7", CultureInfo.InvariantCulture);

    public bool IsNamed(string name) => SweptKey.Of(name) == SweptKey.Of(Name);

    public Setting SettingAt(double coordinate) => new(Name, Format(Prior.ValueAt(coordinate)), Origin) { Replaces = true };

    private static Parameter Read(string name, Element element, string origin, Func<string, Key?> keyOf)
    {
        Key key = keyOf(name) ?? throw Fault($"is no key{Suggestion(name)}");
        if (AllowedValues(key) is not { } allowed || NotOfTheModel.Contains(key))
        {
            throw Fault("expected a key of the model that takes one number");
        }

        if (element is not { IsList: false, Children: [{ Children: [Element first, Element second] } only] }
            || Array.IndexOf(PriorNames, only.Name) is not (>= 0 and int kind))
        {
            throw Fault("expected a prior: {uniform: [LOW, HIGH]}, {log_uniform: [LOW, HIGH]} or {normal: [MEAN, SD]}");
        }

        if (!only.IsList)
        {
            bool isNormal = (PriorKind)kind == PriorKind.Normal;
            first = only.Required(isNormal ? "mean" : "min");
            second = only.Required(isNormal ? "sd" : "max");
        }

        Prior prior = new((PriorKind)kind, first.Real(), second.Real(), allowed);
        return FaultOf(prior, key) is { } fault ? throw Fault($"{only.Name}: {fault}") : new Parameter(name, prior, origin);

        InputException Fault(string cause) => new($"{origin}: {ListKey}: {InputFile.Quote(name)}: {cause}");
    }

    private static string Suggestion(string name) =>
        Spelling.Nearest(name, RunKeys.All.Concat(PopulationKeys.All).Select(key => key.Name)) is { } meant
            ? $"; did you mean {meant}?"
            : " that a configuration has";

    // A list, such as of chances by age, may be one number for all.
    private static (double Min, double Max, bool IsWhole)? AllowedValues(Key key) =>
        key.Range
        ?? key.Parse("1") switch
        {
            double[] => (0, key.Parse("2") is null ? 1 : int.MaxValue, IsWhole: false),
            int[] => (0, int.MaxValue, IsWhole: true),
            _ => null,
        };

    private static string? FaultOf(Prior prior, Key key)
    {
        if (prior.Kind == PriorKind.Normal)
        {
            if (prior.Second <= 0)
            {
                return "expected a standard deviation above 0";
            }

            return prior.Mass < LeastMass ? $"nearly all of it lies outside what the key takes, which is {key.Expected}" : null;
        }

        if (prior.First >= prior.Second)
        {
            return "expected the lower bound first, and a higher one after it";
        }

        if (prior.Kind == PriorKind.LogUniform && prior.First < 1e-300)
        {
            return "expected bounds above 0";
        }

        return key.Parse(Format(prior.First)) is null || key.Parse(Format(prior.Second)) is null
            ? $"expected each bound to be {key.Expected}"
            : null;
    }
}
