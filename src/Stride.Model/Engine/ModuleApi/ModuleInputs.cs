using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Measures;

namespace Stride.Model.Engine.ModuleApi;

/// <summary>What a module's keys are read from. A fault is noted, not thrown, so that the user hears of all faults at once.</summary>
internal abstract class ModuleInputs
{
    public required Section Settings { get; init; }

    /// <summary>The rest of the run, with the modules before this one. Its disease and contact rates are null after a fault.</summary>
    public required Epidemic Epidemic { get; init; }

    public required string[] RegionNames { get; init; }

    /// <summary>Whether these are a branch's settings, and hold only from after this day.</summary>
    public abstract bool IsBeforeBranch(int day);

    /// <summary>The day on which something starts: 0 if the key is not set or is before the run. Warns if it is outside the run.</summary>
    public int StartDay(Section section, Key<DayOrDate> key)
    {
        int day = section.Has(key) ? section.Get(key).DayFrom(Epidemic.StartDate) : 0;
        if (day < 0)
        {
            section.Warn(key, $"is before start_date ({Epidemic.StartDate:O}), so it is taken as day 0");
        }
        else if (day >= Epidemic.Days && day > 0)
        {
            section.Warn(key, $"is after the run's last day ({Epidemic.StartDate.AddDays(Epidemic.Days - 1):O}), so it never starts");
        }

        return Math.Max(0, day);
    }

    /// <summary>The last day of something that has a start, which it may not precede; without the key there is none.</summary>
    public int LastDay(Section section, Key<DayOrDate> key, Key<DayOrDate> start)
    {
        int day = section.Has(key) ? section.Get(key).DayFrom(Epidemic.StartDate) : int.MaxValue;
        if (!section.HasFaults && section.Has(start) && day < section.Get(start).DayFrom(Epidemic.StartDate))
        {
            section.Reject(key, $"is before {start.Name} ({section.TextOf(start)})");
        }
        else if (day < 0)
        {
            section.Warn(key, $"is before start_date ({Epidemic.StartDate:O}), so it is over before the run starts");
        }

        return day;
    }

    /// <summary>The positions of the regions that a key lists; all of them if it is not set.</summary>
    public int[] RegionsIn(Section section, Key<string[]> key)
    {
        string[] names = section.Has(key) ? section.Get(key) ?? [] : RegionNames;
        foreach (string unknown in names.Except(RegionNames, NameComparer.Instance).Take(1))
        {
            section.Reject(key, $"expected some of the regions {string.Join(", ", RegionNames)}, but found {InputFile.Quote(unknown)}");
        }

        return [.. Enumerable.Range(0, RegionNames.Length).Where(region => names.Contains(RegionNames[region], NameComparer.Instance))];
    }

    /// <summary>The names of a list's items. They become parts of columns' names, so they must differ in letters or digits.</summary>
    public string[] NamesOf(ItemList list, Key<string> key, params string[] reserved)
    {
        HashSet<string> taken = new(reserved, NameComparer.Instance);
        return
        [
            .. Settings.Items(list).Select(item =>
            {
                string? name = item.Get(key);
                if (name is not null && !taken.Add(Measure.ColumnName("", name)))
                {
                    item.Reject(key, $"{InputFile.Quote(name)} is taken; each {list.ItemName} needs a name of its own");
                }

                return name ?? "";
            }),
        ];
    }

    /// <summary>Reads the file that a key names. Null if the key or the file is missing or faulty.</summary>
    /// <param name="key">Names the file.</param>
    /// <param name="read">Reads it.</param>
    /// <param name="context">Whatever else the result depends on, since a study's runs share what they read.</param>
    public abstract T? Read<T>(Key<string> key, Func<InputFile, T> read, object? context = null)
        where T : class;

    /// <summary>The same for a file whose name is made from the key's value.</summary>
    public abstract T? ReadNamed<T>(Key<string> key, string name, Func<InputFile, T> read)
        where T : class;

    /// <summary>Warns that a key has no effect unless some region has such a day while the key holds.</summary>
    /// <param name="key">The key.</param>
    /// <param name="kindOfDay">What the day is called in the warning.</param>
    /// <param name="isSuchADay">Recognises it.</param>
    public abstract void NeedsDay(Key key, string kindOfDay, Func<DayKind, bool> isSuchADay);
}
