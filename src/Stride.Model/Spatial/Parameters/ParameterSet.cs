using System.Text.Json.Serialization;
using Stride.Model.Spatial.Editions;

namespace Stride.Model.Spatial.Parameters;

/// <summary>Every label's values, defaults included. Looking one up is slow, so the model's parts do it when they are made.</summary>
internal sealed record ParameterSet(Dictionary<string, double[]> Values)
{
    public string EditionName { get; init; } = SpatialEdition.April2020.Name;

    [JsonIgnore]
    public SpatialEdition Edition => SpatialEdition.Named(EditionName)!;

    public double this[Label label] => Values[label.Name][0];

    /// <summary>Empty for an optional one that is absent.</summary>
    public double[] All(Label label) => Values[label.Name];

    /// <summary>What a label has if it is absent, in this edition; null if it is required.</summary>
    public double[]? DefaultOf(Label label) =>
        Edition.Defaults.TryGetValue(label, out double value) ? [value] : label.Default?.Invoke(this);

    public int Whole(Label label) => (int)Math.Min(this[label], int.MaxValue);

    public bool IsOn(Label label) => this[label] != 0;

    public void Set(Label label, params double[] values) => Values[label.Name] = values;

    public void Scale(Label label, double factor) => Set(label, Array.ConvertAll(All(label), value => value * factor));
}
