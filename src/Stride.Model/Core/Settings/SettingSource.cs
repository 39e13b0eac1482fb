using Stride.Model.Core.Text;

namespace Stride.Model.Core.Settings;

/// <summary>Where the settings in a tree of elements come from, and so how they rank and what their messages say.</summary>
/// <param name="Replaces">See <see cref="Setting.Replaces"/>.</param>
/// <param name="Folder">See <see cref="Setting.Folder"/>.</param>
/// <param name="Within">The setting whose text was parsed to get the elements, if they are not a file's.</param>
internal sealed record SettingSource(bool Replaces = false, string? Folder = null, Setting? Within = null)
{
    public string PlaceOf(Element element) => Within?.Origin ?? element.File.Place(element.Line);

    public Setting ToSetting(string name, string text, Element element) =>
        new(name, text, PlaceOf(element), Within?.IsOverride ?? false) { Replaces = Replaces, Folder = Folder };
}
