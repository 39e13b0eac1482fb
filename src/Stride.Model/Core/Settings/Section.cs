using Stride.Model.Core.Text;

namespace Stride.Model.Core.Settings;

/// <summary>A value as it was written, and where.</summary>
/// <param name="Name">The key as it was spelt, with dots between nested elements.</param>
/// <param name="Text">The value.</param>
/// <param name="Origin">The file and line, or the flag.</param>
/// <param name="IsOverride">Whether it comes from the command line.</param>
internal sealed record Setting(string Name, string Text, string Origin, bool IsOverride = false)
{
    /// <summary>Whether it goes before the configuration file's, as a sweep's does too.</summary>
    public bool Replaces { get; init; } = IsOverride;

    /// <summary>Where a file that it names is looked for first; null unless the configuration has a base_config.</summary>
    public string? Folder { get; init; }
}

/// <summary>A setting that cannot act in its run.</summary>
/// <param name="Key">Its key.</param>
/// <param name="Setting">Its value and place.</param>
/// <param name="Reason">Why not; null if all that is known is that nothing read it.</param>
/// <param name="IsNoSurprise">Whether the value asks for nothing, or the user has switched off what it belongs to.</param>
internal sealed record IdleSetting(Key Key, Setting Setting, string? Reason, bool IsNoSurprise)
{
    public string Warning =>
        $"{Setting.Origin}: {Setting.Name} has no effect{(Reason is null ? " with the other settings of this run" : $": {Reason}")}";
}

/// <summary>The settings of a run, a region or a list's item. It checks each as it is set, and remembers which were used.</summary>
/// <param name="keys">The keys that it may hold.</param>
/// <param name="origin">Where it is, for messages about keys that it lacks.</param>
/// <param name="findings">Where faults go.</param>
internal sealed partial class Section(IReadOnlyList<Key> keys, string origin, Findings findings)
{
    private readonly Dictionary<Key, Setting> _settings = [];
    private readonly List<Setting> _unknown = [];
    private readonly List<Setting> _setAside = [];
    private readonly Dictionary<Key, string> _used = [];
    private readonly HashSet<Key> _idleThoughRead = [];
    private readonly Dictionary<Key, (string Reason, Key[] Switches)> _reasons = [];

    // Keys that were misspelt or given in the wrong form, and so need no second message saying that they are missing.
    private readonly HashSet<Key> _faulty = [];

    /// <summary>Everything that is set, outside lists, under the keys' present names, sorted.</summary>
    public IEnumerable<(string Name, string Text)> Given =>
        Sorted(_settings.Select(pair => (pair.Key.Name, pair.Value.Text)).Concat(_unknown.Select(setting => (setting.Name, setting.Text))));

    /// <summary>The values that were used, defaults included, sorted.</summary>
    public IEnumerable<(string Name, string Text)> Resolved =>
        Sorted(_used.Select(pair => (Path + pair.Key.Name, pair.Value)).Concat(AllItems.SelectMany(item => item.Resolved)));

    /// <summary>Settings that nothing asked for, as population_file where a population is generated.</summary>
    public IEnumerable<Setting> Unused =>
        _settings
            .Where(pair => pair.Value.Text.Length > 0 && !_used.ContainsKey(pair.Key))
            .Select(pair => pair.Value)
            .Concat(AllItems.SelectMany(item => item.Unused));

    /// <summary>The unused settings, and those that were read but cannot act.</summary>
    public IEnumerable<IdleSetting> Idle =>
        _settings
            .Where(pair => pair.Value.Text.Length > 0 && (!_used.ContainsKey(pair.Key) || _idleThoughRead.Contains(pair.Key)))
            .Select(pair => Describe(pair.Key, pair.Value))
            .Concat(AllItems.SelectMany(item => item.Idle));

    /// <summary>
    /// Whether a fault has been noted anywhere in the run. Checks across keys wait until there is none, to spare false ones.
    /// </summary>
    public bool HasFaults => findings.HasFaults;

    /// <summary>Settings that no key is anywhere near, which have been warned of.</summary>
    public IReadOnlyList<Setting> Unknown => _unknown;

    /// <summary>Recognises the unknown settings that may be another program's, which are judged once the edition is known.</summary>
    public Func<Setting, bool> SetsAside { get; init; } = _ => false;

    public IReadOnlyList<Setting> SetAside => _setAside;

