namespace Stride.Model.Core.Settings;

/// <summary>A day of a run, given by its number or by its date.</summary>
internal readonly record struct DayOrDate(int Day, DateOnly? Date)
{
    public int DayFrom(DateOnly start) => Date is { } date ? date.DayNumber - start.DayNumber : Day;
}
