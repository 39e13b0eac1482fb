namespace Stride.Model.Engine.Measures;

/// <summary>The measures at the end of one day.</summary>
/// <param name="Day">The day.</param>
/// <param name="ByRegion">By region, a value for each of <see cref="MeasureHistory.Columns"/>.</param>
/// <param name="ByAge">The modules' measures by age group, where they are not 0.</param>
internal sealed record DayMeasures(int Day, long[][] ByRegion, IReadOnlyList<MeasureByAge> ByAge);

/// <param name="Region">The region's position.</param>
/// <param name="Name">The measure.</param>
/// <param name="Group">One of the names of <see cref="Epidemic.AgeGroups"/>.</param>
/// <param name="Value">Its value.</param>
internal sealed record MeasureByAge(int Region, string Name, string Group, long Value);