    /// <summary>The groups of keys in which an unknown one is a fault, as it is in any item: no file of Stride's has them.</summary>
    public IReadOnlyCollection<string> StrictGroups { get; init; } = [];

    /// <summary>Treats the settings that were set aside as any other unknown ones.</summary>
    public void RejectSetAside()
    {
        _unknown.RemoveAll(_setAside.Contains);
        _setAside.ForEach(setting => RejectUnknown(setting.Name, setting));
        _setAside.Clear();
    }

    /// <summary>Takes the settings of another section for the keys that this one sets neither alone nor as a group.</summary>
    public void FallBackOn(Section defaults)
    {
        string[] groups = [.. _settings.Where(own => defaults.KeyNamed(own.Value.Name) is not null).Select(own => own.Value.Name)];
        foreach ((Key key, Setting setting) in defaults._settings.Where(other => !groups.Any(group => IsUnder(other.Key.Name, group))))
        {
            _settings.TryAdd(key, setting);
        }
    }

    /// <summary>An empty section for some of these keys, whose faults go the same way.</summary>
    public Section Part(IReadOnlyList<Key> some) => new(some, origin, findings) { StrictGroups = StrictGroups };

    /// <summary>Checks every value, used or not. Call it after the overrides, which may mend a file's.</summary>
    public void CheckValues()
    {
        foreach ((Key key, Setting setting) in _settings)
        {
            if (key.Parse(setting.Text) is null)
            {
                Reject(key, $"expected {key.Expected}, but found {(setting.Text.Length == 0 ? "nothing" : InputFile.Quote(setting.Text))}");
            }
        }

        foreach (Section item in AllItems)
        {
            item.CheckValues();
        }
    }

    /// <summary>Whether the key is set to more than an empty element.</summary>
    public bool Has(Key key) => _settings.TryGetValue(key, out Setting? setting) && setting.Text.Length > 0;

    public bool IsOverridden(Key key) => _settings.TryGetValue(key, out Setting? setting) && setting.Replaces;

    public string? FolderOf(Key key) => _settings.GetValueOrDefault(key)?.Folder;

    /// <summary>The value as written, or the default, without counting as a use.</summary>
    public string? TextOf(Key key) => Has(key) ? _settings[key].Text : key.Default;

    /// <summary>The value or the default. If it is missing or faulty, that is noted and the result is a stand-in.</summary>
    public T? Get<T>(Key<T> key)
    {
        if (TextOf(key) is not { } text)
        {
            if (!_faulty.Contains(key) && !(Path.Length > 0 && _settings.ContainsKey(key)))
            {
                findings.Fault($"{origin}: {Path}{key.Name} is missing");
            }

            return default;
        }

        _used[key] = text;
        return (key.Parse(text) ?? (key.Default is null ? null : key.Parse(key.Default))) is T value ? value : default;
    }

    /// <summary>Records a value that the program chose for a key that was not set.</summary>
    public void Resolve(Key key, string text) => _used[key] = text;

    public void Reject(Key key, string cause) => findings.Fault($"{PlaceOf(key)}: {cause}");

    public void Warn(Key key, string text) => findings.Warn($"{PlaceOf(key)}: {text}");

    public void Note(Key key, string text) => findings.Note($"{PlaceOf(key)}: {text}");

    /// <summary>Notes that a key cannot act in this run, although it has been read.</summary>
    /// <param name="key">The key.</param>
    /// <param name="reason">Completes "KEY has no effect:".</param>
    /// <param name="switches">The keys that decide this. If the user overrides one, a file's value of the key is not warned of.</param>
    public void MarkIdle(Key key, string reason, params Key[] switches)
    {
        _idleThoughRead.Add(key);
        _reasons[key] = (reason, switches);
    }

    /// <summary>Gives the reason, as for <see cref="MarkIdle"/>, for those of these keys that end up unread and have none yet.</summary>
    public void ExplainUnused(IEnumerable<Key> unread, string reason, params Key[] switches)
    {
        foreach (Key key in unread)
        {
            _reasons.TryAdd(key, (reason, switches));
        }
    }

    /// <summary>Where a key is set, and its name there.</summary>
    public string PlaceOf(Key key) =>
        _settings.TryGetValue(key, out Setting? setting) ? $"{setting.Origin}: {setting.Name}" : $"{origin}: {Path}{key.Name}";

    private static IEnumerable<(string Name, string Text)> Sorted(IEnumerable<(string Name, string Text)> settings) =>
        settings.OrderBy(setting => setting.Name, StringComparer.Ordinal);

    private Key? KeyNamed(string name) => keys.FirstOrDefault(key => key.IsNamed(name));

    private void SetOwn(string name, Setting setting)
    {
        if (
            setting.Replaces && (Path.Length > 0 || StrictGroups.Contains(FirstPart(name))) && (IsGroup(name) || KeyNamed(name) is not null)
        )
        {
            // A value for a whole group takes the place of all its keys, and no value takes the key or the group away.
            foreach (Key replaced in keys.Where(key => key.IsNamed(name) || IsUnder(key.Name, name)))
            {
                _settings.Remove(replaced);
            }

            if (setting.Text.Length == 0)
            {
                return;
            }
        }

        if (KeyNamed(name) is not { } key)
        {
            if (SetsAside(setting))
            {
                _setAside.Add(setting);
                _unknown.Add(setting);
            }
            else if (!SetInItem(name, setting))
            {
                RejectUnknown(name, setting);
            }
        }
        else if (!setting.Replaces && _settings.TryGetValue(key, out Setting? earlier) && earlier.Text != setting.Text)
        {
            findings.Fault($"{setting.Origin}: {setting.Name}: is given a second time, with another value than at {earlier.Origin}");
        }
        else
        {
            _settings[key] = setting;
        }
    }

    private IdleSetting Describe(Key key, Setting setting)
    {
        (string? reason, Key[]? switches) = _reasons.GetValueOrDefault(key);
        object? value = key.Parse(setting.Text);
        bool asksForNothing = value is 0 or 0.0 or false || (key.Default is not null && Equals(value, key.Parse(key.Default)));
        return new IdleSetting(key, setting, reason, asksForNothing || (switches ?? []).Any(IsOverridden));
    }

    private void RejectUnknown(string name, Setting setting)
    {
        string group = name[..(name.LastIndexOf('.') + 1)];
        string[] names = [.. keys.SelectMany(key => key.Aliases.Prepend(key.Name)), .. Lists.Select(list => list.Name)];
        string[] beside =
            [.. names.Where(known => known.StartsWith(group, StringComparison.Ordinal)).Select(known => known[group.Length..])];
        if (IsGroup(name))
        {
            // An empty group, as <geopop_gen/>, says nothing.
            if (setting.Text.Length > 0 || setting.IsOverride)
            {
                string example = Array.Find(names, known => IsUnder(known, name))!;
                findings.Fault($"{setting.Origin}: {setting.Name}: expected keys of its own, such as {Path}{example}, not a value");
            }

            return;
        }

        // A key in the wrong group, as population_size outside geopop_gen, or else a near spelling of a key or a group.
        bool isStrict = Path.Length > 0 || (group.Length > 0 && StrictGroups.Contains(group.Split('.')[0]));
        string? meant = Array.Find(names, known => LastPart(known) == LastPart(name) && LastPart(known).Contains('_'))
            ?? (isStrict ? NearestBeside() : Spelling.Nearest(name, names) ?? NearestBeside());
        string cause = $"{setting.Origin}: unknown key {InputFile.Quote(setting.Name)}";
        if (meant is not null)
        {
            _faulty.UnionWith(keys.Where(key => key.IsNamed(meant) || IsUnder(key.Name, meant)));
            findings.Fault($"{cause}; did you mean {Path}{KeyNamed(meant)?.Name ?? meant}?");
        }
        else if (isStrict)
        {
            _faulty.UnionWith(keys.Where(key => key.Name.StartsWith(group, StringComparison.Ordinal)));
            findings.Fault($"{cause}; expected one of {string.Join(", ", beside.Select(FirstPart).Distinct())}");
        }
        else if (setting.IsOverride)
        {
            findings.Fault(cause);
        }
        else
        {
            findings.Warn($"{cause} has no effect");
            _unknown.Add(setting);
        }

        string? NearestBeside() => Spelling.Nearest(LastPart(name), beside.Select(FirstPart)) is { } near ? group + near : null;
    }

    private static bool IsUnder(string name, string group) => name.StartsWith($"{group}.", StringComparison.Ordinal);

    private static string FirstPart(string name) => name.Split('.')[0];

    private static string LastPart(string name) => name[(name.LastIndexOf('.') + 1)..];
}
